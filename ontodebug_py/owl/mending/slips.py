"""A slip and its mend, and the means to make one change in an axiom."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

from ontodebug_py.owl.mending.usage import Usage
from ontodebug_py.owl.terms import Term, make, subterms


@dataclass(frozen=True)
class Candidate:
    """The axiom with `old` changed to `new`, or a set of members taken out.

    Nothing has checked it yet.
    Of the candidates of one `series`, only the first that is sound is worth offering.
    """

    statement: Term
    old: Term | str | frozenset[Term]
    new: Term | str
    reason: str
    score: float
    series: object = None


@dataclass(frozen=True)
class Scene:
    """What is known around a faulty axiom."""

    usage: Usage
    rivals: Callable[[], Iterable[Term]]  # The rest of a conflict with it, which takes a search.
    broken: frozenset[Term]  # The classes that were unsatisfiable.
    faulty: tuple[Term, ...]  # All faulty axioms.

    @cached_property
    def involved(self) -> frozenset[Term]:
        """All that the rivals are made of."""
        return frozenset(part for rival in self.rivals() for part in subterms(rival))


def substituted(term: Term, changes: Mapping[Term, Term]) -> Term:
    if term in changes or not term.args:
        return changes.get(term, term)
    return make(term.kind, *(substituted(arg, changes) for arg in term.args), text=term.text)

"""Which classes an addition can harm: mostly a few, and the rest need no second check."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator

from ontodebug_py.owl.abduction.expressions import disjuncts, inclusions
from ontodebug_py.owl.lists import APART
from ontodebug_py.owl.terms import INDIVIDUAL_KINDS, THING, Kind, Term, signature
from ontodebug_py.reasoners.prover import Prover

_FACTS = Term(Kind.NAMED_INDIVIDUAL)  # Stands for all individuals.


class Exposure:
    """A guess goes back from the addition to what may lead to it, and a module confirms that."""

    def __init__(self, prover: Prover, axioms: frozenset[Term]) -> None:
        self._prover = prover
        # Taken as pairs, a list of disjoint names brings no new name into a module.
        self._axioms = frozenset(
            one for one in axioms if one.kind not in APART or any(part.args for part in one.args)
        )
        self._users: defaultdict[Term, list[Term]] = defaultdict(list)
        for axiom in prover.in_order(self._axioms):
            for name in _names([axiom]):
                self._users[name].append(axiom)

    def of(self, added: Collection[Term], goals: Collection[Term]) -> list[Term]:
        """If the whole is consistent, no other goal is refuted that was not before."""
        exposed: set[Term] = set()
        pending, seen = list(added), set(added)
        for axiom in pending:
            for needed in _premises(axiom):
                if needed and exposed.isdisjoint(needed):
                    exposed.add(name := min(sorted(needed), key=self._commonness))
                    pending += (new := [one for one in self._users[name] if one not in seen])
                    seen.update(new)
        guess = {goal: None for goal in goals if not exposed.isdisjoint(_names([goal]))}
        rest = [goal for goal in goals if goal not in guess]
        module = self._prover.module(rest, self._axioms.union(added), consistent=True)
        return list(guess if module.isdisjoint(added) else goals)

    def _commonness(self, name: Term) -> tuple[bool, int]:
        return name.kind is not Kind.CLASS, len(self._users[name])


def _premises(axiom: Term) -> Iterator[set[Term]]:
    """Sets of names. The axiom says nothing unless all names of one set are in use."""
    lowers = [option for lower, _ in inclusions(axiom) for option in disjuncts(lower)]
    if axiom.kind in APART and axiom.args[2:]:
        lowers = list(axiom.args)
    yield from (
        _names([one]) for one in lowers or [axiom if axiom.kind in APART else axiom.args[0]]
    )


def _names(terms: Iterable[Term]) -> set[Term]:
    return {_FACTS if one.kind in INDIVIDUAL_KINDS else one for one in signature(terms)} - {THING}

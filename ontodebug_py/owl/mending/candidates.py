"""All mends of a faulty axiom, the likeliest first.

Scores say how well the ontology's own habits support a mend. They are a judgement, and only their
order is meant.
"""

from collections.abc import Sequence

from ontodebug_py.owl.mending import forms, names
from ontodebug_py.owl.mending.slips import Candidate, Scene
from ontodebug_py.owl.mending.usage import Usage
from ontodebug_py.owl.terms import Term

_SLIPS = (
    forms.one_too_many,
    forms.and_for_or,
    forms.too_narrow,
    forms.too_strong,
    forms.too_tight,
    forms.wrong_type,
    names.wrong_relation,
    names.wrong_class,
    names.missing_relation,
)


def candidates(axiom: Term, scene: Scene) -> list[Candidate]:
    found = (candidate for slip in _SLIPS for candidate in slip(axiom, scene))
    best: dict[Term, Candidate] = {}
    for candidate in sorted(found, key=lambda one: -one.score):
        best.setdefault(candidate.statement, candidate)
    return [candidate for statement, candidate in best.items() if statement not in scene.faulty]


def specific_first(chosen: Sequence[Candidate], usage: Usage) -> list[Candidate]:
    """Whoever means the specific mend would also say yes to the general one, and so lose it."""

    def is_under(one: Candidate, other: Candidate) -> bool:
        return (
            one.old == other.old and isinstance(one.new, Term) and other.new in usage.above(one.new)
        )

    ordered: list[Candidate] = []
    for candidate in chosen:
        above = (place for place, other in enumerate(ordered) if is_under(candidate, other))
        ordered.insert(next(above, len(ordered)), candidate)
    return ordered

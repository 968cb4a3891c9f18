"""A disjointness of one class. OWL 2 has none, and the OWL API reads it as: that class is empty.

It writes one itself where an editor has made a class disjoint from itself.
"""

from collections.abc import Iterable

from ontodebug_py.errors import Notice
from ontodebug_py.files.syntaxes.notices import summary
from ontodebug_py.owl.terms import THING, Kind, Term, make

_DISJOINT = Kind.DISJOINT_CLASSES


def is_lone(axiom: Term) -> bool:
    return axiom.kind is _DISJOINT and len(axiom.args) == 1


def emptiness(lone: Term) -> Term:
    return make(_DISJOINT, *lone.args, THING)


def lone_notices(name: str, lines: Iterable[int]) -> tuple[Notice, ...]:
    return summary(
        "lone-disjoint-class",
        f"{name} has disjointness axioms with one class, which say that it is empty, as in the "
        "OWL API",
        [f"line {line}" if line else "one without a line" for line in lines],
        "Add the missing classes.",
    )

"""A way to make something follow: the axioms to add, what they cost, and how far it gets without.

Costs say how unlikely it is that an editor meant the axiom. They are a judgement, and only their
order is meant.
"""

from collections.abc import Iterable, Sequence
from enum import Enum, auto
from typing import NamedTuple

from ontodebug_py.owl.terms import Term

MOST_ADDED = 4
_MOST_KEPT = 10


class Standing(Enum):
    KNOWN = auto()
    USED = auto()  # An axiom whose conditions come next.
    MET = auto()
    UNMET = auto()
    GAP = auto()  # Between the two sides of the statement.


class Note(NamedTuple):
    standing: Standing
    statement: Term
    depth: int = 0


class Addition(NamedTuple):
    """`reason` is a clause, with a `{}` for each of `terms`."""

    axiom: Term
    reason: str
    terms: tuple[Term, ...] = ()


class Way(NamedTuple):
    cost: float = 0
    added: tuple[Addition, ...] = ()
    notes: tuple[Note, ...] = ()

    @property
    def axioms(self) -> frozenset[Term]:
        return frozenset(one.axiom for one in self.added)

    def under(self, standing: Standing, statement: Term, cost: float = 0) -> "Way":
        inner = (note._replace(depth=note.depth + 1) for note in self.notes)
        return Way(self.cost + cost, self.added, (Note(standing, statement), *inner))


def adding(cost: float, axiom: Term, reason: str, *terms: Term) -> Way:
    return Way(cost, (Addition(axiom, reason, terms),))


def knowing(*statements: Term, cost: float = 0) -> Way:
    return Way(cost, (), tuple(Note(Standing.KNOWN, one) for one in statements))


def cheapest(ways: Iterable[Way]) -> list[Way]:
    """A few, no two with the same axioms."""
    found: dict[frozenset[Term], Way] = {}
    for way in sorted(ways, key=lambda one: one.cost):
        if len(way.added) <= MOST_ADDED and len(found) < _MOST_KEPT:
            found.setdefault(way.axioms, way)
    return list(found.values())


def together(*choices: Sequence[Way] | Way) -> list[Way]:
    """One way from each choice."""
    found = [Way()]
    for choice in choices:
        options = [choice] if isinstance(choice, Way) else choice
        found = cheapest(_both(one, other) for one in found for other in options)
    return found


def _both(one: Way, other: Way) -> Way:
    new = tuple(addition for addition in other.added if addition.axiom not in one.axioms)
    cost = other.cost if new or not other.added else 0
    return Way(one.cost + cost, one.added + new, one.notes + other.notes)

"""Where a session stands. It is at exactly one of these stages.

Unstarted → Searching ⇄ Asking, until it is Settled ⇄ Offering. `refine` goes round once more with
the parts of the faulty axioms, and a change of an earlier answer goes back to the start.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ontodebug_py.debugger.mending.additions import Additions
from ontodebug_py.debugger.mending.mender import Mend
from ontodebug_py.debugger.mending.offers import Offers
from ontodebug_py.debugger.session.diagnoser import Asked, Diagnoser, Splits
from ontodebug_py.owl.terms import Term


@dataclass(frozen=True)
class Unstarted:
    """Nothing has been worked out from the answers."""

    splits: Splits = field(default_factory=dict)


@dataclass(frozen=True)
class Searching:
    diagnoser: Diagnoser


@dataclass(frozen=True)
class Asking:
    diagnoser: Diagnoser
    asked: Asked


@dataclass(frozen=True)
class Confirming(Asking):
    """Whether two names are meant to be the same, as they are without the `faulty` suspects."""

    faulty: frozenset[Term]


@dataclass(frozen=True)
class Settled:
    diagnoser: Diagnoser
    kept: Mapping[Term, tuple[Term, ...]]  # Each faulty axiom, with what is sound of it.
    offers: Offers
    additions: Additions
    may_offer: bool


@dataclass(frozen=True)
class Offering(Settled):
    mends: tuple[Mend, ...]


Started = Searching | Asking | Settled
Stage = Unstarted | Started

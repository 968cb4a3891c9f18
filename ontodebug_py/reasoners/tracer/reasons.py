"""Why a context has a fact or a signal. Proofs are read off these."""

from typing import TYPE_CHECKING, NamedTuple

from ontodebug_py.owl.terms import Term

if TYPE_CHECKING:
    from ontodebug_py.reasoners.tracer.contexts import Link
    from ontodebug_py.reasoners.tracer.hops import Hop

# An `only` on its way: the state of its role's automaton, and the atom that it will deliver.
Signal = tuple[int, int]
Premise = int | Signal


class Reason(NamedTuple):
    """Axioms, premises of the same context, and further reasons."""

    axioms: tuple[Term, ...] = ()
    premises: tuple[Premise, ...] = ()
    # Each with the link that leads to the context where it applies, or None for the same one.
    further: tuple[tuple["Link | None", "Reason | Guess"], ...] = ()
    hops: tuple["Hop", ...] = ()  # The steps that a signal has taken since its premise.


class Inference(NamedTuple):
    """One atom, or two, give another. A step that only defines an atom has no `axiom`."""

    conclusion: int
    premise: int
    partner: int | None = None
    axiom: Term | None = None
    lemma: Reason | None = None  # For a step that a run has proved.


class Crossing(NamedTuple):
    """One reason for many atoms: each was carried in `state`, at the link's target or else here.

    With no state, each is a fact there.
    """

    link: "Link | None"
    state: int | None
    hops: tuple["Hop", ...]
    also: Reason = Reason()


class Guess(NamedTuple):
    """No reason at all: a step towards a model. One `option` was taken of the union `choice`.

    It is None if no other would have done better.
    """

    turn: int = 0
    core: frozenset[Premise] = frozenset()
    choice: int | None = None
    option: int | None = None


Cause = Reason | Inference | Crossing | Guess

GIVEN = Reason()
GUESSED = Reason((), (), ((None, Guess()),))


def all_of(*reasons: Reason) -> Reason:
    needed = [reason for reason in reasons if reason is not GIVEN]
    if len(needed) < 2:
        return needed[0] if needed else GIVEN
    return Reason((), (), tuple((None, reason) for reason in needed))


def across(link: "Link", reason: Reason) -> Reason:
    """The link exists, and the reason holds at its target."""
    return Reason((), (), ((link, reason),))


def target_has(link: "Link", premise: Premise, axioms: tuple[Term, ...] = ()) -> Reason:
    return Reason(axioms, (), ((link, Reason((), (premise,))),))

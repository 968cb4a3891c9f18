"""What saturation works on: contexts, and the links between them."""

from collections.abc import Collection
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from ontodebug_py.owl.terms import Term
from ontodebug_py.reasoners.tracer.atoms import AtMost
from ontodebug_py.reasoners.tracer.hops import Hop
from ontodebug_py.reasoners.tracer.reasons import GIVEN, Cause, Premise, Reason

if TYPE_CHECKING:
    from ontodebug_py.reasoners.tracer.rules.wants import Want


@dataclass(slots=True, eq=False, repr=False)
class Context:
    """Stands for any thing that has all the premises of `core`, and holds what follows for it.

    Most contexts have none of most things, so those are tuples, which grow by copying.
    """

    core: tuple[Premise, ...]
    is_data: bool = False
    is_individual: bool = False
    is_case: bool = False  # Made only to try one option of a union.
    facts: dict[int, Cause | None] = field(default_factory=dict)  # None for the core.
    signals: dict[int, set[int]] = field(default_factory=dict)  # The atoms that each state carries.
    arrivals: list[tuple[int, tuple[int, ...], Cause | None]] = field(default_factory=list)
    links: "dict[Link, int]" = field(default_factory=dict)  # With the version that was taken in.
    watchers: "dict[Context, None]" = field(default_factory=dict)

    # The facts that have a shape, by shape.
    limits: tuple[int, ...] = ()
    choices: tuple[int, ...] = ()
    nominals: tuple[int, ...] = ()
    loops: tuple[int, ...] = ()
    values: tuple[int, ...] = ()

    forced: tuple[int, ...] = ()  # Options that are left when all the others are refuted.
    full: "tuple[Full, ...]" = ()
    value: tuple[Term, Reason] | None = None  # The literal that a data value is, and why.
    groups: dict[int, int] | None = None  # The member met of each n-ary disjointness.
    wants: "dict[int, Want] | None" = None

    # How far the rules have come.
    is_started: bool = False
    has_news: bool = True
    version: int = 0  # Counts the changes that watchers were told of.
    queues: int = 0  # A bit for each queue that it waits in.
    unclosed: list[int] = field(default_factory=list)  # Facts with consequences still to draw.
    unlinked: list[int] = field(default_factory=list)  # Facts of the shape `Some`, with no link.
    loops_seen: int = 0
    signals_looped: int = 0  # How many there were when they last went round those loops.
    pushed: "set[Link] | None" = None  # The links that need no push,
    signals_pushed: int = 0  # as long as there are just so many signals.

    in_model: bool = False  # Guesses may be made for it.
    is_shared_out: bool = False  # Some of its neighbours were merged by a guess.
    is_unsure: bool = False  # Its links or its value may not make a model.

    @property
    def is_alias(self) -> bool:
        """Whether it stands for an individual, but is not that one's own context."""
        return bool(self.nominals) and not self.is_individual

    @property
    def signal_count(self) -> int:
        """Signals are never taken away, so the same count means the same signals."""
        return sum(map(len, self.signals.values()))

    def has(self, premise: Premise) -> bool:
        if isinstance(premise, int):
            return premise in self.facts
        return premise[1] in self.signals.get(premise[0], ())

    def add(self, atom: int, cause: Cause | None) -> None:
        if atom not in self.facts:
            self.facts[atom] = cause
            self.unclosed.append(atom)
            self.has_news = True


class Link:
    """`number` neighbours for which `target` stands. Contexts with the same `some` share one.

    `exists` says why there are such neighbours, and `why` why they have each premise of the
    target's core. Both speak of the context that has the link.
    """

    __slots__ = ("exists", "hop", "number", "target", "why")

    hop: Hop  # A link that only serves a proof has none.

    def __init__(
        self,
        target: Context,
        why: dict[Premise, Reason],
        exists: Reason = GIVEN,
        number: int = 1,
    ) -> None:
        self.target, self.why, self.exists, self.number = target, why, exists, number


class Full(NamedTuple):
    """A limit that a context uses up by itself. `link` is one that counts, unless a loop does."""

    limit: AtMost
    link: Link | None
    reason: Reason  # For the limit.


def anchor(context: Context) -> Link:
    """For citing, from anywhere, the facts of something that surely exists."""
    return Link(context, {})


def core_key(core: Collection[Premise]) -> object:
    """Most cores are one atom, and a set of one takes as much room as a context."""
    members = frozenset(core)
    return next(iter(members)) if len(members) == 1 else members

"""What saturation works on: contexts, and the links between them."""

from typing import TYPE_CHECKING, NamedTuple

from ontodebug_py.owl.terms import Term
from ontodebug_py.reasoners.tracer.atoms import AtMost
from ontodebug_py.reasoners.tracer.hops import Hop
from ontodebug_py.reasoners.tracer.reasons import GIVEN, Cause, Premise, Reason

if TYPE_CHECKING:
    from ontodebug_py.reasoners.tracer.rules.wants import Want


class Context:
    """Stands for any thing that has all the premises of `core`, and holds what follows for it.

    Most contexts have none of most things, so the defaults are shared, and tuples grow by copying.
    """

    is_data = False
    is_individual = False
    is_case = False  # Made only to try one option of a union.
    in_model = False  # Guesses may be made for it.
    is_shared_out = False  # Some of its neighbours were merged by a guess.
    is_unsure = False  # Its links may not make a model.
    # The facts that have a shape, by shape.
    limits: tuple[int, ...] = ()
    choices: tuple[int, ...] = ()
    nominals: tuple[int, ...] = ()
    loops: tuple[int, ...] = ()
    loops_seen = 0
    values: tuple[int, ...] = ()
    forced: tuple[int, ...] = ()  # Options that are left when all the others are refuted.
    full: tuple["Full", ...] = ()
    value: tuple[Term, Reason] | None = None  # The literal that a data value is, and why.
    groups: dict[int, int] | None = None  # The member met of each n-ary disjointness.
    pushed: "set[Link] | None" = None  # The links that need no push,
    signals_pushed = 0  # as long as there are just so many signals.
    wants: "dict[int, Want] | None" = None

    def __init__(self, core: frozenset[Premise]) -> None:
        self.core = core
        self.facts: dict[int, Cause | None] = {}  # None for the core.
        self.signals: dict[int, set[int]] = {}  # For each state, the atoms that it carries.
        self.arrivals: list[tuple[int, tuple[int, ...], Cause | None]] = []  # Why it does.
        self.links: dict[Link, int] = {}  # Each with the version of its target that was taken in.
        self.watchers: dict[Context, None] = {}
        self.unclosed: list[int] = []  # Facts whose consequences are still to be drawn.
        self.unlinked: list[int] = []  # Facts of the shape `Some` that have no link yet.
        self.version = 0  # Counts the changes that watchers were told of.
        self.has_news = True
        self.is_started = False
        self.queues = 0  # A bit for each queue that it waits in.

    @property
    def is_alias(self) -> bool:
        """Whether it stands for an individual, but is not that one's own context."""
        return bool(self.nominals) and not self.is_individual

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
    reason: Reason


def anchor(context: Context) -> Link:
    """For citing, from anywhere, the facts of something that surely exists."""
    return Link(context, {})

"""The search backwards from what is wanted to what is known."""

from collections.abc import Callable, Collection, Iterable, Sequence
from typing import Protocol

from ontodebug_py.owl.abduction.expressions import (
    Demand,
    conditions,
    conjuncts,
    demand_of,
    disjuncts,
    inclusion,
    sole,
    some,
)
from ontodebug_py.owl.abduction.resemblance import Resemblance
from ontodebug_py.owl.abduction.told import Told
from ontodebug_py.owl.abduction.ways import Standing, Way, adding, cheapest, together
from ontodebug_py.owl.terms import THING, Kind, Term

_BREADTHS = (12, 12, 6, 4, 2)  # By depth, of which there is no more.
_MOST_EXPANDED = 400
_STATED = 2.5  # The cost of stating a condition outright.
_SWEEPING = frozenset({Kind.NOT, Kind.ONLY, Kind.MAX, Kind.DATA_ONLY, Kind.DATA_MAX})


class Consequences(Protocol):
    """What a reasoner has proved. It may miss some, but is never wrong."""

    def classes_of(self, subject: Term) -> Iterable[Term]:
        """The named classes that the subject is in."""

    def met(self, subject: Term, wanted: Collection[Term]) -> set[Term]:
        """Those of these class expressions that the subject is in."""


Tactic = Callable[["Seeker", Term, Term], Iterable[Way]]


class Seeker:
    """Each of the `tactics` gives ways to put a subject under a target that it is not under."""

    def __init__(
        self, told: Told, proved: Consequences, like: Resemblance, tactics: Sequence[Tactic]
    ) -> None:
        self.told, self._proved, self.like, self._tactics = told, proved, like, tactics
        self._found: dict[tuple[Term, Term], list[Way]] = {}
        self._known: dict[Term, dict[Term, int]] = {}
        self._depth = 0

    @property
    def breadth(self) -> int:
        """How many alternatives are worth following at this depth."""
        return _BREADTHS[self._depth]

    def known(self, subject: Term) -> dict[Term, int]:
        """The classes and restrictions that the subject is under, the nearest first."""
        if subject not in self._known:
            starts = [subject, *conjuncts(subject)]
            stated = self.told.above(*starts)
            more = self.told.above(THING, *self._proved.classes_of(subject))
            inferred = {one: steps + 1 for one, steps in more.items() if one not in stated}
            self._known[subject] = dict(sorted((stated | inferred).items(), key=lambda x: x[1]))
        return self._known[subject]

    def demands(self, subject: Term, prop: Term | None = None) -> list[Demand]:
        """The values that the subject is known to have, of this property or of any."""
        found = dict.fromkeys(filter(None, map(demand_of, self.known(subject))))
        return [one for one in found if prop is None or one.prop in self.told.below(prop)]

    def holds(self, subject: Term, target: Term) -> bool:
        return bool(self.met(subject, [target]))

    def met(self, subject: Term, wanted: Collection[Term]) -> set[Term]:
        stated = self.known(subject).keys() & wanted
        return stated | self._proved.met(subject, [one for one in wanted if one not in stated])

    def indirect(self, subject: Term, target: Term) -> list[Way]:
        """Ways other than to say so."""
        key = subject, target
        if key in self._found:
            return self._found[key]
        if self.holds(subject, target):
            return [Way()]
        if not _BREADTHS[self._depth + 1 :] or len(self._found) >= _MOST_EXPANDED:
            return []
        self._found[key] = []  # A way that comes back here is none.
        self._depth += 1
        self._found[key] = cheapest(self._expanded(subject, target))
        self._depth -= 1
        return self._found[key]

    def meeting(self, subject: Term, target: Term, reason: str, *terms: Term) -> list[Way]:
        """Ways to meet all conditions of the target. The reason is for one that is just stated."""
        wanted = conditions(target)
        self.met(subject, wanted)  # In one go.
        return together(*(self._meeting(subject, one, reason, terms) for one in wanted))

    def _meeting(
        self, subject: Term, condition: Term, reason: str, terms: Sequence[Term]
    ) -> list[Way]:
        statement = inclusion(subject, condition)
        if self.holds(subject, condition):
            return [Way().under(Standing.MET, statement)]
        ways = list(self.indirect(subject, condition))
        if subject != THING:
            ways.append(adding(self._stating(subject, condition), statement, reason, *terms))
        return cheapest(way.under(Standing.UNMET, statement) for way in ways)

    def _stating(self, subject: Term, condition: Term) -> float:
        """A general axiom is seldom what is missing, nor one with nothing said of the value."""
        demand = demand_of(condition)
        is_odd = subject.args and subject.kind is not Kind.ONE_OF
        is_vague = condition == some(demand.prop) if demand else condition.kind in _SWEEPING
        is_vague = is_vague or bool(demand and demand.number > 1)
        is_merge = sole(subject) and sole(condition)
        oddness = 2 * bool(is_odd or is_merge) + 0.8 * is_vague
        return _STATED + oddness - self.like.likeness(subject, condition)

    def _expanded(self, subject: Term, target: Term) -> Iterable[Way]:
        if (options := disjuncts(subject))[1:]:
            reason = "each alternative of {} has to fit"
            return together(*(self.meeting(one, target, reason, subject) for one in options))
        ways = [way for tactic in self._tactics for way in tactic(self, subject, target)]
        if conditions(target)[1:]:
            ways += self.meeting(subject, target, "this is the part that does not follow")
        elif (options := disjuncts(target))[1:]:
            options.sort(key=lambda one: -self.like.likeness(subject, one))
            for option in options[: self.breadth]:
                reason = "one of the alternatives is enough"
                ways += together(Way(1), self.meeting(subject, option, reason))
        return ways

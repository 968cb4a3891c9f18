"""The few additions that are worth offering for a statement that does not follow."""

from collections import deque
from collections.abc import Collection, Iterator
from functools import cached_property

from ontodebug_py.debugger.analysis.engine import Engine
from ontodebug_py.debugger.missing.tracing import TracedConsequences
from ontodebug_py.debugger.missing.vetting import Vetting
from ontodebug_py.owl.abduction.resemblance import Resemblance
from ontodebug_py.owl.abduction.seeker import Seeker
from ontodebug_py.owl.abduction.statements import TACTICS, ways_to
from ontodebug_py.owl.abduction.told import Told
from ontodebug_py.owl.abduction.ways import Way
from ontodebug_py.owl.anonymous import labels_in
from ontodebug_py.owl.terms import Term
from ontodebug_py.owl.wording.manchester import manchester

# How much more than the first each offer may cost. Beyond that it would only distract.
_SPREADS = (0, 2.5, 1.8, 1.0, 0.8)


class Abducer:
    """The `axioms` are consistent, and the statement is not known to follow from them."""

    def __init__(
        self, engine: Engine, axioms: frozenset[Term], statement: Term, denied: Collection[Term]
    ) -> None:
        self.vetting = Vetting(engine, axioms, statement, denied)
        self._engine, self._axioms, self._statement = engine, axioms, statement

    @cached_property
    def seeker(self) -> Seeker:
        engine = self._engine
        engine.progress.step("Looking for what is missing")
        told = Told(engine.prover.in_order(self._axioms))
        proved = TracedConsequences(engine.prover, self._axioms)
        return Seeker(told, proved, Resemblance(engine.workspace.names), TACTICS)

    @cached_property
    def ways(self) -> list[Way]:
        """Guesses, the likeliest first."""
        return ways_to(self.seeker, self._statement)

    def offers(self) -> Iterator[Way]:
        """Minimal, enough for the statement, and harmless. The likeliest first."""
        waiting = deque(self.ways)
        offered: list[Way] = []
        seen: list[frozenset[Term]] = []
        while True:
            batch: list[Way] = []
            while waiting and _is_worth_a_place(waiting[0], offered + batch):
                batch += filter(None, [self._hopeful(waiting.popleft(), seen)])
            if not batch:
                return
            harmless = self._harmless(batch)
            offered += (kept := [way for way in batch if way in harmless])
            yield from kept

    def _harmless(self, ways: list[Way]) -> list[Way]:
        """What is harmless together is harmless apart, so one check may do for all."""
        vetting, union = self.vetting, frozenset().union(*(way.axioms for way in ways))
        blamed = ways
        if vetting.is_legal(union):
            if harm := vetting.harm_nearby(union) or vetting.harm(union):
                blamed = [way for way in ways if not way.axioms.isdisjoint(harm.support)] or ways
            elif not vetting.merges_names(union):
                return ways
        if not ways[1:]:
            return []
        rest = [way for way in ways if way != blamed[-1]]
        return self._harmless(rest) + self._harmless(blamed[-1:])

    def reason(self, way: Way) -> str:
        name = self._engine.workspace.names.of
        clauses = dict.fromkeys(
            one.reason.format(*(manchester(term, name) for term in one.terms)) for one in way.added
        )
        sentence = "; and ".join(clauses)
        is_name = way.added[0].reason.startswith("{")
        return f"{sentence[0] if is_name else sentence[0].upper()}{sentence[1:]}."

    def _hopeful(self, way: Way, seen: list[frozenset[Term]]) -> Way | None:
        """Its minimal part, if that is new and passes the quick checks."""
        vetting = self.vetting
        added = [one.axiom for one in way.added if one.axiom not in self._axioms]
        is_new = added and not any(map(way.axioms.issuperset, seen))
        if not is_new or self._statement in added or labels_in(added):
            return None
        self._engine.prover.register(added)
        if not (needed := vetting.needed(added)):
            return None
        seen.append(frozenset(needed))
        if vetting.restates(needed) or vetting.harm_nearby(needed):
            return None
        return way._replace(added=tuple(one for one in way.added if one.axiom in needed))


def _is_worth_a_place(way: Way, before: list[Way]) -> bool:
    place = len(before)
    return not before or (place < len(_SPREADS) and way.cost <= before[0].cost + _SPREADS[place])

"""Whether additions make a statement follow, and whether they break anything."""

import math
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import cached_property, partial
from typing import TypeVar

from ontodebug_py.debugger.analysis.distinctness import unwanted
from ontodebug_py.debugger.analysis.engine import Engine
from ontodebug_py.debugger.analysis.legality import Legality
from ontodebug_py.debugger.missing.exposure import Exposure
from ontodebug_py.owl.abduction.expressions import some
from ontodebug_py.owl.abduction.statements import wanted_by
from ontodebug_py.owl.shapes import PROPERTY_KINDS
from ontodebug_py.owl.terms import BOTTOM_PROPERTIES, NOTHING, THING, Kind, Term, signature
from ontodebug_py.progress import GaveUpError
from ontodebug_py.reasoners.checker import OwlChecker
from ontodebug_py.reasoners.goals import is_class_expression
from ontodebug_py.reasoners.prover import Effort, Refutation
from ontodebug_py.reasoners.survey import last, reasoned, traced

T = TypeVar("T")

_BRIEF_CHECK = 10.0  # Seconds, for a check that the result can do without.
_LONGEST_CHECK = 20.0  # For that of all classes, unless the user has set a time.


class Vetting:
    """Of consistent `axioms`. The faults that they have already are excused."""

    def __init__(
        self, engine: Engine, axioms: frozenset[Term], statement: Term, denied: Collection[Term]
    ) -> None:
        self.engine, self.axioms, self.statement = engine, axioms, statement
        self.is_whole = True  # Whether all that `harm` has passed was decided.
        self.is_legal = Legality(engine, axioms).allows
        self._denied = denied
        self._failed_before: dict[Term, bool] = {}
        self._fragile = dict.fromkeys(self._subjects())

    def decided(self, work: Callable[[], T], seconds: float = _BRIEF_CHECK) -> T | None:
        """None if it takes longer, or would use up the time. A reasoner asked for is waited for."""
        prover = self.engine.prover
        at_most = min(seconds if prover.tracing else math.inf, prover.progress.seconds_left / 2)
        try:
            with prover.progress.limited(math.inf, at_most):
                return work()
        except GaveUpError:
            return None

    def follows(self, statement: Term, axioms: frozenset[Term]) -> bool | None:
        return self.decided(partial(self.engine.follows, statement, axioms))

    def needed(self, added: Sequence[Term]) -> tuple[Term, ...]:
        """A minimal part with which the statement follows. Empty if the whole is not enough."""
        if not self.is_legal(added) or not self.follows(self.statement, self.axioms.union(added)):
            return ()
        kept = list(added)
        for axiom in added:
            rest = [one for one in kept if one != axiom]
            if rest and self.follows(self.statement, self.axioms.union(rest)):
                kept = rest
        return tuple(kept)

    def restates(self, added: Collection[Term]) -> bool:
        """Whether it is the statement in other words."""
        if not signature(added) <= signature([self.statement]) | {THING}:
            return False
        return bool(self.follows(self.statement, frozenset(added))) and all(
            self.follows(one, frozenset([self.statement])) for one in added
        )

    def harm_nearby(self, added: Collection[Term]) -> Refutation | None:
        """A fault that the tracer finds at once, in what is named or has failed before."""
        named = (one for one in sorted(signature(added)) if one in self._goals)
        return self._quick_harm(self.axioms.union(added), [*self._fragile, *named])

    def harm(self, added: Collection[Term]) -> Refutation | None:
        """Any new fault. Once a full check has not finished, only quick ones are made."""
        self.engine.progress.step("Checking that the additions break nothing")
        axioms = self.axioms.union(added)
        goals = list(dict.fromkeys([*self._fragile, *self._exposure.of(added, self._goals)]))
        if self.is_whole:
            has_time = self.engine.progress.has_deadline
            work = partial(self._full_harm, axioms, goals)
            outcome = self.decided(work, math.inf if has_time else _LONGEST_CHECK)
            found, self.is_whole = outcome or (None, False)
        if not self.is_whole:
            found = self._quick_harm(axioms, [THING, *goals])
        if found and found.goal not in self.forbidden:
            self._fragile[found.goal] = None
        return found

    def merges_names(self, added: Collection[Term]) -> bool:
        """With `distinct`: whether more names mean the same than by the statement itself."""
        return not self._merged_anyway.issuperset(self._merged(added))

    def _merged(self, added: Collection[Term]) -> list[Term]:
        return unwanted(self.engine, self.axioms.union(added), [self.statement], is_weaker=False)

    @cached_property
    def _merged_anyway(self) -> frozenset[Term]:
        return frozenset(self._merged(()))

    def _quick_harm(self, axioms: frozenset[Term], goals: list[Term]) -> Refutation | None:
        prover = self.engine.prover
        module = prover.module(goals, axioms, consistent=THING not in goals)
        *_, (found, _) = prover.stages(module, list(dict.fromkeys(goals)), quick=True)
        return self._new(found) or self._denial(axioms, Effort.QUICK)

    def _full_harm(
        self, axioms: frozenset[Term], goals: list[Term]
    ) -> tuple[Refutation | None, bool]:
        """The first fault, and whether that or its absence is sure."""
        prover = self.engine.prover
        for survey in traced(prover, axioms, [goal for goal in goals if goal != THING]):
            if found := self._new(survey.refutations):
                return found, True
        survey = last(reasoned(survey, prover, axioms), survey)
        found = self._new(survey.refutations) or self._denial(axioms, Effort.ANY)
        return found, bool(found) or not survey.undecided

    def _new(self, found: Sequence[Refutation]) -> Refutation | None:
        if found and found[0].goal == THING:
            return found[0]
        if unknown := [one.goal for one in found if one.goal not in self._failed_before]:
            prover = self.engine.prover
            module = prover.module(unknown, self.axioms, consistent=True)
            before = prover.refutations(module, unknown, Effort.ALL, True, _BRIEF_CHECK)
            self._failed_before |= dict.fromkeys(unknown, False)
            self._failed_before |= {one.goal: True for one in before}
        return next((one for one in found if not self._failed_before[one.goal]), None)

    def _denial(self, axioms: frozenset[Term], effort: Effort) -> Refutation | None:
        if not self.forbidden:
            return None
        prover = self.engine.prover
        module = prover.module(self.forbidden, axioms, True) | axioms.intersection(self.forbidden)
        found = OwlChecker(prover, (), consistent=True).faults(module, (), self.forbidden, effort)
        return next(iter(found), None)

    @cached_property
    def forbidden(self) -> list[Term]:
        return [one for one in dict.fromkeys(self._denied) if not self.follows(one, self.axioms)]

    @cached_property
    def _exposure(self) -> Exposure:
        return Exposure(self.engine.prover, self.axioms)

    @cached_property
    def _goals(self) -> dict[Term, None]:
        """Every class, also where the user asked for less: an offer is to do no harm at all."""
        classes = (one for one in self.engine.workspace.entities if one.kind is Kind.CLASS)
        return dict.fromkeys([*sorted(set(classes) - {THING, NOTHING}), *self.engine.goals])

    def _subjects(self) -> Iterator[Term]:
        """What the statement is about. If that were empty, it would follow for no good reason."""
        for lower, upper in wanted_by(self.statement):
            sides = (lower, *upper.args) if upper.kind is Kind.NOT else (lower,)
            if upper != NOTHING:
                yield from (one for one in sides if is_class_expression(one) and one != THING)
        for name in sorted(signature([self.statement]) - BOTTOM_PROPERTIES):
            if name.kind in PROPERTY_KINDS and "://www.w3.org/2002/07/owl#" not in name.text:
                yield some(name)

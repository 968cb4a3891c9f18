"""Counts and lists all minimal diagnoses, and knows some of them if it is stopped."""

import math
import time
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Generic

from ontodebug_py.diagnosis.enumeration import conflict_steps, depth_first
from ontodebug_py.diagnosis.hitting_sets.diagram import MOST_TICKS, Diagram
from ontodebug_py.diagnosis.hitting_sets.families import Family
from ontodebug_py.diagnosis.hitting_sets.ranking import Ranked, numbered, products
from ontodebug_py.diagnosis.problem import DiagnosisProblem, HittingSet, S
from ontodebug_py.diagnosis.searches.lazy import any_diagnosis
from ontodebug_py.diagnosis.sources import ConflictSource
from ontodebug_py.errors import UndecidedError
from ontodebug_py.progress import Progress


@dataclass(frozen=True)
class Tally:
    count: int
    min_size: int
    max_size: int


def _sampling_allowance(seconds: float) -> float:
    """A count that is not quick is often stopped, and then only the lower bound comes of it.

    Whoever waits for over a minute is after the exact figure.
    """
    return 0.1 * (seconds - 0.5) + 0.5 * min(max(0, seconds - 10), 50)


class Census(Generic[S]):
    """Call `take`. If that is interrupted, `samples` are confirmed diagnoses, in no order."""

    def __init__(
        self, problem: DiagnosisProblem[S], source: ConflictSource[S], progress: Progress
    ) -> None:
        self._problem, self._source, self._progress = problem, source, progress
        self._diagrams: list[Diagram] = []
        self._met: Family[S] = Family()
        self.samples: dict[HittingSet[S], None] = {}

    def take(self) -> Tally:
        started, sampling, sampler = time.monotonic(), 0.0, self._sampling()
        for _ in self._steps():
            self._progress.check()
            now = time.monotonic()
            if sampling < _sampling_allowance(now - started):
                next(sampler, None)
                sampling += time.monotonic() - now
        sizes = [diagram.sizes() for diagram in self._diagrams]
        total = math.prod(diagram.count() for diagram in self._diagrams)
        if not total:
            return Tally(0, 0, 0)
        return Tally(total, sum(least for least, _ in sizes), sum(most for _, most in sizes))

    def ranked(self) -> Iterator[HittingSet[S]]:
        """After `take`: all diagnoses, likeliest first, with no further check."""
        problem = self._problem
        costs = [problem.cost_of(suspect) for suspect in problem.suspects]
        for members in products([Ranked(one.ranked(costs), costs) for one in self._diagrams]):
            self._progress.check()
            components = frozenset(problem.suspects[member] for member in members)
            yield HittingSet(components, sum(costs[member] for member in members))

    def _steps(self) -> Iterator[None]:
        conflicts: Family[S] = Family()
        for conflict in conflict_steps(self._problem, self._source, self._progress):
            if conflict is not None:
                conflicts.add(conflict)
                self._met.add(conflict)
            yield
        self._progress.step(f"Counting the diagnoses of {len(conflicts):,} conflicts")
        self._diagrams = [Diagram(numbered(self._problem, group)) for group in conflicts.groups()]
        for diagram in self._diagrams:
            for ticks, _ in enumerate(diagram.build()):
                if ticks > MOST_TICKS:
                    raise UndecidedError("The conflicts are too tangled to count their diagnoses.")
                yield

    def _sampling(self) -> Iterator[object]:
        """Depth first over the whole problem, where each check that passes is a new diagnosis."""
        problem, source = self._problem, self._source

        def whole(removed: frozenset[S]) -> frozenset[S] | None:
            if left := source.conflicts(problem, removed):
                return left[0]
            self.samples[problem.diagnosis(removed)] = None
            return None

        # With hundreds of faults, the first leaf is far down.
        if first := any_diagnosis(problem, source, Family(), self._progress):
            self.samples[first] = None
        yield from depth_first(whole, problem, source, self._met, self._progress)

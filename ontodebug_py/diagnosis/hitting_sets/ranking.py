"""Minimal hitting sets of known conflicts, cheapest first, group by group."""

import heapq
import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import count, islice
from typing import Generic

from ontodebug_py.diagnosis.hitting_sets.diagram import Diagram
from ontodebug_py.diagnosis.hitting_sets.families import Family, holders_of
from ontodebug_py.diagnosis.hitting_sets.solver import solved
from ontodebug_py.diagnosis.problem import DiagnosisProblem, S
from ontodebug_py.progress import Progress

# A diagram that takes longer than this is given up for the solver.
_DIAGRAM_TICKS = 25
_DIAGRAM_SETS = 400


class Ranked:
    """One group's hitting sets with their costs, worked out as far as they are needed."""

    def __init__(self, sets: Iterator[tuple[int, ...]], costs: Sequence[int]) -> None:
        self._rest = ((sum(costs[member] for member in members), members) for members in sets)
        self._known: list[tuple[int, tuple[int, ...]]] = []

    def has(self, rank: int) -> bool:
        self._known += islice(self._rest, max(0, rank + 1 - len(self._known)))
        return rank < len(self._known)

    def __getitem__(self, rank: int) -> tuple[int, tuple[int, ...]]:
        return self._known[rank]


def products(groups: Sequence[Ranked]) -> Iterator[list[int]]:
    """One hitting set from each group, cheapest total first.

    A group's next set is only worked out when no total already known is as cheap, so a hard
    group that comes last is spared as long as ties in the others will do.
    """
    if not all(group.has(0) for group in groups):
        return
    ages = count()
    # Total, whether it is only a lower bound, age, the group moved last, and the ranks above 0.
    heap: list[tuple[int, bool, int, int, dict[int, int]]] = [(0, False, next(ages), 0, {})]
    while heap:
        total, is_bound, _, moved, ranks = heapq.heappop(heap)
        if not is_bound:
            yield [m for place, group in enumerate(groups) for m in group[ranks.get(place, 0)][1]]
            if groups:
                heapq.heappush(heap, (total, True, next(ages), moved, ranks))
            continue
        if moved + 1 < len(groups):
            heapq.heappush(heap, (total, True, next(ages), moved + 1, ranks))
        group, rank = groups[moved], ranks.get(moved, 0) + 1
        if group.has(rank):
            total += group[rank][0] - group[rank - 1][0]
            heapq.heappush(heap, (total, False, next(ages), moved, ranks | {moved: rank}))


def numbered(problem: DiagnosisProblem[S], conflicts: Iterable[frozenset[S]]) -> list[list[int]]:
    return [sorted(problem.position[member] for member in conflict) for conflict in conflicts]


class Ranking(Generic[S]):
    """Ranks the hitting sets of a growing family, and keeps its work on unchanged groups."""

    def __init__(
        self, problem: DiagnosisProblem[S], progress: Progress, patience: float = math.inf
    ) -> None:
        self._problem = problem
        self._patience = patience
        self._progress = progress
        self._costs = [problem.cost_of(suspect) for suspect in problem.suspects]
        self._ranked: dict[frozenset[frozenset[S]], Ranked] = {}

    def best_first(self, conflicts: Family[S]) -> Iterator[frozenset[S]]:
        groups = {frozenset(group): group for group in sorted(conflicts.groups(), key=len)}
        self._ranked = {
            key: self._ranked.get(key) or Ranked(self._of_group(group), self._costs)
            for key, group in groups.items()
        }
        for members in products(list(self._ranked.values())):
            yield frozenset(self._problem.suspects[member] for member in members)

    def greedy(self, conflicts: Family[S], start: frozenset[S] = frozenset()) -> frozenset[S]:
        """A cheap minimal hitting set, not always the cheapest, that stays close to `start`."""
        sets, costs = numbered(self._problem, conflicts), self._costs
        holders = holders_of(sets)
        chosen = sorted(self._problem.position[member] for member in start)
        hits = Counter(place for member in chosen for place in holders[member])
        heap = [(-len(places) / costs[member], member) for member, places in holders.items()]
        heapq.heapify(heap)
        while heap:
            promised, member = heapq.heappop(heap)
            gain = -sum(not hits[place] for place in holders[member]) / costs[member]
            if gain == promised:
                chosen.append(member)
                hits.update(holders[member])
            elif gain:
                heapq.heappush(heap, (gain, member))
        needed = []
        for member in sorted(chosen, key=lambda member: len(holders[member]) / costs[member]):
            if all(hits[place] > 1 for place in holders[member]):
                hits.subtract(holders[member])
            else:
                needed.append(self._problem.suspects[member])
        return frozenset(needed)

    def _of_group(self, group: list[frozenset[S]]) -> Iterator[tuple[int, ...]]:
        sets = numbered(self._problem, group)
        self._progress.check()
        if len(sets) <= _DIAGRAM_SETS:
            diagram = Diagram(sets)
            if diagram.build_within(_DIAGRAM_TICKS, self._progress):
                yield from diagram.ranked(self._costs)
                return
        yield from solved(sets, self._costs, self._progress, self._patience)

"""All minimal hitting sets of a family, as a zero-suppressed decision diagram.

The diagram counts and ranks billions of sets without listing them. The recursion that builds it is
Toda's ("Hypergraph Transversal Computation with Binary Decision Diagrams", SEA 2013): a minimal
hitting set holds v exactly when the rest is one for the sets without v, but not for all the sets.
"""

import heapq
from collections import defaultdict
from collections.abc import Callable, Generator, Iterator, Sequence
from itertools import count, islice

from ontodebug_py.diagnosis.hitting_sets.families import holders_of
from ontodebug_py.diagnosis.hitting_sets.orders import Variable, by_set, narrow_order, quick_order
from ontodebug_py.progress import Progress

_NO_SETS, _JUST_EMPTY = 0, 1
_LAST = 1 << 60
_STEPS_PER_TICK = 2_000
MOST_TICKS = 12_000  # A few gigabytes.
# The quick order gets this many ticks, and about a fifth of the time that a better one would take.
_QUICK_TICKS = 50
_SIFTING_PER_TICK = 20_000

# Recursion is spelt with generators, which yield their recursive calls: diagrams are as deep as
# a group has members, and building one can be paused.
_Call = Generator["_Call", int, int]


def _run(call: _Call) -> Generator[None, None, int]:
    stack, value = [call], None
    for step in count(1):
        try:
            stack.append(stack[-1].send(value))  # type: ignore[arg-type]
            value = None
        except StopIteration as finished:
            stack.pop()
            value = finished.value
            if not stack:
                break
        if step % _STEPS_PER_TICK == 0:
            yield
    assert value is not None
    return int(value)


class Diagram:
    """Minimal hitting sets of sets of numbers. Run `build` to its end first."""

    def __init__(self, sets: Sequence[Sequence[int]]) -> None:
        # Members of exactly the same sets are twins: any one can stand for the others.
        holders = holders_of(sets)
        self._members: defaultdict[Variable, list[int]] = defaultdict(list)
        for member in sorted(holders):
            self._members[tuple(holders[member])].append(member)
        self._size = len(sets)
        self._twins: list[list[int]] = []
        self._nodes: list[tuple[int, int, int]] = []
        self._numbers: dict[tuple[int, int, int], int] = {}
        self._unions: dict[tuple[int, int], int] = {}
        self._differences: dict[tuple[int, int], int] = {}
        self._transversals: dict[int, int] = {}
        self._root = _NO_SETS

    def build(self) -> Iterator[None]:
        """Yield now and then, so that the caller can stop or do something else."""
        variables = list(self._members)
        attempt = self._build_in(quick_order(variables))
        sifting = len(variables) ** 2 * self._size
        yield from islice(attempt, _QUICK_TICKS + sifting // _SIFTING_PER_TICK)
        if list(islice(attempt, 1)):
            self._forget()
            yield from self._build_in((yield from narrow_order(variables)))

    def build_within(self, ticks: int, progress: Progress) -> bool:
        """Return whether it was built in fewer ticks."""
        for spent, _ in enumerate(self.build(), 1):
            progress.check()
            if spent == ticks:
                return False
        return True

    def count(self) -> int:
        return self._fold(0, 1, lambda twins, low, high: low + len(twins) * high)[self._root]

    def sizes(self) -> tuple[int, int]:
        least = self._fold(_LAST, 0, lambda _, low, high: min(low, high + 1))
        most = self._fold(-_LAST, 0, lambda _, low, high: max(low, high + 1))
        return least[self._root], most[self._root]

    def sets(self) -> Iterator[tuple[int, ...]]:
        """The hitting sets, in no order."""
        stack: list[tuple[int, tuple[int, ...]]] = [(self._root, ())]
        while stack:
            node, chosen = stack.pop()
            while node > _JUST_EMPTY:
                variable, node, high = self._nodes[node]
                for twin in self._twins[variable]:
                    stack.append((high, (*chosen, twin)))
            if node == _JUST_EMPTY:
                yield chosen

    def ranked(self, costs: Sequence[int]) -> Iterator[tuple[int, ...]]:
        """The hitting sets, cheapest first."""
        cheapest = self._fold(
            _LAST, 0, lambda twins, low, high: min(low, high + min(costs[twin] for twin in twins))
        )
        ages = count(0, -1)  # Newest first among ties: dive to a whole set.
        heap: list[tuple[int, int, int, tuple[int, ...]]] = []
        if self._root != _NO_SETS:
            heap.append((cheapest[self._root], 0, self._root, ()))
        while heap:
            bound, _, node, chosen = heapq.heappop(heap)
            if node == _JUST_EMPTY:
                yield chosen
                continue
            variable, low, high = self._nodes[node]
            spent = bound - cheapest[node]
            if low != _NO_SETS:
                heapq.heappush(heap, (spent + cheapest[low], next(ages), low, chosen))
            for twin in reversed(self._twins[variable]):
                total = spent + costs[twin] + cheapest[high]
                heapq.heappush(heap, (total, next(ages), high, (*chosen, twin)))

    def _build_in(self, order: list[Variable]) -> Iterator[None]:
        self._twins = [self._members[places] for places in order]
        self._nodes = [(_LAST, _NO_SETS, _NO_SETS), (_LAST, _JUST_EMPTY, _JUST_EMPTY)]
        self._transversals = {_NO_SETS: _JUST_EMPTY, _JUST_EMPTY: _NO_SETS}
        in_set = by_set(order)
        sets = [in_set.get(place, []) for place in range(self._size)]
        family = _NO_SETS
        for variables in sorted(sets, reverse=True):
            single = _JUST_EMPTY
            for variable in reversed(variables):
                single = self._node(variable, _NO_SETS, single)
            family = yield from _run(self._union(family, single))
        self._root = yield from _run(self._transversal(family))
        self._forget()

    def _forget(self) -> None:
        for memo in (self._unions, self._differences, self._transversals, self._numbers):
            memo.clear()

    def _fold(self, none: int, empty: int, at: Callable[[list[int], int, int], int]) -> list[int]:
        values = [none, empty]
        for variable, low, high in self._nodes[2:]:
            values.append(at(self._twins[variable], values[low], values[high]))
        return values

    def _node(self, variable: int, low: int, high: int) -> int:
        if high == _NO_SETS:
            return low
        key = (variable, low, high)
        number = self._numbers.setdefault(key, len(self._nodes))
        if number == len(self._nodes):
            self._nodes.append(key)
        return number

    def _transversal(self, family: int) -> _Call:
        if family not in self._transversals:
            variable, low, high = self._nodes[family]
            without = yield self._transversal((yield self._union(low, high)))
            needing = yield self._difference((yield self._transversal(low)), without)
            self._transversals[family] = self._node(variable, without, needing)
        return self._transversals[family]

    def _union(self, one: int, other: int) -> _Call:
        if one == other or _NO_SETS in (one, other):
            return max(one, other)
        if self._nodes[one][0] > self._nodes[other][0]:
            one, other = other, one
        if (one, other) not in self._unions:
            variable, low, high = self._nodes[one]
            rival, rival_low, rival_high = self._nodes[other]
            if variable == rival:
                high = yield self._union(high, rival_high)
            low = yield self._union(low, rival_low if variable == rival else other)
            self._unions[one, other] = self._node(variable, low, high)
        return self._unions[one, other]

    def _difference(self, one: int, other: int) -> _Call:
        variable, low, high = self._nodes[one]
        while self._nodes[other][0] < variable:
            other = self._nodes[other][1]
        if one in (other, _NO_SETS):
            return _NO_SETS
        if other == _NO_SETS:
            return one
        if (one, other) not in self._differences:
            rival, rival_low, rival_high = self._nodes[other]
            if variable == rival:
                high = yield self._difference(high, rival_high)
            low = yield self._difference(low, rival_low if variable == rival else other)
            self._differences[one, other] = self._node(variable, low, high)
        return self._differences[one, other]

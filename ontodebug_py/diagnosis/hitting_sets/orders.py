"""Orders for the variables of a decision diagram, which decide how large it gets.

A variable is given as the places of the sets that hold it.
"""

import heapq
from collections import defaultdict
from collections.abc import Callable, Generator, Sequence
from functools import cache, partial
from itertools import accumulate
from operator import or_

Variable = tuple[int, ...]


def quick_order(variables: Sequence[Variable]) -> list[Variable]:
    """Next comes the variable with most sets already begun. That suits sets that overlap little."""
    in_set = by_set(variables)
    begun = [0] * len(variables)
    heap = [(0, -len(places), number) for number, places in enumerate(variables)]
    heapq.heapify(heap)
    order: dict[int, None] = {}
    while heap:
        number = heapq.heappop(heap)[2]
        if number not in order:
            order[number] = None
            for place in variables[number]:
                for other in in_set.pop(place, ()):
                    begun[other] += 1
                    heapq.heappush(heap, (-begun[other], -len(variables[other]), other))
    return [variables[number] for number in order]


def narrow_order(variables: Sequence[Variable]) -> Generator[None, None, list[Variable]]:
    """An order in which the diagram of the sets themselves is narrow. Yields now and then.

    It is chosen greedily, then sifted as by Rudell (ICCAD 1993): each variable in turn moves to
    its best place. One sweep takes time in proportion to variables² · sets.
    """
    sets = [sum(1 << number for number in held) for held in by_set(variables).values()]
    width = cache(partial(_width, sets))
    order: list[int] = []
    rest = sorted(range(len(variables)), key=lambda number: -len(variables[number]))
    chosen = 0
    while rest:
        order.append(best := min(rest, key=lambda number: width(chosen | 1 << number)))
        rest.remove(best)
        chosen |= 1 << best
        yield
    before, after = None, 0
    while before != after:
        before = after
        for number in order.copy():
            after = _sift(order, number, width)
            yield
    # The diagram of the hitting sets comes out smaller from this end.
    return [variables[number] for number in reversed(order)]


def by_set(variables: Sequence[Variable]) -> dict[int, list[int]]:
    """For the place of each set that is not empty, the numbers of its variables, ascending."""
    in_set: defaultdict[int, list[int]] = defaultdict(list)
    for number, places in enumerate(variables):
        for place in places:
            in_set[place].append(number)
    return in_set


def _width(sets: list[int], above: int) -> int:
    """How many different families are left once the variables `above` are decided."""
    rests: defaultdict[int, list[int]] = defaultdict(list)
    below = ~above
    for members in sets:
        rests[members & above].append(members & below)
    return len(set(map(frozenset, rests.values())))


def _sift(order: list[int], number: int, width: Callable[[int], int]) -> int:
    """Move the variable to where the sum of squared widths is least, and return that sum."""
    order.remove(number)
    starts = list(accumulate((1 << other for other in order), or_, initial=0))
    above = accumulate(width(start) ** 2 for start in starts)
    below = list(accumulate(width(start | 1 << number) ** 2 for start in reversed(starts)))
    totals = [upper + lower for upper, lower in zip(above, reversed(below), strict=True)]
    order.insert(totals.index(least := min(totals)), number)
    return least

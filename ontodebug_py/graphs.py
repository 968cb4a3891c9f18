"""The cycles of a directed graph, by Tarjan's method without recursion.

>>> components({"a": "b", "b": "ac"})
[['c'], ['a', 'b']]
"""

from collections.abc import Hashable, Iterable, Mapping
from typing import TypeVar

T = TypeVar("T", bound=Hashable)


def components(successors: Mapping[T, Iterable[T]]) -> list[list[T]]:
    """The strongly connected components, each after all that it reaches.

    A node that is no key has no successors. Members stand in the order in which they were met.
    """
    found: list[list[T]] = []
    placed: set[T] = set()
    waiting: list[T] = []
    lowest: dict[T, int] = {}  # The first place in `waiting` that a node is known to reach.
    for start in successors:
        if start in lowest:
            continue
        lowest[start] = 0
        waiting.append(start)
        path = [(start, 0, iter(successors[start]))]
        while path:
            node, place, ahead = path[-1]
            for other in ahead:
                if other not in lowest:
                    lowest[other] = len(waiting)
                    path.append((other, len(waiting), iter(successors.get(other, ()))))
                    waiting.append(other)
                    break
                if other not in placed:
                    lowest[node] = min(lowest[node], lowest[other])
            else:
                path.pop()
                if lowest[node] == place:
                    found.append(waiting[place:])
                    placed.update(found[-1])
                    del waiting[place:]
                else:
                    lowest[path[-1][0]] = min(lowest[path[-1][0]], lowest[node])
    return found

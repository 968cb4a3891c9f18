"""Cycles and paths in a graph of entities whose edges are made by axioms."""

from collections import defaultdict, deque
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from ontodebug_py.graphs import components
from ontodebug_py.owl.terms import Term


class Edge(NamedTuple):
    start: Term
    end: Term
    axiom: Term


class Graph:
    def __init__(self, edges: Iterable[Edge]) -> None:
        self._out: dict[Term, list[Edge]] = defaultdict(list)
        for edge in edges:
            self._out[edge.start].append(edge)

    def reached(self, starts: Iterable[Term]) -> dict[Term, Edge | None]:
        """Each node that can be reached, with the last edge of a shortest path to it."""
        arrivals: dict[Term, Edge | None] = dict.fromkeys(starts)
        pending = deque(arrivals)
        while pending:
            for edge in self._out.get(pending.popleft(), ()):
                if edge.end not in arrivals:
                    arrivals[edge.end] = edge
                    pending.append(edge.end)
        return arrivals

    def leaders(self) -> dict[Term, Term]:
        """For each node, one that stands for all those on a cycle with it."""
        ends = {node: [edge.end for edge in edges] for node, edges in self._out.items()}
        return {node: members[0] for members in components(ends) for node in members}


def path_to(node: Term, arrivals: Mapping[Term, Edge | None]) -> list[Edge]:
    """The edges from a start of `Graph.reached` to the node, in order."""
    path = []
    while edge := arrivals.get(node):
        path.append(edge)
        node = edge.start
    return path[::-1]

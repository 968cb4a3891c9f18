"""Reiter's HS-Tree with a uniform-cost queue: minimal diagnoses, likeliest first.

It follows the example "Reiter's HS-Tree" in Rodler, "RBF-HS: Recursive Best-First Hitting Set
Search", but for two things that change no diagnosis. Equal probabilities stand in for the
breadth-first variant's FIFO queue, and the duplicate check, being cheapest, comes first.

>>> from ontodebug_py.diagnosis.logics.set_families import hitting_set_problem
>>> [sorted(found.components) for found in hs_tree(hitting_set_problem([{1, 2}, {2, 3}]))]
[[2], [1, 3]]
"""

from collections.abc import Iterator
from heapq import heappop, heappush
from typing import Generic

from ontodebug_py.diagnosis.conflicts import ConflictFinder, quickxplain
from ontodebug_py.diagnosis.problem import DiagnosisProblem, HittingSet, S
from ontodebug_py.diagnosis.searches.nodes import ROOT, Labeller, Leaf, Node
from ontodebug_py.progress import SILENT, Progress


def hs_tree(
    problem: DiagnosisProblem[S],
    progress: Progress = SILENT,
    *,
    find_conflicts: ConflictFinder[S] = quickxplain,
) -> Iterator[HittingSet[S]]:
    """Yield minimal diagnoses, likeliest first. The queue can grow exponentially."""
    tree = HsTree(Labeller(problem, progress, find_conflicts), progress)
    while tree.queue:
        if diagnosis := tree.process_first_node():
            yield diagnosis


class HsTree(Generic[S]):
    """The state of the search, which HBF-HS takes over at its switch."""

    def __init__(self, labeller: Labeller[S], progress: Progress) -> None:
        self.queue: list[Node] = [ROOT]  # A heap of the open nodes, duplicates included.
        self.generated = 1
        self._labeller = labeller
        self._progress = progress
        progress.nodes_held(1)

    def process_first_node(self) -> HittingSet[S] | None:
        """Label the best open node, and return it if it is a minimal diagnosis."""
        self._progress.check()
        queue = self.queue
        node = heappop(queue)
        # Parents cost less than their children, so all copies of a node are queued by now, and
        # they sort next to each other.
        if queue and queue[0][1] == node[1]:
            return None
        label = self._labeller.label(node)
        if label is Leaf.CLOSED:
            return None
        if label is Leaf.VALID:
            return self._labeller.add_diagnosis(node)
        children = self._labeller.expand(node, label)
        for child in children:
            heappush(queue, child)
        self.generated += len(children)
        self._progress.nodes_held(len(queue))
        return None

"""HBF-HS: HS-Tree for as long as memory is to spare, then RBF-HS.

It follows Algorithm 3 of Rodler, "RBF-HS: Recursive Best-First Hitting Set Search".

>>> from ontodebug_py.diagnosis.logics.set_families import hitting_set_problem
>>> problem = hitting_set_problem([{1, 2}, {2, 3}])
>>> [sorted(found.components) for found in hbf_hs(problem, switch=parse_switch("3"))]
[[2], [1, 3]]
"""

from collections.abc import Iterator

from ontodebug_py.diagnosis.conflicts import ConflictFinder, quickxplain
from ontodebug_py.diagnosis.problem import DiagnosisProblem, HittingSet, S
from ontodebug_py.diagnosis.searches.hs_tree import HsTree
from ontodebug_py.diagnosis.searches.nodes import Labeller, Node
from ontodebug_py.diagnosis.searches.rbf_hs import search_below
from ontodebug_py.diagnosis.searches.switches import DEFAULT_SWITCH, Switch, parse_switch
from ontodebug_py.progress import SILENT, Progress

__all__ = ["Switch", "hbf_hs", "parse_switch"]


def hbf_hs(
    problem: DiagnosisProblem[S],
    progress: Progress = SILENT,
    *,
    find_conflicts: ConflictFinder[S] = quickxplain,
    switch: Switch = DEFAULT_SWITCH,
) -> Iterator[HittingSet[S]]:
    """Yield minimal diagnoses, likeliest first. After the switch, memory grows only linearly."""
    labeller = Labeller(problem, progress, find_conflicts)
    tree = HsTree(labeller, progress)
    while tree.queue and not switch.is_due(tree.generated, tree.queue):
        if diagnosis := tree.process_first_node():
            yield diagnosis
    # The open nodes go below a virtual root (S1, S2), and the labeller brings D and C along (S3).
    yield from search_below(_without_duplicates(tree.queue), labeller, progress)


def _without_duplicates(queue: list[Node]) -> list[Node]:
    return list({node[1]: node for node in queue}.values())

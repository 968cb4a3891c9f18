"""What the hitting set trees share: nodes as bit masks, and the paper's LABEL and EXPAND.

The paper maximises a node's probability f. Here its cost, a sum of log((1 − p) / p), is minimised,
which gives the same order without underflow. So "≥" there is "≤" here, and −∞ is +∞.
"""

from collections.abc import Iterable, Iterator
from enum import Enum, auto
from typing import Generic, Protocol, TypeAlias

from ontodebug_py.diagnosis.conflicts import ConflictFinder
from ontodebug_py.diagnosis.problem import DiagnosisProblem, HittingSet, S
from ontodebug_py.progress import Progress

# A node's cost, the mask of its edge labels, and how many of the first conflicts it is known to
# hit. Trees hold millions of these, so it is a bare tuple, and it sorts best first.
Node: TypeAlias = tuple[int, int, int]

ROOT: Node = (0, 0, 0)


class Search(Protocol):
    """The one signature of all searches. The caller stops when it has enough (the paper's ld)."""

    def __call__(
        self,
        problem: DiagnosisProblem[S],
        progress: Progress = ...,
        *,
        find_conflicts: ConflictFinder[S] = ...,
    ) -> Iterator[HittingSet[S]]: ...


class Leaf(Enum):
    """The labels that end a branch."""

    CLOSED = auto()
    VALID = auto()


def bits_of(mask: int) -> Iterator[int]:
    """The mask's set bits, each as a mask of its own, lowest first."""
    while mask:
        bit = mask & -mask
        yield bit
        mask ^= bit


class Numbering(Generic[S]):
    """Gives a suspect its bit when it is first met, so that masks stay short in a large problem."""

    def __init__(self, problem: DiagnosisProblem[S]) -> None:
        self._position = problem.position
        self._bits: dict[S, int] = {}

    def bit(self, suspect: S) -> int:
        return self._bits.setdefault(suspect, 1 << len(self._bits))

    def mask(self, suspects: Iterable[S]) -> int:
        # Sorted, because the order of a set changes from run to run, and bits break ties.
        return sum(map(self.bit, sorted(suspects, key=self._position.__getitem__)))

    def members(self, mask: int) -> frozenset[S]:
        digits = reversed(bin(mask))
        return frozenset(s for s, digit in zip(self._bits, digits, strict=False) if digit == "1")


class MaskFamily:
    """A growing list of masks that tells quickly whether one of them lies within a given mask."""

    def __init__(self) -> None:
        self.masks: list[int] = []
        self._holders: dict[int, int] = {}  # For each bit, the places in `masks` that have it.

    def add(self, mask: int) -> None:
        place = 1 << len(self.masks)
        self.masks.append(mask)
        for bit in bits_of(mask):
            self._holders[bit] = self._holders.get(bit, 0) | place

    def has_subset_of(self, mask: int) -> bool:
        outside = ~mask
        if len(self.masks) <= len(self._holders):
            return not all(map(outside.__and__, self.masks))
        reaching_outside = 0
        for bit, holders in self._holders.items():
            if bit & outside:
                reaching_outside |= holders
        return reaching_outside != (1 << len(self.masks)) - 1


class StoppableTest(Generic[S]):
    """A problem's conflict test that heeds the time limit, and asks about the empty set once."""

    def __init__(self, problem: DiagnosisProblem[S], progress: Progress) -> None:
        self._problem = problem
        self._progress = progress
        self._empty_is_conflict: bool | None = None

    def __call__(self, suspects: frozenset[S]) -> bool:
        self._progress.check()
        if suspects:
            return self._problem.is_conflict(suspects)
        if self._empty_is_conflict is None:
            self._empty_is_conflict = self._problem.is_conflict(suspects)
        return self._empty_is_conflict


class Labeller(Generic[S]):
    """The paper's lists D of diagnoses and C of conflicts, and the procedures that use them.

    The trivial cases need no code of their own. Without a conflict the root is valid, and the
    empty conflict gives it no children.
    """

    def __init__(
        self, problem: DiagnosisProblem[S], progress: Progress, find_conflicts: ConflictFinder[S]
    ) -> None:
        self._problem = problem
        self._find_conflicts = find_conflicts
        self._is_conflict = StoppableTest(problem, progress)
        self._numbering = Numbering(problem)
        self._diagnoses = MaskFamily()
        self._conflicts: list[int] = []
        self._edges: list[list[tuple[int, int]]] = []  # Each conflict's members: cost and bit.

    def label(self, node: Node) -> Leaf | int:
        """A leaf's label, or the place in C of the first minimal conflict that the node misses."""
        _, mask, known_hit = node
        if self._diagnoses.has_subset_of(mask):
            return Leaf.CLOSED
        conflicts = self._conflicts
        known = len(conflicts)
        for place in range(known_hit, known):
            if not conflicts[place] & mask:
                return place
        removed = self._numbering.members(mask)
        rest = [suspect for suspect in self._problem.suspects if suspect not in removed]
        for conflict in self._find_conflicts(rest, self._is_conflict):
            self._add_conflict(conflict)
        return known if len(conflicts) > known else Leaf.VALID

    def expand(self, node: Node, conflict: int) -> list[Node]:
        """One child for each member of the conflict at that place in C."""
        cost, mask, _ = node
        return [(cost + added, mask | bit, conflict + 1) for added, bit in self._edges[conflict]]

    def add_diagnosis(self, node: Node) -> HittingSet[S]:
        """Put a valid node in D, which closes its supersets from now on."""
        cost, mask, _ = node
        self._diagnoses.add(mask)
        return HittingSet(self._numbering.members(mask), cost)

    def _add_conflict(self, conflict: frozenset[S]) -> None:
        self._conflicts.append(self._numbering.mask(conflict))
        self._edges.append([(self._problem.cost_of(s), self._numbering.bit(s)) for s in conflict])

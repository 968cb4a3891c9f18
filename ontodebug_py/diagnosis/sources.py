"""Where the default engine gets its conflicts."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Generic

from ontodebug_py.diagnosis.conflicts import ConflictFinder, quickxplain
from ontodebug_py.diagnosis.problem import DiagnosisProblem, S

# One way for a problem to be faulty: given what is removed, a conflict that is left, if any.
Part = Callable[[frozenset[S]], frozenset[S] | None]

_FEW = 5
_LONG = range(20, 300)


@dataclass(frozen=True)
class Lemma(Generic[S]):
    """A statement that follows from `support`, and can take its place in a conflict."""

    statement: S
    support: frozenset[S]


class ConflictSource(Generic[S]):
    """Works for any checker. A logic that can do better overrides these methods."""

    def __init__(self, find_conflicts: ConflictFinder[S] = quickxplain) -> None:
        self.find_conflicts = find_conflicts

    def conflicts(self, problem: DiagnosisProblem[S], removed: frozenset[S]) -> list[frozenset[S]]:
        """Conflicts that survive the removal, not always minimal. None only if there is none."""
        kept = [suspect for suspect in problem.suspects if suspect not in removed]
        return self.find_conflicts(kept, problem.is_conflict)

    def hints(self, problem: DiagnosisProblem[S], removed: frozenset[S]) -> list[frozenset[S]]:
        """Those of the surviving conflicts that are cheap to find."""
        return []

    def minimal(self, problem: DiagnosisProblem[S], conflict: frozenset[S]) -> frozenset[S]:
        """A minimal conflict within this one."""
        return self.find_conflicts(problem.in_order(conflict), problem.is_conflict)[0]

    def tightened(
        self, problem: DiagnosisProblem[S], found: list[frozenset[S]]
    ) -> list[frozenset[S]]:
        """Where a check gives only a few long conflicts, each is worth making minimal."""
        if len(found) > _FEW:
            return found
        return [self.minimal(problem, one) if len(one) in _LONG else one for one in found]

    def parts(self, problem: DiagnosisProblem[S]) -> Iterable[Part[S]]:
        """A removal is a diagnosis exactly when no part has a conflict left."""
        return [lambda removed: next(iter(self.conflicts(problem, removed)), None)]

    def lemmas(self, problem: DiagnosisProblem[S], conflict: frozenset[S]) -> Iterable[Lemma[S]]:
        """Short statements that sum up two or more members of a minimal conflict."""
        return ()

"""What a debugging session knows: the problem as the answers have changed it, and its conflicts."""

import math
from collections import Counter
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, replace
from typing import Generic

from ontodebug_py.diagnosis.hitting_sets.families import Family
from ontodebug_py.diagnosis.problem import DiagnosisProblem, HittingSet, S
from ontodebug_py.diagnosis.searches.lazy import lazy_search
from ontodebug_py.diagnosis.sources import ConflictSource
from ontodebug_py.progress import SILENT, Progress

Search = Callable[[DiagnosisProblem[S], Progress], Iterator[HittingSet[S]]]


@dataclass(frozen=True)
class Measurement(Generic[S]):
    """One statement. If it comes from a known `conflict`, it stands for that one's `support`."""

    statement: S
    conflict: frozenset[S] = frozenset()
    support: frozenset[S] = frozenset()


class DiagnosisSpace(Generic[S]):
    """An answer shrinks conflicts or adds some, so nothing that was found is found again.

    Questions go by `hunch`, which is the prior unless another is given. With `kind_of`, a verdict
    on one suspect shifts it for the others of its kind.
    """

    def __init__(
        self,
        problem: DiagnosisProblem[S],
        source: ConflictSource[S] | None = None,
        search: Search[S] | None = None,
        progress: Progress = SILENT,
        kind_of: Callable[[S], Hashable] | None = None,
        hunch: Callable[[S], float] | None = None,
    ) -> None:
        self.problem = problem
        self.source = source or ConflictSource()
        self.progress = progress
        self.conflicts: Family[S] = Family()
        self.skipped: set[S] = set()
        self.vouched: set[S] = set()  # Suspects that a confirmed lemma follows from.
        self._search = search
        self._kind_of = kind_of
        self._hunch = hunch or problem.probability_of
        self._tallies: Counter[tuple[Hashable, bool]] = Counter()

    def diagnoses(self, patience: float = math.inf) -> Iterator[HittingSet[S]]:
        """The minimal diagnoses that the answers leave, likeliest first."""
        if self._search:
            return self._search(self.problem, self.progress)
        return lazy_search(
            self.problem, self.progress, source=self.source, known=self.conflicts, patience=patience
        )

    def certain(self) -> frozenset[S]:
        """Suspects that are known to be in every diagnosis."""
        return frozenset().union(*(conflict for conflict in self.conflicts if len(conflict) == 1))

    def learn(self, question: Measurement[S], holds: bool) -> None:
        statement, problem = question.statement, self.problem
        is_suspect = statement in problem.position
        if holds:
            self.problem = replace(
                problem,
                suspects=tuple(suspect for suspect in problem.suspects if suspect != statement),
                entailed=problem.entailed | {statement},
            )
            self.conflicts.update([one - {statement} for one in self.conflicts.holding(statement)])
            if question.support:
                self.vouched |= question.support
                self.conflicts.add(question.conflict - question.support - {statement})
        else:
            self.problem = replace(problem, not_entailed=(*problem.not_entailed, statement))
            if is_suspect or question.support:
                self.conflicts.add(frozenset([statement]) if is_suspect else question.support)
        if is_suspect and self._kind_of:
            self._tallies[self._kind_of(statement), holds] += 1

    def hunch(self, suspect: S) -> float:
        """How likely the suspect is to be faulty, for the choice of a question."""
        if self._kind_of is None:
            return self._hunch(suspect)
        # Questions are chosen to be open either way, so a surplus of "no" marks a weak kind.
        kind, tallies = self._kind_of(suspect), self._tallies
        return self._hunch(suspect) * (3 + tallies[kind, False]) / (3 + tallies[kind, True])

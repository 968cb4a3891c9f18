"""Conflicts of a large inconsistent ontology, sought first among axioms like those already in one.

No module cuts such a problem down, and each check of the whole tends to give one conflict.
"""

from collections.abc import Iterable

from ontodebug_py.debugger.analysis.engine import Case
from ontodebug_py.diagnosis.problem import DiagnosisProblem
from ontodebug_py.diagnosis.sources import ConflictSource, Lemma
from ontodebug_py.owl.shapes import shapes
from ontodebug_py.owl.terms import Term

_FEWEST_SUSPECTS = 500
_LARGEST_SHARE = 0.25


def source_for(case: Case) -> ConflictSource[Term]:
    is_small = len(case.problem.suspects) < _FEWEST_SUSPECTS
    if is_small or case.checker.consistent or case.checker.only_dl:
        return case.source
    return _NearbyFirst(case.source, case.problem.suspects)


class _NearbyFirst(ConflictSource[Term]):
    def __init__(self, source: ConflictSource[Term], suspects: Iterable[Term]) -> None:
        super().__init__(source.find_conflicts)
        self._source = source
        self._near: set[Term] = set()
        self._of_shape: dict[Term, list[Term]] = {}
        for suspect in suspects:
            for shape in shapes(suspect):
                self._of_shape.setdefault(shape, []).append(suspect)

    def conflicts(
        self, problem: DiagnosisProblem[Term], removed: frozenset[Term]
    ) -> list[frozenset[Term]]:
        far = self._far(problem)
        if far and (found := self._source.conflicts(problem, removed | far)):
            return found
        found = self._source.conflicts(problem, removed)
        for axiom in frozenset().union(*found):
            self._near.add(axiom)
            self._near.update(*(self._of_shape.pop(shape, ()) for shape in shapes(axiom)))
        return found

    def hints(
        self, problem: DiagnosisProblem[Term], removed: frozenset[Term]
    ) -> list[frozenset[Term]]:
        return self._source.hints(problem, removed | self._far(problem))

    def minimal(
        self, problem: DiagnosisProblem[Term], conflict: frozenset[Term]
    ) -> frozenset[Term]:
        return self._source.minimal(problem, conflict)

    def lemmas(
        self, problem: DiagnosisProblem[Term], conflict: frozenset[Term]
    ) -> Iterable[Lemma[Term]]:
        return self._source.lemmas(problem, conflict)

    def _far(self, problem: DiagnosisProblem[Term]) -> frozenset[Term]:
        """The suspects that a first look leaves out, if that saves much."""
        is_worth_it = 0 < len(self._near) < _LARGEST_SHARE * len(problem.suspects)
        return frozenset(problem.position.keys() - self._near if is_worth_it else ())

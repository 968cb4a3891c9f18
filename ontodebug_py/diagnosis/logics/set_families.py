"""The plainest logic: the conflicts are listed, so diagnoses are a family's minimal hitting sets.

>>> from ontodebug_py.diagnosis.searches.rbf_hs import rbf_hs
>>> problem = hitting_set_problem([{"a", "b"}, {"b", "c"}, {"c", "d"}], {"b": 0.3, "c": 0.2})
>>> [sorted(found.components) for found in rbf_hs(problem)]
[['b', 'c'], ['b', 'd'], ['a', 'c']]
"""

from collections.abc import Collection, Iterable, Mapping
from typing import Any, Generic

from ontodebug_py.diagnosis.problem import DiagnosisProblem, S
from ontodebug_py.errors import InputError
from ontodebug_py.progress import SILENT, Progress


class SetFamily(Generic[S]):
    """A checker. Elements are faulty together if they cover a set of the family.

    Elements that are not faulty entail only themselves.
    """

    def __init__(self, sets: Iterable[Iterable[S]], progress: Progress = SILENT) -> None:
        self._progress = progress
        self._has_empty_set = False
        # A set is covered only if any one of its members is there, so it is filed under just one.
        self._filed: dict[S, list[frozenset[S]]] = {}
        for members in map(frozenset, sets):
            if members:
                self._filed.setdefault(next(iter(members)), []).append(members)
            else:
                self._has_empty_set = True

    def is_faulty(self, sentences: frozenset[S], forbidden: Collection[S]) -> bool:
        self._progress.reasoner_called()
        if self._has_empty_set or not sentences.isdisjoint(forbidden):
            return True
        return any(
            members <= sentences for one in sentences for members in self._filed.get(one, ())
        )

    def entails(self, sentences: frozenset[S], statement: S) -> bool:
        return self.is_faulty(sentences, (statement,))


def hitting_set_problem(
    sets: Iterable[Iterable[S]],
    probabilities: Mapping[S, float] | None = None,
    progress: Progress = SILENT,
) -> DiagnosisProblem[S]:
    """The problem whose minimal diagnoses are the minimal hitting sets of `sets`."""
    family = [frozenset(members) for members in sets]
    elements = frozenset[S]().union(*family)
    if strangers := [element for element in probabilities or () if element not in elements]:
        raise InputError(
            f"{strangers[0]!r} has a probability but is in none of the sets. "
            "Correct it, or leave it out."
        )
    checker = SetFamily(family, progress)
    return DiagnosisProblem(
        _in_fixed_order(elements), checker, probabilities=dict(probabilities or {})
    )


def _in_fixed_order(elements: Iterable[Any]) -> tuple[Any, ...]:
    by_text = sorted(elements, key=repr)
    try:
        return tuple(sorted(by_text))
    except TypeError:
        return tuple(by_text)

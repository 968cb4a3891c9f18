"""The paper's two ways to choose a question: split-in-half (SPL) and entropy (ENT).

Both ask about a suspect that some leading diagnoses blame and others spare. Those that spare it
predict "yes". Those that blame it predict "no", being minimal. So either answer rules one out.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Generic, Protocol

from ontodebug_py.diagnosis.problem import HittingSet, S, normalised
from ontodebug_py.diagnosis.space import DiagnosisSpace, Measurement

_MOST_LEADING = 1_000


class Strategy(Protocol[S]):
    def __call__(self, space: DiagnosisSpace[S]) -> Measurement[S] | None:
        """The next question. None if one diagnosis is left, or all that could help were skipped."""


@dataclass(frozen=True)
class _Halving(Generic[S]):
    weigh: Callable[[Sequence[HittingSet[S]]], list[float]]
    leading: int

    def __call__(self, space: DiagnosisSpace[S]) -> Measurement[S] | None:
        search = space.diagnoses()
        diagnoses = list(islice(search, self.leading))
        # If skips have used up the questions about these, look further down the list.
        while not (question := self._best(space, diagnoses)):
            more = list(islice(search, len(diagnoses))) if len(diagnoses) < _MOST_LEADING else []
            if not more:
                return None
            diagnoses += more
        return question

    def _best(
        self, space: DiagnosisSpace[S], diagnoses: list[HittingSet[S]]
    ) -> Measurement[S] | None:
        shares: dict[S, list[float]] = {}
        for diagnosis, share in zip(diagnoses, self.weigh(diagnoses), strict=True):
            for suspect in diagnosis.components - space.skipped:
                shares.setdefault(suspect, []).append(share)
        telling = [suspect for suspect, blame in shares.items() if len(blame) < len(diagnoses)]
        if not telling:
            return None
        in_order = space.problem.in_order(telling)
        return Measurement(min(in_order, key=lambda s: round(abs(sum(shares[s]) - 0.5), 12)))


def entropy(leading: int = 10) -> Strategy[S]:
    """The question with the highest information gain: "no" is as near to even odds as can be."""
    return _Halving(normalised, leading)


def split_in_half(leading: int = 10) -> Strategy[S]:
    """The question that rules out the most leading diagnoses in the worst case."""
    return _Halving(lambda diagnoses: [1 / len(diagnoses) for _ in diagnoses], leading)

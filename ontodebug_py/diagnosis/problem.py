"""The diagnosis problem ⟨K, B, P, N⟩ over sentences of any monotonic logic."""

import math
from collections.abc import Collection, Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Generic, Protocol, TypeVar

from ontodebug_py.errors import InputError

S = TypeVar("S", bound=Hashable)
S_contra = TypeVar("S_contra", bound=Hashable, contravariant=True)

DEFAULT_PROBABILITY = 0.01

# Costs are whole numbers, so that their sums and ties are exact in any order.
COST_SCALE = 10**9


class Checker(Protocol[S_contra]):
    """A monotonic logic: a superset of a faulty set is faulty, and entails no less."""

    def is_faulty(self, sentences: frozenset[S_contra], forbidden: Collection[S_contra]) -> bool:
        """Whether `sentences` are contradictory, or entail one of `forbidden`."""

    def entails(self, sentences: frozenset[S_contra], statement: S_contra) -> bool:
        """Whether `statement` follows from `sentences`."""


@dataclass(frozen=True)
class HittingSet(Generic[S]):
    """A minimal set of suspects whose removal leaves no conflict."""

    components: frozenset[S]
    cost: int


@dataclass(frozen=True)
class DiagnosisProblem(Generic[S]):
    """Suspects K, trusted background B, statements that must hold P and must not follow N.

    `probabilities` gives each suspect's chance of being faulty, strictly between 0 and 0.5.
    The order of `suspects` breaks ties.
    """

    suspects: tuple[S, ...]
    checker: Checker[S]
    background: frozenset[S] = frozenset()
    entailed: frozenset[S] = frozenset()
    not_entailed: tuple[S, ...] = ()
    probabilities: Mapping[S, float] = field(default_factory=dict)

    def __post_init__(self) -> None:
        for suspect, probability in self.probabilities.items():
            if not 0 < probability < 0.5:
                raise InputError(
                    f"The fault probability of {suspect} is {probability}. "
                    "It must lie strictly between 0 and 0.5."
                )

    @cached_property
    def trusted(self) -> frozenset[S]:
        """B ∪ P."""
        return self.background | self.entailed

    @cached_property
    def position(self) -> Mapping[S, int]:
        """Each suspect's place in `suspects`."""
        return {suspect: place for place, suspect in enumerate(self.suspects)}

    def in_order(self, suspects: Iterable[S]) -> list[S]:
        return sorted(suspects, key=self.position.__getitem__)

    def is_conflict(self, suspects: Iterable[S]) -> bool:
        """Whether these suspects hold a conflict, minimal or not."""
        return self.checker.is_faulty(self.trusted.union(suspects), self.not_entailed)

    def probability_of(self, suspect: S) -> float:
        return self.probabilities.get(suspect, DEFAULT_PROBABILITY)

    def cost_of(self, suspect: S) -> int:
        """log((1 − p) / p), scaled: the likelier the fault, the lower its cost."""
        probability = self.probability_of(suspect)
        return max(1, round(COST_SCALE * math.log((1 - probability) / probability)))

    def diagnosis(self, components: Iterable[S]) -> HittingSet[S]:
        members = frozenset(components)
        return HittingSet(members, sum(map(self.cost_of, members)))

    def probability(self, diagnosis: HittingSet[S]) -> float:
        """The chance that exactly these suspects are faulty (the paper's equation 1)."""
        all_sound = math.fsum(math.log1p(-self.probability_of(s)) for s in self.suspects)
        return math.exp(all_sound - diagnosis.cost / COST_SCALE)


def normalised(diagnoses: Collection[HittingSet[S]]) -> list[float]:
    """The diagnoses' probabilities, given that one of them is the actual one."""
    least = min((diagnosis.cost for diagnosis in diagnoses), default=0)
    odds = [math.exp((least - diagnosis.cost) / COST_SCALE) for diagnosis in diagnoses]
    total = math.fsum(odds)
    return [share / total for share in odds]

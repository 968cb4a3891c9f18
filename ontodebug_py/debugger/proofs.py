"""A conflict as steps that can be followed one by one."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ontodebug_py.debugger.display import Displayed, Line
from ontodebug_py.debugger.results import Axiom, Conflict


@dataclass(frozen=True)
class ProofStep:
    """Each premise is an axiom of the conflict, or the conclusion of an earlier step."""

    conclusion: Axiom
    premises: tuple[Axiom, ...]
    sentence: str  # The conclusion in English.


@dataclass(frozen=True)
class Proof(Displayed):
    """The last step concludes what the conflict does. To leave OWL 2 DL takes no steps."""

    conflict: Conflict
    steps: tuple[ProofStep, ...]

    def _lines(self) -> Iterator[Line]:
        if not self.steps:
            yield from self.conflict._lines()
            return
        yield next(self.conflict._lines())
        for number, step, origins in next(numbered([self])):
            yield 1, f"{number}. {step.sentence}"
            for premise, origin in zip(step.premises, origins, strict=True):
                yield 2, f"{premise}  [step {origin}]" if origin else premise._cited
        if self.conflict.clash:
            yield 1, self.conflict.clash


class Numbered(NamedTuple):
    """`origins` has the number of the step behind each premise, or 0 for an axiom."""

    number: int
    step: ProofStep
    origins: tuple[int, ...]


def numbered(proofs: Iterable[Proof]) -> Iterator[list[Numbered]]:
    """For each proof, the steps that no earlier one has. Numbers run on from proof to proof."""
    known: dict[tuple[str, frozenset[tuple[str, int]]], int] = {}
    for proof in proofs:
        concluded: dict[str, int] = {}
        new = []
        for step in proof.steps:
            premises = [premise.functional for premise in step.premises]
            origins = tuple(concluded.get(premise, 0) for premise in premises)
            key = step.conclusion.functional, frozenset(zip(premises, origins, strict=True))
            if key not in known:
                known[key] = len(known) + 1
                new.append(Numbered(len(known), step, origins))
            concluded[key[0]] = known[key]
        yield new

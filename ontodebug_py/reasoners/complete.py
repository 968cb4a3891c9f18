"""The complete reasoners, behind one question: which of these goals do the axioms refute?"""

import math
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from typing import Protocol

from ontodebug_py.errors import Notice, UndecidedError
from ontodebug_py.owl.terms import THING, Term
from ontodebug_py.progress import Progress
from ontodebug_py.reasoners.java.messages import Ruling
from ontodebug_py.reasoners.java.process import JAVA, Java, StalledError
from ontodebug_py.reasoners.rewriting.query import Query, RefusedError

__all__ = ["EitherReasoner", "JavaReasoner", "Reasoner", "RefusedError"]

TITLES = {"hermit": "HermiT", "pellet": "Pellet"}

_FIRST_PATIENCE = 20.0  # Seconds on one goal before the other reasoner gets its turn.
_AXIOMS_PER_SECOND = 2_000  # Loading is allowed this much on top.
_BRIEF_AXIOMS = 3_000
_GOALS_PER_STEP = 50


class Reasoner(Protocol):
    def refuted(
        self, axioms: Collection[Term], goals: Sequence[Term], stop_at_first: bool = False
    ) -> list[Term]:
        """The refuted goals in their order, or just `[THING]` if the axioms are inconsistent."""


@dataclass
class JavaReasoner:
    """HermiT or Pellet."""

    name: str
    progress: Progress
    memory: int | None = None
    java: Java = JAVA
    patience: float = math.inf
    warn: Callable[[Notice], None] | None = None

    def refuted(
        self, axioms: Collection[Term], goals: Sequence[Term], stop_at_first: bool = False
    ) -> list[Term]:
        from ontodebug_py.reasoners.rewriting.asking import Asker

        asker = Asker(self._ask, self.progress, self.warn, is_pellet=self.name == "pellet")
        return asker.refuted(axioms, goals, stop_at_first)

    def _ask(self, query: Query, stop_at_first: bool) -> list[Term]:
        self.progress.reasoner_called()
        title, found = TITLES[self.name], []
        axioms, goals = query.axioms, query.goals or [THING]
        patience = self.patience + len(axioms) / _AXIOMS_PER_SECOND
        with self.java.borrowed(self.memory, len(axioms) < _BRIEF_AXIOMS, self.progress) as java:
            java.send(self.name, axioms, goals, stop_at_first)
            for done, goal in enumerate(goals, 1):
                ruling, detail = java.receive(self.progress, patience)
                if done % _GOALS_PER_STEP == 0:
                    self.progress.step(f"{title} has checked {done:,} of {len(goals):,} classes")
                if ruling is Ruling.OUT_OF_MEMORY:
                    raise UndecidedError(f"{title} ran out of memory. Give it more with --memory.")
                if ruling is Ruling.INCONSISTENT:
                    return [THING]
                if ruling is Ruling.REFUTED:
                    found.append(goal)
                if ruling is Ruling.REFUSED or (found and stop_at_first):
                    break
        if ruling is Ruling.REFUSED:
            raise RefusedError(f"{title} refuses the ontology: {' '.join(detail.split())[:300]}")
        return found


class EitherReasoner:
    """HermiT, and Pellet where HermiT stalls or refuses. They take turns, each twice as long."""

    def __init__(
        self,
        progress: Progress,
        warn: Callable[[Notice], None],
        memory: int | None = None,
        java: Java = JAVA,
        patience: float = _FIRST_PATIENCE,
    ) -> None:
        self._reasoners = [JavaReasoner(name, progress, memory, java, warn=warn) for name in TITLES]
        self._warn = warn
        self._patience = patience

    def refuted(
        self, axioms: Collection[Term], goals: Sequence[Term], stop_at_first: bool = False
    ) -> list[Term]:
        turns, patience = list(self._reasoners), self._patience
        refusal: RefusedError | None = None
        while turns:
            reasoner = turns.pop(0)
            reasoner.patience = patience if turns else math.inf
            try:
                return reasoner.refuted(axioms, goals, stop_at_first)
            except StalledError:
                cause = f"{TITLES[reasoner.name]} stalled"
                turns.append(reasoner)
                patience *= math.sqrt(2)
            except RefusedError as error:
                refusal = refusal or error
                cause = str(error).rstrip(".")
            if turns:
                self._warn(Notice("reasoner-changed", f"{cause}. Trying {TITLES[turns[0].name]}."))
        raise refusal or AssertionError("Only a refusal ends a reasoner's turns.")

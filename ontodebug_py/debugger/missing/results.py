"""The answer to "why is this not inferred?"."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from ontodebug_py.debugger.display import Displayed, Line
from ontodebug_py.debugger.results import Axiom, Conflict


@dataclass(frozen=True)
class Remark:
    """One line of an outline: a label with its `axiom`, or else a sentence."""

    depth: int
    kind: Literal["known", "used", "met", "unmet", "note"]
    text: str
    axiom: Axiom | None = None

    def __str__(self) -> str:
        return f"{self.text}: {self.axiom._cited}" if self.axiom else self.text


@dataclass(frozen=True)
class Missing(Displayed):
    """Whether a statement follows, how far the reasoning gets, and what would complete it.

    Each set of `would_follow_with` is enough by itself, and has its sentence in `reasons`. If the
    statement itself would cause a fault, there are none, and `conflict` shows that fault.
    """

    statement: Axiom
    follows: bool | None  # None if it is undecided.
    would_follow_with: tuple[tuple[Axiom, ...], ...] = ()
    reasons: tuple[str, ...] = ()
    account: tuple[Remark, ...] = ()
    conflict: Conflict | None = None
    stopped: str | None = None

    @property
    def complete(self) -> bool:
        return self.stopped is None

    def _lines(self) -> Iterator[Line]:
        verdict = {True: "follows", False: "does not follow", None: "is not shown to follow"}
        yield 0, f"{self.statement} {verdict[self.follows]}."
        yield from ((1 + remark.depth, str(remark)) for remark in self.account)
        if self.conflict:
            yield from self.conflict._lines()
        for place, axioms in enumerate(self.would_follow_with):
            yield 0, "Or with:" if place else "It would follow with:"
            yield from ((1, axiom.text) for axiom in axioms)
            yield 2, self.reasons[place]
        if self.stopped:
            yield 0, f"Stopped early, so this may not be all. {self.stopped}"

"""The parts that a report is made of. Text, Markdown and HTML each set the same parts.

A plain `str` holds our own words only. Whatever comes from a user is one of the other spans, so
that each format can keep it from being read as markup.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal

from ontodebug_py.debugger.proofs import Numbered
from ontodebug_py.debugger.results import Axiom, Conflict, Conflicts, Diagnosis, Entity, Step


@dataclass(frozen=True)
class Quoted:
    """A file name or a message."""

    text: str


@dataclass(frozen=True)
class Command:
    text: str


Span = str | Quoted | Command | Entity | Axiom
Line = tuple[Span, ...]
Tone = Literal["good", "bad", "unsure", "neutral"]


@dataclass(frozen=True)
class Verdict:
    tone: Tone
    line: Line


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Paragraph:
    line: Line
    quiet: bool = False


@dataclass(frozen=True)
class Bullet:
    """An item of a list. If its line ends with an axiom, that axiom's place is shown too."""

    line: Line
    mark: str = ""
    notes: tuple[Line, ...] = ()
    depth: int = 0

    @property
    def axiom(self) -> Axiom | None:
        return self.line[-1] if isinstance(self.line[-1], Axiom) else None


@dataclass(frozen=True)
class Listing:
    rows: tuple[Bullet, ...]


@dataclass(frozen=True)
class Overlap:
    """The axioms that several conflicts share, most shared first."""

    shared: Listing
    conflicts: Conflicts
    noun: str


@dataclass(frozen=True)
class Explanation:
    """One conflict or justification: what it does, and its steps."""

    noun: str
    number: int  # 0 for one that stands alone.
    claim: Line
    conflict: Conflict
    steps: tuple[Step, ...]  # Those that are shown.
    remark: Line
    proof: tuple[Numbered, ...] = ()  # Those that are shown, and not by an earlier explanation.

    @property
    def trusted(self) -> set[Axiom]:
        return {step.axiom for step in self.conflict.steps if step.trusted}

    @property
    def cited(self) -> list[Axiom]:
        """The axioms that are shown: by the proof if there is one, and else by the outline."""
        premises = [premise for one in self.proof for premise in one.step.premises]
        return premises or [step.axiom for step in self.steps]

    @property
    def label(self) -> str:
        return f"{self.noun} {self.number}" if self.number else self.noun


@dataclass(frozen=True)
class Choices:
    diagnoses: tuple[Diagnosis, ...]


@dataclass(frozen=True)
class Legend:
    """The ids behind the labels just shown."""

    entities: tuple[Entity, ...]


@dataclass(frozen=True)
class Verbatim:
    lines: tuple[str, ...]
    language: Literal["diff", "text"]


Block = (
    Verdict | Heading | Paragraph | Listing | Overlap | Explanation | Choices | Legend | Verbatim
)


@dataclass(frozen=True)
class Limits:
    """How much a format has room for. What is cut is always said. None is for no limit."""

    rows: int
    consequences: int
    ranked: int | None
    examples: int  # Conflicts that a check came across.
    results: int | None  # Conflicts or diagnoses that were asked for, answers, and faults.
    lines: int  # Of a diff.


def sole_source(blocks: Iterable[Block], sources: tuple[str, ...]) -> str | None:
    """The file that was debugged, if every axiom shown is from it."""
    named = {axiom.source for block in blocks for axiom in _axioms(block)}.union(sources) - {None}
    return sources[0] if sources and len(named) == 1 else None


def _axioms(block: Block) -> Iterator[Axiom]:
    match block:
        case Listing(rows):
            yield from (row.axiom for row in rows if row.axiom)
        case Overlap(_, conflicts):
            yield from (axiom for conflict in conflicts for axiom in conflict.axioms)
        case Explanation(steps=steps):
            yield from (*(step.axiom for step in steps), *block.cited)
        case Choices(diagnoses):
            yield from (axiom for diagnosis in diagnoses for axiom in diagnosis.axioms)

"""The values that the API returns. They hold text, and need no reasoner to be shown."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from pathlib import Path
from typing import ClassVar, Literal, TypeVar, overload

from ontodebug_py.debugger.display import Displayed, Line, first_few
from ontodebug_py.owl.terms import Term
from ontodebug_py.owl.wording.plurals import counted, plural

_DEEPEST = 20

_Item = TypeVar("_Item", bound=Displayed)


@dataclass(frozen=True)
class Entity:
    """A class, property or individual. `name` is its label, if it has one."""

    iri: str
    name: str
    identifier: str
    definition: str | None = None

    def __str__(self) -> str:
        return self.name


@dataclass(frozen=True)
class Axiom(Displayed):
    """An axiom of a file, or a statement that is in none: then `source` is None."""

    text: str  # Manchester syntax, with labels.
    functional: str
    source: str | None
    line: int | None
    path: Path | None = field(repr=False)
    sentence: str | None = field(repr=False)  # Plain English, where that is as clear.
    entities: tuple[Entity, ...] = field(repr=False)
    _term: Term = field(repr=False)

    def __str__(self) -> str:
        return self.text

    @property
    def _cited(self) -> str:
        place = f"{self.source}, line {self.line}" if self.line else self.source
        return f"{self.text}  [{place}]" if place else self.text

    def _lines(self) -> Iterator[Line]:
        yield 0, self._cited


@dataclass(frozen=True)
class Step:
    """One line of a conflict's outline. A `trusted` axiom takes part, but is no suspect."""

    depth: int
    axiom: Axiom
    trusted: bool


@dataclass(frozen=True)
class Conflict(Displayed):
    """A minimal set of suspects that cannot all be right.

    `subject` is the class or property that they make unsatisfiable, or the statement that they
    entail. "outside-dl" is for mappings that take trusted ontologies out of OWL 2 DL.
    """

    axioms: tuple[Axiom, ...]
    kind: Literal["class", "property", "inconsistency", "entailment", "outside-dl"]
    subject: Entity | Axiom | None
    steps: tuple[Step, ...] = field(repr=False)
    clash: str | None = field(default=None, compare=False, repr=False)  # In one sentence.

    def _lines(self) -> Iterator[Line]:
        harm = {
            "class": f"{self.subject} is unsatisfiable",
            "property": f"{self.subject} can never be used",
            "inconsistency": "The ontology is inconsistent",
            "entailment": f"{self.subject} follows",
            "outside-dl": "The ontology is outside OWL 2 DL",
        }[self.kind]
        yield 0, f"{harm}:" if self.steps else f"{harm} in every ontology."
        for step in self.steps:
            yield (
                min(step.depth, _DEEPEST) + 1,
                step.axiom._cited + (" (trusted)" if step.trusted else ""),
            )
        if self.clash:
            yield 1, self.clash


@dataclass(frozen=True)
class Diagnosis(Displayed):
    """A minimal set of axioms whose removal leaves no conflict."""

    axioms: tuple[Axiom, ...]
    probability: float  # Normalised over the diagnoses listed with it. It only ranks them.
    # The first of a list names its likeliest axiom, and says why, where the priors are our own.
    first_suspect: Axiom | None = field(default=None, compare=False, repr=False)
    reason: str | None = field(default=None, compare=False, repr=False)

    def _lines(self) -> Iterator[Line]:
        yield 0, f"Remove {counted(len(self.axioms), 'axiom')}:"
        yield from ((1, axiom._cited) for axiom in self.axioms)


@dataclass(frozen=True)
class Root:
    """A class or property that is unsatisfiable in its own right, and those that follow it."""

    entity: Entity
    consequences: tuple[Entity, ...]


@dataclass(frozen=True)
class Stats:
    seconds: float
    reasoner_calls: int
    peak_nodes: int


def _ranked(conflicts: Iterable[Conflict]) -> tuple[tuple[Axiom, int], ...]:
    return tuple(Counter(axiom for one in conflicts for axiom in one.axioms).most_common())


@dataclass(frozen=True)
class Check(Displayed):
    """What is wrong, if anything. If `stopped` says why, these are the faults found until then."""

    axioms: int
    consistent: bool | None  # None if it was stopped before even this was known.
    unsatisfiable: tuple[Entity, ...] = ()
    roots: tuple[Root, ...] = ()  # Of classes, those with the most consequences first.
    unsatisfiable_properties: tuple[Entity, ...] = ()  # Only where they are required not to be.
    unwanted: tuple[Axiom, ...] = ()  # Statements that must not follow, but do.
    missing: tuple[Axiom, ...] = ()  # Statements that must hold, but do not follow.
    conflicts: tuple[Conflict, ...] = ()  # One for each root and other fault: not all there are.
    new_in_conflicts: tuple[Axiom, ...] | None = None  # With `since`.
    stopped: str | None = None
    merged: tuple[tuple[Entity, ...], ...] = ()  # With `distinct`: names that mean the same.

    @property
    def complete(self) -> bool:
        return self.stopped is None

    @property
    def faulty(self) -> bool:
        faults = (self.unsatisfiable, self.unsatisfiable_properties, self.unwanted, self.missing)
        return self.consistent is False or any(faults) or bool(self.conflicts or self.merged)

    @property
    def ok(self) -> bool:
        return self.complete and not self.faulty

    @property
    def ranking(self) -> tuple[tuple[Axiom, int], ...]:
        """Each axiom with the number of `conflicts` that it takes part in, most first."""
        return _ranked(self.conflicts)

    def _lines(self) -> Iterator[Line]:
        verdict = "faults found" if self.faulty else "no faults" if self.complete else "no verdict"
        yield 0, f"Checked {counted(self.axioms, 'axiom')}: {verdict}."
        yield from _interruption(self.stopped)
        if self.consistent is False and not self.conflicts:
            yield 0, "The ontology is inconsistent."
        for root in self.roots:
            after = f", and with it {first_few(root.consequences)}" if root.consequences else ""
            yield 0, f"Root class: {root.entity}{after}"
        lists = {
            "Unsatisfiable classes": () if self.roots else self.unsatisfiable,
            "Unsatisfiable properties": self.unsatisfiable_properties,
            "Must not follow, but does": self.unwanted,
            "Must follow, but does not": self.missing,
            "New, and in a conflict": self.new_in_conflicts,
        }
        yield from ((0, f"{title}: {first_few(items)}") for title, items in lists.items() if items)
        yield from ((0, f"Mean the same: {first_few(group)}") for group in self.merged)
        for conflict in self.conflicts:
            yield from conflict._lines()


def _interruption(stopped: str | None) -> Iterator[Line]:
    if stopped:
        yield 0, f"Stopped early, so this may not be all. {stopped}"


@dataclass(frozen=True)
class _Listing(Displayed, Sequence[_Item]):
    items: tuple[_Item, ...]
    complete: bool
    stopped: str | None = None

    _NOUN: ClassVar[str]

    @overload
    def __getitem__(self, place: int) -> _Item: ...
    @overload
    def __getitem__(self, place: slice) -> Sequence[_Item]: ...
    def __getitem__(self, place: int | slice) -> _Item | Sequence[_Item]:
        return self.items[place]

    def __iter__(self) -> Iterator[_Item]:
        return iter(self.items)

    def __len__(self) -> int:
        return len(self.items)

    def _lines(self) -> Iterator[Line]:
        more = "" if self.complete or self.stopped else ", and there are more"
        yield 0, f"{counted(len(self), self._NOUN)}{more}."
        yield from _interruption(self.stopped)
        for item in self.items:
            yield from item._lines()


class Conflicts(_Listing[Conflict]):
    """`complete` says that there are no others. `stopped` says why the search ended early."""

    _NOUN = "conflict"

    @property
    def ranking(self) -> tuple[tuple[Axiom, int], ...]:
        """Each axiom with the number of these conflicts that it takes part in, most first."""
        return _ranked(self.items)


@dataclass(frozen=True)
class Count(Displayed):
    """How many diagnoses there are. If it was `stopped`, at least that many, of these sizes."""

    count: int
    min_size: int
    max_size: int
    stopped: str | None = None

    @property
    def complete(self) -> bool:
        return self.stopped is None

    def _lines(self) -> Iterator[Line]:
        least = "" if self.min_size == self.max_size else f"{self.min_size:,} to "
        sizes = f" of {least}{counted(self.max_size, 'axiom')}" if self.count else ""
        # Python refuses to spell an integer of over 4,300 digits, and a count can have more.
        noun = plural("diagnosis", self.count)
        yield 0, f"{'At least ' if self.stopped else ''}{Decimal(self.count):,} {noun}{sizes}."
        yield from _interruption(self.stopped)


class Diagnoses(_Listing[Diagnosis]):
    """`complete` says that there are no others. `stopped` says why the search ended early."""

    _NOUN = "diagnosis"


@dataclass(frozen=True)
class Suggestion(Displayed):
    """What a faulty axiom may have been meant to say. With it, the ontology is sound."""

    statement: Axiom
    replaces: Axiom
    change: str  # Only what differs.
    reason: str

    def _lines(self) -> Iterator[Line]:
        yield 0, f"{self.change}, in {self.replaces._cited}"


@dataclass(frozen=True)
class Question(Displayed):
    """Is the statement true of the world that the ontology describes?

    With `alike`, is any of those true? With `suggestions`, are they all? `statement` is the first.
    """

    number: int
    statement: Axiom
    english: str | None  # None where the axiom itself is the clearer question.
    alike: tuple[Axiom, ...] = ()
    suggestions: tuple[Suggestion, ...] = ()

    @property
    def replaces(self) -> Axiom | None:
        """The faulty axiom whose place the statement takes after a yes."""
        return self.suggestions[0].replaces if self.suggestions else None

    def __str__(self) -> str:
        """Without the question mark."""
        return self.english.removesuffix("?") if self.english else self.statement.text

    def _lines(self) -> Iterator[Line]:
        yield 0, f"{self.number}. {self}?"
        for suggestion in self.suggestions:
            yield from ((1, text) for _, text in suggestion._lines())
        if not self.suggestions:
            yield from ((1, axiom._cited) for axiom in self.alike or (self.statement,))


@dataclass(frozen=True)
class Answer:
    statement: Axiom
    holds: bool | None  # None for a question that was skipped, or a group that was left open.
    alike: tuple[Axiom, ...] = ()  # All statements that the answer is about, if it is for a group.
    replaces: Axiom | None = None  # For a suggestion or correction.


@dataclass(frozen=True)
class Outlook:
    """How far a session has come. More conflicts may turn up as these are settled."""

    found: tuple[Axiom, ...]  # Known to be faulty.
    open_faults: int  # Independent groups of conflicts that still need answers.
    open_suspects: int  # The axioms in them.


@dataclass(frozen=True)
class Fault:
    """A faulty axiom: `rejected` outright, or else inferred by elimination."""

    axiom: Axiom
    rejected: bool
    replacements: tuple[Axiom, ...] = ()  # Its sound parts, or its mend.
    mended: bool = False  # Whether the user accepted or typed the replacement.


@dataclass(frozen=True)
class Written:
    """A repaired file, and the unified diff from its original."""

    path: Path
    source: str
    diff: str = field(repr=False)


@dataclass(frozen=True)
class Upstream:
    """Faulty axioms in someone else's file. `ontology` shows their harm, and needs no import."""

    source: str
    iri: str | None
    version: str | None
    axioms: tuple[Axiom, ...]
    ontology: str = field(repr=False)  # In functional syntax.

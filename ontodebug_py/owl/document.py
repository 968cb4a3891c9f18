"""One ontology file as it was read, and the changes that can be made to it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from pathlib import Path
from typing import Protocol

from ontodebug_py.errors import Notice
from ontodebug_py.owl.terms import Term


class Syntax(StrEnum):
    RDF_XML = "RDF/XML"
    OWL_XML = "OWL/XML"
    FUNCTIONAL = "functional syntax"
    MANCHESTER = "Manchester syntax"
    TURTLE = "Turtle"
    N_TRIPLES = "N-Triples"
    TRIG = "TriG"
    N_QUADS = "N-Quads"
    JSON_LD = "JSON-LD"
    OBO = "OBO"

    @property
    def equates_only_pairs(self) -> bool:
        """Whether it takes two statements to say that three things are the same."""
        return self not in (Syntax.OWL_XML, Syntax.FUNCTIONAL, Syntax.MANCHESTER)


@dataclass(frozen=True)
class Source:
    """A file's text, with its own line ends, and what it takes to turn it back into its bytes."""

    name: str  # What messages call the file.
    text: str = field(repr=False)
    base: str  # The IRI that relative IRIs resolve against.
    path: Path | None = None
    encoding: str = "utf-8"
    byte_order_mark: bytes = b""
    gzipped: bool = False
    warnings: tuple[Notice, ...] = ()
    # The file's bytes, where encoding the text would not give them back, as with gzip.
    stored: bytes | None = field(default=None, repr=False)


@dataclass(frozen=True)
class Context:
    """All that a reading depends on besides the source. A changed file is read in the same one."""

    declared: frozenset[Term] = frozenset()  # By the other files.
    fetch: Callable[[str], bytes] | None = None  # For JSON-LD contexts.
    scope: str = ""  # Ends each anonymous individual's label, to keep those of two files apart.


@dataclass(frozen=True)
class Change:
    """What a repair does to one file.

    Each key of `replaced` goes, with all its annotated copies. The axioms of its value, often none,
    take its place and inherit its annotations.
    """

    replaced: Mapping[Term, tuple[Term, ...]] = field(default_factory=dict)
    added: tuple[Term, ...] = ()


class CannotEditError(Exception):
    """The change cannot be made this way. The message says why."""


class Editor(Protocol):
    """Makes the text of a changed file. The caller proves it by reading it back."""

    def edit(self, change: Change) -> str:
        """The user's own text, with only the changed statements touched."""

    def rewrite(self, change: Change) -> str:
        """The whole file written anew in its syntax, annotations included."""


@dataclass(frozen=True, eq=False, repr=False)
class Document:
    """What one file says, without its imports."""

    source: Source
    syntax: Syntax
    editor: Editor
    axioms: Mapping[Term, int]  # Logical axioms in file order, each with its first line (0: none).
    axiom_count: int  # Here copies that differ in their annotations count apart.
    declared: frozenset[Term] = frozenset()
    iri: str | None = None
    version_iri: str | None = None
    imports: tuple[str, ...] = ()
    prefixes: Mapping[str, str] = field(default_factory=dict)  # Names have no colon.
    # Annotation assertions on IRIs: (subject, property, value). A value that is an IRI is an
    # xsd:anyURI literal. Labels and definitions come from these, and an edit must keep them.
    annotations: tuple[tuple[str, str, Term], ...] = ()
    guessed: frozenset[str] = frozenset()  # Undeclared IRIs whose kind was read from their use.
    warnings: tuple[Notice, ...] = ()
    context: Context = field(default_factory=Context)

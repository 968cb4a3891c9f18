"""A mapping as its file states it, whatever the format, and where it stands in the text."""

from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple, Protocol

from ontodebug_py.files.syntaxes.textual.patch import Patch
from ontodebug_py.owl.terms import OWL, RDFS, Kind

SKOS = "http://www.w3.org/2004/02/skos/core#"
SSSOM = "https://w3id.org/sssom/"


class Relation(Enum):
    """How a mapping's first entity stands to its second."""

    SAME = auto()
    NARROWER = auto()
    BROADER = auto()
    DISJOINT = auto()
    INSTANCE_OF = auto()
    HAS_INSTANCE = auto()


PROPERTIES = (Kind.OBJECT_PROPERTY, Kind.DATA_PROPERTY)


class Meaning(NamedTuple):
    """A relation, and the kinds of entity it may join. Of a punned name the earliest is taken."""

    relation: Relation
    kinds: tuple[Kind, ...] = (Kind.CLASS, *PROPERTIES, Kind.NAMED_INDIVIDUAL)


PREDICATES = {
    OWL + "equivalentClass": Meaning(Relation.SAME, (Kind.CLASS,)),
    OWL + "equivalentProperty": Meaning(Relation.SAME, PROPERTIES),
    OWL + "sameAs": Meaning(Relation.SAME, (Kind.NAMED_INDIVIDUAL,)),
    RDFS + "subClassOf": Meaning(Relation.NARROWER, (Kind.CLASS,)),
    RDFS + "subPropertyOf": Meaning(Relation.NARROWER, PROPERTIES),
    SSSOM + "superClassOf": Meaning(Relation.BROADER, (Kind.CLASS,)),
    SKOS + "exactMatch": Meaning(Relation.SAME),
    # SKOS names what the object is: a broad match is broader than the subject.
    SKOS + "broadMatch": Meaning(Relation.NARROWER),
    SKOS + "narrowMatch": Meaning(Relation.BROADER),
}


class Place(Protocol):
    """A mapping's cell or row. Both methods may raise `CannotEditError`."""

    def remove(self, patch: Patch) -> None:
        """Take the mapping out of the text."""

    def narrow(self, patch: Patch, relation: Relation) -> None:
        """Make it state NARROWER or BROADER instead."""


@dataclass(frozen=True)
class Record:
    """One mapping. An entity is an IRI, or "" where the file gives none or an expression."""

    first: str
    second: str
    relation: str  # As it is written.
    meaning: Meaning | None
    confidence: str  # As it is written, or "".
    line: int
    place: Place
    negated: bool = False

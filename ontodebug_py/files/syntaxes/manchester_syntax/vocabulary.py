"""What the names in Manchester syntax mean. The syntax does not say of which kind a name is."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Protocol

from ontodebug_py.errors import Notice
from ontodebug_py.files.syntaxes.notices import summary
from ontodebug_py.files.syntaxes.textual.iris import absolute, expanded
from ontodebug_py.files.syntaxes.textual.tokens import shown, unquoted
from ontodebug_py.owl.document import Source
from ontodebug_py.owl.terms import (
    ANY_LITERAL,
    BOTTOM_PROPERTIES,
    NOTHING,
    OWL,
    PLAIN_LITERAL,
    RDF,
    THING,
    TOP_PROPERTIES,
    XSD,
    Kind,
    Term,
)

KIND_NAMES = {
    Kind.CLASS: "class",
    Kind.OBJECT_PROPERTY: "object property",
    Kind.DATA_PROPERTY: "data property",
    Kind.ANNOTATION_PROPERTY: "annotation property",
    Kind.DATATYPE: "datatype",
    Kind.NAMED_INDIVIDUAL: "individual",
}
_DATATYPES = (OWL + "real", OWL + "rational", RDF + "XMLLiteral", RDF + "langString")
_BUILT_IN = {
    term.text: term.kind
    for term in (THING, NOTHING, ANY_LITERAL, PLAIN_LITERAL, *TOP_PROPERTIES, *BOTTOM_PROPERTIES)
} | dict.fromkeys(_DATATYPES, Kind.DATATYPE)
_WITHOUT_PREFIX = {
    "Thing": THING.text,
    "Nothing": NOTHING.text,
    **{name: XSD + name for name in ("integer", "decimal", "float", "string")},
}
_RIVALS = (
    {Kind.CLASS, Kind.DATATYPE},
    {Kind.OBJECT_PROPERTY, Kind.DATA_PROPERTY, Kind.ANNOTATION_PROPERTY},
)


class BadNameError(Exception):
    """A name means nothing here. The parser adds the place."""


class Vocabulary(Protocol):
    def kinds(self, name: str, among: Sequence[Kind]) -> list[Kind]:
        """Those of the kinds that the name is known to have."""

    def entity(self, name: str, kind: Kind) -> Term:
        """The entity, where its place or its neighbours fix the kind."""

    def undecided(self, name: str, among: Sequence[Kind]) -> Term:
        """The entity, where nothing nearby tells which of the kinds it has."""

    def iri(self, name: str) -> str:
        """The IRI of something that is no entity, such as a facet."""

    def unquoted(self, string: str) -> str:
        """The text that a string in quotes stands for."""


def built_in_kind(iri: str) -> Kind | None:
    return Kind.DATATYPE if iri.startswith(XSD) else _BUILT_IN.get(iri)


class FileVocabulary:
    """The names of a file. Undeclared ones get their kind from their use."""

    def __init__(self, source: Source, prefixes: Mapping[str, str], namespace: str) -> None:
        self.iris: dict[str, str] = {}  # For each name as it is written.
        self.doubted: set[Term] = set()
        self._source = source
        self.prefixes = prefixes
        self._namespace = namespace
        self._declared: dict[str, set[Kind]] = {}
        self._undeclared: dict[Term, str] = {}
        self._learnt: dict[str, set[Kind]] = defaultdict(set)
        self._entities: dict[tuple[str, Kind], Term] = {}
        self._homeless: list[str] = []

    def declare(self, entities: Iterable[Term]) -> None:
        for entity in entities:
            self._declared.setdefault(entity.text, set()).add(entity.kind)
        for name, iri in _WITHOUT_PREFIX.items():
            if self._namespace + name not in self._declared:
                self.iris[name] = iri

    def is_declared(self, entity: Term) -> bool:
        kind, _, iri = entity
        return kind in self._declared.get(iri, ()) or kind is built_in_kind(iri)

    def kinds(self, name: str, among: Sequence[Kind]) -> list[Kind]:
        iri = self.iri(name)
        known = self._declared.get(iri) or (built_in_kind(iri),)
        return [kind for kind in among if kind in known]

    def entity(self, name: str, kind: Kind) -> Term:
        entity = self._entities.get((name, kind))
        if entity is None:
            entity = self._entities[name, kind] = self._used(name, kind)
            self._learnt[entity.text].add(kind)
        return entity

    def undecided(self, name: str, among: Sequence[Kind]) -> Term:
        learnt = self._learnt.get(self.iri(name), ())
        entity = self._used(name, next((kind for kind in among if kind in learnt), among[0]))
        self.doubted.add(entity)
        return entity

    def iri(self, name: str) -> str:
        iri = self.iris.get(name)
        if iri is None:
            iri = self.iris[name] = self._expanded(name)
        return iri

    def unquoted(self, string: str) -> str:
        return unquoted(string)

    def start_again(self) -> bool:
        """Whether a later use has shown a guess to be wrong. If so, forget the guesses."""
        learnt = self._learnt
        wrong = [
            entity
            for entity in self.doubted
            if entity.kind is Kind.OBJECT_PROPERTY
            and Kind.OBJECT_PROPERTY not in learnt[entity.text]
            and Kind.DATA_PROPERTY in learnt[entity.text]
        ]
        if wrong:
            self.doubted, self._undeclared, self._entities = set(), {}, {}
        return bool(wrong)

    def undeclared(self) -> list[Term]:
        return list(self._undeclared)

    def warnings(self) -> tuple[Notice, ...]:
        file = self._source.name
        guesses = [f"{name} as {KIND_NAMES[e.kind]}" for e, name in self._undeclared.items()]
        return (
            *summary(
                "undeclared-entity",
                f"{file}: names without a frame were read from their use",
                guesses,
                "Check for a misspelling or a cut-off file, or give each a frame.",
            ),
            *summary(
                "illegal-punning",
                f"{file}: names have kinds that exclude each other, so each use was read by its "
                "context",
                self._punned(),
                "Give each kind a name of its own.",
            ),
            *summary(
                "no-default-prefix",
                f"{file}: names without a prefix were put in <{self._namespace}>",
                self._homeless,
                "Add a line 'Prefix: : <IRI>'.",
            ),
        )

    def _punned(self) -> list[str]:
        kinds = {iri: set(found) for iri, found in self._declared.items() if len(found) > 1}
        for kind, _, iri in self._undeclared:
            kinds.setdefault(iri, set(self._declared.get(iri, ()))).add(kind)
        used = {entity.text for entity in (*self._entities.values(), *self.doubted)}
        return sorted(
            f"<{iri}>"
            for iri, found in kinds.items()
            if iri in used and any(len(found & rivals) > 1 for rivals in _RIVALS)
        )

    def _used(self, name: str, kind: Kind) -> Term:
        entity = Term(kind, (), self.iri(name))
        if not self.is_declared(entity):
            self._undeclared.setdefault(entity, name)
        return entity

    def _expanded(self, name: str) -> str:
        if name[0] == "<":
            return absolute(name[1:-1], self._source.base)
        if name[0] == "'" or ":" not in name:
            if "" not in self.prefixes:
                self._homeless.append(name)
            local = unquoted(name).replace(" ", "%20") if name[0] == "'" else name
            return expanded(":" + local, {"": self._namespace}) or local
        iri = expanded(name, self.prefixes)
        if iri is None:
            raise BadNameError(f"the prefix of {shown(name)} is not declared. Add a Prefix: line.")
        return iri

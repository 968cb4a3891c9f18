"""What to call each entity, and which entity a typed name means."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from heapq import nlargest
from itertools import chain
from unicodedata import normalize

from ontodebug_py.errors import InputError
from ontodebug_py.escapes import in_quotes, unescaped, visible
from ontodebug_py.owl.document import Document
from ontodebug_py.owl.terms import (
    ANY_LITERAL,
    BOTTOM_PROPERTIES,
    NOTHING,
    OWL,
    PLAIN_LITERAL,
    RDF,
    RDFS,
    THING,
    TOP_PROPERTIES,
    XSD,
    Kind,
    Term,
    signature,
)
from ontodebug_py.owl.wording.manchester import KEYWORDS
from ontodebug_py.owl.wording.prefixes import OBO, STANDARD_PREFIXES, Prefixes, short_name

_SKOS = "http://www.w3.org/2004/02/skos/core#"
_LABELS = (RDFS + "label", _SKOS + "prefLabel")
_DEFINITIONS = (OBO + "IAO_0000115", _SKOS + "definition", RDFS + "comment")

_XSD_NAMES = """anyURI base64Binary boolean byte date dateTime dateTimeStamp decimal double duration
    float gDay gMonth gMonthDay gYear gYearMonth hexBinary int integer language long Name NCName
    negativeInteger NMTOKEN nonNegativeInteger nonPositiveInteger normalizedString positiveInteger
    short string time token unsignedByte unsignedInt unsignedLong unsignedShort"""
_BUILT_IN = frozenset(
    {THING, NOTHING, ANY_LITERAL, PLAIN_LITERAL, *TOP_PROPERTIES, *BOTTOM_PROPERTIES}
    | {Term(Kind.DATATYPE, (), XSD + name) for name in _XSD_NAMES.split()}
    | {Term(Kind.DATATYPE, (), iri) for iri in (OWL + "real", OWL + "rational", RDF + "XMLLiteral")}
)
# A punned name that may be of several kinds is read as the first of these.
_KINDS = (
    Kind.CLASS,
    Kind.OBJECT_PROPERTY,
    Kind.DATA_PROPERTY,
    Kind.DATATYPE,
    Kind.NAMED_INDIVIDUAL,
    Kind.ANNOTATION_PROPERTY,
)
_RESERVED = tuple(STANDARD_PREFIXES.values())
_KEYWORDS = frozenset(keyword.lower() for keyword in KEYWORDS)
_BARE_NAME = re.compile(r"[^\W\d][\w-]*")
_WORDS = re.compile(r"[A-Za-z][A-Za-z_-]{2,}[0-9]?")
_CANDIDATES_SHOWN = 8
_SHORTLIST = 500
_PAIRS_COMPARED = 40


class Names:
    """The names of the entities of some documents. Each table is built when it is first needed."""

    def __init__(self, documents: Sequence[Document]) -> None:
        self._documents = tuple(documents)

    def of(self, entity: Term) -> str:
        """The entity as Manchester syntax shows it. `resolve` turns this back."""
        if qualified := self._qualified(entity):
            return qualified
        name = self._preferred(entity.text)
        bare = _BARE_NAME.fullmatch(name) and name.lower() not in _KEYWORDS
        # Quotes also tell a label from another entity's short name.
        if bare and not self._others(self._by_short_name.get(name, ()), entity):
            return name
        return in_quotes(name, "'")

    def plain(self, entity: Term) -> str:
        """The same name without quotes, for prose."""
        return self._qualified(entity) or visible(self._preferred(entity.text))

    def identifier(self, entity: Term) -> str:
        """The prefixed or short name, to show beside a label."""
        return self._prefixes.declared_curie(entity.text) or visible(short_name(entity.text))

    def definition(self, entity: Term) -> str | None:
        text = self._definitions.get(entity.text)
        return text and visible(text)

    def resolve(self, typed: str, kinds: frozenset[Kind]) -> Term | None:
        """The entity of one of these kinds that the name means, or None if there is none."""
        # An accent may be one character or two. They look the same, and keyboards give only one.
        forms = (typed, normalize("NFC", typed), normalize("NFD", typed))
        for iris in (one for form in dict.fromkeys(forms) for one in self._readings(form.strip())):
            found = [entity for iri in sorted(iris) if (entity := self._entity(iri, kinds))]
            if len(found) > 1:
                raise InputError(self._ambiguity(typed, found))
            if found:
                return found[0]
        return None

    def suggestions(self, typed: str) -> list[str]:
        """Up to three known names that are spelt much like this one, the closest first."""
        from difflib import get_close_matches

        spellings: dict[str, list[str]] = defaultdict(list)
        for table in (self._by_preferred, self._by_short_name):
            for name, iris in table.items():
                spellings[name.casefold()] += iris
        wanted = typed.strip().strip("'<>")
        wanted = (wanted if " " in wanted else short_name(wanted)).casefold()
        pairs = {wanted[at : at + 2] for at in range(min(len(wanted), _PAIRS_COMPARED))}
        # Shared letter pairs are far cheaper to count than similarity is to measure.
        shortlist = nlargest(
            _SHORTLIST,
            spellings,
            lambda name: (sum(map(name.__contains__, pairs)), -len(name), name),
        )
        close = get_close_matches(wanted, shortlist, n=3, cutoff=0.7)
        entities = (self._entity(iri, _KINDS) for name in close for iri in sorted(spellings[name]))
        return list(dict.fromkeys(self.of(entity) for entity in entities if entity))[:3]

    def _readings(self, typed: str) -> Iterator[Iterable[str]]:
        """The sets of IRIs that the text may mean. The first that holds an entity counts."""
        if typed.startswith("<") and typed.endswith(">"):
            yield {typed[1:-1]}
            yield {unescaped(typed[1:-1])}
            return
        if len(typed) > 1 and typed[0] == typed[-1] == "'":
            typed = unescaped(typed[1:-1])
            yield self._by_preferred.get(typed, ())
        else:
            if ":" in typed:
                yield self._prefixes.expansions(typed) | {typed}
            yield {*self._by_preferred.get(typed, ()), *self._by_short_name.get(typed, ())}
        yield self._by_short_name.get(typed, ())
        yield self._by_any_label.get(" ".join(typed.split()), ())
        yield {namespace + typed for namespace in _RESERVED}

    def _entity(self, iri: str, kinds: Iterable[Kind]) -> Term | None:
        entities = (Term(kind, (), iri) for kind in _KINDS if kind in kinds)
        return next((entity for entity in entities if entity in self._entities), None)

    def _ambiguity(self, typed: str, found: list[Term]) -> str:
        shown = ", ".join(self._unique(entity.text) for entity in found[:_CANDIDATES_SHOWN])
        hidden = len(found) - _CANDIDATES_SHOWN
        more = f" and {hidden} more" if hidden > 0 else ""
        return f"The name {visible(typed)} is ambiguous. Write one of: {shown}{more}."

    def _qualified(self, entity: Term) -> str | None:
        """The name of an entity that cannot go by its label or short name."""
        if entity.kind is Kind.ANONYMOUS_INDIVIDUAL:
            return f"_:{visible(entity.text)}"
        if _always_prefixed(entity.text):
            return self._unique(entity.text)
        name = self._preferred(entity.text)
        if not name or self._others(self._by_preferred.get(name, ()), entity):
            return self._unique(entity.text)
        return None

    @staticmethod
    def _others(iris: Iterable[str], entity: Term) -> bool:
        return any(iri != entity.text for iri in iris)

    def _unique(self, iri: str) -> str:
        curie = self._prefixes.curie(iri)
        if curie and (self._prefixes.expansions(curie) | {curie}) & self._iris <= {iri}:
            return curie
        return f"<{visible(iri)}>"

    def _preferred(self, iri: str) -> str:
        return self._labels.get(iri) or short_name(iri)

    @cached_property
    def _entities(self) -> set[Term]:
        found = set(_BUILT_IN)
        for document in self._documents:
            found.update(document.declared, signature(document.axioms))
        return found

    @cached_property
    def _iris(self) -> set[str]:
        return {entity.text for entity in self._entities}

    @cached_property
    def _rival_iris(self) -> set[str]:
        """The entities that compete for plain names: those that axioms can show."""
        shown = {e.text for e in self._entities if e.kind is not Kind.ANNOTATION_PROPERTY}
        return {iri for iri in shown if not _always_prefixed(iri)}

    @cached_property
    def _prefixes(self) -> Prefixes:
        return Prefixes((document.prefixes for document in self._documents), self._iris)

    @cached_property
    def _by_preferred(self) -> dict[str, list[str]]:
        return _grouped((self._preferred(iri), iri) for iri in self._rival_iris)

    @cached_property
    def _by_short_name(self) -> dict[str, list[str]]:
        return _grouped((short_name(iri), iri) for iri in self._rival_iris)

    @cached_property
    def _by_any_label(self) -> dict[str, list[str]]:
        return _grouped({(text, iri) for _, iri, text in self._texts(_LABELS)})

    @cached_property
    def _labels(self) -> dict[str, str]:
        """In an English file, a readable short name beats a label that is only a translation."""
        best = self._best_texts(_LABELS)
        translated = {iri for iri, (rank, _) in best.items() if rank >= len(_LABELS)}
        if translated and any(_is_english(value) for *_, value in self._annotations()):
            for iri in translated:
                if _WORDS.fullmatch(short_name(iri)):
                    del best[iri]
        return {iri: text for iri, (_, text) in best.items()}

    @cached_property
    def _definitions(self) -> dict[str, str]:
        return {iri: text for iri, (_, text) in self._best_texts(_DEFINITIONS).items()}

    def _best_texts(self, properties: tuple[str, ...]) -> dict[str, tuple[int, str]]:
        best: dict[str, tuple[int, str]] = {}
        for rank, iri, text in self._texts(properties):
            if iri not in best or (rank, text) < best[iri]:
                best[iri] = rank, text
        return best

    def _annotations(self) -> Iterator[tuple[str, str, Term]]:
        return chain.from_iterable(document.annotations for document in self._documents)

    def _texts(self, properties: tuple[str, ...]) -> Iterator[tuple[int, str, str]]:
        """Each annotation's rank (lowest is best), its subject, and its text on one line."""
        for subject, prop, value in self._annotations():
            if prop in properties and value.args and (text := " ".join(value.text.split())):
                foreign = value.args[0].kind is Kind.LANGUAGE and not _is_english(value)
                yield foreign * len(properties) + properties.index(prop), subject, text


def _is_english(value: Term) -> bool:
    return any(
        tag.kind is Kind.LANGUAGE and tag.text.partition("-")[0] == "en" for tag in value.args
    )


def _always_prefixed(iri: str) -> bool:
    return iri.startswith(_RESERVED) and iri not in (THING.text, NOTHING.text)


def _grouped(pairs: Iterable[tuple[str, str]]) -> dict[str, list[str]]:
    groups: dict[str, list[str]] = {}
    for name, iri in pairs:
        groups.setdefault(name, []).append(iri)
    return groups

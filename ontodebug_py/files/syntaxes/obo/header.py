"""What the header and the [Typedef] stanzas say about how to read the rest."""

from collections.abc import Iterable, Sequence

from ontodebug_py.files.syntaxes.obo.identifiers import Identifiers
from ontodebug_py.files.syntaxes.obo.macros import template
from ontodebug_py.files.syntaxes.obo.mapping import Translator
from ontodebug_py.files.syntaxes.obo.stanzas import (
    LineError,
    Stanza,
    only_word,
    plain_text,
    quoted_text,
)
from ontodebug_py.owl.terms import Term


def header_value(header: Stanza, tag: str) -> str | None:
    return next(filter(None, map(plain_text, header.tagged(tag))), None)


def translator_of(header: Stanza, typedefs: Sequence[Stanza], imported: set[str]) -> Translator:
    """`imported` holds the IRIs of the annotation properties of other files."""
    # The file's name is no part of this: a repaired copy must keep the same IRIs.
    name = (header_value(header, "ontology") or "TEMP").replace(" ", "%20")
    ids = Identifiers(name, _idspaces(header), _shorthands(typedefs))
    relations = [(ids.iri(stanza.identifier), stanza) for stanza in typedefs]

    def flagged(tag: str) -> frozenset[str]:
        return frozenset(
            iri
            for iri, stanza in relations
            if any(only_word(line).lower() == "true" for line in stanza.tagged(tag))
        )

    metadata = flagged("is_metadata_tag") | (imported - {iri for iri, _ in relations})
    return Translator(ids, metadata, flagged("is_class_level"), _macros(relations, ids))


def _macros(relations: Sequence[tuple[str, Stanza]], ids: Identifiers) -> dict[str, Term]:
    names = {plain_text(line): iri for iri, stanza in relations for line in stanza.tagged("name")}
    names |= {stanza.identifier: iri for iri, stanza in relations}
    return {
        iri: macro
        for iri, stanza in relations
        if len(lines := stanza.tagged("expand_assertion_to")) == 1
        if (macro := template(quoted_text(lines[0]), names, ids.iri))
    }


def _idspaces(header: Stanza) -> dict[str, str]:
    found = {}
    for line in header.tagged("idspace"):
        words = plain_text(line).split()
        if len(words) < 2:
            raise LineError(line.number, "idspace takes a prefix and an IRI")
        found[words[0]] = words[1]
    return found


def _shorthands(typedefs: Iterable[Stanza]) -> dict[str, str]:
    """A relation without a prefix is short for its xref, best one from BFO or RO."""
    found = {}
    for stanza in typedefs:
        xrefs = [word for line in stanza.tagged("xref") for word in plain_text(line).split()[:1]]
        if xrefs and ":" not in stanza.identifier:
            found[stanza.identifier] = min(xrefs, key=lambda x: not x.startswith(("BFO:", "RO:")))
    return found

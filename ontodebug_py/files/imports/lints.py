"""Warnings that only all the files together can give."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain
from operator import itemgetter

from ontodebug_py.errors import Notice
from ontodebug_py.files.annotations import ASSERTION_MACRO, DEPRECATED, REPLACED_BY
from ontodebug_py.files.syntaxes.notices import summary
from ontodebug_py.owl.anonymous import levels
from ontodebug_py.owl.document import Document
from ontodebug_py.owl.terms import (
    ENTITY_KINDS,
    NOTHING,
    RDFS,
    XSD,
    Kind,
    Term,
    literal,
    signature,
    subterms,
)
from ontodebug_py.owl.wording.prefixes import OBO, obo_id, short_name

_REPLACEMENTS = (REPLACED_BY, "http://purl.org/dc/terms/isReplacedBy")
_ANY_URI = literal("", XSD + "anyURI").args
# The operand that such an axiom is about. Any other is about its first, or about all alike.
_SUBJECTS = {
    Kind.CLASS_ASSERTION: 1,
    Kind.OBJECT_ASSERTION: 1,
    Kind.DATA_ASSERTION: 1,
    Kind.NEGATIVE_OBJECT_ASSERTION: 1,
    Kind.NEGATIVE_DATA_ASSERTION: 1,
}
_ALL_ALIKE = ("Equivalent", "DisjointC", "DisjointO", "DisjointD", "InverseO", "Same", "Different")
_DENIAL = re.compile(r"Disjoint|Nothing|\bnot\b")


def lints(documents: Sequence[Document]) -> Iterator[Notice]:
    yield from _two_versions(documents)
    noted = [
        found
        for document in documents
        for found in document.annotations
        if found[1] in (DEPRECATED, ASSERTION_MACRO)
    ]
    flags = (found for found in noted if found[1] == DEPRECATED)
    if obsolete := {iri for iri, _, flag in flags if flag.text.strip().lower() in ("true", "1")}:
        yield from _obsolete_terms(documents, obsolete)
    if macros := {iri: text for iri, prop, (_, _, text) in noted if prop == ASSERTION_MACRO}:
        yield from _unexpanded_macros(documents, macros)


def _two_versions(documents: Sequence[Document]) -> Iterator[Notice]:
    """Files with one ontology IRI and no version are parts of it, or copies."""
    versions: dict[str, dict[str | None, Document]] = {}
    for document in documents:
        if document.iri:
            versions.setdefault(document.iri.rstrip("#/"), {}).setdefault(
                document.version_iri, document
            )
    for iri, found in versions.items():
        if len(found) > 1:
            listed = ", ".join(
                f"{one.source.name} ({f'<{version}>' if version else 'no version IRI'})"
                for version, one in found.items()
            )
            yield Notice(
                "two-versions",
                f"{len(found)} versions of <{iri}> are loaded: {listed}. Their axioms are merged, "
                "and may contradict each other. Import one, or map all to one in a catalog.",
            )


def _obsolete_terms(documents: Sequence[Document], obsolete: set[str]) -> Iterator[Notice]:
    uses = [(document, list(_uses(document, obsolete))) for document in documents]
    if not any(found for _, found in uses):
        return
    annotations = list(chain.from_iterable(document.annotations for document in documents))
    labels = {iri: value.text for iri, prop, value in annotations if prop == RDFS + "label"}
    heirs = {iri: value.text for iri, prop, value in annotations if prop in _REPLACEMENTS}

    def named(iri: str) -> str:
        identifier = obo_id(iri) or (short_name(iri) if "/" in iri else iri)
        label = labels.get(iri) or labels.get(OBO + iri.replace(":", "_"))
        return f"{identifier} ({label})" if label and label != identifier else identifier

    for document, found in uses:
        cases = [
            (f"line {line}, " if line else "")
            + f"{named(live)} uses {named(dead)}"
            + (f", which is replaced by {named(heirs[dead])}" if dead in heirs else "")
            for line, live, dead in found
        ]
        headline = f"{document.source.name} has axioms about live terms that use obsolete ones"
        yield from summary("obsolete-term", headline, cases)


def _uses(document: Document, obsolete: set[str]) -> Iterator[tuple[int, str, str]]:
    """The line, the live term and the obsolete one."""
    if all(obsolete.isdisjoint(map(itemgetter(2), level)) for level in levels(document.axioms)):
        return
    for axiom, line in document.axioms.items():
        if dead := obsolete.intersection(entity.text for entity in signature(axiom.args)):
            live = [term.text for term in _subjects(axiom) if term.text not in obsolete]
            if live:
                yield line, live[0], min(dead)


def _subjects(axiom: Term) -> list[Term]:
    """The named terms that the axiom is about."""
    if axiom.kind.startswith(_ALL_ALIKE):
        about = axiom.args
    elif axiom.args[0].kind is Kind.CHAIN:
        about = axiom.args[1:]
    else:
        about = (axiom.args[_SUBJECTS.get(axiom.kind, 0)],)
    named = [term for term in about if term.kind in ENTITY_KINDS]
    return named or sorted(signature(about))


def _unexpanded_macros(documents: Sequence[Document], macros: dict[str, str]) -> Iterator[Notice]:
    """A release often holds the expansions too: some axiom then joins the same two terms.

    If the macro denies something, so must that axiom. Otherwise it may be the very fault.
    """
    remarks = [
        (document, subject, prop, value.text)
        for document in documents
        for subject, prop, value in document.annotations
        if prop in macros and value.args == _ANY_URI
    ]
    subjects = {subject for _, subject, _, _ in remarks}
    joined: set[tuple[str, str, bool]] = set()
    for axiom in chain.from_iterable(d.axioms for d in documents) if remarks else ():
        iris = {entity.text for entity in signature(axiom.args)}
        for subject in subjects & iris:
            joined.update((subject, iri, way) for iri in iris for way in (False, _denies(axiom)))
    cases: dict[Document, list[str]] = {}
    for document, subject, prop, value in remarks:
        if (subject, value, bool(_DENIAL.search(macros[prop]))) not in joined:
            words = (obo_id(iri) or short_name(iri) for iri in (subject, prop, value))
            cases.setdefault(document, []).append(" ".join(words))
    for document, found in cases.items():
        yield from summary(
            "unexpanded-macro",
            f"{document.source.name} has annotations that stand for axioms, by a macro "
            "(expand_assertion_to), and these axioms were left out",
            found,
            "State the axioms, if the verdict should cover them.",
        )


def _denies(axiom: Term) -> bool:
    denials = (Kind.DISJOINT_CLASSES, Kind.NOT)
    return any(part.kind in denials or part == NOTHING for part in subterms(axiom))

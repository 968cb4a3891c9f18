"""OBO identifiers and the IRIs that they stand for."""

import re
from collections.abc import Mapping

from ontodebug_py.files.syntaxes.textual.iris import absolute
from ontodebug_py.owl.terms import Kind, Term
from ontodebug_py.owl.wording.prefixes import OBO, STANDARD_PREFIXES, obo_id

OBO_IN_OWL = "http://www.geneontology.org/formats/oboInOwl#"
_IRI = re.compile(r"[A-Za-z][A-Za-z0-9+.\-]*://|(?:urn|file|mailto):")
_ONTOLOGY_ID = re.compile(r"[\w\-]+")


def ontology_iri(name: str) -> str:
    return name if _IRI.match(name) else f"{OBO}{name}.owl"


def imported_iri(name: str, base: str) -> str:
    return ontology_iri(name) if _ONTOLOGY_ID.fullmatch(name) else absolute(name, base)


class Identifiers:
    def __init__(
        self, ontology: str, idspaces: Mapping[str, str], shorthands: Mapping[str, str]
    ) -> None:
        self.idspaces = idspaces
        self.entities: dict[tuple[Kind, str], Term] = {}  # Each one asked for so far.
        self._home = (ontology if _IRI.match(ontology) else OBO + ontology).rstrip("#") + "#"
        self._shorthands = shorthands

    def iri(self, identifier: str) -> str:
        identifier = self._shorthands.get(identifier, identifier).replace(" ", "%20")
        prefix, colon, local = identifier.partition(":")
        if not colon:
            return self._home + identifier
        if _IRI.match(identifier):
            return identifier
        if namespace := self.idspaces.get(prefix) or STANDARD_PREFIXES.get(prefix):
            return namespace + local
        # With a second underscore, the IRI would not show where the prefix ends.
        return f"{OBO}{prefix}{'#_' if '_' in local else '_'}{local}"

    def entity(self, kind: Kind, identifier: str) -> Term:
        entity = self.entities.get((kind, identifier))
        if entity is None:
            entity = self.entities[kind, identifier] = Term(kind, (), self.iri(identifier))
        return entity

    def identifier(self, iri: str) -> str:
        """An identifier for an IRI that the file does not use. The caller checks that it fits."""
        candidates = [
            f"{prefix}:{iri.removeprefix(namespace)}"
            for prefix, namespace in {**STANDARD_PREFIXES, **self.idspaces}.items()
        ]
        candidates += [obo_id(iri) or iri, iri.removeprefix(self._home)]
        return min((c for c in candidates if self.iri(c) == iri), key=len, default=iri)

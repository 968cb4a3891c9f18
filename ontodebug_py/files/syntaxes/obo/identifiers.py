"""OBO identifiers and the IRIs that they stand for."""

import re
from collections.abc import Mapping

from ontodebug_py.files.syntaxes.leaves import term_of
from ontodebug_py.files.syntaxes.textual.iris import absolute
from ontodebug_py.owl.terms import Kind, Term
from ontodebug_py.owl.wording.prefixes import OBO, STANDARD_PREFIXES, obo_id

OBO_IN_OWL = "http://www.geneontology.org/formats/oboInOwl#"
_IRI = re.compile(r"[A-Za-z][A-Za-z0-9+.\-]*://|(?:urn|file|mailto):")
_RESERVED = re.compile(r"[ -)+,/:-@\[-^`{-~]")
_ONTOLOGY_ID = re.compile(r"[\w\-]+")


def ontology_iri(name: str) -> str:
    return name if _IRI.match(name) else f"{OBO}{name}.owl"


def imported_iri(name: str, base: str) -> str:
    return ontology_iri(name) if _ONTOLOGY_ID.fullmatch(name) else absolute(name, base)


def _encoded(local: str) -> str:
    """As the OWL API has it, but for characters outside ASCII, which it loses."""
    return local if local.isalnum() else _RESERVED.sub(lambda c: f"%{ord(c[0]):02X}", local)


class Identifiers:
    def __init__(
        self, ontology: str, idspaces: Mapping[str, str], shorthands: Mapping[str, str]
    ) -> None:
        self.idspaces = idspaces
        self.entities: dict[tuple[Kind, str], Term] = {}  # Each one asked for so far.
        self._home = f"{OBO}{ontology}#"  # Even if that is an IRI already, as in the OWL API.
        self._shorthands = shorthands

    def iri(self, identifier: str) -> str:
        identifier = self._shorthands.get(identifier, identifier)
        prefix, colon, local = identifier.partition(":")
        if (
            local.isdigit()
            and prefix.isupper()
            and prefix.isalpha()
            and prefix not in self.idspaces
        ):
            return f"{OBO}{prefix}_{local}"  # Nearly all are of this form.
        if not colon:
            return self._home + _encoded(identifier)
        if _IRI.match(identifier):
            return identifier.replace(" ", "%20")
        if namespace := self.idspaces.get(prefix) or STANDARD_PREFIXES.get(prefix):
            return namespace + local.replace(" ", "%20")
        # With a second underscore, the IRI would not show where the prefix ends.
        return f"{OBO}{prefix.replace(' ', '%20')}{'#_' if '_' in local else '_'}{_encoded(local)}"

    def entity(self, kind: Kind, identifier: str) -> Term:
        entity = self.entities.get((kind, identifier))
        if entity is None:
            entity = self.entities[kind, identifier] = term_of((kind, (), self.iri(identifier)))
        return entity

    def identifier(self, iri: str) -> str:
        """An identifier for an IRI that the file does not use. The caller checks that it fits.

        It is never one like `owl:Thing`, which the OWL API takes for an OBO id.
        """
        candidates = [
            f"{prefix}:{iri.removeprefix(namespace)}" for prefix, namespace in self.idspaces.items()
        ]
        candidates += [obo_id(iri) or iri, iri.removeprefix(self._home)]
        return min((c for c in candidates if self.iri(c) == iri), key=len, default=iri)

"""Triples as JSON-LD that needs no remote context."""

import json
import re
from collections.abc import Mapping
from typing import Any

from ontodebug_py.files.syntaxes.rdf import vocabulary as v
from ontodebug_py.files.syntaxes.rdf.changing.layout import Description, Value, descriptions
from ontodebug_py.files.syntaxes.rdf.triples import Triple
from ontodebug_py.owl.terms import PLAIN_LITERAL, Kind, Term

_PREFIX = re.compile(r"[A-Za-z][\w.\-]*")


def json_ld_text(triples: list[Triple], prefixes: Mapping[str, str]) -> str:
    writer = Writer({**v.USUAL_PREFIXES, **prefixes}, triples)
    nodes = [writer.node(description) for description in descriptions(triples)]
    whole = {"@context": writer.context, "@graph": nodes}
    return json.dumps(whole, indent=2, ensure_ascii=False) + "\n"


class Writer:
    """Under a default language, a bare string would not be a plain literal."""

    def __init__(
        self, prefixes: Mapping[str, str], triples: list[Triple], has_language: bool = False
    ) -> None:
        iris = {n if isinstance(n, str) else n.args[0].text for triple in triples for n in triple}
        # A prefix named like a scheme would capture the IRIs that are written in full.
        schemes = {iri.partition(":")[0] for iri in (*iris, *prefixes.values())}
        self.context = {
            prefix: namespace
            for prefix, namespace in prefixes.items()
            if _PREFIX.fullmatch(prefix)
            and prefix not in schemes
            and namespace.endswith(("#", "/"))
        }
        self._context = sorted(self.context.items(), key=lambda entry: -len(entry[1]))
        self._has_language = has_language

    def node(self, description: Description) -> dict[str, Any]:
        values: dict[str, list[Any]] = {}
        if description.subject:
            values["@id"] = [self._name(description.subject)]
        for predicate, value in description.properties:
            if predicate == v.TYPE and isinstance(value, str):
                values.setdefault("@type", []).append(self._name(value))
            else:
                values.setdefault(self._name(predicate), []).append(self.value(value))
        return {key: items[0] if len(items) == 1 else items for key, items in values.items()}

    def _name(self, iri: str) -> str:
        for prefix, namespace in self._context:
            if iri.startswith(namespace) and not iri.startswith("//", len(namespace)):
                return f"{prefix}:{iri.removeprefix(namespace)}"
        return iri

    def value(self, value: Value) -> Any:
        if isinstance(value, str):
            return {"@id": self._name(value)}
        if isinstance(value, Description):
            return self.node(value)
        if not isinstance(value, Term):
            return {"@list": [self.value(item) for item in value]}
        (kind,) = value.args
        if kind.kind is Kind.LANGUAGE:
            return {"@value": value.text, "@language": kind.text}
        if kind == PLAIN_LITERAL:
            return {"@value": value.text} if self._has_language else value.text
        return {"@value": value.text, "@type": self._name(kind.text)}

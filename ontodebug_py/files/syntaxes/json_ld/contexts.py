"""JSON-LD with its remote contexts written in, so that rdflib finds nothing to fetch."""

import json
from collections.abc import Callable
from typing import Any

from ontodebug_py.errors import InputError, ParseError
from ontodebug_py.files.syntaxes.rdf.iris import resolve
from ontodebug_py.owl.document import Source

MAX_CONTEXTS = 100
MAX_CONTEXT_VALUES = 2_000_000  # Contexts that include each other twice over grow exponentially.

_REFERRING = ("@context", "@import")


class Contexts:
    def __init__(self, source: Source, fetch: Callable[[str], bytes] | None) -> None:
        self._source = source
        self._fetch = fetch
        self._fetched: dict[str, Any] = {}
        self._sizes: dict[str, int] = {}
        self._open: list[str] = []
        self._values = 0

    def written_in(self, value: Any) -> Any:
        """The JSON value without any reference to a context, however deep or scoped."""
        self._spend(bool(self._open))
        if isinstance(value, list):
            return [self.written_in(item) for item in value]
        if not isinstance(value, dict):
            return value
        own = {k: self.written_in(inner) for k, inner in value.items() if k not in _REFERRING}
        # rdflib takes an empty context for null, which forgets all terms.
        if "@context" in value and (context := self._context(value["@context"])) not in ({}, []):
            own["@context"] = context
        if "@import" not in value:
            return own
        imported = self._context(value["@import"])
        if not isinstance(imported, dict):
            raise ParseError(self._source.name, None, "@import must name one context object")
        return imported | own

    def _context(self, context: Any) -> Any:
        if isinstance(context, list):
            return [self._context(item) for item in context]
        if isinstance(context, str):
            return self._remote(resolve((self._open or [self._source.base])[-1], context))
        return self.written_in(context)

    def _spend(self, values: int) -> None:
        self._values += values
        if self._values > MAX_CONTEXT_VALUES or len(self._sizes) > MAX_CONTEXTS:
            raise ParseError(self._source.name, None, "its remote contexts are too many or large")

    def _remote(self, iri: str) -> Any:
        if iri in self._open:
            raise ParseError(self._source.name, None, f"the context <{iri}> includes itself")
        if iri in self._fetched:
            self._spend(self._sizes[iri] if self._open else 0)
            return self._fetched[iri]
        self._sizes[iri] = 0
        self._spend(1)
        before = self._values
        self._open.append(iri)
        context = self._context(self._download(iri))
        self._open.pop()
        for part in context if isinstance(context, list) else [context]:
            if isinstance(part, dict):
                part.pop("@base", None)  # JSON-LD ignores it in a remote context.
        self._fetched[iri], self._sizes[iri] = context, self._values - before + 1
        return context

    def _download(self, iri: str) -> Any:
        name = self._source.name
        if self._fetch is None:
            raise InputError(
                f"{name} takes its JSON-LD context from <{iri}>. "
                "Pass --allow-network to fetch it, or write the context into the file."
            )
        try:
            return json.loads(self._fetch(iri))["@context"]
        except (ValueError, KeyError, TypeError):
            raise InputError(
                f"{name} takes its context from <{iri}>, which is not JSON with an @context. "
                "Correct the address, or write the context into the file."
            ) from None

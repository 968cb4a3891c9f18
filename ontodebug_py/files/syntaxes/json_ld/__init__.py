"""JSON-LD. It is read through rdflib."""

import json
from collections import Counter
from collections.abc import Callable
from typing import Any

from ontodebug_py.errors import ParseError
from ontodebug_py.files.drafts import Draft
from ontodebug_py.files.syntaxes.json_ld.contexts import Contexts
from ontodebug_py.files.syntaxes.notices import summary
from ontodebug_py.files.syntaxes.rdf.mapping import draft_of_graph
from ontodebug_py.files.syntaxes.rdf.triples import Graph
from ontodebug_py.owl.document import Editor, Source, Syntax
from ontodebug_py.owl.terms import Term


def draft(source: Source, fetch: Callable[[str], bytes] | None = None) -> Draft:
    """What the file says. Contexts that are not in it come through `fetch`, or not at all."""
    try:
        graph = _graph(source, fetch)
    except RecursionError:
        cause = "the JSON nests too deep. Give inner nodes an @id, and list them in @graph"
        raise ParseError(source.name, None, cause) from None

    def editor(declared: frozenset[Term]) -> Editor:
        from ontodebug_py.files.syntaxes.json_ld.editor import JsonLdEditor

        return JsonLdEditor(source, declared, fetch)

    return draft_of_graph(source, Syntax.JSON_LD, graph, editor)


def _graph(source: Source, fetch: Callable[[str], bytes] | None) -> Graph:
    from ontodebug_py.files.syntaxes.json_ld.parser import graph_of

    data, repeated = _json(source)
    data = Contexts(source, fetch).written_in(data)
    try:
        graph = graph_of(data, source)
    except (ValueError, TypeError, AttributeError, LookupError) as error:
        # rdflib does not check shapes: a wrong one fails wherever it is first used.
        cause = f"this is not valid JSON-LD ({error}). Check the values of its @ keywords"
        raise ParseError(source.name, None, cause) from None
    if repeated:
        headline = f"{source.name} repeats keys in one object, and only the last value counts"
        graph.warnings.extend(summary("repeated-keys", headline, repeated))
    return graph


def _json(source: Source) -> tuple[Any, list[str]]:
    """The value, and the keys that some object has twice."""
    repeated: list[str] = []

    def as_object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        found = dict(pairs)
        if len(found) < len(pairs):
            repeated.extend(repr(k) for k, n in Counter(key for key, _ in pairs).items() if n > 1)
        return found

    try:
        data = json.loads(source.text, object_pairs_hook=as_object)
    except json.JSONDecodeError as error:
        cause = f"the JSON is not well formed at column {error.colno}: {error.msg}"
        raise ParseError(source.name, error.lineno, cause) from None
    except ValueError:
        raise ParseError(source.name, None, "a number has too many digits. Quote it") from None
    if not isinstance(data, dict | list):
        raise ParseError(source.name, 1, "JSON-LD must be an object or an array")
    return data, repeated

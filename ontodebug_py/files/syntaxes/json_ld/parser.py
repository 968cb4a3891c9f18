"""rdflib's JSON-LD processor, made to keep order, labels and spelling, and to say what it drops.

Import this module only when it is needed: rdflib is slow to load.
"""

from collections import defaultdict
from itertools import count
from typing import Any

from rdflib import BNode
from rdflib.plugins.parsers.jsonld import Parser
from rdflib.plugins.shared.jsonld.context import Context

from ontodebug_py.files.syntaxes.notices import summary
from ontodebug_py.files.syntaxes.rdf.graphs import node_of
from ontodebug_py.files.syntaxes.rdf.iris import resolve
from ontodebug_py.files.syntaxes.rdf.triples import Graph, Node, unlabelled
from ontodebug_py.owl.document import Source
from ontodebug_py.owl.terms import Term, literal


def graph_of(data: Any, source: Source, stated: list[tuple[str, list[int]]] | None = None) -> Graph:
    """The triples of JSON that refers to no remote context. Named graphs are merged.

    `stated` receives each key of the data, with the indexes of the triples that it states itself.
    """
    parser = _Parser([] if stated is None else stated)
    sink: Any = _Sink(source.name)
    parser.parse(data, Context(base=source.base), sink)
    graph: Graph = sink.graph
    if parser.dropped_keys:
        headline = f"{source.name} has keys that its context does not define, and are left out"
        graph.warnings.extend(summary("unmapped-keys", headline, list(parser.dropped_keys)))
    return graph


class _Ready(str):
    """An IRI or a labelled blank node, spelt as our triples spell it."""


class _Sink:
    """Stands in for an rdflib graph."""

    context_aware = False

    def __init__(self, name: str) -> None:
        self.graph = Graph([], defaultdict(int), {}, [])
        self.open_keys: list[list[int]] = [[]]  # The triples of each key that is being read.
        self._name = name
        numbers = count(1)
        self._blanks: defaultdict[BNode, str] = defaultdict(lambda: unlabelled(next(numbers)))

    def bind(self, prefix: str | None, namespace: str) -> None:
        self.graph.prefixes[prefix or ""] = namespace

    def add(self, triple: tuple[Any, Any, Any]) -> None:
        subject, predicate, value = map(self._node, triple)
        if not isinstance(subject, str):
            raise ValueError("a reverse property has a literal value")
        self.open_keys[-1].append(len(self.graph.triples))
        self.graph.triples.append((subject, str(predicate), value))

    def _node(self, node: Any) -> Node:
        if isinstance(node, Term):
            return node
        if isinstance(node, _Ready):
            return str(node)
        return self._blanks[node] if isinstance(node, BNode) else node_of(node, self._name)


class _Parser(Parser):
    def __init__(self, stated: list[tuple[str, list[int]]]) -> None:
        super().__init__()
        self._stated = stated
        self.dropped_keys: dict[str, None] = {}

    def _to_rdf_id(self, context: Context, id_val: str) -> Any:
        if id_val.startswith("_:"):
            return _Ready(id_val.replace("#", "%23"))
        iri = resolve(context.base or "", context.expand(id_val, False) or id_val)
        return _Ready(iri.replace(" ", "%20"))

    def _key_to_graph(
        self,
        dataset: Any,
        graph: Any,
        context: Context,
        subj: Any,
        key: str,
        *rest: Any,
        **more: Any,
    ) -> None:
        if not key.startswith("@") and key not in context.terms and not context.expand(key):
            self.dropped_keys[repr(key)] = None
        graph.open_keys.append([])
        super()._key_to_graph(dataset, graph, context, subj, key, *rest, **more)
        self._stated.append((key, graph.open_keys.pop()))

    def _add_list(self, dataset: Any, graph: Any, *rest: Any, **more: Any) -> Any:
        graph.open_keys.append([])  # The cells of a list belong to no key.
        head = super()._add_list(dataset, graph, *rest, **more)
        graph.open_keys.pop()
        return head

    def _to_object(
        self, dataset: Any, graph: Any, context: Context, term: Any, node: Any, inlist: bool = False
    ) -> Any:
        text, datatype = node, term.type if term else None
        if isinstance(node, dict):
            text, datatype = context.get_value(node), context.get_type(node)
        elif isinstance(node, str) and datatype in ("@id", "@vocab"):
            return self._to_rdf_id(context, (datatype == "@vocab" and context.expand(node)) or node)
        if isinstance(text, str) and isinstance(datatype, str):
            iri = context.expand(datatype) or resolve(context.base or "", datatype)
            if not datatype.startswith("@") and not iri.startswith("@"):
                return literal(text, iri)  # rdflib would respell it, or log that it is malformed.
        return super()._to_object(dataset, graph, context, term, node, inlist)

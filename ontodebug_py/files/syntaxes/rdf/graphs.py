"""An rdflib graph in memory as a `Document`, and a change to it as rdflib triples."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from hashlib import blake2b
from typing import TYPE_CHECKING, TypeAlias

from ontodebug_py.errors import InputError
from ontodebug_py.files.syntaxes.rdf.mapping import draft_of_graph, planner_of
from ontodebug_py.files.syntaxes.rdf.triples import (
    Graph,
    Node,
    Planner,
    Triple,
    is_blank,
    unlabelled,
)
from ontodebug_py.owl.document import CannotEditError, Change, Document, Source, Syntax
from ontodebug_py.owl.terms import PLAIN_LITERAL, Kind, Term, literal

if TYPE_CHECKING:
    import rdflib
    from rdflib.term import Node as RdflibNode

RdflibTriple: TypeAlias = "tuple[RdflibNode, RdflibNode, RdflibNode]"

_REFINEMENTS = 4


@dataclass(frozen=True, eq=False, repr=False)
class _GraphEditor:
    planner: Callable[[], Planner]
    triples: list[RdflibTriple]  # By their index in the document's graph.
    blanks: "dict[Node, RdflibNode]"

    def edit(self, change: Change) -> str:
        raise CannotEditError("a graph in memory has no text")

    def rewrite(self, change: Change) -> str:
        raise CannotEditError("a graph in memory has no text")


def read_graph(
    graph: "rdflib.Graph", name: str, declared: frozenset[Term] = frozenset()
) -> Document:
    """What the graph says, whatever its order and its blank nodes' labels."""
    # A dataset's own triples are only those of its default graph.
    parts = list(graph.store.contexts()) if graph.context_aware else [graph]
    originals = {
        (_resource(s, name), _resource(p, name), node_of(o, name)): (s, p, o)
        for part in parts
        for s, p, o in part
    }
    labels = _stable_labels(list(originals))
    relabelled = {
        (labels.get(s, s), p, labels.get(o, o)): original
        for (s, p, o), original in originals.items()
    }
    triples = sorted(relabelled, key=lambda triple: (*triple[:2], str(triple[2])))
    blanks = {
        node: own
        for triple in triples
        for node, own in zip(triple, relabelled[triple], strict=True)
        if is_blank(node)
    }
    prefixes = {prefix: str(namespace) for prefix, namespace in graph.namespaces()}
    source = Source(name, "", str(graph.base or ""))
    ours = Graph(triples, [0] * len(triples), prefixes, [])
    planner = partial(planner_of, ours, source, declared)
    editor = _GraphEditor(planner, [relabelled[t] for t in triples], blanks)
    document = draft_of_graph(source, Syntax.N_TRIPLES, ours, lambda _: editor).document(declared)
    return replace(document, editor=editor)


def graph_change(
    document: Document, change: Change
) -> tuple[list[RdflibTriple], list[RdflibTriple]]:
    """The triples to remove from the graph that `read_graph` read, and those to add afterwards."""
    from rdflib import BNode, Literal, URIRef

    editor = document.editor
    if not isinstance(editor, _GraphEditor):
        raise InputError(f"{document.source.name} was not read from an rdflib graph.")
    blanks: dict[Node, RdflibNode] = defaultdict(BNode, editor.blanks)

    def converted(node: Node) -> "RdflibNode":
        if isinstance(node, str):
            return blanks[node] if is_blank(node) else URIRef(node)
        (kind,) = node.args
        if kind.kind is Kind.LANGUAGE:
            return Literal(node.text, lang=kind.text)
        datatype = None if kind == PLAIN_LITERAL else kind.text
        return Literal(node.text, datatype=datatype, normalize=False)

    plan = editor.planner().plan_on_nodes(change)
    new = dict.fromkeys(triple for insertion in plan.inserted for triple in insertion.triples)
    added = [(converted(s), converted(p), converted(o)) for s, p, o in new]
    return [editor.triples[position] for position in sorted(plan.removed)], added


def node_of(node: "RdflibNode", name: str) -> Node:
    from rdflib import Literal

    if isinstance(node, Literal):
        return literal(str(node), str(node.datatype) if node.datatype else None, node.language)
    return _resource(node, name)


def _resource(node: "RdflibNode", name: str) -> str:
    from rdflib import BNode, URIRef

    if not isinstance(node, BNode | URIRef):
        raise InputError(f"{name} is not plain RDF: {node!r} cannot stand where it does.")
    return f"_:{node}" if isinstance(node, BNode) else str(node)


def _stable_labels(triples: list[Triple]) -> dict[Node, str]:
    """Blank nodes numbered by what surrounds them, since rdflib labels them at random."""
    edges: defaultdict[str, list[tuple[str, Node]]] = defaultdict(list)
    for subject, predicate, value in triples:
        if is_blank(subject):
            edges[subject].append((predicate, value))
        if isinstance(value, str) and is_blank(value):
            edges[value].append(("^" + predicate, subject))
    colours: dict[Node, str] = dict.fromkeys(edges, "")
    for _ in range(_REFINEMENTS):
        colours = {
            node: _digest(sorted(f"{name} {colours.get(end, end)}" for name, end in around))
            for node, around in edges.items()
        }
    order = sorted(colours, key=colours.__getitem__)
    return {node: unlabelled(number) for number, node in enumerate(order, 1)}


def _digest(lines: list[str]) -> str:
    return blake2b("\n".join(lines).encode(errors="replace"), digest_size=8).hexdigest()

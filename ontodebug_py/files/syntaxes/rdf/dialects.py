"""The namespaces that drafts of OWL 2 used, and that editors of the time wrote."""

from ontodebug_py.files.syntaxes.rdf import vocabulary as v
from ontodebug_py.files.syntaxes.rdf.index import Index
from ontodebug_py.files.syntaxes.rdf.triples import Graph
from ontodebug_py.owl.terms import OWL

_DRAFTS = ("http://www.w3.org/2006/12/owl11#", "http://www.w3.org/2006/12/owl2#")
_RENAMED = {
    "disjointObjectProperties": v.PROPERTY_DISJOINT_WITH,
    "disjointDataProperties": v.PROPERTY_DISJOINT_WITH,
}


def modernised(graph: Graph) -> tuple[Graph, Index]:
    """The graph in today's vocabulary, with each triple at its old index."""
    index = Index(graph.triples)
    names = [*index.by_predicate, *(name for name in index.types() if isinstance(name, str))]
    old = {name: name.partition("#")[2] for name in names if name.startswith(_DRAFTS)}
    if not old:
        return graph, index
    new = {name: _RENAMED.get(local, OWL + local) for name, local in old.items()}
    triples = [
        (s, new.get(p, p), new.get(o, o) if p == v.TYPE and isinstance(o, str) else o)
        for s, p, o in graph.triples
    ]
    return graph._replace(triples=triples), Index(triples)

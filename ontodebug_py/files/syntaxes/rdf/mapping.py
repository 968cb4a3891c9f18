"""From a graph to a `Document`, by the OWL 2 mapping to RDF and its rules for OWL 1."""

from collections.abc import Callable
from functools import partial

from ontodebug_py.files.annotations import DEPRECATED
from ontodebug_py.files.drafts import Draft, LateEditor
from ontodebug_py.files.syntaxes.leaves import term_of
from ontodebug_py.files.syntaxes.rdf import vocabulary as v
from ontodebug_py.files.syntaxes.rdf.dialects import modernised
from ontodebug_py.files.syntaxes.rdf.index import Index
from ontodebug_py.files.syntaxes.rdf.kinds import Kinds, declared_in
from ontodebug_py.files.syntaxes.rdf.notices import notices
from ontodebug_py.files.syntaxes.rdf.reading import Reading, reading_of
from ontodebug_py.files.syntaxes.rdf.triples import Graph, Node, Planner, is_blank
from ontodebug_py.owl.document import Document, Editor, Source, Syntax
from ontodebug_py.owl.terms import XSD, Term, literal


def draft_of_graph(
    source: Source, syntax: Syntax, graph: Graph, editor: Callable[[frozenset[Term]], Editor]
) -> Draft:
    """What the graph says. `editor` takes the entities that other files declare."""
    graph, index = modernised(graph)
    header = _header(index)
    iri = None if is_blank(header or "") else header
    version_iri = next(iter(_iris(index, v.VERSION_IRI, header)), None)
    imports = _iris(index, v.IMPORTS)
    own = declared_in(index)
    alone = Kinds(index, own, frozenset())

    def document(declared: frozenset[Term]) -> Document:
        reading = reading_of(graph, Kinds(index, own, declared) if declared else alone, source.name)
        axioms: dict[Term, int] = {}
        for position, axiom in reading.stated.items():
            axioms.setdefault(axiom, graph.lines[position])
        return Document(
            source=source,
            syntax=syntax,
            editor=LateEditor(partial(editor, declared)),
            axioms=axioms,
            axiom_count=len(axioms) + _further_copies(reading),
            declared=reading.kinds.declared,
            iri=iri,
            version_iri=version_iri,
            imports=imports,
            prefixes=graph.prefixes,
            annotations=_annotations(reading),
            guessed=reading.guessed,
            warnings=(*graph.warnings, *notices(reading, source.name)),
        )

    return Draft(source, iri, version_iri, imports, own, frozenset(alone.guessed), document)


def planner_of(graph: Graph, source: Source, declared: frozenset[Term]) -> Planner:
    from ontodebug_py.files.syntaxes.rdf.changing.planning import ChangePlanner

    graph, index = modernised(graph)
    return ChangePlanner(reading_of(graph, Kinds(index, declared_in(index), declared), source.name))


def _header(index: Index) -> str | None:
    """The ontology's own node. Others may be typed owl:Ontology because it refers to them."""
    nodes = index.instances(v.ONTOLOGY)
    if len(nodes) > 1:
        known = set(nodes)
        others = {o for s, _, o in index.triples if s in known and o != s}
        nodes.sort(key=lambda node: node in others)
    return nodes[0] if nodes else None


def _iris(index: Index, predicate: str, subject: str | None = None) -> tuple[str, ...]:
    values = (o for s, _, o in index.using(predicate) if subject in (None, s))
    # An import that is written as a literal is an import still, and must not go missing.
    iris = (o if isinstance(o, str) else o.text.strip() for o in values if not is_blank(o))
    return tuple(dict.fromkeys(iris))


def _annotations(reading: Reading) -> tuple[tuple[str, str, Term], ...]:
    skipped = set(reading.index.instances(v.ONTOLOGY, v.AXIOM, *v.AXIOM_NODES))
    kind, any_uri, _ = literal("", XSD + "anyURI")
    found = [
        (subject, prop, term_of((kind, any_uri, value)) if isinstance(value, str) else value)
        for subject, prop, value in reading.annotations
        if subject not in skipped and not subject.startswith("_:")
        if not (isinstance(value, str) and value.startswith("_:"))
    ]
    flag = literal("true", XSD + "boolean")
    found += [(iri, DEPRECATED, flag) for iri in reading.index.instances(*v.DEPRECATED_TYPES)]
    return tuple(dict.fromkeys(found))


def _further_copies(reading: Reading) -> int:
    """How many more axioms there are if those that differ in annotations count apart."""
    nodes = set(reading.index.instances(v.AXIOM, *v.AXIOM_NODES))
    holders: dict[Term, list[str]] = {}
    for position, axiom in reading.stated.items() if nodes else ():
        subject, predicate, _ = reading.graph.triples[position]
        if subject in nodes and predicate == v.TYPE:
            holders.setdefault(axiom, []).append(subject)
    repeated = [group for group in holders.values() if len(group) > 1]
    notes: dict[str, set[tuple[str, Node]]] = {node: set() for group in repeated for node in group}
    for subject, prop, value in reading.annotations if notes else ():
        if subject in notes:
            notes[subject].add((prop, value))
    return sum(len({frozenset(notes[node]) for node in group}) - 1 for group in repeated)

"""From a graph to a `Document`, by the OWL 2 mapping to RDF and its rules for OWL 1."""

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from ontodebug_py.files.syntaxes.rdf import vocabulary as v
from ontodebug_py.files.syntaxes.rdf.notices import notices
from ontodebug_py.files.syntaxes.rdf.planning import ChangePlanner
from ontodebug_py.files.syntaxes.rdf.reading import Reading, reading_of
from ontodebug_py.files.syntaxes.rdf.triples import Graph, Node, Planner, is_blank
from ontodebug_py.owl.document import Document, Editor, Source, Syntax
from ontodebug_py.owl.terms import XSD, Term, literal


@contextmanager
def collector_paused() -> Iterator[None]:
    """Reading makes many objects and no garbage, and looking for some would double its time."""
    was_running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_running:
            gc.enable()


def read_document(
    source: Source,
    syntax: Syntax,
    graph: Graph,
    declared: frozenset[Term],
    editor: Callable[[Planner], Editor],
) -> Document:
    """What the graph says. `declared` holds the entities that other files declare."""
    with collector_paused():
        reading = reading_of(graph, source.name, declared)
        axioms: dict[Term, int] = {}
        for position, axiom in reading.stated.items():
            axioms.setdefault(axiom, graph.lines[position])
        header = _header(reading)
        return Document(
            source=source,
            syntax=syntax,
            editor=editor(ChangePlanner(reading)),
            axioms=axioms,
            axiom_count=len(axioms) + _further_copies(reading),
            declared=reading.kinds.declared,
            iri=None if is_blank(header or "") else header,
            version_iri=next(iter(_iris(reading, v.VERSION_IRI, header)), None),
            imports=_iris(reading, v.IMPORTS),
            prefixes=graph.prefixes,
            annotations=_annotations(reading),
            guessed=reading.guessed,
            warnings=(*graph.warnings, *notices(reading, source.name)),
        )


def _header(reading: Reading) -> str | None:
    """The ontology's own node. Others may be typed owl:Ontology because it refers to them."""
    nodes = reading.index.instances(v.ONTOLOGY)
    if len(nodes) > 1:
        known = set(nodes)
        others = {o for s, _, o in reading.graph.triples if s in known and o != s}
        nodes.sort(key=lambda node: node in others)
    return nodes[0] if nodes else None


def _iris(reading: Reading, predicate: str, subject: str | None = None) -> tuple[str, ...]:
    values = (o for s, _, o in reading.index.using(predicate) if subject in (None, s))
    # An import that is written as a literal is an import still, and must not go missing.
    iris = (o if isinstance(o, str) else o.text.strip() for o in values if not is_blank(o))
    return tuple(dict.fromkeys(iris))


def _annotations(reading: Reading) -> tuple[tuple[str, str, Term], ...]:
    skipped = set(reading.index.instances(v.ONTOLOGY, v.AXIOM, *v.AXIOM_NODES))
    found = (
        (subject, prop, literal(value, XSD + "anyURI") if isinstance(value, str) else value)
        for subject, prop, value in reading.annotations
        if not subject.startswith("_:") and subject not in skipped and not is_blank(value)
    )
    return tuple(dict.fromkeys(found))


def _further_copies(reading: Reading) -> int:
    """How many more axioms there are if those that differ in annotations count apart."""
    nodes = reading.index.instances(v.AXIOM, *v.AXIOM_NODES)
    if not nodes:
        return 0
    notes: dict[str, set[tuple[str, Node]]] = {node: set() for node in nodes}
    for subject, prop, value in reading.annotations:
        if subject in notes:
            notes[subject].add((prop, value))
    copies: dict[Term, set[frozenset[tuple[str, Node]]]] = {}
    for position, axiom in reading.stated.items():
        subject, predicate, _ = reading.graph.triples[position]
        if subject in notes and predicate == v.TYPE:
            copies.setdefault(axiom, set()).add(frozenset(notes[subject]))
    return sum(len(variants) - 1 for variants in copies.values())

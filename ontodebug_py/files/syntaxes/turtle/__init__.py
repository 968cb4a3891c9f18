"""Turtle 1.1."""

from ontodebug_py.files.syntaxes.rdf.mapping import collector_paused, read_document
from ontodebug_py.files.syntaxes.turtle.editor import TurtleEditor
from ontodebug_py.files.syntaxes.turtle.parser import parse
from ontodebug_py.owl.document import Document, Source, Syntax
from ontodebug_py.owl.terms import Term


def read(source: Source, declared: frozenset[Term] = frozenset()) -> Document:
    return read_as(Syntax.TURTLE, source, declared)


def read_as(syntax: Syntax, source: Source, declared: frozenset[Term]) -> Document:
    """The document. Its editor writes Turtle, or the subset of it that is N-Triples."""
    with collector_paused():
        parsed = parse(source)
    flat = syntax is Syntax.N_TRIPLES
    return read_document(
        source, syntax, parsed.graph, declared, lambda planner: TurtleEditor(parsed, planner, flat)
    )

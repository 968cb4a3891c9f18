"""N-Triples: the subset of Turtle with one triple to a line and every IRI in full."""

from ontodebug_py.files.syntaxes.turtle import read_as
from ontodebug_py.owl.document import Document, Source, Syntax
from ontodebug_py.owl.terms import Term


def read(source: Source, declared: frozenset[Term] = frozenset()) -> Document:
    return read_as(Syntax.N_TRIPLES, source, declared)

"""Turtle 1.1, and N-Triples, which is a subset of it."""

from ontodebug_py.files.drafts import Draft
from ontodebug_py.files.syntaxes.rdf.mapping import draft_of_graph, planner_of
from ontodebug_py.files.syntaxes.turtle.parser import parse
from ontodebug_py.owl.document import Editor, Source, Syntax
from ontodebug_py.owl.terms import Term


def draft(source: Source, syntax: Syntax) -> Draft:
    def editor(declared: frozenset[Term]) -> Editor:
        from ontodebug_py.files.syntaxes.turtle.editor import TurtleEditor

        parsed = parse(source, with_places=True)
        return TurtleEditor(parsed, planner_of(parsed.graph, source, declared), syntax)

    return draft_of_graph(source, syntax, parse(source).graph, editor)

"""Turtle 1.1 and N-Triples, and with named graphs TriG and N-Quads. Graphs are read as one."""

from ontodebug_py.files.drafts import Draft
from ontodebug_py.files.syntaxes.rdf.mapping import draft_of_graph, planner_of
from ontodebug_py.files.syntaxes.turtle.parser import parse
from ontodebug_py.owl.document import Editor, Source, Syntax
from ontodebug_py.owl.terms import Term


def draft(source: Source, syntax: Syntax) -> Draft:
    def editor(declared: frozenset[Term]) -> Editor:
        from ontodebug_py.files.syntaxes.turtle.editor import TurtleEditor

        parsed = parse(source, syntax, with_places=True)
        return TurtleEditor(parsed, planner_of(parsed.graph, source, declared))

    parsed = parse(source, syntax)
    return draft_of_graph(source, parsed.syntax, parsed.graph, editor)

"""RDF/XML."""

from ontodebug_py.files.drafts import Draft
from ontodebug_py.files.syntaxes import xml
from ontodebug_py.files.syntaxes.rdf.mapping import draft_of_graph, planner_of
from ontodebug_py.files.syntaxes.rdf_xml.streaming import streamed
from ontodebug_py.owl.document import Editor, Source, Syntax
from ontodebug_py.owl.terms import Term


def draft(source: Source) -> Draft:
    def editor(declared: frozenset[Term]) -> Editor:
        from ontodebug_py.files.syntaxes.rdf_xml.editor import RdfXmlEditor
        from ontodebug_py.files.syntaxes.rdf_xml.parser import markup_of

        markup = markup_of(xml.parse(source))
        return RdfXmlEditor(markup, planner_of(markup.graph, source, declared))

    if (graph := streamed(source)) is None:
        from ontodebug_py.files.syntaxes.rdf_xml.parser import markup_of

        graph = markup_of(xml.parse(source)).graph
    return draft_of_graph(source, Syntax.RDF_XML, graph, editor)

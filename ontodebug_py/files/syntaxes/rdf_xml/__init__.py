"""RDF/XML."""

from ontodebug_py.files.syntaxes import xml
from ontodebug_py.files.syntaxes.rdf.mapping import collector_paused, read_document
from ontodebug_py.files.syntaxes.rdf_xml.editor import RdfXmlEditor
from ontodebug_py.files.syntaxes.rdf_xml.parser import markup_of
from ontodebug_py.owl.document import Document, Source, Syntax
from ontodebug_py.owl.terms import Term


def read(source: Source, declared: frozenset[Term] = frozenset()) -> Document:
    """What the file says. `declared` holds the entities that other files declare."""
    with collector_paused():
        markup = markup_of(xml.parse(source))
        return read_document(
            source,
            Syntax.RDF_XML,
            markup.graph,
            declared,
            lambda planner: RdfXmlEditor(markup, planner),
        )

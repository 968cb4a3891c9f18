"""A source as a `Document`, by the one parser that fits it."""

from collections.abc import Callable
from dataclasses import replace
from importlib import import_module

from ontodebug_py.errors import Notice
from ontodebug_py.files.sniffing import syntax_of
from ontodebug_py.owl.anonymous import scoped
from ontodebug_py.owl.document import Context, Document, Source, Syntax
from ontodebug_py.owl.terms import Term

# Imported when needed: a run pays for one syntax, not for eight.
_READERS = {
    Syntax.RDF_XML: "rdf_xml",
    Syntax.OWL_XML: "owl_xml",
    Syntax.FUNCTIONAL: "functional_syntax",
    Syntax.MANCHESTER: "manchester_syntax",
    Syntax.TURTLE: "turtle",
    Syntax.N_TRIPLES: "n_triples",
    Syntax.JSON_LD: "json_ld",
    Syntax.OBO: "obo",
}


def read_document(
    source: Source,
    declared: frozenset[Term] = frozenset(),
    fetch: Callable[[str], bytes] | None = None,
) -> Document:
    """What the source says, without its imports.

    `declared` holds the entities that other files declare. `fetch` gets remote JSON-LD contexts.
    """
    syntax = syntax_of(source)
    read = import_module(f"ontodebug_py.files.syntaxes.{_READERS[syntax]}").read
    arguments = (source, declared, fetch) if syntax is Syntax.JSON_LD else (source, declared)
    document: Document = read(*arguments)
    warnings = (*source.warnings, *document.warnings, *_emptiness(document))
    return replace(document, warnings=warnings, context=Context(declared, fetch))


def read_in(context: Context, source: Source) -> Document:
    """The source, read as another document was."""
    return scoped(read_document(source, context.declared, context.fetch), context.scope)


def _emptiness(document: Document) -> tuple[Notice, ...]:
    if document.axioms or document.imports:
        return ()
    message = (
        f"{document.source.name} was read as {document.syntax} and holds no logical axioms. "
        "If it should, check that it is the right file, and whole."
    )
    return (Notice("no-axioms", message),)

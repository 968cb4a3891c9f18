"""A source as a `Document`, by the one parser that fits it."""

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial

from ontodebug_py.errors import Notice
from ontodebug_py.files.drafts import Draft, draft_from
from ontodebug_py.files.sniffing import syntax_of
from ontodebug_py.owl.anonymous import scoped
from ontodebug_py.owl.document import Context, Document, Source, Syntax
from ontodebug_py.owl.terms import Term

_MANY_OBJECTS = 50_000


@contextmanager
def collector_paused() -> Iterator[None]:
    """Reading makes many objects and no garbage, and looking for some would double its time."""
    was_running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_running:
            if gc.get_count()[0] > _MANY_OBJECTS and not gc.get_freeze_count():
                # This makes them old without a look at any. The next collections pass them by.
                gc.freeze()
                gc.unfreeze()
            gc.enable()


def read_document(
    source: Source,
    declared: frozenset[Term] = frozenset(),
    fetch: Callable[[str], bytes] | None = None,
) -> Document:
    """What the source says, without its imports.

    `declared` holds the entities that other files declare. `fetch` gets remote JSON-LD contexts.
    """
    with collector_paused():
        return read_draft(source, fetch).document(declared)


def read_draft(source: Source, fetch: Callable[[str], bytes] | None = None) -> Draft:
    draft = _parsed(source, fetch)

    def document(declared: frozenset[Term]) -> Document:
        found = draft.document(declared)
        warnings = (*source.warnings, *found.warnings, *_emptiness(found))
        return replace(found, warnings=warnings, context=Context(declared, fetch))

    return replace(draft, document=document)


def read_in(context: Context, source: Source) -> Document:
    """The source, read as another document was."""
    return scoped(read_document(source, context.declared, context.fetch), context.scope)


def draft_of(document: Document) -> Draft:
    """The draft of a document that has been read already."""
    context = document.context

    def again(declared: frozenset[Term]) -> Document:
        return read_in(replace(context, declared=context.declared | declared), document.source)

    return draft_from(document, again)


def _parsed(source: Source, fetch: Callable[[str], bytes] | None) -> Draft:
    """Each reader is imported when it is needed: a run pays for one syntax, not for all."""
    match syntax := syntax_of(source):
        case Syntax.RDF_XML:
            from ontodebug_py.files.syntaxes import rdf_xml

            return rdf_xml.draft(source)
        case Syntax.JSON_LD:
            from ontodebug_py.files.syntaxes import json_ld

            return json_ld.draft(source, fetch)
        case Syntax.OBO:
            from ontodebug_py.files.syntaxes import obo

            return obo.draft(source)
        case Syntax.FUNCTIONAL:
            from ontodebug_py.files.syntaxes.functional_syntax import read
        case Syntax.OWL_XML:
            from ontodebug_py.files.syntaxes.owl_xml import read
        case Syntax.MANCHESTER:
            from ontodebug_py.files.syntaxes.manchester_syntax import read
        case _:
            from ontodebug_py.files.syntaxes import turtle

            return turtle.draft(source, syntax)
    return draft_from(read(source), partial(read, source))


def _emptiness(document: Document) -> tuple[Notice, ...]:
    if document.axioms or document.imports:
        return ()
    message = (
        f"{document.source.name} was read as {document.syntax} and holds no logical axioms. "
        "If it should, check that it is the right file, and whole."
    )
    return (Notice("no-axioms", message),)

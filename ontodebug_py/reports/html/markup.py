"""Spans as HTML. All of a user's text passes through `text`."""

from html import escape

from ontodebug_py.debugger.results import Axiom, Entity
from ontodebug_py.escapes import inert
from ontodebug_py.reports import wording
from ontodebug_py.reports.blocks import Command, Line, Quoted, Span


def text(raw: str) -> str:
    """Safe between tags and in a quoted attribute."""
    return escape(inert(raw))


def line(spans: Line) -> str:
    return "".join(map(span, spans))


def span(span: Span) -> str:
    match span:
        case str(words) | Quoted(words):
            return text(words)
        case Command(words):
            return f"<code>{text(words)}</code>"
        case Entity():
            identifier = wording.identifier(span)
            beside = f' <span class="id">({text(identifier)})</span>' if identifier else ""
            return _name(span, span.name) + beside
        case Axiom():
            inner = "".join(_token(*token) for token in wording.tokens(span))
            return f'<span class="axiom">{inner}</span>'


def place(axiom: Axiom, sole_source: str | None) -> str:
    where = wording.place(axiom, sole_source)
    return f' <span class="place">{text(where)}</span>' if where else ""


def _token(token: str, role: Entity | bool) -> str:
    if isinstance(role, Entity):
        return _name(role, token)
    return f'<span class="keyword">{text(token)}</span>' if role else text(token)


def _name(entity: Entity, spelling: str) -> str:
    title = "&#10;".join(map(text, filter(None, (entity.definition, entity.iri))))
    if link := wording.link(entity):
        return f'<a class="name" href="{text(link)}" title="{title}">{text(spelling)}</a>'
    return f'<span class="name" title="{title}">{text(spelling)}</span>'

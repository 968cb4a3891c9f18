"""Small phrases that all formats share."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from urllib.parse import quote

from ontodebug_py.debugger.results import Axiom, Conflict, Entity, Upstream
from ontodebug_py.escapes import unescaped
from ontodebug_py.owl.wording.manchester import KEYWORDS
from ontodebug_py.reports.blocks import Line, Quoted, Span

_TOKEN = re.compile(r"""'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|<[^\s<>]+>|[^\s(){}\[\],]+|.""")
_WEB_ADDRESS = re.compile(r"https?://[^\s/]", re.IGNORECASE)


def enumerated(spans: Sequence[Span], most: int) -> Line:
    """The first spans with commas between them, and the number of the others."""
    line = [part for span in spans[:most] for part in (", ", span)][1:]
    return (*line, f" and {len(spans) - most:,} more") if len(spans) > most else tuple(line)


def claim(conflict: Conflict) -> Line:
    """What the axioms of the conflict bring about."""
    subject = conflict.subject or ""
    match conflict.kind:
        case "class":
            return (subject, " is unsatisfiable")
        case "property":
            return ("the property ", subject, " can never be used")
        case "entailment":
            return (subject, " follows")
        case "inconsistency":
            return ("the ontology is inconsistent",)
        case "outside-dl":
            return ("the merged ontologies are outside OWL 2 DL",)


def remark(conflict: Conflict) -> Line:
    """What the steps do not show: the clash, and whether there are no suspects."""
    if not conflict.steps:
        return ("This needs no axiom at all.",)
    said: Line = () if conflict.axioms else ("The trusted axioms alone do this.",)
    return (*said, *(" ",) * len(said), Quoted(conflict.clash)) if conflict.clash else said


def identifier(entity: Entity) -> str | None:
    """The entity's id, unless its name says the same."""
    if entity.name.endswith((f":{entity.identifier}", f"{entity.iri}>")):
        return None
    name = _letters(entity.name)
    spellings = (entity.identifier, entity.identifier.partition(":")[2])
    return None if name and name in map(_letters, spellings) else entity.identifier


def _letters(name: str) -> str:
    return re.sub(r"[\W_]", "", name).casefold()


def plain(span: Span) -> str:
    """The span with no markup."""
    if isinstance(span, Entity):
        return f"{span.name} ({span.identifier})" if identifier(span) else span.name
    return span if isinstance(span, str) else span.text


def near(path: Path) -> str:
    """The path from the current folder, if it lies below that. Imports are known by full paths."""
    with suppress(ValueError, OSError):
        return str(path.relative_to(Path.cwd()))
    return str(path)


def version_of(fault: Upstream) -> Line:
    return (Quoted(fault.source), *((", version ", Quoted(fault.version)) if fault.version else ()))


def entities(axioms: Iterable[Axiom]) -> tuple[Entity, ...]:
    return tuple(dict.fromkeys(entity for axiom in axioms for entity in axiom.entities))


def place(axiom: Axiom, sole_source: str | None = None) -> str:
    """Where the axiom stands. The name of the only file in a report is not repeated."""
    if axiom.source is None:
        return ""
    if axiom.source == sole_source:
        return f"line {axiom.line}" if axiom.line else ""
    return f"{axiom.source}:{axiom.line}" if axiom.line else axiom.source


def link(entity: Entity) -> str | None:
    """The IRI as a web address with no quote, bracket or space in it, if it is one."""
    if not _WEB_ADDRESS.match(entity.iri):
        return None
    return quote(entity.iri, safe="%/:?#=&+,;@~", errors="backslashreplace")


def tokens(axiom: Axiom) -> Iterator[tuple[str, Entity | bool]]:
    """The pieces of the axiom's text, each with its entity, or else whether it is a keyword."""
    named = {unescaped(entity.name): entity for entity in axiom.entities}
    for token in _TOKEN.findall(axiom.text):
        if token.removesuffix(":") in KEYWORDS:
            yield token, True
        else:
            name = token[1:-1] if token.startswith("'") else token
            yield token, named.get(unescaped(name), False)

"""Reports as GitHub's Markdown, short enough for one comment on a pull request.

Users' text is always set as code. Backslashes would stop markup, but GitHub finds mentions, issue
numbers, emoji and addresses in the text that is left, and spares only code.
"""

import re
from bisect import bisect
from collections.abc import Iterator
from itertools import accumulate

from ontodebug_py.debugger.results import Axiom, Entity
from ontodebug_py.escapes import inert
from ontodebug_py.owl.wording.plurals import counted
from ontodebug_py.reports import content, wording
from ontodebug_py.reports.blocks import (
    Block,
    Bullet,
    Choices,
    Command,
    Explanation,
    Heading,
    Legend,
    Limits,
    Line,
    Listing,
    Overlap,
    Paragraph,
    Quoted,
    Span,
    Verbatim,
    Verdict,
)
from ontodebug_py.reports.report import Report

# GitHub takes 65,536 characters. A count of bytes is safe however it counts them.
_MOST_BYTES = 64_000
_LIMITS = (
    Limits(rows=25, consequences=8, ranked=10, examples=10, results=200, lines=200),
    Limits(rows=25, consequences=5, ranked=10, examples=10, results=50, lines=100),
    Limits(rows=10, consequences=3, ranked=5, examples=5, results=20, lines=40),
    Limits(rows=5, consequences=3, ranked=5, examples=3, results=5, lines=20),
)
_LONGEST_TEXT = 1_000
_LONGEST_LINK = 300
_MOST_NAMES = 40
_DEEPEST = 8
_CUT = "_The report is cut here, to fit in a comment. `--format json` gives the whole result._"


def render(report: Report) -> str:
    for limits in _LIMITS:
        pieces = list(_pieces([*content.blocks(report, limits), *content.warnings(report, limits)]))
        if len((whole := "".join(pieces)).encode()) <= _MOST_BYTES:
            return whole.strip("\n")
    ends = list(accumulate(len(piece.encode()) for piece in pieces))
    kept = "".join(pieces[: bisect(ends, _MOST_BYTES - len(_CUT))]).strip("\n")
    return f"{kept}\n\n{_CUT}"


def _pieces(blocks: list[Block]) -> Iterator[str]:
    """The text, in pieces after any of which it may end."""
    for block in blocks:
        if lines := [f"{line}\n" for line in _block(block)]:
            yield from ["".join(lines)] if isinstance(block, Verbatim) else lines
            yield "\n"


def _block(block: Block) -> Iterator[str]:
    match block:
        case Verdict(_, line):
            yield f"### {_line(line)}"
        case Heading(text):
            yield f"#### {text}"
        case Paragraph(line, _):
            yield _line(line)
        case Listing(rows) | Overlap(Listing(rows), _):
            for row in rows:
                yield from _row(row)
        case Explanation():
            yield from _explanation(block)
        case Choices(diagnoses):
            for number, diagnosis in enumerate(diagnoses, 1):
                lead = f"{number}. "
                yield f"{lead}**{counted(len(diagnosis.axioms), 'axiom')}**"
                yield from (f"{' ' * len(lead)}- {_placed(one)}" for one in diagnosis.axioms)
        case Legend(entities):
            yield from _legend(entities)
        case Verbatim(lines, language):
            shown = [_clipped(line.expandtabs(4)) for line in lines]
            fence = _fence("\n".join(shown), shortest=3)
            yield from (fence + language, *shown, fence)


def _row(row: Bullet) -> Iterator[str]:
    mark = f"**{row.mark}**: " if row.mark else ""
    indent = "  " * min(row.depth, _DEEPEST)
    yield f"{indent}- {mark}{_line(row.line)}{_place(row.axiom) if row.axiom else ''}"
    yield from (f"{indent}  - {_line(note)}" for note in row.notes)


def _explanation(block: Explanation) -> Iterator[str]:
    marks = dict.fromkeys(block.trusted, " _trusted_")
    yield from (f"**{block.label}:** {_line(block.claim)}", "")
    for number, deduced, origins in block.proof:
        yield f"- **Step {number}.** {_code(deduced.sentence)}"
        for premise, origin in zip(deduced.premises, origins, strict=True):
            cited = f"{_code(premise.text)} (step {origin})" if origin else _placed(premise)
            yield f"  - {cited}{marks.get(premise, '')}"
    for step in () if block.proof else block.steps:
        indent = "  " * min(step.depth, _DEEPEST)
        yield f"{indent}- {_placed(step.axiom)}{marks.get(step.axiom, '')}"
    if remark := block.remark:
        yield from ("", _line(remark))
    for line in _legend(wording.entities(block.cited)):
        yield from ("", line)


def _legend(entities: tuple[Entity, ...]) -> Iterator[str]:
    if named := [one for one in entities if wording.identifier(one) or wording.link(one)]:
        yield _line(("Names: ", *wording.enumerated(named, _MOST_NAMES)))


def _placed(axiom: Axiom) -> str:
    return _code(axiom.text) + _place(axiom)


def _place(axiom: Axiom) -> str:
    return f" ({_code(where)})" if (where := wording.place(axiom)) else ""


def _line(line: Line) -> str:
    return "".join(map(_span, line))


def _span(span: Span) -> str:
    match span:
        case str():
            return span
        case Quoted(text) | Command(text) | Axiom(text=text):
            return _code(text)
        case Entity():
            name, link = _code(span.name), wording.link(span)
            if link and len(link) <= _LONGEST_LINK:
                name = f"[{name}]({link.replace('&', '&amp;')})"
            identifier = wording.identifier(span)
            return f"{name} ({_code(identifier)})" if identifier else name


def _code(text: str) -> str:
    text = _clipped(text) or " "
    fence, padding = _fence(text, shortest=1), " " if "`" in text else ""
    return f"{fence}{padding}{text}{padding}{fence}"


def _fence(text: str, shortest: int) -> str:
    return "`" * max([shortest, *(len(run) + 1 for run in re.findall("`+", text))])


def _clipped(text: str) -> str:
    text = inert(text)
    rest = len(text) - _LONGEST_TEXT
    return f"{text[:_LONGEST_TEXT]} [{counted(rest, 'more character')}]" if rest > 0 else text

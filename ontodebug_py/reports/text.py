"""Reports for a terminal. Colour and Unicode only decorate: nothing is lost without them."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace

from rich.cells import cell_len, chop_cells
from rich.text import Text

from ontodebug_py.debugger.proofs import Proof, numbered
from ontodebug_py.debugger.results import Axiom, Check, Conflict, Diagnoses, Diagnosis, Entity
from ontodebug_py.escapes import inert
from ontodebug_py.reports import content, verdicts, wording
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
    sole_source,
)
from ontodebug_py.reports.report import Report

_Piece = tuple[str, str]  # Text and its style.
_Pieces = list[_Piece]

_LIMITS = Limits(rows=8, consequences=3, ranked=5, examples=5, results=None, lines=60)
_TONES = {"good": "bold green", "bad": "bold red", "unsure": "bold yellow", "neutral": "bold"}
_DIFF_STYLES = {"+": "green", "-": "red", "@": "dim"}
_ROOTS_NAMED = 5
_NARROWEST, _WIDEST = 30, 120
_WORD = re.compile(r" +|[^ ]+")


def render(report: Report, width: int = 80, unicode: bool = True) -> Text:
    """The report without its warnings, wrapped already, and with no final newline."""
    blocks = list(content.blocks(report, _LIMITS))
    return _page(blocks, width, unicode, sole_source(blocks, report.sources))


def conflict(
    conflict: Conflict, width: int = 80, unicode: bool = True, proof: Proof | None = None
) -> Text:
    steps = next(numbered([proof])) if proof else ()
    block = content.explanation("Conflict", 0, wording.claim(conflict), conflict, steps)
    return _page([block], width, unicode)


def diagnoses(diagnoses: Diagnoses, width: int = 80, unicode: bool = True) -> Text:
    """The numbered diagnoses, with no heading."""
    blocks = [one for one in content.choices(diagnoses, _LIMITS) if not isinstance(one, Heading)]
    if not diagnoses.complete:
        more = "There may be others." if diagnoses.stopped else "There are others."
        blocks.append(Paragraph((more,), quiet=True))
    return _page(blocks, width, unicode)


def summary(check: Check, width: int = 80, unicode: bool = True) -> Text:
    """What is wrong, in a few lines."""
    verdict = verdicts.of_check(check)
    opening = "Found " if check.faulty else "Result: "
    blocks: list[Block] = [replace(verdict, line=(opening, *verdict.line, "."))]
    if roots := [root.entity for root in check.roots]:
        named = wording.enumerated(roots, _ROOTS_NAMED)
        blocks.append(Paragraph(("Roots: " if roots[1:] else "Root: ", *named, ".")))
    if check.consistent is False and check.conflicts and (clash := check.conflicts[0].clash):
        blocks.append(Paragraph(("For one, ", Quoted(clash.removeprefix("So ")))))
    if check.stopped:
        blocks.append(verdicts.stop(check.stopped))
    return _page(blocks, width, unicode)


def _page(blocks: Iterable[Block], width: int, unicode: bool, source: str | None = None) -> Text:
    setter = _Setter(min(max(width, _NARROWEST), _WIDEST), unicode, source)
    lines: list[_Pieces] = []
    previous = None
    for block in blocks:
        own = list(setter.block(block))
        spaced = isinstance(block, Heading | Legend) or (
            (isinstance(block, Explanation) or isinstance(previous, Explanation))
            and not isinstance(previous, Heading)
        )
        lines += [[], *own] if spaced and lines and own else own
        previous = block
    pieces = [piece for line in lines for piece in (("\n", ""), *line)]
    pieces = pieces if unicode else [(text.replace("→", "->"), style) for text, style in pieces]
    return Text.assemble(*pieces[1:])


@dataclass(frozen=True)
class _Setter:
    width: int
    unicode: bool
    source: str | None
    # A long list of diagnoses repeats a few axioms many times.
    _set_axioms: dict[tuple[str, int], list[_Pieces]] = field(default_factory=dict)

    def block(self, block: Block) -> Iterator[_Pieces]:
        match block:
            case Verdict(tone, line):
                yield from self.wrapped([(text, _TONES[tone]) for text, _ in _pieces(line)])
            case Heading(text):
                yield from self.wrapped([(text, "bold underline")])
            case Paragraph(line, quiet):
                yield from self.wrapped(_pieces(line, "dim" if quiet else ""))
            case Listing(rows) | Overlap(Listing(rows), _):
                yield from self.listing(rows)
            case Explanation():
                yield from self.explanation(block)
            case Choices(listed):
                yield from self.choices(listed)
            case Legend(entities):
                yield from self.legend(entities)
            case Verbatim(lines, _):
                for text in lines:
                    yield [(inert(f"  {text}".expandtabs(4)), _DIFF_STYLES.get(text[:1], ""))]

    def listing(self, rows: Sequence[Bullet]) -> Iterator[_Pieces]:
        room = max((len(row.mark) for row in rows), default=0)
        bullet = "  • " if self.unicode else "  - "
        for row in rows:
            lead = "  " * min(row.depth, self.width // 8)
            lead += f"  {row.mark:<{room}}  " if room else bullet
            where = wording.place(row.axiom, self.source) if row.axiom else ""
            yield from self.placed(self.wrapped(_pieces(row.line), lead, 2), where)
            for note in row.notes:
                yield from self.wrapped(_pieces(note, "dim"), " " * (len(lead) + 2))

    def explanation(self, block: Explanation) -> Iterator[_Pieces]:
        yield from self.wrapped(_pieces((f"{block.label}: ", *block.claim), "bold"), hang=2)
        yield from self.proof(block)
        for step in () if block.proof else block.steps:
            indent = min(2 * step.depth, self.width // 8 * 2)
            lead = " " * indent + ("└ " if self.unicode and step.depth else "  ")
            pieces = _pieces((step.axiom,)) + [(" [trusted]", "green")] * step.trusted
            where = wording.place(step.axiom, self.source)
            yield from self.placed(self.wrapped(pieces, lead, 4), where)
        if remark := block.remark:
            yield from self.wrapped(_pieces(remark), "  ")
        yield from self.legend(wording.entities(block.cited))

    def proof(self, block: Explanation) -> Iterator[_Pieces]:
        trusted = block.trusted
        for number, step, origins in block.proof:
            lead = f"  {number}. "
            yield from self.wrapped(_pieces((Quoted(step.sentence),), "bold"), lead)
            for premise, origin in zip(step.premises, origins, strict=True):
                pieces = _pieces((premise,)) + [(" [trusted]", "green")] * (premise in trusted)
                where = f"step {origin}" if origin else wording.place(premise, self.source)
                yield from self.placed(self.wrapped(pieces, " " * (len(lead) + 2), 2), where)

    def choices(self, listed: Sequence[Diagnosis]) -> Iterator[_Pieces]:
        room = len(str(len(listed)))
        for number, diagnosis in enumerate(listed, 1):
            lead = f"  {number:>{room}}. "
            for axiom in diagnosis.axioms:
                first, *rest = self.axiom(axiom, len(lead))
                yield from ([(lead, "bold"), *first[1:]], *rest)
                lead = ("+ ").rjust(len(lead))

    def axiom(self, axiom: Axiom, indent: int) -> list[_Pieces]:
        key = (axiom.functional, indent)
        if key not in self._set_axioms:
            lines = self.wrapped(_pieces((axiom,)), " " * indent, 2)
            self._set_axioms[key] = self.placed(lines, wording.place(axiom, self.source))
        return self._set_axioms[key]

    def legend(self, entities: Iterable[Entity]) -> list[_Pieces]:
        labelled = [entity for entity in entities if wording.identifier(entity)]
        line = ("Ids: ", *wording.enumerated(labelled, len(labelled)))
        pieces = [(text, "dim") for text, _ in _pieces(line)]
        return self.wrapped(pieces, "  ", 2) if labelled else []

    def placed(self, lines: list[_Pieces], where: str) -> list[_Pieces]:
        """The lines with the place at the right margin: on the last one, if there is room."""
        if not where:
            return lines
        where = inert(where)
        room = self.width - cell_len(where)
        if (gap := room - _length(lines[-1])) >= 2:
            return [*lines[:-1], [*lines[-1], (" " * gap, ""), (where, "dim")]]
        return [*lines, [(" " * max(room, 0), ""), (where, "dim")]]

    def wrapped(self, pieces: _Pieces, lead: str = "", hang: int = 0) -> list[_Pieces]:
        """Lines that fit the width. The first piece of each is `lead`, or its indent."""
        indent = len(lead) + hang
        lines, used, gap = [[(lead, "")]], len(lead), ("", "")
        for word in _words(pieces, max(self.width - indent, 8)):
            size = _length(word)
            if word[0][0].startswith(" "):
                gap = word[0]
                continue
            if lines[-1][1:] and used + len(gap[0]) + size > self.width:
                lines.append([(" " * indent, "")])
                used, gap = indent, ("", "")
            lines[-1] += [gap, *word]
            used, gap = used + len(gap[0]) + size, ("", "")
        return lines


def _words(pieces: _Pieces, longest: int) -> Iterator[_Pieces]:
    """Runs of spaces, and the words between them. A word may change style, or be cut to fit."""
    word: _Pieces = []
    for text, style in pieces:
        for part in _WORD.findall(text):
            for chunk in chop_cells(part, longest) if cell_len(part) > longest else (part,):
                is_gap = chunk.startswith(" ")
                if word and (is_gap or _length(word) + cell_len(chunk) > longest):
                    yield word
                    word = []
                if is_gap:
                    yield [(chunk, style)]
                else:
                    word.append((chunk, style))
    if word:
        yield word


def _length(pieces: _Pieces) -> int:
    return sum(cell_len(text) for text, _ in pieces)


def _pieces(line: Line, base: str = "") -> _Pieces:
    return [(inert(text), style or base) for span in line for text, style in _span(span, base)]


def _span(span: Span, base: str) -> _Pieces:
    match span:
        case str(text) | Quoted(text):
            return [(text, "")]
        case Command(text):
            return [(f"`{text}`", "cyan")]
        case Entity():
            identifier = wording.identifier(span)
            return [(span.name, base or "bold"), (f" ({identifier})" if identifier else "", "dim")]
        case Axiom():
            return [(text, "blue" if role is True else "") for text, role in wording.tokens(span)]

"""The page around the blocks of a report."""

from base64 import b64encode
from collections.abc import Sequence
from dataclasses import dataclass
from hashlib import sha256
from importlib.resources import files

from ontodebug_py import __version__
from ontodebug_py.debugger.results import Diagnosis, Entity, Step
from ontodebug_py.owl.wording.plurals import counted
from ontodebug_py.reports import content, wording
from ontodebug_py.reports.blocks import (
    Block,
    Bullet,
    Choices,
    Explanation,
    Heading,
    Legend,
    Limits,
    Line,
    Listing,
    Overlap,
    Paragraph,
    Verbatim,
    Verdict,
    sole_source,
)
from ontodebug_py.reports.html import markup
from ontodebug_py.reports.html.matrix import matrix
from ontodebug_py.reports.html.picture import picture
from ontodebug_py.reports.html.tree import tree
from ontodebug_py.reports.report import Report

_LIMITS = Limits(rows=200, consequences=100, ranked=None, examples=100, results=200, lines=2_000)
_UNFOLDED = 10
_NAMES_UNFOLDED = 6
_IDS_UNFOLDED = 30
_DEEPEST = 8
_HIGHLIGHTED_STEPS = 30
_DIFF_CLASSES = {"+": "added", "-": "removed", "@": "quiet"}
_KEY = (
    '<p class="key quiet">Read each picture upwards. <span class="start">start</span> '
    '<span class="class">class</span> <span class="expression">expression</span> '
    '<span class="individual">individual</span> <span class="property">property</span> '
    '<span class="clash">clash</span> <br>A hollow arrow means “is a”, a filled one follows a '
    "property, and a dotted line ties an expression to its parts. Numbers are axioms.</p>"
)


def render(report: Report) -> str:
    """The whole page, in ASCII, so that it survives any encoding of the output."""
    blocks = [*content.blocks(report, _LIMITS), *content.warnings(report, _LIMITS)]
    explanations = [block for block in blocks if isinstance(block, Explanation)]
    setter = _PageSetter(sole_source(blocks, report.sources), len(explanations))
    first = next((at for at, block in enumerate(blocks) if isinstance(block, Heading)), len(blocks))
    opening, rest = (
        "\n".join(map(setter.block, part)) for part in (blocks[:first], blocks[first:])
    )
    style, stats = _style(), report.stats
    digest = b64encode(sha256(style.encode()).digest()).decode()
    page = f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; \
style-src 'sha256-{digest}'; base-uri 'none'; form-action 'none'">
<meta http-equiv="x-dns-prefetch-control" content="off">
<meta name="referrer" content="no-referrer">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{markup.text(", ".join(report.sources))} · ontodebug</title>
<style>{style}</style>
</head>
<body>
<header><p class="brand">ontodebug report</p>
{opening}
{_contents(blocks)}</header>
<main>
{rest}
</main>
<footer>ontodebug {__version__} · {stats.seconds:.1f} s · \
{counted(stats.reasoner_calls, "reasoner call")}</footer>
</body>
</html>"""
    return page.encode("ascii", "xmlcharrefreplace").decode()


def _style() -> str:
    steps = range(1, _HIGHLIGHTED_STEPS + 1)
    pointed_at = ",".join(f".conflict:has(.s{step}:hover) .s{step}" for step in steps)
    sheet = files(__package__).joinpath("page.css").read_text(encoding="ascii")
    return f"{sheet}{pointed_at} {{ --glow: var(--highlight); --thick: 3px; }}\n"


def _contents(blocks: Sequence[Block]) -> str:
    titles = [block.text for block in blocks if isinstance(block, Heading)]
    links = "".join(f'<a href="#{_anchor(title)}">{_short(title)}</a>' for title in titles)
    return f'<nav aria-label="Contents">{links}</nav>' if len(titles) > 2 else ""


def _short(title: str) -> str:
    return title.partition(":")[0].removesuffix(", with the same files and options")


def _anchor(title: str) -> str:
    return "-".join(_short(title).lower().replace(",", "").split())


@dataclass(frozen=True)
class _PageSetter:
    source: str | None
    explanations: int

    def block(self, block: Block) -> str:
        match block:
            case Verdict(tone, line):
                return f'<h1 class="{tone}">{markup.line(line)}</h1>'
            case Heading(text):
                return f'<h2 id="{_anchor(text)}">{markup.text(text)}</h2>'
            case Paragraph(line, quiet):
                return f'<p class="{"quiet" if quiet else "said"}">{markup.line(line)}</p>'
            case Listing(rows):
                return _folded("ul", "rows", [self.row(row) for row in rows])
            case Overlap(_, conflicts, noun):
                return matrix(conflicts, noun, self.explanations, self.source)
            case Explanation():
                return self.explanation(block)
            case Choices(diagnoses):
                items = [self.diagnosis(*numbered) for numbered in enumerate(diagnoses, 1)]
                return _folded("ol", "rows diagnoses", items)
            case Legend(entities):
                return _legend(entities)
            case Verbatim(lines, language):
                return f"<pre>{''.join(_verbatim(line, language) for line in lines)}</pre>"

    def row(self, row: Bullet) -> str:
        mark = f'<span class="mark {row.mark}">{row.mark}</span>' if row.mark else ""
        place = markup.place(row.axiom, self.source) if row.axiom else ""
        notes = "".join(map(_note, row.notes))
        indent = f" depth{min(row.depth, _DEEPEST)}" * bool(row.depth)
        return (
            f'<li>{mark}<div class="grow{indent}">{markup.line(row.line)}{notes}</div>{place}</li>'
        )

    def diagnosis(self, number: int, diagnosis: Diagnosis) -> str:
        axioms = [
            f'<li><div class="grow">{markup.span(one)}</div>{markup.place(one, self.source)}</li>'
            for one in diagnosis.axioms
        ]
        return (
            f'<li><span class="rank">{number}</span>'
            f'<div class="grow">{_folded("ul", "axioms", axioms)}</div></li>'
        )

    def explanation(self, block: Explanation) -> str:
        conflict, number = block.conflict, block.number
        steps = "".join(self.step(*numbered) for numbered in enumerate(block.steps, 1))
        remark = markup.line(block.remark)
        return (
            f'{_KEY * (number == 1)}<details class="conflict"{" open" * (number <= _UNFOLDED)}>'
            f"<summary><h3><span>{block.label}</span> {markup.line(block.claim)}</h3></summary>"
            f'<div class="panes" id="conflict-{number}"><div class="outline">'
            f'<ol class="steps">{steps}</ol>{f"<p>{remark}</p>" if remark else ""}'
            f"{_legend(wording.entities(step.axiom for step in block.steps))}</div>"
            f"{picture(conflict)}</div>{tree(block.proof, block.trusted, self.source)}</details>"
        )

    def step(self, number: int, step: Step) -> str:
        trusted = ' <span class="mark yes">trusted</span>' * step.trusted
        return (
            f'<li class="s{number} depth{min(step.depth, _DEEPEST)}">'
            f'<span class="number{" trusted" * step.trusted}">{number}</span>'
            f'<div class="grow">{markup.span(step.axiom)}{trusted}</div>'
            f"{markup.place(step.axiom, self.source)}</li>"
        )


def _folded(tag: str, classes: str, items: Sequence[str]) -> str:
    """A list. Most of a long one is folded away, so that the next section stays in sight."""
    if len(items) <= _UNFOLDED * 1.5:
        return f'<{tag} class="{classes}">{"".join(items)}</{tag}>'
    return (
        f'<{tag} class="{classes}">{"".join(items[:_UNFOLDED])}</{tag}><details class="more">'
        f"<summary>{len(items) - _UNFOLDED} more</summary>"
        f'<{tag} class="{classes}">{"".join(items[_UNFOLDED:])}</{tag}></details>'
    )


def _note(note: Line) -> str:
    if sum(isinstance(span, Entity) for span in note) <= _NAMES_UNFOLDED:
        return f'<div class="note">{markup.line(note)}</div>'
    title = markup.span(note[0]).removesuffix(": ")
    return f'<details class="note"><summary>{title}</summary>{markup.line(note[1:])}</details>'


def _legend(entities: Sequence[Entity]) -> str:
    labelled = [entity for entity in entities if wording.identifier(entity)]
    listed = markup.line(wording.enumerated(labelled, len(labelled)))
    if len(labelled) > _IDS_UNFOLDED:
        return f'<details class="note"><summary>Ids</summary>{listed}</details>'
    return f'<p class="quiet ids">Ids: {listed}</p>' if labelled else ""


def _verbatim(line: str, language: str) -> str:
    style = _DIFF_CLASSES.get(line[:1], "same") if language == "diff" else "same"
    return f'<span class="{style}">{markup.text(line.expandtabs(4))}\n</span>'

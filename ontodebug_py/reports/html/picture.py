"""The graph of a conflict as inline SVG."""

import re
from collections.abc import Iterator
from itertools import pairwise
from unicodedata import east_asian_width

from ontodebug_py.debugger.results import Conflict
from ontodebug_py.debugger.sketches import graph_of
from ontodebug_py.escapes import visible
from ontodebug_py.owl.wording.sketch import Edge, Node
from ontodebug_py.reports import wording
from ontodebug_py.reports.html.layout import Box, Route, Size, laid_out
from ontodebug_py.reports.html.markup import text

_MOST_STEPS = 30
_MOST_PARTS = 100
_LINE_HEIGHT = 15
_LINE_WIDTH = 175
_WORD_WIDTH = 260  # A name is kept whole up to this width.
_MOST_LINES = 4
_MOST_CHARACTERS = 200
_BADGE = 20  # The room that a step's number takes.
_ARROW = 7
_WIDEST_SCALED = 1_100  # Anything wider would be too small to read, and scrolls instead.
_BREAKS = tuple(map(re.compile, (r"(?<= )", r"(?<=[_/-])|(?<=[a-z])(?=[A-Z])", "")))


def picture(conflict: Conflict) -> str:
    """A figure, or a sentence that says why there is none."""
    if not conflict.steps:
        return ""
    graph = graph_of(conflict) if len(conflict.steps) <= _MOST_STEPS else None
    if graph is None or len(graph.nodes) + len(graph.edges) > _MOST_PARTS:
        return '<p class="quiet undrawn">This one is too large for a legible picture.</p>'
    keys = sorted(graph.nodes, key=lambda key: not graph.nodes[key].start)
    nodes = [graph.nodes[key] for key in keys]
    ends = [(keys.index(e.source), keys.index(e.target), _label_size(e)) for e in graph.edges]
    layout = laid_out([_node_size(node) for node in nodes], ends)
    trusted = {number for number, step in enumerate(conflict.steps, 1) if step.trusted}
    parts = [
        *(_edge(*pair, trusted) for pair in zip(graph.edges, layout.routes, strict=True)),
        *(_node(*pair, trusted) for pair in zip(nodes, layout.nodes, strict=True)),
    ]
    claim = "".join(map(wording.plain, wording.claim(conflict)))
    width, height = round(layout.width), round(layout.height)
    scrolls = ' class="wide" tabindex="0"' if width > _WIDEST_SCALED else ""
    return (
        f'<figure{scrolls}><svg role="img" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" '
        f'aria-label="A graph of the steps listed, by which {text(claim)}">'
        f"{''.join(parts)}</svg></figure>"
    )


def _node(node: Node, box: Box, trusted: set[int]) -> str:
    radius = {"individual": 14, "clash": 14, "property": 0}.get(node.shape, 5)
    classes = f"node {node.shape}{' start' * node.start}{_step_class(node.step)}"
    return (
        f'<g class="{classes}"><title>{text(node.label)}</title>'
        f'<rect x="{box.x - box.width / 2:.1f}" y="{box.y - box.height / 2:.1f}" '
        f'width="{box.width:.1f}" height="{box.height:.1f}" rx="{radius}"/>'
        f"{_caption(node.label, node.step, box, trusted, padding=7)}</g>"
    )


def _edge(edge: Edge, route: Route, trusted: set[int]) -> str:
    points = list(_points(route))
    head = ""
    if edge.style in ("is-a", "relation"):
        x, y = points.pop()
        base = y + (_ARROW if route.boxes[0].y > y else -_ARROW)
        head = f'<path class="head" d="M{x:.1f} {y:.1f}L{x - 4.5:.1f} {base:.1f}h9z"/>'
        points[-1:] = [(x, base)] if abs(points[-1][1] - y) <= _ARROW else [points[-1], (x, base)]
    path = f"M{points[0][0]:.1f} {points[0][1]:.1f}" + "".join(
        f"C{x1:.1f} {(y1 + y2) / 2:.1f} {x2:.1f} {(y1 + y2) / 2:.1f} {x2:.1f} {y2:.1f}"
        for (x1, y1), (x2, y2) in pairwise(points)
    )
    box, backing = route.label, ""
    if edge.label:
        backing = (
            f'<rect x="{box.x - box.width / 2:.1f}" y="{box.y - box.height / 2:.1f}" '
            f'width="{box.width:.1f}" height="{box.height:.1f}"/>'
        )
    return (
        f'<g class="edge {edge.style}{_step_class(edge.step)}"><path class="line" d="{path}"/>'
        f"{head}{backing}{_caption(edge.label, edge.step, box, trusted, padding=0)}</g>"
    )


def _points(route: Route) -> Iterator[tuple[float, float]]:
    """An edge runs straight through each layer, and bends only between layers."""
    first, *between, last = route.boxes
    sign = 1 if last.y > first.y else -1
    x = first.port(between[0].x)
    yield from ((x, first.y + sign * first.height / 2), (x, first.y + sign * first.band / 2))
    for box in between:
        yield from ((box.x, box.y - sign * box.band / 2), (box.x, box.y + sign * box.band / 2))
    x = last.port(between[-1].x)
    yield from ((x, last.y - sign * last.band / 2), (x, last.y - sign * last.height / 2))


def _caption(label: str, step: int | None, box: Box, trusted: set[int], padding: int) -> str:
    lines = _lines(label)
    x, top = box.x + (_BADGE / 2 if step else 0), box.y - (len(lines) - 1) * _LINE_HEIGHT / 2
    caption = "".join(
        f'<text x="{x:.1f}" y="{top + row * _LINE_HEIGHT:.1f}">{text(line)}</text>'
        for row, line in enumerate(lines)
    )
    if step is None:
        return caption
    x = box.x - box.width / 2 + padding + _BADGE / 2
    return (
        f'{caption}<g class="badge{" trusted" * (step in trusted)}">'
        f'<circle cx="{x:.1f}" cy="{box.y:.1f}" r="8.5"/>'
        f'<text x="{x:.1f}" y="{box.y:.1f}">{step}</text></g>'
    )


def _step_class(step: int | None) -> str:
    return f" s{step}" if step else ""


def _node_size(node: Node) -> Size:
    width, height = _text_size(node.label)
    is_bold = node.start or node.shape == "clash"
    return width * (1.1 if is_bold else 1) + 22 + _BADGE * bool(node.step), max(height, 15) + 13


def _label_size(edge: Edge) -> Size:
    width, height = _text_size(edge.label)
    return width + (_BADGE if edge.step else 2), max(height, 17 if edge.step else 0)


def _text_size(label: str) -> Size:
    lines = _lines(label)
    return max(map(_width, lines), default=0), len(lines) * _LINE_HEIGHT


def _lines(label: str) -> list[str]:
    """The label broken between words. The list of steps has whatever does not fit."""
    lines = [""]
    for piece in _pieces(visible(label[:_MOST_CHARACTERS])):
        if lines[-1] and _width(lines[-1] + piece.rstrip()) > _LINE_WIDTH:
            lines.append("")
        lines[-1] += piece
    if len(lines) > _MOST_LINES or len(label) > _MOST_CHARACTERS:
        lines = lines[:_MOST_LINES]
        lines[-1] += "…"
    return [line.strip() for line in lines if line.strip()]


def _pieces(label: str, level: int = 0) -> Iterator[str]:
    """Words; the parts of a word that is too long for a line; and failing that, letters."""
    for piece in _BREAKS[level].split(label):
        if _width(piece.rstrip()) > _WORD_WIDTH:
            yield from _pieces(piece, level + 1)
        else:
            yield piece


def _width(line: str) -> float:
    """A generous estimate in pixels, since the reader's font is unknown."""
    return sum(map(_advance, line))


def _advance(character: str) -> float:
    if character in "mwMW@%…" or east_asian_width(character) in "WF":
        return 12.5
    if character in "iljtfrI .,:;'()":
        return 4.2
    return 9 if character.isupper() or not character.isalnum() else 7.4

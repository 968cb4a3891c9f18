"""How results look under `print` and in a notebook."""

from collections.abc import Iterable, Iterator
from html import escape
from itertools import islice

from ontodebug_py.escapes import visible

Line = tuple[int, str]  # A depth and a text.

_MOST_NOTEBOOK_LINES = 60
_MOST_NOTEBOOK_CHARACTERS = 400
_MOST_NAMES = 8


class Displayed:
    """A value that shows as an outline. A line with others below it is a heading."""

    def _lines(self) -> Iterator[Line]:
        raise NotImplementedError

    def __str__(self) -> str:
        return "\n".join("  " * depth + visible(text) for depth, text in self._lines())

    def _repr_html_(self) -> str:
        lines = list(islice(self._lines(), _MOST_NOTEBOOK_LINES + 1))
        if lines[_MOST_NOTEBOOK_LINES:]:
            lines[-1] = (0, "… print it to see the rest.")
        depths = [depth for depth, _ in lines[1:]] + [0]
        rows = (_row(*line, after) for line, after in zip(lines, depths, strict=True))
        return f'<div style="line-height:1.5">{"".join(rows)}</div>'


def _row(depth: int, text: str, next_depth: int) -> str:
    if len(text) > _MOST_NOTEBOOK_CHARACTERS:
        text = text[:_MOST_NOTEBOOK_CHARACTERS] + "…"
    weight = ";font-weight:600" if not depth and next_depth else ""
    # Notebooks typeset what stands between dollar signs, except in code.
    content = f'<code style="background:none;font:inherit">{escape(visible(text))}</code>'
    return f'<div style="margin-left:{1.5 * depth:g}em{weight}">{content}</div>'


def first_few(items: Iterable[object]) -> str:
    names = list(map(str, items))
    more = f" and {len(names) - _MOST_NAMES:,} more" if names[_MOST_NAMES:] else ""
    return ", ".join(names[:_MOST_NAMES]) + more

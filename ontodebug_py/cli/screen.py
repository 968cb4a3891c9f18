"""Styled text on standard output. Importing this imports rich, which JSON never needs."""

from pathlib import Path

from rich.console import Console
from rich.text import Text

from ontodebug_py.cli import streams
from ontodebug_py.escapes import inert
from ontodebug_py.reports import text
from ontodebug_py.reports.report import Report
from ontodebug_py.reports.wording import near

_WIDEST = 100  # Longer lines are hard to read.
_NARROWEST = 30


def styled(words: object, style: str = "") -> Text:
    """Text that stays text, whatever control characters or markup it holds."""
    return Text(inert(str(words)), style)


class _Console(Console):
    def on_broken_pipe(self) -> None:
        raise  # Called while the error is handled. Rich would exit with status 1.


class Screen:
    def __init__(self) -> None:
        self._console = _Console(markup=False, emoji=False, highlight=False)
        self.unicode = streams.shows_unicode()

    @property
    def width(self) -> int:
        return max(_NARROWEST, min(self._console.width, _WIDEST))

    def say(self, words: Text | str = "", style: str = "", indent: int = 0) -> None:
        """One paragraph, wrapped."""
        self.item(" " * indent, words if isinstance(words, Text) else styled(words, style))

    def item(self, lead: Text | str, words: Text, hang: int = 0) -> None:
        """A paragraph that is wrapped to the right of its lead."""
        room = max(10, self.width - len(lead) - hang)
        for line in words.wrap(self._console, room, overflow="fold"):
            line.rstrip()
            self.show(Text.assemble(lead, line))
            lead, hang = " " * (len(lead) + hang), 0

    def path(self, opening: str, path: Path, remark: str = "", style: str = "") -> None:
        """A sentence about a file. It is not wrapped, so that the name can be copied."""
        ending = f", {remark}." if remark else "."
        self.show(Text.assemble(styled(f"{opening} {near(path)}", style), ending))

    def show(self, laid_out: Text, end: str = "\n") -> None:
        """Text as it is: lines that must stay whole, or that are wrapped already."""
        with streams.writing():
            self._console.print(laid_out, soft_wrap=True, end=end)

    def report(self, report: Report) -> None:
        self.show(text.render(report, self.width, self.unicode))

"""Small changes to a text that leave the rest of it, and its line ends, alone."""

import re
from collections.abc import Iterable

_LINE_END = re.compile(r"\r\n|\r|\n")
_BLANKS = re.compile(r"[ \t]*")


class Patch:
    """Collects changes by their offsets in the old text, and applies them all at once."""

    def __init__(self, text: str) -> None:
        first = _LINE_END.search(text)
        self.text = text
        self.newline = first.group() if first else "\n"
        self._changes: list[tuple[int, int, str]] = []
        self._removed: list[tuple[int, int]] = []

    def replace(self, start: int, end: int, new: str) -> None:
        self._changes.append((start, end, new))

    def insert(self, offset: int, new: str) -> None:
        self.replace(offset, offset, new)

    def remove(self, start: int, end: int) -> None:
        """Take out a span, and its lines too if nothing else is left on them."""
        self._removed.append((start, end))

    def indent(self, offset: int) -> str | None:
        """The blanks before the offset, or None if other text precedes it on its line."""
        start = self._blanks_before(offset)
        return self.text[start:offset] if start == 0 or self.text[start - 1] in "\r\n" else None

    def separator(self, offset: int) -> str:
        """What to put before a sibling of the statement that starts at the offset."""
        indent = self.indent(offset)
        return " " if indent is None else self.newline + indent

    def next_line(self, offset: int) -> int:
        """Where the line after the offset starts, or the end of the text."""
        found = _LINE_END.search(self.text, offset)
        return found.end() if found else len(self.text)

    def insert_lines(self, offset: int, lines: Iterable[str]) -> None:
        """Add whole lines at the start of a line, or at the end of the text."""
        if offset and self.text[offset - 1] not in "\r\n":
            self.insert(offset, "".join(self.newline + line for line in lines))
        else:
            self.insert(offset, "".join(line + self.newline for line in lines))

    def line_end(self, offset: int) -> int:
        found = _LINE_END.search(self.text, offset)
        return found.start() if found else len(self.text)

    def result(self) -> str:
        removals = [(*self._widened(*span), "") for span in self._merged_removals()]
        pieces, done = [], 0
        for start, end, new in sorted(self._changes + removals, key=lambda change: change[:2]):
            # What is inserted inside a removed span has lost the blanks around it.
            pieces += [self.text[done:start], f" {new.strip()} " if new and start < done else new]
            done = max(done, end)
        return "".join(pieces) + self.text[done:]

    def _merged_removals(self) -> list[tuple[int, int]]:
        merged: list[tuple[int, int]] = []
        for start, end in sorted(self._removed):
            if merged and start <= self._blanks_after(merged[-1][1]):
                merged[-1] = (merged[-1][0], max(end, merged[-1][1]))
            else:
                merged.append((start, end))
        return merged

    def _widened(self, start: int, end: int) -> tuple[int, int]:
        before, after = self._blanks_before(start), self._blanks_after(end)
        line_end = _LINE_END.match(self.text, after)
        if line_end or after == len(self.text):
            alone = self.indent(start) is not None
            return before, line_end.end() if line_end and alone else after
        # Blanks must stay on one side, or the neighbours would run together.
        if before < start:
            return (before, end) if self.text[end] == "," else (start, after)
        return (start, after) if self.indent(start) is not None else (start, end)

    def _blanks_before(self, offset: int) -> int:
        while offset and self.text[offset - 1] in " \t":
            offset -= 1
        return offset

    def _blanks_after(self, offset: int) -> int:
        blanks = _BLANKS.match(self.text, offset)
        return blanks.end() if blanks else offset

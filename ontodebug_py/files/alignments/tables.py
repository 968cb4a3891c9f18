"""Rows of delimited text, quoted as in RFC 4180, whose fields know their place.

The csv module gives no offsets, and an edit must leave every other character as it was.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

LINE_END = re.compile(r"\r\n?|\n")


class Field(NamedTuple):
    value: str  # Without its quotes, or white space at its ends.
    start: int
    end: int


class Row(NamedTuple):
    fields: list[Field]
    line: int
    start: int
    end: int  # Past its line end.


def rows(text: str, delimiter: str, start: int = 0, line: int = 1) -> Iterator[Row]:
    """The rows from offset `start`, which is on `line`. Those that begin with # are left out."""
    field = re.compile(rf'"((?:[^"]++|""|(?!))*+)"(?=[{delimiter}\r\n]|\Z)|[^{delimiter}\r\n]*')
    while start < len(text):
        fields = [] if text[start] == "#" else _fields(text, field, delimiter, start)
        line_end = LINE_END.search(text, fields[-1].end if fields else start)
        end = line_end.end() if line_end else len(text)
        if fields:
            yield Row(fields, line, start, end)
        line += len(LINE_END.findall(text, start, end))
        start = end


def _fields(text: str, field: re.Pattern[str], delimiter: str, start: int) -> list[Field]:
    fields = []
    while match := field.match(text, start):
        value = match[0] if match[1] is None else match[1].replace('""', '"')
        fields.append(Field(value.strip(), *match.span()))
        if not text.startswith(delimiter, match.end()):
            break
        start = match.end() + 1
    return fields

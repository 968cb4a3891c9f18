"""The lines of an OBO file, grouped into its header and its stanzas."""

import re
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from ontodebug_py.files.syntaxes.textual.tokens import STRING, shown

HEADER_AXIOMS = "owl-axioms"

# OBO 1.2 lets a backslash join two lines. A stray one must not swallow the next tag.
_REST = r"(?:[^\\\r\n]++|\\[^\r\n]|\\(?>\r\n?|\n)(?![\w-]+:\s|\[\w+\]|\Z)|\\)*+"
_LINE = re.compile(rf"[ \t]*+(?:([^\s:!\[]++)[ \t]*+:[ \t]*+({_REST})|([^\r\n]*+))(\r\n?|\n|\Z)")
_BEFORE_HEADING = re.compile(r"\n(?=\[\w+\])")
_HEADING = re.compile(r"\[\s*(\w+)\s*\]\s*(?:!.*)?")
_PARTS = re.compile(
    rf'((?:[^\\{{!]++|\\.|(?!))*+)(?:\{{((?:{STRING}|[^}}"]|(?!))*+)\}}\s*+)?(!.*)?', re.DOTALL
)
_WORD = re.compile(r"(?:[^\s\\]++|\\.|(?!))++", re.DOTALL)
_QUALIFIER = re.compile(rf'\s*+([^\s=,"]++)\s*+=\s*+({STRING}|[^,"]*+)\s*+,?', re.DOTALL)
_COMMENT = re.compile(r"\s!.*", re.DOTALL)
_TRAILING_QUALIFIERS = re.compile(rf'\s\{{(?:[^\s=,"{{]++={STRING},?\s*+|(?!))++\}}\s*+$')
_QUOTED = re.compile(STRING, re.DOTALL)
_MEANINGS = {"n": "\n", "t": "\t", "W": " ", "\n": " ", "\r": " "}
ESCAPE = re.compile(r"\\(.)", re.DOTALL)


class Line(NamedTuple):
    tag: str
    value: str  # As it is written, with its qualifiers and comment.
    number: int
    start: int
    value_start: int
    end: int  # After the line end.


class Clause(NamedTuple):
    """A line about identifiers, taken apart."""

    tag: str
    words: tuple[str, ...]
    qualifiers: tuple[tuple[str, str], ...] = ()


class Span(NamedTuple):
    start: int
    end: int
    number: int  # Of its first line.


class Stanza:
    def __init__(self, kind: str, start: int, number: int) -> None:
        self.kind = kind  # Empty for the header.
        self.number = number
        self.lines: list[Line] = []
        self._start = start

    @property
    def span(self) -> Span:
        return Span(self._start, self.lines[-1].end, self.number)

    @cached_property
    def identifier(self) -> str:
        lines = self.tagged("id")
        if not lines:
            raise LineError(self.number, "this stanza has no id. Is the file cut off?")
        if lines[1:]:
            cause = "a second id in one stanza. Is a [Term] line missing?"
            raise LineError(lines[1].number, cause)
        return only_word(lines[0])

    def tagged(self, tag: str) -> list[Line]:
        return [line for line in self.lines if line.tag == tag]


class LineError(Exception):
    """A line breaks the rules. The reader adds the file's name."""

    def __init__(self, number: int, cause: str) -> None:
        super().__init__(cause)
        self.number = number


def spans(text: str) -> Iterator[Span]:
    """The text, cut before each heading that starts a line."""
    start, number, has_returns = 0, 1, "\r" in text
    for end in [*(found.end() for found in _BEFORE_HEADING.finditer(text)), len(text)]:
        yield Span(start, end, number)
        number += text.count("\n", start, end)
        if has_returns:
            number += text.count("\r", start, end) - text.count("\r\n", start, end)
        start = end


def stanzas(text: str, span: Span) -> list[Stanza]:
    """The lines before the first heading as a header, then each stanza."""
    found = [Stanza("", span.start, span.number)]
    lines, number = found[0].lines, span.number - 1
    for match in _LINE.finditer(text, span.start, span.end):
        number += 1
        tag, value, other, _ = match.groups()
        if tag:
            lines.append(Line(tag, value, number, match.start(), match.start(2), match.end()))
            number += value.count("\n")
        elif heading := _HEADING.fullmatch(other):
            found.append(Stanza(heading[1], match.start(), number))
            lines = found[-1].lines
        elif other.strip() and not other.startswith("!"):
            cause = f"expected 'tag: value' or a heading such as [Term], but found {shown(other)}"
            raise LineError(number, cause)
    return found


def line_of(row: str, number: int) -> Line | None:
    """A line that has a tag, without its offsets."""
    match = _LINE.match(row)
    return Line(match[1], match[2], number, 0, 0, 0) if match and match[1] else None


def clause(line: Line) -> Clause:
    parts = _PARTS.fullmatch(line.value)
    if parts is None:
        raise LineError(line.number, 'qualifiers must be closed and come last, as in {key="value"}')
    ids, qualifiers = parts[1], (parts[2] or "").strip()
    words = map(unescaped, _WORD.findall(ids)) if "\\" in ids else ids.split()
    pairs, at = [], 0
    while at < len(qualifiers):
        pair = _QUALIFIER.match(qualifiers, at)
        if pair is None:
            raise LineError(line.number, f'expected key="value", found {shown(qualifiers[at:])}')
        value = pair[2][1:-1] if pair[2].startswith('"') else pair[2].strip()
        pairs.append((pair[1], unescaped(value)))
        at = pair.end()
    return Clause(line.tag, tuple(filter(str.strip, words)), tuple(pairs))


def only_word(line: Line) -> str:
    words = clause(line).words
    if len(words) != 1:
        raise LineError(line.number, f"{line.tag} takes one value, but has {len(words)}")
    return words[0]


def plain_text(line: Line) -> str:
    """A value without quotes. Chemical names hold bare braces, so only well-formed ones count."""
    value = _TRAILING_QUALIFIERS.sub("", line.value) if "{" in line.value else line.value
    if "!" in value:
        value = _TRAILING_QUALIFIERS.sub("", _COMMENT.sub("", value))
    return unescaped(value.strip())


def quoted_text(line: Line) -> str:
    if not line.value.startswith('"'):
        return plain_text(line)
    string = _QUOTED.match(line.value)
    if string is None:
        raise LineError(line.number, "a string starts here and is never closed")
    return unescaped(string[0][1:-1])


def unescaped(text: str) -> str:
    return ESCAPE.sub(lambda m: _MEANINGS.get(m[1], m[1]), text) if "\\" in text else text


def escaped(text: str, special: str) -> str:
    marked = "".join("\\" + c if c in special or c == "\\" else c for c in text)
    return marked.replace("\n", "\\n")  # A tab stays: the OWL API reads its escape as a line end.

"""The lines of an OBO file, grouped into its header and its stanzas."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from ontodebug_py.errors import ParseError
from ontodebug_py.files.syntaxes.textual.tokens import STRING, shown
from ontodebug_py.owl.document import Source

# OBO 1.2 lets a backslash join two lines. A stray one must not swallow the next tag.
_REST = r"(?:[^\\\r\n]++|\\[^\r\n]|\\(?>\r\n?|\n)(?![\w-]+:\s|\[\w+\])|\\)*+"
_LINE = re.compile(rf"[ \t]*+(?:([^\s:!\[]++)[ \t]*+:[ \t]*+({_REST})|([^\r\n]*+))(\r\n?|\n|\Z)")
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


@dataclass(frozen=True)
class Stanza:
    kind: str  # Empty for the header.
    number: int
    lines: list[Line] = field(default_factory=list)

    def tagged(self, tag: str) -> list[Line]:
        return [line for line in self.lines if line.tag == tag]


class LineError(Exception):
    """A line breaks the rules. The reader adds the file's name."""

    def __init__(self, number: int, cause: str) -> None:
        super().__init__(cause)
        self.number = number


def stanzas(source: Source) -> list[Stanza]:
    """The header, then each stanza."""
    found = [Stanza("", 1)]
    lines, number = found[0].lines, 0
    for match in _LINE.finditer(source.text):
        number += 1
        tag, value, other, _ = match.groups()
        if tag:
            lines.append(Line(tag, value, number, match.start(), match.start(2), match.end()))
            number += value.count("\n")
        elif heading := _HEADING.fullmatch(other):
            found.append(Stanza(heading[1], number))
            lines = found[-1].lines
        elif other.strip() and not other.startswith("!"):
            cause = f"expected 'tag: value' or a heading such as [Term], but found {shown(other)}"
            raise ParseError(source.name, number, cause)
    return found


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
    return marked.replace("\n", "\\n").replace("\t", "\\t")

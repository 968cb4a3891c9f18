"""The `curie_map` in SSSOM's YAML metadata, as a block or in braces.

The rest of the metadata has no bearing on the logic, so it is not read and its faults do no harm.
"""

import re
from collections.abc import Iterator, Sequence

from ontodebug_py.errors import ParseError

_KEY = re.compile(r"""(\s*)(["']?)curie_map\2\s*:(?:\s+(.*))?""")
_COMMENT = re.compile(r"(?:^|\s)#.*")
_SCALAR = r"""("[^"\\]*"|'(?:[^']|'')*'|[^\s"'&*!|>{}\[\],][^\s%s]*)"""
_IN_BLOCK = re.compile(rf"\s*{_SCALAR % ':'}\s*:\s+{_SCALAR % ''}\s*")
_IN_BRACES = re.compile(rf"\s*{_SCALAR % ':'}\s*:\s*{_SCALAR % ',{}'}\s*(?:,|(?=\}}))")
_CLOSING_BRACE = re.compile(r"\s*\}\s*")


def curie_map(name: str, lines: Sequence[tuple[int, str]]) -> dict[str, str]:
    """The prefixes that these numbered lines of YAML, from the file `name`, declare."""
    prefixes: dict[str, str] = {}
    for line, prefix, iri in _entries(name, lines):
        if prefixes.setdefault(prefix, iri) != iri:
            raise ParseError(name, line, f"the prefix {prefix!r} has two meanings. Remove one")
    return prefixes


def _entries(name: str, lines: Sequence[tuple[int, str]]) -> Iterator[tuple[int, str, str]]:
    content = [(line, _COMMENT.sub("", text).rstrip()) for line, text in lines]
    content = [(line, text) for line, text in content if text and text != "---"]
    top_level = min((_indent(text) for _, text in content), default=0)
    for place, (line, text) in enumerate(content):
        key = _KEY.fullmatch(text)
        if not key or len(key[1]) > top_level + 1:  # Some write "# " on one line and "#" on others.
            continue
        body = list(_below(content[place + 1 :], len(key[1])))
        joined = " ".join([key[3] or "", *(text for _, text in body)]).strip()
        yield from (
            _in_braces(name, line, joined) if key[3] or joined[:1] == "{" else _in_block(name, body)
        )


def _indent(text: str) -> int:
    return len(text) - len(text.lstrip())


def _below(lines: Sequence[tuple[int, str]], indent: int) -> Iterator[tuple[int, str]]:
    """The lines of the value whose key has this indent."""
    depth = _indent(lines[0][1]) if lines else 0
    for line, text in lines:
        if _indent(text) < max(indent + 1, depth - 1) and text.strip() != "}":
            return
        yield line, text


def _in_block(name: str, lines: Sequence[tuple[int, str]]) -> Iterator[tuple[int, str, str]]:
    pending = iter(lines)
    for line, text in pending:
        if text.endswith(":") and len(text.split()) == 1:  # The IRI is on the next line.
            text += " " + next(pending, (line, ""))[1]
        if not (entry := _IN_BLOCK.fullmatch(text)):
            raise _unreadable(name, line)
        yield line, _unquoted(entry[1]), _unquoted(entry[2])


def _in_braces(name: str, line: int, text: str) -> Iterator[tuple[int, str, str]]:
    position = 1
    while entry := _IN_BRACES.match(text, position):
        yield line, _unquoted(entry[1]), _unquoted(entry[2])
        position = entry.end()
    if not (text.startswith("{") and _CLOSING_BRACE.fullmatch(text, position)):
        raise _unreadable(name, line)


def _unquoted(scalar: str) -> str:
    if scalar[0] == "'":
        return scalar[1:-1].replace("''", "'")
    return scalar[1:-1] if scalar[0] == '"' else scalar


def _unreadable(name: str, line: int) -> ParseError:
    cause = "the curie_map cannot be read. Below `curie_map:`, indent one `prefix: IRI` a line"
    return ParseError(name, line, cause)

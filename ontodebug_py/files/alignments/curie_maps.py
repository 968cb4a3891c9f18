"""The `curie_map` in SSSOM's YAML metadata.

The rest of the metadata has no bearing on the logic, so it is not parsed and its faults do no harm.
"""

import re
from collections.abc import Iterator, Sequence

from ontodebug_py.errors import ParseError

_KEY = re.compile(r"""\s*(["']?)curie_map\1\s*:""")
_Lines = Sequence[tuple[int, str]]


def curie_map(name: str, lines: _Lines) -> dict[str, str]:
    """The prefixes that these numbered lines of YAML, from the file `name`, declare."""
    prefixes: dict[str, str] = {}
    for section in _sections(lines):
        for line, prefix, iri in _entries(name, section):
            if prefixes.setdefault(prefix, iri) != iri:
                raise ParseError(name, line, f"the prefix {prefix!r} has two meanings. Remove one")
    return prefixes


def _sections(lines: _Lines) -> Iterator[_Lines]:
    """The lines of each `curie_map` at the top level."""
    content = [
        (n, text) for n, text in lines if text.strip()[:1] not in ("", "#") and text != "---"
    ]
    top_level = min((_indent(text) for _, text in content), default=0)
    for place, (line, text) in enumerate(content):
        # Some write "# " on one line and "#" on others.
        if _KEY.match(text) and _indent(text) <= top_level + 1:
            yield [(line, text.lstrip()), *_below(content[place + 1 :], _indent(text))]


def _below(lines: _Lines, indent: int) -> Iterator[tuple[int, str]]:
    """The lines of the value whose key has this indent. One space more or less is a slip."""
    depth = _indent(lines[0][1]) if lines else 0
    is_continued = False
    for line, text in lines:
        if _indent(text) < max(indent + 1, depth - 1) and text.strip() != "}":
            return
        is_aligned = abs(_indent(text) - depth) <= 1 and not is_continued
        yield line, ("  " if is_aligned else "    ") + text.strip().replace("\t", " ")
        is_continued = text.rstrip().endswith(":")


def _indent(text: str) -> int:
    return len(text) - len(text.lstrip())


def _entries(name: str, lines: _Lines) -> Iterator[tuple[int, str, str]]:
    """Nodes keep their lines and their repeats, and a prefix such as NO or ON stays text."""
    import yaml

    def line_of(mark: yaml.Mark | None) -> int:
        return lines[min(mark.line if mark else 0, len(lines) - 1)][0]

    def unreadable(mark: yaml.Mark | None) -> ParseError:
        cause = "the curie_map cannot be read. Below `curie_map:`, indent one `prefix: IRI` a line"
        return ParseError(name, line_of(mark), cause)

    try:
        root = yaml.compose("\n".join(text for _, text in lines), yaml.BaseLoader)
    except (yaml.YAMLError, RecursionError) as error:
        raise unreadable(getattr(error, "problem_mark", None)) from None
    if not isinstance(root, yaml.MappingNode):
        raise unreadable(None)
    table = root.value[0][1]
    if table.value and not isinstance(table, yaml.MappingNode):
        raise unreadable(table.start_mark)
    for prefix, iri in table.value:
        if not (isinstance(prefix.value, str) and isinstance(iri.value, str) and iri.value):
            raise unreadable(prefix.start_mark)
        yield line_of(prefix.start_mark), prefix.value, iri.value.strip()

"""The owl-axioms lines of the header: functional syntax inside OBO's escapes."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import accumulate

from ontodebug_py.errors import ParseError
from ontodebug_py.files.syntaxes.functional_syntax.reader import DocumentReader
from ontodebug_py.files.syntaxes.lone_members import lone_notices
from ontodebug_py.files.syntaxes.obo.identifiers import OBO_IN_OWL
from ontodebug_py.files.syntaxes.obo.stanzas import (
    ESCAPE,
    HEADER_AXIOMS,
    Line,
    LineError,
    escaped,
    unescaped,
)
from ontodebug_py.files.syntaxes.textual.patch import Patch
from ontodebug_py.owl.document import CannotEditError, Source
from ontodebug_py.owl.terms import Term
from ontodebug_py.owl.wording.functional import in_full
from ontodebug_py.owl.wording.prefixes import OBO

_PRELUDE = (
    f"Prefix(:=<{OBO}>) Prefix(oboInOwl:=<{OBO_IN_OWL}>) "
    "Prefix(dc:=<http://purl.org/dc/elements/1.1/>) "
)
_OPENS_DOCUMENT = re.compile(r"(?:\s|\\n|(?!))*+(Prefix|Ontology)\s*\(")
_HAS_ONTOLOGY = re.compile(r"Ontology\s*\(")
_COMMENT = re.compile(r"(?<!\S)!")


def blocks(lines: Iterable[Line], source: Source) -> list["Block"]:
    """The OWL API writes a whole document on one line. The standard has bare axioms on many."""
    groups: list[list[Line]] = []
    only_prefixes = False
    for line in lines:
        opens = _OPENS_DOCUMENT.match(line.value)
        if not groups or (opens and not only_prefixes):
            groups.append([])
        groups[-1].append(line)
        only_prefixes = bool(opens) and not _HAS_ONTOLOGY.search(line.value)
    return [Block(group, source) for group in groups]


def first_line(axioms: Iterable[str]) -> str:
    """The line for a header that has none yet, in the form that the OWL API reads."""
    return f"{HEADER_AXIOMS}: " + _escaped("\n".join(["Ontology(", *axioms, ")"]))


class Block:
    """Lines whose values, joined, are one document in functional syntax."""

    def __init__(self, lines: Sequence[Line], source: Source) -> None:
        self._lines = [line._replace(value=_without_comment(line.value)) for line in lines]
        self._bare = not _OPENS_DOCUMENT.match(lines[0].value)
        values = [unescaped(line.value) + "\n" for line in self._lines]
        prelude = _PRELUDE + "Ontology(" * self._bare
        text = prelude + "".join(values) + ")" * self._bare
        self._starts = list(accumulate(map(len, values[:-1]), initial=len(prelude)))
        try:
            reader = DocumentReader(Source(source.name, text, source.base))
            self.document, editor = reader.document()
        except ParseError as error:
            offset = sum(len(row) + 1 for row in text.split("\n")[: error.line]) - 1
            raise LineError(
                self._line(offset).number, f"in {HEADER_AXIOMS}, {error.cause}"
            ) from None
        self._inner = editor()
        # Each copy of an axiom, with its line and its annotations.
        self.copies = [
            (axiom, self._line(start).number, reader.notes.get(index))
            for index, (axiom, start) in enumerate(zip(reader.copies, reader.starts, strict=True))
        ]
        lone = [self._line(start).number for start in reader.lone]
        self.document = replace(self.document, warnings=lone_notices(source.name, lone))

    def revise(self, patch: Patch, replaced: Mapping[Term, tuple[Term, ...]]) -> None:
        faulty = self._inner.statements(replaced)
        escapes = {
            line.number: [m.start() - n for n, m in enumerate(ESCAPE.finditer(line.value))]
            for line in (self._lines if faulty else ())
        }
        for old in faulty:
            start, end = self._outer(old.start, escapes), self._outer(old.end, escapes)
            first, last = self._line(old.start), self._line(old.end)
            if texts := [old.saying(new, in_full) for new in replaced[old.axiom]]:
                patch.replace(start, end, _escaped("\n".join(texts)))
            elif (start, end) == (first.value_start, last.value_start + len(last.value)):
                patch.replace(first.start, last.end, "")
            else:
                patch.replace(start, end + 2 * patch.text.startswith("\\n", end), "")

    def append(self, patch: Patch, axioms: Sequence[str]) -> None:
        if self._bare:
            patch.insert_lines(
                self._lines[-1].end, [f"{HEADER_AXIOMS}: {_escaped(a)}" for a in axioms]
            )
            return
        line = self._line(self._inner.closing)
        closing = line.value_start + line.value.rindex(")")
        patch.insert(closing, _escaped("".join(axiom + "\n" for axiom in axioms)))

    def _index(self, offset: int) -> int:
        return max(bisect_right(self._starts, offset) - 1, 0)

    def _line(self, offset: int) -> Line:
        return self._lines[self._index(offset)]

    def _outer(self, offset: int, escapes: Mapping[int, list[int]]) -> int:
        """The offset in the file, where each escape before it is one character longer."""
        line, column = self._line(offset), offset - self._starts[self._index(offset)]
        return line.value_start + column + bisect_left(escapes[line.number], column)


def _without_comment(value: str) -> str:
    """Not every writer escapes a "!" in a literal, so only one after the last quote counts."""
    comment = _COMMENT.search(value, value.rfind('"') + 1)
    return (value[: comment.start()] if comment else value).rstrip()


def _escaped(text: str) -> str:
    if "\r" in text:
        raise CannotEditError("OBO has no escape for the carriage return in a new axiom")
    return escaped(text, '"!{}')

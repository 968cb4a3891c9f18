"""What the stanzas of a file say."""

import re
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from ontodebug_py.files.annotations import ASSERTION_MACRO, DEPRECATED, REPLACED_BY
from ontodebug_py.files.syntaxes.leaves import Memo, term_of
from ontodebug_py.files.syntaxes.obo.mapping import (
    DEFINITIONS,
    LOGICAL_TAGS,
    STANZA_KINDS,
    STANZA_TAGS,
    ClauseError,
    Translator,
    annotations_of,
)
from ontodebug_py.files.syntaxes.obo.stanzas import (
    Line,
    LineError,
    Stanza,
    clause,
    line_of,
    plain_text,
    quoted_text,
)
from ontodebug_py.owl.terms import RDFS, XSD, Kind, Term, literal
from ontodebug_py.owl.wording.prefixes import OBO

_LABEL, _DEFINITION, _COMMENT = RDFS + "label", OBO + "IAO_0000115", RDFS + "comment"
_TEXTS = {
    "name": (_LABEL, plain_text),
    "def": (_DEFINITION, quoted_text),
    "comment": (_COMMENT, plain_text),
    "expand_assertion_to": (ASSERTION_MACRO, quoted_text),
}
_REMARKS = """is_anonymous namespace alt_id subset synonym xref builtin consider created_by
    creation_date is_metadata_tag is_class_level is_cyclic exact_synonym narrow_synonym
    broad_synonym related_synonym xref_analog xref_unk use_term"""
_IGNORED = frozenset(_REMARKS.split())
_PLAIN_ID = re.compile(r"[^\s\\{!]++")
_CLASS, _LITERAL, _SUB_CLASS_OF, _SOME = Kind.CLASS, Kind.LITERAL, Kind.SUB_CLASS_OF, Kind.SOME
_UNTAGGED = literal("").args


class Statement(NamedTuple):
    """One copy of an axiom in a stanza. Only a definition has several lines."""

    axiom: Term
    subject: Term
    lines: Sequence[Line]


class UnusualError(Exception):
    """A stanza is not as plain as it looked."""


class Body:
    """Takes stanzas one by one. Call `finish` after the last."""

    def __init__(self, translator: Translator) -> None:
        self.translator = translator
        self.statements: list[Statement] = []  # But for the simplest lines of plain terms.
        self.copies: list[tuple[Term, int, Hashable]] = []  # With line and annotations.
        self.annotations: list[tuple[str, str, Term]] = []
        self.unknown: dict[str, int] = {}  # Tags and stanzas, each with its first line.
        self.misplaced: dict[str, int] = {}  # Logical tags in a stanza that has no use for them.
        self.lone: list[int] = []
        self._definitions: dict[tuple[Term, str], list[tuple[Line, Term]]] = {}
        self._classes = Memo(self._plain_class)
        self._relations = Memo(self._plain_relation)
        self._restrictions = Memo(self._plain_restriction)

    def stanza(self, stanza: Stanza) -> Term | None:
        """Gives its subject."""
        kind, ids = STANZA_KINDS.get(stanza.kind), self.translator.ids
        if kind is None:
            is_logical = any(line.tag in STANZA_TAGS for line in stanza.lines)
            found = self.misplaced if is_logical else self.unknown
            found.setdefault(f"[{stanza.kind}]", stanza.number)
            return None
        if kind is Kind.OBJECT_PROPERTY and ids.iri(stanza.identifier) in self.translator.metadata:
            kind = Kind.ANNOTATION_PROPERTY
        subject = ids.entity(kind, stanza.identifier)
        for line in stanza.lines:
            if line.tag != "id":
                self._line(subject, line)
        return subject

    def plain_term(self, text: str, number: int) -> Term:
        """A short cut for a [Term] that starts with its id, and has no line that is continued."""
        _, identifier, *rows = text.split("\n")
        classes, annotations, copies = self._classes, self.annotations, self.copies
        if (subject := classes[identifier.removeprefix("id: ")]) is None:
            raise UnusualError
        iri = subject.text
        for at, row in enumerate(rows, number + 2):
            tag, _, value = row.partition(": ")
            if tag in _IGNORED or not row:
                continue
            if tag == "is_a":
                if parent := classes[value.partition(" !")[0]]:
                    copies.append((term_of((_SUB_CLASS_OF, (subject, parent), "")), at, None))
                    continue
            elif tag == "def":
                if value[:1] == '"' and "\\" not in value and (end := value.find('"', 1)) > 0:
                    said = term_of((_LITERAL, _UNTAGGED, value[1:end]))
                    annotations.append((iri, _DEFINITION, said))
                    continue
            elif tag in ("name", "comment"):
                if "!" not in value and "{" not in value and "\\" not in value:
                    said = term_of((_LITERAL, _UNTAGGED, value.strip()))
                    annotations.append((iri, _TEXTS[tag][0], said))
                    continue
            elif tag == "relationship":
                if some := self._restrictions[value.partition(" !")[0]]:
                    copies.append((term_of((_SUB_CLASS_OF, (subject, some), "")), at, None))
                    continue
            elif tag == "intersection_of":
                words = value.partition(" !")[0]
                if operand := self._restrictions[words] if " " in words else classes[words]:
                    line = Line(tag, value, at, 0, 0, 0)
                    self._definitions.setdefault((subject, tag), []).append((line, operand))
                    continue
            self._row(subject, row, at)
        return subject

    def finish(self) -> None:
        for (subject, tag), parts in self._definitions.items():
            lines = [line for line, _ in parts]
            axiom = self.translator.definition(subject, tag, [operand for _, operand in parts])
            annotated = (clause(line) for line in lines if "{" in line.value)
            notes = frozenset(pair for each in annotated for pair in annotations_of(each))
            self.statements.append(Statement(axiom, subject, lines))
            self.copies.append((axiom, lines[0].number, notes or None))
            if len(lines) == 1:
                self.lone.append(lines[0].number)
        self._definitions.clear()
        del self._classes, self._relations, self._restrictions  # They hold this body in a cycle.

    def _plain_class(self, word: str) -> Term | None:
        return self.translator.ids.entity(_CLASS, word) if _PLAIN_ID.fullmatch(word) else None

    def _plain_restriction(self, words: str) -> Term | None:
        name, _, target = words.partition(" ")
        if not (_PLAIN_ID.fullmatch(name) and _PLAIN_ID.fullmatch(target)):
            return None
        link = self._relations[name]
        filler = link and self._classes[target]
        return term_of((_SOME, (link, filler), "")) if link and filler else None

    def _plain_relation(self, word: str) -> Term | None:
        ids, metadata, class_level, _ = self.translator
        is_special = ids.iri(word) in metadata or ids.iri(word) in class_level
        return None if is_special else ids.entity(Kind.OBJECT_PROPERTY, word)

    def _row(self, subject: Term, row: str, number: int) -> None:
        line = line_of(row, number)
        if line and line.tag != "id":
            self._line(subject, line)
        elif line or row.strip(" \t")[:1] not in ("", "!"):
            raise UnusualError

    def _line(self, subject: Term, line: Line) -> None:
        tag, annotates = line.tag, subject.kind is Kind.ANNOTATION_PROPERTY
        if tag in LOGICAL_TAGS[Kind.OBJECT_PROPERTY if annotates else subject.kind]:
            if not annotates:
                self._logical(subject, line)
        elif tag in _TEXTS:
            prop, text = _TEXTS[tag]
            self.annotations.append((subject.text, prop, literal(text(line))))
        elif tag == "is_obsolete":
            flag = literal(plain_text(line).lower(), XSD + "boolean")
            self.annotations.append((subject.text, DEPRECATED, flag))
        elif tag == "replaced_by":
            self._link(subject, REPLACED_BY, plain_text(line))
        elif tag == "property_value":
            self._property_value(subject, line)
        elif tag in STANZA_TAGS and tag != "relationship":  # That one annotates a relation.
            self.misplaced.setdefault(tag, line.number)
        elif tag not in _IGNORED and tag != "relationship":
            self.unknown.setdefault(tag, line.number)

    def _link(self, subject: Term, prop: str, target: str) -> None:
        value = literal(self.translator.ids.iri(target), XSD + "anyURI")
        self.annotations.append((subject.text, prop, value))

    def _property_value(self, subject: Term, line: Line) -> None:
        if '"' in line.value and subject.kind is not Kind.NAMED_INDIVIDUAL:
            return
        relation, _, target = plain_text(line).partition(" ")
        iri = self.translator.ids.iri(relation)
        if subject.kind is not Kind.NAMED_INDIVIDUAL:
            self._link(subject, iri, target.strip())
        elif iri not in self.translator.metadata:
            # OBO 1.2 stated facts about instances this way. OBO 1.4 makes it a remark.
            self.unknown.setdefault(line.tag, line.number)

    def _logical(self, subject: Term, line: Line) -> None:
        translator, parts = self.translator, clause(line)
        try:
            if subject.kind is _CLASS and line.tag in DEFINITIONS:
                operands = self._definitions.setdefault((subject, line.tag), [])
                operands.append((line, translator.operand(parts)))
            elif axiom := translator.axiom(subject, parts):
                self.statements.append(Statement(axiom, subject, (line,)))
                notes = parts.qualifiers and frozenset(annotations_of(parts))
                self.copies.append((axiom, line.number, notes or None))
            elif line.tag == "relationship" and len(parts.words) == 2:
                self._link(subject, translator.ids.iri(parts.words[0]), parts.words[1])
        except ClauseError as error:
            raise LineError(line.number, str(error)) from None

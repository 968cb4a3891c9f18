"""Reads a document in functional syntax, or one axiom."""

import re
from array import array
from collections.abc import Callable, Hashable, Mapping, Sequence
from functools import partial
from re import Match
from types import MappingProxyType
from typing import TYPE_CHECKING

from ontodebug_py.errors import InputError, ParseError
from ontodebug_py.files.drafts import LateEditor
from ontodebug_py.files.syntaxes.functional_syntax import grammar, statements
from ontodebug_py.files.syntaxes.functional_syntax.expressions import (
    AXIOM_TOKEN,
    FILE_TOKEN,
    ExpressionParser,
)
from ontodebug_py.files.syntaxes.functional_syntax.grammar import AXIOM, DECLARABLE
from ontodebug_py.files.syntaxes.leaves import Memo, term_of
from ontodebug_py.files.syntaxes.lone_members import emptiness, is_lone, lone_notices
from ontodebug_py.files.syntaxes.textual.tokens import END, Tokens, line_end_of, shown, unquoted
from ontodebug_py.owl.document import Document, Source, Syntax
from ontodebug_py.owl.terms import PLAIN_LITERAL, XSD, Kind, Term, literal

if TYPE_CHECKING:
    from ontodebug_py.files.syntaxes.functional_syntax.editor import FunctionalEditor

_LITERAL, _SOME, _SUB_CLASS_OF = Kind.LITERAL, Kind.SOME, Kind.SUB_CLASS_OF
_NOT_LOGICAL = grammar.ABOUT_ANNOTATIONS | {"Declaration", "AnnotationAssertion", "Import"}
_ANY_URI = literal("", XSD + "anyURI").args


def read(source: Source, declared: frozenset[Term] = frozenset()) -> Document:
    """The document. Each place fixes the kind of its name, so `declared` is not needed."""
    return DocumentReader(source).document()[0]


def parse_axiom(text: str, prefixes: Mapping[str, str] = MappingProxyType({})) -> Term:
    """One logical axiom: the inverse of `functional`. The standard prefixes are known.

    >>> parse_axiom("SubClassOf(:Koala owl:Thing)", {"": "urn:zoo:"}).args[0].text
    'urn:zoo:Koala'
    """
    parser = ExpressionParser(Tokens("axiom", text, AXIOM_TOKEN), prefixes, "", empty_lists=True)
    try:
        form = AXIOM.forms.get(parser.words[0])
        if form is None:
            raise parser.tokens.unexpected(0, "a logical axiom in functional syntax")
        parser.open()
        parser.annotations()
        axiom = parser.operands(form)
        parser.expect(END)
    except ParseError as error:
        raise InputError(f"Cannot read the axiom {shown(text)}: {error.cause}") from None
    return axiom


class DocumentReader(ExpressionParser):
    """Reads one statement at a time. `words` are its tokens, and `tokens` only on the long way."""

    def __init__(self, source: Source) -> None:
        header = source.text[: statements.header_end(source.text)]
        super().__init__(Tokens(source.name, header, FILE_TOKEN), {}, source.base)
        self._source = source
        self.copies: list[Term] = []
        self.starts = array("q")
        self.notes: dict[int, Hashable] = {}  # The annotations of copies, by their index.
        self._axioms: dict[Term, int] = {}
        self._declared: set[Term] = set()
        self._imports: list[str] = []
        self._assertions: list[tuple[str, str, Term]] = []
        self.lone: list[int] = []  # The offsets of disjointness axioms with one class.
        self._tags = Memo(self._tag)
        self._line_end = line_end_of(source.text)
        self._offset, self._line = 0, 1

    def document(self) -> tuple[Document, "Callable[[], FunctionalEditor]"]:
        while self.words[self.at] == "Prefix":
            self._prefix()
        self.expect("Ontology")
        self.expect("(")
        iri, version_iri = self._optional_iri(), self._optional_iri()
        closing = self._read_statements(self.tokens.end(self.at - 1))
        editor = partial(_editor, self._source, self.copies, self.starts, self.prefixes, closing)
        self._offset, self._line = 0, 1
        lone = list(map(self._line_at, self.lone))
        del self.iris, self.entities, self._tags  # They hold this reader in a cycle.
        count = len(self._axioms)
        if self.notes and count < len(self.copies):
            count = len({(axiom, self.notes.get(n)) for n, axiom in enumerate(self.copies)})
        document = Document(
            source=self._source,
            syntax=Syntax.FUNCTIONAL,
            editor=LateEditor(editor),
            axioms=self._axioms,
            axiom_count=count,
            declared=frozenset(self._declared),
            iri=iri,
            version_iri=version_iri,
            imports=tuple(dict.fromkeys(self._imports)),
            prefixes=self.prefixes,
            annotations=tuple(self._assertions),
            warnings=lone_notices(self._source.name, lone),
        )
        return document, editor

    def _read_statements(self, start: int) -> int:
        """Gives the offset of the ontology's closing bracket."""
        text = self._source.text
        short_cuts: dict[str | None, Callable[[Match[str]], None]] = {
            "assertion": self._plain_assertion,
            "declaration": self._plain_declaration,
            "subclass": self._plain_subclass,
            "other": self._other,
        }
        while True:
            for found in re.compile(statements.PLAIN).finditer(text, start):
                try:
                    short_cuts[found.lastgroup](found)
                except (LookupError, ParseError):
                    start = found.start(found.lastgroup or 0)
                    break
            is_closing = text.startswith(")", start)
            end = len(text) if is_closing else statements.statement_end(text, start)
            self.tokens = Tokens(
                self._source.name, text[start:end], FILE_TOKEN, self._line_at(start)
            )
            self.words, self.at = self.tokens.words, 0
            if not is_closing:
                self._statement(start)
                start = end
            elif self.words[1] == END:
                return start
            else:
                cause = "this bracket closes the ontology, yet more follows. Is it one too many?"
                raise self.tokens.error(0, cause)

    def _line_at(self, offset: int) -> int:
        self._line += self._source.text.count(self._line_end, self._offset, offset)
        self._offset = offset
        return self._line

    def _plain_assertion(self, found: Match[str]) -> None:
        notes, prop, subject, string, tag, name = found.group(2, 3, 4, 5, 6, 7)
        iris = self.iris
        if notes:
            for note_property, datatype, target in statements.NOTE_NAMES.findall(notes):
                _ = iris[note_property], iris[datatype or target or note_property]
        if name:
            value = term_of((_LITERAL, _ANY_URI, iris[name]))
        else:
            value = term_of((_LITERAL, self._tags[tag], unquoted(string)))
        self._assertions.append((iris[subject], iris[prop], value))

    def _tag(self, suffix: str) -> tuple[Term, ...]:
        datatype = self.iris[suffix[2:]] if suffix.startswith("^^") else None
        if datatype == PLAIN_LITERAL.text:
            raise LookupError  # The language is then part of the text.
        return literal("", datatype, None if datatype else suffix[1:]).args

    def _plain_declaration(self, found: Match[str]) -> None:
        self._declared.add(self.entities[DECLARABLE[found[9]]][found[10]])

    def _plain_subclass(self, found: Match[str]) -> None:
        sub, prop, filler, sup = found.group(12, 13, 14, 15)
        classes = self.entities[grammar.CLASS.leaf]
        if sup:
            wider = classes[sup]
        else:
            link = self.entities[grammar.PROPERTY.leaf][prop]
            wider = term_of((_SOME, (link, classes[filler]), ""))
        self._add(term_of((_SUB_CLASS_OF, (classes[sub], wider), "")), found.start(11))

    def _other(self, found: Match[str]) -> None:
        self.words, self.at = statements.words_of(found["other"]), 0
        self._statement(found.start("other"))

    def _add(self, axiom: Term, start: int) -> None:
        self.copies.append(axiom)
        self.starts.append(start)
        self._axioms.setdefault(axiom, self._line_at(start))

    def _prefix(self) -> None:
        self.open()
        name = self.words[self.at]
        if not name.endswith(":"):
            raise self.tokens.unexpected(self.at, "a prefix name that ends in a colon")
        self.at += 1
        self.expect("=")
        self.prefixes[name[:-1]] = self.iri()
        self.iris.clear()
        self.expect(")")

    def _optional_iri(self) -> str | None:
        word = self.words[self.at]
        return self.iri() if word.startswith("<") or ":" in word else None

    def _statement(self, start: int) -> None:
        form = AXIOM.forms.get(self.words[0])
        if form is None:
            self._non_logical(self.words[0])
            return
        self.open()
        annotations = self.annotations() if self.words[2] == "Annotation" else None
        axiom = self.operands(form)
        if is_lone(axiom):
            axiom = emptiness(axiom)
            self.lone.append(start)
        if annotations:
            self.notes[len(self.copies)] = annotations
        self._add(axiom, start)

    def _non_logical(self, keyword: str) -> None:
        if keyword == "Annotation":
            self.annotations()
            return
        if keyword not in _NOT_LOGICAL:
            raise self.tokens.unexpected(self.at, "an axiom, or the ontology's closing ')'")
        self.open()
        self.annotations()
        if keyword == "Declaration":
            self._declaration()
        elif keyword == "AnnotationAssertion":
            self._annotation_assertion()
        elif keyword == "Import":
            self._imports.append(self.iri())
        else:
            self.iri("an annotation property")
            self.iri()
        self.expect(")")

    def _declaration(self) -> None:
        kind = DECLARABLE.get(self.words[self.at])
        if kind is None:
            raise self.tokens.unexpected(self.at, "an entity such as Class(...)")
        self.open()
        self._declared.add(Term(kind, (), self.iri()))
        self.expect(")")

    def _annotation_assertion(self) -> None:
        prop = self.iri("an annotation property")
        if self.words[self.at].startswith("_:"):
            self.at += 1
            self.annotation_value()
            return
        subject, value = self.iri(), self.annotation_value()
        if value.kind is Kind.LITERAL:
            self._assertions.append((subject, prop, value))


def _editor(
    source: Source,
    axioms: Sequence[Term],
    starts: Sequence[int],
    prefixes: Mapping[str, str],
    closing: int,
) -> "FunctionalEditor":
    from ontodebug_py.files.syntaxes.functional_syntax.editor import FunctionalEditor

    return FunctionalEditor(source, axioms, starts, prefixes, closing)

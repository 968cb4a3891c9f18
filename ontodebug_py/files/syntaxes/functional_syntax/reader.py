"""Reads a document in functional syntax, or one axiom."""

from collections.abc import Hashable, Mapping
from types import MappingProxyType

from ontodebug_py.errors import InputError, ParseError
from ontodebug_py.files.syntaxes.functional_syntax.editor import FunctionalEditor, Statement
from ontodebug_py.files.syntaxes.functional_syntax.expressions import (
    AXIOM_TOKEN,
    FILE_TOKEN,
    ExpressionParser,
)
from ontodebug_py.files.syntaxes.functional_syntax.grammar import AXIOM
from ontodebug_py.files.syntaxes.textual.tokens import END, Tokens, shown
from ontodebug_py.owl.document import Document, Source, Syntax
from ontodebug_py.owl.terms import ENTITY_KINDS, Kind, Term

_DECLARABLE = {kind.value: kind for kind in (*ENTITY_KINDS, Kind.ANNOTATION_PROPERTY)}
_ABOUT_ANNOTATIONS = frozenset(
    {"SubAnnotationPropertyOf", "AnnotationPropertyDomain", "AnnotationPropertyRange"}
)


def read(source: Source, declared: frozenset[Term] = frozenset()) -> Document:
    """The document. Each place fixes the kind of its name, so `declared` is not needed."""
    return _DocumentReader(source).document()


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


class _DocumentReader(ExpressionParser):
    def __init__(self, source: Source) -> None:
        super().__init__(Tokens(source.name, source.text, FILE_TOKEN), {}, source.base)
        self._source = source
        self._statements: list[Statement] = []
        self._axioms: dict[Term, int] = {}
        self._annotated: set[tuple[Term, Hashable]] = set()
        self._declared: set[Term] = set()
        self._imports: list[str] = []
        self._assertions: list[tuple[str, str, Term]] = []

    def document(self) -> Document:
        while self.words[self.at] == "Prefix":
            self._prefix()
        self.expect("Ontology")
        self.expect("(")
        iri, version_iri = self._optional_iri(), self._optional_iri()
        while self.words[self.at] != ")":
            self._statement()
        closing = self.tokens.starts[self.at]
        if self.words[self.at + 1] != END:
            cause = "this bracket closes the ontology, yet more follows. Is it one too many?"
            raise self.tokens.error(self.at, cause)
        plain = {found.axiom for found in self._statements if not found.annotations}
        return Document(
            source=self._source,
            syntax=Syntax.FUNCTIONAL,
            editor=FunctionalEditor(self._source.text, self._statements, self.prefixes, closing),
            axioms=self._axioms,
            axiom_count=len(plain) + len(self._annotated),
            declared=frozenset(self._declared),
            iri=iri,
            version_iri=version_iri,
            imports=tuple(dict.fromkeys(self._imports)),
            prefixes=self.prefixes,
            annotations=tuple(self._assertions),
        )

    def _prefix(self) -> None:
        self.open()
        name = self.words[self.at]
        if not name.endswith(":"):
            raise self.tokens.unexpected(self.at, "a prefix name that ends in a colon")
        self.at += 1
        self.expect("=")
        self.prefixes[name[:-1]] = self.iri()
        self.expect(")")

    def _optional_iri(self) -> str | None:
        word = self.words[self.at]
        return self.iri() if word.startswith("<") or ":" in word else None

    def _statement(self) -> None:
        first, starts = self.at, self.tokens.starts
        keyword = self.words[first]
        form = AXIOM.forms.get(keyword)
        if form is None:
            self._non_logical(keyword)
            return
        self.open()
        annotations = self.annotations() if self.words[self.at] == "Annotation" else None
        written = self._source.text[starts[first + 2] : starts[self.at]]
        axiom = self.operands(form)
        self._statements.append(Statement(axiom, starts[first], starts[self.at - 1] + 1, written))
        self._axioms.setdefault(axiom, self.tokens.line(first))
        if annotations:
            self._annotated.add((axiom, annotations))

    def _non_logical(self, keyword: str) -> None:
        if keyword == "Annotation":
            self.annotations()
            return
        if keyword not in ("Declaration", "AnnotationAssertion", "Import", *_ABOUT_ANNOTATIONS):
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
        kind = _DECLARABLE.get(self.words[self.at])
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

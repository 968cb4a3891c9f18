"""Reads a document in Manchester syntax."""

from collections.abc import Callable, Hashable, Set
from functools import partial
from typing import TypeVar

from ontodebug_py.files.drafts import LateEditor
from ontodebug_py.files.syntaxes.lone_members import emptiness, is_lone, lone_notices
from ontodebug_py.files.syntaxes.manchester_syntax.axioms import AxiomParser
from ontodebug_py.files.syntaxes.manchester_syntax.expressions import is_name
from ontodebug_py.files.syntaxes.manchester_syntax.grammar import (
    FRAMES,
    LISTS,
    NAME,
    SECTIONS,
    TOKEN,
    Shape,
)
from ontodebug_py.files.syntaxes.manchester_syntax.vocabulary import (
    KIND_NAMES,
    BadNameError,
    FileVocabulary,
)
from ontodebug_py.files.syntaxes.textual.iris import absolute
from ontodebug_py.files.syntaxes.textual.tokens import END, Tokens, cut_inside, shown
from ontodebug_py.owl.document import Document, Editor, Source, Syntax
from ontodebug_py.owl.terms import Kind, Term

R = TypeVar("R", bound="DocumentReader")
_TOP_LEVEL = frozenset({*FRAMES, *LISTS, "Rule:", "Prefix:", "Ontology:", "Import:", END})
_KEYWORDS = _TOP_LEVEL | {keyword for sections in SECTIONS.values() for keyword in sections}
_MAX_PASSES = 4  # A further pass is needed only when a guess about a property proves wrong.


def read(source: Source, declared: frozenset[Term] = frozenset()) -> Document:
    """The document. `declared` gives the kinds of names that have their frames in other files."""
    reader, vocabulary, own = _read(source, declared, DocumentReader)
    tokens = reader.tokens
    if not reader.imports:
        _refuse_cut_name(tokens, vocabulary, reader.at - 1)
    return Document(
        source=source,
        syntax=Syntax.MANCHESTER,
        editor=LateEditor(partial(_editor, source, declared)),
        axioms=reader.axioms,
        axiom_count=len(reader.copies),
        declared=own,
        iri=reader.ontology[0] if reader.ontology else None,
        version_iri=reader.ontology[1] if reader.ontology[1:] else None,
        imports=tuple(dict.fromkeys(reader.imports)),
        prefixes=vocabulary.prefixes,
        annotations=tuple(reader.assertions),
        guessed=frozenset(entity.text for entity in vocabulary.undeclared()),
        warnings=(*vocabulary.warnings(), *lone_notices(source.name, reader.lone)),
    )


def _read(
    source: Source, declared: frozenset[Term], reader_type: type[R]
) -> tuple[R, FileVocabulary, frozenset[Term]]:
    """The finished reader, its vocabulary, and the entities that have a frame."""
    tokens = Tokens(source.name, source.text, TOKEN)
    prefixes = _prefixes(tokens, source.base)
    namespace = prefixes[""] if "" in prefixes else _own_namespace(tokens, source.base)
    vocabulary = FileVocabulary(source, prefixes, namespace)
    reader = reader_type(tokens, vocabulary)
    try:
        own, framed = reader.declarations()
        vocabulary.declare(own | declared)
        for passes in range(1, _MAX_PASSES + 1):
            reader = reader_type(tokens, vocabulary, framed)
            reader.read_all()
            if passes == _MAX_PASSES or not vocabulary.start_again():
                break
    except BadNameError as error:
        raise tokens.error(reader.at, str(error)) from None
    return reader, vocabulary, own


def _editor(source: Source, declared: frozenset[Term]) -> Editor:
    from ontodebug_py.files.syntaxes.manchester_syntax.editor import ManchesterEditor
    from ontodebug_py.files.syntaxes.manchester_syntax.layout import LayoutReader

    reader, vocabulary, _ = _read(source, declared, LayoutReader)
    return ManchesterEditor(source.text, reader.clauses, reader.frames, vocabulary)


def _refuse_cut_name(tokens: Tokens, vocabulary: FileVocabulary, last: int) -> None:
    """Nothing marks the end of a document, but a cut inside a name often shows."""
    word = tokens.words[last]
    if tokens.end(last) < len(tokens.text) or word not in vocabulary.iris or _is_full_iri(word):
        return
    undeclared = {entity.text for entity in vocabulary.undeclared()}
    for name, iri in vocabulary.iris.items():
        if name.startswith(word) and vocabulary.iris[word] in undeclared and iri not in undeclared:
            raise tokens.error(last, cut_inside(word, name))


def _is_full_iri(word: str) -> bool:
    return word.startswith("<") and word.endswith(">")


def _prefixes(tokens: Tokens, base: str) -> dict[str, str]:
    words, prefixes, at = tokens.words, {}, 0
    while words[at] == "Prefix:":
        if not words[at + 1].endswith(":"):
            raise tokens.unexpected(at + 1, "a prefix name that ends in a colon")
        if not _is_full_iri(words[at + 2]):
            raise tokens.unexpected(at + 2, "an IRI in angle brackets")
        prefixes[words[at + 1][:-1]] = absolute(words[at + 2][1:-1], base)
        at += 3
    if words[at] == END:
        raise tokens.unexpected(at, "'Ontology:'")
    return prefixes


def _after_prefixes(words: list[str]) -> int:
    return next(at for at in range(0, len(words), 3) if words[at] != "Prefix:")


def _own_namespace(tokens: Tokens, base: str) -> str:
    at = _after_prefixes(tokens.words)
    keyword, word = tokens.words[at : at + 2]
    iri = absolute(word[1:-1], base) if keyword == "Ontology:" and _is_full_iri(word) else base
    return iri if iri.endswith(("#", "/")) else iri + "#"


class DocumentReader(AxiomParser):
    def __init__(
        self, tokens: Tokens, vocabulary: FileVocabulary, framed: Set[str] = frozenset()
    ) -> None:
        super().__init__(tokens, vocabulary, framed)
        self.at = _after_prefixes(self.words)
        self.ontology: list[str] = []
        self.imports: list[str] = []
        self.axioms: dict[Term, int] = {}
        self.copies: set[Hashable] = set()
        self.assertions: list[tuple[str, str, Term]] = []
        self.lone: list[int] = []  # The lines of disjointness axioms with one class.

    def declarations(self) -> tuple[frozenset[Term], set[str]]:
        """The subjects of the frames and their names. A name may be used before its frame."""
        found, names = set(), set()
        for at in [at for at, word in enumerate(self.words) if word in FRAMES]:
            self.at = at + 1
            self.annotations()
            if self._at_named_subject():
                names.add(name := self.words[self.at])
                found.add(Term(FRAMES[self.words[at]], (), self.vocabulary.iri(name)))
        return frozenset(found), names

    def read_all(self) -> None:
        if self.take("ontology:"):
            while len(self.ontology) < 2 and is_name(self.words[self.at]):
                self.ontology.append(self.iri())
        while (word := self.words[self.at]) != END:
            if word in FRAMES:
                self._frame(FRAMES[word])
            elif word in LISTS:
                self._clause(None, partial(self.list_axiom, word))
            elif word == "Rule:":
                self._clause(None, self.rule)
            elif self.take("import:"):
                self.imports += self.listed(self.iri)
            elif word in ("Prefix:", "Ontology:"):
                cause = f"{word} belongs at the top, and a file holds only one ontology"
                raise self.tokens.error(self.at, cause)
            elif not self.annotations():
                raise self.tokens.unexpected(self.at, "a frame, such as 'Class:'")

    def _at_named_subject(self) -> bool:
        word, after = self.words[self.at : self.at + 2]
        is_alone = after == END or after[-1] == ":"
        return is_alone and NAME.fullmatch(word) is not None and not word.startswith("_:")

    def _frame(self, kind: Kind) -> Term:
        self.at += 1
        self.annotations()
        named = kind not in (Kind.CLASS, Kind.OBJECT_PROPERTY)
        subject = self.entity(kind) if named else self.operand(kind)
        while (word := self.words[self.at]) not in _TOP_LEVEL:
            section = SECTIONS[kind].get(word)
            if word == "Annotations:":
                self._annotate(subject)
            elif section is None and word in _KEYWORDS:
                cause = f"{shown(word)} has no place in the frame of this {KIND_NAMES[kind]}"
                raise self.tokens.error(self.at, cause)
            elif section is None:
                raise self.tokens.unexpected(self.at, "a comma, or a keyword that ends in a colon")
            elif section.shape is Shape.NOT_LOGICAL:
                self.at += 1
                self.listed(lambda: (self.annotations(), self.iri()))
            else:
                self._clause(subject, partial(self.item, subject, section))
        return subject

    def _annotate(self, subject: Term) -> None:
        found = self.annotations()
        if not subject.args and subject.kind is not Kind.ANONYMOUS_INDIVIDUAL:
            self.assertions += [
                (subject.text, prop, value)
                for prop, value, _ in found
                if value.kind is Kind.LITERAL
            ]

    def _clause(self, subject: Term | None, axiom: Callable[[], Term]) -> None:
        self.at += 1
        self.listed(lambda: self._item(axiom))

    def _item(self, parse: Callable[[], Term]) -> Term:
        annotations = self.annotations()
        body = self.at
        axiom = parse()
        self.check_nesting(axiom, body)
        if is_lone(axiom):
            axiom = emptiness(axiom)
            self.lone.append(self.tokens.line(body))
        self.axioms.setdefault(axiom, self.tokens.line(body))
        self.copies.add((axiom, frozenset(annotations)) if annotations else axiom)
        return axiom

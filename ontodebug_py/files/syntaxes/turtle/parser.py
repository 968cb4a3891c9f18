"""Turtle as triples that know their tokens."""

from dataclasses import dataclass, field
from typing import NamedTuple

from ontodebug_py.errors import Notice, ParseError
from ontodebug_py.files.syntaxes.rdf.iris import resolve
from ontodebug_py.files.syntaxes.rdf.triples import Graph, Node, unlabelled
from ontodebug_py.files.syntaxes.textual.tokens import END, Tokens, shown
from ontodebug_py.files.syntaxes.turtle import lexicon
from ontodebug_py.owl.document import Source
from ontodebug_py.owl.terms import MAX_NESTING, RDF, Term, literal

# One level of an OWL expression can take a bracket and a list.
MAX_BRACKETS = 2 * MAX_NESTING + 16

TYPE, FIRST, REST, NIL = (RDF + name for name in ("type", "first", "rest", "nil"))
_AFTER_PROPERTIES = frozenset({".", "]"})


class Place(NamedTuple):
    """Where a triple is written, as indexes of tokens."""

    block: int  # The [ or ( that it stands in, or else the last token of its subject.
    predicate: int  # In a list, the same as `block`.
    first: int  # Of the object.
    last: int


_NO_PLACE = Place(0, 0, 0, 0)
_NO_TRIPLE = ("", "", "")


class Statement(NamedTuple):
    first: int
    last: int  # Its full stop.
    triples: range


@dataclass(frozen=True, eq=False, repr=False)
class Parsed:
    source: Source
    tokens: Tokens
    graph: Graph = field(default_factory=Graph)
    places: list[Place] = field(default_factory=list)  # One for each triple.
    statements: list[Statement] = field(default_factory=list)
    # Each directive: its first token, its prefix (None for a base), and its IRI.
    directives: list[tuple[int, str | None, str]] = field(default_factory=list)


def parse(source: Source) -> Parsed:
    return _Parser(source).parsed()


class _Parser:
    def __init__(self, source: Source) -> None:
        self._tokens = Tokens(source.name, source.text, lexicon.TOKEN)
        self._parsed = Parsed(source, self._tokens)
        self._words = self._tokens.words
        self._graph = self._parsed.graph
        self._at = 0
        self._base = source.base
        self._nodes: dict[str, Node] = {}  # By token, until a directive changes their meaning.
        self._irregular: dict[str, int] = {}

    def parsed(self) -> Parsed:
        while (word := self._words[self._at]) != END:
            if word in ("@prefix", "@base") or word.upper() in ("PREFIX", "BASE"):
                self._directive(word)
            else:
                self._statement()
        if self._irregular:
            iri, line = next(iter(self._irregular.items()))
            message = (
                f"{self._tokens.name} has {len(self._irregular)} IRIs with a space or another "
                f"character that Turtle forbids there, first {shown(iri)} on line {line}. They "
                "were read as they are written; other tools may refuse them."
            )
            self._graph.warnings.append(Notice("irregular-iri", message))
        return self._parsed

    def _expect(self, word: str, wanted: str) -> None:
        if self._words[self._at] != word:
            raise self._unexpected(wanted)
        self._at += 1

    def _unexpected(self, wanted: str) -> ParseError:
        word = self._words[self._at]
        if word[:1] in ("'", '"') and not lexicon.LITERAL.fullmatch(word):
            return self._tokens.error(self._at, "a string starts here and is never closed")
        if word[:1] == "<" and not lexicon.IRI.fullmatch(word):
            cause = "an IRI starts here and is never closed"
            starred = word.startswith("<<")
            return self._tokens.error(self._at, "RDF-star is not read" if starred else cause)
        return self._tokens.unexpected(self._at, wanted)

    def _directive(self, keyword: str) -> None:
        first, prefix = self._at, None
        self._at += 1
        if keyword.lower().endswith("prefix"):
            name = lexicon.PREFIXED_NAME.fullmatch(self._words[self._at])
            if not name or name[2]:
                raise self._unexpected("a prefix that ends in a colon")
            prefix = name[1]
            self._at += 1
        if not lexicon.IRI.fullmatch(self._words[self._at]):
            raise self._unexpected("an IRI in angle brackets")
        iri = self._iri(self._words[self._at], "an IRI")
        self._at += 1
        if keyword.startswith("@") or self._words[self._at] == ".":
            self._expect(".", f"'.' to end the {keyword} line")
        if prefix is None:
            self._base = iri
        else:
            self._graph.prefixes[prefix] = iri
        self._parsed.directives.append((first, prefix, iri))
        self._nodes.clear()

    def _statement(self) -> None:
        first, count = self._at, len(self._graph.triples)
        subject = self._node("a subject", 0)
        if not isinstance(subject, str):
            raise self._tokens.unexpected(first, "a subject")
        described = self._words[first] == "[" and len(self._graph.triples) > count
        if not described or self._words[self._at] != ".":
            self._properties(subject, self._at - 1, 0)
        self._expect(".", "',', ';' or '.'")
        triples = range(count, len(self._graph.triples))
        self._parsed.statements.append(Statement(first, self._at - 1, triples))

    def _properties(self, subject: str, block: int, depth: int) -> None:
        words = self._words
        while True:
            verb = self._at
            predicate = self._predicate()
            while True:
                index = self._reserved()
                first = self._at
                value = self._node("an object", depth)
                self._graph.triples[index] = (subject, predicate, value)
                self._parsed.places[index] = Place(block, verb, first, self._at - 1)
                if words[self._at] != ",":
                    break
                self._at += 1
            if words[self._at] != ";":
                return
            while words[self._at] == ";":
                self._at += 1
            if words[self._at] in _AFTER_PROPERTIES:
                return

    def _reserved(self) -> int:
        """The index for a triple whose object is next. It precedes the triples in that object."""
        self._graph.triples.append(_NO_TRIPLE)
        self._parsed.places.append(_NO_PLACE)
        self._graph.lines.append(self._tokens.line(self._at))
        return len(self._graph.lines) - 1

    def _predicate(self) -> str:
        word = self._words[self._at]
        predicate = TYPE if word == "a" else self._nodes.get(word)
        if not isinstance(predicate, str) or word.startswith("_:"):
            predicate = self._nodes[word] = self._iri(word, "a predicate")
        self._at += 1
        return predicate

    def _node(self, wanted: str, depth: int) -> Node:
        opening = self._at
        word = self._words[opening]
        node = self._nodes.get(word)
        if node is None and word not in ("[", "("):
            node = self._nodes[word] = self._leaf(word, wanted)
        self._at += 1
        if node is not None:
            return node
        if depth >= MAX_BRACKETS:
            cause = f"brackets nest over {MAX_BRACKETS} deep here. Give the parts names."
            raise self._tokens.error(opening, cause)
        if word == "(":
            return self._collection(opening, depth + 1)
        if self._words[self._at] != "]":
            self._properties(unlabelled(opening), opening, depth + 1)
        self._expect("]", "',', ';' or ']'")
        return unlabelled(opening)

    def _collection(self, opening: int, depth: int) -> str:
        head = cell = self._cell()
        while cell != NIL:
            index, first = self._reserved(), self._at
            self._graph.triples[index] = (cell, FIRST, self._node("a list item or ')'", depth))
            place = self._parsed.places[index] = Place(opening, opening, first, self._at - 1)
            index, rest = self._reserved(), self._cell()
            self._graph.triples[index] = (cell, REST, rest)
            self._parsed.places[index] = place
            cell = rest
        self._at += 1
        return head

    def _cell(self) -> str:
        return NIL if self._words[self._at] == ")" else unlabelled(f"{self._at}-cell")

    def _leaf(self, word: str, wanted: str) -> Node:
        if word[:1] in ("'", '"'):
            return self._literal(word, wanted)
        if word.startswith("_:") and lexicon.BLANK_NODE.fullmatch(word):
            return word
        if ":" not in word:
            for datatype, pattern in lexicon.BARE_LITERALS.items():
                if pattern.fullmatch(word):
                    return literal(word, datatype)
        return self._iri(word, wanted)

    def _literal(self, word: str, wanted: str) -> Term:
        parts = lexicon.LITERAL.fullmatch(word)
        if not parts:
            raise self._unexpected(wanted)
        string, language, datatype = parts.groups()
        quotes = 3 if string.startswith(('"""', "'''")) else 1
        text = self._unescaped(string[quotes:-quotes])
        return literal(text, datatype and self._iri(datatype, "a datatype"), language)

    def _iri(self, word: str, wanted: str) -> str:
        if lexicon.IRI.fullmatch(word):
            if lexicon.NOT_IN_IRI.search(word[1:-1].replace("\\", "")):
                self._irregular.setdefault(word[1:-1], self._tokens.line(self._at))
            return resolve(self._base, self._unescaped(word[1:-1]))
        name = lexicon.PREFIXED_NAME.fullmatch(word)
        if not name and ":" in word and word[0] not in "<\"'_":
            cause = f"{shown(word)} is not a valid prefixed name. Write its IRI in angle brackets."
            raise self._tokens.error(self._at, cause)
        if not name:
            raise self._unexpected(wanted)
        namespace = self._graph.prefixes.get(name[1])
        if namespace is None:
            cause = f"the prefix of {shown(word)} is not declared. Add an @prefix line for it."
            raise self._tokens.error(self._at, cause)
        return namespace + name[2].replace("\\", "")

    def _unescaped(self, text: str) -> str:
        try:
            return lexicon.unescaped(text)
        except ValueError as error:
            raise self._tokens.error(self._at, str(error)) from None

"""Turtle as triples that know their tokens."""

from typing import NamedTuple

from ontodebug_py.errors import Notice, ParseError
from ontodebug_py.files.syntaxes.leaves import term_of
from ontodebug_py.files.syntaxes.rdf.iris import resolve
from ontodebug_py.files.syntaxes.rdf.triples import Graph, Node, unlabelled
from ontodebug_py.files.syntaxes.textual.tokens import END, Tokens, shown
from ontodebug_py.files.syntaxes.turtle import lexicon
from ontodebug_py.owl.document import Source, Syntax
from ontodebug_py.owl.terms import MAX_NESTING, PLAIN_LITERAL, RDF, Kind, Term, literal

# One level of an OWL expression can take a bracket and a list.
MAX_BRACKETS = 2 * MAX_NESTING + 16

TYPE, FIRST, REST, NIL = (RDF + name for name in ("type", "first", "rest", "nil"))
_AFTER_PROPERTIES = frozenset({".", "]", "}"})


class Place(NamedTuple):
    """Where a triple is written, as indexes of tokens."""

    block: int  # The [ or ( that it stands in, or else the last token of its subject.
    predicate: int  # In a list, the same as `block`.
    first: int  # Of the object.
    last: int


_LITERAL = Kind.LITERAL
_NO_TRIPLE = ("", "", "")


class Statement(NamedTuple):
    first: int
    last: int  # Its full stop, unless it is the last of a graph and has none.
    triples: range
    label: str  # Of its graph in N-Quads, as it is written.


class Parsed(NamedTuple):
    source: Source
    syntax: Syntax
    tokens: Tokens
    graph: Graph
    places: dict[int, Place]  # By the index of the triple. Empty unless they were asked for.
    statements: list[Statement]  # So are these.
    # Each directive: its first token, its prefix (None for a base), and its IRI.
    directives: list[tuple[int, str | None, str]]


class _Lines:
    """Only the lines of axioms are ever counted."""

    def __init__(self, tokens: Tokens, objects: list[int]) -> None:
        self._tokens, self._objects = tokens, objects

    def __getitem__(self, position: int) -> int:
        return self._tokens.line(self._objects[position])


def parse(source: Source, syntax: Syntax = Syntax.TURTLE, with_places: bool = False) -> Parsed:
    """What looked like Turtle may turn out to be TriG."""
    return _Parser(source, syntax, with_places).parsed()


class _Parser:
    def __init__(self, source: Source, syntax: Syntax, with_places: bool) -> None:
        self._tokens = Tokens(source.name, source.text, lexicon.TOKEN)
        self._objects: list[int] = []  # For each triple, the first token of its object.
        self._graph = Graph([], _Lines(self._tokens, self._objects), {}, [])
        self._parsed = Parsed(source, syntax, self._tokens, self._graph, {}, [], [])
        self._with_places = with_places
        self._words = self._tokens.words
        self._at = 0
        self._base = source.base
        # By token, until a directive changes their meaning.
        self._nodes: dict[str, Node] = {}
        self._predicates = {"a": TYPE}
        self._tags: dict[str, tuple[Term, ...]] = {}  # By what follows a string.
        self._irregular: dict[str, int] = {}

    def parsed(self) -> Parsed:
        while (word := self._words[self._at]) != END:
            if word in ("@prefix", "@base") or word.upper() in ("PREFIX", "BASE"):
                self._directive(word)
            elif "{" in self._words[self._at : self._at + 4] and self._opens_graph():
                self._parsed = self._parsed._replace(syntax=Syntax.TRIG)
                while self._words[self._at] != "}":
                    self._statement(in_graph=True)
                self._at += 1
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
        self._nodes, self._predicates, self._tags = {}, {"a": TYPE}, {}

    def _opens_graph(self) -> bool:
        """Step over the name of a graph and its brace, if they are next."""
        first = self._at + (self._words[self._at].upper() == "GRAPH")
        brace = self._words.index("{", first)
        name = self._words[first:brace]
        if len(name) > 1 and name != ["[", "]"]:
            return False
        self._at = first
        if name or self._words[first - 1].upper() == "GRAPH":
            self._label()
        self._at = brace + 1
        return True

    def _label(self) -> str:
        first = self._at
        if self._words[first] == "(" or not isinstance(self._node("a graph's name", 0), str):
            raise self._tokens.unexpected(first, "a graph's name")
        return self._words[first]

    def _statement(self, in_graph: bool = False) -> None:
        first, count = self._at, len(self._graph.triples)
        subject = self._node("a subject", 0)
        if not isinstance(subject, str):
            raise self._tokens.unexpected(first, "a subject")
        described = self._words[first] == "[" and len(self._graph.triples) > count
        if not described or self._words[self._at] not in (".", "}"):
            self._properties(subject, self._at - 1, 0)
        label = ""
        if self._words[self._at] != "." and self._parsed.syntax is Syntax.N_QUADS:
            label = self._label()
        if not (in_graph and self._words[self._at] == "}"):
            self._expect(".", "',', ';' or '.'")
        if self._with_places:
            triples = range(count, len(self._graph.triples))
            self._parsed.statements.append(Statement(first, self._at - 1, triples, label))

    def _properties(self, subject: str, block: int, depth: int) -> None:
        words, nodes, triples, at = self._words, self._nodes, self._graph.triples, self._at
        while True:
            verb = at
            predicate = self._predicates.get(words[at]) or self._predicate(at)
            while True:
                first, index = at + 1, len(triples)
                self._objects.append(first)
                if value := nodes.get(words[first]):
                    triples.append((subject, predicate, value))
                    at = first + 1
                else:
                    triples.append(_NO_TRIPLE)  # It precedes the triples in its object.
                    self._at = first
                    triples[index] = (subject, predicate, self._node("an object", depth))
                    at = self._at
                if self._with_places:
                    self._parsed.places[index] = Place(block, verb, first, at - 1)
                if words[at] != ",":
                    break
            ended = words[at] != ";"
            while words[at] == ";":
                at += 1
            if ended or words[at] in _AFTER_PROPERTIES:
                self._at = at
                return

    def _predicate(self, at: int) -> str:
        self._at, word = at, self._words[at]
        predicate = self._predicates[word] = self._iri(word, "a predicate")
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
        triples = self._graph.triples
        head = cell = self._cell()
        while cell != NIL:
            index, first = len(triples), self._at
            self._objects.append(first)
            triples.append(_NO_TRIPLE)
            triples[index] = (cell, FIRST, self._node("a list item or ')'", depth))
            if self._with_places:
                place = Place(opening, opening, first, self._at - 1)
                self._parsed.places.update({index: place, len(triples): place})
            self._objects.append(self._at)
            triples.append((cell, REST, cell := self._cell()))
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
        text, closed, suffix = word[1:].partition('"')
        is_simple = closed and text and word[0] == '"' and "\\" not in text
        # A string that is never closed runs to the end of the file, and so is the last token.
        if is_simple and suffix in self._tags and self._words[self._at + 1] != END:
            return term_of((_LITERAL, self._tags[suffix], text))
        parts = lexicon.LITERAL.fullmatch(word)
        if not parts:
            raise self._unexpected(wanted)
        string, language, datatype = parts.groups()
        quotes = 3 if string.startswith(('"""', "'''")) else 1
        text = self._unescaped(string[quotes:-quotes])
        datatype = datatype and self._iri(datatype, "a datatype")
        value = literal(text, datatype, language)
        if datatype != PLAIN_LITERAL.text:
            self._tags[word[len(string) :]] = value.args
        return value

    def _iri(self, word: str, wanted: str) -> str:
        if word[:1] == "<" and lexicon.IRI.fullmatch(word):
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

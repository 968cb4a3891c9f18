"""Parses the axioms and expressions of functional syntax."""

import re
from collections.abc import Hashable, Mapping
from functools import partial
from typing import Any

from ontodebug_py.files.syntaxes.functional_syntax import grammar
from ontodebug_py.files.syntaxes.functional_syntax.grammar import Form, Place
from ontodebug_py.files.syntaxes.leaves import Memo, term_of
from ontodebug_py.files.syntaxes.textual.iris import absolute, expanded
from ontodebug_py.files.syntaxes.textual.tokens import (
    COMMENT,
    END,
    STRING,
    Tokens,
    shown,
    token_pattern,
    unquoted,
)
from ontodebug_py.owl.terms import (
    ANY_LITERAL,
    CARDINALITY_KINDS,
    MAX_NESTING,
    THING,
    XSD,
    Kind,
    Term,
    inverse,
    literal,
    make,
)

_NAME = r'(?:[^\s()<>"=\#\\]|\\.)(?:[^\s()<>"=\#\\]++|\\.|[\#=](?=\w)|(?!))*+'
_LITERAL = re.compile(rf"({STRING})\s*(?:@(.+)|\^\^\s*(.+))?", re.DOTALL)


def _token_pattern(iri: str) -> re.Pattern[str]:
    suffix = rf'(?:\s*+(?:@[^\s()<"\#]++|\^\^\s*+(?:{iri}|{_NAME})))?'
    return token_pattern(rf'[()]|{iri}|{STRING}{suffix}|{COMMENT}|{_NAME}|".*|<\S*|\S')


FILE_TOKEN = _token_pattern(r"<[^<>\r\n]*+>")
# IRIs from other syntaxes can hold anything, so here one ends only where an operand can end.
AXIOM_TOKEN = _token_pattern(r'<.*?>(?=[\s)]*+(?:\Z|[<"(\#]|(?<=\s)[\w.\-]*+\s*+[:(]))')

_INVERSES = Kind.INVERSE_PROPERTIES


class ExpressionParser:
    """Recursive descent over the tokens, from `at` on."""

    def __init__(
        self, tokens: Tokens, prefixes: Mapping[str, str], base: str, empty_lists: bool = False
    ) -> None:
        self.tokens = tokens
        self.words = tokens.words
        self.at = 0
        self.prefixes = dict(prefixes)
        self._base = base
        self._empty_lists = empty_lists
        # Both are by the word that is written.
        self.iris = Memo(partial(self._iri_of, wanted="an IRI"))
        self.entities: Memo[Kind | None, Memo[str, Term]] = Memo(self._entities_of)

    def _entities_of(self, kind: Any) -> Memo[str, Term]:
        return Memo(lambda word: term_of((kind, (), self.iris[word])))

    def expect(self, word: str) -> None:
        if self.words[self.at] != word:
            raise self.tokens.unexpected(self.at, f"'{word}'" if word else "nothing more")
        self.at += 1

    def open(self) -> None:
        """Step over a keyword and its bracket."""
        self.at += 1
        self.expect("(")

    def iri(self, wanted: str = "an IRI") -> str:
        word = self.words[self.at]
        iri = self.iris.get(word) or self.iris.setdefault(word, self._iri_of(word, wanted))
        self.at += 1
        return iri

    def term(self, place: Place, depth: int = 1) -> Term:
        word = self.words[self.at]
        if (form := place.forms.get(word)) is not None:
            self.open()
            return self.operands(form, depth)
        leaves = self.entities[place.leaf]
        leaf = leaves.get(word) or leaves.setdefault(word, self._leaf(word, place))
        self.at += 1
        return leaf

    def operands(self, form: Form, depth: int = 0) -> Term:
        """The term whose opening bracket has been read."""
        kind, fixed, rest = form
        if depth > MAX_NESTING:
            raise self.tokens.too_deep(self.at)
        if kind in grammar.IRREGULAR:
            term = self._irregular(form, depth + 1)
        else:
            args = []
            for place in fixed:
                args.append(self.term(place, depth + 1))
            if rest is not None:
                if not self._empty_lists and kind not in grammar.MAY_BE_EMPTY:
                    args.append(self.term(rest, depth + 1))
                while self.words[self.at] != ")":
                    args.append(self.term(rest, depth + 1))
            is_ordered = rest is None and kind is not _INVERSES
            term = term_of((kind, tuple(args), "")) if is_ordered else make(kind, *args)
        self.expect(")")
        return term

    def annotations(self, depth: int = 1) -> frozenset[Hashable]:
        found = []
        while self.words[self.at] == "Annotation":
            if depth > MAX_NESTING:
                raise self.tokens.too_deep(self.at)
            self.open()
            found.append((self.annotations(depth + 1), self.iri(), self.annotation_value()))
            self.expect(")")
        return frozenset(found)

    def annotation_value(self) -> Term:
        if self.words[self.at].startswith('"'):
            return self.term(grammar.LITERAL)
        if self.words[self.at].startswith("_:"):
            return self.term(grammar.INDIVIDUAL)
        return literal(self.iri("an IRI or a literal"), XSD + "anyURI")

    def _run(self, place: Place, depth: int) -> list[Term]:
        found = []
        while self.words[self.at] != ")":
            found.append(self.term(place, depth))
        return found

    def _irregular(self, form: Form, depth: int) -> Term:
        kind = form.kind
        if kind in CARDINALITY_KINDS:
            return self._cardinality(form, depth)
        if kind is Kind.VARIABLE:
            return Term(kind, (), self.iri())
        if kind is Kind.BUILT_IN_ATOM:
            built_in = self.iri()
            return make(kind, *self._run(grammar.DATA_ARGUMENT, depth), text=built_in)
        args = [self.term(form.fixed[0], depth)]
        if kind is Kind.INVERSE:
            return inverse(args[0])
        if kind is Kind.HAS_KEY:
            for place in (grammar.PROPERTY, grammar.DATA_PROPERTY):
                self.expect("(")
                args += self._run(place, depth)
                self.expect(")")
            return make(kind, *args)
        while self.words[self.at] != ")":
            facet = self.iri("a facet")
            args.append(make(Kind.FACET, self.term(grammar.LITERAL), text=facet))
        return make(kind, *args)

    def _cardinality(self, form: Form, depth: int) -> Term:
        number = self.words[self.at]
        if not (number.isascii() and number.isdigit()):
            raise self.tokens.unexpected(self.at, "a whole number")
        self.at += 1
        prop = self.term(form.fixed[0], depth)
        filler = THING if form.fixed[1] is grammar.CLASS else ANY_LITERAL
        if self.words[self.at] != ")":
            filler = self.term(form.fixed[1], depth)
        return make(form.kind, prop, filler, text=number.lstrip("0") or "0")

    def _leaf(self, word: str, place: Place) -> Term:
        if place.leaf is Kind.LITERAL and (parts := _LITERAL.fullmatch(word)):
            string, language, datatype = parts.groups()
            datatype = datatype and self._iri_of(datatype, "a datatype")
            return literal(unquoted(string), datatype, language)
        if place.leaf is None or place.leaf is Kind.LITERAL:
            raise self.tokens.unexpected(self.at, place.description)
        if place.leaf is Kind.NAMED_INDIVIDUAL and word.startswith("_:"):
            return Term(Kind.ANONYMOUS_INDIVIDUAL, (), word[2:])
        return term_of(
            (place.leaf, (), self.iris.get(word) or self._iri_of(word, place.description))
        )

    def _iri_of(self, word: str, wanted: str) -> str:
        prefix, colon, local = word.partition(":")
        if colon and prefix in self.prefixes and prefix != "_" and "\\" not in local:
            return self.prefixes[prefix] + local
        if word.startswith("<") and word.endswith(">"):
            return absolute(word[1:-1], self._base)
        if word == END or ":" not in word or word.startswith(('"', "<", "_:")):
            raise self.tokens.unexpected(self.at, wanted)
        iri = expanded(word, self.prefixes)
        if iri is None:
            cause = f"the prefix of {shown(word)} is not declared. Add a Prefix(...) line for it."
            raise self.tokens.error(self.at, cause)
        return iri

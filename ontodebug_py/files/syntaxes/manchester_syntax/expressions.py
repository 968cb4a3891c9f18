"""Parses the expressions of Manchester syntax."""

from collections.abc import Callable, Hashable, Sequence, Set
from typing import TypeVar

from ontodebug_py.files.syntaxes.leaves import term_of
from ontodebug_py.files.syntaxes.manchester_syntax.grammar import (
    BARE_LITERAL,
    FACETS,
    NAME,
    QUOTED_LITERAL,
    RESTRICTIONS,
)
from ontodebug_py.files.syntaxes.manchester_syntax.vocabulary import KIND_NAMES, Vocabulary
from ontodebug_py.files.syntaxes.textual.tokens import END, Tokens
from ontodebug_py.owl.terms import (
    ANY_LITERAL,
    CARDINALITY_KINDS,
    MAX_NESTING,
    PLAIN_LITERAL,
    THING,
    XSD,
    Kind,
    Term,
    inverse,
    literal,
    make,
)

T = TypeVar("T")
PROPERTY_KINDS = (Kind.OBJECT_PROPERTY, Kind.DATA_PROPERTY)
_LITERAL = Kind.LITERAL
_CONJUNCTIONS = ("and", "that")
_CONNECTIVES = frozenset({*_CONJUNCTIONS, "or"})
_OPERATORS = _CONNECTIVES | {"not"}
_AFTER_EXPRESSION = frozenset(
    {END, ")", ",", "or", *_CONJUNCTIONS}
    | {"subclassof", "superclassof", "equivalentto", "disjointwith", "haskey"}
)


def is_literal(word: str) -> bool:
    return word.startswith('"') or BARE_LITERAL.fullmatch(word) is not None


def is_name(word: str) -> bool:
    return NAME.fullmatch(word) is not None and word not in _OPERATORS and not is_literal(word)


class ExpressionParser:
    """Recursive descent over the tokens, from `at` on.

    `data` tells a data range from a class expression, which have the same grammar.
    """

    def __init__(
        self, tokens: Tokens, vocabulary: Vocabulary, framed: Set[str] = frozenset()
    ) -> None:
        """`framed` holds the names that have a frame, and so may be spelt like a keyword."""
        self.tokens = tokens
        self.words = tokens.words
        self.vocabulary = vocabulary
        self.at = 0
        self._framed = framed
        self._names = set(framed)
        self._tags: dict[str, tuple[Term, ...]] = {}  # By what follows a string.
        self._brackets = 0

    def take(self, keyword: str) -> bool:
        found = self.words[self.at].lower() == keyword
        self.at += found
        return found

    def expect(self, word: str) -> None:
        if not self.take(word):
            raise self.tokens.unexpected(self.at, f"'{word}'" if word else "nothing more")

    def listed(self, item: Callable[[], T]) -> list[T]:
        found = [item()]
        while self.take(","):
            found.append(item())
        return found

    def name(self, wanted: str) -> str:
        """The name at hand. It is not stepped over, so that errors about it point to it."""
        word = self.words[self.at]
        if word not in self._names:
            if not is_name(word):
                raise self.tokens.unexpected(self.at, wanted)
            self._names.add(word)
        return word

    def iri(self, wanted: str = "an IRI") -> str:
        iri = self.vocabulary.iri(self.name(wanted))
        self.at += 1
        return iri

    def entity(self, kind: Kind) -> Term:
        name = self.name(f"the name of the {KIND_NAMES[kind]}")
        if kind is Kind.NAMED_INDIVIDUAL and name.startswith("_:"):
            entity = Term(Kind.ANONYMOUS_INDIVIDUAL, (), name[2:])
        else:
            entity = self.vocabulary.entity(name, kind)
        self.at += 1
        return entity

    def entity_among(self, kinds: Sequence[Kind], is_data: Callable[[], bool | None]) -> Term:
        """An entity of the first kind, or of the second, which is its twin for data."""
        name = self.name(f"the name of the {' or '.join(KIND_NAMES[kind] for kind in kinds)}")
        known = self.vocabulary.kinds(name, kinds)
        if len(known) == 1:
            return self.entity(known[0])
        if (data := is_data()) is not None:
            return self.entity(kinds[data])
        entity = self.vocabulary.undecided(name, kinds)
        self.at += 1
        return entity

    def at_inverse(self, at: int) -> bool:
        if self.words[at].lower() != "inverse":
            return False
        after = self.words[at + 1]
        if after == "(" or self.words[at] in self._framed:
            return after == "("
        return is_name(after) and after.lower() not in RESTRICTIONS

    def at_last_name(self, at: int) -> bool:
        """Whether a name with a frame stands here and ends an expression, whatever it spells."""
        return self.words[at] in self._framed and _ends_expression(self.words[at + 1])

    def object_property(self) -> Term:
        inversions = brackets = 0
        while self.at_inverse(self.at) or self.words[self.at] == "(":
            brackets += self.words[self.at] == "("
            inversions += self.words[self.at] != "("
            self.at += 1
        prop = self.entity(Kind.OBJECT_PROPERTY)
        for _ in range(brackets):
            self.expect(")")
        return inverse(prop) if inversions % 2 else prop

    def any_property(self, is_data: Callable[[], bool | None] = lambda: None) -> Term:
        if self.at_inverse(self.at):
            return self.object_property()
        return self.entity_among(PROPERTY_KINDS, is_data)

    def literal(self) -> Term:
        word = self.words[self.at]
        if quoted := QUOTED_LITERAL.fullmatch(word):
            string, language, name = quoted.groups()
            datatype = name and self.vocabulary.entity(name, Kind.DATATYPE).text
            value = literal(self.vocabulary.unquoted(string), datatype, language)
        elif (bare := BARE_LITERAL.fullmatch(word)) and bare.lastgroup:
            value = literal(bare[bare.lastgroup], XSD + bare.lastgroup)
        else:
            raise self.tokens.unexpected(self.at, "a literal")
        self.at += 1
        return value

    def value(self, data: bool) -> Term:
        return self.literal() if data else self.entity(Kind.NAMED_INDIVIDUAL)

    def expression(self, data: bool, depth: int = 0) -> Term:
        first = self.primary(data, depth)
        if self.words[self.at].lower() not in _CONNECTIVES:
            return first
        alternatives: list[Term] = []
        while True:
            parts = [self.primary(data, depth) if alternatives else first]
            while self.words[self.at].lower() in _CONJUNCTIONS:
                self.at += 1
                parts.append(self.primary(data, depth))
            alternatives.append(_joined(Kind.DATA_AND if data else Kind.AND, parts))
            if not self.take("or"):
                return _joined(Kind.DATA_OR if data else Kind.OR, alternatives)

    def primary(self, data: bool, depth: int = 0) -> Term:
        word = self.words[self.at]
        if depth > MAX_NESTING or self._brackets > MAX_NESTING:
            raise self.tokens.too_deep(self.at)
        if word in ("not", "NOT") and not self.at_last_name(self.at):
            self.at += 1
            return make(Kind.DATA_NOT if data else Kind.NOT, self.primary(data, depth + 1))
        if word == "(" and not self._at_bracketed_property():
            self.at += 1
            self._brackets += 1
            inside = self.expression(data, depth)
            self._brackets -= 1
            self.expect(")")
            return inside
        if word == "{":
            self.at += 1
            members = self.listed(lambda: self.value(data))
            self.expect("}")
            return make(Kind.DATA_ONE_OF if data else Kind.ONE_OF, *members)
        if data:
            return self._datatype()
        if word == "(" or self._at_restriction(self.at):
            return self._restriction(depth + 1)
        return self.entity(Kind.CLASS)

    def looks_like_data(self, at: int) -> bool | None:
        """Whether a data range or literal starts at the token. None if it does not show."""
        while self.words[at] in ("(", "not"):
            at += 1
        word = self.words[at]
        if word == "{":
            return is_literal(self.words[at + 1])
        if is_literal(word) or self.words[at + 1] == "[":
            return True
        if self._at_restriction(at):
            return False
        if not is_name(word) or word.lower() in _AFTER_EXPRESSION:
            return None
        known = self.vocabulary.kinds(word, (Kind.CLASS, Kind.DATATYPE))
        return known[0] is Kind.DATATYPE if len(known) == 1 else None

    def annotations(self, depth: int = 0) -> list[tuple[str, Term, Hashable]]:
        """The property, value and own annotations of each annotation at hand, if there are any."""
        if self.words[self.at] != "Annotations:":
            return []
        if depth > MAX_NESTING:
            raise self.tokens.too_deep(self.at)
        self.at += 1
        found: list[tuple[str, Term, Hashable]] = []
        while True:
            is_nested = self.words[self.at] == "Annotations:"
            nested = frozenset(self.annotations(depth + 1)) if is_nested else None
            found.append((self.iri("an annotation property"), self._annotation_value(), nested))
            if self.words[self.at] != ",":
                return found
            self.at += 1

    def _annotation_value(self) -> Term:
        word = self.words[self.at]
        text, _, suffix = word[1:].partition('"')
        # A string that is never closed runs to the end of the file, and so is the last token.
        is_simple = word[:1] == '"' and "\\" not in text and self.words[self.at + 1] != END
        if is_simple and suffix in self._tags:
            self.at += 1
            return term_of((_LITERAL, self._tags[suffix], text))
        if quoted := QUOTED_LITERAL.fullmatch(word):
            string, language, name = quoted.groups()
            # The datatype of an annotation takes no part in reasoning, so it needs no frame.
            datatype = name and self.vocabulary.iri(name)
            value = literal(self.vocabulary.unquoted(string), datatype, language)
            if datatype != PLAIN_LITERAL.text:
                self._tags[word[len(string) :]] = value.args
            self.at += 1
            return value
        if is_literal(word) or word.startswith("_:"):
            return self.value(is_literal(word))
        return literal(self.iri("an IRI or a literal"), XSD + "anyURI")

    def _at_restriction(self, at: int) -> bool:
        return self.words[at + 1].lower() in RESTRICTIONS or self.at_inverse(at)

    def _at_bracketed_property(self) -> bool:
        """Whether the bracket at hand is that of "(inverse r) some A"."""
        if not self.at_inverse(self.at + 1):
            return False
        closing = self.at + (5 if self.words[self.at + 2] == "(" else 3)
        return self.words[closing : closing + 1] == [")"]

    def _restriction(self, depth: int) -> Term:
        bracketed = self.words[self.at] == "("
        prop = self.object_property() if bracketed else self.any_property(self._filler_is_data)
        data = prop.kind is Kind.DATA_PROPERTY
        kinds = RESTRICTIONS.get(self.words[self.at].lower())
        if kinds is None or (data and kinds[0] is Kind.SELF):
            raise self.tokens.unexpected(self.at, "some, only, value, min, max or exactly")
        self.at += 1
        kind = kinds[data]
        is_self = self.words[self.at] == "Self" and "Self" not in self._framed
        if is_self and kind is Kind.SOME:  # The OWL API once wrote this.
            self.at += 1
            kind = Kind.SELF
        if kind is Kind.SELF:
            return make(kind, prop)
        if kind in (Kind.VALUE, Kind.DATA_VALUE):
            return make(kind, prop, self.value(data))
        if kind not in CARDINALITY_KINDS:
            return make(kind, prop, self.primary(data, depth))
        number = self._whole_number()
        if _ends_expression(self.words[self.at]) and not self.at_last_name(self.at):
            return make(kind, prop, ANY_LITERAL if data else THING, text=number)
        return make(kind, prop, self.primary(data, depth), text=number)

    def _filler_is_data(self) -> bool | None:
        keyword = self.words[self.at + 1].lower()
        if keyword == "self" or self.words[self.at + 2] == "Self":
            return False
        if keyword == "value":
            return is_literal(self.words[self.at + 2])
        filler = self.at + (2 if keyword in ("some", "only") else 3)
        return self.looks_like_data(filler)

    def _whole_number(self) -> str:
        number = self.words[self.at]
        if not (number.isascii() and number.isdigit()):
            raise self.tokens.unexpected(self.at, "a whole number")
        self.at += 1
        return number.lstrip("0") or "0"

    def _datatype(self) -> Term:
        datatype = self.entity(Kind.DATATYPE)
        if not self.take("["):
            return datatype
        facets = self.listed(self._facet)
        self.expect("]")
        return make(Kind.DATATYPE_RESTRICTION, datatype, *facets)

    def _facet(self) -> Term:
        word = self.words[self.at]
        if word in FACETS:
            self.at += 1
            return make(Kind.FACET, self.literal(), text=FACETS[word])
        if ":" not in word:
            raise self.tokens.unexpected(self.at, "a facet, such as >= or maxLength")
        facet = self.iri("a facet")
        return make(Kind.FACET, self.literal(), text=facet)


def _ends_expression(word: str) -> bool:
    return word.endswith(":") or word.lower() in _AFTER_EXPRESSION


def _joined(kind: Kind, parts: list[Term]) -> Term:
    joined = make(kind, *parts) if len(parts) > 1 else None
    return joined if joined and len(joined.args) > 1 else parts[0]

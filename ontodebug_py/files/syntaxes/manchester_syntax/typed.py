"""Reads one axiom as a user types it, or as `manchester` shows it."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from ontodebug_py.errors import InputError, ParseError
from ontodebug_py.escapes import unescaped, visible
from ontodebug_py.files.syntaxes.manchester_syntax.axioms import AxiomParser
from ontodebug_py.files.syntaxes.manchester_syntax.grammar import (
    CHARACTERISTICS,
    FRAMES,
    LISTS,
    SECTIONS,
    TOKEN,
    Section,
)
from ontodebug_py.files.syntaxes.manchester_syntax.vocabulary import (
    KIND_NAMES,
    BadNameError,
    built_in_kind,
)
from ontodebug_py.files.syntaxes.textual.iris import expanded
from ontodebug_py.files.syntaxes.textual.tokens import END, Tokens, shown
from ontodebug_py.owl.terms import Kind, Term, make
from ontodebug_py.owl.wording.manchester import KEYWORDS

Resolver = Callable[[str, frozenset[Kind]], Term | None]
_Form = Callable[["_TypedParser"], Term]
_EXAMPLES = "Write one such as 'A SubClassOf r some B', 'a Type A' or 'a r b'."


# How strongly each kind of bad name speaks against a form.
_AMBIGUOUS, _UNKNOWN, _OF_ANOTHER_KIND = 0, 1, 2


class _Complaint(NamedTuple):
    weight: int
    message: str


def parse_axiom(text: str, resolve: Resolver) -> Term:
    """The axiom, in one of Protégé's one-line forms or as a frame with one item.

    `resolve(name, kinds)` returns the entity of one of those kinds, or None. It raises InputError
    if the name is ambiguous.
    """
    tokens = Tokens("axiom", text, TOKEN)
    # "A EquivalentTo B" may be about classes, properties or datatypes, so each form gets a try.
    readings: dict[Term, list[_Complaint]] = {}
    failures: list[tuple[int, bool, str]] = []
    for form in _forms(tokens.words):
        vocabulary = _TypedVocabulary(resolve)
        parser = _TypedParser(tokens, vocabulary)
        try:
            readings[parser.whole(form)] = vocabulary.problems
        except (ParseError, BadNameError) as error:
            cause = error.cause if isinstance(error, ParseError) else str(error)
            cause = cause.removesuffix(" Is it cut off?")
            failures.append((parser.at, not vocabulary.problems, cause))
    sound = [axiom for axiom, problems in readings.items() if not problems]
    if len(sound) == 1:
        return sound[0]
    raise InputError(f"Cannot read the axiom {shown(text)}: {_why_not(readings, failures)}")


def _why_not(readings: dict[Term, list[_Complaint]], failures: list[tuple[int, bool, str]]) -> str:
    if readings and all(readings.values()):
        return min(readings.values(), key=lambda found: sum(p.weight for p in found))[0].message
    if readings:
        kinds = " or ".join(axiom.kind for axiom, problems in readings.items() if not problems)
        return f"it is ambiguous: it can mean {kinds}. Start it with a frame such as 'Class:'."
    if not failures:
        return f"it has no keyword that makes an axiom. {_EXAMPLES}"
    return max(failures, key=lambda failure: failure[:2])[2]


def _keyword(word: str) -> str:
    bare = word.lower().removesuffix(":")
    return {"type": "types", "instanceof": "types", "fact": "facts"}.get(bare, bare)


def _forms(words: list[str]) -> Iterator[_Form]:
    """The forms of axiom that the keywords among the words allow."""
    first, present = _keyword(words[0]), set(map(_keyword, words[1:]))
    framed = [kind for frame, kind in FRAMES.items() if frame.lower() == words[0].lower()]
    for kind in framed or sorted(SECTIONS, key=list(KIND_NAMES).index):
        for keyword, section in SECTIONS[kind].items():
            if _keyword(keyword) in present and kind is not Kind.ANNOTATION_PROPERTY:
                yield partial(_TypedParser.statement, kind=kind, keyword=keyword, section=section)
    if "subpropertyof" in present and "o" in present:
        yield _TypedParser.chain
    for keyword in LISTS:
        if first == _keyword(keyword):
            yield partial(_TypedParser.headed_list, keyword=keyword)
    for kind, names in CHARACTERISTICS.items():
        if first in map(_keyword, names):
            yield partial(_TypedParser.headed_property, kind=kind)
    if "->" in present:
        yield _TypedParser.headed_rule
    if _may_be_assertion(words):
        yield _TypedParser.assertion


def _may_be_assertion(words: list[str]) -> bool:
    names = [word for word in words if word not in ("not", "inverse", "(", ")", END)]
    # A property may be called "type" or "range", but the keyword as Protégé spells it wins.
    return len(names) == 3 and names[1].removesuffix(":") not in KEYWORDS - {"o"}


class _TypedParser(AxiomParser):
    def whole(self, form: _Form) -> Term:
        axiom = form(self)
        if self.words[self.at] == ",":
            raise self.tokens.error(self.at, "this is a list of axioms. Give one at a time.")
        self.expect(END)
        self.check_nesting(axiom, 0)
        return axiom

    def statement(self, kind: Kind, keyword: str, section: Section) -> Term:
        self.at = int(self.words[0].lower() in map(str.lower, FRAMES))
        subject = self.entity(kind) if kind is Kind.DATATYPE else self.operand(kind)
        self._expect_keyword(keyword)
        return self.item(subject, section)

    def chain(self) -> Term:
        links = self.operand(Kind.CHAIN)
        self._expect_keyword("SubPropertyOf:")
        return make(Kind.SUB_OBJECT_PROPERTY_OF, links, self.object_property())

    def headed_list(self, keyword: str) -> Term:
        self.at = 1
        return self.list_axiom(keyword)

    def headed_property(self, kind: Kind) -> Term:
        return make(self.characteristic(kind), self.operand(kind))

    def headed_rule(self) -> Term:
        self.at = int(_keyword(self.words[0]) == "rule" and self.words[:2] != ["Rule", "("])
        return self.rule()

    def assertion(self) -> Term:
        denied = self.take("not")
        bracketed = self.take("(")
        axiom = self.fact(self.entity(Kind.NAMED_INDIVIDUAL), denied)
        if bracketed:
            self.expect(")")
        return axiom

    def may_end_abruptly(self) -> bool:
        return True

    def is_built_in(self, name: str) -> bool:
        return name.startswith(("<", "swrlb:"))

    def _expect_keyword(self, keyword: str) -> None:
        if _keyword(self.words[self.at]) != _keyword(keyword):
            raise self.tokens.unexpected(self.at, keyword.removesuffix(":"))
        self.at += 1


class _TypedVocabulary:
    """Notes bad names and goes on, since they matter only if the form fits otherwise."""

    def __init__(self, resolve: Resolver) -> None:
        self.problems: list[_Complaint] = []
        self._resolve = resolve

    def kinds(self, name: str, among: Sequence[Kind]) -> list[Kind]:
        return [kind for kind in among if self._has(name, kind)]

    def entity(self, name: str, kind: Kind) -> Term:
        return self.undecided(name, (kind,))

    def undecided(self, name: str, among: Sequence[Kind]) -> Term:
        try:
            if entity := self._found(name, among):
                return entity
            self.problems.append(self._unknown(name, among))
        except InputError as ambiguity:
            self.problems.append(_Complaint(_AMBIGUOUS, str(ambiguity)))
        return Term(among[0], (), name)

    def iri(self, name: str) -> str:
        iri = unescaped(name[1:-1]) if name.startswith("<") else expanded(name, {})
        if iri is None:
            raise BadNameError(f"{shown(name)} is not known. Write its IRI in full, as <IRI>.")
        return iri

    def unquoted(self, string: str) -> str:
        return unescaped(string[1:-1])

    def _found(self, name: str, among: Sequence[Kind]) -> Term | None:
        if entity := self._resolve(name, frozenset(among)):
            return entity
        iri = name[1:-1] if name.startswith("<") else expanded(name, {}) or ""
        kind = built_in_kind(iri)
        return Term(kind, (), iri) if kind and kind in among else None

    def _has(self, name: str, kind: Kind) -> bool:
        try:
            return self._found(name, (kind,)) is not None
        except InputError:
            return True

    def _unknown(self, name: str, among: Sequence[Kind]) -> _Complaint:
        wanted = " or ".join(KIND_NAMES[kind] for kind in among)
        others = " and ".join(KIND_NAMES[kind] for kind in self.kinds(name, list(KIND_NAMES)))
        missing = f"no {wanted} is named {visible(name)}."
        if others:
            return _Complaint(_OF_ANOTHER_KIND, f"{missing} That is the name of the {others}.")
        advice = "Check the spelling, and put a label with spaces in 'quotes'."
        return _Complaint(_UNKNOWN, f"{missing} {advice}")

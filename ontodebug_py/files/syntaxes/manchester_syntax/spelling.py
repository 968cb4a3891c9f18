"""The ways in which a Manchester document can state an axiom."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from ontodebug_py.files.syntaxes.manchester_syntax.axioms import FACTS
from ontodebug_py.files.syntaxes.manchester_syntax.grammar import (
    CHARACTERISTICS,
    LISTS,
    SECTIONS,
    Section,
    Shape,
)
from ontodebug_py.owl.document import CannotEditError
from ontodebug_py.owl.terms import PLAIN_LITERAL, XSD, Kind, Term, make, subterms
from ontodebug_py.owl.wording.functional import functional, quoted
from ontodebug_py.owl.wording.manchester import manchester

_CONNECTIVES = frozenset({Kind.AND, Kind.OR, Kind.DATA_AND, Kind.DATA_OR, Kind.CHAIN})
_WRITTEN = Kind.ANNOTATION_PROPERTY  # No logical axiom holds one, so it can carry ready text.


class Spelling(NamedTuple):
    """An item under a keyword, in the frame of a subject or outside any frame."""

    frame: Kind | None
    subject: Term | None
    keyword: str
    text: str
    listable: bool = True  # Whether it can share its keyword with other axioms.


def spellings(axiom: Term, name: Callable[[Term], str]) -> list[Spelling]:
    """Every way to state the axiom, the most standard first."""
    if any(term.kind in _CONNECTIVES and len(term.args) < 2 for term in subterms(axiom)):
        raise unsayable(axiom)

    def text(terms: Iterable[Term]) -> str:
        return ", ".join(written(term, name) for term in terms)

    found = [
        Spelling(frame, subject, keyword, item, section.shape is not Shape.ONE_LIST)
        for frame, sections in SECTIONS.items()
        for keyword, section in sections.items()
        for subject, item in _items(axiom, section, text)
    ]
    for keyword, kinds in LISTS.items():
        if axiom.kind in kinds.values() and len(axiom.args) > 1:
            found.append(Spelling(None, None, keyword, text(axiom.args), False))
    if axiom.kind is Kind.RULE:
        found.append(Spelling(None, None, "Rule:", text([axiom]).removeprefix("Rule: "), False))
    return found


def unsayable(axiom: Term) -> CannotEditError:
    return CannotEditError(f"Manchester syntax has no way to state {functional(axiom)}")


def written(term: Term, name: Callable[[Term], str]) -> str:
    """The term for a file. On a screen, `manchester` shortens variables and escapes literals."""
    return manchester(_exact(term, name), lambda e: e.text if e.kind is _WRITTEN else name(e))


def _exact(term: Term, name: Callable[[Term], str]) -> Term:
    kind, args, text = term
    if kind is Kind.LITERAL:
        return Term(_WRITTEN, (), _literal(text, args[0], name))
    if kind is Kind.VARIABLE:
        return Term(_WRITTEN, (), f"?<{text}>")
    args = tuple(_exact(arg, name) for arg in args)
    if kind is Kind.BUILT_IN_ATOM:
        return Term(Kind.DATA_ATOM, (Term(_WRITTEN, (), f"<{text}>"), *args))
    return Term(kind, args, text)


def _literal(lexical: str, tag: Term, name: Callable[[Term], str]) -> str:
    if tag.kind is Kind.LANGUAGE:
        return f"{quoted(lexical)}@{tag.text}"
    # Tools differ on the datatype of other bare numbers.
    if tag.text == XSD + "integer" and lexical.isascii() and lexical.isdigit():
        return lexical
    return quoted(lexical) + ("" if tag == PLAIN_LITERAL else f"^^{name(tag)}")


def _items(
    axiom: Term, section: Section, text: Callable[[Iterable[Term]], str]
) -> Iterator[tuple[Term, str]]:
    """The subjects under which the section can state the axiom, each with the item's text."""
    kind, args, _ = axiom
    if section.shape is Shape.FACT:
        for (denied, _data), fact in FACTS.items():
            if kind is fact:
                yield args[1], f"{'not ' * denied}{text(args[:1])} {text(args[2:])}"
    elif section.shape is Shape.CHARACTERISTIC and section.operand:
        names = CHARACTERISTICS[section.operand]
        yield from ((args[0], name) for name, known in names.items() if known is kind)
    elif section.axiom is kind and section.shape is Shape.ONE_LIST and args[1:]:
        yield args[0], text(args[1:])
    elif section.axiom is kind and len(args) == 2:
        if (args[0].kind is Kind.CHAIN) != (section.operand is Kind.CHAIN):
            return
        subject, operand = args if section.shape is Shape.SUBJECT_FIRST else args[::-1]
        yield subject, text([operand])
        if make(kind, *args[::-1]) == axiom:
            yield operand, text([subject])

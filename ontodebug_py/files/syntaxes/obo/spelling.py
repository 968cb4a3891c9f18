"""The tags that state an axiom, where OBO has any."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from ontodebug_py.files.syntaxes.obo.mapping import (
    BINARY,
    CARDINALITIES,
    CHARACTERISTICS,
    DEFINITIONS,
    STANZA_KINDS,
    Translator,
)
from ontodebug_py.files.syntaxes.obo.stanzas import Clause
from ontodebug_py.owl.terms import Kind, Term

_Name = Callable[[Term], str]
_Qualifiers = tuple[tuple[str, str], ...]
# The OWL API refuses a file with is_irreflexive.
_CHARACTERISTICS = {tag: kind for tag, kind in CHARACTERISTICS.items() if tag != "is_irreflexive"}
_KEYS = {kind: key for key, kind in CARDINALITIES.items()}


class Spelling(NamedTuple):
    """Lines for the stanza of a subject."""

    subject: Term
    clauses: tuple[Clause, ...]

    @property
    def is_definition(self) -> bool:
        return self.subject.kind is Kind.CLASS and self.clauses[0].tag in DEFINITIONS


def spellings(axiom: Term, translator: Translator, name: _Name) -> list[Spelling]:
    """Each way to state the axiom. Candidates are loose, and count only if they read back."""
    return [
        candidate
        for candidate in _candidates(axiom, name)
        if candidate.subject.kind in STANZA_KINDS.values()
        and translator.ids.iri(name(candidate.subject)) == candidate.subject.text
        and _meaning(candidate, translator) == axiom
    ]


def _meaning(spelling: Spelling, translator: Translator) -> Term | None:
    subject, clauses = spelling
    if not all(word.isprintable() and word for clause in clauses for word in clause.words):
        return None
    if spelling.is_definition:
        operands = [translator.operand(clause) for clause in clauses]
        return translator.definition(subject, clauses[0].tag, operands)
    return translator.axiom(subject, clauses[0])


def _candidates(axiom: Term, name: _Name) -> Iterator[Spelling]:
    yield from _binary(axiom, name)
    match axiom:
        case Term(kind, (Term(Kind.OBJECT_PROPERTY) as prop,)):
            for tag in (tag for tag, known in _CHARACTERISTICS.items() if known is kind):
                yield Spelling(prop, (Clause(tag, ("true",)),))
        case Term(Kind.SUB_CLASS_OF, (sub, sup)):
            for subject, scope in _scopes(sub, name):
                if line := _restriction("relationship", sup, name):
                    yield Spelling(subject, (line._replace(qualifiers=line.qualifiers + scope),))
        case Term(Kind.EQUIVALENT_CLASSES, (one, other)):
            yield from _definitions(one, other, name)
            yield from _definitions(other, one, name)
        case Term(Kind.SUB_OBJECT_PROPERTY_OF, (Term(Kind.CHAIN, (first, second)), prop)):
            if prop.kind is Kind.OBJECT_PROPERTY:
                yield Spelling(prop, (Clause("transitive_over", (name(second),)),))
                yield Spelling(prop, (Clause("holds_over_chain", (name(first), name(second))),))
        case Term(Kind.OBJECT_ASSERTION, (prop, subject, target)):
            yield Spelling(subject, (Clause("relationship", (name(prop), name(target))),))


def _binary(axiom: Term, name: _Name) -> Iterator[Spelling]:
    if len(axiom.args) != 2:
        return
    for whole, operand in (axiom.args, axiom.args[::-1]):
        for subject, scope in _scopes(whole, name):
            for tag, (kind, _, _) in BINARY.get(subject.kind, {}).items():
                if kind is axiom.kind and tag not in DEFINITIONS and not operand.args:
                    yield Spelling(subject, (Clause(tag, (name(operand),), scope),))


def _scopes(term: Term, name: _Name) -> Iterator[tuple[Term, _Qualifiers]]:
    """The stanza's subject and the gci qualifiers that together stand for the term."""
    match term:
        case Term(Kind.AND, (Term(Kind.CLASS) as named, Term(Kind.SOME, (prop, filler)))):
            if not prop.args and not filler.args:
                yield named, (("gci_relation", name(prop)), ("gci_filler", name(filler)))
        case Term(_, ()):
            yield term, ()


def _definitions(subject: Term, whole: Term, name: _Name) -> Iterator[Spelling]:
    for tag, kind in DEFINITIONS.items():
        if subject.kind is Kind.CLASS and whole.kind is kind and whole.args:
            lines = [
                _restriction(tag, part, name) if part.args else Clause(tag, (name(part),))
                for part in whole.args
            ]
            clauses = tuple(line for line in lines if line)
            if clauses and (kind is Kind.AND or not any(part.args for part in whole.args)):
                yield Spelling(subject, clauses)


def _restriction(tag: str, term: Term, name: _Name) -> Clause | None:
    parts = term.args if term.kind is Kind.AND else (term,)
    if not parts or len(parts[0].args) != 2:
        return None
    qualifiers = [(_KEYS[part.kind], part.text) for part in parts if part.kind in _KEYS]
    prop, filler = parts[0].args
    if filler.kind is Kind.ANONYMOUS_INDIVIDUAL:
        return None
    if parts[0].kind is Kind.ONLY and filler.kind is Kind.NOT:
        filler = filler.args[0]
        qualifiers.append(("cardinality", "0"))
    elif parts[0].kind is Kind.ONLY:
        qualifiers += [("all_only", "true"), ("all_some", "true")][: len(parts)]
    return Clause(tag, (name(prop), name(filler)), tuple(qualifiers))

"""The axiom that each logical tag of OBO 1.4 stands for."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ontodebug_py.files.syntaxes.obo.identifiers import Identifiers
from ontodebug_py.files.syntaxes.obo.macros import expansion
from ontodebug_py.files.syntaxes.obo.stanzas import Clause
from ontodebug_py.files.syntaxes.textual.tokens import shown
from ontodebug_py.owl.terms import Kind, Term, make

STANZA_KINDS = {
    "Term": Kind.CLASS,
    "Typedef": Kind.OBJECT_PROPERTY,
    "Instance": Kind.NAMED_INDIVIDUAL,
}
# Tags with one identifier: the axiom, the identifier's kind, and whether the subject comes first.
BINARY: Mapping[Kind, Mapping[str, tuple[Kind, Kind, bool]]] = {
    Kind.CLASS: {
        "is_a": (Kind.SUB_CLASS_OF, Kind.CLASS, True),
        "equivalent_to": (Kind.EQUIVALENT_CLASSES, Kind.CLASS, True),
        "disjoint_from": (Kind.DISJOINT_CLASSES, Kind.CLASS, True),
    },
    Kind.OBJECT_PROPERTY: {
        "is_a": (Kind.SUB_OBJECT_PROPERTY_OF, Kind.OBJECT_PROPERTY, True),
        "equivalent_to": (Kind.EQUIVALENT_OBJECT_PROPERTIES, Kind.OBJECT_PROPERTY, True),
        "disjoint_from": (Kind.DISJOINT_OBJECT_PROPERTIES, Kind.OBJECT_PROPERTY, True),
        "inverse_of": (Kind.INVERSE_PROPERTIES, Kind.OBJECT_PROPERTY, True),
        "domain": (Kind.OBJECT_DOMAIN, Kind.CLASS, True),
        "range": (Kind.OBJECT_RANGE, Kind.CLASS, True),
        # OWL can say only this half of what these two mean for relations.
        "intersection_of": (Kind.SUB_OBJECT_PROPERTY_OF, Kind.OBJECT_PROPERTY, True),
        "union_of": (Kind.SUB_OBJECT_PROPERTY_OF, Kind.OBJECT_PROPERTY, False),
    },
    Kind.NAMED_INDIVIDUAL: {"instance_of": (Kind.CLASS_ASSERTION, Kind.CLASS, False)},
}
CHARACTERISTICS = {
    "is_functional": Kind.FUNCTIONAL,
    "is_inverse_functional": Kind.INVERSE_FUNCTIONAL,
    "is_reflexive": Kind.REFLEXIVE,
    "is_irreflexive": Kind.IRREFLEXIVE,
    "is_symmetric": Kind.SYMMETRIC,
    "is_asymmetric": Kind.ASYMMETRIC,
    "is_transitive": Kind.TRANSITIVE,
}
# All of a term's lines with one of these tags make one axiom.
DEFINITIONS = {"intersection_of": Kind.AND, "union_of": Kind.OR}
_CHAINS = ("transitive_over", "holds_over_chain", "equivalent_to_chain")
LOGICAL_TAGS = {
    Kind.CLASS: {*BINARY[Kind.CLASS], *DEFINITIONS, "relationship"},
    Kind.OBJECT_PROPERTY: {*BINARY[Kind.OBJECT_PROPERTY], *CHARACTERISTICS, *_CHAINS},
    Kind.NAMED_INDIVIDUAL: {*BINARY[Kind.NAMED_INDIVIDUAL], "relationship"},
}
STANZA_TAGS = frozenset[str]().union(*LOGICAL_TAGS.values())
CARDINALITIES = {
    "cardinality": Kind.EXACTLY,
    "minCardinality": Kind.MIN,
    "maxCardinality": Kind.MAX,
}
_LOGICAL_QUALIFIERS = {*CARDINALITIES, "all_only", "all_some", "gci_relation", "gci_filler"}


class ClauseError(Exception):
    """A clause does not have what its tag needs. The reader adds the place."""


def annotations_of(clause: Clause) -> tuple[tuple[str, str], ...]:
    return tuple(pair for pair in clause.qualifiers if pair[0] not in _LOGICAL_QUALIFIERS)


def truth(value: str) -> bool:
    if value.lower() not in ("true", "false"):
        raise ClauseError(f"expected true or false, but found {shown(value)}")
    return value.lower() == "true"


class Translator(NamedTuple):
    ids: Identifiers
    metadata: frozenset[str]  # The IRIs of relations that only annotate.
    class_level: frozenset[str]  # The IRIs of relations between the classes themselves.
    macros: Mapping[str, Term]  # By the IRI of a relation, the axiom that each use stands for.

    def axiom(self, subject: Term, clause: Clause) -> Term | None:
        """The axiom of one line, or None if the line says nothing logical."""
        tag = clause.tag
        if tag in CHARACTERISTICS:
            return make(CHARACTERISTICS[tag], subject) if truth(_words(clause, 1)[0]) else None
        if tag in _CHAINS:
            return self._chain(subject, clause)
        if tag == "relationship":
            return self._relationship(subject, clause)
        kind, operand_kind, subject_first = BINARY[subject.kind][tag]
        args = [self._scoped(subject, clause), self.ids.entity(operand_kind, *_words(clause, 1))]
        return make(kind, *(args if subject_first else args[::-1]))

    def definition(self, subject: Term, tag: str, operands: Sequence[Term]) -> Term:
        whole = make(DEFINITIONS[tag], *operands)
        return make(Kind.EQUIVALENT_CLASSES, subject, whole if whole.args[1:] else operands[0])

    def operand(self, clause: Clause) -> Term:
        """One line's part of a definition."""
        if len(_words(clause, 1, 2)) == 1:
            return self.ids.entity(Kind.CLASS, clause.words[0])
        return self._restriction(clause)

    def _scoped(self, subject: Term, clause: Clause) -> Term:
        """The subject, narrowed by the gci_relation and gci_filler qualifiers."""
        if not clause.qualifiers or subject.kind is not Kind.CLASS:
            return subject
        relation, filler = map(dict(clause.qualifiers).get, ("gci_relation", "gci_filler"))
        if not relation and not filler:
            return subject
        if not relation or not filler:
            raise ClauseError("gci_relation and gci_filler must come together")
        prop = self.ids.entity(Kind.OBJECT_PROPERTY, relation)
        return make(Kind.AND, subject, make(Kind.SOME, prop, self.ids.entity(Kind.CLASS, filler)))

    def _relationship(self, subject: Term, clause: Clause) -> Term | None:
        iri = self.ids.iri(clause.words[0]) if clause.words else ""
        if iri in self.metadata:
            if iri not in self.macros or subject.kind is not Kind.CLASS or len(clause.words) != 2:
                return None
            value = self.ids.entity(Kind.CLASS, clause.words[1])
            return expansion(self.macros[iri], self._scoped(subject, clause), value)
        relation, target = _words(clause, 2)
        if subject.kind is Kind.CLASS:
            return make(Kind.SUB_CLASS_OF, self._scoped(subject, clause), self._restriction(clause))
        prop = self.ids.entity(Kind.OBJECT_PROPERTY, relation)
        return make(Kind.OBJECT_ASSERTION, prop, subject, self.ids.entity(subject.kind, target))

    def _restriction(self, clause: Clause) -> Term:
        prop = self.ids.entity(Kind.OBJECT_PROPERTY, clause.words[0])
        qualifiers = dict(clause.qualifiers)
        is_quantified = qualifiers.keys() & CARDINALITIES or qualifiers.get("all_only") == "true"
        if prop.text in self.class_level and not is_quantified:
            return make(Kind.VALUE, prop, self.ids.entity(Kind.NAMED_INDIVIDUAL, clause.words[1]))
        filler = self.ids.entity(Kind.CLASS, clause.words[1])
        if not clause.qualifiers:
            return make(Kind.SOME, prop, filler)
        parts = _qualified(qualifiers, prop, filler)
        return make(Kind.AND, *parts) if parts[1:] else parts[0]

    def _chain(self, subject: Term, clause: Clause) -> Term:
        links = [self.ids.entity(Kind.OBJECT_PROPERTY, word) for word in clause.words]
        if clause.tag == "transitive_over":
            _words(clause, 1)
            links.insert(0, subject)
        elif len(links) < 2:
            _words(clause, 2)
        return make(Kind.SUB_OBJECT_PROPERTY_OF, make(Kind.CHAIN, *links), subject)


def _qualified(qualifiers: Mapping[str, str], prop: Term, filler: Term) -> list[Term]:
    """The restrictions that a relationship's qualifiers ask for. The first rule that fits wins."""
    counts = {
        kind: _count(qualifiers[key]) for key, kind in CARDINALITIES.items() if key in qualifiers
    }
    if Kind.EXACTLY in counts:
        counts = {Kind.EXACTLY: counts[Kind.EXACTLY]}
    if "0" in (counts.get(Kind.EXACTLY), counts.get(Kind.MAX)):
        return [make(Kind.ONLY, prop, make(Kind.NOT, filler))]
    if counts:
        return [make(kind, prop, filler, text=count) for kind, count in counts.items()]
    some, only = make(Kind.SOME, prop, filler), make(Kind.ONLY, prop, filler)
    if not truth(qualifiers.get("all_only", "false")):
        return [some]
    return [some, only] if truth(qualifiers.get("all_some", "false")) else [only]


def _count(value: str) -> str:
    if not (value.isascii() and value.isdigit()):
        raise ClauseError(f"a cardinality is a whole number, but this is {shown(value)}")
    return value.lstrip("0") or "0"


def _words(clause: Clause, *counts: int) -> tuple[str, ...]:
    if len(clause.words) not in counts:
        wanted = " or ".join(("one value", "two values")[count - 1] for count in counts)
        raise ClauseError(f"{clause.tag} takes {wanted}, but has {len(clause.words)}")
    return clause.words

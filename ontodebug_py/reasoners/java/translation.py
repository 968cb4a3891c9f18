"""The terms of a rewritten query as objects of the OWL API."""

from typing import Any

from ontodebug_py.owl.terms import (
    CARDINALITY_KINDS,
    ENTITY_KINDS,
    Kind,
    Term,
)
from ontodebug_py.reasoners.java.jvm import java_class

_EXPRESSIONS_OF_A_SET = frozenset(
    {Kind.AND, Kind.OR, Kind.ONE_OF, Kind.DATA_AND, Kind.DATA_OR, Kind.DATA_ONE_OF}
)
_AXIOMS_OF_A_SET = frozenset(
    {
        Kind.EQUIVALENT_CLASSES,
        Kind.DISJOINT_CLASSES,
        Kind.EQUIVALENT_OBJECT_PROPERTIES,
        Kind.DISJOINT_OBJECT_PROPERTIES,
        Kind.EQUIVALENT_DATA_PROPERTIES,
        Kind.DISJOINT_DATA_PROPERTIES,
        Kind.SAME_INDIVIDUAL,
        Kind.DIFFERENT_INDIVIDUALS,
    }
)
_OTHER_EXPRESSIONS = frozenset(
    {
        Kind.INVERSE,
        Kind.NOT,
        Kind.SOME,
        Kind.ONLY,
        Kind.VALUE,
        Kind.SELF,
        Kind.DATA_SOME,
        Kind.DATA_ONLY,
        Kind.DATA_VALUE,
        Kind.DATA_NOT,
    }
)
_ATOMS_WITH_A_PREDICATE = frozenset(
    {Kind.CLASS_ATOM, Kind.DATA_RANGE_ATOM, Kind.OBJECT_ATOM, Kind.DATA_ATOM}
)


class Translator:
    """Builds each entity once. The factory's methods are named after functional syntax."""

    def __init__(self) -> None:
        self.factory = java_class("uk.ac.manchester.cs.owl.owlapi.OWLDataFactoryImpl")()
        self._iri = java_class("org.semanticweb.owlapi.model.IRI").create
        self._set_class = java_class("java.util.LinkedHashSet")
        self._list_class = java_class("java.util.ArrayList")
        self._entities: dict[Term, Any] = {}

    def set_of(self, members: list[Any]) -> Any:
        return self._filled(self._set_class(), members)

    def __call__(self, term: Term) -> Any:
        if term.kind in ENTITY_KINDS:
            if term not in self._entities:
                self._entities[term] = self._build(f"OWL{term.kind}", self._iri(term.text))
            return self._entities[term]
        kind = term.kind
        if kind in _EXPRESSIONS_OF_A_SET:
            return self._build(f"OWL{kind}", self._set(term.args))
        if kind in _AXIOMS_OF_A_SET:
            return self._build(f"OWL{kind}Axiom", self._set(term.args))
        if kind in CARDINALITY_KINDS:
            return self._build(f"OWL{kind}", int(term.text), *map(self, term.args))
        if kind in _OTHER_EXPRESSIONS:
            return self._build(f"OWL{kind}", *map(self, term.args))
        return self._irregular(term)

    def _irregular(self, term: Term) -> Any:
        match term:
            case Term(Kind.LITERAL, (datatype,), lexical):
                return self._build("OWLLiteral", lexical, self(datatype))
            case Term(Kind.FACET, (value,), iri):
                facet = java_class("org.semanticweb.owlapi.vocab.OWLFacet").getFacet(self._iri(iri))
                return self._build("OWLFacetRestriction", facet, self(value))
            case Term(Kind.DATATYPE_RESTRICTION, args):
                return self._build("OWLDatatypeRestriction", self(args[0]), self._set(args[1:]))
            case Term(Kind.SUB_OBJECT_PROPERTY_OF, (Term(Kind.CHAIN, links), upper)):
                chain = self._filled(self._list_class(), [self(link) for link in links])
                return self._build("OWLSubPropertyChainOfAxiom", chain, self(upper))
            case Term(Kind.RULE, sides):
                atoms = [self.set_of([self._atom(atom) for atom in side.args]) for side in sides]
                return self._build("SWRLRule", *atoms)
        return self._build(f"OWL{term.kind}Axiom", *map(self, term.args))

    def _atom(self, atom: Term) -> Any:
        if atom.kind in _ATOMS_WITH_A_PREDICATE:
            predicate, *args = atom.args
            return self._build(f"SWRL{atom.kind}", self(predicate), *map(self._argument, args))
        return self._build(f"SWRL{atom.kind}", *map(self._argument, atom.args))

    def _argument(self, term: Term) -> Any:
        if term.kind is Kind.VARIABLE:
            return self._build("SWRLVariable", self._iri(term.text))
        sort = "Literal" if term.kind is Kind.LITERAL else "Individual"
        return self._build(f"SWRL{sort}Argument", self(term))

    def _build(self, name: str, *args: Any) -> Any:
        return getattr(self.factory, f"get{name}")(*args)

    def _set(self, terms: tuple[Term, ...]) -> Any:
        return self.set_of([self(term) for term in terms])

    @staticmethod
    def _filled(collection: Any, members: list[Any]) -> Any:
        for member in members:
            collection.add(member)
        return collection

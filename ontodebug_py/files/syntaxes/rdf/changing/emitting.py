"""Terms as triples, by the OWL 2 mapping to RDF."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from ontodebug_py.files.syntaxes.rdf import vocabulary as v
from ontodebug_py.files.syntaxes.rdf.triples import Node, Triple
from ontodebug_py.owl.document import CannotEditError
from ontodebug_py.owl.parts import chained
from ontodebug_py.owl.terms import ANY_LITERAL, THING, XSD, Kind, Term, literal


def _by_kind(table: Mapping[str, tuple[Kind, Kind]]) -> dict[Kind, str]:
    return {kind: iri for iri, kinds in table.items() for kind in kinds}


_QUANTIFIERS = _by_kind(v.QUANTIFIERS) | {Kind.VALUE: v.HAS_VALUE, Kind.DATA_VALUE: v.HAS_VALUE}
_CARDINALITIES = _by_kind(v.CARDINALITIES)
_QUALIFIED = _by_kind(v.QUALIFIED_CARDINALITIES)
_SET_OPERATORS = _by_kind(v.SET_OPERATORS)
_ATOMS = {kind: iri for iri, kind in v.ATOMS.items()}
_DECLARATIONS = {kind: iri for iri, kind in v.DECLARATIONS.items()}
_CHARACTERISTICS = {kind: iri for iri, kind in v.CHARACTERISTICS.items()} | {
    Kind.FUNCTIONAL: v.FUNCTIONAL,
    Kind.DATA_FUNCTIONAL: v.FUNCTIONAL,
}
_RELATIONS = _by_kind(v.PROPERTY_RELATIONS) | {
    Kind.SUB_CLASS_OF: v.SUB_CLASS_OF,
    Kind.EQUIVALENT_CLASSES: v.EQUIVALENT_CLASS,
    Kind.DISJOINT_CLASSES: v.DISJOINT_WITH,
    Kind.INVERSE_PROPERTIES: v.INVERSE_OF,
    Kind.OBJECT_DOMAIN: v.DOMAIN,
    Kind.DATA_DOMAIN: v.DOMAIN,
    Kind.OBJECT_RANGE: v.RANGE,
    Kind.DATA_RANGE: v.RANGE,
    Kind.DATATYPE_DEFINITION: v.EQUIVALENT_CLASS,
    Kind.SAME_INDIVIDUAL: v.SAME_AS,
    Kind.DIFFERENT_INDIVIDUALS: v.DIFFERENT_FROM,
}
_GROUPS = {
    Kind.DISJOINT_CLASSES: (v.ALL_DISJOINT_CLASSES, v.MEMBERS),
    Kind.DISJOINT_OBJECT_PROPERTIES: (v.ALL_DISJOINT_PROPERTIES, v.MEMBERS),
    Kind.DISJOINT_DATA_PROPERTIES: (v.ALL_DISJOINT_PROPERTIES, v.MEMBERS),
    Kind.DIFFERENT_INDIVIDUALS: (v.ALL_DIFFERENT, v.DISTINCT_MEMBERS),
}
_SYMMETRIC = frozenset(
    {v.EQUIVALENT_CLASS, v.DISJOINT_WITH, v.EQUIVALENT_PROPERTY, v.PROPERTY_DISJOINT_WITH}
    | {v.INVERSE_OF, v.SAME_AS, v.DIFFERENT_FROM}
)
_ATOM_PREDICATES = {
    Kind.CLASS_ATOM: (v.CLASS_PREDICATE,),
    Kind.DATA_RANGE_ATOM: (v.RANGE_PREDICATE,),
    Kind.OBJECT_ATOM: (v.PROPERTY_PREDICATE,),
    Kind.DATA_ATOM: (v.PROPERTY_PREDICATE,),
}


def declaration(entity: Term) -> Triple:
    return entity.text, v.TYPE, _DECLARATIONS[entity.kind]


class Emitter:
    """`fresh` gives new blank nodes, and `anonymous` the nodes of known anonymous individuals."""

    def __init__(self, fresh: Callable[[], str], anonymous: Mapping[Term, str]) -> None:
        self._fresh = fresh
        self._anonymous = anonymous
        self._parts: list[Triple] = []

    def statements(self, axiom: Term, subject: str | None = None) -> Iterator[list[Triple]]:
        """The triples of an axiom, the main one first, and about `subject` if there is a choice.

        RDF can say that three things are the same only in two statements.
        """
        for piece in chained(axiom):
            self._parts = []
            main = self._main_triple(piece, subject)
            yield [main, *(triple for triple in self._parts if triple != main)]

    def value(self, term: Term) -> tuple[Triple, ...]:
        """A triple with the term as its object and no subject yet, then the term's own triples."""
        self._parts = []
        node = self._node(term)
        return (("", v.FIRST, node), *self._parts)

    def _main_triple(self, axiom: Term, subject: str | None) -> Triple:
        kind, args, _ = axiom
        match axiom:
            case Term(Kind.SUB_OBJECT_PROPERTY_OF, (Term(Kind.CHAIN, links), wider)):
                return self._resource(wider), v.PROPERTY_CHAIN, self._list(links)
            case Term(Kind.DISJOINT_UNION | Kind.HAS_KEY, (owner, *members)):
                predicate = v.HAS_KEY if kind is Kind.HAS_KEY else v.DISJOINT_UNION_OF
                return self._resource(owner), predicate, self._list(members)
            case Term(Kind.CLASS_ASSERTION, (class_, individual)):
                return self._resource(individual), v.TYPE, self._node(class_)
            case Term(Kind.OBJECT_ASSERTION, (Term(Kind.INVERSE, (prop,)), target, source)):
                return self._resource(source), prop.text, self._node(target)
            case Term(Kind.OBJECT_ASSERTION | Kind.DATA_ASSERTION, (prop, source, target)):
                return self._resource(source), prop.text, self._node(target)
            case Term(Kind.NEGATIVE_OBJECT_ASSERTION | Kind.NEGATIVE_DATA_ASSERTION):
                last = v.TARGET_VALUE if args[2].kind is Kind.LITERAL else v.TARGET_INDIVIDUAL
                names = v.ASSERTION_PROPERTY, v.SOURCE_INDIVIDUAL, last
                parts = dict(zip(names, map(self._node, args), strict=True))
                return self._axiom_node(v.NEGATIVE_ASSERTION, parts)
            case Term(Kind.RULE, (body, head)):
                sides = {v.BODY: self._list(body.args), v.HEAD: self._list(head.args)}
                return self._axiom_node(v.RULE, sides)
        if kind in _CHARACTERISTICS:
            return self._resource(args[0]), v.TYPE, _CHARACTERISTICS[kind]
        if kind in _GROUPS and len(args) != 2:
            name, predicate = _GROUPS[kind]
            return self._axiom_node(name, {predicate: self._list(args)})
        if kind not in _RELATIONS:
            raise CannotEditError(f"{kind} is not an axiom")
        return self._relation(axiom, subject)

    def _relation(self, axiom: Term, subject: str | None) -> Triple:
        predicate, one, other = _RELATIONS[axiom.kind], axiom.args[0], axiom.args[-1]
        may_turn = predicate in _SYMMETRIC and axiom.kind is not Kind.DATATYPE_DEFINITION
        if may_turn and not other.args and (one.args or other.text == subject):
            one, other = other, one
        if predicate == v.INVERSE_OF and one.args:
            one, other = one.args[0], other.args[0]
        return self._resource(one), predicate, self._node(other)

    def _axiom_node(self, name: str, parts: Mapping[str, Node]) -> Triple:
        return self._blank(name, parts), v.TYPE, name

    def _blank(self, name: str | None, parts: Mapping[str, Node]) -> str:
        node = self._fresh()
        if name:
            self._parts.append((node, v.TYPE, name))
        self._parts += [(node, predicate, value) for predicate, value in parts.items()]
        return node

    def _list(self, items: Sequence[Term]) -> str:
        head = v.NIL
        for item in reversed(items):
            head = self._blank(None, {v.FIRST: self._node(item), v.REST: head})
        return head

    def _node(self, term: Term) -> Node:
        return term if term.kind is Kind.LITERAL else self._resource(term)

    def _resource(self, term: Term) -> str:
        kind, args, text = term
        if kind is Kind.ANONYMOUS_INDIVIDUAL:
            return self._anonymous.get(term, f"_:{text}")
        if kind is Kind.VARIABLE:
            self._parts.append((text, v.TYPE, v.VARIABLE))
        if not args:
            return text
        if kind in _ATOMS:
            return self._blank(_ATOMS[kind], self._atom_parts(term))
        if kind in _QUANTIFIERS or kind in _CARDINALITIES or kind is Kind.SELF:
            prop = self._node(args[0])
            return self._blank(v.RESTRICTION, {v.ON_PROPERTY: prop, **self._constraint(term)})
        name = v.DATATYPE if kind.startswith("Data") else v.CLASS
        match kind:
            case Kind.INVERSE:
                return self._blank(None, {v.INVERSE_OF: self._node(args[0])})
            case Kind.FACET:
                return self._blank(None, {text: args[0]})
            case Kind.NOT:
                return self._blank(name, {v.COMPLEMENT_OF: self._node(args[0])})
            case Kind.DATA_NOT:
                return self._blank(name, {v.DATATYPE_COMPLEMENT_OF: self._node(args[0])})
            case Kind.DATATYPE_RESTRICTION:
                facets = self._list(args[1:])
                return self._blank(name, {v.ON_DATATYPE: args[0].text, v.WITH_RESTRICTIONS: facets})
        return self._blank(name, {_SET_OPERATORS[kind]: self._list(args)})

    def _constraint(self, restriction: Term) -> dict[str, Node]:
        kind, args, number = restriction
        if kind is Kind.SELF:
            return {v.HAS_SELF: literal("true", XSD + "boolean")}
        if kind in _QUANTIFIERS:
            return {_QUANTIFIERS[kind]: self._node(args[1])}
        bound = literal(number, XSD + "nonNegativeInteger")
        if args[1] in (THING, ANY_LITERAL):
            return {_CARDINALITIES[kind]: bound}
        on = v.ON_DATA_RANGE if args[0].kind is Kind.DATA_PROPERTY else v.ON_CLASS
        return {_QUALIFIED[kind]: bound, on: self._node(args[1])}

    def _atom_parts(self, atom: Term) -> dict[str, Node]:
        if atom.kind is Kind.BUILT_IN_ATOM:
            return {v.BUILT_IN: atom.text, v.ARGUMENTS: self._list(atom.args)}
        names = (*_ATOM_PREDICATES.get(atom.kind, ()), v.ARGUMENT_1, v.ARGUMENT_2)
        return dict(zip(names, map(self._node, atom.args), strict=False))

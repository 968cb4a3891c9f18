"""Nodes read as classes, data ranges, properties and individuals."""

import re
from collections.abc import Callable
from itertools import count

from ontodebug_py.files.syntaxes.leaves import term_of
from ontodebug_py.files.syntaxes.rdf import vocabulary as v
from ontodebug_py.files.syntaxes.rdf.index import Index, MalformedError, short
from ontodebug_py.files.syntaxes.rdf.kinds import Kinds
from ontodebug_py.files.syntaxes.rdf.triples import Node, is_blank
from ontodebug_py.owl.terms import (
    ANY_LITERAL,
    MAX_NESTING,
    NOTHING,
    THING,
    Kind,
    Term,
    inverse,
    make,
)

# Blank nodes that share each other can spell a term of exponential size.
FREE_NODES = 200_000
NODES_PER_TRIPLE = 10

_NUMBER = re.compile(r"\s*\+?0*([0-9]+)(?:\.0*)?\s*")
_LABEL = re.compile(r"[A-Za-z][A-Za-z0-9_]*")
_CLASS = Kind.CLASS
_NO_DATA = Term(Kind.DATA_NOT, (ANY_LITERAL,))


class TooLargeError(Exception):
    """An expression passes a limit. The message says which."""


class Expressions:
    def __init__(self, index: Index, kinds: Kinds) -> None:
        self.index = index
        self.kinds = kinds
        self.visited: list[Node] = []  # The nodes whose parts were read, for the caller to clear.
        self.anonymous: dict[str, Term] = {}
        self.punned: set[Term] = set()  # Properties that are used as another kind than their own.
        self.crowded: set[Node] = set()  # Nodes that were read as several restrictions.
        self._classes: dict[Node, Term] = {e.text: e for e in kinds.declared if e.kind is _CLASS}
        self._properties: dict[Node, Term] = {}
        self._individuals: dict[Node, Term] = {}
        self._open: set[Node] = set()
        self._budget = FREE_NODES + NODES_PER_TRIPLE * len(index.triples)
        self._labels = (f"anonymous{number}" for number in count(1))
        self._nodes: set[Node] | None = None

    def class_(self, node: Node) -> Term:
        if known := self._classes.get(node):
            return known
        iri = _resource(node, "a class")
        if iri.startswith("_:"):
            return self._nested(iri, self.class_from)
        known = self._classes[node] = term_of((_CLASS, (), iri))
        return known

    def data_range(self, node: Node) -> Term:
        iri = _resource(node, "a datatype")
        if iri.startswith("_:"):
            return self._nested(iri, self.range_from)
        return Term(Kind.DATATYPE, (), iri)

    def object_property(self, node: Node) -> Term:
        if known := self._properties.get(node):
            return known
        iri = _resource(node, "a property")
        if iri.startswith("_:"):
            self._enter(iri)
            try:
                return inverse(self.object_property(self.index.part(iri, v.INVERSE_OF)))
            finally:
                self._open.remove(iri)
        known = self._properties[node] = Term(Kind.OBJECT_PROPERTY, (), iri)
        return self._used(known, self.kinds.objects)

    def data_property(self, node: Node) -> Term:
        if is_blank(node):
            raise MalformedError("a data property has no name")
        return self._used(
            Term(Kind.DATA_PROPERTY, (), _resource(node, "a property")), self.kinds.data
        )

    def property(self, node: Node, is_data: bool) -> Term:
        return self.data_property(node) if is_data else self.object_property(node)

    def individual(self, node: Node) -> Term:
        if known := self._individuals.get(node):
            return known
        iri = _resource(node, "an individual")
        if iri.startswith("_:"):
            known = self.anonymous[iri] = Term(Kind.ANONYMOUS_INDIVIDUAL, (), self._label(iri))
        else:
            known = Term(Kind.NAMED_INDIVIDUAL, (), iri)
        self._individuals[node] = known
        return known

    def literal(self, node: Node) -> Term:
        if isinstance(node, str):
            raise MalformedError(f"{short(node)} stands where a literal belongs")
        return node

    def items(self, head: Node) -> list[Node]:
        cells = self.index.cells(head)
        self.visited += cells
        self._spend(len(cells))
        return list(cells.values())

    def class_from(self, node: str, constructor: str, value: Node) -> Term:
        """The class that a triple describes, with the help of its subject's other parts."""
        if constructor in v.CONSTRAINTS:
            return self._restriction(node, constructor, value)
        if constructor == v.COMPLEMENT_OF:
            return Term(Kind.NOT, (self.class_(value),))
        if constructor not in v.SET_OPERATORS:
            raise MalformedError("a data range stands where a class belongs")
        operands = list(
            map(self.individual if constructor == v.ONE_OF else self.class_, self.items(value))
        )
        if not operands:
            return THING if constructor == v.INTERSECTION_OF else NOTHING
        return make(v.SET_OPERATORS[constructor][0], *operands)

    def range_from(self, node: str, constructor: str, value: Node) -> Term:
        if constructor in (v.DATATYPE_COMPLEMENT_OF, v.COMPLEMENT_OF):
            return Term(Kind.DATA_NOT, (self.data_range(value),))
        if constructor == v.ON_DATATYPE:
            facets = self.items(self.index.part(node, v.WITH_RESTRICTIONS))
            if is_blank(value):
                raise MalformedError("owl:onDatatype needs a named datatype")
            base = self.data_range(value)
            limits = [limit for facet in facets for limit in self._facets(facet)]
            return make(Kind.DATATYPE_RESTRICTION, base, *limits) if limits else base
        if constructor not in v.SET_OPERATORS:
            raise MalformedError("a class stands where a data range belongs")
        operands = list(
            map(self.literal if constructor == v.ONE_OF else self.data_range, self.items(value))
        )
        if not operands:
            return ANY_LITERAL if constructor == v.INTERSECTION_OF else _NO_DATA
        return make(v.SET_OPERATORS[constructor][1], *operands)

    def _used(self, prop: Term, known: set[Node]) -> Term:
        if prop.text not in known:
            self.punned.add(prop)
        return prop

    def _spend(self, nodes: int) -> None:
        self._budget -= nodes
        if self._budget < 0:
            raise TooLargeError("shared blank nodes spell expressions far larger than the file")

    def _enter(self, node: str) -> None:
        if node in self._open:
            raise MalformedError("an expression contains itself")
        if len(self._open) >= MAX_NESTING:
            raise TooLargeError(f"an expression nests over {MAX_NESTING} levels deep")
        self._spend(1)
        self._open.add(node)
        self.visited.append(node)

    def _nested(self, node: str, build: Callable[[str, str, Node], Term]) -> Term:
        found = v.CONSTRUCTORS.intersection(self.index.parts.get(node, ()))
        if not found:
            raise MalformedError("a blank node lacks the triples that would say what it stands for")
        self._enter(node)
        try:
            if len(found) == 1 and not self.index.is_ambiguous(node):
                (constructor,) = found
                return build(node, constructor, self.index.parts[node][constructor])
            return self._crowded(node, found, build)
        finally:
            self._open.remove(node)

    def _crowded(
        self, node: str, found: frozenset[str], build: Callable[[str, str, Node], Term]
    ) -> Term:
        """One restriction node with several limits or fillers means all of them."""
        if not found <= v.CONSTRAINTS:
            if len(found) > 1:
                raise MalformedError(
                    f"one blank node has {' and '.join(sorted(map(short, found)))}"
                )
            return build(node, min(found), self.index.part(node, min(found)))
        pairs = [(name, value) for name in sorted(found) for value in self.index.values(node, name)]
        parts = {build(node, name, value) for name, value in pairs}
        if len(parts) == 1:
            return parts.pop()
        self.crowded.add(node)
        return make(Kind.AND, *parts)

    def _restriction(self, node: str, constraint: str, value: Node) -> Term:
        prop = self._restricted_property(node)
        if constraint in v.QUANTIFIERS:
            is_data = self.kinds.takes_data(prop, value)
            filler = self.data_range(value) if is_data else self.class_(value)
            kind = v.QUANTIFIERS[constraint][is_data]
            return term_of((kind, (self.property(prop, is_data), filler), ""))
        if constraint == v.HAS_VALUE:
            if isinstance(value, str):
                return Term(Kind.VALUE, (self.object_property(prop), self.individual(value)))
            return Term(Kind.DATA_VALUE, (self.data_property(prop), value))
        if constraint == v.HAS_SELF:
            if self.literal(value).text.strip() not in ("true", "1"):
                raise MalformedError("owl:hasSelf can only be true")
            return Term(Kind.SELF, (self.object_property(prop),))
        return self._cardinality(node, prop, constraint, value)

    def _restricted_property(self, node: str) -> Node:
        if v.ON_PROPERTIES not in self.index.parts[node]:
            return self.index.part(node, v.ON_PROPERTY)
        properties = self.items(self.index.part(node, v.ON_PROPERTIES))
        if len(properties) != 1:
            raise MalformedError("OWL 2 has no data range for several properties at once")
        return properties[0]

    def _cardinality(self, node: str, prop: Node, constraint: str, value: Node) -> Term:
        number = _NUMBER.fullmatch(self.literal(value).text)
        if not number:
            raise MalformedError(f"the cardinality {short(value)} is not a natural number")
        parts = self.index.parts[node]
        # A filler counts for a plain limit too, unless it is there for a qualified one.
        takes_filler = constraint in v.QUALIFIED_CARDINALITIES or parts.keys().isdisjoint(
            v.QUALIFIED_CARDINALITIES
        )
        if takes_filler and (v.ON_CLASS in parts or v.ON_DATA_RANGE in parts):
            on = self.index.part(node, v.ON_CLASS if v.ON_CLASS in parts else v.ON_DATA_RANGE)
            is_data = v.ON_CLASS not in parts or self.kinds.is_data_range(on)
            filler = self.data_range(on) if is_data else self.class_(on)
        elif constraint in v.QUALIFIED_CARDINALITIES:
            raise MalformedError("owl:onClass or owl:onDataRange is missing")
        else:
            is_data = self.kinds.is_data(prop)
            filler = ANY_LITERAL if is_data else THING
        kinds = v.CARDINALITIES.get(constraint) or v.QUALIFIED_CARDINALITIES[constraint]
        return Term(kinds[is_data], (self.property(prop, is_data), filler), number[1])

    def _facets(self, node: Node) -> list[Term]:
        names = v.FACETS.intersection(self.index.parts.get(node, ()))
        if not names:
            raise MalformedError("a datatype restriction has no known facet")
        self.visited.append(node)
        return [Term(Kind.FACET, (self.literal(self.index.part(node, n)),), n) for n in names]

    def _label(self, node: str) -> str:
        """The file's own label where every syntax allows it, or else one that the file lacks."""
        if _LABEL.fullmatch(node, 2):
            return node[2:]
        if self._nodes is None:
            self._nodes = {s for s, _, _ in self.index.triples}
            self._nodes.update(o for _, _, o in self.index.triples if isinstance(o, str))
        return next(label for label in self._labels if f"_:{label}" not in self._nodes)


def _resource(node: Node, role: str) -> str:
    if not isinstance(node, str):
        raise MalformedError(f"the literal {short(node)} stands where {role} belongs")
    return node

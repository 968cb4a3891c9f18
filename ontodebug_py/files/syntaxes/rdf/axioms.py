"""The axiom that a triple states."""

from collections.abc import Callable

from ontodebug_py.files.syntaxes.leaves import term_of
from ontodebug_py.files.syntaxes.rdf import vocabulary as v
from ontodebug_py.files.syntaxes.rdf.expressions import Expressions
from ontodebug_py.files.syntaxes.rdf.index import MalformedError, short
from ontodebug_py.files.syntaxes.rdf.kinds import OBJECT
from ontodebug_py.files.syntaxes.rdf.rules import Rules
from ontodebug_py.files.syntaxes.rdf.triples import Node, is_blank
from ontodebug_py.owl.terms import RDF, RDFS, THING, Kind, Term, make

# Gives None for a triple that is understood but is no logical axiom.
Reader = Callable[[str, str, Node], Term | None]
_ANNOTATING = frozenset(map(str.lower, v.ANNOTATION_PROPERTIES))
_SUB_CLASS_OF = Kind.SUB_CLASS_OF


class Axioms:
    def __init__(self, expressions: Expressions) -> None:
        self._read = expressions
        self._index = expressions.index
        self._kinds = expressions.kinds
        self._rules = Rules(expressions)
        self.annotations: list[tuple[str, str, Node]] = []
        self.reserved_classes: set[str] = set()  # Words of RDF and OWL that were read as classes.
        self.misspelt: set[str] = set()  # Words of RDF and OWL that were read as annotations.
        self.keys: set[str] = set()  # Inverse-functional data properties.
        self.unknown_ranges: set[str] = set()
        # Statements about these nodes annotate the ontology or an axiom, whatever the property.
        self._annotated = frozenset(
            self._index.instances(v.ONTOLOGY, v.AXIOM, v.ANNOTATION, *v.AXIOM_NODES)
        )
        self._readers: dict[str, Reader] = {
            **dict.fromkeys(v.PARTS | {v.IMPORTS, v.VERSION_IRI}, nothing),
            **dict.fromkeys(v.CONSTRUCTORS, self._definition),
            **dict.fromkeys(v.PROPERTY_RELATIONS, self._property_relation),
            v.TYPE: self._type,
            v.SUB_CLASS_OF: self._sub_class,
            v.EQUIVALENT_CLASS: self._equivalence,
            v.DISJOINT_WITH: self._disjointness,
            v.DISJOINT_UNION_OF: self._disjoint_union,
            v.HAS_KEY: self._key,
            v.PROPERTY_CHAIN: self._chain,
            v.INVERSE_OF: self._inverse,
            v.DOMAIN: self._domain,
            v.RANGE: self._range,
            v.SAME_AS: self._identity,
            v.DIFFERENT_FROM: self._identity,
        }

    def reader(self, predicate: str) -> Reader:
        """What reads the triples of a predicate. It may raise `MalformedError`."""
        if predicate in self._readers:
            return self._readers[predicate]
        if predicate in self._kinds.objects or predicate in self._kinds.data:
            return self._assertion
        return self.annotation if predicate in self._kinds.annotations else self._unknown

    def _unknown(self, subject: str, predicate: str, value: Node) -> None:
        """Such as `rdfs:description "…"`. Only OWL has words that make logic of a literal."""
        is_remark = not isinstance(value, str) and (
            predicate.startswith((RDF, RDFS)) or subject in self._annotated
        )
        if not is_remark and predicate.lower() not in _ANNOTATING:
            raise MalformedError(f"{short(predicate)} has no meaning in OWL 2")
        self.misspelt.add(predicate)

    def annotation(self, subject: str, predicate: str, value: Node) -> None:
        self.annotations.append((subject, predicate, value))

    def _assertion(self, subject: str, predicate: str, value: Node) -> Term | None:
        read, kinds = self._read, self._kinds
        if subject not in self._annotated:
            if isinstance(value, str) and predicate in kinds.objects:
                pair = read.individual(subject), read.individual(value)
                return Term(Kind.OBJECT_ASSERTION, (read.object_property(predicate), *pair))
            if not isinstance(value, str) and predicate in kinds.data:
                prop = Term(Kind.DATA_PROPERTY, (), predicate)
                return Term(Kind.DATA_ASSERTION, (prop, read.individual(subject), value))
            if predicate not in kinds.annotations:
                raise MalformedError(
                    "a data property has a value that is no literal"
                    if isinstance(value, str)
                    else "an object property has a literal value"
                )
        self.annotation(subject, predicate, value)
        return None

    def _type(self, subject: str, _: str, value: Node) -> Term | None:
        read = self._read
        if value in v.SILENT_TYPES or value == v.AXIOM:
            return None
        if isinstance(value, str) and value not in self._kinds.classes:
            if value == v.INVERSE_FUNCTIONAL and self._kinds.is_data(subject):
                self.keys.add(subject)
                return make(Kind.HAS_KEY, THING, read.data_property(subject))
            if value in v.CHARACTERISTICS:
                return Term(v.CHARACTERISTICS[value], (read.object_property(subject),))
            if value == v.FUNCTIONAL:
                is_data = self._kinds.is_data(subject)
                kind = Kind.DATA_FUNCTIONAL if is_data else Kind.FUNCTIONAL
                return Term(kind, (read.property(subject, is_data),))
            if value in v.AXIOM_NODES:
                read.visited.append(subject)
                return self._node_axiom(subject, value)
            if value.startswith(v.RESERVED):
                self.reserved_classes.add(value)
        return Term(Kind.CLASS_ASSERTION, (read.class_(value), read.individual(subject)))

    def _node_axiom(self, node: str, name: str) -> Term | None:
        read = self._read
        if name == v.RULE:
            return self._rules.rule(node)
        if name == v.NEGATIVE_ASSERTION:
            return self._negative_assertion(node)
        is_old = v.DISTINCT_MEMBERS in self._index.parts.get(node, ())
        members = read.items(self._index.part(node, v.DISTINCT_MEMBERS if is_old else v.MEMBERS))
        if len(members) < (1 if name == v.ALL_DISJOINT_CLASSES else 2):
            return None
        if name == v.ALL_DIFFERENT:
            return make(Kind.DIFFERENT_INDIVIDUALS, *map(read.individual, members))
        if name == v.ALL_DISJOINT_CLASSES:
            return make(Kind.DISJOINT_CLASSES, *map(read.class_, members))
        return self._between_properties(v.PROPERTY_DISJOINT_WITH, members)

    def _negative_assertion(self, node: str) -> Term:
        read, part = self._read, self._index.part
        source = read.individual(part(node, v.SOURCE_INDIVIDUAL))
        prop = part(node, v.ASSERTION_PROPERTY)
        if v.TARGET_VALUE in self._index.parts[node]:
            value = read.literal(part(node, v.TARGET_VALUE))
            return Term(Kind.NEGATIVE_DATA_ASSERTION, (read.data_property(prop), source, value))
        target = read.individual(part(node, v.TARGET_INDIVIDUAL))
        return Term(Kind.NEGATIVE_OBJECT_ASSERTION, (read.object_property(prop), source, target))

    def _definition(self, subject: str, constructor: str, value: Node) -> Term | None:
        """OWL 1 lets a named class stand in the place of an expression's blank node."""
        if subject.startswith("_:"):
            return None
        read = self._read
        read.visited.append(subject)
        if self._kinds.is_data_range(subject):
            definition = read.range_from(subject, constructor, value)
            return Term(Kind.DATATYPE_DEFINITION, (read.data_range(subject), definition))
        definition = read.class_from(subject, constructor, value)
        return make(Kind.EQUIVALENT_CLASSES, read.class_(subject), definition)

    def _sub_class(self, subject: str, _: str, value: Node) -> Term:
        return term_of((_SUB_CLASS_OF, (self._read.class_(subject), self._read.class_(value)), ""))

    def _equivalence(self, subject: str, _: str, value: Node) -> Term:
        read = self._read
        if self._kinds.is_data_range(subject):
            name, definition = (value, subject) if is_blank(subject) else (subject, value)
            if is_blank(name):
                raise MalformedError("a defined datatype has no name")
            ranges = read.data_range(name), read.data_range(definition)
            return Term(Kind.DATATYPE_DEFINITION, ranges)
        return make(Kind.EQUIVALENT_CLASSES, read.class_(subject), read.class_(value))

    def _disjointness(self, subject: str, _: str, value: Node) -> Term:
        return make(Kind.DISJOINT_CLASSES, self._read.class_(subject), self._read.class_(value))

    def _disjoint_union(self, subject: str, _: str, value: Node) -> Term:
        read = self._read
        members = read.items(value)
        if is_blank(subject) or not members:
            raise MalformedError("a disjoint union needs a named class and members")
        return make(Kind.DISJOINT_UNION, read.class_(subject), *map(read.class_, members))

    def _key(self, subject: str, _: str, value: Node) -> Term:
        read = self._read
        properties = [read.property(p, self._kinds.is_data(p)) for p in read.items(value)]
        if not properties:
            raise MalformedError("a key has no property")
        return make(Kind.HAS_KEY, read.class_(subject), *properties)

    def _chain(self, subject: str, _: str, value: Node) -> Term:
        links = tuple(map(self._read.object_property, self._read.items(value)))
        if not links:
            raise MalformedError("a property chain is empty")
        chain = Term(Kind.CHAIN, links) if len(links) > 1 else links[0]
        return Term(Kind.SUB_OBJECT_PROPERTY_OF, (chain, self._read.object_property(subject)))

    def _inverse(self, subject: str, _: str, value: Node) -> Term | None:
        if subject.startswith("_:"):
            return None
        return make(Kind.INVERSE_PROPERTIES, *map(self._read.object_property, (subject, value)))

    def _property_relation(self, subject: str, relation: str, value: Node) -> Term | None:
        annotating = list(map(self._kinds.is_only_annotation, (subject, value)))
        if all(annotating) or (relation == v.SUB_PROPERTY_OF and any(annotating)):
            return None
        return self._between_properties(relation, [subject, value])

    def _between_properties(self, relation: str, members: list[Node]) -> Term:
        kinds = self._kinds
        if all(member in kinds.objects or is_blank(member) for member in members):
            is_data = False
        elif all(member in kinds.data for member in members):
            is_data = True
        elif relation == v.SUB_PROPERTY_OF and kinds.guessed.get(str(members[1])) is OBJECT:
            is_data = False  # Object properties share this undeclared parent. The pun is warned of.
        else:
            raise MalformedError("the properties are not all object or all data properties")
        properties = (self._read.property(member, is_data) for member in members)
        return make(v.PROPERTY_RELATIONS[relation][is_data], *properties)

    def _domain(self, subject: str, _: str, value: Node) -> Term | None:
        if self._kinds.is_only_annotation(subject):
            return None
        is_data = self._kinds.is_data(subject)
        pair = self._read.property(subject, is_data), self._read.class_(value)
        return Term(Kind.DATA_DOMAIN if is_data else Kind.OBJECT_DOMAIN, pair)

    def _range(self, subject: str, _: str, value: Node) -> Term | None:
        read = self._read
        if self._kinds.is_only_annotation(subject):
            return None
        kinds = self._kinds
        if subject in kinds.data and isinstance(value, str) and not kinds.is_data_range(value):
            self.unknown_ranges.add(value)
        # The range decides, as in the OWL API: a class as a datatype would only be set aside.
        if kinds.is_data_range(value) or (subject in kinds.data and value in kinds.datatypes):
            return Term(Kind.DATA_RANGE, (read.data_property(subject), read.data_range(value)))
        return Term(Kind.OBJECT_RANGE, (read.object_property(subject), read.class_(value)))

    def _identity(self, subject: str, relation: str, value: Node) -> Term:
        kind = Kind.SAME_INDIVIDUAL if relation == v.SAME_AS else Kind.DIFFERENT_INDIVIDUALS
        return make(kind, self._read.individual(subject), self._read.individual(value))


def nothing(subject: str, predicate: str, value: Node) -> None:
    return None

"""What kind of entity each IRI names: as declared, or else as its use shows."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain, product

from ontodebug_py.files.syntaxes.leaves import term_of
from ontodebug_py.files.syntaxes.rdf import vocabulary as v
from ontodebug_py.files.syntaxes.rdf.index import Index
from ontodebug_py.files.syntaxes.rdf.triples import Node, is_blank
from ontodebug_py.owl.terms import MAX_NESTING, XSD, Kind, Term

OBJECT, DATA, ANNOTATION = Kind.OBJECT_PROPERTY, Kind.DATA_PROPERTY, Kind.ANNOTATION_PROPERTY

_TYPES = v.DECLARATIONS | v.OLD_DECLARATIONS | dict.fromkeys(v.CHARACTERISTICS, OBJECT)
_NOT_ASSERTIONS = (*v.RESERVED, v.SWRL, XSD)


def declared_in(index: Index) -> frozenset[Term]:
    found = {
        term_of((kind, (), subject))
        for name, kind in _TYPES.items()
        for subject in index.instances(name)
        if not subject.startswith("_:")
    }
    if keys := _maybe_keys(index):
        ranges = {(s, o) for s, _, o in index.using(v.RANGE) if isinstance(o, str)}
        data = {s for s, o in ranges if o.startswith(XSD) or o in v.DATATYPES_OUTSIDE_XSD}
        data |= {key for key in keys if {type(o) for _, _, o in index.using(key)} == {Term}}
        for key in keys.intersection(data.union(index.instances(v.DATA_PROPERTY))):
            found.remove(Term(OBJECT, (), key))
            found.add(Term(DATA, (), key))
    return frozenset(found)


def _maybe_keys(index: Index) -> set[str]:
    """The inverse-functional properties that nothing else here declares to be object properties."""
    keys = {key for key in index.instances(v.INVERSE_FUNCTIONAL) if not is_blank(key)}
    others = (v.OBJECT_PROPERTY, *v.CHARACTERISTICS.keys() - {v.INVERSE_FUNCTIONAL})
    return keys and keys.difference(index.instances(*others))


class Kinds:
    def __init__(self, index: Index, declared: frozenset[Term], elsewhere: frozenset[Term]) -> None:
        self.index = index
        # Another file may declare these to be data properties.
        self.open_keys = {key for key in _maybe_keys(index) if Term(OBJECT, (), key) in declared}
        if keys := {Term(OBJECT, (), k) for k in self.open_keys if Term(DATA, (), k) in elsewhere}:
            declared, elsewhere = declared - keys, elsewhere - keys
        self.declared = declared
        self.elsewhere = elsewhere  # What other files declare.
        self.named: defaultdict[Kind, set[Node]] = defaultdict(set)
        for kind, _, iri in chain(declared, _mentioned(elsewhere, index)):
            self.named[kind].add(iri)
        self.classes = self.named[Kind.CLASS] | v.CLASSES
        self.datatypes = self.named[Kind.DATATYPE] | v.DATATYPES_OUTSIDE_XSD
        self.objects = self.named[OBJECT] | v.OBJECT_PROPERTIES
        self.data = self.named[DATA] | v.DATA_PROPERTIES
        self.annotations = self.named[ANNOTATION] | v.ANNOTATION_PROPERTIES
        self._properties = {OBJECT: self.objects, DATA: self.data, ANNOTATION: self.annotations}
        self._blank_ranges = set(index.instances(v.DATATYPE, v.DATA_RANGE))
        self.guessed: dict[str, Kind] = {}
        self.assumed: set[str] = set()  # Annotation properties that are not worth a warning.
        self._find_defined_datatypes()
        self._guess_properties()

    def is_data_range(self, node: Node) -> bool:
        """Whether the node is known to be one. Of a list of operands, the first one tells."""
        for _ in range(MAX_NESTING):
            if not isinstance(node, str):
                return True
            if not node.startswith("_:"):
                return node.startswith(XSD) or (node in self.datatypes and node not in self.classes)
            parts = self.index.parts.get(node, {})
            if v.ON_PROPERTY in parts:
                return False
            if v.ON_DATATYPE in parts or v.DATATYPE_COMPLEMENT_OF in parts:
                return True
            if node in self._blank_ranges:
                return True
            head = next((parts[name] for name in v.SET_OPERATORS if name in parts), v.NIL)
            if v.FIRST not in self.index.parts.get(head, ()):
                return False
            node = self.index.parts[head][v.FIRST]
        return False

    def is_data(self, prop: Node, hint: Node | None = None) -> bool:
        """Whether a property in an axiom is a data property. Its value or range breaks a tie."""
        if (prop in self.data) != (prop in self.objects):
            return prop in self.data
        return hint is not None and self.is_data_range(hint)

    def takes_data(self, prop: Node, filler: Node) -> bool:
        """Whether a restriction is on data. A filler of known kind outweighs the property."""
        if filler in self.classes and filler not in self.datatypes:
            return False
        return self.is_data(prop, filler) or (not is_blank(prop) and self.is_data_range(filler))

    def is_only_annotation(self, prop: Node) -> bool:
        return prop in self.annotations and prop not in self.objects and prop not in self.data

    def _find_defined_datatypes(self) -> None:
        for subject, _, value in self.index.using(v.EQUIVALENT_CLASS):
            if subject not in self.classes and self.is_data_range(value):
                self.datatypes.add(subject)

    def kind(self, prop: Node) -> Kind | None:
        return next((kind for kind, known in self._properties.items() if prop in known), None)

    def _is_unknown(self, prop: Node) -> bool:
        known = prop in self.objects or prop in self.data or prop in self.annotations
        return not known and isinstance(prop, str) and not prop.startswith("_:")

    def _guess(self, prop: Node, kind: Kind) -> None:
        if isinstance(prop, str) and self._is_unknown(prop):
            self.guessed[prop] = kind
            self._properties[kind].add(prop)

    def _guess_properties(self) -> None:
        """Go from the firmest evidence to the weakest, and let related properties follow."""
        related = self._related()
        for prop, kind in self._telling_uses():
            self._guess(prop, kind)
        self._spread(related, list(related))
        in_axioms = [
            p for p in dict.fromkeys([*related, *self._other_uses()]) if self._is_unknown(p)
        ]
        for prop in in_axioms:
            if isinstance(prop, str) and (values := [t[2] for t in self.index.using(prop)]):
                literals = sum(not isinstance(value, str) for value in values)
                self._guess(prop, DATA if 2 * literals > len(values) else OBJECT)
        self._spread(related, in_axioms)
        for prop in in_axioms:
            self._guess(prop, OBJECT)
        # No axiom mentions what is left, so its assertions can have no consequence.
        for prop in self.index.by_predicate:
            if prop.startswith(v.SHACL) or v.STRUCTURED_VALUE.fullmatch(prop):
                if self._is_unknown(prop):
                    self.annotations.add(prop)
                    self.assumed.add(prop)
            elif not prop.startswith(_NOT_ASSERTIONS):
                self._guess(prop, ANNOTATION)

    def _related(self) -> dict[Node, list[Node]]:
        pairs: list[tuple[Node, Node]] = [
            (subject, value) for subject, _, value in self.index.using(*v.PROPERTY_RELATIONS)
        ]
        for node in self.index.instances(v.ALL_DISJOINT_PROPERTIES):
            members = self.index.items_if_sound(self.index.parts.get(node, {}).get(v.MEMBERS, ""))
            pairs += [(members[0], member) for member in members]
        related: dict[Node, list[Node]] = {}
        for one, other in pairs:
            related.setdefault(one, []).append(other)
            related.setdefault(other, []).append(one)
        return related

    def _spread(self, related: dict[Node, list[Node]], starts: list[Node]) -> None:
        pending = list(starts)
        for prop in pending:
            if kind := OBJECT if is_blank(prop) else self.kind(prop):
                for other in related.get(prop, ()):
                    if self._is_unknown(other):
                        votes = Counter(filter(None, map(self.kind, related[other])))
                        self._guess(other, max(sorted(votes), key=votes.__getitem__, default=kind))
                        pending.append(other)

    def _telling_uses(self) -> Iterator[tuple[Node, Kind]]:
        index = self.index
        for subject, _, value in index.using(v.INVERSE_OF):
            yield from ((subject, OBJECT), (value, OBJECT))
        for subject, _, head in index.using(v.PROPERTY_CHAIN):
            yield from ((link, OBJECT) for link in [subject, *index.items_if_sound(head)])
        for subject, _, value in index.using(v.RANGE):
            if self._is_unknown(subject):
                yield subject, DATA if self.is_data_range(value) else OBJECT
        for node, _, prop in index.using(v.ON_PROPERTY, v.ASSERTION_PROPERTY):
            if self._is_unknown(prop):
                yield from ((prop, kind) for kind in self._kinds_shown_by(index.parts[node]))
        for name, atom in v.ATOMS.items():
            for node in index.instances(name):
                if (named := index.parts.get(node, {}).get(v.PROPERTY_PREDICATE)) is not None:
                    yield named, DATA if atom is Kind.DATA_ATOM else OBJECT

    def _kinds_shown_by(self, parts: dict[str, Node]) -> Iterator[Kind]:
        for predicate, value in parts.items():
            if predicate in (v.ON_CLASS, v.HAS_SELF, v.TARGET_INDIVIDUAL):
                yield OBJECT
            elif predicate in (v.ON_DATA_RANGE, v.TARGET_VALUE):
                yield DATA
            elif predicate in v.QUANTIFIERS or predicate == v.HAS_VALUE:
                yield DATA if self.is_data_range(value) else OBJECT

    def _other_uses(self) -> Iterator[Node]:
        index = self.index
        yield from (prop for _, _, prop in index.using(v.ON_PROPERTY))
        yield from (prop for prop, _, _ in index.using(v.DOMAIN))
        yield from index.instances(v.FUNCTIONAL)
        for _, _, head in index.using(v.HAS_KEY):
            yield from index.items_if_sound(head)


def _mentioned(entities: frozenset[Term], index: Index) -> Iterable[Term]:
    """Those that can bear on this graph. Each of many small files must not pay for them all."""
    if len(entities) < len(index.triples):
        return entities
    iris = {node for triple in index.triples for node in triple if isinstance(node, str)}
    kinds = Kind.CLASS, Kind.DATATYPE, OBJECT, DATA, ANNOTATION
    return entities.intersection(map(term_of, product(kinds, [()], iris)))

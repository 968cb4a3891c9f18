"""The triples of an RDF/XML tree, each with the markup that states it."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto
from itertools import count

from ontodebug_py.files.syntaxes.notices import summary
from ontodebug_py.files.syntaxes.rdf import vocabulary as v
from ontodebug_py.files.syntaxes.rdf.iris import is_absolute, resolve
from ontodebug_py.files.syntaxes.rdf.triples import Graph, Node, Triple, unlabelled
from ontodebug_py.files.syntaxes.rdf_xml.literals import xml_literal
from ontodebug_py.files.syntaxes.rdf_xml.vocabulary import (
    ABOUT,
    DATATYPE,
    DESCRIPTION,
    ID,
    ITEM,
    NODE_ID,
    PARSE_TYPE,
    RESOURCE,
    ROOT,
    SYNTAX,
    labelled,
)
from ontodebug_py.files.syntaxes.xml import XML, XML_LANG, Element, Tree
from ontodebug_py.owl.terms import RDF, literal

# The first RDF/XML let these go without a prefix.
_BARE = {name.removeprefix(RDF): name for name in (*SYNTAX - {ROOT}, v.TYPE)}


class Role(Enum):
    """How an element states a triple."""

    PROPERTY = auto()  # It is the property element.
    TYPE = auto()  # It is a node element, and its name is the type.
    ATTRIBUTE = auto()  # One of its attributes is the property.
    IMPLIED = auto()  # It is a property element that implies a list, or a reification by rdf:ID.


_PROPERTY, _TYPE = Role.PROPERTY, Role.TYPE  # Looking a member up is slow in Python 3.11.


@dataclass(frozen=True, eq=False, repr=False)
class Markup:
    tree: Tree
    graph: Graph
    elements: list[Element]  # One for each triple, as is the next.
    roles: list[Role]
    nodes: set[Element]  # The node elements.


def markup_of(tree: Tree) -> Markup:
    return _Parser(tree).parsed()


class _Parser:
    def __init__(self, tree: Tree) -> None:
        self._tree = tree
        self._triples: list[Triple] = []
        self._elements: list[Element] = []
        self._roles: list[Role] = []
        self._nodes: set[Element] = set()
        self._blanks = map(unlabelled, count(1))
        self._iris: dict[str, dict[str, str]] = {}
        self._names: dict[str, str] = {}
        self._unqualified: list[str] = []
        self._items: dict[Element | None, int] = {}
        # Property elements still to read, with their subject and language. Lists nest too deep
        # for recursion.
        self._pending: list[tuple[Iterator[Element], str, str]] = []

    def parsed(self) -> Markup:
        root = self._tree.root
        is_wrapped = root.tag == ROOT
        self._refuse_text(root)
        language = root.language()
        for element in root.children if is_wrapped else [root]:
            self._describe(element, self._subject(element), language)
            self._read_pending()
        lines = [element.line for element in self._elements]
        graph = Graph(self._triples, lines, root.prefixes(), list(self._tree.warnings))
        if self._unqualified:
            headline = f"{self._tree.source.name} has XML names without an absolute namespace"
            headline += ", which were read against its base"
            graph.warnings.extend(summary("relative-name", headline, self._unqualified))
        return Markup(self._tree, graph, self._elements, self._roles, self._nodes)

    def _read_pending(self) -> None:
        pending = self._pending
        while pending:
            depth = len(pending)
            elements, subject, language = pending[-1]
            for element in elements:
                self._property(element, subject, language)
                if len(pending) > depth:
                    break
            else:
                pending.pop()

    def _add(self, subject: str, predicate: str, value: Node, element: Element, role: Role) -> None:
        self._triples.append((subject, predicate, value))
        self._elements.append(element)
        self._roles.append(role)

    def _iri(self, element: Element, reference: str) -> str:
        try:
            return self._iris[element.base][reference]
        except KeyError:
            iri = resolve(element.base, reference.strip()).replace(" ", "%20")
            self._iris.setdefault(element.base, {})[reference] = iri
            return iri

    def _name(self, element: Element, name: str) -> str:
        if name in SYNTAX:
            written = name.replace(RDF, "rdf:")
            raise self._tree.error(element, f"{written} cannot be the name of an element here")
        if not is_absolute(name):
            self._unqualified.append(f"line {element.line}, {name}")
        self._names[name] = self._iri(element, name)
        return self._names[name]

    def _refuse_text(self, element: Element) -> None:
        if text := element.text.strip():
            cause = f"<{self._tree.name(element)}> cannot hold the text {text[:40]!r}"
            raise self._tree.error(element, f"{cause}. Put it in a property element, or remove it")

    def _attributes(self, element: Element) -> dict[str, str]:
        attributes = element.attributes
        if _BARE.keys().isdisjoint(attributes):
            return attributes
        return {_BARE.get(name, name): value for name, value in attributes.items()}

    def _subject(self, element: Element) -> str:
        attributes = element.attributes
        if not attributes:
            return next(self._blanks)
        if len(attributes) == 1 and ABOUT in attributes:
            return self._iri(element, attributes[ABOUT])
        attributes = self._attributes(element)
        if misplaced := attributes.keys() & {RESOURCE, DATATYPE, PARSE_TYPE}:
            name = min(misplaced).replace(RDF, "rdf:")
            cause = f"<{self._tree.name(element)}> describes a resource, so it cannot have {name}"
            raise self._tree.error(element, cause)
        if len(attributes.keys() & {ABOUT, ID, NODE_ID}) > 1:
            raise self._tree.error(element, "give only one of rdf:about, rdf:ID and rdf:nodeID")
        if ID in attributes:
            return self._iri(element, "#" + attributes[ID])
        return self._named_by(element, attributes, ABOUT)

    def _named_by(self, element: Element, attributes: dict[str, str], name: str) -> str:
        if name in attributes:
            return self._iri(element, attributes[name])
        if NODE_ID in attributes:
            return labelled(attributes[NODE_ID])
        return next(self._blanks)

    def _describe(self, element: Element, subject: str, language: str) -> None:
        self._nodes.add(element)
        if element.text:
            self._refuse_text(element)
        if element.tag != DESCRIPTION:
            name = self._names.get(element.tag) or self._name(element, element.tag)
            self._add(subject, v.TYPE, name, element, _TYPE)
        attributes = element.attributes
        if len(attributes) > (ABOUT in attributes):
            language = attributes.get(XML_LANG, language)
            self._property_attributes(element, subject, language)
        if element.children:
            self._pending.append((iter(element.children), subject, language))

    def _property_attributes(self, element: Element, subject: str, language: str) -> None:
        for name, text in self._attributes(element).items():
            if _is_property(name):
                value = (
                    self._iri(element, text) if name == v.TYPE else literal(text, None, language)
                )
                predicate = self._names.get(name) or self._name(element, name)
                self._add(subject, predicate, value, element, Role.ATTRIBUTE)

    def _property(self, element: Element, subject: str, language: str) -> None:
        predicate = self._names.get(element.tag) or self._predicate(element)
        attributes = element.attributes
        if (
            len(attributes) == 1
            and RESOURCE in attributes
            and not (element.children or element.text)
        ):
            value = self._iri(element, attributes[RESOURCE])
            self._add(subject, predicate, value, element, _PROPERTY)
            return
        position = len(self._triples)
        if attributes:
            attributes = self._attributes(element)
            language = attributes.get(XML_LANG, language)
        if PARSE_TYPE in attributes:
            self._parse_typed(element, subject, predicate, attributes[PARSE_TYPE], language)
        elif element.children and DATATYPE in attributes:
            content = xml_literal(self._tree, element).text
            text = literal(content, self._iri(element, attributes[DATATYPE]))
            self._add(subject, predicate, text, element, _PROPERTY)
        elif element.children:
            child = self._only_child(element, attributes)
            value = self._subject(child)
            self._add(subject, predicate, value, element, _PROPERTY)
            self._describe(child, value, language)
        elif RESOURCE in attributes or NODE_ID in attributes or self._has_properties(element):
            self._refuse_text(element)
            if RESOURCE in attributes and NODE_ID in attributes:
                raise self._tree.error(element, "give only one of rdf:resource and rdf:nodeID")
            value = self._named_by(element, attributes, RESOURCE)
            self._add(subject, predicate, value, element, _PROPERTY)
            self._property_attributes(element, value, language)
        else:
            if DATATYPE in attributes:
                text = literal(element.text, self._iri(element, attributes[DATATYPE]))
            else:
                text = literal(element.text, None, language)
            self._add(subject, predicate, text, element, _PROPERTY)
        if ID in attributes:
            self._reify(element, self._iri(element, "#" + attributes[ID]), position)

    def _has_properties(self, element: Element) -> bool:
        attributes = element.attributes
        if len(attributes) == (DATATYPE in attributes or XML_LANG in attributes):
            return False
        attributes = self._attributes(element)
        if ABOUT in attributes:
            cause = f"<{self._tree.name(element)}> is a property: use rdf:resource, not rdf:about"
            raise self._tree.error(element, cause)
        return any(map(_is_property, attributes))

    def _predicate(self, element: Element) -> str:
        if element.tag != ITEM:
            return self._name(element, element.tag)
        self._items[element.parent] = self._items.get(element.parent, 0) + 1
        return f"{RDF}_{self._items[element.parent]}"

    def _only_child(self, element: Element, attributes: dict[str, str]) -> Element:
        if element.text:
            self._refuse_text(element)
        has_value = attributes and any(n != ID and not n.startswith(XML) for n in attributes)
        if len(element.children) > 1 or has_value:
            cause = f"the property <{self._tree.name(element)}> has more than one value"
            raise self._tree.error(
                element, f'{cause}. Repeat it, or use rdf:parseType="Collection"'
            )
        return element.children[0]

    def _parse_typed(
        self, element: Element, subject: str, predicate: str, parse_type: str, language: str
    ) -> None:
        if parse_type == "Resource":
            self._refuse_text(element)
            node = next(self._blanks)
            self._add(subject, predicate, node, element, _PROPERTY)
            self._pending.append((iter(element.children), node, language))
        elif parse_type == "Collection":
            self._refuse_text(element)
            self._collection(element, subject, predicate, language)
        else:
            self._add(subject, predicate, xml_literal(self._tree, element), element, _PROPERTY)

    def _collection(self, element: Element, subject: str, predicate: str, language: str) -> None:
        cells = [*(next(self._blanks) for _ in element.children), v.NIL]
        self._add(subject, predicate, cells[0], element, _PROPERTY)
        depth = len(self._pending)
        for cell, rest, child in zip(cells, cells[1:], element.children, strict=False):
            item = self._subject(child)
            self._add(cell, v.FIRST, item, element, Role.IMPLIED)
            self._add(cell, v.REST, rest, element, Role.IMPLIED)
            self._describe(child, item, language)
        self._pending[depth:] = reversed(self._pending[depth:])

    def _reify(self, element: Element, node: str, position: int) -> None:
        self._add(node, v.TYPE, RDF + "Statement", element, Role.IMPLIED)
        for predicate, value in zip(v.REIFIERS[-1], self._triples[position], strict=True):
            self._add(node, predicate, value, element, Role.IMPLIED)


def _is_property(attribute: str) -> bool:
    return attribute not in SYNTAX and not attribute.lower().startswith((XML.lower(), "xml"))

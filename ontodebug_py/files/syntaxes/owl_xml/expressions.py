"""Elements of OWL/XML as terms. The syntax mirrors functional syntax, and shares its grammar."""

from collections.abc import Sequence
from typing import NamedTuple

from ontodebug_py.errors import ParseError
from ontodebug_py.files.syntaxes.functional_syntax import grammar
from ontodebug_py.files.syntaxes.functional_syntax.grammar import Form, Place
from ontodebug_py.files.syntaxes.rdf.iris import is_absolute, resolve
from ontodebug_py.files.syntaxes.xml import XML_LANG, Element, Tree
from ontodebug_py.owl.terms import (
    ANY_LITERAL,
    MAX_NESTING,
    PLAIN_LITERAL,
    RDF,
    THING,
    Kind,
    Term,
    inverse,
    literal,
    make,
)
from ontodebug_py.owl.wording.prefixes import STANDARD_PREFIXES

_UNTYPED = frozenset({PLAIN_LITERAL.text, RDF + "langString"})


class Statement(NamedTuple):
    """One copy of an axiom."""

    axiom: Term
    element: Element
    annotations: Sequence[Element]


class ExpressionReader:
    def __init__(self, tree: Tree) -> None:
        self.tree = tree
        self.namespace = tree.root.tag.removesuffix("Ontology")
        self.prefixes: dict[str, str] = {}
        self.spellings: dict[str, tuple[str, str]] = {}  # For each IRI, an attribute and its value.
        self.joined: dict[str, str] = {}  # Relative IRIs that RFC 3986 would resolve otherwise.
        self._leaves: dict[tuple[str, str | None, str | None, str], Term] = {}

    def name(self, element: Element) -> str:
        return element.tag.removeprefix(self.namespace)

    def unexpected(self, element: Element, wanted: str) -> ParseError:
        return self.tree.error(element, f"expected {wanted}, but found <{self.tree.name(element)}>")

    def attribute(self, element: Element, name: str) -> str:
        value = element.attributes.get(name)
        if value is None:
            raise self.tree.error(
                element, f"<{self.tree.name(element)}> lacks its {name} attribute"
            )
        return value

    def term(self, element: Element, place: Place, depth: int = 1) -> Term:
        name = element.tag.removeprefix(self.namespace)
        if name == place.leaf:
            if element.children:
                raise self.unexpected(element.children[0], f"the end of <{name}>")
            return self._literal(element) if name == "Literal" else self._entity(element, name)
        if form := place.forms.get(name):
            return self.compound(element, element.children, form, depth)
        if name == "AnonymousIndividual" and place.leaf is Kind.NAMED_INDIVIDUAL:
            label = self.attribute(element, "nodeID").removeprefix("_:")
            return Term(Kind.ANONYMOUS_INDIVIDUAL, (), label)
        raise self.unexpected(element, place.description)

    def compound(self, element: Element, parts: list[Element], form: Form, depth: int = 0) -> Term:
        """The term that an element makes of these children of its own."""
        if depth > MAX_NESTING:
            cause = f"this is nested over {MAX_NESTING} deep. Give its parts names."
            raise self.tree.error(element, cause)
        if element.text.strip():
            raise self.tree.error(element, f"<{form.kind}> holds text, where only elements belong")
        if form.kind in grammar.IRREGULAR:
            return self._irregular(element, parts, form, depth + 1)
        places = self._places(element, len(parts), form)
        args = [
            self.term(part, place, depth + 1) for part, place in zip(parts, places, strict=True)
        ]
        return make(form.kind, *args)

    def iri(self, element: Element) -> str:
        """The IRI in the element's attributes."""
        if (abbreviated := element.attributes.get("abbreviatedIRI")) is not None:
            iri, spelling = self.expanded(element, abbreviated), ("abbreviatedIRI", abbreviated)
        else:
            written = self.attribute(element, "IRI")
            iri, spelling = self.absolute(element, written), ("IRI", written)
        self.spellings.setdefault(iri, spelling)
        return iri

    def absolute(self, element: Element, written: str) -> str:
        """The OWL API, which writes most such files, cuts xml:base off an IRI as plain text."""
        resolved = resolve(element.base, written)
        if is_absolute(written) or written.startswith(("#", ".")):
            return resolved
        if element.base == self.tree.source.base:
            return resolved
        if (
            resolved != element.base + written
            and "/" not in written[:1]
            and "#" not in element.base
        ):
            self.joined[written] = element.base + written
        return element.base + written

    def expanded(self, element: Element, abbreviated: str) -> str:
        prefix, _, local = (
            abbreviated.partition(":") if ":" in abbreviated else ("", "", abbreviated)
        )
        namespace = self.prefixes.get(prefix, STANDARD_PREFIXES.get(prefix))
        if namespace is None:
            cause = f"the prefix of {abbreviated!r} is not declared. Add a <Prefix> element for it."
            raise self.tree.error(element, cause)
        return namespace + local

    def _places(self, element: Element, count: int, form: Form) -> tuple[Place, ...]:
        least = len(form.fixed) + (form.rest is not None and form.kind not in grammar.MAY_BE_EMPTY)
        if count < least or (count > least and form.rest is None):
            wanted = f"at least {least}" if form.rest else str(least)
            raise self.tree.error(
                element, f"<{form.kind}> has {count} operands, but takes {wanted}"
            )
        return form.fixed + (form.rest,) * (count - len(form.fixed)) if form.rest else form.fixed

    def _entity(self, element: Element, name: str) -> Term:
        attributes = element.attributes
        key = (name, attributes.get("IRI"), attributes.get("abbreviatedIRI"), element.base)
        entity = self._leaves.get(key)
        if entity is None:
            entity = self._leaves[key] = Term(Kind(name), (), self.iri(element))
        return entity

    def _literal(self, element: Element) -> Term:
        datatype = element.attributes.get("datatypeIRI")
        if datatype and datatype not in _UNTYPED:
            return literal(element.text, self.absolute(element, datatype))
        return literal(element.text, None, element.attributes.get(XML_LANG))

    def _irregular(self, element: Element, parts: list[Element], form: Form, depth: int) -> Term:
        kind = form.kind
        if kind is Kind.VARIABLE:
            return Term(kind, (), self.iri(element))
        if kind is Kind.BUILT_IN_ATOM:
            args = [self.term(part, grammar.DATA_ARGUMENT, depth) for part in parts]
            return make(kind, *args, text=self.iri(element))
        if not parts or (kind is Kind.INVERSE and len(parts) > 1):
            self._places(element, len(parts), form)
        first = self.term(parts[0], form.fixed[0], depth)
        if kind is Kind.INVERSE:
            return inverse(first)
        if kind is Kind.HAS_KEY:
            return make(kind, first, *(self._key(part, depth) for part in parts[1:]))
        if kind is Kind.DATATYPE_RESTRICTION:
            return make(kind, first, *map(self._facet, parts[1:]))
        filler = THING if form.fixed[1] is grammar.CLASS else ANY_LITERAL
        if len(parts) > 1:
            filler = self.term(parts[1], self._places(element, len(parts), form)[1], depth)
        return make(kind, first, filler, text=self._cardinality(element))

    def _cardinality(self, element: Element) -> str:
        number = self.attribute(element, "cardinality").strip().removeprefix("+")
        if not (number.isascii() and number.isdigit()):
            raise self.tree.error(element, f"the cardinality {number!r} is not a whole number")
        return number.lstrip("0") or "0"

    def _key(self, element: Element, depth: int) -> Term:
        is_data = self.name(element) == Kind.DATA_PROPERTY
        return self.term(element, grammar.DATA_PROPERTY if is_data else grammar.PROPERTY, depth)

    def _facet(self, element: Element) -> Term:
        if self.name(element) != Kind.FACET or len(element.children) != 1:
            raise self.unexpected(element, "a <FacetRestriction> with one <Literal>")
        facet = self.absolute(element, self.attribute(element, "facet"))
        return make(Kind.FACET, self.term(element.children[0], grammar.LITERAL), text=facet)

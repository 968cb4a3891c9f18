"""Terms as one line of Manchester syntax, in the forms that Protégé shows.

>>> from ontodebug_py.owl.terms import make, owl_class
>>> axiom = make(Kind.SUB_CLASS_OF, owl_class("urn:Koala"), owl_class("urn:Marsupial"))
>>> manchester(axiom, lambda entity: entity.text.removeprefix("urn:"))
'Koala SubClassOf Marsupial'
"""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

from ontodebug_py.escapes import in_quotes, visible
from ontodebug_py.owl.terms import (
    ANY_LITERAL,
    ENTITY_KINDS,
    PLAIN_LITERAL,
    RDF,
    THING,
    XSD,
    Kind,
    Term,
    subterms,
)

SWRLB = "http://www.w3.org/2003/11/swrlb#"

_INFIX = {
    Kind.SUB_CLASS_OF: "SubClassOf",
    Kind.EQUIVALENT_CLASSES: "EquivalentTo",
    Kind.DISJOINT_CLASSES: "DisjointWith",
    Kind.SUB_OBJECT_PROPERTY_OF: "SubPropertyOf",
    Kind.EQUIVALENT_OBJECT_PROPERTIES: "EquivalentTo",
    Kind.DISJOINT_OBJECT_PROPERTIES: "DisjointWith",
    Kind.INVERSE_PROPERTIES: "InverseOf",
    Kind.OBJECT_DOMAIN: "Domain",
    Kind.OBJECT_RANGE: "Range",
    Kind.SUB_DATA_PROPERTY_OF: "SubPropertyOf",
    Kind.EQUIVALENT_DATA_PROPERTIES: "EquivalentTo",
    Kind.DISJOINT_DATA_PROPERTIES: "DisjointWith",
    Kind.DATA_DOMAIN: "Domain",
    Kind.DATA_RANGE: "Range",
    Kind.DATATYPE_DEFINITION: "EquivalentTo",
    Kind.SAME_INDIVIDUAL: "SameAs",
    Kind.DIFFERENT_INDIVIDUALS: "DifferentFrom",
}
_HEADINGS = {
    Kind.EQUIVALENT_CLASSES: "EquivalentClasses",
    Kind.DISJOINT_CLASSES: "DisjointClasses",
    Kind.EQUIVALENT_OBJECT_PROPERTIES: "EquivalentProperties",
    Kind.DISJOINT_OBJECT_PROPERTIES: "DisjointProperties",
    Kind.EQUIVALENT_DATA_PROPERTIES: "EquivalentProperties",
    Kind.DISJOINT_DATA_PROPERTIES: "DisjointProperties",
    Kind.SAME_INDIVIDUAL: "SameIndividual",
    Kind.DIFFERENT_INDIVIDUALS: "DifferentIndividuals",
    Kind.FUNCTIONAL: "Functional",
    Kind.DATA_FUNCTIONAL: "Functional",
    Kind.INVERSE_FUNCTIONAL: "InverseFunctional",
    Kind.REFLEXIVE: "Reflexive",
    Kind.IRREFLEXIVE: "Irreflexive",
    Kind.SYMMETRIC: "Symmetric",
    Kind.ASYMMETRIC: "Asymmetric",
    Kind.TRANSITIVE: "Transitive",
}
_CONNECTIVES = {Kind.AND: "and", Kind.OR: "or", Kind.DATA_AND: "and", Kind.DATA_OR: "or"}
_RESTRICTIONS = {
    Kind.SOME: "some",
    Kind.ONLY: "only",
    Kind.VALUE: "value",
    Kind.DATA_SOME: "some",
    Kind.DATA_ONLY: "only",
    Kind.DATA_VALUE: "value",
}
_CARDINALITIES = {
    Kind.MIN: "min",
    Kind.MAX: "max",
    Kind.EXACTLY: "exactly",
    Kind.DATA_MIN: "min",
    Kind.DATA_MAX: "max",
    Kind.DATA_EXACTLY: "exactly",
}
_BRACKETED = frozenset(
    {*_CONNECTIVES, *_RESTRICTIONS, *_CARDINALITIES, Kind.SELF, Kind.NOT, Kind.DATA_NOT}
)
_FACETS = {
    XSD + "minInclusive": ">=",
    XSD + "minExclusive": ">",
    XSD + "maxInclusive": "<=",
    XSD + "maxExclusive": "<",
    XSD + "length": "length",
    XSD + "minLength": "minLength",
    XSD + "maxLength": "maxLength",
    XSD + "pattern": "pattern",
    XSD + "totalDigits": "totalDigits",
    XSD + "fractionDigits": "fractionDigits",
    RDF + "langRange": "langRange",
}
# The lexical forms that need no quotes, each with the suffix that marks its datatype.
_BARE_LITERALS = {
    XSD + "integer": (re.compile(r"-?[0-9]+"), ""),
    XSD + "decimal": (re.compile(r"-?[0-9]+\.[0-9]+"), ""),
    XSD + "float": (re.compile(r"-?[0-9]+(\.[0-9]+)?"), "f"),
    XSD + "boolean": (re.compile(r"true|false"), ""),
}

KEYWORDS = frozenset(
    {
        *_INFIX.values(),
        *_HEADINGS.values(),
        *_CONNECTIVES.values(),
        *_RESTRICTIONS.values(),
        *_CARDINALITIES.values(),
        *("not", "that", "inverse", "Self", "o", "true", "false", "Rule", "Type", "Types"),
        *("DisjointUnionOf", "HasKey", "SubPropertyChain"),
    }
)


def manchester(term: Term, name: Callable[[Term], str]) -> str:
    """Any axiom or expression on one line, with each entity spelt by `name`."""
    return _Writer(name, _variable_names(term) if term.kind is Kind.RULE else {}).text(term)


@dataclass(frozen=True, slots=True)
class _Writer:
    name: Callable[[Term], str]
    variables: Mapping[Term, str]

    def text(self, term: Term) -> str:
        kind, args, _ = term
        if kind in ENTITY_KINDS or kind is Kind.ANNOTATION_PROPERTY:
            return self.name(term)
        if kind in _INFIX and len(args) == 2:
            return f"{self.text(args[0])} {_INFIX[kind]} {self.text(args[1])}"
        if kind in _HEADINGS:
            return f"{_HEADINGS[kind]}: {self.listed(args)}"
        return self.expression(term) or self.axiom(term) or self.rule_part(term)

    def listed(self, terms: Iterable[Term]) -> str:
        return ", ".join(map(self.text, terms))

    def operand(self, term: Term) -> str:
        while term.kind in _CONNECTIVES and len(term.args) == 1:
            term = term.args[0]
        return f"({self.text(term)})" if term.kind in _BRACKETED else self.text(term)

    def expression(self, term: Term) -> str | None:
        kind, args, text = term
        if kind in _CONNECTIVES:
            return f" {_CONNECTIVES[kind]} ".join(map(self.operand, args))
        if kind in _RESTRICTIONS:
            return f"{self.listed(args[:-1])} {_RESTRICTIONS[kind]} {self.operand(args[-1])}"
        if kind in _CARDINALITIES:
            filler = "" if args[1] in (THING, ANY_LITERAL) else f" {self.operand(args[1])}"
            return f"{self.text(args[0])} {_CARDINALITIES[kind]} {text}{filler}"
        match kind:
            case Kind.NOT | Kind.DATA_NOT:
                return f"not {self.operand(args[0])}"
            case Kind.ONE_OF | Kind.DATA_ONE_OF:
                return f"{{{self.listed(args)}}}"
            case Kind.SELF:
                return f"{self.text(args[0])} Self"
            case Kind.INVERSE:
                return f"inverse ({self.text(args[0])})"
            case Kind.CHAIN:
                return " o ".join(map(self.text, args))
            case Kind.DATATYPE_RESTRICTION:
                return f"{self.text(args[0])}[{self.listed(args[1:])}]"
            case Kind.FACET:
                return f"{_FACETS.get(text) or _in_full(text)} {self.text(args[0])}"
            case Kind.LITERAL:
                return self.literal(text, args[0])
            case Kind.ANONYMOUS_INDIVIDUAL:
                return f"_:{visible(text)}"
        return None

    def literal(self, lexical: str, tag: Term) -> str:
        if tag.text in _BARE_LITERALS:
            form, suffix = _BARE_LITERALS[tag.text]
            if form.fullmatch(lexical):
                return lexical + suffix
        quoted = in_quotes(lexical, '"')
        if tag.kind is Kind.LANGUAGE:
            return f"{quoted}@{visible(tag.text)}"
        return quoted if tag == PLAIN_LITERAL else f"{quoted}^^{self.name(tag)}"

    def axiom(self, term: Term) -> str | None:
        match term:
            case Term(Kind.DISJOINT_UNION, (whole, *members)):
                return f"{self.text(whole)} DisjointUnionOf {self.listed(members)}"
            case Term(Kind.HAS_KEY, (keyed, *properties)):
                return f"{self.text(keyed)} HasKey {self.listed(properties)}"
            case Term(Kind.CLASS_ASSERTION, (expression, individual)):
                return f"{self.text(individual)} Type {self.text(expression)}"
            case Term(Kind.OBJECT_ASSERTION | Kind.DATA_ASSERTION, args):
                return self.fact(*args)
            case Term(Kind.NEGATIVE_OBJECT_ASSERTION | Kind.NEGATIVE_DATA_ASSERTION, args):
                return f"not ({self.fact(*args)})"
            case Term(Kind.RULE, (body, head)):
                sides = ("Rule:", self.listed(body.args), "->", self.listed(head.args))
                return " ".join(filter(None, sides))
        return None

    def fact(self, prop: Term, subject: Term, value: Term) -> str:
        return f"{self.text(subject)} {self.text(prop)} {self.text(value)}"

    def rule_part(self, term: Term) -> str:
        kind, args, text = term
        match kind:
            case Kind.VARIABLE:
                return "?" + (self.variables.get(term) or _variable_name(text))
            case Kind.CLASS_ATOM | Kind.DATA_RANGE_ATOM | Kind.OBJECT_ATOM | Kind.DATA_ATOM:
                return f"{self.operand(args[0])}({self.listed(args[1:])})"
            case Kind.BUILT_IN_ATOM:
                standard = text.startswith(SWRLB)
                called = f"swrlb:{visible(text[len(SWRLB) :])}" if standard else _in_full(text)
                return f"{called}({self.listed(args)})"
            case Kind.SAME_ATOM:
                return f"SameAs({self.listed(args)})"
            case Kind.DIFFERENT_ATOM:
                return f"DifferentFrom({self.listed(args)})"
        return self.listed(args)


def _in_full(iri: str) -> str:
    return f"<{visible(iri)}>"


def _variable_name(iri: str) -> str:
    short = re.split(r"[#/:]", iri)[-1]
    return short if re.fullmatch(r"[\w-]+", short) else _in_full(iri)


def _variable_names(rule: Term) -> dict[Term, str]:
    names = {v: _variable_name(v.text) for v in subterms(rule) if v.kind is Kind.VARIABLE}
    uses = Counter(names.values())
    return {v: short if uses[short] == 1 else _in_full(v.text) for v, short in names.items()}

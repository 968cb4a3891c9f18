"""The tokens of Manchester syntax, and the axiom that each keyword stands for."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum, auto

from ontodebug_py.files.syntaxes.textual.tokens import COMMENT, STRING, token_pattern
from ontodebug_py.owl.terms import RDF, XSD, Kind

# In xsd:integer[<5,>3], the text "<5,>" is no IRI.
_IRI = r'<(?![=\s"]|[-+.]?\d)[^<>\r\n]*+>|<\d[^\s,\]<>]*+>'
_NAME = r"""(?:[^\s()\[\]{},<>"'^\#\\]|\\.)(?:[^\s()\[\]{},<>"^\#\\]++|\\.|\#(?=\w)|(?!))*+"""
_QUOTED_NAME = r"'(?:[^'\\\r\n]++|\\.|'(?=\w)|(?!))*+'"
_ANY_NAME = rf"{_IRI}|{_QUOTED_NAME}|{_NAME}"
_UNCLOSED = r"""'[^\r\n]*|".*"""  # One token, or each later quote would be scanned again.
_SUFFIX = rf"(?:\s*+(?:@[\w\-]++|\^\^\s*+(?:{_ANY_NAME})))?"
TOKEN = token_pattern(
    r"[A-Za-z][A-Za-z0-9_:]*+(?=[ ,)\r\n])|[(),]|->"  # The first is only a short cut.
    rf"|{STRING}{_SUFFIX}|\?(?:{_IRI})|{_ANY_NAME}|{COMMENT}|[<>]=?|{_UNCLOSED}|\S"
)
NAME = re.compile(rf"(?!->|\?)(?:{_ANY_NAME})(?<!:)", re.DOTALL)
QUOTED_LITERAL = re.compile(rf"({STRING})\s*(?:@(.+)|\^\^\s*(.+))?", re.DOTALL)
_NUMBER = r"[-+]?(?:\d++\.?\d*+|\.\d+)(?:[eE][-+]?\d+)?"
# Each group is named for its datatype, and holds the lexical form.
BARE_LITERAL = re.compile(
    r"(?P<integer>[-+]?\d+)|(?P<decimal>[-+]?\d*\.\d+)|(?P<boolean>true|false)"
    rf"|(?P<float>{_NUMBER})[fF]|(?P<double>{_NUMBER})",
    re.ASCII,
)

FACETS = {
    ">=": XSD + "minInclusive",
    ">": XSD + "minExclusive",
    "<=": XSD + "maxInclusive",
    "<": XSD + "maxExclusive",
    "langRange": RDF + "langRange",
    "langPattern": RDF + "langRange",
    **{
        name: XSD + name
        for name in ("length", "minLength", "maxLength", "pattern", "totalDigits", "fractionDigits")
    },
}
# For each keyword, the restriction on an object property and that on a data property.
RESTRICTIONS = {
    "some": (Kind.SOME, Kind.DATA_SOME),
    "only": (Kind.ONLY, Kind.DATA_ONLY),
    "value": (Kind.VALUE, Kind.DATA_VALUE),
    "min": (Kind.MIN, Kind.DATA_MIN),
    "max": (Kind.MAX, Kind.DATA_MAX),
    "exactly": (Kind.EXACTLY, Kind.DATA_EXACTLY),
    "self": (Kind.SELF, Kind.SELF),
}
CHARACTERISTICS = {
    Kind.OBJECT_PROPERTY: {
        "Functional": Kind.FUNCTIONAL,
        "InverseFunctional": Kind.INVERSE_FUNCTIONAL,
        "Reflexive": Kind.REFLEXIVE,
        "Irreflexive": Kind.IRREFLEXIVE,
        "Symmetric": Kind.SYMMETRIC,
        "Asymmetric": Kind.ASYMMETRIC,
        "Transitive": Kind.TRANSITIVE,
    },
    Kind.DATA_PROPERTY: {"Functional": Kind.DATA_FUNCTIONAL},
}


class Shape(Enum):
    """How the items of a section and the frame's subject make axioms."""

    SUBJECT_FIRST = auto()
    SUBJECT_LAST = auto()
    ONE_LIST = auto()  # The subject and all the items make one axiom.
    CHARACTERISTIC = auto()
    FACT = auto()
    NOT_LOGICAL = auto()


@dataclass(frozen=True, slots=True)
class Section:
    shape: Shape
    axiom: Kind | None = None
    operand: Kind | None = None  # The entity that stands for its kind of expression, or CHAIN.


def _first(axiom: Kind, operand: Kind) -> Section:
    return Section(Shape.SUBJECT_FIRST, axiom, operand)


def _last(axiom: Kind, operand: Kind) -> Section:
    return Section(Shape.SUBJECT_LAST, axiom, operand)


FRAMES = {
    "Class:": Kind.CLASS,
    "ObjectProperty:": Kind.OBJECT_PROPERTY,
    "DataProperty:": Kind.DATA_PROPERTY,
    "AnnotationProperty:": Kind.ANNOTATION_PROPERTY,
    "Individual:": Kind.NAMED_INDIVIDUAL,
    "Datatype:": Kind.DATATYPE,
}
# SuperClassOf, SuperPropertyOf and Individuals are the OWL API's additions. Each comes after its
# standard twin, so that the editor prefers the standard.
SECTIONS: Mapping[Kind, Mapping[str, Section]] = {
    Kind.NAMED_INDIVIDUAL: {
        "Types:": _last(Kind.CLASS_ASSERTION, Kind.CLASS),
        "Facts:": Section(Shape.FACT),
        "SameAs:": _first(Kind.SAME_INDIVIDUAL, Kind.NAMED_INDIVIDUAL),
        "DifferentFrom:": _first(Kind.DIFFERENT_INDIVIDUALS, Kind.NAMED_INDIVIDUAL),
    },
    Kind.CLASS: {
        "SubClassOf:": _first(Kind.SUB_CLASS_OF, Kind.CLASS),
        "EquivalentTo:": _first(Kind.EQUIVALENT_CLASSES, Kind.CLASS),
        "DisjointWith:": _first(Kind.DISJOINT_CLASSES, Kind.CLASS),
        "DisjointUnionOf:": Section(Shape.ONE_LIST, Kind.DISJOINT_UNION, Kind.CLASS),
        "HasKey:": Section(Shape.ONE_LIST, Kind.HAS_KEY),
        "SuperClassOf:": _last(Kind.SUB_CLASS_OF, Kind.CLASS),
        "Individuals:": _first(Kind.CLASS_ASSERTION, Kind.NAMED_INDIVIDUAL),
    },
    Kind.OBJECT_PROPERTY: {
        "Domain:": _first(Kind.OBJECT_DOMAIN, Kind.CLASS),
        "Range:": _first(Kind.OBJECT_RANGE, Kind.CLASS),
        "Characteristics:": Section(Shape.CHARACTERISTIC, operand=Kind.OBJECT_PROPERTY),
        "SubPropertyOf:": _first(Kind.SUB_OBJECT_PROPERTY_OF, Kind.OBJECT_PROPERTY),
        "EquivalentTo:": _first(Kind.EQUIVALENT_OBJECT_PROPERTIES, Kind.OBJECT_PROPERTY),
        "DisjointWith:": _first(Kind.DISJOINT_OBJECT_PROPERTIES, Kind.OBJECT_PROPERTY),
        "InverseOf:": _first(Kind.INVERSE_PROPERTIES, Kind.OBJECT_PROPERTY),
        "SubPropertyChain:": _last(Kind.SUB_OBJECT_PROPERTY_OF, Kind.CHAIN),
        "SuperPropertyOf:": _last(Kind.SUB_OBJECT_PROPERTY_OF, Kind.OBJECT_PROPERTY),
    },
    Kind.DATA_PROPERTY: {
        "Domain:": _first(Kind.DATA_DOMAIN, Kind.CLASS),
        "Range:": _first(Kind.DATA_RANGE, Kind.DATATYPE),
        "Characteristics:": Section(Shape.CHARACTERISTIC, operand=Kind.DATA_PROPERTY),
        "SubPropertyOf:": _first(Kind.SUB_DATA_PROPERTY_OF, Kind.DATA_PROPERTY),
        "EquivalentTo:": _first(Kind.EQUIVALENT_DATA_PROPERTIES, Kind.DATA_PROPERTY),
        "DisjointWith:": _first(Kind.DISJOINT_DATA_PROPERTIES, Kind.DATA_PROPERTY),
    },
    Kind.DATATYPE: {"EquivalentTo:": _first(Kind.DATATYPE_DEFINITION, Kind.DATATYPE)},
    Kind.ANNOTATION_PROPERTY: dict.fromkeys(
        ("Domain:", "Range:", "SubPropertyOf:"), Section(Shape.NOT_LOGICAL)
    ),
}
# Axioms outside any frame: the axiom for each kind of operand.
LISTS: Mapping[str, Mapping[Kind, Kind]] = {
    "EquivalentClasses:": {Kind.CLASS: Kind.EQUIVALENT_CLASSES},
    "DisjointClasses:": {Kind.CLASS: Kind.DISJOINT_CLASSES},
    "EquivalentProperties:": {
        Kind.OBJECT_PROPERTY: Kind.EQUIVALENT_OBJECT_PROPERTIES,
        Kind.DATA_PROPERTY: Kind.EQUIVALENT_DATA_PROPERTIES,
    },
    "DisjointProperties:": {
        Kind.OBJECT_PROPERTY: Kind.DISJOINT_OBJECT_PROPERTIES,
        Kind.DATA_PROPERTY: Kind.DISJOINT_DATA_PROPERTIES,
    },
    "SameIndividual:": {Kind.NAMED_INDIVIDUAL: Kind.SAME_INDIVIDUAL},
    "DifferentIndividuals:": {Kind.NAMED_INDIVIDUAL: Kind.DIFFERENT_INDIVIDUALS},
}

"""The grammar of functional syntax, as a table: what may stand in each place."""

from collections.abc import Mapping
from typing import NamedTuple

from ontodebug_py.owl.terms import CARDINALITY_KINDS, ENTITY_KINDS, Kind

DECLARABLE = {kind.value: kind for kind in (*ENTITY_KINDS, Kind.ANNOTATION_PROPERTY)}
ABOUT_ANNOTATIONS = frozenset(
    {"SubAnnotationPropertyOf", "AnnotationPropertyDomain", "AnnotationPropertyRange"}
)
MAY_BE_EMPTY = frozenset({Kind.BODY, Kind.HEAD, Kind.BUILT_IN_ATOM})
# Their operands do not simply follow their places.
IRREGULAR = CARDINALITY_KINDS | {
    Kind.VARIABLE,
    Kind.BUILT_IN_ATOM,
    Kind.DATATYPE_RESTRICTION,
    Kind.HAS_KEY,
    Kind.INVERSE,
}


class Place:
    """A place for an operand. A name there is of kind `leaf`; `forms` are its constructors."""

    def __init__(self, description: str, leaf: Kind | None = None) -> None:
        self.description = description
        self.leaf = leaf
        self.forms: dict[str, Form] = {}


class Form(NamedTuple):
    """A constructor. After its fixed operands, `rest` repeats up to the closing bracket."""

    kind: Kind
    fixed: tuple[Place, ...]
    rest: Place | None


CLASS_NAME = Place("a class", Kind.CLASS)
CLASS = Place("a class expression", Kind.CLASS)
PROPERTY = Place("an object property", Kind.OBJECT_PROPERTY)
SUB_PROPERTY = Place("an object property or a chain", Kind.OBJECT_PROPERTY)
DATA_PROPERTY = Place("a data property", Kind.DATA_PROPERTY)
ANNOTATION_PROPERTY = Place("an annotation property", Kind.ANNOTATION_PROPERTY)
DATATYPE = Place("a datatype", Kind.DATATYPE)
RANGE = Place("a data range", Kind.DATATYPE)
INDIVIDUAL = Place("an individual", Kind.NAMED_INDIVIDUAL)
LITERAL = Place("a literal", Kind.LITERAL)
INDIVIDUAL_ARGUMENT = Place("an individual or a variable", Kind.NAMED_INDIVIDUAL)
DATA_ARGUMENT = Place("a literal or a variable", Kind.LITERAL)
ATOM = Place("an atom")
BODY = Place("Body(...)")
HEAD = Place("Head(...)")
AXIOM = Place("an axiom")

_Rows = Mapping[Kind, tuple[Place | list[Place], ...]]  # A list holds the place that repeats.
_INVERSE: _Rows = {Kind.INVERSE: (PROPERTY,)}
_GRAMMAR: Mapping[Place, _Rows] = {
    PROPERTY: _INVERSE,
    SUB_PROPERTY: {**_INVERSE, Kind.CHAIN: ([PROPERTY],)},
    CLASS: {
        Kind.AND: ([CLASS],),
        Kind.OR: ([CLASS],),
        Kind.NOT: (CLASS,),
        Kind.ONE_OF: ([INDIVIDUAL],),
        Kind.VALUE: (PROPERTY, INDIVIDUAL),
        Kind.SELF: (PROPERTY,),
        Kind.DATA_VALUE: (DATA_PROPERTY, LITERAL),
        **dict.fromkeys(
            (Kind.SOME, Kind.ONLY, Kind.MIN, Kind.MAX, Kind.EXACTLY), (PROPERTY, CLASS)
        ),
        **dict.fromkeys(
            (Kind.DATA_SOME, Kind.DATA_ONLY, Kind.DATA_MIN, Kind.DATA_MAX, Kind.DATA_EXACTLY),
            (DATA_PROPERTY, RANGE),
        ),
    },
    RANGE: {
        Kind.DATA_AND: ([RANGE],),
        Kind.DATA_OR: ([RANGE],),
        Kind.DATA_NOT: (RANGE,),
        Kind.DATA_ONE_OF: ([LITERAL],),
        Kind.DATATYPE_RESTRICTION: (DATATYPE,),
    },
    INDIVIDUAL_ARGUMENT: {Kind.VARIABLE: ()},
    DATA_ARGUMENT: {Kind.VARIABLE: ()},
    BODY: {Kind.BODY: ([ATOM],)},
    HEAD: {Kind.HEAD: ([ATOM],)},
    ATOM: {
        Kind.CLASS_ATOM: (CLASS, INDIVIDUAL_ARGUMENT),
        Kind.DATA_RANGE_ATOM: (RANGE, DATA_ARGUMENT),
        Kind.OBJECT_ATOM: (PROPERTY, INDIVIDUAL_ARGUMENT, INDIVIDUAL_ARGUMENT),
        Kind.DATA_ATOM: (DATA_PROPERTY, INDIVIDUAL_ARGUMENT, DATA_ARGUMENT),
        Kind.BUILT_IN_ATOM: ([DATA_ARGUMENT],),
        Kind.SAME_ATOM: (INDIVIDUAL_ARGUMENT, INDIVIDUAL_ARGUMENT),
        Kind.DIFFERENT_ATOM: (INDIVIDUAL_ARGUMENT, INDIVIDUAL_ARGUMENT),
    },
    AXIOM: {
        Kind.SUB_CLASS_OF: (CLASS, CLASS),
        Kind.EQUIVALENT_CLASSES: ([CLASS],),
        Kind.DISJOINT_CLASSES: ([CLASS],),
        Kind.DISJOINT_UNION: (CLASS_NAME, [CLASS]),
        Kind.SUB_OBJECT_PROPERTY_OF: (SUB_PROPERTY, PROPERTY),
        Kind.EQUIVALENT_OBJECT_PROPERTIES: ([PROPERTY],),
        Kind.DISJOINT_OBJECT_PROPERTIES: ([PROPERTY],),
        Kind.INVERSE_PROPERTIES: (PROPERTY, PROPERTY),
        Kind.OBJECT_DOMAIN: (PROPERTY, CLASS),
        Kind.OBJECT_RANGE: (PROPERTY, CLASS),
        Kind.FUNCTIONAL: (PROPERTY,),
        Kind.INVERSE_FUNCTIONAL: (PROPERTY,),
        Kind.REFLEXIVE: (PROPERTY,),
        Kind.IRREFLEXIVE: (PROPERTY,),
        Kind.SYMMETRIC: (PROPERTY,),
        Kind.ASYMMETRIC: (PROPERTY,),
        Kind.TRANSITIVE: (PROPERTY,),
        Kind.SUB_DATA_PROPERTY_OF: (DATA_PROPERTY, DATA_PROPERTY),
        Kind.EQUIVALENT_DATA_PROPERTIES: ([DATA_PROPERTY],),
        Kind.DISJOINT_DATA_PROPERTIES: ([DATA_PROPERTY],),
        Kind.DATA_DOMAIN: (DATA_PROPERTY, CLASS),
        Kind.DATA_RANGE: (DATA_PROPERTY, RANGE),
        Kind.DATA_FUNCTIONAL: (DATA_PROPERTY,),
        Kind.DATATYPE_DEFINITION: (DATATYPE, RANGE),
        Kind.HAS_KEY: (CLASS,),
        Kind.SAME_INDIVIDUAL: ([INDIVIDUAL],),
        Kind.DIFFERENT_INDIVIDUALS: ([INDIVIDUAL],),
        Kind.CLASS_ASSERTION: (CLASS, INDIVIDUAL),
        Kind.OBJECT_ASSERTION: (PROPERTY, INDIVIDUAL, INDIVIDUAL),
        Kind.NEGATIVE_OBJECT_ASSERTION: (PROPERTY, INDIVIDUAL, INDIVIDUAL),
        Kind.DATA_ASSERTION: (DATA_PROPERTY, INDIVIDUAL, LITERAL),
        Kind.NEGATIVE_DATA_ASSERTION: (DATA_PROPERTY, INDIVIDUAL, LITERAL),
        Kind.RULE: (BODY, HEAD),
    },
}


def _link_places() -> None:
    """Places and forms refer to each other, so the forms are filled in afterwards."""
    for place, rows in _GRAMMAR.items():
        for kind, operands in rows.items():
            fixed = tuple(operand for operand in operands if isinstance(operand, Place))
            rest = next((operand[0] for operand in operands if isinstance(operand, list)), None)
            place.forms[kind.value] = Form(kind, fixed, rest)


_link_places()

"""The IRIs of the OWL 2 mapping to RDF, and the tables that both of its directions share."""

import re

from ontodebug_py.owl.terms import OWL, RDF, RDFS, XSD, Kind

SWRL = "http://www.w3.org/2003/11/swrl#"
SHACL = "http://www.w3.org/ns/shacl#"

TYPE = RDF + "type"
FIRST = RDF + "first"
REST = RDF + "rest"
NIL = RDF + "nil"

CLASS = OWL + "Class"
RESTRICTION = OWL + "Restriction"
DATATYPE = RDFS + "Datatype"
DATA_RANGE = OWL + "DataRange"
ONTOLOGY = OWL + "Ontology"
IMPORTS = OWL + "imports"
VERSION_IRI = OWL + "versionIRI"

SUB_CLASS_OF = RDFS + "subClassOf"
EQUIVALENT_CLASS = OWL + "equivalentClass"
DISJOINT_WITH = OWL + "disjointWith"
DISJOINT_UNION_OF = OWL + "disjointUnionOf"
SUB_PROPERTY_OF = RDFS + "subPropertyOf"
EQUIVALENT_PROPERTY = OWL + "equivalentProperty"
PROPERTY_DISJOINT_WITH = OWL + "propertyDisjointWith"
PROPERTY_CHAIN = OWL + "propertyChainAxiom"
INVERSE_OF = OWL + "inverseOf"
DOMAIN = RDFS + "domain"
RANGE = RDFS + "range"
HAS_KEY = OWL + "hasKey"
SAME_AS = OWL + "sameAs"
DIFFERENT_FROM = OWL + "differentFrom"
FUNCTIONAL = OWL + "FunctionalProperty"
INVERSE_FUNCTIONAL = OWL + "InverseFunctionalProperty"
OBJECT_PROPERTY = OWL + "ObjectProperty"
DATA_PROPERTY = OWL + "DatatypeProperty"

INTERSECTION_OF = OWL + "intersectionOf"
UNION_OF = OWL + "unionOf"
COMPLEMENT_OF = OWL + "complementOf"
ONE_OF = OWL + "oneOf"
DATATYPE_COMPLEMENT_OF = OWL + "datatypeComplementOf"
ON_DATATYPE = OWL + "onDatatype"
WITH_RESTRICTIONS = OWL + "withRestrictions"
ON_PROPERTY = OWL + "onProperty"
ON_PROPERTIES = OWL + "onProperties"
ON_CLASS = OWL + "onClass"
ON_DATA_RANGE = OWL + "onDataRange"
SOME_VALUES_FROM = OWL + "someValuesFrom"
ALL_VALUES_FROM = OWL + "allValuesFrom"
HAS_VALUE = OWL + "hasValue"
HAS_SELF = OWL + "hasSelf"

ALL_DIFFERENT = OWL + "AllDifferent"
ALL_DISJOINT_CLASSES = OWL + "AllDisjointClasses"
ALL_DISJOINT_PROPERTIES = OWL + "AllDisjointProperties"
MEMBERS = OWL + "members"
DISTINCT_MEMBERS = OWL + "distinctMembers"
NEGATIVE_ASSERTION = OWL + "NegativePropertyAssertion"
SOURCE_INDIVIDUAL = OWL + "sourceIndividual"
ASSERTION_PROPERTY = OWL + "assertionProperty"
TARGET_INDIVIDUAL = OWL + "targetIndividual"
TARGET_VALUE = OWL + "targetValue"

AXIOM = OWL + "Axiom"
ANNOTATION = OWL + "Annotation"
ANNOTATED = (OWL + "annotatedSource", OWL + "annotatedProperty", OWL + "annotatedTarget")
# Drafts of OWL 2 used the last two, and editors of the time wrote them.
REIFIERS = (
    ANNOTATED,
    (OWL + "subject", OWL + "predicate", OWL + "object"),
    (RDF + "subject", RDF + "predicate", RDF + "object"),
)

RULE = SWRL + "Imp"
VARIABLE = SWRL + "Variable"
BODY = SWRL + "body"
HEAD = SWRL + "head"
CLASS_PREDICATE = SWRL + "classPredicate"
PROPERTY_PREDICATE = SWRL + "propertyPredicate"
RANGE_PREDICATE = SWRL + "dataRange"
BUILT_IN = SWRL + "builtin"
ARGUMENTS = SWRL + "arguments"
ARGUMENT_1 = SWRL + "argument1"
ARGUMENT_2 = SWRL + "argument2"
ATOMS = {
    SWRL + "ClassAtom": Kind.CLASS_ATOM,
    SWRL + "DataRangeAtom": Kind.DATA_RANGE_ATOM,
    SWRL + "IndividualPropertyAtom": Kind.OBJECT_ATOM,
    SWRL + "DatavaluedPropertyAtom": Kind.DATA_ATOM,
    SWRL + "BuiltinAtom": Kind.BUILT_IN_ATOM,
    SWRL + "SameIndividualAtom": Kind.SAME_ATOM,
    SWRL + "DifferentIndividualsAtom": Kind.DIFFERENT_ATOM,
}

DECLARATIONS = {
    CLASS: Kind.CLASS,
    DATATYPE: Kind.DATATYPE,
    OBJECT_PROPERTY: Kind.OBJECT_PROPERTY,
    DATA_PROPERTY: Kind.DATA_PROPERTY,
    OWL + "AnnotationProperty": Kind.ANNOTATION_PROPERTY,
    OWL + "NamedIndividual": Kind.NAMED_INDIVIDUAL,
}
OLD_DECLARATIONS = {
    RDFS + "Class": Kind.CLASS,
    DATA_RANGE: Kind.DATATYPE,
    OWL + "OntologyProperty": Kind.ANNOTATION_PROPERTY,
}
# In OWL 2 only object properties have these, so each is a declaration too.
CHARACTERISTICS = {
    INVERSE_FUNCTIONAL: Kind.INVERSE_FUNCTIONAL,
    OWL + "ReflexiveProperty": Kind.REFLEXIVE,
    OWL + "IrreflexiveProperty": Kind.IRREFLEXIVE,
    OWL + "SymmetricProperty": Kind.SYMMETRIC,
    OWL + "AsymmetricProperty": Kind.ASYMMETRIC,
    OWL + "TransitiveProperty": Kind.TRANSITIVE,
}

# Each pair is the kind for an object property, then the kind for a data property.
PROPERTY_RELATIONS = {
    SUB_PROPERTY_OF: (Kind.SUB_OBJECT_PROPERTY_OF, Kind.SUB_DATA_PROPERTY_OF),
    EQUIVALENT_PROPERTY: (Kind.EQUIVALENT_OBJECT_PROPERTIES, Kind.EQUIVALENT_DATA_PROPERTIES),
    PROPERTY_DISJOINT_WITH: (Kind.DISJOINT_OBJECT_PROPERTIES, Kind.DISJOINT_DATA_PROPERTIES),
}
QUANTIFIERS = {
    SOME_VALUES_FROM: (Kind.SOME, Kind.DATA_SOME),
    ALL_VALUES_FROM: (Kind.ONLY, Kind.DATA_ONLY),
}
CARDINALITIES = {
    OWL + "minCardinality": (Kind.MIN, Kind.DATA_MIN),
    OWL + "maxCardinality": (Kind.MAX, Kind.DATA_MAX),
    OWL + "cardinality": (Kind.EXACTLY, Kind.DATA_EXACTLY),
}
QUALIFIED_CARDINALITIES = {
    OWL + "minQualifiedCardinality": (Kind.MIN, Kind.DATA_MIN),
    OWL + "maxQualifiedCardinality": (Kind.MAX, Kind.DATA_MAX),
    OWL + "qualifiedCardinality": (Kind.EXACTLY, Kind.DATA_EXACTLY),
}
SET_OPERATORS = {
    INTERSECTION_OF: (Kind.AND, Kind.DATA_AND),
    UNION_OF: (Kind.OR, Kind.DATA_OR),
    ONE_OF: (Kind.ONE_OF, Kind.DATA_ONE_OF),
}

CONSTRAINTS = frozenset(
    {*QUANTIFIERS, *CARDINALITIES, *QUALIFIED_CARDINALITIES, HAS_VALUE, HAS_SELF}
)
# Each of these predicates makes its subject an expression.
CONSTRUCTORS = CONSTRAINTS | {*SET_OPERATORS, COMPLEMENT_OF, DATATYPE_COMPLEMENT_OF, ON_DATATYPE}
FACETS = frozenset(
    {RDF + "langRange"}
    | {XSD + name for name in ("length", "minLength", "maxLength", "pattern")}
    | {XSD + name for name in ("minInclusive", "minExclusive", "maxInclusive", "maxExclusive")}
    | {XSD + name for name in ("totalDigits", "fractionDigits")}
)
# These predicates describe a part of something larger, and say nothing alone.
PARTS = frozenset(
    {FIRST, REST, ON_PROPERTY, ON_PROPERTIES, ON_CLASS, ON_DATA_RANGE, WITH_RESTRICTIONS}
    | {MEMBERS, DISTINCT_MEMBERS}
    | {SOURCE_INDIVIDUAL, ASSERTION_PROPERTY, TARGET_INDIVIDUAL, TARGET_VALUE}
    | {BODY, HEAD, CLASS_PREDICATE, PROPERTY_PREDICATE, RANGE_PREDICATE, BUILT_IN}
    | {ARGUMENTS, ARGUMENT_1, ARGUMENT_2}
    | {predicate for reifier in REIFIERS for predicate in reifier}
    | FACETS
)
# A node of one of these types is an axiom, and carries its own annotations.
AXIOM_NODES = frozenset(
    {ALL_DIFFERENT, ALL_DISJOINT_CLASSES, ALL_DISJOINT_PROPERTIES, NEGATIVE_ASSERTION, RULE}
)
DEPRECATED_TYPES = (OWL + "DeprecatedClass", OWL + "DeprecatedProperty")  # Of OWL 1.
SILENT_TYPES = frozenset(
    {*DECLARATIONS, *OLD_DECLARATIONS, *ATOMS, ONTOLOGY, RESTRICTION, ANNOTATION, VARIABLE}
    | {*DEPRECATED_TYPES, RDF + "Property", RDF + "List"}
    | {SWRL + "AtomList", SWRL + "Builtin"}
)

ANNOTATION_PROPERTIES = frozenset(
    {RDFS + name for name in ("label", "comment", "seeAlso", "isDefinedBy")}
    | {OWL + name for name in ("deprecated", "versionInfo", "priorVersion")}
    | {OWL + name for name in ("backwardCompatibleWith", "incompatibleWith")}
)
# The words of RDF for structured values and containers. OWL 2 gives them no meaning.
STRUCTURED_VALUE = re.compile(
    rf"{re.escape(RDF)}(?:value|language|direction|_[0-9]+)|{re.escape(RDFS)}member"
)
OBJECT_PROPERTIES = frozenset({OWL + "topObjectProperty", OWL + "bottomObjectProperty"})
DATA_PROPERTIES = frozenset({OWL + "topDataProperty", OWL + "bottomDataProperty"})
CLASSES = frozenset({OWL + "Thing", OWL + "Nothing"})
DATATYPES_OUTSIDE_XSD = frozenset(
    {RDFS + "Literal", OWL + "real", OWL + "rational"}
    | {RDF + name for name in ("PlainLiteral", "XMLLiteral", "langString", "HTML", "JSON")}
)
RESERVED = (OWL, RDF, RDFS)

USUAL_PREFIXES = {"rdf": RDF, "rdfs": RDFS, "owl": OWL, "xsd": XSD, "swrl": SWRL}

import random

import pytest

from ontodebug_py.errors import InputError
from ontodebug_py.files.syntaxes import functional_syntax
from ontodebug_py.files.syntaxes.manchester_syntax import parse_axiom
from ontodebug_py.owl.document import Source
from ontodebug_py.owl.wording.manchester import manchester
from ontodebug_py.owl.wording.names import Names
from tests.owl.random_axioms import ENTITIES, NAMESPACE, random_axioms

PREFIXES = {"": NAMESPACE, "x": "urn:x#"}
EXTRA = r"""
Declaration(Class(:Twin)) Declaration(Class(x:Twin)) Declaration(ObjectProperty(:Twin))
Declaration(Class(:Range)) Declaration(Class(:K1)) Declaration(NamedIndividual(:A))
Declaration(Class(:both)) Declaration(ObjectProperty(:both)) Declaration(ObjectProperty(:type))
AnnotationAssertion(rdfs:label :K1 "Kate's (odd) \\ kite, or not")
"""


def names_for(extra=""):
    declarations = " ".join(f"Declaration({e.kind}(<{e.text}>))" for e in ENTITIES)
    text = f"Prefix(:=<{NAMESPACE}>) Prefix(x:=<urn:x#>) Ontology({declarations} {extra})"
    return Names([functional_syntax.read(Source("t.ofn", text, "file:///t.ofn"))])


NAMES = names_for(EXTRA)


@pytest.mark.parametrize("seed", range(5))
def test_what_is_shown_can_be_typed_back(seed):
    labels = ["some", "3", "it's", "a b", "not", "x:y", "<", "Type", "\x1b[0m", "#", "->", "inv"]
    random.Random(seed).shuffle(labels)
    labelled = zip(random.Random(seed).sample(ENTITIES, 3 * seed), labels, strict=False)
    names = names_for(
        " ".join(f'AnnotationAssertion(rdfs:label <{e.text}> "{text}")' for e, text in labelled)
    )
    for axiom in random_axioms(seed, 400):
        assert parse_axiom(manchester(axiom, names.of), names.resolve) == axiom


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("A SubClassOf: B", "SubClassOf(:A :B)"),
        ("A subclassof r SOME owl:Thing", "SubClassOf(:A ObjectSomeValuesFrom(:r owl:Thing))"),
        ("Class: A SubClassOf: B", "SubClassOf(:A :B)"),
        ("Range SubClassOf :Twin", "SubClassOf(:Range :Twin)"),
        (r"'Kate\'s (odd) \\ kite, or not' SubClassOf B", "SubClassOf(:K1 :B)"),
        ("a Types: A", "ClassAssertion(:A :a)"),
        ("A Type A", "ClassAssertion(:A :A)"),
        ("a type b", "ObjectPropertyAssertion(:type :a :b)"),
        ("Individual: a Facts: not p 3", 'NegativeDataPropertyAssertion(:p :a "3"^^xsd:integer)'),
        ("Functional p", "FunctionalDataProperty(:p)"),
        ("r Characteristics: Transitive", "TransitiveObjectProperty(:r)"),
        ("DisjointClasses A, B, C", "DisjointClasses(:A :B :C)"),
        ("both EquivalentTo r", "EquivalentObjectProperties(:both :r)"),
        ("A HasKey: r p", "HasKey(:A (:r) (:p))"),
        ("r min 2 SubClassOf Nothing", "SubClassOf(ObjectMinCardinality(2 :r) owl:Nothing)"),
        (
            "A SubClassOf (inverse r) some B",
            "SubClassOf(:A ObjectSomeValuesFrom(ObjectInverseOf(:r) :B))",
        ),
        (
            "A SubClassOf not r some B and C or D",
            "SubClassOf(:A ObjectUnionOf(:D ObjectIntersectionOf(:C"
            " ObjectComplementOf(ObjectSomeValuesFrom(:r :B)))))",
        ),
        (
            "p Range xsd:integer[<5,>3]",
            "DataPropertyRange(:p DatatypeRestriction(xsd:integer"
            ' xsd:maxExclusive "5"^^xsd:integer xsd:minExclusive "3"^^xsd:integer))',
        ),
        (
            "p(?x, ?y) ^ lessThan(?y, ?y)->",
            "DLSafeRule(Body(DataPropertyAtom(:p Variable(<urn:swrl#x>) Variable(<urn:swrl#y>))"
            " BuiltInAtom(swrlb:lessThan Variable(<urn:swrl#y>) Variable(<urn:swrl#y>))) Head())",
        ),
    ],
)
def test_other_spellings_are_understood(typed, meant):
    assert parse_axiom(typed, NAMES.resolve) == functional_syntax.parse_axiom(meant, PREFIXES)


@pytest.mark.parametrize(
    ("typed", "complaint"),
    [
        ("A SubClassOf Bee", "no class is named Bee"),
        ("r EquivalentTo ess", "no object property is named ess"),
        ("A SubClassOf r", "That is the name of the object property"),
        ("Twin SubClassOf A", "Twin is ambiguous. Write one of"),
        ("both EquivalentTo both", "it is ambiguous"),
        ("A SubClassOf B, C", "one at a time"),
        ("A SubClassOf (B", "the text ends where ')' should follow"),
        ("A SubClassOf B C", "expected nothing more, but found 'C'"),
        ("A", "no keyword"),
        ("", "no keyword"),
        ("A SubClassOf " + "not " * 5000 + "B", "nested over 128"),
        ("A SubClassOf " + "(" * 5000 + "B", "nested over 128"),
    ],
    ids=lambda value: value[:30],
)
def test_a_bad_axiom_is_refused_with_the_reason(typed, complaint):
    with pytest.raises(InputError) as refusal:
        parse_axiom(typed, NAMES.resolve)
    assert complaint in str(refusal.value)


def test_garbled_axioms_raise_nothing_but_input_errors():
    chance, refused = random.Random(0), 0
    for axiom in random_axioms(0, 1000):
        text = manchester(axiom, NAMES.of)
        cut = chance.randrange(len(text))
        try:
            parse_axiom(text[:cut] + chance.choice(["", *"(){}[],'\"<>?:#\\"]), NAMES.resolve)
        except InputError:
            refused += 1
    assert refused > 500

import pytest

from ontodebug_py.files.syntaxes.manchester_syntax.typed import parse_axiom
from ontodebug_py.owl.terms import Kind, literal, make
from ontodebug_py.owl.wording.functional import functional
from ontodebug_py.owl.wording.manchester import manchester
from tests.owl.random_axioms import random_axioms
from tests.owl.written import axiom, names_in

LINES = {
    "SubClassOf(:A ObjectIntersectionOf(:B ObjectSomeValuesFrom(:r ObjectUnionOf(:C :D))))": (
        "A SubClassOf B and (r some (C or D))"
    ),
    "SubClassOf(owl:Thing ObjectMaxCardinality(1 ObjectInverseOf(:r)))": (
        "Thing SubClassOf inverse (r) max 1"
    ),
    "SubClassOf(ObjectComplementOf(:A) ObjectOneOf(:a :b))": "not A SubClassOf {a, b}",
    "DisjointClasses(:A :B)": "A DisjointWith B",
    "DisjointClasses(:A :B :C)": "DisjointClasses: A, B, C",
    "DisjointUnion(:A :B :C)": "A DisjointUnionOf B, C",
    "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t)": "r o s SubPropertyOf t",
    "FunctionalDataProperty(:p)": "Functional: p",
    "ClassAssertion(:A _:x)": "_:x Type A",
    'DataPropertyAssertion(:p :a "3"^^xsd:integer)': "a p 3",
    'DataPropertyAssertion(:p :a "3"^^xsd:decimal)': 'a p "3"^^xsd:decimal',
    'DataPropertyAssertion(:p :a "chat"@fr)': 'a p "chat"@fr',
    "NegativeObjectPropertyAssertion(:r :a :b)": "not (a r b)",
    "HasKey(:A (:r) (:p))": "A HasKey p, r",
    'DatatypeDefinition(:D DatatypeRestriction(xsd:integer xsd:minExclusive "3"^^xsd:integer))': (
        "D EquivalentTo xsd:integer[> 3]"
    ),
    "DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head(ClassAtom(:B Variable(:x))))": (
        "Rule: A(?x) -> B(?x)"
    ),
    "DLSafeRule(Body(SameIndividualAtom(Variable(:x) Variable(farm:x))) Head())": (
        "Rule: SameAs(?<http://example.org/zoo#x>, ?<http://example.org/farm#x>) ->"
    ),
}


@pytest.mark.parametrize(("text", "line"), LINES.items())
def test_axioms_take_the_forms_of_protege(text, line):
    assert manchester(axiom(text), names_in(text).of) == line


@pytest.mark.parametrize("seed", range(5))
def test_every_line_reads_back_as_its_axiom(seed):
    axioms = random_axioms(seed, 150)
    names = names_in(" ".join(map(functional, axioms)))
    for each in axioms:
        assert parse_axiom(manchester(each, names.of), names.resolve) == each


def test_a_literal_stays_on_one_line_and_reads_back():
    text = 'DataPropertyAssertion(:p :a "")'
    names = names_in(text)
    fact = make(Kind.DATA_ASSERTION, *axiom(text).args[:2], literal('"\n\x1b[2J\\u0041'))
    line = manchester(fact, names.of)
    assert line == r'a p "\"\u000a\u001b[2J\\u0041"'
    assert parse_axiom(line, names.resolve) == fact

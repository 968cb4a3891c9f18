"""Each complete reasoner, behind the rewriting, against OWL's definitions."""

import pytest

from ontodebug_py.errors import UndecidedError
from ontodebug_py.owl.terms import THING
from ontodebug_py.progress import SILENT
from ontodebug_py.reasoners.complete import JavaReasoner, RefusedError
from ontodebug_py.reasoners.owlready import OwlreadyReasoner
from tests.owl.written import axiom
from tests.reasoners.finite_models import has_model
from tests.reasoners.random_questions import VALUES, Questions

BOTH = pytest.mark.parametrize("name", ["hermit", "pellet"])
X, Y, U, V, W = (f"Variable(:{name})" for name in "xyuvw")
ONE, TWO, NINE = (f'"{n}"^^xsd:integer' for n in (1, 2, 9))
EMPTY, CLASH = "SubClassOf(:A owl:Nothing)", "SubClassOf(owl:Thing owl:Nothing)"


def axioms(text):
    return [axiom(part) for part in text.split(";") if part.strip()]


def within(datatype, facets):
    return f"DatatypeRestriction({datatype} {facets})"


def rule(body, head=""):
    return f"DLSafeRule(Body({body}) Head({head}))"


def value(prop, subject, end):
    return f"DataPropertyAtom({prop} {subject} {end})"


def built_in(name, *arguments):
    return f"BuiltInAtom(swrlb:{name} {' '.join(arguments)})"


def between(low, high):
    return within(
        "xsd:int", f'xsd:minInclusive "{low}"^^xsd:int xsd:maxInclusive "{high}"^^xsd:int'
    )


BOOLEANS = "; ".join(
    f"ClassAssertion(DataSomeValuesFrom(:p xsd:boolean) {name})" for name in (":a", ":b", ":c")
)
SIGNED_ZERO = within("xsd:string", 'xsd:pattern "[+-]0"')
COUNTER = rule(f"{value(':p', X, U)} {built_in('add', V, U, ONE)}", value(":p", X, V))
# What is stated, a last axiom, and what follows with that axiom but not without it.
CASES = {
    "a float is no double": (
        "DataPropertyRange(:p xsd:double)",
        'SubClassOf(:A DataHasValue(:p "1.5"^^xsd:float))',
        EMPTY,
    ),
    "a pattern leaves few texts": (
        f"DataPropertyRange(:p {SIGNED_ZERO});SubClassOf(:A DataMinCardinality(2 :p))",
        'SubClassOf(:A DataAllValuesFrom(:p DataComplementOf(DataOneOf("-0"))))',
        EMPTY,
    ),
    "the zone is part of a time": (
        "FunctionalDataProperty(:p);"
        'DataPropertyAssertion(:p :a "1999-12-31T24:00:00Z"^^xsd:dateTime);'
        'DataPropertyAssertion(:p :a "2000-01-01T00:00:00.000000Z"^^xsd:dateTime)',
        'DataPropertyAssertion(:p :a "2000-01-01T01:00:00+01:00"^^xsd:dateTime)',
        CLASH,
    ),
    "a tagged text is no string": (
        'DataPropertyRange(:p rdf:langString); DataPropertyAssertion(:p :a "chat"@fr)',
        'DataPropertyAssertion(:p :a "chat")',
        CLASH,
    ),
    "two intervals end alike": (
        f"SubClassOf(:A DataSomeValuesFrom(:p {between(0, 1)}));"
        f"DataPropertyRange(:p DataComplementOf({between(0, 0)}))",
        f"DataPropertyRange(:p DataComplementOf({between(1, 1)}))",
        EMPTY,
    ),
    "a goal has a union of its own": (
        f"ClassAssertion(DataSomeValuesFrom(:p {between(1, 2)}) :a);"
        f"NegativeDataPropertyAssertion(:p :a {ONE});"
        f"SubClassOf(:A DataSomeValuesFrom(:p {between(2, 9)}))",
        "DataPropertyRange(:p :Small); DatatypeDefinition(:Small " + between(1, 2) + ")",
        f"DataPropertyRange(:p {between(1, 2)})",
    ),
    "two spellings of one class": (
        f"SubClassOf(:A DataHasValue(:p {ONE}))",
        f'DisjointClasses(:B DataHasValue(:p {ONE}) DataHasValue(:p "1.0"^^xsd:decimal))',
        EMPTY,
    ),
    "all values of a property are another's": (
        f"DataPropertyAssertion(:q :a {ONE}); DataPropertyDomain(:p ObjectOneOf(:a))",
        f"DataPropertyRange(:p DataOneOf({ONE}))",
        "SubDataPropertyOf(:p :q)",
    ),
    "a transitive property under an inverse": (
        "SubObjectPropertyOf(:r :s); SubObjectPropertyOf(ObjectInverseOf(:s) :t);"
        "SubClassOf(:A ObjectSomeValuesFrom(ObjectInverseOf(:r) "
        "ObjectSomeValuesFrom(ObjectInverseOf(:r) :B)))",
        "TransitiveObjectProperty(:r)",
        "SubClassOf(:A ObjectSomeValuesFrom(ObjectInverseOf(:s) :B))",
    ),
    "the top property reaches a fact": (
        "SubClassOf(:B ObjectAllValuesFrom(owl:topObjectProperty ObjectComplementOf(:A)))",
        "ClassAssertion(:B _:b)",
        EMPTY,
    ),
    "a loop is denied": (
        "ReflexiveObjectProperty(:r); SubClassOf(ObjectHasSelf(:r) :B)",
        "DisjointClasses(:A :B)",
        EMPTY,
    ),
    "a key on a union": (
        f"HasKey(ObjectUnionOf(:A :B) () (:p)); ClassAssertion(:A :a); ClassAssertion(:B :b);"
        f"DataPropertyAssertion(:p :a {ONE}); DataPropertyAssertion(:p :b {TWO})",
        'DataPropertyAssertion(:p :b "1.0"^^xsd:decimal)',
        "SameIndividual(:a :b)",
    ),
    "a key with too few values": (
        f"HasKey(owl:Thing () (:p)); DifferentIndividuals(:a :b); {BOOLEANS}",
        "DifferentIndividuals(:a :b :c)",
        CLASH,
    ),
    "a key of a subclass": ("HasKey(:A (:r) (:p))", "SubClassOf(:B :A)", "HasKey(:B (:r) (:p :q))"),
    "an empty head binds only names": (
        f"{rule(f'ClassAtom(:A {X})')}; ClassAssertion(:A _:b); ClassAssertion(:B :a)",
        "SameIndividual(:a _:b)",
        CLASH,
    ),
    "a rule binds no goal": (
        f"{rule(f'ObjectPropertyAtom(:r {X} {Y})')}; ClassAssertion(:B :a)",
        "ObjectPropertyDomain(:r ObjectOneOf(:a))",
        "AsymmetricObjectProperty(:r)",
    ),
    "a rule over a path through the unnamed": (
        f"{rule(f'ObjectPropertyAtom(:r {X} {Y})', f'ObjectPropertyAtom(:s {Y} {X})')};"
        "ClassAssertion(ObjectSomeValuesFrom(:r ObjectHasValue(:r :b)) :a)",
        "TransitiveObjectProperty(:r)",
        "ObjectPropertyAssertion(:s :b :a)",
    ),
    "a comparison with a value that is not stated": (
        rule(f"{value(':p', X, U)} {built_in('greaterThan', U, TWO)}", f"ClassAtom(:A {X})")
        + f"; ClassAssertion(DataSomeValuesFrom(:p {between(2, 9)}) :a)",
        f"NegativeDataPropertyAssertion(:p :a {TWO})",
        "ClassAssertion(:A :a)",
    ),
    "arithmetic on two names of one thing": (
        rule(
            f"{value(':p', X, U)} {value(':q', X, V)} {built_in('multiply', W, U, V)}",
            value(":product", X, W),
        )
        + f"; DataPropertyAssertion(:p :a {TWO}); DataPropertyAssertion(:q :b {NINE})",
        "SameIndividual(:a :b)",
        'DataPropertyAssertion(:product :a "18"^^xsd:integer)',
    ),
    "a count that ends": (
        COUNTER.replace("Body(", f"Body({built_in('lessThan', U, NINE)} ")
        + '; DataPropertyAssertion(:p :a "20"^^xsd:integer)',
        f"DataPropertyAssertion(:p :a {ONE})",
        f"DataPropertyAssertion(:p :a {NINE})",
    ),
}


@BOTH
@pytest.mark.parametrize("case", CASES)
def test_a_statement_follows_just_when_it_should(name, case):
    stated, last, statement = map(axioms, CASES[case])
    reasoner = JavaReasoner(name, SILENT)
    assert reasoner.refuted(stated, statement) == []
    assert reasoner.refuted(stated + last, statement) == (
        [THING] if statement == axioms(CLASH) else statement
    )


@pytest.mark.parametrize("case", ["a key on a union", "a rule over a path through the unnamed"])
def test_owlready2_is_given_the_same(case):
    stated, last, statement = map(axioms, CASES[case])
    goals = [*statement, *axioms(EMPTY)]
    assert OwlreadyReasoner(SILENT).refuted(stated + last, goals) == statement


@pytest.mark.parametrize(
    ("topic", "count"),
    [
        ("data", 60),
        ("chains", 60),
        ("top", 60),
        ("rules", 50),
        ("built-ins", 12),
        ("statements", 50),
    ],
)
def test_a_goal_is_refuted_exactly_when_it_has_no_model(topic, count):
    outcomes = []
    for seed in range(count):
        stated, goal = Questions(seed, topic).question()
        gaps = []
        refuted = bool(JavaReasoner("hermit", SILENT, warn=gaps.append).refuted(stated, [goal]))
        sizes = (1, 2, 3) if refuted else (2, 1, 3, 4, 6)
        if refuted or not gaps:
            assert any(has_model(stated, goal, size, VALUES) for size in sizes) != refuted, seed
            outcomes.append(refuted)
        if topic != "statements":  # Pellet can take long over keys with several properties.
            by_pellet = JavaReasoner("pellet", SILENT, warn=gaps.append).refuted(stated, [goal])
            assert bool(by_pellet) == refuted or (gaps and not by_pellet), seed
    assert min(outcomes.count(True), outcomes.count(False)) > count // 8


def test_a_rule_that_counts_for_ever_is_admitted_to_be_incomplete(monkeypatch):
    monkeypatch.setattr(
        "ontodebug_py.reasoners.rewriting.asking._GROUNDINGS", [(4, True), (9, False)]
    )
    stated, gaps = axioms(f"{COUNTER}; DataPropertyAssertion(:p :a {ONE})"), []
    assert JavaReasoner("hermit", SILENT, warn=gaps.append).refuted(stated, []) == []
    assert [gap.code for gap in gaps] == ["incomplete-rule"]
    with pytest.raises(UndecidedError, match="ever new values"):
        JavaReasoner("hermit", SILENT).refuted(stated, [])
    bounded = [*stated, axiom(f"DataPropertyRange(:p {between(0, 8)})")]
    assert JavaReasoner("hermit", SILENT).refuted(bounded, []) == [THING]


def test_pellet_admits_a_rule_too_large_to_spell_out(monkeypatch):
    monkeypatch.setattr("ontodebug_py.reasoners.rewriting.schemas._MOST_INSTANCES", 1)
    stated, gaps = axioms("HasKey(:A (:r) ()); ObjectPropertyAssertion(:r :a :b)"), []
    assert JavaReasoner("pellet", SILENT, warn=gaps.append).refuted(stated, []) == []
    assert [gap.code for gap in gaps] == ["incomplete-rule"]


@BOTH
def test_an_unknown_datatype_could_hold_any_value(name):
    stated = axioms(
        f"DataPropertyRange(:p :money); DataPropertyAssertion(:p :a {ONE});"
        'DataPropertyAssertion(:p :a "1"^^:coin); FunctionalDataProperty(:p)'
    )
    gaps, priced = [], axioms("ClassAssertion(DataSomeValuesFrom(:p :money) :a)")
    assert JavaReasoner(name, SILENT).refuted(stated, []) == []
    found = JavaReasoner(name, SILENT, warn=gaps.append).refuted(stated, priced)
    expected = (priced, []) if name == "hermit" else ([], ["unchecked-literal"])
    assert (found, [gap.code for gap in gaps]) == expected


@BOTH
@pytest.mark.parametrize(
    ("stated", "goal"),
    [
        ("TransitiveObjectProperty(:r)", "SubClassOf(:A ObjectMinCardinality(2 :r))"),
        ("", "SubClassOf(:A DataSomeValuesFrom(owl:topDataProperty xsd:int))"),
        ("", 'DataPropertyAssertion(:p :a "many"^^xsd:integer)'),
        ("", f"DataPropertyRange(:p {within('xsd:int', f'xsd:length {ONE}')})"),
    ],
)
def test_a_statement_that_cannot_be_decided_is_refused(name, stated, goal):
    with pytest.raises(RefusedError):
        JavaReasoner(name, SILENT).refuted(axioms(stated), axioms(goal))

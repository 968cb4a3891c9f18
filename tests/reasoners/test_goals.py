"""Statements as goals, and the modules that they are decided on."""

from itertools import islice

import pytest

from ontodebug_py.errors import InputError
from ontodebug_py.owl.modules import Modules
from ontodebug_py.owl.rolling import rolled_up
from ontodebug_py.owl.terms import THING, Kind, Term, owl_class
from ontodebug_py.progress import SILENT
from ontodebug_py.reasoners.complete import JavaReasoner
from ontodebug_py.reasoners.goals import each_counterexample
from tests.reasoners.random_questions import Questions
from tests.reasoners.test_rewriting import EMPTY, X, axioms, rule

HERMIT = JavaReasoner("hermit", SILENT)
ANYWHERE = "ObjectSomeValuesFrom(owl:topObjectProperty"


@pytest.mark.parametrize("kind", [Kind.DISJOINT_CLASSES, Kind.DIFFERENT_INDIVIDUALS])
def test_counterexamples_come_one_by_one(kind):
    members = tuple(owl_class(f"urn:{n}") for n in range(100_000))
    assert len(list(islice(each_counterexample(Term(kind, members)), 3))) == 3


@pytest.mark.parametrize(
    ("needed", "idle", "statement"),
    [
        (f"ClassAssertion(ObjectComplementOf({ANYWHERE} :A)) :a)", "", EMPTY),
        (f"ClassAssertion(:B :a); DisjointClasses({ANYWHERE} :A) {ANYWHERE} :B))", "", EMPTY),
        ("HasKey(:A () (:p)); SubClassOf(:B :A)", "HasKey(:A () (:q))", "HasKey(:B () (:p))"),
        (
            "SubClassOf(:A owl:Nothing)",
            "ClassAssertion(:B :a); SubObjectPropertyOf(:r owl:topObjectProperty);"
            f"SubClassOf(:C {ANYWHERE} :A))",
            EMPTY,
        ),
        (
            "ClassAssertion(:B :a);" + rule(f"ClassAtom(:B {X})", f"ClassAtom(:C {X})"),
            rule(f"ClassAtom(:B {X}) ObjectPropertyAtom(:r {X} {X})"),
            "ClassAssertion(:C :a)",
        ),
    ],
)
def test_a_module_holds_what_a_statement_needs_and_not_what_is_idle(needed, idle, statement):
    everything = axioms(f"{needed}; {idle}")
    module = Modules(everything).extract(axioms(statement), set(everything), consistent=True)
    assert module == set(axioms(needed))


def test_a_rule_binds_a_name_that_only_an_idle_axiom_has():
    stated = axioms(f"{rule(f'ClassAtom(owl:Thing {X})')}; SubClassOf(:B ObjectHasValue(:r :a))")
    assert Modules(stated).extract([], set(stated)) == set(stated)


@pytest.mark.parametrize("topic", ["top", "rules", "statements"])
def test_a_module_refutes_what_the_whole_refutes(topic):
    for seed in range(80):
        stated, goal = Questions(seed, topic).question()
        truth = HERMIT.refuted(stated, [goal])
        module = Modules(stated).extract([goal], set(stated), consistent=truth != [THING])
        assert HERMIT.refuted(sorted(module), [goal]) == truth, seed


def test_blank_nodes_that_form_a_tree_become_one_statement():
    own = "ClassAssertion(:A _:given)"
    stated = axioms(
        f"{own}; ObjectPropertyAssertion(:r _:x _:y); ObjectPropertyAssertion(:s _:given _:y);"
        'DataPropertyAssertion(:p _:x "a"); DifferentIndividuals(_:y :a)'
    )
    assert rolled_up(stated, {"given"}) == axioms(
        f'{own}; SubClassOf(owl:Thing {ANYWHERE} ObjectIntersectionOf(DataHasValue(:p "a") '
        "ObjectSomeValuesFrom(:r ObjectIntersectionOf(ObjectComplementOf(ObjectOneOf(:a)) "
        "ObjectHasValue(ObjectInverseOf(:s) _:given))))))"
    )


@pytest.mark.parametrize(
    "text",
    [
        "ObjectPropertyAssertion(:r _:x _:y); ObjectPropertyAssertion(:s _:x _:y)",
        "NegativeObjectPropertyAssertion(:r _:x _:y)",
        "SubClassOf(:A ObjectHasValue(:r _:x))",
    ],
)
def test_other_blank_nodes_are_refused(text):
    with pytest.raises(InputError, match="form a tree"):
        rolled_up(axioms(text))

"""Statements as goals, and the modules that they are decided on."""

import random
from itertools import islice

import pytest

from ontodebug_py.owl.modules import Modules
from ontodebug_py.owl.rolling import rolled_up
from ontodebug_py.owl.terms import THING, Kind, Term, make, owl_class
from ontodebug_py.progress import SILENT
from ontodebug_py.reasoners.checker import OwlChecker
from ontodebug_py.reasoners.complete import JavaReasoner
from ontodebug_py.reasoners.goals import each_counterexample
from ontodebug_py.reasoners.pairs import unsaid
from ontodebug_py.reasoners.prover import Effort, Prover
from tests.reasoners.random_questions import Questions
from tests.reasoners.test_rewriting import EMPTY, X, axioms, rule

HERMIT = JavaReasoner("hermit", SILENT)
ANYWHERE = "ObjectSomeValuesFrom(owl:topObjectProperty"


@pytest.mark.parametrize("kind", [Kind.DISJOINT_CLASSES, Kind.DIFFERENT_INDIVIDUALS])
def test_counterexamples_come_one_by_one(kind):
    members = tuple(owl_class(f"urn:{n}") for n in range(100_000))
    assert len(list(islice(each_counterexample(Term(kind, members)), 3))) == 3


def test_of_a_long_list_only_the_pairs_that_nothing_states_are_left():
    first, second, *others = members = [owl_class(f"urn:{n:04}") for n in range(5_000)]
    stated = [make(Kind.DISJOINT_CLASSES, second, *others), make(Kind.SUB_CLASS_OF, first, second)]
    used, goals = unsaid(make(Kind.DISJOINT_CLASSES, *members), stated)
    assert (set(used), list(goals)) == (set(stated), [make(Kind.AND, first, second)])
    assert list(unsaid(make(Kind.DISJOINT_CLASSES, *others), stated)[1]) == []


@pytest.mark.parametrize(
    "kind", [Kind.DISJOINT_CLASSES, Kind.EQUIVALENT_CLASSES, Kind.DISJOINT_UNION]
)
def test_a_list_follows_just_when_all_its_counterexamples_fail(kind, monkeypatch):
    monkeypatch.setattr("ontodebug_py.owl.lists._LONGEST_IN_PAIRS", 2)
    classes, outcomes = [owl_class(f"urn:{n}") for n in range(6)], set()
    for seed in range(100):
        chance = random.Random(seed)
        entries = [*classes, make(Kind.OR, *chance.sample(classes, 2))]
        kinds = chance.choices([kind, Kind.SUB_CLASS_OF, Kind.DISJOINT_CLASSES], [3, 2, 1], k=3)
        sizes = [2 if one is Kind.SUB_CLASS_OF else chance.randint(3, 5) for one in kinds]
        stated = frozenset(
            make(one, chance.choice(classes), *chance.sample(entries, size - 1))
            for one, size in zip(kinds, sizes, strict=True)
        )
        statement = make(kind, *chance.sample(classes, 4))
        goals = list(dict.fromkeys(each_counterexample(statement)))
        prover = Prover(HERMIT, SILENT)
        prover.register(sorted(stated))
        if (refuted := HERMIT.refuted(sorted(stated), goals)) != [THING]:
            found = OwlChecker(prover, (), True).faults(stated, (), [statement], Effort.ANY)
            assert bool(found) == (refuted == goals), seed
            assert all(HERMIT.refuted(one.support, goals) == goals for one in found), seed
            outcomes.add(bool(found))
    assert outcomes == {True, False}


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
    (meant,) = axioms(
        f'SubClassOf(owl:Thing {ANYWHERE} ObjectIntersectionOf(DataHasValue(:p "a") '
        "ObjectSomeValuesFrom(:r ObjectIntersectionOf(ObjectComplementOf(ObjectOneOf(:a)) "
        "ObjectHasValue(ObjectInverseOf(:s) _:given))))))"
    )
    assert rolled_up(stated, {"given"}) == dict.fromkeys(stated[1:], meant)


@pytest.mark.parametrize(
    "text",
    [
        "ObjectPropertyAssertion(:r _:x _:y); ObjectPropertyAssertion(:s _:x _:y)",
        "NegativeObjectPropertyAssertion(:r _:x _:y)",
        "SubClassOf(:A ObjectHasValue(:r _:x))",
    ],
)
def test_other_blank_nodes_have_no_meaning_as_a_class(text):
    assert rolled_up(axioms(text)) == dict.fromkeys(axioms(text))

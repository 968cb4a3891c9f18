"""The tracer against HermiT: its proofs are proofs, and its models are models."""

import pytest

from ontodebug_py.files.syntaxes.functional_syntax import parse_axiom
from ontodebug_py.owl.terms import THING, owl_class
from ontodebug_py.progress import SILENT
from ontodebug_py.reasoners.complete import JavaReasoner
from ontodebug_py.reasoners.tracer.rules import Vocabulary
from ontodebug_py.reasoners.tracer.trace import Trace, clash_proof
from tests.reasoners.random_ontologies import CLASSES, Generator

HERMIT = JavaReasoner("hermit", SILENT)
A = owl_class("http://example.org/A")


def axioms(text):
    return [parse_axiom(line, {"": "http://example.org/"}) for line in text.split(";")]


@pytest.mark.parametrize("split", [False, True])
@pytest.mark.parametrize("batch", range(4))
def test_every_verdict_on_random_ontologies_is_hermits(batch, split):
    refuted = satisfied = 0
    for seed in range(100 * batch, 100 * batch + 100):
        ontology = Generator(seed).ontology(12)
        trace = Trace(Vocabulary(), ontology, CLASSES)
        if split:
            trace.split()
        for clash in trace.clashes:
            assert HERMIT.refuted(clash_proof(clash).axioms, [THING]) == [THING], seed
        for goal in trace.refuted:
            assert HERMIT.refuted(trace.proof(goal).axioms, [goal]), seed
        truth, models = HERMIT.refuted(ontology, CLASSES), trace.satisfied()
        assert models.isdisjoint(truth), seed
        refuted, satisfied = refuted + len(trace.refuted), satisfied + len(models)
    assert refuted > 30
    assert satisfied > 200


def test_el_ontologies_are_always_decided():
    for seed in range(300):
        ontology = Generator(seed, features=["chain"]).ontology(14)
        trace = Trace(Vocabulary(), ontology, CLASSES)
        assert trace.clashes or trace.satisfied() - {THING} == set(CLASSES) - set(trace.refuted)


CLASHES = {
    "range": "SubClassOf(:A ObjectSomeValuesFrom(:r :B)); ObjectPropertyRange(:r :C);"
    "DisjointClasses(:B :C :D)",
    "inverse": "SubClassOf(:A ObjectSomeValuesFrom(:r :B)); InverseObjectProperties(:r :s);"
    "SubClassOf(:B ObjectAllValuesFrom(:s :C)); DisjointClasses(:A :C)",
    "transitive": "SubClassOf(:A ObjectSomeValuesFrom(:r ObjectSomeValuesFrom(:r :B)));"
    "TransitiveObjectProperty(:r); SubClassOf(:A ObjectAllValuesFrom(:r ObjectComplementOf(:B)))",
    "chain": "SubClassOf(:A ObjectSomeValuesFrom(:r ObjectSomeValuesFrom(:s :B)));"
    "SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t); ObjectPropertyDomain(:t :C);"
    "DisjointClasses(:A :C)",
    "siblings merge": "SubClassOf(:A ObjectSomeValuesFrom(:r :B)); FunctionalObjectProperty(:r);"
    "SubClassOf(:A ObjectSomeValuesFrom(:r :C)); DisjointClasses(:B :C)",
    "parent merges": "SubClassOf(:A ObjectSomeValuesFrom(:r :B)); DisjointClasses(:A :C);"
    "SubClassOf(:B ObjectSomeValuesFrom(ObjectInverseOf(:r) :C));"
    "InverseFunctionalObjectProperty(:r)",
    "counting": "SubClassOf(:A ObjectMinCardinality(3 :r :B));"
    "SubClassOf(:A ObjectMaxCardinality(2 :r))",
    "cases": "SubClassOf(:A ObjectUnionOf(:B :C)); SubClassOf(:B :D); SubClassOf(:C :D);"
    "DisjointClasses(:A :D)",
    "data": 'SubClassOf(:A DataHasValue(:p "x")); DataPropertyRange(:p xsd:integer)',
    "nominal": "SubClassOf(:A ObjectHasValue(:r :b)); ObjectPropertyRange(:r :B);"
    "ClassAssertion(ObjectComplementOf(:B) :b)",
}


@pytest.mark.parametrize("text", CLASHES.values(), ids=CLASHES)
def test_the_proof_holds_just_the_axioms_at_fault(text):
    needed = axioms(text)
    noise = axioms("SubClassOf(:A :X); SubClassOf(:X ObjectSomeValuesFrom(:u :Y))")
    trace = Trace(Vocabulary(), noise + needed, [A])
    trace.split()
    assert set(trace.proof(A).axioms) == set(needed)
    for omitted in needed:
        rest = Trace(Vocabulary(), [axiom for axiom in needed if axiom != omitted], [A])
        rest.split()
        assert rest.satisfied() == {A, THING}


@pytest.mark.parametrize(
    "text",
    [
        "SubClassOf(:A ObjectHasSelf(:r)); IrreflexiveObjectProperty(:r)",
        "SubClassOf(:A DataMinCardinality(3 :p xsd:boolean))",
        "SubClassOf(:A ObjectMinCardinality(2 :r ObjectOneOf(:b)))",
    ],
)
def test_what_it_cannot_refute_is_not_called_satisfiable(text):
    trace = Trace(Vocabulary(), axioms(text), [A])
    trace.split()
    assert HERMIT.refuted(axioms(text), [A]) == [A]
    assert A not in trace.satisfied()


def test_a_proof_may_be_thousands_of_links_deep():
    links = [f"SubClassOf(:N{n} ObjectSomeValuesFrom(:r :N{n + 1}))" for n in range(3000)]
    chain = axioms(";".join(["SubClassOf(:A :N0)", *links, "SubClassOf(:N3000 owl:Nothing)"]))
    assert set(Trace(Vocabulary(), chain, [A]).proof(A).axioms) == set(chain)

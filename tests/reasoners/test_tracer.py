"""The tracer against HermiT: its proofs are proofs, and its models are models."""

import pytest

from ontodebug_py.files.syntaxes.functional_syntax import parse_axiom
from ontodebug_py.owl.terms import owl_class
from ontodebug_py.reasoners.tracer.axioms import Compiler
from ontodebug_py.reasoners.tracer.trace import Trace
from tests.reasoners.comparison import compared
from tests.reasoners.random_ontologies import CLASSES, Generator
from tests.reasoners.todays_ontologies import THEMES

A = owl_class("http://example.org/A")


def axioms(text):
    lines = filter(str.strip, text.split(";"))
    return [parse_axiom(line, {"": "http://example.org/"}) for line in lines]


def finished(ontology, goals=(A,)):
    trace = Trace(Compiler(), ontology, goals)
    trace.finish()
    return trace


@pytest.mark.parametrize("theme", [None, *THEMES])
def test_every_verdict_on_random_ontologies_is_hermits(theme):
    tally, wrong = compared(range(80 if theme else 300), theme)
    assert wrong == {}
    assert tally["refuted"] + tally["inconsistent"] > 15
    assert tally["satisfied"] > 150
    assert tally["open"] < tally["satisfied"] / 8


def test_el_ontologies_are_always_decided():
    for seed in range(300):
        trace = finished(Generator(seed, features=["chain"]).ontology(14), CLASSES)
        assert trace.clashes or not trace.open


def test_a_proof_may_be_thousands_of_links_deep():
    links = [f"SubClassOf(:N{n} ObjectSomeValuesFrom(:r :N{n + 1}))" for n in range(3000)]
    chain = axioms(";".join(["SubClassOf(:A :N0)", *links, "SubClassOf(:N3000 owl:Nothing)"]))
    assert set(Trace(Compiler(), chain, [A]).proof(A)()) == set(chain)

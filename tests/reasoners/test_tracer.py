"""The tracer against HermiT: its proofs are proofs, and its models are models."""

import pytest

from ontodebug_py.files.syntaxes.functional_syntax import parse_axiom
from ontodebug_py.owl.terms import THING, owl_class
from ontodebug_py.progress import SILENT
from ontodebug_py.reasoners.prover import Prover
from ontodebug_py.reasoners.tracer import roots, trace
from ontodebug_py.reasoners.tracer.axioms import Compiler
from ontodebug_py.reasoners.tracer.trace import Trace
from tests.reasoners.comparison import HERMIT, compared
from tests.reasoners.random_ontologies import CLASSES, Generator
from tests.reasoners.todays_ontologies import THEMES

A = owl_class("http://example.org/A")


def axioms(text):
    lines = filter(str.strip, text.split(";"))
    return [parse_axiom(line, {"": "http://example.org/"}) for line in lines]


def finished(ontology, goals=(A,)):
    found = Trace(Compiler(), ontology, goals)
    found.finish()
    return found


@pytest.mark.parametrize("theme", [None, *THEMES])
def test_every_verdict_on_random_ontologies_is_hermits(theme):
    tally, wrong = compared(range(80 if theme else 300), theme)
    assert wrong == {}
    assert tally["refuted"] + tally["inconsistent"] > 15
    assert tally["satisfied"] > 150
    assert tally["open"] < tally["satisfied"] / 8


def test_el_ontologies_are_always_decided():
    for seed in range(300):
        found = finished(Generator(seed, features=["chain"]).ontology(14), CLASSES)
        assert found.clashes or not found.open


def test_stand_ins_and_batches_settle_what_a_context_for_each_goal_does(monkeypatch):
    def verdicts(ontology):
        *_, (found, undecided) = Prover(HERMIT, SILENT).stages(
            ontology, [THING, *CLASSES], quick=False
        )
        return {one.goal for one in found}, undecided

    ontologies = [
        Generator(seed, ["chain", "inverse"]).ontology(4 + seed % 8) for seed in range(300)
    ]
    plain = list(map(verdicts, ontologies))
    monkeypatch.setattr(roots, "_FEW_GOALS", 0)
    assert list(map(verdicts, ontologies)) == plain
    monkeypatch.setattr(trace, "_MANY_GOALS", 0)
    monkeypatch.setattr(trace, "_BATCH", 2)
    assert list(map(verdicts, ontologies)) == plain


@pytest.mark.parametrize("top", ["owl:Nothing", ":Top"])
def test_the_work_on_a_comb_of_classes_follows_its_size(top):
    def work(size):
        spine = [f"SubClassOf(:N{n + 1} :N{n}); SubClassOf(:L{n} :N{n})" for n in range(size)]
        comb = axioms(";".join([*spine, f"SubClassOf(:N0 {top})"]))
        found = finished(comb, [axiom.args[0] for axiom in comb])
        assert (found.open, len(found.refuted)) == ([], len(comb) if top == "owl:Nothing" else 0)
        return found._run.work

    assert work(2000) < 15 * work(200)


def test_a_proof_may_be_thousands_of_links_deep():
    links = [f"SubClassOf(:N{n} ObjectSomeValuesFrom(:r :N{n + 1}))" for n in range(3000)]
    chain = axioms(";".join(["SubClassOf(:A :N0)", *links, "SubClassOf(:N3000 owl:Nothing)"]))
    assert set(Trace(Compiler(), chain, [A]).proof(A)()) == set(chain)

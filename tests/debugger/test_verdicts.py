"""The default engine on what the Java reasoners misjudge, from the verdict to the repair."""

import pytest

import ontodebug_py as od
from ontodebug_py.debugger.repair.verification import remaining_fault
from tests.debugger.samples import CHAIN, codes, written
from tests.reasoners.test_rewriting import CASES


@pytest.mark.parametrize("case", CASES)
def test_a_statement_follows_just_when_it_should_and_can_be_repaired(tmp_path, case):
    stated, last, statement = (text.replace(";", " ") for text in CASES[case])
    sound = od.load(written(tmp_path, stated), not_entailed=statement, require="consistent")
    assert (sound.check().ok, sound.partial) == (True, False)
    path = written(tmp_path, f"{stated} {last}")
    problem = od.load(path, not_entailed=statement, require="consistent")
    assert not problem.check().ok
    (repaired,) = problem.repair(problem.diagnoses(1)[0]).save()
    assert od.load(repaired.path, not_entailed=statement, require="consistent").check().ok


@pytest.mark.parametrize("reasoner", ["auto", "hermit"])
def test_a_blank_node_of_a_statement_stands_for_something(tmp_path, reasoner):
    stated = "ClassAssertion(ObjectSomeValuesFrom(:r :B) :a) ClassAssertion(:C _:own)"
    path, link = written(tmp_path, stated), "ObjectPropertyAssertion(:r :a _:x)"

    def following(*statements):
        wanted = od.load(path, entailed=statements, reasoner=reasoner).check().missing
        unwanted = od.load(path, not_entailed=statements, reasoner=reasoner).check().unwanted
        assert len(wanted) + len(unwanted) == len(statements)
        return len(unwanted)

    assert following(link, "ClassAssertion(:B _:x)") == 2
    assert following(link, "ClassAssertion(:C _:x)") == 0
    assert following("ClassAssertion(:C _:x)", "ClassAssertion(:B _:own)") == 1
    (conflict,) = od.load(path, reasoner=reasoner).conflicts(entailment=link)
    assert [axiom.text for axiom in conflict.axioms] == ["a Type r some B"]


@pytest.mark.parametrize(
    "statement",
    ["SubClassOf(:A ObjectHasValue(:r _:x))", "DLSafeRule(Body(ClassAtom(:A :a)) Head())"],
)
def test_a_statement_that_is_not_decided_makes_the_verdict_partial(tmp_path, statement):
    problem = od.load(written(tmp_path, "SubClassOf(:A :B)"), not_entailed=statement)
    assert (problem.partial, codes(problem)) == (True, ["undecided-statement"])


def test_a_change_that_says_more_is_searched_for_further_faults(tmp_path):
    problem = od.load(written(tmp_path, f"{CHAIN} SubClassOf(:E :B)"))
    old, new = (problem.axiom(text)._term for text in ("A DisjointWith D", "E DisjointWith D"))
    changed = problem._engine.axioms - {old} | {new}
    assert remaining_fault(problem._engine, changed, (), ()) == "E would be unsatisfiable"

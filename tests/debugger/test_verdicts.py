"""The default engine on what the Java reasoners misjudge, from the verdict to the repair."""

import pytest

import ontodebug_py as od
from ontodebug_py.debugger.repair.verification import remaining_fault
from tests.debugger.samples import CHAIN, written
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


def test_a_change_that_says_more_is_searched_for_further_faults(tmp_path):
    problem = od.load(written(tmp_path, f"{CHAIN} SubClassOf(:E :B)"))
    old, new = (problem.axiom(text)._term for text in ("A DisjointWith D", "E DisjointWith D"))
    changed = problem._engine.axioms - {old} | {new}
    assert remaining_fault(problem._engine, changed, (), ()) == "E would be unsatisfiable"

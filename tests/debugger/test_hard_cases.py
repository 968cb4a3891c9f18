"""What happens past the usual sizes, with the thresholds lowered to reach it on small files."""

import pytest

import ontodebug_py as od
from ontodebug_py.debugger.analysis import diagnosing
from ontodebug_py.diagnosis import counting as census
from ontodebug_py.diagnosis.counting import Census
from ontodebug_py.diagnosis.hitting_sets import ranking
from ontodebug_py.diagnosis.logics.set_families import hitting_set_problem
from ontodebug_py.diagnosis.sources import ConflictSource
from ontodebug_py.progress import Progress
from tests.debugger.samples import codes, sets


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(ranking, "_DIAGRAM_SETS", 0)
    monkeypatch.setattr(diagnosing, "_PATIENCE", -1)


def test_a_ranking_that_cannot_be_proven_gives_real_diagnoses_and_says_so(ontologies, impatient):
    every = sets(od.load(ontologies / "orchestra.omn").diagnoses(None))
    for ask in (lambda p: p.diagnoses(3), lambda p: p.session().diagnoses(3)):
        problem = od.load(ontologies / "orchestra.omn")
        found = ask(problem)
        assert found and sets(found) <= every
        assert (found.complete, codes(problem)) == (False, ["not-likeliest"])
        assert "--timeout" in found.stopped


def test_a_time_limit_lets_the_proof_of_a_ranking_go_on(ontologies, impatient):
    problem = od.load(ontologies / "koala.owl", timeout=600)
    found = problem.diagnoses(20)
    assert (len(found), found.complete, codes(problem)) == (10, True, [])


def test_a_count_that_is_stopped_knows_only_real_diagnoses(monkeypatch):
    class Stopping(Progress):
        def check(self):
            if len(count.samples) == 5:
                raise od.UndecidedError("Enough.")

    monkeypatch.setattr(census, "_sampling_allowance", lambda _: 1e9)
    groups = [{f"{letter}{number}" for number in range(3)} for letter in "abc"]
    count = Census(hitting_set_problem(groups), ConflictSource(), Stopping())
    with pytest.raises(od.UndecidedError):
        count.take()
    for sample in count.samples:
        assert sorted(member[0] for member in sample.components) == ["a", "b", "c"]

"""What is known is used at once, and what is not is said to be open."""

import pytest

import ontodebug_py as od
from ontodebug_py.debugger.analysis import engine, surveying
from ontodebug_py.debugger.repair import verification
from ontodebug_py.reasoners.java.process import JAVA
from ontodebug_py.reasoners.tracer.trace import Trace
from tests.debugger.samples import CHAIN, answered, codes, faults, texts, written


def pigeons(holes):
    """E is unsatisfiable, and the tracer cannot tell. Nor can Java, with many holes."""
    kinds = [f":P{n}" for n in range(holes + 1)]
    needs = "".join(f"SubClassOf(:E ObjectSomeValuesFrom(:r {kind}))" for kind in kinds)
    room = f"SubClassOf(:E ObjectMaxCardinality({holes} :r))"
    return f"{needs} DisjointClasses({' '.join(kinds)}) {room}"


def all_but(*wrong):
    return lambda question: question.statement.text not in wrong


@pytest.fixture
def impatient(monkeypatch):
    for module in (engine, surveying):
        monkeypatch.setattr(module, "PATIENCE", 0.5)


def test_a_quick_check_starts_no_java_and_says_what_it_left(tmp_path):
    JAVA.stop()
    problem = od.load(written(tmp_path, f"{CHAIN} {pigeons(2)}"), quick=True)
    check = problem.check()
    assert (texts(check.unsatisfiable), check.complete) == (["A"], True)
    assert codes(problem) == ["not-cleared"]
    assert problem.warnings[0].message.startswith("7 classes, such as B, are neither")
    session = answered(problem.session(strategy="entropy"), all_but("A DisjointWith D"))
    session.repair().save()
    assert codes(problem) == ["not-cleared", "not-fully-checked"]
    assert JAVA._process is None


def test_a_quick_check_takes_no_reasoner(tmp_path):
    with pytest.raises(od.InputError, match="--quick"):
        od.load(written(tmp_path, CHAIN), quick=True, reasoner="hermit")


def test_a_stalled_check_keeps_its_faults_and_names_the_cost(tmp_path, impatient):
    written(tmp_path, pigeons(40), "loft.ofn")
    steps = []
    problem = od.load(written(tmp_path, CHAIN, imports=["loft.ofn"]), on_progress=steps.append)
    check = problem.check()
    assert (texts(check.unsatisfiable), len(check.conflicts), check.complete) == (["A"], 1, False)
    assert "Classes: 44 cleared, 1 refuted (A), 1 open" in steps
    (message,) = (notice.message for notice in problem.warnings if notice.code == "not-cleared")
    assert message.startswith("E is neither refuted nor cleared. The likeliest cost is number")
    assert "in the imported file loft.ofn" in message


def test_a_stop_keeps_the_faults_and_a_later_call_goes_on(tmp_path):
    def stop_once(step):
        if "1 open" in step and not stops:
            stops.append(step)
            raise od.UndecidedError("Interrupted.")

    stops = []
    problem = od.load(written(tmp_path, f"{CHAIN} {pigeons(2)}"), on_progress=stop_once)
    check = problem.check()
    assert (texts(check.unsatisfiable), len(check.roots), check.stopped) == (
        ["A"],
        1,
        "Interrupted.",
    )
    assert codes(problem) == ["not-cleared"]
    assert (texts(problem.check().unsatisfiable), codes(problem)) == (["A", "E"], [])


@pytest.mark.parametrize("long_survey", [0, 1000])
def test_known_faults_are_repaired_though_the_rest_stalls(
    tmp_path, impatient, monkeypatch, long_survey
):
    monkeypatch.setattr(engine, "_LONG_SURVEY", long_survey)
    problem = od.load(written(tmp_path, f"{CHAIN} {pigeons(40)}"))
    session = answered(problem.session(strategy="entropy"), all_but("A DisjointWith D"))
    (file,) = session.repair().save()
    assert "DisjointClasses(:A :D)" not in file.path.read_text()
    assert codes(problem) == ["not-cleared", "not-fully-checked"]


def test_a_stall_that_the_repair_uncovers_does_not_keep_it_from_being_written(tmp_path, impatient):
    problem = od.load(written(tmp_path, f"{CHAIN} SubClassOf(:E :A) {pigeons(40)}"))
    session = answered(problem.session(strategy="entropy"), all_but("A DisjointWith D"))
    assert len(session.repair().save()) == 1
    assert codes(problem) == ["not-fully-checked"]


def test_faults_that_turn_up_during_the_questions_are_asked_about_too(tmp_path, monkeypatch):
    monkeypatch.setattr(engine, "_LONG_SURVEY", 0)
    problem = od.load(written(tmp_path, f"{CHAIN} {pigeons(2)}"))
    session = problem.session(strategy="entropy")
    session.next_question()
    assert [goal.text[-1] for goal in problem._engine.survey_to_start_with().failed] == ["A"]
    wrong = {"A DisjointWith D", "E SubClassOf r some P0"}
    assert faults(answered(session, all_but(*wrong))) == wrong


@pytest.mark.parametrize(("length", "is_asked"), [(3, True), (120, False)])
def test_no_second_opinion_is_awaited_on_a_tangle_of_chains(tmp_path, length, is_asked):
    chains = "".join(
        f"SubClassOf(:A ObjectSomeValuesFrom(:r{n} :F))"
        f"SubObjectPropertyOf(ObjectPropertyChain(:r{n} :r{n}) :s{n})"
        for n in range(length)
    )
    problem = od.load(written(tmp_path, CHAIN + chains))
    problem.repair([problem.axiom("A DisjointWith D")]).save()
    assert bool(problem._clock.reasoner_calls) == is_asked


def test_a_second_reasoner_has_its_say_on_a_repair(tmp_path, monkeypatch):
    """Here the tracer is made to claim a model where there is none."""
    monkeypatch.setattr(verification, "_SECOND_OPINION_SECONDS", 600)
    problem = od.load(written(tmp_path, f"{CHAIN} SubClassOf(:E :A) {pigeons(2)}"))
    repair = problem.repair([problem.axiom("A DisjointWith D")])
    problem.check()
    tries = Trace.tries

    def credulous(trace):
        for _ in tries(trace):
            trace.satisfied.update(trace.open)
            yield

    monkeypatch.setattr(Trace, "tries", credulous)
    with pytest.raises(od.WriteError, match="E would be unsatisfiable"):
        repair.save()


def test_an_axiom_that_is_set_aside_can_still_refute(tmp_path):
    cycle = "ObjectPropertyAssertion(:r :a :b) ObjectPropertyAssertion(:r :b :a)"
    traits = "TransitiveObjectProperty(:r) IrreflexiveObjectProperty(:r)"
    problem = od.load(written(tmp_path, f"{traits} {cycle}"))
    assert (problem.check().consistent, problem.count().count) == (False, 4)
    problem.repair([problem.axiom("a r b")]).save()
    assert od.load(tmp_path / "t.repaired.ofn").check().ok

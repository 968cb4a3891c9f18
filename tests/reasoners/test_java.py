"""The reasoners' process: limits, interruption, and the change from one reasoner to the other."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from ontodebug_py.errors import UndecidedError
from ontodebug_py.owl.terms import THING
from ontodebug_py.progress import SILENT, Clock
from ontodebug_py.reasoners.complete import EitherReasoner, JavaReasoner, RefusedError
from ontodebug_py.reasoners.java.jvm import environment
from ontodebug_py.reasoners.java.process import JAVA, Java
from ontodebug_py.reasoners.owlready import OwlreadyReasoner
from tests.reasoners.test_tracer import A, axioms

BROKEN = axioms("SubClassOf(:A :B); DisjointClasses(:A :B)")
# HermiT tries every way to merge the neighbours. Pellet compares the numbers.
HARD_FOR_HERMIT = axioms(
    "SubClassOf(:A ObjectMinCardinality(40 :r)); SubClassOf(:A ObjectMaxCardinality(39 :r))"
)


@pytest.mark.parametrize("name", ["hermit", "pellet"])
def test_a_class_that_no_axiom_mentions_is_satisfiable(name):
    reasoner = JavaReasoner(name, SILENT)
    assert reasoner.refuted(axioms("SubClassOf(:B :C)"), [A]) == []
    assert reasoner.refuted(BROKEN, [A]) == [A]
    assert reasoner.refuted([*BROKEN, *axioms("ClassAssertion(:A :a)")], [A]) == [THING]


def test_a_time_limit_stops_the_reasoner_and_the_next_check_works():
    clock = Clock()
    clock.allow(1)
    with pytest.raises(UndecidedError, match="--timeout"):
        JavaReasoner("hermit", clock).refuted(HARD_FOR_HERMIT, [A])
    assert JavaReasoner("hermit", SILENT).refuted(BROKEN, [A]) == [A]


def test_pellet_takes_over_when_hermit_stalls():
    warnings = []
    assert EitherReasoner(SILENT, warnings.append, patience=3).refuted(HARD_FOR_HERMIT, [A]) == [A]
    assert warnings[0].message == "HermiT stalled. Trying Pellet."


def test_pellet_takes_over_when_hermit_refuses():
    refused = [*BROKEN, *axioms(f'DataPropertyAssertion(:p :a "{"x" * 5000}"^^xsd:integer)')]
    with pytest.raises(RefusedError, match="HermiT refuses"):
        JavaReasoner("hermit", SILENT).refuted(refused, [A])
    warnings = []
    assert EitherReasoner(SILENT, warnings.append).refuted(refused, [A]) == [A]
    assert [warning.code for warning in warnings] == ["reasoner-changed"]


def test_running_out_of_heap_names_the_option():
    greedy = axioms("SubClassOf(:A ObjectMinCardinality(5000 :r :B))")
    with pytest.raises(UndecidedError, match="--memory"):
        JavaReasoner("hermit", SILENT, 24 * 2**20, Java()).refuted(greedy, [A])


def test_starting_does_not_wait_for_a_thread_that_is_reasoning():
    with ThreadPoolExecutor() as pool, JAVA.borrowed(None, True, SILENT) as process:
        pool.submit(JAVA.start, 2**30, brief=True).result(timeout=60)
        assert process.is_usable


def test_a_killed_jvm_is_replaced():
    with JAVA.borrowed(None, True, SILENT) as process:
        child = process._child
    child.kill()
    child.wait()
    assert JavaReasoner("hermit", SILENT).refuted(BROKEN, [A]) == [A]


@pytest.mark.parametrize("variable", ["JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS", "JDK_JAVA_OPTIONS"])
def test_options_meant_for_another_java_do_not_stop_ours(variable, monkeypatch):
    options = "-XX:+UseG1GC '-XX:+UseParallelGC' -XX:+UseConcMarkSweepGC -XX:MaxPermSize=1g -Xms4g"
    monkeypatch.setenv(variable, options)
    java = Java()
    for reasoner in (JavaReasoner("hermit", SILENT, 2**28, java), OwlreadyReasoner(SILENT, 2**28)):
        assert reasoner.refuted(BROKEN, [A]) == [A]
    java.stop()


def test_other_options_for_java_are_kept(monkeypatch):
    monkeypatch.setenv("_JAVA_OPTIONS", "-XX:+UseZGC -Xmx3g")
    assert environment()["JAVA_TOOL_OPTIONS"].split()[1:] == ["-Xmx3g"]

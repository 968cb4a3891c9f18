"""The default engine and the question strategies, against brute force."""

import random
from itertools import combinations, islice

import pytest

from ontodebug_py.diagnosis.counting import Census, Tally
from ontodebug_py.diagnosis.enumeration import all_conflicts
from ontodebug_py.diagnosis.hitting_sets.diagram import Diagram
from ontodebug_py.diagnosis.hitting_sets.families import Family
from ontodebug_py.diagnosis.hitting_sets.solver import solved
from ontodebug_py.diagnosis.logics.set_families import hitting_set_problem
from ontodebug_py.diagnosis.problem import COST_SCALE
from ontodebug_py.diagnosis.questions.shrinking import ShrinkConflicts
from ontodebug_py.diagnosis.questions.simulation import random_diagnosis
from ontodebug_py.diagnosis.questions.strategies import entropy, split_in_half
from ontodebug_py.diagnosis.searches.lazy import lazy_search
from ontodebug_py.diagnosis.sources import ConflictSource
from ontodebug_py.diagnosis.space import DiagnosisSpace, Measurement
from ontodebug_py.progress import SILENT
from tests.diagnosis.brute_force import (
    minimal_conflicts,
    minimal_diagnoses,
    minimal_subsets,
    random_clause_problem,
    random_problem,
)

PROBLEMS = [random_problem, random_clause_problem]


def diagram_ranking(sets, costs):
    diagram = Diagram(sets)
    list(diagram.build())
    return diagram.ranked(costs)


@pytest.mark.parametrize("rank", [diagram_ranking, lambda sets, costs: solved(sets, costs, SILENT)])
def test_hitting_sets_are_minimal_complete_and_cheapest_first(rank):
    for seed in range(40):
        generator = random.Random(seed)
        sets = [sorted(generator.sample(range(8), generator.randint(1, 4))) for _ in range(6)]
        costs = [generator.choice([1, 1, 2, 3]) * COST_SCALE for _ in range(8)]
        subsets = (frozenset(one) for size in range(9) for one in combinations(range(8), size))
        hitting = [one for one in subsets if all(one.intersection(members) for members in sets)]
        minimal = [one for one in hitting if not any(other < one for other in hitting)]
        found = list(rank(sets, costs))
        assert sorted(map(sorted, found)) == sorted(map(sorted, minimal))
        totals = [sum(costs[member] for member in one) for one in found]
        assert totals == sorted(totals)


@pytest.mark.parametrize("make", PROBLEMS)
def test_lazy_search_and_census_equal_brute_force(make):
    for seed in range(80):
        problem = make(seed)
        expected = set(minimal_diagnoses(problem))
        census = Census(problem, ConflictSource(), SILENT)
        sizes = [len(diagnosis) for diagnosis in expected] or [0]
        assert census.take() == Tally(len(expected), min(sizes), max(sizes))
        for found in (list(lazy_search(problem)), list(census.ranked())):
            assert {diagnosis.components for diagnosis in found} == expected
            assert [one.cost for one in found] == sorted(
                problem.diagnosis(d).cost for d in expected
            )
        conflicts = list(all_conflicts(problem, ConflictSource()))
        assert (set(conflicts), len(conflicts)) == (
            set(minimal_conflicts(problem)),
            len(set(conflicts)),
        )


def test_a_diagram_that_starts_again_in_a_narrow_order_holds_the_same_sets(monkeypatch):
    monkeypatch.setattr("ontodebug_py.diagnosis.hitting_sets.diagram._STEPS_PER_TICK", 1)
    monkeypatch.setattr("ontodebug_py.diagnosis.hitting_sets.diagram._QUICK_TICKS", 3)
    for seed in range(60):
        generator = random.Random(seed)
        sets = [sorted(generator.sample(range(9), generator.randint(1, 5))) for _ in range(7)]
        expected = minimal_subsets(
            range(9), lambda one, sets=sets: all(map(one.intersection, sets))
        )
        diagram = Diagram(sets)
        assert not diagram.build_within(2, SILENT)
        assert diagram.build_within(10**6, SILENT)
        assert sorted(map(sorted, diagram.sets())) == sorted(map(sorted, expected))
        assert diagram.count() == len(expected)


class TwoParts(ConflictSource):
    """Two parts. A conflict of one may hold a smaller conflict of the other, as with classes."""

    def __init__(self, sets):
        super().__init__()
        self.halves = [sets[::2], sets[1::2]]

    def parts(self, problem):
        return [
            lambda removed, half=half: next(filter(removed.isdisjoint, half), None)
            for half in self.halves
        ]


@pytest.mark.parametrize(
    "limits",
    [{}, {"_DEPTH_FIRST_CHECKS": 2}, {"_MOST_LABELS": 1}, {"_MOST_HITTING_SETS": 4}],
    ids=["at once", "midway", "too many labels", "too many hitting sets"],
)
def test_conflicts_found_in_rounds_equal_brute_force(limits, monkeypatch):
    for name, value in {"_DEPTH_FIRST_CHECKS": 0, **limits}.items():
        monkeypatch.setattr(f"ontodebug_py.diagnosis.enumeration.{name}", value)
    for seed in range(80):
        generator = random.Random(seed)
        sets = [frozenset(generator.sample(range(9), generator.randint(2, 5))) for _ in range(12)]
        for problem, source in [
            (hitting_set_problem(sets), TwoParts(sets)),
            (random_problem(seed), ConflictSource()),
        ]:
            found = list(all_conflicts(problem, source))
            assert (set(found), len(found)) == (minimal_conflicts(problem), len(set(found)))


def test_independent_groups_are_multiplied_not_listed():
    sets = [{(group, member) for member in range(5)} for group in range(30)]
    diagram = Diagram([[5 * group + member for member in range(5)] for group in range(30)])
    list(diagram.build())
    assert diagram.count() == 5**30
    leading = list(islice(lazy_search(hitting_set_problem(sets)), 3))
    assert [len(diagnosis.components) for diagnosis in leading] == [30, 30, 30]


def test_a_family_drops_supersets_and_splits_into_groups():
    family = Family(map(frozenset, ["abc", "cd", "xy", "ab", "abz", "de"]))
    assert family.groups() == [[set("cd"), set("de")], [set("xy")], [set("ab")]]


def test_no_to_a_suspect_makes_new_diagnoses():
    space = DiagnosisSpace(hitting_set_problem([{"a", "b"}, {"b", "c"}]))
    assert [one.components for one in space.diagnoses()] == [{"b"}, {"a", "c"}]
    space.learn(Measurement("a"), False)
    assert {one.components for one in space.diagnoses()} == {frozenset("ab"), frozenset("ac")}


@pytest.mark.parametrize("make", PROBLEMS)
@pytest.mark.parametrize("new_strategy", [ShrinkConflicts, entropy, lambda: split_in_half(2)])
def test_every_question_is_open_and_the_target_is_found(make, new_strategy):
    asked = 0
    for seed in range(60):
        problem = make(seed)
        if (target := random_diagnosis(problem, ConflictSource(), seed)) is None:
            continue
        assert target in minimal_diagnoses(problem)
        space, strategy = DiagnosisSpace(problem), new_strategy()
        while question := strategy(space):
            blamed = {question.statement in one for one in minimal_diagnoses(space.problem)}
            assert blamed == {True, False}
            space.learn(question, question.statement not in target)
            asked += 1
        assert set(minimal_diagnoses(space.problem)) == {target}
    assert asked > 40


def test_one_fault_is_finished_before_the_next():
    space, strategy = (
        DiagnosisSpace(hitting_set_problem([set("abcd"), set("de"), set("wxy")])),
        ShrinkConflicts(),
    )
    groups = []
    while question := strategy(space):
        groups.append(question.statement in "wxy")
        space.learn(question, question.statement not in "cey")
    assert groups in (sorted(groups), sorted(groups, reverse=True))
    assert space.certain() == set("cey")


def test_answers_shift_the_hunches_of_their_kind():
    space = DiagnosisSpace(
        hitting_set_problem([{"a1", "b1"}, {"a2", "b2"}]), kind_of=lambda s: s[0]
    )
    space.learn(Measurement("b1"), False)
    assert space.hunch("b2") == pytest.approx(4 / 3 * space.hunch("a2"))

import doctest
import importlib
import os
import subprocess
import sys
from dataclasses import replace
from functools import cache, partial
from itertools import islice

import pytest

from ontodebug_py.diagnosis.conflicts import mergexplain, progression, quickxplain
from ontodebug_py.diagnosis.logics.set_families import hitting_set_problem
from ontodebug_py.diagnosis.searches.hbf_hs import hbf_hs
from ontodebug_py.diagnosis.searches.hs_tree import hs_tree
from ontodebug_py.diagnosis.searches.inv_hs_tree import inv_hs_tree
from ontodebug_py.diagnosis.searches.rbf_hs import rbf_hs
from ontodebug_py.diagnosis.searches.switches import AbsoluteSwitch, RelativeSwitch, parse_switch
from ontodebug_py.errors import InputError, UndecidedError
from ontodebug_py.progress import Clock
from tests.conftest import ROOT
from tests.diagnosis.brute_force import minimal_diagnoses, random_problem

BEST_FIRST = {
    "hs-tree": hs_tree,
    "rbf-hs": rbf_hs,
    "hbf-hs at 0": partial(hbf_hs, switch=AbsoluteSwitch(0)),
    "hbf-hs at 6": partial(hbf_hs, switch=AbsoluteSwitch(6)),
    "hbf-hs at 25": partial(hbf_hs, switch=AbsoluteSwitch(25)),
    "hbf-hs at 60%": partial(hbf_hs, switch=RelativeSwitch(60, memory=4000)),
}
SEARCHES = BEST_FIRST | {"inv-hs-tree": inv_hs_tree}

every_search = pytest.mark.parametrize("search", SEARCHES.values(), ids=SEARCHES)


@cache
def solved_problems():
    return [(problem, minimal_diagnoses(problem)) for problem in map(random_problem, range(200))]


def disjoint_triples(count):
    return hitting_set_problem([range(3 * n, 3 * n + 3) for n in range(count)])


def peak_nodes(search, problem, limit=10):
    clock = Clock()
    assert len(list(islice(search(problem, clock), limit))) == limit
    return clock.peak_nodes


def test_the_random_problems_cover_the_hard_and_the_trivial_cases():
    answers = [diagnoses for _, diagnoses in solved_problems()]
    assert set() in answers
    assert {frozenset()} in answers
    assert sum(len(diagnoses) >= 8 for diagnoses in answers) >= 20


@every_search
@pytest.mark.parametrize("find", [quickxplain, progression, mergexplain])
def test_agrees_with_brute_force(search, find):
    for seed, (problem, expected) in enumerate(solved_problems()):
        found = list(search(problem, find_conflicts=find))
        assert set(found) == set(map(problem.diagnosis, expected)), seed
        assert len(found) == len(expected), seed
        if search is not inv_hs_tree:
            costs = [diagnosis.cost for diagnosis in found]
            assert costs == sorted(costs), seed


@every_search
@pytest.mark.parametrize(
    ("sets", "expected"), [([], [set()]), ([[]], []), ([[1], []], []), ([[1]], [{1}])]
)
def test_trivial_cases(search, sets, expected):
    assert [found.components for found in search(hitting_set_problem(sets))] == expected


@every_search
def test_a_diagnosis_may_be_deeper_than_the_recursion_limit(search):
    problem = hitting_set_problem([n] for n in range(3000))
    found = search(problem, find_conflicts=mergexplain)
    assert [diagnosis.components for diagnosis in found] == [set(range(3000))]


@every_search
def test_a_time_limit_stops_the_search_between_reasoner_calls_too(search):
    clock = Clock()
    found = search(disjoint_triples(3), clock)
    next(found)
    clock.allow(-1)
    with pytest.raises(UndecidedError):
        next(found)


@pytest.mark.parametrize("search", BEST_FIRST.values(), ids=BEST_FIRST)
def test_each_conflict_and_each_diagnosis_costs_one_conflict_search(search):
    results = []

    def find(candidates, is_conflict):
        results.append(quickxplain(candidates, is_conflict))
        return results[-1]

    problem = replace(disjoint_triples(3), probabilities={n: 0.05 * (n + 1) for n in range(9)})
    assert len(list(search(problem, find_conflicts=find))) == 27
    assert len(results) == 3 + 27


@pytest.mark.parametrize("depth", [3, 5, 7])
def test_rbf_hs_holds_linearly_many_nodes_where_hs_tree_holds_exponentially_many(depth):
    assert peak_nodes(rbf_hs, disjoint_triples(depth)) == 1 + 3 * depth
    assert peak_nodes(hs_tree, disjoint_triples(depth)) == 3**depth


def test_rbf_hs_never_holds_more_than_one_path_with_its_siblings():
    for problem, _ in solved_problems():
        clock, conflicts = Clock(), []

        def find(candidates, is_conflict, conflicts=conflicts):
            found = quickxplain(candidates, is_conflict)
            conflicts += found
            return found

        list(rbf_hs(problem, clock, find_conflicts=find))
        assert clock.peak_nodes <= 1 + sum(map(len, conflicts))


def test_hbf_hs_stays_near_the_size_at_which_it_switched():
    # 400 generated nodes are 133 expanded and 267 open ones, and RBF-HS adds two levels.
    assert peak_nodes(hbf_hs, disjoint_triples(7)) == 267 + 2 * 3


def test_a_relative_switch_follows_the_available_memory():
    def peak(switch):
        return peak_nodes(partial(hbf_hs, switch=switch), disjoint_triples(7))

    assert peak(parse_switch("30%", 100_000)) == peak(parse_switch("60%", 50_000))
    assert peak(parse_switch("30%", 100_000)) < peak(parse_switch("60%", 100_000)) < 300
    assert peak(parse_switch("60%")) == 3**7


@pytest.mark.parametrize("text", ["", "-1", "4.5", "many", "0%", "101%", "%", "nan%", "9" * 5000])
def test_a_bad_switch_is_refused(text):
    with pytest.raises(InputError, match="Cannot switch at"):
        parse_switch(text)


def test_ties_break_the_same_way_in_every_process():
    script = (
        "from ontodebug_py.diagnosis.searches import hs_tree, inv_hs_tree, rbf_hs\n"
        "from ontodebug_py.diagnosis.logics import set_families\n"
        "problem = set_families.hitting_set_problem(map(set, ['abc', 'cde', 'efa', 'gh']))\n"
        "for search in hs_tree.hs_tree, rbf_hs.rbf_hs, inv_hs_tree.inv_hs_tree:\n"
        "    print([sorted(found.components) for found in search(problem)])"
    )
    first, second = (
        subprocess.check_output(
            [sys.executable, "-c", script], cwd=ROOT, env=os.environ | {"PYTHONHASHSEED": seed}
        )
        for seed in "12"
    )
    assert first == second


@pytest.mark.parametrize(
    "name",
    [
        "conflicts",
        "searches.hs_tree",
        "searches.rbf_hs",
        "searches.hbf_hs",
        "searches.switches",
        "searches.inv_hs_tree",
        "logics.set_families",
        "logics.clauses",
    ],
)
def test_the_examples_in_the_docstrings_hold(name):
    failed, attempted = doctest.testmod(importlib.import_module(f"ontodebug_py.diagnosis.{name}"))
    assert (failed, attempted > 0) == (0, True)

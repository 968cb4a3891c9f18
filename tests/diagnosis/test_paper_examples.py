"""The worked examples of Rodler, "RBF-HS: Recursive Best-First Hitting Set Search"."""

from functools import partial
from itertools import islice

import pytest

from ontodebug_py.diagnosis.conflicts import quickxplain
from ontodebug_py.diagnosis.logics.clauses import SatChecker, sentence
from ontodebug_py.diagnosis.logics.set_families import hitting_set_problem
from ontodebug_py.diagnosis.problem import DiagnosisProblem, normalised
from ontodebug_py.diagnosis.searches.hbf_hs import hbf_hs, parse_switch
from ontodebug_py.diagnosis.searches.hs_tree import HsTree, hs_tree
from ontodebug_py.diagnosis.searches.inv_hs_tree import inv_hs_tree
from ontodebug_py.diagnosis.searches.nodes import Labeller
from ontodebug_py.diagnosis.searches.rbf_hs import rbf_hs
from ontodebug_py.progress import SILENT
from tests.diagnosis.brute_force import minimal_conflicts

CONFLICTS = [{1, 2, 5}, {2, 4, 6}, {1, 3, 4}, {1, 5, 6, 7}]
SEVEN_COMPONENTS = hitting_set_problem(
    CONFLICTS, dict(enumerate([0.26, 0.18, 0.21, 0.41, 0.18, 0.40, 0.18], 1))
)


def example_1():
    clauses = ["~A | ~B", "~A | B", "~A | ~C", "~B | C", "~A | B | C"]
    axioms = tuple(sentence(text, name=str(n)) for n, text in enumerate(clauses, 1))
    probabilities = dict(zip(axioms, [0.1, 0.05, 0.1, 0.05, 0.15], strict=True))
    return DiagnosisProblem(
        axioms, SatChecker(), not_entailed=(sentence("~A"),), probabilities=probabilities
    )


def digits(axioms):
    return "".join(sorted(map(str, axioms)))


def as_in_the_figures(candidates, _):
    return [frozenset(conflict) for conflict in CONFLICTS if conflict <= set(candidates)][:1]


def test_example_1_has_four_conflicts():
    assert set(map(digits, minimal_conflicts(example_1()))) == {"12", "234", "135", "345"}


@pytest.mark.parametrize("search", [hs_tree, rbf_hs, hbf_hs, inv_hs_tree])
def test_example_1_has_four_diagnoses_with_the_printed_probabilities(search):
    problem = example_1()
    found = sorted(search(problem), key=lambda diagnosis: digits(diagnosis.components))
    assert [digits(diagnosis.components) for diagnosis in found] == ["13", "14", "23", "25"]
    assert [round(problem.probability(d), 4) for d in found] == [0.0077, 0.0036, 0.0036, 0.0058]
    assert normalised(found) == pytest.approx([0.37, 0.175, 0.175, 0.28], abs=0.002)


@pytest.mark.parametrize("search", [hs_tree, rbf_hs, partial(hbf_hs, switch=parse_switch("10"))])
@pytest.mark.parametrize("find", [quickxplain, as_in_the_figures])
def test_the_seven_components_give_the_printed_order(search, find):
    found = islice(search(SEVEN_COMPONENTS, find_conflicts=find), 4)
    assert [d.components for d in found] == [{1, 4}, {1, 6}, {4, 5}, {2, 4, 6}]


def test_the_seven_components_are_printed_with_ten_times_their_probabilities():
    # The paper gives 0.28 and 0.27. A common factor does not change the order.
    first, second = map(SEVEN_COMPONENTS.probability, islice(rbf_hs(SEVEN_COMPONENTS), 2))
    assert first == pytest.approx(0.26 * 0.82 * 0.79 * 0.41 * 0.82 * 0.60 * 0.82)
    assert second == pytest.approx(0.26 * 0.82 * 0.79 * 0.59 * 0.82 * 0.40 * 0.82)
    assert (round(first, 3), round(second, 3)) == (0.028, 0.027)


def test_at_ten_generated_nodes_five_are_open_and_one_of_them_is_a_duplicate():
    tree = HsTree(Labeller(SEVEN_COMPONENTS, SILENT, as_in_the_figures), SILENT)
    found = [tree.process_first_node() for _ in range(5)]
    assert [d and d.components for d in found] == [None, None, {1, 4}, {1, 6}, None]
    assert (tree.generated, len(tree.queue), len({node[1] for node in tree.queue})) == (10, 5, 4)

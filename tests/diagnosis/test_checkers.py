import random
from itertools import combinations

import pytest

from ontodebug_py.diagnosis.logics.clauses import SatChecker, Sentence, sentence
from ontodebug_py.diagnosis.logics.set_families import SetFamily, hitting_set_problem
from ontodebug_py.diagnosis.searches.rbf_hs import rbf_hs
from ontodebug_py.errors import InputError, UndecidedError
from ontodebug_py.progress import Clock
from tests.diagnosis.brute_force import TruthTables, random_sentence


def test_one_solver_agrees_with_truth_tables_over_many_questions():
    rng, solver, tables = random.Random(0), SatChecker(), TruthTables()
    pool = [Sentence(()), Sentence(((),)), *(random_sentence(rng) for _ in range(40))]
    for _ in range(1500):
        given = frozenset(rng.sample(pool, rng.randint(0, 4)))
        forbidden, statement = rng.sample(pool, rng.randint(0, 2)), rng.choice(pool)
        assert solver.is_faulty(given, forbidden) == tables.is_faulty(given, forbidden)
        assert solver.entails(given, statement) == tables.entails(given, statement)


def test_a_time_limit_stops_the_solver_within_one_hard_call():
    class SecondCheckStops(Clock):
        def check(self):
            super().check()
            self.allow(-1)

    pigeons, holes = range(12), range(11)
    housed = [" | ".join(f"p{p}_{h}" for h in holes) for p in pigeons]
    alone = [f"~p{p}_{h} | ~p{q}_{h}" for h in holes for p, q in combinations(pigeons, 2)]
    with pytest.raises(UndecidedError):
        SatChecker(SecondCheckStops()).is_faulty(frozenset({sentence(*housed, *alone)}), ())


@pytest.mark.parametrize("text", ["", "A |", "A & B", "A -> B", "~~A", "A B"])
def test_what_is_no_clause_is_refused(text):
    with pytest.raises(InputError, match="is not a clause"):
        sentence(text)


def test_sentences_show_as_their_name_or_their_clauses():
    shown = [sentence("B|¬A"), sentence("A", "~B | C"), sentence("A", name="gate"), sentence()]
    assert list(map(str, shown)) == ["~A | B", "(A) & (~B | C)", "gate", "⊤"]


def test_checkers_count_their_calls():
    clock = Clock()
    SatChecker(clock).entails(frozenset(), sentence("A"))
    SetFamily([[1]], clock).is_faulty(frozenset(), ())
    assert clock.reasoner_calls == 2


def test_elements_entail_themselves_and_a_covered_set_entails_everything():
    family = SetFamily([[1, 2]])
    assert [family.entails(frozenset(given), 3) for given in ([1], [3], [1, 2])] == [
        False,
        True,
        True,
    ]


def test_elements_need_not_be_comparable():
    problem = hitting_set_problem([[1, "a"], ["a", None]])
    assert [found.components for found in rbf_hs(problem)] == [{"a"}, {1, None}]


def test_a_probability_for_a_misspelt_element_is_refused():
    with pytest.raises(InputError, match="'c' has a probability but is in none of the sets"):
        hitting_set_problem([["a", "b"]], {"c": 0.1})

"""Small random problems, and their answers by trying every subset."""

import random
from functools import cache
from itertools import combinations, product

from ontodebug_py.diagnosis.logics.clauses import sentence
from ontodebug_py.diagnosis.logics.set_families import SetFamily
from ontodebug_py.diagnosis.problem import DiagnosisProblem

VARIABLES = "ABCD"
WORLDS = [
    set(zip(VARIABLES, values, strict=True))
    for values in product([False, True], repeat=len(VARIABLES))
]


@cache
def models(statement):
    return frozenset(
        number
        for number, world in enumerate(WORLDS)
        if all(not world.isdisjoint(clause) for clause in statement.clauses)
    )


class TruthTables:
    """A checker for sentences over `VARIABLES` that shares nothing with the SAT solver."""

    def is_faulty(self, sentences, forbidden):
        worlds = self._worlds(sentences)
        return not worlds or any(worlds <= models(statement) for statement in forbidden)

    def entails(self, sentences, statement):
        return self._worlds(sentences) <= models(statement)

    def _worlds(self, sentences):
        return frozenset(range(len(WORLDS))).intersection(*map(models, sentences))


def random_sentence(rng, name=""):
    def clause():
        names = rng.sample(VARIABLES, rng.choice([1, 1, 2, 2, 2, 3]))
        return " | ".join(rng.choice(["", "~"]) + variable for variable in names)

    return sentence(*(clause() for _ in range(rng.choice([1, 1, 2]))), name=name)


def random_probabilities(rng, suspects):
    """Uniform, or from a few values so that ties abound, or all different."""
    match rng.randrange(3):
        case 0:
            return {}
        case 1:
            return {suspect: rng.choice([0.1, 0.25, 0.25, 0.4]) for suspect in suspects}
    return {suspect: rng.uniform(0.001, 0.499) for suspect in suspects}


def random_clause_problem(seed):
    """Propositional, with B, P and N. Some have no fault, and some have no repair."""
    rng = random.Random(seed)
    suspects = tuple(random_sentence(rng, f"ax{n}") for n in range(rng.randint(3, 9)))
    return DiagnosisProblem(
        suspects,
        TruthTables(),
        background=frozenset(random_sentence(rng) for _ in range(rng.randint(0, 1))),
        entailed=frozenset(random_sentence(rng) for _ in range(rng.randint(0, 1))),
        not_entailed=tuple(random_sentence(rng) for _ in range(rng.randint(0, 2))),
        probabilities=random_probabilities(rng, suspects),
    )


def random_family_problem(seed):
    """Overlapping sets of numbers, not all of them minimal. There is always a repair."""
    rng = random.Random(seed)
    suspects = tuple(rng.sample(range(9), 9))
    sizes = [1, 2, 2, 2, 3, 3, 3, 4, 5]
    sets = [rng.sample(suspects, rng.choice(sizes)) for _ in range(rng.randint(1, 8))]
    return DiagnosisProblem(
        suspects, SetFamily(sets), probabilities=random_probabilities(rng, suspects)
    )


def random_problem(seed):
    return random_family_problem(seed) if seed % 2 else random_clause_problem(seed)


def minimal_subsets(elements, holds):
    found = set()
    for size in range(len(elements) + 1):
        for subset in map(frozenset, combinations(elements, size)):
            if not any(smaller <= subset for smaller in found) and holds(subset):
                found.add(subset)
    return found


def minimal_conflicts(problem):
    """A set of frozensets."""
    return minimal_subsets(problem.suspects, problem.is_conflict)


def minimal_diagnoses(problem):
    """A set of frozensets, from the definition and not from the conflicts."""
    everything = frozenset(problem.suspects)
    return minimal_subsets(problem.suspects, lambda cut: not problem.is_conflict(everything - cut))

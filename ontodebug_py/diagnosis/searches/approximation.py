"""Likely diagnoses, for problems too tangled to prove any diagnosis the likeliest."""

import random
from collections.abc import Iterator

from ontodebug_py.diagnosis.hitting_sets.families import Family
from ontodebug_py.diagnosis.hitting_sets.ranking import numbered
from ontodebug_py.diagnosis.hitting_sets.solver import fractional
from ontodebug_py.diagnosis.problem import DiagnosisProblem, HittingSet, S
from ontodebug_py.diagnosis.searches.lazy import any_diagnosis
from ontodebug_py.diagnosis.sources import ConflictSource
from ontodebug_py.progress import Progress

_ROUNDS = 20


def likely_diagnoses(
    problem: DiagnosisProblem[S], source: ConflictSource[S], known: Family[S], progress: Progress
) -> Iterator[HittingSet[S]]:
    """Minimal diagnoses, rounded from the best fractional hitting set: in no order, with repeats.

    Each one uncovers conflicts, so later ones tend to be likelier.
    """
    generator, costs = random.Random(0), list(map(problem.cost_of, problem.suspects))
    for done in range(_ROUNDS):
        if frozenset() in known:
            return
        progress.step(f"Too tangled to rank exactly. Approximating: {done} of {_ROUNDS} rounds")
        shares = fractional(numbered(problem, known), costs, progress)
        start = frozenset(
            problem.suspects[member]
            for member, share in shares.items()
            if share > generator.uniform(0.3, 0.7)
        )
        if found := any_diagnosis(problem, source, known, progress, start):
            yield found

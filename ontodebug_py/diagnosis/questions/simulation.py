"""A random minimal diagnosis, to stand for the truth in simulations and experiments."""

import random

from ontodebug_py.diagnosis.hitting_sets.families import Family
from ontodebug_py.diagnosis.problem import Problem, S
from ontodebug_py.diagnosis.sources import ConflictSource


def random_diagnosis(
    problem: Problem[S], source: ConflictSource[S], seed: int
) -> frozenset[S] | None:
    """What cannot be kept when the suspects are added in random order. None if nothing helps."""
    order = list(problem.suspects)
    random.Random(seed).shuffle(order)
    known: Family[S] = Family()
    while frozenset() not in known:
        kept: set[S] = set()
        for suspect in order:
            kept.add(suspect)
            if any(map(kept.issuperset, known.holding(suspect))):
                kept.remove(suspect)
        removed = frozenset(order).difference(kept)
        if not known.update(source.conflicts(problem, removed)):
            return removed
    return None

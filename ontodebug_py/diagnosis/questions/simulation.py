"""A random minimal diagnosis, to stand for the truth in simulations and experiments."""

import random

from ontodebug_py.diagnosis.hitting_sets.families import Family, holders_of
from ontodebug_py.diagnosis.problem import DiagnosisProblem, S
from ontodebug_py.diagnosis.sources import ConflictSource


def random_diagnosis(
    problem: DiagnosisProblem[S], source: ConflictSource[S], seed: int
) -> frozenset[S] | None:
    """What cannot be kept when the suspects are added in random order. None if nothing helps."""
    order = list(problem.suspects)
    random.Random(seed).shuffle(order)
    known: Family[S] = Family()
    while frozenset() not in known:
        conflicts = list(known)
        holders, missing = holders_of(conflicts), list(map(len, conflicts))
        blamed = []
        for suspect in filter(holders.__contains__, order):
            if any(missing[place] == 1 for place in holders[suspect]):
                blamed.append(suspect)
            else:
                for place in holders[suspect]:
                    missing[place] -= 1
        removed = frozenset(blamed)
        if not known.update(source.conflicts(problem, removed)):
            return removed
    return None

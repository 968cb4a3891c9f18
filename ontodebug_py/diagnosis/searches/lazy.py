"""The default search: optimal hitting sets of the conflicts known so far, checked one by one.

If the cheapest hitting set of some conflicts is a diagnosis, no diagnosis is cheaper. If it is not,
it uncovers more conflicts. So only the conflicts that the leading diagnoses need are ever found.
"""

import math
from collections.abc import Iterator

from ontodebug_py.diagnosis.hitting_sets.families import Family
from ontodebug_py.diagnosis.hitting_sets.ranking import Ranking
from ontodebug_py.diagnosis.problem import DiagnosisProblem, HittingSet, S
from ontodebug_py.diagnosis.sources import ConflictSource
from ontodebug_py.progress import SILENT, Progress


def lazy_search(
    problem: DiagnosisProblem[S],
    progress: Progress = SILENT,
    *,
    source: ConflictSource[S] | None = None,
    known: Family[S] | None = None,
    patience: float = math.inf,
) -> Iterator[HittingSet[S]]:
    """Yield minimal diagnoses, likeliest first. `known` conflicts are used, and added to.

    Raises `TooTangledError` if one hitting set takes the solver over `patience` seconds.
    """
    source = source or ConflictSource()
    known = Family() if known is None else known
    ranking = Ranking(problem, progress, patience)
    found: set[frozenset[S]] = set()
    while frozenset() not in known:
        for candidate in ranking.best_first(known):
            progress.check()
            progress.nodes_held(len(found) + 1)
            if candidate in found:
                continue
            if learnt := source.conflicts(problem, candidate):
                known.update(source.tightened(problem, learnt))
                # Hitting sets that are merely good uncover most conflicts, and cost far less.
                while learnt and frozenset() not in known:
                    progress.step(f"Looking for diagnoses: {len(known):,} conflicts so far")
                    candidate = ranking.greedy(known, candidate)
                    known.update(learnt := source.hints(problem, candidate))
                break
            found.add(candidate)
            yield problem.diagnosis(candidate)
        else:
            return


def any_diagnosis(
    problem: DiagnosisProblem[S],
    source: ConflictSource[S],
    known: Family[S],
    progress: Progress = SILENT,
    start: frozenset[S] = frozenset(),
) -> HittingSet[S] | None:
    """A minimal diagnosis near `start`, found without proving anything about its rank."""
    ranking = Ranking(problem, progress)
    while frozenset() not in known:
        progress.check()
        start = ranking.greedy(known, start)
        if not known.update(source.tightened(problem, source.conflicts(problem, start))):
            return problem.diagnosis(start)
    return None

"""Lists and counts diagnoses, and says what is known if that is stopped."""

from collections.abc import Iterable, Iterator
from itertools import islice

from ontodebug_py.debugger.analysis.engine import Case, Engine
from ontodebug_py.debugger.analysis.explaining import no_repair
from ontodebug_py.debugger.analysis.nearby import source_for
from ontodebug_py.debugger.results import Count, Diagnoses, Diagnosis
from ontodebug_py.diagnosis.counting import Census
from ontodebug_py.diagnosis.hitting_sets.solver import TooTangledError
from ontodebug_py.diagnosis.problem import HittingSet, normalised
from ontodebug_py.diagnosis.searches.approximation import likely_diagnoses
from ontodebug_py.diagnosis.searches.lazy import any_diagnosis
from ontodebug_py.diagnosis.space import DiagnosisSpace
from ontodebug_py.errors import InputError, Notice, UndecidedError
from ontodebug_py.owl.terms import Term

MOST_LISTED = 1_000_000
_CENSUS_FROM = 2_000  # For so long a list, finding all conflicts beats checking each entry.
_PATIENCE = 10.0  # Seconds for one optimal hitting set. Nearly all take a hundredth of that.

Found = HittingSet[Term]


def shown(engine: Engine, found: Iterable[Found]) -> tuple[Diagnosis, ...]:
    """The empty diagnosis means that nothing is wrong, and is not listed."""
    real = [diagnosis for diagnosis in found if diagnosis.components]
    return tuple(
        Diagnosis(tuple(map(engine.workspace.axiom, engine.prover.in_order(one.components))), share)
        for one, share in zip(real, normalised(real), strict=True)
    )


def listed(engine: Engine, case: Case, limit: int | None) -> Diagnoses:
    found: list[Found] = []
    unranked: list[Found] = []
    try:
        search = _search(engine, case, limit, unranked)
        for diagnosis in islice(search, limit):
            found.append(diagnosis)
            engine.progress.step(f"Looking for diagnoses: {len(found):,} so far")
        complete = next(search, None) is None
    except UndecidedError as error:
        if not found and unranked:
            return _unproven(engine, unranked, limit, error)
        return Diagnoses(shown(engine, found), complete=False, stopped=str(error))
    if not found:
        raise no_repair(engine, case)
    return Diagnoses(shown(engine, found), complete)


def leading(engine: Engine, space: DiagnosisSpace[Term], limit: int) -> Diagnoses:
    """The likeliest diagnoses that a session's answers leave."""
    try:
        found = list(islice(space.diagnoses(_PATIENCE), limit + 1))
    except TooTangledError as error:
        return _unproven(engine, _likely(space), limit, error)
    return Diagnoses(shown(engine, found[:limit]), complete=len(found) <= limit)


def counted(engine: Engine, case: Case) -> Count:
    census = Census(case.problem, case.source, engine.progress)
    sizes: list[int] = []
    stopped = None
    try:
        if engine.search:
            for diagnosis in engine.search(case.problem, engine.progress):
                sizes.append(len(diagnosis.components))
        elif (tally := census.take()).count:
            return Count(tally.count if tally.max_size else 0, tally.min_size, tally.max_size)
    except UndecidedError as error:
        sizes, stopped = sizes or [len(one.components) for one in census.samples], str(error)
    if not sizes and not stopped:
        raise no_repair(engine, case)
    return Count(sum(map(bool, sizes)), min(sizes, default=0), max(sizes, default=0), stopped)


def _search(
    engine: Engine, case: Case, limit: int | None, unranked: list[Found]
) -> Iterator[Found]:
    """Diagnoses, likeliest first. Others that are confirmed on the way go to `unranked`."""
    problem, source, progress = case.problem, case.source, engine.progress
    if engine.search:
        yield from engine.search(problem, progress)
    elif limit is not None and limit < _CENSUS_FROM:
        yield from _lazily(DiagnosisSpace(problem, source_for(case), progress=progress), unranked)
    else:
        census = Census(problem, source, progress)
        try:
            total = census.take().count
        finally:
            unranked += census.samples
        if min(total, limit or total) > MOST_LISTED:
            raise InputError(
                f"There are {total:,} diagnoses, too many to list. Use -n for the likeliest."
            )
        yield from census.ranked()


def _lazily(space: DiagnosisSpace[Term], unranked: list[Found]) -> Iterator[Found]:
    problem, progress = space.problem, space.progress
    if first := any_diagnosis(problem, space.source, space.conflicts, progress):
        unranked.append(first)
    given: set[Found] = set()
    try:
        for diagnosis in space.diagnoses(_PATIENCE):
            given.add(diagnosis)
            yield diagnosis
    except TooTangledError:
        unranked.extend(() if given else _likely(space))
        if not progress.has_deadline:
            raise
        progress.step("Proving which diagnoses are the likeliest")
        yield from (diagnosis for diagnosis in space.diagnoses() if diagnosis not in given)


def _likely(space: DiagnosisSpace[Term]) -> Iterator[Found]:
    problem, source, progress = space.problem, space.source, space.progress
    return likely_diagnoses(problem, source, space.conflicts, progress)


def _unproven(
    engine: Engine, found: Iterable[Found], limit: int | None, cause: UndecidedError
) -> Diagnoses:
    best = sorted(dict.fromkeys(found), key=lambda diagnosis: diagnosis.cost)[:limit]
    message = "The diagnoses found are minimal and confirmed, but likelier ones may exist."
    engine.workspace.warn(Notice("not-likeliest", message))
    return Diagnoses(shown(engine, best), complete=False, stopped=str(cause))

"""Lists and counts diagnoses, and says what is known if that is stopped."""

from collections.abc import Iterable, Iterator
from itertools import islice

from ontodebug_py.debugger.analysis.engine import Case, Logic
from ontodebug_py.debugger.analysis.explaining import no_repair
from ontodebug_py.debugger.analysis.nearby import source_for
from ontodebug_py.debugger.results import Count, Diagnoses, Diagnosis
from ontodebug_py.diagnosis import problem as core
from ontodebug_py.diagnosis.counting import Census
from ontodebug_py.diagnosis.hitting_sets.approximation import likely_diagnoses
from ontodebug_py.diagnosis.hitting_sets.solver import TooTangledError
from ontodebug_py.diagnosis.knowledge import Knowledge
from ontodebug_py.diagnosis.searches.lazy import any_diagnosis
from ontodebug_py.errors import InputError, Notice, UndecidedError
from ontodebug_py.owl.terms import Term

MOST_LISTED = 1_000_000
_CENSUS_FROM = 2_000  # For so long a list, finding all conflicts beats checking each entry.
_PATIENCE = 10.0  # Seconds for one optimal hitting set. Nearly all take a hundredth of that.

Found = core.Diagnosis[Term]


def shown(logic: Logic, found: Iterable[Found]) -> tuple[Diagnosis, ...]:
    """The empty diagnosis means that nothing is wrong, and is not listed."""
    real = [diagnosis for diagnosis in found if diagnosis.components]
    return tuple(
        Diagnosis(tuple(map(logic.workspace.axiom, logic.prover.in_order(one.components))), share)
        for one, share in zip(real, core.normalised(real), strict=True)
    )


def listed(logic: Logic, case: Case, limit: int | None) -> Diagnoses:
    found: list[Found] = []
    unranked: list[Found] = []
    try:
        search = _search(logic, case, limit, unranked)
        for diagnosis in islice(search, limit):
            found.append(diagnosis)
            logic.progress.step(f"Looking for diagnoses: {len(found):,} so far")
        complete = next(search, None) is None
    except UndecidedError as error:
        if not found and unranked:
            return _unproven(logic, unranked, limit, error)
        return Diagnoses(shown(logic, found), complete=False, stopped=str(error))
    if not found:
        raise no_repair(logic, case)
    return Diagnoses(shown(logic, found), complete)


def leading(logic: Logic, knowledge: Knowledge[Term], limit: int) -> Diagnoses:
    """The likeliest diagnoses that a session's answers leave."""
    try:
        found = list(islice(knowledge.diagnoses(_PATIENCE), limit + 1))
    except TooTangledError as error:
        return _unproven(logic, _likely(knowledge), limit, error)
    return Diagnoses(shown(logic, found[:limit]), complete=len(found) <= limit)


def counted(logic: Logic, case: Case) -> Count:
    census = Census(case.problem, case.source, logic.progress)
    sizes: list[int] = []
    stopped = None
    try:
        if logic.search:
            for diagnosis in logic.search(case.problem, logic.progress):
                sizes.append(len(diagnosis.components))
        elif (tally := census.take()).count:
            return Count(tally.count if tally.max_size else 0, tally.min_size, tally.max_size)
    except UndecidedError as error:
        sizes, stopped = sizes or [len(one.components) for one in census.samples], str(error)
    if not sizes and not stopped:
        raise no_repair(logic, case)
    return Count(sum(map(bool, sizes)), min(sizes, default=0), max(sizes, default=0), stopped)


def _search(logic: Logic, case: Case, limit: int | None, unranked: list[Found]) -> Iterator[Found]:
    """Diagnoses, likeliest first. Others that are confirmed on the way go to `unranked`."""
    problem, source, progress = case.problem, case.source, logic.progress
    if logic.search:
        yield from logic.search(problem, progress)
    elif limit is not None and limit < _CENSUS_FROM:
        yield from _lazily(Knowledge(problem, source_for(case), progress=progress), unranked)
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


def _lazily(knowledge: Knowledge[Term], unranked: list[Found]) -> Iterator[Found]:
    problem, progress = knowledge.problem, knowledge.progress
    if first := any_diagnosis(problem, knowledge.source, knowledge.conflicts, progress):
        unranked.append(first)
    given: set[Found] = set()
    try:
        for diagnosis in knowledge.diagnoses(_PATIENCE):
            given.add(diagnosis)
            yield diagnosis
    except TooTangledError:
        unranked.extend(() if given else _likely(knowledge))
        if not progress.has_deadline:
            raise
        progress.step("Proving which diagnoses are the likeliest")
        yield from (diagnosis for diagnosis in knowledge.diagnoses() if diagnosis not in given)


def _likely(knowledge: Knowledge[Term]) -> Iterator[Found]:
    problem, source, progress = knowledge.problem, knowledge.source, knowledge.progress
    return likely_diagnoses(problem, source, knowledge.conflicts, progress)


def _unproven(
    logic: Logic, found: Iterable[Found], limit: int | None, cause: UndecidedError
) -> Diagnoses:
    best = sorted(dict.fromkeys(found), key=lambda diagnosis: diagnosis.cost)[:limit]
    message = "The diagnoses found are minimal and confirmed, but likelier ones may exist."
    logic.workspace.warn(Notice("not-likeliest", message))
    return Diagnoses(shown(logic, best), complete=False, stopped=str(cause))

"""Cheapest hitting sets of a tangled family, as an integer program for HiGHS.

The linear relaxation of a family of conflicts is nearly tight, which a MaxSAT solver cannot use.
"""

import math
import threading
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from ontodebug_py.diagnosis.hitting_sets.families import holders_of
from ontodebug_py.diagnosis.problem import COST_SCALE
from ontodebug_py.errors import UndecidedError
from ontodebug_py.progress import Progress

_POLL_SECONDS = 0.1
_OPTIONS = {
    "output_flag": False,
    "threads": 1,
    "mip_rel_gap": 0.0,
    "mip_abs_gap": 1e-7,
    # On these programs, sub-solves and strong branching cost more than the search that they save.
    "mip_heuristic_effort": 0.0,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_pscost_minreliable": 0,
}


class TooTangledError(UndecidedError):
    """The solver ran out of patience before it could prove a hitting set the cheapest."""


def fractional(
    sets: Sequence[Sequence[int]], costs: Sequence[int], progress: Progress
) -> dict[int, float]:
    """The cheapest shares of members that add up to 1 in each set. No set may be empty."""
    members = sorted({member for one in sets for member in one})
    program = _Program(sets, {member: costs[member] for member in members}, whole=False)
    return (program.optimum(progress, math.inf) or {}) if sets else {}


def solved(
    sets: Sequence[Sequence[int]],
    costs: Sequence[int],
    progress: Progress,
    patience: float = math.inf,
) -> Iterator[tuple[int, ...]]:
    """The minimal hitting sets, cheapest first. Each may take `patience` seconds."""
    holders = holders_of(sets)
    program = _Program(sets, {member: costs[member] for member in sorted(holders)}, whole=True)
    seen: set[frozenset[int]] = set()
    while (shares := program.optimum(progress, patience)) is not None:
        best = frozenset(member for member, share in shares.items() if share > 0.5)
        ties = [best]
        seen.add(best)
        for chosen in ties:
            yield tuple(sorted(chosen))
            program.exclude(chosen)
            fresh = [tie for tie in _swaps(chosen, sets, holders, costs) if tie not in seen]
            seen.update(fresh)
            ties += fresh


def _swaps(
    chosen: frozenset[int],
    sets: Sequence[Sequence[int]],
    holders: dict[int, list[int]],
    costs: Sequence[int],
) -> Iterator[frozenset[int]]:
    """Minimal hitting sets of the same cost that differ in one member. They need no solver."""
    hits = Counter(place for member in chosen for place in holders[member])
    own = {member: {p for p in holders[member] if hits[p] == 1} for member in sorted(chosen)}
    for member, places in own.items():
        for other in sets[min(places)]:
            if other != member and costs[other] == costs[member]:
                taken = set(holders[other])
                shared = {p for p in holders[member] if hits[p] == 2} - taken
                if places <= taken and all(
                    theirs - taken or shared.intersection(holders[third])
                    for third, theirs in own.items()
                    if third != member
                ):
                    yield chosen - {member} | {other}


class _Program:
    def __init__(self, sets: Sequence[Sequence[int]], costs: dict[int, int], whole: bool) -> None:
        import highspy

        self._status = highspy.HighsModelStatus
        self._members = list(costs)
        self._column = {member: column for column, member in enumerate(costs)}
        solver: Any = highspy.Highs()  # type: ignore[no-untyped-call]
        self._solver, width = solver, len(costs)
        for name, value in _OPTIONS.items():
            solver.setOptionValue(name, value)
        cancelled = self._cancelled = threading.Event()
        solver.cbSimplexInterrupt += lambda event: event.interrupt(cancelled.is_set())
        solver.cbMipInterrupt += lambda event: event.interrupt(cancelled.is_set())
        solver.addVars(width, [0] * width, [1] * width)
        solver.changeColsCost(width, range(width), [cost / COST_SCALE for cost in costs.values()])
        solver.changeColsIntegrality(width, range(width), [int(whole)] * width)
        for members in sets:
            self._bound(members, 1, highspy.kHighsInf)

    def exclude(self, chosen: frozenset[int]) -> None:
        """Rule out the set and its supersets, so that the next optimum is minimal too."""
        self._bound(sorted(chosen), 0, len(chosen) - 1)

    def optimum(self, progress: Progress, patience: float) -> dict[int, float] | None:
        solver, give_up = self._solver, time.monotonic() + patience
        # highspy's own `startSolve` refuses while any other program of the process is being solved.
        thread = threading.Thread(target=self._solve, daemon=True)
        thread.start()
        try:
            while True:
                progress.check()
                if time.monotonic() > give_up:
                    raise TooTangledError(
                        "The conflicts are too tangled to prove a diagnosis the likeliest soon. "
                        "Give it time with --timeout, or narrow the problem with --class."
                    )
                thread.join(_POLL_SECONDS)
                if not thread.is_alive():
                    break
        except BaseException:
            self._cancelled.set()
            thread.join()
            raise
        status = solver.getModelStatus()
        if status == self._status.kInfeasible:
            return None
        if status != self._status.kOptimal:
            raise UndecidedError(f"The solver gave up: {solver.modelStatusToString(status)}.")
        return dict(zip(self._members, solver.getSolution().col_value, strict=True))

    def _solve(self) -> None:
        self._solver.run()
        # On Windows, a thread that ends with its scheduler alive can deadlock.
        self._solver.resetThreadScheduler(False)

    def _bound(self, members: Sequence[int], least: float, most: float) -> None:
        columns = [self._column[member] for member in members]
        self._solver.addRow(least, most, len(columns), columns, [1] * len(columns))

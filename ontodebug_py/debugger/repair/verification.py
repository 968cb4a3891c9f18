"""The last check of a repair, before it may be called one."""

import contextlib
from collections.abc import Collection, Mapping

from ontodebug_py.debugger.analysis.engine import Logic, new_prover
from ontodebug_py.debugger.analysis.surveying import PATIENCE
from ontodebug_py.errors import Notice, WriteError
from ontodebug_py.owl.profile import outside_dl
from ontodebug_py.owl.terms import THING, Term
from ontodebug_py.progress import GaveUpError
from ontodebug_py.reasoners.checker import OwlChecker
from ontodebug_py.reasoners.complete import RefusedError
from ontodebug_py.reasoners.prover import Effort, Prover
from ontodebug_py.reasoners.survey import (
    Survey,
    highest,
    last,
    reasoned,
    told_superclasses,
    traced,
    vouching,
)

_MOST_CONFIRMED = 200
_SECOND_OPINION_SECONDS = 1.5


def verify(
    logic: Logic,
    replaced: Mapping[Term, tuple[Term, ...]],
    added: Collection[Term],
    rejected: Collection[Term],
) -> None:
    """Raise `WriteError` if the changed axioms still have a fault."""
    new = [*added, *(part for parts in replaced.values() for part in parts)]
    axioms = (logic.stated - replaced.keys()).union(new)
    if fault := remaining_fault(logic, axioms, rejected):
        raise WriteError(f"This is no repair, so nothing was written: {fault}.")
    if logic.set_aside:
        _check_what_comes_back(logic, axioms | logic.set_aside - replaced.keys(), rejected)


def remaining_fault(
    logic: Logic, axioms: frozenset[Term], rejected: Collection[Term]
) -> str | None:
    """What is wrong with a changed version of the axioms, in words.

    A check that stalls, or would use up the time, is given up with a warning.
    """
    survey, progress = logic.survey(), logic.prover.progress
    try:
        with progress.limited(logic.patience, progress.seconds_left / 2):
            fault, is_whole = _fault(logic, survey, axioms, rejected)
    except GaveUpError:
        fault, is_whole = None, False
    if not (fault or is_whole):
        helps = "without --quick" if logic.workspace.options.quick else "with a long --timeout"
        message = (
            "The repair ends the known faults, but it is not fully checked: others may remain. "
            f"Run `ontodebug check` on it, {helps}."
        )
        logic.workspace.warn(Notice("not-fully-checked", message))
    return fault


def _fault(
    logic: Logic, before: Survey, axioms: frozenset[Term], rejected: Collection[Term]
) -> tuple[str | None, bool]:
    """The first fault, and whether everything was decided."""
    workspace, prover = logic.workspace, logic.prover
    prover.register(sorted(axioms - logic.axioms))
    # Weaker axioms cannot break a goal that was met.
    is_weaker = before.consistent and all(
        logic.follows(a, logic.axioms) for a in axioms - logic.axioms
    )
    after = last(traced(prover, axioms, before.failed if is_weaker else logic.goals))
    by_model = set(before.failed).difference(after.undecided)
    if not after.refutations and prover.given_up.isdisjoint(after.undecided):
        after = last(reasoned(after, prover, axioms), after)
    failed = after.failed if after.consistent else [THING]
    unconfirmed = [goal for goal in before.failed if goal in by_model]
    for goal in failed or _second_opinion(prover, axioms, unconfirmed, before.consistent):
        return _in_words(logic, goal), True
    for statement in (*workspace.not_entailed, *rejected):
        if logic.follows(statement, axioms):
            return f"{workspace.axiom(statement)} would follow", True
    return None, not (after.undecided or (is_weaker and before.undecided))


def _in_words(logic: Logic, failed: Term) -> str:
    if failed == THING:
        return "the ontology would be inconsistent"
    return f"{logic.name_of(failed)} would be unsatisfiable"


def _second_opinion(
    prover: Prover, axioms: frozenset[Term], failed: list[Term], consistent: bool
) -> list[Term]:
    """The complete reasoner confirms the tracer's word on what was broken, if it is quick to."""
    if not prover.tracing or (consistent and not failed):
        return []
    above = told_superclasses(prover.module(failed, axioms, consistent=True))
    if len(failed) > _MOST_CONFIRMED:
        failed = highest(failed, above)[:_MOST_CONFIRMED]
    goals = vouching(failed, above) or [THING]
    with (
        contextlib.suppress(GaveUpError, RefusedError),
        prover.progress.limited(_SECOND_OPINION_SECONDS, _SECOND_OPINION_SECONDS),
    ):
        return [found.goal for found in prover.reasoned(axioms, goals, Effort.ANY, consistent)]
    return []


def _check_what_comes_back(
    logic: Logic, axioms: frozenset[Term], rejected: Collection[Term]
) -> None:
    """A removal can make legal again what was set aside, and that may have faults of its own."""
    ordered = logic.prover.in_order(axioms)
    illegal = frozenset(axiom for finding in outside_dl(ordered) for axiom in finding.axioms)
    if not logic.set_aside & axioms - illegal:
        return
    prover, usable = new_prover(logic.workspace, logic.progress), axioms - illegal
    prover.register(ordered)
    forbidden = (*logic.workspace.not_entailed, *rejected)
    checker = OwlChecker(prover, logic.goals, consistent=False, patience=PATIENCE)
    for found in checker.faults(usable, logic.goals, forbidden, Effort.ANY)[:1]:
        follows = (
            f"{logic.workspace.axiom(found.goal)} would follow" if found.goal in forbidden else ""
        )
        message = (
            "The repair makes axioms usable that had been set aside, and with them "
            f"{follows or _in_words(logic, found.goal)}. Run ontodebug on the repaired file."
        )
        logic.workspace.warn(Notice("further-faults", message))

"""The last check of a repair, before it may be called one."""

import contextlib
from collections.abc import Collection, Mapping

from ontodebug_py.debugger.analysis import distinctness
from ontodebug_py.debugger.analysis.engine import Engine, new_prover
from ontodebug_py.debugger.analysis.surveying import PATIENCE
from ontodebug_py.errors import Notice, WriteError
from ontodebug_py.owl.profile import outside_dl
from ontodebug_py.owl.terms import THING, Kind, Term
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
# Chains times axioms. Each `only` is copied along the chains, and HermiT stalls on more.
_MOST_CHAINED = 20_000


def verify(
    engine: Engine,
    replaced: Mapping[Term, tuple[Term, ...]],
    added: Collection[Term],
    confirmed: Collection[Term],
    rejected: Collection[Term],
) -> None:
    """Raise `WriteError` if the changed axioms still have a fault."""
    new = [*added, *(part for parts in replaced.values() for part in parts)]
    axioms = (engine.stated - replaced.keys()).union(new)
    if fault := remaining_fault(engine, axioms, confirmed, rejected):
        raise WriteError(f"This is no repair, so nothing was written: {fault}.")
    if engine.set_aside:
        _check_what_comes_back(engine, axioms | engine.set_aside - replaced.keys(), rejected)


def remaining_fault(
    engine: Engine, axioms: frozenset[Term], confirmed: Collection[Term], rejected: Collection[Term]
) -> str | None:
    """What is wrong with a changed version of the axioms, in words.

    A check that stalls, or would use up the time, is given up with a warning.
    """
    survey, progress = engine.survey(), engine.prover.progress
    try:
        with progress.limited(engine.patience, progress.seconds_left / 2):
            fault, is_whole = _fault(engine, survey, axioms, confirmed, rejected)
    except GaveUpError:
        fault, is_whole = None, False
    if not (fault or is_whole):
        helps = "without --quick" if engine.workspace.options.quick else "with a long --timeout"
        message = (
            "The repair ends the known faults, but it is not fully checked: others may remain. "
            f"Run `ontodebug check` on it, {helps}."
        )
        engine.workspace.warn(Notice("not-fully-checked", message))
    return fault


def _fault(
    engine: Engine,
    before: Survey,
    axioms: frozenset[Term],
    confirmed: Collection[Term],
    rejected: Collection[Term],
) -> tuple[str | None, bool]:
    """The first fault, and whether everything was decided."""
    workspace, prover = engine.workspace, engine.prover
    prover.register(sorted(axioms - engine.axioms))
    # Weaker axioms cannot break a goal that was met.
    is_weaker = before.consistent and all(
        engine.follows(a, engine.axioms) for a in axioms - engine.axioms
    )
    after = last(traced(prover, axioms, before.failed if is_weaker else engine.goals))
    by_model = set(before.failed).difference(after.undecided)
    if not after.refutations and prover.given_up.isdisjoint(after.undecided):
        after = last(reasoned(after, prover, axioms), after)
    failed = after.failed if after.consistent else [THING]
    unconfirmed = [goal for goal in before.failed if goal in by_model]
    for goal in failed or _second_opinion(prover, axioms, unconfirmed, before.consistent):
        return _in_words(engine, goal), True
    if denied := engine.one_that_follows([*workspace.not_entailed, *rejected], axioms):
        return f"{workspace.axiom(denied)} would follow", True
    for pair in distinctness.unwanted(engine, axioms, confirmed, is_weaker):
        return distinctness.in_words(engine, pair), True
    return None, not (after.undecided or (is_weaker and before.undecided))


def _in_words(engine: Engine, failed: Term) -> str:
    if failed == THING:
        return "the ontology would be inconsistent"
    return f"{engine.name_of(failed)} would be unsatisfiable"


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
    needed = prover.needed(prover.module(goals, axioms, consistent), goals)
    if len(needed) * sum(axiom.args[0].kind is Kind.CHAIN for axiom in needed) > _MOST_CHAINED:
        return []
    with (
        contextlib.suppress(GaveUpError, RefusedError),
        prover.progress.limited(_SECOND_OPINION_SECONDS, _SECOND_OPINION_SECONDS),
    ):
        return [found.goal for found in prover.reasoned(axioms, goals, Effort.ANY, consistent)]
    return []


def _check_what_comes_back(
    engine: Engine, axioms: frozenset[Term], rejected: Collection[Term]
) -> None:
    """A removal can make legal again what was set aside, and that may have faults of its own."""
    ordered = engine.prover.in_order(axioms)
    illegal = frozenset(axiom for finding in outside_dl(ordered) for axiom in finding.axioms)
    if not engine.set_aside & axioms - illegal:
        return
    prover, usable = new_prover(engine.workspace, engine.progress), axioms - illegal
    prover.register(ordered)
    forbidden = (*engine.workspace.not_entailed, *rejected)
    checker = OwlChecker(prover, engine.goals, consistent=False, patience=PATIENCE)
    for found in checker.faults(usable, engine.goals, forbidden, Effort.ANY)[:1]:
        follows = (
            f"{engine.workspace.axiom(found.goal)} would follow" if found.goal in forbidden else ""
        )
        message = (
            "The repair makes axioms usable that had been set aside, and with them "
            f"{follows or _in_words(engine, found.goal)}. Run ontodebug on the repaired file."
        )
        engine.workspace.warn(Notice("further-faults", message))

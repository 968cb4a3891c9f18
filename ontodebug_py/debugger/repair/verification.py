"""The last check of a repair, before it may be called one."""

from collections.abc import Collection, Mapping

from ontodebug_py.debugger.analysis.engine import Logic
from ontodebug_py.errors import Notice, WriteError
from ontodebug_py.owl.profile import outside_dl
from ontodebug_py.owl.terms import THING, Term
from ontodebug_py.reasoners.prover import Effort
from ontodebug_py.reasoners.survey import (
    completed,
    highest,
    told_superclasses,
    traced_survey,
    vouching,
)

_MOST_CONFIRMED = 200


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
    """What is wrong with a changed version of the axioms, in words."""
    workspace, survey = logic.workspace, logic.survey()
    logic.prover.in_order(axioms)
    # Weaker axioms cannot break a goal that was met.
    is_weaker = survey.consistent and all(
        logic.follows(a, logic.axioms) for a in axioms - logic.axioms
    )
    goals = survey.failed if is_weaker else logic.goals
    traced = traced_survey(logic.prover, axioms, goals)
    after = completed(traced, logic.prover, axioms)
    failed = after.failed if after.consistent else [THING]
    reasoned = set(traced.undecided)
    unconfirmed = [goal for goal in survey.failed if goal not in reasoned]
    for goal in failed or _second_opinion(logic, axioms, unconfirmed, survey.consistent):
        if goal == THING:
            return "the ontology would be inconsistent"
        return f"{workspace.names.of(goal.args[0] if goal.args else goal)} would be unsatisfiable"
    for statement in (*workspace.not_entailed, *rejected):
        if logic.follows(statement, axioms):
            return f"{workspace.axiom(statement)} would follow"
    return None


def _second_opinion(
    logic: Logic, axioms: frozenset[Term], failed: list[Term], consistent: bool
) -> list[Term]:
    """The complete reasoner confirms the tracer's word on what was broken, from the top down."""
    if not logic.prover.tracing or (consistent and not failed):
        return []
    above = told_superclasses(axioms)
    if len(failed) > _MOST_CONFIRMED:
        failed = highest(failed, above)[:_MOST_CONFIRMED]
    goals = vouching(failed, above) or [THING]
    return [found.goal for found in logic.prover.reasoned(axioms, goals, Effort.ANY, consistent)]


def _check_what_comes_back(
    logic: Logic, axioms: frozenset[Term], rejected: Collection[Term]
) -> None:
    """A removal can make legal again what was set aside, and that may have faults of its own."""
    illegal = frozenset(
        a for finding in outside_dl(logic.prover.in_order(axioms)) for a in finding.axioms
    )
    if logic.set_aside - illegal and (fault := remaining_fault(logic, axioms - illegal, rejected)):
        message = (
            f"The repair makes axioms usable that had been set aside, and with them {fault}. "
            "Run ontodebug on the repaired file."
        )
        logic.workspace.warn(Notice("further-faults", message))

"""Conflicts as a reader needs them: what each one breaks, and by which steps."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Literal

from ontodebug_py.debugger.analysis.engine import Case, Engine
from ontodebug_py.debugger.results import Axiom, Conflict, Entity, Step
from ontodebug_py.diagnosis.enumeration import all_conflicts
from ontodebug_py.diagnosis.problem import DiagnosisProblem
from ontodebug_py.errors import NoRepairError
from ontodebug_py.owl.terms import THING, Kind, Term
from ontodebug_py.owl.wording.outline import outline
from ontodebug_py.reasoners.checker import OUTSIDE_DL, OwlChecker
from ontodebug_py.reasoners.conflicts import OwlConflicts
from ontodebug_py.reasoners.prover import Effort, Refutation


def narrowed(case: Case, goal: Term | None, statement: Term | None = None) -> Case:
    """The case whose conflicts are the justifications of one goal, statement or inconsistency."""
    old = case.checker
    targets = [goal] if goal and goal not in (THING, OUTSIDE_DL) else []
    checker = OwlChecker(old.prover, targets, old.consistent, old.only_dl)
    forbidden = (statement,) if statement else ()
    problem = replace(case.problem, checker=checker, not_entailed=forbidden)
    return Case(problem, checker, OwlConflicts(checker, case.source.find_conflicts))


def justification(case: Case, found: Refutation) -> frozenset[Term]:
    """A minimal part of the refutation's support, trusted axioms included."""
    is_statement = found.goal in case.problem.not_entailed
    wide = Case(DiagnosisProblem(found.support, case.checker), case.checker, case.source)
    one = narrowed(wide, None, found.goal) if is_statement else narrowed(wide, found.goal)
    support = frozenset(found.support)
    if found.traced:
        return one.source.minimal(one.problem, support)
    return one.source.find_conflicts(found.support, one.problem.is_conflict)[0]


def described(engine: Engine, case: Case, suspects: frozenset[Term]) -> Conflict:
    """A minimal conflict, with the trusted axioms that it needs."""
    problem, checker = case.problem, case.checker
    found = checker.faults(
        problem.trusted | suspects, checker.targets, problem.not_entailed, Effort.ANY
    )
    best = min(found, key=lambda one: len(one.support))
    needed = justification(case, best) if problem.trusted else suspects
    return laid_out(engine, case, best.goal, needed)


def laid_out(engine: Engine, case: Case, goal: Term, needed: frozenset[Term]) -> Conflict:
    workspace = engine.workspace
    kind: Literal["class", "property", "inconsistency", "entailment", "outside-dl"]
    subject: Entity | Axiom | None = None
    start: Term | None = None
    if goal in case.problem.not_entailed:
        is_fact = goal.kind.endswith("Assertion")
        kind, subject, start = "entailment", workspace.axiom(goal), goal.args[is_fact]
    elif goal in (THING, OUTSIDE_DL):
        kind = "inconsistency" if goal == THING else "outside-dl"
    else:
        start = goal if goal.kind is Kind.CLASS else goal.args[0]
        kind, subject = "class" if goal.kind is Kind.CLASS else "property", workspace.entity(start)
    steps = tuple(
        Step(depth, workspace.axiom(axiom), axiom in case.problem.trusted)
        for depth, axiom in outline(engine.prover.in_order(needed), start)
    )
    return Conflict(tuple(step.axiom for step in steps if not step.trusted), kind, subject, steps)


def conflicts_of(engine: Engine, case: Case) -> Iterator[frozenset[Term]]:
    """All minimal conflicts. First come some that share no axiom, to show the breadth of it."""
    problem, source = case.problem, case.source
    seen: set[frozenset[Term]] = set()
    used: frozenset[Term] = frozenset()
    while frozenset() not in seen and (hints := source.hints(problem, used)):
        for hint in hints:
            if used.isdisjoint(hint) and frozenset() not in seen:
                seen.add(conflict := source.minimal(problem, hint))
                used |= conflict
                yield conflict
    if frozenset() not in seen:
        yield from (c for c in all_conflicts(problem, source, engine.progress) if c not in seen)


def no_repair(engine: Engine, case: Case) -> NoRepairError:
    """The error for trusted axioms that are at fault by themselves."""
    conflict = described(engine, case, frozenset())
    harm = {
        "class": f"make the class {conflict.subject} unsatisfiable",
        "property": f"make the property {conflict.subject} unusable",
        "entailment": f"entail {conflict.subject}, which must not follow",
        "inconsistency": "are inconsistent",
        "outside-dl": "are outside OWL 2 DL",
    }[conflict.kind]
    if not conflict.steps:
        return NoRepairError(f"No repair exists: {conflict.subject} is true in every ontology.")
    listed = "; ".join(step.axiom.text for step in conflict.steps)
    return NoRepairError(
        f"No repair exists: the trusted axioms and statements alone {harm}: {listed}. "
        "Trust less, or correct them."
    )

"""Conflicts as a reader needs them: what each one breaks, and by which steps."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Literal

from ontodebug_py.debugger.analysis.engine import Case, Engine
from ontodebug_py.debugger.proofs import Proof, ProofStep
from ontodebug_py.debugger.results import Axiom, Conflict, Entity, Step
from ontodebug_py.diagnosis.enumeration import all_conflicts
from ontodebug_py.diagnosis.problem import DiagnosisProblem
from ontodebug_py.errors import NoRepairError
from ontodebug_py.owl.terms import NOTHING, THING, Kind, Term, owl_class, signature
from ontodebug_py.owl.wording.clashes import Clash, clash_sentence
from ontodebug_py.owl.wording.english import literal_sentence
from ontodebug_py.owl.wording.outline import outline
from ontodebug_py.progress import Progress
from ontodebug_py.reasoners.checker import OUTSIDE_DL, OwlChecker
from ontodebug_py.reasoners.conflicts import OwlConflicts
from ontodebug_py.reasoners.goals import user_of
from ontodebug_py.reasoners.proofs.clashes import clash_of
from ontodebug_py.reasoners.proofs.derivation import derivation_of
from ontodebug_py.reasoners.proofs.inclusions import inclusions
from ontodebug_py.reasoners.prover import Effort, Refutation
from ontodebug_py.reasoners.roots import roots_and_consequences
from ontodebug_py.reasoners.survey import told_superclasses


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
    axioms = engine.prover.in_order(needed)
    steps = tuple(
        Step(depth, workspace.axiom(axiom), axiom in case.problem.trusted)
        for depth, axiom in outline(axioms, start)
    )
    suspects = tuple(step.axiom for step in steps if not step.trusted)
    clash = _clash(axioms, goal, kind, engine.progress)
    sentence = clash_sentence(clash, workspace.names) if clash else None
    return Conflict(suspects, kind, subject, steps, sentence)


def _clash(axioms: list[Term], goal: Term, kind: str, progress: Progress) -> Clash | None:
    """A statement may follow for the worst of reasons: what it is about can have no members."""
    if kind == "entailment":
        lower = next((lower for lower, upper in inclusions(goal) if upper != NOTHING), THING)
        return clash_of(axioms, lower, progress) if derivation_of(axioms, lower, progress) else None
    if kind == "outside-dl":
        return None
    return clash_of(axioms, goal, progress) or Clash("unknown", subject=goal)


def proved(engine: Engine, conflict: Conflict) -> Proof:
    from ontodebug_py.reasoners.proofs.proving import proof_of

    workspace, subject = engine.workspace, conflict.subject
    if conflict.kind == "outside-dl":
        return Proof(conflict, ())
    axioms = [step.axiom._term for step in conflict.steps]
    if isinstance(subject, Axiom):
        conclusion = subject._term
    else:
        named = (one for one in sorted(signature(axioms)) if subject and one.text == subject.iri)
        if conflict.kind == "property":
            goal = user_of(next(one for one in named if one.kind.endswith("Property")))
        else:
            goal = owl_class(subject.iri) if subject else THING
        conclusion = Term(Kind.SUB_CLASS_OF, (goal, NOTHING))
    engine.progress.step("Finding the steps of a proof")
    steps = tuple(
        ProofStep(
            workspace.axiom(concluded),
            tuple(map(workspace.axiom, premises)),
            literal_sentence(concluded, workspace.names),
        )
        for concluded, premises in proof_of(axioms, conclusion, engine.prover)
    )
    return Proof(conflict, steps)


def conflicts_of(engine: Engine, case: Case) -> Iterator[frozenset[Term]]:
    """All minimal conflicts: those of the roots, then some that share no axiom, then the rest."""
    problem, source = case.problem, case.source
    seen: set[frozenset[Term]] = set()
    used: frozenset[Term] = frozenset()
    for hint in _refutations_of_roots(engine, case):
        if used.isdisjoint(hint) or not any(map(hint.issuperset, seen)):
            seen.add(conflict := source.minimal(problem, hint))
            used |= conflict
            yield conflict
            if not conflict:
                return
    while frozenset() not in seen and (hints := source.hints(problem, used)):
        for hint in hints:
            if used.isdisjoint(hint) and frozenset() not in seen:
                seen.add(conflict := source.minimal(problem, hint))
                used |= conflict
                yield conflict
    # To rule out another conflict takes a check for each axiom, unless this one has them all.
    if seen.isdisjoint((frozenset(), frozenset(problem.suspects))):
        yield from (c for c in all_conflicts(problem, source, engine.progress) if c not in seen)


def _refutations_of_roots(engine: Engine, case: Case) -> Iterator[frozenset[Term]]:
    """The suspects in a refutation of each class that is not told to need another failed one.

    One that only follows another in some less plain way is cut down to that one's conflict.
    """
    problem, checker = case.problem, case.checker
    if len(checker.targets) < 2 or not checker.consistent:
        return
    prover, everything = engine.prover, problem.trusted.union(problem.suspects)
    told = told_superclasses(prover.in_order(everything))
    roots = list(roots_and_consequences(sorted(checker.targets), told, lambda _: None))
    *_, (found, _) = prover.stages(everything, roots, quick=True) if prover.tracing else [([], [])]
    traced = {one.goal: one for one in found}
    for root in roots:
        if root in traced:
            yield frozenset(traced[root].support) - problem.trusted
        else:
            module = prover.module([root], everything, consistent=True)
            one = narrowed(case, root)
            yield from one.source.conflicts(one.problem, everything - module)[:1]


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

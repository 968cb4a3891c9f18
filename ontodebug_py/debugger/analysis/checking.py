"""What is wrong with an ontology, root causes first."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from ontodebug_py.debugger.analysis import oddities
from ontodebug_py.debugger.analysis.distinctness import Merger, mergers
from ontodebug_py.debugger.analysis.engine import Case, Engine
from ontodebug_py.debugger.analysis.explaining import justification, laid_out
from ontodebug_py.debugger.results import Axiom, Check, Conflict, Root
from ontodebug_py.diagnosis.enumeration import conflict_steps
from ontodebug_py.errors import Notice, UndecidedError
from ontodebug_py.owl.terms import Kind, Term, signature
from ontodebug_py.reasoners.checker import OwlChecker
from ontodebug_py.reasoners.prover import Effort, Refutation
from ontodebug_py.reasoners.roots import roots_and_consequences
from ontodebug_py.reasoners.survey import Survey, told_superclasses

_MOST_CLASHES = 50
_MOST_OMISSIONS = 40
_MOST_EXPLAINING_AXIOMS = 20_000  # A cycle or list of 10,000 classes has as many roots.
_MOST_CHECKS_FOR_NEW_AXIOMS = 3_000


def check_stages(engine: Engine) -> Iterator[Check]:
    """Ever fuller results, so that the last one reached can be given if the work is stopped."""
    explained: tuple[Survey, Check] | None = None
    for survey in engine.surveys():
        if explained and survey.has_faults_of(explained[0]):
            continue
        yield _verdict(engine, survey)
        if survey.refutations and survey.undecided and not engine.workspace.options.quick:
            # The rest may take long, and a stop should not leave these without their causes.
            for check in _explained(engine, survey):
                yield check
            explained = survey, check
    if explained and survey.has_faults_of(explained[0]):
        check = explained[1]
    else:
        for check in _explained(engine, survey):
            yield check
    if survey.consistent and (merged := mergers(engine)):
        yield from _with_mergers(engine, survey, merged, check)
    if survey.undecided and not engine.workspace.options.quick:
        raise UndecidedError("The reasoner stalled. With --timeout, it goes on for that long.")
    if survey.consistent:
        oddities.warn_of_universal_classes(engine)
        oddities.warn_of_unusable_properties(engine)


def _explained(engine: Engine, survey: Survey) -> Iterator[Check]:
    yield (check := _verdict(engine, survey))
    workspace = engine.workspace
    is_plain = not (workspace.not_entailed or engine.only_dl or workspace.new_axioms is not None)
    if is_plain and not survey.refutations:
        yield _with_tests(engine, check, [])
        return
    case = engine.case(survey)
    illegal: tuple[Conflict, ...] = ()
    if engine.only_dl:  # The survey left the illegal axioms out, and so do its explanations.
        illegal = _outside_dl(engine, case)
        case = replace(case, checker=OwlChecker(engine.prover, survey.failed, survey.consistent))
    if survey.consistent:
        unwanted = [
            found for statement in case.problem.not_entailed if (found := _proof(case, statement))
        ]
        yield (check := _with_tests(engine, check, unwanted))
        yield (check := _with_roots(engine, case, survey, check))
        faults = unwanted
    else:
        faults = sorted(survey.refutations, key=lambda found: len(found.support))[:_MOST_CLASHES]
    engine.progress.step("Finding the axioms at fault")
    causes = {justification(case, found): found.goal for found in faults}
    more = tuple(laid_out(engine, case, goal, needed) for needed, goal in causes.items())
    yield (check := replace(check, conflicts=check.conflicts + more + illegal))
    if workspace.new_axioms is not None:
        yield replace(check, new_in_conflicts=_new_in_conflicts(engine, case, check.conflicts))


def _with_mergers(
    engine: Engine, survey: Survey, merged: list[Merger], check: Check
) -> Iterator[Check]:
    entity = engine.workspace.entity
    yield (check := replace(check, merged=tuple(tuple(map(entity, one.names)) for one in merged)))
    engine.progress.step("Finding the axioms at fault")
    case = engine.case(survey, apart=[pair for merger in merged for pair in merger.pairs])
    shown = {conflict.subject for conflict in check.conflicts}
    for pair in (merger.pairs[0] for merger in merged[:_MOST_CLASHES]):
        module = engine.prover.module([pair], engine.axioms, consistent=True)
        if engine.workspace.axiom(pair) not in shown and (found := _proof(case, pair, module)):
            conflict = laid_out(engine, case, pair, justification(case, found))
            yield (check := replace(check, conflicts=(*check.conflicts, conflict)))
    if engine.workspace.new_axioms is not None:
        yield replace(check, new_in_conflicts=_new_in_conflicts(engine, case, check.conflicts))


def _verdict(engine: Engine, survey: Survey) -> Check:
    entity, failed = engine.workspace.entity, sorted(survey.failed)
    return Check(
        engine.workspace.axiom_count,
        survey.consistent,
        unsatisfiable=tuple(entity(goal) for goal in failed if goal.kind is Kind.CLASS),
        unsatisfiable_properties=tuple(entity(goal.args[0]) for goal in failed if goal.args),
    )


def _outside_dl(engine: Engine, case: Case) -> tuple[Conflict, ...]:
    everything = case.problem.trusted.union(case.problem.suspects)
    return tuple(
        laid_out(engine, case, found.goal, justification(case, found))
        for found in case.checker.faults(everything, (), (), Effort.QUICK)
    )


def _proof(case: Case, statement: Term, within: frozenset[Term] = frozenset()) -> Refutation | None:
    everything = within or case.problem.trusted.union(case.problem.suspects)
    return next(iter(case.checker.faults(everything, (), (statement,), Effort.ANY)), None)


def _with_tests(engine: Engine, check: Check, unwanted: list[Refutation]) -> Check:
    workspace = engine.workspace
    wanted = [one for one in dict.fromkeys(workspace.entailed) if one not in engine.set_aside]
    return replace(
        check,
        unwanted=tuple(workspace.axiom(found.goal) for found in unwanted),
        missing=tuple(
            workspace.axiom(one) for one in wanted if not engine.follows(one, engine.stated)
        ),
    )


def _with_roots(engine: Engine, case: Case, survey: Survey, check: Check) -> Check:
    engine.progress.step("Telling root classes from their consequences")
    refutations = {found.goal: found for found in survey.refutations}
    causes: dict[Term, frozenset[Term]] = {}

    def cause(goal: Term) -> frozenset[Term]:
        if goal not in causes:
            found = refutations[goal]
            if not found.traced:
                module = engine.prover.module([goal], frozenset(found.support), consistent=True)
                found = Refutation(goal, tuple(engine.prover.in_order(module)), traced=False)
            causes[goal] = justification(case, found)
        return causes[goal]

    def culprit(goal: Term) -> Term | None:
        needed = cause(goal)
        others = sorted(signature(needed).intersection(refutations) - {goal})
        omissions = engine.prover.in_order(needed) if others else []
        for axiom in omissions[:: 1 + len(omissions) // _MOST_OMISSIONS]:
            if found := case.checker.faults(needed - {axiom}, others, (), Effort.ANY):
                return found[0].goal
        return None

    failed = sorted(refutations)
    classes = [goal for goal in failed if goal.kind is Kind.CLASS]
    module = engine.prover.in_order(case.problem.trusted.union(case.problem.suspects))
    roots = roots_and_consequences(classes, told_superclasses(module), culprit)
    explained: dict[frozenset[Term], Term] = {}
    room = _MOST_EXPLAINING_AXIOMS
    for goal in (*roots, *(goal for goal in failed if goal.args)):
        if room > 0:
            explained.setdefault(cause(goal), goal)
            room -= sum(max(1, len(axiom.args) // 2) for axiom in cause(goal))
    entity = engine.workspace.entity
    return replace(
        check,
        roots=tuple(Root(entity(root), tuple(map(entity, after))) for root, after in roots.items()),
        conflicts=tuple(laid_out(engine, case, goal, one) for one, goal in explained.items()),
    )


def _new_in_conflicts(engine: Engine, case: Case, shown: tuple[Conflict, ...]) -> tuple[Axiom, ...]:
    workspace = engine.workspace
    possible = (workspace.new_axioms or frozenset()).intersection(case.problem.suspects)
    involved = {axiom._term for conflict in shown for axiom in conflict.axioms}
    steps = conflict_steps(case.problem, case.source, engine.progress)
    for conflict in islice(steps, _MOST_CHECKS_FOR_NEW_AXIOMS):
        if possible <= involved:
            break
        involved |= conflict or set()
    if not possible <= involved and any(True for _ in islice(steps, 1)):
        message = "There are too many conflicts to list, so more new axioms may take part in some."
        workspace.warn(Notice("new-axioms-incomplete", message))
    return tuple(map(workspace.axiom, engine.prover.in_order(possible & involved)))

"""The stages of the answer to "why is this not inferred?", so that a stop keeps what is known."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from ontodebug_py.debugger.analysis.engine import Case, Engine
from ontodebug_py.debugger.analysis.explaining import justification, laid_out
from ontodebug_py.debugger.loading.workspace import Workspace
from ontodebug_py.debugger.missing.abducer import Abducer
from ontodebug_py.debugger.missing.account import account
from ontodebug_py.debugger.missing.results import Missing, Remark
from ontodebug_py.debugger.missing.vetting import Vetting
from ontodebug_py.debugger.results import Conflict
from ontodebug_py.diagnosis.conflicts import quickxplain
from ontodebug_py.diagnosis.problem import DiagnosisProblem
from ontodebug_py.errors import InputError, Notice, UndecidedError
from ontodebug_py.owl.terms import NOTHING, OWL, RDF, RDFS, THING, XSD, Kind, Term, signature
from ontodebug_py.reasoners.checker import OwlChecker
from ontodebug_py.reasoners.conflicts import OwlConflicts
from ontodebug_py.reasoners.goals import (
    counterexamples,
    follows_only_from_itself,
    is_class_expression,
    user_of,
)
from ontodebug_py.reasoners.prover import Effort, Refutation

_STALLED = "The reasoner stalled. With a long --timeout, it goes on for longer."


def missing_stages(engine: Engine, statement: Term) -> Iterator[Missing]:
    workspace, axioms = engine.workspace, engine.stated
    _require_known_names(workspace, statement)
    result = Missing(workspace.axiom(statement), follows=None)
    abducer = Abducer(engine, axioms, statement, workspace.not_entailed)
    vetting = abducer.vetting
    if statement in axioms:
        yield replace(
            result, follows=True, account=(Remark(0, "known", "Stated", result.statement),)
        )
        return
    _require_decidable(vetting)
    survey = vetting.decided(partial(engine.failing, axioms, []), engine.patience)
    if survey and not survey.consistent:
        message = "The ontology is inconsistent, so every statement follows. Repair that first."
        workspace.warn(Notice("inconsistent", message))
        yield _noted(replace(result, follows=True), message)
        return
    follows = vetting.decided(partial(engine.follows, statement, axioms), engine.patience)
    if follows:
        yield (result := replace(result, follows=True))
        yield _noted(result, *_emptiness(engine, statement))
        return
    is_decided = follows is False and survey and not survey.undecided and engine.prover.reasoner
    yield (result := replace(result, follows=False if is_decided else None))
    for result in _with_offers(abducer, result):  # noqa: B020 - each stage builds on the last
        yield result
    if workspace.options.quick:
        message = (
            "With --quick, what is not proved may still follow, and an addition may do harm that "
            "does not show. Leave out --quick for a complete verdict."
        )
        workspace.warn(Notice("not-cleared", message))
    elif not vetting.is_whole:
        message = (
            "No fault was found with the additions, but some classes are neither refuted nor "
            "cleared. Give a long --timeout to wait for them."
        )
        workspace.warn(Notice("not-cleared", message))
    if result.follows is None and not workspace.options.quick:
        raise UndecidedError(_STALLED)


def _with_offers(abducer: Abducer, result: Missing) -> Iterator[Missing]:
    vetting = abducer.vetting
    statement, axiom = [vetting.statement], vetting.engine.workspace.axiom
    harm = vetting.harm_nearby(statement)
    if not harm:
        nearest = next(iter(abducer.ways), None)
        yield (result := replace(result, account=account(abducer, nearest)))
        for place, way in enumerate(abducer.offers()):
            is_told = place or (nearest and way.notes == nearest.notes)
            result = replace(
                result,
                would_follow_with=(
                    *result.would_follow_with,
                    tuple(axiom(a.axiom) for a in way.added),
                ),
                reasons=(*result.reasons, abducer.reason(way)),
                account=result.account if is_told else account(abducer, way),
            )
            yield result
        if result.would_follow_with:
            return
        if not vetting.is_legal(statement):
            yield _noted(result, "Nothing was found to add. Stated, it would be outside OWL 2 DL.")
            return
        if not (harm := vetting.harm(statement)):
            why = [abducer.reason(nearest)] if nearest and nearest.axioms == {*statement} else []
            yield _noted(result, *why, "No other addition was found. Stating it breaks nothing.")
            return
    note = "No addition can help, as the statement itself would cause a fault."
    yield (result := _noted(replace(result, account=()), note))
    yield replace(result, conflict=_as_conflict(vetting.engine, harm))


def derivation(engine: Engine, statement: Term, axioms: frozenset[Term]) -> Conflict:
    """How the statement follows from consistent axioms."""
    module = engine.prover.module([statement], axioms, consistent=True)
    checker = OwlChecker(engine.prover, (), consistent=True)
    return _as_conflict(engine, checker.faults(module, (), [statement], Effort.ANY)[0])


def _as_conflict(engine: Engine, found: Refutation) -> Conflict:
    goal = found.goal
    if goal.args and is_class_expression(goal) and goal != user_of(goal.args[0]):
        found = found.of(goal := Term(Kind.SUB_CLASS_OF, (goal, NOTHING)))
    forbidden = () if is_class_expression(goal) else (goal,)
    checker = OwlChecker(engine.prover, () if forbidden or goal == THING else [goal], goal != THING)
    problem = DiagnosisProblem(found.support, checker, not_entailed=forbidden)
    case = Case(problem, checker, OwlConflicts(checker, quickxplain))
    return laid_out(engine, case, goal, justification(case, found))


def _noted(result: Missing, *sentences: str) -> Missing:
    notes = (Remark(0, "note", sentence) for sentence in sentences)
    return replace(result, account=(*result.account, *notes))


def _emptiness(engine: Engine, statement: Term) -> list[str]:
    """Anything follows of a class that can have no members."""
    sides = statement.args[:1] if statement.kind is Kind.SUB_CLASS_OF else statement.args
    classes = [one for one in sides if one.kind is Kind.CLASS and one not in (THING, NOTHING)]
    return [
        f"{engine.name_of(goal)} is unsatisfiable, so anything follows of it. Repair that first."
        for goal in (engine.failing(engine.stated, classes).failed[:1] if classes else ())
    ]


def _require_known_names(workspace: Workspace, statement: Term) -> None:
    """Functional syntax takes any IRI, even a misspelt one."""
    for name in sorted(signature([statement]) - workspace.entities):
        if not name.text.startswith((OWL, RDF, RDFS, XSD)):
            close = workspace.names.suggestions(name.text)
            hint = f" Did you mean {' or '.join(close)}?" if close else ""
            raise InputError(f"The ontology has no {name.kind.value} <{name.text}>.{hint}")


def _require_decidable(vetting: Vetting) -> None:
    statement = vetting.statement
    if follows_only_from_itself(statement):
        raise InputError(
            "No reasoner decides whether a rule follows. Ask about a fact that it should give."
        )
    questions = [
        Term(Kind.SUB_CLASS_OF, (goal, NOTHING))
        for goal in counterexamples(statement)
        if goal != statement
    ]
    if not vetting.is_legal(questions[:50]):
        raise InputError(
            "With this ontology the statement is outside OWL 2 DL, so no reasoner decides it. "
            "Does it count the values of a transitive property?"
        )

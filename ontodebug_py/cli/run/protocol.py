"""`run --format json`: one object a line goes out, and one word a line comes in."""

from __future__ import annotations

import json
import sys
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

import ontodebug_py as od
from ontodebug_py.cli import streams
from ontodebug_py.cli.job import Job
from ontodebug_py.errors import ContradictionError, UndecidedError
from ontodebug_py.reports.json import answer, axiom, diagnosis, dumped, render, suggestion

if TYPE_CHECKING:
    from ontodebug_py.cli.run.workflow import Workflow

_ANSWERS = {"yes": True, "no": False, "skip": None}
_LISTED_DIAGNOSES = 10


def converse(workflow: Workflow) -> None:
    try:
        if workflow.plan.is_unattended:
            for asked, holds in workflow.settle_unattended():
                _emit("answered", **_described(asked), answer="yes" if holds else "no")
        else:
            while question := workflow.next_question():
                _ask(workflow, question)
        _require_one_diagnosis(workflow)
    except ContradictionError as error:
        _emit_contradiction(workflow.session.answers, error)
        raise UndecidedError(f"{error} Resume in a terminal to change one.") from None
    outcome = workflow.finish(workflow.repair())
    repaired = outcome.written[0].path if outcome.written else None
    summary = json.loads(render(workflow.job.report(outcome)))
    _emit("done", **summary, repaired=_name(repaired), saved=_name(workflow.kept_answers))


def emit_stopped(job: Job, cause: str, saved: Path | None, given: tuple[od.Answer, ...]) -> None:
    warnings = [asdict(notice) for notice in job.warnings]
    facts = {"complete": False, "warnings": warnings, "stats": asdict(job.stats)}
    _emit("stopped", saved=_name(saved), reason=cause, answers=list(map(answer, given)), **facts)


def _ask(workflow: Workflow, question: od.Question) -> None:
    _emit("question", **_described(question))
    line = sys.stdin.readline()
    match reply := line.strip().lower():
        case _ if not line:
            raise UndecidedError("The input ended before the last question was answered.")
        case "quit":
            raise UndecidedError("You quit.")
        case "undo":
            workflow.undo()
        case _ if reply in _ANSWERS:
            workflow.answer(question, _ANSWERS[reply])
        case _ if (excepted := _excepted(question, reply)) is not None:
            workflow.answer(question, bool(question.suggestions), excepted)
        case _:
            _emit("error", message=f"Expected yes, no, skip, undo or quit, not {reply[:40]!r}.")


def _excepted(question: od.Question, reply: str) -> list[od.Axiom] | None:
    """The statements that a reply such as `no except 2 5` leaves open."""
    listed = question.alike or [one.statement for one in question.suggestions]
    numbered = {str(number): statement for number, statement in enumerate(listed, 1)}
    match reply.split():
        case [word, "except", *numbers] if listed[1:] and numbered.keys() >= set(numbers):
            is_decisive = word == ("no" if question.alike else "yes")
            return [numbered[number] for number in numbers] if is_decisive else None
    return None


def _require_one_diagnosis(workflow: Workflow) -> None:
    if workflow.session.settled:
        return
    left = workflow.diagnoses(_LISTED_DIAGNOSES)
    _emit("ambiguous", diagnoses=list(map(diagnosis, left)), complete=left.complete)
    raise UndecidedError(
        "Skipped questions leave several diagnoses. Resume in a terminal to choose one, or with "
        "--auto for the likeliest."
    )


def _emit_contradiction(answers: tuple[od.Answer, ...], error: ContradictionError) -> None:
    clashing = [
        {
            "number": place + 1,
            "statement": axiom(answers[place].statement),
            "answer": "yes" if answers[place].holds else "no",
        }
        for place in error.places
    ]
    _emit("contradiction", answers=clashing, message=str(error))


def _described(question: od.Question) -> dict[str, object]:
    statement = axiom(question.statement)
    found: dict[str, object] = {
        "number": question.number,
        "statement": statement,
        "english": question.english,
    }
    if question.alike:
        return found | {"alike": list(map(axiom, question.alike))}
    if question.suggestions:
        first, *others = map(suggestion, question.suggestions)
        return found | first | ({"likewise": others} if others else {})
    return found


def _name(path: Path | None) -> str | None:
    return str(path) if path else None


def _emit(event: str, **content: object) -> None:
    streams.write_document(dumped({"event": event, **content}))

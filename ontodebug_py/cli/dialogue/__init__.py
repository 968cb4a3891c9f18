"""`run` for a person: what is wrong, one question at a time, the faulty axioms, the repair."""

from contextlib import suppress
from dataclasses import replace

from ontodebug_py.cli.dialogue import views
from ontodebug_py.cli.dialogue.prompts import Prompts
from ontodebug_py.cli.dialogue.questioning import Questioning
from ontodebug_py.cli.dialogue.replies import Keys, listening
from ontodebug_py.cli.dialogue.review import Review
from ontodebug_py.cli.run.workflow import Workflow
from ontodebug_py.cli.screen import Screen
from ontodebug_py.errors import ContradictionError, UndecidedError
from ontodebug_py.owl.wording.plurals import counted
from ontodebug_py.reports import text, verdicts, wording
from ontodebug_py.reports.report import SessionEnd

_OVERVIEW_SECONDS = 1.0
_CHECKED = " and checked by the reasoner"
_UNFINISHED = "The questions start now, and will cover any faults that turn up."


def converse(workflow: Workflow) -> None:
    screen = Screen()
    if workflow.plan.is_unattended:
        _repair_unattended(workflow, screen)
        return
    with listening() as replies:
        in_person = isinstance(replies, Keys)
        workflow.keeps_answers |= in_person
        prompts = Prompts(screen, replies)
        questioning = Questioning(workflow, screen, prompts)
        review = Review(workflow, questioning, screen, prompts, in_person)
        _show_overview(workflow, screen)
        repair = None
        while repair is None:
            questioning.settle()
            repair = review.approved_repair()
    _show_outcome(workflow, screen, workflow.finish(repair))


def _repair_unattended(workflow: Workflow, screen: Screen) -> None:
    try:
        list(workflow.settle_unattended())
    except ContradictionError as error:
        raise UndecidedError(f"{error} Resume in a terminal to change one.") from None
    outcome = workflow.finish(workflow.repair())
    workflow.job.show_warnings()
    screen.report(workflow.job.report(replace(outcome, check=None)))
    _show_ending(workflow, screen, outcome)


def _show_overview(workflow: Workflow, screen: Screen) -> None:
    # The question comes first, since the check can then use its work, and be cut short at no cost.
    question = None
    with suppress(ContradictionError):
        question = workflow.next_question()
    check = workflow.job.check_if_possible(_OVERVIEW_SECONDS)
    if check and check.faulty:
        screen.say(", ".join(workflow.problem.sources), "bold")
        shown = replace(check, stopped=check.stopped and _UNFINISHED)
        screen.show(text.summary(shown, screen.width, screen.unicode))
    if resumed := len(workflow.session.answers):
        screen.say(f"Going on from {counted(resumed, 'saved answer')}.")
    elif question:
        screen.say("Answer by what you mean, not by what the file says now.")


def _show_outcome(workflow: Workflow, screen: Screen, outcome: SessionEnd) -> None:
    workflow.job.show_warnings()
    report = workflow.job.report(replace(outcome, check=None, answers=(), written=()))
    if outcome.faults or outcome.added:
        title = "Repaired in a copy" if report.is_faulty_on_disk else "Repaired"
        views.heading(screen, title, f"after {counted(len(outcome.answers), 'question')}")
        for file in outcome.written:
            views.change(screen, file)
        screen.say()
        if report.gaps:
            screen.say(f"{verdicts.what_is_open(report.gaps)} See the warnings.", "yellow")
        is_unproven = not {"not-cleared", "not-fully-checked"}.isdisjoint(report.gaps)
        remark = f"read back{', but not fully checked' if is_unproven else _CHECKED}"
    else:
        screen.report(report)
        remark = "an unchanged copy"
    for file in outcome.written:
        screen.path("Wrote", file.path, remark, "bold green")
    for fault, path in outcome.upstream:
        where = "".join(map(wording.plain, wording.version_of(fault)))
        screen.say(f"A fault lies upstream, in {where}.")
        screen.path("An example to send there is in", path)
    _show_ending(workflow, screen, outcome)


def _show_ending(workflow: Workflow, screen: Screen, outcome: SessionEnd) -> None:
    if workflow.plan.report:
        screen.path("The report is in", workflow.plan.report)
    if workflow.kept_answers:
        screen.path("The answers are in", workflow.kept_answers, "a file for `check --tests`")
    if workflow.job.report(outcome).is_faulty_on_disk:
        screen.say("The ontology on disk is still faulty: it imports the original.", "bold yellow")

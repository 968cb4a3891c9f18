"""The first half of the dialogue: questions, until one diagnosis is left or chosen."""

from contextlib import suppress

from rich.text import Text

import ontodebug_py as od
from ontodebug_py.cli.dialogue import views
from ontodebug_py.cli.dialogue.prompts import Prompts
from ontodebug_py.cli.run.workflow import Workflow
from ontodebug_py.cli.screen import Screen
from ontodebug_py.errors import ContradictionError, InputError
from ontodebug_py.reports import text

_ANSWERS = {"yes": True, "no": False, "skip": None}
_DIAGNOSES_AT_FIRST = 5
_PROOF_SECONDS = 5.0  # After that, the axioms are shown without steps.


class Questioning:
    def __init__(self, workflow: Workflow, screen: Screen, prompts: Prompts) -> None:
        self._workflow, self._screen, self._prompts = workflow, screen, prompts
        self.was_chosen = False  # Whether the diagnosis was accepted, rather than singled out.

    def settle(self) -> None:
        shown = None
        while True:
            try:
                if question := self._workflow.next_question():
                    self._ask(question, in_full=question != shown)
                    shown = question
                elif self._workflow.session.settled:
                    return
                else:
                    self._choose_after_skips()
            except ContradictionError as error:
                self._resolve(error)
                shown = None

    def undo(self) -> None:
        answers = self._workflow.session.answers
        keeps_diagnosis = bool(answers and answers[-1].replaces) and not self._workflow.is_refining
        if self.was_chosen and not keeps_diagnosis:
            self._workflow.reopen()
        elif undone := self._workflow.undo():
            self._screen.say(Text("Took back the answer to: ") + views.axiom(undone.statement))
        else:
            self._screen.say("There is no answer to take back.", "yellow")
        self.was_chosen &= keeps_diagnosis

    def change_an_answer(self) -> None:
        if answers := self._workflow.session.answers:
            views.heading(self._screen, "Your answers")
            self._change_one(range(len(answers)), "Number to change, or Enter to go back:")
        else:
            self._screen.say("There are no answers yet.", "yellow")

    def correct(self, faulty: od.Axiom) -> None:
        """Let the user type what the axiom should say."""
        self._screen.say(views.axiom(faulty), indent=2)
        request = "Type what it should say, in the same syntax, or Enter for no correction:"
        if faulty.source is None:
            request = "Type an axiom that makes it follow, or Enter for none:"
        while True:
            try:
                return self._workflow.correct(faulty, self._prompts.line(request) or None)
            except InputError as error:
                self._screen.say(str(error), "yellow")

    def _ask(self, question: od.Question, in_full: bool) -> None:
        keys = self._shown(question, in_full)
        self._screen.say()
        match key := self._prompts.choice(*keys):
            case "undo":
                self.undo()
            case "why":
                self._explain(question)
            case "diagnoses":
                self._show_diagnoses("The likeliest diagnoses", _DIAGNOSES_AT_FIRST)
            case "change":
                self.change_an_answer()
            case "accept":
                self._choose("Accept a diagnosis", "or Enter to go back")
            case "help":
                views.keys(self._screen, keys)
            case "type your own" if question.replaces:
                self.correct(question.replaces)
            case "except some":
                self._except_some(question)
            case _:
                self._workflow.answer(question, _ANSWERS[key])

    def _shown(self, question: od.Question, in_full: bool) -> tuple[str, ...]:
        """Show the question, and give the keys that go with it."""
        if views.is_addition(question):
            views.addition(self._screen, question)
            return (*_ANSWERS, "type your own", "undo", "why", "change", "help")
        if question.alike or question.suggestions[1:]:
            views.several(self._screen, question)
            return (*_ANSWERS, "except some", "undo", "why", "change", "help")
        if question.suggestions:
            views.suggestion(self._screen, question, in_full)
            return (*_ANSWERS, "type your own", "undo", "why", "change", "help")
        with self._workflow.job.computing():
            outlook = self._workflow.session.outlook
        views.question(self._screen, question, outlook)
        if in_full:
            views.background(self._screen, question.statement, self._origin(question))
        return (*_ANSWERS, "undo", "why", "diagnoses", "change", "accept", "help")

    def _except_some(self, question: od.Question) -> None:
        listed = views.statements_of(question)
        views.numbered(self._screen, listed, start=views.MOST_LISTED)
        others = "rejected" if question.alike else "changed"
        request = f"Numbers to except, like 2 5-7 (the rest are {others}), or Enter to go back:"
        if numbers := self._prompts.numbers(request, len(listed)):
            excepted = [listed[number - 1] for number in numbers]
            self._workflow.answer(question, not question.alike, excepted)

    def _origin(self, question: od.Question) -> str:
        if question.statement.source:
            return views.place(question.statement)
        if self._workflow.is_refining:
            return "Follows from a faulty axiom, as one of its parts."
        return f"Follows from {', '.join(self._workflow.problem.sources)}, but is not stated."

    def _explain(self, question: od.Question) -> None:
        with self._workflow.job.computing():
            conflict = self._workflow.session.why(question)
        proof = self._workflow.job.if_possible(lambda one: one.proof(conflict), _PROOF_SECONDS)
        views.heading(self._screen, "Why this question")
        self._screen.show(text.conflict(conflict, self._screen.width, self._screen.unicode, proof))
        if views.is_addition(question):
            self._screen.say("That is how it would follow. The addition causes no fault.")
        elif question.replaces:
            self._screen.say("With the change, this conflict is gone, and there is no new one.")
        elif conflict.subject == question.statement and not question.statement.source:
            self._screen.say("If that is not meant, one of these axioms must be wrong.")
        elif self._workflow.is_refining and len(conflict.axioms) == 1:
            wrong = conflict.axioms[0]
            self._screen.say(f"So {wrong} is wrong. The other direction stays only if you say yes.")
        else:
            has_trusted = any(step.trusted for step in conflict.steps)
            which = "the axioms not marked [trusted]" if has_trusted else "these axioms"
            self._screen.say(f"One of {which} must be wrong. Your answer helps to tell which.")

    def _show_diagnoses(self, title: str, limit: int) -> od.Diagnoses:
        found = self._workflow.diagnoses(limit)
        views.heading(self._screen, title)
        views.diagnoses(self._screen, found)
        return found

    def _choose(self, title: str, otherwise: str, *words: str) -> str | None:
        """Let the user accept a diagnosis, or give one of the words instead."""
        limit = _DIAGNOSES_AT_FIRST
        while True:
            found = self._show_diagnoses(title, limit)
            more = () if found.complete else ("more",)
            request = f"Number to accept, {'m for more, ' if more else ''}{otherwise}:"
            self._screen.say()
            reply = self._prompts.number(request, range(1, len(found) + 1), *more, *words)
            if isinstance(reply, int):
                self._workflow.session.accept(found[reply - 1])
                self.was_chosen = True
                return None
            if reply != "more":
                return reply
            limit *= 3

    def _choose_after_skips(self) -> None:
        title, otherwise = "Your skips leave several diagnoses", "c to change an answer, q to quit"
        match self._choose(title, otherwise, "change", "undo"):
            case "change":
                self.change_an_answer()
            case "undo":
                self.undo()

    def _resolve(self, error: ContradictionError) -> None:
        views.heading(self._screen, "A contradiction")
        subject = "These answers cannot all" if error.places[1:] else "This answer cannot"
        self._screen.say(f"{subject} be right, whichever axioms are removed:")
        self._change_one(error.places, "Number to change, or q to quit:")

    def _change_one(self, places: range | tuple[int, ...], request: str) -> None:
        answers = self._workflow.session.answers
        views.answers(self._screen, answers, places)
        self._screen.say()
        number = self._prompts.number(request, [place + 1 for place in places])
        if isinstance(number, int):
            given = answers[number - 1]
            asked = "Is this true? "
            if given.alike:
                asked = f"{'Are all' if given.replaces else 'Is any'} of the group true, such as: "
            self._screen.say(Text.assemble((asked, "bold"), views.axiom(given.statement)))
            holds = _ANSWERS[self._prompts.choice(*_ANSWERS)]
            self.was_chosen = False
            with suppress(ContradictionError):  # The next question raises it again.
                self._workflow.change(number - 1, holds)

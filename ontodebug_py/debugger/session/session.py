"""A debugging session: questions until one diagnosis is left."""

from itertools import islice, permutations
from pathlib import Path

from ontodebug_py.debugger.analysis.diagnosing import leading
from ontodebug_py.debugger.analysis.engine import Logic
from ontodebug_py.debugger.analysis.explaining import described, no_repair
from ontodebug_py.debugger.clock import Clock
from ontodebug_py.debugger.loading.options import StrategyName
from ontodebug_py.debugger.repair.repair import Repair
from ontodebug_py.debugger.repair.verification import remaining_fault
from ontodebug_py.debugger.results import (
    Answer,
    Axiom,
    Conflict,
    Diagnoses,
    Diagnosis,
    Fault,
    Outlook,
    Question,
)
from ontodebug_py.debugger.session.inquiry import Inquiry
from ontodebug_py.debugger.session.transcript import Transcript
from ontodebug_py.diagnosis import knowledge as core
from ontodebug_py.errors import InputError, UndecidedError
from ontodebug_py.owl.parts import equates_two_names, finest_parts, joined
from ontodebug_py.owl.profile import outside_dl
from ontodebug_py.owl.terms import Term
from ontodebug_py.owl.wording import english


class Session:
    """Made by `Problem.session`.

    If answers contradict each other, every call that reasons raises `ContradictionError` until
    one of them is changed or undone. A question that was just asked cannot lead to that.
    """

    def __init__(
        self,
        logic: Logic,
        clock: Clock,
        strategy: StrategyName,
        leading: int,
        resume: Path | None,
        save: Path | None,
    ) -> None:
        self._logic, self._clock, self._workspace = logic, clock, logic.workspace
        self._strategy, self._leading = strategy, leading
        self._transcript = Transcript(self._workspace, resume, save)
        self._inquiry: Inquiry | None = None
        self._asked: core.Question[Term] | None = None
        self._whole: frozenset[Term] | None = None  # The faulty axioms, once they are known.
        self._parts: dict[Term, tuple[Term, ...]] | None = None  # Theirs, after `refine`.
        self._faulty_parts: frozenset[Term] | None = None
        self._corrections: dict[Term, Term] = {}

    @property
    def answers(self) -> tuple[Answer, ...]:
        return self._transcript.answers

    @property
    def settled(self) -> bool:
        """Whether one diagnosis is left or was accepted. Ask after `next_question` gave None."""
        return (self._whole if self._parts is None else self._faulty_parts) is not None

    @property
    def divisible(self) -> bool:
        """Whether `refine` would split any of the faulty axioms. Ask once it is `settled`."""
        return any(len(finest_parts(axiom)) > 1 for axiom in self._faulty())

    @property
    def outlook(self) -> Outlook:
        with self._clock.running():
            knowledge = self._current().knowledge
        found = self._whole or knowledge.certain()
        groups = [group for group in knowledge.conflicts.groups() if len(group[0]) > 1]
        suspects = frozenset().union(*(conflict for group in groups for conflict in group))
        return Outlook(self._axioms(found), len(groups), len(suspects))

    def next_question(self) -> Question | None:
        """None if the session is `settled`, or if skips leave several diagnoses: `accept` one."""
        with self._clock.running():
            while self._asked is None and not self.settled:
                inquiry = self._current()
                self._clock.step("Choosing a question")
                self._asked = inquiry.next_question()
                if self._asked is None and self._concluded(inquiry):
                    break
        if self._asked is None:
            return None
        statement = self._asked.statement
        wording = english.question(statement, self._workspace.names)
        return Question(
            len(self._transcript.verdicts) + 1, self._workspace.axiom(statement), wording
        )

    def answer(self, question: Question, holds: bool | None) -> None:
        """True for yes, False for no, and None to skip the question."""
        asked = self._pending(question)
        verdict = self._transcript.add(asked.statement, holds)
        # Should either step fail, the next call works everything out anew from the answers.
        inquiry, self._inquiry, self._asked = self._inquiry, None, None
        self._transcript.write()
        if inquiry:
            with self._clock.running():
                inquiry.learn(asked, verdict)
        self._inquiry = inquiry

    def undo(self) -> Answer | None:
        """Take back the last answer, if there is one."""
        if not self._transcript.verdicts:
            return None
        last = self.answers[-1]
        self._transcript.verdicts.pop()
        self._start_over()
        return last

    def change(self, place: int, holds: bool | None) -> None:
        """Change `answers[place]`. The change stands even if it raises `ContradictionError`."""
        self._transcript.change(place, holds)
        self._start_over()
        with self._clock.running():
            self._current()

    def why(self, question: Question) -> Conflict:
        """The conflict that the question belongs to."""
        with self._clock.running():
            inquiry = self._current()
            return described(
                self._logic, inquiry.case, inquiry.conflict_of(self._pending(question))
            )

    def diagnoses(self, limit: int = 10) -> Diagnoses:
        """The likeliest diagnoses that the answers leave. After `refine`, they hold parts."""
        if limit < 1:
            raise InputError(f"The limit is {limit}. It must be 1 or more.")
        with self._clock.running():
            knowledge = self._fully_surveyed().knowledge
            return leading(self._logic, knowledge, limit)

    def accept(self, diagnosis: Diagnosis) -> None:
        """Settle on one of `diagnoses`, with no further question."""
        faulty = frozenset(axiom._term for axiom in diagnosis.axioms)
        with self._clock.running():
            problem = self._fully_surveyed().knowledge.problem
            if problem.is_conflict(one for one in problem.suspects if one not in faulty):
                raise InputError("The answers rule that diagnosis out. Accept one of `diagnoses`.")
        self._settle(faulty)

    def refine(self) -> bool:
        """Go on to the faulty parts of the faulty axioms. Return whether any can be split."""
        if self._parts is None and self.divisible:
            faulty = self._logic.prover.in_order(self._faulty())
            self._parts, self._inquiry = {axiom: finest_parts(axiom) for axiom in faulty}, None
        return self._parts is not None

    def correct(self, faulty: Axiom, corrected: str | None) -> None:
        """Have this statement written in the faulty axiom's place, or no longer.

        Raises `InputError` if the result would have a fault.
        """
        if faulty._term not in self._faulty():
            raise InputError(f"{faulty} is not one of the faulty axioms.")
        if corrected is None:
            self._corrections.pop(faulty._term, None)
            return
        statement = self._workspace.parse(corrected)
        replaced = self._replaced() | {faulty._term: (statement,)}
        axioms = (self._logic.stated - replaced.keys()).union(
            *replaced.values(), self._transcript.said(True)
        )
        with self._clock.running():
            if any(finding.axioms for finding in outside_dl(self._logic.prover.in_order(axioms))):
                raise InputError("With that axiom, the ontology would be outside OWL 2 DL.")
            if fault := remaining_fault(self._logic, axioms, self._transcript.said(False)):
                raise InputError(f"With that axiom, {fault}.")
        self._corrections[faulty._term] = statement

    def faults(self) -> tuple[Fault, ...]:
        rejected, axiom = self._transcript.said(False), self._workspace.axiom
        return tuple(
            Fault(axiom(faulty), faulty in rejected, tuple(map(axiom, replacements)))
            for faulty, replacements in self._replaced().items()
        )

    def repair(self, *, keep_confirmed: bool = False) -> Repair:
        """With `keep_confirmed`, confirmed statements that would no longer follow are added."""
        with self._clock.running():
            answers = (self._transcript.said(True), self._transcript.said(False))
            return Repair(self._logic, self._clock, self._replaced(), *answers, keep_confirmed)

    def _axioms(self, terms: frozenset[Term]) -> tuple[Axiom, ...]:
        return tuple(map(self._workspace.axiom, self._logic.prover.in_order(terms)))

    def _pending(self, question: Question) -> core.Question[Term]:
        if self._asked is None or self._asked.statement != question.statement._term:
            raise InputError(f'"{question}" is not the open question. Use `change` for an old one.')
        return self._asked

    def _faulty(self) -> frozenset[Term]:
        if self.next_question() or not self.settled or self._whole is None:
            raise UndecidedError("Several diagnoses are left. Answer the questions, or accept one.")
        return self._whole

    def _replaced(self) -> dict[Term, tuple[Term, ...]]:
        replaced: dict[Term, tuple[Term, ...]] = {}
        for axiom in self._logic.prover.in_order(self._faulty()):
            pieces = self._parts[axiom] if self._parts else ()
            sound = [piece for piece in pieces if piece not in (self._faulty_parts or ())]
            parts = joined(axiom, sound) if sound else ()
            replaced[axiom] = (self._corrections[axiom],) if axiom in self._corrections else parts
        return replaced

    def _settle(self, faulty: frozenset[Term]) -> None:
        self._asked = None
        if self._parts is None:
            self._whole = faulty
        else:
            self._faulty_parts = faulty

    def _concluded(self, inquiry: Inquiry) -> bool:
        """With no question left, settle if that is possible. False if more faults turned up."""
        if self._fully_surveyed() is not inquiry:
            return False
        knowledge = inquiry.knowledge
        if self._strategy == "auto" and all(len(one) == 1 for one in knowledge.conflicts):
            self._settle_or_ask(inquiry, knowledge.certain())
        elif len(left := list(islice(inquiry.diagnoses(), 2))) == 1:
            self._settle_or_ask(inquiry, left[0].components)
        return True

    def _settle_or_ask(self, inquiry: Inquiry, faulty: frozenset[Term]) -> None:
        """Settle on the only diagnosis, unless it keeps a direction that is still to be asked."""
        problem, skipped = inquiry.knowledge.problem, inquiry.knowledge.skipped
        doubtful = self._doubtful_directions(faulty)
        for direction, converse in doubtful.items():
            # One that the other axioms entail could not be rejected, and need not be written.
            if direction in skipped or problem.checker.is_faulty(problem.trusted, (direction,)):
                continue
            self._asked = core.Question(direction, frozenset([converse]))
            return
        self._settle(faulty.union(doubtful))

    def _doubtful_directions(self, faulty: frozenset[Term]) -> dict[Term, Term]:
        """Unconfirmed directions of faulty equivalences of two names, each with its converse.

        Names that were wrongly equated are often unrelated, so being in no conflict proves little.
        """
        converses = {
            direction: converse
            for axiom, pieces in (self._parts or {}).items()
            if equates_two_names(axiom)
            for direction, converse in permutations(pieces)
            if direction not in faulty and converse in faulty
        }
        if not converses:
            return {}
        given = [*self._workspace.background, *self._workspace.entailed]
        confirmed = frozenset([*given, *self._transcript.said(True)]) - self._logic.set_aside
        self._logic.prover.register(confirmed)
        return {
            direction: converse
            for direction, converse in converses.items()
            if not self._logic.follows(direction, confirmed)
        }

    def _fully_surveyed(self) -> Inquiry:
        inquiry = self._current()
        if len(self._logic.survey().refutations) > len(inquiry.survey.refutations):
            self._inquiry = None
        return self._current()

    def _current(self) -> Inquiry:
        if self._inquiry is None:
            # The ontology may have been edited, so resumed statements need not follow from it.
            confirmed = [
                one for one in self._transcript.said(True) if one in self._transcript.resumed
            ]
            if not (self._logic.axioms | self._logic.set_aside).issuperset(confirmed):
                self._logic = Logic(self._workspace, self._clock, confirmed)
            logic, settings = self._logic, (self._strategy, self._leading, self._parts)
            inquiry = Inquiry(
                logic, logic.survey_to_start_with(), self._transcript.verdicts, *settings
            )
            if (places := inquiry.contradiction(self._transcript.verdicts)) is not None:
                raise (
                    self._transcript.contradiction(places)
                    if places
                    else no_repair(logic, inquiry.unanswered)
                )
            self._inquiry = inquiry
        return self._inquiry

    def _start_over(self) -> None:
        self._inquiry = self._asked = self._whole = self._faulty_parts = self._parts = None
        self._corrections.clear()
        self._transcript.write()

"""The steps of `run` that the dialogue and the line protocol share."""

from collections.abc import Iterable, Iterator
from pathlib import Path

import ontodebug_py as od
from ontodebug_py.cli import rendering, streams
from ontodebug_py.cli.job import Job
from ontodebug_py.cli.run import destinations as places
from ontodebug_py.cli.run.answers_file import AnswersFile
from ontodebug_py.cli.run.plan import REPORT_FORMATS, Plan
from ontodebug_py.debugger.session.session import transcript_of
from ontodebug_py.disk import check_writable, write_atomically
from ontodebug_py.errors import WriteError
from ontodebug_py.reports.report import SessionEnd


class Workflow:
    """A session that is held to the time limit, and whose answers are always on disk."""

    def __init__(self, job: Job, problem: od.Problem, plan: Plan) -> None:
        self.job, self.plan, self.problem = job, plan, problem
        self.gentle = plan.gentle
        self.is_refining = False  # Whether the questions are about parts of axioms.
        self.keeps_answers = bool(plan.save or plan.resume)
        self._repair_place = places.repair_place(plan)
        self._answers_file = AnswersFile(job, plan, self._repair_place)
        self.written: tuple[od.Written, ...] = ()
        self._has_asked = self._is_finished = False
        self._require_named_places()
        self.session = self._new_session(plan.resume)

    def next_question(self) -> od.Question | None:
        with self.job.computing():
            question = self.session.next_question()
            if question is None and self.gentle and self.session.settled:
                self.is_refining = self.session.refine()
                question = self.session.next_question()
        if question and not self._has_asked:
            self._has_asked = True
            self._require_default_places()
        return question

    def answer(
        self, question: od.Question, holds: bool | None, excepting: Iterable[od.Axiom] = ()
    ) -> None:
        # Not in `computing`, which could refuse an answer that was already given.
        self.session.answer(question, holds, excepting=excepting)
        self._save_answers()

    def undo(self) -> od.Answer | None:
        if undone := self.session.undo():
            self.is_refining = False
            self._save_answers()
        return undone

    def change(self, place: int, holds: bool | None) -> None:
        self.is_refining = False
        try:
            with self.job.computing():
                self.session.change(place, holds)
        finally:
            self._save_answers()

    def correct(self, faulty: od.Axiom, corrected: str | None) -> None:
        with self.job.computing():
            self.session.correct(faulty, corrected)
        self._save_answers()

    def reopen(self) -> None:
        """Take back the acceptance of a diagnosis, and keep the answers."""
        if answers := self.session.answers:
            self.change(len(answers) - 1, answers[-1].holds)
        else:
            self.session, self.is_refining = self._new_session(None), False

    def diagnoses(self, limit: int) -> od.Diagnoses:
        with self.job.computing():
            return self.session.diagnoses(limit)

    def settle_unattended(self) -> Iterator[tuple[od.Question, bool]]:
        """Find the diagnosis with --auto, --oracle or --simulate, and yield the answers given."""
        if self.plan.auto:
            self._accept_likeliest()
            if self.gentle and self._refined():
                self._accept_likeliest()
            return
        with self.job.computing():
            if self.plan.oracle:
                oracle = self.problem.oracle(self.plan.oracle)
            else:
                oracle = self.problem.simulated_user(self.plan.simulate or 0)
        while question := self.next_question():
            with self.job.computing():
                holds = oracle(question)
            self.session.answer(question, holds)
            yield question, holds

    def repair(self, keep_confirmed: bool = False) -> od.Repair:
        with self.job.computing():
            return self.session.repair(keep_confirmed=keep_confirmed or self.plan.keep_confirmed)

    def destinations(self, repair: od.Repair) -> tuple[Path, ...]:
        return repair.destinations(self.plan.output, in_place=self.plan.in_place)

    def finish(self, repair: od.Repair) -> SessionEnd:
        """Write the repair, and the report and the answers if they are wanted."""
        with self.job.computing():
            faults = self.session.faults()
            upstream = repair.upstream()
            lists_mends = self.plan.auto and self.plan.suggest
            unasked = self.problem.suggestions(repair.removed) if lists_mends else ()
            repair.preview(self.plan.output, in_place=self.plan.in_place)
        check = self.job.check_if_possible() if self.plan.report else None
        self.job.watchdog.see_through()
        written = self.written = repair.save(self.plan.output, in_place=self.plan.in_place)
        # Only as a test does "they are the same" keep `check --distinct` quiet.
        equates = transcript_of(self.session).confirms_a_merge()
        self.keeps_answers |= equates
        if (
            equates
            or self.plan.save
            or (self.plan.resume and self.plan.is_unattended and not self.plan.auto)
        ):
            self._save_answers()
        sound_parts = {part for one in faults if not one.mended for part in one.replacements}
        added = tuple(axiom for axiom in repair.added if axiom not in sound_parts)
        examples = tuple((one, self._written_example(one, written)) for one in upstream)
        answers = self.session.answers
        outcome = SessionEnd(check, answers, faults, added, repair.lost, written, examples, unasked)
        if path := self.plan.report:
            text = rendering.document(self.job.report(outcome), REPORT_FORMATS[path.suffix.lower()])
            write_atomically(path, streams.as_document(text))
        self._is_finished = True
        return outcome

    @property
    def kept_answers(self) -> Path | None:
        """The file of answers that outlasts a finished run."""
        return self._answers_file.saved if self.keeps_answers else None

    def saved_answers(self) -> Path | None:
        """Save once more, since a signal may have come between an answer and its saving."""
        self._save_answers()
        return self._answers_file.saved

    def answers_as_lines(self) -> list[str]:
        return transcript_of(self.session).lines()

    def tidy_up(self) -> None:
        if self._is_finished and not self.keeps_answers:
            self._answers_file.discard()

    def _written_example(self, fault: od.Upstream, written: tuple[od.Written, ...]) -> Path:
        """Beside the repaired copy of that file."""
        copy = next(file.path for file in written if file.source == fault.source)
        path = copy.with_name(f"{copy.name.rpartition('.repaired')[0] or copy.stem}.upstream.ofn")
        write_atomically(path, fault.ontology.encode(errors="backslashreplace"))
        return path

    def _new_session(self, resume: Path | None) -> od.Session:
        with self.job.computing():
            plan = self.plan
            return self.problem.session(
                strategy=plan.strategy,
                leading=plan.leading,
                resume=resume,
                suggest=plan.suggest and not plan.auto,
                group=plan.group,
            )

    def _save_answers(self) -> None:
        self._answers_file.save(transcript_of(self.session).content())

    def _require_named_places(self) -> None:
        places.refuse_overwriting(self.plan, self._repair_place)
        for path in filter(None, (self.plan.output, self.plan.report, self.plan.save)):
            check_writable(path)
            if path.is_file():  # Only the API knows which files were imported.
                with self.job.computing():
                    self.problem.repair(()).destinations(path)

    def _require_default_places(self) -> None:
        """Put off until there is a question: a sound ontology may lie in a read-only folder."""
        try:
            check_writable(self._repair_place)
        except WriteError as error:
            raise WriteError(f"{error} Name the repaired file with --output.") from None
        if not self.plan.is_unattended:
            self._answers_file.choose()

    def _accept_likeliest(self) -> None:
        likeliest = self.diagnoses(1)
        self.session.accept(likeliest[0] if likeliest else od.Diagnosis((), 1.0))

    def _refined(self) -> bool:
        with self.job.computing():
            return self.session.refine()

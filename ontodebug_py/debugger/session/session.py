"""A debugging session: questions until one diagnosis is left, and then about what was meant."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from ontodebug_py.debugger.analysis import distinctness
from ontodebug_py.debugger.analysis.diagnosing import leading
from ontodebug_py.debugger.analysis.engine import Engine
from ontodebug_py.debugger.analysis.explaining import described, no_repair
from ontodebug_py.debugger.loading.answers import Entry, Reply
from ontodebug_py.debugger.mending.additions import Additions
from ontodebug_py.debugger.mending.mender import suggestion
from ontodebug_py.debugger.mending.offers import Offers
from ontodebug_py.debugger.mending.trials import Trials
from ontodebug_py.debugger.missing.explaining import derivation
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
from ontodebug_py.debugger.session.diagnoser import Diagnoser, Manner
from ontodebug_py.debugger.session.splitting import Split, is_divisible, sound_rest, split
from ontodebug_py.debugger.session.stages import (
    Asking,
    Confirming,
    Offering,
    Searching,
    Settled,
    Stage,
    Started,
    Unstarted,
)
from ontodebug_py.debugger.session.transcript import Transcript, reply_to
from ontodebug_py.diagnosis.space import Measurement
from ontodebug_py.errors import InputError, UndecidedError
from ontodebug_py.owl.profile import outside_dl
from ontodebug_py.owl.terms import Kind, Term, make
from ontodebug_py.owl.wording import english
from ontodebug_py.progress import Clock


class Session:
    """Made by `Problem.session`.

    If answers contradict each other, every call that reasons raises `ContradictionError` until
    one of them is changed or undone. A question that was just asked cannot lead to that.
    """

    def __init__(
        self, engine: Engine, clock: Clock, manner: Manner, resume: Path | None, save: Path | None
    ) -> None:
        self._engine, self._clock, self._workspace = engine, clock, engine.workspace
        self._manner = manner
        self._transcript = Transcript(self._workspace, resume, save)
        self._stage: Stage = Unstarted()

    @property
    def answers(self) -> tuple[Answer, ...]:
        return self._transcript.answers

    @property
    def settled(self) -> bool:
        """Whether one diagnosis is left or was accepted. Ask after `next_question` gave None."""
        return isinstance(self._stage, Settled)

    @property
    def divisible(self) -> bool:
        """Whether `refine` would split any of the faulty axioms. Ask once it is `settled`."""
        return any(is_divisible(one.axiom._term) for one in self.faults() if not one.mended)

    @property
    def outlook(self) -> Outlook:
        with self._clock.running():
            stage = self._started()
        space = stage.diagnoser.space
        found = stage.kept if isinstance(stage, Settled) else stage.diagnoser.splits
        faulty = self._engine.prover.in_order(found or space.certain())
        groups = [group for group in space.conflicts.groups() if len(group[0]) > 1]
        suspects = frozenset().union(*(conflict for group in groups for conflict in group))
        return Outlook(tuple(map(self._workspace.axiom, faulty)), len(groups), len(suspects))

    def next_question(self) -> Question | None:
        """None if nothing is left to ask, or if skips leave several diagnoses: `accept` one."""
        with self._clock.running():
            stage = self._searched()
            if isinstance(stage, Settled) and stage.may_offer and not isinstance(stage, Offering):
                replies = self._transcript.replies
                mends = stage.offers.next(replies) or stage.additions.next(replies, self._mends())
                known = (stage.diagnoser, stage.kept, stage.offers, stage.additions)
                self._stage = Offering(*known, True, mends) if mends else Settled(*known, False)
        if not (asked := self._open()):
            return None
        workspace, number = self._workspace, len(self._transcript.replies) + 1
        statements = tuple(workspace.axiom(entry.statement) for entry in asked)
        wording = english.question(asked[0].statement, workspace.names)
        if isinstance(self._stage, Offering):
            offered = tuple(suggestion(workspace, *mend) for mend in self._stage.mends)
            if offered[1:] and asked[0].replaces not in self._stage.kept:
                wording = f"Add these {len(offered)}, so that {offered[0].replaces} follows?"
            elif offered[1:]:
                wording = f"Make the same change in these {len(offered):,} axioms?"
            return Question(number, statements[0], wording, suggestions=offered)
        if statements[1:]:
            wording = f"These {len(asked):,} axioms have the same shape. Is any of them true?"
        return Question(number, statements[0], wording, statements if asked[1:] else ())

    def answer(
        self, question: Question, holds: bool | None, *, excepting: Iterable[Axiom] = ()
    ) -> None:
        """True for yes, False for no, and None to skip the question.

        Of a question about several statements, those of `excepting` are left to be asked singly.
        """
        asked, excepted = self._pending(question), {axiom._term for axiom in excepting}
        if excepted and not (asked[1:] and excepted <= {entry.statement for entry in asked}):
            raise InputError("Only statements of a question about several can be excepted.")
        self._transcript.replies.append(reply := reply_to(asked, holds, excepted))
        match stage := self._stage:
            case Offering():
                stage.offers.vouch_for(reply)
                known = (stage.diagnoser, stage.kept, stage.offers, stage.additions)
                self._stage = Settled(*known, may_offer=True)
                self._transcript.write()
            case Confirming():
                self._stage = Unstarted(stage.diagnoser.splits)
                self._transcript.write()
            case Asking():
                # Should either step fail, the next call works everything out anew from the answers.
                self._stage = Unstarted(stage.diagnoser.splits)
                self._transcript.write()
                with self._clock.running():
                    stage.diagnoser.learn(reply, stage.asked)
                self._stage = Searching(stage.diagnoser)

    def undo(self) -> Answer | None:
        """Take back the last answer, if there is one."""
        if not self._transcript.replies:
            return None
        last = self.answers[-1]
        self._transcript.replies.pop()
        stage = self._stage
        if last.replaces and isinstance(stage, Settled) and not stage.diagnoser.splits:
            self._settle(stage.diagnoser, stage.kept)  # The diagnosis stands, even an accepted one.
        else:
            self._stage = Unstarted()
        self._transcript.write()
        return last

    def change(self, place: int, holds: bool | None) -> None:
        """Change `answers[place]`. The change stands even if it raises `ContradictionError`."""
        self._transcript.change(place, holds)
        self._stage = Unstarted()
        self._transcript.write()
        with self._clock.running():
            self._started()

    def why(self, question: Question) -> Conflict:
        """The conflict that the question belongs to: for a suggestion, that of the faulty axiom.

        For an addition, it is how the required statement would then follow.
        """
        with self._clock.running():
            stage = self._started()
            statement, _, faulty = self._pending(question)[0]
            if isinstance(stage, Confirming):
                diagnoser = self._presuming(stage.diagnoser, [statement])
                return described(self._engine, *diagnoser.harm_of(statement, stage.faulty))
            if isinstance(stage, Asking):
                conflict = stage.diagnoser.conflict_of(stage.asked)
                return described(self._engine, stage.diagnoser.case, conflict)
            assert faulty and isinstance(stage, Settled)
            if faulty not in stage.kept:
                axioms = stage.additions.axioms_with(self._transcript.replies, self._mends())
                added = (entry.statement for entry in self._open())
                return derivation(self._engine, faulty, axioms.union(added))
            return described(self._engine, *stage.diagnoser.harm_of(faulty, stage.kept.keys()))

    def diagnoses(self, limit: int = 10) -> Diagnoses:
        """The likeliest diagnoses that the answers leave. After `refine`, they hold parts."""
        if limit < 1:
            raise InputError(f"The limit is {limit}. It must be 1 or more.")
        with self._clock.running():
            diagnoser = self._fully_surveyed()
            found = distinctness.with_all_apart(
                lambda apart: leading(self._engine, self._presuming(diagnoser, apart).space, limit),
                self._unwanted(),
                lambda faulty: self._unwanted(diagnoser, faulty),
            )
            return diagnoser.suspicion.explained(found)

    def accept(self, diagnosis: Diagnosis) -> None:
        """Settle on one of `diagnoses`, with no further question about which axioms are faulty."""
        faulty = frozenset(axiom._term for axiom in diagnosis.axioms)
        with self._clock.running():
            diagnoser = self._presuming(self._fully_surveyed(), self._unwanted())
            problem = diagnoser.space.problem
            left = (one for one in problem.suspects if one not in faulty)
            if problem.is_conflict(left) or self._unwanted(diagnoser, faulty):
                raise InputError("The answers rule that diagnosis out. Accept one of `diagnoses`.")
            self._settle(diagnoser, self._kept(diagnoser, faulty))

    def refine(self) -> bool:
        """Go on to the faulty parts of the axioms not mended. Return whether any can be split."""
        if (
            self._stage.splits
            if isinstance(self._stage, Unstarted)
            else self._stage.diagnoser.splits
        ):
            return True
        if not self.divisible:
            return False
        with self._clock.running():
            stage = self._settled()
            mends = stage.offers.accepted(self._transcript.replies)
            trials = self._trials(stage.diagnoser, stage.kept)
            self._stage = Unstarted(
                {
                    axiom: Split(sure=(mends[axiom],)) if axiom in mends else split(axiom, trials)
                    for axiom in stage.kept
                }
            )
        return True

    def correct(self, faulty: Axiom, corrected: str | None) -> None:
        """Have this statement written in the faulty axiom's place, or none. It counts as an answer.

        In that of a required statement, it must make that follow. Raises `InputError` if it does
        not, or if the result would have a fault.
        """
        stage, old, replies = self._settled(), faulty._term, self._transcript.replies
        if old not in stage.kept and old not in self._workspace.entailed:
            raise InputError(f"{faulty} is not one of the faulty axioms.")
        typed = (Entry(self._workspace.parse(corrected), True, old),) if corrected else ()
        if typed:
            self._require_sound(self._replaced() | {old: (typed[0].statement,)})
        if typed and old not in stage.kept:
            with self._clock.running():
                others = [reply for reply in replies if reply[0].replaces != old]
                axioms = stage.additions.axioms_with(others, self._mends()) | {typed[0].statement}
                if not self._engine.follows(old, axioms):
                    raise InputError(f"With that axiom, {faulty} would still not follow.")
        for place, reply in enumerate(replies):
            replies[place] = tuple(
                one._replace(holds=None)
                if one.replaces == old and _is_overruled(one, typed)
                else one
                for one in reply
            )
        replies += [typed] if typed else []
        self._settle(stage.diagnoser, stage.kept).offers.vouch_for(typed)
        self._transcript.write()

    def faults(self) -> tuple[Fault, ...]:
        rejected, axiom = set(self._transcript.said(False)), self._workspace.axiom
        with self._clock.running():
            mends = self._settled().offers.accepted(self._transcript.replies)
            return tuple(
                Fault(axiom(old), old in rejected, tuple(map(axiom, new)), old in mends)
                for old, new in self._replaced().items()
            )

    def repair(self, *, keep_confirmed: bool = False) -> Repair:
        """With `keep_confirmed`, confirmed statements that would no longer follow are added."""
        with self._clock.running():
            replaced = self._replaced()
            stage = self._settled()
            answers = (self._transcript.said(True), self._denied(stage.diagnoser))
            added = stage.additions.accepted(self._transcript.replies, self._mends())
            return Repair(self._engine, self._clock, replaced, *answers, keep_confirmed, added)

    def _open(self) -> Reply:
        """The statements of the open question, if there is one."""
        match self._stage:
            case Offering(mends=mends):
                return tuple(Entry(candidate.statement, None, old) for old, candidate in mends)
            case Asking(asked=Measurement(statement)):
                return (Entry(statement, None),)
            case Asking(asked=tuple(copies)):
                return tuple(Entry(copy, None) for copy in copies)
        return ()

    def _pending(self, question: Question) -> Reply:
        asked = self._open()
        size = len(question.alike or question.suggestions) or 1
        if len(asked) != size or asked[0].statement != question.statement._term:
            raise InputError(f'"{question}" is not the open question. Use `change` for an old one.')
        return asked

    def _mends(self) -> list[Term]:
        return list(self._settled().offers.accepted(self._transcript.replies).values())

    def _replaced(self) -> dict[Term, tuple[Term, ...]]:
        stage = self._settled()
        mends = stage.offers.accepted(self._transcript.replies)
        return {old: (mends[old],) if old in mends else rest for old, rest in stage.kept.items()}

    def _require_sound(self, replaced: Mapping[Term, tuple[Term, ...]]) -> None:
        said = self._transcript.said
        axioms = (self._engine.stated - replaced.keys()).union(*replaced.values(), said(True))
        with self._clock.running():
            if any(finding.axioms for finding in outside_dl(self._engine.prover.in_order(axioms))):
                raise InputError("With that axiom, the ontology would be outside OWL 2 DL.")
            if fault := remaining_fault(self._engine, axioms, said(True), said(False)):
                raise InputError(f"With that axiom, {fault}.")

    def _settled(self) -> Settled:
        with self._clock.running():
            stage = self._searched()
        if not isinstance(stage, Settled):
            raise UndecidedError("Several diagnoses are left. Answer the questions, or accept one.")
        return stage

    def _searched(self) -> Started:
        """Go on to a question or a diagnosis. It stays Searching only if skips allow neither."""
        while isinstance(stage := self._started(), Searching):
            diagnoser = stage.diagnoser
            self._clock.step("Choosing a question")
            if asked := diagnoser.next_question(self._transcript.replies):
                self._stage = Asking(diagnoser, asked)
            elif self._fully_surveyed() is diagnoser:
                match diagnoser.conclusion():
                    case None:
                        break
                    case Measurement() as question:
                        self._stage = Asking(diagnoser, question)
                    case faulty if pairs := self._unwanted(diagnoser, faulty):
                        self._stage = Confirming(diagnoser, Measurement(pairs[0]), faulty)
                    case faulty:
                        self._settle(diagnoser, self._kept(diagnoser, faulty))
        return stage

    def _kept(self, diagnoser: Diagnoser, faulty: frozenset[Term]) -> dict[Term, tuple[Term, ...]]:
        """What is left of each faulty axiom, given the faulty suspects."""
        engine = self._engine
        if not diagnoser.splits:
            return dict.fromkeys(engine.prover.in_order(faulty), ())
        others = engine.stated - diagnoser.splits.keys()

        def is_under(lower: Term, upper: Term) -> bool:
            return engine.follows(make(Kind.SUB_CLASS_OF, lower, upper), others)

        return {
            old: sound_rest(old, one, faulty, is_under) for old, one in diagnoser.splits.items()
        }

    def _settle(self, diagnoser: Diagnoser, kept: Mapping[Term, tuple[Term, ...]]) -> Settled:
        may_offer = self._manner.suggest and not diagnoser.splits
        trials = self._trials(diagnoser, kept)
        additions = Additions(trials, [part for rest in kept.values() for part in rest])
        self._stage = Settled(diagnoser, kept, Offers(trials), additions, may_offer)
        return self._stage

    def _trials(self, diagnoser: Diagnoser, kept: Mapping[Term, tuple[Term, ...]]) -> Trials:
        confirmed = [*self._transcript.said(True), *(one for rest in kept.values() for one in rest)]
        denied = self._denied(diagnoser)
        return Trials(self._engine, diagnoser.survey, list(kept), confirmed, denied)

    def _denied(self, diagnoser: Diagnoser) -> list[Term]:
        return [*self._transcript.said(False), *diagnoser.apart]

    def _unwanted(
        self, diagnoser: Diagnoser | None = None, faulty: frozenset[Term] = frozenset()
    ) -> list[Term]:
        """The samenesses that are not confirmed: in the ontology, or without faulty suspects."""
        engine, axioms = self._engine, None
        if diagnoser and self._workspace.options.distinct:
            kept = self._kept(diagnoser, faulty)
            axioms = (engine.axioms - kept.keys()).union(*kept.values())
        return distinctness.unwanted(engine, axioms, self._transcript.said(True))

    def _presuming(self, diagnoser: Diagnoser, apart: Sequence[Term]) -> Diagnoser:
        if not apart:
            return diagnoser
        settings = (self._manner, diagnoser.splits, [*diagnoser.apart, *apart])
        return Diagnoser(self._engine, diagnoser.survey, self._transcript.replies, *settings)

    def _fully_surveyed(self) -> Diagnoser:
        stage = self._started()
        if not self._engine.survey().has_faults_of(stage.diagnoser.survey):
            self._stage = Unstarted(stage.diagnoser.splits)
            if isinstance(stage, Asking):
                self._stage = replace(stage, diagnoser=self._started().diagnoser)
        return self._started().diagnoser

    def _started(self) -> Started:
        if not isinstance(self._stage, Unstarted):
            return self._stage
        transcript = self._transcript
        # The ontology may have been edited, so resumed statements need not follow from it.
        confirmed = [one for one in transcript.said(True) if one in transcript.resumed]
        if not (self._engine.axioms | self._engine.set_aside).issuperset(confirmed):
            self._engine = Engine(self._workspace, self._clock, confirmed)
        engine = self._engine
        # Names are to differ unless the user says otherwise, so a skip leaves them apart.
        skipped = filter(distinctness.is_sameness, transcript.said(None))
        apart = [one for one in skipped if one not in engine.axioms]
        settings = (self._manner, self._stage.splits, apart * self._workspace.options.distinct)
        diagnoser = Diagnoser(engine, engine.survey_to_start_with(), transcript.replies, *settings)
        if (places := diagnoser.contradiction(transcript.replies)) is not None:
            raise (
                transcript.contradiction(places)
                if places
                else no_repair(engine, diagnoser.unanswered)
            )
        self._stage = Searching(diagnoser)
        return self._stage


def transcript_of(session: Session) -> Transcript:
    """For the command, which finds its own place for the answers."""
    return session._transcript


def _is_overruled(earlier: Entry, typed: Reply) -> bool:
    """A correction takes the place of an accepted mend, and of a no to the same statement."""
    return bool(earlier.holds) or any(earlier.statement == one.statement for one in typed)

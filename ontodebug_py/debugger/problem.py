"""An ontology that is ready to be checked, explained, diagnosed and debugged.

Methods import what they alone need: on a small file, importing takes longer than a check.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING

from ontodebug_py.debugger.analysis import distinctness
from ontodebug_py.debugger.analysis.checking import check_stages
from ontodebug_py.debugger.analysis.diagnosing import counted, listed
from ontodebug_py.debugger.analysis.engine import Case, Engine
from ontodebug_py.debugger.analysis.explaining import (
    conflicts_of,
    described,
    narrowed,
    no_repair,
    proved,
)
from ontodebug_py.debugger.analysis.suspicion import Suspicion
from ontodebug_py.debugger.loading.options import FilePath, StrategyName, require_choice
from ontodebug_py.debugger.loading.workspace import Workspace
from ontodebug_py.debugger.notices import gaps
from ontodebug_py.debugger.results import (
    Axiom,
    Check,
    Conflict,
    Conflicts,
    Count,
    Diagnoses,
    Diagnosis,
    Question,
    Stats,
    Suggestion,
)
from ontodebug_py.errors import InputError, Notice, UndecidedError
from ontodebug_py.owl.terms import Term
from ontodebug_py.progress import Clock

if TYPE_CHECKING:
    from ontodebug_py.debugger.missing.results import Missing
    from ontodebug_py.debugger.proofs import Proof
    from ontodebug_py.debugger.repair.repair import Repair
    from ontodebug_py.debugger.session.session import Session


class Problem:
    """Made by `load`. Results that a limit cut short say so, and hold what was known by then."""

    def __init__(self, workspace: Workspace, clock: Clock) -> None:
        self._workspace = workspace
        self._clock = clock
        self._engine = Engine(workspace, clock)
        self._engine.goals, self._engine.prior, self._engine.search  # noqa: B018 - bad options fail now

    @property
    def timeout(self) -> float | None:
        """The seconds that each call may take, also those of this problem's sessions."""
        return self._clock.timeout

    @timeout.setter
    def timeout(self, seconds: float | None) -> None:
        self._clock.timeout = seconds

    @property
    def sources(self) -> tuple[str, ...]:
        """The names of what is debugged: the alignment, or else the files."""
        if alignment := self._workspace.alignment:
            return (alignment.source.name,)
        return tuple(document.source.name for document in self._workspace.inputs)

    @property
    def warnings(self) -> tuple[Notice, ...]:
        """All warnings so far, oldest first."""
        return tuple(self._workspace.warnings)

    @property
    def partial(self) -> bool:
        """Whether `warnings` say that something logical was left out or undecided."""
        return bool(gaps(self.warnings))

    @property
    def stats(self) -> Stats:
        clock = self._clock
        return Stats(round(clock.seconds, 3), clock.reasoner_calls, clock.peak_nodes)

    def axiom(self, text: str) -> Axiom:
        """The axiom or statement that this Manchester or functional syntax spells."""
        return self._workspace.axiom(self._workspace.parse(text))

    def check(self) -> Check:
        result = Check(self._workspace.axiom_count, consistent=None)
        try:
            with self._clock.running():
                for result in check_stages(self._engine):  # noqa: B007 - the last one reached counts
                    pass
        except UndecidedError as error:
            return replace(result, stopped=str(error))
        return result

    def conflicts(
        self, limit: int | None = 10, *, of_class: str | None = None, entailment: str | None = None
    ) -> Conflicts:
        """Minimal conflicts, or the justifications of one unsatisfiable class or entailment."""
        _require_positive(limit)
        if of_class and entailment:
            raise InputError("Explain either a class or an entailment, not both.")
        found: list[Conflict] = []
        try:
            with self._clock.running():
                case = self._case_to_explain(of_class, entailment)
                search = conflicts_of(self._engine, case)
                for conflict in islice(search, limit):
                    if not conflict and not (of_class or entailment):
                        raise no_repair(self._engine, case)
                    found.append(described(self._engine, case, conflict))
                return Conflicts(tuple(found), complete=next(search, None) is None)
        except UndecidedError as error:
            return Conflicts(tuple(found), complete=False, stopped=str(error))

    def missing(self, statement: str) -> Missing:
        """Why the statement does not follow, and a few small additions with which it would."""
        from ontodebug_py.debugger.missing.explaining import missing_stages
        from ontodebug_py.debugger.missing.results import Missing

        wanted = self._workspace.parse(statement)
        result = Missing(self._workspace.axiom(wanted), follows=None)
        try:
            with self._clock.running():
                for result in missing_stages(self._engine, wanted):  # noqa: B007
                    pass
        except UndecidedError as error:
            return replace(result, stopped=str(error))
        return result

    def proof(self, conflict: Conflict) -> Proof:
        """The conflict as steps. Raises `UndecidedError` if the time runs out."""
        with self._clock.running():
            return proved(self._engine, conflict)

    def diagnoses(self, limit: int | None = 10) -> Diagnoses:
        """Minimal diagnoses, likeliest first. There are none if nothing is wrong."""
        _require_positive(limit)
        found = None
        try:
            with self._clock.running():
                engine, survey = self._engine, self._engine.survey()
                suspicion, may_hide = Suspicion(engine, survey), distinctness.may_hide_pairs(engine)
                found = distinctness.with_all_apart(
                    lambda apart: listed(engine, suspicion.weighed(self._case_with(apart)), limit),
                    self._apart,
                    lambda gone: (
                        distinctness.unwanted(engine, engine.axioms - gone) if may_hide else ()
                    ),
                )
                return suspicion.explained(found)
        except UndecidedError as error:
            return Diagnoses((), complete=False, stopped=str(error)) if found is None else found

    def count(self) -> Count:
        """How many minimal diagnoses there are, without listing them."""
        try:
            with self._clock.running():
                distinctness.warn_of_hidden_pairs(self._engine)
                return counted(self._engine, self._case)
        except UndecidedError as error:
            return Count(0, 0, 0, str(error))

    def session(
        self,
        *,
        strategy: StrategyName = "auto",
        leading: int = 10,
        resume: FilePath | None = None,
        save: FilePath | None = None,
        suggest: bool = False,
        group: bool = False,
    ) -> Session:
        """Start asking questions, with the answers of `resume`. Each answer is saved to `save`.

        With `group`, copies of a rejected axiom take one question. With `suggest`, the last
        questions are about what the faulty axioms were meant to say.
        """
        from ontodebug_py.debugger.session.diagnoser import Manner
        from ontodebug_py.debugger.session.session import Session

        require_choice("strategy", strategy, StrategyName)
        if leading < 2:
            raise InputError("A question needs at least 2 leading diagnoses to tell apart.")
        paths = (Path(path) if path else None for path in (resume, save))
        manner = Manner(strategy, leading, suggest and not self._workspace.alignment, group)
        return Session(self._engine, self._clock, manner, *paths)

    def suggestions(self, diagnosis: Diagnosis | Iterable[Axiom]) -> tuple[Suggestion, ...]:
        """Up to three for each axiom, likeliest first. Each is sound with the others removed."""
        from ontodebug_py.debugger.mending.mender import Mender, suggestion
        from ontodebug_py.debugger.mending.trials import Trials

        faulty, workspace = self._suspects_of(diagnosis), self._workspace
        if workspace.alignment:
            return ()
        with self._clock.running():
            mender = Mender(Trials(self._engine, self._engine.survey(), faulty, (), self._apart))
            return tuple(
                suggestion(workspace, axiom, candidate)
                for axiom in faulty
                for candidate in mender.best(axiom)
            )

    def repair(self, diagnosis: Diagnosis | Iterable[Axiom]) -> Repair:
        """The repair that removes these axioms."""
        from ontodebug_py.debugger.repair.repair import Repair

        removed = dict.fromkeys(self._suspects_of(diagnosis), ())
        with self._clock.running():
            return Repair(
                self._engine, self._clock, removed, rejected=self._apart if removed else ()
            )

    def oracle(self, intended: FilePath) -> Callable[[Question], bool]:
        """Says yes exactly when that ontology, or reference alignment, entails the statement."""
        from ontodebug_py.debugger.session import oracles

        with self._clock.running():
            return oracles.ontology_oracle(self._engine, self._clock, Path(intended))

    def simulated_user(self, seed: int) -> Callable[[Question], bool]:
        """Answers as a user whose real fault is a random diagnosis."""
        from ontodebug_py.debugger.session import oracles

        with self._clock.running():
            return oracles.simulated_user(self._engine, self._clock, self._case, seed)

    def _suspects_of(self, diagnosis: Diagnosis | Iterable[Axiom]) -> list[Term]:
        axioms = diagnosis.axioms if isinstance(diagnosis, Diagnosis) else tuple(diagnosis)
        if strangers := [axiom for axiom in axioms if axiom._term not in self._workspace.suspects]:
            raise InputError(f"{strangers[0]} cannot be removed: it is not one of the suspects.")
        return [axiom._term for axiom in axioms]

    @cached_property
    def _case(self) -> Case:
        return self._engine.case(self._engine.survey(), apart=self._apart)

    @cached_property
    def _apart(self) -> list[Term]:
        return distinctness.unwanted(self._engine)

    def _case_with(self, apart: Sequence[Term]) -> Case:
        engine = self._engine
        return self._case if apart == self._apart else engine.case(engine.survey(), apart=apart)

    def _case_to_explain(self, of_class: str | None, entailment: str | None) -> Case:
        engine, workspace = self._engine, self._workspace
        if not (of_class or entailment):
            distinctness.warn_of_hidden_pairs(engine)
            return self._case
        goal = workspace.named_class(of_class) if of_class else None
        statement = workspace.statements([entailment])[0] if entailment else None
        survey = engine.failing(engine.axioms, [])
        if not survey.consistent:
            message = "The ontology is inconsistent, so its clashes justify every statement."
            workspace.warn(Notice("inconsistent", message))
        return narrowed(
            engine.case(survey, [one for one in (goal, statement) if one]), goal, statement
        )


def _require_positive(limit: int | None) -> None:
    if limit is not None and limit < 1:
        raise InputError(f"The limit is {limit}. It must be 1 or more.")

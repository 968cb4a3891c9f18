"""The reasoning behind a session, for one list of answers that only grows."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from ontodebug_py.debugger.analysis.engine import Case, Logic
from ontodebug_py.debugger.loading.answers import Verdict
from ontodebug_py.debugger.loading.options import StrategyName
from ontodebug_py.diagnosis.conflicts import quickxplain
from ontodebug_py.diagnosis.knowledge import Knowledge, Question
from ontodebug_py.diagnosis.problem import Diagnosis
from ontodebug_py.diagnosis.questions.interview import Interview
from ontodebug_py.diagnosis.questions.strategies import Strategy, entropy, split_in_half
from ontodebug_py.owl.terms import Term
from ontodebug_py.reasoners.survey import Survey


class Inquiry:
    """With `parts`, the suspects are those axioms' parts, and all other axioms are trusted."""

    def __init__(
        self,
        logic: Logic,
        survey: Survey,
        verdicts: Sequence[Verdict],
        strategy: StrategyName,
        leading: int,
        parts: Mapping[Term, tuple[Term, ...]] | None = None,
    ) -> None:
        self.survey = survey
        case = logic.case(survey, [statement for statement, _ in verdicts])
        self._start = case if parts is None else _split(logic, case, parts)
        adapts = (
            logic.workspace.options.prior in ("auto", "syntax") and not logic.workspace.alignment
        )
        self.knowledge = Knowledge(
            self._start.problem,
            case.source,
            logic.search,
            logic.progress,
            kind_of=(lambda axiom: axiom.kind) if adapts else None,
        )
        paper = {"entropy": entropy, "split": split_in_half}
        self._strategy: Strategy[Term] = (
            paper[strategy](leading) if strategy in paper else Interview()
        )
        for statement, holds in verdicts:
            self.learn(Question(statement), holds)

    @property
    def case(self) -> Case:
        return replace(self._start, problem=self.knowledge.problem)

    def next_question(self) -> Question[Term] | None:
        return self._strategy(self.knowledge)

    def learn(self, question: Question[Term], holds: bool | None) -> None:
        if holds is None:
            self.knowledge.skipped.add(question.statement)
        else:
            self.knowledge.learn(question, holds)

    def diagnoses(self) -> Iterator[Diagnosis[Term]]:
        return self.knowledge.diagnoses()

    def conflict_of(self, question: Question[Term]) -> frozenset[Term]:
        """A minimal conflict that the question helps to settle."""
        if question.conflict:
            return question.conflict
        problem, source = self.knowledge.problem, self.knowledge.source
        blaming = next(one for one in self.diagnoses() if question.statement in one.components)
        survivor = source.conflicts(problem, blaming.components - {question.statement})[0]
        return source.minimal(problem, survivor)

    def contradiction(self, verdicts: Sequence[Verdict]) -> list[int] | None:
        """The places of a minimal set of answers that leaves no diagnosis, if they leave none."""
        start = self._start.problem

        def clash(places: frozenset[int]) -> bool:
            chosen = [verdicts[place] for place in sorted(places)]
            trusted = start.trusted.union(statement for statement, holds in chosen if holds)
            denied = [statement for statement, holds in chosen if holds is False]
            return start.checker.is_faulty(trusted, (*start.not_entailed, *denied))

        found = quickxplain(range(len(verdicts)), clash)
        return sorted(found[0]) if found else None

    @property
    def unanswered(self) -> Case:
        return self._start


def _split(logic: Logic, case: Case, parts: Mapping[Term, tuple[Term, ...]]) -> Case:
    problem = case.problem
    background = problem.background.union(problem.position.keys() - parts.keys())
    chances = {
        part: logic.prior(whole)
        for whole, pieces in parts.items()
        for part in pieces
        if part not in background and part not in problem.entailed
    }
    logic.prover.register(chances)
    split = replace(problem, suspects=tuple(chances), background=background, probabilities=chances)
    return replace(case, problem=split)

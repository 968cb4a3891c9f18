"""A simulated author, whose real faults are a random minimal diagnosis."""

import ontodebug_py as od
from ontodebug_py.debugger.loading.options import StrategyName
from ontodebug_py.owl.wording.functional import functional


class Author:
    """Answers yes to what follows from the file without those faults."""

    def __init__(self, problem: od.Problem, seed: int) -> None:
        self._problem, self._believes = problem, problem.simulated_user(seed)
        suspects = map(problem._workspace.axiom, problem._case.problem.suspects)
        self.faults = frozenset(axiom.functional for axiom in suspects if not self._holds(axiom))

    def __call__(self, statement: str) -> bool:
        return self._holds(self._problem.axiom(statement))

    def sound_axioms(self) -> list[str]:
        stated = map(functional, self._problem._workspace.suspects)
        return [axiom for axiom in stated if axiom not in self.faults]

    def questions(self, problem: od.Problem, strategy: StrategyName = "auto") -> int:
        session = problem.session(strategy=strategy)
        while question := session.next_question():
            session.answer(question, self._believes(question))
        if {fault.axiom.functional for fault in session.faults()} != self.faults:
            raise RuntimeError(f"The session on {problem.sources[0]} blamed the wrong axioms.")
        return len(session.answers)

    def _holds(self, statement: od.Axiom) -> bool:
        return self._believes(od.Question(1, statement, None))

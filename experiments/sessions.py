"""Times whole sequential sessions, each with empty caches and a warm JVM."""

import gc
import math
import random
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from functools import partial

from experiments.records import Outcome, Run, Scenario
from experiments.subjects import Subject
from ontodebug_py.diagnosis.problem import DiagnosisProblem, HittingSet
from ontodebug_py.diagnosis.questions.strategies import Strategy, entropy, split_in_half
from ontodebug_py.diagnosis.searches.hbf_hs import hbf_hs
from ontodebug_py.diagnosis.searches.hs_tree import hs_tree
from ontodebug_py.diagnosis.searches.rbf_hs import rbf_hs
from ontodebug_py.diagnosis.searches.switches import AbsoluteSwitch
from ontodebug_py.diagnosis.space import DiagnosisSpace, Search
from ontodebug_py.errors import OntodebugError, UndecidedError
from ontodebug_py.owl.terms import Term
from ontodebug_py.progress import SILENT, Clock
from ontodebug_py.reasoners.checker import OwlChecker
from ontodebug_py.reasoners.complete import EitherReasoner, JavaReasoner, Reasoner
from ontodebug_py.reasoners.conflicts import OwlConflicts
from ontodebug_py.reasoners.java.process import Java, JavaProcess
from ontodebug_py.reasoners.prover import Prover

SWITCH_AT = 400

_SEARCHES: dict[str, Search[Term] | None] = {
    "hs-tree": hs_tree,
    "rbf-hs": rbf_hs,
    "hbf-hs": partial(hbf_hs, switch=AbsoluteSwitch(SWITCH_AT)),
    "auto": None,
}
_STRATEGIES: dict[str, Callable[[int], Strategy[Term]]] = {
    "entropy": entropy,
    "split": split_in_half,
}
_LIKELIEST = 0.49  # The searches need p < 0.5. One factor for all keeps the ratios.
_GRACE_SECONDS = 2
_WARM_UP_SECONDS = 30
_WARM_UP_AXIOMS = 30
_WARM_UP_CHECKS_PER_JVM = 600
_WARM_UP_CHECKS_PER_ONTOLOGY = 30


@dataclass(frozen=True)
class Conditions:
    """What all runs of one experiment have in common."""

    reasoner: str
    limit: float

    def run(self, scenario: Scenario, algorithm: str, outcome: Outcome) -> Run:
        return Run(**asdict(scenario), **asdict(self), algorithm=algorithm, outcome=outcome)


class _BetweenChecks(Clock):
    """Ends a run before a check, not within one, which would cost the warm JVM."""

    def __init__(self, clock: Clock) -> None:
        super().__init__()
        self._clock = clock
        self.allow((clock.timeout or 0) + _GRACE_SECONDS)

    def reasoner_called(self) -> None:
        self._clock.check()
        self._clock.reasoner_called()


class _Watched(DiagnosisSpace[Term]):
    """Keeps what the latest search found, so that the result takes no search of its own."""

    latest: list[frozenset[Term]]

    def diagnoses(self, patience: float = math.inf) -> Iterator[HittingSet[Term]]:
        self.latest = []
        for diagnosis in super().diagnoses(patience):
            self.latest.append(diagnosis.components)
            yield diagnosis


def probabilities(subject: Subject, scenario: Scenario) -> dict[Term, float]:
    """None for minCard, where all are equal. For maxProb, they depend on the seed alone."""
    if scenario.prior == "minCard":
        return {}
    generator = random.Random(f"priors {scenario.seed}")
    return {suspect: _LIKELIEST * (1 - generator.random()) for suspect in subject.suspects}


class Bench:
    """One worker's JVM, and the runs on it."""

    def __init__(self, conditions: Conditions) -> None:
        self.java = Java()
        self._conditions = conditions
        self._process: JavaProcess | None = None
        self._warm: set[str] = set()

    def measure(self, subject: Subject, scenario: Scenario, algorithm: str) -> Run:
        self._warm_up(subject, scenario.ontology)
        gc.collect()
        target, limit = subject.targets[scenario.seed - 1], self._conditions.limit
        clock = Clock(limit, None)
        checker = self._new_checker(subject, clock)
        problem = DiagnosisProblem(
            subject.suspects, checker, probabilities=probabilities(subject, scenario)
        )
        space = _Watched(problem, OwlConflicts(checker), _SEARCHES[algorithm], clock)
        next_question = _STRATEGIES[scenario.strategy](scenario.leading)
        questions, message = 0, ""
        try:
            with clock.running():
                while question := next_question(space):
                    questions += 1
                    # Questions are suspects, and none of a minimal diagnosis follows from the rest.
                    space.learn(question, question.statement not in target)
            outcome = Outcome.FOUND if space.latest == [target] else Outcome.MISSED
        except OntodebugError as error:
            if isinstance(error, UndecidedError) and clock.seconds >= limit:
                outcome = Outcome.TIMEOUT
            else:
                outcome, message = Outcome.FAILED, " ".join(str(error).split())
        return replace(
            self._conditions.run(scenario, algorithm, outcome),
            seconds=round(clock.seconds, 6),
            peak_nodes=clock.peak_nodes,
            reasoner_calls=clock.reasoner_calls,
            questions=questions,
            error=message,
        )

    def _new_reasoner(self, clock: Clock) -> Reasoner:
        name, progress = self._conditions.reasoner, _BetweenChecks(clock)
        if name == "auto":
            return EitherReasoner(progress, lambda _: None, java=self.java)
        return JavaReasoner(name, progress, java=self.java)

    def _new_checker(self, subject: Subject, clock: Clock) -> OwlChecker:
        tracing = self._conditions.reasoner == "auto"
        prover = Prover(self._new_reasoner(clock), clock, tracing)
        prover.register(subject.suspects)
        return OwlChecker(prover, subject.goals, subject.consistent)

    def _warm_up(self, subject: Subject, name: str) -> None:
        """Have Java compile the reasoner, and translate every axiom, before any clock runs."""
        with self.java.borrowed(None, True, SILENT) as process:
            if process is not self._process:
                self._process, self._warm = process, set()
        if name in self._warm:
            return
        checks = _WARM_UP_CHECKS_PER_ONTOLOGY if self._warm else _WARM_UP_CHECKS_PER_JVM
        self._warm.add(name)
        clock, generator = Clock(_WARM_UP_SECONDS, None), random.Random(0)
        reasoner, suspects = self._new_reasoner(clock), subject.suspects
        size = min(_WARM_UP_AXIOMS, len(suspects))  # A whole module could stall the reasoner.
        slices = [suspects[start : start + size] for start in range(0, len(suspects), size)]
        samples = [generator.sample(suspects, generator.randint(1, size)) for _ in range(checks)]
        # A reasoner that fails here fails in the run too, where that is recorded.
        with suppress(OntodebugError), clock.running():
            for some in (*slices, *samples):
                reasoner.refuted(some, subject.goals[:2], stop_at_first=True)

"""The reasoning behind a session, for one list of answers that only grows."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import islice, permutations

from ontodebug_py.debugger.analysis.engine import Case, Engine
from ontodebug_py.debugger.analysis.nearby import source_for
from ontodebug_py.debugger.analysis.suspicion import Suspicion
from ontodebug_py.debugger.loading.answers import Entry, Reply
from ontodebug_py.debugger.loading.options import StrategyName
from ontodebug_py.debugger.session.copies import Copies
from ontodebug_py.debugger.session.splitting import Split
from ontodebug_py.diagnosis.conflicts import quickxplain
from ontodebug_py.diagnosis.questions.shrinking import ShrinkConflicts
from ontodebug_py.diagnosis.questions.strategies import Strategy, entropy, split_in_half
from ontodebug_py.diagnosis.space import DiagnosisSpace, Measurement
from ontodebug_py.owl.mending.forms import are_rival_ends
from ontodebug_py.owl.parts import equates_two_names
from ontodebug_py.owl.terms import Kind, Term, make
from ontodebug_py.reasoners.survey import Survey

Asked = Measurement[Term] | tuple[Term, ...]  # One statement, or suspects of one shape.
Splits = Mapping[Term, Split]


@dataclass(frozen=True)
class Manner:
    """How the user wants to be asked."""

    strategy: StrategyName
    leading: int
    suggest: bool
    group: bool


class Diagnoser:
    """With `splits`, the suspects are those axioms' parts, and all other axioms are trusted.

    The samenesses of `apart` must not follow, though nobody has said so.
    """

    def __init__(
        self,
        engine: Engine,
        survey: Survey,
        replies: Sequence[Reply],
        manner: Manner,
        splits: Splits,
        apart: Sequence[Term] = (),
    ) -> None:
        self.apart = apart
        self.survey, self.splits, self.suspicion = survey, splits, Suspicion(engine, survey)
        self._engine, self._manner, workspace = engine, manner, engine.workspace
        statements = [entry.statement for reply in replies for entry in self._heeded(reply)]
        statements += (axiom for split in splits.values() for axiom in split.sure)
        case = engine.case(survey, statements, apart)
        self.unanswered = _split(engine, case, splits) if splits else self.suspicion.weighed(case)
        adapts = workspace.options.prior in ("auto", "syntax") and not workspace.alignment
        self.space = DiagnosisSpace(
            self.unanswered.problem,
            source_for(self.unanswered),
            engine.search,
            engine.progress,
            kind_of=(lambda axiom: axiom.kind) if adapts else None,
            hunch=None if splits else cache(partial(self.suspicion.hunch, in_groups=manner.group)),
        )
        paper = {"entropy": entropy, "split": split_in_half}
        self._strategy: Strategy[Term] = (
            paper[manner.strategy](manner.leading)
            if manner.strategy in paper
            else ShrinkConflicts()
        )
        self._copies = Copies(self.space, self.suspicion)
        for reply in replies:
            self.learn(reply)

    @property
    def case(self) -> Case:
        return replace(self.unanswered, problem=self.space.problem)

    def next_question(self, replies: Sequence[Reply]) -> Asked | None:
        follow_up = self._copies.next_question(replies) if self._manner.group else None
        return follow_up or self._strategy(self.space)

    def learn(self, reply: Reply, asked: Asked | None = None) -> None:
        for statement, holds, _ in self._heeded(reply):
            if holds is None:
                self.space.skipped.add(statement)
            else:
                question = asked if isinstance(asked, Measurement) else Measurement(statement)
                self.space.learn(question, holds)

    def conclusion(self) -> frozenset[Term] | Measurement[Term] | None:
        """Once no conflict needs a question: the faulty suspects, or one more question.

        None if skips leave several diagnoses.
        """
        space, problem = self.space, self.space.problem
        if self._manner.strategy == "auto" and all(len(one) == 1 for one in space.conflicts):
            faulty = space.certain()
        elif len(left := list(islice(space.diagnoses(), 2))) == 1:
            faulty = left[0].components
        else:
            return None
        directions = self._doubtful_directions(faulty)
        for doubtful, fault in (*directions.items(), *self._rival_ends(faulty)):
            # One that the other axioms entail could not be rejected, and need not be written.
            if doubtful not in space.skipped and not problem.checker.is_faulty(
                problem.trusted, (doubtful,)
            ):
                return Measurement(doubtful, frozenset([fault]))
        return faulty.union(directions)

    def conflict_of(self, asked: Asked) -> frozenset[Term]:
        """A minimal conflict that the question helps to settle."""
        problem, source = self.space.problem, self.space.source
        if not isinstance(asked, Measurement):
            nearest = min(self.space.conflicts, key=lambda one: one.isdisjoint(asked))
            return source.minimal(problem, nearest)
        if asked.conflict:
            return asked.conflict
        diagnoses = self.space.diagnoses()
        blaming = next(one for one in diagnoses if asked.statement in one.components)
        survivor = source.conflicts(problem, blaming.components - {asked.statement})[0]
        return source.minimal(problem, survivor)

    def harm_of(self, axiom: Term, faulty: Collection[Term]) -> tuple[Case, frozenset[Term]]:
        """A conflict of a faulty axiom, and its case. That it was rejected is the last resort."""
        case = self.unanswered
        if found := case.source.conflicts(case.problem, frozenset(faulty) - {axiom}):
            return case, case.source.minimal(case.problem, found[0])
        case = self.case
        found = case.source.conflicts(case.problem, frozenset(faulty) - {axiom})
        found = found or case.source.conflicts(case.problem, frozenset())
        return case, case.source.minimal(case.problem, found[0])

    def contradiction(self, replies: Sequence[Reply]) -> list[int] | None:
        """The places of a minimal set of answers that leaves no diagnosis, if they leave none."""
        start = self.unanswered.problem

        def clash(places: frozenset[int]) -> bool:
            chosen = [entry for place in sorted(places) for entry in self._heeded(replies[place])]
            trusted = start.trusted.union(one.statement for one in chosen if one.holds)
            denied = [one.statement for one in chosen if one.holds is False]
            return start.checker.is_faulty(trusted, (*start.not_entailed, *denied))

        found = quickxplain(range(len(replies)), clash)
        return sorted(found[0]) if found else None

    def _heeded(self, reply: Reply) -> Iterator[Entry]:
        """Mends come after the diagnosis, and have no say in it. No part may bring a denied one."""
        for entry in reply:
            if entry.replaces:
                split = self.splits.get(entry.replaces)
                yield from [entry] if entry.holds is False and split and split.parts else []
            elif entry.holds is not None or not reply[1:]:
                yield entry

    def _doubtful_directions(self, faulty: frozenset[Term]) -> dict[Term, Term]:
        """Unconfirmed directions of faulty equivalences of two names, each with its converse.

        Names that were wrongly equated are often unrelated, so being in no conflict proves little.
        """
        converses = {
            direction: converse
            for axiom, split in self.splits.items()
            if equates_two_names(axiom)
            for direction, converse in permutations(split.parts, 2)
            if direction not in faulty and converse in faulty
        }
        if not converses:
            return {}
        engine, workspace = self._engine, self._engine.workspace
        given = [*workspace.background, *workspace.entailed, *self.space.problem.entailed]
        confirmed = frozenset(given) - engine.set_aside
        return {
            direction: converse
            for direction, converse in converses.items()
            if not engine.follows(direction, confirmed)
        }

    def _rival_ends(self, faulty: frozenset[Term]) -> Iterator[tuple[Term, Term]]:
        """Domains or ranges that are disjoint with a faulty one: their union may be meant."""
        if self.splits or not self._manner.suggest:
            return
        problem = self.space.problem
        ends = (one for one in problem.in_order(faulty) if are_rival_ends(one, one))
        for fault in (one for one in ends if one.kind is not Kind.DATA_RANGE):
            for rival in problem.suspects:
                if rival not in faulty and are_rival_ends(rival, fault):
                    left = problem.trusted.union(problem.position.keys() - faulty)
                    apart = make(Kind.DISJOINT_CLASSES, rival.args[1], fault.args[1])
                    if problem.checker.entails(left, apart):
                        yield rival, fault


def _split(engine: Engine, case: Case, splits: Splits) -> Case:
    problem = case.problem
    sure = [axiom for split in splits.values() for axiom in split.sure]
    background = problem.background.union(problem.position.keys() - splits.keys(), sure)
    chances = {
        part: chance
        for chance, split in zip(map(engine.prior, splits), splits.values(), strict=True)
        for part in split.parts
        if part not in background and part not in problem.entailed
    }
    engine.prover.register([*sure, *chances])
    parts = replace(problem, suspects=tuple(chances), background=background, probabilities=chances)
    return replace(case, problem=parts)

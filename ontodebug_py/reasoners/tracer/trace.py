"""One run of the tracer: proofs for the goals that it refutes, and models for others."""

from collections.abc import Callable, Collection, Container, Iterable, Iterator, Sequence
from functools import partial
from typing import Self

from ontodebug_py.owl.terms import THING, Kind, Term
from ontodebug_py.progress import SILENT, Progress
from ontodebug_py.reasoners.tracer.atoms import BOTTOM, OPEN, TOP_ROLE, Some
from ontodebug_py.reasoners.tracer.axioms import Compiler
from ontodebug_py.reasoners.tracer.contexts import Context
from ontodebug_py.reasoners.tracer.models import Model, Regrets
from ontodebug_py.reasoners.tracer.program import Program
from ontodebug_py.reasoners.tracer.proofs import ProofReader
from ontodebug_py.reasoners.tracer.reasons import Premise
from ontodebug_py.reasoners.tracer.roots import Roots
from ontodebug_py.reasoners.tracer.saturation import Saturation, Tier

# Budgets are in units of work, so that a result does not depend on the machine. Ten million take
# some seconds, and some hundred megabytes.
_BASE_BUDGET = 3_000_000
_BUDGET_PER_AXIOM = 300
_BRIEF_BUDGET = 20_000
_BRIEF_BUDGET_PER_AXIOM = 10
_MOST_TRIES = 24
# HermiT is quick on few axioms with few chains, so there a run of tries in vain ends sooner.
_MOST_IN_VAIN, _FEW_AXIOMS, _FEW_CHAINS = 3, 2_000, 10
_MANY_GOALS = 60_000  # More are taken in batches, which repeat some work but need less memory.
_BATCH = 30_000

LazyProof = Callable[[], tuple[Term, ...]]  # Its axioms are read only when they are needed.


class Trace:
    """What the tracer has found out so far about some class expressions under some axioms.

    It starts with what ELK would find. The axioms come in a fixed order, which decides between
    proofs, and may be known to be `consistent`. A model is a model of those that are in OWL 2 DL;
    a proof may use them all.
    """

    def __init__(
        self,
        compiler: Compiler,
        axioms: Collection[Term],
        goals: Sequence[Term],
        progress: Progress = SILENT,
        consistent: bool = False,
    ) -> None:
        self.refuted: dict[Term, Context] = {}
        self.clashes: list[Context] = []  # Each one shows that the axioms are inconsistent.
        # Goals that have a model if the axioms are consistent, and `THING` if they surely are.
        self.satisfied: set[Term] = set()
        self._program = program = Program(compiler, axioms, goals)
        self._progress, self._is_consistent = progress, consistent
        self._reader = ProofReader(program)
        self._budget = _BASE_BUDGET + _BUDGET_PER_AXIOM * (program.size + len(goals))
        self._brief = _BRIEF_BUDGET + _BRIEF_BUDGET_PER_AXIOM * program.size
        self._waiting = list(program.goals)
        self._batch: list[Term] = []
        self._begin_batch(_BATCH if len(goals) > _MANY_GOALS else len(goals))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._run.release()
        self._program.release()

    @property
    def open(self) -> list[Term]:
        """The goals that are neither refuted nor satisfied."""
        return [g for g in self._program.goals if g not in self.refuted and g not in self.satisfied]

    def next_batch(self) -> bool:
        """Start on the goals that had to wait, if there are any. All else is about one batch."""
        self._waiting = [goal for goal in self._waiting if goal not in self.satisfied]
        if goes_on := bool(self._waiting) and not self.clashes:
            self._run.release()
            self._begin_batch(_BATCH)
        return goes_on

    def push(self, briefly: bool = False) -> None:
        """Go on with what `only` and inverse properties say of successors."""
        self._saturate(Tier.PUSH, self._limit(briefly))

    def split(self, briefly: bool = False) -> None:
        """Go on with case analysis of every union."""
        self._run.begin_splitting(range(len(self._program.words.shapes)))
        self._saturate(Tier.SPLIT, self._limit(briefly))

    def tries(self) -> Iterator[None]:
        """Try for models, again and again, and yield whenever more may be known.

        A union that was guessed wrong is taken apart in the next try, which may refute goals too.
        """
        regrets, left, has_split = Regrets(), self._budget, False
        batches: list[list[Term]] = []
        is_easy = self._program.size < _FEW_AXIOMS and len(self._program.roles.chains) < _FEW_CHAINS
        settled: list[int] = []
        self.push()
        yield
        for _ in range(_MOST_TRIES):
            if self.clashes:
                return
            has_learnt, spoils_world = self._try(regrets, left)
            yield
            left -= self._run.work
            rest = [goal for goal in self._goals if goal not in self.satisfied]
            settled.append(len(self.satisfied) + len(self.refuted))
            has_learnt &= not is_easy or settled.count(settled[-1]) <= _MOST_IN_VAIN
            if has_learnt:
                batches.append(rest)
            elif self._is_consistent and spoils_world and len(rest) > 1:
                # Classes have asked things of an individual that it cannot be all at once.
                batches += rest[::2], rest[1::2]
            elif not has_split and (rest or not self._is_consistent):
                has_split = True
                batches.append(rest)
            is_done = all(goal in self.satisfied or goal in self.refuted for goal in self._batch)
            if (is_done and self._is_consistent) or left < 0 or not batches:
                return
            self._run.release()
            self._begin([goal for goal in batches.pop() if goal not in self.refuted])
            self._run.begin_splitting(regrets.unions)
            self._saturate(Tier.SPLIT, left // 2)
            if has_split and not has_learnt:
                self.split(briefly=True)
            yield

    def finish(self) -> set[Term]:
        """Make all tries, and give what is `satisfied` then."""
        for _ in self.tries():
            pass
        return self.satisfied

    def proof(self, goal: Term) -> LazyProof:
        """Gives the axioms that refute the goal, also after the trace has ended."""
        return partial(self._reader.axioms, self.refuted[goal], BOTTOM)

    def clash_proofs(self) -> list[LazyProof]:
        return [partial(self._reader.axioms, clash, BOTTOM) for clash in self.clashes]

    def first_refuted(self) -> list[Term]:
        """The refuted goals that are not inside another. In a cycle there is none."""
        atoms = {self._program.goals[goal] for goal in self.refuted}
        goals = [goal for goal in self._program.goals if goal in self.refuted]
        return [g for g in goals if len(self.refuted[g].facts.keys() & atoms) == 1]

    def superclasses(
        self, goal: Term, among: Container[Term] | None = None
    ) -> Iterator[tuple[Term, LazyProof]]:
        """The named classes, and `some` of named classes, that the goal is proved to be in.

        Ask before any try. With `among`, only of those classes.
        """
        context = self._roots.root(self._program.goals[goal], self._limit(briefly=True))
        words = self._program.words
        for atom in context.facts:
            some = words.tested.get(atom) or words.shapes[atom]
            named = words.classes.get(some.filler if isinstance(some, Some) else atom)
            if among is not None and named not in among:
                continue
            if atom > OPEN and atom in words.classes:
                yield words.classes[atom], partial(self._reader.axioms, context, atom)
            elif isinstance(some, Some) and some.filler in words.classes:
                prop = words.properties[some.role >> 1]
                if (
                    not some.role & 1
                    and some.role != TOP_ROLE
                    and prop.kind is Kind.OBJECT_PROPERTY
                ):
                    upper = Term(Kind.SOME, (prop, words.classes[some.filler]))
                    yield upper, partial(self._reader.axioms, context, atom)

    def _limit(self, briefly: bool) -> int:
        return self._run.work + self._brief if briefly else self._budget

    def _begin_batch(self, size: int) -> None:
        self._batch, self._waiting = self._waiting[:size], self._waiting[size:]
        self._begin(self._batch)
        self._saturate(Tier.PULL, self._budget)

    def _begin(self, goals: Iterable[Term]) -> None:
        self._run = Saturation(self._program, self._progress, self._is_consistent)
        self._goals = list(goals)
        self._roots = self._new_roots([self._program.goals[goal] for goal in self._goals])

    def _saturate(self, tier: Tier, budget: int) -> None:
        self._roots.saturate(tier, budget)
        if failed := self._roots.failed:
            atoms = self._program.goals
            self.refuted |= {g: failed[atoms[g]] for g in self._goals if atoms[g] in failed}
        self.clashes = [context for context in self._run.world if BOTTOM in context.facts]

    def _try(self, regrets: Regrets, budget: int) -> tuple[bool, bool]:
        """Return whether another try could go better, and whether an individual spoilt this one."""
        run, model, roots = self._run, Model(self._run, regrets), self._roots.alive()
        if not self._is_consistent and model.extend(run.world, budget) and model.members([])[1]:
            self.satisfied.add(THING)
            self._is_consistent = True
        model.extend(roots, budget)
        model.extend(run.world if run.has_world else (), budget)
        members, is_consistent = model.members(roots)
        self._clear(members)
        self._goals = [goal for goal in self._goals if goal not in self.refuted]
        return model.regret(self._reader), run.has_world and not is_consistent

    def _clear(self, members: set[Context]) -> None:
        held: set[Premise] = set()
        for member in members:
            held.update(member.core if member.is_alias else member.facts)
        goals, stand_in = self._program.goals.items(), self._program.stand_in
        self.satisfied.update(
            goal for goal, atom in goals if stand_in(atom) in held and goal != THING
        )

    def _new_roots(self, atoms: list[int]) -> Roots:
        return Roots(self._run, atoms, self._budget)

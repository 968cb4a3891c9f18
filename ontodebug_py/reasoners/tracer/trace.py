"""One run of the tracer: proofs for the goals that it refutes, and models for others."""

import random
from collections.abc import Callable, Collection, Iterator, Sequence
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
from ontodebug_py.reasoners.tracer.saturation import Saturation, Tier

# Budgets are in units of work, so that a result does not depend on the machine. Ten million take
# some seconds, and some hundred megabytes.
_BASE_BUDGET = 3_000_000
_BUDGET_PER_AXIOM = 300
_BRIEF_BUDGET = 20_000
_BRIEF_BUDGET_PER_AXIOM = 10
_MOST_TRIES = 24
_FEW_GOALS = 50


class Trace:
    """What the tracer has found out so far about some class expressions under some axioms.

    It starts with what ELK would find. The axioms come in a fixed order, which decides between
    proofs. A model is a model of those that are in OWL 2 DL; a proof may use them all.
    """

    def __init__(
        self,
        compiler: Compiler,
        axioms: Collection[Term],
        goals: Sequence[Term],
        progress: Progress = SILENT,
    ) -> None:
        self.refuted: dict[Term, Context] = {}
        self.clashes: list[Context] = []  # Each one shows that the axioms are inconsistent.
        # Goals that have a model if the axioms are consistent, and `THING` if they surely are.
        self.satisfied: set[Term] = set()
        self._program = program = Program(compiler, axioms, goals)
        self._progress = progress
        self._reader = ProofReader(program)
        self._budget = _BASE_BUDGET + _BUDGET_PER_AXIOM * (program.size + len(goals))
        self._brief = _BRIEF_BUDGET + _BRIEF_BUDGET_PER_AXIOM * program.size
        self._begin(_lowest_first(program))
        self._saturate(Tier.PULL, self._budget)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._run.release()

    @property
    def open(self) -> list[Term]:
        """The goals that are neither refuted nor satisfied."""
        return [g for g in self._program.goals if g not in self.refuted and g not in self.satisfied]

    def push(self, briefly: bool = False) -> None:
        """Go on with what `only` and inverse properties say of successors."""
        self._saturate(Tier.PUSH, self._limit(briefly))

    def split(self, briefly: bool = False) -> None:
        """Go on with case analysis of every union."""
        self._run.begin_splitting(range(len(self._program.words.shapes)))
        self._saturate(Tier.SPLIT, self._limit(briefly))

    def tries(self, needs_consistency: bool = True) -> Iterator[None]:
        """Try for models, again and again, and yield whenever more may be known.

        A union that was guessed wrong is taken apart in the next try, which may refute goals too.
        """
        regrets, left, has_split = Regrets(), self._budget, False
        batches: list[list[Term]] = []
        self.push()
        yield
        for _ in range(_MOST_TRIES):
            if self.clashes:
                return
            has_learnt, is_consistent = self._try(regrets, left)
            yield
            left -= self._run.work
            rest = [goal for goal in self._goals if goal not in self.satisfied]
            if has_learnt:
                batches.append(rest)
            elif THING in self.satisfied and not is_consistent and len(rest) > 1:
                # Classes have asked things of an individual that it cannot be all at once.
                batches += rest[::2], rest[1::2]
            elif not has_split:
                has_split = True
                batches.append(rest)
            is_done = not self.open and (THING in self.satisfied or not needs_consistency)
            if is_done or left < 0 or not batches:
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

    def proof(self, goal: Term) -> Callable[[], tuple[Term, ...]]:
        """Gives the axioms that refute the goal, also after the trace has ended."""
        return partial(self._reader.axioms, self.refuted[goal], BOTTOM)

    def clash_proofs(self) -> list[Callable[[], tuple[Term, ...]]]:
        return [partial(self._reader.axioms, clash, BOTTOM) for clash in self.clashes]

    def first_refuted(self) -> list[Term]:
        """The refuted goals that are not inside another. Some, if any goal is refuted."""
        atoms = {self._program.goals[goal] for goal in self.refuted}
        goals = [goal for goal in self._program.goals if goal in self.refuted]
        return [g for g in goals if len(self.refuted[g].facts.keys() & atoms) == 1] or goals

    def superclasses(self, goal: Term) -> Iterator[tuple[Term, tuple[Term, ...]]]:
        """The named classes, and `some` of named classes, that the goal is proved to be in.

        Ask before any try.
        """
        if goal not in self._roots:
            self._add_root(goal, self._tier, self._limit(briefly=True))
        context, words = self._roots[goal], self._program.words
        for atom in context.facts:
            some = words.tested.get(atom) or words.shapes[atom]
            if atom > OPEN and atom in words.classes:
                yield words.classes[atom], self._reader.axioms(context, atom)
            elif isinstance(some, Some) and some.filler in words.classes:
                prop = words.properties[some.role >> 1]
                if (
                    not some.role & 1
                    and some.role != TOP_ROLE
                    and prop.kind is Kind.OBJECT_PROPERTY
                ):
                    upper = Term(Kind.SOME, (prop, words.classes[some.filler]))
                    yield upper, self._reader.axioms(context, atom)

    def _limit(self, briefly: bool) -> int:
        return self._run.work + self._brief if briefly else self._budget

    def _begin(self, goals: list[Term]) -> None:
        self._run = Saturation(self._program, self._progress)
        self._goals = goals
        self._roots: dict[Term, Context] = {}

    def _saturate(self, tier: Tier, budget: int) -> None:
        """A goal needs no context of its own while it is a fact of one that has no clash."""
        run, atoms, roots = self._run, self._program.goals, self._roots
        self._tier = tier
        run.run(tier, budget)
        failures = -1
        while failures < (failures := sum(BOTTOM in root.facts for root in roots.values())):
            covered: set[int] = set()
            for goal in self._goals:
                if self._has_clash() or run.work > self._budget:
                    break
                if goal not in roots and atoms[goal] not in covered:
                    self._add_root(goal, tier, budget)
                if len(atoms) > _FEW_GOALS and goal in roots and BOTTOM not in roots[goal].facts:
                    covered.update(roots[goal].facts)
        self.refuted |= {goal: root for goal, root in roots.items() if BOTTOM in root.facts}
        self.clashes = [context for context in run.world if BOTTOM in context.facts]

    def _has_clash(self) -> bool:
        return BOTTOM in self._run.world[0].facts

    def _add_root(self, goal: Term, tier: Tier, budget: int) -> None:
        run = self._run
        self._roots[goal] = root = run.context([self._program.goals[goal]])
        run.start(root)
        if not run.run(tier, budget):
            run.run(Tier.PULL, self._budget)

    def _try(self, regrets: Regrets, budget: int) -> tuple[bool, bool]:
        """Return whether another try could go better, and whether this one found a whole model."""
        run, model = self._run, Model(self._run, regrets)
        roots = [root for root in self._roots.values() if BOTTOM not in root.facts]
        if model.extend(run.world, budget) and model.members([])[1]:
            self.satisfied.add(THING)
        model.extend(roots, budget)
        members, is_consistent = model.members(roots)
        atoms: set[Premise] = set()
        for member in members:
            atoms.update(member.core if member.is_alias else member.facts)
        goals = self._program.goals
        self.satisfied.update(goal for goal in goals if goals[goal] in atoms and goal != THING)
        self._goals = [goal for goal in self._goals if goal not in self.refuted]
        return model.regret(self._reader), is_consistent


def _lowest_first(program: Program) -> list[Term]:
    """The goals that no other is told to be in, and then the rest in a random order.

    A class with no clash covers all above it, and one with a clash settles all below it. So on a
    long chain, a random order takes as few steps as bisection.
    """
    goals, follows = program.goals, program.follows
    if len(goals) <= _FEW_GOALS:
        return list(goals)
    above = {conclusion for atom in goals.values() for conclusion, _ in follows.get(atom, ())}
    rest = [goal for goal, atom in goals.items() if atom in above]
    random.Random(0).shuffle(rest)
    return [goal for goal, atom in goals.items() if atom not in above] + rest

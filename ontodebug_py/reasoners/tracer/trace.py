"""One run of the tracer: proofs for the goals that it refutes, and models for others."""

import contextlib
from collections.abc import Iterable, Iterator, Sequence
from typing import Self

from ontodebug_py.owl.datatypes.ranges import witness
from ontodebug_py.owl.terms import THING, Kind, Term
from ontodebug_py.progress import SILENT, Progress
from ontodebug_py.reasoners.tracer.closure import data_ranges, known_value
from ontodebug_py.reasoners.tracer.contexts import Context, Proof, proof
from ontodebug_py.reasoners.tracer.program import Program
from ontodebug_py.reasoners.tracer.rules import BOTTOM, GIVEN, OPEN, TOP, Some, Values, Vocabulary
from ontodebug_py.reasoners.tracer.saturation import OverBudgetError, Saturation

# Facts that a run may derive. Past that, a tableau reasoner is the better bet.
_BASE_BUDGET = 100_000
_BUDGET_PER_AXIOM = 400
_BRIEF_BUDGET = 15_000


class Trace:
    """What the tracer finds out about some class expressions under some axioms.

    The axioms come in a fixed order, which decides between proofs.
    """

    def __init__(
        self,
        vocabulary: Vocabulary,
        axioms: Iterable[Term],
        goals: Sequence[Term],
        progress: Progress = SILENT,
    ) -> None:
        self._program = program = Program(vocabulary, axioms, goals)
        budget = _BASE_BUDGET + _BUDGET_PER_AXIOM * (program.size + len(goals))
        self._saturation = saturation = Saturation(program, progress, budget)
        self._roots = {goal: saturation.context((atom,)) for goal, atom in program.goals.items()}
        self._world = [saturation.context((TOP,)), *saturation.individuals.values()]
        self._finished = False
        self.refuted: list[Term] = []
        self.clashes: list[Context] = []  # Each one shows that the axioms are inconsistent.
        self._saturate()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._saturation.release()

    def split(self, briefly: bool = False) -> None:
        """Go on with case analysis."""
        saturation = self._saturation
        if briefly:
            saturation.budget = min(saturation.budget, _BRIEF_BUDGET)
        if self._finished and not saturation.splitting:
            saturation.splitting = True
            for context in (*saturation.contexts.values(), *self._world):
                if context.choices:
                    saturation.wake(context)
            self._saturate()

    def proof(self, goal: Term) -> Proof:
        return proof(self._roots[goal], BOTTOM)

    def first_refuted(self) -> list[Term]:
        """The refuted goals that are not inside another. Some, if any goal is refuted."""
        atoms = {self._program.goals[goal] for goal in self.refuted}
        first = [g for g in self.refuted if len(atoms.intersection(self._roots[g].facts)) == 1]
        return first or self.refuted

    def superclasses(self, goal: Term) -> Iterator[tuple[Term, Proof]]:
        """The named classes, and `some` of named classes, that the goal is proved to be in."""
        context, words = self._roots[goal], self._program.words
        for atom in context.facts:
            some = words.tested.get(atom) or words.shapes[atom]
            if atom > OPEN and atom in words.classes:
                yield words.classes[atom], proof(context, atom)
            elif isinstance(some, Some) and some.filler in words.classes:
                prop = words.properties[some.role >> 1]
                if not some.role & 1 and prop.kind is Kind.OBJECT_PROPERTY:
                    yield Term(Kind.SOME, (prop, words.classes[some.filler])), proof(context, atom)

    def satisfied(self) -> set[Term]:
        """Goals that have a model if the axioms are consistent, and `THING` if they surely are.

        This guesses, so that no proof may be taken from the trace afterwards but of `refuted`.
        """
        if self.clashes or not self._finished:
            return set()
        saturation = self._saturation
        saturation.guessing = True
        roots = [root for root in self._roots.values() if BOTTOM not in root.facts] + self._world
        try:
            for context in (*saturation.contexts.values(), *self._world):
                if context.unsure or any(_is_stand_in(link.target) for link in context.links):
                    saturation.wake(context)
            saturation.run()
            while sum(map(self._guess, reached := _reachable(roots))):
                saturation.run()
        except OverBudgetError:
            return set()
        flawed = _leading_to([c for c in reached if not self._is_sound(c)], reached)
        consistent = not any(context in flawed for context in self._world)
        if not consistent:
            flawed |= _leading_to([context for context in reached if context.nominals], reached)
        found = {
            goal
            for goal, root in self._roots.items()
            if BOTTOM not in root.facts and root not in flawed
        }
        return found | {THING} if consistent else found - {THING}

    def _saturate(self) -> None:
        self._finished = False
        with contextlib.suppress(OverBudgetError):
            self._saturation.run()
            self._finished = True
        self.refuted = [goal for goal, root in self._roots.items() if BOTTOM in root.facts]
        self.clashes = [context for context in self._world if BOTTOM in context.facts]

    def _guess(self, context: Context) -> bool:
        """Settle one thing that the context leaves open. Return whether there was one."""
        saturation = self._saturation
        if BOTTOM in context.facts or context.queued:
            return context.queued
        if context.is_data:
            ranges = data_ranges(self._program, context)
            if known_value(ranges) or (value := witness(list(ranges.values()))) is None:
                return False
            atom = self._program.words.shaped(Values(Term(Kind.DATA_ONE_OF, (value,))))
            return saturation.add(context, {atom: GIVEN})
        for name in context.nominals:
            if saturation.add(saturation.individuals[name], dict.fromkeys(context.facts, GIVEN)):
                return True
        for _, options in saturation.open_choices(context):
            option = min(options, key=lambda one: _burden(saturation.case(context, one).target))
            saturation.guesses[context] = (*saturation.guesses.get(context, ()), option)
            return saturation.add(context, {option: GIVEN})
        return False

    def _is_sound(self, context: Context) -> bool:
        """Whether the context is an element of a model, given that its neighbours are."""
        if BOTTOM in context.facts or OPEN in context.facts or context.unsure:
            return False
        individuals = self._saturation.individuals
        if any(individuals[name].facts.keys() != context.facts.keys() for name in context.nominals):
            return False
        return not context.is_data or known_value(data_ranges(self._program, context)) is not None


def clash_proof(clash: Context) -> Proof:
    return proof(clash, BOTTOM)


def _is_stand_in(context: Context) -> bool:
    return bool(context.nominals) and not context.is_individual


def _burden(case: Context) -> tuple[bool, bool, int]:
    doubtful = OPEN in case.facts or case.unsure
    return BOTTOM in case.facts, doubtful, len(case.facts) + 3 * len(case.somes)


def _reachable(roots: list[Context]) -> list[Context]:
    order = list(dict.fromkeys(roots))
    seen = set(order)
    for context in order:
        for link in context.links:
            if link.target not in seen:
                seen.add(link.target)
                order.append(link.target)
    return order


def _leading_to(targets: list[Context], among: list[Context]) -> set[Context]:
    sources: dict[Context, list[Context]] = {}
    for context in among if targets else ():
        for link in context.links:
            sources.setdefault(link.target, []).append(context)
    found, pending = set(targets), list(targets)
    while pending:
        for source in sources.get(pending.pop(), ()):
            if source not in found:
                found.add(source)
                pending.append(source)
    return found

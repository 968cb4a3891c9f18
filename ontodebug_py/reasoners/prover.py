"""Refutes goals: with the tracer where it can, and with a complete reasoner where it cannot."""

import math
from collections import defaultdict, deque
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from enum import Enum
from functools import cache, partial
from itertools import accumulate, takewhile

from ontodebug_py.owl.modules import Modules
from ontodebug_py.owl.terms import THING, Term
from ontodebug_py.progress import GaveUpError, Progress, Relay
from ontodebug_py.reasoners.complete import Reasoner
from ontodebug_py.reasoners.goals import is_class_expression
from ontodebug_py.reasoners.tracer.axioms import Compiler
from ontodebug_py.reasoners.tracer.hierarchy import Hierarchy
from ontodebug_py.reasoners.tracer.pruning import without_dead_roles
from ontodebug_py.reasoners.tracer.trace import LazyProof, Trace

_REMEMBERED_PASSES = 64  # For each goal.
_MOST_READ = 20_000  # Axioms in the proofs about a cycle.
_LONG_TRACE = 500  # From so many axioms, looking for an earlier pass is far quicker than tracing.


class Effort(Enum):
    QUICK = "what the tracer refutes"
    ANY = "at least one refutation, if there is one"
    ALL = "every goal that is refuted"


class Refutation:
    """`support` suffices to refute the goal. It is a proof if `traced`, else a whole module.

    It may be given as a function: of thousands of long proofs, few are ever read.
    """

    def __init__(self, goal: Term, support: tuple[Term, ...] | LazyProof, traced: bool) -> None:
        self.goal, self._support, self.traced = goal, support, traced

    @property
    def support(self) -> tuple[Term, ...]:
        if callable(self._support):
            self._support = self._support()
        return self._support

    def of(self, goal: Term) -> "Refutation":
        return Refutation(goal, self._support, self.traced)


class Prover:
    """Without a `reasoner` it is quick: it builds no models, and what it cannot refute passes.

    A reasoner that reports to the same `Relay` can be given up on.
    """

    def __init__(self, reasoner: Reasoner | None, progress: Progress, tracing: bool = True) -> None:
        self.reasoner = reasoner
        self.progress = progress if isinstance(progress, Relay) else Relay(progress)
        self.tracing = tracing
        self.set_aside: frozenset[Term] = frozenset()  # Only the tracer's proofs may use these.
        self.meanings: Mapping[Term, Term] = {}  # Of statements with blank nodes of their own.
        self.given_up: set[Term] = set()  # Goals that a check has passed without deciding them.
        self._compiler = Compiler()
        self._modules = Modules()
        self._indexed: set[Term] = set()  # By `_modules`, when a module is first taken of them.
        self._last_indexed: frozenset[Term] = frozenset()
        self._order: dict[Term, int] = {}
        self._passed: defaultdict[Term, deque[frozenset[Term]]] = defaultdict(
            lambda: deque(maxlen=_REMEMBERED_PASSES)
        )

    def register(self, axioms: Iterable[Term]) -> None:
        """Reasoners get axioms in the order of their registration, so that runs repeat."""
        order = self._order
        for axiom in axioms:
            order.setdefault(axiom, len(order))

    def in_order(self, axioms: Collection[Term]) -> list[Term]:
        """Those that were never registered come last, sorted."""
        order = self._order
        try:
            return sorted(axioms, key=order.__getitem__)
        except KeyError:
            others = sorted(axiom for axiom in axioms if axiom not in order)
            return sorted(filter(order.__contains__, axioms), key=order.__getitem__) + others

    def module(
        self, seeds: Iterable[Term], within: frozenset[Term], consistent: bool
    ) -> frozenset[Term]:
        if within is not self._last_indexed:
            self._modules.add(self.in_order(new := within - self._indexed))
            self._indexed |= new
            self._last_indexed = within
        seeds = [self.meanings.get(seed, seed) for seed in seeds]
        return self._modules.extract(seeds, within, consistent)

    def trace(
        self, axioms: Collection[Term], goals: Iterable[Term], consistent: bool = False
    ) -> Trace:
        traceable = list(filter(is_class_expression, goals))
        return Trace(self._compiler, self.in_order(axioms), traceable, self.progress, consistent)

    def hierarchy(self, axioms: Collection[Term], goals: Sequence[Term]) -> Hierarchy:
        """Of consistent axioms."""
        return Hierarchy(
            self._compiler, self.in_order(axioms), goals, self.progress, consistent=True
        )

    def refutations(
        self,
        axioms: frozenset[Term],
        goals: Sequence[Term],
        effort: Effort,
        consistent: bool,
        patience: float = math.inf,
    ) -> list[Refutation]:
        """Refuted goals, or refutations of `THING` alone if the axioms are inconsistent.

        `consistent` says that they are known not to be. If the complete reasoner is silent for
        `patience` seconds, its goals join `given_up`, and it is not asked about those again.
        """
        wanted = _wanted(goals, consistent)
        if len(axioms) >= _LONG_TRACE and wanted and all(goal in self._passed for goal in wanted):
            module = self.module(wanted, axioms, consistent)
            if not self._unsettled(wanted, module):
                return []
        found, undecided = self._traced(axioms, wanted, effort)
        if patience == math.inf:
            return found + self.reasoned(axioms, undecided, effort, consistent)
        try:
            with self.progress.limited(patience, self.progress.seconds_left / 2):
                hopeful = [goal for goal in undecided if goal not in self.given_up]
                return found + self.reasoned(axioms, hopeful, effort, consistent)
        except GaveUpError:
            self.given_up.update(undecided)
            return found

    def stages(
        self, axioms: Collection[Term], goals: Sequence[Term], quick: bool
    ) -> Iterator[tuple[list[Refutation], list[Term]]]:
        """Ever more of what the tracer refutes, each time with the goals that are undecided.

        The first stage is quick. With `THING` among the goals, consistency is to be decided too.
        """
        others = [goal for goal in goals if goal != THING]
        with self.trace(axioms, others, consistent=len(others) == len(goals)) as trace:
            quick, goes_on = quick or self.reasoner is None, True
            while goes_on:
                for _ in _steps(trace, quick):
                    yield _findings(trace, goals)
                goes_on = trace.next_batch()
        found, undecided = _findings(trace, goals)
        if undecided and not quick and not self.set_aside.isdisjoint(axioms):
            # What is set aside may be all that bars a model.
            usable = [axiom for axiom in axioms if axiom not in self.set_aside]
            for more, left in self.stages(usable, undecided, quick):
                yield more if more and more[0].goal == THING else found + more, left

    def reasoned(
        self, axioms: frozenset[Term], goals: Sequence[Term], effort: Effort, consistent: bool
    ) -> list[Refutation]:
        """What the complete reasoner refutes, on the goals' module."""
        if not goals or self.reasoner is None:
            return []
        module = self.module(goals, axioms, consistent)
        if not (goals := self._unsettled(goals, module)):
            return []
        support = self.needed(module, goals)
        refuted = self.reasoner.refuted(support, goals, stop_at_first=effort is Effort.ANY)
        if refuted != [THING]:
            checked = (
                goals[: goals.index(refuted[0])] if refuted and effort is Effort.ANY else goals
            )
            for goal in set(checked).difference(refuted):
                self._passed[goal].appendleft(module)
        return [Refutation(goal, partial(tuple, support), False) for goal in refuted]

    def needed(self, module: frozenset[Term], goals: Sequence[Term]) -> list[Term]:
        """The axioms of the goals' module that the complete reasoner is given."""
        usable = self.in_order(module - self.set_aside)
        if self.tracing and all(map(is_class_expression, goals)):
            return without_dead_roles(self._compiler, usable, goals)
        return usable

    def _traced(
        self, axioms: frozenset[Term], goals: list[Term], effort: Effort
    ) -> tuple[list[Refutation], list[Term]]:
        """What the tracer refutes, and the goals that the effort still needs decided."""
        if not self.tracing:
            return [], [] if effort is Effort.QUICK else goals
        for found, undecided in self.stages(axioms, goals, effort is Effort.QUICK):
            if found and (effort is not Effort.ALL or found[0].goal == THING):
                return found if effort is Effort.ALL else _first(found), []
            if not undecided:
                break
        return found, [] if effort is Effort.QUICK else undecided

    def _unsettled(self, goals: Sequence[Term], module: frozenset[Term]) -> list[Term]:
        """By monotonicity, a goal that passed with some axioms passes with fewer."""
        covers = cache(module.issubset)
        return [goal for goal in goals if not any(map(covers, self._passed.get(goal, ())))]


class _Consequence(Refutation):
    """Of a goal that is inside another refuted one."""


def _steps(trace: Trace, quick: bool) -> Iterator[None]:
    if not trace.clashes:
        trace.push(briefly=True)
    yield
    if quick and not trace.clashes:
        trace.split(briefly=True)
        yield
    elif not trace.clashes:
        yield from trace.tries()


def _findings(trace: Trace, goals: Sequence[Term]) -> tuple[list[Refutation], list[Term]]:
    if trace.clashes:
        return [Refutation(THING, proof, True) for proof in trace.clash_proofs()], []
    first = set(trace.first_refuted())
    found = [
        (Refutation if goal in first else _Consequence)(goal, trace.proof(goal), True)
        for goal in goals
        if goal in trace.refuted
    ]
    return found, [one for one in goals if one not in trace.satisfied and one not in trace.refuted]


def _first(found: list[Refutation]) -> list[Refutation]:
    """Goals in a cycle are all inside one another, and each proof may be as long as the cycle."""
    if first := [one for one in found if not isinstance(one, _Consequence)]:
        return first
    read = accumulate(len(one.support) for one in found)
    return found[: 1 + sum(1 for _ in takewhile(lambda total: total < _MOST_READ, read))]


def _wanted(goals: Sequence[Term], consistent: bool) -> list[Term]:
    return list(goals) if consistent else [THING, *(goal for goal in goals if goal != THING)]

"""Holds the contexts, and applies the rules to them until nothing new follows."""

import contextlib
from collections import deque
from collections.abc import Callable, Collection, Container
from enum import IntEnum

from ontodebug_py.progress import Progress
from ontodebug_py.reasoners.tracer.atoms import BOTTOM, TOP, TOP_ROLE
from ontodebug_py.reasoners.tracer.contexts import Context, Link, core_key
from ontodebug_py.reasoners.tracer.program import Program
from ontodebug_py.reasoners.tracer.reasons import Inference, Premise, Reason
from ontodebug_py.reasoners.tracer.rules import (
    cases,
    counting,
    data,
    everywhere,
    individuals,
    local,
    neighbours,
    swrl,
    wants,
)
from ontodebug_py.reasoners.tracer.rules.tables import Tables


class Tier(IntEnum):
    """A rule waits until those of the tiers before it have nothing to add."""

    PULL = 1  # Facts flow only up from successors, as in ELK. The work is polynomial.
    PUSH = 2  # They flow down too, which takes further contexts.
    SPLIT = 4  # Case analysis.


class _OverBudgetError(Exception):
    pass


class Saturation:
    """If the axioms are known to be `consistent`, individuals wait until a context meets one."""

    def __init__(self, program: Program, progress: Progress, consistent: bool) -> None:
        self.program = program
        self.follows = dict(program.follows)  # With the steps that this run has proved.
        self.contexts: dict[object, Context] = {}
        self.data_contexts: dict[object, Context] = {}
        self.cases: dict[object, Context] = {}
        self.links: dict[int, Link] = {}  # For each `some`, before anything is pushed along it.
        self.splits: Container[int] = ()  # The unions to take apart.
        self.is_guessing = False
        self.changed: dict[Context, None] = {}  # Of those in the model, since it was looked at.
        self.rules_are_open = False  # Whether it is unknown if some SWRL rule holds.
        self.rules_are_due = True
        self.starts: set[int] = set()  # The roles that signals were sent along.
        self.tables: Tables | None = None
        self.singletons: dict[int, set[int]] = {}
        self.universal: set[int] = set()  # What the top property has brought to everything.
        self.work = 0  # About the number of facts and signals, and so of bytes and seconds.
        self._progress = progress
        self._stack: list[Context] = []
        self._queues: dict[Tier, deque[Context]] = {tier: deque() for tier in Tier}
        self._budget = 0
        self.individuals = {a: Context((a,), is_individual=True) for a in program.individuals}
        for atom, individual in self.individuals.items():
            self.contexts[atom] = self._begun(individual)
        self.world = [self.context([TOP]), *self.individuals.values()]  # All that surely exists.
        self.has_world = False
        if not consistent or TOP_ROLE in program.sent:
            self._start_world()

    def context(self, core: Collection[Premise], is_data: bool = False) -> Context:
        """The one context with this core. Until it is started, it knows nothing of neighbours."""
        key, known = core_key(core), self.data_contexts if is_data else self.contexts
        context = known.get(key)
        if context is None:
            context = known[key] = self._begun(Context(tuple(dict.fromkeys(core)), is_data))
        return context

    def case(self, core: Collection[Premise]) -> Context:
        if (key := core_key(core)) not in self.cases:
            self.cases[key] = self._begun(Context(tuple(dict.fromkeys(core)), is_case=True))
        return self.cases[key]

    def start(self, context: Context) -> None:
        if not context.is_started:
            context.is_started = True
            self.wake(context)

    def wake(self, context: Context, tier: Tier = Tier.PULL) -> None:
        if not context.queues & tier:
            context.queues |= tier
            self._queues[tier].append(context)

    def wake_to_push(self, context: Context) -> None:
        self.wake(context, Tier.PUSH)

    def learn(self, premise: int, conclusion: int, reason: Reason) -> None:
        self.follows[premise] = [
            Inference(conclusion, premise, lemma=reason),
            *self.follows.get(premise, ()),
        ]

    def run(self, last: Tier, budget: int) -> bool:
        """Apply the rules up to a tier. Return False if `work` passes the budget first."""
        stack, check = self._stack, self._progress.check
        pulls, pushes, splits = self._queues.values()
        self._budget = budget
        while self.work <= budget:
            check()
            if stack or pulls:
                self._pull(stack.pop() if stack else pulls.popleft())
            elif last >= Tier.PUSH and pushes:
                self._apply(wants.push, pushes.popleft(), Tier.PUSH)
            elif last >= Tier.SPLIT and splits:
                self._apply(cases.split, splits.popleft(), Tier.SPLIT)
            elif self.rules_are_due and self.has_world:
                with contextlib.suppress(_OverBudgetError):
                    swrl.fire_rules(self)
                    self.rules_are_due = False
            else:
                return True
        return False

    def spend(self) -> None:
        """For a rule that can take long by itself."""
        self.work += 1
        self._progress.check()
        if self.work > self._budget:
            raise _OverBudgetError

    def begin_splitting(self, unions: Container[int]) -> None:
        self.splits = unions
        for context in self.contexts.values():
            if context.choices and context.is_started:
                self.wake(context, Tier.SPLIT)

    def begin_guessing(self) -> None:
        self.is_guessing = self.rules_are_due = True
        self.splits = ()
        while waiting := self._queues[Tier.SPLIT]:
            waiting.pop().queues &= ~Tier.SPLIT

    def take_into_model(self, context: Context) -> None:
        """From now on it counts as having a member, for which some rules were waiting."""
        context.in_model = True
        named = [link for link in context.links if link.target.nominals]
        if named or context.nominals or context.is_unsure or TOP_ROLE in self.program.sent:
            context.links.update(dict.fromkeys(named, -1))
            context.has_news, context.pushed = True, None
            self.wake(context)

    def release(self) -> None:
        """Break the cycles. Finding them would take the garbage collector as long as the run.

        Proofs can still be read.
        """
        self.tables = None
        for known in (self.contexts, self.data_contexts, self.cases):
            for context in known.values():
                context.watchers.clear()
                context.links.clear()
                if context.wants:
                    for want in context.wants.values():
                        want.release()
                    context.wants = None

    def _start_world(self) -> None:
        for context in () if self.has_world else self.world:
            self.start(context)
        self.has_world = True

    def _begun(self, context: Context) -> Context:
        local.assume(self, context)
        local.close(self, context)
        return context

    def _apply(
        self, rule: Callable[["Saturation", Context], None], context: Context, tier: Tier
    ) -> None:
        context.queues &= ~tier
        self.work += 1
        if BOTTOM not in context.facts:
            rule(self, context)

    def _pull(self, context: Context) -> None:
        if not context.queues & 1:
            return
        self.work += 1 + len(context.links)
        if BOTTOM not in context.facts and (unready := self._expand(context)):
            self._stack += context, *unready  # Successors first, so that each is read once.
            return
        context.queues &= ~1
        if context.is_individual:
            self.rules_are_due = True
        if context.choices and self.splits and not context.is_case:
            self.wake(context, Tier.SPLIT)
        if context.has_news:
            self._announce(context)

    def _expand(self, context: Context) -> list[Context]:
        """Apply the first tier's rules to one context, unless new successors have to go first."""
        facts = context.facts
        while True:
            local.close(self, context)
            if context.is_data:
                data.apply_all(self, context)
            elif context.nominals:
                self._start_world()
                individuals.identify(self, context)
            if BOTTOM in facts:
                return []
            if context.unlinked and (unready := neighbours.link_all(self, context)):
                return unready
            work = self.work
            neighbours.pull_all(self, context)
            if context.loops:
                neighbours.go_round_loops(self, context)
            if context.unclosed or (context.loops and self.work > work):
                continue
            if BOTTOM in facts or context.is_data or not counting.merge_once(self, context):
                return []

    def _announce(self, context: Context) -> None:
        context.has_news = False
        context.version += 1
        pulls = self._queues[Tier.PULL]
        for watcher in context.watchers:
            if not watcher.queues & 1:
                watcher.queues |= 1
                pulls.append(watcher)
        if context.in_model:
            self.changed[context] = None
        if BOTTOM in context.facts:
            local.refute_class(self, context)
            return
        if context.signals:
            everywhere.spread_top(self, context)
            if context.links:
                self.wake(context, Tier.PUSH)
        if context.wants:
            wants.refresh(self, context)

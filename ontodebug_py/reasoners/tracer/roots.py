"""Gives contexts to as few goals as will settle them all."""

import random
from collections.abc import Sequence

from ontodebug_py.reasoners.tracer.atoms import BOTTOM
from ontodebug_py.reasoners.tracer.contexts import Context
from ontodebug_py.reasoners.tracer.saturation import Saturation, Tier

_FEW_GOALS = 50


class Roots:
    """A goal needs no context while its stand-in is a fact of one that has no clash.

    The lowest goals go first, and then the rest in a random order. One with no clash covers all
    above it, and one with a clash settles all below it, so a long chain is as good as bisected.
    """

    def __init__(
        self, run: Saturation, goals: Sequence[int], pull_budget: int, for_each: bool = False
    ) -> None:
        self._run, self._pull_budget = run, pull_budget
        self._tier = Tier.PULL
        self._contexts: dict[int, Context] = {}
        self._goals = list(goals)
        self._first = self._goals
        if len(goals) > _FEW_GOALS and not for_each:
            stand_ins, follows = dict.fromkeys(map(run.program.stand_in, goals)), run.follows
            above = {step.conclusion for atom in stand_ins for step in follows.get(atom, ())}
            self._first = [atom for atom in stand_ins if atom not in above]
            random.Random(0).shuffle(self._goals)

    @property
    def failed(self) -> dict[int, Context]:
        return {atom: root for atom, root in self._contexts.items() if BOTTOM in root.facts}

    def get(self, atom: int) -> Context | None:
        return self._contexts.get(atom)

    def alive(self) -> list[Context]:
        return [root for root in self._contexts.values() if BOTTOM not in root.facts]

    def saturate(self, tier: Tier, budget: int) -> None:
        self._tier = tier
        self._run.run(tier, budget)
        for atom in self._first:
            if atom not in self._contexts and not self._is_hopeless():
                self.root(atom, budget)
        stand_in, failures = self._run.program.stand_in, -1
        while self._first is not self._goals and failures < (failures := len(self.failed)):
            covered: set[int] = set().union(*(root.facts for root in self.alive()))
            for atom in self._goals:
                if stand_in(atom) not in covered and atom not in self._contexts:
                    if self._is_hopeless():
                        return
                    if BOTTOM not in (facts := self.root(atom, budget).facts):
                        covered.update(facts)

    def root(self, atom: int, budget: int) -> Context:
        """Past the budget, it still gets all that the first tier gives."""
        run = self._run
        if atom not in self._contexts:
            self._contexts[atom] = run.context((atom,))
            run.start(self._contexts[atom])
            if not run.run(self._tier, budget):
                run.run(Tier.PULL, self._pull_budget)
        return self._contexts[atom]

    def _is_hopeless(self) -> bool:
        return BOTTOM in self._run.world[0].facts or self._run.work > self._pull_budget

"""The role hierarchy, and which of its roles are live.

A role is live if something can give it an edge. The others are empty in the model that the tracer
builds, so their chains can go.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable
from functools import cached_property
from typing import NamedTuple

from ontodebug_py.owl.terms import Term
from ontodebug_py.reasoners.tracer.atoms import TOP_ROLE, inverse

Paths = dict[int, tuple[Term, ...]]  # Each role with the axioms that lead to it.
Waking = tuple[tuple[int, ...], tuple[int, ...]]  # If all of some roles are live, so are others.


class Chain(NamedTuple):
    links: tuple[int, ...]
    upper: int
    axiom: Term


class Roles:
    """Call `wake` once all inclusions are in."""

    def __init__(self) -> None:
        self.live: set[int] = {TOP_ROLE}
        self.woken: list[int] = []  # The live roles that links can be made for.
        self.chains: list[Chain] = []
        self._direct: defaultdict[int, list[tuple[int, Term]]] = defaultdict(list)
        self._above: dict[int, Paths] = {}
        self._chains_under: defaultdict[int, list[Chain]] = defaultdict(list)

    def include(self, links: tuple[int, ...], upper: int, axiom: Term) -> None:
        if len(links) == 1:
            self._direct[links[0]].append((upper, axiom))
            self._direct[links[0] ^ 1].append((upper ^ 1, axiom))
        else:
            self.chains.append(Chain(links, upper, axiom))
            self.chains.append(Chain(tuple(link ^ 1 for link in links[::-1]), upper ^ 1, axiom))

    def wake(self, given: Collection[int], by_rules: Collection[Waking]) -> None:
        """Find the live roles, and drop every chain that has a dead link."""
        waiting: defaultdict[int, list[Waking]] = defaultdict(list)
        pending = list(given)
        for needed, woken in (*by_rules, *((chain.links, (chain.upper,)) for chain in self.chains)):
            for role in needed:
                waiting[role].append((needed, woken))
            if not needed:
                pending += woken
        live = self.live
        for role in pending:
            if role not in live:
                live.add(role)
                pending.append(role ^ 1)
                pending += (upper for upper, _ in self._direct.get(role, ()))
                for needed, woken in waiting.get(role, ()):
                    if live.issuperset(needed):
                        pending += woken
        made = [*given, *(role for _, woken in by_rules for role in woken if role in live)]
        self.woken = sorted({*made, *map(inverse, made)})
        self.chains = [chain for chain in self.chains if live.issuperset(chain.links)]
        for chain in self.chains:
            for upper in self.above(chain.upper):
                self._chains_under[upper].append(chain)

    def woken_under(self, roles: Iterable[int]) -> list[int]:
        return sorted({lower for role in roles for lower in self._woken_under.get(role, ())})

    @cached_property
    def _woken_under(self) -> dict[int, list[int]]:
        found = defaultdict(list)
        for lower in self.woken:
            for upper in self.above(lower):
                found[upper].append(lower)
        return found

    def above(self, role: int) -> Paths:
        """The role itself and all that include it."""
        paths = self._above.get(role)
        if paths is None:
            paths = self._above[role] = {role: ()}
            pending = [role]
            for lower in pending:
                for upper, axiom in self._direct.get(lower, ()):
                    if upper not in paths:
                        paths[upper] = (*paths[lower], axiom)
                        pending.append(upper)
        return paths

    def chains_under(self, role: int) -> list[Chain]:
        return self._chains_under.get(role, [])

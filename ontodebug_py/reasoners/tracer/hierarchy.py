"""A trace that tells, of each goal, which other goals it is in."""

from collections.abc import Iterator
from functools import cached_property

from ontodebug_py.owl.terms import Term
from ontodebug_py.reasoners.tracer.contexts import Context
from ontodebug_py.reasoners.tracer.roots import Roots
from ontodebug_py.reasoners.tracer.trace import Trace


class Hierarchy(Trace):
    """Each goal has a context of its own. Its facts in a model bound what it can be in."""

    @cached_property
    def possible(self) -> dict[Term, set[Term]]:
        """For each satisfied goal, the goals that its model is in. It is surely in no other."""
        return {}

    def proved(self) -> Iterator[tuple[Term, set[Term]]]:
        """Each goal of the batch, with the goals that it is surely in. Ask before any try."""
        for goal in self._batch:
            if (root := self._roots.get(self._program.goals[goal])) and goal not in self.refuted:
                yield goal, self._among(root)

    @cached_property
    def _by_atom(self) -> dict[int, Term]:
        return {atom: goal for goal, atom in self._program.goals.items()}

    def _among(self, context: Context) -> set[Term]:
        return set(map(self._by_atom.__getitem__, context.facts.keys() & self._by_atom.keys()))

    def _clear(self, members: set[Context]) -> None:
        for goal in self._goals:
            root = self._roots.get(self._program.goals[goal])
            if root and root in members:
                self.satisfied.add(goal)
                element = self._run.individuals[root.nominals[0]] if root.is_alias else root
                self.possible[goal] = self._among(element)

    def _new_roots(self, atoms: list[int]) -> Roots:
        return Roots(self._run, atoms, self._budget, for_each=True)

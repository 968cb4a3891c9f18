"""All that follows from the roles of a link alone, worked out once for each set of roles."""

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING

from ontodebug_py.owl.terms import Term
from ontodebug_py.reasoners.tracer.atoms import TOP_ROLE, AtMost, inverse
from ontodebug_py.reasoners.tracer.reasons import Reason
from ontodebug_py.reasoners.tracer.roles import Paths

if TYPE_CHECKING:
    from ontodebug_py.reasoners.tracer.program import Program


class _ByState(dict[int, tuple[int, ...]]):
    def __init__(self, work_out: Callable[[int], tuple[int, ...]]) -> None:
        self._work_out = work_out

    def __missing__(self, state: int) -> tuple[int, ...]:
        moves = self[state] = self._work_out(state)
        return moves


class Hop:
    """A step from one thing to another by the `told` roles, and so by all `roles` above them."""

    def __init__(self, program: "Program", told: tuple[int, ...]) -> None:
        self._program = program
        self.told = told
        self.is_data = told[0] in program.words.data_roles
        self.roles: Paths = {} if self.is_data else {TOP_ROLE: ()}
        for role in told:
            self.roles = program.roles.above(role) | self.roles
        self.ranges = {
            atom: Reason(path + axioms)
            for role, path in reversed(self.roles.items())
            for atom, axioms in program.ranges.get(role, {}).items()
        }
        self.limits: list[tuple[AtMost, Reason]] = [
            limit for role in self.roles for limit in program.limits.get(role, ())
        ]
        self.is_kept_apart = not program.apart.keys().isdisjoint(self.roles)
        self.moves = _ByState(self._moves)
        self.round_trips = _ByState(self._round_trips)

    @cached_property
    def back(self) -> "Hop":
        return self._program.hop(tuple(sorted(map(inverse, self.told))))

    @cached_property
    def ban(self) -> tuple[Term, ...] | None:
        """Axioms by which no two things are related in this way."""
        met: dict[int, int] = {}
        for role, path in self.roles.items():
            for group, axiom in self._program.apart.get(role, ()):
                if group in met:
                    return axiom, *path, *self.roles[met[group]]
                met[group] = role
        for one, other in ((self, self.back), (self.back, self)):
            for (first, second), axioms in self._program.no_return:
                if first in one.roles and second in other.roles:
                    return axioms + one.roles[first] + other.roles[second]
        return None

    @cached_property
    def loops(self) -> dict[int, tuple[Term, ...]]:
        """The loops that this step makes if it leads back to where it began, and why."""
        loops: dict[int, tuple[Term, ...]] = {}
        for role, path in self.roles.items():
            if role != TOP_ROLE:
                loops.setdefault(self._program.words.loop(role), path)
        return loops

    def release(self) -> None:
        """Break the cycles. What proofs read stays: the roles, and the limits on them."""
        del self._program, self.moves, self.round_trips
        vars(self).pop("back", None)

    def changes(self, state: int) -> bool:
        """Whether a signal that takes this step as a loop can get anywhere new by it."""
        return not all(self._program.automata.covers(state, moved) for moved in self.moves[state])

    def _moves(self, state: int) -> tuple[int, ...]:
        moves = self._program.automata.moves[state]
        is_followed = not self.is_data or self._program.automata.role_of[state] != TOP_ROLE
        return tuple({moves[role]: None for role in self.told if role in moves and is_followed})

    def _round_trips(self, state: int) -> tuple[int, ...]:
        """The states in which a signal comes back from this step, if they get it anywhere new."""
        returned = {back: None for out in self.moves[state] for back in self.back.moves[out]}
        return tuple(one for one in returned if not self._program.automata.covers(state, one))


class Loops:
    """The same for all the loops of one thing, of which there can be hundreds."""

    def __init__(self, hops: dict[int, Hop]) -> None:
        self._hops = hops
        self._moves: dict[int, dict[int, tuple[int, Hop]]] = {}
        self.limits = {limit: reason for hop in hops.values() for limit, reason in hop.limits}

    def moves(self, state: int) -> dict[int, tuple[int, Hop]]:
        """Each other state that a loop leads to, with the atom and the hop of the first such."""
        if state not in self._moves:
            self._moves[state] = {
                moved: (atom, hop)
                for atom, hop in reversed(self._hops.items())
                for moved in hop.moves[state]
                if moved != state
            }
        return self._moves[state]

"""For each role, the smallest deterministic automaton of its paths. Signals run on these.

Under the Relation Ontology, a `PathAutomaton` has dozens of nodes for each state that is left here.
"""

from collections import defaultdict
from collections.abc import Iterable

from ontodebug_py.owl.terms import Term
from ontodebug_py.reasoners.tracer.atoms import TOP_ROLE
from ontodebug_py.reasoners.tracer.paths import FINAL, START, PathAutomaton
from ontodebug_py.reasoners.tracer.roles import Paths, Roles

_MOST_STATES = 3_000  # Of one role, before equal ones are merged.

Table = list[dict[int, int]]  # For each state, where each letter leads.


class Automata:
    """The states of all automata are numbered in one run. Each is built when it is first used."""

    def __init__(self, roles: Roles) -> None:
        self.cut_off: set[int] = set()  # The roles of which some paths are not followed.
        self.role_of: list[int] = []
        self.is_final: list[bool] = []
        self.moves: Table = []  # By the role that a link was made for.
        self._roles = roles
        self._starts: dict[int, int] = {}
        self._paths: dict[int, PathAutomaton] = {}
        self._covers: dict[tuple[int, int], bool] = {}

    def start(self, role: int) -> int:
        """No move leads to a start, so a signal is there only if its `only` is a fact."""
        if role not in self._starts:
            self._starts[role] = len(self.moves)
            self._build(role)
        return self._starts[role]

    def is_start(self, state: int) -> bool:
        return self._starts[self.role_of[state]] == state

    def covers(self, state: int, other: int) -> bool:
        """Whether a signal in `state` is delivered wherever one in `other` would be."""
        if (state, other) not in self._covers:
            self._covers[state, other] = self._includes(state, other)
        return self._covers[state, other]

    def axioms_for(self, state: int, path: Iterable[Paths]) -> frozenset[Term]:
        """Why the role of this state includes the path."""
        role = self.role_of[state]
        return frozenset() if role == TOP_ROLE else self._paths[role].axioms_for(path)

    def _includes(self, state: int, other: int) -> bool:
        pairs = [(state, other)]
        seen = set(pairs)
        for wide, narrow in pairs:
            if self.is_final[narrow] and not self.is_final[wide]:
                return False
            for role, following in self.moves[narrow].items():
                if role not in self.moves[wide]:
                    return False
                if (pair := (self.moves[wide][role], following)) not in seen:
                    seen.add(pair)
                    pairs.append(pair)
        return True

    def _build(self, role: int) -> None:
        paths = self._paths[role] = PathAutomaton(self._roles, role)
        alike: defaultdict[frozenset[int], list[int]] = defaultdict(list)
        read = {letter for letter, _ in paths.letters.values()}
        for told in self._roles.woken if role == TOP_ROLE else self._roles.woken_under(read):
            alike[frozenset(read & {TOP_ROLE, *self._roles.above(told)})].append(told)
        table, finals, is_whole = _determinised(paths, list(alike))
        if paths.is_cut_off or not is_whole:
            self.cut_off.add(role)
        blocks, first, letters = _blocks(table, finals), len(self.moves), list(alike.values())
        for state in {block: state for state, block in enumerate(blocks)}.values():
            self.role_of.append(role)
            self.is_final.append(finals[state])
            steps = table[state].items()
            self.moves.append({one: first + blocks[to] for n, to in steps for one in letters[n]})


def _determinised(
    paths: PathAutomaton, letters: list[frozenset[int]]
) -> tuple[Table, list[bool], bool]:
    """The subset construction: moves, which states are final, and whether it was finished."""
    states = [frozenset(paths.closure(START))]
    numbers: dict[frozenset[int], int] = {}
    table: Table = []
    for nodes in states:
        table.append({})
        steps = paths.steps(nodes if len(states) < _MOST_STATES else ())
        for letter, roles in enumerate(letters):
            if read := roles.intersection(steps):
                reached = frozenset().union(*map(steps.__getitem__, read))
                if reached not in numbers:
                    numbers[reached] = len(states)
                    states.append(reached)
                table[-1][letter] = numbers[reached]
    return table, [FINAL in nodes for nodes in states], len(states) < _MOST_STATES


def _blocks(table: Table, finals: list[bool]) -> list[int]:
    """Moore's algorithm: one number for states that behave alike. The start keeps its own, 0."""
    blocks, count = [0, *(1 + final for final in finals[1:])], 0
    while True:
        numbers: dict[object, int] = {}
        blocks = [
            numbers.setdefault((block, *((n, blocks[to]) for n, to in moves.items())), len(numbers))
            for block, moves in zip(blocks, table, strict=True)
        ]
        if count == (count := len(numbers)):
            return blocks

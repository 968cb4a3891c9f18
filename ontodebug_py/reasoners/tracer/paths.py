"""The paths that a role includes, as a nondeterministic automaton whose moves cite axioms.

The construction is that of Horrocks and Sattler (Artificial Intelligence 160, 2004).
"""

from collections import defaultdict
from collections.abc import Iterable

from ontodebug_py.owl.terms import Term
from ontodebug_py.reasoners.tracer.atoms import TOP_ROLE
from ontodebug_py.reasoners.tracer.roles import Paths, Roles

START, FINAL = range(2)

_MOST_NODES = 5_000
_MOST_REENTRIES = 2  # Only an irregular hierarchy has a role inside itself.


class PathAutomaton:
    def __init__(self, roles: Roles, role: int) -> None:
        self.is_cut_off = False  # Whether it misses some paths.
        self.letters: dict[int, tuple[int, int]] = {}  # The role that a node reads, and the next.
        self._roles = roles
        self._jumps: list[list[tuple[int, tuple[Term, ...]]]] = [[], []]
        self._entries: dict[tuple[int, int], int] = {}
        self._folded: list[tuple[int, int, int, tuple[int, ...]]] = []
        self._closures: dict[int, Paths] = {}
        if role == TOP_ROLE:
            self.letters[START] = self.letters[FINAL] = TOP_ROLE, FINAL
        else:
            self._jumps[START].append((self._entry(role, FINAL, ()), ()))
        for folded in self._folded:  # The list grows as it is read, so shallow paths come first.
            self._unfold(*folded)

    def closure(self, node: int) -> Paths:
        """The nodes that read a role or end the path, and are reached with no step."""
        if node not in self._closures:
            reached: Paths = {node: ()}
            pending = [node]
            for current in pending:
                for following, axioms in self._jumps[current]:
                    if following not in reached:
                        reached[following] = reached[current] + axioms
                        pending.append(following)
            self._closures[node] = {
                one: axioms
                for one, axioms in reached.items()
                if one in self.letters or one == FINAL
            }
        return self._closures[node]

    def steps(self, nodes: Iterable[int]) -> dict[int, set[int]]:
        """For each role that one of the nodes reads, all the nodes that it leads to."""
        found: defaultdict[int, set[int]] = defaultdict(set)
        for role, following in {self.letters[node] for node in nodes if node in self.letters}:
            found[role].update(self.closure(following))
        return found

    def axioms_for(self, path: Iterable[Paths]) -> frozenset[Term]:
        """Few axioms by which the role includes a path, given as the roles of each step."""
        best = {node: frozenset(axioms) for node, axioms in self.closure(START).items()}
        for roles in path:
            before, best = best, {}
            for node, cited in before.items():
                role, following = self.letters.get(node, (-1, -1))
                for reached, axioms in self.closure(following).items() if role in roles else ():
                    more = cited.union(roles[role], axioms)
                    if reached not in best or len(more) < len(best[reached]):
                        best[reached] = more
        return best[FINAL]

    def _new(self) -> int:
        self._jumps.append([])
        return len(self._jumps) - 1

    def _entry(self, role: int, then: int, around: tuple[int, ...]) -> int:
        """The node that reads a path of the role, and goes on as `then`."""
        node = self._entries.get((role, then))
        if node is None:
            node = self._entries[role, then] = self._new()
            self.letters[node] = role, then
            if self._roles.chains_under(role):
                self._folded.append((node, role, then, around))
        return node

    def _unfold(self, entry: int, role: int, then: int, around: tuple[int, ...]) -> None:
        if len(self._jumps) > _MOST_NODES or around.count(role) > _MOST_REENTRIES:
            self.is_cut_off = True
            return
        above = self._roles.above
        chains, same = self._roles.chains_under(role), above(role)

        def is_same(link: int) -> bool:
            return link in same and role in above(link)

        def along(links: tuple[int, ...], node: int) -> int:
            for link in reversed(links):
                node = self._entry(link, node, (*around, role))
            return node

        end = then
        if any(upper in same and is_same(links[0]) for links, upper, _ in chains):
            end = self._new()
            self._jumps[end].append((then, ()))
            self.letters[entry] = role, end
        for links, upper, axiom in (chain for chain in chains if chain.upper in same):
            cited = (axiom, *above(upper)[role])
            first, last = links[0], links[-1]
            if is_same(first) and is_same(last) and len(links) == 2:
                self._jumps[end].append((entry, cited + same[first] + same[last]))
            elif is_same(first):
                self._jumps[end].append((along(links[1:], end), cited + same[first]))
            elif is_same(last):
                self._jumps[entry].append((along(links[:-1], entry), cited + same[last]))
            else:
                self._jumps[entry].append((along(links, end), cited))
        highest: list[int] = []
        for lower in dict.fromkeys(chain.upper for chain in chains if chain.upper not in same):
            if not any(other in above(lower) for other in highest):
                highest = [*(other for other in highest if lower not in above(other)), lower]
        for lower in highest:
            self._jumps[entry].append((along((lower,), end), above(lower)[role]))

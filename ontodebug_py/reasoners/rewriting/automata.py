"""For each property, the paths that imply it, as a small automaton.

The construction is that of Horrocks and Sattler (Artificial Intelligence 160, 2004). Properties
that never get a link are left out, and each automaton is reduced before it goes into the next.
"""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from ontodebug_py.graphs import components
from ontodebug_py.owl.terms import Kind, Term, inverse
from ontodebug_py.progress import Progress
from ontodebug_py.reasoners.rewriting.query import RefusedError

Moves = list[set[tuple[Term, int]]]


class Automaton(NamedTuple):
    """It starts in state 0."""

    moves: Moves
    finals: frozenset[int]


def is_chain(axiom: Term) -> bool:
    is_inclusion = axiom.kind is Kind.SUB_OBJECT_PROPERTY_OF
    return axiom.kind is Kind.TRANSITIVE or (is_inclusion and len(axiom.args[0].args) > 1)


class Hierarchy:
    """Properties and their inverses. One of each set of equivalent ones stands for all."""

    def __init__(self, axioms: Iterable[Term]) -> None:
        stated = [found for axiom in axioms for found in _inclusions(axiom)]
        stated += [(tuple(map(inverse, path[::-1])), inverse(upper)) for path, upper in stated]
        above: dict[Term, list[Term]] = defaultdict(list)
        for path, upper in stated:
            above[path[0]] += [upper] * (len(path) == 1)
        self._leaders = {prop: same[0] for same in components(above) for prop in same}
        self.paths: dict[Term, dict[tuple[Term, ...], None]] = defaultdict(dict)
        self._parents: dict[Term, set[Term]] = defaultdict(set)
        for path, upper in stated:
            path, upper = tuple(map(self.leader, path)), self.leader(upper)
            if path != (upper,):
                self.paths[upper][path] = None
                self._parents[path[0]].update([upper] * (len(path) == 1))
        self._composite = self.above(upper for path, upper in stated if path[1:])

    def leader(self, prop: Term) -> Term:
        return self._leaders.get(prop, prop)

    def is_simple(self, prop: Term) -> bool:
        return self.leader(prop) not in self._composite

    def above(self, props: Iterable[Term], only_simple: bool = False) -> set[Term]:
        """These and all that include them. With `only_simple`, no step starts at a composite."""
        found = set(map(self.leader, props))
        pending = list(found)
        for prop in pending:
            if not only_simple or prop not in self._composite:
                pending += self._parents[prop] - found
                found |= self._parents[prop]
        return found


class Automata:
    def __init__(self, hierarchy: Hierarchy, linked: Collection[Term], progress: Progress) -> None:
        """Only the `linked` properties get links of their own."""
        self._hierarchy = hierarchy
        self._letters = hierarchy.above([*linked, *map(inverse, linked)], only_simple=True)
        self._progress = progress
        self._built: dict[Term, Automaton] = {}

    def of(self, prop: Term, shortest: bool = False) -> Automaton:
        """With `shortest`, it stops at the first end of a path."""
        prop = self._hierarchy.leader(prop)
        if prop not in self._built:
            self._build_up_to(prop)
        moves, finals = found = self._built[prop]
        cut = [set() if state in finals else ahead for state, ahead in enumerate(moves)]
        return _reduced(Automaton(cut, finals)) if shortest else found

    def _build_up_to(self, top: Term) -> None:
        needs: dict[Term, list[Term]] = {}
        pending = [top]
        for prop in pending:
            if prop not in needs and prop not in self._built:
                needs[prop] = [link for _, links, _ in self._ways(prop) for link in links]
                pending += needs[prop]
        for prop, *others in components(needs):
            if others or prop in needs.get(prop, ()):
                raise RefusedError("The property chains are not regular, as OWL 2 DL demands.")
            if prop in needs:
                self._progress.check()
                self._built[prop] = _reduced(self._joined(prop))

    def _ways(self, prop: Term) -> Iterator[tuple[int, tuple[Term, ...], int]]:
        """The paths between the start, 0, and the end, 1. Simple sub-properties need none."""
        for path in self._hierarchy.paths.get(prop, ()):
            if path == (prop, prop):
                yield 1, (), 0
            elif path[0] == prop:
                yield 1, path[1:], 1
            elif path[-1] == prop:
                yield 0, path[:-1], 0
            elif path[1:] or not self._hierarchy.is_simple(path[0]):
                yield 0, path, 1

    def _joined(self, prop: Term) -> Automaton:
        moves: Moves = [{(prop, 1)} if prop in self._letters else set(), set()]
        free: dict[int, list[int]] = defaultdict(list)
        for start, links, end in self._ways(prop):
            ends = [start]
            for inner in map(self._built.__getitem__, links):
                offset = len(moves)
                moves += [{(letter, to + offset) for letter, to in ahead} for ahead in inner.moves]
                for state in ends:
                    free[state].append(offset)
                ends = [final + offset for final in inner.finals]
            for state in ends:
                free[state].append(end)
        closures = [_reached([state], free) for state in range(len(moves))]
        finals = frozenset(state for state, closure in enumerate(closures) if 1 in closure)
        return Automaton([set().union(*(moves[s] for s in c)) for c in closures], finals)


def _inclusions(axiom: Term) -> list[tuple[tuple[Term, ...], Term]]:
    match axiom:
        case Term(Kind.SUB_OBJECT_PROPERTY_OF, (lower, upper)):
            return [(lower.args if lower.kind is Kind.CHAIN else (lower,), upper)]
        case Term(Kind.TRANSITIVE, (prop,)):
            return [((prop, prop), prop)]
        case Term(Kind.EQUIVALENT_OBJECT_PROPERTIES, props):
            return [((lower,), upper) for lower, upper in pairwise((*props, props[0]))]
        case Term(Kind.INVERSE_PROPERTIES | Kind.SYMMETRIC, props):
            return [((props[0],), inverse(props[-1])), ((props[-1],), inverse(props[0]))]
    return []


def _reached(starts: Iterable[int], successors: dict[int, list[int]]) -> set[int]:
    found = set(starts)
    pending = list(found)
    for state in pending:
        pending += (fresh := set(successors.get(state, ())) - found)
        found |= fresh
    return found


def _reduced(automaton: Automaton) -> Automaton:
    """The smaller of its minimal deterministic form, if that is in reach, and its own."""
    own = _merged(_trimmed(automaton))
    determined = _determined(own)
    return min([_merged(determined), own] if determined else [own], key=_size)


def _size(automaton: Automaton) -> int:
    return sum(map(len, automaton.moves))


def _trimmed(automaton: Automaton) -> Automaton:
    moves, finals = automaton
    ahead = {state: [to for _, to in found] for state, found in enumerate(moves)}
    behind = defaultdict(list)
    for state in _reached([0], ahead):
        for to in ahead[state]:
            behind[to].append(state)
    useful = _reached(finals.intersection(behind), behind)
    numbers = {state: number for number, state in enumerate(sorted({0, *useful}))}
    kept = [{(letter, numbers[to]) for letter, to in moves[s] if to in useful} for s in numbers]
    return Automaton(kept, frozenset(numbers[state] for state in finals & useful))


def _merged(automaton: Automaton) -> Automaton:
    """States that no path tells apart become one."""
    moves, finals = automaton
    blocks = _numbered(state in finals for state in range(len(moves)))
    while True:
        views = [frozenset((letter, blocks[to]) for letter, to in ahead) for ahead in moves]
        finer = _numbered(zip(blocks, views, strict=True))
        if finer == blocks:
            merged = dict(zip(blocks, map(set, views), strict=True))
            return Automaton(list(merged.values()), frozenset(blocks[state] for state in finals))
        blocks = finer


def _numbered(keys: Iterable[Hashable]) -> list[int]:
    numbers: dict[Hashable, int] = {}
    return [numbers.setdefault(key, len(numbers)) for key in keys]


def _determined(automaton: Automaton) -> Automaton | None:
    subsets = [frozenset({0})]
    numbers, moves = {subsets[0]: 0}, []
    for subset in subsets:  # The list grows as it is read.
        if len(subsets) > 4 * len(automaton.moves) + 50:
            return None
        targets = defaultdict(set)
        for state in subset:
            for letter, to in automaton.moves[state]:
                targets[letter].add(to)
        ahead = {letter: frozenset(targets[letter]) for letter in sorted(targets)}
        for target in ahead.values():
            if numbers.setdefault(target, len(subsets)) == len(subsets):
                subsets.append(target)
        moves.append({(letter, numbers[target]) for letter, target in ahead.items()})
    return Automaton(moves, frozenset(numbers[s] for s in subsets if s & automaton.finals))

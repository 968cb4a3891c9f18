"""What the axioms state, as one graph of what is under what."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import permutations

from ontodebug_py.owl.abduction.expressions import (
    conjuncts,
    demand_of,
    disjuncts,
    inclusions,
    is_data,
    joined_by,
    just,
    negated,
    some,
)
from ontodebug_py.owl.mending.usage import reached
from ontodebug_py.owl.terms import THING, Kind, Term, inverse, make

_MOST_COVERING = 8


class Told:
    """The nodes are class expressions and properties. Each edge has the axiom that gives it."""

    def __init__(self, axioms: Iterable[Term]) -> None:
        self.parents: defaultdict[Term, dict[Term, Term]] = defaultdict(dict)
        self.children: defaultdict[Term, dict[Term, Term]] = defaultdict(dict)
        self.by_kind: defaultdict[Kind, list[Term]] = defaultdict(list)  # Axioms with no edge.
        self.apart: defaultdict[Term, list[Term]] = defaultdict(list)  # Each class's disjointness.
        self._restrictions: defaultdict[Term, dict[Term, None]] = defaultdict(dict)
        self._below: dict[Term, dict[Term, int]] = {}
        for axiom in axioms:
            self._index(axiom)

    def above(self, *nodes: Term) -> dict[Term, int]:
        return reached(nodes, self.parents)

    def below(self, node: Term) -> dict[Term, int]:
        """Under a restriction is also what has a narrower one."""
        if node not in self._below:
            self._below[node] = reached([node, *self._narrower(node)], self.children)
        return self._below[node]

    def _narrower(self, node: Term) -> list[Term]:
        if demand := demand_of(node):
            return [
                other
                for prop in self.below(demand.prop)
                for other in self._restrictions.get(prop, ())
                if (given := demand_of(other))
                and given.number >= demand.number
                and self._is_under(given.filler, demand.filler)
            ]
        if node.kind is Kind.ONLY:
            return [
                other
                for prop in self.above(node.args[0])
                for other in self._restrictions.get(prop, ())
                if other.kind is Kind.ONLY
                and all(self._is_under(one, node.args[1]) for one in disjuncts(other.args[1]))
            ]
        return []

    def _is_under(self, lower: Term, upper: Term) -> bool:
        parts = conjuncts(lower)
        return all(any(map(self.below(one).__contains__, parts)) for one in conjuncts(upper))

    def _index(self, axiom: Term) -> None:
        kind, args, _ = axiom
        if kind is Kind.SUB_CLASS_OF and not (args[0].args or args[1].args):
            self._join(args[0], args[1], axiom)
            return
        if kind is Kind.RULE:  # It binds only named individuals, so it makes nothing known.
            for lower, upper in _rolled_up(*args):
                self.children[upper].setdefault(lower, axiom)
        if not (pairs := inclusions(axiom)):
            self.by_kind[kind].append(axiom)
        if kind is Kind.DISJOINT_CLASSES or kind is Kind.DISJOINT_UNION:
            for member in args[kind is Kind.DISJOINT_UNION :]:
                self.apart[member].append(axiom)
        elif kind is Kind.OBJECT_ASSERTION:
            pairs.append((just(args[2]), some(inverse(args[0]), just(args[1]))))
        for lower, upper in pairs:
            if lower.kind is Kind.OBJECT_PROPERTY or lower.kind is Kind.INVERSE:
                self._join(inverse(lower), inverse(upper), axiom)
            for option in disjuncts(lower):
                for part in conjuncts(upper):
                    self._join(option, part, axiom)
                    self._turn_round(option, part, axiom)

    def _turn_round(self, lower: Term, upper: Term, axiom: Term) -> None:
        """`only`, `or` and `not` also say something of other things than `lower`."""
        if upper.kind is Kind.ONLY:
            for part in conjuncts(upper.args[1]):
                self._join(some(inverse(upper.args[0]), lower), part, axiom)
        elif upper.kind is Kind.OR and len(upper.args) <= _MOST_COVERING:
            for option in upper.args:
                others = (negated(other) for other in upper.args if other != option)
                self._join(joined_by(Kind.AND, [lower, *others]), option, axiom)
        elif upper.kind is Kind.NOT:
            for one in (lower, upper.args[0]):
                self.apart[one].append(make(Kind.DISJOINT_CLASSES, lower, upper.args[0]))

    def _join(self, lower: Term, upper: Term, axiom: Term) -> None:
        if upper != THING:
            self.parents[lower].setdefault(upper, axiom)
            self.children[upper].setdefault(lower, axiom)
            if upper.args[1:]:
                self._restrictions[upper.args[0]][upper] = None


def _rolled_up(body: Term, head: Term) -> Iterator[tuple[Term, Term]]:
    """What a rule asks for, roughly: a description for a class, and a path for a property."""
    links = [atom.args for atom in body.args if atom.kind in (Kind.OBJECT_ATOM, Kind.DATA_ATOM)]
    links += [(inverse(prop), end, start) for prop, start, end in links if not is_data(prop)]

    def described(thing: Term, passed: set[Term]) -> Term | None:
        if thing.kind is not Kind.VARIABLE:
            return just(thing)
        passed.add(thing)
        parts = [a.args[0] for a in body.args if a.kind is Kind.CLASS_ATOM and a.args[1] == thing]
        for prop, start, end in links:
            if start == thing and end not in passed:
                parts.append(some(prop, described(end, passed)))
        return joined_by(Kind.AND, parts) if parts else None

    for kind, args, _ in head.args:
        if kind is Kind.CLASS_ATOM and (description := described(args[1], set())):
            yield description, args[0]
        elif kind is Kind.OBJECT_ATOM:
            for (first, start, middle), (second, onward, end) in permutations(links, 2):
                if (start, middle, end) == (args[1], onward, args[2]):
                    yield Term(Kind.CHAIN, (first, second)), args[0]

"""Rules as class axioms, for Pellet, whose rule engine misses matches and crashes on merges.

A body that is a tree is a class expression. Each variable that closes a cycle, or that the head
needs besides the root, takes each individual in turn, as in the nominal schemas of Krötzsch, Maier,
Krisnadhi and Hitzler (WWW 2011). So does each data value.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import product

from ontodebug_py.owl.datatypes.ranges import contains
from ontodebug_py.owl.rules import individuals_of, variables
from ontodebug_py.owl.terms import Kind, Term, inverse
from ontodebug_py.reasoners.rewriting.integers import integer
from ontodebug_py.reasoners.rewriting.query import Query, both, included, just

_MOST_INSTANCES = 1_000  # For each rule.


def spell_out_rules(query: Query, values: Mapping[Term, range]) -> bool:
    """Rules must be in their plain form. Returns whether none was too large, and had to stay."""
    rules = [axiom for axiom in query.axioms if axiom.kind is Kind.RULE]
    if not rules:
        return True
    query.axioms = [axiom for axiom in query.axioms if axiom.kind is not Kind.RULE]
    individuals = query.mentioned(Kind.NAMED_INDIVIDUAL)
    spoke, hub = (query.fresh(k, "rules") for k in (Kind.OBJECT_PROPERTY, Kind.NAMED_INDIVIDUAL))
    query.axioms += [Term(Kind.OBJECT_ASSERTION, (spoke, one, hub)) for one in individuals]
    is_whole = True
    for stated in rules:
        schema = _Schema(stated, spoke)
        choices = [*(individuals for _ in schema.cut), *schema.values(values)]
        if math.prod(map(len, choices)) > _MOST_INSTANCES:
            query.axioms.append(stated)
            is_whole = False
        else:
            query.axioms += map(schema.instance, product(*choices))
    return is_whole


class _Schema:
    def __init__(self, stated: Term, spoke: Term) -> None:
        self._body, (self._head,) = (side.args for side in stated.args)
        self._root, *others = variables(individuals_of([self._head, *self._body]))
        self._spoke = spoke
        # With each variable, the ones below it in the tree. None leads there by way of the hub.
        self._branches: dict[Term, list[tuple[Term | None, Term]]] = defaultdict(list)
        self._loose = list(self._body)
        reached: set[Term] = set()
        for start in (self._root, *others):
            if start not in reached:
                self._branches[self._root] += [(None, start)] * (start != self._root)
                self._grow(start, reached)
        pairs = (individuals_of([atom]) for atom in (*self._loose, self._head))
        self.cut = list(dict.fromkeys(pair[1] for pair in pairs if pair[1:]))
        self._sources = {a.args[2]: a.args[0] for a in self._body if a.kind is Kind.DATA_ATOM}

    def values(self, values: Mapping[Term, range]) -> Iterator[Sequence[Term]]:
        tests = [atom.args for atom in self._body if atom.kind is Kind.DATA_RANGE_ATOM]
        for variable, prop in self._sources.items():
            ranges = [data_range for data_range, tested in tests if tested == variable]
            each = map(integer, values[prop])
            yield [value for value in each if all(contains(one, value) for one in ranges)]

    def instance(self, chosen: Sequence[Term]) -> Term:
        binding = dict(zip((*self.cut, *self._sources), chosen, strict=True))
        return included(self._rolled(self._root, binding), _as_class(self._head, binding))

    def _grow(self, variable: Term, reached: set[Term]) -> None:
        reached.add(variable)
        for atom in (atom for atom in self._body if atom.kind is Kind.OBJECT_ATOM):
            prop, start, end = atom.args
            prop, start, end = (inverse(prop), end, start) if end == variable else atom.args
            if start == variable and end not in reached:
                self._loose.remove(atom)
                self._branches[variable].append((prop, end))
                self._grow(end, reached)

    def _rolled(self, variable: Term, binding: Mapping[Term, Term]) -> Term:
        parts = [
            _as_class(a, binding) for a in self._loose if individuals_of([a])[:1] == [variable]
        ]
        parts += [just(binding[variable])] if variable in binding else []
        for prop, below in self._branches[variable]:
            filler = self._rolled(below, binding)
            if prop is None:
                filler = Term(Kind.SOME, (inverse(self._spoke), filler))
            parts.append(Term(Kind.SOME, (prop or self._spoke, filler)))
        return both(parts)


def _as_class(atom: Term, binding: Mapping[Term, Term]) -> Term:
    """What the atom says of its first individual."""
    if atom.kind is Kind.CLASS_ATOM:
        return atom.args[0]
    last = binding[atom.args[-1]]
    if atom.kind in (Kind.SAME_ATOM, Kind.DIFFERENT_ATOM):
        return just(last) if atom.kind is Kind.SAME_ATOM else Term(Kind.NOT, (just(last),))
    return Term(
        Kind.DATA_VALUE if atom.kind is Kind.DATA_ATOM else Kind.VALUE, (atom.args[0], last)
    )

"""Takes chains, transitivity and the top and bottom properties out of a query.

Both reasoners miss paths that a chain implies. So wherever all of a property's links matter, fresh
classes follow the states of its automaton along the links that are really there.
"""

from collections import defaultdict
from collections.abc import Iterator

from ontodebug_py.owl.terms import (
    BOTTOM_PROPERTIES,
    NOTHING,
    THING,
    TOP_PROPERTIES,
    Kind,
    Term,
    inverse,
)
from ontodebug_py.progress import Progress
from ontodebug_py.reasoners.rewriting.automata import Automata, Automaton, Hierarchy, is_chain
from ontodebug_py.reasoners.rewriting.query import (
    EXISTENTIAL,
    UNIVERSAL,
    Query,
    RefusedError,
    included,
    just,
    leaves,
)

_NOT_SIMPLE = (
    "A property that includes a transitive one, a chain or the top property is counted, "
    "irreflexive, asymmetric, disjoint or used with Self. No reasoner can decide that."
)
_NEED_SIMPLE = frozenset(
    {
        *(Kind.FUNCTIONAL, Kind.INVERSE_FUNCTIONAL),
        *(Kind.IRREFLEXIVE, Kind.ASYMMETRIC, Kind.DISJOINT_OBJECT_PROPERTIES),
    }
)
_INCLUSIONS = (Kind.SUB_OBJECT_PROPERTY_OF, Kind.SUB_DATA_PROPERTY_OF)


def replace_built_in_properties(query: Query) -> None:
    """Everything is linked to one hub, so the way there and back leads to everything."""
    query.axioms = [
        a for a in query.axioms if a.kind not in _INCLUSIONS or a.args[1] not in TOP_PROPERTIES
    ]
    used = query.mentioned(Kind.OBJECT_PROPERTY, Kind.DATA_PROPERTY)
    names = {p: query.fresh(p.kind, p) for p in used if p in TOP_PROPERTIES | BOTTOM_PROPERTIES}
    query.substitute(names)
    for prop, name in names.items():
        is_data = prop.kind is Kind.DATA_PROPERTY
        if prop in BOTTOM_PROPERTIES:
            domain = Kind.DATA_DOMAIN if is_data else Kind.OBJECT_DOMAIN
            query.axioms.append(Term(domain, (name, NOTHING)))
        elif is_data:
            raise RefusedError("OWL 2 DL allows owl:topDataProperty only as a super-property.")
        else:
            spoke = query.fresh(Kind.OBJECT_PROPERTY, "spoke")
            hub = query.fresh(Kind.ANONYMOUS_INDIVIDUAL, "hub")
            across = Term(Kind.CHAIN, (spoke, inverse(spoke)))
            query.axioms.append(Term(Kind.SUB_OBJECT_PROPERTY_OF, (across, name)))
            query.axioms.append(included(THING, Term(Kind.VALUE, (spoke, hub))))


def unfold_chains(query: Query, progress: Progress) -> None:
    """Rules must have only named classes, and only simple properties in their bodies."""
    if not any(map(is_chain, query.axioms)):
        return
    hierarchy = Hierarchy(query.axioms)
    composite = {p for p in query.mentioned(Kind.OBJECT_PROPERTY) if not hierarchy.is_simple(p)}
    if any(a.kind in _NEED_SIMPLE and composite.intersection(leaves(a)) for a in query.axioms):
        raise RefusedError(_NOT_SIMPLE)
    linked = query.demands(lambda term: bool(leaves(term)))
    unfolding = _Unfolding(query, hierarchy, Automata(hierarchy, linked, progress))
    query.axioms = [axiom for axiom in query.axioms if not is_chain(axiom)]
    query.change(lambda term: not composite.isdisjoint(leaves(term)), unfolding.change)


class _Unfolding:
    def __init__(self, query: Query, hierarchy: Hierarchy, automata: Automata) -> None:
        self._query = query
        self._hierarchy = hierarchy
        self._automata = automata
        self._done: dict[tuple[Term, Term, bool], Term] = {}

    def change(self, expression: Term, holds: bool) -> Term:
        kind, args, number = expression
        if kind not in (UNIVERSAL if holds else EXISTENTIAL) or self._hierarchy.is_simple(args[0]):
            return expression
        match kind, int(number or 1):
            case Kind.ONLY, _:
                return self._along(args[0], args[1], forwards=True)
            case Kind.VALUE, _:
                return self._along(args[0], just(args[1]), forwards=False)
            case Kind.SOME | Kind.MIN, 1:
                return self._along(args[0], args[1], forwards=False)
            case Kind.MAX, 0:
                return Term(Kind.NOT, (self._along(args[0], args[1], forwards=False),))
            case Kind.MIN, 0:
                return THING
        raise RefusedError(_NOT_SIMPLE)

    def _along(self, prop: Term, filler: Term, forwards: bool) -> Term:
        """Forwards, a class under `prop only filler`. Backwards, one above `prop some filler`."""
        key = (self._hierarchy.leader(prop), filler, forwards)
        if key not in self._done:
            automaton = self._automata.of(prop, filler == (NOTHING if forwards else THING))
            states = [self._query.fresh(Kind.CLASS, (key, n)) for n in range(len(automaton.moves))]
            self._done[key] = states[0]
            for final in sorted(automaton.finals):
                self._add(states[final], filler, forwards)
            for state, letter, ahead in self._moves(automaton):
                step = Term(Kind.ONLY if forwards else Kind.SOME, (letter, states[ahead]))
                self._add(states[state], step, forwards)
        return self._done[key]

    def _add(self, state: Term, other: Term, forwards: bool) -> None:
        self._query.axioms.append(included(state, other) if forwards else included(other, state))

    def _moves(self, automaton: Automaton) -> Iterator[tuple[int, Term, int]]:
        """A move by a property makes one by its sub-property needless."""
        for state, moves in enumerate(automaton.moves):
            letters = defaultdict(set)
            for letter, ahead in moves:
                letters[ahead].add(letter)
            for letter, ahead in sorted(moves):
                if self._hierarchy.above([letter]) & letters[ahead] == {letter}:
                    yield state, letter, ahead

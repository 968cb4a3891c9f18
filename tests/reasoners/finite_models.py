"""OWL 2 and DL-safe rules read straight off their definitions, over a few elements and values.

A SAT solver looks for a model. One that it finds is real. If it finds none, a larger one may exist.
"""

from functools import cache
from itertools import combinations, count, pairwise, product

from pysat.solvers import Solver

from ontodebug_py.owl.datatypes.built_ins import evaluate
from ontodebug_py.owl.datatypes.ranges import contains, value_of
from ontodebug_py.owl.terms import (
    BOTTOM_PROPERTIES,
    INDIVIDUAL_KINDS,
    NOTHING,
    THING,
    TOP_PROPERTIES,
    Kind,
    Term,
    inverse,
    subterms,
)

TRUE = 1


def has_model(axioms, goal, size, literals):
    """Whether the axioms can hold while the goal, a class, has a member, or, an axiom, fails."""
    # A key that follows holds of individuals with other names too.
    spare = [Term(Kind.NAMED_INDIVIDUAL, (), str(n)) for n in range(4) if goal.kind is Kind.HAS_KEY]
    with Solver() as solver:
        world = _World(solver, [*axioms, goal, *spare], size, literals)
        wanted = [world.holds(axiom) for axiom in axioms]
        is_axiom = world.member(goal, 0) is None
        return solver.solve([*wanted, -world.holds(goal) if is_axiom else world.member(goal, 0)])


class _World:
    def __init__(self, solver, terms, size, literals):
        self.solver, self.things = solver, range(size)
        self.values = list({value_of(one): one for one in literals}.values())
        numbers = count(TRUE + 1)
        self.atom = cache(lambda *_: next(numbers))
        self.member = cache(self.member)
        solver.add_clause([TRUE])
        parts = {part for term in terms for part in subterms(term)}
        self.meanings = {p.args[0]: p.args[1] for p in parts if p.kind is Kind.DATATYPE_DEFINITION}
        for one in (part for part in parts if part.kind in INDIVIDUAL_KINDS):
            places = [self.atom(one, x) for x in self.things]
            solver.append_formula([places, *([-a, -b] for a, b in combinations(places, 2))])
        names = [part for part in parts if part.kind is Kind.NAMED_INDIVIDUAL]
        self.named = [self.any(self.atom(one, x) for one in names) for x in self.things]

    def all(self, parts):
        parts = frozenset(parts) - {TRUE}
        if -TRUE in parts or len(parts) < 2:
            return -TRUE if -TRUE in parts else next(iter(parts), TRUE)
        whole = self.atom(parts)
        self.solver.append_formula([[whole, *(-p for p in parts)], *([-whole, p] for p in parts)])
        return whole

    def any(self, parts):
        return -self.all(-part for part in parts)

    def implies(self, premises, conclusion):
        return self.any([*(-premise for premise in premises), conclusion])

    def at_least(self, number, parts):
        return self.any(map(self.all, combinations([p for p in parts if p != -TRUE], number)))

    def link(self, prop, x, y):
        if prop.kind is Kind.INVERSE:
            return self.link(prop.args[0], y, x)
        if prop.kind is Kind.CHAIN:
            ways = product(self.things, repeat=len(prop.args) - 1)
            return self.any(
                self.all(map(self.link, prop.args, (x, *way), (*way, y))) for way in ways
            )
        if prop in TOP_PROPERTIES | BOTTOM_PROPERTIES:
            return truth(prop in TOP_PROPERTIES)
        return self.atom(prop, x, value_of(y) if isinstance(y, Term) else y)

    def ends(self, prop):
        return self.values if prop.kind is Kind.DATA_PROPERTY else self.things

    def expanded(self, term):
        if term in self.meanings:
            return self.expanded(self.meanings[term])
        return term._replace(args=tuple(map(self.expanded, term.args)))

    def member(self, expression, x):
        if isinstance(x, Term):
            return truth(contains(self.expanded(expression), x))
        kind, args, text = expression
        if kind is Kind.CLASS or kind in INDIVIDUAL_KINDS:
            return {THING: TRUE, NOTHING: -TRUE}.get(expression) or self.atom(expression, x)
        if kind in (Kind.AND, Kind.OR, Kind.ONE_OF):
            return (self.all if kind is Kind.AND else self.any)(self.member(a, x) for a in args)
        if kind is Kind.NOT:
            return -self.member(args[0], x)
        if kind is Kind.SELF:
            return self.link(args[0], x, x)
        if kind is Kind.DATA_VALUE:
            return self.link(args[0], x, args[1])
        if not kind.endswith(("ValuesFrom", "Value", "Cardinality")):
            return None
        sign, number = -1 if "All" in kind else 1, int(text or 1)
        found = [
            self.all([self.link(args[0], x, y), sign * self.member(args[1], y)])
            for y in self.ends(args[0])
        ]
        least = TRUE if "Max" in kind else sign * self.at_least(number, found)
        most = -self.at_least(number + 1, found) if "Max" in kind or "Exact" in kind else TRUE
        return self.all([least, most])

    def holds(self, axiom):
        return self.all(self.conditions(axiom))

    def conditions(self, axiom):
        kind, args, _ = axiom
        things, link, member, implies = self.things, self.link, self.member, self.implies
        first = args[0]
        pairs = list(product(things, self.ends(first)))
        match kind:
            case Kind.SUB_CLASS_OF:
                return [implies([member(first, x)], member(args[1], x)) for x in things]
            case Kind.CLASS_ASSERTION:
                return self.conditions(Term(Kind.SUB_CLASS_OF, args[::-1]))
            case Kind.EQUIVALENT_CLASSES | Kind.SAME_INDIVIDUAL:
                return [self.holds(Term(Kind.SUB_CLASS_OF, p)) for p in pairwise((*args, first))]
            case Kind.DISJOINT_CLASSES | Kind.DIFFERENT_INDIVIDUALS:
                return [-self.at_least(2, [member(arg, x) for arg in args]) for x in things]
            case Kind.DISJOINT_UNION:
                whole = Term(Kind.EQUIVALENT_CLASSES, (first, Term(Kind.OR, args[1:])))
                return map(self.holds, (whole, Term(Kind.DISJOINT_CLASSES, args[1:])))
            case Kind.SUB_OBJECT_PROPERTY_OF | Kind.SUB_DATA_PROPERTY_OF:
                return [implies([link(first, *pair)], link(args[1], *pair)) for pair in pairs]
            case Kind.EQUIVALENT_OBJECT_PROPERTIES | Kind.EQUIVALENT_DATA_PROPERTIES:
                ring = pairwise((*args, first))
                return [self.holds(Term(Kind.SUB_DATA_PROPERTY_OF, p)) for p in ring]
            case Kind.INVERSE_PROPERTIES | Kind.SYMMETRIC:
                same = Term(Kind.EQUIVALENT_OBJECT_PROPERTIES, (first, inverse(args[-1])))
                return self.conditions(same)
            case Kind.DISJOINT_OBJECT_PROPERTIES | Kind.DISJOINT_DATA_PROPERTIES:
                return [-self.at_least(2, [link(p, *pair) for p in args]) for pair in pairs]
            case Kind.ASYMMETRIC:
                return [implies([link(first, x, y)], -link(first, y, x)) for x, y in pairs]
            case Kind.TRANSITIVE:
                twice = Term(Kind.CHAIN, args * 2)
                return self.conditions(Term(Kind.SUB_OBJECT_PROPERTY_OF, (twice, first)))
            case Kind.REFLEXIVE | Kind.IRREFLEXIVE:
                return [link(first, x, x) * (1 if kind is Kind.REFLEXIVE else -1) for x in things]
            case Kind.OBJECT_DOMAIN | Kind.DATA_DOMAIN:
                return [implies([link(first, x, y)], member(args[1], x)) for x, y in pairs]
            case Kind.OBJECT_RANGE | Kind.DATA_RANGE:
                return [implies([link(first, x, y)], member(args[1], y)) for x, y in pairs]
            case Kind.FUNCTIONAL | Kind.DATA_FUNCTIONAL | Kind.INVERSE_FUNCTIONAL:
                prop = inverse(first) if kind is Kind.INVERSE_FUNCTIONAL else first
                ends = self.ends(prop)
                return [-self.at_least(2, [link(prop, x, y) for y in ends]) for x in things]
            case Kind.DATATYPE_DEFINITION:
                return []
            case Kind.HAS_KEY:
                return [-self.share_key(x, y, *args) for x, y in combinations(things, 2)]
            case Kind.RULE:
                return self.instances(axiom)
        value = Term(Kind.DATA_VALUE if "Data" in kind else Kind.VALUE, (first, args[2]))
        fact = Term(Kind.NOT, (value,)) if "Negative" in kind else value
        return self.conditions(Term(Kind.CLASS_ASSERTION, (fact, args[1])))

    def is_named(self, end):
        return TRUE if isinstance(end, Term) else self.named[end]

    def share_key(self, x, y, keyed, *props):
        shared = [
            self.any(
                self.all([self.link(prop, x, z), self.link(prop, y, z), self.is_named(z)])
                for z in self.ends(prop)
            )
            for prop in props
        ]
        return self.all(
            [*shared, *map(self.is_named, (x, y)), *(self.member(keyed, z) for z in (x, y))]
        )

    def instances(self, rule):
        ranges = {}
        for kind, args, _ in (atom for side in rule.args for atom in side.args):
            start = 0 if kind in (Kind.BUILT_IN_ATOM, Kind.SAME_ATOM, Kind.DIFFERENT_ATOM) else 1
            for place, arg in enumerate(args[start:], start):
                is_data = kind in (Kind.BUILT_IN_ATOM, Kind.DATA_RANGE_ATOM)
                is_data |= (kind, place) == (Kind.DATA_ATOM, 2)
                if arg.kind is not Kind.LITERAL:
                    ranges[arg] = self.values if is_data else self.things
        bindings = [{}]
        stated = [atom.args[2] for atom in rule.args[0].args if atom.kind is Kind.DATA_ATOM]
        for arg in sorted(ranges, key=lambda arg: (ranges[arg] is self.things, arg)):
            tests = [a for a in rule.args[0].args if a.kind is Kind.BUILT_IN_ATOM and arg in a.args]
            bindings = [binding | {arg: end} for binding in bindings for end in ranges[arg]]
            for test in (t for t in tests if set(t.args) & set(ranges) <= set(bindings[0])):
                bindings = [b for b in bindings if self.is_true(test, b) == TRUE]
                if test.args[0] in ranges and test.args[0] not in stated:
                    bindings = [b for b in bindings if is_result(test, b)]
                if not bindings:
                    return
        for binding in bindings:
            fits = [
                self.is_named(end) if arg.kind is Kind.VARIABLE else self.member(arg, end)
                for arg, end in binding.items()
            ]
            body, head = ([self.is_true(a, binding) for a in side.args] for side in rule.args)
            yield self.implies([*fits, *body], self.all(head or [-TRUE]))

    def is_true(self, atom, binding):
        args = [binding.get(arg, arg) for arg in atom.args]
        match atom.kind:
            case Kind.BUILT_IN_ATOM:
                return truth(evaluate(atom.text, args))
            case Kind.SAME_ATOM | Kind.DIFFERENT_ATOM:
                return truth((args[0] == args[1]) == (atom.kind is Kind.SAME_ATOM))
        return self.member(*args) if len(args) == 2 else self.link(*args)


def is_result(atom, binding):
    """A computed value has the type of its operands, though others may equal it."""
    first, *operands = (binding.get(arg, arg) for arg in atom.args)
    return value_of(evaluate(atom.text, [None, *operands])[0]) == value_of(first)


def truth(holds):
    assert holds is not None
    return TRUE if holds else -TRUE

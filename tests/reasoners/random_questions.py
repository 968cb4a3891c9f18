"""Small seeded questions, each dense in one of the things that are rewritten for the reasoners."""

from ontodebug_py.owl.datatypes.built_ins import SWRLB
from ontodebug_py.owl.profile import outside_dl
from ontodebug_py.owl.rules import rule
from ontodebug_py.owl.terms import ANY_LITERAL, OWL, THING, Kind, Term, literal, make
from tests.owl.test_datatypes import but, of, one_of, typed
from tests.reasoners.random_ontologies import CLASSES, DATA, INDIVIDUALS, ROLES, Generator

TOP = Term(Kind.OBJECT_PROPERTY, (), OWL + "topObjectProperty")
BLANK = Term(Kind.ANONYMOUS_INDIVIDUAL, (), "n")
X, Y, Z, V, W, SUM = (Term(Kind.VARIABLE, (), f"urn:{name}") for name in "xyzuvw")
LITERALS = [*map(typed, ["1^int", "1.0^decimal", "2^int", "3^int", "1^double", "a^string"])]
RANGES = [
    *(ANY_LITERAL, of("integer"), of("double"), of("boolean"), but(of("integer"))),
    of("integer", minInclusive="1", maxInclusive="2"),
    of("integer", minExclusive="1"),
    of("string", pattern="[a-b]"),
    one_of("1^int", "a^string"),
    make(Kind.DATA_OR, of("boolean"), of("integer", minInclusive="2", maxInclusive="3")),
]
# Enough values of each kind that the ranges and comparisons tell apart.
VALUES = [
    *LITERALS,
    *(typed(f"{n}^int") for n in (-3, -2, -1, 0, 4, 5, 6, 7)),
    *(typed(f"{n}^double") for n in (-1, 0, 2, 3, 4)),
    *map(typed, ["true^boolean", "false^boolean", "b^string"]),
    *map(literal, "uvwx"),
]
TOPICS = {
    "data": ["only", "or", "individuals"],
    "chains": ["inverse", "only", "individuals"],
    "top": ["only", "or", "individuals", "nominals"],
    "rules": ["only", "or", "individuals", "inverse", "chain"],
    "built-ins": ["individuals"],
    "statements": ["inverse", "only", "count", "individuals", "rare"],
}


class Questions(Generator):
    def __init__(self, seed, topic):
        super().__init__(seed, TOPICS[topic])
        self.topic, self.one = topic, self.random.choice

    def question(self):
        """Axioms, and a goal that is a class or a statement."""
        axioms = self.ontology(10 if self.topic in ("data", "top") else 13)
        goal = self.axiom()
        is_legal = not any(finding.axioms for finding in outside_dl([*axioms, goal]))
        if is_legal and goal.kind is not Kind.RULE and self.random.random() < 0.6:
            return axioms, goal
        return axioms, CLASSES[0]

    def role(self):
        return TOP if self.topic == "top" and self.random.random() < 0.25 else super().role()

    def expression(self, depth):
        if self.topic not in ("data", "statements") or self.random.random() < 0.5 or not depth:
            return super().expression(depth)
        one, prop = self.one, self.one(DATA)
        counts = [Kind.DATA_MIN, Kind.DATA_MAX, Kind.DATA_EXACTLY]
        return one(
            [
                make(Kind.DATA_VALUE, prop, one(LITERALS)),
                make(one([Kind.DATA_SOME, Kind.DATA_ONLY]), prop, one(RANGES)),
                make(one(counts), prop, one(RANGES), text=one("01123")),
            ]
        )

    def axiom(self):
        special = {
            "data": [self.about_data],
            "chains": [self.about_roles],
            "top": [super().axiom],
            "rules": [self.rule, self.rule, self.fact, self.fact, self.about_data, self.key],
            "built-ins": [self.computing_rule, self.value, self.value, self.about_data],
            "statements": [self.about_data, self.about_roles, self.key, self.fact],
        }[self.topic]
        return self.one(special)() if self.random.random() < 0.6 else super().axiom()

    def value(self):
        return make(Kind.DATA_ASSERTION, *map(self.one, (DATA, INDIVIDUALS[:2], LITERALS)))

    def fact(self):
        one, anyone = self.one, [*INDIVIDUALS, BLANK]
        return one(
            [
                self.value(),
                make(Kind.OBJECT_ASSERTION, one(ROLES), one(anyone), one(anyone)),
                make(Kind.CLASS_ASSERTION, self.expression(1), one(anyone)),
                make(Kind.DIFFERENT_INDIVIDUALS, *self.random.sample(anyone, 2)),
            ]
        )

    def about_data(self):
        one, prop = self.one, self.one(DATA)
        pair = [Kind.SUB_DATA_PROPERTY_OF, Kind.DISJOINT_DATA_PROPERTIES]
        some = make(Kind.DATA_SOME, prop, one(RANGES))
        return one(
            [
                make(Kind.DATA_RANGE, prop, one(RANGES)),
                make(Kind.DATA_FUNCTIONAL, prop),
                make(one(pair), *self.random.sample(DATA, 2)),
                make(Kind.CLASS_ASSERTION, some, one(INDIVIDUALS)),
                self.value()._replace(
                    kind=one([Kind.DATA_ASSERTION, Kind.NEGATIVE_DATA_ASSERTION])
                ),
                make(Kind.SUB_CLASS_OF, CLASSES[0], self.expression(1)),
            ]
        )

    def about_roles(self):
        role, first = self.role, CLASSES[0]
        path = make(Kind.SOME, role(), make(Kind.SOME, role(), self.expression(1)))
        return self.one(
            [
                make(Kind.TRANSITIVE, role()),
                make(Kind.SUB_OBJECT_PROPERTY_OF, role(), role()),
                make(Kind.SUB_OBJECT_PROPERTY_OF, make(Kind.CHAIN, role(), role()), role()),
                make(Kind.SUB_CLASS_OF, first, path),
                make(Kind.SUB_CLASS_OF, first, make(Kind.ONLY, role(), self.expression(1))),
            ]
        )

    def key(self):
        props = self.random.sample([*ROLES[:2], *DATA], self.one([1, 1, 2]))
        return make(Kind.HAS_KEY, self.one([THING, self.expression(1)]), *props)

    def atom(self):
        one, subjects = self.one, [X, X, Y, Y, Z, INDIVIDUALS[0]]
        return one(
            [
                *[make(Kind.CLASS_ATOM, self.expression(1), one(subjects))] * 3,
                *[make(Kind.OBJECT_ATOM, self.role(), one(subjects), one(subjects))] * 3,
                *[make(Kind.DATA_ATOM, one(DATA), one(subjects), one([V, V, LITERALS[0]]))] * 3,
                make(Kind.DATA_RANGE_ATOM, one(RANGES), one([V, V, LITERALS[0]])),
                make(one([Kind.SAME_ATOM, Kind.DIFFERENT_ATOM]), one(subjects), one(subjects)),
            ]
        )

    def rule(self):
        return rule(
            *([self.atom() for _ in range(self.one(n))] for n in ((0, 1, 2, 2, 3), (0, 1, 1, 2)))
        )

    def computing_rule(self):
        """Only p is read and only q is computed, so that the values stay few."""
        one, (p, q) = self.one, DATA
        operand = one([W, W, *LITERALS])
        body = [make(Kind.DATA_ATOM, p, X, V), make(Kind.DATA_ATOM, p, one([X, Y]), W)]
        tests = ["lessThan", "equal", "notEqual", "greaterThanOrEqual"]
        test = make(Kind.BUILT_IN_ATOM, *[V, operand][:: one([1, -1])], text=SWRLB + one(tests))
        total = make(Kind.BUILT_IN_ATOM, SUM, V, operand, text=SWRLB + one(["add", "subtract"]))
        result, member = make(Kind.DATA_ATOM, q, X, SUM), make(Kind.CLASS_ATOM, one(CLASSES), X)
        return one(
            [
                rule([*body, test], one([[], [member]])),
                rule([*body, member], [test]),
                rule([total, *body], [result]),
                rule([*body, result, total], one([[], [member]])),
            ]
        )

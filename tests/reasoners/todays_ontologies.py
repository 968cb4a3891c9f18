"""Seeded ontologies in the manner of today's: definitions over chains, loops, rules and keys."""

from ontodebug_py.owl.terms import OWL, THING, XSD, Kind, Term, literal, make
from tests.reasoners.random_ontologies import CLASSES, DATA, INDIVIDUALS, ROLES, VALUES, Generator

TOP = Term(Kind.OBJECT_PROPERTY, (), OWL + "topObjectProperty")
MORE_ROLES = [*ROLES, *(Term(Kind.OBJECT_PROPERTY, (), f"http://example.org/{n}") for n in "uv")]
DEFINED = Term(Kind.DATATYPE, (), "http://example.org/small")
VARIABLES = [Term(Kind.VARIABLE, (), f"urn:v:{name}") for name in "xyz"]
VALUE = Term(Kind.VARIABLE, (), "urn:v:value")
THEMES = {
    "definitions": ("inverse", "chain"),
    "chains": ("inverse", "chain", "only"),
    "loops": ("inverse", "chain", "only", "count"),
    "apart": ("inverse", "count", "individuals", "nominals"),
    "counting": ("inverse", "count", "only", "or"),
    "names": ("inverse", "count", "only", "or", "individuals", "nominals", "chain"),
    "rules": ("inverse", "individuals", "chain", "data"),
    "keys": ("individuals", "data", "or"),
    "top": ("only", "individuals", "or"),
    "datatypes": ("data", "only", "individuals"),
}


def _at_most(number):
    limit = make(Kind.FACET, literal(str(number), XSD + "integer"), text=XSD + "maxInclusive")
    return make(Kind.DATATYPE_RESTRICTION, Term(Kind.DATATYPE, (), XSD + "positiveInteger"), limit)


class Themed(Generator):
    """About half of the axioms are of one theme, or of two."""

    def __init__(self, seed, theme=None):
        super().__init__(seed)
        self.themes = [theme] if theme else self.random.sample(list(THEMES), 2)
        self.features = [feature for one in self.themes for feature in THEMES[one]]
        self._roles = MORE_ROLES if {"chains", "definitions"} & {*self.themes} else ROLES
        self._is_defined = False

    def role(self):
        role = self.random.choice(self._roles)
        backwards = "inverse" in self.features and self.random.random() < 0.35
        return Term(Kind.INVERSE, (role,)) if backwards else role

    def axiom(self):
        if self.random.random() < 0.45:
            return super().axiom()
        return self.random.choice(getattr(self, f"_{self.random.choice(self.themes)}")())

    def _class(self):
        return self.random.choice(CLASSES)

    def _some(self):
        return make(Kind.SOME, self.role(), self._class())

    def _under(self, upper):
        return make(Kind.SUB_CLASS_OF, self._class(), upper)

    def _chain(self):
        """Mostly regular: the implied role comes late in the list, and may stand at one end."""
        place = self.random.randrange(1, len(self._roles))
        upper, lower = self._roles[place], self._roles[:place]
        links = [self.random.choice(lower) for _ in range(self.random.choice([2, 2, 3]))]
        links = [Term(Kind.INVERSE, (r,)) if self.random.random() < 0.3 else r for r in links]
        if self.random.random() < 0.5:
            links[self.random.choice([0, -1])] = upper
        return make(Kind.SUB_OBJECT_PROPERTY_OF, make(Kind.CHAIN, *links), upper)

    def _definitions(self):
        genus = self.random.choice([self._class(), self._class(), self._some()])
        defined = self._junction(Kind.AND, genus, self._some())
        return [
            make(Kind.SUB_CLASS_OF, defined, self.expression(1)),
            make(Kind.EQUIVALENT_CLASSES, self._class(), defined),
            make(Kind.DISJOINT_CLASSES, genus, self._some()),
            *(self._under(self._some()) for _ in range(3)),
            make(Kind.TRANSITIVE, self.random.choice(self._roles)),
            self._chain(),
        ]

    def _chains(self):
        ends = [Kind.OBJECT_DOMAIN, Kind.OBJECT_RANGE]
        return [
            *(self._chain() for _ in range(3)),
            *(self._under(self._some()) for _ in range(3)),
            *(make(end, self.role(), self._class()) for end in ends),
            self._under(make(Kind.ONLY, self.role(), self._class())),
        ]

    def _loops(self):
        loop = make(Kind.SELF, self.role())
        return [
            *(self._under(loop) for _ in range(2)),
            make(Kind.EQUIVALENT_CLASSES, self._class(), loop),
            make(self.random.choice([Kind.REFLEXIVE, Kind.IRREFLEXIVE]), self.role()),
            self._under(make(Kind.NOT, loop)),
            self._under(self._some()),
        ]

    def _apart(self):
        return [
            make(self.random.choice([Kind.ASYMMETRIC, Kind.IRREFLEXIVE]), self.role()),
            make(Kind.DISJOINT_OBJECT_PROPERTIES, *self._two(ROLES)),
            make(Kind.SUB_OBJECT_PROPERTY_OF, self.role(), self.role()),
            self._under(make(Kind.VALUE, self.role(), self.random.choice(INDIVIDUALS))),
            self._under(make(Kind.SELF, self.role())),
            self._fact(),
        ]

    def _counting(self):
        def count(kind):
            filler = self.random.choice([THING, self._class()])
            return make(kind, self.role(), filler, text=self.random.choice("1223"))

        return [
            *(self._under(count(k)) for k in (Kind.MIN, Kind.MAX, Kind.EXACTLY)),
            self._under(self._some()),
        ]

    def _names(self):
        one, other = self._two(INDIVIDUALS)
        return [
            self._under(make(Kind.ONE_OF, one)),
            self._under(make(Kind.ONE_OF, one, other)),
            self._under(make(Kind.VALUE, self.role(), one)),
            make(Kind.DIFFERENT_INDIVIDUALS, one, other),
            self._fact(),
        ]

    def _fact(self):
        one, other = (self.random.choice(INDIVIDUALS) for _ in range(2))
        return self.random.choice(
            [
                *[make(Kind.OBJECT_ASSERTION, self.random.choice(ROLES), one, other)] * 2,
                make(Kind.CLASS_ASSERTION, self.expression(1), one),
            ]
        )

    def _rules(self):
        x, y, z = VARIABLES
        one = self.random.choice
        body = [make(Kind.OBJECT_ATOM, one(ROLES), x, y)]
        more = [
            make(Kind.CLASS_ATOM, one([self._class(), self._some()]), one([x, y])),
            make(Kind.OBJECT_ATOM, one(ROLES), y, one([x, z])),
            make(Kind.DATA_ATOM, one(DATA), y, one([VALUE, *VALUES[:2]])),
            make(Kind.DIFFERENT_ATOM, x, y),
        ]
        body += self.random.sample(more, one([0, 1, 1, 2]))
        heads = [
            make(Kind.CLASS_ATOM, self._class(), one([x, y])),
            make(Kind.OBJECT_ATOM, one(ROLES), *self._two([x, y])),
            make(Kind.DATA_ATOM, one(DATA), x, one(VALUES)),
            make(one([Kind.SAME_ATOM, Kind.DIFFERENT_ATOM]), x, y),
        ]
        rule = make(Kind.RULE, make(Kind.BODY, *body), make(Kind.HEAD, one(heads)))
        return [rule, self._fact(), self._fact()]

    def _keys(self):
        one = self.random.choice
        return [
            make(Kind.HAS_KEY, one([THING, self._class()]), one(ROLES[:1] + DATA)),
            *(
                make(Kind.DATA_ASSERTION, one(DATA), one(INDIVIDUALS), one(VALUES[:3]))
                for _ in "ab"
            ),
            make(Kind.DIFFERENT_INDIVIDUALS, *self._two(INDIVIDUALS)),
            self._fact(),
        ]

    def _top(self):
        somewhere = make(Kind.SOME, TOP, self._class())
        return [
            self._under(somewhere),
            self._under(make(Kind.ONLY, TOP, self.expression(1))),
            make(Kind.SUB_CLASS_OF, make(Kind.AND, self._class(), somewhere), self.expression(1)),
            self._under(self._some()),
            self._fact(),
        ]

    def _datatypes(self):
        one = self.random.choice
        if not self._is_defined:
            self._is_defined = True
            return [make(Kind.DATATYPE_DEFINITION, DEFINED, _at_most(one([1, 2, 7])))]
        values = one([DEFINED, _at_most(2), make(Kind.DATA_NOT, DEFINED)])
        return [
            self._under(make(Kind.DATA_ONLY, one(DATA), values)),
            self._under(
                make(one([Kind.DATA_MIN, Kind.DATA_MAX]), one(DATA), values, text=one("123"))
            ),
            make(Kind.SUB_CLASS_OF, make(Kind.DATA_SOME, one(DATA), values), self._class()),
            make(Kind.DISJOINT_DATA_PROPERTIES, *DATA),
            self._under(make(Kind.DATA_VALUE, one(DATA), one(VALUES))),
        ]

"""Turns class expressions into atoms.

An expression becomes an atom in two ways. Its *demand* makes it true of whatever has that atom. Its
*test* is derived for everything of which it is true.
"""

from itertools import combinations

from ontodebug_py.owl.terms import (
    ANY_LITERAL,
    BOTTOM_PROPERTIES,
    THING,
    TOP_PROPERTIES,
    Kind,
    Term,
)
from ontodebug_py.reasoners.tracer.atoms import (
    BOTTOM,
    OPEN,
    TOP,
    TOP_ROLE,
    AtMost,
    Either,
    Nominal,
    Only,
    Some,
    Values,
    Vocabulary,
    inverse,
)
from ontodebug_py.reasoners.tracer.clauses import (
    Clause,
    DataTest,
    Individual,
    NormalForm,
    Reads,
    Rule,
    RuleAtom,
    Sends,
    Wakes,
    edge,
)
from ontodebug_py.reasoners.tracer.reasons import Inference

_NOT_HORN = frozenset({Kind.NOT, Kind.ONLY, Kind.DATA_ONLY, Kind.MAX, Kind.DATA_MAX})
_STAND_IN = Term(Kind.OBJECT_PROPERTY, (), "urn:ontodebug:top")
_BUILT_IN = TOP_PROPERTIES | BOTTOM_PROPERTIES
# Enough variables to break a limit of up to three.
_START, *_ENDS = (Term(Kind.VARIABLE, (), str(number)) for number in range(5))


def _not(expression: Term) -> Term:
    return Term(Kind.NOT, (expression,))


def _simplified(expression: Term) -> Term:
    """The same class, with fewer kinds of outermost construct."""
    kind, args, text = expression
    match kind:
        case Kind.SOME:
            return Term(Kind.MIN, args, "1")
        case Kind.VALUE:
            return Term(Kind.MIN, (args[0], Term(Kind.ONE_OF, args[1:])), "1")
        case Kind.DATA_VALUE:
            return Term(Kind.DATA_MIN, (args[0], Term(Kind.DATA_ONE_OF, args[1:])), "1")
        case Kind.DATA_SOME:
            return Term(Kind.DATA_MIN, args, "1")
        case Kind.EXACTLY:
            return Term(Kind.AND, (Term(Kind.MIN, args, text), Term(Kind.MAX, args, text)))
        case Kind.DATA_EXACTLY:
            bounds = Term(Kind.DATA_MIN, args, text), Term(Kind.DATA_MAX, args, text)
            return Term(Kind.AND, bounds)
        case Kind.MIN | Kind.DATA_MIN if not int(text):
            return THING
        case Kind.ONE_OF if len(args) > 1:
            return Term(Kind.OR, tuple(Term(Kind.ONE_OF, (member,)) for member in args))
    return expression


def _opposite(expression: Term) -> Term:
    """The complement of an expression that is not Horn, with the negation pushed inside."""
    kind, args, text = expression
    match kind:
        case Kind.NOT:
            return args[0]
        case Kind.ONLY:
            return Term(Kind.SOME, (args[0], _not(args[1])))
        case Kind.DATA_ONLY:
            return Term(Kind.DATA_SOME, (args[0], Term(Kind.DATA_NOT, args[1:])))
    return Term(Kind.MIN if kind is Kind.MAX else Kind.DATA_MIN, args, str(int(text) + 1))


class ExpressionCompiler:
    """Gathers the steps and clauses that define the atoms which it gives out."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self.words = vocabulary
        self.steps: list[Inference] = []
        self.clauses: list[Clause] = []

    def normal_form(self) -> NormalForm:
        return NormalForm(tuple(self.steps), tuple(self.clauses))

    def demand(self, expression: Term) -> int:
        if expression.kind is Kind.CLASS:
            return self.words.named(expression)
        kind, args, text = expression = _simplified(expression)
        shaped = self.words.shaped
        match kind:
            case Kind.MIN | Kind.DATA_MIN:
                self.clauses.append(Wakes(role := self.any_role(args[0])))
                return shaped(Some(role, self._filler(kind, args[1]), int(text)))
            case Kind.AND:
                atom = self.words.atom(("all", parts := tuple(map(self.demand, args))))
                for part in parts:
                    self.define(part, atom)
                return atom
            case Kind.CLASS:
                return TOP
            case Kind.ONE_OF:
                return self.nominal(args[0]) if args else BOTTOM
            case Kind.OR:
                return shaped(Either(tuple(dict.fromkeys(map(self.demand, args)))))
            case Kind.ONLY | Kind.DATA_ONLY:
                return self.only(self.any_role(args[0]), self._filler(kind, args[1]))
            case Kind.SELF:
                self.clauses.append(Wakes(role := self.role(args[0])))
                return self.words.loop(role)
            case Kind.MAX | Kind.DATA_MAX if int(text):
                counted = self._data_test(args[1]) if kind is Kind.DATA_MAX else self.test(args[1])
                self.clauses.append(Reads(counted))
                limit = AtMost(self.role(args[0]), counted, int(text))
                if kind is Kind.MAX and limit.number < len(_ENDS):
                    self._count_along_paths(limit)
                return shaped(limit)
            case Kind.MAX | Kind.DATA_MAX:
                return self.demand(_not(_opposite(expression)))
            case Kind.NOT if args[0].kind in _NOT_HORN:
                return self.demand(_opposite(args[0]))
            case Kind.NOT:
                atom = self.words.atom(("not", excluded := self.test(args[0])))
                self.define(BOTTOM, atom, excluded)
                return atom
        return OPEN

    def test(self, expression: Term) -> int:
        if expression.kind is Kind.CLASS:
            return self.words.named(expression)
        kind, args, text = expression = _simplified(expression)
        match kind:
            case Kind.MIN | Kind.DATA_MIN if int(text) == 1:
                filler = self.test(args[1]) if kind is Kind.MIN else self._data_test(args[1])
                some = Some(self.any_role(args[0]), filler, 1)
                self.words.tested[atom := self.words.atom(("test", some))] = some
                self.define(self.only(inverse(some.role), atom), filler)
            case Kind.CLASS | Kind.ONE_OF:
                return self.demand(expression)
            case Kind.SELF:
                atom = self.words.loop(role := self.role(args[0]))
                looped = RuleAtom(Kind.CLASS_ATOM, (_START,), atom)
                self.clauses.append(Rule((edge(role, _START, _START),), (looped,), True))
            case Kind.OR:
                atom = self.words.atom(("any", parts := tuple(map(self.test, args))))
                for part in parts:
                    self.define(atom, part)
            case Kind.MIN | Kind.DATA_MIN:
                atom = self.words.atom(("test", expression))
                most = Kind.MAX if kind is Kind.MIN else Kind.DATA_MAX
                fewer = self.demand(Term(most, args, str(int(text) - 1)))
                either = self.words.shaped(Either((atom, fewer)))
                self.define(either, self.test(Term(kind, args, "1")))
            case _:
                return self._test_conjunction(expression)
        return atom

    def define(self, conclusion: int, premise: int, partner: int | None = None) -> None:
        self.steps.append(Inference(conclusion, premise, partner))

    def only(self, role: int, filler: int) -> int:
        self.clauses.append(Sends(only := Only(role, filler)))
        atom = self.words.shaped(only)
        if role == TOP_ROLE:
            self.define(filler, atom)
        return atom

    def any_role(self, prop: Term) -> int:
        """For `some` and `only`, where the top property is understood."""
        role = self.words.role(prop)
        if (named := self.words.properties[role >> 1]) in _BUILT_IN and role != TOP_ROLE:
            is_empty = named in BOTTOM_PROPERTIES
            self.define(self.only(role ^ 1, BOTTOM) if is_empty else OPEN, TOP)
        return role

    def role(self, prop: Term) -> int:
        if (role := self.any_role(prop)) != TOP_ROLE:
            return role
        # Some other role takes its place, of which all that is said of the top property holds.
        self.define(OPEN, TOP)
        self.clauses.append(Wakes(role := self.words.role(_STAND_IN)))
        return role

    def nominal(self, individual: Term) -> int:
        self.clauses.append(Individual(atom := self.words.shaped(Nominal(individual))))
        return atom

    def _count_along_paths(self, limit: AtMost) -> None:
        """OWL 2 DL forbids a limit on a role with chains. There a rule can still refute."""
        ends = tuple(_ENDS[: limit.number + 1])
        body = [RuleAtom(Kind.CLASS_ATOM, (_START,), self.words.shaped(limit))]
        for end in ends:
            body += edge(limit.role, _START, end), RuleAtom(Kind.CLASS_ATOM, (end,), limit.test)
        # The last two are one, if all other pairs differ.
        *pairs, last = combinations(ends, 2)
        body += (RuleAtom(Kind.DIFFERENT_ATOM, pair) for pair in pairs)
        self.clauses.append(Rule(tuple(body), (RuleAtom(Kind.SAME_ATOM, last),), True))

    def _test_conjunction(self, expression: Term) -> int:
        """With all the Horn conjuncts met, the whole holds or another conjunct fails."""
        pending, tests, ways_out = [expression], [], []
        while pending:
            part = _simplified(pending.pop())
            if part.kind is Kind.AND:
                pending += reversed(part.args)
            elif part.kind in _NOT_HORN:
                ways_out.append(self.demand(_opposite(part)))
            else:
                tests.append(self.test(part))
        met = TOP
        # A `some` comes last, so that it is looked for only where the rest holds.
        for test in sorted(tests, key=self.words.tested.__contains__):
            if met == TOP:
                met = test
            else:
                self.define(both := self.words.atom(("both", met, test)), met, test)
                met = both
        if not ways_out:
            return met
        atom = self.words.atom(("test", expression))
        self.define(self.words.shaped(Either((atom, *ways_out))), met)
        return atom

    def _filler(self, kind: Kind, filler: Term) -> int:
        if kind is Kind.MIN or kind is Kind.ONLY:
            return self.demand(filler)
        return TOP if filler == ANY_LITERAL else self.words.shaped(Values(filler))

    def _data_test(self, data_range: Term) -> int:
        if data_range == ANY_LITERAL:
            return TOP
        self.clauses.append(DataTest(atom := self.words.atom(("test", data_range)), data_range))
        return atom

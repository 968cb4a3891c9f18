"""Turns axioms into their normal form."""

from itertools import combinations, pairwise

from ontodebug_py.owl.terms import INDIVIDUAL_KINDS, TOP_PROPERTIES, Kind, Term, subterms
from ontodebug_py.reasoners.tracer.atoms import (
    BOTTOM,
    OPEN,
    TOP,
    TOP_ROLE,
    AtMost,
    Vocabulary,
    inverse,
)
from ontodebug_py.reasoners.tracer.clauses import (
    Apart,
    Definition,
    Disjoint,
    Inclusion,
    Irreflexive,
    NormalForm,
    Reads,
    Rule,
    RuleAtom,
    edge,
)
from ontodebug_py.reasoners.tracer.expressions import ExpressionCompiler
from ontodebug_py.reasoners.tracer.reasons import Inference

_X, _Y, _Z = (Term(Kind.VARIABLE, (), name) for name in "xyz")
_MOST_PAIRED_ROLES = 20


class Compiler:
    """Remembers the normal form of each axiom."""

    def __init__(self) -> None:
        self.words = Vocabulary()
        self._known: dict[Term, NormalForm] = {}

    def axiom(self, axiom: Term, remember: bool) -> NormalForm:
        form = self._known.get(axiom)
        if form is None:
            compiler = _AxiomCompiler(self.words, axiom)
            compiler.compile(axiom)
            form = compiler.normal_form()
            if remember:
                self._known[axiom] = form
        return form

    def goal(self, expression: Term) -> tuple[int, NormalForm]:
        compiler = ExpressionCompiler(self.words)
        atom = compiler.demand(expression)
        # A rule's conclusions cite its axiom, and a goal is none.
        compiler.clauses = [clause for clause in compiler.clauses if type(clause) is not Rule]
        return atom, compiler.normal_form()


class _AxiomCompiler(ExpressionCompiler):
    def __init__(self, vocabulary: Vocabulary, source: Term) -> None:
        super().__init__(vocabulary)
        self._source = source

    def compile(self, axiom: Term) -> None:
        args = axiom.args
        match axiom.kind:
            case Kind.SUB_CLASS_OF:
                self._state(self.test(args[0]), self.demand(args[1]))
            case Kind.EQUIVALENT_CLASSES:
                for lower, upper in pairwise((*args, args[0])):
                    self._state(self.test(lower), self.demand(upper))
            case Kind.DISJOINT_CLASSES:
                self._separate([self.test(member) for member in args])
            case Kind.DISJOINT_UNION:
                self.compile(Term(Kind.EQUIVALENT_CLASSES, (args[0], Term(Kind.OR, args[1:]))))
                self.compile(Term(Kind.DISJOINT_CLASSES, args[1:]))
            case Kind.OBJECT_DOMAIN | Kind.DATA_DOMAIN:
                self._state(TOP, self.only(inverse(self.any_role(args[0])), self.demand(args[1])))
            case Kind.OBJECT_RANGE:
                self._state(TOP, self.demand(Term(Kind.ONLY, args)))
            case Kind.DATA_RANGE:
                self._state(TOP, self.demand(Term(Kind.DATA_ONLY, args)))
            case Kind.DATATYPE_DEFINITION:
                self.clauses.append(Definition(*args))
            case _:
                self._hierarchy(axiom)

    def _hierarchy(self, axiom: Term) -> None:
        role = self.role
        match axiom:
            case Term(Kind.SUB_OBJECT_PROPERTY_OF | Kind.SUB_DATA_PROPERTY_OF, (_, upper)) if (
                upper in TOP_PROPERTIES
            ):
                pass
            case Term(Kind.SUB_OBJECT_PROPERTY_OF, (Term(Kind.CHAIN, links), upper)):
                self._include(*map(role, links), upper=role(upper))
            case Term(Kind.SUB_OBJECT_PROPERTY_OF | Kind.SUB_DATA_PROPERTY_OF, (lower, upper)):
                self._include(role(lower), upper=role(upper))
            case Term(Kind.EQUIVALENT_OBJECT_PROPERTIES | Kind.EQUIVALENT_DATA_PROPERTIES, props):
                for one, other in pairwise(map(role, (*props, props[0]))):
                    self._include(one, upper=other)
            case Term(Kind.SYMMETRIC | Kind.TRANSITIVE | Kind.REFLEXIVE, (prop,)) if (
                self.words.role(prop) == TOP_ROLE
            ):
                pass
            case Term(Kind.INVERSE_PROPERTIES, (first, second)):
                self._include(role(first), upper=role(second) ^ 1)
                self._include(role(second) ^ 1, upper=role(first))
            case Term(Kind.SYMMETRIC, (prop,)):
                self._include(role(prop), upper=role(prop) ^ 1)
            case Term(Kind.TRANSITIVE, (prop,)):
                self._include(role(prop), role(prop), upper=role(prop))
            case _:
                self._characteristic(axiom)

    def _characteristic(self, axiom: Term) -> None:
        """OWL 2 DL forbids most of these on a role with chains. There a rule can still refute."""
        match axiom:
            case Term(Kind.REFLEXIVE, props):
                self._state(TOP, self.demand(Term(Kind.SELF, props)))
            case Term(Kind.FUNCTIONAL | Kind.DATA_FUNCTIONAL | Kind.INVERSE_FUNCTIONAL, (prop,)):
                role = self.role(prop) ^ (axiom.kind is Kind.INVERSE_FUNCTIONAL)
                self._state(TOP, self.words.shaped(AtMost(role, TOP, 1)))
                if axiom.kind is not Kind.DATA_FUNCTIONAL:
                    body = edge(role, _X, _Y), edge(role, _X, _Z)
                    self.clauses.append(Rule(body, (RuleAtom(Kind.SAME_ATOM, (_Y, _Z)),), True))
            case Term(Kind.IRREFLEXIVE, (prop,)):
                self._state(self.words.loop(role := self.role(prop)), BOTTOM)
                self.clauses += Irreflexive(role), Rule((edge(role, _X, _X),), (), True)
            case Term(Kind.ASYMMETRIC, (prop,)):
                self.clauses.append(Irreflexive(role := self.role(prop)))
                self._keep_apart([role, role ^ 1])
            case Term(Kind.DISJOINT_OBJECT_PROPERTIES, props):
                self._keep_apart(list(map(self.role, props)))
            case Term(Kind.DISJOINT_DATA_PROPERTIES, props):
                self.clauses.append(Apart(tuple(map(self.role, props))))
            case _:
                self._about_individuals(axiom)

    def _about_individuals(self, axiom: Term) -> None:
        match axiom:
            case Term(Kind.CLASS_ASSERTION, (expression, subject)):
                self._state(self.nominal(subject), self.demand(expression))
            case Term(Kind.OBJECT_ASSERTION, (prop, subject, value)):
                self._state(self.nominal(subject), self.demand(Term(Kind.VALUE, (prop, value))))
            case Term(Kind.DATA_ASSERTION, (prop, subject, value)):
                has_value = self.demand(Term(Kind.DATA_VALUE, (prop, value)))
                self._state(self.nominal(subject), has_value)
            case Term(Kind.NEGATIVE_OBJECT_ASSERTION, (prop, subject, value)):
                self._separate([self.nominal(subject), self.test(Term(Kind.VALUE, (prop, value)))])
            case Term(Kind.NEGATIVE_DATA_ASSERTION, (prop, subject, value)):
                has_value = self.test(Term(Kind.DATA_VALUE, (prop, value)))
                self._separate([self.nominal(subject), has_value])
            case Term(Kind.SAME_INDIVIDUAL, members):
                for one, other in pairwise(map(self.nominal, members)):
                    self._state(one, other)
            case Term(Kind.DIFFERENT_INDIVIDUALS, members):
                self._separate([self.nominal(member) for member in members])
            case Term(Kind.HAS_KEY, (keyed, *props)):
                self._key(keyed, props)
            case Term(Kind.RULE, (body, head)):
                for part in subterms(axiom):
                    if part.kind in INDIVIDUAL_KINDS:
                        self.nominal(part)
                conditions = tuple(self._rule_atom(atom, True) for atom in body.args)
                results = tuple(self._rule_atom(atom, False) for atom in head.args)
                self.clauses.append(Rule(conditions, results))
            case _:
                self.define(OPEN, TOP)

    def _key(self, keyed: Term, props: list[Term]) -> None:
        """A key is the rule that members who share a value of each property are the same."""
        body = [self._rule_atom(Term(Kind.CLASS_ATOM, (keyed, one)), True) for one in (_X, _Y)]
        for place, prop in enumerate(props):
            kind = Kind.DATA_ATOM if prop.kind is Kind.DATA_PROPERTY else Kind.OBJECT_ATOM
            value = Term(Kind.VARIABLE, (), str(place))
            body += (RuleAtom(kind, (one, value), self.role(prop)) for one in (_X, _Y))
        self.clauses.append(Rule(tuple(body), (RuleAtom(Kind.SAME_ATOM, (_X, _Y)),)))

    def _rule_atom(self, atom: Term, is_condition: bool) -> RuleAtom:
        kind, args, _ = atom
        match kind:
            case Kind.CLASS_ATOM if is_condition:
                self.clauses.append(Reads(test := self.test(args[0])))
                return RuleAtom(kind, args[1:], test)
            case Kind.CLASS_ATOM:
                return RuleAtom(kind, args[1:], self.demand(args[0]))
            case Kind.OBJECT_ATOM | Kind.DATA_ATOM:
                return RuleAtom(kind, args[1:], self.role(args[0]))
            case Kind.DATA_RANGE_ATOM:
                return RuleAtom(kind, args[1:], about=args[0])
        return RuleAtom(kind, args, about=atom)

    def _include(self, *links: int, upper: int) -> None:
        self.clauses.append(Inclusion(links, upper))

    def _keep_apart(self, roles: list[int]) -> None:
        self.clauses.append(Apart(tuple(roles)))
        self._separate(list(map(self.words.loop, roles)))
        for one, other in combinations(roles[:_MOST_PAIRED_ROLES], 2):
            self.clauses.append(Rule((edge(one, _X, _Y), edge(other, _X, _Y)), (), True))

    def _state(self, premise: int, conclusion: int) -> None:
        self.steps.append(Inference(conclusion, premise, None, self._source))

    def _separate(self, members: list[int]) -> None:
        if len(members) == 2:
            self.steps.append(Inference(BOTTOM, members[0], members[1], self._source))
            return
        distinct: dict[int, None] = {}
        for member in members:
            if member in distinct:  # Two spellings of one class.
                self._state(member, BOTTOM)
            distinct[member] = None
        self.clauses.append(Disjoint(tuple(distinct)))

"""Class expressions taken apart, and the plainest axiom that puts one under another.

An individual is the class `{a}` here, so that one search serves classes and individuals.
"""

from collections.abc import Iterable
from typing import NamedTuple

from ontodebug_py.owl.terms import ANY_LITERAL, NOTHING, THING, Kind, Term, inverse, make

_AT_LEAST = frozenset({Kind.MIN, Kind.EXACTLY, Kind.DATA_MIN, Kind.DATA_EXACTLY})
_BOUNDS = {Kind.EXACTLY: (Kind.MIN, Kind.MAX), Kind.DATA_EXACTLY: (Kind.DATA_MIN, Kind.DATA_MAX)}


class Demand(NamedTuple):
    """The `number` of values of `prop` in `filler` that a restriction says there are."""

    prop: Term
    filler: Term
    number: int = 1


def demand_of(expression: Term) -> Demand | None:
    kind, args, text = expression
    if kind is Kind.SOME or kind is Kind.DATA_SOME:
        return Demand(args[0], args[-1])
    if kind is Kind.VALUE or kind is Kind.DATA_VALUE:
        return Demand(args[0], just(args[1]))
    return Demand(args[0], args[1], int(text)) if kind in _AT_LEAST and int(text) else None


def just(*members: Term) -> Term:
    return make(Kind.DATA_ONE_OF if members[0].kind is Kind.LITERAL else Kind.ONE_OF, *members)


def sole(expression: Term) -> Term | None:
    """The individual or literal, if the expression lists just one."""
    is_list = expression.kind is Kind.ONE_OF or expression.kind is Kind.DATA_ONE_OF
    return expression.args[0] if is_list and len(expression.args) == 1 else None


def is_data(prop: Term) -> bool:
    return prop.kind is Kind.DATA_PROPERTY


def some(prop: Term, filler: Term | None = None) -> Term:
    if filler and (value := sole(filler)):
        return Term(Kind.DATA_VALUE if is_data(prop) else Kind.VALUE, (prop, value))
    if is_data(prop):
        return Term(Kind.DATA_SOME, (prop, filler or ANY_LITERAL))
    return Term(Kind.SOME, (prop, filler or THING))


def only(prop: Term, filler: Term) -> Term:
    return Term(Kind.DATA_ONLY if is_data(prop) else Kind.ONLY, (prop, filler))


def negated(expression: Term) -> Term:
    return expression.args[0] if expression.kind is Kind.NOT else Term(Kind.NOT, (expression,))


def joined_by(connective: Kind, operands: Iterable[Term]) -> Term:
    joined = make(connective, *operands)
    return joined if joined.args[1:] else joined.args[0]


def conjuncts(expression: Term) -> list[Term]:
    if expression.kind is Kind.AND:
        return [one for part in expression.args for one in conjuncts(part)]
    return [] if expression == THING else [expression]


def conditions(expression: Term) -> list[Term]:
    """The conjuncts, with `exactly` as its two bounds: they are met in different ways."""
    return [
        one._replace(kind=kind)
        for one in conjuncts(expression)
        for kind in _BOUNDS.get(one.kind, (one.kind,))
    ]


def disjuncts(expression: Term) -> list[Term]:
    if expression.kind is Kind.OR:
        return [one for part in expression.args for one in disjuncts(part)]
    return list(map(just, expression.args)) if expression.kind is Kind.ONE_OF else [expression]


def inclusion(lower: Term, upper: Term) -> Term:
    """The axiom that puts a class or property under another, as an editor would write it."""
    if lower.kind in (Kind.OBJECT_PROPERTY, Kind.INVERSE, Kind.CHAIN):
        if upper.kind is Kind.INVERSE and lower.kind is not Kind.CHAIN:
            lower, upper = inverse(lower), inverse(upper)
        if lower == inverse(upper):
            return make(Kind.SYMMETRIC, upper)
        if lower.args == (upper, upper):
            return make(Kind.TRANSITIVE, upper)
        return make(Kind.SUB_OBJECT_PROPERTY_OF, lower, upper)
    if is_data(lower):
        return make(Kind.SUB_DATA_PROPERTY_OF, lower, upper)
    if individual := sole(lower):
        return _fact(individual, upper)
    if (demand := demand_of(lower)) and lower == some(prop := demand.prop):
        if prop.kind is Kind.INVERSE:
            return make(Kind.OBJECT_RANGE, inverse(prop), upper)
        return make(Kind.DATA_DOMAIN if is_data(prop) else Kind.OBJECT_DOMAIN, prop, upper)
    if lower == THING and upper.kind in (Kind.ONLY, Kind.DATA_ONLY):
        return make(Kind.OBJECT_RANGE if upper.kind is Kind.ONLY else Kind.DATA_RANGE, *upper.args)
    if upper.kind is Kind.NOT and not (lower.args or upper.args[0].args) and lower != NOTHING:
        return make(Kind.DISJOINT_CLASSES, lower, upper.args[0])
    return make(Kind.SUB_CLASS_OF, lower, upper)


def _fact(individual: Term, expression: Term) -> Term:
    holds = expression.kind is not Kind.NOT
    said = expression if holds else expression.args[0]
    if other := sole(said):
        return make(
            Kind.SAME_INDIVIDUAL if holds else Kind.DIFFERENT_INDIVIDUALS, individual, other
        )
    if said.kind is Kind.DATA_VALUE:
        kind = Kind.DATA_ASSERTION if holds else Kind.NEGATIVE_DATA_ASSERTION
        return make(kind, said.args[0], individual, said.args[1])
    if said.kind is Kind.VALUE:
        prop, value = said.args
        kind = Kind.OBJECT_ASSERTION if holds else Kind.NEGATIVE_OBJECT_ASSERTION
        if prop.kind is Kind.INVERSE:
            return make(kind, inverse(prop), value, individual)
        return make(kind, prop, individual, value)
    return make(Kind.CLASS_ASSERTION, expression, individual)


def inclusions(axiom: Term) -> list[tuple[Term, Term]]:
    """What the axiom says, as pairs of a lower and an upper class or property. Some say none."""
    kind, args, _ = axiom
    match kind:
        case Kind.SUB_CLASS_OF | Kind.SUB_OBJECT_PROPERTY_OF | Kind.SUB_DATA_PROPERTY_OF:
            return [(args[0], args[1])]
        case (
            Kind.EQUIVALENT_CLASSES
            | Kind.EQUIVALENT_OBJECT_PROPERTIES
            | Kind.EQUIVALENT_DATA_PROPERTIES
            | Kind.SAME_INDIVIDUAL
        ):
            first, *others = map(just, args) if kind is Kind.SAME_INDIVIDUAL else args
            return [pair for other in others for pair in ((first, other), (other, first))]
        case Kind.DISJOINT_UNION:
            return inclusions(Term(Kind.EQUIVALENT_CLASSES, (args[0], Term(Kind.OR, args[1:]))))
        case Kind.INVERSE_PROPERTIES | Kind.SYMMETRIC:
            return list(dict.fromkeys([(inverse(args[0]), args[-1]), (inverse(args[-1]), args[0])]))
        case Kind.TRANSITIVE:
            return [(Term(Kind.CHAIN, args * 2), args[0])]
        case Kind.OBJECT_DOMAIN | Kind.DATA_DOMAIN:
            return [(some(args[0]), args[1])]
        case Kind.OBJECT_RANGE:
            return [(some(inverse(args[0])), args[1])]
        case Kind.CLASS_ASSERTION:
            return [(just(args[1]), args[0])]
        case Kind.OBJECT_ASSERTION | Kind.DATA_ASSERTION:
            return [(just(args[1]), some(args[0], just(args[2])))]
        case Kind.NEGATIVE_OBJECT_ASSERTION | Kind.NEGATIVE_DATA_ASSERTION:
            return [(just(args[1]), negated(some(args[0], just(args[2]))))]
    return []

"""Axioms as inclusions between class expressions, and an inclusion as its plainest axiom."""

from collections.abc import Collection, Iterable, Iterator
from itertools import combinations, permutations
from typing import NamedTuple

from ontodebug_py.owl.terms import (
    NOTHING,
    THING,
    TOP_PROPERTIES,
    Kind,
    Term,
    inverse,
    make,
    signature,
    subterms,
)
from ontodebug_py.reasoners.goals import user_of

_SHORT_LIST = 4


class Deduction(NamedTuple):
    conclusion: Term
    premises: tuple[Term, ...]


def conjuncts(expression: Term) -> list[Term]:
    if expression.kind is Kind.AND:
        return [one for part in expression.args for one in conjuncts(part)]
    return [] if expression == THING else [expression]


def both(parts: Iterable[Term]) -> Term:
    flat = {one for part in parts for one in conjuncts(part)}
    if NOTHING in flat:
        return NOTHING
    return make(Kind.AND, *flat) if len(flat) > 1 else next(iter(flat), THING)


def either(parts: Iterable[Term]) -> Term:
    flat = {one for part in parts for one in (part.args if part.kind is Kind.OR else (part,))}
    flat.discard(NOTHING)
    if THING in flat:
        return THING
    return make(Kind.OR, *flat) if len(flat) > 1 else next(iter(flat), NOTHING)


def opposite(expression: Term) -> Term:
    if expression.kind is Kind.NOT:
        return expression.args[0]
    return {THING: NOTHING, NOTHING: THING}.get(expression) or Term(Kind.NOT, (expression,))


def some(prop: Term, filler: Term) -> Term:
    is_data = prop.kind is Kind.DATA_PROPERTY
    if filler.kind in (Kind.ONE_OF, Kind.DATA_ONE_OF) and len(filler.args) == 1:
        return Term(Kind.DATA_VALUE if is_data else Kind.VALUE, (prop, *filler.args))
    if filler == NOTHING:
        return NOTHING
    return Term(Kind.DATA_SOME if is_data else Kind.SOME, (prop, filler))


def just(individual: Term) -> Term:
    return Term(Kind.ONE_OF, (individual,))


def size(term: Term) -> int:
    return sum(1 for _ in subterms(term))


def stated(lower: Term, upper: Term) -> Term:
    """The plainest axiom which says that `lower` is included in `upper`."""
    parts = conjuncts(lower)
    if upper == NOTHING and len(parts) > 1:
        denied = [part for part in parts if part.kind is Kind.NOT]
        named = [part for part in parts if part.kind is Kind.ONE_OF and len(part.args) == 1]
        if denied:
            return stated(both(set(parts) - {denied[-1]}), denied[-1].args[0])
        if len(named) == len(parts) == 2:
            return make(Kind.DIFFERENT_INDIVIDUALS, *(part.args[0] for part in parts))
        if named:
            return stated(named[0], opposite(both(set(parts) - {named[0]})))
        if len(parts) == 2:
            return make(Kind.DISJOINT_CLASSES, *parts)
    match lower:
        case Term(Kind.ONE_OF, (individual,)):
            return _fact(individual, upper)
        case Term(Kind.SOME, (prop, filler)) if filler == THING and upper != NOTHING:
            if prop.kind is Kind.INVERSE:
                return Term(Kind.OBJECT_RANGE, (inverse(prop), upper))
            return Term(Kind.OBJECT_DOMAIN, (prop, upper))
        case Term(Kind.DATA_SOME, (prop, _)) if lower == user_of(prop) and upper != NOTHING:
            return Term(Kind.DATA_DOMAIN, (prop, upper))
    if lower == THING and upper.kind is Kind.ONLY:
        return stated(user_of(inverse(upper.args[0])), upper.args[1])
    return Term(Kind.SUB_CLASS_OF, (lower, upper))


def _fact(subject: Term, expression: Term) -> Term:
    match expression:
        case Term(Kind.VALUE, (Term(Kind.INVERSE, (prop,)), other)):
            return Term(Kind.OBJECT_ASSERTION, (prop, other, subject))
        case Term(Kind.VALUE, (prop, other)):
            return Term(Kind.OBJECT_ASSERTION, (prop, subject, other))
        case Term(Kind.DATA_VALUE, (prop, value)):
            return Term(Kind.DATA_ASSERTION, (prop, subject, value))
        case Term(Kind.ONE_OF, (other,)):
            return make(Kind.SAME_INDIVIDUAL, subject, other)
    if expression == NOTHING:
        return Term(Kind.SUB_CLASS_OF, (THING, NOTHING))
    return Term(Kind.CLASS_ASSERTION, (expression, subject))


def inclusions(axiom: Term, names: Collection[Term] = ()) -> Iterator[tuple[Term, Term]]:
    """What the axiom says about classes. Of a long list, only members with one of `names` count."""
    kind, args, _ = axiom
    members = [
        just(one) if kind in (Kind.SAME_INDIVIDUAL, Kind.DIFFERENT_INDIVIDUALS) else one
        for one in args[kind is Kind.DISJOINT_UNION :]
        if len(args) <= _SHORT_LIST or any(name in names for name in signature([one]))
    ]
    match kind:
        case Kind.SUB_CLASS_OF:
            yield args[0], args[1]
        case Kind.EQUIVALENT_CLASSES | Kind.SAME_INDIVIDUAL:
            yield from permutations(members, 2)
        case Kind.DISJOINT_CLASSES | Kind.DIFFERENT_INDIVIDUALS | Kind.DISJOINT_UNION:
            if kind is Kind.DISJOINT_UNION:
                yield from permutations((args[0], either(args[1:])))
            yield from ((both(pair), NOTHING) for pair in combinations(members, 2))
        case Kind.OBJECT_DOMAIN | Kind.DATA_DOMAIN:
            yield user_of(args[0]), args[1]
        case Kind.OBJECT_RANGE:
            yield user_of(inverse(args[0])), args[1]
        case Kind.DATA_RANGE:
            yield THING, Term(Kind.DATA_ONLY, args)
        case Kind.CLASS_ASSERTION:
            yield just(args[1]), args[0]
        case Kind.OBJECT_ASSERTION | Kind.NEGATIVE_OBJECT_ASSERTION:
            prop, subject, value = args
            for link, start, end in ((prop, subject, value), (inverse(prop), value, subject)):
                has = Term(Kind.VALUE, (link, end))
                yield just(start), has if kind is Kind.OBJECT_ASSERTION else opposite(has)
        case Kind.DATA_ASSERTION | Kind.NEGATIVE_DATA_ASSERTION:
            has = Term(Kind.DATA_VALUE, args[::2])
            yield just(args[1]), has if kind is Kind.DATA_ASSERTION else opposite(has)


def is_sayable(statement: Term, names: Collection[Term]) -> bool:
    """Whether it has only these names, and nothing that a reasoner may refuse or get wrong."""
    is_fact = statement.kind in (Kind.CLASS_ASSERTION, Kind.OBJECT_ASSERTION, Kind.DATA_ASSERTION)
    inner = (part for arg in statement.args if arg.args or not is_fact for part in subterms(arg))
    return not any(part.kind is Kind.ANONYMOUS_INDIVIDUAL for part in inner) and all(
        name in (THING, NOTHING)
        or name.kind is Kind.DATATYPE
        or (name in names and name not in TOP_PROPERTIES)
        for name in signature([statement])
    )

"""Every reasoning task as goals to refute.

A goal is a class expression, refuted when it can have no member. `THING` is refuted by
inconsistency. A statement follows when all its counterexamples are refuted. The few axioms that
have no counterexample in OWL are their own goal, refuted when they follow.

An anonymous individual in a goal is one fixed thing without a name: rules and keys do not bind it.
"""

from collections.abc import Iterable, Iterator
from itertools import chain, combinations, pairwise, permutations

from ontodebug_py.owl.terms import (
    ANY_LITERAL,
    CARDINALITY_KINDS,
    THING,
    Kind,
    Term,
    inverse,
    make,
    owl_class,
)

_FRESH = owl_class("urn:ontodebug:fresh")
_SOMEONE = Term(Kind.ANONYMOUS_INDIVIDUAL, (), "urn:ontodebug:someone")
_ANY_VALUE = Term(Kind.DATA_PROPERTY, (), "urn:ontodebug:value")
_CLASS_EXPRESSIONS = CARDINALITY_KINDS | {
    Kind.CLASS,
    Kind.AND,
    Kind.OR,
    Kind.NOT,
    Kind.ONE_OF,
    Kind.SOME,
    Kind.ONLY,
    Kind.VALUE,
    Kind.SELF,
    Kind.DATA_SOME,
    Kind.DATA_ONLY,
    Kind.DATA_VALUE,
}


def is_class_expression(term: Term) -> bool:
    return term.kind in _CLASS_EXPRESSIONS


def user_of(prop: Term) -> Term:
    """The goal that is refuted when a property can never be used."""
    if prop.kind is Kind.DATA_PROPERTY:
        return Term(Kind.DATA_SOME, (prop, ANY_LITERAL))
    return Term(Kind.SOME, (prop, THING))


def follows_only_from_itself(statement: Term) -> bool:
    """No reasoner decides whether a rule follows."""
    return statement.kind is Kind.RULE


def _not(expression: Term) -> Term:
    return Term(Kind.NOT, (expression,))


def _both(first: Term, second: Term) -> Term:
    return first if first == second else make(Kind.AND, first, second)


def _just(individual: Term) -> Term:
    return Term(Kind.ONE_OF, (individual,))


def _escapes(path: tuple[Term, ...], upper: Term) -> Term:
    """Reaches something along the path that it does not reach by `upper`."""
    reached = _FRESH
    for prop in reversed(path):
        reached = Term(Kind.SOME, (prop, reached))
    return _both(reached, _not(Term(Kind.SOME, (upper, _FRESH))))


def _ring(members: tuple[Term, ...]) -> list[tuple[Term, Term]]:
    return list(pairwise((*members, members[0])))


def counterexamples(axiom: Term) -> list[Term]:
    """Goals that are all refuted exactly when the axiom follows."""
    return list(each_counterexample(axiom))


def each_counterexample(axiom: Term) -> Iterator[Term]:
    """The same, at least one, made one by one: 5,000 disjoint classes have 12 million."""
    return iter(_about_classes(axiom) or _about_properties(axiom) or _about_individuals(axiom))


def _pairs(members: Iterable[Term]) -> Iterator[Term]:
    return (_both(*pair) for pair in combinations(members, 2))


def _about_classes(axiom: Term) -> Iterable[Term]:
    match axiom:
        case Term(Kind.SUB_CLASS_OF, (lower, upper)):
            return [_both(lower, _not(upper))]
        case Term(Kind.EQUIVALENT_CLASSES, classes):
            return [_both(lower, _not(upper)) for lower, upper in _ring(classes)]
        case Term(Kind.DISJOINT_CLASSES, classes):
            return _pairs(classes)
        case Term(Kind.DISJOINT_UNION, args):
            whole = Term(Kind.EQUIVALENT_CLASSES, (args[0], Term(Kind.OR, args[1:])))
            return chain(counterexamples(whole), _pairs(args[1:]))
        case Term(Kind.OBJECT_DOMAIN | Kind.DATA_DOMAIN, (prop, domain)):
            return [_both(user_of(prop), _not(domain))]
        case Term(Kind.OBJECT_RANGE, (prop, values)):
            return [Term(Kind.SOME, (prop, _not(values)))]
        case Term(Kind.DATA_RANGE, (prop, values)):
            return [Term(Kind.DATA_SOME, (prop, Term(Kind.DATA_NOT, (values,))))]
        case Term(Kind.DATA_FUNCTIONAL, (prop,)):
            return [Term(Kind.DATA_MIN, (prop, ANY_LITERAL), "2")]
        case Term(Kind.DATATYPE_DEFINITION, ranges):
            gaps = (
                make(Kind.DATA_AND, a, Term(Kind.DATA_NOT, (b,))) for a, b in permutations(ranges)
            )
            return [Term(Kind.DATA_SOME, (_ANY_VALUE, values)) for values in gaps]
    return []


def _about_properties(axiom: Term) -> Iterable[Term]:
    # On a non-simple property, a goal may demand a loop, but neither deny one nor count.
    match axiom:
        case Term(Kind.SUB_OBJECT_PROPERTY_OF, (lower, upper)):
            return [_escapes(lower.args if lower.kind is Kind.CHAIN else (lower,), upper)]
        case Term(Kind.EQUIVALENT_OBJECT_PROPERTIES, props):
            return [_escapes((lower,), upper) for lower, upper in _ring(props)]
        case Term(Kind.INVERSE_PROPERTIES, (first, second)):
            return [_escapes((first,), inverse(second)), _escapes((second,), inverse(first))]
        case Term(Kind.TRANSITIVE, (prop,)):
            return [_escapes((prop, prop), prop)]
        case Term(Kind.SYMMETRIC, (prop,)):
            return [_escapes((prop,), inverse(prop))]
        case Term(Kind.REFLEXIVE, (prop,)):
            return [_escapes((), prop)]
        case Term(Kind.FUNCTIONAL, (prop,)):
            return [_both(Term(Kind.SOME, (prop, _FRESH)), Term(Kind.SOME, (prop, _not(_FRESH))))]
        case Term(Kind.INVERSE_FUNCTIONAL, (prop,)):
            return _about_properties(Term(Kind.FUNCTIONAL, (inverse(prop),)))
        case Term(Kind.IRREFLEXIVE, (prop,)):
            return [Term(Kind.SELF, (prop,))]
        case Term(Kind.ASYMMETRIC, (prop,)):
            return _about_properties(Term(Kind.DISJOINT_OBJECT_PROPERTIES, (prop, inverse(prop))))
        case Term(Kind.DISJOINT_OBJECT_PROPERTIES, props):
            return _pairs(Term(Kind.VALUE, (prop, _SOMEONE)) for prop in props)
    return []


def _about_individuals(axiom: Term) -> Iterable[Term]:
    match axiom:
        case Term(Kind.CLASS_ASSERTION, (expression, individual)):
            return [_both(_just(individual), _not(expression))]
        case Term(Kind.OBJECT_ASSERTION, (prop, subject, value)):
            return [_both(_just(subject), _not(Term(Kind.VALUE, (prop, value))))]
        case Term(Kind.DATA_ASSERTION, (prop, subject, value)):
            return [_both(_just(subject), _not(Term(Kind.DATA_VALUE, (prop, value))))]
        case Term(Kind.NEGATIVE_OBJECT_ASSERTION, (prop, subject, value)):
            return [_both(_just(subject), Term(Kind.VALUE, (prop, value)))]
        case Term(Kind.NEGATIVE_DATA_ASSERTION, (prop, subject, value)):
            return [_both(_just(subject), Term(Kind.DATA_VALUE, (prop, value)))]
        case Term(Kind.SAME_INDIVIDUAL, members):
            return [_both(_just(one), _not(_just(other))) for one, other in pairwise(members)]
        case Term(Kind.DIFFERENT_INDIVIDUALS, members):
            return _pairs(map(_just, members))
    return [axiom]

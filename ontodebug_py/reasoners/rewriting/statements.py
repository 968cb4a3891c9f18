"""Counterexamples to the statements that no class expression of OWL can deny: keys, and
inclusions and disjointness of data properties. They speak of one value twice."""

from itertools import combinations, pairwise

from ontodebug_py.owl.terms import NOTHING, TOP_PROPERTIES, Kind, Term
from ontodebug_py.reasoners.goals import counterexamples, is_class_expression
from ontodebug_py.reasoners.rewriting.query import Query, RefusedError, both, just

# `Term(Kind.OR, (expression,), FOR_SOME_VALUE)` holds if the expression does with some data value
# in the place of `THE_VALUE`. It is spelt out when the values have become integers.
FOR_SOME_VALUE = "for some value"
THE_VALUE = Term(Kind.VARIABLE, (), "urn:ontodebug:value")


def denials(goal: Term, query: Query) -> list[Term]:
    """Class expressions that are all refuted exactly when the goal is."""
    if is_class_expression(goal):
        return [goal]
    match goal:
        case Term(Kind.SUB_DATA_PROPERTY_OF, (lower, upper)):
            outside = _for_some_value(_has(lower), Term(Kind.NOT, (_has(upper),)))
            return [NOTHING if upper in TOP_PROPERTIES else outside]
        case Term(Kind.EQUIVALENT_DATA_PROPERTIES, props):
            ring = (Term(Kind.SUB_DATA_PROPERTY_OF, two) for two in pairwise((*props, props[0])))
            return [found for inclusion in ring for found in denials(inclusion, query)]
        case Term(Kind.DISJOINT_DATA_PROPERTIES, props):
            return [_for_some_value(*map(_has, pair)) for pair in combinations(props, 2)]
        case Term(Kind.HAS_KEY, (keyed, *props)):
            return [_twins(keyed, props, query)]
        case Term(Kind.RULE):
            raise RefusedError("No reasoner decides whether a rule follows.")
    return counterexamples(goal)


def _has(prop: Term) -> Term:
    return Term(Kind.DATA_VALUE, (prop, THE_VALUE))


def _for_some_value(*parts: Term) -> Term:
    return Term(Kind.OR, (both(parts),), FOR_SOME_VALUE)


def _twins(keyed: Term, props: list[Term], query: Query) -> Term:
    """Two individuals that share the key. They have names, as a key speaks of no others."""
    one, other = (just(query.fresh(Kind.NAMED_INDIVIDUAL, ("twin", n))) for n in range(2))

    def of_other(*parts: Term) -> Term:
        return Term(Kind.SOME, (query.fresh(Kind.OBJECT_PROPERTY, "twin"), both((other, *parts))))

    alike, values = [keyed], []
    for prop in props:
        if prop.kind is Kind.DATA_PROPERTY:
            values.append(_for_some_value(_has(prop), of_other(_has(prop))))
        else:
            alike.append(Term(Kind.VALUE, (prop, query.fresh(Kind.NAMED_INDIVIDUAL, prop))))
    return both((one, Term(Kind.NOT, (other,)), *alike, of_other(*alike), *values))

"""Whether a value lies in a data range: yes, no, or None where an unknown datatype would decide."""

from collections.abc import Callable, Iterable
from functools import lru_cache

from ontodebug_py.owl.datatypes.facets import facet_test
from ontodebug_py.owl.datatypes.literals import SPACES, is_of_type, is_supported, value_of
from ontodebug_py.owl.datatypes.values import Value
from ontodebug_py.owl.terms import ANY_LITERAL, Kind, Term

# The flag says whether enumerations count. Without them, a value stands for its whole region.
Membership = Callable[[Value, bool], bool | None]


@lru_cache(maxsize=2**14)
def membership(data_range: Term) -> Membership:
    match data_range:
        case Term(Kind.DATATYPE, _, iri) if iri in SPACES:
            return lambda value, _: is_of_type(value, iri)
        case Term(Kind.DATATYPE_RESTRICTION, (datatype, *facets)) if datatype.text in SPACES:
            tests, iri = [facet_test(datatype, facet) for facet in facets], datatype.text
            return lambda value, _: (
                is_of_type(value, iri) and every(test(value) if test else None for test in tests)
            )
        case Term(Kind.DATA_ONE_OF, members):
            values = set(map(value_of, members))
            otherwise = None if None in values else False
            return lambda value, listed: (listed and value in values) or otherwise
        case Term(Kind.DATA_NOT, (inner,)):
            opposite = membership(inner)
            return lambda value, listed: negated(opposite(value, listed))
        case Term(Kind.DATA_AND | Kind.DATA_OR as kind, operands):
            parts, joined = (
                list(map(membership, operands)),
                every if kind is Kind.DATA_AND else some,
            )
            return lambda value, listed: joined(part(value, listed) for part in parts)
    return lambda *_: data_range == ANY_LITERAL or None


def is_known(data_range: Term) -> bool:
    """Whether it is known of every value if it lies in the range."""
    match data_range:
        case Term(Kind.DATATYPE):
            return is_supported(data_range)
        case Term(Kind.DATATYPE_RESTRICTION, (datatype, *facets)):
            return all(facet_test(datatype, facet) for facet in facets)
        case Term(Kind.LITERAL):
            return value_of(data_range) is not None
    return bool(data_range.args) and all(map(is_known, data_range.args))


def negated(answer: bool | None) -> bool | None:
    return None if answer is None else not answer


def every(answers: Iterable[bool | None]) -> bool | None:
    found: bool | None = True
    for answer in answers:
        if answer is False:
            return False
        found = found and answer
    return found


def some(answers: Iterable[bool | None]) -> bool | None:
    return negated(every(map(negated, answers)))

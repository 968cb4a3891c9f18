"""Reasoning about data ranges. It is exact, but for unknown datatypes, which could hold any values.

Datatypes that an axiom defines are unknown here, so callers put their definitions in their place.

>>> from ontodebug_py.owl.terms import XSD, literal
>>> byte, string = (Term(Kind.DATATYPE, (), XSD + name) for name in ("byte", "string"))
>>> contains(byte, literal("2.0", XSD + "decimal")), are_disjoint(byte, string)
(True, True)
>>> has_fewer([byte], 256), has_fewer([byte], 257)
(False, True)
"""

import contextlib
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import islice, takewhile

from ontodebug_py.owl.datatypes.cells import cells
from ontodebug_py.owl.datatypes.literals import Flaw, flaw_of, literal_of, value_of
from ontodebug_py.owl.datatypes.membership import every, membership, negated, some
from ontodebug_py.owl.datatypes.values import TooComplexError, Value
from ontodebug_py.owl.terms import ANY_LITERAL, Kind, Term

__all__ = [
    "Value",
    "are_disjoint",
    "contains",
    "has_fewer",
    "is_empty",
    "value_of",
    "witness",
    "witnesses",
]


@lru_cache(maxsize=2**16)
def contains(data_range: Term, literal: Term) -> bool | None:
    """Whether the literal's value is in the data range, or None when that cannot be known."""
    if value := value_of(literal):
        return membership(data_range)(value, True)
    match data_range:
        case Term(Kind.DATA_NOT, (inner,)):
            return negated(contains(inner, literal))
        case Term(Kind.DATA_AND | Kind.DATA_OR as kind, operands):
            joined = every if kind is Kind.DATA_AND else some
            return joined(contains(operand, literal) for operand in operands)
        case Term(Kind.DATA_ONE_OF, members):
            return literal in members or None
    is_own_type = data_range == literal.args[0] and flaw_of(literal) is Flaw.UNKNOWN
    return is_own_type or data_range == ANY_LITERAL or None


def are_disjoint(a: Term, b: Term) -> bool:
    """True only when the two data ranges surely share no value."""
    return has_fewer((a, b), 1)


def is_empty(ranges: Iterable[Term]) -> bool:
    """True only when surely no value lies in all the ranges."""
    return has_fewer(ranges, 1)


def has_fewer(ranges: Iterable[Term], count: int) -> bool:
    """True only when surely fewer than `count` values lie in all the ranges."""
    return count > 0 and _has_fewer(frozenset(ranges), count)


def witnesses(ranges: Iterable[Term], count: int) -> list[Term]:
    """Up to `count` literals with distinct values that are surely in all the ranges.

    Fewer do not prove that there are no more: some values have no literal.
    """
    return list(_witnesses(frozenset(ranges), count)) if count > 0 else []


def witness(ranges: Iterable[Term]) -> Term | None:
    return next(iter(witnesses(ranges, 1)), None)


@lru_cache(maxsize=2**14)
def _has_fewer(ranges: frozenset[Term], count: int) -> bool:
    conjuncts = sorted(set(_conjuncts(ranges)))
    if any(part.kind is Kind.DATA_NOT and part.args[0] in conjuncts for part in conjuncts):
        return True
    for listing in (part.args for part in conjuncts if part.kind is Kind.DATA_ONE_OF):
        possible = (m for m in listing if all(contains(r, m) is not False for r in conjuncts))
        if len({value_of(member) or member for member in possible}) < count:
            return True
    found: float = 0
    try:
        for cell in cells(conjuncts, count, shared=True):
            found += 0 if False in cell.inside else cell.size
            if found >= count:
                return False
    except TooComplexError:
        return False
    return True


@lru_cache(maxsize=2**12)
def _witnesses(ranges: frozenset[Term], count: int) -> tuple[Term, ...]:
    return tuple(islice(_members(sorted(set(_conjuncts(ranges)))), count))


def _members(ranges: list[Term]) -> Iterator[Term]:
    with contextlib.suppress(TooComplexError):
        for cell in cells(ranges, 1, shared=True):
            for part in cell.regions if all(cell.inside) else ():
                values = (value for value in part.values() if value not in cell.taken_out)
                yield from filter(None, takewhile(bool, map(literal_of, values)))


def _conjuncts(ranges: Iterable[Term]) -> Iterator[Term]:
    for data_range in ranges:
        if data_range.kind is Kind.DATA_AND:
            yield from _conjuncts(data_range.args)
        else:
            yield data_range

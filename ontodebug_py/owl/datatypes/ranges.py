"""Reasoning about data ranges. Every answer is sure; where none is, the answer is "unknown".

A datatype outside the OWL 2 map, or one that an axiom defines, could hold any values.

>>> integer, string = (Term(Kind.DATATYPE, (), XSD + name) for name in ("integer", "string"))
>>> contains(integer, literal("2.0", XSD + "decimal")), are_disjoint(integer, string)
(True, True)
"""

import math
from collections.abc import Collection, Iterable, Iterator
from fractions import Fraction
from itertools import pairwise

from ontodebug_py.owl.datatypes.facets import BOUNDS, LENGTHS, admits, is_usable
from ontodebug_py.owl.datatypes.literals import (
    INTEGER_BOUNDS,
    SPACES,
    STRING_FORMS,
    Space,
    Value,
    is_decimal,
    is_malformed,
    is_supported,
    value_of,
)
from ontodebug_py.owl.terms import ANY_LITERAL, OWL, XSD, Kind, Term, literal, subterms

__all__ = [
    "Value",
    "are_disjoint",
    "contains",
    "is_empty",
    "is_malformed",
    "is_supported",
    "value_of",
    "witness",
]

_MOST_BRANCHES = 256
_LONGEST_WITNESS = 1000
_BOOLEANS = (literal("true", XSD + "boolean"), literal("false", XSD + "boolean"))
_SAMPLES = (
    *(literal(number, XSD + "integer") for number in ("0", "1", "-1")),
    *(literal(text, XSD + "string") for text in ("en", "")),
    *_BOOLEANS,
    literal("0.5", XSD + "decimal"),
    literal("1.0", XSD + "float"),
    literal("1.0", XSD + "double"),
    literal("a", language="en"),
    literal("00", XSD + "hexBinary"),
    literal("urn:a", XSD + "anyURI"),
    literal("2000-01-01T00:00:00Z", XSD + "dateTime"),
)


def contains(data_range: Term, literal: Term) -> bool | None:
    """Whether the literal's value is in the data range, or None when that is not surely known."""
    if data_range == ANY_LITERAL:
        return True
    value = value_of(literal)
    return None if value is None else _holds(data_range, value)


def are_disjoint(a: Term, b: Term) -> bool:
    """True only when the two data ranges surely share no value."""
    return is_empty((a, b))


def is_empty(ranges: Collection[Term]) -> bool:
    """True only when surely no value lies in all the ranges."""
    pending, budget = [list(ranges)], _MOST_BRANCHES
    while pending and budget:
        budget -= 1
        conjuncts = list(_conjuncts(pending.pop()))
        if _clash(conjuncts):
            continue
        union = next((part for part in conjuncts if part.kind is Kind.DATA_OR), None)
        if union is None:
            return False
        conjuncts.remove(union)
        pending.extend([*conjuncts, branch] for branch in union.args)
    return not pending


def witness(ranges: Collection[Term]) -> Term | None:
    """A literal that is surely in all the ranges. None does not mean that there is none."""
    for candidate in _candidates(sorted(ranges)):
        if value_of(candidate) and all(contains(each, candidate) for each in ranges):
            return candidate
    return None


def _holds(data_range: Term, value: Value) -> bool | None:
    match data_range:
        case Term(Kind.DATATYPE, _, iri):
            return True if data_range == ANY_LITERAL else _in_datatype(iri, value)
        case Term(Kind.DATA_NOT, (inner,)):
            return _negated(_holds(inner, value))
        case Term(Kind.DATA_AND, operands):
            return _all(_holds(operand, value) for operand in operands)
        case Term(Kind.DATA_OR, operands):
            return _negated(_all(_negated(_holds(operand, value)) for operand in operands))
        case Term(Kind.DATA_ONE_OF, members):
            values = set(map(value_of, members))
            return value in values or (None if None in values else False)
        case Term(Kind.DATATYPE_RESTRICTION, (datatype, *facets)) if _is_known(data_range):
            return _holds(datatype, value) and _all(admits(facet, value) for facet in facets)
    return None


def _negated(answer: bool | None) -> bool | None:
    return None if answer is None else not answer


def _all(answers: Iterable[bool | None]) -> bool | None:
    seen = set(answers)
    return False if False in seen else None if None in seen else True


def _in_datatype(iri: str, value: Value) -> bool | None:
    if iri not in SPACES:
        return None
    if SPACES[iri] is not value.space:
        # HermiT wrongly finds every literal in xsd:float and xsd:double, and it has the last word.
        return None if SPACES[iri] in (Space.FLOAT, Space.DOUBLE) else False
    if iri in INTEGER_BOUNDS:
        low, high = INTEGER_BOUNDS[iri]
        return value.number % 1 == 0 and low <= value.number <= high
    if iri == XSD + "decimal":
        return is_decimal(value)
    if iri in STRING_FORMS:
        if value.tag or iri == XSD + "string":
            return not value.tag
        # Editions of XML differ on which other characters a name may have.
        return bool(STRING_FORMS[iri].fullmatch(value.text)) if value.text.isascii() else None
    return bool(value.tag) if iri == XSD + "dateTimeStamp" else True


def _is_known(data_range: Term) -> bool:
    """Whether this is a datatype of the map, bare or with facets that HermiT handles."""
    if data_range.kind is Kind.DATATYPE_RESTRICTION:
        datatype, *facets = data_range.args
        return datatype.text in SPACES and all(is_usable(datatype, facet) for facet in facets)
    return data_range.kind is Kind.DATATYPE and data_range.text in SPACES


def _conjuncts(ranges: Iterable[Term]) -> Iterator[Term]:
    for data_range in ranges:
        if data_range.kind is Kind.DATA_AND:
            yield from _conjuncts(data_range.args)
        else:
            yield data_range


def _clash(conjuncts: list[Term]) -> bool:
    """Whether the conjuncts surely share no value, seen without splitting a union."""
    excluded = {part.args[0] for part in conjuncts if part.kind is Kind.DATA_NOT}
    if ANY_LITERAL in excluded or not excluded.isdisjoint(conjuncts):
        return True
    known = [part for part in conjuncts if _is_known(part)]
    datatypes = {(part.args[0] if part.args else part).text for part in known}
    spaces = {SPACES[datatype] for datatype in datatypes}
    if len(spaces) > 1:
        return True
    listings = [part.args for part in conjuncts if part.kind is Kind.DATA_ONE_OF]
    for members in [_BOOLEANS] if Space.BOOLEAN in spaces else listings:
        if all(any(contains(part, member) is False for part in conjuncts) for member in members):
            return True
    facets = [facet for part in known for facet in part.args[1:]]
    return Space.TIME not in spaces and _limits_clash(datatypes, facets)


def _limits_clash(datatypes: set[str], facets: list[Term]) -> bool:
    """Whether some lower limit on a number or a length lies above an upper one."""
    integers = [INTEGER_BOUNDS[datatype] for datatype in datatypes if datatype in INTEGER_BOUNDS]
    lows: list[tuple[Fraction | float, bool]] = [(low, False) for low, _ in integers]
    highs: list[tuple[Fraction | float, bool]] = [(high, False) for _, high in integers]
    for facet in facets:
        test, limit = BOUNDS.get(facet.text) or LENGTHS.get(facet.text), value_of(facet.args[0])
        if test is None or limit is None or limit.tag == "NaN":
            continue
        at, strict = limit.number, not test(0, 0)
        if not test(-1, 0):
            lows.append(
                (math.floor(at) + (strict or at % 1 > 0), False) if integers else (at, strict)
            )
        if not test(1, 0):
            highs.append((at, strict))
    return any(
        low > high or (low == high and (open_below or open_above))
        for low, open_below in lows
        for high, open_above in highs
    )


def _candidates(ranges: list[Term]) -> Iterator[Term]:
    """Literals worth trying: samples, those that are mentioned, and the neighbours of limits."""
    yield from _SAMPLES
    mentioned = [part for each in ranges for part in subterms(each) if part.kind is Kind.LITERAL]
    yield from mentioned
    values = {value for part in mentioned if (value := value_of(part))}
    for space in (Space.REAL, Space.FLOAT, Space.DOUBLE):
        numbers = {v.number for v in values if v.space is space and abs(v.number) != math.inf}
        limits = sorted(Fraction(number) for number in numbers)
        near = [Fraction(math.floor(limit) + step) for limit in limits for step in (-1, 0, 1)]
        for number in near + [(low + high) / 2 for low, high in pairwise(limits)]:
            yield from _spellings(number, space)


def _spellings(number: Fraction, space: Space) -> Iterator[Term]:
    if space is not Space.REAL:
        yield literal(repr(float(number)), XSD + ("float" if space is Space.FLOAT else "double"))
    elif number.denominator > 1:
        yield literal(str(number), OWL + "rational")
    else:
        yield literal(str(number), XSD + "integer")
        if 0 <= number <= _LONGEST_WITNESS:  # The limit may be on a length.
            yield literal("a" * int(number), XSD + "string")

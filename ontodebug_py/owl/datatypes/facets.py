"""The facets that narrow a datatype: which ones fit it, and what they let through."""

import re
from collections.abc import Callable

from ontodebug_py.owl.datatypes.durations import duration_order
from ontodebug_py.owl.datatypes.literals import SPACES, value_of
from ontodebug_py.owl.datatypes.patterns import Pattern, pattern_of
from ontodebug_py.owl.datatypes.times import FORMS, time_order
from ontodebug_py.owl.datatypes.values import NAN, Space, Value
from ontodebug_py.owl.terms import RDF, XSD, Term

# With each facet, the results of `order` that pass it.
BOUNDS = {
    XSD + "minInclusive": (0, 1),
    XSD + "minExclusive": (1,),
    XSD + "maxInclusive": (-1, 0),
    XSD + "maxExclusive": (-1,),
}
LENGTHS = {XSD + "length": (0,), XSD + "minLength": (0, 1), XSD + "maxLength": (-1, 0)}
PATTERN = XSD + "pattern"
LANGUAGE_RANGE = RDF + "langRange"
ORDERED_SPACES = frozenset({Space.REAL, Space.FLOAT, Space.DOUBLE, Space.DURATION, *FORMS})

_MEASURED_SPACES = frozenset({Space.TEXT, Space.URI, Space.HEX, Space.BASE64})
_EXTENDED_RANGE = re.compile(r"(?:[a-z]{1,8}|\*)(?:-(?:[a-z0-9]{1,8}|\*))*")


def order(one: Value, other: Value) -> int | None:
    """-1, 0 or 1 for two values of one space, or None if they cannot be compared."""
    if one.space in FORMS:
        return time_order(one, other)
    if one.space is Space.DURATION:
        return duration_order(one, other)
    if one.tag == NAN or other.tag == NAN:
        return None
    return (one.number > other.number) - (one.number < other.number)


def is_usable(datatype: Term, facet: Term) -> bool:
    return facet_test(datatype, facet) is not None


def facet_test(datatype: Term, facet: Term) -> Callable[[Value], bool] | None:
    """Tells which values of the datatype pass. None if the facet has no meaning on it."""
    space, limit = SPACES.get(datatype.text), value_of(facet.args[0])
    if limit is None:
        return None
    if facet.text in BOUNDS and space in ORDERED_SPACES and limit.space is space:
        return lambda value: order(value, limit) in BOUNDS[facet.text]
    if facet.text in LENGTHS and space in _MEASURED_SPACES and limit.space is Space.REAL:
        if limit.number % 1 or limit.number < 0:
            return None
        return lambda value: order(value, limit) in LENGTHS[facet.text]
    if space in (Space.TEXT, Space.URI) and (pattern := facet_pattern(facet)):
        if facet.text == PATTERN:
            return lambda value: pattern.matches(value.text)
        if space is Space.TEXT:
            return lambda value: pattern.matches(value.tag)
    return None


def facet_pattern(facet: Term) -> Pattern | None:
    """What a pattern asks of a text, or a language range of a tag (RFC 4647, 3.3.2)."""
    argument = value_of(facet.args[0])
    if argument is None or argument.space is not Space.TEXT or argument.tag:
        return None
    if facet.text == PATTERN:
        return pattern_of(argument.text)
    if facet.text != LANGUAGE_RANGE or not _EXTENDED_RANGE.fullmatch(argument.text.lower()):
        return None
    first, *others = argument.text.lower().split("-")
    later = "".join(f"(-[^-][^-]+)*-{subtag}" for subtag in others if subtag != "*")
    return pattern_of(f"{first.replace('*', '[^-]+')}{later}(-.*)?")

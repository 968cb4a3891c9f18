"""The facets that narrow a datatype: which ones HermiT handles, and what they let through."""

import math
import operator
import re
from collections.abc import Callable
from typing import Any

from ontodebug_py.owl.datatypes.literals import (
    SPACES,
    Flaw,
    Space,
    Value,
    flaw_of,
    is_decimal,
    value_of,
)
from ontodebug_py.owl.terms import RDF, XSD, Term

BOUNDS: dict[str, Callable[[Any, Any], bool]] = {
    XSD + "minInclusive": operator.ge,
    XSD + "minExclusive": operator.gt,
    XSD + "maxInclusive": operator.le,
    XSD + "maxExclusive": operator.lt,
}
LENGTHS: dict[str, Callable[[Any, Any], bool]] = {
    XSD + "length": operator.eq,
    XSD + "minLength": operator.ge,
    XSD + "maxLength": operator.le,
}
ORDERED_SPACES = frozenset({Space.REAL, Space.FLOAT, Space.DOUBLE, Space.TIME})

_PATTERN = XSD + "pattern"
_LANGUAGE_RANGE = RDF + "langRange"
_MEASURED_SPACES = frozenset({Space.TEXT, Space.URI, Space.HEX, Space.BASE64})
_PAST_INFINITY = ((XSD + "minExclusive", math.inf), (XSD + "maxExclusive", -math.inf))
_LONGEST = 2**31 - 2

# HermiT hands patterns to a library with another dialect: there \d is the letter d, and & @ # ~ < "
# are operators. These tokens mean the same in both.
_ESCAPE = r"\\[^A-Za-z0-9]"
_PATTERN_TOKEN = re.compile(
    rf"""(?P<atom>{_ESCAPE}|\[(?:{_ESCAPE}|[^\\\[\]])+\]|[^\\\[\]&@#~<"(){{}}|?*+])"""
    r"|(?P<repeat>[?*+]|\{[0-9]{1,4}(?:,[0-9]{0,4})?\})|[()|]"
)


def is_usable(datatype: Term, facet: Term) -> bool:
    """Whether HermiT accepts this facet on this datatype, and reads it as OWL 2 does."""
    space, (argument,) = SPACES.get(datatype.text), facet.args
    if facet.text in BOUNDS:
        readable = flaw_of(argument) not in (Flaw.MALFORMED, Flaw.BEYOND_HERMIT)
        fits = space in ORDERED_SPACES and SPACES.get(argument.args[0].text) is space
        return readable and fits and not _trips_hermit(facet.text, value_of(argument))
    value = value_of(argument)
    if value is None:
        return False
    if facet.text in LENGTHS:
        whole = value.space is Space.REAL and value.number % 1 == 0
        return space in _MEASURED_SPACES and whole and 0 <= value.number <= _LONGEST
    if value.space is not Space.TEXT or value.tag:
        return False
    if facet.text == _PATTERN:
        return space in (Space.TEXT, Space.URI) and _is_portable(value.text)
    return facet.text == _LANGUAGE_RANGE and space is Space.TEXT


def admits(facet: Term, value: Value) -> bool | None:
    """Whether a usable facet lets through a value of its datatype. None when not surely known."""
    limit = value_of(facet.args[0])
    if limit is None:
        return None
    if facet.text in BOUNDS:
        passes = BOUNDS[facet.text](value.number, limit.number)
        return passes if _have_sure_order(value, limit) else None
    # HermiT counts UTF-16 units, where XML Schema counts characters.
    if facet.text in LENGTHS and max(value.text, default="") <= "\uffff":
        length = len(value.text) // (2 if value.space is Space.HEX else 1)
        return LENGTHS[facet.text](length, limit.number)
    return None


def _trips_hermit(facet: str, limit: Value | None) -> bool:
    """HermiT crashes on a limit such as 1/3, and finds INF to be above INF."""
    if limit is None:
        return False
    if limit.space is Space.REAL:
        return not is_decimal(limit)
    return (facet, limit.number) in _PAST_INFINITY


def _have_sure_order(value: Value, limit: Value) -> bool:
    if value.space is Space.TIME:
        return bool(value.tag) and bool(limit.tag)
    return "NaN" not in (value.tag, limit.tag)


def _is_portable(pattern: str) -> bool:
    shape, position = "", 0
    while token := _PATTERN_TOKEN.match(pattern, position):
        shape += "a" if token["atom"] else "*" if token["repeat"] else token[0]
        position = token.end()
    depth = 0
    for symbol in shape:
        depth += (symbol == "(") - (symbol == ")")
        if depth < 0:
            return False
    empty_operand = re.search(r"(?:^|[(|])[|*]|\|(?:\)|$)", shape)
    return position == len(pattern) and depth == 0 and not empty_operand

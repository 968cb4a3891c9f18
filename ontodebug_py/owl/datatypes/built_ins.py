"""The built-ins of SWRL: comparisons, arithmetic, and most of those for strings.

Numbers of different types are compared by what they spell, so 0.1 equals "0.1"^^xsd:float. An atom
whose arguments are of the wrong type does not hold.

>>> two, three = (literal(text, XSD + "int") for text in "23")
>>> evaluate(SWRLB + "add", [None, two, three])[0].text, evaluate(SWRLB + "equal", [two, three])
('5', False)
"""

import decimal
import math
import operator
import re
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any, Literal, NamedTuple

from ontodebug_py.owl.datatypes.facets import ORDERED_SPACES, order
from ontodebug_py.owl.datatypes.literals import literal_of, value_of
from ontodebug_py.owl.datatypes.numbers import floating, shortest_text
from ontodebug_py.owl.datatypes.patterns import pattern_of
from ontodebug_py.owl.datatypes.values import NAN, Number, Space, Value, exact, is_decimal
from ontodebug_py.owl.terms import ANY_LITERAL, OWL, XSD, Kind, Term, literal, make

SWRLB = "http://www.w3.org/2003/11/swrlb#"

_NUMBERS = (Space.REAL, Space.FLOAT, Space.DOUBLE)  # A result has the last of its operands' spaces.
_QUOTIENTS = decimal.Context(prec=34)
_LARGEST_BITS = 3_000
_LONGEST_TEXT = 100_000
_COMPARISONS: dict[str, tuple[int | None, ...]] = {
    SWRLB + "equal": (0,),
    SWRLB + "notEqual": (-1, 1, None),
    SWRLB + "lessThan": (-1,),
    SWRLB + "lessThanOrEqual": (-1, 0),
    SWRLB + "greaterThan": (1,),
    SWRLB + "greaterThanOrEqual": (0, 1),
}


class _UnknownError(Exception):
    """The result cannot be worked out."""


class _BuiltIn(NamedTuple):
    # A regular expression with a letter for each operand: a number, a string or a boolean.
    operands: str
    compute: Callable[..., Any]
    is_test: bool = False  # Otherwise the first argument is the result.


def _quotient(a: Number, b: Number) -> Number:
    if isinstance(a, float):
        return a / b if b else a * math.copysign(math.inf, b)
    found = Fraction(a) / Fraction(b)
    if is_decimal(found):
        return found
    return Fraction(_QUOTIENTS.divide(found.numerator, found.denominator))


def _whole_quotient(a: Number, b: Number) -> int:
    return math.trunc(Fraction(a) / Fraction(b))


def _power(base: Number, exponent: Number) -> Number:
    if isinstance(base, float):
        return math.pow(base, exponent)
    if exponent % 1:
        return Fraction(repr(math.pow(base, exponent)))
    if abs(int(exponent)) * max(map(int.bit_length, base.as_integer_ratio())) > _LARGEST_BITS:
        raise _UnknownError
    found = Fraction(base) ** abs(int(exponent))
    return found if exponent >= 0 else _quotient(1, found)


def _rounded(number: Number) -> int:
    return math.floor(Fraction(number) + Fraction(1, 2))


def _substring(text: str, start: Number, length: Number | None = None) -> str:
    first = _rounded(start) - 1
    return text[max(first, 0) : None if length is None else max(first + _rounded(length), 0)]


def _translated(text: str, old: str, new: str) -> str:
    return "".join(new[old.index(c) :][:1] if c in old else c for c in text)


def _matches(text: str, expression: str) -> bool:
    """XPath's patterns are those of XML Schema, but match anywhere unless they are anchored."""
    found = re.fullmatch(r"(\^?)((?:\\.|\[\^|[^\\^$])*)(\$?)", expression, re.DOTALL)
    if not found or ((found[1] or found[3]) and re.search(r"\|", _outermost(found[2]))):
        raise _UnknownError
    before, after = ("" if anchor else r"[\s\S]*" for anchor in (found[1], found[3]))
    if not (pattern_of(found[2]) and (pattern := pattern_of(f"{before}({found[2]}){after}"))):
        raise _UnknownError
    return pattern.matches(text)


def _outermost(expression: str) -> str:
    """Without its escapes, and what stands in brackets."""
    expression = re.sub(r"\[[^\]]*\]", "", re.sub(r"\\.", "", expression))
    while (shorter := re.sub(r"\([^()]*\)", "", expression)) != expression:
        expression = shorter
    return expression


_BUILT_INS = {
    SWRLB + name: built_in
    for name, built_in in {
        "add": _BuiltIn("n+", lambda *numbers: sum(numbers)),
        "subtract": _BuiltIn("nn", operator.sub),
        "multiply": _BuiltIn("n+", lambda *numbers: math.prod(numbers)),
        "divide": _BuiltIn("nn", _quotient),
        "integerDivide": _BuiltIn("nn", _whole_quotient),
        "mod": _BuiltIn("nn", lambda a, b: Fraction(a) - Fraction(b) * _whole_quotient(a, b)),
        "pow": _BuiltIn("nn", _power),
        "unaryPlus": _BuiltIn("n", operator.pos),
        "unaryMinus": _BuiltIn("n", operator.neg),
        "abs": _BuiltIn("n", abs),
        "ceiling": _BuiltIn("n", math.ceil),
        "floor": _BuiltIn("n", math.floor),
        "round": _BuiltIn("n", _rounded),
        "roundHalfToEven": _BuiltIn("n", round),
        "sin": _BuiltIn("n", math.sin),
        "cos": _BuiltIn("n", math.cos),
        "tan": _BuiltIn("n", math.tan),
        "booleanNot": _BuiltIn("b", operator.not_),
        "stringConcat": _BuiltIn("[sn]*", lambda *parts: "".join(map(_spelt, parts))),
        "substring": _BuiltIn("snn?", _substring),
        "stringLength": _BuiltIn("s", len),
        "normalizeSpace": _BuiltIn("s", lambda text: " ".join(re.findall(r"[^ \t\r\n]+", text))),
        "upperCase": _BuiltIn("s", str.upper),
        "lowerCase": _BuiltIn("s", str.lower),
        "translate": _BuiltIn("sss", _translated),
        "substringBefore": _BuiltIn("ss", lambda a, b: a[: max(a.find(b), 0)]),
        "substringAfter": _BuiltIn("ss", lambda a, b: a.partition(b)[2] if b else a),
        "stringEqualIgnoreCase": _BuiltIn("ss", lambda a, b: a.casefold() == b.casefold(), True),
        "contains": _BuiltIn("ss", operator.contains, True),
        "containsIgnoreCase": _BuiltIn("ss", lambda a, b: b.casefold() in a.casefold(), True),
        "startsWith": _BuiltIn("ss", str.startswith, True),
        "endsWith": _BuiltIn("ss", str.endswith, True),
        "matches": _BuiltIn("ss", _matches, True),
    }.items()
}
_LETTERS = {**dict.fromkeys(_NUMBERS, "n"), Space.TEXT: "s", Space.URI: "s", Space.BOOLEAN: "b"}


def can_evaluate(iri: str, bound: Sequence[bool]) -> bool:
    """Whether the built-in is known with so many arguments, and can fill in the unbound ones."""
    if iri in _COMPARISONS:
        return len(bound) == 2 and (any(bound) if iri == SWRLB + "equal" else all(bound))
    if not bound or not (built_in := _BUILT_INS.get(iri)):
        return False
    operands = bound if built_in.is_test else bound[1:]
    arity = re.sub(r"\[\w+\]|\w", ".", built_in.operands)
    return all(operands) and bool(re.fullmatch(arity, "." * len(operands)))


def evaluate(
    iri: str, arguments: Sequence[Term | None]
) -> tuple[Term, ...] | Literal[False] | None:
    """The arguments with the unbound one filled in if the atom holds, False if not, else None.

    None in `arguments` is an unbound variable. Ask only after the rule's other atoms have bound
    what they can: 5 is filled in where 5.0e0 would do as well.
    """
    return _evaluate(iri, tuple(arguments))


@lru_cache(maxsize=2**14)
def _evaluate(
    iri: str, arguments: tuple[Term | None, ...]
) -> tuple[Term, ...] | Literal[False] | None:
    given = tuple(filter(None, arguments))
    if not can_evaluate(iri, [argument is not None for argument in arguments]):
        return None
    if iri in _COMPARISONS and len(given) == 1:
        return given * 2
    values = [value for value in map(value_of, given) if value]
    if len(values) < len(given):
        return None
    if iri in _COMPARISONS:
        return _compared(*values) in _COMPARISONS[iri] and given
    built_in = _BUILT_INS[iri]
    expected = None if built_in.is_test or arguments[0] is None else values.pop(0)
    try:
        result = _result(iri, values)
    except (_UnknownError, OverflowError, ValueError):
        return None
    if result is None or built_in.is_test:
        return result is not None and bool(result.number) and given
    if expected:
        return (expected == result or _compared(expected, result) == 0) and given
    return (spelt, *given) if (spelt := literal_of(result)) else None


def _result(iri: str, values: list[Value]) -> Value | None:
    built_in = _BUILT_INS[iri]
    if not re.fullmatch(built_in.operands, "".join(_LETTERS.get(v.space, "?") for v in values)):
        return None
    space = max([Space.REAL, *(v.space for v in values if v.space in _NUMBERS)], key=_NUMBERS.index)
    try:
        found = built_in.compute(*(_operand(value, space) for value in values))
    except ZeroDivisionError:
        return None
    if isinstance(found, bool):
        return Value(Space.BOOLEAN, int(found))
    if isinstance(found, str):
        if len(found) > _LONGEST_TEXT:
            raise _UnknownError
        return Value(Space.TEXT, len(found), found)
    if space is Space.REAL and isinstance(found, float):
        space = Space.DOUBLE
    if space is not Space.REAL and built_in.compute is not _whole_quotient:
        return floating(space, found)
    if max(map(int.bit_length, found.as_integer_ratio())) > _LARGEST_BITS:
        raise _UnknownError
    return Value(Space.REAL, exact(Fraction(found)))


def _operand(value: Value, space: Space) -> Number | str:
    if value.space not in _NUMBERS:
        return value.number if value.space is Space.BOOLEAN else value.text
    if space is Space.REAL:
        return value.number
    return float(value.tag or floating(space, _amount(value)).number)


def _spelt(part: Number | str) -> str:
    if not isinstance(part, str | int):
        raise _UnknownError
    return str(part)


def _amount(value: Value) -> Number:
    if value.space is Space.REAL or math.isinf(value.number):
        return value.number
    return Fraction(shortest_text(value))


def _compared(one: Value, other: Value) -> int | None:
    if one.space in _NUMBERS and other.space in _NUMBERS and one.space is not other.space:
        a, b = _amount(one), _amount(other)
        return None if NAN in (one.tag, other.tag) else (a > b) - (a < b)
    if one.space is not other.space:
        return None
    if one.space in ORDERED_SPACES or one.space is Space.BOOLEAN:
        return order(one, other)
    if one.space in (Space.TEXT, Space.URI) and one.tag == other.tag:
        return (one.text > other.text) - (one.text < other.text)
    return 0 if one == other else None


def range_of(iri: str, arguments: Sequence[Term | None]) -> Term | None:
    """For a comparison of a variable with a literal, the data range of the values that pass."""
    given = [argument for argument in arguments if argument]
    if iri not in _COMPARISONS or (len(arguments), len(given)) != (2, 1):
        return None
    if not (limit := value_of(given[0])):
        return None
    if iri == SWRLB + "notEqual":
        equal = range_of(SWRLB + "equal", arguments)
        return equal and Term(Kind.DATA_NOT, (equal,))
    if limit.space not in ORDERED_SPACES:
        return Term(Kind.DATA_ONE_OF, (given[0],)) if iri == SWRLB + "equal" else None
    signs = [sign * (-1 if arguments[0] else 1) for sign in _COMPARISONS[iri] if sign is not None]
    parts = [] if limit.tag == NAN else list(_stretches(limit, signs))
    return make(Kind.DATA_OR, *parts) if parts else Term(Kind.DATA_NOT, (ANY_LITERAL,))


def _stretches(limit: Value, signs: list[int]) -> Iterator[Term]:
    for space in _NUMBERS if limit.space in _NUMBERS else (limit.space,):
        datatype = Term(Kind.DATATYPE, (), (OWL if space is Space.REAL else XSD) + space)
        near = limit
        if space is Space.REAL and abs(amount := _amount(limit)) == math.inf:
            yield from [datatype] * ((-1 if amount > 0 else 1) in signs)
            continue
        if space in _NUMBERS:
            amount = _amount(limit)
            near = Value(space, amount) if space is Space.REAL else floating(space, amount)
        sides = [["maxExclusive"]] * (-1 in signs) + [["minExclusive"]] * (1 in signs)
        if _compared(near, limit) in signs:
            sides.append(["minInclusive", "maxInclusive"])
        bound = literal_of(near) or literal("")
        for names in sides:
            facets = (Term(Kind.FACET, (bound,), XSD + name) for name in names)
            yield make(Kind.DATATYPE_RESTRICTION, datatype, *facets)

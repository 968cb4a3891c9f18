"""What a data value is, and the stretches of values that no data range tells apart."""

import math
from collections.abc import Callable, Iterable, Iterator
from enum import StrEnum
from fractions import Fraction
from functools import partial
from itertools import count, pairwise
from typing import NamedTuple

Number = int | Fraction | float


class Space(StrEnum):
    """The value spaces, each under the name of its datatype. No two share a value."""

    __hash__ = str.__hash__  # Enum's own hash is a Python call.

    REAL = "real"
    TEXT = "string"
    BOOLEAN = "boolean"
    DOUBLE = "double"
    FLOAT = "float"
    URI = "anyURI"
    HEX = "hexBinary"
    BASE64 = "base64Binary"
    XML = "XMLLiteral"
    DATE_TIME = "dateTime"
    TIME = "time"
    DATE = "date"
    YEAR = "gYear"
    YEAR_MONTH = "gYearMonth"
    MONTH = "gMonth"
    MONTH_DAY = "gMonthDay"
    DAY = "gDay"
    DURATION = "duration"
    OTHER = "other"  # The values of no known datatype.


class Value(NamedTuple):
    """A data value. Two are equal exactly when OWL 2 calls them identical."""

    space: Space
    number: Number = 0  # Its place in the space's order; seconds for a time; a text's length.
    text: str = ""  # Binary data has a character for each byte.
    # What else tells values apart: a language, a time zone, a duration's months, or a tag below.
    tag: str = ""


NAN, MINUS_ZERO, IRRATIONAL = "NaN", "-0", "irrational"


class Region(NamedTuple):
    """Values that all pass the same facets as `sample`, which need not be a value itself."""

    sample: Value
    size: float  # Exact, or else at least as many as were asked for.
    values: Callable[[], Iterator[Value]]


class TooComplexError(Exception):
    """The regions of some data ranges are too many to work out."""


def region(size: float, values: Callable[[], Iterator[Value]]) -> Iterator[Region]:
    """The region of these values, unless there are none."""
    if size > 0:
        yield Region(next(values()), size, values)


def single(value: Value) -> Region:
    return Region(value, 1, partial(iter, (value,)))


def exact(number: Fraction) -> Number:
    """Whole numbers are kept as `int`, which is far quicker."""
    return number.numerator if number.denominator == 1 else number


def is_decimal(number: Number) -> bool:
    """Whether it can be written with finitely many decimal places."""
    denominator = number.as_integer_ratio()[1]
    return pow(10, denominator.bit_length(), denominator) == 0


def decimal_text(number: Number) -> str:
    """A number that `is_decimal`, written out."""
    numerator, denominator = number.as_integer_ratio()
    places = next(n for n in count() if pow(10, n, denominator) == 0)
    whole, rest = divmod(abs(numerator) * 10**places // denominator, 10**places)
    return "-" * (number < 0) + str(whole) + (f".{rest:0{places}}" if places else "")


def gaps(
    cuts: Iterable[Number], low: Number = -math.inf, high: Number = math.inf
) -> Iterator[tuple[Number, Number]]:
    """The open intervals into which the cuts divide the one from `low` to `high`."""
    return pairwise([low, *sorted({cut for cut in cuts if low < cut < high}), high])


def count_between(low: Number, high: Number) -> float:
    """How many integers lie strictly between the two."""
    if low == -math.inf or high == math.inf:
        return math.inf
    return max(0, math.ceil(high) - math.floor(low) - 1)


def integers_between(low: Number, high: Number) -> Iterator[int]:
    if low == -math.inf:
        return count() if high == math.inf else count(math.ceil(high) - 1, -1)
    first = math.floor(low) + 1
    return count(first) if high == math.inf else iter(range(first, math.ceil(high)))


def fractions_between(low: Number, high: Number, base: int = 10) -> Iterator[Fraction]:
    """Endlessly many, with few places in that base first. None is an integer."""
    for places in count(1):
        scale = base**places
        low_end, high_end = (end if abs(end) == math.inf else end * scale for end in (low, high))
        yield from (Fraction(n, scale) for n in integers_between(low_end, high_end) if n % base)

"""Durations: months and seconds of one sign. A month is neither more nor less than 30 days."""

import math
import re
from collections.abc import Callable, Collection, Iterator
from fractions import Fraction
from functools import lru_cache, partial

from ontodebug_py.owl.datatypes.times import DAY, MONTH, midnight
from ontodebug_py.owl.datatypes.values import (
    Number,
    Region,
    Space,
    TooComplexError,
    Value,
    count_between,
    decimal_text,
    exact,
    fractions_between,
    gaps,
    integers_between,
    region,
    single,
)

_FORM = re.compile(
    r"(-?)P(?=.)(?:([0-9]+)Y)?(?:([0-9]+)M)?(?:([0-9]+)D)?"
    r"(?:T(?=.)(?:([0-9]+)H)?(?:([0-9]+)M)?(?:([0-9]+(?:\.[0-9]+)?)S)?)?"
)
# XML Schema orders two durations if they end in that order from the start of each of these months.
_STARTS = ((1696, 9), (1697, 2), (1903, 3), (1903, 7))
_MOST_MONTHS = 12_000


def duration(months: int, seconds: Number) -> Value:
    return Value(Space.DURATION, seconds, tag=str(months) if months else "")


def read_duration(lexical: str) -> Value | None:
    if not (found := _FORM.fullmatch(lexical)):
        return None
    years, months, days, hours, minutes = (int(part or 0) for part in found.groups()[1:6])
    seconds = days * DAY + hours * 3_600 + minutes * 60 + exact(Fraction(found[7] or 0))
    sign = -1 if found[1] else 1
    return duration(sign * (years * 12 + months), sign * seconds)


def duration_text(value: Value) -> str:
    months, seconds = int(value.tag or 0), decimal_text(value.number).lstrip("-")
    return f"{'-' * (min(months, value.number) < 0)}P{abs(months)}MT{seconds}S"


def duration_order(one: Value, other: Value) -> int | None:
    signs = {(a > b) - (a < b) for a, b in zip(_lengths(one), _lengths(other), strict=True)}
    return signs.pop() if len(signs) == 1 and (0 not in signs or one == other) else None


def duration_regions(limits: Collection[Value], general: Collection[Value]) -> Iterator[Region]:
    """`general` are those of the limits that also bear on durations with months and seconds."""
    yield from _with_months(0, limits, -math.inf, math.inf)
    near = {int(_lengths(limit)[0] // MONTH) + step for limit in limits for step in (-1, 0, 1, 2)}
    for low, high in gaps({0, *near}):
        values = _durations(integers_between, low, high, lambda months: duration(int(months), 0))
        yield from region(count_between(low, high), values)
        if high not in (0, math.inf):
            yield single(duration(int(high), 0))
    for sign, ends in ((1, (0, math.inf)), (-1, (-math.inf, 0))):
        # All durations with more months than this are beyond every limit.
        last = max([0, *(int(sign * _lengths(limit)[0] // MONTH) for limit in general)]) + 2
        if last > _MOST_MONTHS:
            raise TooComplexError
        for months in range(1, last + 1):
            yield from _with_months(sign * months, general, *ends)


@lru_cache(maxsize=1024)
def _lengths(value: Value) -> tuple[Number, ...]:
    months = int(value.tag or 0)
    return tuple(midnight(y, m + months) - midnight(y, m) + value.number for y, m in _STARTS)


def _with_months(
    months: int, limits: Collection[Value], least: Number, most: Number
) -> Iterator[Region]:
    own, lasting = _lengths(duration(months, 0)), partial(duration, months)
    cuts = {
        end - start for limit in limits for end, start in zip(_lengths(limit), own, strict=True)
    }
    for low, high in gaps({0, *cuts}, least, most):
        yield from region(math.inf, _durations(fractions_between, low, high, lasting))
        if high != most:
            yield single(lasting(high))


def _durations(
    between: Callable[[Number, Number], Iterator[Number]],
    low: Number,
    high: Number,
    value: Callable[[Number], Value],
) -> Callable[[], Iterator[Value]]:
    return lambda: map(value, between(low, high))

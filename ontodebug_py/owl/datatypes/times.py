"""Dates and times as XML Schema 1.1 has them: seconds on one timeline, and perhaps a zone.

Two times of one instant in different zones are equal for a facet, but not identical. A time without
a zone is before or after one with a zone only if it is so in every zone.
"""

import math
import re
from collections.abc import Callable, Collection, Iterator
from datetime import date
from fractions import Fraction
from functools import cache, partial
from itertools import islice

from ontodebug_py.owl.datatypes.values import (
    Number,
    Region,
    Space,
    Value,
    decimal_text,
    exact,
    fractions_between,
    gaps,
    integers_between,
    region,
)

DAY = 86_400
MONTH = 146_097 * DAY // 4_800  # On average.

FORMS = {
    Space.DATE_TIME: "{year}-{month}-{day}T{clock}",
    Space.TIME: "{clock}",
    Space.DATE: "{year}-{month}-{day}",
    Space.YEAR: "{year}",
    Space.YEAR_MONTH: "{year}-{month}",
    Space.MONTH: "--{month}",
    Space.MONTH_DAY: "--{month}-{day}",
    Space.DAY: "---{day}",
}
_FIELDS = {
    "year": r"(?P<year>-?(?:[1-9][0-9]{4,}|[0-9]{4}))",
    "month": r"(?P<month>0[1-9]|1[0-2])",
    "day": r"(?P<day>[0-9]{2})",
    "clock": r"(?P<clock>(?:[01][0-9]|2[0-3])(?::[0-5][0-9]){2}(?:\.[0-9]+)?|"
    r"24:00:00(?:\.0+)?)",
}
_ZONE = r"(?P<zone>Z|[+-](?:(?:0[0-9]|1[0-3]):[0-5][0-9]|14:00))?"
_FURTHEST_ZONE = 14 * 60
_ZONES = sorted(range(-_FURTHEST_ZONE, _FURTHEST_ZONE + 1), key=abs)
_SLACK = _FURTHEST_ZONE * 60
_LEAP_YEAR = 1972  # Where a value without a year stands.


def midnight(year: int, month: int, day: int = 1) -> int:
    """The start of a day on the timeline. Months past December run on into other years."""
    year, month = divmod(year * 12 + month - 1, 12)
    eras, year = divmod(year, 400)  # The calendar repeats every 400 years.
    return (date(year + 400, month + 1, day).toordinal() + (eras - 1) * 146_097) * DAY


def read_time(space: Space, lexical: str) -> Value | None:
    if not (found := _form(space).fullmatch(lexical)):
        return None
    fields, zone = {"year": _LEAP_YEAR, "month": 1, "day": 1} | found.groupdict(), found["zone"]
    try:
        local: Number = midnight(*(int(fields[name]) for name in ("year", "month", "day")))
    except ValueError:
        return None
    if "clock" in fields:
        hours, minutes, seconds = found["clock"].split(":")
        clock = int(hours) * 3_600 + int(minutes) * 60 + exact(Fraction(seconds))
        local = clock % DAY if space is Space.TIME else local + clock
    if not zone:
        return Value(space, local)
    east = 0 if zone == "Z" else int(zone[:3]) * 60 + int(zone[0] + zone[4:])
    return Value(space, local - east * 60, tag=str(east))


def time_text(value: Value) -> str:
    east = int(value.tag or 0)
    days, clock = divmod(value.number + east * 60, DAY)
    eras, ordinal = divmod(int(days) - 1, 146_097)
    day, seconds = date.fromordinal(ordinal + 1), clock % 60
    year, minutes = day.year + eras * 400, int(clock // 60)
    text = FORMS[value.space].format(
        year=f"{'-' * (year < 0)}{abs(year):04}",
        month=f"{day.month:02}",
        day=f"{day.day:02}",
        clock=f"{minutes // 60:02}:{minutes % 60:02}:{'0' * (seconds < 10)}{decimal_text(seconds)}",
    )
    zone = f"{'+-'[east < 0]}{abs(east) // 60:02}:{abs(east) % 60:02}"
    return text + zone if value.tag else text


def time_order(one: Value, other: Value) -> int | None:
    slack = 0 if bool(one.tag) == bool(other.tag) else _SLACK
    distance = one.number - other.number
    if slack and -slack <= distance <= slack:
        return None
    return (distance > 0) - (distance < 0)


def time_regions(space: Space, limits: Collection[Value], most: int) -> Iterator[Region]:
    for zoned in (True, False):
        cuts = {
            limit.number + shift
            for limit in limits
            for shift in ((0,) if bool(limit.tag) == zoned else (-_SLACK, _SLACK))
        }
        ends: tuple[Number, Number] = (-math.inf, math.inf)
        if space is Space.TIME:
            cuts.add(-_SLACK * zoned)
            ends = (-_SLACK * zoned - 1, DAY + _SLACK * zoned)
        for low, high in gaps(cuts, *ends):
            if space in _PERIODS:
                values = partial(_periods, space, zoned, low, high)
                endless = math.inf in (-low, high) and _PERIODS[space][2] is None
                yield from region(math.inf if endless else _counted(values(), most), values)
            elif space is Space.DATE_TIME or low != ends[0]:
                yield from region(math.inf, partial(_moments, space, zoned, low, high))
            if high != ends[1]:
                values = partial(_at, space, zoned, high)
                yield from region(_counted(values(), most), values)


# For each space of whole days: when its nth value starts, about how far apart they are, and which
# values of n there are, unless all.
_PERIODS: dict[Space, tuple[Callable[[int], int], int, int | None]] = {
    Space.DATE: (lambda n: n * DAY, DAY, None),
    Space.YEAR: (lambda n: midnight(n, 1), 12 * MONTH, None),
    Space.YEAR_MONTH: (lambda n: midnight(0, n + 1), MONTH, None),
    Space.MONTH: (lambda n: midnight(_LEAP_YEAR, n + 1), MONTH, 12),
    Space.MONTH_DAY: (lambda n: midnight(_LEAP_YEAR, 1) + n * DAY, DAY, 366),
    Space.DAY: (lambda n: midnight(_LEAP_YEAR, 1) + n * DAY, DAY, 31),
}


@cache
def _form(space: Space) -> re.Pattern[str]:
    return re.compile(FORMS[space].format(**_FIELDS) + _ZONE)


def _counted(values: Iterator[Value], most: int) -> int:
    return sum(1 for _ in islice(values, most))


def _starts(space: Space, low: Number, high: Number) -> Iterator[int]:
    """The local midnights of the space that may lie between the two in some zone."""
    start, length, number = _PERIODS[space]
    first, last = (
        end if abs(end) == math.inf else (end - start(0)) // length + margin
        for end, margin in ((low, -2), (high, 3))
    )
    if number is not None:
        first, last = max(first, -1), min(last, number)
    return map(start, integers_between(first, last))


def _periods(space: Space, zoned: bool, low: Number, high: Number) -> Iterator[Value]:
    for local in _starts(space, low, high):
        if low - _SLACK < local < high + _SLACK:
            for east in _ZONES if zoned else (0,):
                if low < (instant := local - east * 60) < high:
                    yield Value(space, instant, tag=str(east) * zoned)


def _moments(space: Space, zoned: bool, low: Number, high: Number) -> Iterator[Value]:
    return (next(_at(space, zoned, instant)) for instant in fractions_between(low, high))


def _at(space: Space, zoned: bool, instant: Number) -> Iterator[Value]:
    starts = set(_starts(space, instant, instant)) if space in _PERIODS else None
    for east in _ZONES if zoned else (0,):
        local = instant + east * 60
        if (space is Space.DATE_TIME or 0 <= local < DAY) if starts is None else local in starts:
            yield Value(space, instant, tag=str(east) * zoned)

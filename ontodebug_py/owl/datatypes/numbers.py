"""The real numbers, and the floats and doubles, which share no value with them or each other."""

import math
import struct
from collections.abc import Callable, Collection, Iterator
from fractions import Fraction
from functools import partial

from ontodebug_py.owl.datatypes.values import (
    IRRATIONAL,
    MINUS_ZERO,
    NAN,
    Number,
    Region,
    Space,
    Value,
    count_between,
    fractions_between,
    gaps,
    integers_between,
    region,
    single,
)

_FORMATS = {Space.FLOAT: ("<f", "<i"), Space.DOUBLE: ("<d", "<q")}


def floating(space: Space, number: Number | str) -> Value:
    """The float or double that is nearest to a number, or to what a text spells."""
    try:
        near = float(number)
    except OverflowError:
        near = math.inf if Fraction(number) > 0 else -math.inf
    if math.isnan(near):
        return Value(space, tag=NAN)
    if space is Space.FLOAT and math.isfinite(near):
        below, above = (_single(math.nextafter(near, end)) for end in (-math.inf, math.inf))
        # Rounding twice goes astray only at a tie, whose double is even. Its neighbours are odd.
        if below != above and _rank(Value(Space.DOUBLE, abs(near))) % 2 == 0:
            error = Fraction(number) - Fraction(near)
            near = above if error > 0 else below if error < 0 else near
        near = _single(near)
    if near == 0:
        return Value(space, 0.0, tag=MINUS_ZERO if math.copysign(1, near) < 0 else "")
    return Value(space, near)


def shortest_text(value: Value) -> str:
    """The fewest digits that spell a finite float or double."""
    if value.space is Space.DOUBLE:
        return repr(value.number)
    texts = (f"{float(value.number):.{digits}g}" for digits in range(1, 10))
    return next(text for text in texts if floating(value.space, text).number == value.number)


def real_regions(cuts: Collection[Number]) -> Iterator[Region]:
    for low, high in gaps(cuts):
        yield from region(count_between(low, high), _reals(integers_between, low, high))
        if high != math.inf:
            yield single(Value(Space.REAL, high))
    for low, high in gaps(cuts):
        yield from region(math.inf, _reals(fractions_between, low, high))
        yield from region(math.inf, _reals(partial(fractions_between, base=3), low, high))
        yield from region(math.inf, _reals(fractions_between, low, high, IRRATIONAL))


def floating_regions(space: Space, limits: Collection[Value]) -> Iterator[Region]:
    last = _rank(Value(space, math.inf))
    # The two zeros, of ranks 0 and -1, are equal for a facet, but not identical.
    cuts = {0, -1, *(_rank(limit) for limit in limits if limit.tag != NAN)}
    for low, high in reversed(list(gaps(cuts, -last - 2, last + 1))):
        if high <= last:
            yield single(_of_rank(space, int(high)))
        yield from region(count_between(low, high), partial(_floats, space, low, high))
    yield single(Value(space, tag=NAN))


def _reals(
    between: Callable[[Number, Number], Iterator[Number]], low: Number, high: Number, tag: str = ""
) -> Callable[[], Iterator[Value]]:
    return lambda: (Value(Space.REAL, number, tag=tag) for number in between(low, high))


def _floats(space: Space, low: Number, high: Number) -> Iterator[Value]:
    return (_of_rank(space, rank) for rank in integers_between(low, high))


def _single(number: float) -> float:
    try:
        return float(struct.unpack("<f", struct.pack("<f", number))[0])
    except OverflowError:
        return math.copysign(math.inf, number)


def _rank(value: Value) -> int:
    """Neighbours in a space's order have neighbouring ranks."""
    as_number, as_bits = _FORMATS[value.space]
    bits: int = struct.unpack(as_bits, struct.pack(as_number, abs(value.number)))[0]
    return ~bits if value.number < 0 or value.tag else bits


def _of_rank(space: Space, rank: int) -> Value:
    as_number, as_bits = _FORMATS[space]
    size = struct.unpack(as_number, struct.pack(as_bits, max(rank, ~rank)))[0]
    return floating(space, size if rank >= 0 else -size)

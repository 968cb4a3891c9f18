"""Splits all data values into the cells that some data ranges and literals tell apart.

Each value space is cut at the limits of the facets, into regions. The regions that lie in the same
ranges form a cell. Each value that a literal names is taken out, and is a cell by itself.
"""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import count

from ontodebug_py.owl.datatypes import facets
from ontodebug_py.owl.datatypes.durations import duration_regions
from ontodebug_py.owl.datatypes.literals import (
    INTEGER_BOUNDS,
    LANGUAGE_TAG,
    SPACES,
    STRING_FORMS,
    value_of,
)
from ontodebug_py.owl.datatypes.membership import membership
from ontodebug_py.owl.datatypes.numbers import floating_regions, real_regions
from ontodebug_py.owl.datatypes.patterns import Pattern, pattern_of
from ontodebug_py.owl.datatypes.texts import BYTES, XML_CHARACTERS, text_regions
from ontodebug_py.owl.datatypes.times import time_regions
from ontodebug_py.owl.datatypes.values import Region, Space, TooComplexError, Value, region, single
from ontodebug_py.owl.terms import XSD, Kind, Term, subterms

_MOST_COUNTED = 200_000  # Texts and dates are counted one by one.
_COUNTED_AT_ONCE = frozenset({Space.REAL, Space.FLOAT, Space.DOUBLE, Space.BOOLEAN, Space.OTHER})
_ENDLESS = (Space.REAL, Space.XML, Space.DURATION, Space.DATE_TIME)


@dataclass(frozen=True)
class Cell:
    inside: tuple[bool | None, ...]  # For each range, whether the cell lies in it.
    size: float  # Exact, or else at least as many as were asked for.
    regions: Sequence[Region]
    taken_out: Collection[Value] = ()
    named: Value | None = None

    def values(self) -> Iterator[Value]:
        return (v for part in self.regions for v in part.values() if v not in self.taken_out)


def cells(
    ranges: Sequence[Term], most: int, values: Iterable[Value] = (), shared: bool = False
) -> Iterator[Cell]:
    """The cells, with sizes that are exact below `most`. May raise `TooComplexError`.

    `values` count as named too. With `shared`, a space that some range plainly lacks is skipped.
    """
    parts = [part for data_range in ranges for part in subterms(data_range)]
    listed = (value_of(one) for part in parts if part.kind is Kind.DATA_ONE_OF for one in part.args)
    named: dict[Space, dict[Value, None]] = defaultdict(dict)
    for value in filter(None, (*listed, *values)):
        named[value.space][value] = None
    mentioned = {SPACES.get(part.text) for part in parts if part.kind is Kind.DATATYPE}
    spare = next((space for space in _ENDLESS if space not in mentioned), Space.OTHER)
    mentioned |= {*named, spare, Space.OTHER}  # Unlike those of `OTHER`, its values have literals.
    tests = list(map(membership, ranges))
    for space in Space:
        # A space that nothing mentions lies in the same ranges as the endless `Space.OTHER`.
        if space not in mentioned or (shared and not all(_may_meet(r, space) for r in ranges)):
            continue
        groups = defaultdict(list)
        for part in _regions(space, parts, most + len(named[space])):
            groups[tuple(test(part.sample, False) for test in tests)].append(part)
        sizes = {inside: _total(part.size for part in group) for inside, group in groups.items()}
        for value in named[space]:
            sizes[tuple(test(value, False) for test in tests)] -= 1
            yield Cell(tuple(test(value, True) for test in tests), 1, [single(value)], (), value)
        for inside, group in groups.items():
            if sizes[inside]:
                yield Cell(inside, sizes[inside], group, named[space])


def _total(sizes: Iterable[float]) -> float:
    return sum(size if size < 2**128 else math.inf for size in sizes)


def _may_meet(data_range: Term, space: Space) -> bool:
    match data_range:
        case Term(Kind.DATATYPE, _, iri) | Term(Kind.DATATYPE_RESTRICTION, (Term(_, _, iri), *_)):
            return SPACES.get(iri, space) is space
        case Term(Kind.DATA_ONE_OF, members):
            return any(value is None or value.space is space for value in map(value_of, members))
    return True


def _regions(space: Space, parts: Sequence[Term], most: int) -> Iterable[Region]:
    datatypes = {p.text for p in parts if p.kind is Kind.DATATYPE and SPACES.get(p.text) is space}
    if most > _MOST_COUNTED and space not in _COUNTED_AT_ONCE:
        raise TooComplexError
    used = [
        (part.args[0].text, facet, limit)
        for part in parts
        if part.kind is Kind.DATATYPE_RESTRICTION and part.args[0].text in datatypes
        for facet in part.args[1:]
        if facets.is_usable(part.args[0], facet) and (limit := value_of(facet.args[0]))
    ]
    limits = [limit for _, facet, limit in used if facet.text in facets.BOUNDS]
    lengths = [int(limit.number) for _, facet, limit in used if facet.text in facets.LENGTHS]
    match space:
        case Space.REAL:
            ends = {end for iri in datatypes for end in INTEGER_BOUNDS.get(iri, ())}
            return real_regions({*ends, *(limit.number for limit in limits)})
        case Space.FLOAT | Space.DOUBLE:
            return floating_regions(space, limits)
        case Space.BOOLEAN:
            return [single(Value(space, truth)) for truth in (1, 0)]
        case Space.DURATION:
            general = [limit for iri, _, limit in used if iri == XSD + "duration"]
            return duration_regions(limits, general)
        case Space.HEX | Space.BASE64:
            return text_regions(space, BYTES, (), lengths, most)
        case Space.XML | Space.OTHER:
            return region(math.inf, lambda: (Value(space, text=str(n)) for n in count()))
        case Space.TEXT | Space.URI:
            forms = [STRING_FORMS[iri] for iri in sorted(datatypes) if iri in STRING_FORMS]
            stated = [facet for _, facet, _ in used]
            patterns = _patterns(forms, stated, facets.PATTERN)
            texts = list(text_regions(space, XML_CHARACTERS, patterns, lengths, most))
            return texts if space is Space.URI else [*texts, *_tagged(texts, stated, most)]
    return time_regions(space, limits, most)


def _patterns(forms: Iterable[str], stated: Iterable[Term], name: str) -> tuple[Pattern, ...]:
    found = (facets.facet_pattern(facet) for facet in stated if facet.text == name)
    return tuple(dict.fromkeys(filter(None, (*map(pattern_of, forms), *found))))


def _tagged(texts: list[Region], stated: list[Term], most: int) -> Iterator[Region]:
    def values(text: Region, tag: Region) -> Iterator[Value]:
        return (one._replace(tag=other.text) for one in text.values() for other in tag.values())

    patterns = _patterns([LANGUAGE_TAG], stated, facets.LANGUAGE_RANGE)
    for tag in text_regions(Space.TEXT, XML_CHARACTERS, patterns, (), most):
        if patterns[0].matches(tag.sample.text):
            for text in texts:
                sample = text.sample._replace(tag=tag.sample.text)
                yield Region(sample, text.size * tag.size, partial(values, text, tag))

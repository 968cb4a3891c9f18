"""Texts, split by which patterns they match and by their length.

The patterns run side by side as one deterministic automaton. Lengths stay out of its states, so a
limit of a billion characters costs no more than one of ten.
"""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from functools import lru_cache, partial
from itertools import chain, pairwise

from ontodebug_py.owl.datatypes.patterns import Characters, Pattern, has
from ontodebug_py.owl.datatypes.values import Region, Space, TooComplexError, Value

XML_CHARACTERS = (0x9, 0xB, 0xD, 0xE, 0x20, 0xD800, 0xE000, 0xFFFE, 0x10000, 0x110000)
BYTES = (0, 256)

_MOST_MOVES = 1_000_000
_MOST_COUNTS = 2_000_000
_LONGEST_SPELT = 100_000


def text_regions(
    space: Space,
    alphabet: Characters,
    patterns: tuple[Pattern, ...],
    lengths: Collection[int],
    most: int,
) -> Iterator[Region]:
    """A sample's text is only as long as the patterns need. Its number is the true length."""
    product = _product(alphabet, patterns)
    census = _Census(product, most)
    starts = sorted({0, *lengths, *(length + 1 for length in lengths)})
    for low, high in pairwise([*starts, math.inf]):
        for ends in product.endings:
            size, first = 0, None
            for length, number in census.lengths(ends, int(low), high):
                first, size = length if first is None else first, size + number
                if size >= most:
                    break
            if first is not None:
                sample = Value(space, first, product.shortest[min(ends)])
                yield Region(sample, size, partial(census.values, space, ends, first, high))


class _Product:
    """`endings` groups the states by the patterns that accept there. State 0 is the start."""

    def __init__(self, alphabet: Characters, patterns: Sequence[Pattern]) -> None:
        letters = _letters(alphabet, patterns)
        states = [tuple(pattern.start for pattern in patterns)]
        numbers = {states[0]: 0}
        self.shortest = [""]
        self.widths: list[dict[int, int]] = []  # How many characters lead to each next state.
        self.into: dict[int, list[tuple[int, list[range]]]] = defaultdict(list)
        endings = defaultdict(set)
        for number, state in enumerate(states):  # The list grows as it is read.
            if len(states) * len(letters) > _MOST_MOVES:
                raise TooComplexError
            endings[tuple(0 in part for part in state)].add(number)
            widths: dict[int, int] = defaultdict(int)
            self.widths.append(widths)
            for letter, width in letters:
                code = letter[0][0]
                ahead = tuple(p.step(part, code) for p, part in zip(patterns, state, strict=True))
                if ahead not in numbers:
                    numbers[ahead] = len(states)
                    states.append(ahead)
                    self.shortest.append(self.shortest[number] + chr(code))
                widths[numbers[ahead]] += width
                self.into[numbers[ahead]].append((number, letter))
        self.endings = list(endings.values())


_product = lru_cache(maxsize=128)(_Product)


def _letters(alphabet: Characters, patterns: Sequence[Pattern]) -> list[tuple[list[range], int]]:
    """The sets of characters that no pattern tells apart, with their sizes. "a" comes first."""
    sets = list({characters for pattern in patterns for characters in pattern.alphabet})
    spans = pairwise(sorted({ord("a"), *alphabet, *chain.from_iterable(sets)}))
    letters = defaultdict(list)
    for start, end in sorted(spans, key=lambda span: span[0] < ord("a")):
        if has(alphabet, start):
            letters[tuple(has(characters, start) for characters in sets)].append(range(start, end))
    return [(letter, sum(map(len, letter))) for letter in letters.values()]


class _Census:
    """How many texts of each length end in each state, up to `most`. So the counts repeat."""

    def __init__(self, product: _Product, most: int) -> None:
        self._product = product
        self._most = most
        self._counts = [{0: 1}]
        self._seen: dict[frozenset[tuple[int, int]], int] = {}
        self._loop: int | None = None
        self._work = 0

    def lengths(self, ends: set[int], low: int, high: float) -> Iterator[tuple[int, int]]:
        """Each length at which texts end in these states, with their number."""
        length = last = low
        # A longer text has a loop to cut out, so no gap is wider than the states are many.
        while length < high and length - last <= len(self._product.widths):
            if number := sum(n for state, n in self._at(length).items() if state in ends):
                yield length, number
                last = length
            length += 1

    def values(self, space: Space, ends: set[int], low: int, high: float) -> Iterator[Value]:
        for length, _ in self.lengths(ends, low, min(high, _LONGEST_SPELT)):
            for state in sorted(ends.intersection(self._at(length))):
                yield from (Value(space, length, text) for text in self._texts(state, length))

    def _texts(self, end: int, length: int) -> Iterator[str]:
        """Spelt backwards, as the counts tell which states the start can reach."""
        choices, spelt = [iter([(end, "")])], [""] * (length + 1)
        while choices:
            left = length + 1 - len(choices)
            if (choice := next(choices[-1], None)) is None:
                choices.pop()
                continue
            state, spelt[left] = choice
            if left:
                choices.append(self._arrivals(state, self._at(left - 1)))
            else:
                yield "".join(spelt)

    def _arrivals(self, state: int, reached: Collection[int]) -> Iterator[tuple[int, str]]:
        for before, letter in self._product.into[state]:
            if before in reached:
                yield from ((before, chr(code)) for span in letter for code in span)

    def _at(self, length: int) -> dict[int, int]:
        while self._loop is None and length >= len(self._counts):
            self._extend()
        if self._loop is not None and length >= len(self._counts):
            length = self._loop + (length - self._loop) % (len(self._counts) - self._loop)
        return self._counts[length]

    def _extend(self) -> None:
        counts: dict[int, int] = {}
        for state, number in self._counts[-1].items():
            for ahead, width in self._product.widths[state].items():
                counts[ahead] = min(self._most, counts.get(ahead, 0) + number * width)
        self._work += len(counts)
        if self._work > _MOST_COUNTS:
            raise TooComplexError
        place = self._seen.setdefault(frozenset(counts.items()), len(self._counts))
        if place < len(self._counts):
            self._loop = place
        else:
            self._counts.append(counts)

r"""The regular expressions of XML Schema, as automata. Matching never backtracks.

>>> pattern_of(r"[\w-[a-z]]\d{2}").matches("É42"), pattern_of("a{2,1}")
(True, None)
"""

import re
from bisect import bisect_right
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import NamedTuple

# A set of characters, as the code points at which membership changes.
Characters = tuple[int, ...]

_END = 0x110000
_MOST_STATES = 200_000
_DEEPEST = 100
_QUANTIFIER = re.compile(r"[?*+]|\{([0-9]{1,9})(,([0-9]{0,9}))?\}")
_BRIEF_QUANTIFIERS = {"?": (0, 1), "*": (0, None), "+": (1, None)}
_CONTROLS = {"n": "\n", "r": "\r", "t": "\t"}
_NAME_START = (
    ":A-Z_a-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c\u200d\u2070-\u218f"
    "\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd\U00010000-\U000effff"
)
_CLASS_ESCAPES = {
    "s": "[ \t\n\r]",
    "d": r"\p{Nd}",
    "w": r"[^\p{P}\p{Z}\p{C}]",
    "i": f"[{_NAME_START}]",
    "c": f"[{_NAME_START}.0-9\xb7\u0300-\u036f\u203f\u2040-]",
}


def has(characters: Characters, code: int) -> bool:
    return bisect_right(characters, code) % 2 == 1


class _Choice(NamedTuple):
    branches: list[list["_Piece"]]


class _Piece(NamedTuple):
    atom: Characters | _Choice
    least: int
    most: int | None


class Pattern:
    """A nondeterministic automaton, run on sets of its states. State 0 accepts."""

    def __init__(self, expression: _Choice) -> None:
        self._states: list[tuple[Characters | None, list[int]]] = [((), [])]
        self.start = self._closure([self._atom(expression, 0)])
        self.alphabet = {characters for characters, _ in self._states if characters}
        self.step = lru_cache(maxsize=4096)(self._step)

    def matches(self, text: str) -> bool:
        states = self.start
        for character in text:
            states = self.step(states, ord(character))
        return 0 in states

    def _step(self, states: frozenset[int], code: int) -> frozenset[int]:
        moves = (self._states[state] for state in states)
        return self._closure(ahead[0] for wanted, ahead in moves if wanted and has(wanted, code))

    def _closure(self, states: Iterable[int]) -> frozenset[int]:
        seen = set(states)
        pending = list(seen)
        for state in pending:
            wanted, ahead = self._states[state]
            if wanted is None:
                pending += (fresh := set(ahead) - seen)
                seen |= fresh
        return frozenset(state for state in seen if self._states[state][0] is not None)

    def _new(self, wanted: Characters | None, ahead: list[int]) -> int:
        if len(self._states) > _MOST_STATES:
            raise ValueError
        self._states.append((wanted, ahead))
        return len(self._states) - 1

    def _atom(self, atom: Characters | _Choice, then: int) -> int:
        if not isinstance(atom, _Choice):
            return self._new(atom, [then])
        starts = []
        for branch in atom.branches:
            start = then
            for piece in reversed(branch):
                start = self._piece(piece, start)
            starts.append(start)
        return self._new(None, starts)

    def _piece(self, piece: _Piece, then: int) -> int:
        start = then
        if piece.most is None:
            start = self._new(None, ahead := [then])
            ahead.append(self._atom(piece.atom, start))
        for _ in range(piece.least, piece.most or 0):
            start = self._new(None, [then, self._atom(piece.atom, start)])
        for _ in range(piece.least):
            start = self._atom(piece.atom, start)
        return start


@lru_cache(maxsize=512)
def pattern_of(text: str) -> Pattern | None:
    """None if the text is no regular expression, or is too large."""
    try:
        parser = _Parser(text)
        expression = parser.choice(0)
        return None if parser.ahead() else Pattern(expression)
    except ValueError:
        return None


class _Parser:
    """Raises `ValueError` at what the grammar does not allow."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._place = 0

    def ahead(self, length: int = 1) -> str:
        return self._text[self._place : self._place + length]

    def choice(self, depth: int) -> _Choice:
        branches: list[list[_Piece]] = [[]]
        while self.ahead() not in ("", ")"):
            if self._skips("|"):
                branches.append([])
            else:
                branches[-1].append(_Piece(self._atom(depth), *self._quantity()))
        return _Choice(branches)

    def characters(self, depth: int = 0) -> Characters:
        if self._skips("["):
            return self._group(depth + 1)
        if self._skips("."):
            return _complement(_union([_just("\n"), _just("\r")]))
        _require(self.ahead() not in "?*+{}]")
        found = self._character()
        return _just(found) if isinstance(found, str) else found

    def _atom(self, depth: int) -> Characters | _Choice:
        if not self._skips("("):
            return self.characters()
        _require(depth < _DEEPEST)
        inner = self.choice(depth + 1)
        _require(self._skips(")"))
        return inner

    def _quantity(self) -> tuple[int, int | None]:
        if not (found := _QUANTIFIER.match(self._text, self._place)):
            return 1, 1
        self._place = found.end()
        if not found[1]:
            return _BRIEF_QUANTIFIERS[found[0]]
        least, most = int(found[1]), found[3] if found[2] else found[1]
        _require(not most or least <= int(most))
        return least, int(most) if most else None

    def _group(self, depth: int) -> Characters:
        negated, parts = self._skips("^"), []
        while self.ahead() != "]" and self.ahead(2) != "-[":
            _require(self.ahead() != "[")
            first = self._character()
            if not isinstance(first, str):
                parts.append(first)
            elif self.ahead(2) not in ("-]", "-[") and self.ahead(3) != "--[" and self._skips("-"):
                last = self._character()
                if not isinstance(last, str) or last < first:
                    raise ValueError
                parts.append((ord(first), ord(last) + 1))
            else:
                parts.append(_just(first))
        _require(bool(parts) and depth < _DEEPEST)
        found = _complement(_union(parts)) if negated else _union(parts)
        if self._skips("-["):
            found = _complement(_union([_complement(found), self._group(depth + 1)]))
        _require(self._skips("]"))
        return found

    def _character(self) -> str | Characters:
        if (first := self._next()) != "\\":
            return first
        letter = self._next()
        if not letter.isalnum():  # XML Schema escapes fewer signs, but the intent is plain.
            return letter
        if letter in _CONTROLS:
            return _CONTROLS[letter]
        if letter in "pP":
            _require(self._skips("{"))
            end = self._text.index("}", self._place)
            found, self._place = _unicode(self._text[self._place : end]), end + 1
        else:
            _require(letter.isascii() and letter.lower() in _CLASS_ESCAPES)
            found = _escaped(letter.lower())
        return found if letter.islower() else _complement(found)

    def _next(self) -> str:
        _require(bool(found := self.ahead()))
        self._place += 1
        return found

    def _skips(self, text: str) -> bool:
        found = self._text.startswith(text, self._place)
        self._place += len(text) * found
        return found


def _require(condition: bool) -> None:
    if not condition:
        raise ValueError


def _just(character: str) -> Characters:
    return ord(character), ord(character) + 1


def _union(sets: Iterable[Characters]) -> Characters:
    bounds: list[int] = []
    for start, end in sorted(span for s in sets for span in zip(s[::2], s[1::2], strict=True)):
        if bounds and start <= bounds[-1]:
            bounds[-1] = max(bounds[-1], end)
        else:
            bounds += (start, end)
    return tuple(bounds)


def _complement(characters: Characters) -> Characters:
    return tuple(sorted({0, _END}.symmetric_difference(characters)))


@cache
def _escaped(letter: str) -> Characters:
    return _Parser(_CLASS_ESCAPES[letter]).characters()


@cache
def _unicode(name: str) -> Characters:
    """A category, such as Lu, or a block, such as IsGreek."""
    from elementpath.regex import RegexError, unicode_subset

    try:
        spans = unicode_subset(name).codepoints
    except RegexError:
        raise ValueError from None
    return _union((span, span + 1) if isinstance(span, int) else span for span in spans)

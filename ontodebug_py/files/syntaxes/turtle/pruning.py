"""Takes triples out of a Turtle statement, and mends its punctuation."""

from collections import defaultdict
from collections.abc import Set
from itertools import pairwise

from ontodebug_py.files.syntaxes.textual.patch import Patch
from ontodebug_py.files.syntaxes.turtle.parser import Parsed, Place, Statement


class Pruning:
    """Which tokens go, and which are spelt anew. Comments are no tokens, so they all stay."""

    def __init__(self, parsed: Parsed) -> None:
        self._parsed = parsed
        self._words = parsed.tokens.words
        self._gone: set[int] = set()
        self._respelt: dict[int, str] = {}

    def is_gone(self, place: Place) -> bool:
        return place.first in self._gone

    def replace_object(self, place: Place, text: str) -> None:
        self._respelt[place.first] = text
        self._drop(place.first, place.last)

    def omit(self, item: Place) -> None:
        self._drop(item.first, item.last)

    def is_left(self, statement: Statement) -> bool:
        return statement.first not in self._gone

    def prune(self, statement: Statement, removed: Set[int]) -> None:
        blocks: dict[int, list[tuple[Place, bool]]] = defaultdict(list)
        for index in statement.triples:
            place = self._parsed.places[index]
            if place.block != place.predicate:  # A list goes only with what holds it.
                blocks[place.block].append((place, index not in removed))
        own = {
            block: objects
            for block, objects in blocks.items()
            if block == statement.first or self._words[block] != "["
        }
        if not any(stays for objects in own.values() for _, stays in objects):
            self._drop(statement.first, statement.last)
        for block, objects in blocks.items():  # Outer blocks come before those inside them.
            if block not in self._gone:
                self._prune_block(objects)

    def apply(self, patch: Patch) -> None:
        tokens = self._parsed.tokens
        respelt = dict(self._respelt)
        for first, last in self._runs():
            if first in respelt:
                patch.replace(tokens.start(first), tokens.end(last), respelt.pop(first))
            elif self._leaves_a_stub(patch, first, last):
                patch.replace(tokens.start(first), tokens.start(last + 1), "")
            else:
                patch.remove(tokens.start(first), tokens.end(last))
        for token, text in respelt.items():
            patch.replace(tokens.start(token), tokens.end(token), text)

    def _leaves_a_stub(self, patch: Patch, first: int, last: int) -> bool:
        """Whether a predicate or bracket would end its line. What follows then moves up."""
        tokens = self._parsed.tokens
        gap = tokens.text[tokens.end(last) : tokens.start(last + 1)]
        return (
            patch.indent(tokens.start(first)) is None
            and self._words[first - 1] not in (",", ";", ".", "{")
            and self._words[last + 1] not in ("", ",", ";", ".", "]", ")", "}")
            and self._words[last] != "."
            and last + 1 not in self._gone
            and gap.isspace()
        )

    def _drop(self, first: int, last: int) -> None:
        self._gone.update(range(first, last + 1))

    def _after_separator(self, place: Place) -> int:
        at = place.last + 1
        while self._words[at] in (",", ";"):
            at += 1
        return at

    def _prune_block(self, objects: list[tuple[Place, bool]]) -> None:
        staying = [place for place, stays in objects if stays]
        predicates = {place.predicate for place in staying}
        for place, stays in objects:
            if not stays:
                self._drop(place.first, self._after_separator(place) - 1)
                if place.predicate not in predicates:
                    self._gone.add(place.predicate)
        for place, following in pairwise(staying):
            if place.predicate != following.predicate and self._words[place.last + 1] == ",":
                self._respelt[place.last + 1] = ";"
        if staying and not objects[-1][1]:
            self._end_early(staying[-1], objects[-1][0])

    def _end_early(self, last_staying: Place, last_written: Place) -> None:
        """End a block at an earlier object, in the way that it ended before."""
        separator, closing = last_staying.last + 1, self._after_separator(last_written)
        if closing > last_written.last + 1:
            self._respelt[separator] = ";"
        elif self._words[closing] == ".":
            self._drop(separator + 1, self._after_separator(last_staying) - 1)
            self._respelt[separator] = "."
            self._gone.add(closing)
        else:
            self._drop(separator, self._after_separator(last_staying) - 1)

    def _runs(self) -> list[tuple[int, int]]:
        """Spans of tokens that go, each within one statement and with no comment inside."""
        runs: list[tuple[int, int]] = []
        for token in sorted(self._gone):
            if runs and runs[-1][1] == token - 1 and self._joins_previous(token):
                runs[-1] = (runs[-1][0], token)
            else:
                runs.append((token, token))
        return runs

    def _joins_previous(self, token: int) -> bool:
        tokens = self._parsed.tokens
        gap = tokens.text[tokens.end(token - 1) : tokens.start(token)]
        return token not in self._respelt and self._words[token - 1] != "." and "#" not in gap

"""What names and written definitions suggest of where something belongs."""

from collections.abc import Iterable
from functools import cache

from ontodebug_py.owl.abduction.expressions import demand_of
from ontodebug_py.owl.mending.usage import words_of
from ontodebug_py.owl.terms import Term, signature
from ontodebug_py.owl.wording.names import Names

_OPENING = 12  # A definition names the parent within so many words.


class Resemblance:
    def __init__(self, names: Names) -> None:
        self._names = names
        self.words = cache(self._words)
        self.opening = cache(self._opening)

    def likeness(self, one: Term, other: Term) -> float:
        """The share of their words that they have in common."""
        ours, theirs = self.words(one), self.words(other)
        return len(ours & theirs) / (len(ours | theirs) or 1)

    def nearest(self, one: Term, others: Iterable[Term]) -> float:
        return max((self.likeness(one, other) for other in others if other != one), default=0)

    def genus(self, lower: Term, upper: Term) -> float:
        """How early the written definition of `lower` names `upper`: from 1 down to 0 for never."""
        words, opening = self.words(upper), self.opening(lower)
        if not words or not words <= opening.keys():
            return 0
        skipped = max(map(opening.__getitem__, words)) + 1 - len(words)
        return max(0.3, 1 - skipped / 5)

    def kinship(self, lower: Term, upper: Term) -> float:
        """A class is often named after its parent, and defined by it."""
        is_named_after = bool(self.words(upper)) and self.words(upper) < self.words(lower)
        return self.likeness(lower, upper) + 0.5 * is_named_after + 1.3 * self.genus(lower, upper)

    def _words(self, term: Term) -> frozenset[str]:
        if not term.args:
            return words_of(self._names.plain(term)) if signature([term]) else frozenset()
        demand = demand_of(term)
        named = signature([demand.filler if demand else term])
        named = {one for one in named if "://www.w3.org/" not in one.text} or signature([term])
        return frozenset().union(*map(self.words, named))

    def _opening(self, term: Term) -> dict[str, int]:
        """The first words of the written definition, each with its place."""
        text = "" if term.args else self._names.definition(term) or ""
        words = (one for chunk in text.split()[:_OPENING] for one in sorted(words_of(chunk)))
        return {word: place for place, word in enumerate(dict.fromkeys(words))}

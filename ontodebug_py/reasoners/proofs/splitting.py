"""Cuts a deduction with many premises into small ones, through intermediate statements.

As in Horridge, Parsia and Sattler's justification-oriented proofs (ISWC 2010), a statement is taken
if it follows from some premises, and can stand in for at least two of them.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from ontodebug_py.owl.terms import THING, Term
from ontodebug_py.reasoners.proofs.guesses import Guesser, weaker
from ontodebug_py.reasoners.proofs.inclusions import (
    Deduction,
    inclusions,
    is_sayable,
    size,
    stated,
)

MOST_PREMISES = 5
_EASY = 3  # Premises. A step with more is cut if that takes only a short statement.
_SHORT = 8  # Names and keywords.
_CHOICES = 3
_FEW_GUESSES, _MOST_GUESSES = 30, 400

_Guess = tuple[Term, tuple[Term, ...]]  # With the premises that it is made from.
Follows = Callable[[Collection[Term], Term], bool]


def needed(premises: Sequence[Term], conclusion: Term, follows: Follows) -> tuple[Term, ...]:
    """A minimal part of premises that give the conclusion."""
    kept = tuple(premises)
    for premise in premises:
        if follows(rest := tuple(one for one in kept if one != premise), conclusion):
            kept = rest
    return kept


@dataclass(frozen=True)
class Splitter:
    follows: Follows
    names: Collection[Term]  # Those that a statement may use.
    is_hasty: bool = False  # Whether to try only a few guesses, even for a step that is too wide.
    last_resort: bool = False  # Whether to join premises, if no guess helps.

    def split(self, whole: Deduction) -> Iterator[Deduction]:
        """The premises must be minimal. The last of the parts has the conclusion of the whole."""
        while len(whole.premises) > _EASY:
            guesser = Guesser(whole.premises, whole.conclusion)
            is_due = len(whole.premises) > MOST_PREMISES
            most = _MOST_GUESSES if is_due and not self.is_hasty else _FEW_GUESSES
            guesses = self._shortest(guesser.guesses(), whole)[:most]
            cuts = list(islice(self._cuts(whole, guesses, guesser.glue), _CHOICES))
            if is_due and self.last_resort and not cuts:
                guesses = self._shortest(guesser.conjunctions(), whole)
                cuts = list(islice(self._cuts(whole, guesses, ()), 1))
            cuts = [self._trimmed(*cut) for cut in cuts]
            cuts = [cut for cut in cuts if is_due or size(cut[0].conclusion) <= _SHORT]
            if not cuts:
                break
            part, whole = min(cuts, key=lambda cut: size(cut[0].conclusion))
            yield from self.split(part)
        yield whole

    def _shortest(self, guesses: Iterable[_Guess], whole: Deduction) -> list[_Guess]:
        known = {whole.conclusion, *whole.premises}
        new = (guess for guess in dict.fromkeys(guesses) if guess[0] not in known)
        sayable = (guess for guess in new if is_sayable(guess[0], self.names))
        return sorted(sayable, key=lambda guess: size(guess[0]))

    def _cuts(
        self, whole: Deduction, guesses: Iterable[_Guess], glue: Sequence[Term]
    ) -> Iterator[tuple[Deduction, Deduction]]:
        """Each a deduction of a guess, and the whole as it is with that guess."""
        conclusion, premises = whole
        for guess, sources in guesses:
            offered = [one for one in premises if one in sources or one in glue]
            if not self.follows(offered, guess):
                continue
            support = needed(offered, guess, self.follows)
            if not 1 < len(support) < len(premises):
                continue
            rest = list(premises)
            rest.insert(premises.index(support[0]), guess)
            for premise in support:
                if self.follows(fewer := [one for one in rest if one != premise], conclusion):
                    rest = fewer
            if len(rest) < len(premises):
                yield Deduction(guess, support), Deduction(conclusion, tuple(rest))

    def _trimmed(self, part: Deduction, whole: Deduction) -> tuple[Deduction, Deduction]:
        """The same cut, through a statement that says no more than the whole needs."""
        statement = part.conclusion
        for lower, upper in islice(inclusions(statement), 1):
            for less in (stated(lower, one) for one in weaker(upper) if one != THING):
                rest = tuple(less if one == statement else one for one in whole.premises)
                if less != whole.conclusion and self.follows(rest, whole.conclusion):
                    part = Deduction(less, needed(part.premises, less, self.follows))
                    return self._trimmed(part, whole._replace(premises=rest))
        return part, whole

"""The default way to choose questions: from the shape of the conflicts, one fault at a time.

One diagnosis is left exactly when every minimal conflict is a single suspect. So the aim is to
shrink conflicts, and no diagnosis has to be ranked. The question asked is the one whose answer is
hardest to foresee. A lemma can stand for half a conflict, where a suspect stands for itself.
"""

import random
from collections import Counter
from collections.abc import Iterator
from itertools import accumulate, islice
from typing import Generic

from ontodebug_py.diagnosis.hitting_sets.families import holders_of
from ontodebug_py.diagnosis.problem import S
from ontodebug_py.diagnosis.sources import Lemma
from ontodebug_py.diagnosis.space import DiagnosisSpace, Measurement

_SAMPLES = 200
_NEARBY_CONFLICTS = 80  # Conflicts further from the fault at hand hardly bear on the choice.
_LEMMA_CONFLICTS = 3
_PROBES = 4
_MOST_PROBED_SUSPECTS = 1_500
_LEMMA_HANDICAP = 0.02  # Where it is as good, the user's own axiom is the clearer question.
# A "yes" to a lemma does not clear its support in conflicts that hold only a part of that.
_OVERLAP_HANDICAP = 0.1
_VOUCHED = 0.02  # A factor on the prior.
_LEADING = 10


class ShrinkConflicts(Generic[S]):
    def __init__(self) -> None:
        self._focus: frozenset[S] = frozenset()
        self._lemmas: dict[frozenset[S], list[Lemma[S]]] = {}

    def __call__(self, space: DiagnosisSpace[S]) -> Measurement[S] | None:
        minimal: set[frozenset[S]] = set()
        probed = False
        self._lemmas.clear()  # An answer can change which are worth asking.
        while frozenset() not in space.conflicts:
            space.progress.check()
            conflicts = self._at_hand(space)
            if not conflicts:
                if not _uncover(space):
                    return None
                continue
            if not probed:
                probed = True
                if _probe(space, conflicts):
                    continue
            question = self._best(space, conflicts)
            # Only a minimal conflict makes sure that the answers so far leave the question open.
            if question.conflict in minimal:
                return question
            minimal.add(shrunk := space.source.minimal(space.problem, question.conflict))
            if not space.conflicts.add(shrunk):
                return question
        return None

    def _at_hand(self, space: DiagnosisSpace[S]) -> list[frozenset[S]]:
        """The open conflicts of the fault that is being worked on, or else of the next one."""
        askable = [c for c in space.conflicts if len(c) > 1 and not c <= space.skipped]
        if not askable:
            return []
        first = min(askable, key=lambda c: (self._focus.isdisjoint(c), len(c)))
        nearby = {first: None}
        members = space.problem.in_order(first)
        for member in members:
            for conflict in space.conflicts.holding(member):
                if conflict not in nearby and len(nearby) < _NEARBY_CONFLICTS:
                    nearby[conflict] = None
                    members += space.problem.in_order(conflict.difference(members))
        self._focus = frozenset(members)
        return list(nearby)

    def _best(self, space: DiagnosisSpace[S], conflicts: list[frozenset[S]]) -> Measurement[S]:
        samples = list(islice(_plausible_faults(space, conflicts), _SAMPLES))
        blamed = Counter(suspect for sample in samples for suspect in sample)
        scored = [
            (_skew(blamed[suspect]), len(conflict), Measurement(suspect, conflict))
            for conflict in conflicts
            for suspect in space.problem.in_order(conflict - space.skipped)
        ]
        for conflict in sorted(conflicts, key=len)[:_LEMMA_CONFLICTS]:
            if conflict not in self._lemmas:
                self._lemmas[conflict] = list(space.source.lemmas(space.problem, conflict))
            for lemma in self._lemmas[conflict]:
                if lemma.statement not in space.skipped:
                    doubted = sum(not lemma.support.isdisjoint(sample) for sample in samples)
                    skew = _skew(doubted) + _LEMMA_HANDICAP
                    if any(0 < len(lemma.support & c) < len(lemma.support) for c in conflicts):
                        skew += _OVERLAP_HANDICAP
                    question = Measurement(lemma.statement, conflict, lemma.support)
                    scored.append((skew, len(conflict), question))
        return min(scored, key=lambda entry: entry[:2])[2]


def _skew(doubted: int) -> float:
    """How far the odds are from even. A likely "no" beats a "yes" as likely, as it settles more."""
    return abs(doubted / _SAMPLES - 0.51)


def _plausible_faults(
    space: DiagnosisSpace[S], conflicts: list[frozenset[S]]
) -> Iterator[frozenset[S]]:
    """Random minimal hitting sets, in which likelier faults come up more often.

    Suspects are accepted one by one, the likelier faults tending to come last, and one that would
    complete a conflict is blamed. Unlike the priors' product, this does not stake everything on
    the smallest diagnoses, which costs many questions whenever the truth is a larger one.
    """
    generator, holders = random.Random(len(conflicts)), holders_of(conflicts)
    # Of suspects in the very same conflicts, only the last can be blamed. So they take one turn.
    twins: dict[tuple[int, ...], list[S]] = {}
    for suspect in space.problem.in_order(holders):
        twins.setdefault(tuple(holders[suspect]), []).append(suspect)
    places, members = list(twins), list(twins.values())
    rates = [list(accumulate(_rate(space, one) for one in group)) for group in members]
    sizes = Counter(place for held in places for place in held)
    while True:
        turns = [generator.expovariate(rate[-1]) for rate in rates]
        missing, blamed = dict(sizes), []
        for number in sorted(range(len(places)), key=turns.__getitem__, reverse=True):
            if any(missing[place] == 1 for place in places[number]):
                blamed += generator.choices(members[number], cum_weights=rates[number])
            else:
                for place in places[number]:
                    missing[place] -= 1
        yield frozenset(blamed)


def _rate(space: DiagnosisSpace[S], suspect: S) -> float:
    return space.hunch(suspect) * (_VOUCHED if suspect in space.vouched else 1)


def _probe(space: DiagnosisSpace[S], conflicts: list[frozenset[S]]) -> bool:
    """Look cheaply for conflicts that plausible faults would leave. Return whether any was new."""
    if len(space.problem.suspects) > _MOST_PROBED_SUSPECTS:
        return False
    learnt = 0
    for sample in dict.fromkeys(islice(_plausible_faults(space, conflicts), _PROBES)):
        hints = space.source.hints(space.problem, space.certain() | sample)
        learnt += space.conflicts.update(hints)
    return learnt > 0


def _uncover(space: DiagnosisSpace[S]) -> bool:
    """With nothing left to ask about, look for more conflicts. Return whether there were any."""
    known = space.conflicts
    if all(len(conflict) == 1 for conflict in known):
        found = space.source.conflicts(space.problem, space.certain())
        return known.update(space.source.tightened(space.problem, found)) > 0
    return any(
        known.update(space.source.conflicts(space.problem, sample | space.certain()))
        for sample in islice(_plausible_faults(space, list(known)), _LEADING)
    )

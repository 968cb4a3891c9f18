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
from ontodebug_py.diagnosis.knowledge import Knowledge, Question
from ontodebug_py.diagnosis.problem import S
from ontodebug_py.diagnosis.sources import Lemma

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


class Interview(Generic[S]):
    def __init__(self) -> None:
        self._focus: frozenset[S] = frozenset()
        self._lemmas: dict[frozenset[S], list[Lemma[S]]] = {}

    def __call__(self, knowledge: Knowledge[S]) -> Question[S] | None:
        minimal: set[frozenset[S]] = set()
        probed = False
        self._lemmas.clear()  # An answer can change which are worth asking.
        while frozenset() not in knowledge.conflicts:
            knowledge.progress.check()
            conflicts = self._at_hand(knowledge)
            if not conflicts:
                if not _uncover(knowledge):
                    return None
                continue
            if not probed:
                probed = True
                if _probe(knowledge, conflicts):
                    continue
            question = self._best(knowledge, conflicts)
            # Only a minimal conflict makes sure that the answers so far leave the question open.
            if question.conflict in minimal:
                return question
            minimal.add(shrunk := knowledge.source.minimal(knowledge.problem, question.conflict))
            if not knowledge.conflicts.add(shrunk):
                return question
        return None

    def _at_hand(self, knowledge: Knowledge[S]) -> list[frozenset[S]]:
        """The open conflicts of the fault that is being worked on, or else of the next one."""
        askable = [c for c in knowledge.conflicts if len(c) > 1 and not c <= knowledge.skipped]
        if not askable:
            return []
        first = min(askable, key=lambda c: (self._focus.isdisjoint(c), len(c)))
        nearby = {first: None}
        members = knowledge.problem.in_order(first)
        for member in members:
            for conflict in knowledge.conflicts.holding(member):
                if conflict not in nearby and len(nearby) < _NEARBY_CONFLICTS:
                    nearby[conflict] = None
                    members += knowledge.problem.in_order(conflict.difference(members))
        self._focus = frozenset(members)
        return list(nearby)

    def _best(self, knowledge: Knowledge[S], conflicts: list[frozenset[S]]) -> Question[S]:
        samples = list(islice(_plausible_faults(knowledge, conflicts), _SAMPLES))
        blamed = Counter(suspect for sample in samples for suspect in sample)
        scored = [
            (_skew(blamed[suspect]), len(conflict), Question(suspect, conflict))
            for conflict in conflicts
            for suspect in knowledge.problem.in_order(conflict - knowledge.skipped)
        ]
        for conflict in sorted(conflicts, key=len)[:_LEMMA_CONFLICTS]:
            if conflict not in self._lemmas:
                self._lemmas[conflict] = list(knowledge.source.lemmas(knowledge.problem, conflict))
            for lemma in self._lemmas[conflict]:
                if lemma.statement not in knowledge.skipped:
                    doubted = sum(not lemma.support.isdisjoint(sample) for sample in samples)
                    skew = _skew(doubted) + _LEMMA_HANDICAP
                    if any(0 < len(lemma.support & c) < len(lemma.support) for c in conflicts):
                        skew += _OVERLAP_HANDICAP
                    question = Question(lemma.statement, conflict, lemma.support)
                    scored.append((skew, len(conflict), question))
        return min(scored, key=lambda entry: entry[:2])[2]


def _skew(doubted: int) -> float:
    """How far the odds are from even. A likely "no" beats a "yes" as likely, as it settles more."""
    return abs(doubted / _SAMPLES - 0.51)


def _plausible_faults(
    knowledge: Knowledge[S], conflicts: list[frozenset[S]]
) -> Iterator[frozenset[S]]:
    """Random minimal hitting sets, in which likelier faults come up more often.

    Suspects are accepted one by one, the likelier faults tending to come last, and one that would
    complete a conflict is blamed. Unlike the priors' product, this does not stake everything on
    the smallest diagnoses, which costs many questions whenever the truth is a larger one.
    """
    generator, holders = random.Random(len(conflicts)), holders_of(conflicts)
    # Of suspects in the very same conflicts, only the last can be blamed. So they take one turn.
    twins: dict[tuple[int, ...], list[S]] = {}
    for suspect in knowledge.problem.in_order(holders):
        twins.setdefault(tuple(holders[suspect]), []).append(suspect)
    places, members = list(twins), list(twins.values())
    rates = [list(accumulate(_rate(knowledge, one) for one in group)) for group in members]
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


def _rate(knowledge: Knowledge[S], suspect: S) -> float:
    return knowledge.hunch(suspect) * (_VOUCHED if suspect in knowledge.vouched else 1)


def _probe(knowledge: Knowledge[S], conflicts: list[frozenset[S]]) -> bool:
    """Look cheaply for conflicts that plausible faults would leave. Return whether any was new."""
    if len(knowledge.problem.suspects) > _MOST_PROBED_SUSPECTS:
        return False
    learnt = 0
    for sample in dict.fromkeys(islice(_plausible_faults(knowledge, conflicts), _PROBES)):
        hints = knowledge.source.hints(knowledge.problem, knowledge.certain() | sample)
        learnt += knowledge.conflicts.update(hints)
    return learnt > 0


def _uncover(knowledge: Knowledge[S]) -> bool:
    """With nothing left to ask about, look for more conflicts. Return whether there were any."""
    known = knowledge.conflicts
    if all(len(conflict) == 1 for conflict in known):
        found = knowledge.source.conflicts(knowledge.problem, knowledge.certain())
        return known.update(knowledge.source.tightened(knowledge.problem, found)) > 0
    return any(
        known.update(knowledge.source.conflicts(knowledge.problem, sample | knowledge.certain()))
        for sample in islice(_plausible_faults(knowledge, list(known)), _LEADING)
    )

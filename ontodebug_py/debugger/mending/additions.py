"""What a session offers to add in the place of a required statement that does not follow."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from ontodebug_py.debugger.loading.answers import Reply
from ontodebug_py.debugger.mending.mender import MOST_OFFERED, Mend
from ontodebug_py.debugger.mending.offers import warn_of_dropped
from ontodebug_py.debugger.mending.trials import Trials
from ontodebug_py.debugger.missing.abducer import Abducer
from ontodebug_py.owl.mending.slips import Candidate
from ontodebug_py.owl.terms import Term
from ontodebug_py.reasoners.goals import follows_only_from_itself


@dataclass(frozen=True)
class _Lack:
    """A statement that does not follow from the repaired `axioms`, of which `new` are not old."""

    statement: Term
    axioms: frozenset[Term]
    new: tuple[Term, ...]
    accepted: tuple[Term, ...]


class Additions:
    """It goes by the replies alone. `mends` are those that were accepted for the faulty axioms."""

    def __init__(self, trials: Trials, kept: Collection[Term]) -> None:
        self._trials, self._engine = trials, trials.engine
        self._repaired = self._engine.stated.difference(trials.faulty).union(kept)
        self._offers: dict[_Lack, list[tuple[Mend, ...]]] = {}

    def accepted(self, replies: Sequence[Reply], mends: Collection[Term]) -> list[Term]:
        """Those that are still needed, and still sound."""
        if not any(reply[0].replaces in self._engine.workspace.entailed for reply in replies):
            return []
        return [axiom for lack in self._lacks(replies, mends) for axiom in lack.accepted]

    def next(self, replies: Sequence[Reply], mends: Collection[Term]) -> tuple[Mend, ...]:
        """The axioms of one offer. None, if nothing is left to offer."""
        denied = _denied(replies)
        for lack in self._lacks(replies, mends):
            asked = [_statements(one) for one in replies if one[0].replaces == lack.statement]
            if lack.accepted or len(asked) >= MOST_OFFERED:
                continue
            for offer in self._offers_for(lack):
                added = tuple(candidate.statement for _, candidate in offer)
                if added not in asked and self._trials.is_sound([*lack.new, *added], denied):
                    return offer
        return ()

    def axioms_with(self, replies: Sequence[Reply], mends: Collection[Term]) -> frozenset[Term]:
        return self._repaired.union(mends, self.accepted(replies, mends))

    def _lacks(self, replies: Sequence[Reply], mends: Collection[Term]) -> Iterator[_Lack]:
        engine, new = self._engine, tuple(mends)
        for statement in dict.fromkeys(engine.workspace.entailed):
            axioms = self._repaired.union(new)
            if statement in engine.set_aside or engine.follows(statement, axioms):
                continue
            said = (reply for reply in reversed(replies) if reply[0].replaces == statement)
            latest = next((one for one in said if any(entry.holds for entry in one)), ())
            accepted = tuple(e.statement for e in latest if e.holds and e.statement not in axioms)
            if accepted and not self._trials.is_sound([*new, *accepted], _denied(replies)):
                warn_of_dropped(engine.workspace, accepted[0])
                accepted = ()
            yield _Lack(statement, axioms, new, accepted)
            new += accepted

    def _offers_for(self, lack: _Lack) -> list[tuple[Mend, ...]]:
        statement, engine = lack.statement, self._engine
        if lack not in self._offers and not follows_only_from_itself(statement):
            abducer = Abducer(engine, lack.axioms, statement, engine.workspace.not_entailed)
            self._offers[lack] = [
                tuple(
                    (statement, Candidate(one.axiom, statement, one.axiom, abducer.reason(way), 0))
                    for one in way.added
                )
                for way in abducer.offers()
            ]
        return self._offers.get(lack, [])


def _statements(reply: Reply) -> tuple[Term, ...]:
    return tuple(entry.statement for entry in reply)


def _denied(replies: Sequence[Reply]) -> list[Term]:
    return [one.statement for reply in replies for one in reply if one.holds is False]

"""Which mend a session offers next, and which of those accepted still stand."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from ontodebug_py.debugger.loading.answers import Entry, Reply
from ontodebug_py.debugger.loading.workspace import Workspace
from ontodebug_py.debugger.mending.mender import MOST_OFFERED, Mend, Mender
from ontodebug_py.debugger.mending.trials import Trials
from ontodebug_py.errors import Notice
from ontodebug_py.owl.shapes import shapes
from ontodebug_py.owl.terms import Term

_FEWEST_AT_ONCE = 3
_PATIENCE = 6  # So many offers in a row that are not taken end them.


class Offers:
    """It goes by the replies alone, so a resumed session goes on where it was."""

    def __init__(self, trials: Trials) -> None:
        self._trials, self._mender = trials, Mender(trials)
        self._faulty = frozenset(trials.faulty)
        self._is_sound: dict[Entry, bool] = {}

    def vouch_for(self, reply: Reply) -> None:
        """These statements were checked just now."""
        self._is_sound |= dict.fromkeys(reply, True)

    def accepted(self, replies: Sequence[Reply]) -> dict[Term, Term]:
        """The mend of each faulty axiom that has one. Those from earlier are checked again."""
        latest = {entry.replaces: entry for entry in self._entries(replies) if entry.holds}
        denied = self._denied(replies)
        if doubtful := [entry for entry in latest.values() if entry not in self._is_sound]:
            if self._trials.is_sound([entry.statement for entry in latest.values()], denied):
                self.vouch_for(tuple(doubtful))
            for entry in (one for one in doubtful if one not in self._is_sound):
                others = [one.statement for one in latest.values() if self._is_sound.get(one)]
                self._is_sound[entry] = self._trials.is_sound([*others, entry.statement], denied)
                if not self._is_sound[entry]:
                    warn_of_dropped(self._trials.engine.workspace, entry.statement)
        return {old: one.statement for old, one in latest.items() if old and self._is_sound[one]}

    def next(self, replies: Sequence[Reply]) -> tuple[Mend, ...]:
        """One mend, or the same change for many axioms. None, if nothing is left to offer."""
        accepted, denied = self.accepted(replies), self._denied(replies)
        known = list(accepted.values())
        asked: defaultdict[Term | None, list[Term]] = defaultdict(list)
        single = self._entries([reply for reply in replies if len(reply) == 1])
        for entry in single:
            asked[entry.replaces].append(entry.statement)
        unmended = [axiom for axiom in self._trials.faulty if axiom not in accepted]
        if mends := self._at_once(replies, unmended, accepted, denied):
            return mends
        if single[_PATIENCE - 1 :] and not any(entry.holds for entry in single[-_PATIENCE:]):
            return ()
        sizes = Counter(map(_family, self._trials.faulty))
        declined: Counter[tuple[Term, ...]] = Counter()
        for axiom in unmended:
            # Whoever wants nothing for one of many copies of a slip wants the copies gone.
            family = _family(axiom)
            if declined[family] < (1 if sizes[family] > _FEWEST_AT_ONCE else MOST_OFFERED) and (
                best := self._mender.best(axiom, known, denied, asked[axiom])
            ):
                return ((axiom, best[0]),)
            declined[family] += len(asked[axiom]) or sizes[family] > _FEWEST_AT_ONCE
        return ()

    def _at_once(
        self,
        replies: Sequence[Reply],
        unmended: list[Term],
        accepted: dict[Term, Term],
        denied: list[Term],
    ) -> tuple[Mend, ...]:
        """The change that was just accepted, for the axioms of that shape that had no offer yet."""
        axiom = replies[-1][0].replaces if replies and len(replies[-1]) == 1 else None
        if axiom is None or axiom not in accepted:
            return ()
        offered, family = {entry.replaces for entry in self._entries(replies)}, _family(axiom)
        others = [one for one in unmended if one not in offered and _family(one) == family]
        if len(others) < _FEWEST_AT_ONCE:
            return ()
        mends = self._mender.likewise(axiom, accepted[axiom], others, accepted.values(), denied)
        return tuple(mends) if len(mends) >= _FEWEST_AT_ONCE else ()

    def _entries(self, replies: Sequence[Reply]) -> list[Entry]:
        return [entry for reply in replies for entry in reply if entry.replaces in self._faulty]

    def _denied(self, replies: Sequence[Reply]) -> list[Term]:
        return [entry.statement for entry in self._entries(replies) if entry.holds is False]


def warn_of_dropped(workspace: Workspace, accepted: Term) -> None:
    message = (
        f"You accepted {workspace.axiom(accepted)}, but with the present answers and axioms it "
        "would cause a fault. It is not written."
    )
    workspace.warn(Notice("mend-dropped", message))


def _family(axiom: Term) -> tuple[Term, ...]:
    return shapes(axiom) or (axiom,)

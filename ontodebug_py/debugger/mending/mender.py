"""The few mends of a faulty axiom that are worth a question."""

from collections.abc import Collection, Sequence
from functools import cached_property
from itertools import islice

from ontodebug_py.debugger.display import first_few
from ontodebug_py.debugger.loading.workspace import Workspace
from ontodebug_py.debugger.mending.trials import Trials
from ontodebug_py.debugger.results import Suggestion
from ontodebug_py.owl.lists import is_long_list
from ontodebug_py.owl.mending.candidates import candidates, specific_first
from ontodebug_py.owl.mending.slips import Candidate, Scene
from ontodebug_py.owl.mending.usage import Usage
from ontodebug_py.owl.terms import Term
from ontodebug_py.owl.wording.manchester import manchester

MOST_OFFERED = 3
_MOST_TRIED = 30

Mend = tuple[Term, Candidate]  # A faulty axiom, and what may take its place.


class Mender:
    """From call to call, `accepted` and `denied` may only grow: what failed is not tried again."""

    def __init__(self, trials: Trials) -> None:
        self.trials = trials
        self._scenes: dict[Term, Scene] = {}
        self._candidates: dict[Term, list[Candidate]] = {}
        self._failed: set[Term] = set()

    def best(
        self,
        axiom: Term,
        accepted: Collection[Term] = (),
        denied: Collection[Term] = (),
        asked: Collection[Term] = (),
    ) -> list[Candidate]:
        """Sound mends that add something: three at most, with those that were `asked`."""
        self.trials.engine.progress.step("Looking for what was meant")
        chosen: list[Candidate] = []
        series = set()
        for candidate in islice(self._all(axiom), _MOST_TRIED):
            if len(chosen) + len(asked) >= MOST_OFFERED:
                break
            if candidate.series is not None and candidate.series in series:
                continue
            if candidate.statement in asked:
                series.add(candidate.series)
            elif self._works(candidate.statement, accepted, denied):
                series.add(candidate.series)
                chosen.append(candidate)
        return specific_first(chosen, self._usage)

    def likewise(
        self,
        axiom: Term,
        mended: Term,
        others: Sequence[Term],
        accepted: Collection[Term],
        denied: Collection[Term],
    ) -> list[Mend]:
        """The change from `axiom` to `mended`, made in the others too. All are sound together."""
        changes = [(one.old, one.new) for one in self._all(axiom) if one.statement == mended]
        scene = self._scene(axiom)
        mends: dict[Term, Candidate] = {}
        for other in others if changes else ():
            self.trials.engine.progress.check()
            for candidate in candidates(other, scene):
                if (candidate.old, candidate.new) in changes:
                    mends.setdefault(other, candidate)
        statements = [candidate.statement for candidate in mends.values()]
        is_sound = mends and self.trials.is_sound([*accepted, *statements], denied)
        return list(mends.items()) if is_sound else []

    def _works(self, statement: Term, accepted: Collection[Term], denied: Collection[Term]) -> bool:
        trials = self.trials
        if statement in self._failed:
            return False
        trials.engine.prover.register([statement])
        is_said = not is_long_list(statement) and trials.engine.follows(
            statement, trials.left.union(accepted)
        )
        if is_said or not trials.is_sound([*accepted, statement], denied):
            self._failed.add(statement)
        return statement not in self._failed

    def _all(self, axiom: Term) -> list[Candidate]:
        if axiom not in self._candidates:
            self._candidates[axiom] = candidates(axiom, self._scene(axiom))
        return self._candidates[axiom]

    def _scene(self, axiom: Term) -> Scene:
        if axiom not in self._scenes:
            trials = self.trials

            def rivals() -> list[Term]:
                found = trials.conflict_with(axiom)
                return [found.goal, *(a for a in found.support if a != axiom)] if found else []

            self._scenes[axiom] = Scene(self._usage, rivals, trials.broken, trials.faulty)
        return self._scenes[axiom]

    @cached_property
    def _usage(self) -> Usage:
        engine = self.trials.engine
        axioms = engine.prover.in_order(self.trials.left)
        return Usage(axioms, engine.workspace.entities, engine.workspace.names.plain)


def suggestion(workspace: Workspace, axiom: Term, candidate: Candidate) -> Suggestion:
    def shown(part: Term | str) -> str:
        return part if isinstance(part, str) else manchester(part, workspace.names.of)

    if isinstance(old := candidate.old, frozenset):
        change = f"without {first_few(map(shown, sorted(old)))}"
    elif axiom not in workspace.suspects:
        change = f"add {shown(candidate.new)}"
    else:
        change = f"{shown(old)} → {shown(candidate.new)}"
    statement = workspace.axiom(candidate.statement)
    return Suggestion(statement, workspace.axiom(axiom), change, candidate.reason)

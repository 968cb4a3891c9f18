"""Suspects that have the shape of a faulty axiom, and are in conflicts of their own."""

from collections.abc import Sequence

from ontodebug_py.debugger.analysis.suspicion import Suspicion
from ontodebug_py.debugger.loading.answers import Reply
from ontodebug_py.diagnosis.hitting_sets.families import Family
from ontodebug_py.diagnosis.space import DiagnosisSpace, Measurement
from ontodebug_py.owl.shapes import shapes
from ontodebug_py.owl.terms import Term


class Copies:
    def __init__(self, space: DiagnosisSpace[Term], suspicion: Suspicion) -> None:
        self._space, self._suspicion = space, suspicion
        self._followed: set[Term] = set()  # Shapes.

    def next_question(
        self, replies: Sequence[Reply]
    ) -> Measurement[Term] | tuple[Term, ...] | None:
        """After a no, all copies of that axiom. After any other fault is found, one of them."""
        space = self._space
        last = replies[-1][0] if replies and len(replies[-1]) == 1 else None
        if last and last.holds is False and last.statement in space.problem.position:
            if _is_in_open_group(last.statement, replies):
                return None
            copies = self._copies_of(last.statement)
            return tuple(copies) if copies[1:] else self._about_one(copies)
        grouped = {entry.statement for reply in replies if reply[1:] for entry in reply}
        for fault in space.problem.in_order(space.certain() - grouped):
            if not self._followed.issuperset(shapes(fault)) and (
                question := self._about_one(self._copies_of(fault))
            ):
                return question
        return None if replies else self._opening()

    def _opening(self) -> Measurement[Term] | None:
        """Where a slip seems to have many copies, a no to one of them can settle all."""
        space, problem = self._space, self._space.problem
        if not (likely := set(filter(self._suspicion.is_one_of_many, problem.suspects))):
            return None
        space.conflicts.update(space.source.conflicts(problem, frozenset()))
        holding = [one for one in space.conflicts if not likely.isdisjoint(one)]
        if not holding:
            return None
        space.conflicts.add(conflict := space.source.minimal(problem, min(holding, key=len)))
        ranked = sorted(problem.in_order(likely & conflict), key=problem.cost_of)
        return Measurement(ranked[0], conflict) if ranked and len(conflict) > 1 else None

    def _copies_of(self, fault: Term) -> list[Term]:
        self._followed.update(shapes(fault))
        return max(map(self._of_shape, shapes(fault)), key=len, default=[])

    def _of_shape(self, shape: Term) -> list[Term]:
        """Each round takes out the copies found, so that the conflicts behind theirs show."""
        space, problem = self._space, self._space.problem
        settled = space.certain() | space.skipped
        possible = {one for one in problem.suspects if one.kind is shape.kind} - settled
        possible = {one for one in possible if shape in shapes(one)}
        found = set(filter(self._suspicion.is_trap, possible))  # These need no conflict to show.
        while possible - found:
            conflicts = space.source.conflicts(problem, space.certain() | found)
            space.conflicts.update(conflicts)
            known = len(found)
            # A class that only follows a broken one has that one's conflict inside its own.
            for conflict in sorted(Family(conflicts), key=len):
                found |= possible & conflict if found.isdisjoint(conflict) else set()
            if len(found) == known:
                break
        copies = problem.in_order(found - space.certain())
        if copies and problem.checker.is_faulty(problem.trusted, copies):  # Some cannot be denied.
            return [one for one in copies if not problem.checker.entails(problem.trusted, one)]
        return copies

    def _about_one(self, copies: list[Term]) -> Measurement[Term] | None:
        space = self._space
        if copies and (conflicts := space.conflicts.holding(copies[0])):
            conflict = space.source.minimal(space.problem, min(conflicts, key=len))
            space.conflicts.add(conflict)
            if copies[0] in conflict and len(conflict) > 1:
                return Measurement(copies[0], conflict)
        return None


def _is_in_open_group(axiom: Term, replies: Sequence[Reply]) -> bool:
    """Whether its group was left open, and no yes since has shown which member was the reason."""
    members: set[Term] = set()
    for reply in replies:
        if reply[1:] and not reply[0].replaces:
            left_open = {entry.statement for entry in reply if entry.holds is None}
            members = left_open if axiom in left_open else members
        elif reply[0].holds and reply[0].statement in members:
            members = set()
    return bool(members)

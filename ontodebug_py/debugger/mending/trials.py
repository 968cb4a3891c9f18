"""An ontology without its faulty axioms, in which other statements can be tried out."""

from collections.abc import Collection, Sequence
from functools import cached_property

from ontodebug_py.debugger.analysis.distinctness import unwanted
from ontodebug_py.debugger.analysis.engine import Engine
from ontodebug_py.debugger.analysis.legality import Legality
from ontodebug_py.diagnosis.conflicts import quickxplain
from ontodebug_py.owl.lists import APART
from ontodebug_py.owl.terms import THING, Kind, Term
from ontodebug_py.reasoners.checker import OwlChecker
from ontodebug_py.reasoners.prover import Effort, Refutation
from ontodebug_py.reasoners.survey import Survey


class Trials:
    """`survey` is of the ontology as it was. `confirmed` must hold, and `denied` not follow."""

    def __init__(
        self,
        engine: Engine,
        survey: Survey,
        faulty: Sequence[Term],
        confirmed: Collection[Term] = (),
        denied: Collection[Term] = (),
    ) -> None:
        self.engine, self.faulty = engine, tuple(faulty)
        self.broken = frozenset(survey.failed)
        self.left = (engine.axioms - set(faulty)).union(set(confirmed) - engine.set_aside)
        self._survey, self._confirmed = survey, confirmed
        self._denied = list(dict.fromkeys([*engine.workspace.not_entailed, *denied]))
        self._legality = Legality(engine, self.left)
        self._weaker: dict[Term, bool] = {}
        engine.prover.register([*confirmed, *self._denied])

    def is_sound(self, added: Collection[Term], denied: Collection[Term] = ()) -> bool:
        """Whether the ontology has no fault with these statements, and agrees with all answers."""
        engine = self.engine
        engine.prover.register(added)
        axioms = self.left.union(added)
        if not self._legality.allows(added):
            return False
        # What follows from a consistent ontology can break only what was broken in it.
        is_weaker = self._survey.consistent and all(map(self._is_weaker, added))
        if self._refutations(axioms, self._survey.failed, [*self._denied, *denied], is_weaker):
            return False
        uncleared = frozenset(self._survey.undecided)  # They would only stall again.
        others = (one for one in engine.goals if one not in self.broken and one not in uncleared)
        if not is_weaker and self._refutations(axioms, list(others), [], is_weaker):
            return False
        return not unwanted(engine, axioms, self._confirmed, is_weaker)

    def conflict_with(self, axiom: Term) -> Refutation | None:
        """How the faulty axiom does harm, by itself or with other faulty ones."""
        for added in dict.fromkeys([(axiom,), self.faulty]):
            if found := [one for one in self.harm_of(added) if axiom in one.support]:
                return min(found, key=lambda one: len(one.support))
        return None

    def harm_of(self, added: Collection[Term]) -> list[Refutation]:
        """Some faults that come with statements of the ontology, other than their being rejected.

        Each support is a proof or is minimal, and never a whole module.
        """
        self.engine.prover.register(added)
        denied = [one for one in self._denied if one not in self.faulty]
        found = self._refutations(self.left.union(added), self._targets, denied)
        return [one if one.traced else self._narrowed(one) for one in found]

    def refutes(self, axioms: frozenset[Term], goal: Term) -> bool:
        """Whether these statements of the ontology have the fault that `harm_of` gave."""
        if goal in self._denied:
            return bool(self._refutations(axioms, [], [goal]))
        return bool(self._refutations(axioms, [] if goal == THING else [goal], []))

    def _refutations(
        self,
        axioms: frozenset[Term],
        targets: Sequence[Term],
        denied: Sequence[Term],
        is_weaker: bool = True,
    ) -> list[Refutation]:
        consistent, prover = self._survey.consistent and is_weaker, self.engine.prover
        module = prover.module([*targets, *denied], axioms, consistent) | axioms & set(denied)
        checker = OwlChecker(prover, targets, consistent, patience=self.engine.patience)
        return checker.faults(module, targets, denied, Effort.ANY)

    def _narrowed(self, found: Refutation) -> Refutation:
        needed = quickxplain(found.support, lambda some: self.refutes(some, found.goal))[0]
        return Refutation(found.goal, tuple(self.engine.prover.in_order(needed)), False)

    @cached_property
    def _targets(self) -> list[Term]:
        """An inconsistency hides which classes fail."""
        return self._survey.failed if self._survey.consistent else self.engine.goals

    def _is_weaker(self, statement: Term) -> bool:
        if statement not in self._weaker:
            kind, args, _ = statement
            shortened = (one for one in self.faulty if one.kind is kind and kind in APART)
            self._weaker[statement] = (
                (kind is Kind.SUB_CLASS_OF and args[0] in self.broken)
                or any(set(args) < set(one.args) for one in shortened)
                or self.engine.follows(statement, self.engine.axioms)
            )
        return self._weaker[statement]

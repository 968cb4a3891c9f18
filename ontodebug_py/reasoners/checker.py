"""OWL as a monotonic logic for the diagnosis core."""

import math
from collections import defaultdict
from collections.abc import Collection, Sequence
from itertools import chain, islice

from ontodebug_py.owl.profile import outside_dl
from ontodebug_py.owl.terms import THING, Kind, Term, owl_class, signature
from ontodebug_py.reasoners.goals import (
    each_counterexample,
    follows_only_from_itself,
    is_class_expression,
)
from ontodebug_py.reasoners.pairs import unsaid
from ontodebug_py.reasoners.prover import Effort, Prover, Refutation

OUTSIDE_DL = owl_class("urn:ontodebug:outside-owl-2-dl")


class OwlChecker:
    """Sentences are faulty if they are inconsistent or refute one of `targets`.

    All sentences must follow from one surveyed ontology. Then no goal that the survey passed can
    fail, and if it was `consistent`, so is every set of sentences.
    """

    def __init__(
        self,
        prover: Prover,
        targets: Sequence[Term],
        consistent: bool,
        only_dl: bool = False,
        patience: float = math.inf,
    ) -> None:
        # With a reasoner that stalls on the targets. Whether a statement follows has no limit.
        self.patience = patience
        self.only_dl = only_dl  # Whether to count leaving OWL 2 DL as a fault.
        self.prover = prover
        self.targets = tuple(targets)
        self.consistent = consistent

    def is_faulty(self, sentences: frozenset[Term], forbidden: Collection[Term]) -> bool:
        return bool(self.faults(sentences, self.targets, forbidden, Effort.ANY))

    def entails(self, sentences: frozenset[Term], statement: Term) -> bool:
        return statement in sentences or bool(self.faults(sentences, (), (statement,), Effort.ANY))

    def faults(
        self,
        sentences: frozenset[Term],
        targets: Sequence[Term],
        forbidden: Collection[Term],
        effort: Effort,
    ) -> list[Refutation]:
        """Refutations of targets, and of forbidden statements with the statement as their goal."""
        if told := [statement for statement in forbidden if statement in sentences]:
            return [Refutation(statement, (statement,), True) for statement in told]
        if self.only_dl and (found := self._outside_dl(sentences)):
            return found
        decidable = (one for one in forbidden if not follows_only_from_itself(one))
        meant = {one: self.prover.meanings.get(one, one) for one in decidable}
        ways = {one: list(islice(each_counterexample(meant[one]), 2)) for one in meant}
        if len(sentences) < 4 * len(targets):
            mentioned = signature(sentences)
            targets = [t for t in targets if t.kind is not Kind.CLASS or t in mentioned]
        statements: defaultdict[Term, list[Term]] = defaultdict(list)
        for statement in (one for one in ways if not ways[one][1:]):
            statements[ways[statement][0]].append(statement)
        goals = list(dict.fromkeys([*targets, *statements]))
        patience = self.patience if targets or not forbidden else math.inf
        found = self.prover.refutations(sentences, goals, effort, self.consistent, patience)
        found = [each for one in found for each in [*map(one.of, statements[one.goal])] or [one]]
        if found and (effort is not Effort.ALL or found[0].goal == THING):
            return found
        compound = self._possible(sentences, {s: ways[s] for s in ways if ways[s][1:]}, effort)
        proofs = (self._all_refuted(sentences, statement, effort) for statement in compound)
        return [*found, *filter(None, proofs)]

    def _possible(
        self, sentences: frozenset[Term], ways: dict[Term, list[Term]], effort: Effort
    ) -> list[Term]:
        """The statements that one trace of all their first counterexamples does not rule out."""
        goals = list(dict.fromkeys(filter(is_class_expression, chain(*ways.values()))))
        if len(ways) < 2 or not (goals and self.prover.tracing):
            return list(ways)
        module, quick = self.prover.module(goals, sentences, True), effort is Effort.QUICK
        *_, (found, undecided) = self.prover.stages(module, goals, quick)
        if found and found[0].goal == THING:
            return list(ways)
        passed = set(goals).difference((one.goal for one in found), () if quick else undecided)
        return [statement for statement, own in ways.items() if passed.isdisjoint(own)]

    def _outside_dl(self, sentences: frozenset[Term]) -> list[Refutation]:
        findings = outside_dl(self.prover.in_order(sentences))
        return [
            Refutation(OUTSIDE_DL, (*finding.because, finding.axioms[0]), traced=False)
            for finding in findings
            if finding.axioms
        ][:1]

    def _all_refuted(
        self, sentences: frozenset[Term], statement: Term, effort: Effort
    ) -> Refutation | None:
        """A statement with several counterexamples follows only if all of them are refuted."""
        said, goals = unsaid(statement, sentences)
        parts: list[Refutation] = []
        for goal in goals:
            # Under QUICK, inconsistency may have gone unnoticed; a smaller module is still sound.
            module = self.prover.module([goal], sentences, consistent=True)
            if not (found := self.prover.refutations(module, [goal], effort, consistent=True)):
                return None
            parts.append(found[0])
        support = tuple(dict.fromkeys(chain(said, *(part.support for part in parts))))
        return Refutation(statement, support, all(part.traced for part in parts))

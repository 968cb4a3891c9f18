"""Conflicts of an OWL problem: read off proofs where there are any, and class by class."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import islice

from ontodebug_py.diagnosis.conflicts import ConflictFinder, quickxplain
from ontodebug_py.diagnosis.problem import DiagnosisProblem
from ontodebug_py.diagnosis.sources import ConflictSource, Lemma, Part
from ontodebug_py.owl.terms import NOTHING, THING, Kind, Term, signature
from ontodebug_py.reasoners.checker import OUTSIDE_DL, OwlChecker
from ontodebug_py.reasoners.lemmas import Lemmas
from ontodebug_py.reasoners.prover import Effort, Refutation

_MANY_TARGETS = 100
_LONG_CONFLICT = 30


class OwlConflicts(ConflictSource[Term]):
    def __init__(
        self,
        checker: OwlChecker,
        find_conflicts: ConflictFinder[Term] = quickxplain,
        clashes: Iterable[Refutation] = (),
    ) -> None:
        """`clashes` are known proofs of inconsistency."""
        super().__init__(find_conflicts)
        self._clashes = [clash for clash in clashes if clash.traced]
        self._checker = checker
        self._lemmas = Lemmas(checker)
        self._targets = frozenset(checker.targets)
        self._failed: list[Term] = []

    def conflicts(
        self, problem: DiagnosisProblem[Term], removed: frozenset[Term]
    ) -> list[frozenset[Term]]:
        return self._surviving(problem, removed, Effort.ANY)

    def hints(
        self, problem: DiagnosisProblem[Term], removed: frozenset[Term]
    ) -> list[frozenset[Term]]:
        return self._surviving(problem, removed, Effort.QUICK)

    def minimal(
        self, problem: DiagnosisProblem[Term], conflict: frozenset[Term]
    ) -> frozenset[Term]:
        """Proofs are nearly minimal, so one check for each member beats halving.

        After a member has gone, twice as many are tried at once.
        """
        checker, step = self._checker, 1
        unsure = dict.fromkeys(problem.in_order(conflict))
        onward: dict[Term, Term] = {}
        if len(conflict) > _LONG_CONFLICT:
            goals = [*problem.not_entailed, *(goal for goal in checker.targets if goal.args)]
            onward = _onward(conflict, [*problem.trusted, *goals])
            later = set(onward.values())  # The start of a chain settles all of it.
            unsure = dict.fromkeys(sorted(unsure, key=later.__contains__))
        while unsure:
            tried = list(islice(unsure, step))
            rest = problem.trusted | conflict.difference(tried)
            if found := checker.faults(rest, checker.targets, problem.not_entailed, Effort.ANY):
                conflict = min((conflict.intersection(f.support) for f in found), key=len)
                unsure, step = {one: None for one in unsure if one in conflict}, 2 * step
            elif step > 1:
                step = 1
            else:
                needed: Term | None = tried[0]
                while needed in unsure:
                    del unsure[needed]
                    needed = onward.get(needed)
        return conflict

    def parts(self, problem: DiagnosisProblem[Term]) -> Iterator[Part[Term]]:
        checker, everything = self._checker, problem.trusted.union(problem.suspects)
        if checker.only_dl:
            yield partial(self._left, problem, everything, checker.targets, problem.not_entailed)
            return
        modules = {
            goal: checker.prover.module([goal], everything, consistent=True)
            for goal in (*checker.targets, *problem.not_entailed)
        }
        # Goals that involve the inconsistent facts are one part, as each meets all their conflicts.
        facts = checker.prover.module([], everything, consistent=checker.consistent)
        tied = [] if checker.consistent else [g for g in checker.targets if facts <= modules[g]]
        # A class's module holds those of the classes that it depends on, so roots come first.
        for goal, module in sorted(modules.items(), key=lambda entry: len(entry[1])):
            if goal in problem.not_entailed:
                yield partial(self._left, problem, module | everything & {goal}, (), (goal,))
            elif goal not in tied:
                yield partial(self._left, problem, module, (goal,), ())
        if not checker.consistent:
            yield partial(
                self._left, problem, facts.union(*map(modules.__getitem__, tied)), tied, ()
            )

    def lemmas(
        self, problem: DiagnosisProblem[Term], conflict: frozenset[Term]
    ) -> Iterable[Lemma[Term]]:
        return self._lemmas.of(problem, conflict)

    def _surviving(
        self, problem: DiagnosisProblem[Term], removed: frozenset[Term], effort: Effort
    ) -> list[frozenset[Term]]:
        checker = self._checker
        kept = problem.trusted.union(problem.position.keys() - removed)
        found = [clash for clash in self._clashes if kept.issuperset(clash.support)]
        # What failed last time is likely to fail again, and is far less to check.
        if not found and self._failed and len(checker.targets) > _MANY_TARGETS:
            found = checker.faults(kept, self._failed, (), Effort.QUICK)
        found = found or checker.faults(kept, checker.targets, problem.not_entailed, effort)
        self._failed = [one.goal for one in found if one.goal in self._targets] or self._failed
        conflicts = [c for refutation in found for c in self._conflicts_in(problem, refutation)]
        return sorted(dict.fromkeys(conflicts), key=len)

    def _left(
        self,
        problem: DiagnosisProblem[Term],
        module: frozenset[Term],
        targets: Sequence[Term],
        forbidden: Sequence[Term],
        removed: frozenset[Term],
    ) -> frozenset[Term] | None:
        found = self._checker.faults(module - removed, targets, forbidden, Effort.ANY)
        if not found:
            return None
        return self._conflicts_in(problem, min(found, key=lambda one: len(one.support)))[0]

    def _conflicts_in(
        self, problem: DiagnosisProblem[Term], found: Refutation
    ) -> list[frozenset[Term]]:
        suspects = [axiom for axiom in found.support if axiom not in problem.trusted]
        if found.traced:
            return [frozenset(suspects)]
        trusted = problem.trusted.intersection(found.support)
        is_statement = found.goal in problem.not_entailed
        targets = () if is_statement or found.goal in (THING, OUTSIDE_DL) else (found.goal,)
        forbidden = (found.goal,) if is_statement else ()

        def is_conflict(members: frozenset[Term]) -> bool:
            return bool(self._checker.faults(trusted | members, targets, forbidden, Effort.ANY))

        return self.find_conflicts(suspects, is_conflict)


def _onward(conflict: frozenset[Term], others: list[Term]) -> dict[Term, Term]:
    """For A ⊑ B, the B ⊑ C that is needed if it is, since nothing else mentions B."""
    mentions = Counter(part for axiom in (*conflict, *others) for part in signature([axiom]))
    plain = [a for a in conflict if a.kind is Kind.SUB_CLASS_OF and not any(c.args for c in a.args)]
    above = {axiom.args[0]: axiom for axiom in plain if mentions[axiom.args[0]] == 2}
    named = above.keys() - {THING, NOTHING}
    return {axiom: above[axiom.args[1]] for axiom in plain if axiom.args[1] in named}

"""The pass over a whole ontology: is it consistent, and which goals fail?"""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass

from ontodebug_py.owl.modules import is_about_individuals, reaches_individuals
from ontodebug_py.owl.terms import THING, Kind, Term
from ontodebug_py.progress import GaveUpError
from ontodebug_py.reasoners.prover import Effort, Prover, Refutation

_MOST_MODULES = 3_000
_FEW_GOALS = 200
_FIRST_BATCH = 100
_GROWTH = 8


@dataclass(frozen=True)
class Survey:
    """What is known so far. It counts as `consistent` until a clash is found.

    `undecided` holds `THING` while that may still happen. Inconsistency leaves nothing undecided.
    """

    consistent: bool
    refutations: tuple[Refutation, ...]
    undecided: tuple[Term, ...] = ()

    @property
    def failed(self) -> list[Term]:
        return [refutation.goal for refutation in self.refutations] if self.consistent else []

    def has_faults_of(self, other: "Survey") -> bool:
        """Whether it has just the faults of another stage of the same pass."""
        return (self.consistent, len(self.failed)) == (other.consistent, len(other.failed))


def traced(prover: Prover, axioms: frozenset[Term], goals: Sequence[Term]) -> Iterator[Survey]:
    """Ever more of what the tracer can tell, and at least one stage."""
    wanted = [THING, *goals]
    if not prover.tracing:
        yield Survey(True, (), tuple(wanted))
        return
    scope = axioms if len(goals) > _FEW_GOALS else prover.module(goals, axioms, consistent=False)
    for found, undecided in prover.stages(scope, wanted, quick=False):
        yield _survey(found, undecided)
        if not undecided:
            return


def reasoned(
    survey: Survey, prover: Prover, axioms: frozenset[Term], patience: float = math.inf
) -> Iterator[Survey]:
    """The stages in which the complete reasoner decides what is left.

    Once there is a fault to show, it may be silent for `patience` seconds before it is given up on.
    """
    above = told_superclasses(axioms) if survey.undecided else {}
    classes = [goal for goal in survey.undecided if goal != THING]
    # A satisfiable class vouches for all above it, so the lowest ones go first.
    turns = [[THING], _lowest(classes, above), classes] if prover.reasoner else []
    size = _FIRST_BATCH  # Small at first, so that a stop keeps what was found.
    for turn in turns:
        undecided = set(survey.undecided)
        while batch := [goal for goal in turn if goal in undecided][:size]:
            try:
                with prover.progress.limited(patience if survey.refutations else math.inf):
                    found = prover.reasoned(axioms, batch, Effort.ALL, THING not in undecided)
            except GaveUpError:
                return
            passed = set(batch).difference(one.goal for one in found)
            undecided -= _implied(passed, above).union(batch)
            left = [goal for goal in survey.undecided if goal in undecided]
            yield (survey := _survey([*found, *survey.refutations], left))
            if not survey.consistent:
                return
            size *= _GROWTH if len(batch) == size else 1


def last(stages: Iterable[Survey], start: Survey | None = None) -> Survey:
    for start in stages:  # noqa: B007 - the last one counts
        pass
    assert start
    return start


def hidden_failures(prover: Prover, axioms: frozenset[Term], goals: Sequence[Term]) -> list[Term]:
    """The goals that may fail in a consistent part of inconsistent axioms."""
    general = frozenset(axiom for axiom in axioms if not is_about_individuals(axiom))
    tied = {axiom for axiom in general if reaches_individuals(axiom)}
    if tied and len(goals) > _MOST_MODULES:
        return list(goals)
    free = [g for g in goals if not tied or tied.isdisjoint(prover.module([g], general, True))]
    module = prover.module(free, general, consistent=True)
    survey = last(traced(prover, module, free))
    if not prover.tracing:
        survey = last(reasoned(survey, prover, module), survey)
    cleared = set(free).difference(survey.failed, survey.undecided) if survey.consistent else set()
    return [goal for goal in goals if goal not in cleared]


def _survey(found: list[Refutation], undecided: list[Term]) -> Survey:
    if clashes := tuple(one for one in found if one.goal == THING):
        return Survey(False, clashes)
    return Survey(True, tuple(found), tuple(undecided))


def told_superclasses(axioms: Iterable[Term]) -> dict[Term, list[Term]]:
    """For each named class, the named classes that must have a member if it has one."""
    above: defaultdict[Term, list[Term]] = defaultdict(list)
    for kind, args, _ in axioms:
        if kind is Kind.SUB_CLASS_OF and args[0].kind is Kind.CLASS:
            above[args[0]] += _needed(args[1])
        elif kind is Kind.EQUIVALENT_CLASSES:
            names = [arg for arg in args if arg.kind is Kind.CLASS]
            parts = [one for arg in args if arg.kind is not Kind.CLASS for one in _needed(arg)]
            for place, named in enumerate(names):  # In a ring, as all pairs could be millions.
                above[named] += [names[place - 1], *parts] if len(names) > 1 else parts
    return dict(above)


def _needed(expression: Term) -> Iterator[Term]:
    match expression:
        case Term(Kind.CLASS):
            yield expression
        case Term(Kind.AND, parts):
            for part in parts:
                yield from _needed(part)
        case Term(Kind.SOME, (_, filler)):
            yield from _needed(filler)
        case Term(Kind.MIN | Kind.EXACTLY, (_, filler), number) if int(number):
            yield from _needed(filler)


def _implied(satisfiable: Iterable[Term], above: dict[Term, list[Term]]) -> set[Term]:
    reached = set(satisfiable)
    pending = list(reached)
    while pending:
        for upper in above.get(pending.pop(), ()):
            if upper not in reached:
                reached.add(upper)
                pending.append(upper)
    return reached


def _lowest(goals: Collection[Term], above: dict[Term, list[Term]]) -> list[Term]:
    covered = {upper for goal in goals for upper in above.get(goal, ())}
    return [goal for goal in goals if goal not in covered]


def vouching(goals: Sequence[Term], above: dict[Term, list[Term]]) -> list[Term]:
    """Some of the goals. If they are satisfiable, so are all."""
    lowest = _lowest(goals, above)
    vouched = _implied(lowest, above)
    return lowest + [goal for goal in goals if goal not in vouched]


def highest(goals: Collection[Term], above: dict[Term, list[Term]]) -> list[Term]:
    members = set(goals)
    return [goal for goal in goals if members.isdisjoint(above.get(goal, ()))]

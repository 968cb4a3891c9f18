"""Derived statements that cut a conflict in two, short enough to ask about."""

from collections.abc import Iterator
from functools import lru_cache, partial
from itertools import combinations

from ontodebug_py.diagnosis.problem import DiagnosisProblem
from ontodebug_py.diagnosis.sources import Lemma
from ontodebug_py.owl.terms import NOTHING, THING, Kind, Term, make, signature
from ontodebug_py.reasoners.checker import OwlChecker
from ontodebug_py.reasoners.goals import user_of
from ontodebug_py.reasoners.prover import Effort, Prover
from ontodebug_py.reasoners.tracer.trace import LazyProof

_MOST_CLASSES = 40
_MOST_OMISSIONS = 12
_LONG_PROOF = 200  # Of a longer one, only the names at a few even distances are looked at.
_LANDMARKS = 4
_REMEMBERED_PROOFS = 16


class Lemmas:
    def __init__(self, checker: OwlChecker) -> None:
        self._checker = checker
        # An answer changes which candidates are of use, but seldom the proofs.
        self._candidates = lru_cache(_REMEMBERED_PROOFS)(partial(_candidates, checker.prover))

    def of(self, problem: DiagnosisProblem[Term], conflict: frozenset[Term]) -> list[Lemma[Term]]:
        """Those that the tracer proves from a part of the conflict, and can use in its place."""
        checker = self._checker
        if len(conflict) < 3:
            return []
        forbidden = problem.not_entailed
        found = checker.faults(problem.trusted | conflict, checker.targets, forbidden, Effort.QUICK)
        if not found:
            return []
        refutation = min(found, key=lambda one: len(one.support))
        proof = frozenset(refutation.support)
        goal = (refutation.goal,)
        targets, forbidden = ((), goal) if refutation.goal in forbidden else (goal, ())
        # Another statement about the very same terms would read like the same question again.
        asked = [signature([statement]) for statement in (*problem.entailed, *problem.not_entailed)]
        usable: dict[frozenset[Term], Lemma[Term]] = {}
        for statement, support in self._candidates(refutation.support, conflict & proof):
            is_new = support not in usable and signature([statement]) not in asked
            if is_new and 2 <= len(support) < len(conflict):
                replaced = proof - support | {statement}
                if checker.faults(replaced, targets, forbidden, Effort.QUICK):
                    usable[support] = Lemma(statement, support)
        return list(usable.values())


def _candidates(
    prover: Prover, proof: tuple[Term, ...], conflict: frozenset[Term]
) -> list[tuple[Term, frozenset[Term]]]:
    """What follows when one member is left out, so that there is no clash: the plainest first."""
    is_long = len(proof) > _LONG_PROOF
    sample = proof[:: len(proof) // _LANDMARKS] if is_long else proof
    entities = sorted(signature(sample) - {THING, NOTHING})
    classes = [entity for entity in entities if entity.kind is Kind.CLASS][:_MOST_CLASSES]
    classes = classes[:: 1 + is_long]
    subjects = classes + _other_subjects(entities)
    pairs = [] if is_long else [make(Kind.AND, *pair) for pair in combinations(classes, 2)]
    members = [axiom for axiom in proof if axiom in conflict]
    found: dict[Term, frozenset[Term]] = {}
    among, step = (classes, len(proof)) if is_long else (None, 1 + len(members) // _MOST_OMISSIONS)
    for omitted in members[::step] + members[-1:]:
        rest = [axiom for axiom in proof if axiom != omitted]
        for statement, shown in _consequences(prover, rest, subjects, pairs, among):
            prover.progress.check()
            if statement not in found:
                found[statement] = conflict.intersection(shown())
    plainest = [Kind.SUB_CLASS_OF, Kind.CLASS_ASSERTION, Kind.DISJOINT_CLASSES]
    return sorted(
        found.items(),
        key=lambda entry: (
            any(arg.args for arg in entry[0].args),
            plainest.index(entry[0].kind) if entry[0].kind in plainest else len(plainest),
        ),
    )


def _consequences(
    prover: Prover,
    axioms: list[Term],
    subjects: list[Term],
    pairs: list[Term],
    among: list[Term] | None,
) -> Iterator[tuple[Term, LazyProof]]:
    with prover.trace(axioms, subjects) as trace:
        trace.split(briefly=True)
        for subject in subjects:
            uppers = () if subject in trace.refuted else trace.superclasses(subject, among)
            for upper, shown in uppers:
                yield from ((statement, shown) for statement in _inclusion(subject, upper))
    # Case analysis of every pair would keep the user waiting.
    with prover.trace(axioms, pairs) as trace:
        trace.push(briefly=True)
        for pair in trace.refuted:
            yield make(Kind.DISJOINT_CLASSES, *pair.args), trace.proof(pair)


def _other_subjects(entities: list[Term]) -> list[Term]:
    subjects = []
    for entity in entities:
        if entity.kind is Kind.NAMED_INDIVIDUAL:
            subjects.append(Term(Kind.ONE_OF, (entity,)))
        elif entity.kind is Kind.DATA_PROPERTY:
            subjects.append(user_of(entity))
        elif entity.kind is Kind.OBJECT_PROPERTY:
            subjects += [user_of(entity), user_of(Term(Kind.INVERSE, (entity,)))]
    return subjects


def _inclusion(subject: Term, upper: Term) -> Iterator[Term]:
    """The plain way to say that the subject is included in `upper`, if there is one."""
    match subject:
        case Term(Kind.CLASS) if subject != upper:
            yield Term(Kind.SUB_CLASS_OF, (subject, upper))
        case Term(Kind.ONE_OF, (individual,)):
            yield Term(Kind.CLASS_ASSERTION, (upper, individual))
        case _ if upper.kind is not Kind.CLASS:
            pass
        case Term(Kind.SOME, (Term(Kind.INVERSE, (prop,)), _)):
            yield Term(Kind.OBJECT_RANGE, (prop, upper))
        case Term(Kind.SOME, (prop, _)):
            yield Term(Kind.OBJECT_DOMAIN, (prop, upper))
        case Term(Kind.DATA_SOME, (prop, _)):
            yield Term(Kind.DATA_DOMAIN, (prop, upper))

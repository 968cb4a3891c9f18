"""From the axioms of a conflict to its proof. A reasoner confirms each step."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cache

from ontodebug_py.owl.profile import outside_dl
from ontodebug_py.owl.terms import Term, signature
from ontodebug_py.progress import Progress
from ontodebug_py.reasoners.checker import OwlChecker
from ontodebug_py.reasoners.goals import counterexamples, is_class_expression
from ontodebug_py.reasoners.proofs.chains import folded
from ontodebug_py.reasoners.proofs.derivation import derivation_of
from ontodebug_py.reasoners.proofs.inclusions import Deduction, size
from ontodebug_py.reasoners.proofs.reading import StatementReader
from ontodebug_py.reasoners.proofs.splitting import MOST_PREMISES, Follows, Splitter, needed
from ontodebug_py.reasoners.prover import Prover

_FEW_AXIOMS = 15


def proof_of(axioms: Sequence[Term], conclusion: Term, prover: Prover) -> list[Deduction]:
    """Deductions from a justification to its conclusion, each after those that it builds on.

    One has more than `MOST_PREMISES` only if no statement was found that cuts it.
    """
    if conclusion in axioms:
        return [Deduction(conclusion, (conclusion,))]
    at_once, surely = _entailments(prover)
    names = signature([*axioms, conclusion])

    def parts(draft: Deduction) -> Iterator[Deduction]:
        follows = at_once if at_once(draft.premises, draft.conclusion) else surely
        draft = draft._replace(premises=needed(draft.premises, draft.conclusion, follows))
        for part in Splitter(follows, names).split(draft):
            if len(part.premises) > MOST_PREMISES:
                yield from Splitter(surely, names, last_resort=True).split(part)
            else:
                yield part

    def finished(deductions: Iterable[Deduction]) -> list[Deduction]:
        return _used(folded(_used(deductions, axioms, conclusion)), axioms, conclusion)

    drafts, has_cases = _derived(axioms, conclusion, names, prover.progress)
    whole = Deduction(conclusion, tuple(axioms))
    if not drafts or not all(at_once(given, one) or surely(given, one) for one, given in drafts):
        return finished(parts(whole))
    proofs = [finished(part for draft in drafts for part in parts(draft))]
    if has_cases and len(axioms) <= _FEW_AXIOMS:
        # The tracer takes cases apart where a person would just see that a definition is met.
        proofs.append(finished(Splitter(at_once, names, is_hasty=True).split(whole)))
    return min(proofs, key=_difficulty)


def _difficulty(proof: list[Deduction]) -> tuple[int, int]:
    widths = [len(one.premises) for one in proof]
    length = sum(size(one.conclusion) for one in proof)
    return max(MOST_PREMISES, *widths), length + sum(width**3 // 4 for width in widths)


def _derived(
    axioms: Sequence[Term], conclusion: Term, names: Collection[Term], progress: Progress
) -> tuple[list[Deduction], bool]:
    """The deductions of the tracer, if it has a derivation, and whether that needs cases."""
    reader = StatementReader(frozenset(axioms), names, progress)
    premises: list[Term] = []
    has_cases = False
    for goal in counterexamples(conclusion):
        derivation = is_class_expression(goal) and derivation_of(axioms, goal, progress)
        if not derivation:
            return [], False
        has_cases |= derivation.has_cases
        premises += reader.read(derivation)
    deductions = reader.deductions
    if len(premises) == 1 and premises[0] in deductions:
        premises = list(deductions[premises[0]].premises)
    last = Deduction(conclusion, tuple(dict.fromkeys(premises)))
    return _used([*deductions.values(), last], axioms, conclusion), has_cases


def _used(
    deductions: Iterable[Deduction], axioms: Iterable[Term], conclusion: Term
) -> list[Deduction]:
    """The first deduction of each statement that the conclusion rests on, depth first."""
    given, first = set(axioms), {}
    for deduction in deductions:
        if deduction.conclusion not in given:
            given.add(deduction.conclusion)
            first[deduction.conclusion] = deduction
    ordered, pending = [], [(first.pop(conclusion), False)]
    seen: set[Term] = set()
    while pending:
        deduction, is_ready = pending.pop()
        if is_ready:
            ordered.append(deduction)
        elif deduction.conclusion not in seen:
            seen.add(deduction.conclusion)
            pending.append((deduction, True))
            pending += ((first[one], False) for one in deduction.premises[::-1] if one in first)
    return ordered


def _entailments(prover: Prover) -> tuple[Follows, Follows]:
    """What the tracer shows at once, and that with what the complete reasoner adds to it."""
    progress, reasoner = prover.progress, prover.reasoner
    traced = cache(OwlChecker(Prover(None, progress), (), consistent=False).entails)
    # Most of what is asked does not follow, and on a few axioms it finds a model soonest.
    reasoned = cache(OwlChecker(Prover(reasoner, progress, False), (), consistent=False).entails)

    def at_once(premises: Collection[Term], conclusion: Term) -> bool:
        return traced(frozenset(premises), conclusion)

    def surely(premises: Collection[Term], conclusion: Term) -> bool:
        if at_once(premises, conclusion):
            return True
        is_legal = not any(finding.axioms for finding in outside_dl([*premises, conclusion]))
        return is_legal and reasoned(frozenset(premises), conclusion)

    return at_once, surely

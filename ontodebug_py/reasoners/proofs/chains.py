"""Folds the steps along a chain of subclasses into one, or into as few as fit."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ontodebug_py.owl.terms import NOTHING, Kind, Term
from ontodebug_py.reasoners.proofs.inclusions import Deduction, conjuncts, inclusions, stated
from ontodebug_py.reasoners.proofs.splitting import MOST_PREMISES


class _Stretch(NamedTuple):
    """A statement by which `lower` is included in `upper`."""

    statement: Term
    lower: Term
    upper: Term


def folded(deductions: Sequence[Deduction]) -> Iterator[Deduction]:
    uses = Counter(premise for deduction in deductions for premise in deduction.premises)
    chains: dict[Term, list[_Stretch]] = {}
    for deduction in deductions:
        if stretches := _stretches(deduction):
            first, second = stretches
            before = chains.get(first.statement) if uses[first.statement] == 1 else None
            if before and (before[0].lower, before[-1].upper) == first[1:]:
                chains[first.statement] = []
            else:
                before = [first]
            before.append(second)
            chains[deduction.conclusion] = before
    for deduction in deductions:
        if (chain := chains.get(deduction.conclusion)) is None:
            yield deduction
        elif chain:
            yield from _along(chain, deduction.conclusion)


def _stretches(deduction: Deduction) -> tuple[_Stretch, _Stretch] | None:
    """If it only says that A ⊑ B and B ⊑ C give A ⊑ C, for a named class B."""
    if len(deduction.premises) != 2:
        return None
    for lower, upper in inclusions(deduction.conclusion):
        if upper == NOTHING or stated(lower, upper) != deduction.conclusion:
            continue
        for first, second in (deduction.premises, deduction.premises[::-1]):
            for middle in _uppers(first, lower):
                if middle.kind is Kind.CLASS and upper in _uppers(second, middle):
                    return _Stretch(first, lower, middle), _Stretch(second, middle, upper)
    return None


def _uppers(axiom: Term, lower: Term) -> list[Term]:
    return [one for sub, sup in inclusions(axiom) if sub == lower for one in conjuncts(sup)]


def _along(chain: list[_Stretch], conclusion: Term) -> Iterator[Deduction]:
    """Stretches are joined level by level, so that the tree of a long chain is not deep."""
    while len(chain) > MOST_PREMISES:
        shorter: list[_Stretch] = []
        for start in range(0, len(chain), MOST_PREMISES):
            group = chain[start : start + MOST_PREMISES]
            if len(group) == 1 or len(shorter) + len(chain) - start <= MOST_PREMISES:
                shorter += chain[start:]
                break
            lower, upper = group[0].lower, group[-1].upper
            shorter.append(_Stretch(stated(lower, upper), lower, upper))
            yield Deduction(shorter[-1].statement, tuple(one.statement for one in group))
        chain = shorter
    yield Deduction(conclusion, tuple(one.statement for one in chain))

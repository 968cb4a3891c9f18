"""The rules for data values. The facts of such a context are the ranges that it lies in."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from itertools import combinations
from typing import TYPE_CHECKING, cast

from ontodebug_py.owl.datatypes.ranges import contains, has_fewer, is_empty, value_of, witnesses
from ontodebug_py.owl.terms import Kind, Term, literal, subterms
from ontodebug_py.reasoners.tracer.atoms import BOTTOM, Values
from ontodebug_py.reasoners.tracer.contexts import Context, Link
from ontodebug_py.reasoners.tracer.reasons import GUESSED, Reason, across, all_of
from ontodebug_py.reasoners.tracer.values import is_unknown, only_member

if TYPE_CHECKING:
    from ontodebug_py.reasoners.tracer.saturation import Saturation

_SPARE_WITNESSES = 3


def apply_all(run: Saturation, context: Context) -> None:
    ranges = _ranges(run, context)
    for data_range, reason in ranges.items():
        if context.value is None and (member := only_member(data_range)) is not None:
            context.value, context.has_news = (member, reason), True
    if context.value:
        judge_value(run, context, ranges, *context.value)
    elif ranges:
        judge_ranges(run, context, ranges)


def judge_value(
    run: Saturation, context: Context, ranges: dict[Term, Reason], value: Term, why: Reason
) -> None:
    """M ⊑ {v} gives M ⊑ ⊥ if v is outside a range of M, and gives M each test that v meets."""
    context.is_unsure = False

    def judged(data_range: Term) -> tuple[bool | None, Reason]:
        if (inside := contains(data_range, value)) is not None:
            return inside, why
        inside = run.program.data.contains_in_model(data_range, value) if context.in_model else None
        context.is_unsure |= inside is None
        return inside, GUESSED

    for data_range, reason in ranges.items():
        inside, because = judged(data_range)
        if inside is False:
            context.add(BOTTOM, all_of(because, reason))
    for test in run.program.data.value_tests.get(value_of(value), ()):
        context.add(test, why)
    for test, (tested, axioms) in run.program.data.range_tests.items():
        inside, because = judged(tested)
        if inside:
            context.add(test, all_of(because, Reason(axioms)))


def judge_ranges(run: Saturation, context: Context, ranges: dict[Term, Reason]) -> None:
    """Ranges of M with no value in common give M ⊑ ⊥. M has each test that all of those meet."""
    if is_empty(ranges):
        few = (some for size in (1, 2) for some in combinations(ranges, size))
        context.add(BOTTOM, all_of(*map(ranges.__getitem__, next(filter(is_empty, few), ranges))))
        return
    for test, (tested, axioms) in run.program.data.range_tests.items():
        if tested in ranges or is_empty([*ranges, _outside(tested)]):
            needed = [ranges[tested]] if tested in ranges else ranges.values()
            context.add(test, all_of(*needed, Reason(axioms)))


def run_out_of_values(run: Saturation, context: Context, link: Link) -> bool:
    """M ⊑ ≥n p.N, where the ranges of N hold fewer than n values, gives M ⊑ ⊥."""
    ranges = _ranges(run, link.target)
    if is_short := has_fewer(ranges, link.number):
        context.add(BOTTOM, across(link, all_of(*ranges.values())))
    return is_short


def pick_value(run: Saturation, context: Context) -> None:
    """A guess: any value of the ranges, and if possible one that nothing looks for."""
    ranges = _ranges(run, context)
    if context.value is None and (
        found := witnesses(ranges, _SPARE_WITNESSES) or _foreign(run, ranges)
    ):
        tested = run.program.data.value_tests
        context.value = min(found, key=lambda one: value_of(one) in tested), GUESSED
        context.has_news = True
        run.wake(context)


def has_enough_values(run: Saturation, link: Link) -> bool:
    """Whether a link's number of values meet no test that its target's one value does not."""
    target, data = link.target, run.program.data
    alike = [
        tested if test in target.facts else _outside(tested)
        for test, (tested, _) in data.range_tests.items()
    ]
    found = witnesses([*_ranges(run, target), *alike], link.number + len(data.value_tests))
    return sum(value_of(one) not in data.value_tests for one in found) >= link.number


def known_values(links: Iterable[Link]) -> list[tuple[Link, Reason]]:
    """One link for each different value, and why it leads to that."""
    values = ((link, *link.target.value) for link in links if link.target.value)
    sure = {value_of(one): (link, why) for link, one, why in values if why is not GUESSED}
    return [(link, across(link, why)) for link, why in sure.values()]


def is_void(run: Saturation, context: Context) -> bool:
    return context.is_data and is_empty(_ranges(run, context))


def _ranges(run: Saturation, context: Context) -> dict[Term, Reason]:
    found = {}
    for atom in context.values:
        stated = cast(Values, run.program.words.shapes[atom]).data_range
        data_range, axioms = run.program.data.expanded(stated)
        found[data_range] = Reason(axioms, (atom,))
    return found


def _foreign(run: Saturation, ranges: Collection[Term]) -> list[Term]:
    """Literals for ranges that name an unknown datatype, of which no value is sure."""
    parts = [part for data_range in ranges for part in subterms(data_range)]
    candidates = [
        *(part for part in parts if part.kind is Kind.LITERAL),
        *(literal("", part.text) for part in parts if is_unknown(part)),
    ]
    contained = run.program.data.contains_in_model
    return [one for one in candidates if all(contained(each, one) for each in ranges)]


def _outside(data_range: Term) -> Term:
    return Term(Kind.DATA_NOT, (data_range,))

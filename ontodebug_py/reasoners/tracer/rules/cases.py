"""Case analysis: the rule for unions."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, cast

from ontodebug_py.reasoners.tracer.atoms import BOTTOM, Either
from ontodebug_py.reasoners.tracer.contexts import Context, Link
from ontodebug_py.reasoners.tracer.reasons import Premise, Reason, all_of, target_has

if TYPE_CHECKING:
    from ontodebug_py.reasoners.tracer.saturation import Saturation


def open_choices(run: Saturation, context: Context) -> Iterator[tuple[int, tuple[int, ...]]]:
    """The unions of which the context has no option yet."""
    for atom in context.choices:
        options = cast(Either, run.program.words.shapes[atom]).options
        if context.facts.keys().isdisjoint(options):
            yield atom, options


def split(run: Saturation, context: Context) -> None:
    """M ⊑ A ⊔ B, M ∪ {A} ⊑ C and M ∪ {B} ⊑ C give M ⊑ C. A refuted case gives everything."""
    for atom, options in open_choices(run, context):
        if atom not in run.splits:
            continue
        cases = {option: _case(run, context, option) for option in options}
        live = [option for option, link in cases.items() if BOTTOM not in link.target.facts]
        if len(live) > 1:
            first, *others = (cases[option].target.facts for option in live)
            common = sorted(set(first).difference(context.facts).intersection(*others))
            run.work += len(first) // 8
        else:
            common = live or [BOTTOM]
            context.forced += tuple(live)
        for fact in common:
            shown = (
                target_has(link, fact if one in live else BOTTOM) for one, link in cases.items()
            )
            context.add(fact, all_of(Reason((), (atom,)), *shown))
        if common:
            run.wake(context)
            return


def case_core(context: Context, option: int) -> list[Premise]:
    return [*context.core, *context.forced, option]


def _case(run: Saturation, context: Context, option: int) -> Link:
    """The context as it would be if it took this option."""
    core = case_core(context, option)
    target = run.case(core)
    target.watchers[context] = None
    run.start(target)
    return Link(
        target, {premise: Reason((), (premise,)) for premise in core[:-1]} | {option: Reason()}
    )

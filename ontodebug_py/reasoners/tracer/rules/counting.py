"""The rules that find two neighbours to be one, or a thing to have too many."""

from __future__ import annotations

from collections.abc import Collection
from typing import TYPE_CHECKING, cast

from ontodebug_py.reasoners.tracer.atoms import BOTTOM, TOP, AtMost
from ontodebug_py.reasoners.tracer.contexts import Context, Full, Link
from ontodebug_py.reasoners.tracer.reasons import (
    GIVEN,
    GUESSED,
    Premise,
    Reason,
    across,
    all_of,
    target_has,
)
from ontodebug_py.reasoners.tracer.rules import data, individuals, local, neighbours
from ontodebug_py.reasoners.tracer.values import identity

if TYPE_CHECKING:
    from ontodebug_py.reasoners.tracer.saturation import Saturation

_MOST_PLACES = 64  # Up to this limit, neighbours are shared out one by one.


def merge_once(run: Saturation, context: Context) -> bool:
    """Make one change that counting calls for. Return whether there was one."""
    links, had = context.links, context.full
    is_limited = bool(context.limits)
    if context.loops and not is_limited:
        is_limited = bool(run.program.loops(context.loops).limits)
    bound = [link for link in links if is_limited or link.hop.limits or link.hop.is_kept_apart]
    context.is_unsure = False
    if bound or is_limited:
        context.full = ()
        if len(bound) > 1 and merge_namesakes(run, context, bound):
            return True
        if any(_keep_within(run, context, bound, *limit) for limit in _limits(run, context, bound)):
            return True
        if list(map(_outline, had)) != list(map(_outline, context.full)):
            context.has_news = True
    for link in links:
        if link.number > 1 and link.hop.is_data and data.run_out_of_values(run, context, link):
            return True
        if (link.target.full or link.target.nominals) and _count_self(run, context, link):
            return True
    return False


def merge_namesakes(run: Saturation, context: Context, links: list[Link]) -> bool:
    """Two links to the same individual, or to the same value, are one link with all their roles.

    For a value, that matters only if they share a role, or may have disjoint ones.
    """
    first: dict[object, Link] = {}
    for link in links:
        target, hop = link.target, link.hop
        if target.nominals:
            names: list[object] = [min(target.nominals)]
        elif target.value and link.number == 1:
            value = identity(target.value[0])
            names = [(value, role) for role in (*hop.roles, *[None] * hop.is_kept_apart)]
        else:
            continue
        for name in names:
            if (other := first.setdefault(name, link)) is not link:
                _unite(run, context, {one: _why_named(one) for one in (other, link)})
                return True
    return False


def exceed_limit(context: Context, count: Reason) -> None:
    """M ⊑ ≤n r.A, and more than n different r-neighbours that are A, give M ⊑ ⊥."""
    context.add(BOTTOM, count)


def merge_siblings(run: Saturation, context: Context, counts: dict[Link, Reason]) -> None:
    """M ⊑ ≤1 r.A, M →r N, M →r N', N ⊑ A and N' ⊑ A give M →r N ∪ N' in place of the two."""
    _unite(run, context, counts)


def merge_with_self(run: Saturation, context: Context, link: Link, count: Reason) -> None:
    """M ⊑ ≤1 r.A, M ⊑ ∃r.Self, M ⊑ A, M →r N and N ⊑ A make that neighbour the thing itself."""
    del context.links[link]
    individuals.close_loop(run, context, link, count)


def merge_with_parent(
    run: Saturation, context: Context, link: Link, onward: Link, why: Reason
) -> None:
    """M →h N, r⁻ in h, M ⊑ A, N ⊑ ≤1 r.A, N →g O, r in g and O ⊑ A make O and M one thing.

    So M has all of O, and h gains the inverse of g.
    """
    for premise in onward.why:
        local.give(run, context, premise, all_of(why, across(link, target_has(onward, premise))))
    if gained := [role for role in onward.hop.back.told if role not in link.hop.roles]:
        hop = run.program.hop(tuple(sorted({*link.hop.told, *gained})))
        del context.links[link]
        neighbours.attach(run, context, neighbours.linked(run, hop, link.why, why, link.number))


def share_out(run: Saturation, context: Context, links: list[Link], room: int) -> None:
    """A guess: merge neighbours that seem to fit together, until there are just `room` of them."""
    if room > _MOST_PLACES:
        _guess_one(run, context, links, max(link.number for link in links))
        return
    context.is_shared_out = True
    places: list[list[Link]] = [[] for _ in range(room)]

    def misfit(link: Link, place: list[Link]) -> tuple[bool, int]:
        core = [premise for one in (link, *place) for premise in one.why]
        merged = run.context(core, link.hop.is_data)
        return BOTTOM in merged.facts or data.is_void(run, merged), len(place)

    for link in sorted(links, key=lambda one: -one.number):
        for place in sorted(places, key=lambda one: misfit(link, one))[: link.number]:
            place.append(link)
    for place in places:
        _guess_one(run, context, place, 1)


def _why_named(link: Link) -> Reason:
    if link.target.value:
        return across(link, link.target.value[1])
    return target_has(link, min(link.target.nominals))


def _limits(run: Saturation, context: Context, links: list[Link]) -> list[tuple[AtMost, Reason]]:
    shapes = cast("list[AtMost]", run.program.words.shapes)
    general = {limit: reason for link in links for limit, reason in link.hop.limits}
    if context.loops:
        general |= run.program.loops(context.loops).limits
    return [(shapes[atom], Reason((), (atom,))) for atom in context.limits] + [*general.items()]


def _keep_within(
    run: Saturation, context: Context, links: list[Link], limit: AtMost, reason: Reason
) -> bool:
    """Hold the context's own links and loop to one limit. Return whether that changed anything."""
    role, test, most = limit
    counted = [link for link in links if role in link.hop.roles and test in link.target.facts]
    loop = run.program.words.loop(role) if context.loops else None
    is_own = loop in context.facts and test in context.facts
    room, total = most - is_own, sum([link.number for link in counted])
    if total < room:
        return False
    if total == room:
        context.full += tuple(Full(limit, link, reason) for link in counted or (None,))
        return False
    counts = {link: _counts(link, limit, reason) for link in counted}
    widest = max(counted, key=lambda link: link.number)
    if widest.number > most:
        exceed_limit(context, counts[widest])
    elif len(values := data.known_values(counted)) > most:
        enough = (all_of(counts[link], why) for link, why in values[: most + 1])
        exceed_limit(context, all_of(*enough))
    elif most == 1 and is_own and loop is not None:
        merge_with_self(
            run, context, counted[0], all_of(Reason((), (loop, test)), counts[counted[0]])
        )
    elif most == 1:
        merge_siblings(run, context, counts)
    elif context.in_model and widest.number <= room:
        share_out(run, context, counted, room)
    else:
        context.is_unsure = True
        return False
    return True


def _counts(link: Link, limit: AtMost, reason: Reason) -> Reason:
    """Why the limit holds, and the link counts towards it."""
    return all_of(reason, target_has(link, limit.test, link.hop.roles[limit.role]))


def _count_self(run: Saturation, context: Context, link: Link) -> bool:
    """The context counts towards its neighbour's limits too. Return whether that changed it."""
    target, back = link.target, link.hop.back
    if target.is_individual and context.is_individual:
        return False  # Individuals count each other through their own links.
    if target.nominals:
        # Any number of things may stand for the context, and all would point to one individual.
        shapes = cast("list[AtMost]", run.program.words.shapes)
        limits = [*(shapes[atom] for atom in target.limits), *(one for one, _ in back.limits)]
        if any(role in back.roles and test in context.facts for role, test, _ in limits):
            context.is_unsure = True
    rivals: dict[AtMost, Full] = {}  # For each limit, the neighbour that the context is most like.
    for full in target.full:
        if full.limit.role in back.roles and full.limit.test in context.facts:
            rival = rivals.setdefault(full.limit, full)
            if rival is not full and _lacking(context, full.link) < _lacking(context, rival.link):
                rivals[full.limit] = full
    replaced = set()
    for limit, onward, reason in rivals.values():
        role, test, most = limit
        if onward is None or (most > 1 and not context.in_model):
            context.is_unsure = True
        elif onward not in replaced:
            replaced.add(onward)
            if _lacking(context, onward) or any(one not in back.roles for one in onward.hop.told):
                same = Reason(back.roles[role], (test,), ((link, _counts(onward, limit, reason)),))
                merge_with_parent(
                    run, context, link, onward, all_of(same, GUESSED if most > 1 else GIVEN)
                )
                return True
    if len(replaced) > 1 and any(limit.number > 1 for limit in rivals):
        context.is_unsure = True  # One thing may have taken the place of two that must differ.
    return False


def _lacking(context: Context, link: Link | None) -> int:
    return sum(not context.has(premise) for premise in link.why) if link else 0


def _unite(run: Saturation, context: Context, links: dict[Link, Reason]) -> None:
    """Each link comes with the reason that it leads to the one neighbour.

    A premise cites only the link that brings it, so that a proof is not as long as the list.
    """
    widest = max(links, key=lambda link: link.number)
    by_role = {role: link for link in (*reversed(links), widest) for role in link.hop.told}
    cited = dict.fromkeys(by_role.values())
    why = {
        premise: all_of(same, link.exists, cause)
        for link, same in links.items()
        for premise, cause in link.why.items()
    }
    for link in cited:
        why |= link.why
    exists = all_of(*(all_of(links[link], link.exists) for link in cited))
    _replace(run, context, links, why, exists, widest.number)


def _guess_one(run: Saturation, context: Context, links: list[Link], number: int) -> None:
    why = {premise: cause for link in links for premise, cause in link.why.items()}
    _replace(run, context, links, why, all_of(GUESSED, *(link.exists for link in links)), number)


def _replace(
    run: Saturation,
    context: Context,
    old: Collection[Link],
    why: dict[Premise, Reason],
    exists: Reason,
    number: int,
) -> None:
    for link in old:
        context.links.pop(link, None)
    hop = run.program.hop(tuple(sorted({role for link in old for role in link.hop.told})))
    if len(why) > 1:
        why.pop(TOP, None)
    if why.keys() <= run.individuals.keys():  # A proof does not ask an individual for its name.
        exists = all_of(exists, *why.values())
    neighbours.attach(run, context, neighbours.linked(run, hop, why, exists, number))


def _outline(full: Full) -> tuple[object, ...]:
    return full.limit, full.link

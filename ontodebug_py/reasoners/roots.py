"""Tells the classes that are unsatisfiable in their own right from those that only follow them."""

from collections.abc import Callable, Mapping, Sequence

from ontodebug_py.graphs import components
from ontodebug_py.owl.terms import Term


def _last_components(needs: Mapping[Term, Sequence[Term]]) -> list[list[Term]]:
    """The strongly connected components from which nothing else can be reached."""
    found = components(needs)
    return [one for one in found if set(one).issuperset(n for node in one for n in needs[node])]


def roots_and_consequences(
    failed: Sequence[Term],
    told: Mapping[Term, Sequence[Term]],
    culprit: Callable[[Term], Term | None],
) -> dict[Term, list[Term]]:
    """Each root with the other failed goals that depend on it, those with most first.

    A goal depends on the failed goals that it is `told` to need. Failing that, it depends on its
    `culprit`: a goal that a proper part of its own justification refutes.
    """
    members = set(failed)
    needs = {goal: [other for other in told.get(goal, ()) if other in members] for goal in failed}
    for component in _last_components(needs):
        if other := culprit(component[0]):
            needs[component[0]].append(other)
    roots = {goal for component in _last_components(needs) for goal in component}
    needed_by: dict[Term, list[Term]] = {}
    for goal in failed:
        for other in needs[goal] if goal not in roots else ():
            needed_by.setdefault(other, []).append(goal)
    found = {}
    for root in sorted(roots):
        reached = {root: None}
        pending = [root]
        for goal in pending:
            pending += (fresh := [n for n in needed_by.get(goal, ()) if n not in reached])
            reached.update(dict.fromkeys(fresh))
        found[root] = list(reached)[1:]
    return dict(sorted(found.items(), key=lambda entry: -len(entry[1])))

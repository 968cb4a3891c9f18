"""The reason why a reasoner complains, in one call: `explain`."""

import warnings
from collections.abc import Iterator

from ontodebug_py.debugger.load import load
from ontodebug_py.debugger.loading.objects import world_of
from ontodebug_py.debugger.loading.options import Requirement
from ontodebug_py.debugger.results import Conflicts


def explain(ontology: object, *, limit: int | None = 3, timeout: float | None = None) -> Conflicts:
    """Why it is inconsistent, or else why classes are unsatisfiable. Empty if neither is so.

    An owlready2 ontology stands for its whole world, as it does for `sync_reasoner`. Warnings about
    the input are issued through Python's `warnings`.
    """
    for inputs, require in _attempts(ontology):
        problem = load(*inputs, require=require, timeout=timeout)
        found = problem.conflicts(limit)
        if found or not found.complete:
            break
    for notice in problem.warnings:
        if notice.code != "inferred-facts" or len(inputs) == 1:
            warnings.warn(notice.message, stacklevel=2)
    return found


def _attempts(ontology: object) -> Iterator[tuple[list[object], Requirement]]:
    """The user's own axioms are blamed first. Stale inferences count only where those are sound."""
    world = world_of(ontology)
    asserted = ontology if world is None else world
    yield [asserted], "consistent"
    if world is not None:
        from ontodebug_py.debugger.loading.in_memory.worlds import inferences_of

        if (inferences := inferences_of(world)) is not None:
            yield [world, inferences], "consistent"
    yield [asserted], "coherent"

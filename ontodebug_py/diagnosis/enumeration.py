"""Finds every minimal conflict, one part of the problem at a time.

A part is done when it has *labels*, which are conflicts, such that every minimal hitting set of
them frees it. Each such hitting set costs a check.
"""

from collections.abc import Generator, Iterator

from ontodebug_py.diagnosis.hitting_sets.diagram import MOST_TICKS, Diagram
from ontodebug_py.diagnosis.hitting_sets.families import Family
from ontodebug_py.diagnosis.problem import DiagnosisProblem, S
from ontodebug_py.diagnosis.sources import ConflictSource, Part
from ontodebug_py.progress import SILENT, Progress

_DEPTH_FIRST_CHECKS = 3_000
_MOST_LABELS = 4_000
_MOST_HITTING_SETS = 5_000_000  # Those that pass are kept, in about 200 bytes each.


def all_conflicts(
    problem: DiagnosisProblem[S], source: ConflictSource[S], progress: Progress = SILENT
) -> Iterator[frozenset[S]]:
    """Yield each minimal conflict once."""
    return (found for found in conflict_steps(problem, source, progress) if found is not None)


def conflict_steps(
    problem: DiagnosisProblem[S], source: ConflictSource[S], progress: Progress
) -> Iterator[frozenset[S] | None]:
    """Like `all_conflicts`, with a None for each check that found nothing new."""
    known: Family[S] = Family()
    for part in source.parts(problem):
        for conflict in _part_steps(part, problem, source, known, progress):
            yield conflict
            if conflict is not None:
                progress.step(f"Listing conflicts: {len(known):,} so far")
                if not conflict:
                    return


def _part_steps(
    part: Part[S],
    problem: DiagnosisProblem[S],
    source: ConflictSource[S],
    known: Family[S],
    progress: Progress,
) -> Iterator[frozenset[S] | None]:
    """Minimal conflicts as labels suit nearly every part. The rest may yield to their own."""
    for checks, step in enumerate(depth_first(part, problem, source, known, progress)):
        yield step
        if checks == _DEPTH_FIRST_CHECKS and (
            yield from _in_rounds(part, problem, source, known, progress)
        ):
            return


def depth_first(
    part: Part[S],
    problem: DiagnosisProblem[S],
    source: ConflictSource[S],
    known: Family[S],
    progress: Progress,
) -> Iterator[frozenset[S] | None]:
    """The labels are minimal conflicts of the whole problem, of which there are fewest.

    The hitting sets are met depth first, each once, as by Kavvadias and Stavropoulos (2005): a
    node is a minimal hitting set of the first `depth` labels. So labels can be added on the way.
    """
    labels: list[list[S]] = []
    hit_by: dict[S, int] = {}  # For each suspect, a mask of the labels that hold it.
    stack: list[tuple[S, ...]] = [()]
    while stack:
        progress.check()
        progress.nodes_held(len(stack))
        node = stack.pop()
        once = twice = 0
        for member in node:
            twice |= once & hit_by[member]
            once |= hit_by[member]
        depth = (~once & (once + 1)).bit_length() - 1
        if depth == len(labels):
            if (left := part(frozenset(node))) is None:
                yield None
                continue
            label = min(known.inside(left), key=lambda c: _places(problem, c), default=None)
            if label is None:
                known.add(label := source.minimal(problem, left))
                yield label
            labels.append(problem.in_order(label))
            for member in label:
                hit_by[member] = hit_by.get(member, 0) | 1 << depth
        earlier = (1 << depth) - 1
        own = [hit_by[member] & ~twice & earlier for member in node]
        stack += [
            (*node, member)
            for member in reversed(labels[depth])
            if all(mask & ~hit_by[member] for mask in own)
        ]


def _in_rounds(
    part: Part[S],
    problem: DiagnosisProblem[S],
    source: ConflictSource[S],
    known: Family[S],
    progress: Progress,
) -> Generator[frozenset[S] | None, None, bool]:
    """The labels are the part's own conflicts. Return whether it is done, or else too tangled.

    A minimal conflict inside one of them often belongs to another part, and hitting it is more
    than this part needs. So its own have far fewer hitting sets where many parts are tangled.
    Each round lists those from a diagram, which has no dead ends.
    """
    labels: Family[int] = Family()
    passed: set[tuple[int, ...]] = set()
    while len(labels) <= _MOST_LABELS:
        diagram = Diagram(list(map(sorted, labels)))
        if not diagram.build_within(MOST_TICKS, progress) or diagram.count() > _MOST_HITTING_SETS:
            return False
        fresh: list[frozenset[int]] = []
        for members in _hitting(diagram.sets(), fresh, progress):
            if (key := tuple(sorted(members))) in passed:
                continue
            conflict = None
            if (left := part(frozenset(problem.suspects[member] for member in key))) is None:
                passed.add(key)
            else:
                fresh.append(frozenset(problem.position[member] for member in left))
                if next(known.inside(left), None) is None:
                    known.add(conflict := source.minimal(problem, left))
            yield conflict
        if not labels.update(fresh):
            return True
    return False


def _hitting(
    sets: Iterator[tuple[int, ...]], labels: list[frozenset[int]], progress: Progress
) -> Iterator[tuple[int, ...]]:
    """The sets that hit all labels, even those added meanwhile."""
    missed = None  # Neighbouring sets tend to miss the same one.
    for members in sets:
        if missed is None or not missed.isdisjoint(members):
            progress.check()
            missed = next(filter(frozenset(members).isdisjoint, reversed(labels)), None)
            if missed is None:
                yield members


def _places(problem: DiagnosisProblem[S], conflict: frozenset[S]) -> tuple[int, list[int]]:
    return len(conflict), sorted(problem.position[member] for member in conflict)

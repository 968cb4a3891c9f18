"""Inv-HS-Tree with FastDiag: all minimal diagnoses, depth first, and so NOT best-first.

Conflicts and diagnoses swap roles (Shchekotykhin, Friedrich, Rodler and Fleiss, ECAI 2014). A path
holds suspects that are taken to be sound. Its label is a minimal diagnosis that spares them, which
FastDiag computes directly (Felfernig, Schubert and Zehentner, AI EDAM 2012).

Two additions save work and lose no diagnosis. A branch never takes the edge of an earlier sibling,
so no path occurs twice. And a path that is a conflict is minimised and kept, so that it closes
other paths without the reasoner.

>>> from ontodebug_py.diagnosis.logics.set_families import hitting_set_problem
>>> [sorted(found.components) for found in inv_hs_tree(hitting_set_problem([{1, 3}, {2, 3}]))]
[[1, 2], [3]]
"""

from collections.abc import Iterator, Sequence

from ontodebug_py.diagnosis.conflicts import ConflictFinder, ConflictTest, needed_part, quickxplain
from ontodebug_py.diagnosis.problem import DiagnosisProblem, HittingSet, S
from ontodebug_py.diagnosis.searches.nodes import MaskFamily, Numbering, StoppableTest, bits_of
from ontodebug_py.progress import SILENT, Progress


def inv_hs_tree(
    problem: DiagnosisProblem[S],
    progress: Progress = SILENT,
    *,
    find_conflicts: ConflictFinder[S] = quickxplain,
) -> Iterator[HittingSet[S]]:
    """Yield every minimal diagnosis once, in no order of probability, from a linear tree."""
    is_conflict = StoppableTest(problem, progress)
    progress.nodes_held(1)
    if not is_conflict(frozenset(problem.suspects)):
        yield problem.diagnosis(())
        return
    likeliest_first = sorted(problem.suspects, key=problem.cost_of)
    numbering = Numbering(problem)
    diagnoses: list[int] = []
    conflicts = MaskFamily()
    open_nodes = [(0, 0)]  # Each is a path, and the edges that are barred below it.
    while open_nodes:
        progress.check()
        path, barred = open_nodes.pop()
        if conflicts.has_subset_of(path):
            continue
        label = _reusable_label(diagnoses, path, barred)
        if label is None:
            sound = numbering.members(path)
            if found := find_conflicts(
                sorted(sound, key=problem.position.__getitem__), is_conflict
            ):
                for conflict in found:
                    conflicts.add(numbering.mask(conflict))
                continue
            components = fastdiag(
                [s for s in likeliest_first if s not in sound], sound, is_conflict
            )
            label = numbering.mask(components)
            diagnoses.append(label)
            yield problem.diagnosis(components)
        open_nodes += reversed(_children(path, barred, label))
        progress.nodes_held(len(open_nodes))


def fastdiag(
    candidates: Sequence[S], sound: frozenset[S], is_conflict: ConflictTest[S]
) -> frozenset[S]:
    """A minimal set of candidates whose removal leaves no conflict. It favours early ones.

    This is QuickXplain on the inverse test. `sound` must be no conflict alone, but be one with all
    the candidates.
    """
    everything = sound.union(candidates)
    return needed_part(
        frozenset(), tuple(candidates), lambda cut: not is_conflict(everything - cut)
    )


def _reusable_label(diagnoses: list[int], path: int, barred: int) -> int | None:
    """Of the known diagnoses that spare the path, the one that gives the fewest children."""
    allowed = ~barred
    sparing = [diagnosis for diagnosis in diagnoses if not diagnosis & path]
    return min(sparing, key=lambda diagnosis: (diagnosis & allowed).bit_count(), default=None)


def _children(path: int, barred: int, label: int) -> list[tuple[int, int]]:
    # Any other minimal diagnosis lacks a member of the label. It is found below the first such
    # member, and holds all earlier ones, so the paths to it need none of them.
    return [(path | edge, barred | label & (edge - 1)) for edge in bits_of(label & ~barred)]

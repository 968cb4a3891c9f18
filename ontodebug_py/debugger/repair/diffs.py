"""Unified diffs of small changes to large files, where difflib alone takes quadratic time."""

import difflib
import re
from collections.abc import Iterator

_CONTEXT = 2
_ANCHOR = 12  # So many equal lines in a row end a changed stretch.
_LONGEST_COMPARED = 2_000
_HUNK = re.compile(r"@@ -(\d+)(\S*) \+(\d+)(\S*) @@")


def unified(before: str, after: str, old_name: str, new_name: str) -> str:
    old, new = before.splitlines(), after.splitlines()
    lines = [
        line for ours, theirs in _stretches(old, new) for line in _hunks(old, new, ours, theirs)
    ]
    return "\n".join([f"--- {old_name}", f"+++ {new_name}", *lines]) if lines else ""


def _stretches(old: list[str], new: list[str]) -> Iterator[tuple[slice, slice]]:
    """Where the two differ, with context."""
    here = there = 0
    while True:
        while here < len(old) and there < len(new) and old[here] == new[there]:
            here, there = here + 1, there + 1
        if (here, there) == (len(old), len(new)):
            return
        lead = min(_CONTEXT, here)
        old_end, new_end = _next_anchor(old, new, here, there)
        yield slice(here - lead, old_end + _CONTEXT), slice(there - lead, new_end + _CONTEXT)
        here, there = old_end, new_end


def _next_anchor(old: list[str], new: list[str], here: int, there: int) -> tuple[int, int]:
    in_old: dict[tuple[str, ...], int] = {}
    in_new: dict[tuple[str, ...], int] = {}
    for ahead in range(max(len(old) - here, len(new) - there)):
        ours = tuple(old[here + ahead : here + ahead + _ANCHOR])
        theirs = tuple(new[there + ahead : there + ahead + _ANCHOR])
        in_old.setdefault(ours, here + ahead)
        in_new.setdefault(theirs, there + ahead)
        for anchor in (ours, theirs):
            if anchor in in_old and anchor in in_new:
                return min(in_old[anchor], len(old)), min(in_new[anchor], len(new))
    return len(old), len(new)


def _hunks(old: list[str], new: list[str], ours: slice, theirs: slice) -> Iterator[str]:
    removed, added = old[ours], new[theirs]
    if min(len(removed), len(added)) > _LONGEST_COMPARED:
        yield f"@@ -{ours.start + 1},{len(removed)} +{theirs.start + 1},{len(added)} @@"
        yield from (*(f"-{line}" for line in removed), *(f"+{line}" for line in added))
        return
    for line in list(difflib.unified_diff(removed, added, lineterm="", n=_CONTEXT))[2:]:
        if hunk := _HUNK.fullmatch(line):
            starts = int(hunk[1]) + ours.start, int(hunk[3]) + theirs.start
            line = f"@@ -{starts[0]}{hunk[2]} +{starts[1]}{hunk[4]} @@"
        yield line

"""Unified diffs of small changes to large files, with as few changed lines as can be.

difflib takes quadratic time on them, and shows a pure deletion as lines added and removed. This is
Myers's algorithm (Algorithmica 1986), which gives neither.
"""

from collections.abc import Iterator
from itertools import pairwise

_CONTEXT = 2
_MOST_EDITS = 300  # In one search. Past that, the search goes on from where it has come furthest.

Match = tuple[int, int]  # The places of a line that both versions have.
Change = tuple[int, int, int, int]  # A range of old lines, and the range of new ones for it.


def unified(before: str, after: str, old_name: str, new_name: str) -> str:
    old, new = _lines(before), _lines(after)
    hunks: list[list[Change]] = []
    for change in _changes(old, new):
        if hunks and change[0] - hunks[-1][-1][1] <= 2 * _CONTEXT:
            hunks[-1].append(change)
        else:
            hunks.append([change])
    lines = [line for hunk in hunks for line in _hunk(old, new, hunk)]
    return "\n".join([f"--- {old_name}", f"+++ {new_name}", *lines]) if lines else ""


def _lines(text: str) -> list[str]:
    """Only these end a line for an editor, although Python knows of more."""
    lines = text.replace("\r\n", "\n").replace("\r", "\n").split("\n")
    return lines if lines[-1] else lines[:-1]


def _changes(old: list[str], new: list[str]) -> list[Change]:
    # A line that only one version has needs no search.
    both = set(old).intersection(new)
    ours, theirs = ([n for n, line in enumerate(side) if line in both] for side in (old, new))
    common = _matches([old[n] for n in ours], [new[n] for n in theirs])
    matches = [(-1, -1), *((ours[x], theirs[y]) for x, y in common), (len(old), len(new))]
    changes: list[Change] = []
    for (x, y), (next_x, next_y) in pairwise(matches):
        if (next_x - x, next_y - y) != (1, 1):
            changes.append((x + 1, next_x, y + 1, next_y))
            _tidy(old, changes)
    return changes


def _tidy(old: list[str], changes: list[Change]) -> None:
    """Slide the last deletion up to join the one before, or else to the start of a block."""
    start, end, at, stop = changes[-1]
    floor = changes[-2][1] if changes[1:] else 0
    room = 0
    while at == stop and start - room > floor and old[start - room - 1] == old[end - room - 1]:
        room += 1
    if room and changes[1:] and start - room == floor:
        first, _, first_new, last_new = changes[-2]
        changes[-2:] = [(first, end - room, first_new, last_new)]
        _tidy(old, changes)
    elif room:
        up = min(range(room + 1), key=lambda steps: _indent(old[start - steps]))
        changes[-1] = (start - up, end - up, at - up, stop - up)


def _indent(line: str) -> float:
    return len(line) - len(line.lstrip()) if line.strip() else float("inf")


def _matches(old: list[str], new: list[str]) -> list[Match]:
    places = iter(range(len(old)))
    kept = [next((x for x in places if old[x] == line), -1) for line in new]
    if -1 not in kept:  # Lines were only taken out.
        return [(x, y) for y, x in enumerate(kept)]
    found: list[Match] = []
    x = y = 0
    while x < len(old) and y < len(new):
        path = _furthest_path(old, new, x, y)
        for start, diagonal, end in path:
            found += ((n, n - diagonal) for n in range(start, end))
        x, y = path[-1][2], path[-1][2] - path[-1][1]
    return found


def _furthest_path(old: list[str], new: list[str], x: int, y: int) -> list[tuple[int, int, int]]:
    """Runs of equal lines, one edit apart: each its start in `old`, its x − y, and its end."""
    rounds: list[dict[int, tuple[int, int, int]]] = []
    starts = {x - y: (x, x - y)}  # For each diagonal, a start and the diagonal that led to it.
    for _ in range(_MOST_EDITS):
        rounds.append(ends := {})
        for diagonal, (start, source) in starts.items():
            end, limit = start, min(len(old), len(new) + diagonal)
            while end < limit and old[end] == new[end - diagonal]:
                end += 1
            ends[diagonal] = (start, end, source)
        if ends.get(len(old) - len(new), (0, -1, 0))[1] == len(old):
            break
        starts = {}
        for diagonal, (_, end, _) in ends.items():
            for start, onto in ((end + 1, diagonal + 1), (end, diagonal - 1)):
                is_inside = start <= len(old) and start - onto <= len(new)
                if is_inside and start > starts.get(onto, (-1, 0))[0]:
                    starts[onto] = (start, diagonal)
    diagonal = max(rounds[-1], key=lambda one: 2 * rounds[-1][one][1] - one)
    path = []
    for ends in reversed(rounds):
        start, end, source = ends[diagonal]
        path.append((start, diagonal, end))
        diagonal = source
    return path[::-1]


def _hunk(old: list[str], new: list[str], changes: list[Change]) -> Iterator[str]:
    lead, tail = min(_CONTEXT, changes[0][0]), min(_CONTEXT, len(old) - changes[-1][1])
    at = changes[0][0] - lead
    ours = _span(at, changes[-1][1] + tail)
    yield f"@@ -{ours} +{_span(changes[0][2] - lead, changes[-1][3] + tail)} @@"
    for start, end, new_start, new_end in changes:
        yield from (f" {line}" for line in old[at:start])
        yield from (f"-{line}" for line in old[start:end])
        yield from (f"+{line}" for line in new[new_start:new_end])
        at = end
    yield from (f" {line}" for line in old[at : at + tail])


def _span(start: int, end: int) -> str:
    return str(end) if end - start == 1 else f"{start + (end > start)},{end - start}"

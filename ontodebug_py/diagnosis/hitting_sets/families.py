"""Families of conflicts: kept free of supersets, and split into independent groups."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Generic

from ontodebug_py.diagnosis.problem import S


class Family(Generic[S]):
    """Sets of which none contains another, in the order in which they came."""

    def __init__(self, sets: Iterable[frozenset[S]] = ()) -> None:
        self._sets: dict[frozenset[S], None] = {}
        self._holding: defaultdict[S, dict[frozenset[S], None]] = defaultdict(dict)
        # Each set is filed under one member too, which is enough to find it inside another.
        self._filed: defaultdict[S, dict[frozenset[S], None]] = defaultdict(dict)
        self.update(sets)

    def __iter__(self) -> Iterator[frozenset[S]]:
        return iter(self._sets)

    def __len__(self) -> int:
        return len(self._sets)

    def __contains__(self, members: object) -> bool:
        return members in self._sets

    def holding(self, member: S) -> list[frozenset[S]]:
        return list(self._holding.get(member, ()))

    def inside(self, members: frozenset[S]) -> Iterator[frozenset[S]]:
        """The family's subsets of `members`, in no fixed order."""
        if frozenset() in self._sets:
            yield frozenset()
        for member in members:
            yield from filter(members.issuperset, self._filed.get(member, ()))

    def add(self, members: frozenset[S]) -> bool:
        """Add the set unless it holds one already known. Return whether it was added."""
        if next(self.inside(members), None) is not None:
            return False
        rarest = min(members, key=lambda member: len(self._holding[member]), default=None)
        around = self._sets if rarest is None else self._holding[rarest]
        for superset in [other for other in around if members <= other]:
            del self._sets[superset]
            for member in superset:
                del self._holding[member][superset]
                self._filed[member].pop(superset, None)
        self._sets[members] = None
        for member in members:
            self._holding[member][members] = None
        if rarest is not None:
            self._filed[rarest][members] = None
        return True

    def update(self, sets: Iterable[frozenset[S]]) -> int:
        return sum(self.add(members) for members in sets)

    def groups(self) -> list[list[frozenset[S]]]:
        """The sets, split so that two groups share no member."""
        group_of: dict[S, list[frozenset[S]]] = {}
        groups: list[list[frozenset[S]]] = []
        read: set[frozenset[S]] = set()
        for members in self._sets:
            group = next((group_of[member] for member in members if member in group_of), None)
            if group is None:
                groups.append(group := [])
                pending = list(members)
                group_of.update(dict.fromkeys(members, group))
                while pending:
                    for other in self._holding[pending.pop()].keys() - read:
                        read.add(other)
                        fresh = [member for member in other if member not in group_of]
                        group_of.update(dict.fromkeys(fresh, group))
                        pending += fresh
            group.append(members)
        return groups


def holders_of(sets: Iterable[Iterable[S]]) -> defaultdict[S, list[int]]:
    """For each member, the places of the sets that hold it."""
    holders: defaultdict[S, list[int]] = defaultdict(list)
    for place, members in enumerate(sets):
        for member in members:
            holders[member].append(place)
    return holders

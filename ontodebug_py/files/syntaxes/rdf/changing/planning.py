"""A change to axioms, worked out as a change to triples."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from itertools import count

from ontodebug_py.files.syntaxes.rdf import vocabulary as v
from ontodebug_py.files.syntaxes.rdf.changing.declarations import needed_declarations
from ontodebug_py.files.syntaxes.rdf.changing.emitting import Emitter, declaration
from ontodebug_py.files.syntaxes.rdf.changing.revising import Reviser
from ontodebug_py.files.syntaxes.rdf.reading import Reading
from ontodebug_py.files.syntaxes.rdf.triples import (
    Edits,
    Form,
    Insertion,
    Node,
    Plan,
    Triple,
    is_blank,
    is_unlabelled,
    unlabelled,
)
from ontodebug_py.owl.document import CannotEditError, Change
from ontodebug_py.owl.terms import Term

_OWN_NODES = v.AXIOM_NODES | {v.AXIOM}
_NEW = unlabelled("new")


class ChangePlanner:
    def __init__(self, reading: Reading) -> None:
        self._reading = reading
        self._triples = reading.graph.triples

    def plan(self, change: Change, form: Callable[[int], Form]) -> Plan:
        plan = self._plan(change, form)
        items = (item for items in plan.edits.appended.values() for item in items)
        new = [*(each.triples for each in plan.inserted), *plan.edits.revised.values(), *items]
        nodes = (node for triples in new for s, _, o in triples for node in (s, o))
        if any(is_unlabelled(node) and node in self._reading.anonymous for node in nodes):
            raise CannotEditError("a new axiom mentions a blank node that has no label in the file")
        return plan

    def triples_after(self, change: Change) -> list[Triple]:
        plan = self.plan_on_nodes(change)
        after = [t for position, t in enumerate(self._triples) if position not in plan.removed]
        after += [triple for insertion in plan.inserted for triple in insertion.triples]
        # With their labels written out, anonymous individuals read back as the same terms.
        labels = {node: f"_:{term.text}" for node, term in self._reading.anonymous.items()}
        return list(dict.fromkeys(_renamed(after, labels)))

    def plan_on_nodes(self, change: Change) -> Plan:
        """The plan for a graph in memory, where any blank node can be mentioned again."""
        return self._plan(change, None)

    def _plan(self, change: Change, form: Callable[[int], Form] | None) -> Plan:
        places: dict[Term, list[int]] = {axiom: [] for axiom in change.replaced}
        kept: list[Term] = []
        for position, axiom in self._reading.stated.items():
            if axiom in places:
                places[axiom].append(position)
            else:
                kept.append(axiom)
        if not all(places.values()):
            raise CannotEditError("an axiom to be removed is not in the file")
        numbers = count(1)

        def fresh() -> str:
            return f"{_NEW}{next(numbers)}"

        emitter = Emitter(fresh, {term: node for node, term in self._reading.anonymous.items()})
        edits = Edits({}, set(), set(), {})
        if form:
            reviser = Reviser(self._reading, self._about, emitter, form)
            for old, new in change.replaced.items():
                own = self._dependants({*places[old]}) | {*places[old]} if len(new) == 1 else None
                if own and (found := reviser.edits(old, new[0], places[old], own)):
                    edits.include(found)
                    del places[old]
        mains = {position for positions in places.values() for position in positions}
        removed = frozenset(mains | self._dependants(mains) | edits.removed)
        inserted = [
            *self._new_statements(change, places, emitter, fresh),
            *self._declarations(change, kept, removed),
        ]
        return Plan(removed, tuple(inserted), edits)

    @cached_property
    def _mentions(self) -> dict[Node, list[int]]:
        """The triples that have each resource as their object."""
        found: dict[Node, list[int]] = defaultdict(list)
        for position, (_, _, value) in enumerate(self._triples):
            if isinstance(value, str):
                found[value].append(position)
        return dict(found)

    @cached_property
    def _about(self) -> dict[Node, list[int]]:
        found: dict[Node, list[int]] = defaultdict(list)
        for position, (subject, _, _) in enumerate(self._triples):
            found[subject].append(position)
        return dict(found)

    @cached_property
    def _notes_on(self) -> dict[Node, list[str]]:
        """The owl:Annotation nodes that annotate the annotations of each node."""
        index = self._reading.index
        found: dict[Node, list[str]] = {}
        for node in index.instances(v.ANNOTATION):
            found.setdefault(index.parts.get(node, {}).get(v.ANNOTATED[0], ""), []).append(node)
        return found

    def _own_node(self, position: int) -> str | None:
        subject, predicate, value = self._triples[position]
        return subject if predicate == v.TYPE and value in _OWN_NODES else None

    def _parts_of(self, node: Node) -> list[int]:
        return [p for p in self._about.get(node, ()) if p not in self._reading.stated]

    def _closure(self, nodes: Iterable[Node], follows: Callable[[Node], bool]) -> dict[Node, None]:
        found = dict.fromkeys(nodes)
        pending = list(found)
        for node in pending:
            values = [self._triples[position][2] for position in self._parts_of(node)]
            for inner in (*filter(follows, values), *self._notes_on.get(node, ())):
                if inner not in found:
                    found[inner] = None
                    pending.append(inner)
        return found

    def _is_part(self, node: Node) -> bool:
        if node in self._reading.anonymous:
            return False
        return is_blank(node) or v.FIRST in self._reading.index.parts.get(node, ())

    def _dependants(self, mains: set[int]) -> set[int]:
        """The triples that exist only for the sake of these statements."""
        own = {node for position in mains if (node := self._own_node(position))}
        ends = [node for position in mains for node in self._triples[position][::2]]
        candidates = self._closure([*own, *filter(self._is_part, ends)], self._is_part)
        doomed = mains.union(*map(self._parts_of, candidates))
        used = {
            node
            for node in candidates.keys() - own
            if not doomed.issuperset([*self._about.get(node, ()), *self._mentions.get(node, ())])
        }
        alive = self._closure(used, lambda node: node in candidates and node not in own)
        found = {p for node in candidates if node not in alive for p in self._parts_of(node)}
        return found.union(*(self._rest_of_named_restriction(p, mains) for p in mains))

    def _rest_of_named_restriction(self, position: int, mains: set[int]) -> list[int]:
        subject, predicate, _ = self._triples[position]
        if predicate not in v.CONSTRAINTS and predicate != v.ON_DATATYPE:
            return []
        others = [(p, self._triples[p]) for p in self._about[subject] if p not in mains]
        if any(name in v.CONSTRAINTS for _, (_, name, _) in others):
            return []
        return [p for p, (_, name, value) in others if name in v.PARTS or value == v.RESTRICTION]

    def _new_statements(
        self,
        change: Change,
        places: dict[Term, list[int]],
        emitter: Emitter,
        fresh: Callable[[], str],
    ) -> Iterator[Insertion]:
        for old, positions in places.items():
            near = min(positions, key=lambda p: self._triples[p][2] == v.AXIOM)
            holders = dict.fromkeys(filter(None, map(self._own_node, positions)))
            annotated = [node for node in holders if self._annotations_of(node)]
            for axiom in change.replaced[old]:
                for statement in emitter.statements(axiom, self._triples[near][0]):
                    for triples in self._with_annotations(statement, annotated, fresh):
                        yield Insertion(tuple(triples), near)
        for axiom in change.added:
            yield from (Insertion(tuple(triples)) for triples in emitter.statements(axiom))

    def _annotations_of(self, node: str) -> list[Triple]:
        triples = (self._triples[position] for position in self._parts_of(node))
        return [triple for triple in triples if triple[1] != v.TYPE and triple[1] not in v.PARTS]

    def _with_annotations(
        self, statement: list[Triple], holders: list[str], fresh: Callable[[], str]
    ) -> Iterator[list[Triple]]:
        subject, predicate, value = statement[0]
        if holders and predicate == v.TYPE and value in v.AXIOM_NODES:
            for holder in holders:
                names = {s: fresh() for s, _, _ in statement if s.startswith(_NEW)}
                yield _renamed(statement, names) + self._copied(holder, names[subject], fresh)
            return
        triples = list(statement)
        for holder in holders:
            node = fresh()
            triples.append((node, v.TYPE, v.AXIOM))
            triples += [(node, *pair) for pair in zip(v.ANNOTATED, statement[0], strict=True)]
            triples += self._copied(holder, node, fresh)
        yield triples

    def _copied(self, holder: str, heir: str, fresh: Callable[[], str]) -> list[Triple]:
        """The holder's annotations, with their blank nodes and their own annotations."""
        triples = self._annotations_of(holder)
        values = [value for _, _, value in triples if self._is_part(value)]
        inner = self._closure(
            [*values, *self._notes_on.get(holder, ())],
            lambda node: node != holder and self._is_part(node),
        )
        triples += [self._triples[position] for node in inner for position in self._parts_of(node)]
        names = {node: fresh() for node in inner if isinstance(node, str)}
        return _renamed(triples, names | {holder: heir})

    def _declarations(
        self, change: Change, kept: list[Term], removed: frozenset[int]
    ) -> Iterator[Insertion]:
        near = {self._triples[position][0]: position for position in sorted(removed)}
        for entity in needed_declarations(self._reading, change, kept):
            yield Insertion((declaration(entity),), near.get(entity.text))


def _renamed(triples: list[Triple], names: dict[str, str]) -> list[Triple]:
    return [
        (names.get(s, s), p, names.get(o, o) if isinstance(o, str) else o) for s, p, o in triples
    ]

"""An axiom turned into a similar one by changing only the triples in which they differ."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from functools import cached_property

from ontodebug_py.files.syntaxes.rdf import vocabulary as v
from ontodebug_py.files.syntaxes.rdf.changing.emitting import Emitter
from ontodebug_py.files.syntaxes.rdf.expressions import TooLargeError
from ontodebug_py.files.syntaxes.rdf.index import MalformedError
from ontodebug_py.files.syntaxes.rdf.reading import Reading
from ontodebug_py.files.syntaxes.rdf.triples import Edits, Form, Node, is_blank, is_unlabelled
from ontodebug_py.files.syntaxes.revisions import Revision, revision
from ontodebug_py.owl.terms import CARDINALITY_KINDS, Kind, Term

_OPERANDS = frozenset(
    {v.ON_PROPERTY, v.ON_CLASS, v.ON_DATA_RANGE, v.HAS_VALUE, *v.QUANTIFIERS}
    | {v.COMPLEMENT_OF, v.DATATYPE_COMPLEMENT_OF, v.INVERSE_OF}
    | {v.SOURCE_INDIVIDUAL, v.ASSERTION_PROPERTY, v.TARGET_INDIVIDUAL, v.TARGET_VALUE}
)
_LISTS = frozenset(
    {*v.SET_OPERATORS, v.MEMBERS, v.DISTINCT_MEMBERS, v.DISJOINT_UNION_OF, v.HAS_KEY}
    | {v.PROPERTY_CHAIN}
)
_NUMBERS = frozenset({*v.CARDINALITIES, *v.QUALIFIED_CARDINALITIES})


class _UnfitError(Exception):
    """The triples cannot be changed one by one here. What holds them is then written anew."""


class Reviser:
    """`about` gives the indexes of each subject's triples."""

    def __init__(
        self,
        reading: Reading,
        about: Mapping[Node, Sequence[int]],
        emitter: Emitter,
        form: Callable[[int], Form],
    ) -> None:
        self._reading = reading
        self._triples = reading.graph.triples
        self._about = about
        self._emitter = emitter
        self._form = form
        self._own: Set[int] = frozenset()

    def edits(self, old: Term, new: Term, mains: Iterable[int], own: Set[int]) -> Edits | None:
        """`mains` state the copies of the axiom, and `own` are the triples that only it uses."""
        self._own = own
        change = revision(old, new)
        try:
            return change and _merged(self._statement(main, change) for main in mains)
        except _UnfitError:
            return None

    @cached_property
    def _uses(self) -> Counter[Node]:
        return Counter(value for _, _, value in self._triples if is_blank(value))

    def _statement(self, main: int, change: Revision) -> Edits:
        subject, predicate, value = self._triples[main]
        slot = main
        if predicate == v.TYPE and value in v.AXIOM_NODES:
            return self._node(subject, change)
        if predicate == v.TYPE and value == v.AXIOM:
            source, link, slot = (self._only(subject, {name}) for name in v.ANNOTATED)
            subject, predicate = str(self._triples[source][2]), str(self._triples[link][2])
        if predicate == v.PROPERTY_CHAIN:
            chains = [pair for pair in change.changed.items() if pair[0].kind is Kind.CHAIN]
            if len(chains) != len(change.changed) or not (links := revision(*chains[0])):
                raise _UnfitError
            change = links
        if predicate in _LISTS and predicate not in v.SET_OPERATORS:
            return self._list(slot, change)
        if change.removed or change.added or predicate in v.CONSTRUCTORS:
            raise _UnfitError
        return _merged(self._side(subject, slot, *pair) for pair in change.changed.items())

    def _side(self, subject: str, slot: int, old: Term, new: Term) -> Edits:
        if self._says(self._triples[slot][2], old):
            return self._value(slot, old, new)
        if not self._says(subject, old):
            raise _UnfitError
        return self._expression(subject, old, new)

    def _value(self, slot: int, old: Term, new: Term) -> Edits:
        """The object of one triple."""
        subject, predicate, node = self._triples[slot]
        try:
            return self._expression(node, old, new)
        except _UnfitError:
            if self._form(slot) is Form.FIXED:
                raise
        value, *parts = self._emitter.value(new)
        triples = ((subject, predicate, value[2]), *parts)
        return Edits({slot: triples}, self._inside(node), set(), {})

    def _expression(self, node: Node, old: Term, new: Term) -> Edits:
        if not self._is_own(node):
            raise _UnfitError
        if old.kind in CARDINALITY_KINDS and (old.kind, old.args) == (new.kind, new.args):
            slot = self._only(node, _NUMBERS)
            number = self._reading.expressions.literal(self._triples[slot][2])
            return self._value(slot, number, number._replace(text=new.text))
        if (change := revision(old, new)) is None:
            raise _UnfitError
        return self._node(node, change)

    def _node(self, node: Node, change: Revision) -> Edits:
        slots = self._slots(node, _OPERANDS)
        if not slots:
            return self._list(self._only(node, _LISTS), change)
        if change.removed or change.added:
            raise _UnfitError
        return self._operands(slots, change)

    def _operands(self, slots: Sequence[int], change: Revision) -> Edits:
        return _merged(
            self._value(slot, old, new)
            for old, new in change.changed.items()
            for slot in self._saying(slots, old)
        )

    def _list(self, head: int, change: Revision) -> Edits:
        cells = list(self._reading.index.cells(self._triples[head][2]))
        if not all(map(self._is_own, cells)):
            raise _UnfitError
        slots = [self._only(cell, {v.FIRST}) for cell in cells]
        edits = self._operands(slots, change)
        omitted = {slot for old in change.removed for slot in self._saying(slots, old)}
        edits.removed.update(*(self._inside(self._triples[slot][2]) for slot in omitted))
        if all(self._form(slot) is Form.ITEM for slot in slots):
            edits.omitted.update(omitted)
            if change.added:
                edits.appended[slots[-1]] = list(map(self._emitter.value, change.added))
        elif change.added or (omitted and any(map(is_unlabelled, cells))):
            raise _UnfitError
        elif omitted:
            self._relink(head, dict(zip(cells, slots, strict=True)), omitted, edits)
        return edits

    def _relink(self, link: int, cells: dict[Node, int], omitted: set[int], edits: Edits) -> None:
        """Take cells out of a list that is spelt out with labels, as in N-Triples."""
        for cell, slot in [*cells.items(), (v.NIL, -1)]:
            if slot in omitted:
                edits.removed.update(self._about[cell])
                continue
            if self._triples[link][2] != cell:
                edits.revised[link] = ((*self._triples[link][:2], cell),)
            link = self._only(cell, {v.REST}) if cell != v.NIL else link

    def _is_own(self, node: Node) -> bool:
        positions = self._about.get(node, ())
        is_expression = is_blank(node) and node not in self._reading.anonymous
        return is_expression and bool(positions) and all(p in self._own for p in positions)

    def _inside(self, node: Node) -> set[int]:
        """The triples that go with a value."""
        found: set[int] = set()
        pending = [node]
        for current in pending:
            if self._is_own(current):
                if self._uses[current] > 1:  # The copies of an annotated axiom must go on sharing.
                    raise _UnfitError
                found.update(self._about[current])
                pending += [self._triples[position][2] for position in self._about[current]]
        return found

    def _slots(self, node: Node, predicates: Set[str]) -> list[int]:
        return [p for p in self._about.get(node, ()) if self._triples[p][1] in predicates]

    def _only(self, node: Node, predicates: Set[str]) -> int:
        slots = self._slots(node, predicates)
        if len(slots) != 1:
            raise _UnfitError
        return slots[0]

    def _saying(self, slots: Sequence[int], term: Term) -> list[int]:
        found = [slot for slot in slots if self._says(self._triples[slot][2], term)]
        if len(found) != 1:
            raise _UnfitError
        return found

    def _says(self, node: Node, term: Term) -> bool:
        if not isinstance(node, str):
            return node == term
        if not is_blank(node) or not term.args:
            return not term.args and (
                node == term.text or self._reading.anonymous.get(node) == term
            )
        read = self._reading.expressions
        for reader in (read.class_, read.data_range, read.object_property):
            try:
                if reader(node) == term:
                    return True
            except (MalformedError, TooLargeError):
                pass
        return False


def _merged(parts: Iterable[Edits]) -> Edits:
    whole = Edits({}, set(), set(), {})
    for part in parts:
        whole.include(part)
    return whole

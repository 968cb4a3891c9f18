"""Changes to JSON-LD, made in the file's own text."""

import json
from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import pairwise
from typing import Any

from ontodebug_py.files.syntaxes.json_ld.contexts import Contexts
from ontodebug_py.files.syntaxes.json_ld.layout import Json, Key, laid_out
from ontodebug_py.files.syntaxes.json_ld.parser import graph_of
from ontodebug_py.files.syntaxes.json_ld.writer import Writer, json_ld_text
from ontodebug_py.files.syntaxes.rdf import vocabulary as v
from ontodebug_py.files.syntaxes.rdf.changing.layout import descriptions, value_of
from ontodebug_py.files.syntaxes.rdf.mapping import planner_of
from ontodebug_py.files.syntaxes.rdf.triples import Form, Plan, Triple, is_blank, is_unlabelled
from ontodebug_py.files.syntaxes.textual.patch import Patch
from ontodebug_py.owl.document import CannotEditError, Change, Source
from ontodebug_py.owl.terms import Term


class JsonLdEditor:
    def __init__(
        self, source: Source, declared: frozenset[Term], fetch: Callable[[str], bytes] | None
    ) -> None:
        self.text = source.text
        data, self.root = laid_out(source.text)
        stated: list[tuple[str, list[int]]] = []
        self.graph = graph_of(Contexts(source, fetch).written_in(data), source, stated)
        self._planner = planner_of(self.graph, source, declared)
        self.places: dict[int, Json] = {}  # For each triple, the value that is its object.
        self.unclear: dict[int, Json] = {}  # For the others, the value that they are inside.
        self._items: set[int] = set()
        triples = self.graph.triples
        self._firsts = {s: p for p, (s, name, _) in enumerate(triples) if name == v.FIRST}
        self._rests = {s: rest for s, name, rest in triples if name == v.REST}
        for key, positions in stated:
            if isinstance(key, Key):
                self._place(key.place, positions)

    def edit(self, change: Change) -> str:
        return _Edit(self, self._planner.plan(change, self._form)).text()

    def rewrite(self, change: Change) -> str:
        text = json_ld_text(self._planner.triples_after(change), self.graph.prefixes)
        return text.replace("\n", "\r\n") if "\r\n" in self.text else text

    def _form(self, position: int) -> Form:
        if position in self._items:
            return Form.ITEM
        is_type = self.graph.triples[position][1] == v.TYPE
        return Form.OWN if position in self.places and not is_type else Form.FIXED

    def _place(self, value: Json, positions: list[int]) -> None:
        """A key states a triple for each of its values, or one for a list of them."""
        values = value.children if self.text[value.start] == "[" else [value]
        is_one_list = len(positions) == 1 and bool(self._cells(positions[0]))
        if is_one_list and (len(values) != 1 or not _list_in(values[0])):
            values = [value]
        if len(values) != len(positions):
            self.unclear |= dict.fromkeys(positions, value)
            return
        for position, each in zip(positions, values, strict=True):
            self.places[position] = each
            if (cells := self._cells(position)) and cells[0] not in self.places:
                items = (_list_in(each) or each).children
                if len(items) == len(cells) and all(item.key is None for item in items):
                    self.places.update(zip(cells, items, strict=True))
                    self._items.update(cells)

    def _cells(self, position: int) -> list[int]:
        """The rdf:first triples of the list that is a triple's object."""
        cell, found = self.graph.triples[position][2], []
        while isinstance(cell, str) and is_unlabelled(cell) and cell in self._firsts:
            found.append(self._firsts[cell])
            cell = self._rests.get(cell, v.NIL)
        return found


def _list_in(value: Json) -> Json | None:
    return next((child for child in value.children if child.key == "@list"), None)


class _Edit:
    def __init__(self, file: JsonLdEditor, plan: Plan) -> None:
        self._file, self._plan = file, plan
        self._triples = file.graph.triples
        self._patch = Patch(file.text)
        self._writer = Writer(file.graph.prefixes, file.graph.triples, '"@language"' in file.text)
        self._labels = {str(n) for s, _, o in self._triples for n in (s, o) if is_blank(n)}
        self._gone: set[Json] = set()
        self._respelt: dict[Json, str] = {}
        self._after: dict[Json, list[str]] = defaultdict(list)

    def text(self) -> str:
        edits, places = self._plan.edits, self._file.places
        for position, triples in edits.revised.items():
            self._revise(places[position], self._triples[position], triples)
        for position, items in edits.appended.items():
            place = places[position]
            self._after[place] += (
                self._spelt(self._writer.value(value_of(i)), place) for i in items
            )
        for position in edits.omitted:
            self._gone.add(places[position])
        self._remove()
        for insertion in self._plan.inserted:
            self._insert(
                insertion.triples, None if insertion.near is None else places.get(insertion.near)
            )
        self._rescue()
        changed = (*self._gone, *self._respelt, *self._after)
        root, touched = self._file.root, {outer for each in changed for outer in each.outwards()}
        whole = self._text_of(root, touched)
        return self._file.text[: root.start] + whole + self._file.text[root.end :]

    def _revise(self, place: Json, old: Triple, triples: tuple[Triple, ...]) -> None:
        value = self._writer.value(value_of(triples))
        if isinstance(old[2], str) and isinstance(value, dict) and value.keys() == {"@id"}:
            if [child.key for child in place.children] == ["@id"]:
                place = place.children[0]
            if not place.children and self._file.text[place.start] == '"':
                value = value["@id"]
        self._respelt[place] = self._spelt(value, place)

    def _remove(self) -> None:
        places = self._file.places
        self._gone.update(places[p] for p in self._plan.removed if p in places)
        for position in self._plan.removed & self._file.unclear.keys():
            if not self._is_gone(self._file.unclear[position]):
                raise CannotEditError("a value that must go stands in a map or a nested array")
        # What has lost all that it said goes too. Inner values end first.
        emptied = {outer for place in self._gone for outer in place.outwards()}
        for value in sorted(emptied - self._gone, key=lambda each: each.end):
            left = [child.key for child in value.children if child not in self._gone]
            is_values = self._file.text[value.start] == "[" and value.key not in (None, "@graph")
            if left in ([], ["@id"]) if self._is_top(value) else is_values and not left:
                self._gone.add(value)

    def _rescue(self) -> None:
        """Write anew the triples that stay although the text around them goes."""
        edits = self._plan.edits
        dropped = self._plan.removed.union(edits.revised, edits.omitted)
        orphans = [
            position
            for position, place in sorted((self._file.places | self._file.unclear).items())
            if position not in dropped and self._is_gone(place)
        ]
        if orphans:
            self._insert([self._triples[p] for p in orphans], self._file.places.get(orphans[0]))

    def _is_gone(self, place: Json) -> bool:
        return any(each in self._gone or each in self._respelt for each in place.outwards())

    def _is_top(self, value: Json) -> bool:
        array = value.parent
        if array is None or value.key is not None:
            return False
        return array.parent is None or array.key == "@graph"

    def _insert(self, triples: Iterable[Triple], near: Json | None) -> None:
        if near is None:
            root = self._file.root
            graph = next((child for child in root.children if child.key == "@graph"), root)
            near = (graph.children or [graph])[-1]
        top = next(filter(self._is_top, near.outwards()), None)
        if top is None:
            raise CannotEditError("the file has no array of nodes to hold a new statement")
        for description in descriptions(triples, self._labels):
            self._labels.add(description.subject or "")
            self._after[top].append(self._spelt(self._writer.node(description), top))

    def _spelt(self, value: Any, like: Json) -> str:
        """On one line, unless the value that it replaces or follows takes several."""
        text, patch = self._file.text, self._patch
        if "\n" not in text[like.start : like.end]:
            return json.dumps(value, ensure_ascii=False)
        line = text[text.rfind("\n", 0, like.start) + 1 : like.start]
        indent = line[: len(line) - len(line.lstrip())]
        return json.dumps(value, ensure_ascii=False, indent=2).replace("\n", patch.newline + indent)

    def _text_of(self, value: Json, touched: set[Json]) -> str:
        text, children = self._file.text, value.children
        if value in self._respelt:
            return self._respelt[value]
        if value not in touched or not children:
            return text[value.start : value.end]
        gaps = [text[left.end : right.lead] for left, right in pairwise(children)]
        usual = gaps[-1] if gaps else "," + self._patch.separator(children[0].lead)
        pieces: list[str] = []
        for gap, child in zip([usual, *gaps], children, strict=True):
            if child not in self._gone:
                pieces += [gap, text[child.lead : child.start] + self._text_of(child, touched)]
            for new in self._after.get(child, ()):
                pieces += [usual, new]
        head, tail = text[value.start : children[0].lead], text[children[-1].end : value.end]
        return head + "".join(pieces[1:]) + tail

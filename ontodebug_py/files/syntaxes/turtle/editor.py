"""Changes the triples of a file in Turtle or N-Triples."""

import re
from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ontodebug_py.files.syntaxes.rdf.changing.layout import (
    Description,
    Value,
    descriptions,
    value_of,
)
from ontodebug_py.files.syntaxes.rdf.triples import (
    Form,
    Insertion,
    Plan,
    Planner,
    Triple,
    is_blank,
    is_unlabelled,
    unlabelled,
)
from ontodebug_py.files.syntaxes.textual.patch import Patch
from ontodebug_py.files.syntaxes.turtle.parser import TYPE, Parsed, Statement
from ontodebug_py.files.syntaxes.turtle.pruning import Pruning
from ontodebug_py.files.syntaxes.turtle.writer import Writer, in_brackets, labelled, n_triples
from ontodebug_py.owl.document import CannotEditError, Change, Syntax
from ontodebug_py.owl.terms import OWL

_REST_OF_LINE = re.compile(r"[ \t]*(?:#[^\r\n]*)?(?:(\r\n?|\n)|\Z)")


@dataclass(frozen=True, repr=False)
class TurtleEditor:
    parsed: Parsed
    planner: Planner

    def edit(self, change: Change) -> str:
        return _Edit(self.parsed, self.planner.plan(change, self._form)).text()

    def _form(self, index: int) -> Form:
        place = self.parsed.places[index]
        return Form.ITEM if place.block == place.predicate else Form.OWN

    def rewrite(self, change: Change) -> str:
        if self.parsed.syntax in (Syntax.TRIG, Syntax.N_QUADS):
            raise CannotEditError("that would merge its graphs")
        # An empty file is no ontology.
        triples = self.planner.triples_after(change) or [(unlabelled(0), TYPE, OWL + "Ontology")]
        if self.parsed.syntax is Syntax.N_TRIPLES:
            text = "\n".join(n_triples(triples, _labels(triples)))
        else:
            prefixes = self.parsed.graph.prefixes
            head = "\n".join(f"@prefix {p}: {in_brackets(iri)} ." for p, iri in prefixes.items())
            writer = Writer(prefixes)
            text = "\n\n".join([head, *map(writer.statement, descriptions(triples))]).lstrip()
        return f"{text}\n".replace("\n", Patch(self.parsed.source.text).newline)


class _Edit:
    def __init__(self, parsed: Parsed, plan: Plan) -> None:
        self._parsed, self._plan = parsed, plan
        self._flat = parsed.syntax in (Syntax.N_TRIPLES, Syntax.N_QUADS)
        self._triples = parsed.graph.triples
        self._patch = Patch(parsed.source.text)
        self._pruning = Pruning(parsed)
        self._removed = set(plan.removed)  # But for those whose object is replaced.
        self._after: dict[Statement | None, list[str]] = defaultdict(list)  # None: at the end.
        self._taken = _labels([*self._triples, *(t for new in plan.inserted for t in new.triples)])

    def text(self) -> str:
        edits, places = self._plan.edits, self._parsed.places
        for index, triples in edits.revised.items():
            self._revise(index, triples)
        for index in edits.omitted:
            self._pruning.omit(places[index])
        for index, items in edits.appended.items():
            self._append(index, items)
        for insertion in self._plan.inserted:
            self._insert(insertion)
        touched = sorted(self._plan.removed.union(edits.revised, edits.omitted))
        for statement in dict.fromkeys(map(self._statement_of, touched)):
            self._pruning.prune(statement, self._removed)
            self._rescue(statement)
        self._pruning.apply(self._patch)
        for place in sorted(self._after, key=lambda statement: statement is None):
            self._write_after(place, "\n".join(self._after[place]))
        return self._patch.result()

    def _statement_of(self, index: int) -> Statement:
        statements = self._parsed.statements
        return statements[bisect_right(statements, index, key=lambda s: s.triples.start) - 1]

    def _revise(self, index: int, triples: Sequence[Triple]) -> None:
        if self._flat:
            self._removed.add(index)
            self._insert(Insertion(tuple(triples), index))
        else:
            self._replace_object(index, value_of(triples))

    def _append(self, index: int, items: Iterable[Sequence[Triple]]) -> None:
        place, tokens = self._parsed.places[index], self._parsed.tokens
        separator = self._patch.separator(tokens.start(place.first))
        for item in items:
            self._patch.insert(
                tokens.end(place.last), separator + self._spelt(index, value_of(item))
            )

    def _insert(self, insertion: Insertion) -> None:
        triples, near = list(insertion.triples), insertion.near
        home = self._last_about(triples[0][0]) if near is None else near
        statement = None if home is None else self._statement_of(home)
        if self._flat:
            self._after[statement] += n_triples(triples, self._taken, statement and statement.label)
            return
        writer, described = self._writer(statement), self._described(triples)
        if near in self._removed and near is not None and self._fits(described[0], near):
            self._replace_object(near, described.pop(0).properties[0][1])
            self._removed.remove(near)
        self._after[statement] += map(writer.statement, described)

    def _last_about(self, subject: str) -> int | None:
        if is_unlabelled(subject):
            return None
        indexes = reversed(range(len(self._triples)))
        return next((index for index in indexes if self._triples[index][0] == subject), None)

    def _described(self, triples: list[Triple]) -> list[Description]:
        uses = Counter(value for _, _, value in triples)
        shared = [node for node, count in uses.items() if count > 1]
        found = descriptions(labelled(triples, shared, self._taken), self._taken)
        self._taken.update(each.subject for each in found if each.subject)
        return found

    def _fits(self, new: Description, index: int) -> bool:
        """Whether the new statement differs from this triple only in its object."""
        subject, predicate, _ = self._triples[index]
        place = self._parsed.places[index]
        same = new.subject == subject and [name for name, _ in new.properties] == [predicate]
        return same and place.block == self._statement_of(index).first

    def _replace_object(self, index: int, new: Value) -> None:
        self._pruning.replace_object(self._parsed.places[index], self._spelt(index, new))

    def _spelt(self, index: int, new: Value) -> str:
        """A value for the place of a triple's object."""
        place, text = self._parsed.places[index], self._patch.text
        start = self._parsed.tokens.start(place.first)
        line_start = text.rfind(self._patch.newline[-1], 0, start) + 1
        indent = text[line_start : start - len(text[line_start:start].lstrip(" \t"))]
        usual = self._parsed.tokens.words[place.first].partition(":")[0]
        spelt = self._writer(self._statement_of(index), usual).value(new, indent)
        return spelt.replace("\n", self._patch.newline)

    def _rescue(self, statement: Statement) -> None:
        """Write anew the triples that stay although the text around them goes."""
        places, edits = self._parsed.places, self._plan.edits
        edited = {places[index] for index in (*edits.revised, *edits.omitted)}
        orphans = [
            self._triples[index]
            for index in statement.triples
            if index not in self._plan.removed and self._pruning.is_gone(places[index])
            if places[index] not in edited  # The two triples of a cell have one place.
        ]
        self._after[statement] += map(self._writer(statement).statement, self._described(orphans))

    def _writer(self, after: Statement | None, usual: str | None = None) -> Writer:
        """Of several prefixes for one namespace, it takes the `usual` one."""
        directives = [d for d in self._parsed.directives if after is None or d[0] < after.first]
        prefixes = {prefix: iri for _, prefix, iri in directives if prefix is not None}
        if usual in prefixes:
            prefixes = {p: n for p, n in prefixes.items() if p == usual or n != prefixes[usual]}
        has_base = any(prefix is None for _, prefix, _ in directives)
        base = self._parsed.source.base
        return Writer(prefixes, base if base.startswith("file:") and not has_base else None)

    def _write_after(self, statement: Statement | None, new: str) -> None:
        if not new:
            return
        patch = self._patch
        tokens = self._parsed.tokens
        end = tokens.end(statement.last) if statement else len(patch.text)
        indent = (statement and patch.indent(tokens.start(statement.first))) or ""
        new = new.replace("\n", patch.newline + indent)
        if statement and tokens.words[statement.last] != "." and self._pruning.is_left(statement):
            patch.insert(end, f" .{patch.separator(tokens.start(statement.first))}{new}")
            return
        rest = _REST_OF_LINE.match(patch.text, end)
        if rest is None:
            patch.insert(end, " " + new)
        elif rest[1] or patch.text.endswith(("\n", "\r"), 0, rest.end()):
            patch.insert(rest.end(), indent + new + patch.newline)
        else:
            patch.insert(rest.end(), patch.newline + indent + new)


def _labels(triples: Iterable[Triple]) -> set[str]:
    nodes = (node for subject, _, value in triples for node in (subject, value))
    return {node for node in nodes if isinstance(node, str) and is_blank(node)}

"""Changes the axioms of a file in Manchester syntax."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, pairwise

from ontodebug_py.files.syntaxes.manchester_syntax.expressions import is_name
from ontodebug_py.files.syntaxes.manchester_syntax.grammar import FRAMES
from ontodebug_py.files.syntaxes.manchester_syntax.layout import Clause, Item
from ontodebug_py.files.syntaxes.manchester_syntax.spelling import (
    Spelling,
    spellings,
    unsayable,
    written,
)
from ontodebug_py.files.syntaxes.manchester_syntax.vocabulary import FileVocabulary, built_in_kind
from ontodebug_py.files.syntaxes.revisions import Written, patched
from ontodebug_py.files.syntaxes.textual.iris import shortened
from ontodebug_py.files.syntaxes.textual.patch import Patch
from ontodebug_py.owl.document import CannotEditError, Change
from ontodebug_py.owl.terms import Kind, Term, signature
from ontodebug_py.owl.wording.functional import functional
from ontodebug_py.owl.wording.manchester import KEYWORDS

_FRAME_KEYWORDS = {kind: keyword for keyword, kind in FRAMES.items()}
_RESERVED = frozenset(map(str.lower, KEYWORDS))
_CLOSED = frozenset({Kind.ONE_OF, Kind.DATA_ONE_OF, Kind.DATATYPE_RESTRICTION})  # Need no brackets.
_INDENT = "    "


@dataclass(frozen=True, repr=False)
class ManchesterEditor:
    text: str
    clauses: Sequence[Clause]
    frames: Mapping[Term, int]  # Where each subject's last frame ends.
    vocabulary: FileVocabulary

    def edit(self, change: Change) -> str:
        # An undeclared name is taken for an object property or class unless some use shows
        # otherwise. The change may add a use that does not show it, or take the one that did.
        at_risk = signature(_new_axioms(change)) | (
            signature(change.replaced) & self.vocabulary.doubted
        )
        for_data = (e for e in at_risk if e.kind in (Kind.DATA_PROPERTY, Kind.DATATYPE))
        return self._changed(change, _Edit(self, self._own_names(), keeps_layout=True), for_data)

    def rewrite(self, change: Change) -> str:
        """As `edit`, but with new IRIs in full, and a frame for each name that has none."""
        entities = {*self.vocabulary.undeclared(), *signature(_new_axioms(change))}
        edit = _Edit(self, lambda entity: f"<{entity.text}>", keeps_layout=False)
        return self._changed(change, edit, entities)

    def _changed(self, change: Change, edit: "_Edit", framed: Iterable[Term]) -> str:
        stated = {item.axiom for clause in self.clauses for item in clause.items}
        for missing in change.replaced.keys() - stated:
            raise CannotEditError(f"the file does not state {functional(missing)}")
        for clause in self.clauses:
            if any(item.axiom in change.replaced for item in clause.items):
                edit.revise(clause, change.replaced)
        for axiom in change.added:
            edit.add(axiom, "", None)
        for entity in sorted(framed):
            if not self.vocabulary.is_declared(entity):
                edit.new_frames.setdefault((entity.kind, entity), [])
        return edit.result()

    def _own_names(self) -> Callable[[Term], str]:
        # Other tools do not all know "Thing" or "integer" without a prefix.
        names = reversed(self.vocabulary.iris.items())
        used = {iri: name for name, iri in names if ":" in name or not built_in_kind(iri)}
        with_colon = any(name.startswith(":") for name in used.values())

        def name(entity: Term) -> str:
            known = used.get(entity.text)
            if known and (":" in known or known.lower() not in _RESERVED):
                return known
            short = shortened(entity.text, self.vocabulary.prefixes)
            bare = short.removeprefix(":")
            free = is_name(bare) and bare not in self.vocabulary.iris
            return bare if free and not with_colon and bare.lower() not in _RESERVED else short

        return name


def _new_axioms(change: Change) -> Iterable[Term]:
    return chain(change.added, *change.replaced.values())


class _Edit:
    """One change in the making."""

    def __init__(
        self, file: ManchesterEditor, name: Callable[[Term], str], keeps_layout: bool
    ) -> None:
        self.new_frames: dict[tuple[Kind, Term], list[str]] = {}
        self._file = file
        self._name = name
        self._keeps_layout = keeps_layout
        self._patch = Patch(file.text)
        self._new_lists: list[str] = []
        self._model = next((c for c in file.clauses if c.subject), None)

    def revise(self, clause: Clause, replaced: Mapping[Term, tuple[Term, ...]]) -> None:
        kept = [
            index
            for index, item in enumerate(clause.items)
            if item.axiom not in replaced or self._replace(clause, item, replaced[item.axiom])
        ]
        if not kept:
            self._patch.remove(clause.start, clause.start + len(clause.keyword))
        # One comma stays between two items: the first, unless commas lead their lines here.
        commas = [item.comma for item in clause.items[:-1]]
        needed = {
            commas[left if self._patch.indent(commas[left]) is None else right - 1]
            for left, right in pairwise(kept)
        }
        for comma in set(commas) - needed:
            self._patch.remove(comma, comma + 1)

    def add(self, axiom: Term, annotations: str, near: Clause | None) -> None:
        """State the axiom under a keyword of its own: beside `near` if it has the same subject."""
        options = spellings(axiom, self._name)
        beside = [option for option in options if near and option.subject == near.subject]
        if near and beside:
            indent = self._patch.indent(near.start)
            self._insert(near.items[-1].end, beside[0], annotations, indent)
            return
        best = self._best(axiom, options)
        if best.subject is None or best.frame is None:
            self._new_lists += ["", *self._lines(best, annotations, "")]
        elif best.subject in self._file.frames:
            self._insert(self._file.frames[best.subject], best, annotations, None)
        else:
            lines = self._lines(best, annotations, None)
            self.new_frames.setdefault((best.frame, best.subject), []).extend(lines)

    def result(self) -> str:
        lines = []
        for (kind, subject), sections in self.new_frames.items():
            lines += ["", f"{_FRAME_KEYWORDS[kind]} {written(subject, self._name)}", *sections]
        self._patch.insert_lines(len(self._file.text), lines + self._new_lists)
        return self._patch.result()

    def _replace(self, clause: Clause, item: Item, axioms: tuple[Term, ...]) -> bool:
        """Put the axioms in the item's place, or else elsewhere. Whether the item lives on."""
        text = self._file.text
        annotations = text[item.start : item.written.start]
        texts: list[str] = []
        for axiom in axioms:
            fitting = [
                option.text
                for option in spellings(axiom, self._name)
                if (option.subject, option.keyword) == (clause.subject, clause.keyword)
                and (option.listable or not texts)
            ]
            if fitting:
                revised = self._keeps_layout and patched(text, item.written, axiom, self._spelt)
                texts.append(annotations + (revised or fitting[0]))
            else:
                self.add(axiom, annotations, clause)
        if texts:
            separator = "," + self._patch.separator(item.start)
            self._patch.replace(item.start, item.end, separator.join(texts))
        else:
            self._patch.remove(item.start, item.end)
        return bool(texts)

    def _spelt(self, term: Term, old: Written) -> str:
        text = written(term, self._name)
        return f"({text})" if old.is_operand and term.args and term.kind not in _CLOSED else text

    def _best(self, axiom: Term, options: list[Spelling]) -> Spelling:
        # Few tools read a frame about a class expression, so one is used only if it is there.
        usable = [
            option
            for option in options
            if not (option.frame is Kind.CLASS and option.subject and option.subject.args)
            or option.subject in self._file.frames
        ]
        if not usable:
            raise unsayable(axiom)
        return min(usable, key=lambda option: bool(option.subject and option.subject.args))

    def _insert(self, after: int, new: Spelling, annotations: str, indent: str | None) -> None:
        rest = self._file.text[after : self._patch.line_end(after)].strip()
        if rest and not rest.startswith("#"):
            self._patch.insert(after, f" {new.keyword} {annotations}{new.text}")
        else:
            lines = self._lines(new, annotations, indent)
            self._patch.insert_lines(self._patch.next_line(after), lines)

    def _lines(self, new: Spelling, annotations: str, indent: str | None) -> list[str]:
        """The keyword and item, laid out like the file's first section."""
        model, patch = self._model, self._patch
        outer = patch.indent(model.start) if model else None
        inner = patch.indent(model.items[0].start) if model else None
        if indent is None:
            indent = "" if new.subject is None else _INDENT if outer is None else outer
        if inner is None:
            return [f"{indent}{new.keyword} {annotations}{new.text}"]
        step = inner.removeprefix(outer or "")
        return [indent + new.keyword, indent + step + annotations + new.text]

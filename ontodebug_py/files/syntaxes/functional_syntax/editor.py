"""Changes the axioms of a file in functional syntax."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cache

from ontodebug_py.files.syntaxes.functional_syntax.expressions import FILE_TOKEN, ExpressionParser
from ontodebug_py.files.syntaxes.functional_syntax.grammar import AXIOM, Place
from ontodebug_py.files.syntaxes.functional_syntax.statements import statement_end
from ontodebug_py.files.syntaxes.revisions import Written, patched
from ontodebug_py.files.syntaxes.textual.iris import shortened
from ontodebug_py.files.syntaxes.textual.patch import Patch
from ontodebug_py.files.syntaxes.textual.tokens import Tokens
from ontodebug_py.owl.document import CannotEditError, Change, Source
from ontodebug_py.owl.terms import Kind, Term
from ontodebug_py.owl.wording.functional import functional, in_full

_Name = Callable[[str], str]


@dataclass(frozen=True)
class Statement:
    """One copy of an axiom. The offsets of `written` count from `start`."""

    axiom: Term
    start: int
    text: str
    annotations: str  # As they are written, with the blanks after them.
    written: Written

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    def saying(self, new: Term, name: _Name) -> str:
        """The statement with another axiom in it."""
        text = patched(self.text, self.written, new, lambda term, _: functional(term, name))
        return text or annotated(new, self.annotations, name)


@dataclass(frozen=True, repr=False)
class FunctionalEditor:
    source: Source
    axioms: Sequence[Term]  # Each copy.
    starts: Sequence[int]  # The offset of each.
    prefixes: Mapping[str, str]
    closing: int  # The offset of the ontology's closing bracket.

    def edit(self, change: Change) -> str:
        @cache
        def name(iri: str) -> str:
            short, text = shortened(iri, self.prefixes), self.source.text
            return in_full(iri) if short not in text and in_full(iri) in text else short

        return self._changed(change, name, lambda old, new: old.saying(new, name))

    def rewrite(self, change: Change) -> str:
        """Any axiom can stand anywhere, so all that is left to try is to write it in full."""
        return self._changed(change, in_full, lambda old, new: annotated(new, old.annotations))

    def statements(self, wanted: Collection[Term]) -> list[Statement]:
        places = zip(self.axioms, self.starts, strict=True)
        return [self._statement(axiom, start) for axiom, start in places if axiom in wanted]

    def _statement(self, axiom: Term, start: int) -> Statement:
        source = self.source
        text = source.text[start : statement_end(source.text, start)]
        parser = _Recorder(Tokens(source.name, text, FILE_TOKEN), self.prefixes, source.base)
        parser.open()
        parser.annotations()
        annotations = text[parser.tokens.start(2) : parser.tokens.start(parser.at)]
        parser.parts = []
        written = _written(
            parser.operands(AXIOM.forms[parser.words[0]]), 0, len(text), parser.parts
        )
        return Statement(axiom, start, text, annotations, written)

    def _changed(self, change: Change, name: _Name, say: Callable[[Statement, Term], str]) -> str:
        patch = Patch(self.source.text)
        faulty = self.statements(change.replaced)
        for missing in change.replaced.keys() - {found.axiom for found in faulty}:
            raise CannotEditError(f"the file does not state {functional(missing)}")
        for old in faulty:
            if texts := [say(old, new) for new in change.replaced[old.axiom]]:
                patch.replace(old.start, old.end, patch.separator(old.start).join(texts))
            else:
                patch.remove(old.start, old.end)
        for axiom in change.added:
            self._append(patch, functional(axiom, name))
        return patch.result()

    def _append(self, patch: Patch, text: str) -> None:
        indent = (patch.indent(self.starts[-1]) or "") if self.starts else ""
        before_closing = patch.indent(self.closing)
        if before_closing is None:
            patch.insert(self.closing, patch.newline + indent + text)
        else:
            patch.insert(self.closing - len(before_closing), indent + text + patch.newline)


class _Recorder(ExpressionParser):
    """Notes where each operand stands."""

    def __init__(self, tokens: Tokens, prefixes: Mapping[str, str], base: str) -> None:
        super().__init__(tokens, prefixes, base)
        self.parts: list[Written] = []

    def term(self, place: Place, depth: int = 1) -> Term:
        start, siblings, self.parts = self.tokens.start(self.at), self.parts, []
        term = super().term(place, depth)
        siblings.append(_written(term, start, self.tokens.end(self.at - 1), self.parts))
        self.parts = siblings
        return term


def _written(term: Term, start: int, end: int, parts: list[Written]) -> Written:
    # A key has two lists, and `inverse inverse r` is no operand of the r that it stands for.
    return Written(term, start, end, () if term.kind is Kind.HAS_KEY or not term.args else parts)


def annotated(axiom: Term, annotations: str, name: _Name = in_full) -> str:
    return functional(axiom, name).replace("(", "(" + annotations, 1)

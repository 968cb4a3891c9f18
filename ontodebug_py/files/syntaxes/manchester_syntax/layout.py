"""Where the frames, sections and items of a Manchester document stand in its text."""

from collections.abc import Callable, Set
from functools import partial
from typing import NamedTuple

from ontodebug_py.files.syntaxes.manchester_syntax.reader import DocumentReader
from ontodebug_py.files.syntaxes.manchester_syntax.vocabulary import FileVocabulary
from ontodebug_py.files.syntaxes.revisions import Written
from ontodebug_py.files.syntaxes.textual.tokens import Tokens
from ontodebug_py.owl.terms import Kind, Term


class Item(NamedTuple):
    """One copy of an axiom. Its annotations run from `start` to `written`."""

    axiom: Term
    start: int
    written: Written  # Without the subject of its frame.
    comma: int  # The offset of the next token, which is a comma unless this item is the last.

    @property
    def end(self) -> int:
        return self.written.end


class Clause(NamedTuple):
    """A keyword with its items: a section of a frame, or an axiom outside any frame."""

    subject: Term | None
    keyword: str
    start: int
    items: list[Item]


class LayoutReader(DocumentReader):
    def __init__(
        self, tokens: Tokens, vocabulary: FileVocabulary, framed: Set[str] = frozenset()
    ) -> None:
        super().__init__(tokens, vocabulary, framed)
        self.clauses: list[Clause] = []
        self.frames: dict[Term, int] = {}  # Where each subject's last frame ends.
        self._parts: list[Written] = []

    def expression(self, data: bool, depth: int = 0) -> Term:
        return self._recorded(partial(super().expression, data, depth))

    def primary(self, data: bool, depth: int = 0) -> Term:
        return self._recorded(partial(super().primary, data, depth), is_operand=True)

    def operand(self, kind: Kind | None) -> Term:
        return self._recorded(partial(super().operand, kind))

    def any_property(self, is_data: Callable[[], bool | None] = lambda: None) -> Term:
        return self._recorded(partial(super().any_property, is_data))

    def object_property(self) -> Term:
        return self._recorded(super().object_property)

    def value(self, data: bool) -> Term:
        return self._recorded(partial(super().value, data))

    def _recorded(self, parse: Callable[[], Term], is_operand: bool = False) -> Term:
        start, siblings, self._parts = self.tokens.start(self.at), self._parts, []
        term = parse()
        parts = self._parts if term.args else ()
        siblings.append(Written(term, start, self.tokens.end(self.at - 1), parts, is_operand))
        self._parts = siblings
        return term

    def _frame(self, kind: Kind) -> Term:
        subject = super()._frame(kind)
        self.frames[subject] = self.tokens.end(self.at - 1)
        return subject

    def _clause(self, subject: Term | None, axiom: Callable[[], Term]) -> None:
        self.clauses.append(Clause(subject, self.words[self.at], self.tokens.start(self.at), []))
        super()._clause(subject, axiom)

    def _item(self, parse: Callable[[], Term]) -> Term:
        start = self.tokens.start(self.at)
        axiom = super()._item(partial(self._recorded, parse))
        self.clauses[-1].items.append(
            Item(axiom, start, self._parts[-1], self.tokens.start(self.at))
        )
        return axiom

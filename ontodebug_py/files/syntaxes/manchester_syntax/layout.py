"""Where the frames, sections and items of a Manchester document stand in its text."""

from typing import NamedTuple

from ontodebug_py.owl.terms import Term


class Item(NamedTuple):
    """One copy of an axiom. Its annotations run from `start` to `body`."""

    axiom: Term
    start: int
    body: int
    end: int
    comma: int  # The offset of the next token, which is a comma unless this item is the last.


class Clause(NamedTuple):
    """A keyword with its items: a section of a frame, or an axiom outside any frame."""

    subject: Term | None
    keyword: str
    start: int
    items: list[Item]

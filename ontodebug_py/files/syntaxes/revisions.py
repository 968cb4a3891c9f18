"""An axiom that takes another's place, as the few operands in which the two differ."""

import re
from collections.abc import Callable, Sequence
from itertools import pairwise, product
from typing import NamedTuple

from ontodebug_py.owl.terms import NOTHING, THING, Kind, Term, make, subterms

_PAIRS_COMPARED = 400
_COMMENT = re.compile(r"\s*+(?:#[^\r\n]*+\s*+|<!--.*?-->)", re.DOTALL)


class Revision(NamedTuple):
    """What happens to the operands of a term. Only a list can lose or gain any."""

    changed: dict[Term, Term]
    removed: list[Term]
    added: list[Term]


def revision(old: Term, new: Term) -> Revision | None:
    """None if the two have different constructors, so that the new one must be written whole."""
    if not old.args or (old.kind, old.text) != (new.kind, new.text) or old.kind is Kind.LITERAL:
        return None
    if len(make(old.kind, THING, NOTHING, NOTHING).args) < 3:  # Only a list drops repeats.
        return _of_list(old, new)
    if len(old.args) != len(new.args):
        return None
    pairs = list(zip(old.args, new.args, strict=True))
    changed = {before: after for before, after in pairs if before != after}
    # In `r o r`, nothing but its place tells which one changes.
    is_clear = all(changed.get(before, before) == after for before, after in pairs)
    return Revision(changed, [], []) if is_clear else None


def likeness(one: Term, other: Term) -> int:
    return len(set(subterms(one)).intersection(subterms(other))) + (one.kind is other.kind)


def _of_list(old: Term, new: Term) -> Revision | None:
    before, after = set(old.args), set(new.args)
    has_owner = old.kind in (Kind.DISJOINT_UNION, Kind.HAS_KEY, Kind.DATATYPE_RESTRICTION)
    if len(before) < len(old.args) or len(after) < len(new.args):
        return None
    if has_owner and (old.args[0] != new.args[0] or not old.args[1:] or not new.args[1:]):
        return None
    gone, come = sorted(before - after), sorted(after - before)
    pairs = list(zip(gone, come, strict=False))
    if len(gone) * len(come) <= _PAIRS_COMPARED:
        pairs = sorted(product(gone, come), key=lambda pair: -likeness(*pair))
    changed: dict[Term, Term] = {}
    taken = set()
    for one, other in pairs:
        if one not in changed and other not in taken:
            changed[one] = other
            taken.add(other)
    return Revision(
        changed, [one for one in gone if one not in changed], [o for o in come if o not in taken]
    )


class Written(NamedTuple):
    """A term by its offsets in a text, with the operands that are written there, in their order."""

    term: Term
    start: int
    end: int
    parts: Sequence["Written"] = ()
    is_operand: bool = False  # Whether an infix expression would need brackets here.


def revised(text: str, old: Written, new: Term, spell: Callable[[Term, Written], str]) -> str:
    """The text for `new`: that of `old`, with only what differs spelt anew."""
    if old.term == new:
        return text[old.start : old.end]
    return patched(text, old, new, spell) or spell(new, old)


def patched(
    text: str, old: Written, new: Term, spell: Callable[[Term, Written], str]
) -> str | None:
    """As `revised`, but None if none of the old text can stay."""
    parts, change = old.parts, revision(old.term, new)
    if not parts:
        return None
    head, tail = text[old.start : parts[0].start], text[parts[-1].end : old.end]
    if parts[0].term == old.term:  # The same term again, perhaps inside brackets.
        if head and new.args and new.kind is not Kind.LITERAL:
            return head + revised(text, parts[0], new, spell) + tail
        return None if head else patched(text, parts[0], new, spell)
    written = {part.term for part in parts}
    if change is None or not {*change.changed, *change.removed} <= written <= {*old.term.args}:
        return None
    gaps = [text[left.end : right.start] for left, right in pairwise(parts)]
    resized = change.removed or change.added
    if resized and (not gaps or written == set(change.removed)):
        return None
    pieces: list[str] = []
    started = False
    for gap, part in zip(["", *gaps], parts, strict=True):
        stays = part.term not in change.removed
        pieces.append(gap if stays and started else _comments_in(gap))
        if stays:
            pieces.append(revised(text, part, change.changed.get(part.term, part.term), spell))
            started = True
    for operand in change.added:
        pieces += [_COMMENT.sub("", gaps[-1]) or " ", spell(operand, parts[-1])]
    return head + "".join(pieces) + tail


def _comments_in(gap: str) -> str:
    """What must stay of the text between two operands when one of them goes."""
    return "".join(_COMMENT.findall(gap))

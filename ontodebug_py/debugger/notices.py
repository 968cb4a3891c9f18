"""What a list of warnings comes to: whether the result is partial, and a line for each kind."""

from collections.abc import Iterable, Sequence

from ontodebug_py.errors import Notice
from ontodebug_py.owl.wording.plurals import counted

# The warnings that say that the reasoner did not see all of the input.
_GAPS = frozenset(
    {
        "alignment-empty",
        "external-dtd",
        "incomplete-rule",
        "mapping-kind-mismatch",
        "mapping-unfit-relation",
        "mapping-unknown-entity",
        "mapping-without-entity",
        "maybe-cut-off",
        "merges-undecided",
        "missing-import",
        "not-cleared",
        "not-fully-checked",
        "obo-left-out",
        "repeated-keys",
        "unchecked-literal",
        "undecided-statement",
        "undeclared-target",
        "unexpanded-macro",
        "unmapped-keys",
        "unparsed-triples",
    }
)
# Whatever its code, a warning about axioms that were set aside ends with this.
_SET_ASIDE = "\nThe verdict leaves out "
_LONGEST_ALONE = 420
_LONGEST_SAMPLE = 170


def gaps(warnings: Sequence[Notice], repaired: bool = False) -> tuple[str, ...]:
    """The codes of the warnings that make a result partial. A repair can make one good."""
    is_made_good = repaired and any(notice.code == "nothing-set-aside" for notice in warnings)
    partial = (
        one
        for one in warnings
        if one.code in _GAPS or (_SET_ASIDE in one.message and not is_made_good)
    )
    return tuple(dict.fromkeys(notice.code for notice in partial))


def by_kind(warnings: Iterable[Notice]) -> list[Notice]:
    """One warning of one line for each code. It says so where it leaves something out."""
    kinds: dict[str, list[str]] = {}
    for notice in warnings:
        kinds.setdefault(notice.code, []).append(notice.message)
    return [Notice(code, _summary(messages)) for code, messages in kinds.items()]


def _summary(messages: list[str]) -> str:
    first, *details = messages[0].split("\n")
    if not (details or messages[1:] or len(first) > _LONGEST_ALONE):
        return first
    if len(first) > _LONGEST_SAMPLE:
        first = first[:_LONGEST_SAMPLE].rsplit(" ", 1)[0] + " ..."
    total = [line for line in details if line.startswith(_SET_ASIDE.lstrip())]
    if messages[1:]:
        return f"{first} ({counted(len(messages), 'warning')} of this kind: see --verbose.)"
    return " ".join([first, *total, "(See --verbose for the rest.)"])

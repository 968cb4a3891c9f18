"""Steers round what else Pellet gets wrong: unknown datatypes, unions of data ranges, and
expressions that are plainly full or empty."""

import math
from collections.abc import Sequence
from itertools import pairwise

from ontodebug_py.owl.datatypes.literals import Flaw, flaw_of, is_supported
from ontodebug_py.owl.datatypes.ranges import contains
from ontodebug_py.owl.terms import ANY_LITERAL, NOTHING, THING, XSD, Kind, Term, subterms
from ontodebug_py.reasoners.rewriting.integers import (
    INTEGER,
    NO_VALUE,
    RESTRICTIONS,
    has_data,
    integer,
)
from ontodebug_py.reasoners.rewriting.query import Query, both, included

_MOST_SPLITS = 200
_MOST_LISTED = 32


def weaken_unknowns(query: Query) -> bool:
    """Pellet keeps an unknown datatype apart from all others, and finds faults that are none.

    So it becomes every value where it is demanded, and no value where it is tested for. Returns
    whether it never is tested for, and nothing was lost.
    """
    is_whole = True

    def bound(data_range: Term, upper: bool) -> Term:
        nonlocal is_whole
        kind, args, _ = data_range
        if not _is_unknown(data_range):
            return data_range
        if kind in (Kind.DATA_AND, Kind.DATA_OR, Kind.DATA_NOT):
            return Term(kind, tuple(bound(part, upper != (kind is Kind.DATA_NOT)) for part in args))
        is_whole &= upper
        return ANY_LITERAL if upper else NO_VALUE

    def change(expression: Term, holds: bool) -> Term:
        kind, args, text = expression
        if kind is Kind.DATA_VALUE and _is_unknown(args[1]):
            return Term(Kind.DATA_SOME, (args[0], bound(args[1], holds)))
        if kind in RESTRICTIONS:
            return Term(kind, (args[0], bound(args[1], holds != (kind is Kind.DATA_MAX))), text)
        return expression

    def has_unknown(term: Term) -> bool:
        return has_data(term) and _is_unknown(term)

    query.change(has_unknown, change)
    return is_whole and not any(map(has_unknown, query.axioms))


def _is_unknown(term: Term) -> bool:
    return any(
        not is_supported(part) if part.kind is Kind.DATATYPE else flaw_of(part) is Flaw.UNKNOWN
        for part in subterms(term)
        if part.kind in (Kind.DATATYPE, Kind.LITERAL)
    )


def split_ranges(query: Query, values: dict[Term, range]) -> None:
    """Leave only single intervals of integers, and no class that is plainly full or empty."""

    def change(expression: Term, holds: bool) -> Term:
        kind, args, text = expression
        if kind is Kind.SELF and not holds:  # Pellet blames a loop that is denied on no choice.
            other = query.fresh(Kind.OBJECT_PROPERTY, expression)
            query.axioms.append(Term(Kind.DISJOINT_OBJECT_PROPERTIES, (args[0], other)))
            return Term(Kind.NOT, (Term(kind, (other,)),))
        if kind not in RESTRICTIONS:
            return _folded(expression)
        prop, data_range = args
        counted = Term(Kind.DATA_NOT, (data_range,)) if kind is Kind.DATA_ONLY else data_range
        number, runs = int(text or 1) + (kind is Kind.DATA_MAX), _runs(counted, values[prop])
        is_limit = kind in (Kind.DATA_ONLY, Kind.DATA_MAX)
        # Pellet does not see that denied literals use up an interval, so it chooses among few.
        if holds != is_limit and sum(map(len, runs)) * number**2 <= _MOST_LISTED:
            runs = [range(n, n + 1) for run in runs for n in run]
        if math.comb(number + len(runs), number) > _MOST_SPLITS * max(number, len(runs), 1):
            return expression
        found = _at_least(number, prop, runs)
        return _folded(Term(Kind.NOT, (found,))) if is_limit else found

    query.change(_needs_change, change)
    # The ranges that bound all values have become empty words, and are said anew.
    query.axioms = [axiom for axiom in query.axioms if axiom != included(THING, THING)]
    query.axioms += [Term(Kind.DATA_RANGE, (prop, _interval(own))) for prop, own in values.items()]


def _needs_change(term: Term) -> bool:
    if term.kind is Kind.DATA_ASSERTION:
        return False
    return has_data(term) or any(
        p in (THING, NOTHING) or p.kind is Kind.SELF or p.text == "0" for p in subterms(term)
    )


def _runs(data_range: Term, numbers: range) -> list[range]:
    named = (int(float(part.text)) for part in subterms(data_range) if part.kind is Kind.LITERAL)
    cuts = {cut for number in named for cut in (number, number + 1) if cut in numbers}
    runs: list[range] = []
    for start, stop in pairwise(sorted({numbers.start, numbers.stop, *cuts})):
        if contains(data_range, integer(start)):
            runs.append(range(runs.pop().start if runs and runs[-1].stop == start else start, stop))
    return runs


def _at_least(number: int, prop: Term, runs: Sequence[range]) -> Term:
    if not number or number > sum(map(len, runs)):
        return NOTHING if number else THING
    if len(runs) == len(runs[0]) == 1:  # It crashes on an interval of one value.
        return Term(Kind.DATA_VALUE, (prop, integer(runs[0].start)))
    if len(runs) == 1:
        kind, text = (Kind.DATA_MIN, str(number)) if number > 1 else (Kind.DATA_SOME, "")
        return Term(kind, (prop, _interval(runs[0])), text)
    left, right = runs[: len(runs) // 2], runs[len(runs) // 2 :]
    shares = (
        (_at_least(n, prop, left), _at_least(number - n, prop, right)) for n in range(number + 1)
    )
    return _folded(Term(Kind.OR, tuple(_folded(Term(Kind.AND, share)) for share in shares)))


def _interval(numbers: range) -> Term:
    ends = (("minInclusive", numbers[0]), ("maxInclusive", numbers[-1]))
    facets = (Term(Kind.FACET, (integer(end),), XSD + name) for name, end in ends)
    return Term(Kind.DATATYPE_RESTRICTION, (INTEGER, *facets))


def _folded(expression: Term) -> Term:
    kind, args, text = expression
    match kind:
        case Kind.AND | Kind.OR:
            neutral, ruling = (THING, NOTHING) if kind is Kind.AND else (NOTHING, THING)
            parts = [part for part in args if part != neutral] or [neutral]
            return ruling if ruling in args else both(parts, kind)
        case Kind.NOT:
            return {THING: NOTHING, NOTHING: THING}.get(args[0], expression)
        case Kind.MIN if not int(text):
            return THING
        case Kind.MAX if not int(text):
            return _folded(Term(Kind.NOT, (_folded(Term(Kind.SOME, args)),)))
        case Kind.SOME | Kind.MIN if args[1] == NOTHING:
            return NOTHING
        case Kind.ONLY | Kind.MAX if args[1] == (THING if kind is Kind.ONLY else NOTHING):
            return THING
    return expression

"""Warnings that sum up many cases of one kind in one file."""

from collections.abc import Collection
from itertools import islice

from ontodebug_py.errors import Notice
from ontodebug_py.escapes import visible

_SHOWN = 3
_LONGEST = 300


def summary(
    code: str, headline: str, cases: Collection[str], advice: str = ""
) -> tuple[Notice, ...]:
    """One warning with a count and the first few cases, or none if there is no case."""
    if not cases:
        return ()
    listed = "; ".join(visible(case[:_LONGEST]) for case in islice(cases, _SHOWN))
    more = f"; and {len(cases) - _SHOWN:,} more" if len(cases) > _SHOWN else ""
    return (Notice(code, f"{headline} ({len(cases):,}): {listed}{more}. {advice}".rstrip()),)

"""Warnings that sum up many cases of one kind."""

from collections.abc import Collection
from itertools import islice

from ontodebug_py.errors import Notice
from ontodebug_py.escapes import visible

_SHOWN = 5


def summary(
    code: str, source: str, problem: str, cases: Collection[str], advice: str
) -> tuple[Notice, ...]:
    """One warning with a count and the first few cases, or none if there is no case."""
    if not cases:
        return ()
    listed = ", ".join(visible(case[:200]) for case in islice(cases, _SHOWN))
    more = ", …" if len(cases) > _SHOWN else ""
    return (Notice(code, f"{source}: {problem} ({len(cases)}): {listed}{more}. {advice}"),)

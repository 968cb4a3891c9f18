"""One command's work: its problem, its time, and its warnings."""

from __future__ import annotations

import contextlib
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import ontodebug_py as od
from ontodebug_py.cli import streams
from ontodebug_py.cli.status_line import StatusLine
from ontodebug_py.cli.watchdog import Watchdog
from ontodebug_py.errors import NoRepairError, Notice, UndecidedError

if TYPE_CHECKING:
    from ontodebug_py.reports.report import Report, Result

_Found = TypeVar("_Found")


class Job:
    def __init__(self) -> None:
        self.watchdog = Watchdog()
        self._problem: od.Problem | None = None
        self._files: Sequence[Path] = ()
        self._status_line = StatusLine()
        self._own_warnings: dict[Notice, None] = {}
        self._shown: set[Notice] = set()
        self._verbose = False

    def load(
        self, files: Sequence[Path], timeout: float | None, verbose: bool, **options: Any
    ) -> od.Problem:
        self._files, self._verbose = files, verbose
        if timeout is not None:
            self.watchdog.limit(timeout)
        with self.computing():
            describe = self._status_line.describe
            self._problem = od.load(*files, timeout=timeout, on_progress=describe, **options)
        return self._problem

    @contextlib.contextmanager
    def computing(self, at_most: float | None = None) -> Iterator[None]:
        """For each call that reasons: it gets the time that is left, and shows progress."""
        try:
            with self._status_line.showing(), self.watchdog.spending() as left:
                if self._problem:
                    self._problem.timeout = min(filter(None, (left, at_most)), default=None)
                yield
        except Exception as error:
            # A reader that was interrupted may have taken that for a fault of the file.
            if self.watchdog.stopped and not isinstance(error, UndecidedError):
                raise UndecidedError(self.watchdog.stopped) from None
            raise
        self.show_warnings()

    def result(
        self,
        settings: dict[str, Any],
        work: Callable[[od.Problem], _Found],
        nothing: Callable[[str], _Found],
    ) -> _Found:
        """Load, and do the work. A stop that comes just after the work must not lose its result."""
        found: list[_Found] = []
        try:
            problem = self.load(**settings)
            with self.computing():
                found.append(work(problem))
        except UndecidedError as error:
            found.append(nothing(str(error)))
        return found[0]

    def if_possible(
        self, work: Callable[[od.Problem], _Found], at_most: float | None = None
    ) -> _Found | None:
        """Something to show beside a result, which must not be lost if this cannot be had."""
        with contextlib.suppress(UndecidedError, NoRepairError), self.computing(at_most):
            return work(self._problem) if self._problem else None
        return None

    def check_if_possible(self, at_most: float | None = None) -> od.Check | None:
        return self.if_possible(lambda problem: problem.check(), at_most)

    @property
    def warnings(self) -> tuple[Notice, ...]:
        return (*(self._problem.warnings if self._problem else ()), *self._own_warnings)

    def warn(self, code: str, message: str) -> None:
        self._own_warnings[Notice(code, message)] = None
        self.show_warnings()

    def show_warnings(self) -> None:
        if new := [notice for notice in self.warnings if notice not in self._shown]:
            from ontodebug_py.debugger.notices import by_kind

            self._shown.update(new)
            for notice in new if self._verbose else by_kind(new):
                streams.tell_at_length(f"Warning: {notice.message} [{notice.code}]")

    def report(self, result: Result, **context: Any) -> Report:
        from ontodebug_py.reports.report import Report

        sources = self._problem.sources if self._problem else (file.name for file in self._files)
        return Report(
            tuple(sources), self.warnings, self.stats, result, verbose=self._verbose, **context
        )

    @property
    def stats(self) -> od.Stats:
        return (
            self._problem.stats if self._problem else od.Stats(round(self.watchdog.spent, 3), 0, 0)
        )

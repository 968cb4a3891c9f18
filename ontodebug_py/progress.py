"""How long-running work tells of itself, and how it is stopped."""

import contextlib
import gc
import math
import time
from collections.abc import Callable, Iterator

from ontodebug_py.errors import UndecidedError

# Terms are millions of small tuples without cycles, which the collector would scan again and again.
_THRESHOLDS = (500_000, 100)


def collect_seldom() -> None:
    """For a process of our own. Between calls, the collector would scan all that the last made."""
    gc.set_threshold(*_THRESHOLDS)


class Progress:
    """Listens to a search. This one ignores everything and never stops it."""

    @property
    def seconds_left(self) -> float:
        return math.inf

    @property
    def has_deadline(self) -> bool:
        """Whether the user has said how long they are willing to wait."""
        return self.seconds_left < math.inf

    def step(self, description: str) -> None:
        """The work has moved on to something that a waiting user would like to know of."""

    def reasoner_called(self) -> None:
        """A complete reasoner was asked one question."""

    def nodes_held(self, count: int) -> None:
        """A search now holds `count` nodes in memory."""

    def check(self) -> None:
        """Raise `UndecidedError` if the work must stop. Long loops call this often."""


SILENT = Progress()


class Clock(Progress):
    """Times the work, counts reasoner calls and peak nodes, and stops it at a deadline."""

    def __init__(
        self, timeout: float | None = None, on_step: Callable[[str], None] | None = None
    ) -> None:
        self.timeout = timeout  # For each time that it is `running`.
        self.seconds = 0.0
        self.reasoner_calls = 0
        self.peak_nodes = 0
        self._on_step = on_step
        self._deadline = math.inf
        self._is_running = False

    @contextlib.contextmanager
    def running(self) -> Iterator[None]:
        if self._is_running:
            yield
            return
        started, thresholds = time.monotonic(), gc.get_threshold()
        self._is_running = True
        self.allow(self.timeout)
        # If they are high already, another thread will lower them, or the host wants them so.
        if is_raised := thresholds[0] < _THRESHOLDS[0]:
            gc.set_threshold(*_THRESHOLDS)
        try:
            yield
        except MemoryError:
            raise UndecidedError("Python ran out of memory.") from None
        finally:
            if is_raised:
                gc.set_threshold(*thresholds)
            self._is_running = False
            self.allow(None)
            self.seconds += time.monotonic() - started

    def allow(self, seconds: float | None) -> None:
        """Let the work go on for `seconds` from now, or without end."""
        self._deadline = math.inf if seconds is None else time.monotonic() + seconds

    @property
    def seconds_left(self) -> float:
        return self._deadline - time.monotonic()

    def step(self, description: str) -> None:
        if self._on_step:
            self._on_step(description)

    def reasoner_called(self) -> None:
        self.reasoner_calls += 1

    def nodes_held(self, count: int) -> None:
        self.peak_nodes = max(self.peak_nodes, count)

    def check(self) -> None:
        if time.monotonic() > self._deadline:
            raise UndecidedError("The time limit was reached. Raise it with --timeout.")


class GaveUpError(Exception):
    """Work that the result can do without has taken too long."""


class Relay(Progress):
    """Passes everything on, and can give up on one piece of work while the rest goes on."""

    def __init__(self, listener: Progress) -> None:
        self.listener = listener
        self._patience = self._give_up = self._end = math.inf

    @contextlib.contextmanager
    def limited(self, patience: float, at_most: float = math.inf) -> Iterator[None]:
        """Raise `GaveUpError` after `patience` seconds without a step, or `at_most` in all."""
        outer = self._patience, self._end
        self._allow(min(outer[0], patience), min(outer[1], time.monotonic() + at_most))
        try:
            yield
        finally:
            self._allow(*outer)

    @property
    def seconds_left(self) -> float:
        return self.listener.seconds_left

    def step(self, description: str) -> None:
        self._allow(self._patience, self._end)
        self.listener.step(description)

    def reasoner_called(self) -> None:
        self.listener.reasoner_called()

    def nodes_held(self, count: int) -> None:
        self.listener.nodes_held(count)

    def check(self) -> None:
        self.listener.check()
        if self._give_up < math.inf and time.monotonic() > self._give_up:
            raise GaveUpError

    def _allow(self, patience: float, end: float) -> None:
        self._patience, self._end = patience, end
        self._give_up = min(time.monotonic() + patience, end)

"""The limit on computing time, and the signals that stop the work.

Both raise `UndecidedError` in the main thread, wherever it is. The API turns that into partial
results.
"""

import _thread
import contextlib
import math
import signal
import sys
import threading
import time
from collections.abc import Iterator

from ontodebug_py.errors import UndecidedError

_OUT_OF_TIME = "The time limit was reached. Raise it with --timeout."
_INTERRUPTED = "Interrupted."
_GRACE_SECONDS = 0.25  # The API stops itself more tidily, if it gets to look at the clock.
_WATCH_SECONDS = 0.1

if sys.platform == "win32":
    _ALARM = signal.SIGABRT  # Only ever simulated.
    _STOPS = (signal.SIGINT, signal.SIGTERM, signal.SIGBREAK)

    def _ring() -> None:
        _thread.interrupt_main(_ALARM)

else:
    _ALARM = signal.SIGALRM
    _STOPS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)

    def _ring() -> None:
        # A real signal also ends a blocked read, as of a pipe that nobody writes to.
        signal.pthread_kill(threading.main_thread().ident or _thread.get_ident(), _ALARM)


class Watchdog:
    """Only the time inside `spending` counts, so the user may think for as long as they like."""

    def __init__(self) -> None:
        self.stopped: str | None = None  # Why, once a signal or the alarm has come.
        self.spent = 0.0
        self._seconds = math.inf
        self._deadline = math.inf
        self._lets_one_pass = False

    def catch_signals(self) -> None:
        signal.signal(_ALARM, self._on_alarm)
        for number in _STOPS:
            if number == signal.SIGINT or signal.getsignal(number) != signal.SIG_IGN:  # nohup
                signal.signal(number, self._on_stop)

    def ignore_signals(self) -> None:
        for number in (_ALARM, *_STOPS):
            signal.signal(number, lambda *_: None)

    def see_through(self) -> None:
        """What is left is to write files and say so. Only a second signal stops that."""
        if self.stopped == _INTERRUPTED:
            raise UndecidedError(self.stopped)
        self._lets_one_pass = True

    def limit(self, seconds: float) -> None:
        self._seconds = seconds
        threading.Thread(target=self._watch, daemon=True).start()

    @contextlib.contextmanager
    def spending(self) -> Iterator[float | None]:
        """Gives the seconds that are left, or None if there is no limit."""
        left = self._seconds - self.spent
        if self.stopped or left <= 0:
            raise UndecidedError(self.stopped or _OUT_OF_TIME)
        started = time.monotonic()
        try:
            self._deadline = started + left + _GRACE_SECONDS
            yield left if left < math.inf else None
        finally:
            self._deadline = math.inf
            self.spent += time.monotonic() - started

    def _watch(self) -> None:
        while True:
            time.sleep(_WATCH_SECONDS)
            if time.monotonic() > self._deadline:
                _ring()

    def _on_alarm(self, *_: object) -> None:
        gathering_partial_results = isinstance(sys.exception(), UndecidedError)
        if time.monotonic() > self._deadline and not gathering_partial_results:
            self._deadline = time.monotonic() + 1  # Rings again, in case this one is swallowed.
            self.stopped = self.stopped or _OUT_OF_TIME
            raise UndecidedError(self.stopped)

    def _on_stop(self, *_: object) -> None:
        if self._lets_one_pass:
            self._lets_one_pass = False
            return
        self.stopped = _INTERRUPTED
        raise UndecidedError(self.stopped)

"""One line on a terminal's standard error that tells of a long step, and then vanishes."""

import contextlib
import math
import os
import sys
import threading
import time
from collections.abc import Iterator

_QUIET_SECONDS = 0.5
_REDRAW_SECONDS = 0.1
_PAUSE_SECONDS = 0.2  # Steps with less than this between them are one wait to the user.
_SPINNER = "|/-\\"


class StatusLine:
    def __init__(self) -> None:
        self._description = "Working"
        self._started = self._ended = -math.inf

    def describe(self, description: str) -> None:
        """Cheap enough for any loop: the line is drawn at its own pace."""
        self._description = description

    @contextlib.contextmanager
    def showing(self) -> Iterator[None]:
        if not sys.stderr.isatty() or os.environ.get("TERM") == "dumb":
            yield
            return
        if (now := time.monotonic()) - self._ended > _PAUSE_SECONDS:
            self._started = now
        finished = threading.Event()
        painter = threading.Thread(target=self._paint, args=(finished,), daemon=True)
        try:
            painter.start()
            yield
        finally:
            finished.set()
            painter.join()
            self._description, self._ended = "Working", time.monotonic()

    def _paint(self, finished: threading.Event) -> None:
        from ontodebug_py.escapes import visible

        started, drawn, frame = self._started, 0, 0
        quiet = max(_REDRAW_SECONDS, started + _QUIET_SECONDS - time.monotonic())
        with contextlib.suppress(OSError):
            while not finished.wait(_REDRAW_SECONDS if drawn else quiet):
                frame += 1
                spinner, seconds = _SPINNER[frame % len(_SPINNER)], time.monotonic() - started
                line = f"{spinner} {visible(self._description)} ({seconds:.0f} s, Ctrl-C stops)"
                width = (os.get_terminal_size(sys.stderr.fileno()).columns or 80) - 1
                print("\r" + line.ljust(drawn)[:width], end="", file=sys.stderr, flush=True)
                drawn = min(max(drawn, len(line)), width)
            if drawn:  # Two more for the ^C that the terminal may have echoed.
                print("\r" + " " * min(drawn + 2, width), end="\r", file=sys.stderr, flush=True)

"""Where `run` keeps the answers, so that none is lost: its own, or those of another run."""

import itertools
import json
import os
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from ontodebug_py.cli.job import Job
from ontodebug_py.cli.run.destinations import is_same_file
from ontodebug_py.cli.run.plan import Plan
from ontodebug_py.debugger.loading.answers import saved_form
from ontodebug_py.disk import check_writable, taking_turns, write_atomically
from ontodebug_py.errors import WriteError


class AnswersFile:
    """A file is replaced or removed only while it holds what this run last saw or put there."""

    def __init__(self, job: Job, plan: Plan, repair: Path) -> None:
        self._job, self._plan, self._repair = job, plan, repair
        self._place: Path | None = None
        self._ours = {_content(plan.resume)} if plan.resume else set()
        self.saved: Path | None = None  # The file that holds every answer, if one does.

    def choose(self) -> Path:
        """Settle on a place, so that any warning about it comes before the first question."""
        self._place = self._place or self._first_choice()
        return self._place

    def save(self, data: bytes) -> None:
        """Another place is used if need be. If none will do, that is only a warning."""
        chosen, obstacle = self.choose(), None
        for place in itertools.chain([chosen], self._other_places(chosen)):
            try:
                written = self._written(place, data)
            except WriteError as error:
                obstacle = obstacle or str(error)
                continue
            if written != chosen:
                cause = obstacle or f"Another run has written to {chosen}."
                self._job.warn("answers-elsewhere", f"{cause} The answers are now in {written}.")
            self._place = self.saved = written
            return
        self.saved = None
        message = f"{obstacle} The answers are held in memory, and shown if the run stops."
        self._job.warn("answers-not-saved", message)

    def discard(self) -> None:
        if self.saved:
            with taking_turns(self.saved), suppress(OSError):
                if _content(self.saved) in self._ours:
                    self.saved.unlink()

    def _written(self, place: Path, data: bytes) -> Path:
        with taking_turns(place):
            is_device = os.path.exists(place) and not os.path.isfile(place)  # noqa: PTH110, PTH113
            is_ours = is_device or (place == self._place and _content(place) in self._ours)
            target = place if is_ours else _unused(place)
            self._ours.add(data)  # First, since a signal may come just after the rename.
            write_atomically(target, data)
            self._ours = {data}
        return target

    def _other_places(self, usual: Path) -> Iterator[Path]:
        yield Path(usual.name)
        with suppress(OSError):
            yield Path(tempfile.mkdtemp(prefix="ontodebug-")) / usual.name

    def _first_choice(self) -> Path:
        save, resume = self._plan.save, self._plan.resume
        if save:
            if not (resume and is_same_file(save, resume)):
                self._set_aside(save)
            return save
        if resume and self._can_take_more(resume):
            return resume
        path = self._default()
        if resume:
            message = f"{resume} is left as it is. The answers are saved in {path}."
            self._job.warn("answers-elsewhere", message)
        return path

    def _can_take_more(self, resumed: Path) -> bool:
        """A file that was written by hand would lose its comments."""
        if not resumed.is_file() or any(is_same_file(resumed, one) for one in self._plan.read):
            return False
        return _is_writable(resumed) and (_content(resumed) or b"").lstrip().startswith(b"{")

    def _set_aside(self, path: Path) -> None:
        with taking_turns(path):
            if not path.is_file() or _is_free(path):
                return
            copy = _unused(path.with_name(f"{path.name}.bak"))
            try:
                path.replace(copy)
            except OSError as error:
                raise WriteError(f"{path} exists, and cannot be moved: {error.strerror}.") from None
        self._job.warn("answers-replaced", f"{path} exists. What it held is now in {copy}.")

    def _default(self) -> Path:
        main = self._plan.read[0]
        named_after = main if main.is_file() else self._repair
        name = Path(named_after.name.removesuffix(".gz")).stem + ".answers.json"
        is_device = self._repair.exists() and not self._repair.is_file()
        usual = Path(name) if is_device else self._repair.with_name(name)
        places = map(_unused, itertools.chain([usual], self._other_places(usual)))
        path = next(filter(_is_writable, places), _unused(usual))
        if path.parent != usual.parent:
            message = f"{usual} cannot be written, so the answers are saved in {path}."
            self._job.warn("answers-elsewhere", message)
        elif path != usual and not self._plan.resume:
            message = (
                f"{usual} holds the answers of an earlier run: pass it to --resume to go on from "
                f"them. New answers are saved in {path}."
            )
            self._job.warn("earlier-answers", message)
        return path


def _content(path: Path) -> bytes | None:
    with suppress(OSError, ValueError):
        return path.read_bytes() if path.is_file() else None
    return None


def _unused(path: Path) -> Path:
    numbered = (path.with_suffix(f".{number}{path.suffix}") for number in itertools.count(2))
    return next(filter(_is_free, itertools.chain([path], numbered)))


def _is_free(path: Path) -> bool:
    """Whether writing there loses nothing. A run that is quit at once leaves no answers."""
    if (content := _content(path)) is not None:
        with suppress(ValueError, RecursionError):
            return not content or json.loads(content) == json.loads(saved_form((), str))
    return not os.path.lexists(path)


def _is_writable(path: Path) -> bool:
    with suppress(WriteError):
        check_writable(path)
        return True
    return False

"""Where `run` writes. Nobody should answer questions only to learn that nothing can be written."""

import itertools
import json
import os
import tempfile
from contextlib import suppress
from pathlib import Path

from ontodebug_py.cli.job import Job
from ontodebug_py.cli.run.plan import Plan
from ontodebug_py.debugger.loading.answers import FORMAT, VERSION
from ontodebug_py.disk import check_writable
from ontodebug_py.errors import InputError, WriteError
from ontodebug_py.files.saving import repaired_name
from ontodebug_py.files.sources import read_source

_NO_ANSWERS = {"format": FORMAT, "version": VERSION, "answers": []}


def repair_place(plan: Plan) -> Path:
    main = plan.read[0]
    if plan.output:
        return plan.output
    if not main.is_file() or main.parts[:2] in (("/", "dev"), ("/", "proc")):
        raise InputError(f"{main} is a pipe, so the repair has no place beside it. Give --output.")
    return main if plan.in_place else repaired_name(main)


def refuse_overwriting(plan: Plan, repair: Path) -> None:
    """Raise if a file that is to be written is also read, or is written twice."""
    written = {"--output": repair, "--report": plan.report, "--save": plan.save}
    taken = dict.fromkeys(plan.read, "one of the inputs")
    for option, path in written.items():
        if path is None or (path.exists() and not path.is_file()):
            continue
        roles = [role for other, role in taken.items() if _same(path, other)]
        if plan.resume and option != "--save" and _same(path, plan.resume):
            roles.append("the file of --resume")
        if roles and not (option == "--output" and plan.in_place):
            other_way = (
                ", or pass --in-place" if option == "--output" and path in plan.read[:1] else ""
            )
            raise InputError(f"{path} is {roles[0]}. Give another file to {option}{other_way}.")
        taken[path] = f"the file of {option}"


class AnswersFile:
    """Chooses where the answers go, so that no earlier answers are lost."""

    def __init__(self, job: Job, plan: Plan, repair: Path) -> None:
        self._job, self._plan, self._repair, self._read = job, plan, repair, plan.read

    def chosen(self) -> Path:
        save, resume = self._plan.save, self._plan.resume
        if save:
            check_writable(save)
            if not (resume and _same(save, resume)):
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
        if not resumed.is_file() or any(_same(resumed, other) for other in self._read):
            return False
        return _is_writable(resumed) and read_source(resumed).text.lstrip().startswith("{")

    def _set_aside(self, path: Path) -> None:
        if path.is_file() and not _is_free(path):
            copy = _unused(path.with_name(f"{path.name}.bak"))
            try:
                path.replace(copy)
            except OSError as error:
                raise WriteError(f"{path} exists, and cannot be moved: {error.strerror}.") from None
            self._job.warn("answers-replaced", f"{path} exists. What it held is now in {copy}.")

    def _default(self) -> Path:
        named_after = self._read[0] if self._read[0].is_file() else self._repair
        name = Path(named_after.name.removesuffix(".gz")).stem + ".answers.json"
        is_device = self._repair.exists() and not self._repair.is_file()
        usual = Path(name) if is_device else self._repair.with_name(name)
        path = next(filter(_is_writable, map(_unused, (usual, Path(name)))), None)
        path = path or Path(tempfile.mkdtemp(prefix="ontodebug-")) / name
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


def _unused(path: Path) -> Path:
    numbered = (path.with_suffix(f".{number}{path.suffix}") for number in itertools.count(2))
    return next(filter(_is_free, itertools.chain([path], numbered)))


def _is_free(path: Path) -> bool:
    """Whether writing there loses nothing. A run that is quit at once leaves no answers."""
    if os.path.isfile(path):  # noqa: PTH113 - it never raises
        with suppress(ValueError, OSError, RecursionError):
            content = path.read_bytes()
            return not content or json.loads(content) == _NO_ANSWERS
    return not os.path.lexists(path)


def _is_writable(path: Path) -> bool:
    with suppress(WriteError):
        check_writable(path)
        return True
    return False


def _same(one: Path, other: Path) -> bool:
    with suppress(OSError):
        return one.samefile(other)
    return os.path.realpath(one) == os.path.realpath(other)

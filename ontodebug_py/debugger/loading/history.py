"""The axioms of the last good version: a file, or the same files at a git revision."""

import os
import subprocess
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cache, cached_property
from pathlib import Path

from ontodebug_py.errors import InputError, Notice
from ontodebug_py.files.sources import read_source, source_of
from ontodebug_py.owl.document import Source
from ontodebug_py.owl.terms import Term

# Git sets these for a hook. They speak of the hook's own folder, and would mislead in any other.
_OF_A_HOOK = ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_PREFIX", "GIT_COMMON_DIR")


class _GitError(Exception):
    """Holds git's own words."""


def new_axioms(
    since: str,
    current: list[tuple[Source, Iterable[Term]]],
    read: Callable[[Source, Source], Iterable[Term]],
    warn: Callable[[Notice], None],
) -> frozenset[Term]:
    """The axioms that the earlier version lacks. `current` starts with the main file.

    `read` takes a source and its earlier version. A file stands for the main file's past alone,
    and a file outside the repository counts as unchanged.
    """
    main = current[0][0]
    if os.path.isfile(since):  # noqa: PTH113 - this one takes a name of any length
        # With the same base, relative IRIs name the same things in both.
        old = read_source(Path(since))
        old = replace(old, base=main.base or old.base)
        return frozenset(current[0][1]).difference(read(main, old))
    try:
        if main.path is None:
            raise _GitError("it is not on disk")
        seen_from = cache(_Revision.named(since, main.path.resolve().parent).seen_from)
        # Git stores a link as its target's name.
        files = [(one, one.path.resolve(), axioms) for one, axioms in current if one.path]
        tracked = [
            (source, axioms, past.content(path))
            for source, path, axioms in files
            if (past := seen_from(path.parent))
        ]
    except _GitError as error:
        raise InputError(
            f"--since {since} is neither a file nor a revision of a git repository that holds "
            f"{main.name}: {error}."
        ) from None
    now: set[Term] = set()
    before: set[Term] = set()
    for source, axioms, data in tracked:
        now.update(axioms)
        if data:
            before.update(read(source, source_of(data, f"{source.name} at {since}", source.base)))
        elif source is main:
            message = (
                f"{main.name} is not in {since}, under this name or one that git can trace, so all "
                "its axioms count as new. If you moved it, stage the move with `git add`."
            )
            warn(Notice("no-history", message))
    return frozenset(now - before)


@dataclass(frozen=True)
class _Revision:
    top: Path
    commit: str

    @classmethod
    def named(cls, name: str, folder: Path) -> "_Revision":
        top = os.fsdecode(_git(folder, "rev-parse", "--show-toplevel").rstrip(b"\r\n"))
        commit = _git(folder, "rev-parse", "--verify", "--end-of-options", f"{name}^{{commit}}")
        return cls(Path(top).resolve(), commit.decode().strip())

    def seen_from(self, folder: Path) -> "_Revision | None":
        """The same commit for a folder's files. None if its repository is another, or none."""
        try:
            found = _Revision.named(self.commit, folder)
        except _GitError:
            return None
        return self if found == self else found

    def content(self, path: Path) -> bytes | None:
        """The file as it was, also under an earlier name."""
        name = path.relative_to(self.top).as_posix()
        name = name if name in self._files else self._earlier_names.get(name, "")
        return _git(self.top, "cat-file", "blob", f"{self.commit}:{name}") if name else None

    @cached_property
    def _files(self) -> frozenset[str]:
        return frozenset(self._listed("ls-tree", "-r", "--name-only"))

    @cached_property
    def _earlier_names(self) -> dict[str, str]:
        fields = self._listed("diff-index", "-M30%", "--diff-filter=R", "--name-status")
        return dict(zip(fields[2::3], fields[1::3], strict=True))

    def _listed(self, *command: str) -> list[str]:
        return os.fsdecode(_git(self.top, *command, "-z", self.commit)).split("\0")[:-1]


def _git(folder: Path, *arguments: str) -> bytes:
    command = ["git", "-C", str(folder), *arguments]
    try:
        done = subprocess.run(
            command, capture_output=True, stdin=subprocess.DEVNULL, env=_environment(folder)
        )
    except OSError as error:
        raise _GitError(f"git could not be started ({error.strerror})") from None
    if done.returncode:
        said = " ".join(done.stderr.decode(errors="replace").split())
        raise _GitError(f'git says "{said[:400]}"')
    return done.stdout


def _environment(folder: Path) -> dict[str, str]:
    """Git finds the repository from the folder, unless the user keeps it apart from that."""
    environment = {name: value for name, value in os.environ.items() if name not in _OF_A_HOOK}
    named = {
        name: Path(os.environ[name]).resolve() for name in _OF_A_HOOK[:2] if name in os.environ
    }
    if len(named) == 2 and folder.is_relative_to(named["GIT_WORK_TREE"]):
        environment |= {name: str(path) for name, path in named.items()}
    return environment

"""The axioms of the last good version: a file, or the same files at a git revision."""

import os
import subprocess
from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path

from ontodebug_py.errors import InputError
from ontodebug_py.files.sources import read_source, source_of
from ontodebug_py.owl.document import Source
from ontodebug_py.owl.terms import Term


def _git(folder: Path, *arguments: str) -> bytes | None:
    try:
        done = subprocess.run(
            ["git", "-C", str(folder), *arguments], capture_output=True, stdin=subprocess.DEVNULL
        )
    except OSError:
        return None
    return None if done.returncode else done.stdout


def _commit(folder: Path, revision: str) -> str | None:
    found = _git(folder, "rev-parse", "--verify", "--end-of-options", f"{revision}^{{commit}}")
    return found.decode().strip() if found else None


def new_axioms(
    since: str,
    current: list[tuple[Source, Iterable[Term]]],
    read: Callable[[Source, Source], Iterable[Term]],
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
    commit = _commit(main.path.resolve().parent, since) if main.path else None
    if commit is None:
        raise InputError(
            f"--since {since} is neither a file nor a revision of a git repository that holds "
            f"{main.name}."
        )
    now: set[Term] = set()
    before: set[Term] = set()
    for source, axioms in current:
        path = (
            source.path.resolve() if source.path else None
        )  # Git stores a link as its target's name.
        if path and _commit(path.parent, commit):
            now.update(axioms)
            if data := _git(path.parent, "cat-file", "blob", f"{commit}:./{path.name}"):
                name = f"{source.name} at {since}"
                before.update(read(source, source_of(data, name, source.base)))
    return frozenset(now - before)

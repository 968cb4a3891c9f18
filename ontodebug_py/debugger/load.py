"""The way in: `load`."""

import os
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from ontodebug_py.debugger.loading.objects import is_in_memory
from ontodebug_py.debugger.loading.options import (
    AlgorithmName,
    FilePath,
    FinderName,
    Options,
    ReasonerName,
    Requirement,
    memory_in_bytes,
    path_of,
)
from ontodebug_py.errors import InputError
from ontodebug_py.progress import Clock
from ontodebug_py.reasoners.java.process import JAVA

if TYPE_CHECKING:
    from ontodebug_py.debugger.problem import Problem

_BRIEF_BYTES = 1_000_000


def load(
    *ontologies: object,
    trust: object = (),
    trust_imports: bool = False,
    own: FilePath | Iterable[FilePath] = (),
    entailed: str | Iterable[str] = (),
    not_entailed: str | Iterable[str] = (),
    tests: FilePath | Iterable[FilePath] = (),
    require: Requirement = "coherent",
    properties: bool = False,
    distinct: bool = False,
    classes: str | Iterable[str] = (),
    alignment: FilePath | None = None,
    since: FilePath | None = None,
    prior: FilePath = "auto",
    reasoner: ReasonerName = "auto",
    quick: bool = False,
    algorithm: AlgorithmName = "auto",
    switch_at: str | int = 400,
    conflicts: FinderName = "quickxplain",
    catalog: FilePath | None = None,
    ignore_missing_imports: bool = False,
    allow_network: bool = False,
    timeout: float | None = None,
    memory: str | int | None = None,
    on_progress: Callable[[str], None] | None = None,
) -> "Problem":
    """Read ontologies, to be debugged as their union: paths, owlready2 ontologies, rdflib graphs.

    `trust` takes one such or several. The keywords are the options of the `ontodebug` command.
    """
    if not ontologies:
        raise InputError("Give at least one ontology.")
    if timeout is not None and not (isinstance(timeout, int | float) and timeout >= 0):
        raise InputError(f"The timeout {timeout!r} is not a number of seconds.")
    options = Options(
        trust_imports=trust_imports,
        own=[path_of("own", path) for path in _several(own)],
        entailed=_texts("entailed", entailed),
        not_entailed=_texts("not_entailed", not_entailed),
        tests=[path_of("tests", path) for path in _several(tests)],
        require=require,
        properties=properties,
        distinct=distinct,
        classes=_texts("classes", classes),
        alignment=path_of("alignment", alignment) if alignment else None,
        since=None if since is None else _word_or_path("since", since),
        prior=_word_or_path("prior", prior),
        reasoner=reasoner,
        quick=quick,
        algorithm=algorithm,
        switch_at=str(switch_at),
        conflicts=conflicts,
        catalog=path_of("catalog", catalog) if catalog else None,
        ignore_missing_imports=ignore_missing_imports,
        allow_network=allow_network,
        memory=memory_in_bytes(memory),
    )
    clock = Clock(timeout, on_progress)
    with clock.running():
        if reasoner != "owlready2" and not quick:
            JAVA.start(options.memory, brief=sum(map(_size, ontologies)) < _BRIEF_BYTES)
        # Imported only now, so that Java starts meanwhile.
        from ontodebug_py.debugger.loading.inputs import read_inputs
        from ontodebug_py.debugger.problem import Problem

        clock.step("Reading")
        return Problem(read_inputs(ontologies, _several(trust), options), clock)


def _several(given: object) -> list[object]:
    if isinstance(given, str | bytes) or is_in_memory(given) or not isinstance(given, Iterable):
        return [given]
    return list(given)


def _texts(option: str, given: object) -> list[str]:
    items = _several(given)
    if strangers := [item for item in items if not isinstance(item, str)]:
        raise InputError(f"{option} takes text, not this {type(strangers[0]).__name__}.")
    return list(map(str, items))


def _word_or_path(option: str, given: FilePath) -> str:
    path_of(option, given, "a name or a path")
    return os.fspath(given)


def _size(ontology: object) -> int:
    try:
        return Path(ontology).stat().st_size if isinstance(ontology, str | os.PathLike) else 0
    except (OSError, ValueError):
        return 0

"""The settings of a problem, checked once."""

import os
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, get_args

from ontodebug_py.errors import InputError

FilePath = str | os.PathLike[str]
Requirement = Literal["coherent", "consistent"]
ReasonerName = Literal["auto", "hermit", "pellet", "owlready2"]
AlgorithmName = Literal["auto", "hs-tree", "rbf-hs", "hbf-hs", "inv-hs-tree"]
FinderName = Literal["quickxplain", "progression", "mergexplain"]
StrategyName = Literal["auto", "entropy", "split"]

_LEAST_MEMORY = 16 * 2**20


def require_choice(option: str, value: str, choices: Any) -> None:
    if value not in get_args(choices):
        raise InputError(
            f"{option} cannot be {value!r}. Choose from {', '.join(get_args(choices))}."
        )


def path_of(what: str, given: object, expected: str = "a path") -> Path:
    text = os.fspath(given) if isinstance(given, str | os.PathLike) else None
    if not isinstance(text, str):
        raise InputError(f"{what} must be {expected}, not this {type(given).__name__}.")
    if "\0" in text or ("\n" in text and not os.path.lexists(text)):
        raise InputError(f"{what} must be {expected}, not a text such as {text[:30]!r}.")
    return Path(text)


def memory_in_bytes(size: str | int | None) -> int | None:
    """Bytes, from a number of them or from a size such as 512m or 4G.

    >>> memory_in_bytes("1.5g")
    1610612736
    """
    if size is None:
        return None
    written = re.fullmatch(r"(\d{1,15}(?:\.\d+)?) ?(?:([kmgt])i?)?b?", str(size).strip().lower())
    amount = int(float(written[1]) * 1024 ** " kmgt".index(written[2] or " ")) if written else 0
    if amount < _LEAST_MEMORY:
        raise InputError(
            f"The memory {size!r} is no size of 16m or more. Give one like 512m or 4g."
        )
    return amount


@dataclass(frozen=True)
class Options:
    trust_imports: bool
    entailed: Sequence[str]
    not_entailed: Sequence[str]
    tests: Sequence[Path]
    require: Requirement
    properties: bool
    distinct: bool
    classes: Sequence[str]
    alignment: Path | None
    since: str | None
    prior: str
    reasoner: ReasonerName
    algorithm: AlgorithmName
    switch_at: str
    conflicts: FinderName
    catalog: Path | None
    ignore_missing_imports: bool
    allow_network: bool
    memory: int | None
    quick: bool
    own: Sequence[Path]

    def __post_init__(self) -> None:
        if self.quick and self.reasoner != "auto":
            raise InputError("--quick starts no complete reasoner, so it takes no --reasoner.")
        require_choice("require", self.require, Requirement)
        require_choice("reasoner", self.reasoner, ReasonerName)
        require_choice("algorithm", self.algorithm, AlgorithmName)
        require_choice("conflicts", self.conflicts, FinderName)

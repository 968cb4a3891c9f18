"""When HBF-HS hands over from HS-Tree to RBF-HS: after so many nodes, or at a share of memory."""

import os
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TypeAlias

from ontodebug_py.diagnosis.searches.nodes import Node
from ontodebug_py.errors import InputError

# The queue's own slot for a node, and the copies that exist while the switch is made.
_BYTES_AROUND_A_NODE = 128

_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


@dataclass(frozen=True)
class AbsoluteSwitch:
    """Switch once HS-Tree has generated this many nodes, the root included."""

    nodes: int = 400

    def __post_init__(self) -> None:
        if self.nodes < 0:
            raise InputError(f"Cannot switch at {self.nodes} nodes. Give 0 or more.")

    def is_due(self, generated: int, queue: list[Node]) -> bool:
        return generated >= self.nodes


@dataclass(frozen=True)
class RelativeSwitch:
    """Switch once HS-Tree's queue takes this share of the available memory.

    `memory` is in bytes. Without it, the system is asked when the switch is first used. The queue's
    size is reckoned from its length, so that a reasoner's memory in the same process is left out.
    """

    percent: float
    memory: int | None = None

    def __post_init__(self) -> None:
        if not 0 < self.percent <= 100:
            raise InputError(
                f"Cannot switch at {self.percent:g}% of the memory. "
                "Give more than 0% and at most 100%."
            )

    @cached_property
    def _allowed_bytes(self) -> float:
        return (available_memory() if self.memory is None else self.memory) * self.percent / 100

    def is_due(self, generated: int, queue: list[Node]) -> bool:
        node = queue[-1]
        size = _BYTES_AROUND_A_NODE + sys.getsizeof(node) + sum(map(sys.getsizeof, node))
        return len(queue) * size >= self._allowed_bytes


Switch: TypeAlias = AbsoluteSwitch | RelativeSwitch

DEFAULT_SWITCH = AbsoluteSwitch()


def parse_switch(text: str, memory: int | None = None) -> Switch:
    """The switch that a user wrote. A percentage refers to `memory`, in bytes, if that is given.

    >>> parse_switch("400"), parse_switch("60%")
    (AbsoluteSwitch(nodes=400), RelativeSwitch(percent=60.0, memory=None))
    """
    if re.fullmatch(r"\s*[0-9]{1,18}\s*", text):
        return AbsoluteSwitch(int(text))
    if share := re.fullmatch(r"\s*([0-9]+(?:\.[0-9]+)?)\s*%\s*", text):
        return RelativeSwitch(float(share[1]), memory)
    raise InputError(
        f"Cannot switch at {text!r}. "
        "Give a number of nodes, such as 400, or a share of the memory, such as 60%."
    )


def available_memory() -> int:
    """The bytes that the system can spare, or a container's limit if that is lower."""
    limits = [limit for limit in _memory_limits() if limit > 0]
    if not limits:
        raise InputError(
            "This system does not say how much memory it has. "
            "Switch at a number of nodes, such as 400."
        )
    return min(limits)


def _memory_limits() -> Iterator[int]:
    if sys.platform != "win32":
        with suppress(ValueError, OSError):
            yield os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    with suppress(OSError):
        if spare := re.search(r"MemAvailable:\s*(\d+) kB", Path("/proc/meminfo").read_text()):
            yield int(spare[1]) * 1024
    for path in _CONTAINER_LIMITS:
        with suppress(OSError, ValueError):  # It reads "max" where there is no limit.
            yield int(Path(path).read_text())

"""What the parent process and the JVM's process say to each other, pickled, over two pipes."""

from enum import Enum
from typing import NamedTuple

from ontodebug_py.owl.terms import Term


class Request(NamedTuple):
    """Terms travel once. From then on a term is its place among all that were ever sent."""

    reasoner: str
    new_terms: list[Term]
    axioms: list[int]
    goals: list[int]
    stop_at_first: bool


class Ruling(Enum):
    """A request is answered by one ruling for each goal in turn, unless it ends early."""

    REFUTED = 0
    NOT_REFUTED = 1
    INCONSISTENT = 2  # Ends the answer, as do the two below.
    REFUSED = 3
    OUT_OF_MEMORY = 4


class Reply(NamedTuple):
    ruling: Ruling
    detail: str = ""

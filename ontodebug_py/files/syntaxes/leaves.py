"""What lets a reader make millions of terms quickly, and each name only once."""

from collections.abc import Callable
from functools import partial
from typing import TypeVar

from ontodebug_py.owl.terms import Kind, Term

K = TypeVar("K")
V = TypeVar("V")

# `Term(...)` runs Python code, and takes twice as long.
term_of: Callable[[tuple[Kind, tuple[Term, ...], str]], Term] = partial(tuple.__new__, Term)


class Memo(dict[K, V]):
    """A function's results by argument. Looking up a known one calls nothing."""

    def __init__(self, function: Callable[[K], V]) -> None:
        self._function = function

    def __missing__(self, key: K) -> V:
        value = self[key] = self._function(key)
        return value

"""Nouns in the plural, and numbers with their nouns."""

import re
from decimal import Decimal

_LARGEST_IN_FULL = 10**30
_IRREGULAR = {"child": "children", "person": "people", "foot": "feet", "tooth": "teeth"}


def counted(number: int, noun: str) -> str:
    """
    >>> counted(1, "class"), counted(1200, "axiom"), counted(2, "diagnosis")
    ('1 class', '1,200 axioms', '2 diagnoses')
    """
    figure = f"{number:,}" if number < _LARGEST_IN_FULL else f"about {Decimal(number):.2e}"
    return f"{figure} {plural(noun, number)}"


def plural(noun: str, number: int = 2) -> str:
    head, of, tail = noun.partition(" of ")
    before, space, last = head.rpartition(" ")
    many = last[:-2] + "es" if last.endswith("sis") else _IRREGULAR.get(last) or with_s(last)
    return noun if number == 1 else before + space + many + of + tail


def with_s(word: str) -> str:
    if re.search(r"[^aeiou]y$", word):
        return word[:-1] + "ies"
    return word + ("es" if word.endswith(("s", "x", "z", "ch", "sh")) else "s")

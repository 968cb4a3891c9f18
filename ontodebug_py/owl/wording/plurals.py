"""Numbers with their nouns."""

from decimal import Decimal

_LARGEST_IN_FULL = 10**30


def counted(number: int, singular: str, plural: str = "") -> str:
    """
    >>> counted(1, "class", "classes"), counted(1200, "axiom")
    ('1 class', '1,200 axioms')
    """
    figure = f"{number:,}" if number < _LARGEST_IN_FULL else f"about {Decimal(number):.2e}"
    return f"{figure} {singular if number == 1 else plural or singular + 's'}"

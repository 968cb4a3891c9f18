"""A matcher's confidence in a mapping, and the chance of a fault that it stands for."""

import re
import unicodedata

UNSTATED_CONFIDENCE = 1.0
UNREADABLE_CONFIDENCE = 0.5

_STEPS = 20
_DOUBTED, _CERTAIN = 0.49, 0.01
_NUMBER = re.compile(r"([+-]?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eE][+-]?[0-9]+)?)\s*(%?)")


def parse_confidence(text: str) -> float | None:
    """The number from 0 to 1 that the text gives, also as `0,9` or `90%`. Otherwise None."""
    if not text:
        return UNSTATED_CONFIDENCE
    if not (match := _NUMBER.fullmatch(unicodedata.normalize("NFKC", text))):
        return None
    value = float(match[1].replace(",", ".")) / (100 if match[2] else 1)
    # Sums of floating-point scores overshoot 1 in their last digits.
    return min(value, 1.0) if 0 <= value < 1.000001 else None


def fault_probability(confidence: float) -> float:
    """The prior of a mapping: from 0.49 at confidence 0 down to 0.01 at confidence 1.

    It moves in steps of 0.05 confidence. Finer differences between a matcher's scores mean little,
    and many nearly equal costs slow best-first searches down.

    >>> [fault_probability(confidence) for confidence in (0, 0.5, 0.51, 0.9, 1)]
    [0.49, 0.25, 0.25, 0.058, 0.01]
    """
    step = round(_STEPS * min(1.0, max(0.0, confidence)))
    return round(_DOUBTED - (_DOUBTED - _CERTAIN) * step / _STEPS, 3)

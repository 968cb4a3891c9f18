"""From literals to values and back: the OWL 2 datatype map, and XML Schema's other dates and times.

>>> value_of(literal("1", XSD + "int")) == value_of(literal("1.0", XSD + "decimal"))
True
>>> value_of(literal("1", XSD + "int")) == value_of(literal("1", XSD + "float"))
False
"""

import base64
import math
import re
from collections.abc import Callable
from enum import Enum, auto
from fractions import Fraction
from functools import lru_cache

from ontodebug_py.owl.datatypes.durations import duration_text, read_duration
from ontodebug_py.owl.datatypes.numbers import floating, shortest_text
from ontodebug_py.owl.datatypes.patterns import pattern_of
from ontodebug_py.owl.datatypes.times import FORMS, read_time, time_text
from ontodebug_py.owl.datatypes.values import (
    IRRATIONAL,
    Space,
    Value,
    decimal_text,
    exact,
    is_decimal,
)
from ontodebug_py.owl.terms import ANY_LITERAL, OWL, PLAIN_LITERAL, RDF, XSD, Kind, Term, literal


class Flaw(Enum):
    TOLERATED = auto()  # Malformed, but it plainly spells a value, which it is taken to have.
    MALFORMED = auto()
    UNKNOWN = auto()  # Of an unknown datatype, or a number too long to read.


INTEGER_BOUNDS: dict[str, tuple[float, float]] = {
    XSD + "integer": (-math.inf, math.inf),
    XSD + "nonNegativeInteger": (0, math.inf),
    XSD + "positiveInteger": (1, math.inf),
    XSD + "nonPositiveInteger": (-math.inf, 0),
    XSD + "negativeInteger": (-math.inf, -1),
    XSD + "long": (-(2**63), 2**63 - 1),
    XSD + "int": (-(2**31), 2**31 - 1),
    XSD + "short": (-(2**15), 2**15 - 1),
    XSD + "byte": (-(2**7), 2**7 - 1),
    XSD + "unsignedLong": (0, 2**64 - 1),
    XSD + "unsignedInt": (0, 2**32 - 1),
    XSD + "unsignedShort": (0, 2**16 - 1),
    XSD + "unsignedByte": (0, 2**8 - 1),
}
LANGUAGE_TAG = "[a-z]{1,8}(-[a-z0-9]{1,8})*"
STRING_FORMS = {
    XSD + "normalizedString": r"[^\t\n\r]*",
    XSD + "token": r"(\S+( \S+)*)?",
    XSD + "language": LANGUAGE_TAG.replace("a-z", "a-zA-Z"),
    XSD + "Name": r"\i\c*",
    XSD + "NMTOKEN": r"\c+",
    **{XSD + name: r"[\i-[:]][\c-[:]]*" for name in ("NCName", "ID", "IDREF", "ENTITY")},
}
# What the datatypes that are narrower than their space ask of a value, beside the above.
_TRAITS: dict[str, Callable[[Value], bool]] = {
    OWL + "rational": lambda value: not value.tag,
    XSD + "decimal": lambda value: not value.tag and is_decimal(value.number),
    XSD + "string": lambda value: not value.tag,
    RDF + "langString": lambda value: bool(value.tag),
    XSD + "dateTimeStamp": lambda value: bool(value.tag),
    XSD + "dayTimeDuration": lambda value: not value.tag,
    XSD + "yearMonthDuration": lambda value: not value.number,
}
SPACES = {
    **{XSD + space: space for space in Space if space not in (Space.REAL, Space.XML, Space.OTHER)},
    **dict.fromkeys((OWL + "real", OWL + "rational", XSD + "decimal", *INTEGER_BOUNDS), Space.REAL),
    **dict.fromkeys((PLAIN_LITERAL.text, RDF + "langString", *STRING_FORMS), Space.TEXT),
    **dict.fromkeys((XSD + "dayTimeDuration", XSD + "yearMonthDuration"), Space.DURATION),
    XSD + "dateTimeStamp": Space.DATE_TIME,
    RDF + "XMLLiteral": Space.XML,
}

_LONGEST_NUMBER = 4_000  # Python refuses to convert longer runs of digits.
_DECIMAL = r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)"
_SCIENTIFIC = rf"{_DECIMAL}(?:[eE][+-]?[0-9]+)?"
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_OF_ANY_LENGTH = frozenset({Space.TEXT, Space.URI, Space.XML, Space.HEX, Space.BASE64})

_Reading = tuple[Value | None, bool]  # The value, and whether the text is a proper way to spell it.


def value_of(literal: Term) -> Value | None:
    """The literal's value, or None when it has none that is known."""
    return _reading(literal)[0]


def flaw_of(literal: Term) -> Flaw | None:
    return _reading(literal)[1]


def is_supported(datatype: Term) -> bool:
    """Whether the datatype's values are known."""
    return datatype.text in SPACES or datatype == ANY_LITERAL


def is_of_type(value: Value, datatype: str) -> bool:
    """Whether a datatype of `SPACES` holds the value."""
    if SPACES[datatype] is not value.space:
        return False
    if bounds := INTEGER_BOUNDS.get(datatype):
        return not value.tag and value.number % 1 == 0 and bounds[0] <= value.number <= bounds[1]
    if datatype in STRING_FORMS and (form := pattern_of(STRING_FORMS[datatype])):
        return not value.tag and form.matches(value.text)
    return datatype not in _TRAITS or _TRAITS[datatype](value)


def literal_of(value: Value) -> Term | None:
    """A literal with that value. Irrational numbers and values of no known datatype have none."""
    space, number, text, tag = value
    match space:
        case Space.REAL if tag != IRRATIONAL:
            if not is_decimal(number):
                return literal(str(number), OWL + "rational")
            return literal(decimal_text(number), XSD + ("decimal" if number % 1 else "integer"))
        case Space.REAL | Space.OTHER:
            return None
        case Space.TEXT if tag:
            return literal(text, language=tag)
        case Space.XML:
            return literal(text, RDF + space)
        case Space.FLOAT | Space.DOUBLE:
            text = tag or shortest_text(value).upper()
        case Space.BOOLEAN:
            text = "true" if number else "false"
        case Space.HEX:
            text = text.encode("latin-1").hex()
        case Space.BASE64:
            text = base64.b64encode(text.encode("latin-1")).decode()
        case Space.DURATION:
            text = duration_text(value)
        case _ if space in FORMS:
            text = time_text(value)
    return literal(text, XSD + space)


@lru_cache(maxsize=2**16)
def _reading(literal: Term) -> tuple[Value | None, Flaw | None]:
    _, (tag,), lexical = literal
    if tag.kind is Kind.LANGUAGE:
        if _NOT_XML.search(lexical) or not re.fullmatch(LANGUAGE_TAG, tag.text):
            return None, Flaw.MALFORMED
        return Value(Space.TEXT, len(lexical), lexical, tag.text), None
    space = SPACES.get(tag.text)
    if space is None or (len(lexical) > _LONGEST_NUMBER and space not in _OF_ANY_LENGTH):
        return None, Flaw.UNKNOWN
    bare = lexical if space in (Space.TEXT, Space.URI, Space.XML) else lexical.strip(" \t\r\n")
    value, is_proper = _READERS.get(space, _time)(bare, tag.text)
    if value is None or not (space is Space.REAL or is_of_type(value, tag.text)):
        return None, Flaw.MALFORMED
    return value, None if is_proper and bare == lexical else Flaw.TOLERATED


def _real(lexical: str, datatype: str) -> _Reading:
    if datatype in INTEGER_BOUNDS and re.fullmatch(r"[+-]?[0-9]+", lexical):
        value = Value(Space.REAL, int(lexical))
        return value, is_of_type(value, datatype)
    form = {
        XSD + "decimal": rf"{_DECIMAL}(?:[eE][+-]?[0-9]{{1,3}})?",
        OWL + "rational": r"[+-]?[0-9]+/0*[1-9][0-9]*",
    }.get(datatype)
    if form is None or not re.fullmatch(form, lexical):
        return None, False
    return Value(Space.REAL, exact(Fraction(lexical))), "e" not in lexical.lower()


def _floating(lexical: str, datatype: str) -> _Reading:
    if re.fullmatch(rf"{_SCIENTIFIC}|[+-]?INF|NaN", lexical):
        return floating(SPACES[datatype], lexical), True
    as_in_java = re.fullmatch(rf"({_SCIENTIFIC})[fFdD]|([+-]?Infinity)", lexical)
    return floating(SPACES[datatype], as_in_java[1] or lexical) if as_in_java else None, False


def _text(lexical: str, datatype: str) -> _Reading:
    return None if _NOT_XML.search(lexical) else Value(
        SPACES[datatype], len(lexical), lexical
    ), True


def _boolean(lexical: str, _: str) -> _Reading:
    truth = {"true": 1, "1": 1, "false": 0, "0": 0}.get(lexical.lower())
    return None if truth is None else Value(Space.BOOLEAN, truth), lexical == lexical.lower()


def _binary(lexical: str, datatype: str) -> _Reading:
    space, packed = SPACES[datatype], "".join(lexical.split())
    try:
        data = bytes.fromhex(packed) if space is Space.HEX else base64.b64decode(packed, None, True)
    except ValueError:
        return None, False
    return Value(
        space, len(data), data.decode("latin-1")
    ), space is Space.BASE64 or packed == lexical


def _time(lexical: str, datatype: str) -> _Reading:
    return read_time(SPACES[datatype], lexical), True


def _xml(lexical: str, _: str) -> _Reading:
    from xml.etree.ElementTree import ParseError, canonicalize

    try:
        # Inside an element no entity can be declared, so nothing is expanded or fetched.
        canonical = canonicalize(f"<x>{lexical}</x>", with_comments=True)
    except (ParseError, ValueError):
        return None, False
    return Value(Space.XML, text=canonical[len("<x>") : -len("</x>")]), True


_READERS: dict[Space, Callable[[str, str], _Reading]] = {
    Space.REAL: _real,
    Space.FLOAT: _floating,
    Space.DOUBLE: _floating,
    Space.TEXT: _text,
    Space.URI: _text,
    Space.BOOLEAN: _boolean,
    Space.HEX: _binary,
    Space.BASE64: _binary,
    Space.DURATION: lambda lexical, _: (read_duration(lexical), True),
    Space.XML: _xml,
}

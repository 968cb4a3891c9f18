"""The values of literals under the OWL 2 datatype map, as far as HermiT agrees on them.

>>> from ontodebug_py.owl.terms import literal
>>> value_of(literal("1", XSD + "int")) == value_of(literal("1.0", XSD + "decimal"))
True
>>> value_of(literal("1", XSD + "int")) == value_of(literal("1", XSD + "float"))
False
"""

import math
import re
import struct
from collections.abc import Callable
from datetime import date
from enum import Enum, StrEnum, auto
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple
from xml.parsers import expat

from ontodebug_py.owl.terms import ANY_LITERAL, OWL, PLAIN_LITERAL, RDF, XSD, Kind, Term


class Space(StrEnum):
    """The value spaces of OWL 2. No two share a value."""

    REAL = auto()
    FLOAT = auto()
    DOUBLE = auto()
    TEXT = auto()
    BOOLEAN = auto()
    HEX = auto()
    BASE64 = auto()
    URI = auto()
    TIME = auto()
    XML = auto()


class Value(NamedTuple):
    """A data value. Two are equal exactly when OWL 2 calls them identical."""

    space: Space
    number: Fraction | float = 0  # Its place in the space's order; for a time, seconds.
    text: str = ""
    # What else tells values apart: a language, a time zone, or "NaN".
    tag: str = ""


class Flaw(Enum):
    """Why a literal has no known value."""

    UNKNOWN = auto()  # Well formed, or of a datatype outside the map.
    BEYOND_HERMIT = auto()  # Well formed, but HermiT refuses or misreads it.
    TOLERATED = auto()  # Malformed, but HermiT reads it as its author must have meant.
    MALFORMED = auto()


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
STRING_FORMS = {
    XSD + "string": re.compile(r".*", re.DOTALL),
    XSD + "normalizedString": re.compile(r"[^\t\n\r]*"),
    XSD + "token": re.compile(r"(?:[^ \t\n\r]+(?: [^ \t\n\r]+)*)?"),
    XSD + "language": re.compile(r"[a-zA-Z]{1,8}(?:-[a-zA-Z0-9]{1,8})*"),
    XSD + "Name": re.compile(r"(?:[^\W\d]|:)[\w.:·-]*"),
    XSD + "NCName": re.compile(r"[^\W\d][\w.·-]*"),
    XSD + "NMTOKEN": re.compile(r"[\w.:·-]+"),
}
SPACES = {
    **dict.fromkeys((OWL + "real", OWL + "rational", XSD + "decimal"), Space.REAL),
    **dict.fromkeys(INTEGER_BOUNDS, Space.REAL),
    **dict.fromkeys((PLAIN_LITERAL.text, *STRING_FORMS), Space.TEXT),
    **dict.fromkeys((XSD + "dateTime", XSD + "dateTimeStamp"), Space.TIME),
    XSD + "float": Space.FLOAT,
    XSD + "double": Space.DOUBLE,
    XSD + "boolean": Space.BOOLEAN,
    XSD + "hexBinary": Space.HEX,
    XSD + "base64Binary": Space.BASE64,
    XSD + "anyURI": Space.URI,
    RDF + "XMLLiteral": Space.XML,
}

_LONGEST_NUMBER = 1000  # Python refuses to convert far longer runs of digits.
_DECIMAL = r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)"
_SCIENTIFIC = rf"{_DECIMAL}(?:[eE][+-]?[0-9]+)?"
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
# BCP 47: language, script, region, variants, extensions, private use.
_LANGUAGE_TAG = re.compile(
    r"(?:[a-z]{2,3}(?:-[a-z]{3}){0,3}|[a-z]{4,8})(?:-[a-z]{4})?(?:-[a-z]{2}|-[0-9]{3})?"
    r"(?:-[a-z0-9]{5,8}|-[0-9][a-z0-9]{3})*(?:-[a-wyz0-9](?:-[a-z0-9]{2,8})+)*"
    r"(?:-x(?:-[a-z0-9]{1,8})+)?"
)
_TIME = re.compile(
    r"(-?[0-9]{4,9})-([0-9]{2})-([0-9]{2})T"
    r"((?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](?:\.[0-9]+)?|24:00:00(?:\.0+)?)"
    r"(Z|[+-](?:(?:0[0-9]|1[0-3]):[0-5][0-9]|14:00))?"
)
_URI_CHARACTER = r"(?:[A-Za-z0-9_.!~*'();/?:@&=+$,-]|%[0-9A-Fa-f]{2})"
_URI = re.compile(
    r"(?:[A-Za-z][A-Za-z0-9+.-]*:(?!#|\Z)|(?![^/?#]*:))(?!//\Z)"
    rf"{_URI_CHARACTER}*(?:#{_URI_CHARACTER}*)?"
)


def value_of(literal: Term) -> Value | None:
    """The literal's value, or None when it is malformed or not surely known."""
    found = _reading(literal)
    return found if isinstance(found, Value) else None


def flaw_of(literal: Term) -> Flaw | None:
    found = _reading(literal)
    return found if isinstance(found, Flaw) else None


def is_malformed(literal: Term) -> bool:
    """Whether the text is surely not a lexical form of its datatype."""
    return flaw_of(literal) in (Flaw.MALFORMED, Flaw.TOLERATED)


def is_supported(datatype: Term) -> bool:
    """Whether the datatype is in the OWL 2 datatype map."""
    return datatype.text in SPACES or datatype == ANY_LITERAL


def is_decimal(value: Value) -> bool:
    """Whether a real number can be written with finitely many decimal places."""
    denominator = Fraction(value.number).denominator
    return pow(10, denominator.bit_length(), denominator) == 0


@lru_cache(maxsize=4096)
def _reading(literal: Term) -> Value | Flaw:
    _, (tag,), lexical = literal
    if tag.kind is Kind.LANGUAGE:
        if _NOT_XML.search(lexical) or not _LANGUAGE_TAG.fullmatch(tag.text):
            return Flaw.MALFORMED
        return Value(Space.TEXT, text=lexical, tag=tag.text)
    space = SPACES.get(tag.text)
    return _READERS[space](lexical, tag.text) if space else Flaw.UNKNOWN


def _real(lexical: str, datatype: str) -> Value | Flaw:
    if datatype in INTEGER_BOUNDS:
        form = r"[+-]?[0-9]+"
    elif datatype == XSD + "decimal":
        form = _DECIMAL
        if re.fullmatch(rf"{_DECIMAL}[eE][+-]?[0-9]{{1,3}}", lexical):
            return Flaw.TOLERATED
    elif datatype == OWL + "rational":
        form = r"[+-]?[0-9]+/0*[1-9][0-9]*"
    else:
        return Flaw.MALFORMED  # owl:real has no lexical forms.
    if not re.fullmatch(form, lexical):
        return Flaw.MALFORMED
    if len(lexical) > _LONGEST_NUMBER:
        return Flaw.UNKNOWN
    number = Fraction(lexical)
    low, high = INTEGER_BOUNDS.get(datatype, (-math.inf, math.inf))
    return Value(Space.REAL, number) if low <= number <= high else Flaw.TOLERATED


def _floating(lexical: str, datatype: str) -> Value | Flaw:
    space = SPACES[datatype]
    if lexical == "NaN":
        return Value(space, tag="NaN")
    if lexical == "+INF":
        return Flaw.BEYOND_HERMIT
    if not re.fullmatch(rf"{_SCIENTIFIC}|-?INF", lexical):
        java_form = rf" *(?:{_SCIENTIFIC}[fFdD]?|[+-]?Infinity|NaN) *"
        return Flaw.TOLERATED if re.fullmatch(java_form, lexical, re.ASCII) else Flaw.MALFORMED
    number = float(lexical)
    if space is Space.FLOAT and math.isfinite(number):
        # Rounding twice can go astray only next to a tie.
        if _single(math.nextafter(number, -math.inf)) != _single(math.nextafter(number, math.inf)):
            return Flaw.UNKNOWN
        number = _single(number)
    if number == 0 and math.copysign(1, number) < 0:
        return Flaw.UNKNOWN  # OWL 2 tells -0 from 0, but the OWL API does not always.
    return Value(space, number)


def _single(number: float) -> float:
    try:
        return float(struct.unpack("<f", struct.pack("<f", number))[0])
    except OverflowError:
        return math.copysign(math.inf, number)


def _text(lexical: str, datatype: str) -> Value | Flaw:
    form = STRING_FORMS.get(datatype)
    if _NOT_XML.search(lexical) or (form and not form.fullmatch(lexical)):
        return Flaw.MALFORMED
    return Value(Space.TEXT, text=lexical)


def _boolean(lexical: str, _: str) -> Value | Flaw:
    if lexical in ("true", "1", "false", "0"):
        return Value(Space.BOOLEAN, int(lexical in ("true", "1")))
    # The OWL API takes any other text for false, "yes" included.
    return Flaw.TOLERATED if lexical.strip(" ").lower() in ("true", "false") else Flaw.MALFORMED


def _hex(lexical: str, _: str) -> Value | Flaw:
    if re.fullmatch(r"(?:[0-9A-Fa-f]{2})*", lexical):
        return Value(Space.HEX, text=lexical.lower())
    return Flaw.MALFORMED


def _base64(lexical: str, _: str) -> Flaw:
    packed = "".join(lexical.split())
    well_formed = len(packed) % 4 == 0 and re.fullmatch(r"[A-Za-z0-9+/]*={0,2}", packed)
    # HermiT files these values under xsd:hexBinary, and so finds them outside their own datatype.
    return Flaw.BEYOND_HERMIT if well_formed else Flaw.MALFORMED


def _uri(lexical: str, _: str) -> Value | Flaw:
    if not _URI.fullmatch(lexical):
        return Flaw.BEYOND_HERMIT  # XML Schema 1.1 allows any text, but HermiT wants RFC 2396.
    # HermiT ignores the case of a scheme, a host and an escape.
    caseless = re.findall(r"^[^/]*:(?://[^/]*)?|^//[^/]*|%..", lexical)
    if any(part != part.lower() for part in caseless):
        return Flaw.UNKNOWN
    return Value(Space.URI, text=lexical)


def _time(lexical: str, datatype: str) -> Value | Flaw:
    found = _TIME.fullmatch(lexical.strip(" \t\r\n"))
    if not found or (datatype == XSD + "dateTimeStamp" and not found[5]):
        return Flaw.MALFORMED
    year, (hours, minutes, seconds), zone = int(found[1]), found[4].split(":"), found[5]
    try:
        # The calendar repeats every 400 years, so any year can be checked.
        day = date(year % 400 + 400, int(found[2]), int(found[3])).toordinal()
    except ValueError:
        return Flaw.MALFORMED
    if abs(year) > 9999 or len(seconds) > len("00.000"):
        return Flaw.BEYOND_HERMIT
    if found[0] != lexical:
        return Flaw.TOLERATED
    if year < 1 or hours == "24":
        return Flaw.UNKNOWN
    east = int(zone[:3]) * 60 + int(zone[0] + zone[4:]) if zone and zone != "Z" else 0
    elapsed = ((day + year // 400 * 146_097) * 24 + int(hours)) * 60 + int(minutes) - east
    return Value(Space.TIME, elapsed * 60 + Fraction(seconds), tag=str(east) if zone else "")


def _xml(lexical: str, _: str) -> Flaw:
    # Inside an element no entity can be declared, so nothing is expanded or fetched.
    try:
        expat.ParserCreate(namespace_separator=" ").Parse(f"<x>{lexical}</x>", True)
    except (expat.ExpatError, UnicodeError):
        return Flaw.MALFORMED
    return Flaw.UNKNOWN


_READERS: dict[Space, Callable[[str, str], Value | Flaw]] = {
    Space.REAL: _real,
    Space.FLOAT: _floating,
    Space.DOUBLE: _floating,
    Space.TEXT: _text,
    Space.BOOLEAN: _boolean,
    Space.HEX: _hex,
    Space.BASE64: _base64,
    Space.URI: _uri,
    Space.TIME: _time,
    Space.XML: _xml,
}

"""Bytes as text and back: byte-order marks, declared encodings, and the guess of last resort."""

import codecs
import re
from typing import NamedTuple

from ontodebug_py.errors import InputError, Notice, ParseError

# The UTF-32 marks come first, because one of them starts with a UTF-16 mark.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
# Every syntax starts with an ASCII character, so the zeros around it tell width and order.
_UNMARKED = (
    (re.compile(rb"[\t-~]\0\0\0"), "utf-32-le"),
    (re.compile(rb"\0\0\0[\t-~]"), "utf-32-be"),
    (re.compile(rb"[\t-~]\0"), "utf-16-le"),
    (re.compile(rb"\0[\t-~]"), "utf-16-be"),
)
_DECLARATION = re.compile(r"""\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"'>]*)["']""")
_UNICODE_LABEL = re.compile(r"utf|ucs|unicode$|iso-10646", re.IGNORECASE)
_NOT_FOR_FILES = frozenset(
    {"idna", "punycode", "raw-unicode-escape", "undefined", "unicode-escape"}
)
_UTF8_SEQUENCE = re.compile(rb"[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}")
_STRAY_BYTE = re.compile(r"[\udc80-\udcff]")  # As the handler "surrogateescape" leaves it.

# Python leaves five bytes of this code page undefined. Windows reads them as Latin-1 does.
WINDOWS = "cp1252"
_WINDOWS_TABLE = "".join(bytes([b]).decode(WINDOWS, "ignore") or chr(b) for b in range(256))


class Decoded(NamedTuple):
    text: str
    encoding: str
    byte_order_mark: bytes = b""
    warnings: tuple[Notice, ...] = ()


def decoded(data: bytes, name: str) -> Decoded:
    """The text of a file. A mark outranks an XML declaration, which outranks UTF-8."""
    mark, encoding = marked_encoding(data)
    if encoding:
        return Decoded(_strictly(data[len(mark) :], encoding, name), encoding, mark)
    if encoding := declared_encoding(data[:200].decode("latin-1"), name):
        text = _strictly(data, encoding, name)
        return Decoded(text, encoding, b"", _doubts(data, text, name))
    try:
        return Decoded(data.decode(), "utf-8")
    except UnicodeDecodeError as error:
        return _guessed(data, error.start, name)


def marked_encoding(data: bytes) -> tuple[bytes, str | None]:
    """The byte-order mark, and the Unicode encoding that the first bytes give away."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return mark * 2 if data.startswith(mark * 2) else mark, encoding
    return b"", next((encoding for start, encoding in _UNMARKED if start.match(data)), None)


def declared_label(text: str) -> str | None:
    """The encoding in the text's XML declaration, as it is spelt there."""
    found = _DECLARATION.match(text, 0, 200)
    return found[1] if found else None


def declared_encoding(text: str, name: str) -> str | None:
    """The legacy encoding that an XML declaration names, if it names one.

    A declaration of UTF-16 that can be read byte by byte is false, and counts as none.
    """
    label = declared_label(text)
    if not label or _UNICODE_LABEL.match(label):
        return None
    try:
        encoding = codecs.lookup(label.lower().removeprefix("x-")).name
        if encoding not in _NOT_FOR_FILES and b"<?xml".decode(encoding) == "<?xml":
            return None if encoding == "ascii" else encoding
    except (LookupError, ValueError):
        pass
    cause = f"the encoding {label!r} is not known. Save the file as UTF-8, and declare that."
    raise ParseError(name, 1, cause)


def text_bytes(text: str, encoding: str, errors: str = "strict") -> bytes:
    if encoding == WINDOWS:
        return codecs.charmap_encode(text, errors, codecs.charmap_build(_WINDOWS_TABLE))[0]
    return text.encode(encoding, errors)


def _strictly(data: bytes, encoding: str, name: str) -> str:
    if encoding == WINDOWS:
        return data.decode("latin-1").translate(_WINDOWS_TABLE)
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        if error.end == len(data):
            cause = "the file ends in the middle of a character. It was probably cut off."
        else:
            cause = (
                f"the file is marked as {encoding.upper()}, but byte 0x{data[error.start]:02X} "
                "does not fit that. Correct the character, and save the file as UTF-8."
            )
        raise ParseError(name, line, cause) from None


def _doubts(data: bytes, text: str, name: str) -> tuple[Notice, ...]:
    """Legacy text with accents is hardly ever valid UTF-8 by chance."""
    if data.isascii() or data.decode("utf-8", "ignore").encode() != data:
        return ()
    message = (
        f"{name} declares the encoding {declared_label(text)} and was read so, but its bytes look "
        "like UTF-8. If accents come out garbled, change the declaration to UTF-8."
    )
    return (Notice("doubtful-encoding", message),)


def _guessed(data: bytes, offset: int, name: str) -> Decoded:
    if b"\0" in data:
        raise InputError(f"{name} is a binary file, not an ontology.")
    line = data.count(b"\n", 0, offset) + 1
    example = f"byte 0x{data[offset]:02X} on line {line} became {_WINDOWS_TABLE[data[offset]]!r}"
    text, strays = _STRAY_BYTE.subn(_stray_character, data.decode("utf-8", "surrogateescape"))
    if len(_UTF8_SEQUENCE.findall(data)) >= strays:
        message = (
            f"{name} is UTF-8 with stray bytes ({strays}), which were read as Windows-1252 "
            f"(Latin-1): {example}. A repair will spell them in UTF-8."
        )
        return Decoded(text, "utf-8", b"", (Notice("mixed-encoding", message),))
    message = (
        f"{name} is not valid UTF-8, so it was read as Windows-1252 (Latin-1): {example}. "
        "If accents come out garbled, save the file as UTF-8."
    )
    text = _strictly(data, WINDOWS, name)
    return Decoded(text, WINDOWS, b"", (Notice("guessed-encoding", message),))


def _stray_character(surrogate: re.Match[str]) -> str:
    return _WINDOWS_TABLE[ord(surrogate[0]) & 0xFF]

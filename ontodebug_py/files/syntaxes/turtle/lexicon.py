"""The terminals of Turtle."""

import re

from ontodebug_py.files.syntaxes.textual.tokens import token_pattern
from ontodebug_py.owl.terms import XSD

_IRI = r"<[^<>\r\n]*+>"
_LONG = r'"""(?:[^"\\]++|\\.|"(?!"")|(?!))*+"""'
_SHORT = r'"(?!"")(?:[^"\\\r\n]++|\\.|(?!))*+"'
_STRING = "|".join([_LONG, _SHORT, _LONG.replace('"', "'"), _SHORT.replace('"', "'")])
_TAG = r"[A-Za-z]++(?:-[A-Za-z0-9]++|(?!))*+"
# Wider than the grammar, so that a wrong name is one token and can be shown in the error.
_PIECE = r"""[^\s<>"'\#,;.()\[\]{}\\^]"""
_WORD = rf"(?:{_PIECE}|\\.)(?:{_PIECE}++|\\.|\.++(?={_PIECE}|\\)|(?!))*+"
_INTEGER = r"[+-]?[0-9]++"
_DECIMAL = r"[+-]?[0-9]*+\.[0-9]++"
_DOUBLE = r"[+-]?(?:[0-9]++\.?[0-9]*+|\.[0-9]++)[eE][+-]?[0-9]++"

# What is never closed takes the rest of the text with it, which keeps the scan linear.
TOKEN = token_pattern(
    r"[A-Za-z:][A-Za-z0-9_:\-]*+(?=[ ;,\r\n])"  # This one is only a short cut.
    rf"|[;,()\[\]]|{_IRI}|\#[^\r\n]*+"
    rf"|(?:{_STRING})(?:\s*+(?:@{_TAG}|\^\^\s*+(?:{_IRI}|{_WORD})))?"
    rf"""|{_DOUBLE}|{_DECIMAL}|{_INTEGER}|@{_TAG}|{_WORD}|["'<].*|\S"""
)
IRI = re.compile(_IRI)
LITERAL = re.compile(rf"({_STRING})\s*(?:@({_TAG})|\^\^\s*(.+))?", re.DOTALL)
BARE_LITERALS = {
    XSD + "integer": re.compile(_INTEGER),
    XSD + "decimal": re.compile(_DECIMAL),
    XSD + "double": re.compile(_DOUBLE),
    XSD + "boolean": re.compile("true|false"),
}
NOT_IN_IRI = re.compile(r'[\x00-\x20<>"{}|^`\\]')

# Beyond ASCII, any character may be in a name: the grammar's few gaps there protect nothing.
_START = r"[^\x00-\x40\x5b-\x60\x7b-\x7f]"
_INNER = r"[^\x00-\x2c\x2f\x3a-\x40\x5b-\x5e\x60\x7b-\x7f]"
_LOCAL = rf"(?![.\-])(?:{_INNER}++|:|%[0-9A-Fa-f]{{2}}|\\[_~.\-!$&'()*+,;=/?\#@%]|(?!))*+"
PREFIXED_NAME = re.compile(rf"((?:{_START}{_INNER}*+(?<!\.))?):({_LOCAL})")
BLANK_NODE = re.compile(rf"_:(?![.\-])(?:{_INNER}|:|(?!))++")

_ESCAPE = re.compile(r"\\(u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8}|.)", re.DOTALL)
_CHARACTERS = dict(zip("tbnrf\"'\\", "\t\b\n\r\f\"'\\", strict=True))


def unescaped(text: str) -> str:
    """The text that escapes stand for. Raises `ValueError` with the cause if one is wrong."""
    if "\\" not in text:
        return text
    plain = _ESCAPE.sub(_character, text)
    try:
        # Writers in Java spell an astral character as two surrogates.
        return plain.encode("utf-16", "surrogatepass").decode("utf-16")
    except UnicodeDecodeError:
        raise ValueError("a \\u escape stands for half a character") from None


def _character(escape: re.Match[str]) -> str:
    code = escape[1]
    if code in _CHARACTERS:
        return _CHARACTERS[code]
    if len(code) == 1 or int(code[1:], 16) > 0x10FFFF:
        shown = code if code.isprintable() else ""
        raise ValueError(f"\\{shown} is not an escape. Write \\\\ for a backslash.")
    return chr(int(code[1:], 16))

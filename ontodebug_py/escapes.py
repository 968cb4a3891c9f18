r"""Users' text made safe to show: nothing in it can move a cursor or reorder a line.

>>> print(visible("red\x1b[31m"))
red\u001b[31m
"""

import re

_ESCAPE = re.compile(r"\\(u[0-9A-Fa-f]{4}|U(?:000[0-9A-Fa-f]|0010)[0-9A-Fa-f]{4}|[\\'\"])")
# A CI runner would take these for commands to itself.
_RUNNER_MARK = re.compile(r"(?<!\S):(?=:)|(?<=##)\[")


def visible(text: str) -> str:
    """The text with control, format and other unprintable characters spelt as escapes."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else _code_point(c) for c in text)


def inert(text: str) -> str:
    r"""The `visible` text, in which a CI runner finds no command.

    >>> print(inert("::stop ##[error]"))
    \u003a:stop ##\u005berror]
    """
    return _RUNNER_MARK.sub(lambda mark: _code_point(mark[0]), visible(text))


def in_quotes(text: str, quote: str) -> str:
    """The text between quotes, on one line. `unescaped` turns the inside back."""
    return quote + visible(text.replace("\\", "\\\\").replace(quote, "\\" + quote)) + quote


def unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda m: chr(int(m[1][1:], 16)) if len(m[1]) > 1 else m[1], text)


def _code_point(character: str) -> str:
    code = ord(character)
    return f"\\u{code:04x}" if code <= 0xFFFF else f"\\U{code:08x}"

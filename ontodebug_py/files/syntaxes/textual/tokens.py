"""A text cut into tokens that know their place."""

import re
from array import array
from itertools import accumulate, compress

from ontodebug_py.errors import ParseError
from ontodebug_py.owl.terms import MAX_NESTING

END = ""
_LOOK_AHEAD = 8  # So many ENDs follow the text, so that parsers can peek without a check.
# Before Python 3.11.5, a possessive group keeps what its last, failed round consumed. So each one
# in this package ends in the branch (?!), which never matches but puts the position back.
STRING = r'"[^"\\]*+(?:\\.[^"\\]*+|(?!))*+"'
COMMENT = r"\#[^\r\n]*+"
_ESCAPE = re.compile(r"""\\(["'\\])""")


def token_pattern(token: str) -> re.Pattern[str]:
    """For `Tokens`. The expression has no group, and matches at any character but white space."""
    return re.compile(rf"\s*+(?:{token})", re.DOTALL)


def line_end_of(text: str) -> str:
    """The character by which lines are counted."""
    return "\n" if "\n" in text else "\r"


class Tokens:
    """The tokens of a text, without comments, and then END.

    The pattern comes from `token_pattern`. `line` is the number of the text's first line.
    """

    def __init__(self, name: str, text: str, pattern: re.Pattern[str], line: int = 1) -> None:
        length = len(text.rstrip())
        spaced = pattern.findall(text, 0, length)
        words = list(map(str.lstrip, spaced))
        wanted = [word[0] != "#" for word in words]
        self.name = name
        self.text = text
        self.words: list[str] = [*compress(words, wanted), *[END] * _LOOK_AHEAD]
        self._ends = array("q", compress(accumulate(map(len, spaced)), wanted))
        self._ends.extend([length] * _LOOK_AHEAD)
        self._line_end = line_end_of(text)
        self._offset, self._line = 0, line

    def start(self, index: int) -> int:
        return self._ends[index] - len(self.words[index])

    def end(self, index: int) -> int:
        return self._ends[index]

    def line(self, index: int) -> int:
        """The line of a token. Asking in order of place costs one pass over the text in all."""
        offset = self._ends[index] - len(self.words[index])
        if offset >= self._offset:
            self._line += self.text.count(self._line_end, self._offset, offset)
        else:
            self._line -= self.text.count(self._line_end, offset, self._offset)
        self._offset = offset
        return self._line

    def too_deep(self, index: int) -> ParseError:
        return self.error(index, f"this is nested over {MAX_NESTING} deep. Give its parts names.")

    def error(self, index: int, cause: str) -> ParseError:
        return ParseError(self.name, self.line(index), cause)

    def unexpected(self, index: int, wanted: str) -> ParseError:
        word = self.words[index]
        if word == END:
            return self.error(index, f"the text ends where {wanted} should follow. Is it cut off?")
        if word[0] == '"' and not re.match(STRING, word, re.DOTALL):
            return self.error(index, "a string starts here and is never closed")
        return self.error(index, f"expected {wanted}, but found {shown(word)}")


def shown(word: str) -> str:
    """The user's text for a message: short, quoted, and with no control character."""
    return repr(word if len(word) <= 80 else word[:77] + "...")


def unquoted(string: str) -> str:
    """The inside of a string in a file, where only quotes and backslashes are escaped."""
    body = string[1:-1]
    return _ESCAPE.sub(r"\1", body) if "\\" in body else body


def cut_inside(start: str, name: str) -> str:
    return (
        f"the file stops at {shown(start)}, which looks like the start of {shown(name)}. "
        "Is it cut off? If it is whole, add a line end."
    )

"""A text cut into tokens that know their place."""

import re
from array import array
from itertools import accumulate, compress, islice

from ontodebug_py.errors import ParseError
from ontodebug_py.owl.terms import MAX_NESTING

END = ""
_LOOK_AHEAD = 8  # So many ENDs follow the text, so that parsers can peek without a check.
# Before Python 3.11.5, a possessive group keeps what its last, failed round consumed. So each one
# in this package ends in the branch (?!), which never matches but puts the position back.
STRING = r'"[^"\\]*+(?:\\.[^"\\]*+|(?!))*+"'
COMMENT = r"\#[^\r\n]*+"
_ESCAPE = re.compile(r"""\\(["'\\])""")


class Tokens:
    """The tokens of a text, without comments, and then END.

    The pattern has one group, and matches every character but white space.
    """

    def __init__(self, name: str, text: str, pattern: re.Pattern[str]) -> None:
        parts = pattern.split(text)
        words = parts[1::2]
        wanted = [word[0] != "#" for word in words]
        starts = islice(accumulate(map(len, parts)), 0, None, 2)
        self.name = name
        self.text = text
        self.words: list[str] = [*compress(words, wanted), *[END] * _LOOK_AHEAD]
        self.starts = array("q", compress(starts, wanted))
        self.starts.extend([len(text.rstrip())] * _LOOK_AHEAD)
        self._line_end = "\r" if "\n" not in text else "\n"
        self._offset, self._line = 0, 1

    def end(self, index: int) -> int:
        return self.starts[index] + len(self.words[index])

    def line(self, index: int) -> int:
        """The line of a token. Asking in order of place costs one pass over the text in all."""
        offset = self.starts[index]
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

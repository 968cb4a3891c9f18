"""Menus and typed lines."""

import re
from collections.abc import Sequence

from rich.text import Text

from ontodebug_py.cli.dialogue.replies import Replies, meant
from ontodebug_py.cli.screen import Screen
from ontodebug_py.errors import UndecidedError

_SPAN = re.compile(r"([0-9]{1,9})(?:-([0-9]{1,9}))?")
_TONES = {"yes": "bold green", "no": "bold red"}


class Prompts:
    """Every menu has "quit", which raises `UndecidedError`, as the end of the input does."""

    def __init__(self, screen: Screen, replies: Replies) -> None:
        self._screen, self._replies = screen, replies

    def choice(self, *words: str) -> str:
        words = (*words, "quit")
        self._screen.say(Text(" ").join(map(_with_key, words)))
        while (chosen := self._word(words)) is None:
            self._screen.say(f"Choose one of {' '.join(word[0] for word in words)}.", "yellow")
        self._screen.say(chosen, _TONES.get(chosen, "bold"))
        if chosen == "quit":
            raise UndecidedError("You quit.")
        return chosen

    def agrees(self, question: str) -> bool:
        self._screen.say()
        self._screen.say(question, "bold")
        return self.choice("yes", "no") == "yes"

    def line(self, request: str) -> str:
        self._screen.say(request)
        try:
            return self._replies.line("> ")
        except (EOFError, UndecidedError) as error:
            raise self._ended(error) from None

    def number(self, request: str, allowed: Sequence[int], *words: str) -> int | str | None:
        """One of the numbers, one of the words, or None for an empty line."""
        while reply := self.line(request).lower():
            if reply in ("q", "quit"):
                raise UndecidedError("You quit.")
            numbers = (number for number in allowed if reply.removesuffix(".") == str(number))
            if chosen := next(numbers, None) or meant(reply, words):
                return chosen
            self._screen.say("That is not one of the choices.", "yellow")
        return None

    def numbers(self, request: str, highest: int) -> list[int]:
        """Numbers and ranges from 1 to `highest`. None, for an empty line."""
        while reply := self.line(request).replace(",", " "):
            spans = [_SPAN.fullmatch(word) for word in reply.split()]
            ends = [(int(one[1]), int(one[2] or one[1])) for one in spans if one]
            if all(spans) and all(1 <= first <= last <= highest for first, last in ends):
                return [number for first, last in ends for number in range(first, last + 1)]
            self._screen.say(f"Give numbers from 1 to {highest}.", "yellow")
        return []

    def _word(self, words: Sequence[str]) -> str | None:
        self._screen.show(Text("> "), end="")
        try:
            return self._replies.word(words)
        except (EOFError, UndecidedError) as error:
            raise self._ended(error) from None

    def _ended(self, error: Exception) -> Exception:
        self._screen.say()
        return UndecidedError("The input ended.") if isinstance(error, EOFError) else error


def _with_key(word: str) -> Text:
    return Text.assemble("[", (word[0], "bold cyan"), "]", word[1:])

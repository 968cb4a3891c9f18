"""Well-formed JSON as values that know their place in the text."""

import json
import re
from collections.abc import Iterator
from typing import Any

from ontodebug_py.files.syntaxes.textual.tokens import STRING

_TOKEN = re.compile(rf'{STRING}|[\[\]{{}}]|[^\s,:\[\]{{}}"]+')


class Json:
    def __init__(self, parent: "Json | None", key: str | None, lead: int, start: int) -> None:
        self.parent = parent
        self.key = key
        self.lead = lead  # Where its key starts, or else where it does.
        self.start = self.end = start
        self.children: list[Json] = []

    def outwards(self) -> Iterator["Json"]:
        """This value and those around it."""
        current: Json | None = self
        while current:
            yield current
            current = current.parent


class Key(str):
    """Leads from the data that a processor sees back to the text."""

    place: Json


def laid_out(text: str) -> tuple[Any, Json]:
    """The data, in which each key is a `Key`, and the place of the whole."""
    tokens = _TOKEN.finditer(text)

    def read(token: re.Match[str], place: Json) -> Any:
        data: Any = {"{": {}, "[": []}.get(token[0])
        if data is None:
            place.end = token.end()
            return json.loads(token[0])
        while (token := next(tokens))[0] not in ("}", "]"):
            key = Key(json.loads(token[0])) if isinstance(data, dict) else None
            first = token if key is None else next(tokens)
            place.children.append(inner := Json(place, key, token.start(), first.start()))
            if key is None:
                data.append(read(first, inner))
            else:
                key.place, data[key] = inner, read(first, inner)
        place.end = token.end()
        return data

    first = next(tokens)
    root = Json(None, None, first.start(), first.start())
    return read(first, root), root

"""The file of answers, which `--save` writes and `--resume` and `--tests` read.

It is JSON. Tests may also be written by hand, a line each: `yes: AXIOM` or `no: AXIOM`.
"""

import json
import re
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import NamedTuple

from ontodebug_py.errors import InputError, ParseError
from ontodebug_py.files.sources import read_source
from ontodebug_py.files.syntaxes.functional_syntax import parse_axiom
from ontodebug_py.owl.terms import Term
from ontodebug_py.owl.wording.functional import functional

FORMAT = "ontodebug-answers"
VERSION = 1

_WORDS = {"yes": True, "no": False, "skip": None}
_WORD_FOR = {holds: word for word, holds in _WORDS.items()}
_LINE = re.compile(r"(yes|no|skip)\s*:\s*(.+)", re.IGNORECASE)


class Entry(NamedTuple):
    """What was said of one statement: true, false or nothing. A mend `replaces` an axiom."""

    statement: Term
    holds: bool | None
    replaces: Term | None = None


# The answer to one question. Where that was about several statements, None leaves one open.
Reply = tuple[Entry, ...]


def saved_form(replies: Iterable[Reply], text: Callable[[Term], str]) -> bytes:
    entries = [
        {
            "answer": _WORD_FOR[holds],
            "text": text(statement),
            "functional": functional(statement),
            **({"replaces": functional(replaces)} if replaces else {}),
            **({"group": number} if reply[1:] else {}),
        }
        for number, reply in enumerate(replies, 1)
        for statement, holds, replaces in reply
    ]
    content = {"format": FORMAT, "version": VERSION, "answers": entries}
    return (json.dumps(content, indent=2) + "\n").encode()


def as_lines(replies: Iterable[Reply], text: Callable[[Term], str]) -> list[str]:
    """Mends are left out: such a line cannot say what they replace."""
    return [
        f"{_WORD_FOR[holds]}: {text(statement)}"
        for reply in replies
        for statement, holds, replaces in reply
        if replaces is None and not (reply[1:] and holds is None)
    ]


def read_answers(path: Path, parse: Callable[[str], Term]) -> list[Reply]:
    """`parse` reads Manchester syntax, for entries that have no functional form."""
    source = read_source(path)
    if source.text.lstrip().startswith(("{", "[")):
        return _from_json(source.name, source.text, parse)
    replies: list[Reply] = []
    for number, line in enumerate(map(str.strip, source.text.splitlines()), 1):
        if line and not line.startswith("#"):
            if not (entry := _LINE.fullmatch(line)):
                raise ParseError(source.name, number, "expected `yes: AXIOM` or `no: AXIOM`.")
            try:
                replies.append((Entry(parse(entry[2]), _WORDS[entry[1].lower()]),))
            except InputError as error:
                raise ParseError(source.name, number, str(error)) from None
    return replies


def _from_json(name: str, text: str, parse: Callable[[str], Term]) -> list[Reply]:
    try:
        content = json.loads(text)
    except json.JSONDecodeError as error:
        raise ParseError(name, error.lineno, f"{error.msg}.") from None
    except (RecursionError, ValueError):
        content = None
    match content:
        case {"format": kind, "version": int(version)} if kind == FORMAT and version > VERSION:
            raise InputError(f"{name} has format version {version}. Upgrade ontodebug to read it.")
        case {"format": kind, "version": int(), "answers": list(entries)} if kind == FORMAT:
            return _replies(name, entries, parse)
    raise InputError(f"{name} is not a file of answers that ontodebug saved.")


def _replies(name: str, entries: list[object], parse: Callable[[str], Term]) -> list[Reply]:
    replies: list[list[Entry]] = []
    previous = None
    for number, entry in enumerate(entries, 1):
        group = entry.get("group") if isinstance(entry, dict) else None
        if group is None or group != previous:
            replies.append([])
        try:
            replies[-1].append(_entry(entry, parse))
        except InputError as error:
            raise InputError(f"{name}, answer {number}: {error}") from None
        previous = group
    return list(map(tuple, replies))


def _entry(entry: object, parse: Callable[[str], Term]) -> Entry:
    match entry:
        case {"answer": str(word), "functional": str(axiom), "replaces": str(old)} if (
            word in _WORDS
        ):
            return Entry(parse_axiom(axiom), _WORDS[word], parse_axiom(old))
        case {"answer": str(word), "functional": str(axiom)} if word in _WORDS:
            return Entry(parse_axiom(axiom), _WORDS[word])
        case {"answer": str(word), "text": str(axiom)} if word in _WORDS:
            return Entry(parse(axiom), _WORDS[word])
    raise InputError('it needs an "answer" of yes, no or skip, and a "functional" or "text".')

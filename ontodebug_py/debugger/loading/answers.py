"""The file of answers, which `--save` writes and `--resume` and `--tests` read.

It is JSON. Tests may also be written by hand, a line each: `yes: AXIOM` or `no: AXIOM`.
"""

import json
import re
from collections.abc import Callable, Iterable
from pathlib import Path

from ontodebug_py.debugger.results import Answer
from ontodebug_py.errors import InputError, ParseError
from ontodebug_py.files.sources import read_source
from ontodebug_py.files.syntaxes.functional_syntax import parse_axiom
from ontodebug_py.owl.terms import Term

FORMAT = "ontodebug-answers"
VERSION = 1

_WORDS = {"yes": True, "no": False, "skip": None}
_WORD_FOR = {holds: word for word, holds in _WORDS.items()}
_LINE = re.compile(r"(yes|no|skip)\s*:\s*(.+)", re.IGNORECASE)

Verdict = tuple[Term, bool | None]


def saved_form(answers: Iterable[Answer]) -> bytes:
    entries = [
        {
            "answer": _WORD_FOR[one.holds],
            "text": one.statement.text,
            "functional": one.statement.functional,
        }
        for one in answers
    ]
    content = {"format": FORMAT, "version": VERSION, "answers": entries}
    return (json.dumps(content, indent=2) + "\n").encode()


def as_lines(answers: Iterable[Answer]) -> list[str]:
    return [f"{_WORD_FOR[one.holds]}: {one.statement.text}" for one in answers]


def read_answers(path: Path, parse: Callable[[str], Term]) -> list[Verdict]:
    """`parse` reads Manchester syntax, for entries that have no functional form."""
    source = read_source(path)
    if source.text.lstrip().startswith(("{", "[")):
        return _from_json(source.name, source.text, parse)
    verdicts = []
    for number, line in enumerate(map(str.strip, source.text.splitlines()), 1):
        if line and not line.startswith("#"):
            if not (entry := _LINE.fullmatch(line)):
                raise ParseError(source.name, number, "expected `yes: AXIOM` or `no: AXIOM`.")
            try:
                verdicts.append((parse(entry[2]), _WORDS[entry[1].lower()]))
            except InputError as error:
                raise ParseError(source.name, number, str(error)) from None
    return verdicts


def _from_json(name: str, text: str, parse: Callable[[str], Term]) -> list[Verdict]:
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
            return [_verdict(name, number, entry, parse) for number, entry in enumerate(entries, 1)]
    raise InputError(f"{name} is not a file of answers that ontodebug saved.")


def _verdict(name: str, number: int, entry: object, parse: Callable[[str], Term]) -> Verdict:
    try:
        match entry:
            case {"answer": str(word), "functional": str(axiom)} if word in _WORDS:
                return parse_axiom(axiom), _WORDS[word]
            case {"answer": str(word), "text": str(axiom)} if word in _WORDS:
                return parse(axiom), _WORDS[word]
        raise InputError('it needs an "answer" of yes, no or skip, and a "functional" or "text".')
    except InputError as error:
        raise InputError(f"{name}, answer {number}: {error}") from None

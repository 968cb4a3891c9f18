"""The standard streams, which may be closed, full, or unable to encode a character."""

import contextlib
import errno
import io
import locale
import os
import shlex
import sys
import textwrap
from collections.abc import Iterator

from ontodebug_py.errors import UndecidedError, WriteError
from ontodebug_py.escapes import inert


def prepare() -> None:
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:
            setattr(sys, name, open(os.devnull, mode))  # noqa: SIM115, PTH123 - open to the end
        if isinstance(stream := getattr(sys, name), io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def shows_unicode() -> bool:
    """Python writes UTF-8 under the C locale too, where the terminal may not read it."""
    if "utf" not in sys.stdout.encoding.lower() or os.environ.get("TERM") in ("dumb", "linux"):
        return False
    chosen = os.environ.get("LC_ALL") or os.environ.get("LANG")
    in_locale = "utf" in locale.getencoding().lower() and chosen not in ("C", "POSIX")
    return in_locale or sys.platform == "win32"


@contextlib.contextmanager
def writing() -> Iterator[None]:
    try:
        yield
        sys.stdout.flush()
    except OSError as error:
        # Windows reports a closed pipe as EINVAL, and a terminal that has gone gives EIO.
        if error.errno in (errno.EPIPE, errno.EINVAL, errno.EIO):
            raise UndecidedError("Standard output was closed.") from None
        raise WriteError(f"Standard output cannot be written: {error.strerror}.") from None


def write_document(text: str) -> None:
    """Put JSON, Markdown or HTML on standard output: always UTF-8, and flushed."""
    with writing():
        sys.stdout.flush()
        sys.stdout.buffer.write(as_document(text))


def as_document(text: str) -> bytes:
    return (text.removesuffix("\n") + "\n").encode(errors="backslashreplace")


def write_line(line: str) -> None:
    with writing():
        print(inert(line))


def write_for_runner(line: str, beside_a_document: bool) -> None:
    """Pass a workflow command on. Runners read both streams, so a document can stay whole."""
    with writing():
        print(line, file=sys.stderr if beside_a_document else sys.stdout)


def tell(line: str) -> None:
    """Put one line on standard error, if anybody still reads it."""
    with contextlib.suppress(OSError):
        print(inert(line), file=sys.stderr, flush=True)


def tell_at_length(message: str) -> None:
    """Put a message on standard error. Its later lines are indented, and a terminal's wrapped."""
    first, *rest = message.split("\n")
    lines = [first, *(f"  {line}" for line in rest)]
    for line in lines:
        for piece in _wrapped(inert(line)):
            tell(piece)


def _wrapped(line: str) -> list[str]:
    try:
        width = os.get_terminal_size(sys.stderr.fileno()).columns
    except (OSError, ValueError):
        width = 0
    if not width:  # In a log, a whole line is easier to search for.
        return [line]
    indent = " " * (len(line) - len(line.lstrip()) + 2)
    return textwrap.wrap(
        line, width, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False
    )


def as_argument(path: os.PathLike[str]) -> str:
    """The path as the user would type it in a shell."""
    name = os.fspath(path)
    return f'"{name}"' if sys.platform == "win32" else shlex.quote(name)

"""The command that writes out the shipped examples."""

from pathlib import Path

import click

import ontodebug_py
from ontodebug_py.cli import streams
from ontodebug_py.errors import InputError, WriteError


@click.command(short_help="Write example ontologies to try it on.")
@click.argument("folder", type=click.Path(path_type=Path), default=".", metavar="[DIR]")
def examples(folder: Path) -> None:
    """Write the example ontologies into DIR, or here. A file that you changed is kept."""
    from ontodebug_py.disk import write_atomically

    try:
        folder.mkdir(parents=True, exist_ok=True)
        for example in _shipped():
            copy, content = folder / example.name, example.read_bytes()
            if not copy.exists():
                write_atomically(copy, content)
                streams.write_line(f"Wrote {copy}")
            elif copy.is_file() and copy.read_bytes() == content:
                streams.write_line(f"Kept {copy}, which is there already")
            else:
                streams.write_line(f"Kept {copy}, which differs. Delete it to get the example")
    except OSError as error:
        cause = "it is a file" if isinstance(error, FileExistsError) else error.strerror
        raise WriteError(f"{folder} cannot take the examples: {cause}.") from None
    streams.write_line(f"Try: ontodebug run {streams.as_argument(folder / 'koala.owl')}")


def _shipped() -> list[Path]:
    """A wheel holds the examples inside the package, and a checkout beside it."""
    package = Path(ontodebug_py.__file__).parent
    for folder in (package / "ontologies", package.parent / "ontologies"):
        if (folder / "koala.owl").is_file():
            files = (path for path in folder.iterdir() if not path.name.startswith("."))
            # `scripts/run` leaves repairs and answers beside the examples of a checkout.
            results = {".repaired", ".answers"}
            return sorted(f for f in files if f.is_file() and results.isdisjoint(f.suffixes))
    raise InputError("The examples are missing. Install ontodebug-py again.")

"""The options that several commands share. Their names are the keywords of `load`."""

import math
from collections.abc import Callable
from pathlib import Path
from typing import Any, get_args

import click

from ontodebug_py.debugger.loading.options import (
    AlgorithmName,
    FinderName,
    ReasonerName,
    Requirement,
)

Command = Callable[..., Any]
Decorator = Callable[[Command], Command]

# The API checks the files, and words its errors better than click could.
FILE = click.Path(path_type=Path, readable=False)


def choice(name: str, names: Any, text: str) -> Decorator:
    """An option with the values of a `Literal`, of which the first is the default."""
    values = get_args(names)
    return click.option(
        name, type=click.Choice(values), default=values[0], show_default=True, help=text
    )


def file(name: str, text: str, **more: Any) -> Decorator:
    return click.option(name, type=FILE, metavar="FILE", help=text, **more)


def flag(name: str, text: str) -> Decorator:
    return click.option(name, is_flag=True, help=text)


def output_format(*formats: str) -> Decorator:
    kinds = click.Choice(formats or ("text", "json", "markdown", "html"))
    return click.option(
        "--format", "form", type=kinds, default="text", show_default=True, help="Of the output."
    )


def classes(command: Command) -> Command:
    text = "Look at this class alone, which skips classification. Repeatable."
    return click.option("--class", "classes", metavar="NAME", multiple=True, help=text)(command)


def limit(what: str) -> Decorator:
    most = click.option(
        "-n",
        "limit",
        type=click.IntRange(1, 10**9),
        metavar="N",
        default=10,
        help=f"List at most N {what}.  [default: 10]",
    )
    every = click.option("--all", "everything", is_flag=True, help=f"List all {what}.")
    return lambda command: most(every(command))


def problem(command: Command) -> Command:
    """The files to debug, and all that `load` can be told about them."""
    for decorator in reversed([*_requirements(), *_inputs(), *_engine()]):
        command = decorator(command)
    files = click.argument("files", type=FILE, nargs=-1, required=True, metavar="FILE...")
    return files(command)


def _requirements() -> list[Decorator]:
    axioms: dict[str, Any] = {"metavar": "AXIOM", "multiple": True}
    return [
        choice("--require", Requirement, "Coherent: consistent, and every class satisfiable."),
        flag("--properties", "Require every property to be satisfiable too."),
        flag("--distinct", "Require names to differ, unless one axiom equates them."),
        click.option("--entailed", help="Must hold (Manchester syntax). Repeatable.", **axioms),
        click.option("--not-entailed", help="Must not follow. Repeatable.", **axioms),
        file("--tests", "Saved answers, or `yes: AXIOM` and `no: AXIOM` lines.", multiple=True),
        file("--trust", "An ontology whose axioms are right. Repeatable.", multiple=True),
        flag("--trust-imports", "Never blame an imported axiom, except in --own."),
        click.option(
            "--own",
            type=FILE,
            metavar="PATH",
            multiple=True,
            help="Imported files, or folders of them, that are yours. Repeatable.",
        ),
        file("--alignment", "Suspect its mappings, and trust FILE..."),
        click.option(
            "--since",
            type=click.Path(readable=False),
            metavar="FILE|GIT-REVISION",
            help="The last good version. What is new is suspected first.",
        ),
        click.option(
            "--prior",
            default="auto",
            metavar="[auto|uniform|syntax|FILE]",
            show_default=True,
            help="How likely each axiom is to be faulty.",
        ),
    ]


def _inputs() -> list[Decorator]:
    return [
        file("--catalog", "Maps imports to files.  [default: catalog-v001.xml]"),
        flag("--ignore-missing-imports", "Go on without imports that are not found."),
        flag("--allow-network", "Fetch imports that are not on disk."),
    ]


def _engine() -> list[Decorator]:
    return [
        choice("--reasoner", ReasonerName, "A named one makes every check itself."),
        flag("--quick", "Find at least what ELK finds, and leave the rest uncleared."),
        choice("--algorithm", AlgorithmName, "The search for diagnoses."),
        click.option(
            "--switch-at",
            default="400",
            metavar="NODES|PERCENT%",
            show_default=True,
            help="When hbf-hs turns from HS-Tree to RBF-HS.",
        ),
        choice("--conflicts", FinderName, "How a conflict is made minimal."),
        click.option(
            "--timeout",
            type=float,
            callback=_positive,
            metavar="SECONDS",
            help="Stop after this much computing. Your thinking does not count.",
        ),
        click.option("--memory", metavar="SIZE", help="Java's heap, such as 512m or 4g."),
        flag("--verbose", "Show every warning in full, not a line for each kind."),
    ]


def _positive(_context: object, _option: object, seconds: float | None) -> float | None:
    if seconds is not None and not 0 < seconds < math.inf:
        raise click.BadParameter("it must be a number of seconds above 0.")
    return seconds

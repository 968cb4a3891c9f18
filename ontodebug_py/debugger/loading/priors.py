"""Each suspect's chance of being faulty, before anything is known to fail."""

import json
import os
import re
from collections.abc import Callable
from pathlib import Path

from ontodebug_py.debugger.loading.workspace import Workspace
from ontodebug_py.diagnosis.problem import DEFAULT_PROBABILITY
from ontodebug_py.errors import InputError, Notice, ParseError
from ontodebug_py.files.sources import read_source
from ontodebug_py.owl.priors import syntax_probability
from ontodebug_py.owl.terms import Term

_LIKELIEST = 0.49
_UPSTREAM = 0.2  # Others have used such an axiom before.
_NEW = 0.3
_OLD = 0.02


def prior_of(workspace: Workspace) -> Callable[[Term], float]:
    base, new = _base(workspace), workspace.new_axioms
    if new is None:
        return base
    return lambda axiom: max(_NEW, base(axiom)) if axiom in new else _OLD * base(axiom)


def _base(workspace: Workspace) -> Callable[[Term], float]:
    match workspace.options.prior:
        case "uniform":
            return lambda _: DEFAULT_PROBABILITY
        case "syntax":
            return syntax_probability
        case "auto" if workspace.alignment:
            from ontodebug_py.files.alignments import fault_probability

            confidence = workspace.alignment.confidence
            return lambda axiom: fault_probability(confidence.get(axiom, 1.0))
        case "auto":
            upstream = workspace.upstream_axioms
            return lambda axiom: syntax_probability(axiom) * (_UPSTREAM if axiom in upstream else 1)
    given = _read(Path(workspace.options.prior), workspace)
    # One factor for all keeps their ratios, as in the paper.
    highest = max(given.values(), default=0.0)
    scale = _LIKELIEST / highest if highest >= 0.5 else 1.0
    return lambda axiom: scale * given.get(axiom, DEFAULT_PROBABILITY)


def _read(path: Path, workspace: Workspace) -> dict[Term, float]:
    if not os.path.exists(path):  # noqa: PTH110 - this one takes a name of any length
        raise InputError(f"--prior {path} is neither auto, uniform, syntax nor a file.")
    source = read_source(path)
    given = {}
    for line, axiom, number in _entries(source.name, source.text):
        try:
            if not 0 < float(number) < 1:
                raise ValueError
            given[workspace.parse(axiom)] = float(number)
        except ValueError:
            cause = f"the probability of {axiom} is {number}, not a number between 0 and 1."
            raise ParseError(source.name, line, cause) from None
        except InputError as error:
            raise ParseError(source.name, line, str(error)) from None
    if strangers := [axiom for axiom in given if axiom not in workspace.suspects]:
        message = (
            f"{source.name} gives probabilities for statements that are no suspects, such as "
            f"{workspace.axiom(strangers[0])} ({len(strangers)} in all). They have no effect."
        )
        workspace.warn(Notice("unused-prior", message))
    return given


def _entries(name: str, text: str) -> list[tuple[int | None, str, str]]:
    """A JSON object from axioms to numbers, or lines that end in a number."""
    if text.lstrip().startswith("{"):
        try:
            return [(None, axiom, str(number)) for axiom, number in json.loads(text).items()]
        except json.JSONDecodeError as error:
            raise ParseError(name, error.lineno, f"{error.msg}.") from None
        except (RecursionError, ValueError):
            raise InputError(f"{name} must map each axiom to one number.") from None
    entries: list[tuple[int | None, str, str]] = []
    for number, line in enumerate(map(str.strip, text.splitlines()), 1):
        if line and not line.startswith("#"):
            if not (entry := re.fullmatch(r"(.*[^\s,;])[\s,;]+([^\s,;]+)", line)):
                raise ParseError(name, number, "expected an axiom, then its probability.")
            entries.append((number, entry[1], entry[2]))
    return entries

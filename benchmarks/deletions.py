"""Takes an axiom out of an ontology, and asks why one of its consequences no longer follows.

    python -m benchmarks.deletions FILE...

A definition is not taken out whole: it is weakened to `SubClassOf`.
"""

import random
import statistics
import time
from collections import defaultdict
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

import click

import ontodebug_py as od
from benchmarks.tables import markdown
from ontodebug_py.debugger.analysis.engine import Engine
from ontodebug_py.debugger.missing.tracing import TracedConsequences
from ontodebug_py.owl.abduction.expressions import conjuncts
from ontodebug_py.owl.terms import Kind, Term, make, signature
from ontodebug_py.owl.wording.functional import functional

_MOST_TRIED = 300
_MOST_USERS = 4


def _losses(engine: Engine, seed: int) -> Iterator[tuple[Term, frozenset[Term], Term]]:
    """An axiom, the ontology without it, and another statement that is lost with it."""
    whole, chance = engine.stated, random.Random(seed)
    ordered = engine.prover.in_order(whole)
    users = defaultdict(list)
    about = [
        one
        for one in ordered
        if one.kind in (Kind.SUB_CLASS_OF, Kind.EQUIVALENT_CLASSES)
        and len(one.args) == 2
        and not one.args[0].args
    ]
    for axiom in about:
        for name in signature(axiom.args[1:]):
            users[name].append(axiom.args[0])
    for axiom in chance.sample(about, min(len(about), _MOST_TRIED)):
        named, meaning = axiom.args
        is_definition = axiom.kind is Kind.EQUIVALENT_CLASSES
        weaker = [make(Kind.SUB_CLASS_OF, named, one) for one in conjuncts(meaning)]
        left = (whole - {axiom}).union(weaker if is_definition else ())
        near = [u for name in sorted(signature([axiom])) for u in users[name]]
        near = sorted(set(near if is_definition else [named, *users[named]]))
        before, after = (TracedConsequences(engine.prover, one) for one in (whole, left))
        lost = [
            make(Kind.SUB_CLASS_OF, lower, upper)
            for lower in chance.sample(near, min(len(near), _MOST_USERS))
            for upper in sorted(set(before.classes_of(lower)) - set(after.classes_of(lower)))
        ]
        if lost := [one for one in lost if one != axiom]:
            yield axiom, left, chance.choice(lost)


def _row(path: Path, cases: int, seed: int, verbose: bool) -> list[object]:
    problem = od.load(path, timeout=120)
    engine, places, seconds, offered = problem._engine, [], [], 0
    for axiom, left, lost in list(islice(_losses(engine, seed), cases)):
        engine.stated, started = left, time.monotonic()
        found = problem.missing(functional(lost))
        seconds.append(time.monotonic() - started)
        sets = [[one._term for one in axioms] for axioms in found.would_follow_with]
        places.append(sets.index([axiom]) if [axiom] in sets else None)
        offered += bool(sets)
        if verbose:
            taken = engine.workspace.axiom(axiom)
            click.echo(f"\nWithout {taken} ({places[-1]}, {seconds[-1]:.1f} s):\n{found}")
    among = len(places) - places.count(None)
    times = [statistics.median(seconds), max(seconds)] if seconds else ["", ""]
    return [path.name, len(places), offered, among, places.count(0), *times]


@click.command()
@click.argument("files", nargs=-1, required=True, type=click.Path(exists=True, path_type=Path))
@click.option("--cases", type=click.IntRange(1), default=10, help="Deletions for each file.")
@click.option("--seed", type=int, default=0)
@click.option("--verbose", is_flag=True, help="Print each answer.")
def deletions(files: tuple[Path, ...], cases: int, seed: int, verbose: bool) -> None:
    """Print how often the deleted axiom is offered. The times leave out reading the files."""
    columns = ["file", "cases", "with offers", "axiom among them", "first", "median, s", "most, s"]
    click.echo(markdown(columns, [_row(path, cases, seed, verbose) for path in files]))


if __name__ == "__main__":
    deletions()

"""An experiment's results as Markdown."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import astuple

from benchmarks.tables import markdown
from experiments.claims import claims
from experiments.grid import ALGORITHMS, SEEDS, Grid, by_cell
from experiments.paper import table_one
from experiments.records import Ontology, Outcome, Results, Run

_DEFINITIONS = """\
As in the paper, a case is one ontology, prior, strategy and number of leading diagnoses. Its factor
divides the averages of its sessions, and compares with HS-Tree. Unless a row says otherwise, it
covers minCard with 2 to 20 leading diagnoses, without the hardest cases (ccc and cce). "Slow" means
20% more time than HS-Tree, or a time-out. A session has no factor unless both algorithms finished
it. That leaves out the largest trees, so read each figure with its count of unfinished sessions."""


def summary(results: Results) -> str:
    runs = results.measured()
    ontologies = list({row.name: row for row in results.ontologies.rows()}.values())
    columns = ["ontology", "axioms (paper)", "axioms", "module", "#D/min/max (paper)", "#D/min/max"]
    blocks = [
        f"Reasoner: {runs[0].reasoner}. Limit: {runs[0].limit:g} s for each session.",
        "## Table 1",
        "#D/min/max: the number of minimal diagnoses, and their least and greatest size. "
        "A star marks what was known when a count was stopped. Rows are matched by file name.",
        markdown(columns, _dataset(ontologies)),
        "## Claims",
        _DEFINITIONS,
        markdown(["measure", "paper", "here", "basis"], map(astuple, claims(runs))),
        "## Runs",
        "A run is skipped if it timed out with fewer leading diagnoses. "
        "A missed run ended on another diagnosis than its target.",
        markdown(["algorithm", "prior", *Outcome], _outcomes(runs)),
        *_failures(runs),
        "## Cells without a result",
        *_gaps(ontologies, runs),
    ]
    return "\n\n".join(blocks)


def _text(text: str) -> str:
    return re.sub(r"([\\`*_|<>\[\]&~$])", r"\\\1", "".join(filter(str.isprintable, text)))


def _dataset(ontologies: Sequence[Ontology]) -> Iterator[list[object]]:
    ours = {row.name: row for row in ontologies}
    for entry in table_one():
        axioms, module, counts = _figures(ours.pop(entry.file, None))
        yield [entry.name, entry.axioms, axioms, module, _text(entry.diagnoses), counts]
    for row in ours.values():
        axioms, module, counts = _figures(row)
        yield [_text(row.name), "", axioms, module, "", counts]


def _figures(row: Ontology | None) -> tuple[object, object, str]:
    if row is None:
        return "", "", "not given"
    if row.left_out:
        return row.axioms or "", "", _text(f"left out: {row.left_out}")
    star = "" if row.complete else r"\*"
    counts = (row.diagnoses, row.min_size, row.max_size)
    return row.axioms, row.module, "/".join(f"{count}{star}" for count in counts)


def _outcomes(runs: Sequence[Run]) -> Iterator[list[object]]:
    counts = Counter((run.algorithm, run.prior, run.outcome) for run in runs)
    for algorithm, prior in sorted({key[:2] for key in counts}):
        yield [algorithm, prior, *(counts[algorithm, prior, outcome] for outcome in Outcome)]


def _failures(runs: Sequence[Run]) -> Iterator[str]:
    errors = Counter((run.ontology, run.error) for run in runs if run.outcome is Outcome.FAILED)
    for (ontology, error), count in errors.items():
        yield _text(f"{count} runs on {ontology} failed: {error}")


def _gaps(ontologies: Sequence[Ontology], runs: Sequence[Run]) -> Iterator[str]:
    """Measured against the paper's whole grid, however the experiment was narrowed."""
    done = by_cell(runs)
    cells = [(s, algorithm) for s in Grid().scenarios(ontologies) for algorithm in ALGORITHMS]
    absent = [cell for cell in cells if cell not in done]
    yield f"Of the {len(cells):,} cells of the whole grid, {len(absent):,} were not run."
    left = Counter((scenario.seed, scenario.leading) for scenario, _ in absent)
    whole = Counter((scenario.seed, scenario.leading) for scenario, _ in cells)
    leading = sorted({number for _, number in whole})
    if absent:
        yield markdown(
            ["not run", *(f"{number} leading" for number in leading)],
            (
                [f"seed {seed}", *(f"{left[seed, n]} of {whole[seed, n]}" for n in leading)]
                for seed in range(1, SEEDS + 1)
            ),
        )
    if rows := list(_unfinished(runs)):
        yield "Runs that did not find their target, as leading diagnoses (number of runs):"
        yield markdown(["ontology", "prior", *ALGORITHMS], rows)


def _unfinished(runs: Sequence[Run]) -> Iterator[list[str]]:
    groups: defaultdict[tuple[str, str], list[Run]] = defaultdict(list)
    for run in runs:
        if run.outcome is not Outcome.FOUND:
            groups[run.ontology, run.prior].append(run)
    for (ontology, prior), group in sorted(groups.items()):
        tallies = (Counter(r.leading for r in group if r.algorithm == a) for a in ALGORITHMS)
        texts = (", ".join(f"{n} ({tally[n]})" for n in sorted(tally)) for tally in tallies)
        yield [_text(ontology), prior, *texts]

"""Large OWL 2 EL ontologies with injected faults: does the cost grow only with the size?"""

import random
import re
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path

import ontodebug_py as od
from benchmarks.processes import Usage, command, floor, session
from benchmarks.tables import markdown
from benchmarks.today import Bench
from benchmarks.users import Author

_FAULTS = 5
_BRANCHES = 4
_PROPERTIES = 12


def table(sizes: Sequence[int], obo: Path | None, bench: Bench | None, limit: float) -> str:
    with tempfile.TemporaryDirectory() as folder:
        texts = {f"generated-{size}.ofn": generated(size) for size in sizes}
        if obo:
            texts[obo.name] = with_faults(obo.read_text(encoding="utf-8"))
        rows = []
        for name, text in texts.items():
            (path := Path(folder, name)).write_text(text, encoding="utf-8")
            rows.append(_row(path, bench, limit))
    columns = ["file", "axioms", "unsatisfiable", "HermiT", "ELK", "`check`", "session"]
    return markdown(columns, rows)


def _row(path: Path, bench: Bench | None, limit: float) -> list[object]:
    check = command("check", path, limit)
    problem = od.load(path)
    whole = session(path, Author(problem, 1), limit)
    hermit = floor(path, limit)
    elk = bench.elk([str(path)]) if bench else None
    unsatisfiable = len(check.result["unsatisfiable"])
    if elk and set(elk.result["unsatisfiable"]) != set(check.result["unsatisfiable"]):
        raise RuntimeError(f"ELK and ontodebug disagree on {path.name}.")
    return [
        path.stem,
        check.result["axioms"],
        unsatisfiable,
        f"{hermit:.1f} s" if hermit else "no result",
        _cost(elk, True) if elk else "not installed",
        _cost(check, check.result["complete"]),
        _cost(whole, whole.result["event"] == "done"),
    ]


def _cost(usage: Usage, finished: bool) -> str:
    cost = f"{usage.seconds:.1f} s, {usage.megabytes:,} MB"
    return cost if finished else f"no result ({cost})"


def generated(size: int) -> str:
    """About `size` axioms in functional syntax, shaped like an ontology of findings.

    Sites form a tree, with `part of` links. Findings are defined by a kind and a site, and some
    are wrongly put under two disjoint kinds.
    """
    return "\n".join(["Prefix(:=<http://example.org/el#>)", "Ontology(", *_axioms(size), ")\n"])


def _axioms(size: int) -> Iterator[str]:
    generator, each = random.Random(size), max(size // 5, 4 * _BRANCHES**2)
    yield "TransitiveObjectProperty(:partOf)"
    yield "DisjointClasses(:Site0 :Kind0)"
    yield "DisjointClasses(:Kind1 :Kind2)"
    for number in range(1, _PROPERTIES):
        yield f"SubObjectPropertyOf(:affects{number} :affects{number // 2})"
    for number in range(1, each):
        parent = (number - 1) // _BRANCHES
        yield f"SubClassOf(:Site{number} :Site{parent})"
        yield f"SubClassOf(:Kind{number} :Kind{parent})"
        whole = generator.randrange(parent // _BRANCHES + 1)
        yield f"SubClassOf(:Site{number} ObjectSomeValuesFrom(:partOf :Site{whole}))"
        kind, site = generator.randrange(each), generator.randrange(each)
        link = f"ObjectSomeValuesFrom(:affects{generator.randrange(_PROPERTIES)} :Site{site})"
        yield f"EquivalentClasses(:Finding{number} ObjectIntersectionOf(:Kind{kind} {link}))"
        yield f"SubClassOf(:Finding{number} ObjectSomeValuesFrom(:causedBy :Kind{parent}))"
    for _ in range(_FAULTS):
        yield f"SubClassOf(:Kind{generator.randrange(each // _BRANCHES, each)} :Site{each - 1})"


def with_faults(obo: str) -> str:
    """Make some terms disjoint from their grandparents."""
    stanzas = re.findall(r"(?ms)^\[Term\]\nid: (\S+)\n(.*?)\n\n", obo)
    parent = {term: up[1] for term, body in stanzas if (up := re.search(r"(?m)^is_a: (\S+)", body))}
    deep = sorted(term for term in set(parent.values()) if parent.get(term) in parent)
    for term in random.Random(1).sample(deep, _FAULTS):
        line = f"[Term]\nid: {term}\n"
        obo = obo.replace(line, f"{line}disjoint_from: {parent[parent[term]]}\n")
    return obo

"""The tracer against HermiT on seeded ontologies. Run it as a module for many more than CI does."""

import sys
from collections import Counter

from ontodebug_py.errors import UndecidedError
from ontodebug_py.owl.terms import THING
from ontodebug_py.owl.wording.functional import functional
from ontodebug_py.progress import SILENT
from ontodebug_py.reasoners.complete import JavaReasoner, RefusedError
from ontodebug_py.reasoners.java.process import StalledError
from ontodebug_py.reasoners.tracer.axioms import Compiler
from ontodebug_py.reasoners.tracer.pruning import without_dead_roles
from ontodebug_py.reasoners.tracer.trace import Trace
from tests.reasoners.random_ontologies import CLASSES, Generator
from tests.reasoners.todays_ontologies import Themed

HERMIT = JavaReasoner("hermit", SILENT, patience=2)


def wrong_verdicts(ontology, goals, tally, split=False):
    """What HermiT disagrees with. `tally` counts the verdicts."""
    trace = Trace(Compiler(), ontology, goals)
    if split:
        trace.split()
    models, truth = trace.finish(), HERMIT.refuted(ontology, goals)
    tally.update(inconsistent=bool(trace.clashes), consistent=THING in models)
    if not trace.clashes:
        tally.update(
            refuted=len(trace.refuted), satisfied=len(models - {THING}), open=len(trace.open)
        )
    wrong = [f"a model of {functional(goal)}" for goal in models.intersection(truth)]
    proofs = [(THING, proof()) for proof in trace.clash_proofs()]
    for goal, axioms in proofs + [(goal, trace.proof(goal)()) for goal in trace.refuted]:
        if not HERMIT.refuted(axioms, [goal]):
            wrong.append(f"a proof for {functional(goal)}")
    if truth != [THING]:
        trusting = Trace(Compiler(), ontology, goals, consistent=True)
        if not trusting.finish().isdisjoint(truth) or trusting.refuted.keys() - {
            *truth,
            *trace.refuted,
        }:
            wrong.append("a verdict that takes consistency for granted")
    pruned = without_dead_roles(Compiler(), ontology, goals)
    tally.update(pruned=len(pruned) < len(ontology))
    if len(pruned) < len(ontology) and HERMIT.refuted(pruned, goals) != truth:
        wrong.append("dead roles")
    return wrong


def case(seed, theme=None):
    """An ontology and goals. The last goal stands for a test or an answer, and may wake a role."""
    generator = Themed(seed, theme) if theme or seed % 4 else Generator(seed)
    return generator.ontology(8 + seed % 11), [*CLASSES, generator.expression(2)]


def compared(seeds, theme=None):
    tally, wrong = Counter(), {}
    for seed in seeds:
        ontology, goals = case(seed, theme)
        try:
            if found := wrong_verdicts(ontology, list(dict.fromkeys(goals)), tally, seed % 3 == 0):
                wrong[seed] = found
            tally["ontologies"] += 1
        except (RefusedError, StalledError, UndecidedError):
            tally["without HermiT's verdict"] += 1
    return tally, wrong


if __name__ == "__main__":
    tally, wrong = compared(range(*map(int, sys.argv[1:])))
    print(*(f"{seed}: {', '.join(found)}" for seed, found in wrong.items()), dict(tally), sep="\n")
    sys.exit(bool(wrong))

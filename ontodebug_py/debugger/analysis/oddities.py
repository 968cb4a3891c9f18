"""What is no fault, but is seldom meant: unusable properties, and classes that hold everything."""

from collections.abc import Collection

from ontodebug_py.debugger.analysis.engine import Engine
from ontodebug_py.debugger.display import first_few
from ontodebug_py.diagnosis.conflicts import quickxplain
from ontodebug_py.errors import Notice
from ontodebug_py.owl.terms import Kind, Term, signature
from ontodebug_py.reasoners.merges import outside, universal
from ontodebug_py.reasoners.prover import Refutation

_MOST_CITED = 4


def warn_of_unusable_properties(engine: Engine) -> None:
    options, prover, goals = engine.workspace.options, engine.prover, engine.property_goals
    if options.properties or options.classes or options.quick or options.require != "coherent":
        return
    # A property that needs an unsatisfiable class is only one more consequence of that.
    broken = set(engine.survey().failed)
    if prover.tracing:
        # A warning is not worth a wait. With every property in use, all chains would be live.
        module = prover.module(goals, engine.axioms, consistent=True)
        plain = [axiom for axiom in module if axiom.args[0].kind not in (Kind.CHAIN, Kind.BODY)]
        *_, (refutations, _) = prover.stages(plain, goals, quick=True)
    else:
        refutations = list(engine.failing(engine.axioms, goals).refutations)
    failed = [one.goal for one in refutations if broken.isdisjoint(signature(_needs(engine, one)))]
    if failed:
        names = list(map(engine.name_of, sorted(failed)))
        listed = ", ".join(names[:8]) + (f" and {len(names) - 8} more" if names[8:] else "")
        message = (
            f"These properties can never be used: {listed}. Note that several domains or "
            "ranges mean their intersection. Pass --properties to debug them."
        )
        engine.workspace.warn(Notice("unsatisfiable-property", message))


def warn_of_universal_classes(engine: Engine) -> None:
    """The reason given is that of the class with the shortest proof. The axioms are consistent."""
    workspace, prover = engine.workspace, engine.prover
    if workspace.options.quick or not (found := universal(prover, engine.axioms)):
        return
    first, *others = sorted(found, key=lambda name: (len(found[name]), name))

    def suffices(axioms: frozenset[Term]) -> bool:
        return any(refuted for refuted, _ in prover.stages(axioms, [outside(first)], quick=True))

    proof = prover.in_order(found[first])
    needed = prover.in_order(next(iter(quickxplain(proof, suffices)), frozenset(proof)))
    cited = [
        f"{workspace.axiom(one)} ({workspace.where(one) or 'a test'})"
        for one in needed[:_MOST_CITED]
    ]
    cited += [f"{len(needed) - _MOST_CITED:,} more"] if needed[_MOST_CITED:] else []
    also = f" So it is of {first_few(map(engine.name_of, others))}." if others else ""
    why = " A reflexive property links everything to itself." * any(
        axiom.kind is Kind.REFLEXIVE for axiom in needed
    )
    message = (
        f"Everything is a member of {engine.name_of(first)}, because of: {'; '.join(cited)}."
        f"{why}{also}"
    )
    workspace.warn(Notice("universal-class", message))


def _needs(engine: Engine, found: Refutation) -> Collection[Term]:
    if found.traced:
        return found.support
    return engine.prover.module([found.goal], frozenset(found.support), consistent=True)

"""Proofs of seeded conflicts, checked by HermiT. Run it as a module for many more than CI does."""

import random
import sys
from collections import Counter

from ontodebug_py.diagnosis.conflicts import quickxplain
from ontodebug_py.errors import UndecidedError
from ontodebug_py.owl.parts import finest_parts
from ontodebug_py.owl.terms import NOTHING, OWL, THING, Kind, Term, make
from ontodebug_py.owl.wording.clashes import clash_sentence
from ontodebug_py.owl.wording.english import literal_sentence
from ontodebug_py.owl.wording.functional import functional
from ontodebug_py.owl.wording.names import Names
from ontodebug_py.progress import SILENT
from ontodebug_py.reasoners.checker import OwlChecker
from ontodebug_py.reasoners.complete import JavaReasoner, RefusedError
from ontodebug_py.reasoners.java.process import StalledError
from ontodebug_py.reasoners.proofs.clashes import clash_of
from ontodebug_py.reasoners.proofs.derivation import derivation_of
from ontodebug_py.reasoners.proofs.inclusions import both, some
from ontodebug_py.reasoners.proofs.proving import proof_of
from ontodebug_py.reasoners.prover import Prover
from tests.reasoners.comparison import case

HERMIT = JavaReasoner("hermit", SILENT, patience=20)
NAMES = Names([])
SYNONYMY = {
    Kind.CLASS: Kind.EQUIVALENT_CLASSES,
    Kind.OBJECT_PROPERTY: Kind.EQUIVALENT_OBJECT_PROPERTIES,
    Kind.DATA_PROPERTY: Kind.EQUIVALENT_DATA_PROPERTIES,
    Kind.NAMED_INDIVIDUAL: Kind.SAME_INDIVIDUAL,
}


def hermit_entails(premises, conclusion):
    checker = OwlChecker(Prover(HERMIT, SILENT, tracing=False), (), consistent=False)
    return checker.entails(frozenset(premises), conclusion)


def flaws(proof, axioms, conclusion):
    """What keeps the steps from being a proof that can be followed."""
    known, used = set(axioms), {premise for step in proof for premise in step.premises}
    for step in proof:
        if not known.issuperset(step.premises):
            yield f"a premise of {functional(step.conclusion)} comes from nowhere"
        if len(step.premises) > 5:
            yield f"{functional(step.conclusion)} has {len(step.premises)} premises"
        if not hermit_entails(step.premises, step.conclusion):
            yield f"{functional(step.conclusion)} does not follow"
        if step.conclusion != conclusion and step.conclusion not in used - known:
            yield f"{functional(step.conclusion)} is idle"
        known.add(step.conclusion)
    if conclusion not in known:
        yield "the conclusion is missing"


def claim_of(clash):
    """What the sentence says of the thing at the end of the way, and the axioms that forbid it."""
    terms = clash.terms
    match clash.kind:
        case "disjoint":
            return both(terms), (Kind.DISJOINT_CLASSES, Kind.DISJOINT_UNION)
        case "different":
            return both(make(Kind.ONE_OF, one) for one in terms), (Kind.DIFFERENT_INDIVIDUALS,)
        case "loop":
            return make(Kind.SELF, *terms[0].args), (terms[0].kind,)
        case "limit":
            kind = Kind.MIN if terms[0].kind is Kind.MAX else Kind.DATA_MIN
            return terms[0]._replace(kind=kind, text=str(clash.number)), None
        # What a neighbour must not be is often said in the very axiom that leads to it.
        case "complement" | "empty" | "cases" if clash.kind != "complement" or not clash.way:
            return terms[0], None
    return None, None


def is_reached(clash, axioms):
    """Whether the claim follows even without an axiom that it runs into. None if there is none."""
    claim, kinds = claim_of(clash)
    if claim is None:
        return None
    for leg in reversed(clash.way):
        claim = some(leg.prop, claim)
    statement = Term(Kind.SUB_CLASS_OF, (clash.subject, claim))
    axioms = [part for axiom in axioms for part in finest_parts(axiom)]
    ends = [axiom for axiom in axioms if kinds is None or axiom.kind in kinds]
    return any(hermit_entails(set(axioms) - {end}, statement) for end in ends)


def stretched(ontology, seed):
    """The same meaning in longer conflicts: some mentions of a name go through a synonym."""
    chance, synonyms = random.Random(seed), []

    def renamed(term):
        if term.args:
            return make(term.kind, *map(renamed, term.args), text=term.text)
        if term.kind not in SYNONYMY or term.text.startswith(OWL) or chance.random() < 0.5:
            return term
        synonym = term._replace(text=f"{term.text}_{len(synonyms)}")
        synonyms.append(make(SYNONYMY[term.kind], term, synonym))
        return synonym

    is_about_chains = {Kind.SUB_OBJECT_PROPERTY_OF, Kind.TRANSITIVE}
    return [one if one.kind in is_about_chains else renamed(one) for one in ontology] + synonyms


def conflicts(seed):
    """Minimal sets of axioms, each with a goal or None, and what follows from them."""
    ontology, goals = case(seed)
    ontology = stretched(ontology, seed) if seed % 3 else ontology
    checker = OwlChecker(Prover(HERMIT, SILENT), (), consistent=False)
    wanted = [(goal, Term(Kind.SUB_CLASS_OF, (goal, NOTHING))) for goal in (THING, *goals[:-1])]
    wanted += [(None, Term(Kind.SUB_CLASS_OF, (goal, goals[-1]))) for goal in goals[:2]]
    for goal, conclusion in wanted:

        def follows(axioms, conclusion=conclusion):
            return checker.entails(frozenset(axioms), conclusion)

        if follows(ontology) and not follows(()):
            yield sorted(quickxplain(list(dict.fromkeys(ontology)), follows)[0]), goal, conclusion
            if goal == THING:
                return


def tried(seeds):
    tally, wrong = Counter(), {}
    for seed in seeds:
        try:
            for axioms, goal, conclusion in conflicts(seed):
                proof = proof_of(axioms, conclusion, Prover(HERMIT, SILENT))
                tally.update(proofs=1, steps=len(proof), long=len(axioms) > 5)
                if found := list(flaws(proof, axioms, conclusion)):
                    wrong[seed] = found
                assert all(literal_sentence(step.conclusion, NAMES)[-1] == "." for step in proof)
                if goal and (clash := clash_of(axioms, goal, SILENT)):
                    assert clash_sentence(clash, NAMES).startswith("So ")
                    tally[clash.kind] += 1
                    # With cases, the axiom at the end may also be needed on the way.
                    derivation = derivation_of(axioms, goal, SILENT)
                    if (
                        derivation
                        and not derivation.has_cases
                        and is_reached(clash, axioms) is False
                    ):
                        wrong[seed] = [f"not so: {clash_sentence(clash, NAMES)}"]
        except (RefusedError, StalledError, UndecidedError):
            tally["without HermiT's verdict"] += 1
    return tally, wrong


if __name__ == "__main__":
    tally, wrong = tried(range(*map(int, sys.argv[1:])))
    print(*(f"{seed}: {', '.join(found)}" for seed, found in wrong.items()), dict(tally), sep="\n")
    sys.exit(bool(wrong))

"""Proofs and clashes: each step is checked by HermiT, and each sentence is spelt out."""

import re
from itertools import pairwise

import pytest

from ontodebug_py.errors import UndecidedError
from ontodebug_py.owl.terms import NOTHING, THING, Kind, Term, make, owl_class
from ontodebug_py.owl.wording.clashes import clash_sentence
from ontodebug_py.owl.wording.english import literal_sentence
from ontodebug_py.progress import SILENT, Progress
from ontodebug_py.reasoners.proofs import proving, reading
from ontodebug_py.reasoners.proofs.clashes import clash_of
from ontodebug_py.reasoners.proofs.proving import proof_of
from ontodebug_py.reasoners.prover import Prover
from tests.reasoners.proof_trials import HERMIT, NAMES, flaws, tried
from tests.reasoners.test_rules import GUARDS, RULES, A, axioms

EMPTY = Term(Kind.SUB_CLASS_OF, (A, NOTHING))
# These are outside OWL 2 DL, hang on something unknown, or are no fault.
BEYOND = re.compile("outside|replaces two|known|judged|two definitions|top property is counted")
IN_DL = {name: text for name, text in (RULES | GUARDS).items() if not BEYOND.search(name)}
COUNTING = (
    "A SubClassOf r some E; A SubClassOf s some F; A SubClassOf r some D; s SubPropertyOf r;"
    "E SubClassOf B; F SubClassOf C; DisjointClasses: B, C, D; A SubClassOf G; G SubClassOf r max 2"
)


def proved(text, conclusion=EMPTY):
    return proof_of(axioms(text), conclusion, Prover(HERMIT, SILENT))


def told(proof):
    return [(len(step.premises), literal_sentence(step.conclusion, NAMES)) for step in proof]


def chain(length):
    classes = [A, *(owl_class(f"urn:C{n}") for n in range(length))]
    links = [Term(Kind.SUB_CLASS_OF, pair) for pair in pairwise(classes)]
    return [*links, make(Kind.DISJOINT_CLASSES, A, classes[-1])]


@pytest.mark.parametrize("text", IN_DL.values(), ids=IN_DL)
def test_hermit_confirms_the_steps_for_each_rule(text):
    assert list(flaws(proved(text), axioms(text), EMPTY)) == []


def test_hermit_confirms_the_steps_and_clashes_of_seeded_conflicts():
    tally, wrong = tried(range(100, 150))
    assert wrong == {}
    assert tally["proofs"] > 25
    assert tally["long"] > 5


def test_each_step_draws_one_conclusion():
    text = "A SubClassOf r some B; r Domain C; A SubClassOf D; C DisjointWith D"
    assert told(proved(text)) == [(2, "Every A is a C."), (3, "A can have no members.")]


def test_a_chain_of_subclasses_is_one_step():
    proof = proof_of(chain(5), EMPTY, Prover(None, SILENT))
    assert told(proof) == [(5, "Every A is a C4."), (2, "A can have no members.")]


@pytest.mark.parametrize(("length", "steps"), [(6, 3), (9, 3), (10, 4), (26, 8), (125, 32)])
def test_a_longer_chain_takes_as_few_steps_as_fit(length, steps):
    proof = proof_of(chain(length), EMPTY, Prover(None, SILENT))
    assert len(proof) == steps
    assert list(flaws(proof, chain(length), EMPTY)) == []


def test_a_definition_that_is_met_is_one_step_and_no_case_analysis():
    text = (
        "A EquivalentTo (r some B) and (r only B); B SubClassOf C; A SubClassOf E;"
        "D EquivalentTo (r some C) and (r only C); D DisjointWith E"
    )
    assert told(proved(text)) == [(3, "Every A is a D."), (3, "A can have no members.")]
    assert said(text) == "So A would be both a D and an E, which are disjoint."


def test_without_a_derivation_intermediate_statements_cut_the_conflict():
    assert proving.derivation_of(axioms(COUNTING), A, SILENT) is None
    proof = proved(COUNTING)
    assert list(flaws(proof, axioms(COUNTING), EMPTY)) == []
    assert len(proof) > 2


@pytest.mark.parametrize(
    "text",
    [
        "a r b; b r c; Transitive: r; r SubPropertyOf s; s Range B; B SubClassOf C; c Type C",
        "A SubClassOf B; B SubClassOf C; C SubClassOf D; D SubClassOf A; A EquivalentTo C",
        "r SubPropertyOf s; s SubPropertyOf t; t InverseOf u; u SubPropertyOf v; v Domain A;"
        "A SubClassOf B; r Range B",
        "r SubPropertyOf s; s EquivalentTo t; t SubPropertyOf u; u SubPropertyOf v; Symmetric: v;"
        "v SubPropertyOf inverse top; r SubPropertyOf inverse v",
        "p SubPropertyOf q; Functional: q; Functional: p",
    ],
)
def test_a_statement_that_follows_is_the_last_conclusion(text):
    *given, conclusion = axioms(text)
    assert list(flaws(proof_of(given, conclusion, Prover(HERMIT, SILENT)), given, conclusion)) == []


def test_an_axiom_is_its_own_proof():
    assert proved("A SubClassOf Nothing") == [(EMPTY, (EMPTY,))]


def test_a_derivation_that_is_misread_is_not_shown(monkeypatch):
    text = "A SubClassOf r some B; r Domain C; A SubClassOf D; C DisjointWith D"
    monkeypatch.setattr(reading, "stated", lambda _, upper: Term(Kind.SUB_CLASS_OF, (THING, upper)))
    assert list(flaws(proved(text), axioms(text), EMPTY)) == []


def test_what_no_guess_cuts_is_still_cut(monkeypatch):
    monkeypatch.setattr("ontodebug_py.reasoners.proofs.guesses.Guesser.guesses", lambda _: iter(()))
    monkeypatch.setattr(proving, "derivation_of", lambda *_: None)
    assert list(flaws(proved(COUNTING), axioms(COUNTING), EMPTY)) == []


def test_a_proof_can_be_stopped():
    class Impatient(Progress):
        def check(self):
            raise UndecidedError("Stop.")

    with pytest.raises(UndecidedError):
        proof_of(chain(9), EMPTY, Prover(None, Impatient()))


def said(text, goal=A):
    return clash_sentence(clash_of(axioms(text), goal, SILENT), NAMES)


SENTENCES = {
    "A SubClassOf B; A SubClassOf D; DisjointClasses: B, C, D": (
        "So A would be both a B and a D, which are disjoint."
    ),
    "A SubClassOf B; A DisjointWith B": "So A would also be a B, but the two are disjoint.",
    "A SubClassOf C; C SubClassOf r some B; r Range D; B DisjointWith D": (
        "So something that A is linked to by r would be both a B and a D, which are disjoint."
    ),
    RULES["merge_siblings"]: (
        "So the one thing that A is linked to by r would be both a B and a C, which are disjoint."
    ),
    RULES["push_signals"]: (
        "So something that is reached from A by r, then r would be both a B and not a B."
    ),
    "A SubClassOf r some B; A SubClassOf r max 0": (
        "So A would have a value for r, and at the same time must not."
    ),
    "A SubClassOf B; B SubClassOf Nothing": (
        "So A would be a B, and one axiom says that nothing can."
    ),
    "A SubClassOf Nothing": "So A can have no members: one axiom says just that.",
    "a Type Nothing": "So a would belong to Nothing, the class that has no members.",
    "A SubClassOf r some (r some (s some (t some Nothing)))": (
        "So something that is 4 links away from A would belong to Nothing, the class that has no "
        "members."
    ),
    RULES["split below"]: (
        "So something that A is linked to by r would be a B, or else be a C, and each of these "
        "cases ends in a contradiction."
    ),
    RULES["exceed_limit"]: "So A would have at least 3 values for r, but at most 2 are allowed.",
    COUNTING: "So something would have at least 3 values for r, but at most 2 are allowed.",
    "a p 1; a p 2; Functional: p": (
        "So a would have at least 2 values for p (1 and 2), but at most one is allowed."
    ),
    RULES["count_one_thing"]: (
        "So A would have 2 different values for r, but there are fewer than that in {b}."
    ),
    RULES["run_out_of_values"]: (
        "So A would have 3 different values for p, but there are fewer than that in xsd:boolean."
    ),
    RULES["a key"]: "So a and b would be the same individual, but they are said to differ.",
    "A SubClassOf {a}; A SubClassOf {b}; a DifferentFrom b": (
        "So A would be both a and b, which are said to be different individuals."
    ),
    "a p 1; not (a p 1)": "So a would have the value 1 for p, and one axiom denies just that.",
    RULES["irreflexive"]: "So A would be linked to itself by s, which is irreflexive.",
    RULES["outside OWL 2 DL: a cycle"]: (
        "So something would be linked to itself by r, which is irreflexive."
    ),
    "a r b; b r a; Asymmetric: r": (
        "So a would be in a pair that is linked both ways by r, which is asymmetric."
    ),
    RULES["disjoint roles"]: (
        "So A would be in a pair that is linked by both r and s, which are disjoint."
    ),
    RULES["a rule needs a name"]: (
        "So the conditions of a rule would be met, and what it concludes cannot hold."
    ),
    "a p 19.5; p Range xsd:double": (
        "So a value that a has for p would be 19.5, but must be an xsd:double: it is an "
        "xsd:decimal, and these types share no values."
    ),
    'a p "x"; p Range xsd:anyURI': (
        'So a value that a has for p would be "x", but must be an xsd:anyURI: a string is no '
        "xsd:anyURI, whatever it looks like."
    ),
    'a p "x"@en; p Range xsd:string': (
        'So a value that a has for p would be "x"@en, but must be an xsd:string: text with a '
        "language tag is no xsd:string."
    ),
    "a p -1; p Range xsd:positiveInteger": (
        "So a value that a has for p would be -1, but must be an xsd:positiveInteger, and that "
        "type has no such value."
    ),
    RULES["judge_value"]: (
        "So a value that A has for p would be 5, but must be in xsd:integer[< 3]."
    ),
    "A SubClassOf p some xsd:string; p Range xsd:integer": (
        "So a value that A has for p would be in xsd:string and in xsd:integer, and these share "
        "no value."
    ),
    # The value of q fits no range here, but it has nothing to do with the clash.
    "a Type (q value 1) and (p value 2.5); p Range xsd:integer[> 7]": (
        "So a value that a has for p would be 2.5, but must be in xsd:integer[> 7]."
    ),
}


@pytest.mark.parametrize(("text", "sentence"), SENTENCES.items())
def test_each_kind_of_clash_has_its_sentence(text, sentence):
    assert said(text) == sentence


def test_a_limit_that_has_no_part_in_the_clash_is_not_blamed():
    text = GUARDS["too few values meet no test"] + "; B SubClassOf v max 2"
    assert clash_of(axioms(text), A, SILENT) is None


def test_the_clash_of_a_long_chain_takes_one_pass():
    class Counting(Progress):
        checks = 0

        def check(self):
            self.checks += 1

    clash = clash_of(chain(10_000), A, counting := Counting())
    assert (clash.kind, clash.way) == ("disjoint", ())
    assert counting.checks < 100

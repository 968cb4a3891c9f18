"""Each rule of the tracer on the least ontology that needs it, and each guard of its models."""

import random
from itertools import pairwise

import pytest

from ontodebug_py.files.syntaxes.manchester_syntax import parse_axiom
from ontodebug_py.owl.terms import NOTHING, OWL, THING, Kind, Term, owl_class
from ontodebug_py.progress import SILENT
from ontodebug_py.reasoners.prover import Effort, Prover
from ontodebug_py.reasoners.tracer import automata, paths, roots
from ontodebug_py.reasoners.tracer import trace as tracing
from ontodebug_py.reasoners.tracer.axioms import Compiler
from ontodebug_py.reasoners.tracer.pruning import without_dead_roles
from ontodebug_py.reasoners.tracer.rules import cases
from ontodebug_py.reasoners.tracer.trace import Trace

SPECIAL = {"Thing": THING, "Nothing": NOTHING}
SPECIAL["top"] = Term(Kind.OBJECT_PROPERTY, (), OWL + "topObjectProperty")
KINDS = {
    **dict.fromkeys("ABCDEFG", Kind.CLASS),
    **dict.fromkeys("rstuv", Kind.OBJECT_PROPERTY),
    **dict.fromkeys("pq", Kind.DATA_PROPERTY),
    **dict.fromkeys("abc", Kind.NAMED_INDIVIDUAL),
    **dict.fromkeys(("small", "foreign"), Kind.DATATYPE),
}
A = owl_class("urn:A")


def axioms(text):
    def resolve(name, kinds):
        term = Term(KINDS[name], (), f"urn:{name}") if name in KINDS else SPECIAL.get(name)
        return term if term and term.kind in kinds else None

    return [parse_axiom(line.strip(), resolve) for line in text.split(";")]


def finished(ontology, goals=(A,)):
    trace = Trace(Compiler(), ontology, goals)
    trace.finish()
    return trace


# Each leaves A with no member, and none does without any one of its axioms.
RULES = {
    "conjoin": "A SubClassOf B; A SubClassOf C; B and C SubClassOf Nothing",
    "separate": "A SubClassOf B; A SubClassOf D; DisjointClasses: B, C, D",
    "apply_domains": "A SubClassOf r some B; r SubPropertyOf s; s Domain C; A DisjointWith C",
    "linked": "A SubClassOf r some B; r Range C; B DisjointWith C",
    "pull_bottom": "A SubClassOf r some B; B SubClassOf Nothing",
    "pull_signals": "A SubClassOf r some (s some B); r o s SubPropertyOf t;A DisjointWith t some B",
    "push_signals": "A SubClassOf r some (r some B); Transitive: r; A SubClassOf r only (not B)",
    "a test is wanted by its other half": "A SubClassOf r some (r some B); Transitive: r;"
    "r InverseOf s; B and (s some A) SubClassOf Nothing",
    "two tests that arrive together": "A SubClassOf r some C; A SubClassOf B;"
    "(inverse r some A) and (inverse r some B) SubClassOf Nothing",
    "go_out_and_back": "A SubClassOf r some B; r o inverse r SubPropertyOf t;"
    "A DisjointWith t some A",
    "a signal turns round far below": "A SubClassOf r some (s some B); A DisjointWith t some A;"
    "r o s o inverse s o inverse r SubPropertyOf t",
    "a signal turns round at a loop": "A SubClassOf r some (s Self); A DisjointWith t some A;"
    "r o s o inverse r SubPropertyOf t",
    "the range of a chain": "A SubClassOf r some (s some (s some B)); r SubPropertyOf t;"
    "t o s SubPropertyOf t; t Range C; B DisjointWith C",
    "the domain of a chain": "A SubClassOf r some (s some B); r o s SubPropertyOf t; t Domain C;"
    "A DisjointWith C",
    "go_round_loops": "A SubClassOf r Self; r SubPropertyOf s; A SubClassOf s only (not A)",
    "reflexive": "Reflexive: r; r Range B; A DisjointWith B",
    "irreflexive": "A SubClassOf r Self; r SubPropertyOf inverse s; Irreflexive: s",
    "a chain through a loop": "B EquivalentTo s Self; A SubClassOf r some (B and (u some C));"
    "r o s o u SubPropertyOf t; A DisjointWith t some C",
    "asymmetric": "A SubClassOf r some B; Symmetric: r; Asymmetric: r",
    "disjoint roles": "A SubClassOf r some B; r SubPropertyOf s; r DisjointWith s",
    "merge_namesakes": "A SubClassOf r value a; A SubClassOf s value a; r DisjointWith s",
    "equal values": "A SubClassOf p value 1; A SubClassOf q value 1.0; p DisjointWith q",
    "exceed_limit": "A SubClassOf r min 3 B; A SubClassOf r max 2",
    "too many values": "A SubClassOf p value 1; A SubClassOf p value 2; A SubClassOf p value 3;"
    "A SubClassOf p max 2",
    "merge_siblings": "A SubClassOf r some B; A SubClassOf r some C; Functional: r;"
    "B DisjointWith C",
    "a limit wants its test": "A SubClassOf r some B; A SubClassOf r some C; B DisjointWith C;"
    "A SubClassOf r max 1 (inverse r some A)",
    "merge_with_self": "A SubClassOf r Self; A SubClassOf r some B; Functional: r;A DisjointWith B",
    "merge_with_parent": "A SubClassOf r some B; B SubClassOf inverse r some C;"
    "InverseFunctional: r; A DisjointWith C",
    "take_on": "A SubClassOf {a}; a Type B; A DisjointWith B",
    "count_one_thing": "A SubClassOf r min 2 B; B SubClassOf {b}",
    "close_loop": "a Type r some B; B SubClassOf {a}; Irreflexive: r",
    "redirect": "a Type r some (B and {b}); b Type C; B DisjointWith C",
    "link_back": "a r b; b s a; r InverseOf t; s DisjointWith t",
    "same individuals": "a SameAs b; a Type B; b Type C; B DisjointWith C",
    "spread_top": "a Type top only B; A DisjointWith B",
    "the top property reaches neighbours": "A SubClassOf top some B; A SubClassOf top only (not B)",
    "split": "A SubClassOf B or C; B SubClassOf D; C SubClassOf D; A DisjointWith D",
    "split below": "A SubClassOf r some (B or C); r Range D; B DisjointWith D; C DisjointWith D",
    "judge_value": "A SubClassOf p value 5; p Range xsd:integer[< 3]",
    "a defined datatype": "A SubClassOf p some small; small EquivalentTo xsd:byte;"
    "A DisjointWith p some xsd:integer",
    "judge_ranges": "A SubClassOf p some xsd:byte; A DisjointWith p some xsd:integer",
    "run_out_of_values": "A SubClassOf p min 3; p Range xsd:boolean",
    "fire_rules": "a r b; b Type B; Rule: r(?x, ?y), B(?y) -> C(?x); a Type not C",
    "a rule over a chain": "a r b; b r c; Transitive: r; Rule: r(?x, ?y) -> s(?x, ?y);not (a s c)",
    "a rule needs a name": "Reflexive: r; Rule: r(?x, ?y) -> DifferentFrom(?x, ?y); a Type B",
    "a rule about difference": "a DifferentFrom b; a Type B;"
    "Rule: B(?x), DifferentFrom(?x, ?y) -> Nothing(?y)",
    "a key": "a p 1; b p 1; Thing HasKey p; a DifferentFrom b",
    "outside OWL 2 DL: a cycle": "a r b; b r c; c r a; Transitive: r; Irreflexive: r",
    "outside OWL 2 DL: there and back": "A SubClassOf r some B; Symmetric: r; Transitive: r;"
    "Irreflexive: r",
    "outside OWL 2 DL: two ends": "a r b; b r c; Transitive: r; Functional: r; b DifferentFrom c",
    "outside OWL 2 DL: a limit": "a r b; b r c; Transitive: r; a Type r max 1; b DifferentFrom c",
    "outside OWL 2 DL: three ends": "a r b; b r c; c r a; Transitive: r; a Type r max 2;"
    "DifferentIndividuals: a, b, c",
    "outside OWL 2 DL: a loop": "a r b; b r c; c r a; Transitive: r; a Type not (r Self)",
    "outside OWL 2 DL: blank nodes": "_:x r _:y; _:y r _:z; _:z r _:x; Transitive: r;"
    "Irreflexive: r",
}


@pytest.mark.parametrize("text", RULES.values(), ids=RULES)
def test_the_proof_holds_just_the_axioms_at_fault(text):
    needed = axioms(text)
    trace = finished(needed + axioms("A SubClassOf F; F SubClassOf v some G"))
    proof = trace.clash_proofs()[0] if trace.clashes else trace.proof(A)
    assert set(proof()) == set(needed)
    for omitted in needed:
        assert finished([axiom for axiom in needed if axiom != omitted]).satisfied == {A, THING}


SIBLINGS = "Functional: r; A SubClassOf r some D; A SubClassOf r some E; A SubClassOf r some F;"


def test_a_proof_cites_one_of_the_merged_neighbours_that_add_nothing():
    ontology = axioms(SIBLINGS + RULES["merge_siblings"])
    proof = set(finished(ontology).proof(A)())
    assert proof == set(axioms(RULES["merge_siblings"] + "; A SubClassOf r some D"))


def test_a_proof_cites_just_one_value_too_many():
    needed = axioms(RULES["too many values"])
    ontology = needed + axioms("A SubClassOf p value 4; A SubClassOf p value 5")
    assert set(finished(ontology).proof(A)()) == set(needed)


@pytest.mark.parametrize(
    "text",
    [
        "A SubClassOf r some Thing; Functional: r; A SubClassOf s value b; s SubPropertyOf r;"
        "A SubClassOf t some Thing; t SubPropertyOf r; A SubClassOf u value b; t DisjointWith u",
        "A SubClassOf r some Thing; Functional: r; A SubClassOf r value b; b Type C;"
        "A SubClassOf s some Thing; s SubPropertyOf r; A DisjointWith s some C",
        "A SubClassOf r some B; A SubClassOf s some C; A SubClassOf t some D; Functional: r;"
        "s SubPropertyOf r; t SubPropertyOf r; s DisjointWith t",
    ],
    ids=["roles of an individual", "facts of an individual", "roles"],
)
def test_a_proof_about_merged_neighbours_is_enough_in_any_order(text):
    ontology, generator = axioms(text), random.Random(0)
    for _ in range(20):
        generator.shuffle(ontology)
        assert A in finished(list(finished(ontology).proof(A)())).refuted


def merging(seed):
    """Many neighbours under few limits, and some axioms that keep them apart."""
    pick = random.Random(seed).choice
    roles, ends = ["r", "r", "s", "t", "inverse r"], ["Thing", "B", "C", "D", "{a}", "{b}", "A"]
    lines = [
        "s SubPropertyOf r",
        pick(["Functional: r", "A SubClassOf r max 1 B", "Functional: s"]),
    ]
    lines += (f"{pick('AAAB')} SubClassOf {pick(roles)} some {pick(ends)}" for _ in range(6))
    for _ in range(5):
        role, one, other = pick(roles), pick("BCD"), pick("BCD")
        others = [
            *(f"{one} DisjointWith {other}" if one != other else "a DifferentFrom b",) * 2,
            *(f"{pick('ab')} Type {one}", f"A DisjointWith {role} some ({one} and {other})"),
            *(f"A SubClassOf {role} only {one}", f"A SubClassOf {role} min 2 {one}"),
            *("t SubPropertyOf r", "s DisjointWith t", "a Type A", f"A SubClassOf {role} Self"),
        ]
        lines.append(pick(others))
    return axioms(";".join(lines))


def test_seeded_proofs_about_merged_neighbours_need_no_other_axiom():
    proved = 0
    for seed in range(400):
        trace = finished(merging(seed))
        for proof in trace.clash_proofs() or map(trace.proof, trace.refuted):
            proved += 1
            assert not {A, THING} <= finished(list(proof())).satisfied, seed
    assert proved > 50


# A has no member here either, but the tracer has no proof. It must not claim a model.
GUARDS = {
    "a successor links back by a disjoint role": "a Type r some B; r DisjointWith s;"
    "B SubClassOf inverse s value a",
    "a successor links back to another name": "a Type r some B; Asymmetric: r; a SameAs b;"
    "B SubClassOf r value b",
    "three neighbours, and room for two": "A SubClassOf (r some B) and (r some C) and (r some D);"
    "DisjointClasses: B, C, D; A SubClassOf r max 2",
    "the predecessor is a third": "A SubClassOf inverse r some B; DisjointClasses: A, C, D;"
    "B SubClassOf (r some C) and (r some D) and (r max 2)",
    "a loop leaves no room for the predecessor": "A SubClassOf r some B; A DisjointWith B;"
    "B SubClassOf (r Self) and (inverse r max 1)",
    "a loop leaves too little room": "A SubClassOf (r Self) and (r min 2 B) and (r max 2);"
    "A DisjointWith B",
    "two that must differ are merged again": "A SubClassOf (r min 2 B)"
    " and (r some C) and (r max 2);"
    "r SubPropertyOf s; C SubClassOf B; A SubClassOf s max 1 (B and (D or (not D)))",
    "many things point to one": "A SubClassOf r min 2 B; B SubClassOf s value a;"
    "InverseFunctional: s",
    "a class asks too much of an individual": "A SubClassOf r some (B and {a});"
    "A SubClassOf s some (C and {a}); B DisjointWith C",
    "a signal passes through an individual": "A SubClassOf (r value a) and (s some B);"
    "B SubClassOf u value a; r o inverse u SubPropertyOf t; B DisjointWith inverse t some A",
    "the top property reaches an individual": "A SubClassOf top only B; a Type not B",
    "the top property is counted": "Functional: top; A SubClassOf r some (not A)",
    "too few values meet no test": "A SubClassOf p min 2 {1, 2}; A DisjointWith p value 2",
    "too few values meet no range": "A SubClassOf p min 2 {1, 2};"
    "A DisjointWith p some xsd:integer[> 1]",
    "disjoint properties share too few values": "A SubClassOf (p min 2"
    " xsd:boolean) and (q value false);"
    "p DisjointWith q",
    "a rule sees one of two values": "a Type p min 2 {1, 2}; Rule: p(?x, 2) -> Nothing(?x)",
    "a rule over a path through a nameless thing": "a Type r some (r value b); Transitive: r;"
    "b Type B; Rule: r(?x, ?y), B(?y) -> Nothing(?x)",
    "a class spoils an individual that it does not lead to": "A SubClassOf r some (B and {a});"
    "c Type C; Rule: B(?x), C(?y) -> D(?y); C DisjointWith D",
    "a rule over a path through a predecessor": "A SubClassOf (r value a) and (s value b);"
    "inverse r o s SubPropertyOf t; Rule: t(?x, ?y) -> Nothing(?x)",
    "individuals differ though nothing says so": "a Type B; b Type C; B DisjointWith C;"
    "Rule: B(?x), C(?y), DifferentFrom(?x, ?y) -> Nothing(?x)",
    # These have a model, but not one that the tracer can vouch for.
    "one thing replaces two": "A SubClassOf C and D and (inverse u some B); u SubPropertyOf r;"
    "u SubPropertyOf s; B SubClassOf (r exactly 2 C) and (s exactly 2 D)",
    "no value is known": "A SubClassOf p some (foreign and xsd:integer)",
    "a value cannot be judged": 'A SubClassOf p value "x"; p Range xsd:string[pattern "("]',
    "a rule compares unknown values": 'a p "x"^^foreign; a q "y"^^foreign;'
    "Rule: p(?x, ?v), q(?x, ?v) -> Nothing(?x)",
    "a built-in is unknown": "a p 1; Rule: p(?x, ?v), <urn:odd>(?v, 2) -> Nothing(?x)",
    "two definitions of one datatype": "small EquivalentTo xsd:integer;"
    " small EquivalentTo xsd:string",
}


@pytest.mark.parametrize("text", GUARDS.values(), ids=GUARDS)
def test_what_has_no_model_is_not_given_one(text):
    trace = finished(axioms(text))
    assert not {A, THING} <= trace.satisfied


@pytest.mark.parametrize("module, limit", [(paths, "_MOST_NODES"), (automata, "_MOST_STATES")])
def test_an_automaton_that_is_cut_off_bars_every_model(monkeypatch, module, limit):
    monkeypatch.setattr(module, limit, 2)
    assert finished(axioms(RULES["pull_signals"])).satisfied == set()


@pytest.mark.parametrize(
    "text",
    [RULES["go_out_and_back"], GUARDS["a class spoils an individual that it does not lead to"]],
)
def test_a_run_that_is_out_of_budget_claims_no_model(monkeypatch, text):
    monkeypatch.setattr(tracing, "_BUDGET_PER_AXIOM", 0)
    monkeypatch.setattr(tracing, "_BRIEF_BUDGET", 0)
    monkeypatch.setattr(tracing, "_BRIEF_BUDGET_PER_AXIOM", 0)
    for budget in range(150):
        monkeypatch.setattr(tracing, "_BASE_BUDGET", budget)
        assert A not in finished(axioms(text), [A, owl_class("urn:B")]).satisfied, budget


def test_a_rule_binds_no_blank_node():
    assert finished(axioms("_:x Type B; a Type C; Rule: B(?x) -> Nothing(?x)")).satisfied == {
        A,
        THING,
    }


def test_a_class_that_a_rule_reads_has_no_stand_in(monkeypatch):
    monkeypatch.setattr(roots, "_FEW_GOALS", 0)
    ontology = axioms("A SubClassOf {a}; Rule: A(?x) -> Nothing(?x)")
    assert A not in finished(ontology).satisfied


SATISFIABLE = {
    "a wrong guess is taken back": "A SubClassOf (r some B) or (r some (C and D and E));"
    "B SubClassOf s some F; s Range G; F DisjointWith G",
    "neighbours are shared out": "A SubClassOf (r some B) and (r some"
    " C) and (r min 2) and (r max 2);"
    "B DisjointWith C",
    "one option serves two unions": "A SubClassOf B or C or D; A SubClassOf C or D;"
    "DisjointClasses: B, C, D; C SubClassOf r some E; D SubClassOf r some E",
    "equal values count once": "A SubClassOf (p value 1) and (q value 1.0) and (q value 2);"
    "p SubPropertyOf q; A SubClassOf q max 2",
    "the predecessor takes a place": "A SubClassOf inverse r some B; B SubClassOf r exactly 2",
    "a known value of an unknown range": 'A SubClassOf p value "x"; p Range foreign',
    "an unknown datatype": "A SubClassOf p some foreign; B EquivalentTo p some xsd:integer;"
    "A DisjointWith B",
}


@pytest.mark.parametrize("text", SATISFIABLE.values(), ids=SATISFIABLE)
def test_a_model_is_found_where_it_takes_a_guess(text):
    assert finished(axioms(text)).satisfied == {A, THING}


def test_a_union_with_no_way_out_blames_the_guess_that_led_there(monkeypatch):
    monkeypatch.setattr(tracing, "_MOST_TRIES", 2)
    monkeypatch.setattr(cases, "split", lambda run, context: None)
    text = (
        "A SubClassOf (r some B) or (s some (s some C) and (t some C)); B SubClassOf r some G;"
        "G SubClassOf D or E; DisjointClasses: D, E, G"
    )
    assert finished(axioms(text)).satisfied == {A, THING}


def test_each_class_of_a_short_cycle_gives_its_proof():
    names = [owl_class(f"urn:C{number}") for number in range(30)]
    ontology = [Term(Kind.SUB_CLASS_OF, pair) for pair in pairwise([*names, names[0]])]
    ontology.append(Term(Kind.DISJOINT_CLASSES, (names[0], names[-1])))
    found = Prover(None, SILENT).refutations(frozenset(ontology), names, Effort.ANY, True)
    assert [one.goal for one in found] == names


def test_classes_that_ask_opposite_things_of_an_individual_get_a_model_each():
    ontology = axioms("A SubClassOf r some (C and {a}); B SubClassOf r some ((not C) and {a})")
    goals = [A, owl_class("urn:B")]
    assert finished(ontology, goals).satisfied == {*goals, THING}


def test_a_goal_or_a_rule_wakes_a_dead_role():
    ontology = axioms("r o s SubPropertyOf t; t Range Nothing; A SubClassOf r some B; a u b")
    live = ontology[2:]
    assert without_dead_roles(Compiler(), ontology, [A]) == live
    goal = axioms("A SubClassOf r some (s some B)")[0].args[1]
    assert without_dead_roles(Compiler(), ontology, [goal]) == ontology
    assert list(finished(ontology, [goal]).refuted) == [goal]
    ontology += axioms("Rule: u(?x, ?y) -> s(?x, ?y)")
    assert without_dead_roles(Compiler(), ontology, [A]) == ontology

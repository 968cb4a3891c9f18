"""Why a statement does not follow, and what would make it."""

import random
from collections import Counter

import pytest

import ontodebug_py as od
from ontodebug_py.debugger.missing import vetting
from ontodebug_py.owl.terms import THING, Kind, make
from ontodebug_py.owl.wording.functional import functional
from ontodebug_py.progress import SILENT
from ontodebug_py.reasoners.complete import JavaReasoner
from ontodebug_py.reasoners.goals import counterexamples
from tests.debugger.samples import PREFIX, codes, texts, written
from tests.reasoners.random_ontologies import CLASSES, INDIVIDUALS, ROLES, Generator

CHOIR = """
EquivalentClasses(:Trio ObjectIntersectionOf(:Choir ObjectMinCardinality(3 :has :Singer)))
ClassAssertion(:Choir :larks) ClassAssertion(:Singer :ann) ClassAssertion(:Singer :bo)
ClassAssertion(:Singer :cy) ObjectPropertyAssertion(:has :larks :ann)
ObjectPropertyAssertion(:has :larks :bo) ObjectPropertyAssertion(:has :larks :cy)
"""
PIE = """
SubClassOf(:Tart :Pie) SubClassOf(:Tart ObjectSomeValuesFrom(:has :Plum))
SubClassOf(:Tart ObjectSomeValuesFrom(:has :Fig)) SubClassOf(:Plum :Fruit) SubClassOf(:Fig :Fruit)
"""
BROKEN_CHAIN = "SubClassOf(:A :B) SubClassOf(:B :C) SubClassOf(:D :E) SubClassOf(:E :F)"
OWNER = """
EquivalentClasses(:Owner ObjectIntersectionOf(:Person ObjectSomeValuesFrom(:owns :Pet)))
ObjectPropertyAssertion(:owns :ann :rex)
"""
CASES = {
    "individuals not said to differ": (
        CHOIR,
        "larks Type Trio",
        ["DifferentIndividuals: ann, bo, cy"],
    ),
    "values not said to be disjoint": (
        PIE + "EquivalentClasses(:Mixed ObjectMinCardinality(2 :has :Fruit))",
        "Tart SubClassOf Mixed",
        ["Fig DisjointWith Plum"],
    ),
    "a definition was meant": (
        PIE + "SubClassOf(:FruitPie :Pie) SubClassOf(:FruitPie ObjectSomeValuesFrom(:has :Fruit))",
        "Tart SubClassOf FruitPie",
        ["FruitPie EquivalentTo Pie and (has some Fruit)"],
    ),
    "a definition and a closure": (
        PIE + "SubClassOf(:Sweet ObjectIntersectionOf(:Pie ObjectAllValuesFrom(:has :Fruit)))",
        "Tart SubClassOf Sweet",
        ["Sweet EquivalentTo Pie and (has only Fruit)", "Tart SubClassOf has only (Fig or Plum)"],
    ),
    "no closure": (
        PIE + "EquivalentClasses(:Sweet ObjectAllValuesFrom(:has :Fruit))",
        "Tart SubClassOf Sweet",
        ["Tart SubClassOf has only (Fig or Plum)"],
    ),
    "no closure and no disjointness": (
        PIE + "SubClassOf(:Fruit :Food) SubClassOf(:Meat :Food)",
        "Tart SubClassOf not (has some Meat)",
        ["Fruit DisjointWith Meat", "Tart SubClassOf has only (Fig or Plum)"],
    ),
    "an exact count": (
        "ObjectPropertyAssertion(:has :duo :ann) ObjectPropertyAssertion(:has :duo :bo)",
        "duo Type has exactly 2",
        ["ann DifferentFrom bo", "duo Type has only {ann, bo}"],
    ),
    "a link of classes": (BROKEN_CHAIN, "A SubClassOf F", ["C SubClassOf D"]),
    "a link of a long chain": (
        " ".join(f"SubClassOf(:C{n + 1} :C{n})" for n in range(200) if n != 100),
        "C200 SubClassOf C0",
        ["C101 SubClassOf C100"],
    ),
    "a link of properties": (
        "SubObjectPropertyOf(:p :q) SubObjectPropertyOf(:r :s)",
        "p SubPropertyOf s",
        ["q SubPropertyOf r"],
    ),
    "a link of data properties": (
        "SubDataPropertyOf(:p :q) SubDataPropertyOf(:r :s)",
        "p SubPropertyOf s",
        ["q SubPropertyOf r"],
    ),
    "a link of facts": (
        "TransitiveObjectProperty(:in) ObjectPropertyAssertion(:in :a :b)"
        "ObjectPropertyAssertion(:in :c :d)",
        "a in d",
        ["b in c"],
    ),
    "a link under a restriction": (
        "EquivalentClasses(:Owner ObjectSomeValuesFrom(:owns :Pet))"
        "SubClassOf(:Shepherd ObjectSomeValuesFrom(:owns :Crook)) SubClassOf(:Crook :Tool)"
        "SubClassOf(:Shepherd ObjectSomeValuesFrom(:owns :Dog)) DisjointClasses(:Tool :Pet)",
        "Shepherd SubClassOf Owner",
        ["Dog SubClassOf Pet"],
    ),
    "an unmet condition": (
        OWNER + "ClassAssertion(:Pet :rex)",
        "ann Type Owner",
        ["ann Type Person"],
    ),
    "an unmet condition of a rule": (
        "DLSafeRule(Body(ObjectPropertyAtom(:owns Variable(:x) Variable(:y))"
        "ClassAtom(:Pet Variable(:y))) Head(ClassAtom(:Owner Variable(:x))))"
        "ObjectPropertyAssertion(:owns :ann :rex)",
        "ann Type Owner",
        ["rex Type Pet"],
    ),
    "the value of another data property": (
        "EquivalentClasses(:Adult DataSomeValuesFrom(:age xsd:integer))"
        'DataPropertyAssertion(:years :ann "30"^^xsd:integer)',
        "ann Type Adult",
        ["years SubPropertyOf age"],
    ),
    "not transitive": (
        "ObjectPropertyAssertion(:in :a :b) ObjectPropertyAssertion(:in :b :c)",
        "a in c",
        ["Transitive: in"],
    ),
    "no chain": (
        "Declaration(ObjectProperty(:aunt)) ObjectPropertyAssertion(:parent :a :b)"
        "ObjectPropertyAssertion(:sister :b :c)",
        "a aunt c",
        ["parent o sister SubPropertyOf aunt"],
    ),
    "no inverse": (
        "Declaration(ObjectProperty(:child)) ObjectPropertyAssertion(:parent :a :b)",
        "b child a",
        ["child InverseOf parent"],
    ),
    "not symmetric": ("ObjectPropertyAssertion(:met :a :b)", "b met a", ["Symmetric: met"]),
    "no range": (
        "Declaration(Class(:Pet)) ObjectPropertyAssertion(:owns :ann :rex)",
        "rex Type Pet",
        ["owns Range Pet"],
    ),
    "disjointness": (
        "SubClassOf(:Cat :Animal) SubClassOf(:Oak :Plant) SubClassOf(:Animal :Life)"
        "SubClassOf(:Plant :Life)",
        "Cat DisjointWith Oak",
        ["Animal DisjointWith Plant"],
    ),
    "no covering axiom": (
        "SubClassOf(:Odd :Number) SubClassOf(:Even :Number) ClassAssertion(:Number :n)"
        "ClassAssertion(ObjectComplementOf(:Odd) :n)",
        "n Type Even",
        ["Number SubClassOf Even or Odd"],
    ),
    "half an equivalence": ("SubClassOf(:A :B)", "A EquivalentTo B", ["B SubClassOf A"]),
    "different": (
        "ClassAssertion(:Cat :a) ClassAssertion(:Dog :b)",
        "a DifferentFrom b",
        ["Cat DisjointWith Dog"],
    ),
    "the same by a functional property": (
        "ObjectPropertyAssertion(:mother :x :a) ObjectPropertyAssertion(:mother :x :b)",
        "a SameAs b",
        ["Functional: mother"],
    ),
    "the same by a key": (
        'ClassAssertion(:P :a) ClassAssertion(:P :b) DataPropertyAssertion(:id :a "1")'
        'DataPropertyAssertion(:id :b "1")',
        "a SameAs b",
        ["P HasKey id"],
    ),
    "a negative fact": (
        "ObjectPropertyAssertion(:has :a :b) DifferentIndividuals(:b :c)",
        "not (a has c)",
        ["a Type has only {b}"],
    ),
    "a domain": (
        "ObjectPropertyDomain(:p :C) Declaration(Class(:D))",
        "p Domain D",
        ["C SubClassOf D"],
    ),
    "a characteristic": ("SubObjectPropertyOf(:p :q)", "Functional: p", ["Functional: q"]),
    "a chain": ("SubObjectPropertyOf(:p :q)", "p o p SubPropertyOf q", ["Transitive: q"]),
}


def offers(found):
    return [texts(axioms) for axioms in found.would_follow_with]


def missing(folder, axioms, statement, **options):
    return od.load(written(folder, axioms), **options).missing(statement)


@pytest.mark.parametrize(("axioms", "statement", "first"), CASES.values(), ids=CASES)
def test_the_first_offer_is_the_one_that_was_forgotten(tmp_path, axioms, statement, first):
    found = missing(tmp_path, axioms, statement)
    assert (found.follows, found.stopped, offers(found)[0]) == (False, None, first)
    assert len(found.reasons) == len(found.would_follow_with) and found.account


def test_the_account_tells_the_met_condition_from_the_unmet(tmp_path):
    found = missing(tmp_path, OWNER + "ClassAssertion(:Person :ann)", "ann Type Owner")
    assert [(one.depth, one.kind, str(one.axiom)) for one in found.account] == [
        (0, "used", "Owner EquivalentTo Person and (owns some Pet)"),
        (1, "met", "ann Type Person"),
        (1, "unmet", "ann Type owns some Pet"),
        (2, "known", "ann owns rex"),
        (2, "unmet", "rex Type Pet"),
    ]
    assert str(found).splitlines()[0] == "ann Type Owner does not follow."


@pytest.mark.parametrize(
    ("more", "options"),
    [
        ("SubClassOf(:X :C) DisjointClasses(:X :D)", {}),
        (
            "SubClassOf(ObjectAllValuesFrom(:r :Y) :C) DisjointClasses(:X :D)"
            "SubClassOf(:X ObjectMaxCardinality(0 :r))",
            {},
        ),
        ("SubClassOf(:X :C) DisjointClasses(:X :D)", {"classes": ["A"]}),
        ("ClassAssertion(:C :x) ClassAssertion(ObjectComplementOf(:D) :x)", {}),
        ("SubClassOf(:X :C)", {"not_entailed": ["X SubClassOf D"]}),
        ("SubClassOf(:X :C) DisjointClasses(:X :D)", {"reasoner": "hermit"}),
    ],
)
def test_an_addition_that_would_break_something_else_is_not_offered(tmp_path, more, options):
    found = offers(missing(tmp_path, BROKEN_CHAIN + more, "A SubClassOf F", **options))
    assert ["C SubClassOf F"] in found and ["C SubClassOf D"] not in found


def test_with_distinct_an_addition_may_not_merge_names(tmp_path):
    axioms = (
        BROKEN_CHAIN
        + """
        EquivalentClasses(:X ObjectIntersectionOf(:C :D)) SubClassOf(:Y :X) SubClassOf(:Z :C)
    """
    )
    assert ["C SubClassOf D"] in offers(missing(tmp_path, axioms, "A SubClassOf F"))
    found = offers(missing(tmp_path, axioms, "A SubClassOf F", distinct=True))
    assert ["C SubClassOf F"] in found and ["C SubClassOf D"] not in found


def test_an_addition_outside_owl_2_dl_is_not_offered(tmp_path):
    axioms, statement, transitive = CASES["not transitive"]
    found = missing(tmp_path, axioms + "IrreflexiveObjectProperty(:in)", statement)
    assert found.follows is False and transitive not in offers(found)


def test_an_addition_may_not_make_it_follow_by_emptying_the_subject(tmp_path):
    axioms = "SubClassOf(:A :B) DisjointClasses(:C :D) SubClassOf(:D :E) DisjointClasses(:A :X)"
    found = offers(missing(tmp_path, axioms, "A and C SubClassOf E"))
    assert ["B SubClassOf E"] in found and ["B SubClassOf D"] not in found


def test_faults_that_were_there_before_do_not_count(tmp_path):
    axioms = BROKEN_CHAIN + "SubClassOf(:X :A) DisjointClasses(:X :B)"
    found = missing(tmp_path, axioms, "A SubClassOf F", not_entailed=["A SubClassOf C"])
    assert offers(found)[0] == ["C SubClassOf D"]


@pytest.mark.parametrize(
    ("more", "options", "kind", "others"),
    [
        ("DisjointClasses(:B :F)", {}, "class", {"A SubClassOf B", "B DisjointWith F"}),
        (
            "SubClassOf(:X :A) DisjointClasses(:X :F)",
            {},
            "class",
            {"X SubClassOf A", "F DisjointWith X"},
        ),
        (
            "ClassAssertion(:A :x) ClassAssertion(ObjectComplementOf(:F) :x)",
            {},
            "inconsistency",
            {"x Type A", "x Type not F"},
        ),
        (
            "SubClassOf(:F :G)",
            {"not_entailed": ["A SubClassOf G"]},
            "entailment",
            {"F SubClassOf G"},
        ),
    ],
)
def test_a_statement_that_would_cause_a_fault_shows_it(tmp_path, more, options, kind, others):
    found = missing(tmp_path, BROKEN_CHAIN + more, "A SubClassOf F", **options)
    assert (found.follows, found.would_follow_with, found.conflict.kind) == (False, (), kind)
    assert set(texts(found.conflict.axioms)) == {"A SubClassOf F", *others}


def test_the_statement_in_other_words_is_no_offer(tmp_path):
    axioms = "Declaration(Class(:A)) Declaration(Class(:B)) Declaration(Class(:C))"
    found = missing(tmp_path, axioms, "A SubClassOf B and C")
    assert offers(found) == [] and "Stating it breaks nothing" in found.account[-1].text


def test_what_follows_has_no_offers_and_an_empty_reason_is_named(tmp_path):
    problem = od.load(written(tmp_path, BROKEN_CHAIN + "SubClassOf(:X :A) DisjointClasses(:X :B)"))
    plain, empty = problem.missing("A SubClassOf C"), problem.missing("X SubClassOf F")
    assert (plain.follows, plain.account, plain.would_follow_with) == (True, (), ())
    assert empty.follows and empty.account[0].text.startswith("X is unsatisfiable")
    assert problem.missing("A SubClassOf B").account[0].axiom.line == 3


def test_a_test_is_not_taken_for_an_axiom(tmp_path):
    found = missing(tmp_path, BROKEN_CHAIN, "A SubClassOf F", entailed=["A SubClassOf F"])
    assert found.follows is False


def test_everything_follows_from_an_inconsistent_ontology(tmp_path):
    problem = od.load(written(tmp_path, BROKEN_CHAIN + "ClassAssertion(owl:Nothing :x)"))
    assert problem.missing("A SubClassOf F").follows and codes(problem) == ["inconsistent"]


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("lark Type Trio", "lark"),
        (f"ClassAssertion(<{PREFIX}Trios> <{PREFIX}larks>)", "no Class .*Did you mean Trio"),
        ("DLSafeRule(Body(ClassAtom(:Trio :larks)) Head(ClassAtom(:Choir :ann)))", "a rule"),
        ("larks Type in max 1", "outside OWL 2 DL"),
    ],
)
def test_a_statement_that_cannot_be_judged_is_refused(tmp_path, statement, message):
    with pytest.raises(od.InputError, match=message):
        missing(tmp_path, CHOIR + "TransitiveObjectProperty(:in)", statement)


def test_quick_never_says_that_it_does_not_follow(tmp_path):
    problem = od.load(written(tmp_path, BROKEN_CHAIN), quick=True)
    found = problem.missing("A SubClassOf F")
    assert (found.follows, found.stopped, offers(found)[0]) == (None, None, ["C SubClassOf D"])
    assert problem.partial and problem.stats.reasoner_calls == 0
    assert problem.missing("A SubClassOf C").follows


def test_a_check_that_does_not_finish_is_a_warning(tmp_path, monkeypatch):
    monkeypatch.setattr(vetting, "_LONGEST_CHECK", -1)
    problem = od.load(written(tmp_path, BROKEN_CHAIN + "SubClassOf(:X :C) DisjointClasses(:X :D)"))
    found = offers(problem.missing("A SubClassOf F"))
    assert ["C SubClassOf F"] in found and ["C SubClassOf D"] not in found
    assert codes(problem) == ["not-cleared"]


def test_a_time_out_is_undecided(tmp_path):
    problem = od.load(written(tmp_path, CHOIR))
    problem.timeout = 1e-9
    found = problem.missing("larks Type Trio")
    assert (found.follows, found.would_follow_with, found.complete) == (None, (), False)


HERMIT = JavaReasoner("hermit", SILENT)


def entails(axioms, statement):
    goals = counterexamples(statement)
    return HERMIT.refuted(axioms, goals) in (goals, [THING])


def statements(generator):
    one, two = generator.random.choice, generator.random.sample
    yield make(Kind.SUB_CLASS_OF, *two(CLASSES, 2))
    yield one(
        [
            make(Kind.CLASS_ASSERTION, one(CLASSES), one(INDIVIDUALS)),
            make(Kind.OBJECT_ASSERTION, one(ROLES), *two(INDIVIDUALS, 2)),
            make(Kind.SUB_CLASS_OF, one(CLASSES), generator.expression(2)),
        ]
    )
    yield generator.axiom()


def compared(folder, seed, tally):
    generator = Generator(seed)
    axioms = generator.ontology(random.Random(seed).randint(5, 12))
    problem = od.load(written(folder, " ".join(map(functional, axioms))))
    broken = HERMIT.refuted(axioms, CLASSES)
    for statement in statements(generator):
        try:
            found = problem.missing(functional(statement))
        except od.InputError:
            continue
        context = f"seed {seed}: {found}"
        assert found.follows == entails(axioms, statement), context
        for remark in found.account:
            if remark.axiom:
                assert entails(axioms, remark.axiom._term) == (remark.kind != "unmet"), context
        for offer in found.would_follow_with:
            added = [axiom._term for axiom in offer]
            assert statement not in added and entails(axioms + added, statement), context
            assert HERMIT.refuted(axioms + added, CLASSES) == broken, context
            assert "urn:ontodebug" not in "".join(map(functional, added)), context
            for spare in added if added[1:] else ():
                assert not entails(axioms + [a for a in added if a != spare], statement), context
        tally.update(offers=len(found.would_follow_with), conflicts=bool(found.conflict))


def test_hermit_confirms_every_offer_and_every_line_of_the_account(tmp_path):
    tally = Counter()
    for seed in range(60):
        compared(tmp_path, seed, tally)
    assert tally["offers"] > 40 and tally["conflicts"]

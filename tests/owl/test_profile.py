import pytest

from ontodebug_py.owl.profile import notices, outside_dl
from ontodebug_py.owl.terms import NOTHING, THING, Kind
from ontodebug_py.owl.wording.names import Names
from ontodebug_py.progress import SILENT
from ontodebug_py.reasoners.complete import JavaReasoner
from tests.owl.random_axioms import AXIOM_KINDS, RandomAxioms
from tests.owl.written import axioms, document

HERMIT = JavaReasoner("hermit", SILENT, warn=lambda _: None)
TRANSITIVE = "TransitiveObjectProperty(:r)"
X, Y = "Variable(:x)", "Variable(:y)"
VALUE = f"DataPropertyAtom(:p {X} {Y})"
COINS = [f'DataPropertyAssertion(:p :a "{n}"^^:money)' for n in (1, 2)]


def chain(*names):
    return f"SubObjectPropertyOf(ObjectPropertyChain({' '.join(names[:-1])}) {names[-1]})"


def restricted(text):
    return f"DataPropertyRange(:p DatatypeRestriction({text}))"


def rule(body, head):
    return f"DLSafeRule(Body({body}) Head({head}))"


def found(lines):
    return [(each.code, each.axioms) for each in outside_dl(axioms("\n".join(lines)))]


@pytest.mark.parametrize(
    ("code", "lines"),
    [
        ("non-simple-property", [TRANSITIVE, "AsymmetricObjectProperty(ObjectInverseOf(:r))"]),
        ("non-simple-property", [chain(":s", ":t", ":r"), "SubClassOf(:A ObjectHasSelf(:r))"]),
        ("non-simple-property", ["FunctionalObjectProperty(owl:topObjectProperty)"]),
        ("irregular-chain", [chain(":s", ":r", ":s", ":r")]),
        ("irregular-chain", ["SubObjectPropertyOf(:t :r)", chain(":r", ":s", ":t")]),
        ("malformed-literal", ['DataPropertyAssertion(:p :a "many"^^xsd:integer)']),
        ("malformed-literal", ['DataPropertyAssertion(:p :a "yes"^^xsd:boolean)']),
        ("unsupported-facet", [restricted('xsd:double xsd:minInclusive "1"^^xsd:integer')]),
        ("unsupported-facet", [restricted('xsd:int xsd:totalDigits "1"^^xsd:integer')]),
        ("unsupported-facet", [restricted('xsd:string xsd:pattern "(a"')]),
        ("unsupported-rule", [rule(f"BuiltInAtom(swrlb:equal {X} {X})", "ClassAtom(:A :a)")]),
        ("unsupported-rule", [rule(f"ClassAtom(:A {X})", f"DataPropertyAtom(:p {X} {Y})")]),
        ("top-data-property", ["SubDataPropertyOf(owl:topDataProperty :p)"]),
        ("unsupported-rule", [rule(f"{VALUE} BuiltInAtom(swrlb:tokenize {Y} {Y} {Y})", "")]),
        ("unsupported-rule", [rule(f"{VALUE} ClassAtom(:A {Y})", "")]),
        ("anonymous-individual", [rule("ClassAtom(:A _:b)", "ClassAtom(:B :a)")]),
        ("huge-cardinality", ["SubClassOf(:A ObjectMinCardinality(2147483647 :r))"]),
        (
            "datatype-definition",
            ["DatatypeDefinition(:D xsd:int)", "DatatypeDefinition(:D xsd:dateTime)"],
        ),
        ("datatype-definition", ["DatatypeDefinition(:D :E)", "DatatypeDefinition(:E :D)"]),
        ("datatype-definition", ["DatatypeDefinition(xsd:int xsd:string)"]),
    ],
)
def test_only_the_offending_axiom_is_set_aside(code, lines):
    assert found(["SubClassOf(:A :B)", *lines]) == [(code, tuple(axioms(lines[-1])))]


@pytest.mark.parametrize(
    "lines",
    [
        [TRANSITIVE, "EquivalentClasses(:A ObjectMinCardinality(1 :r))"],
        [TRANSITIVE, "SubClassOf(:A ObjectExactCardinality(0 :r))"],
        [TRANSITIVE, "SubObjectPropertyOf(:s :r)", "FunctionalObjectProperty(:s)"],
        [chain(":r", ":s", ":r"), chain(":s", ":r", ":r"), chain(":r", ":r", ":r")],
        [restricted(r'xsd:string xsd:pattern "[0-9@]{3}(\\.|-)[a-z]+"')],
        ["SubDataPropertyOf(:p owl:topDataProperty)", "ClassAssertion(:A _:b)"],
        ["DatatypeDefinition(:D xsd:int)", "DataPropertyRange(:p :D)"],
        [rule(f"DataPropertyAtom(:p {X} {Y})", f"DataRangeAtom(xsd:int {Y})")],
        [rule(f"BuiltInAtom(swrlb:abs Variable(:z) {Y}) {VALUE}", "")],
        [TRANSITIVE, rule(f"ObjectPropertyAtom(:r {X} {Y})", f"ClassAtom(:A {X})")],
        ["SameIndividual(:a _:b)", "SubClassOf(:A ObjectOneOf(_:b))"],
        [
            'DataPropertyAssertion(:p :a "YQ=="^^xsd:base64Binary)',
            "DataPropertyRange(:p xsd:float)",
        ],
    ],
)
def test_what_can_be_decided_passes_in_silence(lines):
    assert found(lines) == []
    assert HERMIT.refuted(axioms("\n".join(lines)), [NOTHING])


def test_a_date_is_kept_with_a_warning_that_other_reasoners_may_refuse_it():
    line = restricted('xsd:date xsd:minInclusive "2020-01-01"^^xsd:date')
    assert found([line]) == [("non-standard-datatype", ())]
    assert HERMIT.refuted(axioms(line), [NOTHING])


@pytest.mark.parametrize(
    ("code", "lines"),
    [
        ("unsupported-datatype", ['DataPropertyAssertion(:p :a "9"^^:money)']),
        ("unsupported-datatype", [*COINS, "DataPropertyRange(:p :money)"]),
        (
            "unsupported-datatype",
            ["DataPropertyRange(:p :money)", 'DataPropertyAssertion(:p :a "9")'],
        ),
        ("irregular-literal", ['DataPropertyAssertion(:p :a "300"^^xsd:byte)']),
    ],
)
def test_doubtful_axioms_stay_in_with_a_warning(code, lines):
    assert found(lines) == [(code, ())]


@pytest.mark.parametrize(
    "lines",
    [
        ["FunctionalDataProperty(:p)"],
        ["SubDataPropertyOf(:p :q)", "HasKey(:A () (:q))"],
        ["SubDataPropertyOf(:p :q)", "DataPropertyRange(:q xsd:decimal)"],
    ],
)
def test_unknown_values_that_are_compared_leave_a_doubt(lines):
    assert found([*COINS, *lines]) == [("unsupported-datatype", ()), ("unchecked-literal", ())]


def test_a_datatype_of_xml_schema_has_its_values_even_if_they_are_not_known():
    lines = ["DataPropertyRange(:p xsd:QName)", 'DataPropertyAssertion(:p :a "9")']
    assert found(lines) == [("unsupported-datatype", ()), ("unchecked-literal", ())]


def test_one_chain_goes_when_it_closes_many_cycles():
    closing = chain(":a", ":b", ":c", ":r")
    lines = [closing, *(chain(":r", ":s", name) for name in (":a", ":b", ":c"))]
    assert found(lines) == [("irregular-chain", tuple(axioms(closing)))]


def test_the_warning_gives_the_whole_path_and_each_place():
    read = document(
        f"{TRANSITIVE}\nSubObjectPropertyOf(:r :s)\nEquivalentObjectProperties(:s :t)\n"
        "FunctionalObjectProperty(:t)"
    )
    findings = outside_dl(list(read.axioms))
    (notice,) = notices(findings, Names([read]), lambda each: f"line {read.axioms[each]}")
    reason, *lines = notice.message.splitlines()
    assert reason.startswith("t is not simple: it includes r, which is transitive.")
    assert lines == [
        "  set aside: Functional: t (line 5)",
        "  because: Transitive: r (line 2)",
        "  because: r SubPropertyOf s (line 3)",
        "  because: s EquivalentTo t (line 4)",
        "The verdict leaves out 1 axiom. It stays in the file.",
    ]


def test_many_cases_of_a_kind_make_one_warning():
    read = document(" ".join(f'DataPropertyAssertion(:p :a "{{{n}"^^xsd:int)' for n in range(40)))
    (notice,) = notices(outside_dl(list(read.axioms)), Names([read]), lambda _: None)
    assert notice.message.splitlines()[-2:] == [
        "There are 35 more of this kind.",
        "The verdict leaves out 40 axioms. They stay in the file.",
    ]


@pytest.mark.parametrize("seed", range(40))
def test_hermit_accepts_what_is_left_and_its_subsets(seed):
    generator = RandomAxioms(seed)
    chance = generator.random
    kinds = list(AXIOM_KINDS)
    kinds += [Kind.SUB_OBJECT_PROPERTY_OF] * 12
    given = [generator.axiom(chance.choice(kinds)) for _ in range(12)]
    gone = {each for finding in outside_dl(given) for each in finding.axioms}
    left = [each for each in given if each not in gone]
    for some in (left, chance.sample(left, len(left) // 2)):
        assert HERMIT.refuted(some, [NOTHING]) in ([NOTHING], [THING])

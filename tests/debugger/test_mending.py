import json

import pytest

import ontodebug_py as od
from tests.debugger.samples import answered, codes, texts, written

XSD = "http://www.w3.org/2001/XMLSchema#"
APART = "DisjointClasses(:Thing3D :Event)"


def some(prop, filler):
    return f"ObjectSomeValuesFrom(:{prop} :{filler})"


# Each slip: the sound axioms, the faulty one, the one that was meant, and the change shown.
SLIPS = {
    "one member too many": (
        "SubClassOf(:Kitten :Cat)",
        "DisjointClasses(:Cat :Dog :Goat :Kitten)",
        "DisjointClasses(:Cat :Dog :Goat)",
        "without Kitten",
    ),
    "one too many in a union": (
        f"{APART} SubClassOf(:Pump :Thing3D) SubClassOf(:Leak :Event)",
        "SubClassOf(ObjectUnionOf(:Pump :Valve :Leak) :Thing3D)",
        "SubClassOf(ObjectUnionOf(:Pump :Valve) :Thing3D)",
        "without Leak",
    ),
    "a relation with a similar name": (
        f"{APART} ObjectPropertyRange(:hasPart :Thing3D) SubClassOf(:Lap :Event)"
        "ObjectPropertyRange(:hasTemporalPart :Event) ObjectPropertyRange(:likes :Event)",
        f"SubClassOf(:Race {some('hasPart', 'Lap')})",
        f"SubClassOf(:Race {some('hasTemporalPart', 'Lap')})",
        "hasPart → hasTemporalPart",
    ),
    "the inverse": (
        f"{APART} ObjectPropertyDomain(:hosts :Thing3D) InverseObjectProperties(:hosts :heldIn)"
        "SubClassOf(:Race :Event) SubClassOf(:Arena :Thing3D)",
        f"SubClassOf(:Race {some('hosts', 'Arena')})",
        f"SubClassOf(:Race {some('heldIn', 'Arena')})",
        "hosts → heldIn",
    ),
    "a fact the wrong way round": (
        f"{APART} ObjectPropertyDomain(:hosts :Thing3D) ClassAssertion(:Event :race)",
        "ObjectPropertyAssertion(:hosts :race :arena)",
        "ObjectPropertyAssertion(:hosts :arena :race)",
        "this way → the other way round",
    ),
    "the wrong parent": (
        "SubClassOf(:Fish :Swimmer) SubClassOf(:Swimmer :Animal) SubClassOf(:Whale :Mammal)"
        "DisjointClasses(:Fish :Mammal)",
        "SubClassOf(:Whale :Fish)",
        "SubClassOf(:Whale :Swimmer)",
        "Fish → Swimmer",
    ),
    "is_a for a relation": (
        "SubClassOf(:Wheel :Part) SubClassOf(:Door :Part) DisjointClasses(:Part :Car)"
        f"SubClassOf(:Door {some('partOf', 'Car')})",
        "SubClassOf(:Wheel :Car)",
        f"SubClassOf(:Wheel {some('partOf', 'Car')})",
        "Car → partOf some Car",
    ),
    "and for or": (
        f"DisjointClasses(:Leaf :Bark) SubClassOf(:Deer {some('eats', 'Leaf')})",
        "SubClassOf(:Deer ObjectAllValuesFrom(:eats ObjectIntersectionOf(:Leaf :Bark)))",
        "SubClassOf(:Deer ObjectAllValuesFrom(:eats ObjectUnionOf(:Leaf :Bark)))",
        "and → or",
    ),
    "a domain that is too narrow": (
        "DisjointClasses(:Person :Firm) SubClassOf(:Bank :Firm)"
        f"SubClassOf(:Bank {some('owns', 'Car')})",
        "ObjectPropertyDomain(:owns :Person)",
        "ObjectPropertyDomain(:owns ObjectUnionOf(:Person :Firm))",
        "Person → Firm or Person",
    ),
    "a literal of the wrong type": (
        f"DataPropertyRange(:link <{XSD}anyURI>)",
        'DataPropertyAssertion(:link :page "urn:a")',
        f'DataPropertyAssertion(:link :page "urn:a"^^<{XSD}anyURI>)',
        "xsd:string → xsd:anyURI",
    ),
    "EquivalentTo for SubClassOf": (
        f"SubClassOf(:Moth {some('has', 'Wing')}) DisjointClasses(:Moth :Bird)",
        f"EquivalentClasses(:Bird {some('has', 'Wing')})",
        f"SubClassOf(:Bird {some('has', 'Wing')})",
        "EquivalentTo → SubClassOf",
    ),
    "a limit too tight": (
        "SubClassOf(:Trike :Cycle) SubClassOf(:Trike ObjectMinCardinality(4 :wheel))",
        "SubClassOf(:Cycle ObjectMaxCardinality(2 :wheel))",
        "SubClassOf(:Cycle ObjectMaxCardinality(4 :wheel))",
        "2 → 4",
    ),
    "reflexive for one class": (
        f"{APART} ObjectPropertyDomain(:during :Event) ClassAssertion(:Thing3D :rock)",
        "ReflexiveObjectProperty(:during)",
        "SubClassOf(:Event ObjectHasSelf(:during))",
        "everything → Event",
    ),
}


def mended(folder, sound, faulty, meant, **settings):
    problem = od.load(written(folder, sound + faulty))
    oracle = problem.oracle(written(folder, sound + meant, "meant.ofn"))
    return problem, answered(problem.session(suggest=True, **settings), oracle)


@pytest.mark.parametrize("slip", SLIPS)
def test_what_was_meant_is_the_first_suggestion(tmp_path, slip):
    sound, faulty, meant, change = SLIPS[slip]
    problem = od.load(written(tmp_path, sound + faulty))
    found = problem.suggestions([problem.axiom(faulty)])
    assert (found[0].statement, found[0].change) == (problem.axiom(meant), change)
    assert len(found) <= 3
    for one in found:
        assert od.load(written(tmp_path, sound + one.statement.functional, "u.ofn")).check().ok


@pytest.mark.parametrize("slip", SLIPS)
def test_an_accepted_suggestion_takes_the_place_of_the_axiom(tmp_path, slip):
    sound, faulty, meant, _ = SLIPS[slip]
    problem, session = mended(tmp_path, sound, faulty, meant)
    (fault,) = session.faults()
    assert (fault.replacements, fault.mended) == ((problem.axiom(meant),), True)
    repaired = od.load(session.repair().save()[0].path)
    assert repaired.axiom(meant).line == problem.axiom(faulty).line


@pytest.mark.parametrize("member", ["Phone", "Email"])
def test_two_domains_become_their_union(tmp_path, member):
    sound = (
        f"DisjointClasses(:Phone :Email) ClassAssertion(:{member} :x)"
        "ObjectPropertyAssertion(:of :x :y)"
    )
    both = "ObjectPropertyDomain(:of :Phone) ObjectPropertyDomain(:of :Email)"
    union = "ObjectPropertyDomain(:of ObjectUnionOf(:Phone :Email))"
    repair = mended(tmp_path, sound, both, union)[1].repair()
    assert texts(repair.removed) == ["of Domain Phone", "of Domain Email"]
    assert texts(repair.added) == ["of Domain Email or Phone"]


def test_a_mend_that_would_break_a_sound_class_is_not_offered(tmp_path):
    sound, faulty, *_ = SLIPS["reflexive for one class"]
    other = "SubClassOf(:Flash :Event) SubClassOf(:Flash ObjectAllValuesFrom(:during :Thing3D))"
    problem = od.load(written(tmp_path, sound + faulty + other))
    assert problem.suggestions([problem.axiom(faulty)]) == ()


def test_a_mend_that_an_answer_contradicts_is_not_offered(tmp_path):
    sound, faulty, *_ = SLIPS["the wrong parent"]
    (tmp_path / "old.txt").write_text("no: Whale SubClassOf Fish\nno: Whale SubClassOf Animal")
    problem = od.load(written(tmp_path, sound + faulty))
    assert problem.session(suggest=True, resume=tmp_path / "old.txt").next_question() is None


def test_a_mend_that_would_leave_owl_2_dl_is_not_offered(tmp_path):
    sound = (
        f"{APART} ObjectPropertyRange(:hasPart :Thing3D) SubClassOf(:Lap :Event)"
        "SubObjectPropertyOf(:hasPart :holds)"
    )
    faulty = "SubClassOf(:Race ObjectMinCardinality(2 :hasPart :Lap))"
    changes = []
    for more in ("", "TransitiveObjectProperty(:holds)"):
        problem = od.load(written(tmp_path, sound + faulty + more))
        changes.append([one.change for one in problem.suggestions([problem.axiom(faulty)])])
    assert changes == [["hasPart → holds"], []]


def test_a_mend_outlasts_a_resume_and_goes_with_an_undo(tmp_path):
    saved = tmp_path / "answers.json"
    problem, first = mended(tmp_path, *SLIPS["the wrong parent"][:3], save=saved)
    session = problem.session(suggest=True, resume=saved)
    assert (session.next_question(), session.answers) == (None, first.answers)
    assert texts(session.repair().added) == ["Whale SubClassOf Swimmer"]
    assert session.undo().replaces.text == "Whale SubClassOf Fish"
    assert session.repair().added == ()
    assert session.next_question().statement.text == "Whale SubClassOf Swimmer"
    assert json.loads(saved.read_text())["version"] == 1


def test_a_saved_mend_that_no_longer_fits_is_dropped(tmp_path):
    saved = tmp_path / "answers.json"
    sound, faulty, meant, _ = SLIPS["the wrong parent"]
    mended(tmp_path, sound, faulty, meant, save=saved)
    problem = od.load(written(tmp_path, f"{sound}{faulty} DisjointClasses(:Swimmer :Mammal)"))
    session = problem.session(resume=saved)
    assert (session.next_question(), session.repair().added) == (None, ())
    assert codes(problem) == ["mend-dropped"]


def links(count, datatype=""):
    facts = (f'DataPropertyAssertion(:link :p{n} "urn:{n}"{datatype})' for n in range(count))
    return "".join(facts)


def test_a_copied_slip_takes_a_few_questions_however_many_copies_it_has(tmp_path):
    sound = f"DataPropertyRange(:link <{XSD}anyURI>)"
    _, session = mended(tmp_path, sound, links(40), links(40, f"^^<{XSD}anyURI>"), group=True)
    assert (len(session.answers[-1].alike), session.answers[-1].holds) == (39, True)
    assert (len(session.answers) <= 5, len(session.repair().added)) == (True, 40)


def test_copies_get_no_offer_once_the_first_has_declined_all(tmp_path):
    sound = f"DataPropertyRange(:link <{XSD}anyURI>)"
    _, session = mended(tmp_path, sound, links(9), "", group=True)
    assert sum(bool(one.replaces) for one in session.answers) == 1


def test_a_string_is_said_to_be_no_uri(tmp_path):
    problem = od.load(written(tmp_path, "".join(SLIPS["a literal of the wrong type"][:2])))
    assert '"urn:a", but must be an xsd:anyURI: a string is no' in str(problem.conflicts())


GENTLE = {
    "SubClassOf(:Kitten :Cat)": ["DisjointClasses: Cat, Dog, Goat, Puppy"],
    "SubClassOf(:Kitten :Cat) SubClassOf(:Puppy :Dog)": ["DisjointClasses: Cat, Dog, Goat"],
    "SubClassOf(:Odd :Cat) SubClassOf(:Odd :Dog)": [
        "DisjointClasses: Goat, Kitten, Puppy, Cat or Dog"
    ],
}


@pytest.mark.parametrize("others", [0, 200])
@pytest.mark.parametrize("sound", GENTLE)
def test_a_gentle_repair_of_a_disjointness_writes_one_list(tmp_path, sound, others):
    more = [f"Z{n:03}" for n in range(others)]
    whole = f"DisjointClasses(:Cat :Dog :Goat :Kitten :Puppy {' '.join(f':{m}' for m in more)})"
    problem = od.load(written(tmp_path, sound + whole))
    session = problem.session()
    session.accept(od.Diagnosis((problem.axiom(whole),), 1))
    assert (session.refine(), session.next_question()) == (True, None)
    added = texts(session.repair().added)
    assert [text.replace("".join(f", {m}" for m in more), "") for text in added] == GENTLE[sound]
    (rest,) = session.repair().added
    assert od.load(written(tmp_path, sound + rest.functional, "u.ofn")).check().ok

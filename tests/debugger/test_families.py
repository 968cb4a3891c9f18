import pytest

import ontodebug_py as od
from tests.debugger.samples import answered, faults, texts, written

UNITS = "ABCDE"
SOUND = "DisjointClasses(:SI :Other) SubClassOf(:Metre :SI)" + "".join(
    f"SubClassOf(:{unit} :Other)" for unit in UNITS
)


def under_si(units):
    return "".join(f"SubClassOf(:{unit} :SI)" for unit in units)


@pytest.fixture
def problem(tmp_path):
    return od.load(written(tmp_path, SOUND + under_si(UNITS) + "SubClassOf(:Small :A)"))


@pytest.fixture
def session(problem, tmp_path):
    (tmp_path / "old.txt").write_text("no: A SubClassOf SI")
    return problem.session(group=True, resume=tmp_path / "old.txt", save=tmp_path / "saved.json")


def test_a_no_rejects_the_copies_that_are_in_conflicts_and_no_sound_one(session):
    question = session.next_question()
    assert texts(question.alike) == [f"{unit} SubClassOf SI" for unit in "BCDE"]
    assert (question.statement, question.number) == (question.alike[0], 2)
    session.answer(question, False)
    assert (session.next_question(), len(session.answers)) == (None, 2)
    assert all(fault.rejected for fault in session.faults())


@pytest.mark.parametrize("holds", [True, None])
def test_any_other_answer_settles_nothing_and_goes_on_one_by_one(session, holds):
    session.answer(session.next_question(), holds)
    asked = []
    answered(session, lambda one: asked.append(one) or not one.statement.text.endswith("Of SI"))
    assert faults(session) == {f"{unit} SubClassOf SI" for unit in UNITS}
    assert [question.alike for question in asked if question.alike] == []


def test_a_group_is_one_answer_to_undo_save_and_resume(problem, session, tmp_path):
    question = session.next_question()
    session.answer(question, False, excepting=question.alike[:1])
    resumed = problem.session(group=True, resume=tmp_path / "saved.json")
    assert resumed.answers == session.answers
    assert texts(resumed.answers[1].alike) == [f"{unit} SubClassOf SI" for unit in "CDE"]
    assert resumed.outlook.found == session.outlook.found
    resumed.undo()
    assert resumed.next_question() == question
    tests = od.load(tmp_path / "t.ofn", tests=tmp_path / "saved.json").check().unwanted
    assert texts(tests) == [f"{unit} SubClassOf SI" for unit in "ACDE"]


def test_only_members_of_the_group_can_be_excepted(problem, session):
    with pytest.raises(od.InputError, match="can be excepted"):
        session.answer(session.next_question(), False, excepting=[problem.axiom("A SubClassOf SI")])


def test_the_oracle_says_no_only_if_it_entails_none(problem, tmp_path):
    meant = SOUND.replace("SubClassOf(:C :Other)", "") + under_si("C") + "SubClassOf(:Small :A)"
    oracle = problem.oracle(written(tmp_path, meant, "meant.ofn"))
    session = answered(problem.session(group=True), oracle)
    assert faults(session) == {*(f"{unit} SubClassOf SI" for unit in "ABDE"), "C SubClassOf Other"}


def test_copies_of_a_trap_are_one_question_even_where_few_clash(tmp_path):
    each = (f"ReflexiveObjectProperty(:r{n}) ObjectPropertyDomain(:r{n} :C{n})" for n in range(9))
    session = od.load(written(tmp_path, "".join(each) + "DisjointClasses(:C0 :C1)")).session(
        group=True
    )
    answered(session, lambda question: not question.statement.text.startswith("Reflexive"))
    assert [len(answer.alike) for answer in session.answers] == [0, 8]

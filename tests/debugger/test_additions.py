"""A session offers additions for a required statement that does not follow."""

import json

import pytest

import ontodebug_py as od
from tests.debugger.samples import answered, codes, texts, written
from tests.debugger.test_missing import BROKEN_CHAIN

WANTED = "A SubClassOf F"
PAIR = "ObjectPropertyAssertion(:has :duo :ann) ObjectPropertyAssertion(:has :duo :bo)"


def started(folder, axioms=BROKEN_CHAIN, wanted=WANTED, **settings):
    return od.load(written(folder, axioms), entailed=wanted).session(suggest=True, **settings)


def believing(*true):
    return lambda question: question.statement.text in true


def test_an_accepted_offer_is_written_in_the_place_of_the_statement(tmp_path):
    session = started(tmp_path)
    question = session.next_question()
    assert (str(question.statement), str(question.replaces)) == ("C SubClassOf D", WANTED)
    why = session.why(question)
    assert (str(why.subject), len(why.axioms)) == (WANTED, 5)
    session.answer(question, True)
    assert session.next_question() is None
    (file,) = session.repair().save()
    assert texts(session.repair().added) == ["C SubClassOf D"]
    assert od.load(file.path, entailed=WANTED).check().ok


def test_without_suggest_or_a_yes_the_statement_itself_is_added(tmp_path):
    plain = od.load(written(tmp_path, BROKEN_CHAIN), entailed=WANTED).session()
    assert plain.next_question() is None and texts(plain.repair().added) == [WANTED]
    skipping = answered(started(tmp_path), lambda question: None)
    assert len(skipping.answers) == 3 and texts(skipping.repair().added) == [WANTED]


def test_no_offer_entails_one_that_was_rejected(tmp_path):
    session = answered(started(tmp_path), believing())
    assert [str(one.statement) for one in session.answers] == ["C SubClassOf D", "C SubClassOf F"]


def test_no_offer_contradicts_another_required_statement(tmp_path):
    session = started(tmp_path, BROKEN_CHAIN + "SubClassOf(:X :C)", [WANTED, "X DisjointWith D"])
    assert str(session.next_question().statement) == "C SubClassOf F"


def test_one_addition_can_serve_two_statements(tmp_path):
    session = started(tmp_path, wanted=[WANTED, "B SubClassOf E"])
    answered(session, believing("C SubClassOf D"))
    assert len(session.answers) == 1 and texts(session.repair().added) == ["C SubClassOf D"]


def test_the_axioms_of_one_offer_are_one_question(tmp_path):
    session = started(tmp_path, PAIR, "duo Type has exactly 2")
    question = session.next_question()
    assert str(question) == "Add these 2, so that duo Type has exactly 2 follows"
    session.answer(question, True)
    assert texts(session.repair().added) == ["ann DifferentFrom bo", "duo Type has only {ann, bo}"]
    session.undo()
    session.answer(question := session.next_question(), False)
    assert session.next_question().suggestions != question.suggestions


def test_what_a_repair_takes_away_is_offered_after_it(tmp_path):
    axioms = (
        "SubClassOf(:A :B) SubClassOf(:B :C) SubClassOf(:C :F) SubClassOf(:B :X)"
        "DisjointClasses(:X :C)"
    )
    problem = od.load(written(tmp_path, axioms), entailed=WANTED)
    session = problem.session(suggest=True)
    session.accept(od.Diagnosis((problem.axiom("B SubClassOf C"),), 1))
    answered(session, believing("B SubClassOf F"))
    assert texts(session.repair().added) == ["B SubClassOf F"]


def test_undo_and_resume_work_across_an_addition(tmp_path):
    saved = tmp_path / "answers.json"
    session = answered(started(tmp_path, save=saved), believing("C SubClassOf F"))
    entries = json.loads(saved.read_text())["answers"]
    assert [one["answer"] for one in entries] == ["no", "yes"] and "replaces" in entries[1]
    resumed = started(tmp_path, resume=saved)
    assert resumed.next_question() is None and texts(resumed.repair().added) == ["C SubClassOf F"]
    assert str(session.undo().statement) == str(session.next_question().statement)
    assert texts(session.repair().added) == [WANTED]


def test_a_resumed_addition_is_dropped_if_it_now_does_harm_or_is_not_needed(tmp_path):
    saved = tmp_path / "answers.json"
    answered(started(tmp_path, save=saved), believing("C SubClassOf D"))
    path = written(tmp_path, BROKEN_CHAIN + "DisjointClasses(:C :D)")
    problem = od.load(path, entailed=WANTED)
    assert texts(problem.session(resume=saved).repair().added) == [WANTED]
    assert codes(problem) == ["mend-dropped"]
    assert not started(tmp_path, BROKEN_CHAIN + "SubClassOf(:B :E)", resume=saved).repair().added


def test_a_typed_addition_must_make_the_statement_follow(tmp_path):
    session = started(tmp_path)
    wanted = session.next_question().replaces
    with pytest.raises(od.InputError, match="would still not follow"):
        session.correct(wanted, "D SubClassOf B")
    session.correct(wanted, "B SubClassOf E")
    assert session.next_question() is None and texts(session.repair().added) == ["B SubClassOf E"]

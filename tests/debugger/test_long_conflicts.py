"""Large problems that no module cuts down."""

import ontodebug_py as od
from ontodebug_py.debugger.analysis import nearby
from ontodebug_py.owl.terms import Kind, make, owl_class
from ontodebug_py.owl.wording.outline import outline
from ontodebug_py.reports import text
from tests.debugger.samples import answered, sets, written


def test_a_long_chain_is_laid_out_in_order():
    names = [owl_class(f"urn:{n}") for n in range(10_001)]
    chain = [make(Kind.SUB_CLASS_OF, names[n], names[n + 1]) for n in range(10_000)]
    assert outline(chain[::-1], names[0]) == list(enumerate(chain))


def test_a_long_conflict_shows_its_ends_and_says_what_is_cut(tmp_path):
    chain = "".join(f"SubClassOf(:C{n} :C{n + 1})" for n in range(99))
    (conflict,) = od.load(written(tmp_path, chain + "DisjointClasses(:C0 :C99)")).check().conflicts
    shown = text.conflict(conflict).plain
    assert shown.count("SubClassOf") == 59
    assert ("DisjointWith" in shown, "Not shown: 40 steps" in shown) == (True, True)


def test_looking_nearby_first_gives_the_same_diagnoses(tmp_path, monkeypatch):
    axioms = "DisjointClasses(:A :B) ObjectPropertyDomain(:r :B) ObjectPropertyAssertion(:r :z :y)"
    axioms += "".join(f"ClassAssertion(:A :{one}) ClassAssertion(:B :{one})" for one in "xy")
    axioms += "ClassAssertion(:A :z)" + "".join(f"SubClassOf(:C{n} :D)" for n in range(40))
    plain = od.load(path := written(tmp_path, axioms)).diagnoses(100)
    monkeypatch.setattr(nearby, "_FEWEST_SUSPECTS", 0)
    assert (sets(od.load(path).diagnoses(100)), len(plain)) == (sets(plain), 13)


def test_the_questions_halve_a_long_conflict(tmp_path):
    chain = "".join(f"SubClassOf(:C{number + 1} :C{number})" for number in range(600))
    problem = od.load(written(tmp_path, chain + "DisjointClasses(:C0 :C600)"))
    session = answered(problem.session(), problem.simulated_user(1))
    assert len(session.faults()) == 1
    assert len(session.answers) < 25

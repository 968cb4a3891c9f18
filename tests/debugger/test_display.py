import ontodebug_py as od
from tests.debugger.samples import CHAIN, written


def test_results_print_as_outlines(tmp_path):
    problem = od.load(
        written(tmp_path, "SubClassOf(:A :B) DisjointClasses(:A :B)"), prior="uniform"
    )
    conflict = (
        "A is unsatisfiable:\n"
        "  A SubClassOf B  [t.ofn, line 3]\n"
        "  A DisjointWith B  [t.ofn, line 4]\n"
        "  So A would also be a B, but the two are disjoint."
    )
    assert str(problem.check()) == f"Checked 2 axioms: faults found.\nRoot class: A\n{conflict}"
    assert str(problem.conflicts()) == f"1 conflict.\n{conflict}"
    assert str(problem.count()) == "2 diagnoses of 1 axiom."
    assert str(found := problem.diagnoses(1)).splitlines() == [
        "1 diagnosis, and there are more.",
        "Remove 1 axiom:",
        "  A SubClassOf B  [t.ofn, line 3]",
    ]
    assert str(problem.repair(found[0])) == "Remove:\n  A SubClassOf B  [t.ofn, line 3]"


def test_labels_stay_text(tmp_path):
    label = 'AnnotationAssertion(rdfs:label :A "<img src=x>\x1b[31m")'
    problem = od.load(written(tmp_path, CHAIN + label))
    for result in (problem.check(), problem.conflicts(), problem.diagnoses()):
        page = result._repr_html_()
        assert "&lt;img src=x&gt;" in page
        assert "<img" not in page
        assert "\x1b" not in page + str(result)


def test_a_notebook_gets_the_beginning_of_a_long_result(ontologies):
    found = od.load(ontologies / "orchestra.omn").diagnoses(None)
    assert len(str(found).splitlines()) == 1 + 48 * 4
    assert found._repr_html_().count("<code") == 61
    assert "print it to see the rest" in found._repr_html_()


def test_lists_of_results_are_sequences(ontologies):
    found = od.load(ontologies / "koala.owl").diagnoses(3)
    assert (list(found), found[1:], found.index(found[2])) == ([*found.items], found.items[1:], 2)
    assert od.Diagnoses((), complete=True) != od.Conflicts((), complete=True)

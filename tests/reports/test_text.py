import doctest
import re
from dataclasses import replace

import pytest
from rich.cells import cell_len

import ontodebug_py as od
from ontodebug_py import escapes
from ontodebug_py.debugger.results import Check, Conflict, Conflicts, Count, Diagnoses
from ontodebug_py.owl.wording import plurals
from ontodebug_py.reports import text
from ontodebug_py.reports.html import layout
from ontodebug_py.reports.report import Report, SessionEnd
from tests.reports import samples as s

STATEMENT = s.axiom("SubClassOf(:Koala :Person)")
PROOF = replace(s.conflict("Koala", s.WORKS, s.DOMAIN), kind="entailment", subject=STATEMENT)


def shown(result, *codes, width=80, **context):
    return text.render(s.report(result, *codes, **context), width, unicode=False).plain


def test_a_check_goes_from_roots_to_shared_axioms_to_steps():
    assert shown(s.CHECK).splitlines() == [
        "zoo.ofn: 3 unsatisfiable classes (2 roots, 1 consequence) in 9 axioms.",
        "",
        "Root classes: start here",
        "  - Koala",
        "      1 consequence: Joey",
        "  - tree kangaroo (Z_1)",
        "",
        "Axioms in most conflicts",
        "Counted over the 2 conflicts found; there may be more.",
        "  in 2  Marsupial DisjointWith Person".ljust(74) + "line 6",
        "",
        "Conflicts",
        "These are examples, each a minimal set of axioms. There may be others.",
        "",
        "Conflict 1: Koala is unsatisfiable",
        "  Koala SubClassOf Marsupial".ljust(74) + "line 3",
        "  Koala SubClassOf worksAt some Zoo".ljust(74) + "line 4",
        "    worksAt Domain Person [trusted]".ljust(74) + "line 5",
        "  Marsupial DisjointWith Person".ljust(74) + "line 6",
        "",
        "Conflict 2: tree kangaroo (Z_1) is unsatisfiable",
        "  'tree kangaroo' SubClassOf Marsupial and Person".ljust(74) + "line 7",
        "  Marsupial DisjointWith Person".ljust(74) + "line 6",
        "  Ids: tree kangaroo (Z_1)",
        "",
        "Next, with the same files and options",
        "  - `ontodebug explain --class Koala` lists the conflicts of the first root.",
        "  - `ontodebug run` asks you yes/no questions, then writes the repair.",
    ]


@pytest.mark.parametrize(
    ("result", "about", "verdict"),
    [
        (Check(9, True), None, "nothing is wrong in 9 axioms."),
        (Check(9, False), None, "an inconsistency in 9 axioms."),
        (Check(0, None, stopped="Time."), None, "undecided; the check did not finish."),
        (
            Check(9, True, stopped="Time."),
            None,
            "consistent, but otherwise undecided; the check did not finish.",
        ),
        (
            Check(9, True, (s.entity("Koala"),), stopped="Time."),
            None,
            "at least 1 unsatisfiable class in 9 axioms.",
        ),
        (Conflicts((), True), None, "there is no conflict."),
        (
            Conflicts((), False, "Time."),
            None,
            "undecided; the search ended before it found a conflict.",
        ),
        (Conflicts((s.KOALA,), False), None, "more than 1 conflict."),
        (Conflicts((s.KOALA,), False, "Time."), None, "at least 1 conflict."),
        (Conflicts((), True), "Zoo", "Zoo is satisfiable."),
        (Conflicts((s.KOALA,), True), "Koala", "Koala is unsatisfiable, through 1 conflict."),
        (Conflicts((), True), STATEMENT, "Koala SubClassOf Person does not follow."),
        (
            Conflicts((), False, "Time."),
            STATEMENT,
            "undecided whether Koala SubClassOf Person follows.",
        ),
        (
            Conflicts((PROOF,), True),
            STATEMENT,
            "Koala SubClassOf Person follows, with 1 justification.",
        ),
        (Diagnoses((), True), None, "there is no conflict, so no diagnosis is needed."),
        (
            Diagnoses((), False, "Time."),
            None,
            "undecided; the search ended before it found a diagnosis.",
        ),
        (s.DIAGNOSES, None, "more than 2 diagnoses; those listed have 1 to 2 axioms."),
        (Count(1782, 6, 9), None, "1,782 diagnoses, of 6 to 9 axioms."),
        (Count(10**5000, 9, 9), None, "about 1.00e+5000 diagnoses, of 9 axioms."),
        (Count(40, 2, 2, "Time."), None, "at least 40 diagnoses; those found have 2 axioms."),
        (SessionEnd(Check(9, True)), None, "nothing needed repair."),
        (s.OUTCOME, None, "repaired by changing 2 axioms, after 3 questions."),
        (
            replace(s.OUTCOME, answers=()),
            None,
            "repaired by changing 2 axioms, with no question asked.",
        ),
    ],
    ids=lambda value: type(value).__name__,
)
def test_the_verdict_claims_no_more_than_is_known(result, about, verdict):
    lines = shown(result, about=about, width=120).splitlines()
    assert lines[0] == f"zoo.ofn: {verdict}"
    assert ("Incomplete. Time." in lines) == bool(getattr(result, "stopped", None))


def test_only_warnings_that_leave_something_out_make_a_verdict_partial():
    assert shown(Check(9, True), "guessed-encoding") == "zoo.ofn: nothing is wrong in 9 axioms."
    assert shown(Check(9, True), "missing-import").splitlines() == [
        "zoo.ofn: nothing is wrong in 9 axioms, but this verdict is partial.",
        "Part of the input was not checked. See the warnings: missing-import.",
    ]


def test_axioms_that_were_really_set_aside_make_a_verdict_partial(tmp_path):
    path = tmp_path / "zoo.ofn"
    path.write_text(
        f"Prefix(:=<{s.ZOO}>) Ontology(TransitiveObjectProperty(:in) FunctionalObjectProperty(:in))"
    )
    problem = od.load(path)
    check = problem.check()
    report = Report(problem.sources, problem.warnings, problem.stats, check)
    assert (check.ok, report.gaps) == (True, ("non-simple-property",))


def test_a_justification_is_not_called_a_conflict():
    assert shown(Conflicts((PROOF,), True), about=STATEMENT).splitlines()[2:] == [
        "Justifications",
        "Justification 1: Koala SubClassOf Person follows",
        "  Koala SubClassOf worksAt some Zoo".ljust(74) + "line 4",
        "    worksAt Domain Person".ljust(74) + "line 5",
    ]
    tautology = Conflicts((Conflict((), "entailment", STATEMENT, ()),), True)
    assert shown(tautology, about=STATEMENT).endswith("\n  This needs no axiom at all.")


def test_failed_tests_properties_and_new_axioms_each_have_a_section():
    check = Check(
        9, True, (), (), (s.entity("eats"),), (STATEMENT,), (s.TREE,), (PROOF,), (s.WORKS,)
    )
    parts = [" ".join(part.split()) for part in shown(check).split("\n\n")]
    assert parts[:5] == [
        "zoo.ofn: 1 unsatisfiable property and 2 failed tests in 9 axioms.",
        "Unsatisfiable properties - eats",
        "Must not follow, but does - Koala SubClassOf Person",
        "Must follow, but does not - 'tree kangaroo' SubClassOf Marsupial and Person line 7",
        "New axioms in conflicts - Koala SubClassOf worksAt some Zoo line 4",
    ]
    assert parts[6].startswith("Conflict 1: Koala SubClassOf Person follows, but must not ")


def test_thousands_of_classes_leave_the_first_screen_useful():
    lines = shown(s.large_check()).splitlines()
    assert lines[3:6] == [
        "Root classes: start here",
        "  - Root0",
        "      20 consequences: Root0Kind0, Root0Kind1, Root0Kind2 and 17 more",
    ]
    assert [line for line in lines if line.startswith("Not shown")] == [
        "Not shown: 292 more. `ontodebug check --format json` lists them all.",
        "Not shown: 295 more.",
    ]
    assert lines.index("Axioms in most conflicts") < 24


def test_conflicts_that_were_asked_for_are_all_shown():
    found = Conflicts(s.large_check(30).conflicts, True)
    assert len(re.findall(r"^Conflict \d+:", shown(found), re.MULTILINE)) == 30


def test_files_are_named_once_there_are_two():
    imported = s.conflict("Z_1", s.TREE, s.axiom(s.DISJOINT._term, 6, "base.owl"))
    assert re.findall(r"\S+:\d+", shown(Conflicts((imported,), True))) == [
        "zoo.ofn:7",
        "base.owl:6",
    ]


def test_the_pieces_for_the_dialogue():
    assert text.summary(s.CHECK).plain.splitlines() == [
        "Found 3 unsatisfiable classes (2 roots, 1 consequence) in 9 axioms.",
        "Roots: Koala, tree kangaroo (Z_1).",
    ]
    assert text.conflict(s.KOALA, 50).plain.splitlines()[::3] == [
        "Conflict: Koala is unsatisfiable",
        "  └ worksAt Domain Person [trusted]      zoo.ofn:5",
    ]
    assert text.diagnoses(s.DIAGNOSES).plain.splitlines()[1:] == [
        "  1. Marsupial DisjointWith Person".ljust(71) + "zoo.ofn:6",
        "  2. Koala SubClassOf worksAt some Zoo".ljust(71) + "zoo.ofn:4",
        "   + 'tree kangaroo' SubClassOf Marsupial and Person".ljust(71) + "zoo.ofn:7",
        "",
        "  Ids: tree kangaroo (Z_1)",
        "There are others.",
    ]


@pytest.mark.parametrize("width", [30, 47, 80])
def test_wrapping_fits_the_width_and_loses_nothing(width):
    long = s.conflict("Koala", f"SubClassOf(:Koala :{'日本語' * 30}{'x' * 100})", s.DISJOINT)
    for result in (s.CHECK, s.DIAGNOSES, s.OUTCOME, Conflicts((long,), True)):
        narrow = shown(result, width=width)
        assert max(map(cell_len, narrow.splitlines())) <= width
        assert "".join(narrow.split()) == "".join(shown(result, width=120).split())


def test_our_own_words_are_ascii_on_request():
    assert all(shown(result).isascii() for result in (s.CHECK, s.DIAGNOSES, s.OUTCOME))


def test_users_text_commands_neither_a_terminal_nor_a_ci_runner():
    for report in s.hostile_reports():
        for width in range(30, 90, 3):
            for line in text.render(report, width).plain.split("\n"):
                assert line.isprintable()
                assert not line.lstrip().startswith("::") and "##[" not in line


@pytest.mark.parametrize("module", [escapes, plurals, layout])
def test_the_examples_in_the_docstrings_hold(module):
    failed, attempted = doctest.testmod(module)
    assert (failed, attempted > 0) == (0, True)


def test_conflicts_that_share_nothing_get_no_ranking():
    apart = [s.conflict(name, f"DisjointClasses(:{name} :{name})") for name in "AB"]
    assert shown(Conflicts(tuple(apart), True)).splitlines()[2] == "Conflicts"

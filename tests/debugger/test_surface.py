"""Whatever is public stays so for ever. A change here must be deliberate, and documented."""

import doctest
import inspect
import re
import shutil
import subprocess
import sys

import pytest

import ontodebug_py as od
from ontodebug_py import diagnosis

NAMES = {
    od: """Answer Axiom Check Conflict Conflicts ContradictionError Count Diagnoses Diagnosis Entity
        Fault InputError Missing NoRepairError Notice OntodebugError Outlook ParseError Problem
        Proof ProofStep Question Remark Repair Root Session Stats Step Suggestion UndecidedError
        Upstream WriteError Written explain load""",
    diagnosis: """Checker Diagnosis Problem SatChecker Sentence hbf_hs_search hitting_set_problem
        hs_tree_search inv_hs_tree_search lazy_search rbf_hs_search sentence""",
}
MEMBERS = {
    "Problem": """axiom check conflicts count diagnoses missing oracle partial proof repair session
        simulated_user sources stats suggestions timeout warnings""",
    "Session": """accept answer answers change correct diagnoses divisible faults next_question
        outlook refine repair settled undo why""",
    "Repair": "apply destinations preview save upstream",
}


@pytest.fixture
def page(ontologies):
    return ontologies.parent / "docs" / "python.md"


@pytest.mark.parametrize("package", NAMES)
def test_the_public_names_are_exactly_these(package):
    assert dir(package) == NAMES[package].split()
    assert all(callable(getattr(package, name)) for name in package.__all__)
    assert not hasattr(package, "Workspace")


@pytest.mark.parametrize("name", MEMBERS)
def test_the_public_members_are_exactly_these(name):
    public = [member for member in dir(getattr(od, name)) if not member.startswith("_")]
    assert public == MEMBERS[name].split()


def test_all_that_is_public_is_documented(page):
    options = set(inspect.signature(od.load).parameters) - {"ontologies"}
    public = options.union(" ".join([*NAMES.values(), *MEMBERS.values()]).split())
    assert public - set(re.findall(r"`(?:od\.)?(\w+)", page.read_text(encoding="utf-8"))) == set()


def test_the_documented_examples_run(page, ontologies, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(ontologies, tmp_path / "examples"))
    failed, attempted = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert (failed, attempted > 0) == (0, True)


def test_files_are_debugged_without_importing_the_heavy_libraries(ontologies):
    program = (
        "import sys, ontodebug_py as od; od.load('ontologies/koala.owl').check();"
        "print(*sorted({'rdflib', 'owlready2', 'jpype', 'rich'} & set(sys.modules)))"
    )
    command = [sys.executable, "-c", program]
    assert subprocess.check_output(command, cwd=ontologies.parent, text=True) == "\n"

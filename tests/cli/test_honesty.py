"""The status and the screens claim no more than was checked."""

import json
import subprocess
import sys

import pytest

from tests.cli.conftest import BAT

ILLEGAL = "TransitiveObjectProperty(:eats) FunctionalObjectProperty(:eats)"


def altered(folder, change, *arguments, replies=""):
    """Runs the command after some Python."""
    program = f"{change}\nfrom ontodebug_py.cli.main import main\nmain()"
    settings = {"cwd": folder.path, "env": folder.environment, "input": replies, "text": True}
    return subprocess.run(
        [sys.executable, "-c", program, *arguments], capture_output=True, **settings
    )


@pytest.mark.parametrize(
    ("axioms", "statuses"),
    [(ILLEGAL, [0, 3]), (f"{ILLEGAL} {BAT}", [1, 1]), ("SubClassOf(:Bat :Mammal)", [0, 0])],
)
def test_strict_refuses_only_a_partial_verdict_with_no_fault(folder, axioms, statuses):
    folder.ontology("zoo.ofn", axioms)
    found = [folder.run("check", "zoo.ofn", *more).returncode for more in ((), ("--strict",))]
    assert found == statuses


def test_warnings_of_one_kind_take_one_line_unless_all_are_asked_for(folder):
    names = [f"empty{n}.ofn" for n in range(4)]
    for name in names:
        (folder / name).write_text(f"Ontology(<urn:{name}>)")
    brief = folder.run("check", *names, "--format", "json")
    assert (brief.stderr.count("\n"), "4 warnings of this kind" in brief.stderr) == (1, True)
    assert len(json.loads(brief.stdout)["warnings"]) == 4
    assert folder.run("check", *names, "--verbose").stderr.count("[no-axioms]") == 4


@pytest.mark.parametrize("form", ["text", "json", "markdown", "html"])
def test_a_label_gives_no_command_to_a_ci_runner(folder, form):
    label = "<http://www.w3.org/2000/01/rdf-schema#label>"
    notes = (f'AnnotationAssertion({label} :{name} "##[error]{name}")' for name in ("Bat", "eats"))
    folder.ontology("zoo.ofn", f"{BAT} {ILLEGAL} {' '.join(notes)}")
    done = folder.run("check", "zoo.ofn", "--format", form, "--annotate", "--verbose")
    assert ("error]Bat" in done.stdout, "##[" in done.stdout + done.stderr) == (True, False)
    if form == "json":
        assert "'##[error]Bat'" in json.loads(done.stdout)["conflicts"][0][0]["text"]


def test_a_repair_that_is_not_fully_checked_is_not_called_checked(folder):
    change = (
        "import ontodebug_py as od, ontodebug_py.debugger.repair.repair as r\n"
        "r.verify = lambda logic, *_: logic.workspace.warn(od.Notice('not-fully-checked', 'Slow.'))"
    )
    done = altered(folder, change, "run", "zoo.ofn", "--strategy", "split", replies="no\nyes\n")
    assert "Wrote zoo.repaired.ofn, read back, but not fully checked." in done.stdout
    unattended = altered(folder, change, "run", "zoo.ofn", "--auto")
    assert "is not fully checked" in unattended.stdout
    assert "checked by the reasoner" not in done.stdout + unattended.stdout


def test_a_stopped_check_shows_the_faults_that_it_had_found(folder):
    change = (
        "import ontodebug_py as od, ontodebug_py.debugger.problem as p\n"
        "stages = p.check_stages\n"
        "def stopped(logic):\n"
        "    yield next(one for one in stages(logic) if one.faulty)\n"
        "    raise od.UndecidedError('Interrupted.')\n"
        "p.check_stages = stopped"
    )
    done = altered(folder, change, "check", "zoo.ofn")
    assert (done.returncode, "at least 1 unsatisfiable class" in done.stdout) == (3, True)
    assert "• Bat" in done.stdout
    result = json.loads(altered(folder, change, "check", "zoo.ofn", "--format", "json").stdout)
    assert (result["unsatisfiable"], result["partial"]) == (["http://example.org/zoo#Bat"], True)


@pytest.mark.parametrize(
    "step", ["cli.job.Job.show_warnings", "debugger.analysis.suspicion.Suspicion.explained"]
)
def test_a_stop_just_after_the_search_keeps_its_result(folder, step):
    module, owner, name = step.rsplit(".", 2)
    change = (
        f"import ontodebug_py as od; from ontodebug_py.{module} import {owner} as Owner\n"
        f"calls, real = [], Owner.{name}\n"
        "def stopping(self, *given):\n"
        "    calls.append(1)\n"
        "    if len(calls) == (1 if given else 2): raise od.UndecidedError('Out of time.')\n"
        "    return real(self, *given)\n"
        f"Owner.{name} = stopping"
    )
    done = altered(folder, change, "diagnose", "zoo.ofn", "--format", "json")
    assert json.loads(done.stdout)["count"] == 3

"""Suggestions, families and ownership, in the line protocol and the reports."""

import json

import pytest

from tests.cli.test_honesty import altered

KITTEN = "SubClassOf(:Kitten :Cat) DisjointClasses(:Cat :Dog :Goat :Kitten)"
MEANT = "DisjointClasses: Cat, Dog, Goat"


def texts(axioms):
    return [axiom["text"] for axiom in axioms]


def test_an_accepted_suggestion_is_added_and_none_comes_unasked_for(folder):
    folder.ontology("zoo.ofn", KITTEN)
    folder.ontology("meant.ofn", KITTEN.replace(" :Kitten)", ")"))
    *_, offer, done = folder.json("run", "zoo.ofn", "--oracle", "meant.ofn", "--suggest")
    assert (offer["replaces"], offer["change"]) == (done["diagnosis"][0], "without Kitten")
    assert (texts(done["added"]), done["questions"]) == ([MEANT], 2)
    *_, done = folder.json("run", "zoo.ofn", "--oracle", "meant.ofn")
    assert (done["added"], done["questions"]) == ([], 1)


def test_auto_lists_suggestions_and_applies_none(folder):
    folder.ontology("zoo.ofn", KITTEN)
    _, done = folder.json("run", "zoo.ofn", "--auto", "--suggest")
    assert (done["added"], done["suggestions"][0]["statement"]["text"]) == ([], MEANT)


@pytest.mark.parametrize("command", ["check", "diagnose"])
@pytest.mark.parametrize("form", ["text", "json", "markdown", "html"])
def test_a_report_carries_the_likely_fix(folder, command, form):
    folder.ontology("zoo.ofn", KITTEN)
    shown = " ".join(folder.run(command, "zoo.ofn", "--suggest", "--format", form).stdout.split())
    assert ("without Kitten" in shown, "it is about a class that fails" in shown) == (True, True)


def test_a_stopped_search_for_suggestions_keeps_the_diagnoses(folder):
    change = (
        "import ontodebug_py as od\n"
        "def stopped(*_): raise od.UndecidedError('Out of time.')\n"
        "od.Problem.suggestions = stopped"
    )
    done = altered(folder, change, "diagnose", "zoo.ofn", "--suggest", "--format", "json")
    assert (json.loads(done.stdout)["count"], "[no-suggestions]" in done.stderr) == (3, True)


@pytest.mark.parametrize(("reply", "rejected"), [("no", "BCD"), ("no except 2", "BD"), ("yes", "")])
def test_a_group_is_one_question(folder, reply, rejected):
    both = (f"SubClassOf(:{one} :Bird) SubClassOf(:{one} :Mammal)" for one in "ABCD")
    folder.ontology("zoo.ofn", f"{' '.join(both)} DisjointClasses(:Bird :Mammal)")
    (folder / "old.txt").write_text("no: A SubClassOf Bird")
    options = ("--group", "--resume", "old.txt")
    _, group, *_, last = folder.json("run", "zoo.ofn", *options, replies=f"{reply}\n")
    assert (texts(group["alike"]), group["statement"]) == (
        [f"{one} SubClassOf Bird" for one in "BCD"],
        group["alike"][0],
    )
    assert len(last["answers"]) == 2
    assert "".join(text[0] for word, text in folder.answers()[1:] if word == "no") == rejected


def test_a_repair_in_the_copy_of_an_import_is_not_called_one(folder):
    (folder / "imports").mkdir()
    (folder / "zoo.ofn").rename(folder / "imports" / "zoo.ofn")
    (folder / "edit.ofn").write_text("Ontology(<urn:edit> Import(<imports/zoo.ofn>))")
    run = ("run", "edit.ofn", "--auto", "--in-place")
    lines = folder.run(*run).stdout.splitlines()
    assert lines[0].startswith("edit.ofn: still faulty")
    assert lines[-1].startswith("The ontology on disk is still faulty")
    _, done = folder.json(*run)
    assert (done["faulty_on_disk"], done["upstream"][0]["source"]) == (True, "zoo.ofn")
    assert folder.run("check", done["upstream"][0]["example"]).returncode == 1
    _, done = folder.json(*run, "--own", "imports")
    assert (done["faulty_on_disk"], folder.run("check", "edit.ofn").returncode) == (False, 0)

"""Proofs, clashes and the order of conflicts, as the command and the API give them."""

import json
import pickle
import re

import pytest
from click.testing import CliRunner

import ontodebug_py as od
from ontodebug_py.cli.commands.analysis import explain
from ontodebug_py.cli.job import Job
from ontodebug_py.files.syntaxes.functional_syntax import parse_axiom
from ontodebug_py.reasoners.proofs.inclusions import Deduction
from ontodebug_py.reports import html, markdown, text
from ontodebug_py.reports.report import Report
from tests.reasoners.proof_trials import flaws

TWO_WAYS = """SubClassOf(:Bat :Mammal) SubClassOf(:Mammal :Animal) SubClassOf(:Animal :Organism)
SubClassOf(:Bat :Club) SubClassOf(:Bat :Stick)
DisjointClasses(:Organism :Club) DisjointClasses(:Organism :Stick)"""
CHAIN = "\n".join(f"SubClassOf(:C{n} :C{n + 1})" for n in range(500)) + "DisjointClasses(:C0 :C500)"


def terms(listed):
    return [parse_axiom(one["functional"], {}) for one in listed]


def flaws_in(report):
    for conflict, subject, proof in zip(
        report["conflicts"], report["subjects"], report["proofs"], strict=True
    ):
        steps = [Deduction(*terms([s["conclusion"]]), terms(s["premises"])) for s in proof]
        given = terms(conflict + subject["trusted"])
        assert {one for step in steps for one in step.premises} >= set(given)
        yield from flaws(steps, given, steps[-1].conclusion)


def proved(path, **options):
    problem = od.load(path, **options)
    conflicts = problem.conflicts()
    proofs = tuple(map(problem.proof, conflicts))
    return Report(problem.sources, (), problem.stats, conflicts, proofs=proofs)


@pytest.mark.parametrize(
    ("arguments", "last"),
    [
        (["orchestra.omn", "--all"], "saxophone SubClassOf Nothing"),
        (["planets.ttl"], "Thing SubClassOf Nothing"),
        (["koala.owl", "--entailment", "Koala SubClassOf Person"], "Koala SubClassOf Person"),
    ],
)
def test_hermit_confirms_the_proofs_in_json(folder, ontologies, arguments, last):
    status, report = folder.json("explain", ontologies / arguments[0], *arguments[1:], "--proof")
    assert (status, report["proofs"][0][-1]["conclusion"]["text"]) == (0, last)
    assert list(flaws_in(report)) == []


@pytest.mark.parametrize(
    "path",
    [
        "paper/miniTambis.owl",
        "faults/iof-service/bad/productservicesystems/ProductServiceSystem.rdf",
    ],
)
def test_hermit_confirms_the_proofs_of_real_faults(folder, shared, path):
    status, report = folder.json("explain", shared / "data" / path, "--proof")
    assert (status, list(flaws_in(report))) == (0, [])
    assert len(report["proofs"]) >= 3


def test_a_shared_step_is_shown_once_and_cited_after_that(folder):
    folder.ontology("zoo.ofn", TWO_WAYS)
    report = proved(folder / "zoo.ofn")
    assert [len(proof.steps) for proof in report.proofs] == [2, 2]
    for shown in (text.render(report).plain, markdown.render(report), html.render(report)):
        assert shown.count("Every Bat is an Organism.") == 1
        assert shown.count("Bat can have no members.") == 2
        assert "step 1" in shown
    page = html.render(report)
    assert re.findall(r'<details id="step-(\d)"', page) == ["2", "1", "3"]
    assert page.count('href="#step-1"') == 1


def test_a_step_with_other_grounds_is_not_taken_for_a_shared_one(folder):
    routes = " ".join(f"SubClassOf(:A :{via}) SubClassOf(:{via} :D)" for via in "BC")
    folder.ontology("zoo.ofn", f"{routes} DisjointClasses(:A :D)")
    shown = text.render(proved(folder / "zoo.ofn")).plain
    assert re.findall(r"^  (\d)\. ", shown, re.MULTILINE) == ["1", "2", "3", "4"]


def test_trusted_premises_are_marked(folder):
    folder.ontology("zoo.ofn", "SubClassOf(:Bat :Mammal) SubClassOf(:Bat :Club)")
    folder.ontology("top.ofn", "SubClassOf(:Mammal :Animal) DisjointClasses(:Animal :Club)")
    report = proved(folder / "zoo.ofn", trust=[folder / "top.ofn"])
    assert text.render(report).plain.count("[trusted]") == 2
    assert markdown.render(report).count("_trusted_") == 2


def test_an_unusable_property_has_a_proof(folder):
    domains = "ObjectPropertyDomain(:p :A) ObjectPropertyDomain(:p :B) DisjointClasses(:A :B)"
    folder.ontology("zoo.ofn", domains)
    (proof,) = proved(folder / "zoo.ofn", properties=True).proofs
    assert proof.steps[-1].conclusion.text == "p some Thing SubClassOf Nothing"
    assert str(proof).endswith(
        "So anything that has a value for p would be both an A and a B, which are disjoint."
    )


def test_a_long_proof_is_cut_and_says_so(folder):
    folder.ontology("zoo.ofn", CHAIN)
    report = proved(folder / "zoo.ofn")
    assert len(report.proofs[0].steps) == 126
    for shown in (text.render(report).plain, markdown.render(report), html.render(report)):
        assert "Not shown: 66 steps after the first 30." in shown
        assert "C0 can have no members." in shown


def test_a_name_in_a_sentence_stays_text(folder):
    label = 'AnnotationAssertion(<http://www.w3.org/2000/01/rdf-schema#label> :Bat "<b>@x`</b>")'
    folder.ontology("zoo.ofn", TWO_WAYS + label)
    report = proved(folder / "zoo.ofn")
    assert "<b>@x" not in html.render(report)
    assert "@x" not in re.sub(r"``.*?``", "", markdown.render(report))


@pytest.mark.parametrize("form", ["json", "text"])
def test_proofs_that_there_was_no_time_for_are_said_to_be_missing(folder, monkeypatch, capfd, form):
    folder.ontology("zoo.ofn", TWO_WAYS)
    whole, done = od.Problem.proof, []

    def with_time_for_one(problem, conflict):
        problem.timeout = 1e-9 if done else None
        done.append(conflict)
        return whole(problem, conflict)

    monkeypatch.setattr(od.Problem, "proof", with_time_for_one)
    arguments = [str(folder / "zoo.ofn"), "--proof", "--format", form]
    result = CliRunner().invoke(explain, arguments, obj=Job(), standalone_mode=False)
    shown = result.stdout + capfd.readouterr().out
    assert result.return_value == 3
    assert "The work was stopped with 1 proof still to find." in shown
    if form == "json":
        report = json.loads(shown)
        assert (report["complete"], report["proofs"][1]) == (False, None)


def test_why_shows_the_steps(folder):
    folder.ontology("zoo.ofn", TWO_WAYS)
    shown = folder.run("run", "zoo.ofn", replies="why\nquit\n").stdout
    assert "1. Every Bat is an Organism." in shown
    assert "which are disjoint." in shown


def test_the_clash_is_in_every_format_and_needs_no_reasoner(folder):
    folder.ontology("zoo.ofn", TWO_WAYS)
    clash = "So Bat would be both a Club and an Organism, which are disjoint."
    _, report = folder.json("check", "zoo.ofn")
    assert (report["subjects"][0]["clash"], report["stats"]["reasoner_calls"]) == (clash, 0)
    assert clash in folder.run("check", "zoo.ofn", "--annotate").stdout.split("::error")[-1]
    report = proved(folder / "zoo.ofn")
    for shown in (text.render(report).plain, markdown.render(report), html.render(report)):
        assert clash in shown
    assert pickle.loads(pickle.dumps(report.proofs)) == report.proofs


def test_a_justification_has_a_clash_only_if_its_subject_is_empty(folder):
    folder.ontology("zoo.ofn", TWO_WAYS + "Declaration(Class(:Hat))")
    problem = od.load(folder / "zoo.ofn")
    assert problem.conflicts(entailment="Mammal SubClassOf Organism")[0].clash is None
    assert problem.conflicts(entailment="Bat SubClassOf Hat")[0].clash.startswith("So Bat would be")


@pytest.mark.parametrize("reasoner", ["auto", "hermit"])
def test_the_root_comes_before_a_consequence_with_a_shorter_conflict(folder, reasoner):
    folder.ontology(
        "zoo.ofn",
        """SubClassOf(:Capacity ObjectSomeValuesFrom(:of :Van)) ObjectPropertyRange(:of :Solid)
        SubClassOf(:Van :Vehicle) SubClassOf(:Vehicle :Device) SubClassOf(:Device :Artifact)
        SubClassOf(:Artifact :Solid) SubClassOf(:Van :Event) DisjointClasses(:Solid :Event)""",
    )
    conflicts = od.load(folder / "zoo.ofn", reasoner=reasoner).conflicts()
    assert [str(one.subject) for one in conflicts] == ["Van", "Capacity"]


def test_each_root_comes_before_a_second_conflict_of_any(folder):
    rest = "SubClassOf(:Owl :Organism) SubClassOf(:Owl :Club) SubClassOf(:Owlet :Owl)"
    folder.ontology("zoo.ofn", TWO_WAYS + rest)
    conflicts = od.load(folder / "zoo.ofn").conflicts()
    assert [str(one.subject) for one in conflicts] == ["Owl", "Bat", "Bat"]


def test_a_statement_that_never_followed_is_not_said_to_follow_still(folder):
    folder.ontology("zoo.ofn", "SubClassOf(:Bat :Mammal) Declaration(Class(:Flier))")
    shown = folder.run("run", "zoo.ofn", "--auto", "--entailed", "Bat SubClassOf Flier").stdout
    assert "Added, since it must follow" in shown
    assert "still" not in shown


DUO = """EquivalentClasses(:Duo ObjectMinCardinality(2 :hasSinger)) Declaration(Class(:Owl))
ObjectPropertyAssertion(:hasSinger :larks :ann) ObjectPropertyAssertion(:hasSinger :larks :bo)
SubClassOf(:Duo :Band) SubClassOf(:Band :Group) DisjointClasses(:Group :Owl)"""


def test_what_is_missing_is_offered_in_json(folder):
    folder.ontology("zoo.ofn", DUO)
    status, report = folder.json("explain", "zoo.ofn", "--missing", "larks Type Duo")
    assert (status, report["follows"], report["complete"]) == (0, False, True)
    assert [one["text"] for one in report["would_follow_with"][0]] == ["ann DifferentFrom bo"]
    assert len(report["reasons"]) == len(report["would_follow_with"])
    assert "unmet" in {remark["kind"] for remark in report["account"]}


@pytest.mark.parametrize(
    ("statement", "said"),
    [
        ("larks Type Duo", ["does not follow", "Not met", "two names can be one thing"]),
        ("Duo SubClassOf Owl", ["Stating it would cause a fault", "which are disjoint"]),
    ],
)
def test_every_format_says_why_a_statement_does_not_follow(folder, statement, said):
    folder.ontology("zoo.ofn", DUO)
    problem = od.load(folder / "zoo.ofn")
    report = Report(problem.sources, (), problem.stats, problem.missing(statement))
    for shown in (text.render(report, 120).plain, markdown.render(report), html.render(report)):
        assert [words for words in said if words not in shown] == []


def test_a_statement_that_follows_after_all_is_justified(folder):
    folder.ontology("zoo.ofn", DUO)
    asked = ("explain", "zoo.ofn", "--missing", "Duo SubClassOf Group", "--proof")
    status, report = folder.json(*asked)
    assert (status, report["follows"], report["would_follow_with"]) == (0, True, [])
    assert report["proofs"][0][-1]["conclusion"] == report["statement"]
    shown = folder.run(*asked).stdout
    assert "follows after all" in shown
    assert "1. Every Duo is a Group." in shown


def test_a_stop_leaves_it_undecided_whether_a_statement_follows(folder):
    folder.ontology("zoo.ofn", DUO)
    asked = ("--missing", "Duo SubClassOf Group", "--timeout", "0.0001")
    status, report = folder.json("explain", "zoo.ofn", *asked)
    assert (status, report["follows"], report["complete"]) == (3, None, False)


@pytest.mark.parametrize("asked", [["--missing", ""], ["--missing", "a Type B", "--class", "B"]])
def test_missing_takes_one_statement_and_no_other_question(folder, asked):
    folder.ontology("zoo.ofn", DUO)
    done = folder.run("explain", "zoo.ofn", *asked)
    assert (done.returncode, "--missing" in done.stderr) == (2, True)

import pytest

TWINS = "SubClassOf(:Cougar :Puma)\nSubClassOf(:Puma :Cougar)"


@pytest.mark.parametrize("form", ["text", "markdown", "html"])
def test_every_format_names_the_merged_classes(folder, form):
    folder.ontology("zoo.ofn", TWINS)
    done = folder.run("check", "zoo.ofn", "--distinct", "--format", form)
    assert done.returncode == 1
    assert "1 group of merged names" in done.stdout
    assert "Mean the same, though no one axiom says so" in done.stdout


def test_a_yes_is_kept_and_quiets_the_check(folder):
    folder.ontology("zoo.ofn", TWINS)
    status, report = folder.json("check", "zoo.ofn", "--distinct")
    zoo = "http://example.org/zoo#"
    assert (status, report["merged"]) == (1, [[f"{zoo}Cougar", f"{zoo}Puma"]])
    status, _, done = folder.json("run", "zoo.ofn", "--distinct", replies="yes\n")
    assert (status, done["diagnosis"], done["saved"]) == (0, [], "zoo.answers.json")
    assert folder.run("check", "zoo.ofn", "--distinct", "--tests", done["saved"]).returncode == 0


@pytest.mark.parametrize("how", [["--auto"], ["--auto", "--gentle"], ["--simulate", "1"]])
def test_a_run_parts_the_names(folder, how):
    folder.ontology("zoo.ofn", TWINS)
    status, *_, done = folder.json("run", "zoo.ofn", "--distinct", *how)
    assert (status, len(done["diagnosis"])) == (0, 1)
    assert folder.run("check", done["repaired"], "--distinct").returncode == 0


def test_the_weaker_of_two_mappings_to_one_class_is_blamed(folder):
    folder.ontology("zoo.ofn", "SubClassOf(:Rook :Bird)\nSubClassOf(:Crow :Bird)")
    folder.ontology("park.ofn", "SubClassOf(:Corvid :Animal)")
    header = "#curie_map:\n#  z: http://example.org/zoo#\n"
    rows = ["subject_id predicate_id object_id confidence"]
    rows += [f"z:{bird} skos:exactMatch z:Corvid {p}" for bird, p in [("Rook", 0.9), ("Crow", 0.4)]]
    (folder / "m.sssom.tsv").write_text(header + "\n".join(rows).replace(" ", "\t") + "\n")
    inputs = ("zoo.ofn", "park.ofn", "--alignment", "m.sssom.tsv", "--distinct")
    status, *_, done = folder.json("run", *inputs, "--auto")
    assert (status, [one["line"] for one in done["diagnosis"]]) == (0, [5])

def test_the_dialogue_offers_what_a_required_statement_lacks(folder):
    folder.ontology("zoo.ofn", "SubClassOf(:Bat :Mammal)\nSubClassOf(:Vertebrate :Animal)")
    wanted = ("--entailed", "Bat SubClassOf Animal")
    done = folder.run("run", "zoo.ofn", *wanted, "--suggest", "--yes", replies="why\nyes\n")
    assert "This should follow, and does not:\n    Bat SubClassOf Animal" in done.stdout
    assert "That is how it would follow." in done.stdout
    assert folder.run("check", "zoo.repaired.ofn", *wanted).returncode == 0
    assert "SubClassOf(:Bat :Animal)" not in (folder / "zoo.repaired.ofn").read_text()

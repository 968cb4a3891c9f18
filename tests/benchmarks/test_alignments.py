import pytest

from benchmarks.alignments import table
from tests.files.alignments.samples import A, B, cell, rdf


def ontology(path, namespace, axioms):
    path.write_text(f"Prefix(:=<{namespace}>)\nOntology({axioms})\n")


def test_a_row_has_the_figures_of_the_repair(tmp_path):
    (track := tmp_path / "papers").mkdir()
    ontology(track / "a.owl", A, "SubClassOf(:Review :Document)")
    ontology(track / "b.owl", B, "DisjointClasses(:Reviewer :Text)")
    ontology(track / "unrelated.owl", "urn:c#", "SubClassOf(:Review :Text)")
    good, bad = cell(A + "Document", "=", B + "Text"), cell(A + "Review", "=", B + "Reviewer")
    (track / "found.rdf").write_text(rdf(good, bad), encoding="utf-8")
    (track / "reference.rdf").write_text(rdf(good), encoding="utf-8")
    _, _, row = table(tmp_path).splitlines()
    *counts, _, before, after = row.strip("| ").split(" | ")
    assert (counts, before, after) == (["found", "2", "1", "1", "0"], "0.500", "1.000")


def test_a_folder_without_alignments_is_refused(tmp_path):
    with pytest.raises(FileNotFoundError):
        table(tmp_path)

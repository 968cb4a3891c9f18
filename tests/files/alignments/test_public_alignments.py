from functools import cache

import pytest

from ontodebug_py.files.alignments import read_alignment
from ontodebug_py.files.imports.closure import load
from ontodebug_py.files.sources import read_source, source_of
from ontodebug_py.owl.document import Change
from ontodebug_py.owl.terms import Term, signature


@cache
def entities_of(*paths):
    documents = load(paths).roots
    return signature(term for d in documents for term in (*d.axioms, *d.declared))


@pytest.mark.parametrize(
    ("name", "ontologies", "reference", "mappings", "unusable", "wrong"),
    [
        ("conference/aroma-cmt-ekaw", "cmt ekaw", "reference-cmt-ekaw", 14, 0, 12),
        (
            "conference/csa-conference-ekaw",
            "conference ekaw",
            "reference-conference-ekaw",
            84,
            0,
            68,
        ),
        ("conference/ldoa-cmt-ekaw", "cmt ekaw", "reference-cmt-ekaw", 107, 46, 102),
        ("anatomy/LogMapLt-anatomy-track1", "mouse human", "reference", 1155, 7, 51),
        ("anatomy/AROMA-anatomy-track1", "mouse human", "reference", 1206, 0, 164),
    ],
)
def test_matchers_output_has_the_known_counts_and_can_be_cut_to_its_reference(
    shared, name, ontologies, reference, mappings, unusable, wrong
):
    path = shared / "data" / "alignments" / f"{name}.rdf"
    entities = entities_of(*(path.with_name(f"{stem}.owl") for stem in ontologies.split()))
    alignment = read_alignment(read_source(path), entities)
    right = read_alignment(read_source(path.with_name(f"{reference}.rdf")), entities).axioms.keys()
    usable = sum(isinstance(axiom, Term) for _, axiom in alignment._mappings)
    assert (alignment.mapping_count, usable) == (mappings, mappings - unusable)
    assert mappings - len(alignment.axioms.keys() & right) == wrong

    changed = alignment.changed(Change(dict.fromkeys(alignment.axioms.keys() - right, ())))
    repaired = read_alignment(source_of(changed, "repaired.rdf", path.as_uri()), entities)
    assert repaired.axioms.keys() == alignment.axioms.keys() & right
    original_lines = iter(path.read_bytes().splitlines(keepends=True))
    assert all(line in original_lines for line in changed.splitlines(keepends=True))

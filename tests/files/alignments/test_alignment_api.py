import codecs
import gzip

import pytest

from ontodebug_py.errors import ParseError, WriteError
from ontodebug_py.files.alignments import read_alignment
from ontodebug_py.files.sources import read_source
from ontodebug_py.owl.document import Change
from ontodebug_py.owl.terms import THING, Kind, Term, make
from tests.files.alignments.samples import (
    AGES,
    CATS,
    CATS_BACK,
    CATS_FORWARD,
    DOGS,
    ENTITIES,
    OWNS,
    SAME_CATS,
    SAME_DOGS,
    TOMS,
    A,
    B,
    cell,
    codes,
    rdf,
    read,
)

CAT_CELL, DOG_CELL = cell(CATS[0], "=", CATS[1]), cell(DOGS[0], "=", DOGS[1])
ENDS = f'<entity1 rdf:resource="{A}Cat"/><entity2 rdf:resource="{B}Cat"/>'
REST = "<relation>=</relation><measure>0.9</measure>"


@pytest.mark.parametrize(
    ("first", "relation", "second", "axiom"),
    [
        (CATS[0], "=", CATS[1], SAME_CATS),
        (CATS[0], "&lt;", CATS[1], CATS_FORWARD),
        (CATS[0], "<", CATS[1], CATS_FORWARD),
        (CATS[0], "<![CDATA[<]]>", CATS[1], CATS_FORWARD),
        (CATS[0], " > ", CATS[1], CATS_BACK),
        (CATS[0], "fr.inrialpes.exmo.align.impl.rel.SubsumeRelation", CATS[1], CATS_BACK),
        (CATS[0], "%", DOGS[1], make(Kind.DISJOINT_CLASSES, CATS[0], DOGS[1])),
        (CATS[0], "=", THING, make(Kind.EQUIVALENT_CLASSES, CATS[0], THING)),
        (OWNS[0], "=", OWNS[1], make(Kind.EQUIVALENT_OBJECT_PROPERTIES, *OWNS)),
        (OWNS[1], ">", OWNS[0], make(Kind.SUB_OBJECT_PROPERTY_OF, *OWNS)),
        (AGES[0], "=", AGES[1], make(Kind.EQUIVALENT_DATA_PROPERTIES, *AGES)),
        (AGES[0], "&lt;", AGES[1], make(Kind.SUB_DATA_PROPERTY_OF, *AGES)),
        (TOMS[0], "=", TOMS[1], make(Kind.SAME_INDIVIDUAL, *TOMS)),
        (TOMS[0], "InstanceOf", CATS[1], make(Kind.CLASS_ASSERTION, CATS[1], TOMS[0])),
        (CATS[0], "HasInstance", TOMS[1], make(Kind.CLASS_ASSERTION, CATS[0], TOMS[1])),
    ],
)
def test_a_cell_is_an_axiom_of_its_entities_kind(first, relation, second, axiom):
    alignment = read(rdf(cell(first, relation, second)))
    assert (alignment.axioms, alignment.warnings) == ({axiom: 5}, ())


@pytest.mark.parametrize(
    "namespace", ["", "http://knowledgeweb.semanticweb.org/heterogeneity/alignment"]
)
@pytest.mark.parametrize(
    "form",
    [
        CAT_CELL,
        f"<Cell cid='1'>{ENDS}{REST}</Cell>",
        f'<al:map rdf:parseType="Resource">{ENDS}{REST}</al:map>',
        f'<map><al:Cell al:relation = "=" measure="0.9">{ENDS}</al:Cell></map>',
        f"<map><Cell><entity1> {A}Cat </entity1><entity2 resource='{B}Cat'/>{REST}</Cell></map>",
        f"<map><Cell><entity1 rdf:resource='#Cat'/><entity2>{B}Cat</entity2>{REST}</Cell></map>",
        f'<map rdf:nodeID="n"/><rdf:Description rdf:nodeID="n">{ENDS}{REST}</rdf:Description>',
        f'<map rdf:resource="#c"/><Cell rdf:ID="c">{ENDS}{REST}</Cell>',
        f'<map><Cell><entity1><edoal:Class rdf:about="{A}Cat"/></entity1>'
        f'<entity2><edoal:Class rdf:about="{B}Cat"/></entity2>{REST}</Cell></map>',
        f"<map><Cell>{ENDS}<measure>0.9</measure>"
        '<relation rdf:resource="http://www.w3.org/2002/07/owl#equivalentClass"/></Cell></map>',
    ],
)
def test_every_form_of_cell_is_read_removed_and_narrowed(form, namespace):
    alignment = read(rdf(DOG_CELL, form, namespace=namespace))
    assert alignment.confidence == {SAME_DOGS: 0.9, SAME_CATS: 0.9}
    assert alignment.changed(Change({SAME_CATS: ()})).decode() == rdf(DOG_CELL, namespace=namespace)
    narrowed = alignment.changed(Change({SAME_CATS: (CATS_FORWARD,)})).decode()
    assert list(read(narrowed).axioms) == [SAME_DOGS, CATS_FORWARD]


@pytest.mark.parametrize(
    ("unusable", "code"),
    [
        (cell(CATS[0], "=", OWNS[1]), "mapping-kind-mismatch"),
        (cell(AGES[0], "=", OWNS[1]), "mapping-kind-mismatch"),
        (cell(CATS[0], "=", B + "Lion"), "mapping-unknown-entity"),
        (cell(CATS[0], "?", CATS[1]), "mapping-unknown-relation"),
        (cell(CATS[0], "", CATS[1]), "mapping-unknown-relation"),
        (cell(TOMS[0], "&lt;", TOMS[1]), "mapping-unfit-relation"),
        (cell(CATS[0], "InstanceOf", CATS[1]), "mapping-unfit-relation"),
        (cell(CATS[0], "=", CATS[0]), "mapping-trivial"),
        ("<map><Cell/></map>", "mapping-without-entity"),
        (
            f'<map><Cell><entity1 rdf:resource="{A}Cat"/>{REST}<entity2><edoal:Class><edoal:not>'
            f'<edoal:Class rdf:about="{B}Cat"/></edoal:not></edoal:Class></entity2></Cell></map>',
            "mapping-without-entity",
        ),
    ],
)
def test_an_unusable_cell_is_warned_of_and_kept(unusable, code):
    alignment = read(rdf(CAT_CELL, unusable))
    assert (list(alignment.axioms), codes(alignment)) == ([SAME_CATS], [code])
    assert alignment.mapping_count == 2
    assert alignment.changed(Change({SAME_CATS: ()})).decode() == rdf(unusable)


def test_one_warning_sums_up_many_cells():
    (warning,) = read(rdf(*(cell(CATS[0], "=", f"urn:{n}") for n in range(5)))).warnings
    assert warning.message == (
        "m has 5 mappings with an entity that the ontologies do not have (line 5: <urn:0>; "
        "line 12: <urn:1>; line 19: <urn:2>; and 2 more). "
        "Such mappings are not checked, and stay in a repaired file."
    )


def test_a_punned_name_is_taken_as_the_kind_that_both_sides_share():
    punned = ENTITIES | {Term(Kind.NAMED_INDIVIDUAL, (), cat.text) for cat in CATS}
    axioms = read(rdf(CAT_CELL, cell(CATS[0], "=", TOMS[1])), punned).axioms
    assert [axiom.kind for axiom in axioms] == [Kind.EQUIVALENT_CLASSES, Kind.SAME_INDIVIDUAL]


def test_duplicates_are_one_suspect_and_change_together():
    alignment = read(rdf(CAT_CELL, DOG_CELL, cell(CATS[1], "=", CATS[0], "0.95")))
    assert alignment.axioms == {SAME_CATS: 5, SAME_DOGS: 12}
    assert alignment.confidence[SAME_CATS] == 0.95
    assert alignment.changed(Change({SAME_CATS: ()})).decode() == rdf(DOG_CELL)
    assert alignment.changed(Change({SAME_CATS: (CATS_FORWARD,)})).decode() == rdf(
        cell(CATS[0], "&lt;", CATS[1]), DOG_CELL, cell(CATS[1], "&gt;", CATS[0], "0.95")
    )


def test_a_map_that_holds_other_cells_stays():
    other = f"<Cell>{ENDS}<relation>?</relation></Cell>"
    alignment = read(rdf(f"<map><Cell>{ENDS}{REST}</Cell>{other}</map>"))
    assert alignment.changed(Change({SAME_CATS: ()})).decode() == rdf(f"<map>{other}</map>")


def test_a_bare_less_than_sign_is_left_as_it_was():
    bare = cell(CATS[0], "<", CATS[1])
    assert read(rdf(bare, DOG_CELL)).changed(Change({SAME_DOGS: ()})).decode() == rdf(bare)


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.replace("\n", "\r\n").encode(),
        lambda text: codecs.BOM_UTF8 + text.encode(),
        lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    ],
)
def test_encoding_and_line_ends_are_kept(saved, tmp_path):
    (path := tmp_path / "m.rdf").write_bytes(saved(rdf(CAT_CELL, DOG_CELL)))
    alignment = read_alignment(read_source(path), ENTITIES)
    assert alignment.changed(Change()) == path.read_bytes()
    assert alignment.changed(Change({SAME_CATS: ()})) == saved(rdf(DOG_CELL))


def test_a_compressed_file_stays_compressed(tmp_path):
    (path := tmp_path / "m.rdf.gz").write_bytes(gzip.compress(rdf(CAT_CELL).encode()))
    changed = read_alignment(read_source(path), ENTITIES).changed(Change({SAME_CATS: ()}))
    assert gzip.decompress(changed).decode() == rdf()


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        (Change(added=(SAME_DOGS,)), "not added"),
        (Change({SAME_DOGS: ()}), "no mapping states EquivalentClasses"),
        (Change({SAME_CATS: (SAME_DOGS,)}), "line 5 can be replaced only by one direction"),
    ],
)
def test_a_change_that_an_alignment_cannot_hold_is_refused(change, reason):
    with pytest.raises(WriteError, match=reason):
        read(rdf(CAT_CELL)).changed(change)


def test_an_edit_that_would_take_another_cell_along_is_refused():
    nested = CAT_CELL.replace("</Cell>", f"<note>{DOG_CELL}</note></Cell>")
    with pytest.raises(WriteError, match="does not read back as intended"):
        read(rdf(nested)).changed(Change({SAME_CATS: ()}))


def test_an_alignment_without_cells_is_warned_of():
    assert codes(read(rdf())) == ["alignment-empty"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("<html><map/><relation/></html>", "line 1: this XML has no Alignment element"),
        (rdf(CAT_CELL)[:-30], "cut off"),
        (rdf(f"<Cell>{ENDS}{ENDS}{REST}</Cell>"), "line 4: a cell has a second <entity1>"),
    ],
)
def test_other_xml_is_refused(text, cause):
    with pytest.raises(ParseError, match=cause):
        read(text)

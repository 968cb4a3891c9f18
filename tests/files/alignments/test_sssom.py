import csv
import io

import pytest

from ontodebug_py.errors import ParseError
from ontodebug_py.files.alignments import read_alignment
from ontodebug_py.files.sources import read_source
from ontodebug_py.owl.document import Change
from ontodebug_py.owl.terms import Kind, make
from tests.files.alignments.samples import (
    AGES,
    CATS_BACK,
    CATS_FORWARD,
    COLUMNS,
    ENTITIES,
    HEAD,
    OWNS,
    SAME_CATS,
    SAME_DOGS,
    TOMS,
    A,
    B,
    codes,
    read,
    tsv,
)

CAT_ROW, DOG_ROW = "a:Cat skos:exactMatch b:Cat 0.8", "a:Dog skos:exactMatch b:Dog 0.7"


@pytest.mark.parametrize(
    ("row", "axiom"),
    [
        ("a:Cat skos:exactMatch b:Cat", SAME_CATS),
        ("a:Cat owl:equivalentClass b:Cat", SAME_CATS),
        ("a:Cat skos:broadMatch b:Cat", CATS_FORWARD),
        ("a:Cat rdfs:subClassOf b:Cat", CATS_FORWARD),
        ("a:Cat skos:narrowMatch b:Cat", CATS_BACK),
        ("a:Cat sssom:superClassOf b:Cat", CATS_BACK),
        ("a:owns owl:equivalentProperty b:owns", make(Kind.EQUIVALENT_OBJECT_PROPERTIES, *OWNS)),
        ("a:age rdfs:subPropertyOf b:age", make(Kind.SUB_DATA_PROPERTY_OF, *AGES)),
        ("a:tom owl:sameAs b:tom", make(Kind.SAME_INDIVIDUAL, *TOMS)),
        (f'{A}Cat "skos:exactMatch" <{B}Cat>', SAME_CATS),
    ],
)
def test_a_row_is_the_axiom_of_its_predicate(row, axiom):
    alignment = read(tsv(row))
    assert (alignment.axioms, alignment.warnings) == ({axiom: 6}, ())


@pytest.mark.parametrize(
    ("row", "code"),
    [
        ("a:Cat skos:exactMatch b:Cat 1 Not", "mapping-negated"),
        ("a:Cat skos:closeMatch b:Cat", "mapping-unknown-relation"),
        ("a:Cat owl:sameAs b:Cat", "mapping-unfit-relation"),
        ("a:Cat skos:exactMatch b:age", "mapping-kind-mismatch"),
        ("a:Cat skos:exactMatch b:Lion", "mapping-unknown-entity"),
        ("a:Cat skos:exactMatch sssom:NoTermFound", "mapping-without-entity"),
        (" skos:exactMatch b:Cat", "mapping-without-entity"),
    ],
)
def test_an_unusable_row_is_warned_of_and_kept(row, code):
    columns = COLUMNS + "\tpredicate_modifier"
    alignment = read(tsv(CAT_ROW, row, columns=columns))
    assert (list(alignment.axioms), codes(alignment)) == ([SAME_CATS], [code])
    assert alignment.changed(Change({SAME_CATS: ()})).decode() == tsv(row, columns=columns)


@pytest.mark.parametrize(
    "head",
    [
        f"# curie_map:\n#   a: '{A}'  # ours\n#\n#   # theirs:\n#   \"b\": {B}\n# comment: [oops\n",
        f'#curie_map: {{a: "{A}", b: {B}}}\n',
        f'#curie_map: {{\n#  "a":"{A}",\n#  "b": "{B}",\n#}}\n',
        f"#---\n#curie_map:\n#  a:\n#    {A}\n#  b: {B}\n\n",
        f"#comment: |\n#  curie_map:\n#    a: urn:wrong\n{HEAD}",
        HEAD.replace("#license", "# license"),
    ],
)
def test_the_curie_map_is_read_in_each_style_of_yaml(head):
    assert list(read(tsv(CAT_ROW, head=head)).axioms) == [SAME_CATS]


@pytest.mark.parametrize("name", ["m.sssom.tsv", "m.tsv", "m.sssom.repaired.tsv"])
def test_the_curie_map_may_stand_in_a_file_beside_the_table(name, tmp_path):
    (tmp_path / "m.sssom.yml").write_text(f"curie_map:\n  a: {A}\n  b: {B}\n")
    (tmp_path / name).write_text(tsv(CAT_ROW, DOG_ROW, head=""))
    alignment = read_alignment(read_source(tmp_path / name), ENTITIES)
    assert alignment.changed(Change({SAME_CATS: ()})).decode() == tsv(DOG_ROW, head="")


@pytest.mark.parametrize("delimiter", "\t,;")
@pytest.mark.parametrize("quoting", [csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
def test_a_table_saved_by_a_spreadsheet_is_read_and_edited(delimiter, quoting):
    def saved(*rows):
        cells = [line.split("\t") for line in tsv(*rows, "").replace("0.8", "0,8").splitlines()]
        writer = csv.writer(text := io.StringIO(), delimiter=delimiter, quoting=quoting)
        writer.writerows(row + [""] * (5 - len(row)) for row in cells)
        return text.getvalue()

    alignment = read(saved(CAT_ROW, DOG_ROW))
    assert alignment.confidence == {SAME_CATS: 0.8, SAME_DOGS: 0.7}
    assert alignment.changed(Change({SAME_DOGS: ()})).decode() == saved(CAT_ROW)


def test_a_quoted_value_may_span_lines_and_goes_with_its_row():
    columns = "comment\t" + COLUMNS
    long_row, short_row = f'"one\n#two ""2""\n" {CAT_ROW}', f'5"tall {DOG_ROW}'
    alignment = read(tsv(long_row, short_row, long_row, columns=columns))
    assert alignment.axioms == {SAME_CATS: 6, SAME_DOGS: 9}
    assert alignment.changed(Change({SAME_CATS: ()})).decode() == tsv(short_row, columns=columns)


@pytest.mark.parametrize(
    ("before", "part", "after"),
    [
        ("skos:exactMatch", CATS_FORWARD, "skos:broadMatch"),
        ("skos:exactMatch", CATS_BACK, "skos:narrowMatch"),
        ("owl:equivalentClass", CATS_FORWARD, "rdfs:subClassOf"),
        ("owl:equivalentClass", CATS_BACK, "skos:narrowMatch"),
    ],
)
def test_narrowing_rewrites_the_predicate_and_clears_its_label(before, part, after):
    columns = COLUMNS + "\tpredicate_label"
    alignment = read(tsv(f"a:Cat {before} b:Cat 0.8 same", columns=columns))
    changed = alignment.changed(Change({SAME_CATS: (part,)})).decode()
    assert changed == tsv(f"a:Cat {after} b:Cat 0.8 ", columns=columns)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (tsv("a:Cat skos:exactMatch c:Cat"), "line 6: the prefix 'c' is not declared"),
        (tsv(CAT_ROW, head=""), "line 2: the prefix 'a' is not declared"),
        (tsv("Cat skos:exactMatch b:Cat"), "line 6: the subject_id 'Cat' has no prefix"),
        (tsv(CAT_ROW + " extra"), "line 6: this row has more than the header's 4 columns"),
        (tsv(CAT_ROW, "a:Dog skos:exa"), "line 7: this row ends before its entities"),
        (tsv(CAT_ROW + " no", columns=COLUMNS + "\tpredicate_modifier"), "Write Not, or nothing"),
        (tsv(columns="subject_id\tobject_id"), "line 5: the SSSOM header has no predicate_id"),
        (tsv(columns=COLUMNS + "\tobject_id"), "line 5: two columns are named object_id"),
        (tsv(head="#curie_map:\n#  a: urn:1\n#  a: urn:2\n"), "line 3: the prefix 'a' has two"),
        (tsv(head="#curie_map:\n#  - a\n"), "line 2: the curie_map cannot be read"),
        (tsv(head="#curie_map: {a: urn:1\n"), "line 1: the curie_map cannot be read"),
        ("@prefix : <urn:x> .\n", "line 1: this is neither"),
        (HEAD, "m: this is neither"),
        ("", "m: this is neither"),
    ],
)
def test_a_broken_table_is_refused_with_its_line(text, cause):
    with pytest.raises(ParseError, match=cause):
        read(text)

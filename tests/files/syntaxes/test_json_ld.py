import json

import pytest

from ontodebug_py.errors import InputError, ParseError
from ontodebug_py.files.syntaxes import json_ld
from ontodebug_py.owl.document import CannotEditError, Change, Source
from ontodebug_py.owl.terms import OWL, RDFS, XSD
from tests.files.syntaxes.rdf.files import assert_changed, codes, random_rdf_axioms
from tests.owl.written import NS, axioms

CONTEXT = {"@vocab": NS, "@base": NS, "owl": OWL, "rdfs": RDFS, "xsd": XSD}


def read(data, fetch=None):
    text = data if isinstance(data, str) else json.dumps(data)
    return json_ld.draft(Source("zoo.jsonld", text, "file:///folder/zoo.jsonld"), fetch).document(
        frozenset()
    )


def test_order_labels_and_spelling_are_kept(caplog):
    nodes = [
        {"@id": "#d", "@type": "owl:DatatypeProperty"},
        {"@id": "_:x", "@context": {}, "d": ["007", {"@value": "many", "@type": "xsd:int"}]},
        {"@type": "B"},
        {"@id": "#A", "owl:unionOf": {"@list": [{"@id": "#B"}, {"@id": "#C"}]}},
    ]
    document = read({"@context": {**CONTEXT, "d": {"@type": "xsd:integer"}}, "@graph": nodes})
    assert list(document.axioms) == axioms("""
        DataPropertyAssertion(:d _:x "007"^^xsd:integer)
        DataPropertyAssertion(:d _:x "many"^^xsd:int)
        ClassAssertion(:B _:anonymous1)
        EquivalentClasses(:A ObjectUnionOf(:B :C))
    """)
    assert (document.warnings, caplog.records) == ((), [])


def test_what_json_ld_drops_is_warned_of():
    assert codes(read('{"@id": "urn:a", "@id": "urn:b", "subClassOf": "urn:c"}')) == [
        "unmapped-keys",
        "repeated-keys",
    ]


REMOTE = [
    {"@context": "terms.jsonld", "@id": "#a", "@type": "A"},
    {"@context": [{}, ["terms.jsonld"]], "@id": "#a", "@type": "A"},
    {"@context": {"@import": "terms.jsonld"}, "@id": "#a", "@type": "A"},
    {"@graph": [{"@context": "terms.jsonld", "@id": "#a", "@type": "A"}]},
    {
        "@context": {"see": {"@id": RDFS + "seeAlso", "@context": "terms.jsonld"}},
        "see": {"@id": "#a", "@type": "A"},
    },
]


@pytest.mark.parametrize("data", REMOTE)
def test_contexts_come_only_through_fetch(data):
    with pytest.raises(InputError, match="--allow-network"):
        read(data)
    served = {"file:///folder/terms.jsonld": json.dumps({"@context": CONTEXT}).encode()}
    found = list(read(data, served.__getitem__).axioms)
    assert found == axioms("ClassAssertion(:A <file:///folder/zoo.jsonld#a>)")


@pytest.mark.parametrize(
    ("served", "cause"),
    [(b'{"@context": "terms.jsonld"}', "includes itself"), (b"<html>", "not JSON")],
)
def test_a_bad_remote_context_is_an_error(served, cause):
    with pytest.raises(InputError, match=cause):
        read(REMOTE[0], lambda _: served)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{\n"@id": ', "line 2: the JSON is not well formed"),
        ("[" * 100_000, "nests too deep"),
        ('{"@reverse": 3}', "not valid JSON-LD"),
        ('{"@context": 3}', "not valid JSON-LD"),
        ("3", "an object or an array"),
    ],
    ids=["cut off", "deep", "reverse", "context", "number"],
)
def test_bad_files_give_a_cause(text, cause):
    with pytest.raises(ParseError, match=cause):
        read(text)


@pytest.mark.parametrize("seed", range(4))
def test_random_changes_are_made_in_place_or_written_anew(seed):
    pool = random_rdf_axioms(seed, 80)
    document = read({"@context": {"zoo": NS, "urn": "http://example.org/trap#"}})
    for change in Change(added=tuple(pool[1:])), Change(dict.fromkeys(pool[1::4], (pool[0],))):
        if document.axioms:
            assert_changed(document, change, read(document.editor.edit(change)))
        else:
            with pytest.raises(CannotEditError, match="no array of nodes"):
                document.editor.edit(change)
        after = read(document.editor.rewrite(change))
        assert_changed(document, change, after)
        document = after

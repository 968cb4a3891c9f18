import pytest

from ontodebug_py.errors import ParseError
from ontodebug_py.files.syntaxes import xml
from ontodebug_py.files.syntaxes.rdf.iris import resolve
from ontodebug_py.owl.document import CannotEditError, Source


def parse(text):
    return xml.parse(Source("a.xml", text, "http://example.org/folder/a.xml"))


def test_offsets_count_characters_whatever_the_declared_encoding():
    text = '<?xml version="1.0" encoding="ISO-8859-1"?>\n<a>é😀<b x="😀>"/>\r\n😀<c>t</c ></a>'
    tree = parse(text)
    found = [(text[e.start : tree.end(e)], e.line) for e in tree.root.children]
    assert found == [('<b x="😀>"/>', 2), ("<c>t</c >", 3)]


def test_bases_languages_and_prefixes_are_inherited():
    tree = parse('<a xmlns:p="urn:p" xml:lang="de" xml:base="x/"><b xml:base="../y"><p:c/></b></a>')
    inner = tree.root.children[0].children[0]
    assert (inner.tag, inner.base) == ("urn:pc", "http://example.org/folder/y")
    assert (inner.language(), inner.prefixes()) == ("de", {"p": "urn:p"})


def test_an_entity_may_be_used_hundreds_of_thousands_of_times():
    value = "http://example.org/" + "long/" * 20
    tree = parse(f'<!DOCTYPE a [<!ENTITY e "{value}">]><a>{"&e;" * 300_000}</a>')
    assert tree.root.text == value * 300_000


def laughs(leaf):
    levels = "".join(f'<!ENTITY e{n} "{f"&e{n - 1};" * 10}">' for n in range(1, 10))
    return f'<!ENTITY e0 "{leaf}">{levels}'


@pytest.mark.parametrize(
    ("dtd", "body"),
    [
        (laughs("ha"), "&e9;"),
        (laughs("<b/>"), "&e6;"),
        (laughs("ha") + '<!ATTLIST a b CDATA "&e9;">', ""),
        (f'<!ENTITY e "{"x" * 50_000}">', "&e;" * 50_000),
        (f'<!ATTLIST b c CDATA "{"x" * 50_000}">', "<b/>" * 50_000),
    ],
    ids=["nested", "markup", "in a default", "wide", "wide default"],
)
def test_bombs_are_refused(dtd, body):
    with pytest.raises(ParseError, match="XML bomb"):
        parse(f"<!DOCTYPE a [{dtd}]><a>{body}</a>")


def test_an_external_entity_is_refused_unread(tmp_path):
    (tmp_path / "note.txt").write_text("private")
    with pytest.raises(ParseError, match=r"line 2: .*never read"):
        parse(f'<!DOCTYPE a [<!ENTITY e SYSTEM "{tmp_path.as_uri()}/note.txt">]>\n<a>&e;</a>')


def test_an_external_dtd_is_warned_of_and_its_entities_are_errors(tmp_path):
    (tmp_path / "a.dtd").write_text('<!ENTITY e "x">')
    doctype = f'<!DOCTYPE a SYSTEM "{tmp_path.as_uri()}/a.dtd">'
    assert [w.code for w in parse(doctype + "<a><!-- &e; --></a>").warnings] == ["external-dtd"]
    with pytest.raises(ParseError, match="line 2: the entity &e; is not defined"):
        parse(doctype + '\n<a b="&e;"/>')


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("<a>\n<b>", "line 2: .*cut off"),
        ("<a>\n\n</b>", "line 3: .*mismatched tag"),
        ("<a>" * (xml.MAX_DEPTH + 1), "levels deep"),
        ('<!DOCTYPE a [<!ENTITY e "&e;">]><a>&e;</a>', "cycle"),
    ],
    ids=["cut off", "mismatched", "deep", "cycle"],
)
def test_errors_give_line_and_cause(text, cause):
    with pytest.raises(ParseError, match=cause):
        parse(text)


def test_markup_from_an_entity_is_read_but_has_no_span():
    tree = parse('<!DOCTYPE a [<!ENTITY e "<b/>">]><a>&e;</a>')
    with pytest.raises(CannotEditError):
        tree.end(tree.root.children[0])


@pytest.mark.parametrize(
    ("base", "reference", "iri"),
    [
        ("http://a/b/c/d;p?q", "../../../g", "http://a/g"),
        ("http://a/b/c/d;p?q", "?y", "http://a/b/c/d;p?y"),
        ("http://a/b/c/d;p?q", "//g", "http://g"),
        ("http://a/b/c/d;p?q", "..", "http://a/b/"),
        ("http://a", "g#", "http://a/g#"),
        ("urn:x:y#z", "#g", "urn:x:y#g"),
    ],
)
def test_relative_iris_resolve(base, reference, iri):
    assert resolve(base, reference) == iri

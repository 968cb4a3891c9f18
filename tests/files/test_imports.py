import gzip
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from ontodebug_py.errors import InputError
from ontodebug_py.files.imports import resolving
from ontodebug_py.files.imports.catalog import local_path
from ontodebug_py.files.imports.closure import close, load
from ontodebug_py.files.saving import changed
from ontodebug_py.owl.document import Change
from ontodebug_py.owl.terms import OWL, RDFS
from tests.owl.files import HEAD, ZOO, axioms, codes, document

BASE = "http://example.org/base"


def ontology(iri, *imports, body="SubClassOf(:A :B)"):
    lines = [f"Prefix(:=<{ZOO}>)", f"Ontology(<{iri}>", *(f"Import(<{i}>)" for i in imports)]
    return "\n".join([*lines, body, ")"])


def catalog(entries):
    return f'<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">{entries}</catalog>'


@pytest.fixture
def write(tmp_path):
    def write(name, text):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(gzip.compress(text.encode()) if name.endswith(".gz") else text.encode())
        return path

    return write


@pytest.fixture
def root(write):
    return write("root.ofn", ontology("urn:root", BASE))


def names(documents):
    return [each.source.name for each in documents]


@pytest.mark.parametrize(
    "entries",
    [
        f'<uri name="{BASE}" uri="my%20lib/base"/>',
        f'<uri name="{BASE}" uri="my lib\\base"/>',
        f'<group xml:base="my%20lib/"><uri name="{BASE}" uri="base"/></group>',
        '<rewriteURI uriStartString="http://" rewritePrefix="wrong/"/>'
        '<rewriteURI uriStartString="http://example.org/" rewritePrefix="my%20lib/"/>',
        '<uriSuffix uriSuffix="/base" uri="my%20lib/base"/>',
        '<nextCatalog catalog="absent.xml"/><nextCatalog catalog="my%20lib/next.xml"/>',
    ],
)
def test_a_catalog_beside_the_file_maps_imports(write, root, entries):
    write("catalog-v001.xml", catalog(entries))
    onward = f'<nextCatalog catalog="../catalog-v001.xml"/><uri name="{BASE}" uri="base"/>'
    write("my lib/next.xml", catalog(onward))
    write("my lib/base", ontology("urn:other"))
    closure = load([root])
    assert (names(closure.imported), closure.warnings) == (["base"], ())


def test_a_given_catalog_outranks_the_one_beside_and_a_given_file_outranks_both(write, root):
    write("catalog-v001.xml", catalog(f'<uri name="{BASE}" uri="one.ofn"/>'))
    given = write("given.xml", catalog(f'<uri name="{BASE}" uri="two.ofn"/>'))
    *_, three = (write(name, ontology(BASE)) for name in ("one.ofn", "two.ofn", "three.ofn"))
    assert names(load([root], catalog=given).imported) == ["two.ofn"]
    assert load([root, three], catalog=given).imported == ()


def test_a_broken_catalog_is_an_error(write, root):
    write("catalog-v001.xml", catalog('\n<uri name="a"/>'))
    with pytest.raises(InputError, match=r"catalog-v001\.xml, line 2: <uri> needs name and uri"):
        load([root])


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("base.owl", ontology(BASE)),
        ("other.ofn.gz", ontology(BASE)),
        ("imports/other.ofn", ontology(BASE + "#")),
        ("versioned.ofn", ontology(f"urn:base> <{BASE}")),
        ("other.ttl", f"{HEAD}<{BASE}> a owl:Ontology . :A a owl:Class ; rdfs:subClassOf :A ."),
    ],
)
def test_a_file_beside_the_input_is_found_by_its_iri(write, root, name, text):
    path = write(name, text)
    closure = load([root])
    assert ([each.source.path for each in closure.imported], closure.warnings) == ([path], ())


def test_files_that_do_not_claim_the_iri_are_never_parsed(write, root, monkeypatch):
    write("a.ofn", ontology("urn:a"))
    write("b.ofn", ontology("urn:b", BASE))
    write("c.ofn", ontology(BASE))
    opened, read_source = [], resolving.read_source
    monkeypatch.setattr(resolving, "read_source", lambda p: opened.append(p.name) or read_source(p))
    load([root])
    assert opened == ["c.ofn"]


def test_a_match_by_file_name_alone_is_warned_of(write, root):
    write("base.ofn", ontology("urn:other"))
    closure = load([root])
    assert (names(closure.imported), codes(closure)) == (["base.ofn"], ["import-by-file-name"])


def test_a_stale_catalog_entry_is_warned_of_when_the_file_lies_beside(write, root):
    write("catalog-v001.xml", catalog(f'<uri name="{BASE}" uri="gone.owl"/>'))
    write("base.ofn", ontology(BASE))
    assert codes(load([root])) == ["stale-catalog"]


def test_neither_a_repair_nor_the_importer_itself_is_taken_for_an_import(write):
    write("base.repaired.ofn", ontology(BASE))
    with pytest.raises(InputError, match="which is not on disk"):
        load([write("base.ofn", ontology("urn:root", BASE))])


def test_two_different_files_with_the_iri_are_refused(write, root):
    write("new.ofn", ontology(BASE))
    write("old.ofn", ontology(BASE, body="SubClassOf(:A :C)"))
    with pytest.raises(InputError, match=r"several different files .*: new\.ofn, old\.ofn"):
        load([root])


def test_cycles_and_repeats_give_each_file_once(write, tmp_path):
    first = write("a.ofn", ontology("urn:a", "lib/b.ofn", "urn:a", OWL.rstrip("#")))
    write("lib/b.ofn", ontology("urn:b", first.as_uri(), "urn:a"))
    closure = load([first, tmp_path / "lib" / ".." / "a.ofn"])
    assert (names(closure.roots), names(closure.imported)) == (["a.ofn"], ["b.ofn"])


def test_a_missing_import_names_the_ways_out(write, root):
    write("catalog-v001.xml", catalog(f'<uri name="{BASE}" uri="gone.owl"/>'))
    write("base.owl", "<html>")
    with pytest.raises(InputError) as caught:
        load([root])
    parts = [BASE, "gone.owl, which does not exist", "base.owl is an HTML page"]
    parts += ["--allow-network", "--ignore-missing-imports"]
    assert [part for part in parts if part not in str(caught.value)] == []
    closure = load([root], ignore_missing=True)
    assert codes(closure) == ["missing-import"]
    assert "verdict is partial" in closure.warnings[0].message


def test_a_declaration_in_another_file_settles_a_guess(write):
    root = write("root.ttl", f"{HEAD}[] a owl:Ontology ; owl:imports <{BASE}> . :a :eats :b .")
    write("base.ofn", ontology(BASE, body="Declaration(ObjectProperty(:eats)) SubClassOf(:A :B)"))
    closure = load([root])
    (found,) = closure.roots
    assert (set(found.axioms), codes(closure)) == (
        axioms("ObjectPropertyAssertion(:eats :a :b)"),
        [],
    )
    assert changed(found, Change()).document.axioms == found.axioms


def test_anonymous_individuals_of_two_files_differ_and_can_be_edited(write):
    body = "ClassAssertion(:A _:x)\nClassAssertion(:B _:x)"
    paths = [write(f"{n}.ofn", ontology(f"urn:{n}", body=body)) for n in "ab"]
    first, second = load(paths).roots
    assert first.axioms.keys() & second.axioms.keys() == set()
    gone, kept = second.axioms
    result = changed(second, Change({gone: ()}))
    assert result.data.decode() == ontology("urn:b", body="ClassAssertion(:B _:x)")
    assert list(result.document.axioms) == [kept]


def test_files_of_one_name_get_their_folders(write):
    root = write("a/core.ofn", ontology("urn:a", "../b/core.ofn", "../b/more.ofn"))
    write("b/core.ofn", ontology("urn:b", body=""))
    write("b/more.ofn", ontology("urn:c"))
    closure = load([root])
    assert names(closure.roots + closure.imported) == ["a/core.ofn", "b/core.ofn", "more.ofn"]
    assert closure.warnings[0].message.startswith("b/core.ofn was read as")


def test_documents_in_memory_import_each_other():
    closure = close([document(ontology("urn:a", BASE)), document(ontology(BASE))])
    assert (names(closure.roots), closure.imported) == (["zoo.owl (1)", "zoo.owl (2)"], ())


@pytest.mark.parametrize("iri", ["file://host/a", "file:////host/a", "file:/a%00", "urn:a"])
def test_only_files_of_this_machine_have_a_path(iri):
    assert local_path(iri) is None


@pytest.fixture
def server(monkeypatch):
    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            site.requests.append(self.path)
            status, headers, body = site.pages.get(self.path, (404, {}, ""))
            self.send_response(status)
            for header in headers.items():
                self.send_header(*header)
            self.end_headers()
            self.wfile.write(body.encode())

        def log_message(self, *_):
            pass

    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with HTTPServer(("127.0.0.1", 0), Handler) as site:
        site.url, site.pages, site.requests = f"http://127.0.0.1:{site.server_port}", {}, []
        thread = threading.Thread(target=site.serve_forever, args=[0.01])
        thread.start()
        yield site
        site.shutdown()
        thread.join()


def test_the_network_is_used_only_when_allowed(write, server):
    server.pages["/old"] = (302, {"Location": "/v2/base.ofn"}, "")
    server.pages["/v2/base.ofn"] = (200, {}, ontology("urn:base", "more.ofn"))
    server.pages["/v2/more.ofn"] = (200, {}, ontology("urn:more", f"{server.url}/old"))
    root = write("root.ofn", ontology("urn:root", f"{server.url}/old"))
    assert (codes(load([root], ignore_missing=True)), server.requests) == (["missing-import"], [])
    assert [each.iri for each in load([root], allow_network=True).imported] == [
        "urn:base",
        "urn:more",
    ]
    assert server.requests == ["/old", "/v2/base.ofn", "/v2/more.ofn"]


@pytest.mark.parametrize(
    ("page", "cause"),
    [
        ((503, {}, ""), "status 503"),
        ((200, {}, "<html>"), "HTML page"),
        ((200, {"Content-Length": "9999"}, ontology("urn:base")), "bytes before the end"),
        ((200, {"Content-Length": str(1 << 40)}, "#"), "which is the limit"),
    ],
)
def test_a_failed_download_says_why(write, server, page, cause):
    server.pages["/base"] = page
    with pytest.raises(InputError, match=cause):
        load([write("root.ofn", ontology("urn:root", f"{server.url}/base"))], allow_network=True)


def test_a_downloaded_file_cannot_import_a_local_one(write, server):
    private = write("private/a.ofn", ontology("urn:private"))
    server.pages["/base"] = (200, {}, ontology("urn:base", private.as_uri()))
    root = write("root.ofn", ontology("urn:root", f"{server.url}/base"))
    closure = load([root], allow_network=True, ignore_missing=True)
    assert (names(closure.imported), codes(closure)) == (["base"], ["missing-import"])


def test_a_json_ld_context_is_fetched_once_and_only_when_allowed(write, server):
    terms = f'"@vocab": "{ZOO}", "isa": {{"@id": "{RDFS}subClassOf", "@type": "@vocab"}}'
    server.pages["/context"] = (200, {}, f'{{"@context": {{{terms}}}}}')
    root = write("a.json", f'{{"@context": "{server.url}/context", "@id": "{ZOO}A", "isa": "B"}}')
    with pytest.raises(InputError, match="--allow-network"):
        load([root])
    (found,) = load([root], allow_network=True).roots
    assert set(changed(found, Change()).document.axioms) == axioms("SubClassOf(:A :B)")
    assert server.requests == ["/context"]


def test_the_public_cases_resolve(shared):
    closure = load([shared / "cases/07-imports-catalog/pottery edit.ttl"])
    assert (names(closure.imported), closure.warnings) == (["relations.owl", "upper.ofn"], ())
    with pytest.raises(InputError, match=r"imports.base\.owl, which does not exist"):
        load([shared / "cases/08-missing-import/orchard.omn"])


@pytest.mark.parametrize("text", ["", "\n", '<?xml version="1.0"?>\n<!-- none yet -->\n'])
def test_an_empty_catalog_maps_nothing(write, root, text):
    write("catalog-v001.xml", text)
    write("base.ofn", ontology(BASE))
    closure = load([root])
    assert (names(closure.imported), closure.warnings) == (["base.ofn"], ())


def test_a_file_iri_without_a_slash_is_relative_to_the_catalog(write, root):
    write("catalog-v001.xml", catalog(f'<uri name="{BASE}" uri="file:sub/x.ofn"/>'))
    write("sub/x.ofn", ontology(BASE))
    assert names(load([root]).imported) == ["x.ofn"]

import errno
import gzip
import os
import random
import stat
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import pytest

from ontodebug_py.errors import WriteError
from ontodebug_py.files.imports.closure import load
from ontodebug_py.files.reading import read_document
from ontodebug_py.files.saving import changed, check_writable, repaired_name, write_atomically
from ontodebug_py.files.sources import source_of
from ontodebug_py.owl.anonymous import differences, relabelled
from ontodebug_py.owl.document import CannotEditError, Change, Syntax
from tests.owl.files import BASE, HEAD, SAMPLES, ZOO, axiom, axioms, codes, document

KOALA = axiom("SubClassOf(:Koala :Bär)")
GOOD = f"""Prefix(:=<{ZOO}>) Ontology(<urn:zoo> Import(<urn:base>)
AnnotationAssertion(rdfs:label :A "a") SubClassOf(:A :B))"""
BEFORE = GOOD[:-1] + " SubClassOf(:Koala :Bär))"
posix_only = pytest.mark.skipif(os.name == "nt", reason="needs POSIX modes and links")


def with_editor(edit, rewrite):
    def giving(text):
        def write(_):
            if text is None:
                raise CannotEditError("no way")
            return text

        return write

    editor = SimpleNamespace(edit=giving(edit), rewrite=giving(rewrite))
    return replace(document(BEFORE), editor=editor)


@pytest.mark.parametrize("syntax", Syntax)
def test_a_repair_keeps_encoding_line_ends_and_compression(syntax):
    def packed(text):
        return text.replace("\n", "\r\n").encode("utf-16")

    plain = changed(document(SAMPLES[syntax]), Change({KOALA: ()}))
    found = read_document(source_of(gzip.compress(packed(SAMPLES[syntax])), "zoo", BASE))
    result = changed(found, Change({KOALA: ()}))
    assert gzip.decompress(result.data) == packed(plain.data.decode())
    assert (dict(result.document.axioms), result.warnings) == ({}, ())


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (None, "no way"),
        (BEFORE, "would hold SubClassOf"),
        (GOOD.replace("SubClassOf(:A :B)", ""), "would lack SubClassOf"),
        (GOOD.replace("Import(<urn:base>)", ""), "imports would change"),
        (GOOD.replace("urn:zoo", "urn:other"), "IRI would change"),
        (GOOD.replace('"a"', '"b"'), "annotation of"),
        (GOOD[:-1], "could not be read back"),
    ],
)
def test_a_wrong_edit_gives_way_to_a_rewrite_and_a_wrong_rewrite_to_an_error(edit, cause):
    result = changed(with_editor(edit, GOOD), Change({KOALA: ()}))
    assert (result.data.decode(), codes(result)) == (GOOD, ["file-rewritten"])
    assert cause in result.warnings[0].message
    with pytest.raises(WriteError, match=cause):
        changed(with_editor(None, edit), Change({KOALA: ()}))


def test_an_axiom_that_the_file_lacks_cannot_be_removed():
    with pytest.raises(WriteError, match="does not hold"):
        changed(document(GOOD), Change({KOALA: ()}))


def test_a_change_of_encoding_is_told():
    found = read_document(source_of(SAMPLES[Syntax.FUNCTIONAL].encode("latin-1"), "zoo", BASE))
    result = changed(found, Change(added=(axiom("SubClassOf(:Koala :熊)"),)))
    assert ("熊" in result.data.decode(), codes(result)) == (True, ["encoding-changed"])


@pytest.mark.parametrize(
    ("text", "code"),
    [
        (SAMPLES[Syntax.RDF_XML].replace(ZOO, "#"), "base-added"),
        (SAMPLES[Syntax.OWL_XML].replace(ZOO, "#"), "base-added"),
        (SAMPLES[Syntax.TURTLE].replace(ZOO, "#"), "base-added"),
        (SAMPLES[Syntax.FUNCTIONAL].replace(ZOO, "#"), "relative-iris"),
    ],
)
def test_relative_iris_keep_their_meaning_under_another_name_or_are_warned_of(tmp_path, text, code):
    (path := tmp_path / "a & b.owl").write_bytes(text.encode())
    (found,) = load([path]).roots
    assert changed(found, Change(), path).warnings == ()
    result = changed(found, Change(), repaired_name(path))
    write_atomically(repaired_name(path), result.data)
    same = load([repaired_name(path)]).roots[0].axioms.keys() == found.axioms.keys()
    assert (codes(result), same) == ([code], code == "base-added")


def test_an_ontology_iri_that_is_the_file_itself_needs_no_base(tmp_path):
    text = HEAD + "<> a owl:Ontology . :A a owl:Class ; rdfs:subClassOf :A ."
    result = changed(document(text), Change(), tmp_path / "other.ttl")
    assert (result.data.decode(), result.warnings) == (text, ())


def ring(*labels):
    pairs = zip(labels, labels[1:] + labels[:1], strict=True)
    return axioms(*(f"ObjectPropertyAssertion(:p _:{a} _:{b})" for a, b in pairs))


def test_the_proof_sees_through_labels_but_not_through_shapes():
    assert differences(ring(*"abc") | ring(*"def"), ring(*"zyx") | ring(*"uwv")) == ([], [])
    assert differences(ring(*"abc") | ring(*"def"), ring(*"abcdef")) != ([], [])
    joined = axioms("ClassAssertion(:A _:x)", "ClassAssertion(:B _:x)")
    split = axioms("ClassAssertion(:A _:x)", "ClassAssertion(:B _:y)")
    assert differences(joined, split) != ([], [])


@pytest.mark.parametrize("seed", range(20))
def test_any_relabelling_is_no_difference(seed):
    chance, labels = random.Random(seed), "abcdefgh"
    pairs = [chance.choices(labels, k=2) for _ in range(9)]
    graph = axioms(*(f"ObjectPropertyAssertion(:p _:{a} _:{b})" for a, b in pairs))
    names = dict(zip(labels, chance.sample(labels, 8), strict=True))
    assert differences(graph, {relabelled(each, names.get) for each in graph}) == ([], [])


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("koala.owl", "koala.repaired.owl"),
        ("koala.v1.ttl.gz", "koala.v1.repaired.ttl.gz"),
        ("koala.gz", "koala.repaired.gz"),
        ("koala", "koala.repaired"),
    ],
)
def test_the_repair_is_named_after_the_file(name, expected):
    assert repaired_name(Path("zoo", name)) == Path("zoo", expected)


@posix_only
def test_writing_follows_a_link_and_keeps_the_mode(tmp_path):
    (real := tmp_path / "real").write_bytes(b"old")
    real.chmod(0o640)
    (link := tmp_path / "link").symlink_to(real)
    check_writable(link)
    write_atomically(link, b"new")
    assert (real.read_bytes(), stat.S_IMODE(real.stat().st_mode)) == (b"new", 0o640)
    assert (link.is_symlink(), sorted(tmp_path.iterdir())) == (True, [link, real])


@posix_only
def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    with os.fdopen(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        write_atomically(pipe, b"new")
        assert (reader.read(), pipe.is_fifo()) == (b"new", True)


@pytest.mark.parametrize(
    ("failure", "raised"),
    [
        (OSError(errno.ENOSPC, "No space left"), WriteError),
        (KeyboardInterrupt(), KeyboardInterrupt),
    ],
)
def test_a_failed_write_leaves_only_the_old_file(tmp_path, monkeypatch, failure, raised):
    def fail(_):
        raise failure

    (path := tmp_path / "zoo.owl").write_bytes(b"old")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(raised):
        write_atomically(path, b"new")
    assert (path.read_bytes(), list(tmp_path.iterdir())) == (b"old", [path])


@pytest.mark.parametrize("attempt", [check_writable, lambda path: write_atomically(path, b"new")])
def test_a_place_that_cannot_be_written_is_refused(tmp_path, monkeypatch, attempt):
    (path := tmp_path / "zoo.owl").write_bytes(b"old")
    monkeypatch.setattr(os, "access", lambda *_: False)  # Root may write anything.
    causes = {tmp_path: "a folder", tmp_path / "a/b": "folder does not exist", path: "read-only"}
    for place, cause in causes.items():
        with pytest.raises(WriteError, match=cause):
            attempt(place)
    assert (path.read_bytes(), list(tmp_path.iterdir())) == (b"old", [path])

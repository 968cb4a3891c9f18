import codecs
import gzip
import os
import random
import threading
from pathlib import Path

import pytest

from ontodebug_py.errors import InputError
from ontodebug_py.files import sources
from ontodebug_py.files.sources import encoded, file_iri, read_source, source_of
from tests.owl.files import codes

TEXT = "# Bär €\r\n<a> <b> <c> .\n"
WIDE = ["utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"]


def source(data):
    return source_of(data, "a.owl", "urn:base")


def declaring(label, body):
    return f'<?xml version="1.0" encoding="{label}"?><a>{body}</a>'


@pytest.mark.parametrize("mark", ["", "\ufeff", "\ufeff\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", *WIDE])
def test_unicode_is_read_with_or_without_a_mark_and_written_alike(encoding, mark):
    found = source((mark + TEXT).encode(encoding))
    assert (found.text, found.warnings) == (TEXT, ())
    assert encoded(found, TEXT + "# 🐨") == (mark + TEXT + "# 🐨").encode(encoding)


@pytest.mark.parametrize(
    ("label", "body"), [("ISO-8859-1", "é"), ("windows-1252", "€"), ("Shift_JIS", "熊")]
)
def test_a_declared_encoding_is_followed_and_what_it_lacks_becomes_a_reference(label, body):
    found = source(declaring(label, body).encode(label))
    assert (found.text, found.warnings) == (declaring(label, body), ())
    expected = declaring(label, body + "&#128040;").encode(label)
    assert encoded(found, declaring(label, body + "🐨")) == expected


def test_a_guessed_code_page_is_warned_of_and_keeps_every_byte():
    data = b"# one\n# " + bytes(range(128, 256))
    found = source(data)
    assert codes(found) == ["guessed-encoding"]
    assert "byte 0x80 on line 2 became '€'" in found.warnings[0].message
    assert encoded(found, found.text + "!") == data + b"!"


def test_a_stray_byte_does_not_garble_the_utf8_around_it():
    data = "# Bär Löwe ".encode() + b"\xe9"
    found = source(data)
    assert (found.text, codes(found)) == ("# Bär Löwe é", ["mixed-encoding"])
    assert encoded(found, found.text) == data


def test_text_that_a_guessed_code_page_cannot_hold_becomes_utf8():
    assert encoded(source(b"# \xe9"), "# é 熊") == "# é 熊".encode()


def test_utf8_under_a_legacy_declaration_is_warned_of():
    assert codes(source(declaring("ISO-8859-1", "é").encode())) == ["doubtful-encoding"]


def test_a_false_declaration_of_utf16_is_passed_over():
    assert source(declaring("utf-16", "é").encode()).text == declaring("utf-16", "é")


def test_a_new_declaration_decides_the_encoding_of_a_rewritten_file():
    old = source(declaring("UTF-16", "é").encode("utf-16"))
    assert encoded(old, declaring("UTF-8", "é")) == declaring("UTF-8", "é").encode()


def test_gzip_gives_back_the_same_bytes_or_a_new_archive():
    data = gzip.compress(TEXT.encode("utf-16"), mtime=12345)
    found = source(data)
    assert (found.text, encoded(found, TEXT)) == (TEXT, data)
    assert gzip.decompress(encoded(found, "# new")) == "# new".encode("utf-16")


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "is empty"),
        (codecs.BOM_UTF8 + b" \r\n\t", "is empty"),
        (gzip.compress(b""), "is empty"),
        (random.Random(0).randbytes(3000), "binary file"),
        (bytes(500), "binary file"),
        (b"PK\x03\x04abc", "ZIP archive"),
        (gzip.compress(TEXT.encode())[:-9], "cut off"),
        (gzip.compress(TEXT.encode())[:-8] + bytes(8), "damaged gzip"),
        (gzip.compress(gzip.compress(b"a")), "inside another"),
        (gzip.compress(b" " * (1 << 20)) * 1000, "gzip bomb"),
        (TEXT.encode("utf-16")[:-1], "line 2: the file ends in the middle of a character"),
        (codecs.BOM_UTF8 + b"#\n# \xe9 x", "line 2: the file is marked as UTF-8, but byte 0xE9"),
        (declaring("klingon", "").encode(), "'klingon' is not known"),
        (declaring("zlib", "").encode(), "'zlib' is not known"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_text_is_refused_with_the_cause(data, cause):
    with pytest.raises(InputError, match=cause):
        source(data)


def test_a_path_that_cannot_be_read_is_refused_with_the_cause(tmp_path, monkeypatch):
    monkeypatch.setattr(sources, "MAX_BYTES", 100)
    (tmp_path / "large").write_bytes(b"#" * 101)
    (tmp_path / "packed").write_bytes(gzip.compress(b"#" * 101))
    causes = {
        "absent": "does not exist",
        ".": "is a folder",
        "large": "which is the limit",
        "packed": "which is the limit",
        "n" * 5000: "cannot be read",
        "a\0b": "not a possible file name",
    }
    for name, cause in causes.items():
        with pytest.raises(InputError, match=cause):
            read_source(tmp_path / name)


def test_a_file_is_its_own_base(tmp_path):
    path = tmp_path / "my zoo.ttl"
    path.write_bytes(TEXT.encode())
    found = read_source(path)
    base = "file:" + path.resolve().as_uri().removeprefix("file://")  # As Java spells it.
    assert (found.name, found.path, found.base) == ("my zoo.ttl", path, base)


@pytest.mark.skipif(os.name == "nt", reason="needs named pipes")
def test_a_pipe_is_read_and_has_no_path(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    writer = threading.Thread(target=pipe.write_bytes, args=[TEXT.encode()])
    writer.start()
    found = read_source(pipe)
    writer.join()
    assert (found.text, found.path, found.base) == (TEXT, None, file_iri(Path("pipe")))

"""A file's bytes as a `Source`, and a changed text as bytes of the same kind."""

import gzip
import io
import re
import stat
import zlib
from pathlib import Path

from ontodebug_py.errors import InputError
from ontodebug_py.files.decoding import declared_encoding, declared_label, decoded, text_bytes
from ontodebug_py.owl.document import Source

MEGABYTE = 1 << 20
MAX_BYTES = 512 * MEGABYTE
# Ontologies shrink some 10 to 60 times under gzip, and bombs about 1,000 times.
MAX_GZIP_RATIO = 200
GZIP_ALLOWANCE = 32 * MEGABYTE  # What any archive may unpack to, whatever its ratio.
GZIP_MAGIC = b"\x1f\x8b"

_UNPACK = "Unpack it, and give the ontology inside."
_OTHER_FORMATS = (
    (b"PK\x03\x04", f"a ZIP archive or an office document. {_UNPACK}"),
    (b"BZh9", f"a bzip2 archive. {_UNPACK}"),
    (b"\xfd7zXZ\0", f"an xz archive. {_UNPACK}"),
    (b"\x28\xb5\x2f\xfd", f"a Zstandard archive. {_UNPACK}"),
    (b"7z\xbc\xaf", f"a 7-Zip archive. {_UNPACK}"),
    (GZIP_MAGIC, "a gzip archive inside another. Unpack it once."),
    (b"%PDF-", "a PDF document, not an ontology."),
    (b"SQLite format 3", "an SQLite database. Save the ontology in it as RDF/XML."),
)
_CONTROL = re.compile(r"[\0-\x08\x0e-\x1f]")
_STREAM_FOLDERS = (Path("/dev"), Path("/dev/fd"), Path("/proc/self/fd"))


def read_source(path: Path, name: str | None = None) -> Source:
    """The text of a file or pipe. A pipe has no `path`, and counts as lying in this folder."""
    name = name or path.name or str(path)
    try:
        status = path.stat()
        if stat.S_ISDIR(status.st_mode):
            raise InputError(f"{path} is a folder. Give the ontology file in it.")
        if status.st_size > MAX_BYTES:
            raise too_large(name)
        with path.open("rb") as stream:
            data = stream.read(status.st_size)
            data += limited(stream, MAX_BYTES - len(data))  # A pipe tells no size.
    except FileNotFoundError:
        raise InputError(f"{path} does not exist. Check the name and the folder.") from None
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror or error}.") from None
    except ValueError:
        raise InputError(f"{str(path)!r} is not a possible file name.") from None
    if stat.S_ISREG(status.st_mode) and path.parent not in _STREAM_FOLDERS:
        return source_of(data, name, file_iri(path), path)
    return source_of(data, name, file_iri(Path(path.name)))


def file_iri(path: Path) -> str:
    """As Java spells it, so that relative IRIs name what they name in Protégé."""
    return path.resolve().as_uri().replace("file:///", "file:/", 1)


def source_of(data: bytes, name: str, base: str, path: Path | None = None) -> Source:
    """The text in `data`, unpacked and decoded."""
    if len(data) > MAX_BYTES:
        raise too_large(name)
    gzipped = data.startswith(GZIP_MAGIC)
    plain = _unpacked(data, name) if gzipped else data
    _refuse_other_formats(plain, name)
    found = decoded(plain, name)
    _refuse_non_text(found.text, name)
    # Some legacy encodings can spell one text in several ways.
    reversible = found.encoding.startswith("utf-") and not gzipped and not found.warnings
    return Source(
        name,
        found.text,
        base,
        path,
        found.encoding,
        found.byte_order_mark,
        gzipped,
        found.warnings,
        stored=None if reversible else data,
    )


def encoded(source: Source, text: str) -> bytes:
    """The text in the source's encoding, with its byte-order mark and compression.

    XML spells a character that its encoding lacks as a character reference. Any other text that
    holds one becomes UTF-8.
    """
    if source.stored is not None and text == source.text:
        return source.stored
    data = _plain_bytes(source, text)
    return gzip.compress(data, compresslevel=6, mtime=0) if source.gzipped else data


def limited(stream: io.BufferedIOBase, limit: int) -> bytes:
    """All of a stream; or, if it holds more than `limit` bytes, just enough to show that."""
    data = io.BytesIO()
    while data.tell() <= limit and (chunk := stream.read(MEGABYTE)):
        data.write(chunk)
    return data.getvalue()


def too_large(name: str) -> InputError:
    return InputError(
        f"{name} holds more than {MAX_BYTES // MEGABYTE} MB, which is the limit. "
        "Extract the part that you need."
    )


def _plain_bytes(source: Source, text: str) -> bytes:
    label = declared_label(text)
    if (label or "").lower() != (declared_label(source.text) or "").lower():
        # A file that was written anew must be in the encoding that it now declares.
        encoding = declared_encoding(text, source.name) or "utf-8"
        return text_bytes(text, encoding, "xmlcharrefreplace")
    try:
        errors = "xmlcharrefreplace" if label else "strict"
        return source.byte_order_mark + text_bytes(text, source.encoding, errors)
    except UnicodeEncodeError:
        return text.encode("utf-8", "backslashreplace")


def _unpacked(data: bytes, name: str) -> bytes:
    limit = min(MAX_BYTES, max(GZIP_ALLOWANCE, MAX_GZIP_RATIO * len(data)))
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as archive:
            plain = limited(archive, limit)
    except EOFError:
        raise InputError(f"{name} is a gzip archive that was cut off. Fetch it again.") from None
    except (OSError, zlib.error) as error:
        raise InputError(f"{name} is a damaged gzip archive ({error}). Fetch it again.") from None
    if len(plain) > MAX_BYTES:
        raise too_large(name)
    if len(plain) > limit:
        raise InputError(
            f"{name} unpacks to more than {MAX_GZIP_RATIO} times its size, as a gzip bomb does. "
            "If you trust it, unpack it yourself."
        )
    return plain


def _refuse_other_formats(data: bytes, name: str) -> None:
    if data[257:263] in (b"ustar\0", b"ustar "):
        raise InputError(f"{name} is a tar archive. {_UNPACK}")
    for magic, what in _OTHER_FORMATS:
        if data.startswith(magic):
            raise InputError(f"{name} is {what}")


def _refuse_non_text(text: str, name: str) -> None:
    if not text or text.isspace():
        raise InputError(f"{name} is empty. Check that it was saved or downloaded in full.")
    head = text[:4096]
    if _CONTROL.search(head, 0, 32) and len(_CONTROL.findall(head)) * 4 > len(head):
        raise InputError(f"{name} is a binary file, not an ontology.")

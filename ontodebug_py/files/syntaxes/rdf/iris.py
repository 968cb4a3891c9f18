"""Relative IRIs, resolved as RFC 3986 says.

`urllib.parse.urljoin` will not do: it ignores bases such as `urn:…`, and drops an empty fragment.

>>> resolve("http://example.org/a/b#c", "../d#")
'http://example.org/d#'
"""

import re

_SCHEME = re.compile(r"[A-Za-z][A-Za-z0-9+.\-]*:")
_PARTS = re.compile(r"([A-Za-z][A-Za-z0-9+.\-]*:)?(//[^/?#]*)?([^?#]*)(\?[^#]*)?(#.*)?", re.DOTALL)


def is_absolute(iri: str) -> bool:
    return _SCHEME.match(iri) is not None


def resolve(base: str, reference: str) -> str:
    """The absolute IRI. One that is absolute already stays exactly as it is spelt."""
    if _SCHEME.match(reference):
        return reference
    if not reference or reference[0] == "#":
        return base.partition("#")[0] + reference
    scheme, base_authority, base_path, base_query, _ = _parts(base)
    _, authority, path, query, fragment = _parts(reference)
    if not authority and not path:
        return scheme + base_authority + base_path + (query or base_query) + fragment
    if not authority and not path.startswith("/"):
        folder = base_path[: base_path.rfind("/") + 1]
        path = (folder or ("/" if base_authority else "")) + path
    return scheme + (authority or base_authority) + _without_dots(path) + query + fragment


def _parts(iri: str) -> tuple[str, ...]:
    match = _PARTS.fullmatch(iri)
    assert match  # Every part is optional, so every string matches.
    return match.groups("")


def _without_dots(path: str) -> str:
    segments = path.split("/")
    kept: list[str] = []
    for segment in segments:
        if segment == "..":
            if kept and kept != [""]:
                kept.pop()
        elif segment != ".":
            kept.append(segment)
    if segments[-1] in (".", ".."):
        kept.append("")
    return "/".join(kept)

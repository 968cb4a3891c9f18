"""IRIs as they are written: relative, or shortened by a prefix."""

import re
from collections.abc import Mapping
from types import MappingProxyType

from ontodebug_py.files.syntaxes.rdf.iris import resolve
from ontodebug_py.owl.wording.manchester import SWRLB
from ontodebug_py.owl.wording.prefixes import STANDARD_PREFIXES

_KNOWN_PREFIXES = MappingProxyType(
    {
        **STANDARD_PREFIXES,
        "xml": "http://www.w3.org/XML/1998/namespace",
        "swrlb": SWRLB,
    }
)
_LOCAL_NAME = re.compile(r"\w(?:[\w.\-]*[\w\-])?")
_LOCAL_ESCAPE = re.compile(r"\\(.)")


def absolute(iri: str, base: str) -> str:
    return resolve(base, iri) if base else iri


def expanded(name: str, prefixes: Mapping[str, str]) -> str | None:
    """The IRI of prefix:local, or None if the prefix is unknown."""
    prefix, colon, local = name.partition(":")
    namespace = prefixes[prefix] if prefix in prefixes else _KNOWN_PREFIXES.get(prefix)
    if not colon or namespace is None:
        return None
    return namespace + (_LOCAL_ESCAPE.sub(r"\1", local) if "\\" in local else local)


def shortened(iri: str, prefixes: Mapping[str, str]) -> str:
    """The shortest prefix:local for the IRI, or else <IRI>."""
    names = [
        f"{prefix}:{iri[len(namespace) :]}"
        for prefix, namespace in prefixes.items()
        if iri.startswith(namespace) and _LOCAL_NAME.fullmatch(iri, len(namespace))
    ]
    return min(names, key=len, default=f"<{iri}>")

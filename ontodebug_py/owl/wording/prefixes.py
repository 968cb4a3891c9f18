"""Short spellings of IRIs: the local name, the OBO id, and prefix:name."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping

from ontodebug_py.owl.terms import OWL, RDF, RDFS, XSD

OBO = "http://purl.obolibrary.org/obo/"
STANDARD_PREFIXES = {"owl": OWL, "rdf": RDF, "rdfs": RDFS, "xsd": XSD}

_OBO_ID = re.compile(r"([A-Za-z][A-Za-z0-9]*)_([\w-]+)")
_PREFIX = re.compile(r"[^\W\d_][\w-]*")
_LOCAL = re.compile(r"\w[\w-]*")


def short_name(iri: str) -> str:
    """What follows the last '#' or '/', or in an IRI with neither, the last ':'."""
    stem = iri.rstrip("#/")
    cut = max(stem.rfind("#"), stem.rfind("/"))
    return stem[(cut if cut >= 0 else stem.rfind(":")) + 1 :] or iri


def obo_id(iri: str) -> str | None:
    """GO:0005634 for the IRI that OBO gives that id."""
    found = _OBO_ID.fullmatch(iri, len(OBO)) if iri.startswith(OBO) else None
    return found and f"{found[1]}:{found[2]}"


class Prefixes:
    """The prefixes of several files, and one made up for each namespace that has none."""

    def __init__(self, declared: Iterable[Mapping[str, str]], iris: Iterable[str]) -> None:
        self._meanings: dict[str, set[str]] = defaultdict(set)
        for prefixes in (STANDARD_PREFIXES, *declared):
            for prefix, namespace in prefixes.items():
                self._meanings[prefix].add(namespace)
        self._declared = {namespace: prefix for prefix, namespace in STANDARD_PREFIXES.items()}
        for prefix, namespace in _unambiguous(self._meanings):
            self._declared.setdefault(namespace, prefix)
        suggested: dict[str, set[str]] = defaultdict(set)
        for namespace in set(map(_namespace, iris)) - self._declared.keys():
            if (prefix := short_name(namespace).partition(".")[0]) not in self._meanings:
                suggested[prefix].add(namespace)
        self._made_up = {namespace: prefix for prefix, namespace in _unambiguous(suggested)}
        self._meanings.update({prefix: {namespace} for namespace, prefix in self._made_up.items()})

    def declared_curie(self, iri: str) -> str | None:
        """The OBO id, or prefix:name with a prefix that one of the files declares."""
        return obo_id(iri) or _curie(iri, self._declared)

    def curie(self, iri: str) -> str | None:
        return self.declared_curie(iri) or _curie(iri, self._made_up)

    def expansions(self, curie: str) -> set[str]:
        """Every IRI that prefix:name could stand for."""
        prefix, colon, local = curie.partition(":")
        if not colon:
            return set()
        declared = {namespace + local for namespace in self._meanings.get(prefix, ())}
        return declared | {f"{OBO}{prefix}_{local}"}


def _unambiguous(meanings: Mapping[str, set[str]]) -> list[tuple[str, str]]:
    return [
        (prefix, min(namespaces))
        for prefix, namespaces in meanings.items()
        if len(namespaces) == 1 and _PREFIX.fullmatch(prefix)
    ]


def _namespace(iri: str) -> str:
    return iri.removesuffix(short_name(iri))


def _curie(iri: str, prefix_of: Mapping[str, str]) -> str | None:
    # An OBO idspace ends in the underscore inside the short name.
    for namespace in (iri[: iri.rfind("_") + 1], _namespace(iri)):
        if namespace in prefix_of and _LOCAL.fullmatch(iri, len(namespace)):
            return f"{prefix_of[namespace]}:{iri[len(namespace) :]}"
    return None

"""The rows of SSSOM TSV, also as a spreadsheet saves them."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from ontodebug_py.errors import ParseError
from ontodebug_py.files.alignments.curie_maps import curie_map
from ontodebug_py.files.alignments.records import PREDICATES, SKOS, SSSOM, Record, Relation
from ontodebug_py.files.alignments.tables import LINE_END, Field, Row, rows
from ontodebug_py.files.sources import read_source
from ontodebug_py.files.syntaxes.textual.patch import Patch
from ontodebug_py.owl.document import Source
from ontodebug_py.owl.terms import OWL, RDF, RDFS, XSD

_BUILT_IN_PREFIXES = {
    "linkml": "https://w3id.org/linkml/",
    "owl": OWL,
    "rdf": RDF,
    "rdfs": RDFS,
    "semapv": "https://w3id.org/semapv/vocab/",
    "skos": SKOS,
    "sssom": SSSOM,
    "xsd": XSD,
}
_REQUIRED = ("subject_id", "predicate_id", "object_id")
_READ = (*_REQUIRED, "predicate_modifier", "predicate_label", "confidence")
_DELIMITERS = "\t,;"
_LINE = re.compile(r"([^\r\n]*)(?:\r\n?|\n|\Z)")
_FULL_IRI = re.compile(r"<(.*)>|((?:[A-Za-z][\w+.-]*://|urn:|file:/).*)")
_ONE_WAY = {
    OWL + "equivalentClass": "rdfs:subClassOf",
    OWL + "equivalentProperty": "rdfs:subPropertyOf",
}


def read_rows(source: Source) -> list[Record]:
    """The file's mappings in their order."""
    metadata, start, line = _preamble(source.text)
    delimiter = _delimiter(source, start, line)
    header, *body = rows(source.text, delimiter, start, line)
    declared = curie_map(source.name, [(n, _yaml(text, delimiter)) for n, text in metadata])
    prefixes = _BUILT_IN_PREFIXES | (declared or _external_prefixes(source))
    table = _Table(source.name, _columns(source, header), len(header.fields), prefixes)
    return [_Row(table, row).record() for row in body if any(f.value for f in row.fields)]


def _preamble(text: str) -> tuple[list[tuple[int, str]], int, int]:
    """The numbered lines of the metadata block, then the header's offset and line."""
    metadata = []
    for line, match in enumerate(_LINE.finditer(text), 1):
        if match[1].startswith(("#", '"#')):
            metadata.append((line, match[1]))
        elif match[1].strip(_DELIMITERS + ' "') not in ("", "sep="):
            return metadata, match.start(), line
    return metadata, len(text), 0


def _yaml(text: str, delimiter: str) -> str:
    """A line of metadata without its #, or the quotes and empty cells that a spreadsheet adds."""
    if text[0] == '"':
        text = delimiter.join(field.value for field in next(rows(text, delimiter)).fields)
    return text.lstrip('"')[1:].rstrip(delimiter)


def _column_name(field: Field) -> str:
    return "_".join(field.value.lower().split())


def _delimiter(source: Source, start: int, line: int) -> str:
    missing = list(_REQUIRED)
    for delimiter in _DELIMITERS:
        if header := next(rows(source.text, delimiter, start), None):
            names = set(map(_column_name, header.fields))
            missing = min(missing, [name for name in _REQUIRED if name not in names], key=len)
            if not missing:
                return delimiter
    if len(missing) < len(_REQUIRED):
        raise ParseError(source.name, line, f"the SSSOM header has no {missing[0]} column. Add it")
    raise ParseError(
        source.name,
        line or None,
        "this is neither the Alignment API's RDF/XML nor SSSOM TSV, whose first line without a # "
        "names the columns subject_id, predicate_id and object_id. Give a file in one of these",
    )


def _columns(source: Source, header: Row) -> dict[str, int]:
    names = list(map(_column_name, header.fields))
    for name in _READ:
        if names.count(name) > 1:
            raise ParseError(source.name, header.line, f"two columns are named {name}. Remove one")
    return {name: names.index(name) for name in _READ if name in names}


def _metadata_file(path: Path) -> Path | None:
    """The file beside `x.sssom.tsv` that holds its metadata, such as `x.sssom.yml`."""
    return next((candidate for candidate in _metadata_names(path) if candidate.is_file()), None)


def _metadata_names(path: Path) -> Iterator[Path]:
    stem = Path(path.name.removesuffix(".gz")).stem.removesuffix(".sssom")
    # A repair is written as x.sssom.repaired.tsv, and shares the metadata of its original.
    for base in stem, stem.removesuffix(".repaired").removesuffix(".sssom"):
        for ending in ".sssom.yml", ".sssom.yaml", ".yml", ".yaml":
            yield path.with_name(base + ending)


def _external_prefixes(source: Source) -> dict[str, str]:
    if not (path := source.path and _metadata_file(source.path)):
        return {}
    metadata = read_source(path)
    return curie_map(metadata.name, list(enumerate(LINE_END.split(metadata.text), 1)))


@dataclass(frozen=True)
class _Table:
    name: str
    columns: Mapping[str, int]
    width: int
    prefixes: Mapping[str, str]


@dataclass(frozen=True)
class _Row:
    table: _Table
    row: Row

    def record(self) -> Record:
        if any(field.value for field in self.row.fields[self.table.width :]):
            raise self._error(
                f"this row has more than the header's {self.table.width} columns. "
                "Put a value that holds the separator in double quotes"
            )
        if self._field("subject_id") is None or self._field("object_id") is None:
            raise self._error("this row ends before its entities. The file may be cut off")
        modifier = self._value("predicate_modifier")
        if modifier.lower() not in ("", "not"):
            raise self._error(f"the predicate_modifier is {modifier!r}. Write Not, or nothing")
        return Record(
            self._entity("subject_id"),
            self._entity("object_id"),
            self._value("predicate_id"),
            PREDICATES.get(self._iri("predicate_id")),
            self._value("confidence"),
            self.row.line,
            self,
            negated=bool(modifier),
        )

    def remove(self, patch: Patch) -> None:
        patch.replace(self.row.start, self.row.end, "")

    def narrow(self, patch: Patch, relation: Relation) -> None:
        predicate = "skos:narrowMatch"
        if relation is Relation.NARROWER:
            predicate = _ONE_WAY.get(self._iri("predicate_id"), "skos:broadMatch")
        # The old predicate's label would now be false.
        for column, text in ("predicate_id", predicate), ("predicate_label", ""):
            if field := self._field(column):
                patch.replace(field.start, field.end, text)

    def _field(self, column: str) -> Field | None:
        place = self.table.columns.get(column, len(self.row.fields))
        return self.row.fields[place] if place < len(self.row.fields) else None

    def _value(self, column: str) -> str:
        return field.value if (field := self._field(column)) else ""

    def _entity(self, column: str) -> str:
        iri = self._iri(column)
        return "" if iri == SSSOM + "NoTermFound" else iri

    def _iri(self, column: str) -> str:
        if not (text := self._value(column)):
            return ""
        prefix, colon, local = text.partition(":")
        if colon and prefix in self.table.prefixes and not local.startswith("//"):
            return self.table.prefixes[prefix] + local
        if full := _FULL_IRI.fullmatch(text):
            return full[1] or full[2] or ""
        if not colon:
            raise self._error(f"the {column} {text!r} has no prefix. Write it as prefix:name")
        raise self._error(
            f"the prefix {prefix!r} is not declared. Add it to the curie_map, "
            "in the # lines at the top or in a .sssom.yml file of the same name"
        )

    def _error(self, cause: str) -> ParseError:
        return ParseError(self.table.name, self.row.line, cause)

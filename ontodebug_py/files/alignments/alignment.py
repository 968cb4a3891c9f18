"""An alignment as axioms, and its file with some of them removed or narrowed."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

from ontodebug_py.errors import Notice, ParseError, WriteError
from ontodebug_py.files.alignments.alignment_api import read_cells
from ontodebug_py.files.alignments.axioms import (
    Kinds,
    Unusable,
    axiom_between,
    axiom_of,
    kinds_by_iri,
)
from ontodebug_py.files.alignments.confidences import UNREADABLE_CONFIDENCE, parse_confidence
from ontodebug_py.files.alignments.records import Meaning, Record, Relation
from ontodebug_py.files.alignments.sssom import read_rows
from ontodebug_py.files.sources import encoded
from ontodebug_py.files.syntaxes.textual.patch import Patch
from ontodebug_py.owl.document import CannotEditError, Change, Source
from ontodebug_py.owl.terms import Term
from ontodebug_py.owl.wording.functional import functional
from ontodebug_py.owl.wording.plurals import counted

_EXAMPLES = 3


@dataclass(frozen=True, eq=False, repr=False)
class Alignment:
    """The mappings of one file. Those that state the same axiom are one suspect."""

    source: Source
    axioms: Mapping[Term, int]  # The usable mappings in file order, each with its first line.
    confidence: Mapping[Term, float]  # For each axiom, the highest that a mapping gives it.
    mapping_count: int  # Cells or rows, usable or not.
    warnings: tuple[Notice, ...]
    _mappings: Sequence[tuple[Record, Term | Unusable]]
    _kinds: Kinds

    def changed(self, change: Change) -> bytes:
        """The file's own bytes, with only the changed mappings touched.

        A mapping can be removed, or replaced by one direction of it. Any other change, and any
        text that does not read back as intended, raises `WriteError`.
        """
        try:
            self._check_supported(change)
            text = self._edited(change)
            self._check_reads_back(text, change)
            return encoded(self.source, text)
        except (CannotEditError, ParseError) as error:
            raise WriteError(
                f"The change cannot be made to {self.source.name}: {error}. Make it by hand."
            ) from None

    def _check_supported(self, change: Change) -> None:
        if change.added:
            raise CannotEditError("mappings can be removed or narrowed, but not added")
        for axiom in change.replaced:
            if axiom not in self.axioms:
                raise CannotEditError(f"no mapping states {functional(axiom)}")

    def _edited(self, change: Change) -> str:
        patch = Patch(self.source.text)
        for record, axiom in self._mappings:
            if not isinstance(axiom, Term) or axiom not in change.replaced:
                continue
            if not (parts := change.replaced[axiom]):
                record.place.remove(patch)
            elif parts != (axiom,):
                record.place.narrow(patch, self._direction(record, parts))
        return patch.result()

    def _direction(self, record: Record, parts: tuple[Term, ...]) -> Relation:
        for relation in Relation.NARROWER, Relation.BROADER:
            if parts == (
                axiom_between(record.first, Meaning(relation), record.second, self._kinds),
            ):
                return relation
        raise CannotEditError(
            f"the mapping on line {record.line} can be replaced only by one direction of it"
        )

    def _check_reads_back(self, text: str, change: Change) -> None:
        intended = [
            (record.first, record.second, record.confidence, part)
            for record, axiom in self._mappings
            for part in (
                change.replaced.get(axiom, (axiom,)) if isinstance(axiom, Term) else [axiom]
            )
        ]
        found = [
            (record.first, record.second, record.confidence, axiom_of(record, self._kinds))
            for record in _records(replace(self.source, text=text))[0]
        ]
        if found != intended:
            raise CannotEditError("the edited file does not read back as intended")


def read_alignment(source: Source, entities: Collection[Term]) -> Alignment:
    """Read either format, told apart by content. `entities` is the ontologies' signature."""
    records, syntax_warnings = _records(source)
    kinds = kinds_by_iri(entities)
    mappings = [(record, axiom_of(record, kinds)) for record in records]
    axioms: dict[Term, int] = {}
    confidence: dict[Term, float] = {}
    unusable: dict[Unusable, list[Record]] = defaultdict(list)
    unreadable = []
    for record, axiom in mappings:
        if isinstance(axiom, Unusable):
            unusable[axiom].append(record)
            continue
        if (value := parse_confidence(record.confidence)) is None:
            unreadable.append(record)
            value = UNREADABLE_CONFIDENCE
        axioms.setdefault(axiom, record.line)
        confidence[axiom] = max(value, confidence.get(axiom, 0.0))
    warnings = [_left_out(source, why, unusable[why], kinds) for why in Unusable if why in unusable]
    if unreadable:
        warnings.append(_bad_confidences(source, unreadable))
    if not records:
        warnings.append(Notice("alignment-empty", f"{source.name} holds no mappings."))
    return Alignment(
        source,
        axioms,
        confidence,
        len(records),
        (*source.warnings, *syntax_warnings, *warnings),
        mappings,
        kinds,
    )


def _records(source: Source) -> tuple[list[Record], tuple[Notice, ...]]:
    return read_cells(source) if source.text.lstrip().startswith("<") else (read_rows(source), ())


def _left_out(source: Source, why: Unusable, records: Sequence[Record], kinds: Kinds) -> Notice:
    code, description = why.value
    details = [_detail(record, why, kinds) for record in records[:_EXAMPLES]]
    return Notice(
        code,
        f"{_summary(source, description, records, details)} "
        "Such mappings are not checked, and stay in a repaired file.",
    )


def _bad_confidences(source: Source, records: Sequence[Record]) -> Notice:
    details = [repr(record.confidence) for record in records[:_EXAMPLES]]
    return Notice(
        "mapping-bad-confidence",
        f"{_summary(source, 'whose confidence is no number from 0 to 1', records, details)} "
        f"Such mappings are checked, with a confidence of {UNREADABLE_CONFIDENCE}.",
    )


def _summary(
    source: Source, description: str, records: Sequence[Record], details: list[str]
) -> str:
    cases = [
        f"line {record.line}: {detail}" if detail else f"line {record.line}"
        for record, detail in zip(records, details, strict=False)
    ]
    if len(records) > len(details):
        cases.append(f"and {len(records) - len(details):,} more")
    count = counted(len(records), "mapping")
    return f"{source.name} has {count} {description} ({'; '.join(cases)})."


def _detail(record: Record, why: Unusable, kinds: Kinds) -> str:
    def with_kinds(iri: str) -> str:
        return f"{' and '.join(sorted(kinds[iri]))} <{iri}>"

    match why:
        case Unusable.RELATION:
            return repr(record.relation)
        case Unusable.ENTITY:
            return f"<{record.second if record.first in kinds else record.first}>"
        case Unusable.KINDS | Unusable.UNFIT:
            return f"{with_kinds(record.first)} {record.relation} {with_kinds(record.second)}"
        case Unusable.TRIVIAL:
            return f"<{record.first}>"
        case _:
            return ""

"""The declarations that a change must add, so that no reader takes the rest differently.

An undeclared name gets its kind from its use, and the axiom that goes may be the use that told.
"""

from collections.abc import Iterator

from ontodebug_py.files.syntaxes.rdf import vocabulary as v
from ontodebug_py.files.syntaxes.rdf.reading import Reading
from ontodebug_py.owl.document import Change
from ontodebug_py.owl.terms import XSD, Kind, Term, signature, subterms

_TYPES = {kind: name for name, kind in v.DECLARATIONS.items()}
_PROPERTIES = (Kind.OBJECT_PROPERTY, Kind.DATA_PROPERTY)
_OPEN_FOR_CLASSES = (Kind.EQUIVALENT_CLASSES, Kind.OBJECT_DOMAIN, Kind.DATA_DOMAIN)
_LINKS = (Kind.DATA_DOMAIN, Kind.EQUIVALENT_OBJECT_PROPERTIES, Kind.EQUIVALENT_DATA_PROPERTIES)
_CHARACTERISTICS = frozenset(v.CHARACTERISTICS.values())
_BUILT_IN = (*v.RESERVED, XSD)
# The triples of these show what kind their properties are.
_TELLING = frozenset(
    {Kind.SOME, Kind.ONLY, Kind.VALUE, Kind.SELF, Kind.OBJECT_RANGE, Kind.INVERSE_PROPERTIES}
    | {Kind.DATA_SOME, Kind.DATA_ONLY, Kind.DATA_VALUE, Kind.DATA_RANGE}
    | _CHARACTERISTICS
)


def needed_declarations(reading: Reading, change: Change, kept: list[Term]) -> list[Term]:
    new = [*change.added, *(axiom for axioms in change.replaced.values() for axiom in axioms)]
    settled = _declared(reading) | reading.punned
    touched = _undeclared([*change.replaced, *new], settled)
    if not touched:
        return []
    after = [*kept, *new]
    for kind, args, _ in after:
        if kind in _CHARACTERISTICS:
            settled.add(args[0])
        elif kind is Kind.SUB_OBJECT_PROPERTY_OF and args[0] in reading.punned:
            settled.add(args[1])  # A data property may stand under it only while it is undeclared.
    needed = (touched - settled).intersection(e for axiom in after for e in _in_doubt(axiom))
    # Once a property is declared, an undeclared domain or equivalent would be a loose end.
    links = [axiom for axiom in after if axiom.kind in _LINKS]
    while more := _undeclared([a for a in links if needed & {*a.args}], settled | needed):
        needed |= more
    return sorted(needed)


def _undeclared(axioms: list[Term], settled: set[Term]) -> set[Term]:
    return {
        entity
        for entity in signature(axioms) - settled
        if entity.kind is not Kind.NAMED_INDIVIDUAL and not entity.text.startswith(_BUILT_IN)
    }


def _declared(reading: Reading) -> set[Term]:
    """What is declared here or elsewhere, other than by an axiom that could go."""
    known = set(reading.kinds.declared | reading.kinds.elsewhere)
    implied = set(reading.index.instances(*v.CHARACTERISTICS))
    implied -= set(reading.index.instances(_TYPES[Kind.OBJECT_PROPERTY]))
    return known - {Term(Kind.OBJECT_PROPERTY, (), iri) for iri in implied}


def _in_doubt(axiom: Term) -> Iterator[Term]:
    """The entities whose kind the axiom's own triples leave open."""
    for term in subterms(axiom):
        if term.kind is Kind.LITERAL:
            continue
        for part in term.args:
            is_open_property = part.kind in _PROPERTIES and term.kind not in _TELLING
            is_open_class = part.kind is Kind.CLASS and term.kind in _OPEN_FOR_CLASSES
            if is_open_property or is_open_class or part.kind is Kind.DATATYPE:
                yield part

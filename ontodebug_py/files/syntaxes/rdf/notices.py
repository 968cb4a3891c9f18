"""The warnings about a reading: what was left out, guessed, or used in two ways."""

from collections.abc import Iterator
from itertools import combinations

from ontodebug_py.errors import Notice
from ontodebug_py.files.syntaxes.lone_members import lone_notices
from ontodebug_py.files.syntaxes.notices import summary
from ontodebug_py.files.syntaxes.rdf import vocabulary as v
from ontodebug_py.files.syntaxes.rdf.index import short
from ontodebug_py.files.syntaxes.rdf.kinds import ANNOTATION, DATA, OBJECT
from ontodebug_py.files.syntaxes.rdf.reading import Reading
from ontodebug_py.owl.terms import Kind

_NOUNS = {
    OBJECT: "an object property",
    DATA: "a data property",
    ANNOTATION: "an annotation property",
    Kind.CLASS: "a class",
    Kind.DATATYPE: "a datatype",
}
_EXCLUSIVE = (*combinations((OBJECT, DATA, ANNOTATION), 2), (Kind.CLASS, Kind.DATATYPE))


def notices(reading: Reading, name: str) -> Iterator[Notice]:
    unparsed = [f"{_shown(reading, p)} ({why})" for p, why in sorted(reading.unparsed.items())]
    # Guesses that bear on the verdict come first.
    guesses = sorted(reading.kinds.guessed.items(), key=lambda guess: guess[1] is ANNOTATION)
    findings = (
        ("unparsed-triples", "has statements that are not OWL 2, and are left out", unparsed),
        (
            "undeclared-target",
            "has domains or equivalent properties that are neither declared nor used otherwise. "
            "They are left out until they are declared",
            [_shown(reading, position) for position in reading.left_out],
        ),
        (
            "undeclared-property",
            "has undeclared properties, whose kind was read from their use",
            [f"{short(iri)} as {_NOUNS[kind]}" for iri, kind in guesses],
        ),
        (
            "illegal-punning",
            "gives names two kinds that OWL 2 DL keeps apart, so each is read as two entities",
            list(_puns(reading)),
        ),
        (
            "reserved-name",
            "has names that OWL 2 does not define, which were read as classes or annotations",
            sorted(map(short, reading.axioms.reserved_classes | reading.axioms.misspelt)),
        ),
        (
            "unused-expression",
            "has expressions that nothing uses, and that say nothing. They can be deleted",
            [_shown(reading, position) for position in reading.idle],
        ),
        (
            "crowded-restriction",
            "has restrictions with several limits or fillers in one node. All of them apply here, "
            "but other tools keep only one",
            _crowded(reading),
        ),
        (
            "inverse-functional-data",
            "has inverse-functional data properties, which OWL 2 lacks. Each was read as a key of "
            "owl:Thing, and so binds named individuals",
            sorted(map(short, reading.axioms.keys)),
        ),
        (
            "broken-list",
            "ends lists with other names than rdf:nil, which were read as rdf:nil",
            sorted(map(short, reading.index.odd_list_ends)),
        ),
    )
    for code, what, cases in findings:
        yield from summary(code, f"{name} {what}", cases)
    yield from lone_notices(name, (reading.graph.lines[position] for position in reading.lone))


def _shown(reading: Reading, position: int) -> str:
    line = reading.graph.lines[position]
    triple = " ".join(map(short, reading.graph.triples[position]))
    return f"{f'line {line}, ' if line else ''}{triple}"


def _crowded(reading: Reading) -> list[str]:
    nodes, triples = reading.expressions.crowded, reading.graph.triples
    starts = (p for p, (s, name, _) in enumerate(triples) if name == v.ON_PROPERTY and s in nodes)
    return [_shown(reading, position) for position in starts] if nodes else []


def _puns(reading: Reading) -> Iterator[str]:
    kinds = reading.kinds
    here = {entity.text for entity in kinds.declared}
    for one, other in _EXCLUSIVE:
        for iri in sorted(here & kinds.named[one] & kinds.named[other]):
            yield f"{short(iri)} is {_NOUNS[one]} and {_NOUNS[other]}"
    for prop in sorted(reading.punned):
        own = _NOUNS[kinds.kind(prop.text) or ANNOTATION]
        yield f"{short(prop.text)} is {own}, but is used as {_NOUNS[prop.kind]}"

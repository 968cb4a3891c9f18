"""Names with two kinds that OWL 2 DL keeps apart, in any syntax and across files."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import combinations

from ontodebug_py.errors import Notice
from ontodebug_py.owl.terms import Kind, Term

_SHOWN = 3
_NOUNS = {
    Kind.OBJECT_PROPERTY: "an object property",
    Kind.DATA_PROPERTY: "a data property",
    Kind.ANNOTATION_PROPERTY: "an annotation property",
    Kind.CLASS: "a class",
    Kind.DATATYPE: "a datatype",
}
_EXCLUSIVE = (*combinations(list(_NOUNS)[:3], 2), (Kind.CLASS, Kind.DATATYPE))


def illegal_punning(entities: Iterable[Term], name: Callable[[Term], str]) -> Notice | None:
    iris = defaultdict(set)
    for entity in entities:
        iris[entity.kind].add(entity.text)
    puns = [
        f"{name(Term(one, (), iri))} is {_NOUNS[one]} and {_NOUNS[other]}"
        for one, other in _EXCLUSIVE
        for iri in sorted(iris[one] & iris[other])
    ]
    if not puns:
        return None
    more = f"; and {len(puns) - _SHOWN:,} more" if puns[_SHOWN:] else ""
    message = (
        "Some names have two kinds that OWL 2 DL keeps apart, so each is read as two entities "
        f"({len(puns):,}): {'; '.join(puns[:_SHOWN])}{more}."
    )
    return Notice("illegal-punning", message)

"""Terms as OWL 2 functional syntax."""

from collections.abc import Callable

from ontodebug_py.owl.terms import (
    ANY_LITERAL,
    CARDINALITY_KINDS,
    ENTITY_KINDS,
    PLAIN_LITERAL,
    THING,
    Kind,
    Term,
)


def in_full(iri: str) -> str:
    return f"<{iri}>"


def quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def functional(term: Term, name: Callable[[str], str] = in_full) -> str:
    """The term on one line, with each IRI spelt by `name`."""

    def spelt(terms: tuple[Term, ...] | list[Term]) -> str:
        return " ".join(functional(part, name) for part in terms)

    kind, args, text = term
    if kind in ENTITY_KINDS or kind is Kind.ANNOTATION_PROPERTY:
        return name(text)
    if kind in CARDINALITY_KINDS:
        return f"{kind}({text} {spelt(args[:1] if args[1] in (THING, ANY_LITERAL) else args)})"
    match term:
        case Term(Kind.AND | Kind.OR | Kind.DATA_AND | Kind.DATA_OR, (only,)):
            return f"{kind}({spelt((only, only))})"  # The grammar asks for two operands.
        case Term(Kind.ANONYMOUS_INDIVIDUAL):
            return f"_:{text}"
        case Term(Kind.LITERAL, (Term(Kind.LANGUAGE, _, tag),)):
            return f"{quoted(text)}@{tag}"
        case Term(Kind.LITERAL, (datatype,)):
            return quoted(text) + ("" if datatype == PLAIN_LITERAL else f"^^{name(datatype.text)}")
        case Term(Kind.FACET):
            return f"{name(text)} {spelt(args)}"
        case Term(Kind.VARIABLE):
            return f"{kind}({name(text)})"
        case Term(Kind.BUILT_IN_ATOM):
            return f"{kind}({name(text)} {spelt(args)})"
        case Term(Kind.HAS_KEY, (keyed, *properties)):
            objects = [p for p in properties if p.kind is not Kind.DATA_PROPERTY]
            data = [p for p in properties if p.kind is Kind.DATA_PROPERTY]
            return f"{kind}({functional(keyed, name)} ({spelt(objects)}) ({spelt(data)}))"
    return f"{kind}({spelt(args)})"

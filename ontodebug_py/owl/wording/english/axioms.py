"""Each kind of axiom as a sentence, and as the question whether that sentence is true."""

from itertools import pairwise
from typing import NamedTuple

from ontodebug_py.owl.terms import ANY_LITERAL, NOTHING, THING, Kind, Term, make
from ontodebug_py.owl.wording.english.phrases import Phrases, Predicate, UnclearError
from ontodebug_py.owl.wording.english.words import series, with_article

_LETTERS = "XYZ"


class Wording(NamedTuple):
    sentence: str
    question: str


def wording(axiom: Term, say: Phrases) -> Wording:
    for about in (_about_classes, _about_individuals, _about_values, _about_links):
        if found := about(axiom, say):
            return found
    raise UnclearError


def _about_classes(axiom: Term, say: Phrases) -> Wording | None:
    match axiom:
        case Term(Kind.SUB_CLASS_OF, (sub, sup)):
            return _inclusion(sub, sup, say)
        case Term(Kind.EQUIVALENT_CLASSES, (a, b)):
            return _equivalence(*((b, a) if a.args else (a, b)), say)
        case Term(Kind.DISJOINT_CLASSES, (a, b)):
            return _exclusion(*((b, a) if a.args else (a, b)), say)
        case Term(Kind.DISJOINT_CLASSES, members):
            listed = series([say.name(member) for member in members], "and")
            return _claim(f"nothing belongs to more than one of {listed}")
        case Term(Kind.DISJOINT_UNION, (whole, *members)):
            name, listed = say.name(whole), series([say.name(member) for member in members], "and")
            return _claim(
                f"every {name} belongs to exactly one of {listed}, "
                f"and everything in these is {with_article(name)}"
            )
    return None


def _inclusion(sub: Term, sup: Term, say: Phrases) -> Wording:
    if sup == NOTHING:
        return _claim(f"nothing {say.clauses(sub)}")
    if sup.kind is Kind.NOT and sub != THING:
        return _exclusion(sub, sup.args[0], say)
    said = say.predicate(sup)
    if sub.args:
        return _conditional(f"something {say.clauses(sub)}", "it", said)
    return _clause("everything" if sub == THING else f"every {say.name(sub)}", said)


def _exclusion(a: Term, b: Term, say: Phrases) -> Wording:
    if not a.args and not b.args:
        return _claim(
            f"nothing is both {with_article(say.name(a))} and {with_article(say.name(b))}"
        )
    said = say.predicate(b)
    if said.negative or b.kind in (Kind.ONLY, Kind.DATA_ONLY):
        raise UnclearError
    return _claim(f"no {say.name(a)} {said}")


def _equivalence(named: Term, other: Term, say: Phrases) -> Wording:
    if NOTHING in (named, other):
        return _inclusion(other if named == NOTHING else named, NOTHING, say)
    if THING in (named, other):
        return _inclusion(THING, other if named == THING else named, say)
    name, said = say.name(named), say.predicate(other)
    members = "everything that fits this description" if other.args else f"every {say.name(other)}"
    forth = f"every {name} {said}"
    back = f"{members} is {with_article(name)}"
    if said.negative:
        return _claim(f"{forth}, and {back}")
    asked = f"{_inverted(f'every {name}', said)}, and is {members} {with_article(name)}"
    return Wording(f"{_capital(forth)}, and {back}.", f"{_capital(asked)}?")


def _about_individuals(axiom: Term, say: Phrases) -> Wording | None:
    match axiom:
        case Term(Kind.CLASS_ASSERTION, (expression, subject)):
            return _fact(say.name(subject), say.predicate(expression))
        case Term(Kind.OBJECT_ASSERTION, (prop, subject, target)):
            return _fact(say.name(subject), say.closed(make(Kind.VALUE, prop, target)))
        case Term(Kind.DATA_ASSERTION, (prop, subject, value)):
            return _fact(say.name(subject), say.closed(make(Kind.DATA_VALUE, prop, value)))
        case Term(Kind.NEGATIVE_OBJECT_ASSERTION, (prop, subject, target)):
            denied = make(Kind.NOT, make(Kind.VALUE, prop, target))
            return _fact(say.name(subject), say.closed(denied))
        case Term(Kind.SAME_INDIVIDUAL | Kind.DIFFERENT_INDIVIDUALS as kind, members):
            listed = series([say.name(member) for member in members], "and")
            trait = "one and the same" if kind is Kind.SAME_INDIVIDUAL else "different individuals"
            trait = f"all {trait}" if len(members) > 2 else trait
            return Wording(f"{listed} are {trait}.", f"Are {listed} {trait}?")
    return None


def _about_values(axiom: Term, say: Phrases) -> Wording | None:
    """Axioms on what has a property's values, what they are, and how many there are."""
    match axiom:
        case Term(Kind.OBJECT_DOMAIN, (prop, domain)):
            return _domain(say.closed(make(Kind.SOME, prop, THING)), domain, say)
        case Term(Kind.DATA_DOMAIN, (prop, domain)):
            return _domain(say.closed(make(Kind.DATA_SOME, prop, ANY_LITERAL)), domain, say)
        case Term(Kind.OBJECT_RANGE, (prop, filler)):
            return _range(prop, say.predicate(filler), say)
        case Term(Kind.DATA_RANGE, (prop, datatype)):
            said = Predicate("be", f"of type {say.name(datatype)}")
            return _clause(f"every value of {say.name(prop)}", said)
        case Term(Kind.FUNCTIONAL | Kind.DATA_FUNCTIONAL, (prop,)):
            return _clause("everything", say.closed(make(Kind.MAX, prop, THING, text="1")))
        case Term(Kind.INVERSE_FUNCTIONAL, (prop,)):
            relation = say.relation(prop)
            if relation is None or relation.noun:
                shared = relation.noun if relation else f"value for {say.name(prop)}"
                return _claim(f"no two things have the same {shared}")
            return _claim(f"for each Y, at most one thing {say.link(prop, 'Y')}")
    return None


def _domain(having: Predicate, domain: Term, say: Phrases) -> Wording:
    said = say.predicate(domain)
    if having.verb != "have":
        return _conditional(f"X {having}", "X", said)
    if domain.args:
        return _conditional(f"something {having}", "it", said)
    return _clause(f"everything that {having}", said)


def _range(prop: Term, said: Predicate, say: Phrases) -> Wording:
    relation = say.relation(prop)
    if relation is None:
        return _clause(f"every value of {say.name(prop)}", said)
    if relation.noun:
        condition = f"something has {with_article(relation.noun)}"
        return _conditional(condition, f"that {relation.noun}", said)
    return _conditional(f"X {say.link(prop, 'Y')}", "Y", said)


def _about_links(axiom: Term, say: Phrases) -> Wording | None:
    """Axioms on which links follow from which."""
    match axiom:
        case Term(Kind.SUB_OBJECT_PROPERTY_OF, (Term(Kind.CHAIN, links), implied)):
            return _implication(links, implied, say)
        case Term(Kind.SUB_OBJECT_PROPERTY_OF | Kind.SUB_DATA_PROPERTY_OF, (sub, sup)):
            if say.relation(sub) and say.relation(sup) not in (None, say.relation(sub)):
                return _implication((sub,), sup, say)
            said = Predicate("be", f"also linked by {say.name(sup)}")
            return _clause(f"every pair that is linked by {say.name(sub)}", said)
        case Term(Kind.TRANSITIVE, (prop,)):
            return _implication((prop, prop), prop, say)
        case Term(Kind.EQUIVALENT_OBJECT_PROPERTIES | Kind.EQUIVALENT_DATA_PROPERTIES, members):
            listed = series([say.name(member) for member in members], "and")
            said_of_all = f"{listed} link exactly the same pairs"
            return Wording(f"{said_of_all}.", f"Do {said_of_all}?")
        case Term(Kind.DISJOINT_OBJECT_PROPERTIES | Kind.DISJOINT_DATA_PROPERTIES, (a, b)):
            return _claim(f"no pair is linked by both {say.name(a)} and {say.name(b)}")
        case Term(Kind.INVERSE_PROPERTIES, (a, b)):
            forth, back = f"X {say.link(a, 'Y')}", f"Y {say.link(b, 'X')}"
            return Wording(
                f"{forth} exactly when {back}.", f'Does "{forth}" say the same as "{back}"?'
            )
        case Term(Kind.SYMMETRIC, (prop,)):
            return _conditional(f"X {say.link(prop, 'Y')}", "Y", say.link(prop, "X"))
        case Term(Kind.ASYMMETRIC, (prop,)):
            return _claim(
                f"it never happens that X {say.link(prop, 'Y')} and Y {say.link(prop, 'X')}"
            )
        case Term(Kind.REFLEXIVE, (prop,)):
            return _clause("everything, of whatever kind,", say.link(prop, "itself"))
        case Term(Kind.IRREFLEXIVE, (prop,)):
            return _claim(f"nothing {say.link(prop, 'itself')}")
    return None


def _implication(links: tuple[Term, ...], implied: Term, say: Phrases) -> Wording:
    if len(links) >= len(_LETTERS):
        raise UnclearError
    steps = zip(links, pairwise(_LETTERS), strict=False)
    condition = " and ".join(f"{start} {say.link(link, end)}" for link, (start, end) in steps)
    return _conditional(condition, "X", say.link(implied, _LETTERS[len(links)]))


def _claim(statement: str) -> Wording:
    return Wording(f"{_capital(statement)}.", f"Is it true that {statement}?")


def _clause(subject: str, said: Predicate) -> Wording:
    found = _fact(subject, said)
    return Wording(_capital(found.sentence), found.question)


def _fact(subject: str, said: Predicate) -> Wording:
    """A clause whose subject keeps its own case."""
    asked = f"is it true that {subject} {said}" if said.negative else _inverted(subject, said)
    return Wording(f"{subject} {said}.", f"{_capital(asked)}?")


def _conditional(condition: str, subject: str, said: Predicate) -> Wording:
    if said.negative:
        asked = f"does it follow that {subject} {said}"
    else:
        asked = _inverted(f"{subject} always", said)
    return Wording(f"If {condition}, then {subject} {said}.", f"If {condition}, {asked}?")


def _inverted(subject: str, said: Predicate) -> str:
    if said.verb == "be":
        return f"is {subject} {said.rest}"
    return f"does {subject} {said.verb} {said.rest}"


def _capital(text: str) -> str:
    return text[0].upper() + text[1:]

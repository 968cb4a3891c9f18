"""Says in one sentence what the axioms of a conflict run into."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from ontodebug_py.owl.terms import PLAIN_LITERAL, THING, XSD, Kind, Term
from ontodebug_py.owl.wording.english.phrases import LiteralPhrases, Predicate
from ontodebug_py.owl.wording.english.words import series, with_article
from ontodebug_py.owl.wording.manchester import manchester
from ontodebug_py.owl.wording.names import Names
from ontodebug_py.owl.wording.plurals import counted

_LONGEST_VALUE = 30
_LONGEST_WAY = 3
_MOST_LISTED = 4
_TEXTUAL = ("string", "normalizedString", "token", "language", "Name", "NCName", "NMTOKEN")


class Leg(NamedTuple):
    """One link on the way to a clash. `is_only` if there can be no second one by that property."""

    prop: Term
    is_only: bool = False


class Clash(NamedTuple):
    """A contradiction about `terms`, at the end of a `way` from any member of `subject`."""

    kind: Literal[
        "disjoint", "complement", "empty", "nothing", "cases", "unknown",  # Of classes.
        "different", "denied", "rule",  # Of individuals.
        "loop", "some loop", "both ways", "overlap", "limit", "crowd", "few",  # Of links.
        "value", "ranges",  # Of data.
    ]  # fmt: skip
    terms: tuple[Term, ...] = ()
    number: int = 0
    subject: Term = THING
    way: tuple[Leg, ...] = ()


def clash_sentence(clash: Clash, names: Names) -> str:
    say = LiteralPhrases(names)
    who = _who(clash.subject, clash.way, say)
    said = _of_classes(clash, who, say) or _of_links(clash, who, say) or _of_data(clash, who, say)
    return f"So {said}."


def takes_no_text(data_range: Term) -> bool:
    """Whether it is a built-in type that no string belongs to."""
    return data_range.text.startswith(XSD) and data_range.text.removeprefix(XSD) not in _TEXTUAL


def _who(subject: Term, way: Sequence[Leg], say: LiteralPhrases) -> str:
    if subject == THING:
        who = "anything" if way else "everything"
    elif subject.kind is Kind.CLASS or (subject.kind is Kind.ONE_OF and len(subject.args) == 1):
        who = say.name(subject.args[0] if subject.args else subject)
    else:
        who = f"anything that {say.closed(subject)}"
    if len(way) > _LONGEST_WAY:
        return f"something that is {len(way):,} links away from {who}"
    if not way:
        return who
    if len(way) > 1 or (subject.args and subject.kind is not Kind.ONE_OF):
        path = ", then ".join(
            f"{say.name(prop.args[0])} backwards" if prop.args else say.name(prop)
            for prop, _ in way
        )
        return f"something that is reached from {who} by {path}"
    (prop, is_only), relation = way[0], say.relation(way[0].prop)
    if prop.kind is Kind.INVERSE:
        return f"{'the one thing' if is_only else 'something'} that {say.link(prop.args[0], who)}"
    if prop.kind is Kind.OBJECT_PROPERTY and not (relation and relation.noun):
        verb = str(say.link(prop, "")).rstrip() if relation else f"is linked to by {say.name(prop)}"
        return f"{'the one thing' if is_only else 'something'} that {who} {verb}"
    if relation and relation.noun:
        return f"{f'the only {relation.noun}' if is_only else with_article(relation.noun)} of {who}"
    return f"{'the only' if is_only else 'a'} value that {who} has for {say.name(prop)}"


def _bare(said: Predicate) -> str:
    """As it reads after "would"."""
    return said.rest if said.verb == "do" else f"{said.verb} {said.rest}"


def _is_about_a_class(clash: Clash) -> bool:
    return not (clash.way or clash.subject.args) and clash.subject != THING


def _of_classes(clash: Clash, who: str, say: LiteralPhrases) -> str | None:
    match clash:
        case Clash("disjoint", terms) if clash.subject in terms and _is_about_a_class(clash):
            other = terms[terms[0] == clash.subject]
            return f"{who} would also {_bare(say.closed(other))}, but the two are disjoint"
        case Clash("disjoint", (one, other)) if not (one.args or other.args):
            members = f"{say.instance(one)} and {say.instance(other)}"
            return f"{who} would be both {members}, which are disjoint"
        case Clash("disjoint", (one, other)):
            first, second = (_bare(say.closed(part)) for part in (one, other))
            return f"{who} would {first}, and also {second}, but the two are disjoint"
        case Clash("complement", (one,)) if not one.args:
            return f"{who} would be both {say.instance(one)} and not {say.instance(one)}"
        case Clash("complement", (one,)):
            return f"{who} would {_bare(say.closed(one))}, and at the same time must not"
        case Clash("empty", (one,)) if one == clash.subject and _is_about_a_class(clash):
            return f"{who} can have no members: one axiom says just that"
        case Clash("empty", (one,)):
            return f"{who} would {_bare(say.predicate(one))}, and one axiom says that nothing can"
        case Clash("nothing"):
            return f"{who} would belong to Nothing, the class that has no members"
        case Clash("cases", (union,)):
            if len(union.args) > _MOST_LISTED:
                return f"{who} would fall under one of {len(union.args):,} cases, and each fails"
            cases = ", or else ".join(_bare(say.closed(one)) for one in union.args or (union,))
            return f"{who} would {cases}, and each of these cases ends in a contradiction"
        case Clash("unknown"):
            whose = "" if clash.subject == THING else f" for {who}"
            return f"each way to meet all of these axioms{whose} ends in a contradiction"
        case Clash("different", (one, other)):
            pair = f"{say.name(one)} and {say.name(other)}"
            if who in (say.name(one), say.name(other)):
                return f"{pair} would be the same individual, but they are said to differ"
            return f"{who} would be both {pair}, which are said to be different individuals"
        case Clash("denied", (Term(kind, (prop, subject, value)),)):
            has = Kind.VALUE if kind is Kind.NEGATIVE_OBJECT_ASSERTION else Kind.DATA_VALUE
            said = _bare(say.closed(Term(has, (prop, value))))
            return f"{say.name(subject)} would {said}, and one axiom denies just that"
        case Clash("rule"):
            return "the conditions of a rule would be met, and what it concludes cannot hold"
    return None


def _of_links(clash: Clash, who: str, say: LiteralPhrases) -> str | None:
    match clash:
        case Clash("loop", (Term(kind, (prop,)),)):
            trait = "irreflexive" if kind is Kind.IRREFLEXIVE else "asymmetric"
            return f"{who} would be linked to itself by {say.name(prop)}, which is {trait}"
        case Clash("some loop", (prop,)):
            return f"something would be linked to itself by {say.name(prop)}, which is irreflexive"
        case Clash("both ways", (prop,)):
            linked = f"linked both ways by {say.name(prop)}"
            return f"{who} would be in a pair that is {linked}, which is asymmetric"
        case Clash("overlap", props):
            listed = f"two of {len(props):,} properties"
            if len(props) <= _MOST_LISTED:
                listed = "both " if len(props) == 2 else "two of "
                listed += series(list(map(say.name, props)), "and")
            return f"{who} would be in a pair that is linked by {listed}, which are disjoint"
        case Clash("limit" | "crowd", (Term(kind, args, most), *values), least):
            who = who if clash.kind == "limit" else "something"
            more = Term(Kind.MIN if kind is Kind.MAX else Kind.DATA_MIN, args, str(least))
            shown = [_value(one, say) for one in values[:_MOST_LISTED]]
            which = f" ({series(shown, 'and')})" if 0 < len(values) <= _MOST_LISTED else ""
            allowed = "one is" if most == "1" else f"{most} are"
            return f"{who} would {_bare(say.closed(more))}{which}, but at most {allowed} allowed"
        case Clash("few", (prop, *ranges), least):
            values_needed = f"{counted(least, 'different value')} for {say.name(prop)}"
            within = series([manchester(one, say.names.of) for one in ranges], "and")
            return f"{who} would have {values_needed}, but there are fewer than that in {within}"
    return None


def _of_data(clash: Clash, who: str, say: LiteralPhrases) -> str:
    if clash.kind == "ranges":
        ranges = [f"in {say.name(one)}" for one in clash.terms]
        ending = "these share no value" if ranges[1:] else "that has no value"
        return f"{who} would be {series(ranges, 'and')}, and {ending}"
    value, wanted = clash.terms
    tag, shown = value.args[0], _value(value, say)
    opening = f"{who} would be {shown}, but must be"
    if wanted.args:
        return f"{opening} in {manchester(wanted, say.names.of)}"
    opening += f" {with_article(name := say.name(wanted))}"
    if tag.kind is Kind.LANGUAGE:
        return f"{opening}: text with a language tag is no {name}"
    if tag.text in (PLAIN_LITERAL.text, XSD + "string") and takes_no_text(wanted):
        return f"{opening}: a string is no {name}, whatever it looks like"
    from ontodebug_py.owl.datatypes.ranges import are_disjoint

    if are_disjoint(tag, wanted):
        return f"{opening}: it is {with_article(say.name(tag))}, and these types share no values"
    return f"{opening}, and that type has no such value"


def _value(value: Term, say: LiteralPhrases) -> str:
    if len(value.text) > _LONGEST_VALUE:
        value = value._replace(text=value.text[:_LONGEST_VALUE] + "...")
    return say.name(value)

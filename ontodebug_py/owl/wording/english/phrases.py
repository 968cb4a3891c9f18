"""Class expressions as English predicates: "be a Person", "have at least 2 children".

No phrase that can be followed by another ends in an open clause, so "and" attaches one way only.
"""

import re
from dataclasses import dataclass
from typing import NamedTuple

from ontodebug_py.owl.terms import ANY_LITERAL, NOTHING, THING, Kind, Term
from ontodebug_py.owl.wording.english.words import (
    Relation,
    relation_of,
    series,
    third_person,
    with_article,
    words_of,
)
from ontodebug_py.owl.wording.manchester import manchester
from ontodebug_py.owl.wording.names import Names
from ontodebug_py.owl.wording.plurals import plural

_AMOUNTS = {
    Kind.MIN: "at least",
    Kind.MAX: "at most",
    Kind.EXACTLY: "exactly",
    Kind.DATA_MIN: "at least",
    Kind.DATA_MAX: "at most",
    Kind.DATA_EXACTLY: "exactly",
}
_MOST_CLAUSES = 3
_RUNS_ON = re.compile(r"[,?]|\b(?:and|or|not|that|is|has|a|an)\b ")


class UnclearError(Exception):
    """English would be less clear than the axiom."""


class Predicate(NamedTuple):
    verb: str
    rest: str
    negative: bool = False  # "Yes" to a negative question can be taken either way.

    def __str__(self) -> str:
        return f"{third_person(self.verb)} {self.rest}"


@dataclass(frozen=True)
class Phrases:
    names: Names

    def name(self, entity: Term) -> str:
        """An entity or literal, in quotes where its words would run into the sentence."""
        if entity.kind is Kind.LITERAL:
            return manchester(entity, self.names.of)
        if entity.args or entity.kind is Kind.ANONYMOUS_INDIVIDUAL or entity == NOTHING:
            raise UnclearError
        plain = self.names.plain(entity)
        return self.names.of(entity) if _RUNS_ON.search(plain) else plain

    def relation(self, prop: Term) -> Relation | None:
        return None if prop.args else relation_of(self.names.plain(prop))

    def link(self, prop: Term, target: str) -> Predicate:
        """Be part of the target, or have the target as a degree."""
        relation = self._sure_relation(prop)
        if relation.noun:
            return Predicate("have", f"{target} as {with_article(relation.noun)}")
        return Predicate(relation.verb, f"{relation.words} {target}".lstrip())

    def instance(self, expression: Term) -> str:
        """A noun phrase with no clause in it: "a Koala", "either a Cat or a Dog"."""
        kind, args, _ = expression
        if expression == THING:
            return "something"
        if kind is Kind.ONE_OF:
            listed = series([self.name(member) for member in args], "or")
            return f"either {listed}" if len(args) > 1 else listed
        if kind is Kind.OR or kind is Kind.AND:
            members = [with_article(self.name(member)) for member in args]
            if kind is Kind.OR:
                return series(members, "or")
            return ("both " if len(args) == 2 else "") + series(members, "and")
        return with_article(self.name(expression))

    def predicate(self, expression: Term) -> Predicate:
        """What is said of each member of the class expression. Nothing may follow it."""
        kind, args, _ = expression
        if expression == THING:
            raise UnclearError
        if kind in (Kind.AND, Kind.OR) and not _is_flat(expression):
            return self._compound(expression)
        if kind is Kind.SOME and not _is_flat(args[1]) and not self._sure_relation(args[0]).noun:
            inner = self.closed(args[1])
            return self.link(args[0], f"something that {inner}")._replace(negative=inner.negative)
        return self.closed(expression)

    def clauses(self, expression: Term) -> str:
        """The expression as what follows "if something": "is a Person and has a degree"."""
        if expression.kind not in (Kind.AND, Kind.OR) or _is_flat(expression):
            return str(self.closed(expression))
        connective = "and" if expression.kind is Kind.AND else "or"
        return _joined([str(part) for part in self._operands(expression)], connective)

    def closed(self, expression: Term) -> Predicate:
        """A predicate that more may follow."""
        kind, args, number = expression
        if kind in _AMOUNTS:
            single = number == "1"
            return self._counted(f"{_AMOUNTS[kind]} {'one' if single else number}", single, *args)
        match kind:
            case Kind.NOT:
                return self._negated(args[0])
            case Kind.SOME:
                return self._some(*args)
            case Kind.DATA_SOME:
                noun = self._noun(args[0])
                return Predicate("have", with_article(noun) + self._of_type(args[1]))
            case Kind.ONLY | Kind.DATA_ONLY if args[1] not in (THING, ANY_LITERAL):
                verb, rest, _ = self._counted("only", False, *args)
                return Predicate(verb, f"{rest} (or none at all)")
            case Kind.VALUE:
                return self.link(args[0], self.name(args[1]))
            case Kind.DATA_VALUE:
                return Predicate("have", f"the value {self.name(args[1])} for {self.name(args[0])}")
            case Kind.SELF:
                return self.link(args[0], "itself")
        return Predicate("be", self.instance(expression))

    def _sure_relation(self, prop: Term) -> Relation:
        relation = self.relation(prop)
        if relation is None:
            raise UnclearError
        return relation

    def _noun(self, prop: Term) -> str:
        relation = self.relation(prop)
        return (relation and relation.noun) or f"value for {self.name(prop)}"

    def _some(self, prop: Term, filler: Term) -> Predicate:
        relation = self.relation(prop)
        if filler == THING and (relation is None or relation.noun):
            return Predicate("have", with_article(self._noun(prop)))
        if relation and relation.noun and filler.kind is Kind.CLASS:
            # "Has a CheeseTopping" needs no "as a topping".
            spelt = " ".join(["", *words_of(self.name(filler))])
            if spelt.endswith(f" {relation.noun}"):
                return Predicate("have", self.instance(filler))
        if filler.kind is Kind.AND:  # "Eats both an A and a B" would name two things.
            raise UnclearError
        return self.link(prop, self.instance(filler))

    def _counted(self, amount: str, single: bool, prop: Term, filler: Term) -> Predicate:
        relation, of_type = self.relation(prop), self._of_type(filler)
        if relation and not relation.noun and prop.kind is Kind.OBJECT_PROPERTY:
            return self.link(prop, f"{amount} {'thing' if single else 'things'}{of_type}")
        if relation and relation.noun:
            noun = relation.noun if single else plural(relation.noun)
            return Predicate("have", f"{amount} {noun}{of_type}")
        values = "value" if single else "values"
        return Predicate("have", f"{amount} {values}{of_type} for {self.name(prop)}")

    def _of_type(self, filler: Term) -> str:
        if filler in (THING, ANY_LITERAL):
            return ""
        members = filler.args if filler.kind in (Kind.OR, Kind.DATA_OR) else (filler,)
        return " of type " + series([self.name(member) for member in members], "or")

    def _negated(self, expression: Term) -> Predicate:
        if expression.kind not in (Kind.CLASS, Kind.SOME, Kind.VALUE) or expression == THING:
            raise UnclearError
        if expression.kind is Kind.SOME and expression.args[1].args:
            raise UnclearError
        verb, rest, _ = self.closed(expression)
        rest = re.sub(r"\bsomething$", "anything", rest)
        if verb == "be":
            return Predicate("be", f"not {rest}", negative=True)
        return Predicate("do", f"not {verb} {rest}", negative=True)

    def _operands(self, expression: Term) -> list[Predicate]:
        operands = sorted(expression.args, key=lambda operand: operand.kind is not Kind.CLASS)
        mixed = any(operand.kind in (Kind.AND, Kind.OR) for operand in operands)
        if mixed or len(operands) > _MOST_CLAUSES:
            raise UnclearError
        return [self.closed(operand) for operand in operands]

    def _compound(self, expression: Term) -> Predicate:
        first, *others = operands = self._operands(expression)
        negative = any(operand.negative for operand in operands)
        if expression.kind is Kind.AND and others and any(not arg.args for arg in expression.args):
            rest = _joined([str(other) for other in others], "and")
            return Predicate("be", f"{first.rest} that {rest}", negative)
        return Predicate("be", f"something that {self.clauses(expression)}", negative)


class LiteralPhrases(Phrases):
    """Phrases that never give up: what has no clear English stands in brackets, as written."""

    def name(self, entity: Term) -> str:
        try:
            return super().name(entity)
        except UnclearError:
            written = manchester(entity, self.names.of)
            return f"({written})" if entity.args else written

    def predicate(self, expression: Term) -> Predicate:
        try:
            return super().predicate(expression)
        except UnclearError:
            return self.closed(expression)

    def clauses(self, expression: Term) -> str:
        try:
            return super().clauses(expression)
        except UnclearError:
            return str(self.closed(expression))

    def closed(self, expression: Term) -> Predicate:
        try:
            if _is_flat(expression) or expression.kind not in (Kind.AND, Kind.OR):
                return super().closed(expression)
        except UnclearError:
            pass
        return Predicate("be", f"in {self.name(expression)}")

    def instance(self, expression: Term) -> str:
        if _is_flat(expression):
            return super().instance(expression)
        return f"something in {self.name(expression)}"

    def link(self, prop: Term, target: str) -> Predicate:
        if self.relation(prop):
            return super().link(prop, target)
        named, way = (prop.args[0], "from") if prop.args else (prop, "to")
        return Predicate("be", f"linked by {self.name(named)} {way} {target}")

    def _sure_relation(self, prop: Term) -> Relation:
        return self.relation(prop) or Relation("be")

    def _counted(self, amount: str, single: bool, prop: Term, filler: Term) -> Predicate:
        if prop.kind is not Kind.INVERSE:
            return super()._counted(amount, single, prop, filler)
        return self.link(prop, f"{amount} {'thing' if single else 'things'}{self._of_type(filler)}")


def _is_flat(expression: Term) -> bool:
    """Whether it is a name, or only a list of names."""
    listing = expression.kind in (Kind.AND, Kind.OR, Kind.ONE_OF)
    return not expression.args or (listing and not any(arg.args for arg in expression.args))


def _joined(clauses: list[str], connective: str) -> str:
    inner_list = any(" or " in clause.replace("(or none", "") for clause in clauses[:-1])
    return f", {connective} ".join(clauses) if inner_list else series(clauses, connective)

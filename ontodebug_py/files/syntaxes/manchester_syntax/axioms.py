"""Parses the parts of Manchester syntax that make one axiom: items, lists and rules."""

from ontodebug_py.files.syntaxes.manchester_syntax.expressions import (
    PROPERTY_KINDS,
    ExpressionParser,
    is_literal,
    is_name,
)
from ontodebug_py.files.syntaxes.manchester_syntax.grammar import (
    CHARACTERISTICS,
    LISTS,
    Section,
    Shape,
)
from ontodebug_py.files.syntaxes.textual.tokens import END
from ontodebug_py.owl.terms import MAX_NESTING, Kind, Term, make
from ontodebug_py.owl.wording.manchester import SWRLB

_VARIABLES = "urn:swrl#"
_BUILT_IN_NAMESPACES = (SWRLB, "http://swrl.stanford.edu/", "http://sqwrl.stanford.edu/")
_PLAIN_BUILT_INS = """equal notEqual lessThan lessThanOrEqual greaterThan greaterThanOrEqual add
    subtract multiply divide integerDivide mod pow unaryPlus unaryMinus abs ceiling floor round
    roundHalfToEven sin cos tan booleanNot stringEqualIgnoreCase stringConcat substring stringLength
    normalizeSpace upperCase lowerCase translate contains containsIgnoreCase startsWith endsWith
    substringBefore substringAfter matches replace tokenize"""
_EQUALITY_ATOMS = {"sameas": Kind.SAME_ATOM, "differentfrom": Kind.DIFFERENT_ATOM}
_PREDICATES = (Kind.CLASS, Kind.DATATYPE, *PROPERTY_KINDS)
FACTS = {  # By whether the fact is denied, and whether it is about data.
    (False, False): Kind.OBJECT_ASSERTION,
    (False, True): Kind.DATA_ASSERTION,
    (True, False): Kind.NEGATIVE_OBJECT_ASSERTION,
    (True, True): Kind.NEGATIVE_DATA_ASSERTION,
}


class AxiomParser(ExpressionParser):
    def operand(self, kind: Kind | None) -> Term:
        """An expression of the same sort as an entity of this kind. None: any property."""
        match kind:
            case Kind.CLASS | Kind.DATATYPE:
                return self.expression(kind is Kind.DATATYPE)
            case Kind.OBJECT_PROPERTY:
                return self.object_property()
            case Kind.CHAIN:
                links = [self.object_property()]
                self.expect("o")
                while len(links) < 2 or self.take("o"):
                    links.append(self.object_property())
                return make(Kind.CHAIN, *links)
            case None:
                return self.any_property()
        return self.entity(kind)

    def item(self, subject: Term, section: Section) -> Term:
        """The axiom that the next item of a logical section makes."""
        if section.shape is Shape.FACT:
            is_property = self.words[self.at] in self._framed and self.at_last_name(self.at + 1)
            return self.fact(subject, not is_property and self.take("not"))
        if section.axiom is None:
            assert section.operand  # It names the kind of property.
            return make(self.characteristic(section.operand), subject)
        if section.axiom is Kind.DISJOINT_UNION and subject.args:
            raise self.tokens.error(self.at, "only a named class can be a disjoint union")
        operands = [self.operand(section.operand)]
        if section.shape is Shape.SUBJECT_LAST:
            return make(section.axiom, *operands, subject)
        # The standard has no commas between the properties of a key. The OWL API has.
        while section.shape is Shape.ONE_LIST and (
            self.take(",") or (section.axiom is Kind.HAS_KEY and is_name(self.words[self.at]))
        ):
            operands.append(self.operand(section.operand))
        return make(section.axiom, subject, *operands)

    def characteristic(self, property_kind: Kind) -> Kind:
        known = CHARACTERISTICS[property_kind]
        word = self.words[self.at].lower().removesuffix(":")
        for name, kind in known.items():
            if word == name.lower():
                self.at += 1
                return kind
        raise self.tokens.unexpected(self.at, " or ".join(known))

    def fact(self, subject: Term, denied: bool) -> Term:
        prop = self.any_property(lambda: is_literal(self.words[self.at + 1]))
        data = prop.kind is Kind.DATA_PROPERTY
        return make(FACTS[denied, data], prop, subject, self.value(data))

    def list_axiom(self, keyword: str) -> Term:
        """An axiom outside any frame, whose keyword has been read."""
        kinds = LISTS[keyword]
        if len(kinds) == 1:
            [(operand, kind)] = kinds.items()
            first = self.operand(operand)
        else:
            first = self.any_property(self._list_is_data)
            operand = PROPERTY_KINDS[first.kind is Kind.DATA_PROPERTY]
            kind = kinds[operand]
        if not self.take(","):
            # The OWL API reads and writes lists of one. At the very end, it is rather a cut.
            if self.words[self.at] == END and not self.may_end_abruptly():
                self.expect(",")
            return make(kind, first)
        return make(kind, first, *self.listed(lambda: self.operand(operand)))

    def rule(self) -> Term:
        body = self._atoms() if self.words[self.at] != "->" else []
        self.expect("->")
        # A rule with no head says that its body never holds, so a cut must not pass for one.
        after = self.words[self.at]
        cut_off = after == END and not self.may_end_abruptly()
        head = self._atoms() if cut_off or not (after == END or after.endswith(":")) else []
        return make(Kind.RULE, make(Kind.BODY, *body), make(Kind.HEAD, *head))

    def may_end_abruptly(self) -> bool:
        return self.tokens.text.rstrip(" ").endswith(("\n", "\r"))

    def is_built_in(self, name: str) -> bool:
        """Whether a predicate that is no known entity is a built-in."""
        return self.vocabulary.iri(name).startswith(_BUILT_IN_NAMESPACES)

    def check_nesting(self, axiom: Term, first: int) -> None:
        """`and` and `or` nest without brackets, so the parser's own count can fall short."""
        if self.at - first < MAX_NESTING // 2:
            return
        level = [axiom]
        for _ in range(MAX_NESTING + 1):
            level = [arg for term in level for arg in term.args if arg.kind is not Kind.LITERAL]
        if any(term.args for term in level):
            raise self.tokens.too_deep(first)

    def _list_is_data(self) -> bool | None:
        at = self.at
        while self.words[at + 1] == ",":
            at += 2
            if self.at_inverse(at) or not is_name(self.words[at]):
                return False
            known = self.vocabulary.kinds(self.words[at], PROPERTY_KINDS)
            if len(known) == 1:
                return known[0] is Kind.DATA_PROPERTY
        return None

    def _atoms(self) -> list[Term]:
        atoms = [self._atom()]
        while self.take(",") or self.take("^"):
            atoms.append(self._atom())
        return atoms

    def _atom(self) -> Term:
        word = self.words[self.at]
        if self.at_inverse(self.at):
            return self._applied(Kind.OBJECT_ATOM, self.object_property(), False, False)
        if not is_name(word) or self.words[self.at + 1] != "(":
            data = bool(self.looks_like_data(self.at))
            return self._unary_atom(self.primary(data), data)
        arguments = self._arguments_ahead()
        if word.lower() in _EQUALITY_ATOMS and (
            word[0].isupper() or not self.vocabulary.kinds(word, _PREDICATES)
        ):
            self.at += 1
            return self._applied(_EQUALITY_ATOMS[word.lower()], None, False, False)
        if len(arguments) not in (1, 2) or self._names_built_in(word):
            return self._built_in_atom(word)
        last = arguments[-1]
        is_data = None if last.startswith("?") else is_literal(last)
        if len(arguments) == 1:
            predicate = self.entity_among((Kind.CLASS, Kind.DATATYPE), lambda: is_data)
            return self._unary_atom(predicate, predicate.kind is Kind.DATATYPE)
        predicate = self.entity_among(PROPERTY_KINDS, lambda: is_data)
        data = predicate.kind is Kind.DATA_PROPERTY
        return self._applied(Kind.DATA_ATOM if data else Kind.OBJECT_ATOM, predicate, False, data)

    def _names_built_in(self, word: str) -> bool:
        if self.vocabulary.kinds(word, _PREDICATES):
            return False
        return word in _PLAIN_BUILT_INS.split() or (":" in word and self.is_built_in(word))

    def _arguments_ahead(self) -> list[str]:
        at, found = self.at + 1, []
        while self.words[at] in ("(", ",") and self.words[at + 1] not in (")", END):
            found.append(self.words[at + 1])
            at += 2
        return found

    def _built_in_atom(self, word: str) -> Term:
        if ":" not in word and word not in _PLAIN_BUILT_INS.split():
            raise self.tokens.error(self.at, "a class takes one argument, and a property two")
        iri = self.vocabulary.iri(word) if ":" in word else SWRLB + word
        self.at += 2
        arguments = self.listed(lambda: self._argument(True)) if self.words[self.at] != ")" else []
        self.expect(")")
        return make(Kind.BUILT_IN_ATOM, *arguments, text=iri)

    def _unary_atom(self, predicate: Term, data: bool) -> Term:
        return self._applied(Kind.DATA_RANGE_ATOM if data else Kind.CLASS_ATOM, predicate, data)

    def _applied(self, kind: Kind, predicate: Term | None, *are_data: bool) -> Term:
        args = [predicate] if predicate else []
        for before, data in zip("(,", are_data, strict=False):
            self.expect(before)
            args.append(self._argument(data))
        self.expect(")")
        return make(kind, *args)

    def _argument(self, data: bool) -> Term:
        word = self.words[self.at]
        if not word.startswith("?") or word == "?":
            return self.value(data)
        name = word[1:]
        iri = self.vocabulary.iri(name) if ":" in name or name[0] == "<" else _VARIABLES + name
        self.at += 1
        return Term(Kind.VARIABLE, (), iri)

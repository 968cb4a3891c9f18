"""SWRL rules, read from their triples."""

from collections.abc import Callable

from ontodebug_py.files.syntaxes.rdf import vocabulary as v
from ontodebug_py.files.syntaxes.rdf.expressions import Expressions
from ontodebug_py.files.syntaxes.rdf.index import MalformedError
from ontodebug_py.files.syntaxes.rdf.triples import Node, is_blank
from ontodebug_py.owl.terms import Kind, Term


class Rules:
    def __init__(self, expressions: Expressions) -> None:
        self._read = expressions
        self._index = index = expressions.index
        self.variables = frozenset(index.instances(v.VARIABLE))
        self._atoms: dict[Node, Kind] = {
            node: kind for name, kind in v.ATOMS.items() for node in index.instances(name)
        }

    def rule(self, node: str) -> Term:
        if not self._index.parts.get(node, {}).keys() & {v.BODY, v.HEAD}:
            raise MalformedError("a rule has neither body nor head")
        body, head = self._side(node, v.BODY), self._side(node, v.HEAD)
        return Term(Kind.RULE, (Term(Kind.BODY, body), Term(Kind.HEAD, head)))

    def _side(self, rule: str, side: str) -> tuple[Term, ...]:
        if side not in self._index.parts[rule]:
            return ()
        return tuple(map(self._atom, self._read.items(self._index.part(rule, side))))

    def _atom(self, node: Node) -> Term:
        read = self._read
        read.visited.append(node)

        def part(predicate: str) -> Node:
            return self._index.part(node, predicate)

        def individual(predicate: str) -> Term:
            return self._argument(part(predicate), read.individual)

        def value(predicate: str) -> Term:
            return self._argument(part(predicate), read.literal)

        match kind := self._atoms.get(node):
            case Kind.CLASS_ATOM:
                return Term(kind, (read.class_(part(v.CLASS_PREDICATE)), individual(v.ARGUMENT_1)))
            case Kind.DATA_RANGE_ATOM:
                return Term(kind, (read.data_range(part(v.RANGE_PREDICATE)), value(v.ARGUMENT_1)))
            case Kind.OBJECT_ATOM:
                prop = read.object_property(part(v.PROPERTY_PREDICATE))
                return Term(kind, (prop, individual(v.ARGUMENT_1), individual(v.ARGUMENT_2)))
            case Kind.DATA_ATOM:
                prop = read.data_property(part(v.PROPERTY_PREDICATE))
                return Term(kind, (prop, individual(v.ARGUMENT_1), value(v.ARGUMENT_2)))
            case Kind.SAME_ATOM | Kind.DIFFERENT_ATOM:
                return Term(kind, (individual(v.ARGUMENT_1), individual(v.ARGUMENT_2)))
            case Kind.BUILT_IN_ATOM:
                name, arguments = part(v.BUILT_IN), read.items(part(v.ARGUMENTS))
                if not isinstance(name, str) or is_blank(name) or not arguments:
                    raise MalformedError("a built-in atom lacks a name or arguments")
                return Term(kind, tuple(self._argument(a, read.literal) for a in arguments), name)
        raise MalformedError("an atom of a rule has no known type")

    def _argument(self, node: Node, constant: Callable[[Node], Term]) -> Term:
        if isinstance(node, str) and node in self.variables:
            return Term(Kind.VARIABLE, (), node.replace("_:", "urn:swrl:blank:", is_blank(node)))
        return constant(node)

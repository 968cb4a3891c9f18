"""Changes to RDF/XML, made in the file's own text.

A property element goes with its triple. Whatever inside it still states something, such as a class
that was described where it was first used, moves to the top level as it is written.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from ontodebug_py.files.syntaxes.rdf import vocabulary as v
from ontodebug_py.files.syntaxes.rdf.changing.layout import Description, descriptions, value_of
from ontodebug_py.files.syntaxes.rdf.triples import Form, Insertion, Plan, Planner, Triple, is_blank
from ontodebug_py.files.syntaxes.rdf_xml.parser import Markup, Role
from ontodebug_py.files.syntaxes.rdf_xml.patch import ElementPatch, style_of
from ontodebug_py.files.syntaxes.rdf_xml.vocabulary import DESCRIPTION, ROOT
from ontodebug_py.files.syntaxes.rdf_xml.writer import Style, Writer, file_lines
from ontodebug_py.files.syntaxes.xml import Element
from ontodebug_py.owl.document import CannotEditError, Change


class RdfXmlEditor:
    def __init__(self, markup: Markup, planner: Planner) -> None:
        self._markup = markup
        self._planner = planner

    def edit(self, change: Change) -> str:
        return _Edit(self._markup, self._planner.plan(change, self._form)).text()

    def _form(self, position: int) -> Form:
        role, predicate = self._markup.roles[position], self._markup.graph.triples[position][1]
        if role is Role.IMPLIED and predicate == v.FIRST:
            return Form.ITEM
        return Form.OWN if role is Role.PROPERTY else Form.FIXED

    def rewrite(self, change: Change) -> str:
        tree = self._markup.tree
        lines = file_lines(tree, descriptions(self._planner.triples_after(change)))
        return ElementPatch(tree).newline.join([*lines, ""])


class _Edit:
    def __init__(self, markup: Markup, plan: Plan) -> None:
        self._markup = markup
        self._plan = plan
        self._tree = markup.tree
        self._triples = markup.graph.triples
        edits = plan.edits
        self._dropped = plan.removed.union(edits.revised, edits.omitted)
        revised = list(map(self._holder, [*edits.revised, *edits.omitted]))
        self._gone = self._removed_as(Role.PROPERTY) | dict.fromkeys(revised)
        self._untyped = self._removed_as(Role.TYPE)
        self._lost_attributes = self._removed_as(Role.ATTRIBUTE)
        self._buried: set[Element] = set()
        for element in self._gone:
            if element not in self._buried:
                self._buried.update(element.walk())
        touched = [*(markup.elements[position] for position in sorted(plan.removed)), *revised]
        self._tops = dict.fromkeys(self._top(e) for e in touched if e.parent not in self._buried)
        self._needed = self._needed_triples()
        self._in_place: defaultdict[Element, list[str]] = defaultdict(list)
        self._after_top: defaultdict[Element, list[str]] = defaultdict(list)
        self._new_types: dict[Element, str] = {}
        self._patch = ElementPatch(self._tree)

    def text(self) -> str:
        for position, triples in self._plan.edits.revised.items():
            self._in_place[self._holder(position)] += self._spelt(position, triples)
        for position, items in self._plan.edits.appended.items():
            lines = [line for item in items for line in self._spelt(position, item)]
            self._patch.add_after(self._holder(position), lines)
        for insertion in self._plan.inserted:
            self._insert(insertion)
        tops = self._tops
        for top in tops | dict.fromkeys(self._after_top):
            moved = self._moved_out_of(top) if top in tops else []
            lines = moved + self._after_top.get(top, [])
            if lines and top.parent is None:
                raise CannotEditError("the file has no rdf:RDF element to hold a new statement")
            if top in tops and self._is_left_empty(top):
                self._patch.replace(top, lines)
            else:
                self._patch.add_after(top, lines)
        return self._patch.result()

    def _holder(self, position: int) -> Element:
        """The element that spells a triple's object: a property, or an item of a collection."""
        element = self._markup.elements[position]
        if self._markup.roles[position] is Role.PROPERTY:
            return element
        earlier, before = 0, position - 1
        while (self._markup.elements[before], self._markup.roles[before]) != (
            element,
            Role.PROPERTY,
        ):
            is_cell = self._markup.elements[before] is element
            earlier += is_cell and self._triples[before][1] == v.FIRST
            before -= 1
        return element.children[earlier]

    def _spelt(self, position: int, triples: Sequence[Triple]) -> list[str]:
        holder, value = self._holder(position), value_of(triples)
        writer = self._writer(holder.parent or holder)
        if self._markup.roles[position] is Role.PROPERTY:
            return writer.property(self._triples[position][1], value)
        if isinstance(value, str):
            value = Description(value, [])
        if not isinstance(value, Description):
            raise CannotEditError("a collection in RDF/XML cannot hold a literal")
        return writer.node(value)

    def _removed_as(self, role: Role) -> dict[Element, list[str]]:
        """The elements that lose a triple of this role, with its predicate."""
        found: dict[Element, list[str]] = {}
        for position in sorted(self._plan.removed):
            if self._markup.roles[position] is role:
                predicates = found.setdefault(self._markup.elements[position], [])
                predicates.append(self._triples[position][1])
        return found

    def _needed_triples(self) -> dict[Element, list[int]]:
        """What each element must go on stating. A buried repeat of a triple need not survive."""
        affected = {inner for top in self._tops for inner in top.walk()}
        elements, removed, triples = self._markup.elements, self._dropped, self._triples
        kept = [p for p, element in enumerate(elements) if element in affected and p not in removed]
        buried = {triples[p] for p in kept if elements[p] in self._buried}
        subjects = {subject for subject, _, _ in buried}
        safe = {
            triple
            for p, triple in enumerate(triples if buried else ())
            if triple[0] in subjects and p not in removed and elements[p] not in self._buried
        }
        found: dict[Element, list[int]] = {}
        for position in kept:
            if elements[position] not in self._buried or triples[position] not in safe:
                found.setdefault(elements[position], []).append(position)
        return found

    def _top(self, element: Element) -> Element:
        while element.parent and element.parent.tag != ROOT:
            element = element.parent
        return element

    @cached_property
    def _style(self) -> Style:
        return style_of(self._tree)

    @cached_property
    def _labels(self) -> set[str]:
        nodes = (node for subject, _, value in self._triples for node in (subject, value))
        return {node for node in nodes if isinstance(node, str) and is_blank(node)}

    def _writer(self, inside: Element) -> Writer:
        style = replace(self._style, prefixes=inside.prefixes(), language=inside.language())
        if inside.base != self._tree.root.base:
            style = replace(style, fragment_base=None)
        return Writer(style)

    def _lines(self, described: list[Description]) -> list[str]:
        self._labels.update(each.subject for each in described if each.subject)
        writer = self._writer(self._tree.root)
        return [line for each in described if each.properties for line in writer.node(each)]

    def _insert(self, insertion: Insertion) -> None:
        described, near = descriptions(insertion.triples, self._labels), insertion.near
        if near is not None:
            described = [self._left_after_placing(each, near) for each in described]
        if not self._tree.root.children:
            raise CannotEditError("the file has no statement for a new one to follow")
        anchor = self._tree.root.children[-1] if near is None else self._markup.elements[near]
        self._after_top[self._top(anchor)] += self._lines(described)

    def _left_after_placing(self, description: Description, near: int) -> Description:
        """Put what fits in the very place of the triple that goes."""
        element, role = self._markup.elements[near], self._markup.roles[near]
        subject, properties = description.subject, description.properties
        if subject != self._triples[near][0] or element.parent in self._buried:
            return description
        if role is Role.PROPERTY and element.parent:
            writer = self._writer(element.parent)
            for predicate, value in properties:
                self._in_place[element] += writer.property(predicate, value)
            return Description(subject, [])
        predicate, value = properties[0]
        is_free = role is Role.TYPE and predicate == v.TYPE and element not in self._new_types
        if is_free and isinstance(value, str) and self._writer(element).has_prefix_for(value):
            self._new_types[element] = value
            return Description(subject, properties[1:])
        return description

    def _states_something(self, node: Element) -> bool:
        return (
            node in self._needed
            or node in self._new_types
            or any(
                c in self._in_place if c in self._gone else c in self._needed for c in node.children
            )
        )

    def _is_left_empty(self, top: Element) -> bool:
        if top.parent is None or self._states_something(top):
            return False
        return not self._patch.has_own_comment(top)

    def _moved_out_of(self, top: Element) -> list[str]:
        """Take the removed triples out of a top-level element, and give what must follow it."""
        patch = ElementPatch(self._tree, top) if self._is_left_empty(top) else self._patch
        removed = self._prune(top, patch)
        lines = []
        for element in removed:
            survivors = self._survivors(element)
            if survivors is None:
                positions = sorted(p for e in element.walk() for p in self._needed.get(e, ()))
                lines += self._lines(
                    descriptions((self._triples[p] for p in positions), self._labels)
                )
            for survivor in survivors or ():
                patch = ElementPatch(self._tree, survivor)
                removed += self._prune(survivor, patch)
                lines.append(patch.result())
        return lines

    def _prune(self, node: Element, patch: ElementPatch) -> list[Element]:
        """Patch a node element that stays. Gives the outermost property elements that go."""
        removed = []
        pending = [node]
        while pending:
            element = pending.pop()
            if element in self._gone and element is not node:
                patch.replace(element, self._in_place.get(element, []))
                removed.append(element)
                continue
            if element in self._untyped:
                writer = self._writer(element)
                name = writer.name(self._new_types.get(element, DESCRIPTION))
                patch.rename(element, name, writer.namespaces())
            for predicate in self._lost_attributes.get(element, ()):
                patch.remove_attribute(element, predicate)
            pending += reversed(element.children)
        return removed

    def _survivors(self, removed: Element) -> list[Element] | None:
        """The outermost node elements inside that must stay, or None if moving them will not do."""
        found = []
        pending = [removed]
        while pending:
            element = pending.pop()
            is_node = element in self._markup.nodes
            if is_node and self._states_something(element):
                if not self._means_the_same_at_top_level(element):
                    return None
                found.append(element)
            elif element in self._needed:  # A property element that also describes its value.
                return None
            else:
                pending += reversed(element.children)
        return found

    def _means_the_same_at_top_level(self, element: Element) -> bool:
        root, around = self._tree.root, element.parent or element
        here = around.base, around.language(), around.prefixes()
        return here == (root.base, root.language(), root.prefixes())

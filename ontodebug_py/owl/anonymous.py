"""Anonymous individuals. A label means something only within one reading of one file."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import chain
from operator import itemgetter

from ontodebug_py.owl.document import Change, Document, Editor
from ontodebug_py.owl.terms import Kind, Term, make


def levels(terms: Iterable[Term]) -> Iterator[list[Term]]:
    """The terms, then their operands, and so on: the quickest way through many terms."""
    level = list(terms)
    while level:
        yield level
        level = list(chain.from_iterable(map(itemgetter(1), level)))


def labels_in(terms: Iterable[Term]) -> set[str]:
    anonymous = Kind.ANONYMOUS_INDIVIDUAL
    return {
        term.text
        for level in levels(terms)
        if anonymous in set(map(itemgetter(0), level))
        for term in level
        if term.kind is anonymous
    }


def relabelled(term: Term, label: Callable[[str], str]) -> Term:
    if term.kind is Kind.ANONYMOUS_INDIVIDUAL:
        return Term(term.kind, (), label(term.text))
    args = tuple(relabelled(part, label) for part in term.args)
    return term if args == term.args else make(term.kind, *args, text=term.text)


def scoped(document: Document, scope: str) -> Document:
    """The document with `scope` after each label. Its editor takes the new labels."""
    if not scope:
        return document
    return replace(
        document,
        axioms={
            relabelled(axiom, lambda label: label + scope): line
            for axiom, line in document.axioms.items()
        },
        editor=_ScopedEditor(document.editor, scope),
        context=replace(document.context, scope=document.context.scope + scope),
    )


@dataclass(frozen=True)
class _ScopedEditor:
    editor: Editor
    scope: str

    def edit(self, change: Change) -> str:
        return self.editor.edit(self._unscoped(change))

    def rewrite(self, change: Change) -> str:
        return self.editor.rewrite(self._unscoped(change))

    def _unscoped(self, change: Change) -> Change:
        def own(axiom: Term) -> Term:
            return relabelled(axiom, lambda label: label.removesuffix(self.scope))

        replaced = {own(old): tuple(map(own, new)) for old, new in change.replaced.items()}
        return Change(replaced, tuple(map(own, change.added)))


def differences(left: set[Term], right: set[Term]) -> tuple[list[Term], list[Term]]:
    """The axioms that only one side holds, however each side labels its anonymous individuals."""
    if left == right:
        return [], []
    if not labels_in(left ^ right):
        return sorted(left - right), sorted(right - left)
    left_forms, right_forms = _canonical_forms(left), _canonical_forms(right)
    return (
        sorted(axiom for form in left_forms - right_forms for axiom in form),
        sorted(axiom for form in right_forms - left_forms for axiom in form),
    )


def _canonical_forms(axioms: set[Term]) -> Counter[frozenset[Term]]:
    labels = {axiom: labels_in([axiom]) for axiom in axioms}
    uses = defaultdict(list)
    for axiom, found in labels.items():
        for label in found:
            uses[label].append(axiom)
    forms = Counter(frozenset([axiom]) for axiom, found in labels.items() if not found)
    forms.update(_canonical(group, uses) for group in _linked_groups(labels, uses))
    return forms


def _linked_groups(labels: dict[Term, set[str]], uses: dict[str, list[Term]]) -> Iterator[set[str]]:
    unseen = set(uses)
    while unseen:
        group = [unseen.pop()]
        for label in group:
            for axiom in uses[label]:
                group.extend(labels[axiom] & unseen)
                unseen -= labels[axiom]
        yield set(group)


def _canonical(group: Collection[str], uses: dict[str, list[Term]]) -> frozenset[Term]:
    """The group's axioms under labels that follow from their shape.

    The labels are distinct, so equal forms prove that two groups are the same but for labels.
    """
    colours = _refined(dict.fromkeys(group, 0), uses)
    while tied := [colour for colour, count in Counter(colours.values()).items() if count > 1]:
        first = min(tied)
        chosen = min(label for label in group if colours[label] == first)
        colours = _refined({**colours, chosen: -1}, uses)
    names = {label: str(colour) for label, colour in colours.items()}
    return frozenset(relabelled(a, names.__getitem__) for label in group for a in uses[label])


def _refined(colours: dict[str, int], uses: dict[str, list[Term]]) -> dict[str, int]:
    """Colours split until individuals of one colour have neighbours of the same colours."""

    def view(own: str) -> tuple[int, tuple[Term, ...]]:
        def colour(label: str) -> str:
            return "self" if label == own else str(colours[label])

        return colours[own], tuple(sorted(relabelled(axiom, colour) for axiom in uses[own]))

    while True:
        views = {label: view(label) for label in colours}
        ranks = {seen: rank for rank, seen in enumerate(sorted(set(views.values())))}
        stable = len(ranks) == len(set(colours.values()))
        colours = {label: ranks[seen] for label, seen in views.items()}
        if stable:
            return colours

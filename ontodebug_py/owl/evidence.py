"""What the rest of an ontology says for or against an axiom, once it is known what fails.

Counting axioms would blame the one that several faults run into, which is usually the oldest and
the best tried. So each axiom gets a weight: how hard it is to believe that it is wrong.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable

from ontodebug_py.owl.shapes import shapes, subjects
from ontodebug_py.owl.terms import PLAIN_LITERAL, THING, XSD, Kind, Term, signature
from ontodebug_py.owl.wording.clashes import takes_no_text
from ontodebug_py.owl.wording.plurals import counted

_MOST_USES = 100
_FOR_THE_ONLY_PARENT = 1  # A class is filed before it is described, and with more thought.
_FOR_COPIES = 0.5  # For each doubling of a family. A copied slip is little more than one slip.
_FOR_SOUND_COPIES = 0.1  # For each doubling of the axioms of that shape that do no harm.
_OF_A_TRAP = 0.5

_USES = frozenset(
    {
        Kind.SUB_CLASS_OF,
        Kind.EQUIVALENT_CLASSES,
        Kind.CLASS_ASSERTION,
        Kind.OBJECT_ASSERTION,
        Kind.DATA_ASSERTION,
    }
)
_ENDS = frozenset({Kind.OBJECT_DOMAIN, Kind.OBJECT_RANGE, Kind.DATA_DOMAIN, Kind.DATA_RANGE})
_BELOW = frozenset({Kind.SUB_CLASS_OF, Kind.SUB_OBJECT_PROPERTY_OF, Kind.SUB_DATA_PROPERTY_OF})
_TEXTS = (PLAIN_LITERAL.text, XSD + "string")


class Evidence:
    """`broken` are the unsatisfiable classes, and `clashing` the axioms in an inconsistency."""

    def __init__(
        self, axioms: Collection[Term], broken: Iterable[Term], clashing: Iterable[Term]
    ) -> None:
        self._broken, self._clashing = frozenset(broken), frozenset(clashing)
        self._mentions: Counter[Term] = Counter()
        self._below: defaultdict[Term, list[Term]] = defaultdict(list)
        self._parents: defaultdict[Term, list[Term]] = defaultdict(list)
        self._ends: defaultdict[Term, list[Term]] = defaultdict(list)
        self._sound_shapes: Counter[Term] = Counter()
        self._uses: dict[Term, int] = {}
        for axiom in axioms:
            self._index(axiom)
        self._doubted = {axiom for axiom in axioms if self._is_doubted(axiom)}
        self._families = Counter(shape for axiom in self._doubted for shape in shapes(axiom))

    def weight(self, axiom: Term) -> float:
        """1 is the weight of a lone slip that nothing sound depends on."""
        trap = self.trap(axiom)
        uses = 0 if trap else self._depending_on(axiom)
        own = (_OF_A_TRAP if trap else 1) + _FOR_THE_ONLY_PARENT * self._is_only_parent(axiom)
        size = 1
        if axiom in self._doubted and (own_shapes := shapes(axiom)):
            shape = max(own_shapes, key=self._families.__getitem__)
            size = self._families[shape]
            own += _FOR_SOUND_COPIES * self._sound_shapes[shape].bit_length()
        # Steps, not a curve: diagnoses that tie are far quicker to rank.
        return own * (1 + _FOR_COPIES * math.log2(size)) / size + uses.bit_length()

    def reason(self, axiom: Term, blamed: Collection[Term]) -> str:
        """What speaks against the axiom, which is one of those that are blamed."""
        if trap := self.trap(axiom):
            return trap
        own = set(shapes(axiom))
        if (copies := sum(not own.isdisjoint(shapes(other)) for other in blamed)) > 1:
            return f"{copies:,} suspects have its shape, as if one slip had been copied"
        if self._is_about_broken(axiom):
            return "it is about a class that fails, and nothing sound depends on it"
        if (uses := self._depending_on(axiom)) >= _MOST_USES:
            return "much depends on it, but the other diagnoses weigh no less"
        if uses:
            return f"what it is about has only {counted(uses, 'sound use')}"
        return "nothing sound depends on it"

    def _index(self, axiom: Term) -> None:
        kind, args, _ = axiom
        is_sound = axiom not in self._clashing and not self._is_about_broken(axiom)
        if kind in _BELOW and not (args[0].args or args[1].args):
            self._parents[args[0]].append(args[1])
            if is_sound:
                self._below[args[1]].append(args[0])
        elif kind is Kind.INVERSE_PROPERTIES:
            self._below[args[0]].append(args[1])
            self._below[args[1]].append(args[0])
        elif kind in _ENDS and args[1] != THING:
            self._ends[args[0]].append(axiom)
        if is_sound and kind in _USES:
            self._mentions.update(signature(args).difference(subjects(axiom)))
            self._sound_shapes.update(shapes(axiom))

    def _is_about_broken(self, axiom: Term) -> bool:
        return not self._broken.isdisjoint(subjects(axiom))

    def _is_doubted(self, axiom: Term) -> bool:
        """Whether it stands where a fault starts, and not only below one."""
        if axiom in self._clashing or self.trap(axiom):
            return True
        return any(
            subject in self._broken and self._broken.isdisjoint(self._parents.get(subject, ()))
            for subject in subjects(axiom)
        )

    def _is_only_parent(self, axiom: Term) -> bool:
        lower = axiom.args[0]
        return axiom.kind is Kind.SUB_CLASS_OF and self._parents.get(lower) == [axiom.args[1]]

    def trap(self, axiom: Term) -> str | None:
        """Why the axiom looks wrong by itself, if it does."""
        match axiom:
            case Term(Kind.REFLEXIVE, (prop,)) if prop in self._ends:
                return "a reflexive property puts everything in its domain and range"
            case Term(kind, (prop, _)) if kind in _ENDS:
                several = sum(other.kind is kind for other in self._ends.get(prop, ())) > 1
                if several and not self._uses_of(prop):
                    return "several domains or ranges mean all of them at once"
            case Term(Kind.DATA_ASSERTION, (prop, _, value)) if value.args[0].text in _TEXTS:
                ranges = (one for one in self._ends.get(prop, ()) if one.kind is Kind.DATA_RANGE)
                if any(takes_no_text(one.args[1]) for one in ranges):
                    return "its value is a string, where the range asks for another type"
        return None

    def _depending_on(self, axiom: Term) -> int:
        if self._is_about_broken(axiom):
            return 0
        if named := subjects(axiom):
            counts = sorted(map(self._uses_of, named))
            # A disjointness is put to the test only as often as two of its members are used.
            return counts[-2:][0] if axiom.kind is Kind.DISJOINT_CLASSES else counts[-1]
        return min(map(self._uses_of, signature(axiom.args[:1])), default=0)

    def _uses_of(self, name: Term) -> int:
        """The sound axioms that use the name or one below it. A sound class counts itself."""
        if name not in self._uses:
            reached, seen = [name], {name}
            total = int(name.kind is Kind.CLASS and name not in self._broken)
            for one in reached:
                if (total := total + self._mentions[one]) >= _MOST_USES:
                    break
                reached += (fresh := [low for low in self._below[one] if low not in seen])
                seen.update(fresh)
            self._uses[name] = min(total, _MOST_USES)
        return self._uses[name]

"""The normal form of one set of axioms and goals, indexed for saturation."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from functools import cached_property
from typing import cast

from ontodebug_py.owl.terms import Kind, Term
from ontodebug_py.reasoners.tracer.atoms import (
    OPEN,
    TOP,
    TOP_ROLE,
    AtMost,
    Either,
    Loop,
    Only,
    inverse,
)
from ontodebug_py.reasoners.tracer.automata import Automata
from ontodebug_py.reasoners.tracer.axioms import Compiler
from ontodebug_py.reasoners.tracer.clauses import (
    Apart,
    Clause,
    DataTest,
    Definition,
    Disjoint,
    Inclusion,
    Individual,
    Irreflexive,
    NormalForm,
    Reads,
    Rule,
    RuleAtom,
    Sends,
    Wakes,
)
from ontodebug_py.reasoners.tracer.hops import Hop, Loops
from ontodebug_py.reasoners.tracer.reasons import Inference, Reason
from ontodebug_py.reasoners.tracer.roles import Roles
from ontodebug_py.reasoners.tracer.values import DataRanges

_MOST_REMEMBERED = 50_000  # So many axioms are seldom traced twice, and their forms take room.

Groups = dict[int, list[tuple[int, Term]]]  # For each member, the number and axiom of its groups.


class Program:
    def __init__(self, compiler: Compiler, axioms: Collection[Term], goals: Iterable[Term]) -> None:
        self.words = compiler.words
        self.size = len(axioms)
        self.roles = Roles()
        self.automata = Automata(self.roles)
        self.data = DataRanges()
        self.follows: dict[int, list[Inference]] = {}
        self.with_partner: dict[int, dict[int, tuple[Inference, ...]]] = {}
        self.disjoint: Groups = {}
        self.apart: Groups = {}
        self.individuals: dict[int, Term] = {}  # Each with the first axiom or goal that names it.
        self.rules: list[tuple[Rule, Term]] = []
        # Domains, ranges and functionality hold of everything, so they are looked up by role
        # and not kept as facts of every context. A domain is the range of an inverse.
        self.ranges: defaultdict[int, dict[int, tuple[Term, ...]]] = defaultdict(dict)
        self.limits: dict[int, list[tuple[AtMost, Reason]]] = {}
        self.sent: defaultdict[int, set[int]] = defaultdict(set)  # The fillers of `only`, by role.
        self._definitions: set[Inference] = set()
        self._irreflexive: dict[int, Term] = {}
        self._woken: set[int] = set()
        self._read: set[int] = {OPEN}
        self._groups = 0
        self._stand_ins: dict[int, int] = {}
        self._implied: dict[tuple[int, int], set[int]] = {}
        self._loops: dict[tuple[int, ...], Loops] = {}
        self._loop_hops: dict[int, Hop] = {}
        self._hops: dict[tuple[int, ...], Hop] = {}
        self._triggers: dict[int, dict[int, set[int]]] = {}
        for axiom in axioms:
            self._add(compiler.axiom(axiom, remember=self.size < _MOST_REMEMBERED), axiom)
        self.goals: dict[Term, int] = {}
        for goal in goals:
            if goal.kind is Kind.CLASS:
                self.goals[goal] = self.words.named(goal)
            else:
                self.goals[goal], form = compiler.goal(goal)
                self._add(form, goal)
        self._definitions.clear()
        self._wake_roles()
        self.follows[TOP] = [step for step in self.follows.get(TOP, ()) if not self._by_role(step)]
        self._extend_ranges_to_chains()

    def hop(self, told: tuple[int, ...]) -> Hop:
        if told not in self._hops:
            self._hops[told] = Hop(self, told)
        return self._hops[told]

    def loop_hop(self, atom: int) -> Hop:
        """The step that a thing with this loop takes to itself."""
        if (hop := self._loop_hops.get(atom)) is None:
            role = cast(Loop, self.words.shapes[atom]).role
            hop = self._loop_hops[atom] = self.hop((role, inverse(role)))
        return hop

    def loops(self, atoms: tuple[int, ...]) -> Loops:
        if (loops := self._loops.get(atoms)) is None:
            loops = self._loops[atoms] = Loops({atom: self.loop_hop(atom) for atom in atoms})
        return loops

    def release(self) -> None:
        """Spare the garbage collector the hops. No saturation can go on afterwards."""
        while self._hops:
            self._hops.popitem()[1].release()

    def stand_in(self, atom: int) -> int:
        """An atom that has a member just if this one has: the parent that is all that it brings."""
        passed: dict[int, None] = {}
        while atom not in self._stand_ins and atom not in passed:
            passed[atom] = None
            steps = self.follows.get(atom, ())
            is_used = atom in self.with_partner or atom in self.disjoint or atom in self._read
            if len(steps) != 1 or is_used or atom == TOP or self.words.shapes[atom]:
                break
            atom = steps[0].conclusion
        found = self._stand_ins.get(atom, atom)
        self._stand_ins.update(dict.fromkeys(passed, found))
        return found

    def triggers(self, role: int) -> dict[int, set[int]]:
        """For an atom, the fillers of `only` on the role that have an effect where it holds.

        A test that is merely one half of conjunctions has none without the other half.
        """
        if role not in self._triggers:
            found = self._triggers[role] = defaultdict(set)
            for filler in self.sent.get(role, ()):
                partners = self.with_partner.get(filler, {})
                # Of two such tests, which may arrive together, one counts everywhere.
                is_half = self._is_half(filler) and not any(
                    other >= filler and self._is_half(other) for other in partners
                )
                for trigger in partners if is_half else (TOP,):
                    found[trigger].add(filler)
        return self._triggers[role]

    @cached_property
    def no_return(self) -> list[tuple[tuple[int, ...], tuple[Term, ...]]]:
        """Pairs of roles that make up an irreflexive one, and so never lead out and back."""
        return [
            (links, (irreflexive, axiom, *self.roles.above(upper)[role]))
            for role, irreflexive in self._irreflexive.items()
            for links, upper, axiom in self.roles.chains_under(role)
            if len(links) == 2
        ]

    def _is_half(self, atom: int) -> bool:
        is_used_alone = atom in self.follows or atom in self.disjoint or atom in self._read
        return atom in self.words.tested and not is_used_alone

    def _add(self, form: NormalForm, axiom: Term) -> None:
        for step in form.steps:
            if step.axiom is None:
                if step in self._definitions:
                    continue
                self._definitions.add(step)
            self._add_step(step)
        for clause in form.clauses:
            self._add_clause(clause, axiom)

    def _add_step(self, step: Inference) -> None:
        _, premise, partner, _, _ = step
        if partner is None:
            self.follows.setdefault(premise, []).append(step)
        else:
            for one, other in ((premise, partner), (partner, premise)):
                steps = self.with_partner.setdefault(one, {})
                steps[other] = (*steps.get(other, ()), step)

    def _add_clause(self, clause: Clause, axiom: Term) -> None:
        match clause:
            case Wakes():
                self._woken.add(clause.role)
            case Sends():
                self.sent[clause.only.role].add(clause.only.filler)
            case Individual():
                self.individuals.setdefault(clause.atom, axiom)
            case Inclusion(links, upper):
                self.roles.include(links, upper, axiom)
            case Reads(atom):
                self._read.add(atom)
            case Disjoint(members):
                self._add_group(self.disjoint, members, axiom)
            case Apart(roles):
                self._add_group(self.apart, roles, axiom)
                self._add_group(self.apart, [role ^ 1 for role in roles], axiom)
            case Irreflexive(role):
                self._irreflexive[role] = axiom
            case DataTest(atom, data_range):
                self.data.add_test(atom, data_range)
            case Definition(datatype, meaning):
                if not self.data.define(datatype, meaning, axiom):
                    self._add_step(Inference(OPEN, TOP))
            case Rule():
                self.rules.append((clause, axiom))

    def _add_group(self, groups: Groups, members: Iterable[int], axiom: Term) -> None:
        self._groups += 1
        for member in members:
            groups.setdefault(member, []).append((self._groups, axiom))

    def _wake_roles(self) -> None:
        roles = self.roles
        if not self.individuals:  # A rule about data values alone needs no individual.
            self.rules = [entry for entry in self.rules if not _needs_individual(entry[0])]
        roles.wake(self._woken, [(_roles(one.body), _roles(one.head)) for one, _ in self.rules])
        self.rules = [
            (rule, axiom)
            for rule, axiom in self.rules
            if roles.live.issuperset(_roles(rule.body))
            and (not rule.stopgap or any(map(roles.chains_under, _roles(rule.body))))
        ]

    def _by_role(self, step: Inference) -> bool:
        axioms = (step.axiom,) if step.axiom else ()
        match self.words.shapes[step.conclusion]:
            case Only(role, filler) if role != TOP_ROLE:
                self.ranges[role].setdefault(filler, axioms)
            case AtMost(role) as limit:
                self.limits.setdefault(role, []).append((limit, Reason(axioms)))
            case _:
                return False
        return True

    def _extend_ranges_to_chains(self) -> None:
        """With r∘s ⊑ t, a range C of t says that whatever r leads to has only C as its s."""
        roles, words = self.roles, self.words
        pending = [(role, atom) for role, atoms in self.ranges.items() for atom in atoms]
        for role, atom in pending:
            for links, upper, axiom in roles.chains_under(role):
                if role in roles.above(links[-1]) or self._is_implied(atom, *links[-2:]):
                    continue
                conclusion = atom
                for link in links[:0:-1]:
                    self.sent[link].add(conclusion)
                    conclusion = words.shaped(Only(link, conclusion))
                reached = words.atom(("reached", links[0]))
                cited = (axiom, *roles.above(upper)[role], *self.ranges[role][atom])
                self._add_step(Inference(conclusion, reached, lemma=Reason(cited)))
                if reached not in self.ranges[links[0]]:
                    self.ranges[links[0]][reached] = ()
                    pending.append((links[0], reached))

    def _is_implied(self, atom: int, first: int, last: int) -> bool:
        """Whether the ranges of two roles, with an `only` between them, give the atom anyway."""
        shapes, above = self.words.shapes, self.roles.above(last)
        if (first, last) not in self._implied:
            onlys = (shapes[one] for one in self._told(self._ranges_of(first)))
            sent = [one.filler for one in onlys if type(one) is Only and one.role in above]
            self._implied[first, last] = self._told(self._ranges_of(last) + sent)
        shape = shapes[atom]
        enough = (atom, *shape.options) if type(shape) is Either else (atom,)
        return not self._implied[first, last].isdisjoint(enough)

    def _ranges_of(self, role: int) -> list[int]:
        return [atom for upper in self.roles.above(role) for atom in self.ranges.get(upper, ())]

    def _told(self, atoms: list[int]) -> set[int]:
        found = set(atoms)
        for atom in atoms:
            told = (step.conclusion for step in self.follows.get(atom, ()))
            atoms += (new := [one for one in told if one not in found])
            found.update(new)
        return found


def _roles(atoms: Iterable[RuleAtom]) -> tuple[int, ...]:
    return tuple(one.predicate for one in atoms if one.kind in (Kind.OBJECT_ATOM, Kind.DATA_ATOM))


def _needs_individual(rule: Rule) -> bool:
    about_values = (Kind.BUILT_IN_ATOM, Kind.DATA_RANGE_ATOM)
    return any(atom.kind not in about_values for atom in (*rule.body, *rule.head))

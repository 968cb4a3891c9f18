"""Completes a saturation to a model, by guessing what the rules leave open."""

from collections import Counter
from collections.abc import Collection, Iterable

from ontodebug_py.reasoners.tracer.atoms import (
    BOTTOM,
    OPEN,
    TOP_ROLE,
    AtMost,
    Either,
    Nominal,
    Only,
    Shape,
    Some,
)
from ontodebug_py.reasoners.tracer.contexts import Context, Link, core_key
from ontodebug_py.reasoners.tracer.proofs import ProofReader
from ontodebug_py.reasoners.tracer.reasons import Guess, Premise
from ontodebug_py.reasoners.tracer.rules import cases, data, local
from ontodebug_py.reasoners.tracer.saturation import Saturation, Tier

_MOST_BLAMED_CLASHES = 500
_MOST_WEIGHED = 8


class Regrets:
    """What earlier tries have learnt of guesses that ended in a clash."""

    def __init__(self) -> None:
        self.unions: set[int] = set()
        self.options: Counter[int] = Counter()
        self.in_context: Counter[tuple[frozenset[Premise], int]] = Counter()

    def note(self, guesses: Collection[Guess], blames: bool) -> bool:
        """Note the guesses behind a clash, and blame one. Return whether there was a choice."""
        made = [(g.core, g.option, g) for g in guesses if g.option is not None]
        self.unions.update(guess.choice for guess in guesses if guess.choice is not None)
        if made and blames:
            core, option, _ = min(made, key=lambda one: (self.in_context[one[:2]], -one[2].turn))
            self.in_context[core, option] += 1
            self.options[option] += 1
        return bool(made)


class Model:
    """One try. The saturation is spent afterwards: what it derives from here on proves nothing."""

    def __init__(self, run: Saturation, regrets: Regrets) -> None:
        self._run, self._regrets = run, regrets
        self._turn = 0
        self._clashes: list[Context] = []
        self._guessed: set[Context] = set()
        run.begin_guessing()

    def extend(self, roots: Iterable[Context], budget: int) -> bool:
        """Guess for all that the roots lead to. Return False if the budget ran out first."""
        run, pending = self._run, list(roots)
        while pending:
            for context in pending:
                self._guess(context)
            if not run.run(Tier.PUSH, budget):
                return False
            seen = [*pending, *run.changed]
            pending, run.changed = list(run.changed), {}
            alive = (one for one in seen if BOTTOM not in one.facts)
            reached = (neighbour for one in alive for neighbour in self._neighbours(one))
            pending += dict.fromkeys(one for one in reached if not one.in_model)
        return True

    def members(self, roots: Iterable[Context]) -> tuple[set[Context], bool]:
        """The contexts that have a model if the axioms are consistent, and whether they are."""
        run = self._run
        reached = self._reached([*roots, *run.world] if run.has_world else list(roots))
        self._clashes = [context for context in reversed(reached) if BOTTOM in context.facts]
        if not run.starts.isdisjoint(run.program.automata.cut_off):
            return set(), False
        flawed = self._leading_to([one for one in reached if not self._is_sound(one)], reached)
        is_consistent = (
            run.has_world
            and flawed.isdisjoint(run.world)
            and not (run.rules_are_open or run.rules_are_due)
        )
        if not is_consistent:
            if TOP_ROLE in run.program.sent:
                return set(), False
            flawed |= self._leading_to([one for one in reached if one.nominals], reached)
        return set(reached) - flawed, is_consistent

    def regret(self, reader: ProofReader) -> bool:
        """Learn from the clashes that `members` met. Return whether a new try could differ."""
        blamed: set[Context] = set()
        read, unions = 0, len(self._regrets.unions)
        for clash in self._clashes:
            if follows := any(link.target in blamed for link in clash.links):
                blamed.add(clash)
            # A successor may have had no way out, and be there only by a guess.
            if (clash in self._guessed or not follows) and read < _MOST_BLAMED_CLASHES:
                read += 1
                if self._regrets.note(reader.guesses(clash, BOTTOM), blames=not follows):
                    blamed.add(clash)
        return bool(blamed) or len(self._regrets.unions) > unions

    def _guess(self, context: Context) -> None:
        run = self._run
        if not context.in_model:
            run.take_into_model(context)
        if context.is_data:
            data.pick_value(run, context)
            return
        while BOTTOM not in context.facts and not context.unclosed:
            # The shortest union first: its option may serve the longer ones too.
            unions = cases.open_choices(run, context)
            choice, options = min(unions, key=lambda one: len(one[1]), default=(None, ()))
            if choice is None or context.is_alias:
                return
            option, is_doomed = self._best(context, options)
            self._turn += 1
            self._guessed.add(context)
            # Where every option clashes, the blame lies with an earlier guess.
            free = None if is_doomed else option
            context.add(option, Guess(self._turn, _plain_core(context), choice, free))
            local.close(run, context)
            run.wake(context)
            if context.unlinked:  # The new neighbours may settle the other unions.
                return

    def _best(self, context: Context, options: tuple[int, ...]) -> tuple[int, bool]:
        """An option, and whether it clashes at once. Only the first few others are weighed."""
        weighed: list[tuple[tuple[int, ...], int, int]] = []
        fair = 0
        for option in sorted(options, key=self._regrets.options.__getitem__):
            weighed.append((burden := self._burden(context, option), len(weighed), option))
            if (fair := fair + (not burden[0])) == _MOST_WEIGHED:
                break
        return min(weighed)[-1] if weighed else BOTTOM, not fair

    def _burden(self, context: Context, option: int) -> tuple[int, ...]:
        """How unwise the option looks: whether it clashes, has clashed, or asks for much."""
        run, regrets = self._run, self._regrets
        new = local.preview(run, context, option)
        case = run.cases.get(core_key(cases.case_core(context, option))) if run.cases else None
        weights: dict[type, int] = {Some: 8, AtMost: 6, Only: 2, Either: 4, Nominal: 50}
        return (
            BOTTOM in new or (case is not None and BOTTOM in case.facts),
            regrets.in_context[_plain_core(context), option],
            any(_is_exceeded(run.program.words.shapes[atom], context) for atom in new),
            OPEN in new,
            regrets.options[option],
            sum(weights.get(type(run.program.words.shapes[atom]), 1) for atom in new),
        )

    def _is_sound(self, context: Context) -> bool:
        """Whether the context is an element of a model, given that its neighbours are."""
        run = self._run
        if BOTTOM in context.facts or not context.in_model or context.queues:
            return False
        if context.is_alias:
            return True  # It is only another name for the individual, which has all its core.
        if OPEN in context.facts or context.is_unsure or any(cases.open_choices(run, context)):
            return False
        if context.is_data:
            return context.value is not None
        if context.nominals and any(self._is_barred_back(context, one) for one in context.links):
            return False
        return all(map(self._has_room, context.links)) and self._has_enough(context)

    def _is_barred_back(self, named: Context, link: Link) -> bool:
        """A successor may link back to the individual, and both links are then one edge."""
        if link.target.nominals:
            return False
        home = (one for one in link.target.links if set(one.target.nominals) & set(named.nominals))
        back = {role for one in home for role in one.hop.back.told}
        roles = tuple(sorted(back.union(link.hop.told)))
        return bool(back) and self._run.program.hop(roles).ban is not None

    def _has_room(self, link: Link) -> bool:
        if link.target.is_alias:
            return False
        if link.number == 1 or not link.hop.is_data:
            return True
        return not link.hop.is_kept_apart and data.has_enough_values(self._run, link)

    def _has_enough(self, context: Context) -> bool:
        """Neighbours that were shared out one by one may have been merged again."""
        if not context.is_shared_out:
            return True
        shapes = map(self._run.program.words.shapes.__getitem__, context.facts)
        return all(
            some.number
            <= sum(
                link.number
                for link in context.links
                if some.role in link.hop.roles and some.filler in link.target.facts
            )
            for some in shapes
            if type(some) is Some and some.number > 1
        )

    def _neighbours(self, context: Context) -> list[Context]:
        if context.is_alias:
            return [self._run.individuals[name] for name in context.nominals]
        return [link.target for link in context.links]

    def _reached(self, roots: list[Context]) -> list[Context]:
        order = list(dict.fromkeys(roots))
        seen = set(order)
        for context in order:
            for neighbour in self._neighbours(context):
                if neighbour not in seen:
                    seen.add(neighbour)
                    order.append(neighbour)
        return order

    def _leading_to(self, targets: list[Context], among: list[Context]) -> set[Context]:
        sources: dict[Context, list[Context]] = {}
        for context in among if targets else ():
            for neighbour in self._neighbours(context):
                sources.setdefault(neighbour, []).append(context)
        found, pending = set(targets), list(targets)
        while pending:
            for source in sources.get(pending.pop(), ()):
                if source not in found:
                    found.add(source)
                    pending.append(source)
        return found


def _is_exceeded(limit: Shape | None, context: Context) -> bool:
    if type(limit) is not AtMost:
        return False
    links = (link for link in context.links if limit.role in link.hop.roles)
    return sum(link.number for link in links if limit.test in link.target.facts) > limit.number


def _plain_core(context: Context) -> frozenset[Premise]:
    """States are numbered anew for other axioms, and contexts that differ in signals are alike."""
    return frozenset(premise for premise in context.core if isinstance(premise, int))

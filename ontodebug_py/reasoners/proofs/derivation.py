"""The tracer's derivation of one clash, and the class expression that each of its atoms means."""

from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple, cast

from ontodebug_py.owl.terms import ANY_LITERAL, THING, Kind, Term
from ontodebug_py.progress import Progress
from ontodebug_py.reasoners.goals import user_of
from ontodebug_py.reasoners.proofs.inclusions import both, either, just, opposite, some
from ontodebug_py.reasoners.tracer.atoms import (
    BOTTOM,
    TOP,
    AtMost,
    Either,
    Loop,
    Nominal,
    Only,
    Shape,
    Some,
    Values,
    Vocabulary,
)
from ontodebug_py.reasoners.tracer.axioms import Compiler
from ontodebug_py.reasoners.tracer.contexts import Context, Link
from ontodebug_py.reasoners.tracer.program import Program
from ontodebug_py.reasoners.tracer.proofs import reason_for
from ontodebug_py.reasoners.tracer.reasons import Premise, Reason
from ontodebug_py.reasoners.tracer.saturation import Saturation, Tier

_WORK = 30_000
_WORK_PER_AXIOM = 300
_UNSAID = Term(Kind.CLASS, (), "urn:ontodebug:unsaid")


class Glossary(Vocabulary):
    """A vocabulary that can be read backwards."""

    def __init__(self) -> None:
        super().__init__()
        self._keys: dict[int, tuple[object, ...]] = {}

    def atom(self, key: Hashable, shape: Shape | None = None) -> int:
        self._keys[number := super().atom(key, shape)] = cast("tuple[object, ...]", key)
        return number

    def prop(self, role: int) -> Term:
        named = self.properties[role >> 1]
        return Term(Kind.INVERSE, (named,)) if role & 1 else named

    def parts(self, atom: int) -> list[int]:
        """The conjuncts of a demand."""
        match self._keys.get(atom):
            case ("all", tuple(parts)):
                return [one for part in parts for one in self.parts(part)]
        return [atom]

    def is_auxiliary(self, atom: int) -> bool:
        """Whether it only carries its parts to where they are used."""
        return atom in self._keys and self._keys[atom][0] in ("all", "both", "any", "reached")

    def meaning(self, atom: int) -> Term:
        if atom in self.classes:
            return self.classes[atom]
        if shape := self.tested.get(atom) or self.shapes[atom]:
            return self._shape(shape)
        match self._keys.get(atom):
            case ("test", Term() as expression):
                return expression
            case ("all", tuple(parts)):
                return both(map(self.meaning, parts))
            case ("both", int(first), int(second)):
                return both(map(self.meaning, (first, second)))
            case ("any", tuple(parts)):
                return either(map(self.meaning, parts))
            case ("not", int(excluded)):
                return opposite(self.meaning(excluded))
            case ("reached", int(role)):
                return user_of(self.prop(role ^ 1))
        return _UNSAID

    def _shape(self, shape: Shape) -> Term:
        match shape:
            case Either(options):
                return either(map(self.meaning, options))
            case Nominal(individual):
                return just(individual)
            case Loop(role):
                return Term(Kind.SELF, (self.prop(role),))
            case Values(data_range):
                return data_range
        is_data = shape.role in self.data_roles
        if is_data and shape.role & 1:
            return _UNSAID
        args = (
            self.prop(shape.role),
            ANY_LITERAL if is_data and shape[1] == TOP else self.meaning(shape[1]),
        )
        match shape:
            case Only():
                return Term(Kind.DATA_ONLY if is_data else Kind.ONLY, args)
            case AtMost(number=most):
                return Term(Kind.DATA_MAX if is_data else Kind.MAX, args, str(most))
            case Some(number=least) if least > 1:
                return Term(Kind.DATA_MIN if is_data else Kind.MIN, args, str(least))
        return some(*args)


class Derivation(NamedTuple):
    """⊥ is a fact of `start`: the goal's context, or else that of something which surely exists."""

    start: Context
    words: Glossary
    program: Program
    is_inconsistent: bool
    has_cases: bool

    def reason(self, context: Context, premise: Premise) -> Reason | None:
        """None for a premise of the core."""
        return cast("Reason | None", reason_for(self.program, context, premise))


def derivation_of(axioms: Sequence[Term], goal: Term, progress: Progress) -> Derivation | None:
    """None if the tracer does not refute the goal with work in proportion to the axioms."""
    compiler = Compiler()
    compiler.words = words = Glossary()
    program = Program(compiler, axioms, [goal])
    run = Saturation(program, progress, consistent=False)
    run.start(root := run.context((program.goals[goal],)))
    try:
        for tier in Tier:
            if tier is Tier.SPLIT:
                run.begin_splitting(range(len(words.shapes)))
            run.run(tier, run.work + _WORK + _WORK_PER_AXIOM * len(axioms))
            for context in (*run.world, root):
                if BOTTOM in context.facts:
                    exists = context is not root or goal == THING
                    return Derivation(context, words, program, exists, tier is Tier.SPLIT)
        return None
    finally:
        run.release()


def flattened(reason: Reason) -> Iterator[Reason]:
    """The reason, and its further ones that speak of the same context."""
    pending = [reason]
    while pending:
        yield (current := pending.pop())
        pending += (cast(Reason, inner) for link, inner in current.further[::-1] if link is None)


def crossings(reason: Reason) -> list[tuple[Link, Reason]]:
    """The links that the reason leads across, each with what it needs at the target."""
    return [
        (link, cast(Reason, inner))
        for part in flattened(reason)
        for link, inner in part.further
        if link
    ]

"""The survey of a problem, stage by stage, so that what is known can be used at once."""

import contextlib
import math
import threading
from collections.abc import Callable, Iterator, Sequence

from ontodebug_py.owl.terms import THING, Term
from ontodebug_py.progress import Clock, GaveUpError, Progress
from ontodebug_py.reasoners.prover import Prover
from ontodebug_py.reasoners.survey import Survey, reasoned, traced

# Seconds that a complete reasoner may be silent, where faults are known and no limit is set. That
# is a turn each for HermiT and Pellet.
PATIENCE = 45.0

_POLL_SECONDS = 0.02


class Surveyor:
    """If a limit stops a stage, the next call takes that stage up again."""

    def __init__(
        self,
        prover: Prover,
        axioms: frozenset[Term],
        goals: Sequence[Term],
        name: Callable[[Term], str],
    ) -> None:
        self.latest: Survey | None = None
        self.is_over = False  # Also if it was given up, with goals left undecided.
        self._prover, self._axioms, self._goals, self._name = prover, axioms, goals, name
        self._is_traced = False
        self._stages: Iterator[Survey] | None = None
        self._apart: tuple[threading.Thread, Clock] | None = None
        self._error: Exception | None = None

    def first(self) -> Survey:
        """The latest stage, and at least what ELK would find."""
        if self.latest is None:
            self._prover.progress.step(f"Checking {len(self._goals):,} classes")
            self._advance()
        assert self.latest
        return self.latest

    def stages(self, progress: Progress, at_most: float = math.inf) -> Iterator[Survey]:
        """The latest stage and all after it. With faults to show, it gives up after `at_most`."""
        yield (survey := self.first())
        timer = Clock()
        timer.allow(at_most)
        while not self.is_over:
            progress.step(self._described(survey))
            left = timer.seconds_left if survey.refutations else math.inf
            try:
                self._wait(progress, left) if self._apart else self._advance(left)
            except GaveUpError:
                self.is_over = True
            if self.latest and self.latest is not survey:
                yield (survey := self.latest)
        if self.latest and self.latest is not survey:
            yield self.latest

    def go_on_apart(self, cleanup: Callable[[], None]) -> None:
        """Finish in another thread, which takes over the prover."""
        self._prover.progress.listener = clock = Clock()
        thread = threading.Thread(target=self._finish, args=(cleanup,), daemon=True)
        self._apart = thread, clock
        thread.start()

    def _advance(self, at_most: float = math.inf) -> None:
        stages, self._stages = self._stages or self._remaining(), None
        with self._prover.progress.limited(math.inf, at_most):
            survey = next(stages, None)
        self._stages, self.latest = stages, survey or self.latest
        self.is_over = survey is None or not survey.undecided

    def _remaining(self) -> Iterator[Survey]:
        if not self._is_traced:
            yield from traced(self._prover, self._axioms, self._goals)
            self._is_traced = True
        assert self.latest
        patience = math.inf if self._prover.progress.has_deadline else PATIENCE
        yield from reasoned(self.latest, self._prover, self._axioms, patience)

    def _finish(self, cleanup: Callable[[], None]) -> None:
        try:
            with contextlib.suppress(GaveUpError):
                while not self.is_over:
                    self._advance()
        except Exception as error:
            self._error = error
        finally:
            cleanup()

    def _wait(self, progress: Progress, at_most: float) -> None:
        assert self._apart
        thread, clock = self._apart
        progress.check()
        thread.join(_POLL_SECONDS)
        if thread.is_alive() and at_most <= 0:
            clock.allow(0)
            raise GaveUpError
        if self._error:
            raise self._error
        self.is_over = self.is_over or not thread.is_alive()

    def _described(self, survey: Survey) -> str:
        failed, undecided = survey.failed, len(set(survey.undecided) - {THING})
        cleared = len(self._goals) - len(failed) - undecided
        example = f" ({self._name(failed[0])}{', ...' if failed[1:] else ''})" if failed else ""
        doing = "Classes" if undecided else "Checking consistency. Classes"
        return f"{doing}: {cleared:,} cleared, {len(failed):,} refuted{example}, {undecided:,} open"

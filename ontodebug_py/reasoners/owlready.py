"""owlready2's own `sync_reasoner`, called anew for every check. It shares none of our JVM code."""

import contextlib
import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import Any

from ontodebug_py.errors import Notice, UndecidedError
from ontodebug_py.files.syntaxes.rdf.changing.emitting import Emitter, declaration
from ontodebug_py.files.syntaxes.rdf.triples import Triple
from ontodebug_py.owl.terms import (
    ENTITY_KINDS,
    NOTHING,
    PLAIN_LITERAL,
    THING,
    Kind,
    Term,
    signature,
)
from ontodebug_py.progress import Progress
from ontodebug_py.reasoners.java.jvm import environment
from ontodebug_py.reasoners.rewriting.asking import Asker
from ontodebug_py.reasoners.rewriting.query import Query, RefusedError

_NAMESPACE = "http://ontodebug.invalid/check#"
_BUILT_IN = frozenset({THING, NOTHING})
_WORKER = Path(__file__).with_name("owlready_worker.py")
_POLL_SECONDS = 0.05


@dataclass
class OwlreadyReasoner:
    progress: Progress
    memory: int | None = None
    warn: Callable[[Notice], None] | None = None

    def refuted(
        self, axioms: Collection[Term], goals: Sequence[Term], stop_at_first: bool = False
    ) -> list[Term]:
        return Asker(self._ask, self.progress, self.warn).refuted(axioms, goals, stop_at_first)

    def _ask(self, query: Query, _: bool) -> list[Term]:
        self.progress.check()
        self.progress.reasoner_called()
        graph = _Graph(query.axioms)
        probes = {goal: graph.probe(goal) for goal in query.goals}
        # Where one parser fails, the OWL API tries others, and some read anything as empty.
        control = graph.probe(NOTHING)
        reply = self._reply({"triples": list(map(_plain, graph.triples())), "memory": self.memory})
        if reply.get("inconsistent"):
            return [THING]
        if "OutOfMemoryError" in reply.get("error", ""):
            raise UndecidedError("owlready2 ran out of memory. Give it more with --memory.")
        empty = set(reply.get("unsatisfiable", ()))
        if control not in empty:
            cause = " ".join(reply.get("error", "its reasoner could not read it").split())[:300]
            raise RefusedError(f"owlready2 refuses the ontology: {cause}. Try --reasoner hermit.")
        return [goal for goal, probe in probes.items() if probe in empty]

    def _reply(self, request: dict[str, Any]) -> dict[str, Any]:
        """From a child process, which ends with its Java as soon as its input is closed."""
        with tempfile.TemporaryDirectory(prefix="ontodebug-", ignore_cleanup_errors=True) as folder:
            Path(folder, "request.json").write_text(json.dumps(request))
            log, reply = Path(folder, "log"), Path(folder, "reply.json")
            path = os.pathsep.join(filter(None, sys.path))
            with (
                log.open("wb") as output,
                subprocess.Popen(
                    [sys.executable, "-P", str(_WORKER), folder],
                    stdin=subprocess.PIPE,
                    stdout=output,
                    stderr=output,
                    env=environment() | {"PYTHONPATH": path},
                    start_new_session=True,
                ) as child,
            ):
                while child.poll() is None:
                    self.progress.check()
                    with contextlib.suppress(subprocess.TimeoutExpired):
                        child.wait(_POLL_SECONDS)
            if child.returncode:
                lines = log.read_text(errors="replace").strip().splitlines()
                cause = lines[-1] if lines else f"status {child.returncode}"
                raise UndecidedError(f"owlready2 stopped unexpectedly: {cause}.")
            return dict(json.loads(reply.read_text()))


class _Graph:
    """Axioms as triples, with a fresh class for each goal."""

    def __init__(self, axioms: Iterable[Term]) -> None:
        self._numbers = count()
        self._names: dict[Term, Term] = {}
        self._axioms = list(axioms)

    def probe(self, goal: Term) -> str:
        """The IRI of a class that is unsatisfiable exactly when the goal is."""
        probe = self._fresh(Kind.CLASS)
        self._axioms.append(Term(Kind.SUB_CLASS_OF, (probe, goal)))
        return probe.text

    def triples(self) -> Iterator[Triple]:
        axioms = [self._renamed(axiom) for axiom in sorted(self._axioms)]
        for entity in sorted(signature(axioms) - _BUILT_IN):
            if entity.kind is not Kind.DATATYPE:
                yield declaration(entity)
        emitter = Emitter(lambda: f"_:#{next(self._numbers)}", {})
        for axiom in axioms:
            for statement in emitter.statements(axiom):
                yield from statement

    def _fresh(self, kind: Kind) -> Term:
        entity = Term(kind, (), f"{_NAMESPACE}e{next(self._numbers)}")
        self._names[entity] = entity
        return entity

    def _renamed(self, term: Term) -> Term:
        """Under plain names, since owlready2 can take neither puns nor every IRI."""
        if term.args:
            return term._replace(args=tuple(map(self._renamed, term.args)))
        if term.kind not in ENTITY_KINDS or term.kind is Kind.DATATYPE or term in _BUILT_IN:
            return term
        if term not in self._names:
            self._names[term] = self._fresh(term.kind)
        return self._names[term]


def _plain(triple: Triple) -> tuple[str, ...]:
    """A literal takes two places: its text, and its datatype, "@" and its language, or ""."""
    subject, predicate, value = triple
    if isinstance(value, str):
        return subject, predicate, value
    if "\n" in value.text or "\r" in value.text:
        raise RefusedError(
            f"owlready2 would alter the line break in the literal {value.text[:40]!r}. "
            "Use --reasoner hermit."
        )
    (kind,) = value.args
    tag = f"@{kind.text}" if kind.kind is Kind.LANGUAGE else kind.text
    return subject, predicate, value.text, "" if kind == PLAIN_LITERAL else tag

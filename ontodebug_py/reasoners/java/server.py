"""The child process: holds the JVM, and answers requests until its parent goes away."""

import os
import pickle
import queue
import signal
import sys
import threading
from collections.abc import Iterator
from typing import IO, Any

from ontodebug_py.owl.terms import THING, Kind, Term, owl_class, signature
from ontodebug_py.reasoners.java import jvm
from ontodebug_py.reasoners.java.messages import Reply, Request, Ruling
from ontodebug_py.reasoners.java.translation import Translator

_IMPLEMENTATION = "uk.ac.manchester.cs.owl.owlapi."
_STACK_BYTES = 64 * 2**20


class _Server:
    def __init__(self) -> None:
        self._translate = Translator()
        self._terms: list[Term] = []
        self._objects: dict[int, Any] = {}

    def warm_up(self) -> None:
        """Load HermiT's classes while the parent is still reading its files."""
        some = Term(Kind.SOME, (Term(Kind.OBJECT_PROPERTY, (), "urn:r"), THING))
        axiom = self._translate(Term(Kind.SUB_CLASS_OF, (owl_class("urn:a"), some)))
        self._reasoner("hermit", [axiom]).isSatisfiable(self._translate(some))

    def replies(self, request: Request) -> Iterator[Reply]:
        self._terms += request.new_terms
        try:
            yield from map(Reply, self._outcomes(request))
        except jvm.java_class("java.lang.OutOfMemoryError"):
            yield Reply(Ruling.OUT_OF_MEMORY)
        except Exception as error:  # The reasoners refuse input with exceptions of any class.
            yield Reply(Ruling.REFUSED, f"{error}".strip() or type(error).__name__)

    def _outcomes(self, request: Request) -> Iterator[Ruling]:
        axioms = [self._object(number) for number in request.axioms]
        # Pellet calls an undeclared class unsatisfiable, and HermiT must know which names are
        # data properties.
        declare = self._translate.factory.getOWLDeclarationAxiom
        entities = signature(self._terms[number] for number in request.goals)
        axioms += [declare(self._translate(e)) for e in entities if e.kind is not Kind.DATATYPE]
        reasoner = self._reasoner(request.reasoner, axioms)
        if not reasoner.isConsistent():
            yield Ruling.INCONSISTENT
            return
        for number in request.goals:
            refuted = not reasoner.isSatisfiable(self._object(number))
            yield Ruling.REFUTED if refuted else Ruling.NOT_REFUTED
            if refuted and request.stop_at_first:
                return

    def _object(self, number: int) -> Any:
        if number not in self._objects:
            self._objects[number] = self._translate(self._terms[number])
        return self._objects[number]

    def _reasoner(self, name: str, axioms: list[Any]) -> Any:
        # A manager of its own, without parsers: quick to make, and no two ontologies clash in it.
        manager = jvm.java_class(_IMPLEMENTATION + "OWLOntologyManagerImpl")(
            self._translate.factory
        )
        manager.addOntologyFactory(
            jvm.java_class(_IMPLEMENTATION + "EmptyInMemOWLOntologyFactory")()
        )
        iri = jvm.java_class("org.semanticweb.owlapi.model.IRI").create("urn:ontodebug")
        ontology = manager.createOntology(self._translate.set_of(axioms), iri)
        if name == "pellet":
            factory = jvm.java_class("com.clarkparsia.pellet.owlapiv3.PelletReasonerFactory")
            return factory.getInstance().createReasoner(ontology)
        settings = jvm.java_class("org.semanticweb.HermiT.Configuration")()
        settings.ignoreUnsupportedDatatypes = True
        return jvm.java_class("org.semanticweb.HermiT.Reasoner")(settings, ontology)


def _listen(pipe: IO[bytes], requests: "queue.SimpleQueue[Request]") -> None:
    try:
        while True:
            requests.put(pickle.load(pipe))
    finally:
        os._exit(0)  # The parent is gone, however it ended: stop even in mid-reasoning.


def _answer(
    java_options: list[str], requests: "queue.SimpleQueue[Request]", pipe: IO[bytes]
) -> None:
    try:
        jvm.start(java_options)
        server = _Server()
        if requests.empty():
            server.warm_up()
        while True:
            for reply in server.replies(requests.get()):
                pickle.dump(reply, pipe)
                pipe.flush()
    except BaseException:
        sys.excepthook(*sys.exc_info())
    finally:
        os._exit(1)  # The parent learns of the failure when the pipe closes.


def serve(java_options: list[str]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle.
    incoming, outgoing = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    # On Windows, a library that touches standard input as it loads would wait for our read to end.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)  # Whatever Java prints must stay out of the replies.
    requests: queue.SimpleQueue[Request] = queue.SimpleQueue()
    # Java runs on the stack of the thread that calls it, whatever -Xss says.
    threading.stack_size(_STACK_BYTES)
    threading.Thread(target=_answer, args=(java_options, requests, outgoing), daemon=True).start()
    _listen(incoming, requests)

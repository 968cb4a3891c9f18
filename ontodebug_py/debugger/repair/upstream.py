"""A fault in someone else's file, as a small ontology that they can open and check."""

from collections.abc import Iterator, Sequence

from ontodebug_py.debugger.loading.workspace import Workspace
from ontodebug_py.debugger.mending.trials import Trials
from ontodebug_py.debugger.results import Upstream
from ontodebug_py.escapes import visible
from ontodebug_py.owl.document import Document
from ontodebug_py.owl.terms import OWL, RDFS, THING, Term, signature
from ontodebug_py.owl.wording.functional import functional, quoted


def upstream_faults(trials: Trials) -> Iterator[Upstream]:
    workspace = trials.engine.workspace
    for document in workspace.upstream:
        if faulty := [axiom for axiom in trials.faulty if axiom in document.axioms]:
            yield Upstream(
                document.source.name,
                document.iri,
                version_of(document),
                tuple(map(workspace.axiom, faulty)),
                "\n".join(_lines(trials, document, faulty)) + "\n",
            )


def version_of(document: Document) -> str | None:
    infos = (
        value.text
        for subject, prop, value in document.annotations
        if subject == document.iri and prop == OWL + "versionInfo"
    )
    return document.version_iri or next(infos, None)


def _lines(trials: Trials, document: Document, faulty: Sequence[Term]) -> Iterator[str]:
    workspace = trials.engine.workspace
    found = [one for axiom in faulty if (one := trials.conflict_with(axiom))]
    axioms = dict.fromkeys([*faulty, *(axiom for one in found for axiom in one.support)])
    version = f", version {version}" if (version := version_of(document)) else ""
    yield _comment(f"The axioms marked FAULTY are from {document.source.name}{version}.")
    for goal in dict.fromkeys(one.goal for one in found):
        yield _comment(f"With the others here, {_harm(trials, goal)}.")
    yield "Ontology("
    for entity in sorted(signature(axioms)):
        if "://www.w3.org/" not in entity.text:
            name = quoted(workspace.names.plain(entity))
            yield f"Declaration({entity.kind}({functional(entity)}))"
            yield f"AnnotationAssertion(<{RDFS}label> {functional(entity)} {name})"
    for axiom in axioms:
        yield from ("", _comment(_origin(workspace, axiom, axiom in faulty)), functional(axiom))
    yield ")"


def _harm(trials: Trials, goal: Term) -> str:
    workspace = trials.engine.workspace
    if goal == THING:
        return "the ontology is inconsistent"
    if goal in trials.engine.goals:
        return f"{workspace.names.of(goal.args[0] if goal.args else goal)} is unsatisfiable"
    return f"{workspace.axiom(goal)} follows, which is false"


def _origin(workspace: Workspace, axiom: Term, is_faulty: bool) -> str:
    place = workspace.where(axiom) or "confirmed in an answer"
    return f"{'FAULTY: ' * is_faulty}{workspace.axiom(axiom)} ({place})"


def _comment(text: str) -> str:
    return f"# {visible(text)}"

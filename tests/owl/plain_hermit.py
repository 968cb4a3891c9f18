"""HermiT behind the OWL API's own parser, as a judge that shares no code with the product's."""

from ontodebug_py.owl.wording.functional import functional
from ontodebug_py.reasoners.java.jvm import java_class


def _ontology(axioms):
    manager = java_class("org.semanticweb.owlapi.apibinding.OWLManager").createOWLOntologyManager()
    ontology = manager.createOntology()
    text = "Ontology(" + " ".join(map(functional, axioms)) + ")"
    parser = java_class("org.coode.owlapi.functionalparser.OWLFunctionalSyntaxOWLParser")()
    parser.parse(java_class("org.semanticweb.owlapi.io.StringDocumentSource")(text), ontology)
    return ontology


def hermit(axioms):
    settings = java_class("org.semanticweb.HermiT.Configuration")()
    settings.ignoreUnsupportedDatatypes = True
    return java_class("org.semanticweb.HermiT.Reasoner")(settings, _ontology(axioms))


def entails(axioms, statements):
    reasoner = hermit(axioms)
    return not reasoner.isConsistent() or bool(
        reasoner.isEntailed(_ontology(statements).getLogicalAxioms())
    )

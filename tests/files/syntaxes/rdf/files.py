"""Small RDF/XML files for tests, and a check that a changed one says what it should."""

from ontodebug_py.files.syntaxes import rdf_xml
from ontodebug_py.owl.anonymous import differences
from ontodebug_py.owl.document import Change, Source
from ontodebug_py.owl.terms import OWL, RDF, RDFS, XSD, Kind, Term
from tests.owl.random_axioms import random_axioms
from tests.owl.written import NS, axiom

HEAD = f"""<!DOCTYPE rdf:RDF [<!ENTITY xsd "{XSD}">]><rdf:RDF xmlns="{NS}" xmlns:z="{NS}"
  xml:base="{NS[:-1]}" xmlns:rdf="{RDF}" xmlns:rdfs="{RDFS}" xmlns:owl="{OWL}">
"""
TAIL = "</rdf:RDF>\n"


def source(text):
    return Source("zoo.rdf", text, "file:///folder/zoo.rdf")


def read_xml(file, declared=frozenset()):
    return rdf_xml.draft(file).document(declared)


def read(body, declared=frozenset()):
    return read_xml(source(HEAD + body + TAIL), declared)


def codes(document):
    return [warning.code for warning in document.warnings]


def replacing(old, *new):
    return Change({axiom(old): tuple(map(axiom, new))})


def assert_changed(before, change, after):
    new = {axiom for axioms in change.replaced.values() for axiom in axioms} | set(change.added)
    intended = (before.axioms.keys() - change.replaced.keys()) | new
    assert differences(intended, set(after.axioms)) == ([], [])
    assert set(after.annotations) == set(before.annotations)
    assert "unparsed-triples" not in set(codes(after)) - set(codes(before))


def edited(body, change):
    before = read(body)
    text = before.editor.edit(change)
    assert_changed(before, change, read_xml(source(text)))
    return text.removeprefix(HEAD).removesuffix(TAIL)


def random_rdf_axioms(seed, count):
    """Random axioms, but for those that RDF can only state in another form."""
    return [each for each in dict.fromkeys(random_axioms(seed, count)) if _has_own_triples(each)]


def _has_own_triples(each):
    match each:
        case Term(Kind.OBJECT_ASSERTION, (Term(Kind.INVERSE), *_)):
            return False
        case Term(Kind.INVERSE_PROPERTIES, (Term(Kind.INVERSE), Term(Kind.INVERSE))):
            return False
    is_pairwise = each.kind.startswith(("Equivalent", "Same"))
    return len(each.args) == 2 or not is_pairwise

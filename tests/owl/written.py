"""Terms and names from short texts in functional syntax."""

from ontodebug_py.files.reading import read_document
from ontodebug_py.files.sources import source_of
from ontodebug_py.files.syntaxes.functional_syntax import parse_axiom
from ontodebug_py.owl.wording.names import Names
from ontodebug_py.owl.wording.prefixes import OBO, STANDARD_PREFIXES

NS = "http://example.org/zoo#"
PREFIXES = {
    **STANDARD_PREFIXES,
    "": NS,
    "obo": OBO,
    "farm": "http://example.org/farm#",
    "swrlb": "http://www.w3.org/2003/11/swrlb#",
}


def axiom(text):
    return parse_axiom(text, PREFIXES)


def axioms(text):
    return [axiom(line) for line in text.strip().splitlines()]


def document(text):
    header = "".join(f"Prefix({prefix}:=<{iri}>)" for prefix, iri in PREFIXES.items())
    return read_document(source_of(f"{header}\nOntology({text})".encode(), "zoo.ofn", NS))


def names_in(text):
    return Names([document(text)])

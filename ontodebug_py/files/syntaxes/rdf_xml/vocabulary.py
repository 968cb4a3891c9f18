"""The names that RDF/XML keeps for its own syntax."""

from ontodebug_py.owl.terms import RDF

ROOT = RDF + "RDF"
DESCRIPTION = RDF + "Description"
ABOUT = RDF + "about"
ID = RDF + "ID"
NODE_ID = RDF + "nodeID"
RESOURCE = RDF + "resource"
DATATYPE = RDF + "datatype"
PARSE_TYPE = RDF + "parseType"
ITEM = RDF + "li"

SYNTAX = frozenset({ROOT, ABOUT, ID, NODE_ID, RESOURCE, DATATYPE, PARSE_TYPE})


def labelled(node_id: str) -> str:
    """The blank node that an rdf:nodeID names."""
    return "_:" + node_id.replace("#", "%23")

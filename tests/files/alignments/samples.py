"""Two tiny signatures, and alignments between them."""

from ontodebug_py.files.alignments import read_alignment
from ontodebug_py.owl.document import Source
from ontodebug_py.owl.terms import Kind, Term, make

A, B = "http://a.example/#", "http://b.example/#"


def pair(kind, name):
    return Term(kind, (), A + name), Term(kind, (), B + name)


CATS, DOGS = pair(Kind.CLASS, "Cat"), pair(Kind.CLASS, "Dog")
OWNS, AGES = pair(Kind.OBJECT_PROPERTY, "owns"), pair(Kind.DATA_PROPERTY, "age")
TOMS = pair(Kind.NAMED_INDIVIDUAL, "tom")
ENTITIES = {*CATS, *DOGS, *OWNS, *AGES, *TOMS}

SAME_CATS, SAME_DOGS = make(Kind.EQUIVALENT_CLASSES, *CATS), make(Kind.EQUIVALENT_CLASSES, *DOGS)
CATS_FORWARD, CATS_BACK = make(Kind.SUB_CLASS_OF, *CATS), make(Kind.SUB_CLASS_OF, *CATS[::-1])

HEAD = """#curie_map:
#  a: http://a.example/#
#  b: "http://b.example/#"
#license: https://creativecommons.org/publicdomain/zero/1.0/
"""
COLUMNS = "subject_id\tpredicate_id\tobject_id\tconfidence"


def read(text, entities=ENTITIES):
    return read_alignment(Source("m", text, "http://a.example/"), entities)


def codes(alignment):
    return [warning.code for warning in alignment.warnings]


def cell(first, relation, second, measure="0.9"):
    first, second = (getattr(entity, "text", entity) for entity in (first, second))
    return f"""  <map>
    <Cell>
      <entity1 rdf:resource="{first}"/><entity2 rdf:resource='{second}'/>
      <relation>{relation}</relation>
      <measure rdf:datatype="xsd:float">{measure}</measure>
    </Cell>
  </map>
"""


def rdf(*cells, namespace="http://knowledgeweb.semanticweb.org/heterogeneity/alignment#"):
    return f"""<rdf:RDF xmlns="{namespace}" xmlns:al="urn:al#" xmlns:edoal="urn:edoal#"
  xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<Alignment><!-- Kätzchen 🐈 -->
{"".join(cells)}</Alignment>
</rdf:RDF>
"""


def tsv(*rows, head=HEAD, columns=COLUMNS):
    """Rows are written with spaces for tabs."""
    return head + columns + "\n" + "".join(row.replace(" ", "\t") + "\n" for row in rows)

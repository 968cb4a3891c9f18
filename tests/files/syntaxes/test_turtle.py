import random

import pytest
import rdflib
from rdflib.compare import isomorphic

from ontodebug_py.errors import ParseError
from ontodebug_py.files.saving import changed
from ontodebug_py.files.syntaxes.turtle.parser import MAX_BRACKETS, parse
from ontodebug_py.owl.document import Change, Source, Syntax
from ontodebug_py.owl.terms import OWL, PLAIN_LITERAL, RDF, RDFS, Kind
from tests.owl.files import BASE, HEAD, SAMPLES, ZOO, axiom, codes, document, edited
from tests.owl.random_axioms import random_axioms

DECLARED = HEAD + "".join(f":{name} a owl:Class .\n" for name in "BCD")
DECLARED += ":p a owl:ObjectProperty .\n"
SOME = "[ a owl:Restriction ; owl:onProperty :p ; owl:someValuesFrom :C ]"
A_B, A_C, A_D = (f"SubClassOf(:A :{name})" for name in "BCD")
A_SOME = "SubClassOf(:A ObjectSomeValuesFrom(:p :C))"


def graph_of(text):
    def node(value):
        if isinstance(value, str):
            blank = value.startswith("_:")
            return rdflib.BNode("b" + value.encode().hex()) if blank else rdflib.URIRef(value)
        (tag,) = value.args
        if tag.kind is Kind.LANGUAGE:
            return rdflib.Literal(value.text, lang=tag.text)
        return rdflib.Literal(value.text, datatype=None if tag == PLAIN_LITERAL else tag.text)

    graph = rdflib.Graph()
    for triple in parse(Source("a", text, BASE)).graph.triples:
        graph.add(tuple(map(node, triple)))
    return graph


@pytest.mark.parametrize(
    "body",
    [
        ":a :b :c , :d ; :e :f ;; a :g ; .",
        "[] :p [] , [ :q [ :r :s ; ] ] . [ :p :o ] . [ :p :o ] :q _:x . _:x :p _:x.y.",
        ":s :p () , ( 1 ( :a [ :p :o ] ) () ) . ( :a :b ) :p :o .",
        ":s :p 1, -2, +3.5, .5, 1e3, 1.E-2, true, false, 4.",
        r""":s :p "a", 'b"', "", '', "c"@en-gb, "d"^^:t, "e"^^<urn:t>, "\t\u00e9\U0001F428\\" .""",
        ':s :p """a\n"b" ""c"" # d\\"""" , \'\'\'e\'f\'\'\'@fr , """""" .',
        r":a.b :c\-d :e%20f , :1 , : , :a:b , :é·x , :x\,y , :_z .",
        "<a> <#b> <../c> , <> , <\\u00e9> . @base <http://a.org/x/> . <a> <b> <c> .",
        "PREFIX x: <urn:x> base <http://a.org/> x:a x:b <c> . @prefix x: <y#> . x:a x:b x:c .",
        "@prefix a: <urn:a> . @prefix base: <urn:b> . a:a a a: . base:a a <urn:c#d> .",
        ':a#one\n:b#two\r\n"#"#three\n.#four',
        ":a<urn:b>[:c(1 2)],:d;:e'f'.",
    ],
)
def test_triples_are_those_that_rdflib_reads(body):
    expected = rdflib.Graph().parse(data=HEAD + body, format="turtle", publicID=BASE)
    assert isomorphic(graph_of(HEAD + body), expected)


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (":a :b :c", "text ends where"),
        (":a :b :c :d :e :f .", "expected ',', ';' or '.', but found ':d'"),
        (":a :b .", "expected an object"),
        ('"a" :b :c .', "expected a subject"),
        (":a _:b :c .", "expected a predicate"),
        (":a :b [ :c :d .", r"expected ',', ';' or '\]'"),
        (":a :b ( :c .", "expected a list item"),
        ("[] .", "expected a predicate"),
        (":a :b 'c .\n:d :e 'f' .", "never closed"),
        (':a :b """c .\n', "never closed"),
        (":a :b <c .\n", "an IRI starts here"),
        ("<< :a :b :c >> :d :e .", "RDF-star"),
        (r':a :b "C:\dir" .', "is not an escape"),
        (r':a :b "\uD83D" .', "half a character"),
        (r':a :b "\UFFFFFFFF" .', "is not an escape"),
        (":a q:b :c .", "prefix of 'q:b' is not declared"),
        (":a :b :c/d .", "not a valid prefixed name"),
        ("@prefix q <urn:q> .", "a prefix that ends in a colon"),
        (":a :b " + "[ :c " * 5000, f"nest over {MAX_BRACKETS} deep"),
        (":a :b " + "(" * 5000, f"nest over {MAX_BRACKETS} deep"),
    ],
    ids=lambda value: value[:20],
)
def test_a_fault_gives_its_line_and_cause(body, cause):
    with pytest.raises(ParseError, match=f"line 4: .*{cause}"):
        document(HEAD + body)


def test_a_space_in_an_iri_is_read_with_a_warning():
    graph = parse(Source("a", "<urn:a b> <urn:c> <urn:d> .", BASE)).graph
    assert (graph.triples, codes(graph)) == ([("urn:a b", "urn:c", "urn:d")], ["irregular-iri"])


def test_an_axiom_has_the_line_of_its_object():
    found = document(DECLARED + f":A a owl:Class ;\n rdfs:subClassOf :B ,\n {SOME} .")
    assert found.axioms == {axiom(A_B): 9, axiom(A_SOME): 10}


@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
@pytest.mark.parametrize(
    ("before", "replaced", "after"),
    [
        (":A sub :B .\n:A sub :C .\n", {A_B: []}, ":A sub :C .\n"),
        (":A sub :B , :C , :D .", {A_B: []}, ":A sub :C , :D ."),
        (":A sub :B, :C, :D .", {A_C: []}, ":A sub :B, :D ."),
        (":A sub :B , :C , :D .", {A_C: [], A_D: []}, ":A sub :B ."),
        (":A sub :B ,\n  :C ;\n  a owl:Class .", {A_C: []}, ":A sub :B ;\n  a owl:Class ."),
        (":A a owl:Class ; # x\n  sub :B .\n", {A_B: []}, ":A a owl:Class . # x\n"),
        (":A a owl:Class ;\n  sub :B ;\n.\n", {A_B: []}, ":A a owl:Class ;\n.\n"),
        (":A sub :B ;\n  a owl:Class .", {A_B: []}, ":A a owl:Class ."),
        (":A sub :C ;\n  # x\n  sub :B ; # y\n  sub :D .", {A_B: []},
         ":A sub :C ;\n  # x\n  # y\n  sub :D ."),
        (f":A sub :B ,\n  {SOME} ,\n  :D .", {A_SOME: []}, ":A sub :B ,\n  :D ."),
        (f":A sub _:r , :D .\n_:r {SOME[2:-2]} .\n", {A_SOME: []}, ":A sub :D .\n"),
        (
            ':A sub :B , :C .\n[ a owl:Axiom ; owl:annotatedSource :A ; rdfs:label "x" ;\n'
            "  owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget :B ] .\n",
            {A_B: []},
            ":A sub :C .\n",
        ),
        (f":A sub {SOME} ; # x\n  sub :D .", {A_SOME: [A_B]}, ":A sub :B ; # x\n  sub :D ."),
        (":A sub :B , :D .", {A_B: [A_SOME]}, f":A sub {SOME} , :D ."),
        (":A sub :B . # x\n# y\n", {A_B: [A_C, A_D]}, ":A sub :C . # x\n:A sub :D .\n# y\n"),
        (":A sub :B .\n# y\n", {A_B: ["SubClassOf(:B :C)"]}, ":B sub :C .\n# y\n"),
        (":A sub :B .\n:A sub :C .\n", {A_B: ["SubClassOf(:B :C)"], A_C: []}, ":B sub :C .\n"),
        ("[ a :B ; a :C ] .", {"ClassAssertion(:C _:?)": []}, "[ a :B ] ."),
        (":i :p [ a :B ] .\n", {"ObjectPropertyAssertion(:p :i _:?)": []}, "[ a :B ] .\n"),
        ("[ a :B ] :p :i .\n", {"ObjectPropertyAssertion(:p _:? :i)": []}, "[ a :B ] .\n"),
    ],
)  # fmt: skip
def test_an_edit_touches_only_its_own_text(before, replaced, after, line_end):
    def whole(body):
        text = DECLARED + ":A a owl:Class .\n" + body.replace("sub ", "rdfs:subClassOf ")
        return text.replace("\n", line_end)

    individuals = (part for found in document(whole(before)).axioms for part in found.args)
    label = next((i.text for i in individuals if i.kind is Kind.ANONYMOUS_INDIVIDUAL), "")
    replaced = {old.replace("?", label): new for old, new in replaced.items()}
    assert edited(whole(before), replaced) == whole(after)


def test_an_addition_follows_the_last_statement_on_its_subject():
    after = edited(DECLARED, added=["SubClassOf(:C :B)"])
    assert after == DECLARED.replace(":D a", ":C rdfs:subClassOf :B .\n:D a")


def test_an_addition_uses_the_prefixes_in_force_at_its_place():
    text = DECLARED + "@prefix : <urn:other#> .\n<#X> a owl:Class ."
    after = edited(text, added=[f"SubClassOf(<{BASE}#X> :B)"])
    assert after == text + f"\n<#X> rdfs:subClassOf <{ZOO}B> ."


def test_n_triples_stay_n_triples():
    text = SAMPLES[Syntax.N_TRIPLES]
    new = 'SubClassOf(:Koala DataHasValue(:d "1"^^xsd:integer))'
    after = edited(text, {"SubClassOf(:Koala :Bär)": [new]})
    assert document(after).syntax is Syntax.N_TRIPLES
    assert isomorphic(graph_of(after), rdflib.Graph().parse(data=after, format="nt"))
    assert set(text.splitlines()) - set(after.splitlines()) == {text.splitlines()[1]}


def test_removing_the_only_triple_leaves_an_empty_ontology():
    found = document(f"<{ZOO}A> <{RDFS}subClassOf> <{OWL}Nothing> .\n")
    result = changed(found, Change(dict.fromkeys(found.axioms, ())))
    assert result.data.decode() == f"_:genid1 <{RDF}type> <{OWL}Ontology> .\n"


def is_one_statement(term):
    """RDF spells some axioms as pairs, and has no form of its own for inverses of inverses."""
    if term.kind is Kind.INVERSE_PROPERTIES:
        return not any(operand.args for operand in term.args)
    return len(term.args) == 2 or not term.kind.startswith(("Equivalent", "Same"))


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("layout", ["own", "turtle", "longturtle", "nt"])
def test_random_axioms_are_added_replaced_and_removed(layout, seed):
    *old, one, two = filter(is_one_statement, random_axioms(seed, 40, anonymous=False))
    text = document(HEAD).editor.edit(Change(added=tuple(old)))
    if layout != "own":
        text = graph_of(text).serialize(format=layout)
    if layout == "nt":  # rdflib's order of lines differs from run to run.
        text = "".join(sorted(text.splitlines(keepends=True)))
    found = document(text)
    swapped, *gone = random.Random(seed).sample(sorted(found.axioms), 6)
    if layout == "own":
        assert set(found.axioms) == set(old)
    change = Change({swapped: (one, two), **dict.fromkeys(gone, ())})
    result = changed(found, change)
    expected = {*found.axioms, one, two} - {swapped, *gone}
    assert (set(result.document.axioms), result.warnings) == (expected, ())
    assert set(document(found.editor.rewrite(change)).axioms) == expected
    outside = rdflib.Graph().parse(data=result.data, format="nt" if layout == "nt" else "turtle")
    assert len(outside) == len(graph_of(result.data.decode()))


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (":g { :A sub :B }", ":g { :A sub :C . :D sub :B . }"),
        (":g { :A sub :B ; }", ":g { :A sub :C ; . :D sub :B . }"),
        ("GRAPH [] {\n  :A sub :B .\n}", "GRAPH [] {\n  :A sub :C .\n  :D rdfs:subClassOf :B .\n}"),
        ("{:A sub :B.} _:g {:A sub :B}", "{:A sub :C. :D rdfs:subClassOf :B .} _:g {}"),
    ],
)
def test_a_repair_of_trig_stays_in_its_graph(before, after):
    before, after = (HEAD + text.replace("sub ", "rdfs:subClassOf ") for text in (before, after))
    assert document(before).syntax is Syntax.TRIG
    parts = ["SubClassOf(:A :C)", "SubClassOf(:D :B)"]
    assert edited(before, {"SubClassOf(:A :B)": parts}) == after


def test_a_fourth_term_is_no_graph_in_turtle():
    with pytest.raises(ParseError, match="expected ',', ';' or"):
        document(HEAD + ":A rdfs:subClassOf :B :C .")

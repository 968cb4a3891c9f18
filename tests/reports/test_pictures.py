from dataclasses import replace
from itertools import combinations
from random import Random
from xml.etree import ElementTree

from ontodebug_py.debugger.sketches import graph_of
from ontodebug_py.reports.html.layout import laid_out
from ontodebug_py.reports.html.picture import picture
from tests.owl.random_axioms import random_axioms
from tests.reports import samples as s


def edges(conflict):
    graph = graph_of(conflict)
    return {
        (graph.nodes[e.source].label, e.label or e.style, graph.nodes[e.target].label)
        for e in graph.edges
    }


def clashes(conflict):
    return [node.label for node in graph_of(conflict).nodes.values() if node.shape == "clash"]


def test_a_domain_leads_on_from_the_restriction_to_the_clash():
    assert edges(s.KOALA) == {
        ("Koala", "is-a", "Marsupial"),
        ("Koala", "is-a", "worksAt some Zoo"),
        ("worksAt some Zoo", "domain of worksAt", "Person"),
        ("Marsupial", "clash", "disjoint"),
        ("Person", "clash", "disjoint"),
    }


def test_a_range_applies_to_the_value_and_idle_operands_are_left_out():
    conflict = s.conflict(
        None,
        "ObjectPropertyAssertion(:eats :kim :leaf)",
        "ObjectPropertyRange(:eats :Meat)",
        "ClassAssertion(ObjectIntersectionOf(:Plant :Green) :leaf)",
        "DisjointClasses(:Meat :Plant :Stone)",
    )
    assert edges(conflict) == {
        ("kim", "eats", "leaf"),
        ("leaf", "range of eats", "Meat"),
        ("leaf", "type", "Plant"),
        ("Meat", "clash", "disjoint"),
        ("Plant", "clash", "disjoint"),
    }


def test_a_definition_is_drawn_in_the_direction_that_it_is_used():
    conflict = s.conflict(
        "A",
        "EquivalentClasses(:A ObjectIntersectionOf(:B :C))",
        "EquivalentClasses(:D ObjectIntersectionOf(:C :B))",
        "SubClassOf(:D ObjectComplementOf(:A))",
    )
    assert edges(conflict) == {
        ("A", "by definition", "B"),
        ("A", "by definition", "C"),
        ("B", "part", "B and C"),
        ("C", "part", "B and C"),
        ("B and C", "equivalent", "D"),
        ("D", "is-a", "not A"),
        ("not A", "clash", "opposite"),
        ("A", "clash", "opposite"),
    }


def test_without_a_disjointness_the_limit_is_the_clash():
    two = "SubClassOf(:A ObjectMinCardinality(2 :r))"
    assert clashes(s.conflict("A", two, "SubClassOf(:A ObjectMaxCardinality(1 :r))")) == ["r max 1"]
    functional = s.conflict("A", two, "FunctionalObjectProperty(:r)")
    assert clashes(functional) == ["Functional: r"]
    assert clashes(replace(functional, kind="entailment", subject=s.MARSUPIAL)) == []
    assert clashes(s.conflict("A", "SubClassOf(:A owl:Nothing)")) == ["Nothing"]


def test_every_kind_of_axiom_is_drawn_with_its_number():
    for seed in range(150):
        conflict = s.conflict(None, *dict.fromkeys(random_axioms(seed, 1 + seed % 4, depth=1)))
        badges = ElementTree.fromstring(picture(conflict)).iterfind(".//g[@class='badge']/text")
        assert {int(one.text) for one in badges} == set(range(1, len(conflict.steps) + 1)), seed


def test_a_huge_conflict_says_that_it_is_not_drawn():
    chain = s.conflict("C0", *(f"SubClassOf(:C{n} :C{n + 1})" for n in range(40)))
    assert (
        ElementTree.fromstring(picture(chain)).text
        == "This one is too large for a legible picture."
    )


def test_boxes_never_overlap_or_leave_the_picture():
    for seed in range(60):
        random = Random(seed)
        nodes = [
            (random.randint(20, 200), random.randint(20, 60)) for _ in range(random.randint(2, 9))
        ]
        links = [
            (*random.sample(range(len(nodes)), 2), (random.randint(2, 120), 17))
            for _ in range(random.randint(0, 12))
        ]
        layout = laid_out(nodes, links)
        boxes = layout.nodes + [box for route in layout.routes for box in route.boxes[1:-1]]
        for box in boxes:
            assert box.width / 2 <= box.x <= layout.width - box.width / 2, seed
            assert box.height / 2 <= box.y <= layout.height - box.height / 2, seed
        for a, b in combinations(boxes, 2):
            beside = abs(a.x - b.x) >= (a.width + b.width) / 2
            assert beside or abs(a.y - b.y) >= (a.height + b.height) / 2, seed

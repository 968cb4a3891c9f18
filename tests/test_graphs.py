import random

import pytest

from ontodebug_py.graphs import components


def reached(successors, start):
    found = [start]
    for node in found:
        found += [other for other in successors.get(node, ()) if other not in found]
    return set(found)


@pytest.mark.parametrize("seed", range(30))
def test_components_are_the_nodes_that_reach_each_other(seed):
    chance = random.Random(seed)
    successors = {node: chance.sample(range(14), chance.randrange(3)) for node in range(12)}
    nodes = set(successors).union(*successors.values())
    reach = {node: reached(successors, node) for node in nodes}
    found = components(successors)
    assert sorted(node for members in found for node in members) == sorted(nodes)
    earlier = set()
    for members in found:
        assert set(members) == {node for node in reach[members[0]] if members[0] in reach[node]}
        earlier.update(members)
        assert reach[members[0]] <= earlier


def test_a_long_cycle_needs_no_recursion():
    assert components({n: [(n + 1) % 50_000] for n in range(50_000)}) == [list(range(50_000))]

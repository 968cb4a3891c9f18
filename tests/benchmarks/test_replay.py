import json

from benchmarks import replay
from tests.debugger.samples import PREFIX, written


def test_a_fix_is_replayed_and_judged(tmp_path):
    def disjoint(*names):
        return f"DisjointClasses({' '.join(f'<{PREFIX}{name}>' for name in names)})"

    gone, instead = disjoint("Cat", "Dog", "Kitten"), disjoint("Cat", "Dog")
    for side, axiom in (("bad", gone), ("fixed", instead)):
        (folder := tmp_path / "pets" / side).mkdir(parents=True)
        written(folder, f"SubClassOf(:Kitten :Cat) {axiom}")
    rows = []
    for case in ({"gone": [gone], "instead": [instead]}, {"gone": [], "instead": [gone]}):
        (tmp_path / "expected.json").write_text(json.dumps({"pets": {"root": "t.ofn", **case}}))
        rows.append(replay.table(tmp_path, (), 60).splitlines()[-1])
    assert rows == ["| pets | 1 | yes | yes | yes | 2 |", "| pets | 1 | no | no | no | 2 |"]

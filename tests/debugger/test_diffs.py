import difflib
import random
import re

from ontodebug_py.debugger.repair.diffs import unified


def patched(old, diff):
    new, at = [], 0
    for line in diff.split("\n")[2:]:
        if hunk := re.match(r"@@ -(\d+)(,0)?\S* \+(\d+)(,0)?", line):
            start = int(hunk[1]) - (not hunk[2])
            assert start >= at
            new, at = new + old[at:start], start
            assert len(new) == int(hunk[3]) - (not hunk[4])
            continue
        if line[0] != "+":
            assert old[at] == line[1:]
            at += 1
        if line[0] != "-":
            new.append(line[1:])
    return new + old[at:]


def test_the_diff_turns_the_old_text_into_the_new():
    for seed in range(400):
        chance = random.Random(seed)
        words = [f"line {n}" for n in range(chance.choice([2, 5, 500]))]
        old = chance.choices(words, k=chance.randrange(120))
        new = old.copy()
        for _ in range(chance.randrange(5)):
            at = chance.randint(0, len(new))
            new[at : at + chance.randrange(20)] = chance.choices(words, k=chance.randrange(4))
        assert patched(old, unified("\n".join(old), "\n".join(new), "a", "b")) == new, seed


def test_scattered_changes_give_the_hunks_of_difflib():
    old = [f"line {n}" for n in range(300)]
    new = [line for n, line in enumerate(old) if n not in (0, 40, 43, 52, 150, 299)]
    naive = difflib.unified_diff(old, new, "a", "b", lineterm="", n=2)
    assert unified("\n".join(old), "\n".join(new), "a", "b") == "\n".join(naive)


def test_a_file_that_was_written_anew_is_one_hunk():
    old, new = ([f"{word} {n}" for n in range(2_500)] for word in ("old", "new"))
    diff = unified("\n".join(old), "\n".join(new), "a", "b")
    assert (diff.count("@@ -"), patched(old, diff)) == (1, new)

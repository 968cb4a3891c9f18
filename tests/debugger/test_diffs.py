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


def changed_lines(old, new):
    lines = unified("\n".join(old), "\n".join(new), "a", "b").split("\n")[2:]
    return [line for line in lines if line[:1] in ("+", "-")]


def fewest_changes(old, new):
    common = [0] * (len(new) + 1)
    for line in old:
        before = common.copy()
        for at, other in enumerate(new):
            common[at + 1] = before[at] + 1 if line == other else max(before[at + 1], common[at])
    return len(old) + len(new) - 2 * common[-1]


def test_no_more_lines_change_than_must():
    for seed in range(300):
        chance = random.Random(seed)
        old, new = (chance.choices("abcd", k=chance.randrange(30)) for _ in range(2))
        assert len(changed_lines(old, new)) == fewest_changes(old, new), seed


def test_a_deletion_takes_out_a_whole_block_and_adds_no_line():
    def blocks(names):
        return [line for name in names for line in ("<a>", " <b>", f"  {name}", " </b>", "</a>")]

    assert changed_lines(blocks("xyz"), blocks("xz")) == [f"-{line}" for line in blocks("y")]
    many = changed_lines(blocks(n % 7 for n in range(900)), blocks(n % 7 for n in range(0, 900, 2)))
    assert {line[0] for line in many} == {"-"}


def test_more_changes_than_one_search_takes_still_give_a_right_diff():
    old, new = (random.Random(seed).choices("abcd", k=1_500) for seed in (1, 2))
    assert patched(old, unified("\n".join(old), "\n".join(new), "a", "b")) == new

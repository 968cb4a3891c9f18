"""Answers and repairs outlast other runs, full disks and signals."""

import json
import subprocess
import sys

import pytest

PLAIN = ("--strategy", "split", "--prior", "uniform")
RUN = ("run", "zoo.ofn", "--format", "json", *PLAIN)

# The command, with one step of writing a file replaced.
PATCHED = """
import errno, os, pathlib, signal, sys
from ontodebug_py.cli.main import main
rename = pathlib.Path.replace
def replace(draft, target):
    {}
pathlib.Path.replace = replace
main()
"""
FULL = "raise OSError(errno.ENOSPC, 'No space left on device')"


def patched(folder, body, *arguments, replies=""):
    done = subprocess.run(
        [sys.executable, "-c", PATCHED.format(body), *arguments],
        cwd=folder.path,
        env=folder.environment | {"TMPDIR": str(folder.path)},
        input=replies,
        capture_output=True,
        text=True,
    )
    return done.returncode, json.loads(done.stdout.splitlines()[-1]), done.stderr


def reply(process, word):
    print(word, file=process.stdin, flush=True)
    return json.loads(process.stdout.readline())


def words(folder, name):
    return [word for word, _ in folder.answers(name)]


def codes(event):
    return [warning["code"] for warning in event["warnings"]]


@pytest.mark.parametrize("options", [(), ("--save", "zoo.answers.json")])
def test_two_runs_on_one_file_keep_their_own_answers(folder, options):
    with folder.start(*RUN, *options) as first, folder.start(*RUN, *options) as second:
        first.stdout.readline(), second.stdout.readline()
        reply(first, "skip")
        assert reply(second, "no")["event"] == "done"
        second.wait()
        assert words(folder, "zoo.answers.json") == ["skip"]
        assert reply(first, "quit")["saved"] == "zoo.answers.json"
    assert ("zoo.answers.2.json" in folder.names()) == bool(options)


def test_two_runs_that_resume_one_file_keep_their_own_answers(folder):
    folder.json("run", "zoo.ofn", *PLAIN, replies="skip\n")
    resumed = (*RUN, "--resume", "zoo.answers.json")
    with folder.start(*resumed) as first, folder.start(*resumed) as second:
        first.stdout.readline(), second.stdout.readline()
        reply(first, "skip"), reply(second, "yes")
        stopped = reply(second, "quit")
        reply(first, "quit")
    assert (stopped["saved"], codes(stopped)) == ("zoo.answers.2.json", ["answers-elsewhere"])
    assert words(folder, "zoo.answers.json") == ["skip", "skip"]
    assert words(folder, "zoo.answers.2.json") == ["skip", "yes"]


def test_the_file_of_save_is_set_aside_with_a_warning(folder):
    (folder / "mine.json").write_text("precious")
    *_, stopped = folder.json("run", "zoo.ofn", "--save", "mine.json")
    assert codes(stopped) == ["answers-replaced"]
    assert (folder / "mine.json.bak").read_text() == "precious"


def test_a_full_disk_sends_the_answers_elsewhere(folder):
    body = f"if target.parent.samefile('.'): {FULL}\n    rename(draft, target)"
    status, stopped, _ = patched(folder, body, *RUN, replies="yes\n")
    assert (status, codes(stopped)) == (3, ["answers-elsewhere"])
    assert words(folder, stopped["saved"]) == ["yes"]


def test_with_every_disk_full_the_answers_are_shown_as_resume_reads_them(folder):
    status, stopped, errors = patched(folder, FULL, *RUN, replies="yes\n")
    assert (status, stopped["saved"], codes(stopped)) == (3, None, ["answers-not-saved"])
    (folder / "copied.txt").write_text(errors.splitlines()[-1])
    *_, resumed = folder.json("run", "zoo.ofn", *PLAIN, "--resume", "copied.txt")
    assert [one["holds"] for one in stopped["answers"]] == [True]
    assert resumed["answers"] == stopped["answers"]


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
def test_a_signal_during_the_last_rename_does_not_hide_the_repair(folder):
    body = "rename(draft, target); os.kill(os.getpid(), signal.SIGTERM)"
    status, done, _ = patched(folder, body, *RUN, "--auto", "--in-place")
    assert (status, done["event"], done["repaired"]) == (0, "done", "zoo.ofn")


def test_no_file_is_replaced_if_another_cannot_be_written(tmp_path):
    from ontodebug_py.disk import write_together
    from ontodebug_py.errors import WriteError

    (tmp_path / "a").write_text("old")
    with pytest.raises(WriteError):
        write_together({tmp_path / "a": b"new", tmp_path / "none" / "b": b"new"})
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("a", "old")]

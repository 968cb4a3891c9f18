import os
import subprocess

import pytest

import ontodebug_py as od
from tests.debugger.samples import CHAIN, codes, texts, written

NEW = "SubClassOf(:B :C)"


@pytest.fixture
def git(tmp_path, monkeypatch):
    """Runs git in a repository whose one commit holds src/t.ofn without its fault."""
    for name in [name for name in os.environ if name.startswith("GIT_")]:
        monkeypatch.delenv(name)
    (tmp_path / "main" / "src").mkdir(parents=True)
    written(tmp_path / "main" / "src", CHAIN.replace(NEW, ""))
    user = ["-c", "user.name=test", "-c", "user.email=test@example.org"]

    def run(*command):
        subprocess.run(
            ["git", "-C", tmp_path / "main", *user, *command], check=True, capture_output=True
        )

    for command in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Good"]):
        run(*command)
    return run


def new_in(path, since="HEAD"):
    problem = od.load(path, since=since)
    return texts(problem.check().new_in_conflicts), codes(problem)


@pytest.mark.parametrize("committed", [False, True])
def test_the_history_follows_a_move(git, tmp_path, committed):
    git("mv", "src/t.ofn", "u.ofn")
    if committed:
        git("commit", "--no-gpg-sign", "-m", "Move")
    path = written(tmp_path / "main", CHAIN, "u.ofn")
    assert new_in(path, "HEAD~1" if committed else "HEAD") == (["B SubClassOf C"], [])


def test_a_file_with_no_history_is_all_new_and_says_so(git, tmp_path):
    new, warnings = new_in(written(tmp_path / "main", CHAIN, "u.ofn"))
    assert (len(new), warnings) == (4, ["no-history"])


def test_the_history_is_found_in_a_hook_of_a_linked_worktree(git, tmp_path, monkeypatch):
    git("worktree", "add", str(tmp_path / "linked"))
    monkeypatch.setenv("GIT_DIR", str(tmp_path / "main" / ".git" / "worktrees" / "linked"))
    monkeypatch.setenv("GIT_INDEX_FILE", "index")
    assert new_in(written(tmp_path / "linked" / "src", CHAIN)) == (["B SubClassOf C"], [])


def test_the_error_holds_the_words_of_git(git, tmp_path):
    (tmp_path / "main" / ".git" / "config").write_text("[broken")
    with pytest.raises(od.InputError, match=r"git says .*\.git/config"):
        od.load(tmp_path / "main" / "src" / "t.ofn", since="HEAD")

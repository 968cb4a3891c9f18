"""The recipe of docs/odk.md, run as it stands there."""

import os
import shlex
import shutil
import subprocess
import sys

import pytest
import yaml

from tests.docs.pages import ROOT, blocks

RECIPE = dict(blocks((ROOT / "docs" / "odk.md").read_text(encoding="utf-8")))
MISTAKE = "SubClassOf(:OtterFeeding :Otter)\n"
PROGRAMS = {
    "ontodebug": f'exec {shlex.quote(sys.executable)} -m ontodebug_py "$@"',
    "gh": 'echo "$@" > "$HOME/gh" && cat "$5" >> "$HOME/gh"',
}


@pytest.fixture
def shell(tmp_path):
    """In src/ontology of a repository whose `main` is sound."""
    if os.name == "nt" or not (shutil.which("make") and shutil.which("git")):
        pytest.skip("needs make, git and a shell")
    repository = shutil.copytree(ROOT / "tests" / "docs" / "odk", tmp_path / "zoo")
    (repository / "src/ontology/zoo.Makefile").write_text(RECIPE["make"])
    for name, script in PROGRAMS.items():
        (tmp_path / name).with_suffix(".bin").mkdir()
        program = tmp_path / f"{name}.bin" / name
        program.write_text(f"#!/bin/sh\n{script}\n")
        program.chmod(0o755)
    folders = [*(str(tmp_path / f"{name}.bin") for name in PROGRAMS), os.environ["PATH"]]
    environment = {
        "PATH": os.pathsep.join(folders),
        "HOME": str(tmp_path),
        "GITHUB_ACTIONS": "true",
        "GITHUB_WORKSPACE": str(repository),
        "GITHUB_BASE_REF": "main",
        "GITHUB_STEP_SUMMARY": str(tmp_path / "summary"),
        "NUMBER": "7",
    }

    def run(script):
        settings = {"cwd": repository / "src/ontology", "env": environment, "text": True}
        return subprocess.run(["bash", "-ec", script], capture_output=True, **settings)

    assert not run(
        "git init -qb main ../.. && git add ../.. && "
        "git -c user.name=Editor -c user.email=editor@example.org commit -qm Start && "
        "git update-ref refs/remotes/origin/main main"
    ).returncode
    return run


def test_a_mistake_in_a_component_is_commented_on_and_repaired_in_place(shell, tmp_path):
    step = yaml.safe_load(RECIPE["yaml"])["jobs"]["ontology"]["steps"][-1]["run"]
    assert shell(step).returncode == 0 and not (tmp_path / "gh").exists()

    component = tmp_path / "zoo/src/ontology/components/care.owl"
    sound = component.read_text()
    component.write_text(sound.removesuffix(")\n") + MISTAKE + ")\n")
    failed = shell(step)
    command, comment = (tmp_path / "gh").read_text().split("\n", 1)
    assert (failed.returncode, command) == (1, "pr comment 7 --body-file report.md")
    assert comment.startswith("### `zoo-edit.owl`: 1 unsatisfiable class")
    assert comment == (tmp_path / "summary").read_text()
    assert "::error file=src/ontology/components/care.owl,line=6" in failed.stderr
    assert shell("make test").returncode

    assert shell(f"{RECIPE['sh'].strip()} --auto").returncode == 0
    assert component.read_text() == sound
    assert shell("make test").returncode == 0

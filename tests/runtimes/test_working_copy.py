"""What a result says of a runtime that was built from a checkout."""

import shutil
import subprocess

import pytest

from cnab_conformance.adapters.working_copy import checkout_in

pytestmark = pytest.mark.skipif(not shutil.which("git"), reason="needs git")


def git(folder, *arguments):
    command = ["git", "-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
    return subprocess.run([*command, *arguments], cwd=folder, check=True, capture_output=True, text=True).stdout.strip()


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "go.mod").write_text("module a")
    (tmp_path / ".gitignore").write_text("ignored*\n")
    for command in ("init", "add .", "commit -m first"):
        git(tmp_path, *command.split())
    return tmp_path


@pytest.mark.parametrize(
    ("changed", "dirty"), [("ignored.log", False), ("go.mod", True), ("new.txt", True), ("ignored.go", True)]
)
def test_it_has_the_commit_and_whether_anything_else_was_built(folder, changed, dirty):
    (folder / changed).write_text("changed")
    assert checkout_in(folder, "go.mod", "*.go") == {"commit": git(folder, "rev-parse", "HEAD"), "dirty": dirty}


def test_a_copy_inside_another_repository_does_not_get_its_commit(folder):
    (copy := folder / "ignored-copy").mkdir()
    (copy / "go.mod").write_text("module b")
    assert checkout_in(copy, "go.mod", "*.go") is None

import subprocess
import sys

import pytest

from tests.ci_files.steps import ACTION, GITHUB, GITLAB, NIGHTLY, load


@pytest.mark.parametrize(
    ("schema", "files"),
    [("github-actions", [ACTION]), ("github-workflows", [NIGHTLY, GITHUB]), ("gitlab-ci", [GITLAB])],
)
def test_the_files_are_valid(schema, files):
    command = [sys.executable, "-m", "check_jsonschema", "--builtin-schema", f"vendor.{schema}", *files]
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr


@pytest.mark.parametrize(("path", "job"), [(NIGHTLY, "test"), (GITHUB, "conformance")])
def test_the_workflows_give_the_action_only_inputs_that_it_has(path, job):
    assert set(load(path)["jobs"][job]["steps"][-1]["with"]) <= set(load(ACTION)["inputs"])

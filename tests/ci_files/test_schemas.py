import re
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


# The first major version of each action that runs on Node 24. GitHub has retired Node 20.
ON_NODE_24 = {
    "checkout": 5,
    "setup-python": 6,
    "setup-go": 6,
    "upload-artifact": 6,
    "download-artifact": 7,
    "upload-pages-artifact": 5,
    "deploy-pages": 5,
}


@pytest.mark.parametrize("path", [ACTION, NIGHTLY, GITHUB])
def test_no_action_needs_node_20(path):
    used = re.findall(r"uses: actions/([\w-]+)@v(\d+)", path.read_text())
    assert used and [name for name, major in used if int(major) < ON_NODE_24[name]] == []

"""A view that fails costs nothing but itself."""

import os
import subprocess
import sys

import pytest

from tests.support.needs import long_test
from tests.support.workspace import FAILING, PASSING, Outcome

pytestmark = long_test

# Python loads this at its start. Allure fails after its first files, and the page at once.
BREAKAGE = """
from cnab_conformance.reporting import allure, views
allure._outcome = views.render_page = None
"""


@pytest.fixture
def broken_views(tmp_path):
    (tmp_path / "breakage").mkdir()
    (tmp_path / "breakage" / "sitecustomize.py").write_text(BREAKAGE)
    return {"PYTHONPATH": str(tmp_path / "breakage")}


def assert_only_those_views_are_missing(outcome):
    assert {path.name for path in outcome.folder.iterdir() if path.is_file()} == {
        "report.json",
        "summary.md",
        "junit.xml",
        "badge.svg",
    }
    assert not list(outcome.folder.glob("allure-results/*"))
    assert len(outcome.transcripts) == 1
    for view in ("report.html", "allure-results"):
        assert f"{view} could not be made (TypeError" in outcome.text


@pytest.mark.parametrize(("case", "status", "exit_status"), [(PASSING, "passed", 3), (FAILING, "failed", 1)])
def test_under_run(workspace, broken_views, case, status, exit_status):
    # The pages of an earlier result must not stand beside the new report.
    workspace.run(PASSING)
    outcome = workspace.run(case, env=broken_views)
    assert (outcome.status, outcome.statuses) == (exit_status, {case: status})
    assert_only_those_views_are_missing(outcome)


def test_under_pytest(workspace, broken_views):
    adapter = "=".join(workspace.scripted().arguments()).replace("--", "--cnab-", 1)
    command = [sys.executable, "-m", "pytest", "--pyargs", "cnab_conformance.cases", adapter, "-k", PASSING]
    done = subprocess.run(
        [*command, f"--cnab-out={workspace.out}"],
        cwd=workspace.cwd,
        env=os.environ | broken_views,
        capture_output=True,
        text=True,
    )
    outcome = Outcome(done.returncode, done.stdout, workspace.out)
    assert (outcome.status, outcome.statuses) == (1, {PASSING: "passed"})
    assert_only_those_views_are_missing(outcome)

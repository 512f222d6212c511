"""The scripts of the CI files. pip and the download are stand-ins, so that no network is needed."""

import os
import sysconfig
from pathlib import Path

import pytest

from tests.ci_files.steps import ACTION, GITLAB, NIGHTLY, Runner, load, program, shell
from tests.reporting import samples
from tests.support.needs import ROOT, need

STEPS = load(ACTION)["runs"]["steps"]
JOBS = load(NIGHTLY)["jobs"]
SUITE = Path(sysconfig.get_path("scripts")) / "cnab-conformance"
# As `python -m venv DIR`, it copies itself into DIR; as `python -m pip`, it notes its arguments and installs $SUITE.
PYTHON = """if [ "$2" = venv ]; then mkdir -p "$3/bin" && cp "$0" "$3/bin/python"
else printf '%s\\n' "$@" > pip.log && ln -s "$SUITE" "$(dirname "$0")/cnab-conformance"; fi"""
RECORDER = """printf '%s\\0' "$@" > arguments
if [ "$EXIT" != 2 ]; then mkdir -p cnab-results && echo verdicts > cnab-results/summary.md; fi
exit "$EXIT" """


@pytest.fixture(autouse=True)
def bash():
    need("bash")


def run_action(folder, suite, inputs, **variables):
    defaults = {name: details.get("default", "") for name, details in load(ACTION)["inputs"].items()}
    context = {f"inputs.{name}": value for name, value in (defaults | inputs).items()}
    runner = Runner(folder, context | {"steps.python.outputs.python-path": program(folder / "bin/python3", PYTHON)})
    assert runner.run(STEPS, "install", SUITE=suite) == 0
    assert runner.run(STEPS, "run", **variables) == 0
    return runner.run(STEPS, "conclude")


def recorded(folder):
    return (folder / "arguments").read_text().split("\0")[:-1]


def test_inputs_reach_the_suite_as_they_were_typed(tmp_path):
    inputs = {
        "command": "./adapter '$(touch owned)' *",
        "profiles": "core-1.2, claims-1.0\r\n",
        "options": "a=b c\r\n\n  d=`touch owned` \n",
        "expected-failures": "known faults.txt",
        "packages": "./my adapter\n",
    }
    assert run_action(tmp_path, program(tmp_path / "suite", RECORDER), inputs, EXIT=0) == 0
    assert recorded(tmp_path) == [
        "run",
        "--command=./adapter '$(touch owned)' *",
        "--expected-failures=known faults.txt",
        "--out=cnab-results",
        "--profile=core-1.2",
        "--profile=claims-1.0",
        "--option=a=b c",
        "--option=d=`touch owned`",
    ]
    assert (tmp_path / "pip.log").read_text().splitlines()[-2:] == [str(ROOT), "./my adapter"]
    assert (tmp_path / "GITHUB_STEP_SUMMARY").read_text() == "verdicts\n"


def test_the_action_makes_a_quick_run(tmp_path):
    assert run_action(tmp_path, program(tmp_path / "suite", RECORDER), {"quick": "true"}, EXIT=0) == 0
    assert recorded(tmp_path) == ["run", "--quick", "--out=cnab-results"]


def test_the_action_explores_for_the_given_time(tmp_path):
    assert run_action(tmp_path, program(tmp_path / "suite", RECORDER), {"explore": "90"}, EXIT=0) == 0
    assert recorded(tmp_path) == ["explore", "--budget=90", "--out=cnab-results"]


@pytest.mark.parametrize(
    ("status", "strict", "ending"), [(1, "true", 1), (1, "false", 0), (2, "false", 2), (3, "false", 3)]
)
def test_only_findings_can_be_excused(tmp_path, status, strict, ending):
    suite = program(tmp_path / "suite", RECORDER)
    assert run_action(tmp_path, suite, {"fail-on-findings": strict}, EXIT=status) == ending


def test_an_earlier_result_is_not_published(tmp_path):
    samples.write(tmp_path / "cnab-results", samples.report())
    assert run_action(tmp_path, program(tmp_path / "suite", RECORDER), {}, EXIT=2) == 2
    assert not (tmp_path / "GITHUB_STEP_SUMMARY").exists()


def test_the_nightly_workflow_puts_porter_on_the_path(tmp_path):
    need("curl")
    program(tmp_path / "releases/v1.2.3/porter-linux-amd64", "exit 7")
    runner = Runner(tmp_path, {"matrix.version": "1.2.3"})
    assert runner.run(JOBS["test"]["steps"], "porter", RELEASES=(tmp_path / "releases").as_uri()) == 0
    assert shell('"$(cat GITHUB_PATH)/porter"', tmp_path, {}) == 7


def test_the_nightly_workflow_makes_a_site(tmp_path):
    for name in ("one", "two"):
        samples.write(tmp_path / "site" / f"result-{name}", samples.report(name=name), derived=False)
    path = f"{SUITE.parent}{os.pathsep}{os.environ['PATH']}"
    assert Runner(tmp_path, {}).run(JOBS["publish"]["steps"], "matrix", PATH=path) == 0
    assert "2 releases of 2 real runtimes" in (tmp_path / "site/matrix.html").read_text(encoding="utf-8")
    assert "2 releases of 2 real runtimes" in (tmp_path / "GITHUB_STEP_SUMMARY").read_text(encoding="utf-8")


def test_the_nightly_workflow_makes_a_site_of_a_lone_result(tmp_path):
    samples.write(tmp_path / "site", samples.report(name="lone"), derived=False)
    path = f"{SUITE.parent}{os.pathsep}{os.environ['PATH']}"
    assert Runner(tmp_path, {}).run(JOBS["publish"]["steps"], "matrix", PATH=path) == 0
    assert "lone" in (tmp_path / "site/matrix.html").read_text(encoding="utf-8")


def test_the_gitlab_job_installs_the_suite_and_takes_its_exit_status(tmp_path):
    job = load(GITLAB)["cnab-conformance"]
    program(tmp_path / "bin/python3", PYTHON)
    variables = job["variables"] | {
        "CNAB_SUITE": "./suite-source",
        "SUITE": program(tmp_path / "suite", RECORDER),
        "EXIT": 1,
    }
    variables["PATH"] = f"{tmp_path / 'bin'}{os.pathsep}{os.environ['PATH']}"
    assert shell("\n".join(job["before_script"] + job["script"]), tmp_path, variables) == 1
    assert (tmp_path / "pip.log").read_text().endswith("./suite-source\n")
    assert recorded(tmp_path) == ["run", "--command", "./cnab-adapter", "--expected-failures", "expected-failures.txt"]

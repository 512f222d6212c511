import os
from collections import Counter

import pytest

from cnab_conformance import schemas
from cnab_conformance.cases import all_cases
from cnab_conformance.results.reading import read_report
from tests.support.needs import long_test, longest_test, need
from tests.support.workspace import FAILING, FOUR_SCENARIOS, PASSING

BOTH = f"{PASSING} or {FAILING}"


def test_a_failure_exits_1_and_its_command_runs_that_case_alone(workspace):
    # The file to write may also be named as the one to read, as pyproject.toml does, before it exists.
    outcome = workspace.run(BOTH, "--write-expected-failures", "known.txt", "--expected-failures", "known.txt")
    assert "known.txt may lack failures" in outcome.text
    assert (outcome.status, outcome.statuses) == (1, {PASSING: "passed", FAILING: "failed"})
    assert outcome.report["profiles"]["core-1.2"]["verdict"] == "nonconformant"

    alone = workspace.command(*workspace.rerun_arguments(outcome), "--expected-failures", "known.txt")
    assert (alone.status, alone.statuses) == (0, {FAILING: "failed"})
    assert alone.report["profiles"]["core-1.2"]["verdict"] == "nonconformant"
    assert len(alone.report["evidence"]) == 1
    assert len(outcome.statuses) == 2


@long_test
def test_the_id_of_a_case_selects_no_other():
    ids = [case.id.lower() for case in all_cases()]
    everything = "\n".join(ids)
    assert [name for name in ids if everything.count(name) > 1 or set(name) & set(" ()=,'\"")] == []


@long_test
@pytest.mark.parametrize(
    ("cues", "expected", "status"),
    [
        ({"uninstall": "crash"}, "", 1),
        ({"upgrade": "crash"}, FAILING, 3),
        ({}, f"{FAILING}\n{PASSING}", 1),
    ],
    ids=["a failure beside an error", "an expected failure beside an error", "an expected failure that passes"],
)
def test_exit_status(workspace, cues, expected, status):
    (workspace.cwd / "known.txt").write_text(expected)
    outcome = workspace.run(f"{BOTH} or actions.built_in[uninstall]", "--expected-failures", "known.txt", cues=cues)
    assert (outcome.status, outcome.statuses[FAILING]) == (status, "failed"), outcome.text
    assert ("error" in outcome.statuses.values()) == bool(cues)


@long_test
def test_an_adapter_that_is_broken_throughout_ends_the_run_early(workspace):
    outcome = workspace.run("", "-n", "2", cues={"run": "crash"})
    assert (outcome.status, outcome.verdicts) == (3, {"incomplete"})
    assert set(outcome.statuses.values()) <= {"error", "skipped"}
    assert "the adapter's own bug" in outcome.report["run"]["stopped"]
    assert len(workspace.calls("run")) <= 5


def test_a_broken_description_exits_3(workspace):
    outcome = workspace.run(PASSING, cues={"describe": "crash"})
    assert (outcome.status, "the adapter's own bug" in outcome.text) == (3, True)
    assert [*workspace.cwd.iterdir(), *workspace.tmp.iterdir()] == []


@long_test
def test_workers_play_at_the_same_time_and_each_scenario_once(workspace):
    outcome = workspace.run(f"{FOUR_SCENARIOS} or bundles.name_is_taken", "-n", "7", cues={"run": "meet,meet,torn,ok"})
    assert (outcome.status, outcome.report["run"]["retries"]) == (0, 1)
    steps = sum(len(transcript["steps"]) for transcript in outcome.transcripts)
    assert steps == outcome.report["run"]["launches"]
    assert len({request["home"] for _, request in workspace.calls("run")}) == len(outcome.transcripts) + 1


@long_test
def test_a_serial_adapter_gets_one_call_at_a_time(workspace):
    assert workspace.run(FOUR_SCENARIOS, "-n", "4", cues={"describe": "serial", "run": "slow"}).status == 0
    assert workspace.noted("spans") == ["start", "end"] * len(workspace.calls("run"))
    assert len(workspace.calls("run")) > 1


@longest_test
def test_any_stored_json_is_a_finding_and_all_documents_fit_their_schemas(workspace):
    cues = {"describe": "odd_name", "state": "odd_documents"}
    adapter = workspace.scripted_python(**cues).arguments()
    profiles = ["--profile=core-1.2", "--profile=claims-1.0", "--profile=installation-state-draft"]
    outcome = workspace.command("run", *adapter, *profiles, "-k", "lifecycle or labels or output-values or pairs-72")
    statuses = Counter(outcome.statuses.values())
    assert [case for case in outcome.report["cases"] if case["status"] == "error"] == []
    assert (outcome.status, statuses["failed"] > 0) == (1, True)
    assert not set(outcome.text) & set("\0\x1b")
    stored = next(step["state"] for t in outcome.transcripts for step in t["steps"] if "state" in step)
    assert "\0\ud800" in stored["claims"]

    assert read_report(outcome.folder) == outcome.report
    assert [problem for t in outcome.transcripts for problem in schemas.problems("transcript", t)] == []
    assert {verb for verb, _ in workspace.calls()} == {"describe", "run", "state", "list"}
    assert [
        p for verb, request in workspace.calls() for p in schemas.problems(f"protocol/{verb}.request", request)
    ] == []


@long_test
def test_nothing_of_the_users_changes_a_verdict(workspace):
    spoiler = "raise SystemExit('this was loaded')"
    for name in ("conftest", "pytest", "json", "click", "cnab_conformance", "cases", "site/meddler"):
        (workspace.cwd / name).parent.mkdir(exist_ok=True)
        (workspace.cwd / f"{name}.py").write_text(spoiler)
    installed = workspace.cwd / "site" / "meddler-1.dist-info"
    installed.mkdir()
    (installed / "METADATA").write_text("Name: meddler\nVersion: 1\n")
    (installed / "entry_points.txt").write_text("[pytest11]\nmeddler = meddler\n")
    (workspace.cwd / "pytest.ini").write_text("[pytest]\naddopts = --collect-only\n")
    (workspace.cwd / "pyproject.toml").write_text(
        '[tool.pytest.ini_options]\naddopts = "-x"\n[tool.cnab-conformance]\nprofile = ["core-1.2"]\n'
    )
    environment = {"PYTEST_ADDOPTS": "--co", "PYTEST_PLUGINS": "meddler", "PYTHONOPTIMIZE": "1", "PYTHONPATH": "site"}
    # This case ends in a plain `assert`, which optimized Python would drop.
    asserting = "bundles.required_extension"
    outcome = workspace.command(
        "run", *workspace.scripted_python().arguments(), "-k", f"{BOTH} or {asserting}", env=environment
    )
    assert (outcome.status, list(outcome.report["profiles"])) == (1, ["core-1.2"]), outcome.text
    assert {name for name, status in outcome.statuses.items() if status == "passed"} == {PASSING}
    assert len(outcome.statuses) > 2


@long_test
@pytest.mark.parametrize("redirection", ["", ">&- 2>&- <&-"], ids=["a closed pipe", "closed streams"])
def test_the_exit_status_does_not_depend_on_a_reader(workspace, redirection):
    reading, writing = os.pipe()
    os.close(reading)
    outcome = workspace.run(PASSING, shell=f'exec "$@" {redirection}', stdout=writing, env={"PYTHONUNBUFFERED": ""})
    os.close(writing)
    assert (outcome.status, outcome.statuses) == (0, {PASSING: "passed"})


@long_test
def test_the_reference_runtime_passes_in_a_locale_without_utf_8(workspace):
    need("sandbox")
    env = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    outcome = workspace.command(
        "run", "--option", "engine=sandbox", "-k", "names. or unusual_installation_name", env=env
    )
    assert (outcome.status, set(outcome.statuses.values()) - {"skipped"}) == (0, {"passed"}), outcome.text


@long_test
def test_a_step_that_times_out_leaves_the_steps_before_it_their_status(workspace):
    outcome = workspace.run(
        "actions.built_in[ or injection.bundle_variable[install]", "--timeout", "2", cues={"uninstall": "wait"}
    )
    assert [outcome.statuses[f"actions.built_in[{name}]"] for name in ("install", "upgrade", "uninstall")] == [
        "passed",
        "passed",
        "error",
    ]
    assert outcome.statuses["injection.bundle_variable[install]"] == "failed"
    assert ("timed out" in outcome.text, "fault of the runtime" in outcome.text) == (True, False)

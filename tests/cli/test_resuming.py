import signal

import pytest

from tests.support.needs import long_test, longest_test
from tests.support.workspace import PASSING, contents, wait_until

pytestmark = long_test

FOUR_SCENARIOS = "parts.accepted[schema-version-core-1.2] or parts.accepted[schema-version-short]"
FOUR_SCENARIOS += " or parts.accepted[unset-constrained] or parts.accepted[required-later]"
CUES = {"run": "ok,ok,wait,ok"}


def stopped(workspace, number):
    """A run of four scenarios, of which two are complete when the signal comes."""
    process = workspace.start_run(FOUR_SCENARIOS, "-n", "1", cues=CUES)
    workspace.await_adapters()
    wait_until(lambda: len(list(workspace.out.glob(".cnab-staging-*/evidence/*"))) == 2)
    process.send_signal(number)
    workspace.finish(process)
    wait_until(lambda: not workspace.survivors())


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGKILL])
def test_a_stopped_run_is_finished_without_playing_its_complete_scenarios_again(workspace, number):
    stopped(workspace, number)
    before = len(workspace.calls("run"))
    resumed = workspace.run(FOUR_SCENARIOS, "--resume", "--timeout", "99", cues=CUES)
    calls = len(workspace.calls("run")) - before
    unbroken = workspace.run(FOUR_SCENARIOS, "--out", "unbroken", cues=CUES)
    assert (resumed.status, resumed.statuses) == (unbroken.status, unbroken.statuses)
    assert (calls, "stopped" in resumed.report["run"]) == (len(unbroken.report["evidence"]) - 2, False)
    assert not list(workspace.out.glob(".cnab-*"))


@longest_test
def test_a_scenario_in_error_is_played_again(workspace):
    cues = {"run": "ok,crash,ok"}
    assert list(workspace.run(FOUR_SCENARIOS, "-n", "1", cues=cues).statuses.values()).count("error") == 1
    before = len(workspace.calls("run"))
    resumed = workspace.run(FOUR_SCENARIOS, "--resume", cues=cues)
    assert (resumed.status, len(workspace.calls("run")) - before) == (0, 1)
    assert workspace.command("judge", workspace.out, "--out", "again").statuses == resumed.statuses


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        (("--option", "a=b"), "its list of options differs"),
        (("--profile", "core-1.2"), "its list of profiles differs"),
        (("--shard", "1/1"), "its shard differs"),
        (("-k", PASSING), "which -k now leaves out"),
    ],
)
@longest_test
def test_another_run_is_refused_and_nothing_is_lost(workspace, arguments, reason):
    stopped(workspace, signal.SIGKILL)
    before = contents(workspace.out)
    outcome = workspace.run(FOUR_SCENARIOS, "--resume", *arguments, cues=CUES)
    assert (outcome.status, reason in outcome.text, contents(workspace.out)) == (2, True, before), outcome.text


def test_another_version_of_the_runtime_is_refused(workspace):
    cues = {"describe": "ok,other_version"}
    workspace.run(PASSING, cues=cues)
    outcome = workspace.run(PASSING, "--resume", cues=cues)
    assert (outcome.status, "it was scripted 1, and is now scripted 2" in outcome.text) == (2, True)


def test_an_empty_folder_is_refused(workspace):
    outcome = workspace.run(PASSING, "--resume")
    assert (outcome.status, "holds no run to resume" in outcome.text) == (2, True)

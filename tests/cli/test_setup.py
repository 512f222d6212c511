"""What an adapter for a runtime elsewhere may ask for: a set-up for the whole run, and more workers than cores."""

import signal

import pytest

from cnab_conformance.runner.session import Session, Settings
from tests.support.needs import long_test
from tests.support.workspace import FOUR_SCENARIOS, PASSING, wait_until

pytestmark = long_test


def verbs(workspace):
    return [verb for verb, _ in workspace.calls("setup", "run", "teardown")]


def test_setup_comes_once_before_all_and_teardown_once_after(workspace):
    outcome = workspace.run(FOUR_SCENARIOS, "-n", 2, cues={"describe": "elsewhere"})
    assert outcome.status == 0
    assert verbs(workspace) == ["setup", *["run"] * len(outcome.transcripts), "teardown"]
    (_, setup), (_, teardown) = workspace.calls("setup", "teardown")
    assert setup["home"] == teardown["home"] and "/probe:plain-" in setup["image"]


def test_a_failed_setup_accuses_nobody_and_is_torn_down(workspace):
    outcome = workspace.run(PASSING, cues={"describe": "elsewhere", "setup": "crash"})
    assert outcome.status == 3 and "the adapter's own bug" in outcome.text
    assert verbs(workspace) == ["setup", "teardown"]


def test_a_failed_teardown_is_told_and_changes_no_status(workspace):
    outcome = workspace.run(PASSING, cues={"describe": "elsewhere", "teardown": "crash"})
    assert outcome.status == 0 and "may have left data behind" in outcome.text


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGKILL])
def test_teardown_follows_a_signal(workspace, number):
    process = workspace.start_run(PASSING, cues={"describe": "elsewhere", "run": "hang"})
    workspace.await_adapters()
    process.send_signal(number)
    workspace.finish(process)
    wait_until(lambda: not any(workspace.tmp.iterdir()))
    assert verbs(workspace) == ["setup", "run", "teardown"]


@pytest.mark.parametrize(("cue", "asked", "workers"), [("elsewhere", 0, 97), ("elsewhere", 3, 3), ("serial", 3, 1)])
def test_the_adapter_chooses_the_workers_unless_the_user_does(workspace, cue, asked, workers):
    with Session(Settings(workspace.scripted(describe=cue))) as session:
        assert session.workers(asked) == workers

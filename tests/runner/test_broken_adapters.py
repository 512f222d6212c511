"""A broken adapter gives `error` with the cause: never a failure, and never a refusal."""

import sys

import pytest

from cnab_conformance import limits
from cnab_conformance.adapters import connection
from cnab_conformance.adapters.process import AdapterProcess
from cnab_conformance.errors import AdapterError, ConfigurationError
from cnab_conformance.runner import health
from cnab_conformance.runner.health import Stopped
from tests.support.needs import long_test
from tests.support.workspace import judged, open_session, wait_until

pytestmark = long_test

# Its cases expect refusals, which a broken adapter must not be taken for.
REFUSALS = "undeclared-actions"

EITHER_KIND = {
    "crash": "the adapter's own bug",
    "killed": "killed by signal 9",
    "wrong_type": "$.ok: 'yes' is not of type 'boolean'",
    "torn": "frame was torn",
    "bomb": "unpack to more than 16 MiB",
}
COMMANDS_ONLY = {
    "child_holds_pipes": "left a child that holds its pipes",
    "endless_stdout": "more than the limit of 16 MiB",
    "silent": "printed nothing",
    "text_first": "one JSON object and no more",
    "two_objects": "not JSON",
    "cut_short": "not JSON",
    "not_utf8": "not UTF-8",
    "not_a_number": "NaN is no JSON value",
    "deep": "nested more than 100 deep",
    "many_values": "more than 250,000 values",
    "an_array": "is not of type 'object'",
    "bombs": "unpack to more than 16 MiB",
    "deep_frame": "nested more than 100 deep",
    "foreign_frame": "is not the probe's",
    "many_launches": "more than 16 launches",
}


def plainly_judged(session):
    """On whether the actions of the plain bundle run, which is all that the scripted adapter does."""
    transcript, results = judged(session, "plain")
    return transcript, [
        each for each in results if each["id"].startswith(("actions.built_in", "parts.accepted[plain]"))
    ]


def assert_errors(results, cause):
    assert {result["status"] for result in results} == {"error"}
    assert all(cause in result["message"] and "Traceback" not in result["message"] for result in results), results[0]


@pytest.mark.parametrize(
    ("kind", "behaviour"),
    [*(("scripted", name) for name in EITHER_KIND | COMMANDS_ONLY), *(("scripted_python", n) for n in EITHER_KIND)],
)
def test_a_broken_run_is_an_error_and_the_next_scenario_is_played(workspace, kind, behaviour):
    turns = [behaviour] * (4 if behaviour == "torn" else 1)
    with open_session(getattr(workspace, kind)(run=",".join([*turns, "ok"])), REFUSALS, "plain") as session:
        assert_errors(judged(session, REFUSALS)[1], (EITHER_KIND | COMMANDS_ONLY)[behaviour])
        assert {result["status"] for result in plainly_judged(session)[1]} == {"passed"}
    wait_until(lambda: not workspace.survivors())


@pytest.mark.parametrize(
    ("kind", "behaviour"),
    [("scripted", "hang_with_daemon"), ("scripted", "endless_stderr"), ("scripted_python", "hang")],
)
def test_a_call_that_never_ends_times_out_and_leaves_no_process(workspace, kind, behaviour):
    with open_session(getattr(workspace, kind)(run=behaviour), REFUSALS, timeout=3) as session:
        assert_errors(judged(session, REFUSALS)[1], "timed out: no answer within 3 seconds")
    wait_until(lambda: not workspace.survivors())


@pytest.mark.parametrize(("script", "cause"), [("sleep 600", "timed out"), ("exit 4", "exited with status 4")])
def test_an_adapter_that_never_reads_a_long_request(script, cause):
    with pytest.raises(AdapterError, match=cause):
        AdapterProcess(["sh", "-c", script], {}).run_to_end(bytes(limits.MEBIBYTE), 1, lambda _: None)


def test_a_long_request_and_a_long_answer_do_not_wait_for_each_other():
    echo = AdapterProcess([sys.executable, "-c", "import os\nwhile d := os.read(0, 4096): os.write(1, d)"], {})
    assert echo.run_to_end(bytes(limits.MEBIBYTE), 60, lambda _: None) == bytes(limits.MEBIBYTE)


@pytest.mark.parametrize(
    ("behaviour", "cause"), [("crash", "own bug"), ("wrong_type", "$.claims"), ("not_base64", "not in base64")]
)
def test_a_broken_state_spoils_only_the_cases_that_read_it(workspace, behaviour, cause):
    with open_session(workspace.scripted(state=behaviour), "unusual-endings") as session:
        results = judged(session, "unusual-endings")[1]
    assert {result["status"] for result in results} == {"passed", "error"}
    assert_errors([result for result in results if result["status"] != "passed"], cause)


def test_a_fault_on_one_action_spares_the_steps_before_it(workspace):
    with open_session(workspace.scripted(upgrade="crash"), "plain") as session:
        *by_step, whole = plainly_judged(session)[1]
    statuses = {result["step"]: result["status"] for result in by_step}
    assert (whole["id"], whole["status"]) == ("parts.accepted[plain]", "error")
    assert statuses == {"install": "passed", "upgrade": "error", "uninstall": "error"}


@pytest.mark.parametrize("behaviour", ["crash", "torn", "foreign_frame"])
def test_an_adapter_that_is_broken_throughout_stops_the_run(workspace, behaviour):
    with open_session(workspace.scripted_python(run=behaviour), "plain") as session:
        for _ in range(4):
            plainly_judged(session)
        with pytest.raises(Stopped, match="failed 4 times in a row"):
            plainly_judged(session)


def test_a_broken_cleanup_changes_no_status_and_is_given_up(workspace):
    with open_session(workspace.scripted_python(describe="tidy", cleanup="crash"), "plain") as session:
        assert {result["status"] for _ in range(6) for result in plainly_judged(session)[1]} == {"passed"}
    assert len(workspace.calls("cleanup")) == 4


@pytest.mark.parametrize("kind", ["scripted", "scripted_python"])
def test_a_sound_cleanup_follows_every_scenario(workspace, kind):
    answer = "nothing" if kind == "scripted_python" else "ok"
    with open_session(getattr(workspace, kind)(describe="tidy", cleanup=answer), "plain") as session:
        for _ in range(6):
            plainly_judged(session)
    homes = {verb: {request["home"] for _, request in workspace.calls(verb)} for verb in ("run", "cleanup")}
    assert len(homes["run"]) >= 6
    assert homes["cleanup"] == homes["run"]


@pytest.mark.parametrize("command", [("run", "-k", "parts.accepted[plain]"), ("explore", "--examples", 1)])
def test_a_broken_cleanup_is_told(workspace, command):
    adapter = workspace.scripted(describe="tidy", cleanup="crash", run="crash")
    outcome = workspace.command(*command, *adapter.arguments())
    assert "may have left data behind: the adapter's `cleanup` exited with status 1" in outcome.text


@pytest.mark.parametrize("verb", ["describe", "cleanup"])
def test_a_run_that_is_ending_waits_only_a_while_for_a_call(workspace, monkeypatch, verb):
    monkeypatch.setattr(health, "_GRACE_SECONDS", 0.2)
    with open_session(workspace.scripted(**{verb: "ok,hang" if verb == "describe" else "hang"})) as session:
        session.health.stop("asked to")
        with pytest.raises(Stopped, match="asked to"):
            session.call(verb, {})


@pytest.mark.parametrize(
    ("behaviour", "kind", "cause"),
    [
        ("crash", AdapterError, "`describe` exited with status 1"),
        ("text_first", AdapterError, "cannot be read"),
        ("wrong_type", AdapterError, "profiles"),
        ("other_protocol", AdapterError, "protocol: 1 was expected"),
        ("long_description", AdapterError, "more than the limit"),
        ("unknown_profile", ConfigurationError, "'core-9'; choose from core-1.0"),
        ("no_profile", ConfigurationError, "declares no profile"),
    ],
)
def test_a_broken_description(workspace, behaviour, kind, cause):
    with pytest.raises(kind, match=cause), open_session(workspace.scripted(describe=behaviour)):
        pass


def test_a_python_adapter_that_hangs_as_it_is_loaded(workspace, monkeypatch):
    monkeypatch.setattr(connection, "_START_SECONDS", 0)
    with (
        pytest.raises(AdapterError, match="timed out"),
        open_session(workspace.scripted_python("NeverReady"), timeout=1),
    ):
        pass


def test_a_python_adapter_may_print_and_read(workspace):
    with open_session(workspace.scripted_python("Talkative"), "plain") as session:
        assert {result["status"] for result in plainly_judged(session)[1]} == {"passed"}


def test_null_and_unknown_fields_change_nothing(workspace):
    def statuses(**cues):
        with open_session(workspace.scripted(**cues), "unusual-endings") as session:
            return [result["status"] for result in judged(session, "unusual-endings")[1]]

    assert statuses(describe="nulls", run="nulls", state="nulls") == statuses()
    assert "error" not in statuses(state="huge_number")


def test_a_torn_frame_is_played_again_and_counted_as_a_retry(workspace):
    with open_session(workspace.scripted(upgrade="torn,torn,ok,refuse"), "plain") as session:
        transcript, results = plainly_judged(session)
        assert (transcript["retries"], {result["status"] for result in results}) == (2, {"passed"})
        transcript, results = plainly_judged(session)
        assert (transcript["retries"], results[1]["status"]) == (0, "failed")
    # Three plays for the torn frames and one that is refused. That is confirmed, and trials look for the cause.
    assert len({request["home"] for _, request in workspace.calls("run")}) == 4 + len(
        transcript["attempts"] + transcript["trials"]
    )


def test_a_home_too_large_to_search_is_an_error_and_no_pass(workspace, monkeypatch):
    monkeypatch.setattr(limits, "SEARCHED_BYTES", 8 * limits.MEBIBYTE)
    with open_session(workspace.scripted(run="crowded_home"), "credential-text") as session:
        assert_errors(judged(session, "credential-text")[1], "too much to search")

"""The stored state is read after every action, and trouble with it spoils nothing else."""

from cnab_conformance import limits
from cnab_conformance.adapters.choice import AdapterChoice
from cnab_conformance.errors import AdapterError
from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.exchanges import as_run, unsigned
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.runner.scenario_runner import play_once
from cnab_conformance.scenarios.signing import SOUND
from tests.support.needs import need
from tests.support.workspace import open_session

SIGNED = Scenario("signed", SOUND, SOUND.but("again"))


def installs(count):
    steps = (Run(f"install-{n}", "install", PLAIN_BUNDLE, control=None, may_be_refused=True) for n in range(count))
    return Scenario("installs", *steps)


def played(session, scenario, **how):
    session.prepare([scenario])
    return {record["name"]: record for record in play_once(scenario, session, **how).records}


def test_it_is_read_after_each_action_but_not_in_a_trial(workspace):
    with open_session(workspace.scripted_python(run="ok,refuse")) as session:
        assert ["state" in record for record in played(session, installs(2)).values()] == [True, True]
        reads = len(workspace.calls("state"))
        played(session, installs(2), is_trial=True)
    assert len(workspace.calls("state")) == reads


def test_failures_after_refusals_do_not_make_the_suite_give_it_up(workspace):
    adapter = workspace.scripted_python(run="refuse," * 5 + "ok", state="crash," * 5 + "ok")
    with open_session(adapter) as session:
        *refused, ran = played(session, installs(6)).values()
    assert all("stateError" in record for record in refused)
    assert "state" in ran


def test_one_that_never_works_is_given_up_and_the_actions_go_on(workspace):
    with open_session(workspace.scripted_python(state="crash")) as session:
        records = played(session, installs(6)).values()
        assert not session.health.stop_reason
    assert [bool(record["launches"]) and "stateError" in record for record in records] == [True] * 6
    assert len(workspace.calls("state")) == 4


def test_it_leaves_the_room_in_the_evidence_to_launches(workspace, monkeypatch):
    monkeypatch.setattr(limits, "JSON_VALUES", 120_000 * 2 + 30)
    with open_session(workspace.scripted_python(state="crowded_state,ok"), profiles=["core-1.2"]) as session:
        records = played(session, installs(6)).values()
    assert [len(record["launches"]) for record in records] == [1] * 6
    assert all("over the limit" in record["stateError"] and "state" not in record for record in records)


def test_a_verified_action_has_that_of_its_own_home():
    need("sandbox")
    with open_session(AdapterChoice("reference")) as session:
        records = played(session, SIGNED)
    for step in SIGNED.steps:
        run = records[as_run(step.name)]
        assert [claim["installation"] for claim in run["state"]["claims"]] == [run["request"]["installation"]]
        assert "state" not in records[step.name]


def test_a_failure_in_an_exchange_is_an_error_of_the_state_alone(monkeypatch):
    def call(verb, request, watcher=None):
        if verb == "state":
            raise AdapterError("no store")
        return {"ok": verb == "verify", "output": ""}

    need("sandbox")
    with open_session(AdapterChoice("reference")) as session:
        monkeypatch.setattr(session, "call", call)
        records = played(session, SIGNED)
    assert not any("error" in record for record in records.values())
    assert {records[name(SOUND.name)]["stateError"] for name in (as_run, unsigned)} == {"no store"}

"""A flake accuses nobody, and excuses nobody. `python -m tests.proof.flake_figures` plays whole runs."""

import copy

import pytest

from cnab_conformance import schemas
from cnab_conformance.cases.test_tuf import FROZEN
from cnab_conformance.certification.verification import check_judgement
from cnab_conformance.judging.case_status import judge
from cnab_conformance.judging.rejudge import judge_again
from cnab_conformance.reporting import wording
from cnab_conformance.results.reading import read_transcript
from cnab_conformance.results.transcript import WITHHELD
from cnab_conformance.runner.absences import Absence, Steadiness, absence_in
from cnab_conformance.runner.confirming import Confirmation, with_their_history
from cnab_conformance.runner.health import Health
from cnab_conformance.runner.playing import play
from cnab_conformance.runner.scenario_runner import play_once
from cnab_reference.modes import DEFAULT_PROFILES
from tests.proof.flaky import EACH_WAY, RESET, broken_in, flaky_run
from tests.support.needs import long_test, longest_test
from tests.support.workspace import case_named, scenario

pytestmark = long_test


def statuses(report):
    return {case["id"]: case["status"] for case in report["cases"]}


def flakes(report):
    return {each["message"]: each["count"] for each in report["run"].get("flakes", ())}


@pytest.fixture(scope="module")
def steady(tmp_path_factory):
    report = flaky_run("lifecycle", out=(out := tmp_path_factory.mktemp("steady")))
    return report, read_transcript(out, report["evidence"]["lifecycle"])


def test_a_steady_and_sound_runtime_is_asked_nothing_twice(steady):
    report, transcript = steady
    assert (flakes(report), "attempts" in transcript) == ({}, False)
    assert report["run"]["launches"] == sum(len(step.get("launches", ())) for step in transcript["steps"])


@pytest.mark.parametrize(("way", "words"), [("reset", RESET), ("lost", "no frame of the probe"), ("lag", "lagged")])
def test_one_flake_changes_no_status_and_is_counted(tmp_path, steady, way, words):
    report = flaky_run("lifecycle", once=f"upgrade:{way}", out=tmp_path)
    assert statuses(report) == statuses(steady[0])
    ((message, count),) = flakes(report).items()
    assert (words in message, count) == (True, 1)
    assert any(sentence.startswith("1 flake ") and words in sentence for sentence in wording.caveats(report))
    assert schemas.problems("report", report) == []
    assert check_judgement(tmp_path, report, judge_again).report == report


def test_a_flake_does_not_pass_for_the_rejection_that_a_case_demands():
    scenarios, mutant = ("required", "lifecycle"), "parameter.required:unchecked:install"
    broken = broken_in(steady := flaky_run(*scenarios, mutant=mutant))
    step = next(case["step"] for case in steady["cases"] if case["id"] in broken)
    # The flake that gives it away comes in another scenario, before or after.
    assert broken_in(flaky_run(*scenarios, mutant=mutant, once=f"{step}:reset upgrade:lost")) == broken


def test_a_flake_on_a_step_that_may_be_refused_is_no_accusation():
    report = flaky_run("unknown-fields", once="object:reset")
    assert (broken_in(report), flakes(report)) == ({}, {RESET: 1})


@longest_test
def test_a_wrong_value_on_one_launch_in_twenty_fails_and_is_called_intermittent(tmp_path):
    scenarios = "long-history", "lifecycle", "resembling-actions"
    report = flaky_run(*scenarios, mutant="env.bundle-name:with-version", sometimes=0.05, seed=3, out=tmp_path)
    (fault,) = report["faults"]
    assert (fault["level"], fault["requirements"]) == ("MUST", ["env.bundle-name"])
    assert 0 < fault["intermittent"]["seen"] < fault["intermittent"]["plays"]
    assert judge_again(tmp_path)["faults"] == report["faults"]


def test_a_wrong_value_is_not_played_away_with_a_flake():
    report = flaky_run(
        "lifecycle", mutant="env.bundle-name:with-version", sometimes=0, once="install:sometimes uninstall:reset"
    )
    assert flakes(report) == {RESET: 1}
    assert [(fault["requirements"], fault["intermittent"]["seen"]) for fault in report["faults"]] == [
        (["env.bundle-name"], 1)
    ]


def test_a_wrong_value_in_an_earlier_attempt_counts_where_the_play_that_stands_is_blocked(bench):
    case, session = case_named("situations.holds[releases-env-bundle-name]"), bench.session(DEFAULT_PROFILES)
    session.prepare([case.scenario])
    transcript = play(case.scenario, session)
    earlier = copy.deepcopy(transcript["steps"])
    earlier[0]["launches"][0]["env"]["CNAB_BUNDLE_NAME"] = "another"
    transcript["steps"][0]["launches"][0]["env"]["CNAB_BUNDLE_NAME"] = WITHHELD
    assert judge(case, session.subject, transcript)["status"] == "blocked"
    transcript["attempts"] = [{"steps": earlier, "secrets": transcript["secrets"], "spoilt": [], "play": 0}]
    assert judge(case, session.subject, transcript)["status"] == "failed"


def test_a_steady_fault_is_confirmed_once_and_not_called_intermittent():
    scenarios = "lifecycle", "long-history", "one-credential", "changed-declarations"
    sound, report = flaky_run(*scenarios), flaky_run(*scenarios, mutant="env.bundle-name:with-version")
    assert ["intermittent" in fault for fault in report["faults"]] == [False]
    assert 0 < report["run"]["launches"] - sound["run"]["launches"] <= 2


def test_a_repeated_exchange_keeps_the_wait_that_another_makes_for_it():
    assert with_their_history(FROZEN, ["after-targets-expiry/run"]) == {
        f"{time}-{name}" for time in ("before", "after") for name in ("expiry", "targets-expiry")
    }


def test_a_message_that_turns_out_to_be_a_flakes_is_no_longer_confirmed():
    steadiness, absence = Steadiness(Health()), Absence("rejection", frozenset(["reset"]), RESET)
    steadiness.confirmed.add(absence)
    steadiness.suspect(absence)
    assert (absence in steadiness.confirmed, steadiness.times_for(absence)) == (False, 6)


@pytest.mark.parametrize(
    ("said", "is_general"), [(RESET, True), ('cannot use [1] as parameter "some-list": no', False)]
)
def test_a_flake_that_names_a_parameter_casts_doubt_only_on_its_own_message(said, is_general):
    steadiness, request = Steadiness(Health()), {"parameters": {"some-list": [1]}}
    steadiness.suspect(absence := absence_in({"ok": False, "launches": [], "output": said, "request": request}))
    assert (steadiness.has_flaked, steadiness.flaky) == (is_general, {absence})


def test_a_play_that_was_cut_short_never_stands(bench, monkeypatch):
    """What is known of a flake may change, in another thread, between cutting a play short and looking at it."""
    session, lifecycle = bench.session(DEFAULT_PROFILES), scenario("lifecycle")
    answers = iter([False, True])
    monkeypatch.setattr(Confirmation, "_is_spoilt", lambda *_: next(answers, False))
    first = play_once(lifecycle, session)
    settled = Confirmation(lifecycle, session).settle(first, may_stand=False)
    assert [record["name"] for record in settled.records] == [record["name"] for record in first.records]


@longest_test
def test_too_many_flakes_give_no_verdict_and_no_accusation():
    report = flaky_run("lifecycle", "long-history", "values", reset=0.4, seed=1)
    assert {profile["verdict"] for profile in report["profiles"].values()} == {"incomplete"}
    assert "too many for a verdict" in report["run"]["stopped"]
    assert report["faults"] == []


def test_an_interrupt_waits_for_an_image_that_is_slow_to_start():
    report = flaky_run(case_named("interrupts.is_an_error[interrupted]").scenario.name, adapter="SlowToStart")
    assert set(statuses(report).values()) <= {"passed", "skipped"}
    assert statuses(report)["interrupts.stops_the_image[interrupted]"] == "passed"


@pytest.mark.parametrize("mutant", ["", "credential.file:lacks-files", "verify.listed:unlisted-is-unsigned"])
@longest_test
def test_flakes_of_every_kind_change_no_finding(mutant):
    scenarios = "lifecycle", "one-credential", "required", "pairs-01", "pull-tags", "signed-again"
    often = {way: 2 * share for way, share in EACH_WAY.items()}
    report = flaky_run(*scenarios, mutant=mutant, seed=1, **often)
    assert flakes(report)
    assert statuses(report) == statuses(flaky_run(*scenarios, mutant=mutant))

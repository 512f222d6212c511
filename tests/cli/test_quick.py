"""`run --quick`, and the order of scenarios after a run that failed."""

import pytest

from cnab_conformance.cases import all_cases
from cnab_conformance.judging.selection import cases_to_judge, select
from cnab_conformance.judging.shards import Shard
from cnab_conformance.judging.tally import cases_of
from cnab_conformance.profiles import PROFILES
from cnab_conformance.results.writing import ResultWriter
from cnab_conformance.scenarios import action_scenarios
from cnab_conformance.scenarios.quick import QUICK
from tests.support.needs import long_test, longest_test
from tests.support.workspace import FAILING, FOUR_SCENARIOS, PASSING

pytestmark = long_test

DEFAULT = ("core-1.2", "claims-1.0")
# One that upgrades, as a sound runtime must.
SCENARIO = next(
    scenario
    for scenario in filter(None, map(action_scenarios().get, QUICK))
    if any(run.action == "upgrade" and run.tests == "action.built-in" for run in scenario.runs)
)
ACCEPTED = f"parts.accepted[{SCENARIO.name}]"
NO_UPGRADE = {"upgrade": "refuse"}


def test_each_name_is_that_of_a_scenario():
    assert set(QUICK) - {case.scenario.name for case in all_cases()} == set()


@pytest.mark.parametrize("profile", PROFILES)
def test_each_profile_has_quick_scenarios_and_others(profile):
    assert {case.scenario.name in QUICK for case in cases_of([profile])} == {True, False}


def test_shards_split_the_quick_scenarios():
    selected = select("", is_quick=True)
    shares = [{case.scenario for case in cases_to_judge(selected, DEFAULT, Shard(n, 3))} for n in (1, 2, 3)]
    assert all(shares)
    assert set.union(*shares) == {case.scenario for case in cases_to_judge(selected, DEFAULT, None)}


def test_a_rejection_is_named_and_the_next_run_finds_the_cause(workspace):
    quick = workspace.run(ACCEPTED, "--quick", cues=NO_UPGRADE)
    assert quick.statuses[ACCEPTED] in ("failed", "blocked")
    assert quick.verdicts <= {"incomplete", "nonconformant"}
    assert "A run without --quick" in " ".join(quick.text.split())
    assert all(len(transcript["trials"]) <= 1 for transcript in quick.transcripts)
    assert workspace.command("judge", workspace.out, "--out", "judged").report["run"]["quick"]
    if quick.statuses[ACCEPTED] == "failed":
        assert workspace.command(*workspace.rerun_arguments(quick)).statuses == quick.statuses
    whole = workspace.run("", "--only-failed", workspace.out, "--out", "whole", cues=NO_UPGRADE)
    assert whole.report["cases"][0]["refused"][0]["part"] == "the action upgrade"


@longest_test
def test_expected_failures_are_never_stale_and_cover_an_unreduced_rejection(workspace):
    (workspace.cwd / "known").write_text(f"{ACCEPTED}\n")
    mended = workspace.run(ACCEPTED, "--quick", "--expected-failures", "known")
    assert (mended.status, mended.statuses) == (0, {ACCEPTED: "passed"})
    assert "not checked" in mended.text
    own = [c.id for c in cases_of(DEFAULT) if c.scenario is SCENARIO and c.requirements == ("action.built-in",)]
    known = workspace.run(" or ".join(own), "--quick", "--expected-failures", "known", cues=NO_UPGRADE)
    assert " 0 unexpectedly" in known.text


@longest_test
def test_a_quick_run_is_not_mixed_with_a_whole_one(workspace):
    workspace.run(ACCEPTED, "--quick")
    refused = workspace.run(ACCEPTED, "--resume")
    assert (refused.status, "it was a run with --quick" in refused.text) == (2, True)
    assert workspace.run(ACCEPTED, "--resume", "--quick").status == 0
    written = workspace.run(ACCEPTED, "--quick", "--write-expected-failures", "known")
    assert (written.status, "leave out --quick" in written.text) == (2, True)


def test_what_failed_before_is_played_first(workspace):
    (failed,) = (case.scenario for case in all_cases() if case.id == FAILING)
    workspace.run(FAILING)
    with ResultWriter(workspace.out) as writer:
        assert writer.failed_before == {failed.name}
    keyword = f"{FAILING} or {PASSING} or {FOUR_SCENARIOS}"
    outcome = workspace.run(keyword, "-n", "1")
    assert min(outcome.transcripts, key=lambda each: each["steps"][0]["started"])["scenario"] == failed.name


def test_a_folder_without_a_result_changes_no_order(tmp_path):
    with ResultWriter(tmp_path) as writer:
        assert writer.failed_before == set()

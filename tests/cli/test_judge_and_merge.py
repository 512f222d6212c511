import json
import os
import shutil

import pytest

from cnab_conformance.cases import all_cases
from cnab_conformance.errors import ConfigurationError
from cnab_conformance.harness.definitions import scenario_in
from cnab_conformance.judging.merging import merge
from cnab_conformance.judging.rejudge import judge_again
from cnab_conformance.judging.shards import Shard
from cnab_conformance.results.reading import read_transcript
from cnab_conformance.results.writing import ResultWriter
from tests.support.evidence import replace_evidence
from tests.support.needs import long_test
from tests.support.workspace import Workspace

pytestmark = long_test

SOME = "actions.undeclared or bundles.schema_version or injection.unusual_bundle_name[renamed]"
# The scripted adapter is no runtime, and would break most rules.
SOME = f"({SOME}) and not [in-"


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    workspace = Workspace(tmp_path_factory.mktemp("runs"))
    shares = {"whole": [], "first": ["--shard", "1/2"], "second": ["--shard", "2/2"]}
    return {name: workspace.run(SOME, "--out", name, *share) for name, share in shares.items()}


def edited(outcome, folder, change):
    shutil.copytree(outcome.folder, folder)
    report = outcome.report
    change(report)
    (folder / "report.json").write_text(json.dumps(report))
    return folder


def merged(tmp_path, *folders):
    with ResultWriter(tmp_path / "merged") as writer:
        return merge(folders, writer)


@pytest.mark.parametrize("count", [1, 2, 3, 7, 500])
def test_shards_divide_the_scenarios_evenly_in_any_order(count):
    scenarios = [case.scenario for case in all_cases()]
    indexes = range(1, min(count, len(set(scenarios))) + 1)
    shares = [Shard(index, count).select(scenarios) for index in indexes]
    assert sorted(s.name for share in shares for s in share) == sorted({s.name for s in scenarios})
    assert Shard(1, count).select(reversed(scenarios)) == shares[0]
    loads = [sum(scenario.cost for scenario in share) for share in shares]
    assert count == 500 or max(loads) < 1.05 * min(loads)


def test_merge_gives_the_result_of_an_unsplit_run(workspace, runs):
    first, second, whole = runs["first"], runs["second"], runs["whole"]
    assert first.statuses
    assert second.statuses
    assert not first.statuses.keys() & second.statuses.keys()
    outcome = workspace.command("merge", second.folder, first.folder, "--out", "merged")
    assert (outcome.status, outcome.statuses) == (whole.status, whole.statuses)
    assert all(outcome.report[part] == whole.report[part] for part in ("profiles", "requirements"))
    assert outcome.report["run"]["launches"] == first.report["run"]["launches"] + second.report["run"]["launches"]


def test_a_missing_shard_makes_it_incomplete(runs, tmp_path):
    report = merged(tmp_path, runs["second"].folder)
    assert report["run"]["stopped"] == "shard 1/2 is missing"
    assert {profile["verdict"] for profile in report["profiles"].values()} == {"incomplete"}


@pytest.mark.parametrize(
    ("part", "change", "cause"),
    [
        ("runtime", {"version": "2"}, "their runtime differs"),
        ("runtime", {"features": []}, "their list of features differs"),
        ("suite", {"version": "0.0.1"}, "their suite version differs"),
        ("run", {"shard": "2/3"}, "their number of shards differs"),
        ("run", {"shard": "1/2"}, "are both shard 1/2"),
    ],
)
def test_foreign_shards_are_refused(runs, tmp_path, part, change, cause):
    foreign = edited(runs["second"], tmp_path / "foreign", lambda report: report[part].update(change))
    with pytest.raises(ConfigurationError, match=cause):
        merged(tmp_path, runs["first"].folder, foreign)


def test_judge_gives_the_same_result_even_in_place(workspace, runs):
    shutil.copytree(runs["whole"].folder, workspace.out)
    outcome = workspace.command("judge", workspace.out, "--out", workspace.out)
    assert (outcome.status, outcome.report) == (1, runs["whole"].report)
    assert outcome.transcripts == runs["whole"].transcripts


def test_evidence_that_is_lacking_blocks_its_cases(runs, tmp_path):
    def change(report):
        for scenario in ("undeclared-actions", "titled-action", "renamed-bundle"):
            del report["evidence"][scenario]

    report = judge_again(edited(runs["whole"], tmp_path / "edited", change))
    assert {case["status"] for case in report["cases"] if case["scenario"] == "renamed-bundle"} == {"blocked"}
    assert report["profiles"]["core-1.2"]["verdict"] == "incomplete"


def test_the_cases_of_a_scenario_that_has_changed_are_carried_over(runs, tmp_path):
    def change(report):
        replace_evidence(tmp_path / "edited", report, "undeclared-actions", fingerprint="0" * 16)

    report = judge_again(edited(runs["whole"], tmp_path / "edited", change))
    assert {case["id"]: case["status"] for case in report["cases"]} == runs["whole"].statuses
    assert {case["scenario"] for case in report["cases"] if "carriedOver" in case} == {"undeclared-actions"}


def test_a_deleted_file_of_evidence_blocks_its_cases(runs, tmp_path):
    folder = shutil.copytree(runs["whole"].folder, tmp_path / "copy")
    (folder / runs["whole"].report["evidence"]["renamed-bundle"]["path"]).unlink()
    report = judge_again(folder)
    assert {case["status"] for case in report["cases"] if case["scenario"] == "renamed-bundle"} == {"blocked"}
    assert "renamed-bundle" not in report["evidence"]


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda path: path.write_bytes(b"other"), "was changed"),
        (lambda path: (path.unlink(), os.mkfifo(path)), "is not a file"),
    ],
)
def test_damaged_evidence_is_refused_by_name(runs, tmp_path, damage, cause):
    folder = shutil.copytree(runs["whole"].folder, tmp_path / "copy")
    damage(folder / runs["whole"].report["evidence"]["renamed-bundle"]["path"])
    with pytest.raises(ConfigurationError, match=f"evidence/renamed-bundle.* {cause}"):
        judge_again(folder)


def test_evidence_cannot_name_a_place_outside_the_result(runs, tmp_path):
    folder = tmp_path / "edited"
    edited(
        runs["whole"], folder, lambda report: replace_evidence(folder, report, "renamed-bundle", scenario="../../../x")
    )
    with pytest.raises(ConfigurationError, match="scenario"), ResultWriter(tmp_path / "new") as writer:
        judge_again(folder, writer)
    assert list(tmp_path.iterdir()) == [folder]


def test_the_rules_meet_the_evidence_of_a_scenario_that_is_gone(runs, tmp_path):
    def change(report):
        transcript = read_transcript(runs["whole"].folder, report["evidence"]["renamed-bundle"]) | {
            "scenario": "retired"
        }
        changes = {"scenario": "retired", "fingerprint": scenario_in(transcript).fingerprint}
        replace_evidence(tmp_path / "edited", report, "renamed-bundle", **changes)

    report = judge_again(edited(runs["whole"], tmp_path / "edited", change))
    statuses = {case["id"]: case["status"] for case in report["cases"]}
    assert statuses["actions.one_launch[as-played-in-retired]"] == "passed"
    # The scripted adapter sets no variable.
    assert statuses["injection.bundle_variable[as-played-in-retired]"] == "failed"


def test_judging_again_reports_its_progress(runs):
    reported = []
    report = judge_again(runs["whole"].folder, progress=lambda done, total: reported.append((done, total)))
    total = len(report["evidence"])
    assert total > 1 and reported == [(done, total) for done in range(1, total + 1)]

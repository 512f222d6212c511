"""The suite blames the right rule. This is a sample; `python -m tests.proof.blame_figures` plays all."""

import json

import pytest

from cnab_conformance import schemas
from cnab_conformance.cases import former_cases
from cnab_conformance.harness.retired import retired_scenario
from cnab_conformance.judging.case_status import judge_all
from cnab_conformance.reduction.shrinking import parts_of
from cnab_reference.modes import DEFAULT_PROFILES
from tests.proof.blame import Pairs, misjudged, scenarios_with, seeded_pairs
from tests.proof.mutants import all_mutants
from tests.proof.mutants.bench import play, scenarios_of
from tests.proof.mutants.declaring import LACKS
from tests.proof.mutants.scoring import broken_musts, catches
from tests.support.needs import long_test, longest_test, one_in

pytestmark = long_test

all_mutants()
NO_PARAMETERS = "parameter.variable:lacks-parameters"


def session_of(bench, *ids, adapter="MutantAdapter"):
    return bench.session(DEFAULT_PROFILES, adapter, {"mutant": " ".join(ids)})


def played(session, *names):
    """The transcripts by scenario, and the results by case. Retired scenarios serve too, since they never change."""
    scenarios = {scenario.name: (scenario, cases) for scenario, cases in scenarios_of(DEFAULT_PROFILES).items()}
    scenarios |= {name: (retired_scenario(name), former_cases(name)) for name in names if name not in scenarios}
    transcripts = {name: play(scenarios[name][0], session) for name in names}
    results = (each for name in names for each in judge_all(scenarios[name][1], session.subject, transcripts[name]))
    return transcripts, {result["id"]: result for result in results}


# `python -m tests.proof.blame_figures` plays them all.
@pytest.mark.parametrize("name", one_in(3, list(LACKS)[::8]))
def test_a_lacking_part_fails_its_own_rule_and_blocks_only_what_needs_it(bench, name):
    mutant = all_mutants()[name]
    results = [each for some in bench.together([mutant], scenarios_with(LACKS[name].broken, 2)) for each in some]
    assert misjudged(mutant, results) == []
    assert any(catches(result, mutant) for result in results)


def test_the_finding_has_the_smallest_bundle_and_the_one_difference(bench):
    transcripts, results = played(session_of(bench, "credential.file:lacks-files"), "credentials")
    (part,) = results["credentials.in_file[install]"]["refused"]
    assert json.loads(part["bundle"])["credentials"] == {"token": {"path": "/probe/token"}}
    assert "actions" not in json.loads(part["bundle"])
    assert part["difference"] == [
        "bundle.credentials: it works without this",
        "credentials.token: it works without this",
    ]
    assert (
        results["credentials.in_variable[upgrade]"]["status"],
        results["credentials.in_variable[upgrade]"]["replay"],
    ) == ("passed", 1)
    assert schemas.problems("transcript", transcripts["credentials"]) == []


def test_a_second_fault_is_seen_behind_a_lacking_part(bench):
    _, results = played(session_of(bench, NO_PARAMETERS, "revision.ulid:uuid"), "lifecycle")
    assert results["revisions.is_a_ulid[upgrade]"]["status"] == "failed"
    assert results["actions.beside_custom_actions[install]"]["status"] == "passed"


def test_a_part_that_is_refused_everywhere_is_not_held_against_the_registry(bench):
    _, results = played(session_of(bench, "bundle.optional-fields:lacks-images"), "references")
    assert results["references.runs[originals-gone]"]["blockedBy"] == "bundle.optional-fields"
    failed = {name for each in results.values() if each["status"] == "failed" for name in each["requirements"]}
    assert failed <= {"bundle.optional-fields"}


def test_what_was_learnt_is_reused_and_the_order_changes_no_status(bench):
    names = ("lifecycle", "keyword-pattern-dialect-ascii", "keyword-pattern-dialect-lookahead")
    transcripts, forward = played(session_of(bench, NO_PARAMETERS), *names)
    _, backward = played(session_of(bench, NO_PARAMETERS), *reversed(names))
    assert {name: each["status"] for name, each in forward.items()} == {n: e["status"] for n, e in backward.items()}
    last = transcripts[names[-1]]
    assert last["trials"]
    assert not any(step["launches"] for trial in last["trials"] if "recalled" not in trial for step in trial["steps"])


def test_a_refused_keyword_does_not_pass_as_a_refused_value(bench):
    _, results = played(session_of(bench, "definition.min-items:lacks-a-keyword"), "keywords-array")
    assert {name: result["status"] for name, result in results.items() if result["status"] != "passed"} == {
        "validation.taken[min-items]": "failed",
        "validation.kept_out[min-items-fewer]": "blocked",
        "validation.kept_out[min-items-empty]": "blocked",
        "parts.accepted[keywords-array]": "failed",
    }


def test_a_runtime_that_counts_a_refusal_as_a_failure_fails_no_must(bench):
    _, results = played(session_of(bench, "recovery.upgrade:refused-after-a-refusal"), "validation")
    assert [name for name, result in results.items() if result["status"] in ("failed", "error")] == []
    assert results["parts.accepted[validation]"]["requirements"] == ["recovery.upgrade"]


@pytest.mark.parametrize(
    ("fault", "case", "status"),
    [
        ("action.built-in:lacks-uninstall", "verify.taken[signed-uninstall]", "blocked"),
        ("action.declaration-tolerated:lacks-declared-actions", "verify.taken[with-actions]", "blocked"),
        ("verify.accepted:never-uninstalls-a-signed-bundle", "verify.taken[signed-uninstall]", "failed"),
    ],
)
def test_a_signed_bundle_that_does_not_run_is_a_fault_of_verification_only_if_it_runs_unsigned(
    bench, fault, case, status
):
    transcripts, results = played(session_of(bench, fault), "signed-actions")
    assert results[case]["status"] == status
    failed = [name for name, result in results.items() if result["status"] == "failed"]
    assert failed == ([case] if status == "failed" else [])
    assert schemas.problems("transcript", transcripts["signed-actions"]) == []


def test_a_refused_field_is_no_fault_of_pulling(bench):
    _, results = played(session_of(bench, "bundle.optional-fields:lacks-keywords"), "references")
    others = {name: each for name, each in results.items() if each.get("blockedBy") != "bundle.optional-fields"}
    assert [name for name, result in others.items() if result["status"] not in ("passed", "skipped")] == [
        "parts.accepted[references]"
    ]
    assert results["parts.accepted[references]"]["requirements"] == ["bundle.optional-fields"]


@pytest.mark.parametrize(
    ("fault", "case"),
    [
        ("output.apply-to:lacks-applyTo", "sources.empty_source[never-written]"),
        ("output.collected:lacks-outputs", "sources.value_is_validated[invalid]"),
    ],
)
def test_a_step_is_left_out_if_what_it_tests_goes_with_a_refused_output(bench, fault, case):
    transcripts, results = played(session_of(bench, fault), "crossed-sources")
    assert results[case]["status"] == "blocked"
    losses = transcripts["crossed-sources"]["replays"][-1]["losses"]
    assert results[case]["step"] in [loss["step"] for loss in losses if loss.get("omitted")]


def test_the_form_that_a_runtime_needs_is_given_to_dependencies_too(bench):
    _, results = played(session_of(bench, "bundle.optional-fields:lacks-absent-parameters"), "dependencies")
    assert results["dependencies.each_runs[install]"]["status"] == "passed"


def test_a_runtime_that_shows_nothing_of_a_failing_image_is_not_accused(bench):
    _, results = played(session_of(bench, adapter="SilentOnFailure"), "write-only", "failed-installs")
    assert [result for result in results.values() if result["status"] not in ("passed", "blocked")] == []
    unseen = results["results.error_is_reported[exit-1]"]
    assert ("blockedBy" in unseen, "the evidence is lacking" in unseen["message"]) == (False, True)


@pytest.mark.parametrize(
    ("faults", "scenario", "cases"),
    [
        (
            "parameter.file:lost:install parameter.file:lost:upgrade",
            "changed-bundle",
            "actions.earlier_file_is_gone[dropped-parameter]",
        ),
        (
            "credential.variable:all-lost",
            "credentials",
            "credentials.not_stored[install] credentials.not_shown[install] credentials.not_in_a_claim[install] "
            "credentials.source_is_untouched[install] credentials.no_temporary_copy[install]",
        ),
        ("parameter.variable:lost:install", "one-write-only", "annotations.write_only_is_not_shown[plain-write-only]"),
        ("parameter.variable:lost:install", "tightened-definition", "resolution.kept_value_is_validated[tightened]"),
        (NO_PARAMETERS, "credentials-refused", "credentials.not_stored[refused] credentials.not_shown[refused]"),
    ],
)
def test_an_absence_does_not_pass_where_the_thing_could_not_be_present(bench, faults, scenario, cases):
    _, results = played(session_of(bench, *faults.split()), scenario)
    assert [name for name in cases.split() if results[name]["status"] != "blocked"] == []


def test_a_situation_does_not_pass_on_steps_that_the_runtime_declined(bench):
    session = session_of(bench, "revision.stored:another:uninstall", "action.custom:lacks-custom-actions")
    _, results = played(session, "failures-in-a-row")
    assert results["situations.holds[failures-in-a-row-revision-kept]"]["status"] == "skipped"


def test_an_image_that_cannot_write_fails_that_rule_alone_and_is_not_reduced(bench):
    transcripts, results = played(session_of(bench, "output.writable:folder-for-root-alone"), "pairs-03")
    assert {name for each in results.values() if each["status"] == "failed" for name in each["requirements"]} == {
        "output.writable"
    }
    assert transcripts["pairs-03"]["trials"] == []


def test_an_output_that_the_message_names_is_found_in_two_trials(bench):
    transcripts, _ = played(session_of(bench, "output.collected:no-subfolders-is-an-error"), "values")
    assert [each["part"] for each in transcripts["values"]["failingOutputs"]] == [
        'an output in the file "/cnab/app/outputs/folder/nested"'
    ]
    assert len(transcripts["values"]["trials"]) == 2


def test_a_parameter_is_still_judged_when_an_output_of_its_name_is_left_out(bench):
    session = session_of(bench, "parameter.apply-to:last-entry-only", "output.collected:lacks-outputs")
    _, results = played(session, "pairs-11")
    assert results["parameters.by_default[in-pairs-11]"]["status"] == "failed"


@pytest.mark.parametrize("index", range(3))
@longest_test
def test_two_faults_fail_what_each_fails_alone(bench, index):
    pair = seeded_pairs(3)[index]
    only = [each for mutant in pair for each in list(scenarios_of(DEFAULT_PROFILES, mutant.requirement))[:2]]
    outcome = Pairs(bench, only).outcome(pair)
    assert (outcome.accused, outcome.lost) == ([], [])


@pytest.mark.parametrize(
    "name", ["image.first-match:lacks-lists", "image.types:lacks-oci", "image.reference:lacks-digests"]
)
def test_a_rejected_way_to_list_an_image_does_not_hide_the_rest_of_a_scenario(bench, name):
    requirement, mutant = name.partition(":")[0], all_mutants()[name]
    scenario, cases = next(
        (scenario, cases)
        for scenario, cases in scenarios_of(mutant.profiles).items()
        if scenario.name.startswith("pairs-")
        and all(any(part.requirement == requirement for part in parts_of(run)) for run in scenario.steps)
    )
    (results,) = bench.together([mutant], {scenario: cases})
    assert broken_musts(results) == [requirement]
    assert [result["id"] for result in results if result["status"] == "warned"] == []
    assert sum(result["status"] == "blocked" for result in results) * 10 < len(results)


def test_a_bundle_that_cannot_be_pulled_is_not_blamed_on_its_action(bench):
    _, results = played(session_of(bench, "pull.form:no-components"), "pairs-23", "pairs-26")
    assert broken_musts(list(results.values())) == ["pull.form"]
    assert [result["id"] for result in results.values() if result["status"] == "warned"] == []


def test_an_undelivered_credential_is_not_blamed_on_the_user_or_on_dependencies(bench):
    _, results = played(session_of(bench, "credential.apply-to:empty-list-means-none"), "pairs-38", "pairs-42")
    breached = [result for result in results.values() if result["status"] in ("failed", "warned")]
    names = {name for result in breached for name in result["requirements"]}
    assert "credential.apply-to" in names
    assert names.isdisjoint({"credential.readable", "dependency.after-checks"})

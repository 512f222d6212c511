"""Each fault is told once, by a title that says what went wrong. `tests.proof.fault_figures` plays many mixes."""

import json

import pytest

from cnab_conformance import schemas
from cnab_conformance.judging.case_status import judge_all
from cnab_reference.modes import DEFAULT_PROFILES
from tests.proof.mixes import faults_in, outcome_of, played
from tests.proof.mutants.bench import play, scenarios_of
from tests.support.needs import long_test

pytestmark = long_test


@pytest.mark.parametrize(
    ("mutant", "scenarios", "title", "broken"),
    [
        (
            "parameter.unrestricted:lacks-DEL-in-a-default",
            "texts-by-default",
            "A default that contains DEL is rejected",
            "",
        ),
        ("output.collected:output-needs-a-type", "output-values", "An output without a type makes the action fail", ""),
        ("definition.type:lacks-booleans", "output-values", 'An output of the type "boolean" is rejected', ""),
        (
            "definition.maximum:lacks-a-keyword-anywhere",
            "schema-true-schemas keyword-ref-whole",
            'A parameter defined with {"maximum": 5} is rejected',
            "",
        ),
        (
            "exit.error:only-1-fails",
            "pairs-13",
            "An action whose image failed was reported as a success",
            "result.failed",
        ),
    ],
)
def test_one_mutant_is_one_fault_under_its_own_rule(bench, mutant, scenarios, title, broken):
    (fault,) = faults_in(played(bench, [mutant], scenarios.split()))
    assert (fault["title"], fault["requirements"]) == (title, [mutant.partition(":")[0], *broken.split()])
    given = fault["example"]["input"]
    assert json.loads(given["bundle"])["name"].startswith("probe")
    assert isinstance(json.loads(given["gist"]), dict)


def test_a_value_that_is_rejected_fails_no_case_of_the_other_values(bench):
    results = played(bench, ["parameter.unrestricted:lacks-DEL-in-a-default"], ["texts-by-default"])
    statuses = {each["id"]: each["status"] for each in results if each["status"] != "passed"}
    assert {name: status for name, status in statuses.items() if status != "skipped"} == {
        "parts.accepted[texts-by-default]": "warned"
    }
    assert [name for name in statuses if name.startswith("texts.")] == ["texts.by_default[controls]"]


def test_an_error_that_is_not_due_to_an_output_stays_with_the_rule_on_exit_status(bench):
    results = played(bench, ["exit.success:error-reported:install"], ["output-values"])
    assert not any("refused" in each for each in results)
    assert faults_in(results)[0]["requirements"][0] == "exit.success"


@pytest.mark.parametrize(
    ("mutant", "scenario"),
    [
        ("parameter.write-only:shown", "one-write-only"),
        ("credential.not-in-claim:hex", "one-credential"),
        ("credential.not-stored:log", "one-credential"),
    ],
)
def test_a_leak_shows_the_leaking_line(bench, mutant, scenario):
    session = bench.session(DEFAULT_PROFILES, options={"mutant": mutant})
    ((found, cases),) = (pair for pair in scenarios_of(DEFAULT_PROFILES).items() if pair[0].name == scenario)
    transcript = play(found, session)
    line = faults_in(list(judge_all(cases, session.subject, transcript)))[0]["example"]["difference"][0]
    assert any(secret in line or secret.encode().hex() in line for secret in transcript["secrets"].values()), line
    assert schemas.problems("transcript", transcript) == []


def test_unrelated_mutants_stay_apart_although_they_fail_on_the_same_steps(bench):
    mutants = [
        "env.claims-version:unset:uninstall",
        "parameter.variable:lost:uninstall",
        "bundle.mounted:absent:uninstall",
    ]
    alone = {name: played(bench, [name], ["lifecycle"]) for name in mutants}
    outcome = outcome_of(alone, played(bench, mutants, ["lifecycle"]))
    assert (len(outcome.titles), outcome.unrelated, outcome.merged) == (3, 3, [])

"""A packed step saves a sound runtime launches, and changes no status of a faulty one."""

import pytest

from cnab_conformance.cases import former_cases
from cnab_conformance.harness.retired import retired_names
from cnab_conformance.judging.case_status import judge
from cnab_conformance.results.transcript import all_records
from cnab_reference.modes import DEFAULT_PROFILES
from tests.proof.mutants.bench import play, scenarios_of
from tests.support.needs import long_test

pytestmark = long_test

# Release 0.1.0 played each row in a scenario of its own.
ALONE = {case.id: case for name in retired_names() if name.startswith("keyword-") for case in former_cases(name)}


def packed(name):
    return next(
        (scenario, cases) for scenario, cases in scenarios_of(DEFAULT_PROFILES).items() if scenario.name == name
    )


def test_a_runtime_that_takes_every_value_launches_once(bench):
    session = bench.session(DEFAULT_PROFILES, options={"mutant": "revision.ulid:uuid"})
    scenario, cases = packed("keywords-number")
    transcript = play(scenario, session)
    assert [record["name"] for record in all_records(transcript) if record["launches"]] == ["all-valid"]
    results = {case.id: judge(case, session.subject, transcript) for case in cases if case.id in ALONE}
    assert {result["status"] for result in results.values()} == {"passed"}
    assert results["validation.taken[number-bounds]"]["step"] == "all-valid"


@pytest.mark.parametrize(
    ("fault", "name"),
    [
        ("definition.number:refused", "keywords-number"),
        ("definition.number:fractional-exclusiveMinimum-ignored", "keywords-number"),
        ("definition.type:list-unchecked", "keywords-other"),
        ("definition.enum:refuses-all", "keywords-other"),
    ],
)
def test_each_case_has_the_status_that_it_has_alone(bench, fault, name):
    session = bench.session(DEFAULT_PROFILES, options={"mutant": fault})
    scenario, cases = packed(name)
    formers = [ALONE[case.id] for case in cases if case.id in ALONE]
    transcripts = {each: play(each, session) for each in {scenario, *(case.scenario for case in formers)}}
    together, alone = (
        {case.id: judge(case, session.subject, transcripts[case.scenario])["status"] for case in listed}
        for listed in ([case for case in cases if case.id in ALONE], formers)
    )
    assert together == alone
    assert "failed" in together.values()

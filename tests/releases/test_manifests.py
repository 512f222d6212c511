"""What each release promised holds in this one."""

import pytest

from cnab_conformance import __version__
from cnab_conformance.cases import all_cases, former_cases
from cnab_conformance.harness.retired import retired_names, retired_scenario
from cnab_conformance.judging.manifest import current_manifest
from cnab_conformance.releases.corrections import corrections
from cnab_conformance.releases.manifest import DATA, REPACKED, released, released_fingerprints, released_versions
from cnab_conformance.reporting.matrix import release_order
from cnab_conformance.results.report import STATUSES
from cnab_conformance.text.globs import matches


def test_other_cases_or_scenarios_than_the_last_release_had_take_a_new_version():
    last = released_versions()[-1]
    assert release_order(__version__) >= release_order(last)
    if __version__ == last:
        assert current_manifest() == released(last), f"release {last} is out: raise __version__"


@pytest.mark.parametrize("version", released_versions())
def test_no_released_id_is_gone(version):
    assert released(version).cases.keys() - current_manifest().cases.keys() == set()
    assert released(version).requirements.keys() - current_manifest().requirements.keys() == set()


@pytest.mark.parametrize("version", released_versions())
def test_a_manifest_is_read_as_it_was_written(version):
    assert released(version).to_json() == (DATA / f"{version}.json").read_text()


def test_each_correction_names_released_cases_and_gives_a_reason():
    for correction in corrections():
        cases = released(correction.release).cases
        assert [glob for glob in correction.cases if not any(matches(glob, name) for name in cases)] == []
        assert {*correction.was, *correction.now} <= set(STATUSES)
        assert correction.reason.endswith(".")
        # Else a report could turn any failure into a pass and still verify.
        assert "*" not in correction.cases or "passed" not in correction.was


def test_each_scenario_of_a_release_is_still_played_or_is_kept_as_it_was():
    current = {(case.scenario.name, case.scenario.fingerprint) for case in all_cases()}
    retired = {(name, retired_scenario(name).fingerprint) for name in retired_names()}
    assert retired <= released_fingerprints() - current
    assert sorted(set(released("0.2.0").scenarios.items()) - current - retired) == []


def test_each_case_of_a_retired_scenario_can_still_be_judged():
    former = {case.id for name in retired_names() for case in former_cases(name)}
    retired = [name for name, entry in released("0.2.0").cases.items() if entry.scenario in retired_names()]
    assert [name for name in retired if name not in former] == []


def test_a_repacked_case_had_its_former_scenario_in_that_release():
    packed = {case.id for case in all_cases() if REPACKED.get(case.scenario.fingerprint) == "0.1.0"}
    earlier = released("0.1.0")
    scenarios = {earlier.cases[name].scenario for name in packed & earlier.cases.keys()}
    assert any(name.startswith("keyword-") for name in scenarios)
    assert [name for name in scenarios if retired_scenario(name).fingerprint != earlier.scenarios[name]] == []

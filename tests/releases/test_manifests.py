"""What each release promised holds in this one."""

import pytest

from cnab_conformance import __version__
from cnab_conformance.cases import all_cases
from cnab_conformance.judging.manifest import current_manifest
from cnab_conformance.releases.corrections import corrections
from cnab_conformance.releases.manifest import DATA, REPACKED, released, released_versions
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


def test_a_repacked_case_had_its_former_scenario_in_that_release():
    packed = [case for case in all_cases() if case.formerly]
    assert packed
    for case in packed:
        earlier = released(REPACKED[case.scenario.fingerprint])
        assert earlier.scenarios[earlier.cases[case.id].scenario] == case.formerly.scenario.fingerprint

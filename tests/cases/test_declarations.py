"""Rules that every case and scenario keeps."""

import inspect
import json
import re
from collections import Counter

import pytest

from cnab_conformance import schemas
from cnab_conformance.cases import all_cases
from cnab_conformance.catalogue.interpretations import interpretations
from cnab_conformance.catalogue.requirements import requirements
from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.judging.tally import cases_of
from cnab_conformance.reduction.entry_parts import has_fractions
from cnab_conformance.resources import BUNDLES
from cnab_conformance.scenarios.coincidences import FOR_OTHERS
from tests.support.needs import ROOT

SCENARIOS = {case.scenario for case in all_cases()}


def test_a_case_id_selects_that_case_alone():
    # -k matches substrings, in any letter case.
    ids = [case.id.lower() for case in all_cases()]
    assert len(set(ids)) == len(ids)
    # An id ends in its only bracket, so it can only be the end of another.
    assert all(each.count("[") == 1 and each.endswith("]") for each in ids)
    assert {each[start:] for each in ids for start in range(1, each.index("["))} & set(ids) == set()


def test_cases_and_requirements_cover_each_other():
    assert {name for case in all_cases() for name in case.requirements} == set(requirements())
    assert all(case.requirements for case in all_cases())


def test_a_blocked_case_names_a_real_requirement():
    assert {run.tests for scenario in SCENARIOS for run in scenario.runs} <= set(requirements())


def test_readings_name_real_rulings():
    source = "".join(path.read_text() for path in (ROOT / "conformance/cnab_conformance").rglob("*.py"))
    noted = set(re.findall(r'\.(?:note|excuse)\(\s*"([\w-]+)"', source))
    assert noted
    assert noted <= set(interpretations())


def test_a_case_states_its_situation_and_fits_on_a_screen():
    for case in {case.function: case for case in all_cases()}.values():
        assert case.summary.endswith("."), case.id
        body = inspect.getsource(case.function).partition("\ndef ")[2]
        assert 0 < len(body.splitlines()) <= 25, case.id


def test_scenarios_and_images_have_one_name_each():
    assert max(Counter(scenario.name for scenario in SCENARIOS).values()) == 1
    by_name = {}
    for image in (image for scenario in SCENARIOS for image in scenario.images):
        assert by_name.setdefault(image.name, image) == image


@pytest.mark.parametrize("path", sorted(BUNDLES.glob("*/bundle.json")), ids=lambda path: path.parent.name)
def test_a_bundle_file_is_valid(path):
    assert schemas.problems("core-1.2/bundle", json.loads(path.read_text())) == []


def test_a_change_leaves_the_bundle_that_it_came_from_alone():
    before = json.dumps(PLAIN_BUNDLE.document)
    changed = PLAIN_BUNDLE.set("/invocationImages/0/imageType", "oci").without("/description")
    assert changed.document["invocationImages"][0]["imageType"] == "oci"
    assert "description" not in changed.document
    assert json.dumps(PLAIN_BUNDLE.document) == before


def test_the_fingerprint_follows_what_the_runtime_is_asked():
    def fingerprint(**fields):
        return Scenario("any", Run("install", "install", PLAIN_BUNDLE, **fields)).fingerprint

    assert fingerprint(tests="image.types") == fingerprint()
    assert len({fingerprint(), *(fingerprint(parameters={"p": value}) for value in (0, False, None, "0"))}) == 5


def _later_things(run):
    """What the step has that Core 1.0 lacks, each with the profile that brings it."""
    document = run.bundle.document
    credentials, actions, outputs = (document.get(name, {}).values() for name in ("credentials", "actions", "outputs"))
    found = {
        "core-1.1": any("title" in each for each in actions),
        "core-1.2": any("applyTo" in each for each in credentials)
        or has_fractions(document)
        or '"number"' in json.dumps(document.get("definitions", {})),
        "installation-state-draft": run.namespace or run.labels or any("labels" in e for e in (document, *outputs)),
    }
    return {profile for profile, is_needed in found.items() if is_needed}


@pytest.mark.parametrize(
    ("core", "known"),
    [("core-1.0", set()), ("core-1.1", {"core-1.1"}), ("core-1.2", {"core-1.1", "core-1.2"})],
)
@pytest.mark.parametrize("claims", ["claims-1.0", "claims-1.0-wd"])
def test_no_runtime_is_given_what_only_a_later_text_has(core, known, claims):
    played = {case.scenario for case in cases_of((core, claims))} - {FOR_OTHERS}
    assert [f"{each.name}/{run.name}" for each in played for run in each.runs if _later_things(run) - known] == []

"""A fault in running dependencies decides their verdict, and not that of Core."""

import pytest

from tests.proof.mutants import all_mutants
from tests.proof.mutants.bench import scenarios_of
from tests.proof.trial import report_of
from tests.support.needs import long_test

pytestmark = long_test


@pytest.mark.parametrize("name", ["dependency.executed:none", "dependency.executed:last-one-skipped"])
def test_a_broken_dependency_leaves_core_and_claims_alone(bench, name):
    mutant = all_mutants()[name]
    chosen = {each: cases for each, cases in scenarios_of(mutant.profiles).items() if each.name == "dependencies"}
    results = [result for played in bench.together([mutant], chosen) for result in played]
    profiles = report_of(bench.session(mutant.profiles), results)["profiles"]
    assert profiles.pop("dependencies-1.0-draft")["verdict"] == "nonconformant"
    assert {status for each in profiles.values() for status, count in each["counts"].items() if count} == {"notRun"}


def test_a_bundle_that_is_refused_after_its_dependencies_ran_is_reduced_like_any_other(bench):
    mutant = all_mutants()["parameter.readable:named-user-cannot-start"]
    chosen = {each: cases for each, cases in scenarios_of(mutant.profiles).items() if each.name == "pairs-42"}
    results = [result for played in bench.together([mutant], chosen) for result in played]
    assert {name for each in results if each["status"] == "failed" for name in each["requirements"]} == {
        mutant.requirement
    }

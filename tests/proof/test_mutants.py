"""The suite catches broken runtimes. This is a sample; `python -m tests.proof.mutant_figures` tries every mutant."""

import random
from collections import defaultdict

import pytest

from cnab_conformance.catalogue.requirements import requirements
from cnab_conformance.judging.case_status import judge
from cnab_reference.modes import DEFAULT_PROFILES
from tests.proof.mutants import all_mutants
from tests.proof.mutants.bench import Bench, play, scenarios_of
from tests.proof.mutants.declaring import DRAFT
from tests.proof.mutants.refusals import statuses_if_refused
from tests.proof.mutants.scoring import broken_musts, catches, errors
from tests.support.needs import need

EVERY_PROFILE = pytest.mark.parametrize("profiles", [DEFAULT_PROFILES, DRAFT], ids=["latest", "draft"])

# The steps whose refusal leaves every case passed. Any other refusal fails, warns or blocks a case.
MAY_BE_REFUSED = {
    # The specification lets a runtime refuse these.
    *("lifecycle/reinstall", "failed-upgrade/non-modifying-afterwards", "collisions/name", "unknown-fields/text"),
    *("scoped-default/upgrade", "renamed-bundle/renamed", "tightened-definition/tightened", "thick-offered/thick"),
    *("read-only/same", "read-only/changed", "write-only/uninstall", "namespaces/first", "labels/other-user"),
    "retried-upgrade/upgrade-afterwards",
    # These repeat a request that must run in another scenario.
    *("labels/none", "required-credentials/stateless", "interrupted-install/install", "failed-stateless/install"),
    *("credentials-failing/failing", "credentials-failing/failing-upgrade", "retried-upgrade/failure"),
    # That these run is asked only by Core 1.2.
    *("parameter-source/upgrade", "parameter-source/uninstall"),
}


def sample():
    """Each fault that a real runtime had, and one mutant of every other requirement."""
    groups = defaultdict(list)
    for mutant in all_mutants().values():
        groups[mutant.requirement].append(mutant)
    for name, group in groups.items():
        yield from [mutant for mutant in group if mutant.seen_in] or [random.Random(name).choice(group)]


@pytest.fixture(scope="module")
def bench():
    need("sandbox")
    with Bench() as opened:
        yield opened


def test_every_requirement_has_a_mutant():
    assert {mutant.requirement for mutant in all_mutants().values()} == set(requirements())


@pytest.mark.parametrize("mutant", list(sample()), ids=lambda mutant: mutant.id)
def test_mutant_is_caught_on_its_own_requirement(bench, mutant):
    results = []
    for played in bench.results(mutant):
        results += played
        if any(catches(result, mutant) for result in played):
            break
    else:
        pytest.fail(f"no case of {mutant.requirement} caught it")
    assert errors(results) == []
    if mutant.level == "SHOULD":
        assert broken_musts(results) == []


@EVERY_PROFILE
@pytest.mark.parametrize("adapter", ["Idle", "Refusing"])
def test_runtime_that_runs_nothing_passes_no_case(bench, adapter, profiles):
    session = bench.session(profiles, adapter)
    statuses = set()
    for scenario, cases in scenarios_of(profiles).items():
        transcript = play(scenario, session)
        statuses.update(judge(case, session.subject, transcript)["status"] for case in cases)
    assert "failed" in statuses
    assert statuses <= {"failed", "warned", "blocked"}


@EVERY_PROFILE
def test_sound_runtime_passes_and_no_refusal_goes_unnoticed(bench, profiles):
    """The first half is the control for the mutants: on this bench, nothing fails without a fault."""
    session = bench.session(profiles)
    unnoticed = set()
    for scenario, cases in scenarios_of(profiles).items():
        transcript = play(scenario, session)
        results = [judge(case, session.subject, transcript) for case in cases]
        assert [result for result in results if result["status"] != "passed"] == []
        for step, statuses in statuses_if_refused(scenario, cases, transcript):
            assert "error" not in statuses
            if statuses <= {"passed"}:
                unnoticed.add(f"{scenario.name}/{step}")
    assert sorted(unnoticed - MAY_BE_REFUSED) == []

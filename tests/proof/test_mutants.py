"""The suite catches broken runtimes. This is a sample; `python -m tests.proof.mutant_figures` tries every mutant."""

import random
from collections import defaultdict

import pytest

from cnab_conformance.catalogue.requirements import requirements
from cnab_conformance.judging.case_status import judge_all
from cnab_conformance.model.asked import asked_in
from cnab_conformance.runner.health import Stopped
from cnab_reference.modes import DEFAULT_PROFILES
from tests.proof.mutants import all_mutants
from tests.proof.mutants.bench import play, scenarios_of
from tests.proof.mutants.declaring import DRAFT, LACKS
from tests.proof.mutants.refusals import results_if_refused
from tests.proof.mutants.scoring import broken_musts, catches, errors
from tests.support.needs import long_test

EVERY_PROFILE = pytest.mark.parametrize("profiles", [DEFAULT_PROFILES, DRAFT], ids=["latest", "draft"])

# The specification lets a runtime refuse these steps, and others for their history. That leaves every case passed.
MAY_BE_REFUSED = {
    *("collisions/name", "unknown-fields/text", "scoped-default/upgrade", "credential-for-others/for-others"),
    *("tightened-definition/tightened", "thick-offered/thick", "references/unusable-first"),
    *("read-only/same", "read-only/changed", "write-only-in-trouble/read-only-changed"),
    *("write-only-in-trouble/outgrown", "dependency-retried/first-try", "dependency-retried/second-try"),
}


def sample():
    """Each fault that a real runtime had, and one mutant of a seeded sixteenth of the other requirements."""
    groups = defaultdict(list)
    for mutant in all_mutants().values():
        if mutant.id not in LACKS:
            groups[mutant.requirement].append(mutant)
    for name, group in groups.items():
        chance = random.Random(name)
        if seen := [mutant for mutant in group if mutant.seen_in]:
            yield from seen
        else:
            drawn = chance.choice(group)
            if chance.random() < 1 / 16:
                yield drawn


def test_every_requirement_has_a_mutant():
    assert {mutant.requirement for mutant in all_mutants().values()} == set(requirements())


@pytest.mark.parametrize("mutant", list(sample()), ids=lambda mutant: mutant.id)
@long_test
def test_mutant_is_caught_on_its_own_requirement(bench, mutant):
    results = []
    for played in bench.own_first(mutant):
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
def test_runtime_that_runs_nothing_is_judged_on_no_scenario(bench, adapter, profiles):
    session = bench.session(profiles, adapter)
    # test_tools.py has the tools that do nothing in an exchange.
    for scenario in (each for each in scenarios_of(profiles) if not each.exchanges):
        with pytest.raises(Stopped, match="ran no image at all"):
            play(scenario, session)


@EVERY_PROFILE
@long_test
def test_sound_runtime_passes_and_no_refusal_goes_unnoticed(bench, profiles):
    """On a seeded tenth of the scenarios. The first half is the control for the mutants."""
    session = bench.session(profiles)
    unnoticed = set()
    for scenario, cases in scenarios_of(profiles).items():
        if scenario.exchanges or random.Random(scenario.name + profiles[0] + profiles[-1]).random() > 1 / 10:
            continue
        transcript = play(scenario, session)
        results = list(judge_all(cases, session.subject, transcript))
        # Only the case of a whole scenario is skipped, where the runtime may refuse each of its steps and does.
        others = [result for result in results if result["status"] != "passed"]
        assert [result for result in others if result["status"] != "skipped" or "[in-" not in result["id"]] == []
        # Reduction costs a sound runtime no launch.
        assert (transcript["trials"], transcript["replays"]) == ([], [])
        for step, refused in results_if_refused(scenario, cases, transcript):
            statuses = {result["status"] for result in refused}
            assert "error" not in statuses
            # The refusal of any other step is reduced, and is a finding of `parts.accepted`.
            kinds = {obstacle.kind for obstacle in asked_in(scenario)[step].obstacles}
            if statuses <= {"passed", "skipped"} and kinds - {"unusual history", "name in use", "packed"}:
                unnoticed.add(f"{scenario.name}/{step}")
    assert sorted(unnoticed - MAY_BE_REFUSED) == []

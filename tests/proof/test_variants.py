"""The suite accuses no runtime that takes only freedoms which the specification gives it."""

import random

import pytest

from cnab_conformance.catalogue.interpretations import interpretations
from cnab_conformance.catalogue.requirements import requirements
from tests.proof.mutants.bench import scenarios_of
from tests.proof.variants import all_variants
from tests.proof.variants.combinations import Combination, accused_cases, covering, seeded, sparse, unearned_warnings
from tests.support.needs import long_test, need, one_in

COVER = covering()
# These rulings leave a runtime no choice.
ONE_SIDED = {"dependencies-apart", "relative-destination", "unknown-image-type"}
# The reference runtime speaks one dialect. test_notary.py has a sound tool that speaks the other.
ONE_SIDED.add("tuf-dialect")


@pytest.mark.parametrize("combination", one_in(3, COVER), ids=lambda combination: "+".join(combination.profiles))
@long_test
def test_a_sound_runtime_is_not_accused(combination):
    """On a seeded share of the scenarios. `python -m tests.proof.variant_figures` plays them all."""
    need("sandbox")
    names = [scenario.name for scenario in scenarios_of(combination.profiles)]
    report = combination.report(random.Random(COVER.index(combination)).sample(names, max(3, len(names) // 10)))
    assert accused_cases(report) + unearned_warnings(combination, report) == []
    assert any(case["status"] == "passed" for case in report["cases"])


@pytest.mark.parametrize("combinations", [COVER, sparse()], ids=["large", "small"])
def test_the_combinations_cover_every_variant(combinations):
    assert all_variants().keys() - {name for combination in combinations for name in combination.variants} == set()


def test_all_advice_is_ignored_by_some_variant():
    advice = {name for name, requirement in requirements().items() if requirement.level == "SHOULD"}
    assert {name for variant in all_variants().values() for name in variant.warns} == advice


def test_every_ruling_has_a_variant():
    taken = {name for variant in all_variants().values() for name in variant.rulings}
    assert taken == interpretations().keys() - ONE_SIDED


def test_a_seed_decides_its_combination():
    assert seeded(7) == seeded(7)
    assert len(set(map(seeded, range(200)))) == 200


@pytest.mark.parametrize(
    ("profile", "variants", "scenario"),
    [
        ("core-1.2", "keeps-defaults stores-unset-parameters-empty", "crossed-sources"),
        ("core-1.2", "injects-a-value-outside-applyTo keeps-defaults stores-unset-parameters-empty", "scoped-default"),
        ("installation-state-draft", "makes-no-installation-of-a-failed-install", "write-only-in-trouble"),
        ("core-1.2", "runs-without-an-invalid-value does-not-uninstall-after-a-failure", "pairs-14"),
        ("registries-1.0-draft", "caches-bundles-by-digest", "references"),
        ("registries-1.0-draft", "never-gets-an-index-by-its-tag", "pull-pairs"),
        ("core-1.2", "knows-no-claims", "pairs-13"),
        ("core-1.2", "injects-a-value-outside-applyTo", "pairs-51"),
        ("core-1.2", "keeps-no-output-of-a-failure", "pairs-48"),
        ("core-1.2", "fails-on-an-invalid-output-and-drops-all", "pairs-54"),
        ("claims-1.0-wd", "lets-the-image-run-on removes-the-claim-on-uninstall", "pairs-70"),
        ("core-1.2", "withholds-credentials-from-a-stateless-action", "pairs-03"),
        ("core-1.2", "uninstalls-with-the-stored-bundle", "pairs-41"),
        ("core-1.2", "leaves-files-behind prefers-a-source-to-the-user", "pairs-51"),
        ("core-1.2", "takes-every-bundle-by-reference", "image-choice"),
        ("claims-1.0", "only-uninstalls-after-a-failure refuses-unknown-custom-data", "pairs-19"),
        (
            "core-1.2",
            "remembers-values-past-an-uninstall runs-without-an-invalid-value writes-values-as-Go-does",
            "pairs-21",
        ),
        ("claims-1.0-wd", "does-not-uninstall-after-a-failure uninstalls-with-the-stored-bundle", "pairs-73"),
    ],
)
@long_test
def test_a_runtime_that_was_once_accused_is_not(profile, variants, scenario):
    need("sandbox")
    combination = Combination((profile,), tuple(variants.split()))
    report = combination.report(scenarios=[scenario])
    assert {case["status"] for case in report["cases"]} - {"skipped", "warned"} == {"passed"}
    assert unearned_warnings(combination, report) == []

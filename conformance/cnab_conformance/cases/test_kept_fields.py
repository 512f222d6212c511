"""The bundle that is mounted and stored keeps every field that Core defines, also those that no runtime acts on."""

from cnab_conformance.cases.checks.documents import assert_same_bundle
from cnab_conformance.cases.checks.mounted import mounted_bundle
from cnab_conformance.cases.checks.records import required_field, stored_claim
from cnab_conformance.cases.scenarios.keywords import KEYWORDS
from cnab_conformance.cases.scenarios.packing import with_parameters
from cnab_conformance.cases.test_labels import LABELLED
from cnab_conformance.harness.case import at, case
from cnab_conformance.harness.outcomes import Undeliverable
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.harness.step import Step
from cnab_conformance.profiles import INSTALLATION_STATE

# These have cases of their own, and would here only cost a reduction or tie the scenario to one version of Core.
_LEFT_OUT = ("type", "number", "pattern-dialect", "ref")
_ROWS = [row for row in KEYWORDS if row.type and row.topic not in _LEFT_OUT and "writeOnly" not in row.constraints]
_defined = with_parameters(
    {row.name: {"type": row.type, **row.constraints} for row in _ROWS},
    {row.name: {"env": f"PROBE_P{number}"} for number, row in enumerate(_ROWS)},
)
ALL_KEYWORDS = Scenario(
    "all-keywords",
    Run("install", "install", _defined, {row.name: row.valid for row in _ROWS}, tests="definition.type"),
    reads_state=True,
)
_KEYWORDS = at(ALL_KEYWORDS, "install", id="keywords")


@case("bundle.mounted", on=_KEYWORDS)
def test_mounted(step: Step) -> None:
    """/cnab/bundle.json has lost no keyword of a definition."""
    assert_same_bundle(mounted_bundle(step), step.bundle, "/cnab/bundle.json")


@case(
    "claim.bundle",
    on=[*_KEYWORDS, *at(LABELLED, "bundle", "output", id="{step}-labels", profiles=(INSTALLATION_STATE,))],
)
def test_stored(step: Step) -> None:
    """The bundle in the stored claim has lost no keyword of a definition, and no label."""
    if not step.ran and step.planned.tests.startswith("label."):
        step.require_control()
        raise Undeliverable("the runtime does not take these labels, which is only advised")
    assert_same_bundle(required_field(stored_claim(step), "bundle", step), step.bundle, "the claim's bundle")

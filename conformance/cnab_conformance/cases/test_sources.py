"""The parameter sources extension: an output of one action as a parameter of the next."""

from dataclasses import replace

from cnab_conformance.cases.checks.values import assert_arrived
from cnab_conformance.cases.scenarios.actions import destination
from cnab_conformance.cases.scenarios.outputs import require_written
from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.case import at, case
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.harness.step import Step
from cnab_conformance.probe.plan import OUTPUTS, Behaviour, Image

_EXTENSION = "io.cnab.parameter-sources"
_SOURCE = {"priority": ["output"], "sources": {"output": {"name": "produced"}}}
_writing = {
    action: Behaviour(write={f"{OUTPUTS}/produced": f"from {action}".encode()}) for action in ("install", "upgrade")
}
_bundle = (
    PLAIN_BUNDLE.running(Image("producing", _writing))
    .set("/definitions/produced", {"type": "string"})
    .set("/outputs/produced", {"definition": "produced", "path": f"{OUTPUTS}/produced", "applyTo": list(_writing)})
    .with_parameter("consumed", {"type": "string", "default": "the default"}, destination("consumed", "both"))
    .set("/custom", {_EXTENSION: {"consumed": _SOURCE}})
    .set("/requiredExtensions", [_EXTENSION])
)
_install = Run("install", "install", _bundle, feature="parameter-sources", tests="source.output")
_upgrade = replace(_install, name="upgrade", action="upgrade")
SOURCED = Scenario("parameter-source", _install, _upgrade, replace(_install, name="uninstall", action="uninstall"))
OVERRIDDEN = Scenario(
    "overridden-source",
    replace(_install, parameters={"consumed": "before any output"}, tests="source.override"),
    replace(_upgrade, parameters={"consumed": "over the output"}, tests="source.override"),
)


@case(
    on=[
        *at(SOURCED, "install", id="no-output-yet", value="the default", of="source.output"),
        *at(SOURCED, "upgrade", id="after-install", value="from install", of="source.output"),
        *at(SOURCED, "uninstall", id="after-upgrade", value="from upgrade", of="source.latest"),
    ]
)
def test_takes_the_output(step: Step, value: str) -> None:
    """A parameter takes the latest value of its source, and its default until there is one."""
    step.assert_ran()
    for earlier in step.history:
        require_written(earlier)
    assert_arrived(step, "consumed", value)


@case("source.override", on=at(OVERRIDDEN, "install", "upgrade"))
def test_user_overrides(step: Step) -> None:
    """A supplied value is used, whether or not the source has one."""
    step.assert_ran()
    assert_arrived(step, "consumed", step.parameters["consumed"])

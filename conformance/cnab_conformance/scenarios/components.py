"""Bundles with an image map, and with every section."""

from cnab_conformance.harness.bundle import Bundle
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.probe.plan import OUTPUTS, Image
from cnab_conformance.scenarios.kinds import ACTIONS_BUNDLE, destination

# A probe too, so that a runtime which starts it is seen.
COMPONENT = Image("component")
WITH_COMPONENT = Bundle.load("metadata").using(COMPONENT)

_complete = (
    WITH_COMPONENT.set("/invocationImages/0/labels", {"os": "linux"})
    .set("/actions", ACTIONS_BUNDLE.document["actions"])
    .with_parameter("value", {"type": "string", "default": "a"}, destination("value"), description="A parameter.")
    .set("/credentials/token", {**destination("token", "both"), "description": "A credential."})
    .set("/outputs/result", {"definition": "value", "path": f"{OUTPUTS}/result", "applyTo": ["uninstall"]})
)
COMPLETE = Scenario("complete-bundle", Run("install", "install", _complete, tests="bundle.optional-fields"))

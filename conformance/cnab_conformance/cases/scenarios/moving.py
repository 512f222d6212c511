"""An installation whose bundle comes from one place in a registry after another."""

from dataclasses import replace

from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.probe.plan import Image
from cnab_conformance.registry.forms import Form

_second = PLAIN_BUNDLE.running(Image("second")).set("/version", "2.0.0")
_RED, _BLUE = (Form(repository=f"{team}/app", tag="v2.0.0") for team in ("red", "blue"))

MOVING = Scenario(
    "moving-bundle",
    Run("install", "install", PLAIN_BUNDLE, served=replace(_RED, tag="v1.0.0")),
    Run("upgrade", "upgrade", _second, served=_RED),
    # The same name and tag in another place are another bundle.
    Run("other-repository", "upgrade", PLAIN_BUNDLE.set("/version", "2.0.0"), served=_BLUE, may_be_refused=True),
    Run(
        "by-digest",
        "upgrade",
        _second.set("/version", "3.0.0"),
        served=replace(_BLUE, tag="v3.0.0", address="digest"),
        may_be_refused=True,
    ),
    reads_state=True,
)
MOVES = [run.name for run in MOVING.steps]

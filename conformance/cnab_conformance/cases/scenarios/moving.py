"""An installation whose bundle comes from one place in a registry after another."""

from dataclasses import replace

from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.probe.plan import Image
from cnab_conformance.registry.forms import Form

_install = Run("install", "install", PLAIN_BUNDLE, served=Form(repository="first"))
_next = PLAIN_BUNDLE.running(Image("second")).set("/version", "2.0.0")
_upgrade = Run("upgrade", "upgrade", _next, served=_install.served)
MOVES = ("install", "upgrade", "other-repository", "by-digest")
MOVING = Scenario(
    "moving-bundle",
    _install,
    _upgrade,
    replace(_upgrade, name="other-repository", served=Form(repository="second")),
    replace(
        _upgrade,
        name="by-digest",
        bundle=PLAIN_BUNDLE.set("/version", "3.0.0"),
        served=Form(repository="second", address="digest"),
        may_be_refused=True,
    ),
    reads_state=True,
)

"""An installation whose bundle comes from one place in a registry after another."""

from dataclasses import replace

from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.scenario import Run, Scenario, own
from cnab_conformance.probe.plan import PLAIN, Image
from cnab_conformance.profiles import REGISTRIES, WITH_CLAIMS
from cnab_conformance.registry.forms import Form

_second = PLAIN_BUNDLE.running(Image("second")).set("/version", "2.0.0")
_rebuilt = _second.using(PLAIN).set("/version", "4.0.0").set("/invocationImages/0/contentDigest", "${digest:plain}")
_RED, _BLUE = (Form(repository=f"{team}/app", tag="v2.0.0") for team in ("red", "blue"))
_REBUILT = replace(_BLUE, tag="v4.0.0", is_rebuilt=True)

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
    # The image has the name of the last one, and is another. A runtime that goes by the name has to refuse.
    Run("rebuilt", "upgrade", _rebuilt, served=_REBUILT, may_be_refused=True),
    Run("rebuilt-anew", "install", _rebuilt, installation=own("anew"), served=_REBUILT, may_be_refused=True),
    profiles=(*WITH_CLAIMS, REGISTRIES),
)

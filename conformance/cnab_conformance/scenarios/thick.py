"""Thick bundles: a bundle and its images in one archive."""

from cnab_conformance.harness.bundle import PLAIN_BUNDLE, image_entry
from cnab_conformance.harness.scenario import PLAIN_CONTROL, Run, Scenario
from cnab_conformance.probe.plan import Image
from cnab_conformance.profiles import CORE
from cnab_conformance.scenarios.components import WITH_COMPONENT

_IMAGE = "/invocationImages/0"
_ARCHIVED = Image("archived")
_only_inside = PLAIN_BUNDLE.using(_ARCHIVED).set(_IMAGE, image_entry(_ARCHIVED, "archived"))
_thick = Run("install", "install", PLAIN_BUNDLE, thick={}, feature="thick-bundles", tests="thick.runs")
THICK = Scenario(
    "thick",
    _thick,
    _thick.also("upgrade", action="upgrade", installation=_thick.installation),
    _thick.also("uninstall", action="uninstall", installation=_thick.installation),
    _thick.also("more-images", bundle=WITH_COMPONENT),
    _thick.also("more-folders", thick={"docs/bundle.json": "not the bundle"}),
    _thick.also("self-contained", bundle=_only_inside, tests="thick.self-contained"),
    _thick.but("wrong-digest", bundle=PLAIN_BUNDLE.set(f"{_IMAGE}/contentDigest", "${wrong-digest:plain}")),
    _thick.but("wrong-size", bundle=PLAIN_BUNDLE.set(f"{_IMAGE}/size", 1)),
    profiles=CORE,
)
IN_PIECES = Scenario("thick-in-pieces", _thick.also("gzip-members", gzip_members=3), profiles=CORE)
OFFERED = Scenario("thick-offered", PLAIN_CONTROL.but("thick", thick={}), profiles=CORE)

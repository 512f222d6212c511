"""Thick bundles: a bundle and its images in one archive."""

from cnab_conformance.cases.checks.documents import assert_same_bundle
from cnab_conformance.cases.checks.values import parsed
from cnab_conformance.cases.scenarios.components import WITH_COMPONENT
from cnab_conformance.harness.bundle import PLAIN_BUNDLE, image_entry
from cnab_conformance.harness.case import at, case
from cnab_conformance.harness.scenario import PLAIN_CONTROL, Run, Scenario
from cnab_conformance.harness.step import Step
from cnab_conformance.probe.plan import Image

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
)
IN_PIECES = Scenario("thick-in-pieces", _thick.also("gzip-members", gzip_members=3))
OFFERED = Scenario("thick-offered", PLAIN_CONTROL.but("thick", thick={}))


@case(
    on=[
        *at(THICK, "install", "upgrade", "uninstall", "more-images", "more-folders", of="thick.runs"),
        *at(IN_PIECES, "gzip-members", of="thick.runs"),
        *at(THICK, "self-contained", of="thick.self-contained"),
    ]
)
def test_runs(step: Step) -> None:
    """The bundle at the root of the archive runs."""
    step.assert_ran()


@case("bundle.mounted", on=at(THICK, "more-folders"))
def test_mounts_the_descriptor(step: Step) -> None:
    """/cnab/bundle.json is the bundle.json from the root of the archive."""
    text = step.file("/cnab/bundle.json")
    mounted = parsed(text)
    assert_same_bundle(mounted if isinstance(mounted, dict) else text, step.bundle, "/cnab/bundle.json")


@case(on=[*at(THICK, "wrong-digest", of="image.digest"), *at(THICK, "wrong-size", of="thick.size")])
def test_image_is_checked(step: Step) -> None:
    """An image in the archive that does not match its description does not run."""
    step.require_control()
    assert not step.ran, step.account()


@case("thick.runs-or-errs", on=at(OFFERED, "thick"))
def test_runs_or_errs(step: Step) -> None:
    """Whether or not it claims thick bundles, a runtime does not call one a success without running it."""
    step.require_control()
    assert step.ran or not step.ok, step.account()

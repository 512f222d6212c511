"""Which image runs, and how it is checked and started."""

from cnab_conformance.cases.checks.relocation import assert_true_mapping, without_tags
from cnab_conformance.cases.checks.values import parsed
from cnab_conformance.cases.scenarios.actions import ACTIONS_BUNDLE, LATER, action_of
from cnab_conformance.cases.scenarios.components import COMPONENT, WITH_COMPONENT
from cnab_conformance.cases.scenarios.failures import FAILING_INSTALL
from cnab_conformance.cases.scenarios.plainest import (
    plainly,
)
from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle, image_entry
from cnab_conformance.harness.case import at, case
from cnab_conformance.harness.outcomes import Blocked, Mismatch, Undeliverable, assert_same, show
from cnab_conformance.harness.scenario import PLAIN_CONTROL, Run, Scenario, own
from cnab_conformance.harness.step import Step
from cnab_conformance.probe.plan import DECOY, PLAIN, Image

_FIRST = "/invocationImages/0"
_SECOND = Image("second")
_UNKNOWN_TYPE = "org.example.no-such-format"


def _variant(name: str, bundle: Bundle, tests: str) -> Run:
    return PLAIN_CONTROL.also(name, bundle=bundle, tests=tests)


_decoy = PLAIN_BUNDLE.running(Image("decoy", default_command="decoy"))
ENTRY_POINTS = Scenario(
    "entry-points",
    _variant("other-default", _decoy, "image.run-tool"),
    Run("upgrade", "upgrade", _decoy, installation=own("other-default"), tests="image.run-tool"),
    _variant("no-default", PLAIN_BUNDLE.running(Image("no-command", default_command="none")), "image.run-tool"),
)


@case("image.run-tool", on=at(ENTRY_POINTS, "other-default", "upgrade", "no-default"))
def test_run_tool(step: Step) -> None:
    """/cnab/app/run is started, although the image would start another program or none."""
    step.assert_ran()
    assert step.probe["arguments"][:1] != [DECOY], "the image's own entry point was started"


FORMS = Scenario(
    "image-forms",
    _variant("oci", PLAIN_BUNDLE.set(f"{_FIRST}/imageType", "oci"), "image.types"),
    _variant("no-type", PLAIN_BUNDLE.without(f"{_FIRST}/imageType"), "image.default-type"),
    _variant("by-digest", PLAIN_BUNDLE.set(_FIRST, image_entry(PLAIN, "pinned")), "image.reference"),
    _variant("map-oci", WITH_COMPONENT.set("/images/component/imageType", "oci"), "image.map-types"),
    _variant("map-no-type", WITH_COMPONENT.without("/images/component/imageType"), "image.map-types"),
    PLAIN_CONTROL.but("unpinned", bundle=PLAIN_BUNDLE.without(f"{_FIRST}/contentDigest")),
    PLAIN_CONTROL,
)


@case(
    on=[
        *at(FORMS, "oci", of="image.types"),
        *at(FORMS, "no-type", of="image.default-type"),
        *at(FORMS, "map-oci", "map-no-type", of="image.map-types"),
        *at(FORMS, "by-digest", of="image.reference"),
    ]
)
def test_form(step: Step) -> None:
    """An image runs in each form in which a bundle may name it."""
    step.assert_ran()


@case("image.digest-missing", on=at(FORMS, "unpinned"))
def test_missing_digest(step: Step) -> None:
    """Without a contentDigest the runtime refuses, or says that there is none."""
    step.require_control()
    is_told = not step.ok or step.output.lower().count("digest") > step.control.output.lower().count("digest")
    step.note("missing-digest", "refuses" if not step.ran else "runs with a notice" if is_told else "runs in silence")
    assert is_told, step.account()


_two = PLAIN_BUNDLE.running(_SECOND, PLAIN)
_three = PLAIN_BUNDLE.running(COMPONENT, PLAIN, _SECOND).set(f"{_FIRST}/imageType", _UNKNOWN_TYPE)
CHOICE = Scenario(
    "image-choice",
    _variant("first-of-two", _two, "image.first-match"),
    Run("upgrade", "upgrade", _two, installation=own("first-of-two"), tests="image.first-match"),
    _variant("first-usable", _three, "image.first-match"),
    _variant("first-fails", PLAIN_BUNDLE.running(FAILING_INSTALL, PLAIN), "image.first-match"),
    PLAIN_CONTROL.but("unknown-type", bundle=PLAIN_BUNDLE.set(f"{_FIRST}/imageType", _UNKNOWN_TYPE)),
    PLAIN_CONTROL.but("empty-list", bundle=WITH_COMPONENT.set("/invocationImages", [])),
    _variant("beside-component", WITH_COMPONENT, "bundle.optional-fields"),
)
_implied = _two.without(f"{_FIRST}/imageType").set("/invocationImages/1/imageType", "oci")
IMPLIED_TYPE = Scenario(
    "image-choice-by-default",
    _variant("alone", PLAIN_BUNDLE.without(f"{_FIRST}/imageType"), "image.default-type"),
    _variant("first-without-a-type", _implied, "image.first-match"),
)


@case(
    "image.first-match",
    on=[*at(CHOICE, "first-of-two", "upgrade", image="second"), *at(CHOICE, "first-usable", image="plain")],
)
def test_choice(step: Step, image: str) -> None:
    """The first usable invocation image runs."""
    step.assert_ran()
    assert_same(step.probe["image"], image, "the image that ran")


@case("image.first-match", on=at(IMPLIED_TYPE, "first-without-a-type"), needs=("image.default-type", "image.types"))
def test_choice_by_default(step: Step) -> None:
    """An image that states the default type does not go before one that states none."""
    step.other("alone").require_ran()
    test_choice(step, _SECOND.name)


@case("image.runs-once", on=at(CHOICE, "first-of-two", "first-fails", "beside-component"))
def test_no_other_image(step: Step) -> None:
    """No second image of the bundle runs, also when the first has failed."""
    images = [step.probe["image"], *(launch["image"] for launch in step.launches)]
    assert_same(list(dict.fromkeys(images)), images[:1], "the list of images that ran")


@case("image.none-usable", on=at(CHOICE, "unknown-type", "empty-list"))
def test_none_usable(step: Step) -> None:
    """A bundle without a usable invocation image is refused."""
    step.assert_refused()


def _tampered(step: Run, name: str, digest: str = "${wrong-digest:second}", **entry: str) -> Run:
    """Names another image than the installed one, so that a runtime which runs the installed bundle is not accused."""
    image = {**image_entry(_SECOND), "contentDigest": digest, **entry}
    return step.but(name, bundle=step.bundle.using(_SECOND).set(_FIRST, image))


_sound = {kind: Run(f"sound-{kind}", action_of(kind), ACTIONS_BUNDLE) for kind in LATER}
_install = Run("install", "install", ACTIONS_BUNDLE)
DIGESTS = Scenario(
    "wrong-digests",
    _tampered(_install, "last-character"),
    _tampered(_install, "another-image", "${digest:plain}"),
    _tampered(_install, "oci", imageType="oci"),
    _install.but("no-type", bundle=_tampered(_install, "").bundle.without(f"{_FIRST}/imageType")),
    _tampered(_install, "by-digest", image="${pinned:second}"),
    _install.but("second-choice", bundle=_three.set("/invocationImages/1/contentDigest", "${wrong-digest:plain}")),
    _install,
    # The same reference that has just passed the check.
    _install.but("seen-before", bundle=ACTIONS_BUNDLE.set(f"{_FIRST}/contentDigest", "${wrong-digest:plain}")),
    *(_tampered(step, kind) for kind, step in _sound.items()),
)


@case(
    "image.digest",
    on=[
        *at(DIGESTS, "last-character", "another-image", "oci", "no-type", "by-digest", *_sound, image="second"),
        *at(DIGESTS, "seen-before", "second-choice", image="plain"),
    ],
)
def test_wrong_digest(step: Step, image: str) -> None:
    """An image whose digest is not the bundle's contentDigest does not run."""
    step.require_control()
    if any(launch["image"] == image for launch in step.launches):
        raise Mismatch("the image ran under a wrong digest", "a refusal", step.account())


_MAPPING = "/cnab/app/relocation-mapping.json"
_moved = {"${image:plain}": "${moved:plain}", "${image:component}": "${moved:component}"}
_relocated = Run(
    "install",
    "install",
    WITH_COMPONENT.set("/actions", ACTIONS_BUNDLE.document["actions"]),
    relocation=_moved,
    feature="relocation",
    tests="relocation.mounted",
)
RELOCATION = Scenario(
    "relocation",
    _relocated,
    _relocated.also("upgrade", action="upgrade", installation=_relocated.installation),
    _relocated.but("wrong-digest", bundle=WITH_COMPONENT.set(f"{_FIRST}/contentDigest", "${wrong-digest:plain}")),
    _relocated.also("custom", action=action_of("modifying"), installation=_relocated.installation),
    _relocated.also("uninstall", action="uninstall", installation=_relocated.installation),
    Run("unmoved", "install", WITH_COMPONENT, tests="bundle.optional-fields"),
)


ONE_RELOCATION = Scenario(
    "one-relocation",
    Run(
        "install",
        "install",
        PLAIN_BUNDLE,
        relocation={"${image:plain}": "${moved:plain}"},
        feature="relocation",
        tests="relocation.mounted",
    ),
)


@case(
    "relocation.mounted",
    on=[*at(RELOCATION, "install", "upgrade", "custom", "uninstall"), *plainly("install", on=ONE_RELOCATION)],
)
def test_mapping_is_mounted(step: Step) -> None:
    """The image finds the mapping of the invocation image and of every other image."""
    step.assert_ran()
    mounted, given = parsed(text := step.file(_MAPPING)), step.request["relocationMapping"]
    if "published" in step.record and isinstance(mounted, dict):
        mounted = without_tags(mounted)
    # It may have further entries.
    assert_same({key: mounted.get(key) for key in given} if isinstance(mounted, dict) else text, given, _MAPPING)


@case("image.digest", on=at(RELOCATION, "wrong-digest"))
def test_relocated_image_is_checked(step: Step) -> None:
    """Relocation does not excuse an image from matching its contentDigest."""
    step.require_control()
    assert not step.ran, step.account()


@case("relocation.absent", on=at(RELOCATION, "unmoved"))
def test_no_mapping_without_relocation(step: Step) -> None:
    """With nothing relocated there is no mapping, or one that maps every image to itself."""
    if (text := step.file(_MAPPING)) is not None and "published" in step.record:
        # The registry has the images beside the bundle.
        assert_true_mapping(parsed(text), step, _MAPPING)
    elif text is not None:
        images = [
            entry["image"] for entry in (*step.bundle["invocationImages"], *step.bundle.get("images", {}).values())
        ]
        assert parsed(text) == {image: image for image in images}, f"{_MAPPING} holds {show(text)}"
    elif "relocation" in step.features and step.other("install").file(_MAPPING) is None:
        raise Blocked("the relocated install had no mapping either", "relocation.mounted", "install")


_before, _after = (PLAIN_BUNDLE.using(image).set(_FIRST, image_entry(image, "floating")) for image in (PLAIN, _SECOND))
MOVED_TAG = Scenario(
    "moved-tag",
    Run("install", "install", _before, tests="image.moved-tag"),
    Run("upgrade", "upgrade", _after.set("/version", "2.0.0"), tests="image.moved-tag"),
)


def _require_moved_tag(step: Step) -> None:
    if len({each.request["bundle"]["invocationImages"][0]["image"] for each in (step, step.other("install"))}) > 1:
        raise Undeliverable("the suite moves no tag in a registry that is named with --registry")


@case("image.moved-tag", on=at(MOVED_TAG, "upgrade"))
def test_moved_tag(step: Step) -> None:
    """An upgrade runs whose image has the tag that the installed one had, and a new digest."""
    step.assert_ran()
    _require_moved_tag(step)


@case("image.digest", on=at(MOVED_TAG, "upgrade", id="moved-tag"))
def test_earlier_image_of_a_tag(step: Step) -> None:
    """The image that a tag once named does not run in the place of the one with the bundle's digest."""
    _require_moved_tag(step)
    step.excuse_refusal()
    assert_same(step.probe["image"], _SECOND.name, "the image that ran")


_swapped = _two.set(f"{_FIRST}/contentDigest", "${digest:plain}")
_untyped = _two.set(f"{_FIRST}/imageType", _UNKNOWN_TYPE).without("/invocationImages/1/imageType")
PAIRS = Scenario(
    "image-pairs",
    PLAIN_CONTROL.but("swapped", bundle=_swapped.set("/invocationImages/1/contentDigest", "${digest:second}")),
    _variant("untyped-second", _untyped, "image.default-type"),
)


@case("image.digest", on=at(PAIRS, "swapped"))
def test_digest_of_the_other(step: Step) -> None:
    """Of two images that have each other's contentDigest, neither runs."""
    if "published" in step.record and [launch["image"] for launch in step.launches] == [PLAIN.name]:
        step.excuse("images-by-reference", "finds an image by its contentDigest")
    test_relocated_image_is_checked(step)


@case("image.default-type", on=at(PAIRS, "untyped-second"))
def test_no_type_after_another(step: Step) -> None:
    """An image without imageType runs, whatever the type of the one before it."""
    if step.ran and step.probe["image"] == _SECOND.name:
        raise Blocked("the image of an unknown type ran", "image.first-match")
    test_choice(step, "plain")

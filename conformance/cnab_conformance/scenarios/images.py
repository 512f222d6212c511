"""Images that are chosen, checked, relocated, or have another entry point."""

from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle, image_entry
from cnab_conformance.harness.scenario import PLAIN_CONTROL, Run, Scenario
from cnab_conformance.model.entries import omit
from cnab_conformance.probe.plan import PLAIN, Image
from cnab_conformance.profiles import CORE
from cnab_conformance.scenarios.components import COMPONENT, WITH_COMPONENT
from cnab_conformance.scenarios.failures import FAILING_INSTALL
from cnab_conformance.scenarios.kinds import ACTIONS_BUNDLE, action_of

_FIRST = "/invocationImages/0"
_SECOND = Image("second")
_UNKNOWN_TYPE = "org.example.no-such-format"


def _variant(name: str, bundle: Bundle, tests: str) -> Run:
    return PLAIN_CONTROL.also(name, bundle=bundle, tests=tests)


_two = PLAIN_BUNDLE.running(_SECOND, PLAIN)
_three = PLAIN_BUNDLE.running(COMPONENT, PLAIN, _SECOND).set(f"{_FIRST}/imageType", _UNKNOWN_TYPE)
_mapped = WITH_COMPONENT.set("/images/other", image_entry(COMPONENT, "pinned")).set(
    "/images/component/imageType", "oci"
)
_implied = _two.without(f"{_FIRST}/imageType").set("/invocationImages/1/imageType", "oci")
_untyped = _two.set(f"{_FIRST}/imageType", _UNKNOWN_TYPE).without("/invocationImages/1/imageType")
_swapped = _two.set(f"{_FIRST}/contentDigest", "${digest:plain}").set(
    "/invocationImages/1/contentDigest", "${digest:second}"
)


def _tampered(name: str, digest: str = "${wrong-digest:second}", *gone: str, **entry: str) -> Run:
    image = omit({**image_entry(_SECOND), "contentDigest": digest, **entry}, *gone)
    return PLAIN_CONTROL.but(name, bundle=PLAIN_BUNDLE.using(_SECOND).set(_FIRST, image))


CHOICE = Scenario(
    "image-choice",
    PLAIN_CONTROL,
    _variant("no-default", PLAIN_BUNDLE.running(Image("no-command", default_command="none")), "image.run-tool"),
    _variant("no-type", PLAIN_BUNDLE.without(f"{_FIRST}/imageType"), "image.default-type"),
    _variant("map-types", _mapped.without("/images/other/imageType"), "image.map-types"),
    _variant("first-usable", _three, "image.first-match"),
    _variant("first-fails", PLAIN_BUNDLE.running(FAILING_INSTALL, PLAIN), "image.first-match"),
    _variant("first-without-a-type", _implied, "image.first-match"),
    _variant("untyped-second", _untyped, "image.default-type"),
    PLAIN_CONTROL.but("unpinned", bundle=PLAIN_BUNDLE.without(f"{_FIRST}/contentDigest")),
    PLAIN_CONTROL.but("unknown-type", bundle=PLAIN_BUNDLE.set(f"{_FIRST}/imageType", _UNKNOWN_TYPE)),
    PLAIN_CONTROL.but("empty-list", bundle=WITH_COMPONENT.set("/invocationImages", [])),
    _tampered("last-character"),
    _tampered("another-image", "${digest:plain}"),
    _tampered("wrong-oci", imageType="oci"),
    _tampered("wrong-no-type", "${wrong-digest:second}", "imageType"),
    _tampered("wrong-by-digest", image="${pinned:second}"),
    PLAIN_CONTROL.but("second-choice", bundle=_three.set("/invocationImages/1/contentDigest", "${wrong-digest:plain}")),
    # The same reference that has passed the check before.
    PLAIN_CONTROL.but("seen-before", bundle=PLAIN_BUNDLE.set(f"{_FIRST}/contentDigest", "${wrong-digest:plain}")),
    PLAIN_CONTROL.but("swapped", bundle=_swapped),
    profiles=CORE,
)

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
    profiles=CORE,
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
    profiles=CORE,
)

_SPELLINGS = ("hub", "hub-in-full")
EQUIVALENT = Scenario(
    "equivalent-references",
    Run(
        "install",
        "install",
        PLAIN_BUNDLE.using(COMPONENT).set("/images", {kind: image_entry(COMPONENT, kind) for kind in _SPELLINGS}),
        relocation={"${image:plain}": "${moved:plain}"}
        | {image_entry(COMPONENT, kind)["image"]: "${moved:component}" for kind in _SPELLINGS},
        feature="relocation",
        tests="relocation.mounted",
    ),
    profiles=CORE,
)


_before, _after = (PLAIN_BUNDLE.using(image).set(_FIRST, image_entry(image, "floating")) for image in (PLAIN, _SECOND))
MOVED_TAG = Scenario(
    "moved-tag",
    Run("install", "install", _before, tests="image.moved-tag"),
    Run("upgrade", "upgrade", _after.set("/version", "2.0.0"), tests="image.moved-tag"),
    profiles=CORE,
)

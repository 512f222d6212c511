"""Images that are chosen, checked, relocated, or have another entry point."""

from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle, image_entry
from cnab_conformance.harness.scenario import PLAIN_CONTROL, Run, Scenario, own
from cnab_conformance.probe.plan import PLAIN, Image
from cnab_conformance.profiles import CORE
from cnab_conformance.scenarios.components import COMPONENT, WITH_COMPONENT
from cnab_conformance.scenarios.failures import FAILING_INSTALL
from cnab_conformance.scenarios.kinds import ACTIONS_BUNDLE, LATER, action_of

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
    profiles=CORE,
)


FORMS = Scenario(
    "image-forms",
    _variant("oci", PLAIN_BUNDLE.set(f"{_FIRST}/imageType", "oci"), "image.types"),
    _variant("no-type", PLAIN_BUNDLE.without(f"{_FIRST}/imageType"), "image.default-type"),
    _variant("by-digest", PLAIN_BUNDLE.set(_FIRST, image_entry(PLAIN, "pinned")), "image.reference"),
    _variant("map-oci", WITH_COMPONENT.set("/images/component/imageType", "oci"), "image.map-types"),
    _variant("map-no-type", WITH_COMPONENT.without("/images/component/imageType"), "image.map-types"),
    PLAIN_CONTROL.but("unpinned", bundle=PLAIN_BUNDLE.without(f"{_FIRST}/contentDigest")),
    PLAIN_CONTROL,
    profiles=CORE,
)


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
    profiles=CORE,
)
_implied = _two.without(f"{_FIRST}/imageType").set("/invocationImages/1/imageType", "oci")
IMPLIED_TYPE = Scenario(
    "image-choice-by-default",
    _variant("alone", PLAIN_BUNDLE.without(f"{_FIRST}/imageType"), "image.default-type"),
    _variant("first-without-a-type", _implied, "image.first-match"),
    profiles=CORE,
)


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


_before, _after = (PLAIN_BUNDLE.using(image).set(_FIRST, image_entry(image, "floating")) for image in (PLAIN, _SECOND))
MOVED_TAG = Scenario(
    "moved-tag",
    Run("install", "install", _before, tests="image.moved-tag"),
    Run("upgrade", "upgrade", _after.set("/version", "2.0.0"), tests="image.moved-tag"),
    profiles=CORE,
)


_swapped = _two.set(f"{_FIRST}/contentDigest", "${digest:plain}")
_untyped = _two.set(f"{_FIRST}/imageType", _UNKNOWN_TYPE).without("/invocationImages/1/imageType")
PAIRS = Scenario(
    "image-pairs",
    PLAIN_CONTROL.but("swapped", bundle=_swapped.set("/invocationImages/1/contentDigest", "${digest:second}")),
    _variant("untyped-second", _untyped, "image.default-type"),
    profiles=CORE,
)

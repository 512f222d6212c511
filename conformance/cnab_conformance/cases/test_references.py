"""Actions on a bundle that is given by its reference."""

from dataclasses import replace
from typing import Any

from cnab_conformance.cases.checks.documents import field
from cnab_conformance.cases.checks.records import required_field, stored_claim
from cnab_conformance.cases.checks.relocation import assert_true_mapping
from cnab_conformance.cases.checks.stored import installation_document
from cnab_conformance.cases.checks.values import parsed
from cnab_conformance.cases.scenarios.components import COMPONENT, WITH_COMPONENT
from cnab_conformance.cases.scenarios.forms import ALTERED, FORMS, uncached
from cnab_conformance.cases.scenarios.moving import MOVES, MOVING
from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle, image_entry
from cnab_conformance.harness.case import at, case
from cnab_conformance.harness.outcomes import Blocked, Excused, Mismatch, Undeliverable, assert_same, show
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.harness.step import Step
from cnab_conformance.probe.plan import Image
from cnab_conformance.registry.forms import Form

_MAPPING = "/cnab/app/relocation-mapping.json"
_SECOND = Image("second")
_plain = Run("plain", "install", PLAIN_BUNDLE, served=Form(repository="plain"), tests="pull.form")
_components = WITH_COMPONENT.using(_SECOND).set("/images/other", image_entry(_SECOND))
# Its control shows whether a refusal is about a field of the bundle, and not about the registry.
_usual = Run("components-as-ever", "install", _components, tests="bundle.optional-fields").but(
    "components", served=_plain.served, tests=_plain.tests
)


def _in_form(name: str, form: Form, model: Run = _usual, **changes: Any) -> Run:
    return model.but(name, served=replace(form, repository=name), **changes)


def _gone() -> Bundle:
    """Its images are nowhere but in the bundle's repository."""
    image = Image("only-relocated")
    bundle = PLAIN_BUNDLE.using(image, COMPONENT).set("/images/component", image_entry(COMPONENT, "archived"))
    return bundle.set("/invocationImages", [image_entry(image, "archived")])


_OTHERS = {
    "several-invocation-images": PLAIN_BUNDLE.running(_SECOND, COMPONENT),
    "other-systems-first": PLAIN_BUNDLE.running(Image("many-platforms", packaging="more-platforms")),
    "docker-list": PLAIN_BUNDLE.running(Image("docker-list", packaging="docker-list")),
}
_unusable_first = PLAIN_BUNDLE.running(COMPONENT, _SECOND).set("/invocationImages/0/imageType", "org.example.unknown")
_REQUIREMENTS = {"plain": "pull.form", "components": "pull.form", **dict.fromkeys(_OTHERS, "pull.form")}
_REQUIREMENTS |= {name: requirement for name, (_, requirement) in FORMS.items()}
IN_FORMS = Scenario(
    "references",
    _plain,
    _usual,
    *(_in_form(name, form) for name, (form, _) in FORMS.items()),
    *(_plain.but(name, bundle=bundle, served=Form(repository=name)) for name, bundle in _OTHERS.items()),
    _in_form("unusable-first", Form(), bundle=_unusable_first),
    _plain.but("originals-gone", bundle=_gone(), relocation={}, feature="relocation"),
    *(
        _in_form(name, form, _plain, feature="verified-pull", bundle=uncached(PLAIN_BUNDLE, name))
        for name, form in ALTERED.items()
    ),
)


@case(
    on=[
        *(variant for name, requirement in _REQUIREMENTS.items() for variant in at(IN_FORMS, name, of=requirement)),
        *at(IN_FORMS, "originals-gone", of="pull.relocation"),
    ]
)
def test_runs(step: Step) -> None:
    """A bundle runs from a registry, in each form that a pusher may write."""
    _require_its_fields_taken(step)
    step.assert_ran()


def _require_its_fields_taken(step: Step) -> None:
    if not step.ran and "images" in step.planned.bundle.document:
        step.other(_plain.name).require_ran()
        step.other(_usual.name).require_control()


def _require_ran(step: Step) -> None:
    if not step.ran:
        _require_its_fields_taken(step)
        step.require_control()
        if _REQUIREMENTS[step.name] == "pull.unannotated":
            raise Undeliverable("the runtime does not take this form, which is only advised")
        raise Blocked(f"the image did not run in the step {step.name}", _REQUIREMENTS[step.name], step.name)


@case("pull.right-image", on=at(IN_FORMS, *_REQUIREMENTS))
def test_right_image(step: Step) -> None:
    """The image that runs is the bundle's first invocation image."""
    _require_ran(step)
    first = step.planned.bundle.document["invocationImages"][0]["image"]
    assert_same(step.probe["image"], first.partition(":")[2].rstrip("}"), "the image that ran")


@case("pull.right-image", on=at(IN_FORMS, "unusable-first"))
def test_usable_image(step: Step) -> None:
    """The image that the runtime cannot use does not run in the place of the one that it chose."""
    step.excuse_refusal()
    assert_same(step.probe["image"], _SECOND.name, "the image that ran")


@case("pull.address", on=at(IN_FORMS, "tag-and-digest"))
def test_digest_outranks_tag(step: Step) -> None:
    """With a tag and a digest, the bundle of the digest runs."""
    _require_ran(step)
    if (mounted := field(parsed(step.file("/cnab/bundle.json")), "description")) is None:
        raise Undeliverable("the image was not shown which bundle ran")
    assert_same(mounted, step.bundle["description"], "the description in /cnab/bundle.json")


@case("pull.relocation", on=at(IN_FORMS, *_REQUIREMENTS))
def test_mounted_mapping(step: Step) -> None:
    """A mapping that the image finds has each image of the bundle, and leads to that very image."""
    _require_ran(step)
    if (text := step.file(_MAPPING)) is None or parsed(text) == {}:
        if step.record["published"]["images"]:
            raise Undeliverable("the runtime mounts no relocation mapping of its own")
        raise Excused
    assert_true_mapping(parsed(text), step, _MAPPING)


@case("pull.verified", on=at(IN_FORMS, *ALTERED))
def test_altered_bytes(step: Step) -> None:
    """No image runs if the registry answers with other bytes than a digest stands for."""
    step.assert_refused()


@case("claim.true-reference", on=at(MOVING, *MOVES))
def test_reference_of_the_claim(step: Step) -> None:
    """A claim's bundleReference, if there is one, names the bundle of its action."""
    step.excuse_refusal()
    if not (stated := stored_claim(step).get("bundleReference")):
        raise Excused
    published = step.record["published"]
    tagged = f"{published['repository']}:{published['tag']}"
    pinned = [f"{name}@{digest}" for name in (published["repository"], tagged) for digest in published["digests"]]
    if stated not in (tagged, *pinned):
        raise Mismatch("the claim's bundleReference is wrong", show(pinned[0]), show(stated))


@case("installation.repository", on=at(MOVING, *MOVES))
def test_repository_of_the_installation(step: Step) -> None:
    """The installation's bundleRepository is the one that its present bundle came from."""
    step.excuse_refusal()
    stated = required_field(installation_document(step), "bundleRepository", step, "installation.document")
    assert_same(stated, step.record["published"]["repository"], "the installation's bundleRepository")


@case("pull.right-image", on=at(MOVING, *MOVES[1:-1], id="later-{step}"))
def test_right_image_later(step: Step) -> None:
    """An upgrade runs the image of the bundle that its reference names, wherever the installed one came from."""
    step.excuse_refusal()
    assert_same(
        step.probe["image"], _SECOND.name if step.name in ("upgrade", "by-digest") else "plain", "the image that ran"
    )


@case("pull.right-image", on=at(MOVING, "rebuilt"))
def test_rebuilt_image(step: Step) -> None:
    """A runtime that installs a bundle whose image was rebuilt under its old name also upgrades to it."""
    if not step.ran and not (step.other("rebuilt-anew").ran and step.other("by-digest").ran):
        raise Undeliverable("the runtime goes by the image's name, or does not follow a bundle to another place")
    step.assert_ran()


_stamped = Run("install", "install", PLAIN_BUNDLE, thick={}, feature="thick-bundles", tests="thick.runs")
BARE_ARCHIVE = Scenario("bare-archive", _stamped.but("bare", served=Form()))


@case("thick.runs", on=at(BARE_ARCHIVE, "bare"))
def test_bare_archive(step: Step) -> None:
    """An archive runs that has no more than the specification asks for."""
    step.assert_ran()

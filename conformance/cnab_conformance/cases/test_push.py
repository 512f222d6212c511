"""What a registry holds after a push."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from itertools import takewhile
from typing import Any, cast

import rfc8785
from securesystemslib.exceptions import FormatError
from securesystemslib.formats import encode_canonical

from cnab_conformance.cases.checks import pushes
from cnab_conformance.cases.checks.combined import assert_row_is_taken, assert_value_is_taken
from cnab_conformance.cases.checks.pushes import content, descriptors, document_at, lenient_json, stored_bundle
from cnab_conformance.harness.case import Variant, at, case, on_every
from cnab_conformance.harness.exchanges import Push
from cnab_conformance.harness.outcomes import Blocked, Mismatch, assert_same, shorten
from cnab_conformance.harness.scenario import Scenario
from cnab_conformance.harness.step import Step
from cnab_conformance.model.documents import field
from cnab_conformance.probe import oci
from cnab_conformance.probe.plan import Image
from cnab_conformance.registry.answers import Answers
from cnab_conformance.registry.forms import BUNDLE_CONFIG, EXAMPLE_CONFIG
from cnab_conformance.registry.repository import Switches
from cnab_conformance.scenarios.documents import is_disputed
from cnab_conformance.scenarios.published import (
    BASE,
    DOCUMENTS,
    LARGE_INTEGERS,
    NEXT,
    WITH_COMPONENTS,
    WITH_IMAGES,
    with_images,
)
from cnab_conformance.scenarios.registry_pairs import PUSHES

_IMAGE = "/invocationImages/0"
_LONE = ("oci-manifest", "docker-manifest")
_STRINGS = re.compile(r'"(?:[^"\\]++|\\.)*+"', re.DOTALL)
_plain = Push("plain", BASE)

FIELDS = Scenario(
    "push-fields",
    _plain,
    *(_plain.but(name, bundle=each, may_be_refused=is_disputed(each)) for name, each in DOCUMENTS.items()),
    _plain.but("no-extension", bundle=BASE.without("/custom")),
    _plain.but("indented", spelling="indented", may_be_refused=True),
)

_DISAGREEING = {
    "no-size": BASE.without(f"{_IMAGE}/size"),
    "no-media-type": BASE.without(f"{_IMAGE}/mediaType"),
    "platforms-without-media-type": WITH_IMAGES["platforms"].without(f"{_IMAGE}/mediaType"),
    "docker-without-media-type": WITH_IMAGES["docker-image"].without(f"{_IMAGE}/mediaType"),
    "no-digest": BASE.without(f"{_IMAGE}/contentDigest"),
    "wrong-size": BASE.set(f"{_IMAGE}/size", 1),
    "wrong-media-type": BASE.set(f"{_IMAGE}/mediaType", oci.DOCKER_MANIFEST),
    "component-without-size": WITH_COMPONENTS.without("/images/z/size"),
    "wrong-component-digest": WITH_COMPONENTS.set("/images/z/contentDigest", "${wrong-digest:lone-queue}"),
    "wrong-digest": BASE.set(f"{_IMAGE}/contentDigest", "${wrong-digest:lone-invocation}"),
}
IMAGES = Scenario(
    "push-images",
    _plain,
    *(_plain.but(name, bundle=each) for name, each in WITH_IMAGES.items()),
    *(_plain.but(name, bundle=each, may_be_refused=True) for name, each in _DISAGREEING.items()),
)


def _against(name: str, **switches: Any) -> Push:
    return _plain.but(name, switches=Switches(**switches), may_be_refused=True)


_CNAB_TYPES = (BUNDLE_CONFIG, EXAMPLE_CONFIG)
REGISTRIES = Scenario(
    "push-registries",
    _plain,
    _plain.but("second-tag", bundle=NEXT, tag="v2.0.0", after="plain"),
    _plain.but("same-again", tag="v1.0.0-again", after="second-tag"),
    _plain.but("overwritten", bundle=NEXT.set("/version", "3.0.0"), after="same-again", may_be_refused=True),
    _plain.but(
        "edited", bundle=BASE.set("/license", "MIT"), tag="v1.0.0-again", after="overwritten", may_be_refused=True
    ),
    _plain.but("immutable", switches=Switches(keeps_tags=True)),
    _plain.but("immutable-overwritten", bundle=NEXT, after="immutable", may_be_refused=True),
    replace(_against("no-mounts", declines_mounts=True), bundle=WITH_COMPONENTS, may_be_refused=False),
    _against("no-cnab-types", refused_types=_CNAB_TYPES),
    replace(_against("no-index", refused_types=(oci.INDEX,)), bundle=WITH_COMPONENTS),
    _against("neither", refused_types=(*_CNAB_TYPES, oci.INDEX)),
    _against("no-lists", refused_types=oci.LISTS),
    _against("no-tags", refuses_tags=True),
    _against("no-blobs", refuses_blobs=True),
)
_FALLBACKS = ("no-cnab-types", "no-index", "neither")
_HOPELESS = ("no-lists", "no-tags", "no-blobs")
_TAKEN = ("second-tag", "same-again", "no-mounts")

# This registry does not notice the gap itself, so a tool that overlooks the refusal can go on to the end.
_PARTLY_REFUSED = [
    replace(
        _against(f"no-{part.replace(' ', '-')}", refuses_part=part),
        bundle=WITH_IMAGES["component-platforms"],
        answers=Answers(is_lenient=True, declines_mounts=True),
    )
    for part in ("bundle", "bundle manifest", "layer", "image manifest")
]
TROUBLES = Scenario(
    "push-troubles",
    _plain,
    *_PARTLY_REFUSED,
    _plain.but("as-latest", tag="latest"),
    _plain.but("beside-latest", bundle=NEXT, after="as-latest"),
    _plain.but("large-manifest", bundle=with_images(Image("large", packaging="large-manifest")), answers=Answers()),
    _plain.but("large-integers", bundle=LARGE_INTEGERS, spelling="exact integers", may_be_refused=True),
)
SCENARIOS = (FIELDS, IMAGES, REGISTRIES, TROUBLES, PUSHES.scenario)


def _all_of(scenario: Scenario) -> list[Variant]:
    return at(scenario, *(step.name for step in scenario.exchanges if step.twin))


def can_be_read_back(push: Push) -> bool:
    """Else the registry accepts it in no form, or the evidence does not hold its manifests."""
    return push.name not in (*_HOPELESS, "immutable-overwritten", "large-manifest") and push not in _PARTLY_REFUSED


def _everywhere(named: list[Variant], when: Callable[[Push], object] = lambda _: True) -> list[Variant]:
    """Those that have ids of their own, and all others. Each scenario has the same plain step."""
    return on_every(SCENARIOS, lambda push: push.twin and can_be_read_back(push) and when(push), named)


def _is_exact(push: Push) -> bool:
    """RFC 8785 rounds an integer that a double cannot hold."""
    return push.bundle != LARGE_INTEGERS


def _has_true_images(push: Push) -> bool:
    return push.name not in _DISAGREEING


def _refuses(push: Push, media_type: str) -> bool:
    return bool(push.switches and media_type in push.switches.refused_types)


_PLAIN = at(FIELDS, "plain")
_ELSEWHERE = at(REGISTRIES, *_TAKEN, "overwritten", "edited", *_FALLBACKS)
_EVERY_PUSH = [*_PLAIN, *_all_of(FIELDS), *_all_of(IMAGES), *_ELSEWHERE]
_WITH_IMAGES = [*_PLAIN, *at(IMAGES, *WITH_IMAGES), *at(REGISTRIES, "second-tag", "no-mounts", *_FALLBACKS)]


@case(
    on=[
        replace(each, requirements=(pushes.refusal_breaks(each.step),))
        for each in (*_EVERY_PUSH, *at(TROUBLES, "large-manifest", "as-latest"))
        if not getattr(each.scenario.by_name[each.step], "may_be_refused", False)
    ]
)
def test_accepted(step: Step) -> None:
    """A valid bundle is pushed, whose images are in a registry as it describes them."""
    if not step.ok:
        pushes.require_twin(step)
        raise Mismatch("the push of a valid bundle was rejected", "success", step.account())
    # Else a tool that does nothing would pass.
    stored_bundle(step)


@case(on=PUSHES.for_each_value())
def test_accepted_with(step: Step) -> None:
    """A valid bundle is pushed with each kind of image and of name, whichever legal answers the registry gives."""
    assert_value_is_taken(step, PUSHES, "push", lambda each: each.ok)
    stored_bundle(step)


@case(on=PUSHES.for_the_rows())
def test_accepted_together(step: Step) -> None:
    """If a push works with each of two things alone, it also works with both together."""
    assert_row_is_taken(step, PUSHES, "push", lambda each: each.ok)
    stored_bundle(step)


@case("push.stored", on=_everywhere(_EVERY_PUSH))
def test_stored(step: Step) -> None:
    """The tag leads to an index, that to an OCI manifest, and that to the bundle's blob."""
    if step.name in _FALLBACKS and step.other("plain").ok:
        step.note("push-fallbacks", "falls back" if step.ok else "reports the registry's refusal")
    pushes.require_pushed(step)
    assert_same(pushes.find_bundle(step).manifest.get("mediaType"), oci.MANIFEST, "the type of the bundle's manifest")


@case("push.reports-failure", on=at(REGISTRIES, *_HOPELESS, "immutable-overwritten"))
def test_refusal_is_reported(step: Step) -> None:
    """A push that the registry did not accept is no success."""
    stored_bundle(step.other("plain"))
    before = step.other(step.exchange.after).record["holdings"]["top"] if step.exchange.after else None
    if step.ok and step.record["holdings"]["top"] == before:
        raise Mismatch("a push that left the tag as it was is reported as a success", "an error", step.account())
    if step.ok:
        pushes.find_bundle(step)


@case("push.reports-failure", on=at(TROUBLES, *(each.name for each in _PARTLY_REFUSED)))
def test_refused_part_is_reported(step: Step) -> None:
    """A push is no success if its tag leads to something that the registry did not accept."""
    stored_bundle(step.other("plain"))
    if step.ok:
        pushes.find_bundle(step)
        for document in pushes.manifests(step).values():
            for descriptor in descriptors(document, "manifests", "config", "layers"):
                pushes.held_at(step, descriptor)


@case("push.stored", on=[*at(REGISTRIES, "second-tag", "same-again", "overwritten"), *at(TROUBLES, "beside-latest")])
def test_other_tags_stay(step: Step) -> None:
    """The bundles under other tags of the repository stay where they are."""
    stored_bundle(step)
    earlier = step.other(step.exchange.after).record["tags"]
    others = {tag: digest for tag, digest in earlier.items() if tag != step.exchange.tag and digest}
    if not others:
        raise Blocked("no earlier push has left a tag", "push.accepted")
    assert_same({tag: step.record["tags"][tag] for tag in others}, others, "what the other tags lead to")


@case("push.unmodified", on=_everywhere(_EVERY_PUSH, _is_exact))
def test_unmodified(step: Step) -> None:
    """The stored bundle has every field and value of the given one, and no other."""
    assert_same(lenient_json(stored_bundle(step).text), step.request["bundle"], "the stored bundle")


@case("push.same-bytes", on=at(TROUBLES, "large-integers"))
def test_large_integers(step: Step) -> None:
    """An integer above 2 to the 53rd is stored with all its digits, unless the bundle is rejected."""
    test_unmodified(step)


_SPELLED = [
    *_PLAIN,
    *at(FIELDS, "indented", "metadata", "parameters", "markup", "control-characters", "texts", "integers", "values"),
    *at(FIELDS, "keywords", "fractions", "key-order"),
    *at(IMAGES, "components"),
    *at(REGISTRIES, "no-cnab-types"),
]


@case("push.canonical", on=_everywhere(_SPELLED))
def test_canonical(step: Step) -> None:
    """The stored bundle has sorted keys, and no white space outside its strings."""
    text = stored_bundle(step).text
    if problem := _departure_from_canonical(text):
        raise Mismatch(f"the stored bundle has {problem}", "canonical JSON", shorten(text, 400))


@case("push.same-bytes", on=_everywhere(_SPELLED, _is_exact))
def test_same_bytes(step: Step) -> None:
    """Strings and numbers are spelled as canonical JSON has them, so that the bundle keeps its digest."""
    text = stored_bundle(step).text
    if _departure_from_canonical(text):
        raise Blocked("the stored bundle is not canonical at all", "push.canonical")
    forms: list[Any] = []
    for encode in (lambda value: rfc8785.dumps(value).decode(), encode_canonical):
        with suppress(ValueError, FormatError):
            forms.append(encode(lenient_json(text)))
    if text not in forms:
        expected = forms[0] if forms else ""
        start = max(0, next((n for n, (a, b) in enumerate(zip(text, expected, strict=False)) if a != b), 0) - 30)
        raise Mismatch(
            "the stored bundle has other bytes than its canonical JSON",
            expected[start : start + 100],
            text[start : start + 100],
        )


@case("push.config-type", on=_everywhere([*_PLAIN, *at(REGISTRIES, "no-cnab-types", "no-index")]))
def test_config_type(step: Step) -> None:
    """The bundle is its manifest's config, with CNAB's type. Where the registry rejects that, it has OCI's."""
    stated = field(lenient_json(stored_bundle(step).manifest.get("text")), "config", "mediaType")
    if step.name == "plain":
        step.note("config-type", str(stated))
    is_refused = _refuses(cast(Push, step.exchange), BUNDLE_CONFIG)
    assert_same(stated, oci.CONFIG if is_refused else BUNDLE_CONFIG, "the config's type")


_INDEXED = [*_PLAIN, *at(IMAGES, "docker-image"), *at(REGISTRIES, "no-cnab-types")]


@case("push.index-type", on=_everywhere(_INDEXED, lambda push: not _refuses(push, oci.INDEX)))
def test_index_type(step: Step) -> None:
    """Where the registry accepts one, the tag leads to an OCI index."""
    stored_bundle(step)
    assert_same(
        content(step)[str(step.record["holdings"]["top"])].get("mediaType"),
        oci.INDEX,
        "the type of what the tag leads to",
    )


@case("push.order", on=_everywhere(_WITH_IMAGES, _has_true_images))
def test_order(step: Step) -> None:
    """The index lists the bundle, then the invocation images, then the components."""
    assert_same(stored_bundle(step).position, 0, "the bundle's place in the index")
    bundle, sources = step.request["bundle"], step.record["sources"]
    invocation, components = (
        {platform for image in images for platform in sources[image["image"]]["platforms"]}
        for images in (bundle["invocationImages"], bundle.get("images", {}).values())
    )
    # An image that is both may stand among either.
    found = [pushes.platforms_under(step, entry.get("digest")) for entry in pushes.entries(step)]
    roles = ["component" if each & components else "invocation" for each in found if each & (invocation ^ components)]
    assert_same(roles, sorted(roles, reverse=True), "the order of the images")
    leading = takewhile(lambda each: each.isdisjoint(components - invocation), found)
    late = (invocation & set().union(*found)).difference(*leading)
    assert not late, "an invocation image is listed only after a component"


@case("push.images", on=_everywhere(_WITH_IMAGES, _has_true_images))
def test_every_image(step: Step) -> None:
    """If the index leads to any image of the bundle, it leads to each of them, with all its layers."""
    missing = [name for name, platforms in pushes.relocated_platforms(step).items() if not platforms]
    assert_same(missing, [], "the list of images that the index lacks")
    for manifest in pushes.image_manifests(step, step.record["holdings"]["top"]):
        if needed := field(document_at(step, field(manifest, "config", "digest")), "rootfs", "diff_ids"):
            assert_same(len(descriptors(manifest, "layers")), len(needed), "the number of an image's layers")


def _has_platforms(push: Push) -> bool:
    return _has_true_images(push) and any(each.packaging not in _LONE for each in push.bundle.images[1:])


@case(
    "push.platforms", on=_everywhere(at(IMAGES, "platforms", "component-platforms", "docker-platforms"), _has_platforms)
)
def test_every_platform(step: Step) -> None:
    """An image for several architectures is stored with each of them."""
    for name, platforms in pushes.relocated_platforms(step).items():
        if not platforms:
            raise Blocked(f"the index lacks {name} altogether", "push.images")
        assert_same(
            sorted(platforms),
            sorted(step.record["sources"][name]["platforms"]),
            f"the configs of {name}",
            "the list of an image's platforms",
        )


@case("push.platforms", on=at(IMAGES, "repetitive-component"))
def test_platforms_of_one_manifest(step: Step) -> None:
    """An image that has one manifest for several architectures is still listed for each."""
    name = step.request["bundle"]["images"]["data"]["image"]
    if not (configs := pushes.relocated_platforms(step)[name]):
        raise Blocked(f"the index lacks {name} altogether", "push.images")
    listed = (entry for digest in content(step) for entry in descriptors(document_at(step, digest), "manifests"))
    own = [entry for entry in listed if field(document_at(step, entry.get("digest")), "config", "digest") in configs]
    stated = {str(field(entry, "platform", "architecture")) for entry in own}
    assert_same(
        sorted(stated.intersection(oci.ARCHITECTURES)),
        list(oci.ARCHITECTURES),
        f"the architectures of {name}",
        "the list of an image's architectures",
    )


_REPACKABLE = [*_PLAIN, *at(IMAGES, "components", "docker-image", "platforms", "docker-platforms")]


@case("push.image-digest", on=_everywhere(_REPACKABLE, _has_true_images))
def test_image_keeps_its_digest(step: Step) -> None:
    """A relocated image is packaged as before, so that the bundle's contentDigest still holds for it."""
    held = pushes.relocated_platforms(step)
    changed = [name for name, image in step.record["sources"].items() if image["digest"] not in content(step)]
    if any(held[name] != set(step.record["sources"][name]["platforms"]) for name in changed):
        raise Blocked("an image is not all there", "push.platforms" if all(held.values()) else "push.images")
    assert_same(changed, [], "the list of images whose digest the index does not lead to")


_DESCRIBED = [*_WITH_IMAGES, *at(IMAGES, *_DISAGREEING), *at(FIELDS, "markup", "indented")]


@case("push.descriptors", on=_everywhere(_DESCRIBED))
def test_descriptors(step: Step) -> None:
    """Each descriptor states the true size of what it refers to, and the true type of a manifest."""
    stored_bundle(step)
    for document in pushes.manifests(step).values():
        for descriptor in descriptors(document, "manifests", "config", "layers"):
            true = {name: value for name, value in pushes.held_at(step, descriptor).items() if name != "text"}
            assert_same(
                {name: descriptor.get(name) for name in true},
                true,
                f"a descriptor of {descriptor['digest']}",
                "a descriptor",
            )


def _departure_from_canonical(text: str) -> str:
    unsorted = []

    def note_order(pairs: list[tuple[str, Any]]) -> None:
        keys = [key for key, _ in pairs]
        # The two canonical forms sort by UTF-16 and by code points.
        if keys not in (sorted(keys), sorted(keys, key=lambda key: key.encode("utf-16-be", "surrogatepass"))):
            unsorted.append(keys)

    lenient_json(text, object_pairs_hook=note_order)
    return "white space" if re.search(r"\s", _STRINGS.sub("", text)) else "keys out of order" if unsorted else ""

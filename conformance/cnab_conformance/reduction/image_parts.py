"""The parts of a step's invocation images, and the simpler images that doing without them takes."""

import hashlib
import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from cnab_conformance.harness.bundle import PLAIN_BUNDLE, image_entry
from cnab_conformance.harness.scenario import Run
from cnab_conformance.model.entries import omit
from cnab_conformance.model.images import image_named, listed_images
from cnab_conformance.probe.plan import PLAIN, Image
from cnab_conformance.reduction.editing import with_fields
from cnab_conformance.reduction.part import Part

_PLAIN = PLAIN_BUNDLE.document["invocationImages"]
_PINNED = "${pinned:"


def chosen_image(run: Run) -> Image:
    return image_named(run, next((each.name for each in listed_images(run) if each.is_usable), ""))


def fails_by_plan(run: Run) -> bool:
    """Whether its image is to end in anything but exit status 0."""
    plan = chosen_image(run).behaviour(run.action)
    return bool(plan.exit or plan.die or plan.wait_seconds)


def simpler_images(image: Image) -> list[Image]:
    """All that reduction can put in its place."""
    found = [image]
    for setting in image.settings:
        found += [each.without(setting) for each in found]
    return [*found[1:], *(_bare(each) for each in found if each.settings)]


def with_image(run: Run, image: Image) -> Run:
    """Its only invocation image."""
    return _listing(run, image, [entry := image_entry(image)], entry)


def parts_of_images(run: Run) -> Iterator[Part]:
    listed = run.bundle.document.get("invocationImages") or []
    if listed == _PLAIN:
        return
    if listed and "labels" in listed[0]:
        unlabelled = partial(with_fields, run, invocationImages=[omit(listed[0], "labels"), *listed[1:]])
        words = "an invocation image with labels"
        yield Part("image labels", "bundle.optional-fields", words, unlabelled, "simpler", is_common=True)
    usable = [entry for entry, each in zip(listed, listed_images(run), strict=True) if each.is_usable]
    yield from _parts_of_the_list(run, listed, usable)
    image = chosen_image(run)
    if not usable:
        yield Part("image", "action.built-in", "another image", partial(with_image, run, PLAIN))
    elif omit(usable[0], "labels") != (plain := _listed_like(usable[0], bare := _bare(image))):
        requirement, words = _about_image(run, usable[0]["image"])
        simpler = partial(_listing, run, bare, [plain if each is usable[0] else each for each in listed], plain)
        yield Part("image", requirement, words, simpler, detail=words)
    for setting in image.settings:
        requirement, words = _about_setting(image, setting)
        simpler = partial(_without_setting, run, image, setting)
        yield Part(setting, requirement, words, simpler, "simpler", is_common=True, detail=words)


def _parts_of_the_list(run: Run, listed: list[dict[str, Any]], usable: list[dict[str, Any]]) -> Iterator[Part]:
    """Without one of these the same image runs, so the rest of the scenario can still be judged."""
    if usable and listed[1:]:
        alone = partial(with_fields, run, invocationImages=usable[:1])
        yield Part("further images", "image.first-match", "a list of several invocation images", alone, "simpler")
    for name, requirement, words in (
        (None, "image.default-type", "an image without imageType"),
        ("oci", "image.types", "an image of the type oci"),
    ):
        typed = [{**each, "imageType": "docker"} if each.get("imageType") == name else each for each in listed]
        if typed != listed:
            words += " beside another" * bool(listed[1:])
            yield Part(
                f"image type {name}", requirement, words, partial(with_fields, run, invocationImages=typed), "simpler"
            )
    if any(each["image"].startswith(_PINNED) for each in usable):
        tagged = partial(_replaced, run, re.escape(_PINNED), "${image:")
        yield Part("image reference", "image.reference", "an image that is named by its digest", tagged, "simpler")


def _listed_like(entry: Mapping[str, Any], image: Image) -> dict[str, Any]:
    """An entry for the image, with the type and the kind of reference that this one has."""
    plain = image_entry(image, "pinned" if entry["image"].startswith(_PINNED) else "image")
    return {**plain, "imageType": entry["imageType"]} if "imageType" in entry else omit(plain, "imageType")


def _listing(run: Run, image: Image, listed: list[dict[str, Any]], entry: Mapping[str, Any]) -> Run:
    """`entry` is new in the list, and names the image. A runtime may refuse a relocation mapping that lacks it."""
    relocation = {entry["image"]: entry["image"], **run.relocation} if run.relocation else run.relocation
    return with_fields(_knowing(replace(run, relocation=relocation), image), invocationImages=listed)


def _bare(image: Image) -> Image:
    """The plain image with the settings of this one. Images with the same settings share it, and so its trials."""
    settings = {name: getattr(image, name) for name in image.settings}
    mark = hashlib.sha256(json.dumps(settings, sort_keys=True).encode()).hexdigest()[:8]
    return replace(PLAIN, name=f"plain-{mark}", **settings) if settings else PLAIN


def _without_setting(run: Run, image: Image, setting: str) -> Run:
    simpler = _bare(image.without(setting)) if image.name == _bare(image).name else image.without(setting)
    placeholder = rf"(\$\{{(?!secret:|unique:|core:)[\w-]+:){re.escape(image.name)}\}}"
    return _knowing(_replaced(run, placeholder, rf"\g<1>{simpler.name}}}"), simpler)


def _replaced(run: Run, pattern: str, replacement: str) -> Run:
    """In each document that can name an image."""

    def changed(value: Any) -> Any:
        return json.loads(re.sub(pattern, replacement, json.dumps(value)))

    bundle = replace(run.bundle, document=changed(run.bundle.document))
    return replace(run, bundle=bundle, relocation=changed(run.relocation), thick=changed(run.thick))


def _knowing(run: Run, image: Image) -> Run:
    return run if image in run.bundle.images else replace(run, bundle=run.bundle.using(image))


def _about_setting(image: Image, setting: str) -> tuple[str, str]:
    return {
        "user": (
            "parameter.readable",
            f"an image whose user is given by {'name' if image.has_named_user else 'number'}",
        ),
        "default_command": (
            "image.run-tool",
            f"an image with {'no' if image.default_command == 'none' else 'another'} command",
        ),
        "working_folder": ("action.built-in", "an image with a working directory"),
        "env": ("action.built-in", "an image that sets variables"),
        "outputs_folder": ("action.built-in", "an image without /cnab/app/outputs"),
        "packaging": ("action.built-in", f"an image that is packaged as {image.packaging}"),
    }[setting]


def _about_image(run: Run, reference: str) -> tuple[str, str]:
    if fails_by_plan(run):
        return "", "an image that fails"
    return {
        "${mirrored": ("image.true-digest", "an image that is known under two repositories"),
        "${archived": ("thick.self-contained", "an image that is only in the archive"),
    }.get(reference.partition(":")[0], ("action.built-in", "another image"))

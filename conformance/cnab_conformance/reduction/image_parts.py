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
    """Its only invocation image. A runtime may refuse a relocation mapping that lacks one."""
    entry = image_entry(image)
    relocation = {entry["image"]: entry["image"], **run.relocation} if run.relocation else run.relocation
    return with_fields(_knowing(replace(run, relocation=relocation), image), invocationImages=[entry])


def parts_of_images(run: Run) -> Iterator[Part]:
    listed = run.bundle.document.get("invocationImages") or []
    if listed == _PLAIN:
        return
    if listed and "labels" in listed[0]:
        unlabelled = partial(with_fields, run, invocationImages=[omit(listed[0], "labels"), *listed[1:]])
        words = "an invocation image with labels"
        yield Part("image labels", "bundle.optional-fields", words, unlabelled, "simpler", is_common=True)
    image = chosen_image(run)
    if [omit(entry, "labels") for entry in listed] != [image_entry(bare := _bare(image))]:
        if len(listed) > 1 and fails_by_plan(run):
            first = partial(with_fields, run, invocationImages=listed[:1])
            yield Part("further images", "image.first-match", "a list of several invocation images", first)
        if listed[1:] and any("imageType" not in entry for entry in listed):
            typed = partial(with_fields, run, invocationImages=[{"imageType": "docker", **entry} for entry in listed])
            yield Part("image types", "image.default-type", "an image without imageType beside another", typed)
        requirement, words = _about_images(run, listed)
        yield Part("image", requirement, words, partial(with_image, run, bare), detail=words)
    for setting in image.settings:
        requirement, words = _about_setting(image, setting)
        simpler = partial(_without_setting, run, image, setting)
        yield Part(setting, requirement, words, simpler, "simpler", is_common=True, detail=words)


def _bare(image: Image) -> Image:
    """The plain image with the settings of this one. Images with the same settings share it, and so its trials."""
    settings = {name: getattr(image, name) for name in image.settings}
    mark = hashlib.sha256(json.dumps(settings, sort_keys=True).encode()).hexdigest()[:8]
    return replace(PLAIN, name=f"plain-{mark}", **settings) if settings else PLAIN


def _without_setting(run: Run, image: Image, setting: str) -> Run:
    simpler = _bare(image.without(setting)) if image.name == _bare(image).name else image.without(setting)
    placeholder = re.compile(rf"(\$\{{(?!secret:|unique:|core:)[\w-]+:){re.escape(image.name)}\}}")

    def renamed(value: Any) -> Any:
        return json.loads(placeholder.sub(rf"\g<1>{simpler.name}}}", json.dumps(value)))

    bundle = replace(run.bundle, document=renamed(run.bundle.document))
    return _knowing(replace(run, bundle=bundle, relocation=renamed(run.relocation), thick=renamed(run.thick)), simpler)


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


def _about_images(run: Run, listed: list[Mapping[str, Any]]) -> tuple[str, str]:
    first = listed[0] if listed else {}
    reference = first.get("image", "")
    for is_so, requirement, words in (
        (fails_by_plan(run), "", "an image that fails"),
        (len(listed) > 1, "image.first-match", "a list of several invocation images"),
        ("imageType" not in first, "image.default-type", "an image without imageType"),
        (first.get("imageType") != "docker", "image.types", f"an image of the type {first.get('imageType')}"),
        (reference.startswith("${pinned:"), "image.reference", "an image that is named by its digest"),
        (reference.startswith("${mirrored:"), "image.true-digest", "an image that is known under two repositories"),
        (reference.startswith("${archived:"), "thick.self-contained", "an image that is only in the archive"),
    ):
        if is_so:
            return requirement, words
    return "action.built-in", "another image"

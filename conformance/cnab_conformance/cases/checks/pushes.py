"""Reads what a push left in the registry."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from cnab_conformance.cases.checks.documents import excuse_newer_fields
from cnab_conformance.harness.outcomes import Blocked, Excused, Mismatch
from cnab_conformance.harness.step import Step
from cnab_conformance.model.documents import field
from cnab_conformance.probe import oci
from cnab_conformance.results.transcript import Held
from cnab_conformance.scenarios.registry_pairs import PUSHES


@dataclass(frozen=True)
class StoredBundle:
    # Among the entries of the index.
    position: int
    manifest: Held
    text: str


def lenient_json(text: str | None, **options: Any) -> Any:
    """The canonical form that Core 1.0 refers to leaves control characters as they are."""
    try:
        return json.loads(text or "", strict=False, **options)
    except (ValueError, RecursionError):
        return None


def refusal_breaks(step: str) -> str:
    """Only the plain bundle defines the feature."""
    is_plain = step in ("plain", "second-tag", "same-again", "immutable", "push-plain", "as-latest", "beside-latest")
    return "push.accepted" if is_plain else PUSHES.breaks.get(step, "push.any-bundle")


def require_twin(step: Step) -> None:
    """Ends the case if something else explains that the step was refused."""
    if (name := step.exchange.twin) and not step.other(name).ok:
        raise Blocked(f"the step {name} did not succeed either", refusal_breaks(name), name)
    excuse_newer_fields(step)


def require_pushed(step: Step) -> None:
    """Ends the case as passed if the tool refused, as it may."""
    if not step.ok:
        require_twin(step)
        if step.exchange.may_be_refused:
            raise Excused
        raise Blocked(f"the push in the step {step.name} was rejected", refusal_breaks(step.name), step.name)


def content(step: Step) -> dict[str, Held]:
    return step.record["holdings"]["content"]


def document_at(step: Step, digest: Any) -> Any:
    held = content(step).get(str(digest))
    return _parsed(held.get("text")) if held else None


@lru_cache(maxsize=256)
def _parsed(text: str | None) -> Any:
    """Every rule reads the same few documents."""
    return lenient_json(text)


def descriptors(document: Any, *names: str) -> list[dict[str, Any]]:
    values = (field(document, name) for name in names)
    flat = (each for value in values for each in (value if isinstance(value, list) else [value]))
    return [each for each in flat if isinstance(each, dict)]


def entries(step: Step) -> list[dict[str, Any]]:
    return descriptors(document_at(step, step.record["holdings"]["top"]), "manifests")


def find_bundle(step: Step) -> StoredBundle:
    """Fails unless the tag leads to it as document 201 has it."""
    if (top := step.record["holdings"]["top"]) is None:
        raise Mismatch("the tag leads to nothing", "an index under the tag", step.account())
    if (kind := content(step)[top].get("mediaType")) not in oci.LISTS:
        raise Mismatch("the tag leads to no index", "an OCI index or a Docker manifest list", str(kind))
    for position, entry in enumerate(entries(step)):
        for blob in descriptors(document_at(step, entry.get("digest")), "config", "layers"):
            document = document_at(step, blob.get("digest"))
            if isinstance(document, dict) and document.keys() & {"invocationImages", "name"}:
                return StoredBundle(position, content(step)[entry["digest"]], content(step)[blob["digest"]]["text"])
    raise Mismatch(
        "no entry of the index leads to a bundle.json", "a manifest that refers to its blob", str(entries(step))
    )


def stored_bundle(step: Step) -> StoredBundle:
    """For a case that is not about whether there is one."""
    require_pushed(step)
    try:
        return find_bundle(step)
    except Mismatch:
        raise Blocked(f"the step {step.name} stored no bundle", "push.stored", step.name) from None


def manifests(step: Step) -> dict[str, Any]:
    """Each manifest and index that the tag leads to, by digest."""
    return {digest: document_at(step, digest) for digest, held in content(step).items() if "mediaType" in held}


def held_at(step: Step, descriptor: dict[str, Any]) -> Held:
    if (held := content(step).get(str(descriptor.get("digest")))) is None:
        raise Mismatch("a descriptor leads to nothing", "content in the same repository", str(descriptor))
    return held


def image_manifests(step: Step, digest: Any, depth: int = 4) -> Iterator[Any]:
    """The manifests of single images that an entry leads to."""
    document = document_at(step, digest)
    if field(document, "config"):
        yield document
    for child in descriptors(document, "manifests") if depth else ():
        yield from image_manifests(step, child.get("digest"), depth - 1)


def platforms_under(step: Step, digest: Any) -> set[str]:
    """An image is known by its config, which stays the same however it is packaged."""
    return {str(field(manifest, "config", "digest")) for manifest in image_manifests(step, digest)}


def relocated_platforms(step: Step) -> dict[str, set[str]]:
    """For each image of the bundle, those of its platforms that the index leads to. Passes if there is none at all."""
    stored_bundle(step)
    found = platforms_under(step, step.record["holdings"]["top"])
    held = {name: found.intersection(image["platforms"]) for name, image in step.record["sources"].items()}
    if not any(held.values()):
        step.excuse("pushed-images", "stores the bundle alone")
    step.note("pushed-images", "relocates the images")
    return held

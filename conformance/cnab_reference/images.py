"""Chooses the invocation image, and reads where images were relocated to."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from cnab_reference import loading, names
from cnab_reference.addresses import Address
from cnab_reference.bundle import Bundle
from cnab_reference.engines import layout
from cnab_reference.engines.base import Engine, WantedImage
from cnab_reference.errors import Refusal
from cnab_reference.jsontext import Document
from cnab_reference.request import Operation

IMAGE_TYPES = ("docker", "oci")


def wanted_image(operation: Operation, relocation: dict[str, str] | None) -> WantedImage:
    image = choose_image(operation)
    known_as = references(image, relocation)
    if operation.bundle.origin:
        # The repository has the image, whatever has become of its first name.
        known_as = known_as[:1]
    if other := name_in_archive(operation.bundle, image, known_as):
        operation.tell(f"warning: the archive holds the image {image['image']} under another name, {other}")
    return WantedImage(
        references=(*known_as, other) if other else known_as,
        digest=content_digest(operation, image),
        size=image.get("size") if operation.bundle.layout else None,
        layout=operation.bundle.layout or operation.request.image_layout,
    )


@contextmanager
def at_hand(wanted: WantedImage, bundle: Bundle, engine: Engine) -> Iterator[WantedImage]:
    """Downloads the image of a bundle from a registry, unless the engine has another way to it."""
    in_layout = bundle.origin and wanted.layout and layout.holds(wanted.layout, wanted.references, wanted.digest)
    if not bundle.origin or in_layout:
        yield wanted
    elif engine.can_get(wanted):
        yield replace(wanted, layout=None)
    else:
        from cnab_reference.distribution import pulling

        with TemporaryDirectory(prefix="cnab-image-") as folder:
            pulling.download_image(Address.parse(wanted.references[0]), Path(folder), wanted.references[0])
            yield replace(wanted, layout=Path(folder))


def choose_image(operation: Operation) -> Document:
    candidates: list[Document] = operation.bundle.document["invocationImages"]
    for image in candidates:
        if is_usable(image):
            return image
    raise Refusal(f"no invocation image has an imageType that this runtime runs ({', '.join(IMAGE_TYPES)})")


def is_usable(image: Document) -> bool:
    return image.get("imageType", "oci") in IMAGE_TYPES


def references(image: Document, relocation: dict[str, str] | None) -> tuple[str, ...]:
    """The relocated name first. The original serves as well, since the digest decides what runs."""
    original = image["image"]
    return (relocation[original], original) if relocation and original in relocation else (original,)


def name_in_archive(bundle: Bundle, image: Document, known_as: tuple[str, ...]) -> str | None:
    """Only for an image that a thick bundle holds under none of these names. The digest still decides what runs."""
    if bundle.layout is None or layout.holds(bundle.layout, known_as, image.get("contentDigest")):
        return None
    by_digest = f"{image['image'].partition('@')[0]}@{image.get('contentDigest')}"
    candidates = (bundle.archived_names.get(image["image"]), by_digest)
    return next((name for name in candidates if name and layout.holds(bundle.layout, (name,), None)), None)


def content_digest(operation: Operation, image: Document) -> str | None:
    digest: str | None = image.get("contentDigest")
    if digest is None:
        problem = f"the invocation image {image['image']} has no contentDigest"
        if not operation.request.allow_missing_digest:
            raise Refusal(f"{problem}, so it cannot be verified; --allow-missing-digest runs it all the same")
        operation.tell(f"warning: {problem}")
    elif not names.is_digest(digest):
        raise Refusal(f"the contentDigest of {image['image']} is not a sha256 or sha512 digest")
    return digest


def relocation_mapping(operation: Operation) -> dict[str, str] | None:
    if (path := operation.request.relocation_mapping) is None:
        return operation.bundle.origin.relocation if operation.bundle.origin else None
    mapping = loading.read_mapping(path)
    listed = (*operation.bundle.document["invocationImages"], *operation.bundle.section("images").values())
    if missing := [image["image"] for image in listed if image["image"] not in mapping]:
        raise Refusal(f"the relocation mapping lacks {', '.join(missing)}")
    return mapping

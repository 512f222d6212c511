"""Chooses the invocation image, and reads where images were relocated to."""

from cnab_reference import jsontext, names, shapes
from cnab_reference.engines.base import WantedImage
from cnab_reference.errors import Refusal
from cnab_reference.jsontext import Document
from cnab_reference.request import Operation

IMAGE_TYPES = ("docker", "oci")


def wanted_image(operation: Operation, relocation: dict[str, str] | None) -> WantedImage:
    image = choose_image(operation)
    return WantedImage(
        references=references(image, relocation),
        digest=content_digest(operation, image),
        size=image.get("size") if operation.bundle.layout else None,
        layout=operation.bundle.layout or operation.request.image_layout,
    )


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


def content_digest(operation: Operation, image: Document) -> str | None:
    digest: str | None = image.get("contentDigest")
    if digest is None:
        problem = f"the invocation image {image['image']} has no contentDigest"
        if not operation.request.allow_missing_digest:
            raise Refusal(f"{problem}, so it cannot be verified")
        operation.tell(f"warning: {problem}")
    elif not names.is_digest(digest):
        raise Refusal(f"the contentDigest of {image['image']} is not a sha256 or sha512 digest")
    return digest


def relocation_mapping(operation: Operation) -> dict[str, str] | None:
    if (path := operation.request.relocation_mapping) is None:
        return None
    what = "the relocation mapping"
    mapping: dict[str, str] = jsontext.parse(jsontext.read_file(path, what), what)
    shapes.require(mapping, shapes.MapOf(str), what)
    listed = (*operation.bundle.document["invocationImages"], *operation.bundle.section("images").values())
    if missing := [image["image"] for image in listed if image["image"] not in mapping]:
        raise Refusal(f"{what} lacks {', '.join(missing)}")
    return mapping

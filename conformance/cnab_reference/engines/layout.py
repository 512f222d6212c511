"""Finds an image in an OCI image layout, and verifies each blob on the way."""

import platform
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from cnab_reference import jsontext, names, shapes
from cnab_reference.engines.base import WantedImage
from cnab_reference.errors import Refusal
from cnab_reference.jsontext import Document
from cnab_reference.shapes import ListOf, MapOf, Record

REF_NAME = "org.opencontainers.image.ref.name"
_ARCHITECTURES = {"x86_64": "amd64", "aarch64": "arm64"}
_DESCRIPTOR = Record({"digest": str, "size": int}, {"annotations": MapOf(str), "platform": dict})
_INDEX = Record({"manifests": ListOf(_DESCRIPTOR)})
_MANIFEST = Record({"config": _DESCRIPTOR, "layers": ListOf(_DESCRIPTOR)})


@dataclass(frozen=True)
class LayoutImage:
    folder: Path
    config: Document
    layer_digests: tuple[str, ...]


def find_image(folder: Path, wanted: WantedImage, machine: str = platform.machine()) -> LayoutImage:
    descriptor = find_descriptor(folder, wanted)
    top = verified_blob(folder, descriptor["digest"])
    check_digest(wanted, top)
    manifest = platform_manifest(folder, top, machine)
    check_size(wanted, len(top), manifest)
    config = _document(verified_blob(folder, manifest["config"]["digest"]), Record(), "the image's configuration")
    return LayoutImage(folder, config, tuple(layer["digest"] for layer in manifest["layers"]))


def find_descriptor(folder: Path, wanted: WantedImage) -> Document:
    if entry := _entry(folder, wanted.references, wanted.digest):
        return entry
    raise Refusal(f"the image {wanted.references[0]} is not in the image layout")


def holds(folder: Path, references: tuple[str, ...], digest: str | None) -> bool:
    return _entry(folder, references, digest) is not None


def _entry(folder: Path, references: tuple[str, ...], digest: str | None) -> Document | None:
    what = "the image layout's index"
    entries: list[Document] = _document(jsontext.read_file(folder / "index.json", what), _INDEX, what)["manifests"]
    for reference in references:
        for entry in entries:
            if reference == entry.get("annotations", {}).get(REF_NAME) or reference.endswith("@" + entry["digest"]):
                return entry
    # Names are optional in a layout.
    for entry in entries:
        if REF_NAME not in entry.get("annotations", {}) and entry["digest"] == digest:
            return entry
    return None


def check_digest(wanted: WantedImage, top: bytes) -> None:
    if wanted.digest and not names.has_digest(top, wanted.digest):
        raise Refusal(
            f"the image {wanted.references[0]} has the digest {names.digest_of(top)}, "
            f"not its contentDigest {wanted.digest}"
        )


def check_size(wanted: WantedImage, top_size: int, manifest: Document) -> None:
    """The specification does not say what `size` measures, so that of the manifest or of the layers will do."""
    layers_size = sum(layer["size"] for layer in manifest["layers"])
    if wanted.size not in (None, top_size, layers_size):
        raise Refusal(
            f"the image {wanted.references[0]} does not have the size {wanted.size}: "
            f"its manifest has {top_size} bytes and its layers {layers_size}"
        )


def platform_manifest(folder: Path, blob: bytes, architecture: str) -> Document:
    what = "the image's manifest"
    while "manifests" in (document := _document(blob, Record(), what)):
        shapes.require(document, _INDEX, what)
        blob = verified_blob(folder, entry_for(document, architecture)["digest"])
    shapes.require(document, _MANIFEST, what)
    return document


def entry_for(index: Document, machine: str) -> Document:
    here = {"os": "linux", "architecture": _ARCHITECTURES.get(machine, machine)}
    entries: list[Document] = index["manifests"]
    for entry in entries:
        if here.items() <= entry.get("platform", here).items():
            return entry
    raise Refusal(f"the image has no variant for linux/{here['architecture']}")


def blob_path(folder: Path, digest: str) -> Path:
    if not names.is_digest(digest):
        raise Refusal(f"the image layout has the malformed digest {digest!r}")
    return folder.joinpath("blobs", *digest.split(":"))


def verified_blob(folder: Path, digest: str) -> bytes:
    try:
        blob = blob_path(folder, digest).read_bytes()
    except OSError as error:
        raise Refusal(f"cannot read the blob {digest} of the image layout: {error.strerror}") from None
    if not names.has_digest(blob, digest):
        raise Refusal(f"the blob {digest} of the image layout does not match its digest")
    return blob


def _document(text: bytes, shape: Record, what: str) -> Document:
    document: dict[str, Any] = jsontext.parse(text, what)
    shapes.require(document, shape, what)
    return document

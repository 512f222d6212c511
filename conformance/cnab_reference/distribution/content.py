"""Manifests, their types, and places that content can be read from."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol

from cnab_reference import jsontext, names, shapes
from cnab_reference.engines import layout
from cnab_reference.errors import Refusal
from cnab_reference.jsontext import Document
from cnab_reference.shapes import ListOf, MapOf, Record

INDEX = "application/vnd.oci.image.index.v1+json"
MANIFEST = "application/vnd.oci.image.manifest.v1+json"
DOCKER_LIST = "application/vnd.docker.distribution.manifest.list.v2+json"
DOCKER_MANIFEST = "application/vnd.docker.distribution.manifest.v2+json"
MANIFEST_TYPES = (INDEX, MANIFEST, DOCKER_LIST, DOCKER_MANIFEST)

BUNDLE_CONFIG = "application/vnd.cnab.bundle.config.v1+json"
IMAGE_CONFIG = "application/vnd.oci.image.config.v1+json"
ROLE = "io.cnab.manifest.type"
COMPONENT_NAME = "io.cnab.component.name"

MAX_NESTING = 4

_DESCRIPTOR = Record({"digest": str, "size": int}, {"mediaType": str, "annotations": MapOf(str), "platform": dict})
_SHAPE = Record(
    optional={"mediaType": str, "manifests": ListOf(_DESCRIPTOR), "config": _DESCRIPTOR, "layers": ListOf(_DESCRIPTOR)}
)


@dataclass(frozen=True)
class Manifest:
    """Of an image, or an index."""

    media_type: str
    data: bytes
    document: Document

    @property
    def digest(self) -> str:
        return names.digest_of(self.data)

    @property
    def descriptor(self) -> Document:
        return {"mediaType": self.media_type, "digest": self.digest, "size": len(self.data)}

    @property
    def children(self) -> list[Document]:
        return list(self.document.get("manifests", ()))

    @property
    def blobs(self) -> list[Document]:
        config = [self.document["config"]] if "config" in self.document else []
        return [*config, *self.document.get("layers", ())]


def read_manifest(data: bytes, served_as: str, what: str) -> Manifest:
    document = jsontext.parse(data, what)
    if isinstance(document, dict):
        # Go writes null for a list that was never filled.
        document = {name: value for name, value in document.items() if value is not None}
    shapes.require(document, _SHAPE, what)
    guessed = served_as if served_as in MANIFEST_TYPES else INDEX if "manifests" in document else MANIFEST
    manifest = Manifest(document.get("mediaType") or guessed, data, document)
    for descriptor in (*manifest.children, *manifest.blobs):
        # Anything else could be taken for a tag or a path, and escape the check of its digest.
        if not names.is_digest(descriptor["digest"]):
            raise Refusal(f"{what} refers to the malformed digest {descriptor['digest']!r}")
    return manifest


def make_manifest(media_type: str, **fields: object) -> Manifest:
    document = {"schemaVersion": 2, "mediaType": media_type, **fields}
    return Manifest(media_type, jsontext.encode(document), document)


class Source(Protocol):
    """Each checks the digest of what it gives."""

    def manifest(self, version: str) -> Manifest: ...

    def blob(self, descriptor: Document) -> Iterator[bytes]: ...


@dataclass(frozen=True)
class LayoutSource:
    folder: Path

    def manifest(self, version: str) -> Manifest:
        return read_manifest(layout.verified_blob(self.folder, version), "", f"the manifest {version}")

    def blob(self, descriptor: Document) -> Iterator[bytes]:
        yield layout.verified_blob(self.folder, descriptor["digest"])

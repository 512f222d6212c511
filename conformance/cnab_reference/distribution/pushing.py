"""Stores a bundle and its images in a repository. The tag is written last, so a push that fails leaves no bundle."""

from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import SpooledTemporaryFile

import rfc8785

from cnab_reference import images, names
from cnab_reference.addresses import Address
from cnab_reference.bundle import Bundle
from cnab_reference.distribution import content
from cnab_reference.distribution.client import Declined, Repository
from cnab_reference.distribution.content import LayoutSource, Manifest, Source, make_manifest
from cnab_reference.engines import layout
from cnab_reference.engines.base import WantedImage
from cnab_reference.errors import MachineError, Refusal
from cnab_reference.jsontext import Document

# How registries refuse a media type.
_UNSUPPORTED = (400, 405, 415)
_IN_MEMORY_BYTES = 16 << 20


def push(bundle: Bundle, address: Address, image_layout: Path | None = None) -> str:
    """Gives the digest of the index."""
    if address.digest:
        raise Refusal(f"{address} has a digest; push to a tag")
    with closing(Repository(address, for_push=True)) as target:
        text = serialized(bundle)
        listed = image_entries(target, bundle, bundle.layout or image_layout)
        entries = [{**store_bundle(target, text).descriptor, "annotations": {content.ROLE: "config"}}, *listed]
        return put_first(target, indexes(bundle, entries), address.version).digest


def serialized(bundle: Bundle) -> bytes:
    try:
        return rfc8785.dumps(bundle.document)
    except rfc8785.CanonicalizationError as error:
        raise Refusal(f"the bundle has no canonical form: {error}") from None


def image_entries(target: Repository, bundle: Bundle, folder: Path | None) -> list[Document]:
    roles = [(image, {content.ROLE: "invocation"}) for image in bundle.document["invocationImages"]]
    for name, image in sorted(bundle.section("images").items()):
        roles.append((image, {content.ROLE: "component", content.COMPONENT_NAME: name}))
    return [{**copy_image(target, bundle, image, folder).descriptor, "annotations": notes} for image, notes in roles]


def copy_image(target: Repository, bundle: Bundle, image: Document, folder: Path | None) -> Manifest:
    with _source_of(bundle, image, folder) as (source, version):
        top = source.manifest(version)
        if "contentDigest" in image and not names.has_digest(top.data, image["contentDigest"]):
            raise Refusal(f"the image {image['image']} has the digest {top.digest}, not its contentDigest")
        return copy_manifest(source, target, top, content.MAX_NESTING)


def copy_manifest(source: Source, target: Repository, manifest: Manifest, depth: int) -> Manifest:
    if not depth:
        raise Refusal(f"an image's indexes are nested more than {content.MAX_NESTING} deep")
    for child in manifest.children:
        copied = copy_manifest(source, target, source.manifest(child["digest"]), depth - 1)
        if not child["digest"].startswith("sha256:"):
            target.put_manifest(copied, child["digest"])
    for descriptor in manifest.blobs:
        # A layer with its own URLs may not be distributed.
        if not descriptor.get("urls"):
            _copy_blob(source, target, descriptor)
    target.put_manifest(manifest, manifest.digest)
    return manifest


def store_bundle(target: Repository, text: bytes) -> Manifest:
    digest = names.digest_of(text)
    if (location := target.begin_upload(digest)) is not None:
        target.upload(location, digest, text)
    return put_first(target, bundle_manifests({"digest": digest, "size": len(text)}), None)


def bundle_manifests(blob: Document) -> list[Manifest]:
    types = (content.BUNDLE_CONFIG, content.IMAGE_CONFIG)
    return [make_manifest(content.MANIFEST, config={"mediaType": each, **blob}, layers=[]) for each in types]


def indexes(bundle: Bundle, entries: list[Document]) -> list[Manifest]:
    annotations = {
        "io.cnab.runtime_version": bundle.document["schemaVersion"],
        "org.opencontainers.artifactType": "application/vnd.cnab.manifest.v1",
        "org.opencontainers.image.title": bundle.name,
        "org.opencontainers.image.version": bundle.version,
    }
    types = (content.INDEX, content.DOCKER_LIST)
    return [make_manifest(each, manifests=entries, annotations=annotations) for each in types]


def put_first(target: Repository, choices: Sequence[Manifest], tag: str | None) -> Manifest:
    """The first whose type the registry supports."""
    for manifest in choices:
        try:
            target.put_manifest(manifest, tag or manifest.digest)
            break
        except Declined as declined:
            if declined.status not in _UNSUPPORTED or manifest is choices[-1]:
                raise
    return manifest


@contextmanager
def _source_of(bundle: Bundle, image: Document, folder: Path | None) -> Iterator[tuple[Source, str]]:
    known_as = tuple(filter(None, (image["image"], images.name_in_archive(bundle, image, (image["image"],)))))
    if folder and layout.holds(folder, known_as, image.get("contentDigest")):
        entry = layout.find_descriptor(folder, WantedImage(known_as, image.get("contentDigest"), None, folder))
        yield LayoutSource(folder), entry["digest"]
        return
    moved = (bundle.origin and bundle.origin.relocation) or {}
    address = Address.parse(moved.get(image["image"]) or image["image"])
    with closing(Repository(address)) as repository:
        yield repository, address.version


def _copy_blob(source: Source, target: Repository, descriptor: Document) -> None:
    digest = descriptor["digest"]
    if (location := target.begin_upload(digest, source.address if isinstance(source, Repository) else None)) is None:
        return
    try:
        with SpooledTemporaryFile(_IN_MEMORY_BYTES) as file:
            for chunk in source.blob(descriptor):
                file.write(chunk)
            target.upload(location, digest, file)
    except OSError as error:
        raise MachineError(f"cannot keep a copy of the blob {digest}: {error.strerror}") from None

"""Reads a bundle from a registry, and works out where its images were relocated to."""

import platform
from collections.abc import Iterable, Mapping
from contextlib import closing, suppress
from dataclasses import dataclass
from pathlib import Path

from cnab_reference import departures, jsontext, shapes
from cnab_reference.addresses import Address
from cnab_reference.bundle import SHAPE, Origin
from cnab_reference.distribution.client import Repository
from cnab_reference.distribution.content import COMPONENT_NAME, DOCKER_LIST, INDEX, MAX_NESTING, ROLE, Manifest
from cnab_reference.engines import layout
from cnab_reference.errors import MachineError, Refusal
from cnab_reference.jsontext import Document


@dataclass(frozen=True)
class Pulled:
    text: bytes
    origin: Origin


def pull(address: Address) -> Pulled:
    with closing(Repository(address)) as repository:
        index = fetch_index(repository, address)
        text = fetch_bundle(repository, repository.manifest(bundle_entry(index)["digest"]))
        document = departures.tolerant_bundle(text, None).document
        if breach := next(shapes.breaches(document, SHAPE), None):
            raise Refusal(f"{address} holds no valid bundle: {breach}")
        digests = image_digests(repository, index, document)
    return Pulled(text, Origin(address.at(index.digest), relocation(address, document, digests)))


def fetch_index(repository: Repository, address: Address) -> Manifest:
    index = repository.manifest(address.version)
    if not index.children:
        raise Refusal(f"{address} holds no bundle: it is no index")
    return index


def bundle_entry(index: Manifest) -> Document:
    return index.children[0]


def fetch_bundle(repository: Repository, manifest: Manifest) -> bytes:
    if not (config := manifest.document.get("config")):
        raise Refusal(f"{repository.address} holds no bundle: the first entry of its index has no config")
    if config["size"] > jsontext.MAX_FILE_BYTES:
        raise Refusal(f"the bundle is larger than {jsontext.MAX_FILE_BYTES >> 20} MiB")
    return b"".join(repository.blob(config))


def image_digests(repository: Repository, index: Manifest, document: Document) -> dict[str, str]:
    """Of the images that the index lists, by the bundle's name for each. A digest tells best which entry is which."""
    entries, invocation = index.children[1:], document["invocationImages"]
    listed = {entry["digest"] for entry in entries}
    known = {image.get("contentDigest") for image in invocation}
    if len(invocation) > 1 and entries and entries[0].get("mediaType") in (INDEX, DOCKER_LIST) and not known & listed:
        # Several invocation images may have an index of their own.
        with suppress(Refusal):
            listed.update(child["digest"] for child in repository.manifest(entries[0]["digest"]).children)
    notes = [(entry.get("annotations", {}), entry["digest"]) for entry in entries]
    in_order = [digest for annotations, digest in notes if annotations.get(ROLE) == "invocation"]
    by_name = {annotations.get(COMPONENT_NAME): digest for annotations, digest in notes}
    guesses = [
        *zip(invocation, in_order if len(in_order) == len(invocation) else [None] * len(invocation), strict=True),
        *((image, by_name.get(name)) for name, image in document.get("images", {}).items()),
    ]
    found = {
        image["image"]: image["contentDigest"] if image.get("contentDigest") in listed else guess
        for image, guess in guesses
    }
    return {name: digest for name, digest in found.items() if digest}


def relocation(address: Address, document: Document, digests: Mapping[str, str]) -> dict[str, str] | None:
    if not digests:
        return None
    named = [image["image"] for image in (*document["invocationImages"], *document.get("images", {}).values())]
    return {name: str(address.at(digests[name])) if name in digests else name for name in named}


def download_image(address: Address, folder: Path, name: str) -> None:
    """Into a new image layout, under that name. Of an index it takes this machine's platform alone."""
    with closing(Repository(address)) as repository:
        try:
            top = manifest = repository.manifest(address.version)
            digest = top.digest
            for _ in range(MAX_NESTING):
                _save(folder, digest, [manifest.data])
                if not manifest.children:
                    break
                digest = layout.entry_for(manifest.document, platform.machine())["digest"]
                manifest = repository.manifest(digest)
            for descriptor in manifest.blobs:
                _save(folder, descriptor["digest"], repository.blob(descriptor))
            entry = {**top.descriptor, "annotations": {layout.REF_NAME: name}}
            (folder / "index.json").write_bytes(jsontext.encode({"schemaVersion": 2, "manifests": [entry]}))
        except OSError as error:
            raise MachineError(f"cannot keep the image {name} in {folder}: {error.strerror}") from None


def _save(folder: Path, digest: str, chunks: Iterable[bytes]) -> None:
    path = layout.blob_path(folder, digest)
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb") as file:
        file.writelines(chunks)

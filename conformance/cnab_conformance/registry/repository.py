"""One repository of the embedded registry: what it holds, and what it takes."""

import json
from dataclasses import dataclass, field
from typing import Any

from cnab_conformance import limits
from cnab_conformance.probe import oci
from cnab_conformance.probe.oci import Blob


@dataclass(frozen=True)
class Switches:
    """Ways in which registries in the field differ."""

    # Media types of manifests and of their configs.
    refused_types: tuple[str, ...] = ()
    refuses_tags: bool = False
    keeps_tags: bool = False
    refuses_blobs: bool = False
    declines_mounts: bool = False


class RegistryRefusal(Exception):
    """With a status and an error code of the distribution specification."""

    def __init__(self, status: int, code: str, message: str) -> None:
        super().__init__(message)
        self.status = status
        self.code = code


@dataclass
class Repository:
    blobs: dict[str, bytes] = field(default_factory=dict)
    manifests: dict[str, Blob] = field(default_factory=dict)
    tags: dict[str, str] = field(default_factory=dict)
    uploads: dict[str, bytes] = field(default_factory=dict)
    switches: Switches = field(default_factory=Switches)
    # What is served in the place of the content with each digest.
    altered: dict[str, bytes] = field(default_factory=dict)
    states_altered_digests: bool = False
    requests: list[str] = field(default_factory=list)
    received: int = 0

    def manifest(self, reference: str) -> Blob | None:
        return self.manifests.get(self.tags.get(reference, reference))

    def served(self, digest: str, data: bytes, media_type: str) -> tuple[bytes, dict[str, str]]:
        """The body and the headers."""
        data = self.altered.get(digest, data)
        stated = oci.sha256(data) if self.states_altered_digests else digest
        return data, {"Content-Type": media_type, "Docker-Content-Digest": stated}

    def count(self, body: bytes) -> None:
        self.received += len(body)
        if self.received > limits.REPOSITORY_BYTES:
            raise RegistryRefusal(
                413, "DENIED", f"a repository takes up to {limits.mebibytes(limits.REPOSITORY_BYTES)}"
            )

    def delete(self, reference: str) -> None:
        """A manifest takes all its tags with it."""
        if not self.manifest(reference):
            raise RegistryRefusal(404, "MANIFEST_UNKNOWN", "the manifest is not in this repository")
        if self.switches.keeps_tags or self.switches.refuses_tags:
            raise RegistryRefusal(403, "DENIED", "nothing may be deleted")
        self.manifests.pop(reference, None)
        self.tags = {tag: digest for tag, digest in self.tags.items() if reference not in (tag, digest)}

    def accept_manifest(self, manifest: Blob, reference: str) -> None:
        """Like the distribution project's registry, it takes no manifest before all that this refers to."""
        is_tag = ":" not in reference
        if not is_tag and reference != manifest.digest:
            raise RegistryRefusal(400, "DIGEST_INVALID", "the manifest has another digest")
        config, blobs, children = _referred_to(manifest)
        if refused := [each for each in (manifest.media_type, config) if each in self.switches.refused_types]:
            raise RegistryRefusal(400, "MANIFEST_INVALID", f"the media type {refused[0]} is not supported")
        if is_tag and self.switches.refuses_tags:
            raise RegistryRefusal(403, "DENIED", "no tag may be written")
        if self.switches.keeps_tags and self.tags.get(reference, manifest.digest) != manifest.digest:
            raise RegistryRefusal(409, "DENIED", "a tag is immutable")
        if missing := (blobs - self.blobs.keys()) | (children - self.manifests.keys()):
            raise RegistryRefusal(400, "MANIFEST_BLOB_UNKNOWN", f"{min(missing)} is not in this repository")
        self.manifests[manifest.digest] = manifest
        if is_tag:
            self.tags[reference] = manifest.digest


def _referred_to(manifest: Blob) -> tuple[str, set[str], set[str]]:
    """The type of its config, and the digests of its blobs and of its manifests."""

    def digests(descriptors: Any) -> set[str]:
        return {str(each["digest"]) for each in descriptors or ()}

    if manifest.media_type not in oci.MANIFESTS:
        raise RegistryRefusal(400, "MANIFEST_INVALID", f"{manifest.media_type!r} is no type of manifest")
    try:
        document = json.loads(manifest.data)
        if document["schemaVersion"] != 2 or document.get("mediaType", "") not in ("", manifest.media_type):
            raise RegistryRefusal(400, "MANIFEST_INVALID", "the manifest states another version or type")
        if manifest.media_type in oci.LISTS:
            return "", set(), digests(document["manifests"])
        config = document["config"]
        return str(config.get("mediaType")), digests([config, *(document.get("layers") or ())]), set()
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise RegistryRefusal(400, "MANIFEST_INVALID", "the manifest is malformed") from None

"""One repository of the embedded registry: what it holds, and what it takes."""

import json
import re
from dataclasses import dataclass, field
from typing import Any, Literal

from cnab_conformance import limits
from cnab_conformance.probe import oci
from cnab_conformance.probe.oci import Blob
from cnab_conformance.registry.refusals import Malformed, RegistryRefusal

_TAG = re.compile(r"\w[\w.-]{0,127}", re.ASCII)
_DIGEST = re.compile(r"sha256:[0-9a-f]{64}|sha512:[0-9a-f]{128}")
_LAYER_TYPE = re.compile(rb"\.tar[+.]gzip")
_MOST_LOGGED = 200
_MANIFEST_BYTES = 4 * limits.MEBIBYTE


@dataclass(frozen=True)
class Switches:
    """What a registry refuses to take."""

    # Media types of manifests and of their configs.
    refused_types: tuple[str, ...] = ()
    refuses_tags: bool = False
    keeps_tags: bool = False
    refuses_blobs: bool = False
    declines_mounts: bool = False
    # One part alone, and only once that has been sent.
    refuses_part: Literal["bundle", "bundle manifest", "layer", "image manifest"] | None = None


@dataclass
class Upload:
    data: bytes = b""
    # The last chunk was shorter than the registry has asked for, so no other may follow.
    has_short_chunk: bool = False


@dataclass
class Repository:
    blobs: dict[str, bytes] = field(default_factory=dict)
    manifests: dict[str, Blob] = field(default_factory=dict)
    tags: dict[str, str] = field(default_factory=dict)
    uploads: dict[str, Upload] = field(default_factory=dict)
    switches: Switches = field(default_factory=Switches)
    # What is served in the place of the content with each digest.
    altered: dict[str, bytes] = field(default_factory=dict)
    states_altered_digests: bool = False
    requests: list[str] = field(default_factory=list)
    # What clients did against the distribution specification, each with the first request that showed it.
    mistakes: dict[str, str] = field(default_factory=dict)
    received: int = 0

    def manifest(self, reference: str) -> Blob | None:
        return self.manifests.get(self.tags.get(reference, reference))

    def require_manifest(self, reference: str) -> Blob:
        if ":" in reference:
            algorithm_of(reference)
        if not (manifest := self.manifest(reference)):
            raise RegistryRefusal(404, "MANIFEST_UNKNOWN", "the manifest is not in this repository")
        return manifest

    def require_blob(self, digest: str) -> bytes:
        algorithm_of(digest)
        if digest not in self.blobs:
            raise RegistryRefusal(404, "BLOB_UNKNOWN", "the blob is not in this repository")
        return self.blobs[digest]

    def served(self, digest: str, data: bytes) -> tuple[bytes, str]:
        """The bytes, and the digest that is stated for them."""
        data = self.altered.get(digest, data)
        return data, oci.digest_of(data, algorithm_of(digest)) if self.states_altered_digests else digest

    def count(self, body: bytes) -> None:
        self.received += len(body)
        if self.received > limits.REPOSITORY_BYTES:
            raise RegistryRefusal(
                413, "DENIED", f"a repository takes up to {limits.mebibytes(limits.REPOSITORY_BYTES)}"
            )

    def log(self, request: str, status: int, mistakes: list[str]) -> None:
        if len(self.requests) < _MOST_LOGGED:
            self.requests.append(f"{request} {status}")
        for mistake in mistakes:
            self.mistakes.setdefault(mistake, request)

    def delete(self, reference: str) -> None:
        """A manifest takes all its tags with it."""
        self.require_manifest(reference)
        if self.switches.keeps_tags or self.switches.refuses_tags:
            raise RegistryRefusal(405, "UNSUPPORTED", "nothing may be deleted")
        self.manifests.pop(reference, None)
        self.tags = {tag: digest for tag, digest in self.tags.items() if reference not in (tag, digest)}

    def accept_blob(self, data: bytes, digest: str) -> None:
        if oci.digest_of(data, algorithm_of(digest)) != digest:
            raise Malformed(400, "DIGEST_INVALID", "a blob has another digest than the one that is stated")
        part = "layer" if data.startswith(b"\x1f\x8b") else "bundle" if b'"invocationImages"' in data else ""
        self._require_taken(part)
        self.blobs[digest] = data

    def accept_manifest(self, data: bytes, media_type: str, reference: str, *, is_lenient: bool) -> Blob:
        """Unless it is lenient, it takes no manifest before all that this refers to."""
        if len(data) > _MANIFEST_BYTES:
            raise RegistryRefusal(413, "SIZE_INVALID", f"a manifest has up to {limits.mebibytes(_MANIFEST_BYTES)}")
        is_tag = ":" not in reference
        if is_tag and not _TAG.fullmatch(reference):
            raise Malformed(400, "MANIFEST_INVALID", "a tag is malformed")
        algorithm = "sha256" if is_tag else algorithm_of(reference)
        if not is_tag and reference != oci.digest_of(data, algorithm):
            raise Malformed(400, "DIGEST_INVALID", "a manifest has another digest than the one that is stated")
        media_type, config, blobs, children = _referred_to(data, media_type)
        manifest = Blob(media_type, data, algorithm)
        if refused := [each for each in (media_type, config) if each in self.switches.refused_types]:
            raise RegistryRefusal(400, "MANIFEST_INVALID", f"the media type {refused[0]} is not supported")
        if config:
            self._require_taken("image manifest" if _LAYER_TYPE.search(data) else "bundle manifest")
        if is_tag and self.switches.refuses_tags:
            raise RegistryRefusal(403, "DENIED", "no tag may be written")
        if self.switches.keeps_tags and self.tags.get(reference, manifest.digest) != manifest.digest:
            raise RegistryRefusal(409, "DENIED", "a tag is immutable")
        if not is_lenient and (missing := (blobs - self.blobs.keys()) | (children - self.manifests.keys())):
            raise RegistryRefusal(400, "MANIFEST_BLOB_UNKNOWN", f"{min(missing)} is not in this repository")
        self.manifests[manifest.digest] = manifest
        if is_tag:
            self.tags[reference] = manifest.digest
        return manifest

    def _require_taken(self, part: str) -> None:
        if part == self.switches.refuses_part:
            raise RegistryRefusal(403, "DENIED", f"this {part} may not be written")


def algorithm_of(digest: str) -> str:
    if not _DIGEST.fullmatch(digest):
        raise Malformed(400, "DIGEST_INVALID", "a digest is missing or malformed")
    return digest.partition(":")[0]


def _referred_to(data: bytes, media_type: str) -> tuple[str, str, set[str], set[str]]:
    """The type of a manifest and of its config, and the digests of the blobs and of the manifests that it needs."""

    def digests(descriptors: Any) -> set[str]:
        # A layer with its own URLs need not be in the registry.
        return {str(each["digest"]) for each in descriptors or () if not each.get("urls")}

    try:
        document = json.loads(data)
        if document.get("mediaType", "") not in ("", media_type):
            raise Malformed(400, "MANIFEST_INVALID", "the Content-Type of a manifest is not its mediaType")
        media_type = media_type or (oci.INDEX if "manifests" in document else oci.MANIFEST)
        if media_type not in oci.MANIFESTS or document["schemaVersion"] != 2:
            raise RegistryRefusal(400, "MANIFEST_INVALID", "this registry has no manifests of that type or version")
        if media_type in oci.LISTS:
            return media_type, "", set(), digests(document["manifests"])
        config = document["config"]
        return media_type, str(config.get("mediaType")), digests([config, *(document.get("layers") or ())]), set()
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise Malformed(400, "MANIFEST_INVALID", "a manifest is malformed") from None

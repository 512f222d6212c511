"""Reads back what a tag leads to, as evidence."""

import re
from contextlib import suppress
from typing import Any

from cnab_conformance import limits
from cnab_conformance.probe import oci
from cnab_conformance.registry.base import BundleRegistry
from cnab_conformance.results.transcript import Held, Holdings
from cnab_conformance.text.json_parsing import parse_json

_DIGEST = re.compile(r"sha256:[0-9a-f]{64}|sha512:[0-9a-f]{128}")
_MOST_ITEMS = 200


def read_holdings(registry: BundleRegistry, repository: str, tag: str) -> Holdings:
    if not (top := registry.manifest(repository, tag)):
        return {"top": None, "content": {}}
    content: dict[str, Held] = {}
    pending = [top]
    for manifest in pending:
        content[manifest.digest] = {**_held(manifest.data), "mediaType": manifest.media_type}
        for field, digest in _referred_to(manifest.data):
            if digest in content or len(content) + len(pending) > _MOST_ITEMS:
                continue
            if field == "manifests" and (child := registry.manifest(repository, digest)):
                pending.append(child)
            elif field != "manifests" and (blob := registry.blob(repository, digest)) is not None:
                content[digest] = _held(blob)
    return {"top": top.digest, "content": content}


def platforms_of(image: oci.AssembledImage) -> list[str]:
    """The digest of each config, which stays the same however the image is packaged."""
    return [blob.digest for blob in image.parts if blob.media_type in (oci.CONFIG, oci.DOCKER_CONFIG)]


def _held(data: bytes) -> Held:
    if len(data) > limits.MEBIBYTE or data.startswith(b"\x1f\x8b"):
        return {"size": len(data)}
    return {"size": len(data), "text": data.decode(errors="surrogateescape")}


def _referred_to(manifest: bytes) -> list[tuple[str, str]]:
    found: list[tuple[str, Any]] = []
    with suppress(ValueError, AttributeError, TypeError):
        document = parse_json(manifest)
        found = [(field, each) for field in ("manifests", "layers") for each in document.get(field) or ()]
        found.append(("config", document.get("config")))
    digests = ((field, str(each.get("digest"))) for field, each in found if isinstance(each, dict))
    return [(field, digest) for field, digest in digests if _DIGEST.fullmatch(digest)]

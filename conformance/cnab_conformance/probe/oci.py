"""Assembles probe images, and writes them as an OCI image layout."""

import hashlib
import json
import posixpath
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from cnab_conformance.errors import UnavailableError
from cnab_conformance.probe.layers import TarEntry, stored_gzip, tar
from cnab_conformance.probe.plan import ACCOUNTS, DECOY, OUTPUTS, PLAN, RUN_TOOL, Image
from cnab_conformance.resources import BUNDLES

ARCHITECTURES = ("amd64", "arm64")
INDEX = "application/vnd.oci.image.index.v1+json"
MANIFEST = "application/vnd.oci.image.manifest.v1+json"
CONFIG = "application/vnd.oci.image.config.v1+json"
LAYER = "application/vnd.oci.image.layer.v1.tar+gzip"
DOCKER_LIST = "application/vnd.docker.distribution.manifest.list.v2+json"
DOCKER_MANIFEST = "application/vnd.docker.distribution.manifest.v2+json"
DOCKER_CONFIG = "application/vnd.docker.container.image.v1+json"
DOCKER_LAYER = "application/vnd.docker.image.rootfs.diff.tar.gzip"
UNKNOWN_MANIFEST = "application/vnd.example.note.v1+json"
LISTS = (INDEX, DOCKER_LIST)
MANIFESTS = (*LISTS, MANIFEST, DOCKER_MANIFEST)
REF_NAME = "org.opencontainers.image.ref.name"
# Clients should take a manifest of 4 MB.
LARGE_ANNOTATIONS = {"org.example.large": "0123456789" * 390_000}

# No probe is built for these.
_IDLE_PLATFORMS = (
    *({"os": "linux", "architecture": "arm", "variant": variant} for variant in ("v6", "v7")),
    *({"os": "windows", "architecture": architecture} for architecture in ARCHITECTURES),
)
_COMMANDS: dict[str, dict[str, list[str]]] = {
    "run tool": {"Cmd": [RUN_TOOL]},
    "decoy": {"Entrypoint": [DECOY]},
    "none": {},
}


def sha256(data: bytes) -> str:
    return digest_of(data, "sha256")


def digest_of(data: bytes, algorithm: str) -> str:
    return f"{algorithm}:{hashlib.new(algorithm, data).hexdigest()}"


@dataclass(frozen=True)
class Blob:
    media_type: str
    data: bytes
    algorithm: str = "sha256"

    @cached_property
    def digest(self) -> str:
        return digest_of(self.data, self.algorithm)

    def descriptor(self) -> dict[str, Any]:
        return {"mediaType": self.media_type, "digest": self.digest, "size": len(self.data)}


EMPTY = Blob("application/vnd.oci.empty.v1+json", b"{}")


@dataclass(frozen=True)
class AssembledImage:
    top: Blob
    # All that the top refers to, each blob before those that refer to it.
    parts: tuple[Blob, ...]


def program(name: str, architecture: str) -> bytes:
    try:
        return (BUNDLES / "bin" / f"{name}-{architecture}").read_bytes()
    except FileNotFoundError:
        raise UnavailableError(f"the {name} is not compiled; install the package with pip, which compiles it") from None


def probe_digests() -> dict[str, str]:
    return {architecture: _probe_layer(architecture)[0].digest for architecture in ARCHITECTURES}


def assemble(image: Image) -> AssembledImage:
    plan_layer = _layer(_plan_entries(image))
    if image.packaging == "repetitive":
        return _repetitive(*plan_layer)
    settings: dict[str, Any] = dict(_COMMANDS[image.default_command])
    if image.user:
        settings["User"] = image.user
    if image.working_folder:
        settings["WorkingDir"] = image.working_folder
    if image.env:
        settings["Env"] = [f"{name}={value}" for name, value in image.env.items()]
    is_docker, is_lone = (word in (image.packaging or "") for word in ("docker", "manifest"))
    types = (
        (DOCKER_LIST, DOCKER_MANIFEST, DOCKER_CONFIG, DOCKER_LAYER) if is_docker else (INDEX, MANIFEST, CONFIG, LAYER)
    )
    list_type, manifest_type, config_type, layer_type = types
    parts, manifests = [plan_layer[0]], []
    for architecture in ARCHITECTURES:
        platform = {"architecture": architecture, "os": "linux"}
        layers = (_probe_layer(architecture), plan_layer)
        root = {"type": "layers", "diff_ids": [diff_id for _, diff_id in layers]}
        config = json_blob(config_type, {**platform, "config": settings, "rootfs": root})
        listed = [{**blob.descriptor(), "mediaType": layer_type} for blob, _ in layers]
        large = {"annotations": LARGE_ANNOTATIONS} if image.packaging == "large-manifest" else {}
        manifest = _listing(manifest_type, config=config.descriptor(), layers=listed, **large)
        if is_lone:
            return AssembledImage(manifest, (*parts, layers[0][0], config))
        parts += [layers[0][0], config, manifest]
        manifests.append({**manifest.descriptor(), "platform": platform})
    for platform in _IDLE_PLATFORMS if image.packaging == "more-platforms" else ():
        config = json_blob(CONFIG, {**platform, "rootfs": {"type": "layers", "diff_ids": [plan_layer[1]]}})
        parts += [config, _listing(MANIFEST, config=config.descriptor(), layers=[plan_layer[0].descriptor()])]
        manifests.insert(0, {**parts[-1].descriptor(), "platform": platform})
    index = AssembledImage(_listing(list_type, manifests=manifests), tuple(parts))
    if image.packaging == "nested":
        return AssembledImage(_listing(INDEX, manifests=[index.top.descriptor()]), (*parts, index.top))
    return _attested(parts, manifests) if image.packaging == "attested" else index


def attestation(about: Blob) -> tuple[dict[str, Any], list[Blob]]:
    """Its entry in an index, and its parts. One of its layers has no bytes."""
    layers = [json_blob("application/vnd.in-toto+json", {"about": about.digest}), Blob("text/plain", b"")]
    fields = {"config": EMPTY.descriptor(), "layers": [layer.descriptor() for layer in layers]}
    manifest = _listing(MANIFEST, artifactType="application/vnd.example.attestation", **fields)
    entry = {**manifest.descriptor(), "platform": {"architecture": "unknown", "os": "unknown"}}
    return entry, [EMPTY, *layers, manifest]


def _attested(parts: list[Blob], manifests: list[dict[str, Any]]) -> AssembledImage:
    """One of its manifests has Docker's type. A tool that writes them anew gives them other digests."""
    by_digest, entries = {blob.digest: blob for blob in parts}, []
    further = {"annotations": {"org.example.note": "<é名>"}, "unheardOf": 1}
    for entry, media_type in zip(manifests, (MANIFEST, DOCKER_MANIFEST), strict=True):
        document = json.loads(by_digest.pop(entry["digest"]).data) | further | {"mediaType": media_type}
        if media_type == DOCKER_MANIFEST:
            document["config"]["mediaType"] = DOCKER_CONFIG
            document["layers"] = [{**layer, "mediaType": DOCKER_LAYER} for layer in document["layers"]]
        manifest = indented_blob(media_type, document)
        by_digest[manifest.digest] = manifest
        entries.append(entry | manifest.descriptor())
    last, last_parts = attestation(manifest)
    index = indented_blob(INDEX, {"schemaVersion": 2, "mediaType": INDEX, "manifests": [*entries, last], **further})
    return AssembledImage(index, (*by_digest.values(), *last_parts))


def _repetitive(layer: Blob, diff_id: str) -> AssembledImage:
    platforms = [{"architecture": architecture, "os": "linux"} for architecture in ARCHITECTURES]
    config = json_blob(CONFIG, {**platforms[0], "rootfs": {"type": "layers", "diff_ids": [diff_id] * 2}})
    manifest = _listing(MANIFEST, config=config.descriptor(), layers=[layer.descriptor()] * 2)
    index = _listing(INDEX, manifests=[{**manifest.descriptor(), "platform": each} for each in platforms])
    return AssembledImage(index, (layer, config, manifest))


def layout_files(images: Mapping[str, AssembledImage]) -> dict[str, bytes]:
    """The files of a layout that holds each image under its reference."""
    entries = [{**image.top.descriptor(), "annotations": {REF_NAME: name}} for name, image in images.items()]
    blobs = {
        f"blobs/{blob.digest.replace(':', '/')}": blob.data
        for image in images.values()
        for blob in (*image.parts, image.top)
    }
    index = _listing(INDEX, manifests=entries)
    return {"oci-layout": b'{"imageLayoutVersion":"1.0.0"}', **blobs, "index.json": index.data}


def write_layout(folder: Path, images: Mapping[str, AssembledImage]) -> None:
    (folder / "blobs" / "sha256").mkdir(parents=True, exist_ok=True)
    for name, data in layout_files(images).items():
        if name == "index.json" or not (folder / name).exists():
            (folder / name).write_bytes(data)


def _plan_entries(image: Image) -> list[TarEntry]:
    entries = [
        TarEntry("/cnab"),
        TarEntry("/cnab/app"),
        TarEntry(posixpath.dirname(PLAN)),
        TarEntry(PLAN, _compact(image.plan()), 0o644),
    ]
    if image.outputs_folder:
        entries.append(TarEntry(OUTPUTS, mode=0o777))
    if image.has_named_user:
        entries += [TarEntry("/etc"), *(TarEntry(path, content, 0o644) for path, content in ACCOUNTS.items())]
    if image.default_command == "decoy":
        entries.append(TarEntry(DECOY, link_target="../run"))
    return entries


@cache
def _probe_layer(architecture: str) -> tuple[Blob, str]:
    return _layer([TarEntry("/cnab"), TarEntry("/cnab/app"), TarEntry(RUN_TOOL, program("probe", architecture))])


def _layer(entries: list[TarEntry]) -> tuple[Blob, str]:
    archive = tar(entries)
    return Blob(LAYER, stored_gzip(archive)), sha256(archive)


def _listing(media_type: str, **fields: Any) -> Blob:
    return json_blob(media_type, {"schemaVersion": 2, "mediaType": media_type, **fields})


def json_blob(media_type: str, document: Any) -> Blob:
    return Blob(media_type, _compact(document))


def indented_blob(media_type: str, document: Any) -> Blob:
    return Blob(media_type, json.dumps(document, indent=3, ensure_ascii=False).encode() + b"\n")


def _compact(document: Any) -> bytes:
    return json.dumps(document, sort_keys=True, separators=(",", ":")).encode()

"""The forms in which document 201 lets a bundle lie in a registry."""

import base64
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

from cnab_conformance.probe import oci
from cnab_conformance.probe.oci import AssembledImage, Blob

BUNDLE_CONFIG = "application/vnd.cnab.bundle.config.v1+json"
# The type behind the digest in the document's example, and the one that tools write.
EXAMPLE_CONFIG = "application/vnd.cnab.config.v1+json"

_ROLE = "io.cnab.manifest.type"
_FURTHER = {
    "org.opencontainers.image.authors": "Example Team <team@example.org>",
    "org.opencontainers.image.created": "2020-02-29T12:00:00Z",
    "org.opencontainers.image.description": "Not that of the bundle.",
    "org.example.unheard-of": "",
}


@dataclass(frozen=True)
class Form:
    """By default, the form that is found in the field."""

    top: str = oci.INDEX
    config_type: str = EXAMPLE_CONFIG
    layers: Literal["none", "null", "empty blob"] = "none"
    # Without a `mediaType` in the index and in the bundle's manifest, as in the document's example.
    untyped: bool = False
    # `entries`: none on the index itself. `roles`: nor the names of components. `further`: also those that OCI has.
    annotations: Literal["all", "entries", "roles", "none", "further", "large"] = "all"
    # The descriptor of the bundle has `data` too: the bundle's bytes, or those of another.
    embedded: Literal["same", "other"] | None = None
    # `grouped`: the invocation images have an index of their own. `reversed` is about the components.
    images: Literal["listed", "reversed", "grouped", "absent"] = "listed"
    # Every entry has a platform, as Docker's format wants it.
    with_platforms: bool = False
    # With `both`, the tag has since been moved to another bundle. With `unknown`, the tag is right and the digest not.
    address: Literal["tag", "digest", "both", "unknown"] = "tag"
    # One of the scenario's own, in the place of that for all bundles of the same name.
    repository: str = ""
    # For an action, in the place of one for that content alone.
    tag: str = ""
    # The registry answers for it with the bytes of another bundle.
    altered: Literal["index", "manifest", "bundle"] | None = None
    # And states the digest of those bytes.
    is_consistent: bool = False
    # The repository has the invocation image that the contentDigest stands for, whatever its name now leads to.
    is_rebuilt: bool = False
    # The index and the bundle's manifest are indented, and have fields that OCI added later or does not have.
    is_wordy: bool = False
    # The index ends with entries that are no images of the bundle's: an attestation, and one of an unknown type.
    has_further_entry: bool = False
    # The bundle's blob is known by its SHA-512 digest.
    uses_sha512: bool = False


@dataclass(frozen=True)
class Package:
    content: AssembledImage
    manifest: Blob
    bundle: Blob
    # The digest of each image that it holds, by the name that the bundle has for it.
    images: Mapping[str, str]

    def part(self, name: str) -> Blob:
        return {"index": self.content.top, "manifest": self.manifest, "bundle": self.bundle}[name]


def images_of(document: Mapping[str, Any]) -> tuple[list[str], dict[str, str]]:
    """The invocation images, and the components by name."""
    components = {name: entry["image"] for name, entry in sorted(document.get("images", {}).items())}
    return [entry["image"] for entry in document.get("invocationImages", ())], components


def package(text: bytes, document: Mapping[str, Any], images: Mapping[str, AssembledImage], form: Form) -> Package:
    """A bundle that names an image which is not at hand is packaged without any."""
    invocation, components = images_of(document)
    if form.images == "absent" or not images.keys() >= {*invocation, *components.values()}:
        invocation, components = [], {}
    held = {name: images[name] for name in (*invocation, *components.values())}
    parts = [blob for image in held.values() for blob in (*image.parts, image.top)]

    bundle = Blob(form.config_type, text, "sha512" if form.uses_sha512 else "sha256")
    layers = [oci.EMPTY] if form.layers == "empty blob" else []
    listed = None if form.layers == "null" else [layer.descriptor() for layer in layers]
    further = {"further": _FURTHER, "large": oci.LARGE_ANNOTATIONS}.get(form.annotations, {})
    fields = {"config": bundle.descriptor() | _embedded(form, text, document), "layers": listed}
    manifest = _listing(form, oci.MANIFEST, **fields, **({"annotations": further} if further else {}))
    parts += [bundle, *layers, manifest]

    tops = [held[name].top for name in invocation]
    if form.images == "grouped":
        tops = [_listing(form, oci.INDEX, manifests=[top.descriptor() for top in tops])]
        parts += tops
    entries = [_entry(form, manifest, "config"), *(_entry(form, top, "invocation") for top in tops)]
    for name in sorted(components, reverse=form.images == "reversed"):
        entries.append(_entry(form, held[components[name]].top, "component", name))
    if form.has_further_entry:
        entry, attestation = oci.attestation(manifest)
        note = Blob(oci.UNKNOWN_MANIFEST, b'{"note":1}')
        entries += [entry, note.descriptor()]
        parts += [*attestation, note]
    about = {"annotations": _annotations(document) | further} if form.annotations in ("all", "further", "large") else {}
    content = AssembledImage(_listing(form, form.top, manifests=entries, **about), tuple(parts))
    return Package(content, manifest, bundle, {name: image.top.digest for name, image in held.items()})


def _embedded(form: Form, text: bytes, document: Mapping[str, Any]) -> dict[str, str]:
    if form.embedded == "other":
        description = document["description"].encode()
        text = text.replace(description, description.swapcase())
    return {"data": base64.b64encode(text).decode()} if form.embedded else {}


def _listing(form: Form, media_type: str, **fields: Any) -> Blob:
    stated = {} if form.untyped else {"mediaType": media_type}
    if form.is_wordy:
        typed = {} if media_type == oci.DOCKER_LIST else {"artifactType": "application/vnd.cnab.manifest.v1"}
        return oci.indented_blob(media_type, {**fields, **stated, **typed, "unheardOf": [1], "schemaVersion": 2})
    return oci.json_blob(media_type, {"schemaVersion": 2, **stated, **fields})


def _entry(form: Form, blob: Blob, role: str, component: str | None = None) -> dict[str, Any]:
    named = {} if component is None or form.annotations == "roles" else {"io.cnab.component.name": component}
    system = ("unknown", "unknown") if role == "config" else ("linux", "amd64")
    platform = {"platform": dict(zip(("os", "architecture"), system, strict=True))} if form.with_platforms else {}
    return (
        blob.descriptor() | platform | ({} if form.annotations == "none" else {"annotations": {_ROLE: role, **named}})
    )


def _annotations(document: Mapping[str, Any]) -> dict[str, str]:
    fields = {
        "io.cnab.runtime_version": "schemaVersion",
        "org.opencontainers.image.title": "name",
        "org.opencontainers.image.version": "version",
    }
    stated = {key: str(document[name]) for key, name in fields.items() if name in document}
    return {"org.opencontainers.artifactType": "application/vnd.cnab.manifest.v1", **stated}

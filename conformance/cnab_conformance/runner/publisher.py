"""Puts bundles and their images into a registry, for a tool that takes them from there.

Besides those of runner.placeholders, a bundle that is pushed or pulled may have these:

| placeholder | stands for |
|---|---|
| `${source:NAME}` | the image, in a repository of its own; `${source-pinned:NAME}` names it by its digest |
| `${retagged:NAME}` | the same by its digest, and by a tag that is gone |
| `${shared:NAME}` | the image, in a repository that has others too |
| `${short:NAME}` | a name for it without a host or a tag, under which it is nowhere |
| `${beside:NAME}` | the image, in the repository that the bundle goes to |
| `${size:NAME}`, `${media-type:NAME}` | those of its manifest |
"""

import hashlib
import json
import re
import threading
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import rfc8785
from semver import Version

from cnab_conformance.errors import UnavailableError
from cnab_conformance.harness.exchanges import stamped
from cnab_conformance.harness.scenario import Run
from cnab_conformance.probe.image_store import ImageStore
from cnab_conformance.probe.oci import AssembledImage, sha256
from cnab_conformance.registry.answers import Answers
from cnab_conformance.registry.base import BundleRegistry
from cnab_conformance.registry.embedded import EmbeddedRegistry
from cnab_conformance.registry.forms import Form, Package, package
from cnab_conformance.results.transcript import Published
from cnab_conformance.runner.placeholders import image_names

Images = Mapping[str, AssembledImage]

# Porter publishes no archive without this file.
_PORTER_FILES = {"relocation-mapping.json": "{}"}
_DEPENDENCIES = "io.cnab.dependencies"
_LOCATED = re.compile(r"\$\{(source|source-pinned|retagged|shared|short|beside|media-type):([\w.-]+)\}")
_SIZE = re.compile(r'"\$\{size:([\w.-]+)\}"')


class Publisher:
    """Starts a registry when it is first needed."""

    def __init__(self, image_store: ImageStore, run_id: str, address: str | None) -> None:
        self._image_store = image_store
        self._folder = f"cnab-conformance-{run_id}".rstrip("-")
        self._address = address
        self._registries: dict[str | None, BundleRegistry] = {}
        self._lock = threading.Lock()
        self._engine_reaches_it = False

    @property
    def registry(self) -> BundleRegistry:
        """The user's, if they named one."""
        return self._open(self._address)

    @property
    def embedded(self) -> EmbeddedRegistry:
        registry = self._open(None)
        assert isinstance(registry, EmbeddedRegistry)
        return registry

    def own_registry(self, answers: Answers) -> EmbeddedRegistry:
        """The caller closes it."""
        return EmbeddedRegistry(self._folder, answers)

    def close(self) -> None:
        for registry in self._registries.values():
            registry.close()

    def check(self) -> None:
        for registry in list(self._registries.values()):
            registry.check()

    def require_engine_access(self, published: Published) -> None:
        """An engine on another machine, such as Docker Desktop's, has another loopback."""
        if self._address or self._engine_reaches_it or not published["images"]:
            return
        try:
            self._image_store.pull_into_engine(f"{published['repository']}@{min(published['images'].values())}")
        except UnavailableError as error:
            raise UnavailableError(f"{error}; name a registry that the engine reaches, with --registry") from None
        self._engine_reaches_it = True

    def repository_of(self, bundle_name: object) -> str:
        name = str(bundle_name)
        is_plain = re.fullmatch(r"[a-z0-9]{1,30}(-[a-z0-9]{1,30}){0,4}", name)
        return f"{self.registry.prefix}/bundles/{name if is_plain else _fingerprint(name)}"

    def locate(self, document: Any, registry: BundleRegistry, repository: str) -> tuple[Any, Images]:
        """Fills in this module's placeholders, and gives the images by the names that they then have."""
        images: dict[str, AssembledImage] = {}

        def value(match: re.Match[str]) -> str:
            kind, name = match.groups()
            image = self._image_store.assembled(name)
            if kind == "media-type":
                return image.top.media_type
            place = repository if kind == "beside" else f"{registry.prefix}/images/{kind if kind == 'shared' else name}"
            if not registry.manifest(place, name):
                registry.put(place, image, name)
            reference = {
                "source-pinned": f"{place}@{image.top.digest}",
                "retagged": f"{place}:gone@{image.top.digest}",
                "short": f"{self._folder}-absent/{name}",
            }.get(kind, f"{place}:{name}")
            images[reference] = image
            return reference

        text = _SIZE.sub(lambda match: str(len(self._image_store.assembled(match[1]).top.data)), json.dumps(document))
        return json.loads(_LOCATED.sub(value, text)), {**self._image_store.named(image_names(text)), **images}

    def serve(self, step: Run, request: dict[str, Any], scope: str) -> Published | None:
        """Adds `reference` to the request. A thick bundle is not published: the runtime may put it there itself."""
        images, form = self._image_store.named(image_names(step.documents)), step.served or Form()
        if offered := request.get("dependencyBundles"):
            self._serve_dependencies(request, offered, images)
        document = request["bundle"]
        if form.is_rebuilt:
            known = (self._image_store.assembled(image.name) for image in step.bundle.images)
            by_digest = {image.top.digest: image for image in known}
            listed = (each for each in document["invocationImages"] if "contentDigest" in each)
            images = {**images, **{each["image"]: by_digest[each["contentDigest"]] for each in listed}}
        registry = self.embedded if form.altered else self.registry
        own = form.repository and f"{registry.prefix}/{scope}/{form.repository}"
        repository = own or self.repository_of(document.get("name"))
        if step.thick is not None:
            request["reference"] = f"{self.registry.prefix}/archives/{scope}:{step.name}"
            return None
        # Runtimes keep what they have pulled by its reference, so each content has a tag of its own.
        text = rfc8785.dumps(document)
        tag = form.tag or f"bundle-{_fingerprint(repr(form), text)}"
        request["reference"], published = publish(registry, repository, tag, text, images, form)
        if "relocationMapping" in request:
            request["relocationMapping"] = {name: f"{repository}@{each}" for name, each in published["images"].items()}
        return published

    def _serve_dependencies(self, request: dict[str, Any], offered: Mapping[str, list[Any]], images: Images) -> None:
        """Each set of versions gets a repository, which the bundle then names."""
        moved = {name: f"{self.registry.prefix}/dependencies/{_fingerprint(name, offered[name])}" for name in offered}
        for name, documents in offered.items():
            versions = {Version.parse(document["version"]): document for document in documents}
            latest = max(versions, key=lambda version: (not version.prerelease, version))
            for version, document in versions.items():
                for tag in (str(version), f"v{version}", *(["latest"] if version == latest else [])):
                    publish(self.registry, moved[name], tag, rfc8785.dumps(document), images, Form())
        request["dependencyBundles"] = {moved[name]: documents for name, documents in offered.items()}
        for entry in request["bundle"].get("custom", {}).get(_DEPENDENCIES, {}).get("requires", {}).values():
            entry["bundle"] = moved.get(entry["bundle"], entry["bundle"])

    def _open(self, address: str | None) -> BundleRegistry:
        with self._lock:
            if address not in self._registries and address:
                from cnab_conformance.registry.remote import RemoteRegistry

                self._registries[address] = RemoteRegistry(address, self._folder)
            elif address not in self._registries:
                self._registries[address] = EmbeddedRegistry(self._folder)
            return self._registries[address]


def with_stamped_archive(step: Run) -> Run:
    """Porter runs an archive only after publishing it, and publishes none that lacks these additions."""
    if step.thick is None or step.served:
        return step
    return replace(step, bundle=stamped(step.bundle), thick={**_PORTER_FILES, **step.thick})


def publish(
    registry: BundleRegistry, repository: str, tag: str, text: bytes, images: Images, form: Form
) -> tuple[str, Published]:
    """Gives the reference too."""
    document = json.loads(text)
    packaged = package(text, document, images, form)
    registry.put(repository, packaged.content, tag)
    if form.altered:
        assert isinstance(registry, EmbeddedRegistry)
        other = _lookalike(document, images, form)
        registry.put(repository, other.content, f"{tag}-other")
        held = registry.repository(repository)
        held.altered[packaged.part(form.altered).digest] = other.part(form.altered).data
        held.states_altered_digests = form.is_consistent
    if form.address == "both":
        registry.put(repository, _lookalike(document, images, form).content, tag)
    digest = packaged.content.top.digest
    published = Published(
        repository=repository,
        tag=tag,
        digests=[digest, packaged.manifest.digest, packaged.bundle.digest],
        images=dict(packaged.images),
    )
    endings = {"tag": f":{tag}", "digest": f"@{digest}", "both": f":{tag}@{digest}", "unknown": f":{tag}@{sha256(b'')}"}
    return repository + endings[form.address], published


def _lookalike(document: Mapping[str, Any], images: Images, form: Form) -> Package:
    """Another valid bundle, whose parts have the same sizes."""
    other = {**document, "description": document["description"].swapcase()}
    return package(rfc8785.dumps(other), other, images, form)


def _fingerprint(*parts: object) -> str:
    return hashlib.sha256(repr(parts).encode(errors="backslashreplace")).hexdigest()[:12]

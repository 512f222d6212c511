"""Probe bundles: a file under bundles/, and the changes that a scenario makes to it."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Self

from cnab_conformance.probe.plan import PLAIN, Image
from cnab_conformance.resources import BUNDLES


def image_entry(image: Image, kind: str = "image") -> dict[str, str]:
    """An entry of `invocationImages` or `images`. runner.placeholders explains `${...}`."""
    return {"image": f"${{{kind}:{image.name}}}", "imageType": "docker", "contentDigest": f"${{digest:{image.name}}}"}


@dataclass(frozen=True)
class Bundle:
    """Each change gives a new bundle. A place in it is written like `/parameters/port/required`."""

    document: Mapping[str, Any]
    images: tuple[Image, ...] = (PLAIN,)

    @classmethod
    def load(cls, name: str) -> Self:
        document = json.loads((BUNDLES / name / "bundle.json").read_bytes())
        return cls({**document, "schemaVersion": "${core:version}"})

    def set(self, place: str, value: Any) -> Self:
        document, parent, key = self._copy_down_to(place)
        parent[key] = value
        return replace(self, document=document)

    def without(self, place: str) -> Self:
        document, parent, key = self._copy_down_to(place)
        del parent[key]
        return replace(self, document=document)

    def using(self, *images: Image) -> Self:
        """Lets the bundle refer to further images."""
        return replace(self, images=(*self.images, *images))

    def running(self, *images: Image) -> Self:
        return self.using(*images).set("/invocationImages", [image_entry(image) for image in images])

    def with_parameter(self, name: str, definition: Any, destination: Mapping[str, str], **fields: Any) -> Self:
        parameter = {"definition": name, "destination": destination, **fields}
        return self.set(f"/definitions/{name}", definition).set(f"/parameters/{name}", parameter)

    def _copy_down_to(self, place: str) -> tuple[dict[str, Any], Any, Any]:
        document = dict(self.document)
        keys: list[Any] = [int(key) if key.isdigit() else key for key in place.split("/")[1:]]
        *steps, last = keys
        node: Any = document
        for key in steps:
            child = node[key] if isinstance(node, list) else node.get(key, {})
            node[key] = child.copy()
            node = node[key]
        return document, node, last


PLAIN_BUNDLE = Bundle.load("plain")

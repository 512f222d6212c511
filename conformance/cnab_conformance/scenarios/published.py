"""Bundles whose images are in a registry, each described exactly."""

from typing import Any

from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.harness.exchanges import source_entry, stamped
from cnab_conformance.probe.plan import Image
from cnab_conformance.scenarios.documents import variations

INVOCATION, SECOND, THIRD, WEB, CACHE, QUEUE = (
    Image(f"lone-{name}", packaging="oci-manifest")
    for name in ("invocation", "second", "third", "web", "cache", "queue")
)
DOCKER = Image("lone-docker", packaging="docker-manifest")
MANY_PLATFORMS = Image("many-platforms", packaging="more-platforms")
DOCKER_LIST = Image("docker-list", packaging="docker-list")


def _component(image: Image, kind: str) -> dict[str, Any]:
    return {**source_entry(image, kind), "description": "A component."}


def with_images(*invocation: Image, kind: str = "source", **components: Image) -> Bundle:
    bundle = stamped(PLAIN_BUNDLE).using(*invocation, *components.values())
    for name, image in components.items():
        bundle = bundle.set(f"/images/{name}", _component(image, kind))
    return bundle.set("/invocationImages", [source_entry(image, kind) for image in invocation])


BASE = with_images(INVOCATION)
NEXT = with_images(SECOND).set("/version", "2.0.0")
# Their names sort before and after the roles in an index.
WITH_COMPONENTS = with_images(INVOCATION, a=WEB, cache=CACHE, z=QUEUE)
SEVERAL = with_images(THIRD, INVOCATION, SECOND, web=WEB)

WITH_IMAGES = {
    "components": WITH_COMPONENTS,
    "several-invocation-images": SEVERAL,
    "docker-image": with_images(DOCKER),
    "docker-component": with_images(INVOCATION, web=DOCKER),
    "platforms": with_images(MANY_PLATFORMS),
    "component-platforms": with_images(INVOCATION, web=MANY_PLATFORMS, cache=CACHE),
    "platforms-before-components": with_images(MANY_PLATFORMS, cache=CACHE, web=DOCKER),
    "docker-platforms": with_images(INVOCATION, web=DOCKER_LIST),
    "repetitive-component": with_images(INVOCATION, data=Image("repetitive", packaging="repetitive")),
    "images-by-digest": with_images(INVOCATION, kind="source-pinned", web=WEB),
    "images-by-tag-and-digest": with_images(INVOCATION, kind="retagged", web=WEB),
    "images-of-one-repository": with_images(INVOCATION, kind="shared", web=WEB, cache=CACHE),
    "images-beside": with_images(INVOCATION, kind="beside", web=WEB),
    "one-image-twice": with_images(INVOCATION, web=WEB, again=WEB),
    "one-image-two-names": WITH_COMPONENTS.set("/images/again", _component(WEB, "source-pinned")),
    "invocation-image-as-component": with_images(INVOCATION, web=WEB).set(
        "/images/worker", _component(INVOCATION, "source-pinned")
    ),
}
# Only the bundle's repository has these images, so it cannot be pushed.
SHORT_NAMES = with_images(INVOCATION, kind="short", web=WEB)
DOCUMENTS = variations(BASE)
LARGE_INTEGERS = BASE.set("/custom/org.example.integers", [2**53 + 1, -(2**63) + 1, 2**64 + 1])

"""What a tool sends to a registry and stores there, against the OCI distribution and image specifications."""

import base64
import re
from contextlib import suppress
from typing import Any

import cnab_conformance.cases.test_pull as pull_cases
import cnab_conformance.cases.test_push as push_cases
from cnab_conformance import schemas
from cnab_conformance.cases.checks import pushes
from cnab_conformance.cases.checks.pushes import descriptors, lenient_json, stored_bundle
from cnab_conformance.harness.case import case, on_every
from cnab_conformance.harness.exchanges import Pull, Push
from cnab_conformance.harness.outcomes import Blocked, Mismatch, Undeliverable, assert_same, shorten
from cnab_conformance.harness.step import NO_MISTAKES, Step
from cnab_conformance.model.documents import field
from cnab_conformance.probe import oci

_SCENARIOS = (*push_cases.SCENARIOS, *pull_cases.SCENARIOS)
_STORING = on_every(_SCENARIOS, lambda each: isinstance(each, Push) and push_cases.can_be_read_back(each))
_WRITE = re.compile(r"PUT|POST|PATCH|DELETE")
_FROM_THE_BUNDLE = {
    "org.opencontainers.image.title": "name",
    "org.opencontainers.image.version": "version",
    "org.opencontainers.image.description": "description",
}


def _requests(step: Step) -> list[str]:
    if "served" not in step.record:
        raise Undeliverable("a registry that is named with --registry keeps no log")
    if not step.record["served"]:
        raise Undeliverable("the tool asked nothing of the bundle's repository")
    return step.record["served"]


@case("registry.requests", on=on_every(_SCENARIOS, lambda _: True))
def test_requests(step: Step) -> None:
    """Each request is one that the OCI distribution specification allows, and is made as it advises."""
    _requests(step)
    if "mistakes" not in step.record:
        raise Blocked(NO_MISTAKES)
    for mistake, request in step.record["mistakes"].items():
        raise Mismatch(mistake, "a request as the distribution specification has it", request)


@case("pull.read-only", on=on_every(_SCENARIOS, lambda each: isinstance(each, Pull)))
def test_pull_only_reads(step: Step) -> None:
    """A pull sends no request that writes."""
    for request in filter(_WRITE.match, _requests(step)):
        raise Mismatch("a pull tried to change the registry", "only GET and HEAD", request)


@case("push.well-formed", on=_STORING)
def test_well_formed(step: Step) -> None:
    """Each manifest and index has the fields and the types that the OCI image specification demands."""
    stored_bundle(step)
    for digest, document in pushes.manifests(step).items():
        text = pushes.content(step)[digest].get("text", "")
        problem = schemas.first_problem("oci/manifest", document) or _repeated_key(text) or _wrong_data(document)
        if problem:
            raise Mismatch(f"a manifest is malformed: {problem}", "a valid manifest or index", shorten(text, 600))


@case("push.true-annotations", on=_STORING)
def test_true_annotations(step: Step) -> None:
    """An annotation that document 201 shows is true of the bundle, or of the image that it stands on."""
    stored, bundle, sources = stored_bundle(step), step.request["bundle"], step.record["sources"]
    index = pushes.document_at(step, step.record["holdings"]["top"])
    for key, name in _FROM_THE_BUNDLE.items():
        if stated := field(index, "annotations", key):
            assert_same(stated, bundle.get(name), f"the annotation {key}")
    for position, entry in enumerate(pushes.entries(step)):
        held = pushes.platforms_under(step, entry.get("digest"))
        invocation, components = (
            [name for name, image in images if not held.isdisjoint(sources[image["image"]]["platforms"])]
            for images in (enumerate(bundle["invocationImages"]), bundle.get("images", {}).items())
        )
        roles = {"config": position == stored.position, "invocation": invocation, "component": components}
        if any(roles.values()):
            _assert_one_of(entry, "io.cnab.manifest.type", [role for role, fits in roles.items() if fits])
            _assert_one_of(entry, "io.cnab.component.name", components)


def _assert_one_of(entry: dict[str, Any], key: str, true: list[Any]) -> None:
    if (stated := field(entry, "annotations", key)) and stated not in true:
        raise Mismatch(f"the annotation {key} is wrong", " or ".join(true) or "none", str(stated))


def _repeated_key(text: str) -> str:
    repeated: list[str] = []
    lenient_json(text, object_pairs_hook=lambda pairs: repeated.extend(k for k, _ in pairs[len(dict(pairs)) :]))
    return "an object has a key twice" if repeated else ""


def _wrong_data(document: Any) -> str:
    for descriptor in descriptors(document, "manifests", "config", "layers"):
        if "data" in descriptor and not _has_digest(descriptor["data"], descriptor["digest"]):
            return "the data in a descriptor is not what its digest stands for"
    return ""


def _has_digest(encoded: str, digest: str) -> bool:
    with suppress(ValueError, TypeError):
        return oci.digest_of(base64.b64decode(encoded, validate=True), digest.partition(":")[0]) == digest
    return False

"""Relocation mappings that a tool has made from what a repository holds."""

import re
from collections.abc import Mapping
from typing import Any

from cnab_conformance.harness.outcomes import Mismatch, assert_same, show
from cnab_conformance.harness.step import Step

_TAG_BEFORE_DIGEST = re.compile(r":[\w.-]+(?=@)")


def without_tags(mapping: Mapping[str, Any]) -> dict[str, Any]:
    """Beside a digest, a tag changes nothing."""
    return {name: _TAG_BEFORE_DIGEST.sub("", each) if isinstance(each, str) else each for name, each in mapping.items()}


def assert_true_mapping(mapping: Any, step: Step, what: str) -> None:
    """Each image of the bundle is mapped to its copy in the bundle's repository, or to itself."""
    published, bundle = step.record["published"], step.request["bundle"]
    entries = (*bundle.get("invocationImages", ()), *bundle.get("images", {}).values())
    names = [entry["image"] for entry in entries]
    moved = {name: f"{published['repository']}@{digest}" for name, digest in published["images"].items()}
    if not isinstance(mapping, dict):
        raise Mismatch(f"{what} is no object", show(moved), show(mapping))
    plain = without_tags(mapping)
    observed = {name: name if mapping.get(name) == name else plain.get(name) for name in names}
    expected = {name: name if observed[name] == name else moved.get(name, name) for name in names}
    # Where a bundle states the digest of another of its images, a runtime may go by that digest.
    for entry in entries:
        stated = f"{published['repository']}@{entry.get('contentDigest')}"
        if stated == observed[entry["image"]] and stated in moved.values():
            expected[entry["image"]] = stated
    assert_same(observed, expected, what)

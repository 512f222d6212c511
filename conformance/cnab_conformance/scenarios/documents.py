"""Valid bundles that between them have every field and keyword, for tools that must leave a bundle as it is."""

import json
from collections.abc import Iterable, Mapping
from typing import Any

from cnab_conformance.harness.bundle import Bundle
from cnab_conformance.probe.plan import OUTPUTS
from cnab_conformance.scenarios.keywords import KEYWORDS
from cnab_conformance.scenarios.kinds import destination
from cnab_conformance.scenarios.schema_rows import GROUPS
from cnab_conformance.scenarios.unusual import TEXTS, VALUES

_UNKNOWN = "unheardOf"
# Each order but the canonical one has them otherwise: by locale, without case, by number, or shortest first.
_KEYS = ("Zone", "address", "_b", "a10", "a9", "a-b", "a_b", "aB", "b", "10", "9", "é", "z")
_FALSY: tuple[Any, ...] = ("", 0, False, [], {}, None)


def variations(base: Bundle) -> dict[str, Bundle]:
    """Each differs from the base in one respect, so that one change by a tool hides no other."""
    valued = base.with_parameter("value", {"type": "string"}, destination("value"))
    scoped = {"description": "Søren's.", "applyTo": ["upgrade", "install"]}
    team = [{"name": "Z", "email": "z@example.org", "url": "https://example.org/z"}, {"name": "A"}]
    output = {"definition": "value", "path": f"{OUTPUTS}/value"}
    # Core only advises a dialect for patterns.
    keywords = {k.name: {"type": k.type, **k.constraints} for k in KEYWORDS if k.type and k.topic != "pattern-dialect"}
    annotations = {name: keywords.pop(name) for name in list(keywords) if name.startswith("annotations")}
    whole = {name: each for name, each in keywords.items() if not _has_fraction(each)}
    return {
        "metadata": _with(base, keywords=["z", "a", "z"], license="Apache-2.0", maintainers=team),
        "no-description": base.without("/description"),
        "empty-description": _with(base, description=""),
        "full-version": _with(base, name="org.example.Søren 名前", version="0.10.0-rc.1+build.5"),
        "markup": _with(base, description='<a> & \u2028 é 🚀 / \\ " \x7f'),
        "like-escapes": _with(base, description=r"\u0026 \u003c \\u003e \u2028 \n \/ &amp; %2F"),
        "control-characters": _with(base, description="two\nlines\t\x01"),
        "image-labels": base.set("/invocationImages/0/labels", {"os": "linux", "a.b/c": ""}),
        "no-image-type": base.without("/invocationImages/0/imageType"),
        "actions": _with(base, actions={"org.example.a": {"description": "A.", "modifies": True, "stateless": True}}),
        "action-title": _with(base, actions={"org.example.a": {"title": "A"}}),
        "parameters": valued.with_parameter(
            "b", {"type": "integer"}, destination("b", "both"), required=True, **scoped
        ),
        "credentials": _with(base, credentials={"a": {**destination("a", "both"), "required": True, **scoped}}),
        "outputs": _with(valued, outputs={"value": {**output, **scoped}}),
        "false-flags": _with(
            valued.set("/parameters/value/required", False),
            actions={"org.example.a": {"modifies": False, "stateless": False}},
            credentials={"a": {**destination("a"), "required": False}},
        ),
        "empty-sections": _with(base, parameters={}, credentials={}, definitions={}, images={}, keywords=[]),
        "extensions": _with(base.set("/custom/org.example.a", {"b": [None, {}]}), requiredExtensions=["org.example.a"]),
        "texts": base.set("/custom/org.example.texts", TEXTS),
        "key-order": base.set("/custom/org.example.keys", dict.fromkeys(_KEYS, 1)),
        "integers": base.set("/custom/org.example.integers", [0, -1, 10**6, 2**31, 10**15, 2**53 - 1]),
        "values": base.set("/custom/org.example.values", {kind: values for kind, (_, values) in VALUES.items()}),
        "large": base.set("/custom/org.example.large", "0123456789" * 20_000),
        # Wherever it is cut into chunks, most cuts fall inside a character.
        "large-text": base.set("/custom/org.example.large", "名é🚀前𝒜語" * 11_000),
        "defaults": _defining(base, {f"d{n}": {"default": each} for n, each in enumerate(_FALSY)}),
        "keywords": _defining(base, whole),
        "annotations": _defining(base, annotations),
        "fractions": _defining(base, {name: each for name, each in keywords.items() if name not in whole}),
        **{name: _defining(base, {row.name: row.definition for row in rows}) for name, rows in GROUPS.items()},
        "unknown-keyword": _defining(base, {"a": {"type": "string", _UNKNOWN: 1}}),
        "unknown-field": base.set(f"/{_UNKNOWN}", "text"),
        "unknown-inner-field": valued.set(f"/parameters/value/{_UNKNOWN}", "text"),
    }


def is_disputed(bundle: Bundle) -> bool:
    """A tool may refuse a field that it does not know, and Core before 1.2 has no fractions."""
    return _UNKNOWN in json.dumps(bundle.document) or _has_fraction(bundle.document)


def _with(bundle: Bundle, **fields: Any) -> Bundle:
    return Bundle({**bundle.document, **fields}, bundle.images)


def _defining(bundle: Bundle, definitions: Mapping[str, Any]) -> Bundle:
    """Whether `#` is the definition or the bundle, a reference finds its target."""
    inner = {name: each for outer in definitions.values() for name, each in outer.get("definitions", {}).items()}
    return _with(bundle, definitions={**inner, **definitions})


def _has_fraction(value: Any) -> bool:
    inner: Iterable[Any] = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    return isinstance(value, float) or any(map(_has_fraction, inner))

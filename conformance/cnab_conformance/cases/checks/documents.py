"""Reads and compares JSON documents that may have any shape."""

import re
from typing import Any

from ulid import ULID

from cnab_conformance import schemas
from cnab_conformance.harness.outcomes import Mismatch, Undeliverable, assert_same, show
from cnab_conformance.harness.step import Step
from cnab_conformance.profiles import CORE_1_0, CORE_1_1, SCHEMA_VERSIONS

# Under these keys a bundle holds its author's data, where `false` and `""` are values like any other.
_DATA_KEYS = frozenset({"default", "const", "enum", "examples", "custom"})
# Their keys are an author's names, which may spell a keyword.
_BY_NAME = frozenset({"parameters", "credentials", "outputs", "actions", "images", "definitions", "properties"})
_MEANINGFUL_FALSE = frozenset({"additionalProperties", "additionalItems"})
_ULID = re.compile(r"[0-7][0-9A-HJKMNP-TV-Z]{25}", re.IGNORECASE | re.ASCII)


def field(document: Any, *keys: str) -> Any:
    """The value down a path of keys, or None."""
    for key in keys:
        document = document.get(key) if isinstance(document, dict) else None
    return document


def mapping(document: Any, *keys: str) -> dict[str, Any]:
    value = field(document, *keys)
    return value if isinstance(value, dict) else {}


def as_ulid(value: Any) -> ULID | None:
    return ULID.from_str(value.upper()) if isinstance(value, str) and _ULID.fullmatch(value) else None


def assert_ulid(value: Any, what: str) -> None:
    if as_ulid(value) is None:
        raise Mismatch(f"{what} is no ULID", "26 characters of Crockford's base 32, the first at most 7", show(value))


def assert_valid(document: Any, schema: str, what: str) -> None:
    """A field that is null counts as absent."""
    present = {k: v for k, v in document.items() if v is not None} if isinstance(document, dict) else document
    if problems := schemas.problems(schema, present):
        raise Mismatch(f"{what} is not valid", f"a document that meets schemas/{schema}", "; ".join(problems[:5]))


def assert_same_bundle(observed: Any, sent: dict[str, Any], what: str) -> None:
    """`custom` has a requirement of its own."""
    if isinstance(observed, dict):
        observed = _without_defaults({**observed, "custom": None})
    assert_same(observed, _without_defaults({**sent, "custom": None}), what)


def _without_defaults(value: Any, *, has_names: bool = False) -> Any:
    """Drops what a runtime adds or loses by reading a bundle into its own types: optional fields that say nothing."""
    if isinstance(value, list):
        return [_without_defaults(item) for item in value]
    if not isinstance(value, dict):
        return value
    kept = {}
    for key, item in value.items():
        is_data = key in _DATA_KEYS and not has_names
        item = item if is_data else _without_defaults(item, has_names=key in _BY_NAME and not has_names)
        says_nothing = (
            item in ("", [], {}) or (item is False and key not in _MEANINGFUL_FALSE) or (key, item) == ("size", 0)
        )
        if item is not None and (is_data or not says_nothing):
            kept[key] = item
    return kept


def excuse_newer_fields(step: Step) -> None:
    """For a refused exchange. Its bundle states the tool's own version of Core, which may lack one of its fields."""
    bundle = step.request["bundle"]
    lacking = {CORE_1_0: ("title", "applyTo"), CORE_1_1: ("applyTo",)}
    stated = [name for section in ("actions", "credentials") for e in bundle.get(section, {}).values() for name in e]
    for profile, names in lacking.items():
        if bundle["schemaVersion"] == SCHEMA_VERSIONS[profile] and not set(names).isdisjoint(stated):
            raise Undeliverable(f"the bundle has a field that is newer than {profile}, and the tool refused it")

"""Reads and compares JSON documents that may have any shape."""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import reduce
from operator import getitem
from typing import Any

from ulid import ULID

# Under these keys a bundle holds its author's data, where `false` and `""` are values like any other.
_DATA_KEYS = frozenset({"default", "const", "enum", "examples", "custom"})
# Their keys are an author's names, which may spell a keyword.
_BY_NAME = frozenset({"parameters", "credentials", "outputs", "actions", "images", "definitions", "properties"})
_MEANINGFUL_FALSE = frozenset({"additionalProperties", "additionalItems"})
_FLAGS = frozenset({"required", "modifies", "stateless", "uniqueItems", "readOnly", "writeOnly"})
_ZERO_BY_DEFAULT = frozenset({"size", "minLength", "minItems", "minProperties"})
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


def comparable(bundle: Any, unknown: Iterable[tuple[Any, ...]] = ()) -> Any:
    """The bundle without what a runtime may add or lose, and without `custom`, which has a requirement of its own.

    `unknown` has the paths of fields that the runtime need not know.
    """
    if not isinstance(bundle, dict):
        return bundle
    kept = _without_defaults({**bundle, "custom": None})
    for *path, name in unknown:
        with suppress(LookupError, TypeError):
            del reduce(getitem, path, kept)[name]
    return kept


def distance(mounted: Mapping[str, Any], given: Mapping[str, Any]) -> tuple[int, bool]:
    """The number of fields in which two bundles differ, and then whether `custom` does, which a runtime may drop."""
    ours, theirs = comparable(mounted), comparable(given)
    differing = [name for name in {**ours, **theirs} if ours.get(name) != theirs.get(name)]
    return len(differing), mapping(mounted, "custom") != mapping(given, "custom")


def _without_defaults(value: Any, *, has_names: bool = False) -> Any:
    """Drops what a runtime adds or loses by reading a bundle into its own types: optional fields that say nothing."""
    if isinstance(value, list):
        return [_without_defaults(item) for item in value]
    if not isinstance(value, dict):
        # As a schema, `true` is the same as an empty one.
        return {} if value is True else value
    kept = {}
    for key, item in value.items():
        is_as_given = not has_names and (key in _DATA_KEYS or (key in _FLAGS and item is True))
        item = item if is_as_given else _without_defaults(item, has_names=key in _BY_NAME and not has_names)
        is_unset = (item is False and key not in _MEANINGFUL_FALSE) or (key in _ZERO_BY_DEFAULT and item == 0)
        is_empty = item in ("", [], {}) or is_unset
        if item is not None and not (is_empty and (not is_as_given or key == "examples")):
            kept[key] = item
    return kept

"""JSON Schema draft 7, with the keywords replaced for which Python's habits differ from the specification's."""

import re
from collections.abc import Callable, Iterator
from datetime import date
from fractions import Fraction
from functools import lru_cache
from typing import Any

import regress
from jsonschema import Draft7Validator, FormatChecker, ValidationError, validators

from cnab_reference import names
from cnab_reference.jsontext import Document

Errors = Iterator[ValidationError]

_HOUR_MINUTE = r"([01][0-9]|2[0-3]):[0-5][0-9]"
_TIME = re.compile(rf"{_HOUR_MINUTE}:([0-5][0-9]|60)(\.[0-9]+)?([Zz]|[+-]{_HOUR_MINUTE})")
_URI_TEXT = r"([A-Za-z0-9._~:/?#\[\]@!$&'()*+,;=-]|%[0-9A-Fa-f]{2})*"


@lru_cache(maxsize=256)
def ecma_regex(pattern: str) -> regress.Regex:
    try:
        return regress.Regex(pattern, "u")
    except regress.RegressError:
        # Escapes such as \_ are valid only without the Unicode flag.
        return regress.Regex(pattern)


def is_regex(pattern: str) -> bool:
    try:
        ecma_regex(pattern)
    except regress.RegressError:
        return False
    return True


def matches(pattern: str, text: str) -> bool:
    return ecma_regex(pattern).find(text) is not None


def _pattern(validator: Any, pattern: str, value: Any, schema: Document) -> Errors:
    if isinstance(value, str) and not matches(pattern, value):
        yield ValidationError("no match")


def _pattern_properties(validator: Any, patterns: Document, value: Any, schema: Document) -> Errors:
    for key in value if isinstance(value, dict) else ():
        for pattern, inner in patterns.items():
            if matches(pattern, key):
                yield from validator.descend(value[key], inner, path=key, schema_path=pattern)


def _additional_items(validator: Any, further: Any, value: Any, schema: Any) -> Iterator[ValidationError]:
    """It counts only beside a list of `items`. The library's own fails on a boolean there."""
    if isinstance(positions := schema.get("items"), list) and isinstance(value, list):
        for index in range(len(positions), len(value)):
            yield from validator.descend(value[index], further, path=index)


def _additional_properties(validator: Any, inner: Any, value: Any, schema: Document) -> Errors:
    for key in value if isinstance(value, dict) else ():
        is_named = key in schema.get("properties", {})
        if not is_named and not any(matches(pattern, key) for pattern in schema.get("patternProperties", {})):
            yield from validator.descend(value[key], inner, path=key)


def _multiple_of(validator: Any, step: float, value: Any, schema: Document) -> Errors:
    # Through the decimal text: in binary, 0.3 is no multiple of 0.1.
    if validator.is_type(value, "number") and Fraction(str(value)) % Fraction(str(step)):
        yield ValidationError("not a multiple")


def _linked_ref(validator: Any, target: Any, value: Any, schema: Document) -> Errors:
    yield from validator.descend(value, target)


def _is_date(text: str) -> bool:
    try:
        return date.fromisoformat(text).isoformat() == text
    except ValueError:
        return False


def _is_email(text: str) -> bool:
    mailbox, _, host = text.rpartition("@")
    return bool(re.fullmatch(r'[^\s@.]+(\.[^\s@.]+)*|".*"', mailbox) and re.fullmatch(r"[^\s.]+(\.[^\s.]+)*", host))


_FORMATS: dict[str, Callable[[str], object]] = {
    "date": _is_date,
    "date-time": lambda text: _is_date(text[:10]) and text[10:11] in ("T", "t") and _TIME.fullmatch(text[11:]),
    "email": lambda text: text.isascii() and _is_email(text),
    "hostname": names.is_hostname,
    "idn-email": _is_email,
    "json-pointer": re.compile(r"(/([^~/]|~[01])*)*").fullmatch,
    "regex": is_regex,
    "time": _TIME.fullmatch,
    "uri": re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:" + _URI_TEXT).fullmatch,
    "uri-reference": re.compile(_URI_TEXT).fullmatch,
}


def _for_strings(check: Callable[[str], object]) -> Callable[[object], bool]:
    return lambda value: not isinstance(value, str) or bool(check(value))


# Named one by one: the library's own set depends on which other packages happen to be installed.
FORMAT_CHECKER = FormatChecker(["ipv4", "ipv6"])
for _name, _check in _FORMATS.items():
    FORMAT_CHECKER.checks(_name)(_for_strings(_check))

# For the schemas of a `Definition`, in which each `$ref` holds its target.
LinkedValidator = validators.extend(  # type: ignore[no-untyped-call]
    Draft7Validator,
    {
        "$ref": _linked_ref,
        "additionalItems": _additional_items,
        "additionalProperties": _additional_properties,
        "multipleOf": _multiple_of,
        "pattern": _pattern,
        "patternProperties": _pattern_properties,
    },
)

"""Checks documents against the JSON Schemas under schemas/."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cache, lru_cache
from typing import Any

import regress
from jsonschema import Draft7Validator, FormatChecker
from jsonschema.exceptions import ValidationError, best_match
from jsonschema.protocols import Validator
from jsonschema.validators import extend
from referencing import Registry
from referencing.jsonschema import DRAFT7

from cnab_conformance.resources import SCHEMAS

_BASE = "file:///"
_LONGEST_MESSAGE = 200
_DATE_TIME = re.compile(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)", re.IGNORECASE)


def problems(schema: str, document: Any) -> list[str]:
    """Each breach of a schema, named like `protocol/run.response`, with its JSON path."""
    return sorted({_describe(error) for error in _validator(schema).iter_errors(document)})


def first_problem(schema: str, document: Any) -> str | None:
    error = next(_validator(schema).iter_errors(document), None)
    return None if error is None else _describe(error)


def validator_of(definition: Any) -> Validator:
    """For a bundle's definition. With a registry of its own, it fetches nothing."""
    validator: Validator = _Draft7(definition, registry=Registry(), format_checker=_FORMATS)
    return validator


def _additional_items(validator: Validator, further: Any, value: Any, schema: Any) -> Iterator[ValidationError]:
    """The library takes a boolean `items` for a list, and raises."""
    if isinstance(schema.get("items"), list):
        yield from Draft7Validator.VALIDATORS["additionalItems"](validator, further, value, schema)


@lru_cache(maxsize=256)
def _regex(pattern: str) -> regress.Regex:
    with suppress(regress.RegressError):
        return regress.Regex(pattern, "u")
    return regress.Regex(pattern)


def _pattern(validator: Validator, pattern: str, value: Any, schema: Any) -> Iterator[ValidationError]:
    """JSON Schema has the patterns of ECMA-262, and the library those of Python."""
    if isinstance(value, str) and _regex(pattern).find(value) is None:
        yield ValidationError(f"{value!r} does not match {pattern!r}")


_FORMATS = FormatChecker(Draft7Validator.FORMAT_CHECKER.checkers)
# The library checks this one only with a further package.
_FORMATS.checks("date-time")(lambda value: not isinstance(value, str) or bool(_DATE_TIME.fullmatch(value)))
_Draft7: Any = extend(Draft7Validator, {"additionalItems": _additional_items, "pattern": _pattern})  # type: ignore[no-untyped-call]


def _describe(error: ValidationError) -> str:
    error = best_match([error]) or error
    message = error.message
    if len(message) > _LONGEST_MESSAGE:
        message = f"{message[: _LONGEST_MESSAGE // 2]} ... {message[-_LONGEST_MESSAGE // 2 :]}"
    return f"{error.json_path[:_LONGEST_MESSAGE]}: {message}"


@cache
def _registry() -> Registry[Any]:
    """Schemas have no $id, and refer to each other by relative path. One fetched on demand is crawled at each $ref."""
    files = {f"{_BASE}{path.relative_to(SCHEMAS).as_posix()}": path for path in SCHEMAS.rglob("*.schema.json")}
    resources = ((uri, DRAFT7.create_resource(json.loads(path.read_bytes()))) for uri, path in files.items())
    return Registry().with_resources(resources).crawl()


@cache
def _validator(schema: str) -> Draft7Validator:
    uri = f"{_BASE}{schema}.schema.json"
    return Draft7Validator({**_registry().contents(uri), "$id": uri}, registry=_registry())

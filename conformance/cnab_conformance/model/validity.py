"""Whether a definition takes a value, by JSON Schema, on every reading that a runtime may give the value's text."""

import json
import re
from collections.abc import Iterator
from typing import Any

from cnab_conformance.model.notation import NOT_JSON, parsed
from cnab_conformance.schemas import validator_of

_CANARY = re.compile(r"\$\{secret:[\w.-]+\}")
_HARMLESS = {"type", "default", "readOnly", "writeOnly"}
_TYPES = {bool: "boolean", int: "integer", float: "number", str: "string", list: "array", dict: "object"}
_OF_NAMED_SCHEMAS = {"properties", "patternProperties", "dependencies", "definitions"}
_OF_SCHEMAS = {"items", "additionalItems", "contains", "additionalProperties", "propertyNames"}
_OF_SCHEMAS |= {"allOf", "anyOf", "oneOf", "not", "if", "then", "else"}

Place = tuple[str | int, ...]


def type_of(value: Any) -> str:
    return _TYPES.get(type(value), "null")


def is_valid(definition: Any, value: Any) -> bool:
    """A placeholder for a canary counts with the length that the canary will have."""
    if isinstance(definition, dict) and definition.keys() <= _HARMLESS and definition.get("type") == type_of(value):
        return True
    return bool(validator_of(definition).is_valid(_CANARY.sub("x" * 32, value) if isinstance(value, str) else value))


def verdict_on(definition: Any, value: Any) -> bool | None:
    """None if that depends on whether a command line's text is read as JSON or as a string."""
    stated = definition.get("type") if isinstance(definition, dict) else None
    types = [stated] if isinstance(stated, str) else stated or ["string", "any other"]
    validator = validator_of(definition)
    verdict = validator.is_valid(value)
    if isinstance(value, str):
        readings = [parsed(value)] if types != ["string"] and parsed(value) is not NOT_JSON else []
        # A runtime may trim what it is supplied with, before it validates it.
        readings.append(value.strip())
    else:
        readings = [json.dumps(value), json.dumps(value, separators=(",", ":"))] if "string" in types else []
    return verdict if all(validator.is_valid(reading) == verdict for reading in readings) else None


def refusing_keyword(definition: Any, value: Any) -> str | None:
    """The keyword of the definition itself under which the value is invalid, or None if it is valid."""
    error = next(validator_of(definition).iter_errors(value), None)
    if error is None:
        return None
    return (
        "$ref"
        if '"$ref"' in json.dumps(definition) and error.validator != "type"
        else str([*error.schema_path, "not"][0])
    )


def subschemas(definition: Any, above: Place = ()) -> Iterator[tuple[Place, Any]]:
    """Each schema inside the definition, with the keys that lead to it. A schema comes before those inside it."""
    for keyword, argument in definition.items() if isinstance(definition, dict) else ():
        if keyword in _OF_NAMED_SCHEMAS:
            inner = [((keyword, name), each) for name, each in argument.items()]
        elif keyword in _OF_SCHEMAS and isinstance(argument, list):
            inner = [((keyword, index), each) for index, each in enumerate(argument)]
        else:
            inner = [((keyword,), argument)] if keyword in _OF_SCHEMAS else []
        for place, schema in inner:
            # Under `dependencies` there may also be a list of names.
            if not isinstance(schema, list):
                yield (*above, *place), schema
                yield from subschemas(schema, (*above, *place))

"""A bundle's definitions: their references, their annotations, and the values that they allow."""

import json
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from jsonschema import Draft7Validator

from cnab_reference import jsontext, keywords
from cnab_reference.bundle import Bundle
from cnab_reference.errors import Refusal
from cnab_reference.jsontext import Document
from cnab_reference.references import References, Scope
from cnab_reference.shapes import Breach, Where

# The keywords that hold schemas: one or an array of them, or an object of them.
_HOLD_SCHEMAS = (
    *("additionalItems", "additionalProperties", "allOf", "anyOf", "contains", "else"),
    *("if", "items", "not", "oneOf", "propertyNames", "then"),
)
_MAP_SCHEMAS = ("definitions", "dependencies", "patternProperties", "properties")
_META_VALIDATOR = Draft7Validator(Draft7Validator.META_SCHEMA)


class Definition:
    def __init__(self, bundle: Bundle, name: str) -> None:
        self.name = name
        self._references = References(bundle.document["definitions"])
        # Linked copies, by the identity of their originals, so that a recursive schema stays finite.
        self._copies: dict[int, Document] = {}
        self._schema = self._link(bundle.document["definitions"][name], Scope(name))

    def violation(self, value: Any) -> str | None:
        """The keyword that refuses the value. It quotes nothing of the value, which may be secret."""
        validator = keywords.LinkedValidator(self._schema, format_checker=keywords.FORMAT_CHECKER)
        try:
            error = next(validator.iter_errors(value), None)
        except RecursionError:
            raise Refusal(f"the definition {self.name!r} refers to itself without end") from None
        return jsontext.path_text(("definitions", self.name, *error.schema_path)) if error else None

    def annotations(self) -> Document:
        """The definition's keywords, over those of the schemas that it refers to."""
        merged: Document = {}
        schema = self._schema
        for _ in self._copies:
            if isinstance(schema, dict):
                merged, schema = {**schema, **merged}, schema.get("$ref")
        return merged

    def is_secret(self) -> bool:
        return any(schema.get("writeOnly") for schema in self._copies.values())

    def from_text(self, text: bytes, what: str) -> Any:
        """The value that a command line or an output means: the text itself, unless only its JSON reading fits."""
        try:
            plain = text.decode()
        except UnicodeDecodeError:
            raise Refusal(f"{what} is not UTF-8") from None
        try:
            return jsontext.parse(text, what) if self.violation(plain) else plain
        except Refusal:
            return plain

    def _link(self, schema: Any, scope: Scope) -> Any:
        """`scope` has the schema's own `$id` already."""
        if breach := next(schema_breaches(schema, ("definitions", scope.definition)), None):
            raise Refusal(f"the bundle is not valid: {breach}")
        return self._copy(schema, scope, True)

    def _copy(self, schema: Any, scope: Scope, is_entered: bool = False) -> Any:
        if not isinstance(schema, dict):
            return schema
        if id(schema) in self._copies:
            return self._copies[id(schema)]
        scope = scope if is_entered else scope.inside(schema)
        # Without $schema, which would make the library switch to its own keywords.
        copy = self._copies[id(schema)] = {key: value for key, value in schema.items() if key not in ("$id", "$schema")}
        for key, value in copy.items():
            if key == "$ref":
                try:
                    copy[key] = self._link(*self._references.target(value, scope))
                except RecursionError:
                    raise Refusal(f"the definition {self.name!r} has too long a chain of references") from None
            elif key in _MAP_SCHEMAS:
                copy[key] = {name: self._copy(inner, scope) for name, inner in value.items()}
            elif key in _HOLD_SCHEMAS:
                is_array = isinstance(value, list)
                copy[key] = [self._copy(inner, scope) for inner in value] if is_array else self._copy(value, scope)
        return copy


def subschemas(schema: Any, where: Where) -> Iterator[tuple[Where, Document]]:
    if not isinstance(schema, dict):
        return
    yield where, schema
    for key, value in schema.items():
        if key in _MAP_SCHEMAS and isinstance(value, dict):
            for name, inner in value.items():
                yield from subschemas(inner, (*where, key, name))
        elif key in _HOLD_SCHEMAS and isinstance(value, list):
            for index, inner in enumerate(value):
                yield from subschemas(inner, (*where, key, index))
        elif key in _HOLD_SCHEMAS:
            yield from subschemas(value, (*where, key))


def schema_breaches(schema: Any, where: Where) -> Iterator[Breach]:
    for breach in _schema_breaches(json.dumps(schema)):
        yield Breach((*where, *breach.where), breach.problem)


@lru_cache(maxsize=1024)
def _schema_breaches(text: str) -> list[Breach]:
    schema = json.loads(text)
    if errors := list(_META_VALIDATOR.iter_errors(schema)):
        return [Breach(tuple(error.absolute_path), "is not valid in JSON Schema draft 7") for error in errors]
    return [
        Breach(where, f"{pattern!r} is not an ECMA-262 regular expression")
        for where, inner in subschemas(schema, ())
        for pattern in (inner.get("pattern", ""), *inner.get("patternProperties", {}))
        if not keywords.is_regex(pattern)
    ]

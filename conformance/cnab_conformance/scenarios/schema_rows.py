"""Definitions whose meaning is easily missed: empty and false arguments, schemas that are booleans, keywords that meet.

The valid values of a group share one launch. Each forbidden value is wrong both as JSON and as its text.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Row:
    name: str
    requirement: str
    definition: dict[str, Any]
    valid: Any
    invalid: Sequence[Any]


def _row(name: str, type_: str | list[str], constraints: dict[str, Any], valid: Any, *invalid: Any) -> Row:
    """The requirement is `definition.` and the name up to its dot."""
    return Row(
        name.replace(".", "-"), f"definition.{name.partition('.')[0]}", {"type": type_, **constraints}, valid, invalid
    )


def _id(name: str) -> str:
    return f"https://example.invalid/{name}"


_INTEGER, _BOOLEAN = {"type": "integer"}, {"type": "boolean"}
_SMALL = {"type": "integer", "maximum": 5}
_ODD_KEYS = ("a.b", "a/b", "", "$ref", "type", "default", "required", "title", "description", "$comment")
_DEEP: dict[str, Any] = _SMALL
for _ in range(8):
    _DEEP = {"items": _DEEP}

GROUPS = {
    "true-schemas": (
        _row("properties.true", "object", {"properties": {"a": True}}, {"a": 1}),
        _row("contains.true", "array", {"contains": True}, [None], []),
        _row("items.true", "array", {"items": True}, [1]),
        _row("additional-items.true", "array", {"items": [_INTEGER], "additionalItems": True}, [1, "b"]),
        _row("additional-properties.true", "object", {"additionalProperties": True}, {"a": 1}),
        _row("pattern-properties.true", "object", {"patternProperties": {"^a": True}}, {"a": 1}),
        _row("property-names.true", "object", {"propertyNames": True}, {"a": 1}),
        _row("dependencies.true", "object", {"dependencies": {"a": True}}, {"a": 1}),
        _row("all-of.true", "integer", {"allOf": [True, _SMALL]}, 5, 6),
        _row("one-of.true", "integer", {"oneOf": [True, _SMALL]}, 6, 5),
        _row("if-then-else.true", "integer", {"if": True, "then": _SMALL}, 5, 6),
    ),
    "false-schemas": (
        _row("properties.false", "object", {"properties": {"a": False}}, {"b": 1}, {"a": None}),
        _row("items.false", "array", {"items": False}, [], [1]),
        _row("items.false-position", "array", {"items": [_INTEGER, False]}, [1], [1, 2]),
        _row("pattern-properties.false", "object", {"patternProperties": {"^a": False}}, {"b": 1}, {"ab": 1}),
        _row("property-names.false", "object", {"propertyNames": False}, {}, {"a": 1}),
        _row("dependencies.false", "object", {"dependencies": {"a": False}}, {"b": 1}, {"a": 1}),
        _row("any-of.false", "integer", {"anyOf": [False, _SMALL]}, 5, 6),
        _row("not.false", "integer", {"not": False}, 1),
        _row("if-then-else.false", "integer", {"if": _SMALL, "else": False}, 5, 6),
        _row("contains.false", ["array", "integer"], {"contains": False}, 1, [1]),
    ),
    "empty-arguments": (
        _row("unique-items.false", "array", {"uniqueItems": False}, [1, 1]),
        _row("min-length.zero", "string", {"minLength": 0}, "a"),
        _row("min-items.zero", "array", {"minItems": 0}, []),
        _row("max-properties.zero", "object", {"maxProperties": 0}, {}, {"a": 1}),
        _row("required.empty", "object", {"required": []}, {}),
        _row("dependencies.empty", "object", {"dependencies": {"a": []}}, {"a": 1}),
        _row("not.empty", "object", {"properties": {"a": {"not": {}}}}, {}, {"a": 1}),
        _row("const.null", "array", {"items": {"const": None}}, [None], [0], [False]),
        _row("const.null-or-integer", ["integer", "null"], {"const": None}, None, 0),
        _row("const.zero", "integer", {"const": 0}, 0, 1),
        _row("const.empty", "array", {"const": []}, [], [[]]),
        _row("annotations.false", "string", {"readOnly": False, "writeOnly": False, "examples": []}, "a"),
    ),
    "equality": (
        _row("enum.falsy", "array", {"items": {"enum": [0, "", None]}}, [0, "", None], [False], [[]]),
        _row("enum.no-coercion", "array", {"items": {"enum": [1, "2"]}}, [1, "2"], ["1"], [2], [True]),
        _row(
            "enum.objects", "object", {"enum": [{"a": 1, "b": [2]}]}, {"b": [2], "a": 1}, {"a": 1}, {"a": 1, "b": [3]}
        ),
        _row("enum.like-numbers", "string", {"enum": ["1.10", "007"]}, "1.10", "1.1", "7"),
        _row("enum.with-commas", "string", {"enum": ["a,b", "c.d"]}, "a,b", "a", "cxd"),
        _row("const.order", "array", {"const": [1, 2]}, [1, 2], [2, 1], [1, 2, 3]),
        _row("const.object", "object", {"const": {"a": 1}}, {"a": 1}, {"a": 1, "b": 2}, {"a": True}),
        _row("unique-items.falsy", "array", {"uniqueItems": True}, [0, False, None, "", [], {}, 1, True], [None, None]),
        _row("unique-items.nested", "array", {"uniqueItems": True}, [[1, 2], [2, 1], "a", "A"], [[1, [2]], [1, [2]]]),
    ),
    "keywords-that-meet": (
        _row(
            "additional-properties.beside-all-of",
            "object",
            {"allOf": [{"properties": {"a": {}}}], "additionalProperties": _BOOLEAN},
            {"a": True},
            {"a": 1},
        ),
        _row(
            "additional-properties.beside-patterns",
            "object",
            {"patternProperties": {"b": _INTEGER}, "additionalProperties": False},
            {"abc": 1},
            {"c": 1},
        ),
        _row(
            "pattern-properties.beside-properties",
            "object",
            {"properties": {"ab": _INTEGER}, "patternProperties": {"^a": {"maximum": 5}, "b$": {"minimum": 2}}},
            {"ab": 3},
            {"ab": 6},
            {"ab": 1},
        ),
        _row("additional-items.without-positions", "array", {"items": _INTEGER, "additionalItems": False}, [1, 2]),
        _row("if-then-else.without-if", "integer", {"then": _SMALL, "else": _SMALL}, 6),
        _row("if-then-else.without-branches", "integer", {"if": _SMALL}, 6),
        _row("one-of.three", "integer", {"oneOf": [{"minimum": 1}, {"minimum": 2}, {"minimum": 3}]}, 1, 2, 3),
        _row("any-of.beside-others", "integer", {"anyOf": [{"minimum": 1}], "maximum": 5}, 5, 0),
        _row("maximum.beside-exclusive", "integer", {"maximum": 5, "exclusiveMaximum": 9}, 5, 6),
        _row("exclusive-minimum.beside-inclusive", "integer", {"minimum": 1, "exclusiveMinimum": 5}, 6, 5),
        _row("pattern.beside-enum", "string", {"enum": ["a", "b"], "pattern": "a"}, "a", "b"),
        _row(
            "required.beside-default", "object", {"properties": {"a": {"default": 1}}, "required": ["a"]}, {"a": 2}, {}
        ),
    ),
    "keywords-that-cross": (
        _row("contains.beside-positions", "array", {"items": [{}], "contains": {"const": 1}}, [1, "a"], [2, "a"]),
        _row("multiple-of.beside-minimum", "integer", {"minimum": 1, "multipleOf": 5}, 5, 6),
        _row("minimum.beside-exclusive", "integer", {"minimum": 5, "exclusiveMinimum": 1}, 5, 4),
        _row("max-properties.null", "object", {"maxProperties": 1}, {"a": None}, {"a": 1, "b": None}),
        _row("max-length.combining", "array", {"items": {"maxLength": 1}}, ["\u00e9"], ["e\u0301"]),
        _row("pattern.slashes", "string", {"pattern": "/api/"}, "a/api/b", "rapid"),
        _row("required.dotted", "object", {"required": ["tls.crt"]}, {"tls.crt": "x"}, {"tls": {"crt": "x"}}),
        _row("dependencies.set-off-by-false", "object", {"dependencies": {"a": ["b"]}}, {"b": 1}, {"a": False}),
        _row("unique-items.as-text", "array", {"uniqueItems": True}, [1, "1", True, "true"]),
        _row("enum.beside-bounds", "integer", {"enum": [1, 9], "maximum": 5}, 1, 9),
        _row("all-of.same-keyword", "integer", {"allOf": [{"maximum": 5}, {"maximum": 9}]}, 5, 6),
        _row("not.twice", "integer", {"not": {"not": _SMALL}}, 5, 6),
    ),
    "other-types": (
        _row("minimum.on-a-string", "string", {"minimum": 9}, "1"),
        _row("max-length.on-an-integer", "integer", {"maxLength": 1}, 100),
        _row("pattern.on-an-integer", "integer", {"pattern": "^a"}, 1),
        _row("max-items.on-a-string", "string", {"maxItems": 1}, "abc"),
        _row("required.on-an-array", "array", {"required": ["a"]}, []),
        _row("type.nested", "object", {"additionalProperties": {"type": "string"}}, {"a": "1"}, {"a": 1}, {"a": None}),
        _row("type.nested-list", "array", {"items": {"type": ["null", "integer"]}}, [None, 1], ["1"], [False]),
    ),
    "extremes": (
        _row("minimum.negative", "integer", {"minimum": -10}, -9, -11),
        _row("maximum.many-digits", "integer", {"maximum": 100}, 99, 1000),
        _row("maximum.over-32-bits", "integer", {"maximum": 2**32 + 1}, 2**32 + 1, 2**32 + 2),
        _row("minimum.near-53-bits", "integer", {"minimum": 2**53 - 2}, 2**53 - 2, 2**53 - 3),
        _row("multiple-of.large", "integer", {"multipleOf": 7}, 7 * 10**14, 7 * 10**14 + 1),
        _row("multiple-of.zero", "integer", {"multipleOf": 5}, 0, -1),
        _row("max-length.long", "string", {"maxLength": 300}, "a" * 300, "a" * 301),
        _row("items.many", "array", {"items": _SMALL}, [1] * 130, [*[1] * 129, 6]),
        _row("items.fewer-than-positions", "array", {"items": [_INTEGER, _INTEGER]}, [1]),
        _row("items.deep", "array", _DEEP, [[[[[[[[5]]]]]]]], [[[[[[[[6]]]]]]]]),
        _row("items.one-pattern-twice", "array", {"items": {"pattern": "^[a-z]+$"}}, ["ab", "cd"], ["ab", "CD"]),
        _row("pattern.alternatives", "string", {"pattern": "^a|b$"}, "xb", "xa", "bx"),
        _row("pattern.escapes", "string", {"pattern": r"^a\.[/,]\\{2,3}"}, "a./\\\\", "ax/\\\\"),
    ),
    "property-names": (
        _row(
            "properties.odd-names",
            "object",
            {"properties": dict.fromkeys(_ODD_KEYS, _SMALL)},
            dict.fromkeys(_ODD_KEYS, 5),
            *({key: 6} for key in _ODD_KEYS),
        ),
        _row("properties.other-case", "object", {"properties": {"key": _SMALL}}, {"Key": 6}, {"key": None}),
        _row("required.inherited", "object", {"required": ["constructor"]}, {"constructor": 0}, {}, {"Constructor": 1}),
        _row("required.falsy", "object", {"required": ["a", "b", "c"]}, {"a": "", "b": False, "c": []}),
        _row("dependencies.falsy", "object", {"dependencies": {"a": ["b"]}}, {"a": None, "b": 0}, {"a": None}),
        _row("min-properties.null", "object", {"minProperties": 1}, {"a": None}, {}),
    ),
    "references": (
        _row(
            "ref.twice",
            "array",
            {"items": [{"$ref": _id("twice")}] * 2, "definitions": {"a": {"$id": _id("twice"), **_SMALL}}},
            [5, 5],
            [5, 6],
            [6, 5],
        ),
        _row(
            "ref.to-an-id",
            "array",
            {"items": {"$ref": _id("small")}, "definitions": {"a": {"$id": _id("small"), **_SMALL}}},
            [5],
            [6],
        ),
        _row(
            "ref.against-an-id",
            "array",
            {"$id": _id("a/list"), "items": {"$ref": "item"}, "definitions": {"a": {"$id": "item", **_SMALL}}},
            [5],
            [6],
        ),
        _row(
            "ref.to-a-name",
            "array",
            {"$id": _id("named"), "items": {"$ref": "#small"}, "definitions": {"a": {"$id": "#small", **_SMALL}}},
            [5],
            [6],
        ),
        _row(
            "ref.to-itself",
            "object",
            {"$id": _id("tree"), "properties": {"a": _SMALL, "next": {"$ref": "#"}}},
            {"next": {"next": {"a": 5}}},
            {"next": {"next": {"a": 6}}},
        ),
        _row(
            "ref.escaped-chain",
            "array",
            {
                "$id": _id("chain"),
                "items": {"$ref": "#/definitions/a~1b"},
                "definitions": {"a/b": {"$ref": "#/definitions/c"}, "c": _SMALL},
            },
            [5],
            [6],
        ),
    ),
    "fractions": (
        _row("number.decimal-multiple", "number", {"multipleOf": 0.0001}, 0.0075, 0.00751),
        _row("number.near-a-bound", "number", {"maximum": 1}, 0.9999999, 1.0000001),
        _row("number.bound-on-an-integer", "integer", {"minimum": 1.5}, 2, 1),
        _row("number.negative", "number", {"exclusiveMaximum": -0.5}, -0.75, -0.25),
        _row("number.enum", "number", {"enum": [0.1, 2]}, 0.1, 0.11),
    ),
}

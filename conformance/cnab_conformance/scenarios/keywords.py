"""For each keyword of JSON Schema, a value that it allows and values that it forbids, at the boundary.

A forbidden value is wrong both as JSON and as its text, since a command line cannot tell the two apart.
"""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Keyword:
    name: str
    # The requirement is `definition.` and this.
    topic: str
    # Stated in all rows but one, for runtimes that read a value's text by its type.
    type: str | list[str] | None
    constraints: dict[str, Any]
    valid: Any
    invalid: dict[str, Any]

    @property
    def requirement(self) -> str:
        return f"definition.{self.topic}"


def _keyword(
    name: str, type_: str | list[str] | None, constraints: dict[str, Any], valid: Any, **invalid: Any
) -> Keyword:
    """What follows a dot in `name` tells rows of one topic apart."""
    labelled = {label.replace("_", "-"): value for label, value in invalid.items()}
    return Keyword(name.replace(".", "-"), name.partition(".")[0], type_, constraints, valid, labelled)


_INTEGER, _STRING = {"type": "integer"}, {"type": "string"}
_SMALL = {"type": "integer", "maximum": 5}
_BRANCHES = {"if": {"minimum": 10}, "then": {"multipleOf": 10}, "else": {"maximum": 5}}
_DESCRIBED = {"$comment": "a", "$id": "https://example.org/value", "title": "b", "description": "c", "examples": [1]}

KEYWORDS = (
    _keyword("type.integer", "integer", {}, -(2**53 - 1), word="abc", fraction=1.5, boolean=True),
    _keyword("type.boolean", "boolean", {}, True, word="maybe", number=2),
    _keyword("type.object", "object", {}, {"a": None}, array=[1], word="abc"),
    _keyword("type.array", "array", {}, [None], object={"a": 1}),
    _keyword("type.null", "null", {}, None, word="abc"),
    _keyword("type.list", ["boolean", "integer"], {}, 5, word="abc"),
    _keyword("enum", "string", {"enum": ["red", "green"]}, "green", other="blue", other_case="RED", part="re"),
    _keyword("enum.untyped", None, {"enum": ["red", "green"]}, "green", other="blue"),
    _keyword("enum.integers", "integer", {"enum": [1, 20]}, 20, zero=0),
    _keyword("const", "string", {"const": "fixed"}, "fixed", longer="fixed2"),
    _keyword("const.false", "boolean", {"const": False}, False, true=True),
    _keyword("minimum", "integer", {"minimum": 1}, 1, zero=0),
    _keyword("minimum.zero", "integer", {"minimum": 0}, 0, below=-1),
    _keyword("maximum", "integer", {"maximum": 9}, 9, above=10),
    _keyword("maximum.zero", "integer", {"maximum": 0}, 0, above=1),
    _keyword("exclusive-minimum", "integer", {"exclusiveMinimum": 0}, 1, at=0, below=-1),
    _keyword("exclusive-maximum", "integer", {"exclusiveMaximum": 10}, 9, at=10, above=11),
    _keyword("exclusive-maximum.zero", "integer", {"exclusiveMaximum": 0}, -1, at=0),
    _keyword("multiple-of", "integer", {"multipleOf": 3}, -6, between=7),
    _keyword("min-length", "string", {"minLength": 3}, "abc", shorter="ab", empty="", bytes="éé", utf16="🚀🚀"),
    _keyword("max-length", "string", {"maxLength": 3}, "abc", longer="abcd"),
    _keyword("max-length.zero", "array", {"items": {"type": "string", "maxLength": 0}}, [""], longer=["a"]),
    _keyword("max-length.characters", "string", {"maxLength": 3}, "é名🚀", longer="é名🚀é"),
    _keyword(
        "pattern", "string", {"pattern": "^a+$"}, "aaa", other="b", second_line="b\naaa", other_case="AAA", empty=""
    ),
    _keyword("pattern.unanchored", "string", {"pattern": "b[0-9]"}, "ab1c", other="abc"),
    _keyword("pattern-dialect.lookahead", "string", {"pattern": "^(?=.*[0-9])[a-z0-9]+$"}, "a1", no_digit="ab"),
    _keyword("pattern-dialect.ascii", "string", {"pattern": r"^\d+$"}, "12", arabic="١٢", final_newline="12\n"),
    _keyword("format", "string", {"format": "ipv4"}, "192.0.2.255", out_of_range="192.0.2.256"),
    _keyword("format.date", "string", {"format": "date-time"}, "2020-02-29T12:00:00Z", no_time="2020-02-29"),
    _keyword("format.email", "string", {"format": "email"}, "team@example.org", no_at="example.org"),
    _keyword("items", "array", {"items": _INTEGER}, [1, 2], last=[1, "two"], boolean=[True]),
    _keyword("items.positions", "array", {"items": [_INTEGER, _STRING]}, [1, "b", None], swapped=["a", 2]),
    _keyword(
        "additional-items", "array", {"items": [_STRING], "additionalItems": _INTEGER}, ["a", 2], other=["a", "b"]
    ),
    _keyword("additional-items.false", "array", {"items": [_STRING], "additionalItems": False}, ["a"], more=["a", 2]),
    _keyword("min-items", "array", {"minItems": 2}, [1, 2], fewer=[1], empty=[]),
    _keyword("max-items", "array", {"maxItems": 2}, [1, 2], more=[1, 2, 3]),
    _keyword("max-items.zero", "array", {"maxItems": 0}, [], more=[1]),
    _keyword(
        "unique-items",
        "array",
        {"uniqueItems": True},
        [1, "1", [1], 2],
        repeat=[1, 2, 1],
        equal_objects=[{"a": 1, "b": 2}, {"b": 2, "a": 1}],
    ),
    _keyword("contains", "array", {"contains": _INTEGER}, ["a", 2], none=["a", "b"], empty=[]),
    _keyword(
        "properties",
        "object",
        {"properties": {"a": _SMALL, "b": _STRING}},
        {"a": 5, "c": 1},
        wrong={"a": 6},
        second={"b": 1},
    ),
    _keyword(
        "properties.nested",
        "object",
        {"properties": {"a": {"type": "array", "items": {"type": "object", "properties": {"b": _SMALL}}}}},
        {"a": [{"b": 5}]},
        deep={"a": [{"b": 5}, {"b": 6}]},
    ),
    _keyword(
        "pattern-properties", "object", {"patternProperties": {"^n_": _SMALL}}, {"n_a": 5, "b": 6}, wrong={"n_a": 6}
    ),
    _keyword(
        "additional-properties",
        "object",
        {"properties": {"a": _STRING}, "additionalProperties": _SMALL},
        {"a": "text", "b": 5},
        wrong={"b": 6},
    ),
    _keyword(
        "additional-properties.false",
        "object",
        {"properties": {"a": _STRING}, "additionalProperties": False},
        {"a": "text"},
        more={"a": "text", "b": 1},
    ),
    _keyword(
        "required", "object", {"required": ["a", "b"]}, {"a": 1, "b": None}, last={"a": 1}, first={"b": 1}, empty={}
    ),
    _keyword("min-properties", "object", {"minProperties": 2}, {"a": 1, "b": 2}, fewer={"a": 1}),
    _keyword("max-properties", "object", {"maxProperties": 1}, {"a": 1}, more={"a": 1, "b": 2}),
    _keyword("property-names", "object", {"propertyNames": {"maxLength": 2}}, {"ab": "long"}, longer={"abc": 1}),
    _keyword("dependencies", "object", {"dependencies": {"a": ["b"], "x": ["y"]}}, {"a": 1, "b": 2}, alone={"a": 1}),
    _keyword(
        "dependencies.schema",
        "object",
        {"dependencies": {"a": {"properties": {"b": _SMALL}}}},
        {"b": 6},
        together={"a": 1, "b": 6},
    ),
    _keyword("all-of", "integer", {"allOf": [{"minimum": 2}, {"maximum": 4}]}, 3, first=1, last=5),
    _keyword(
        "any-of",
        "string",
        {"anyOf": [{"const": "z"}, {"const": "a"}, {"enum": ["a", "x"]}, {"const": "y"}]},
        "a",
        none="b",
    ),
    _keyword("one-of", "integer", {"oneOf": [{"multipleOf": 2}, {"multipleOf": 3}]}, 9, none=7, both=6),
    _keyword("not", "string", {"not": {"const": "root"}}, "user", forbidden="root"),
    _keyword("if-then-else.then", "integer", _BRANCHES, 20, then=21),
    _keyword("if-then-else.else", "integer", _BRANCHES, 3, otherwise=6),
    _keyword(
        "ref",
        "object",
        {"definitions": {"small": _SMALL}, "properties": {"a": {"$ref": "#/definitions/small"}}},
        {"a": 5},
        wrong={"a": 6},
    ),
    _keyword("ref.whole", "integer", {"definitions": {"small": _SMALL}, "$ref": "#/definitions/small"}, 5, above=6),
    _keyword("annotations", "integer", {**_DESCRIBED, "maximum": 5}, 5, above=6),
    _keyword("annotations.read-only", "integer", {"readOnly": True, "maximum": 5}, 5, above=6),
    _keyword(
        "annotations.write-only",
        "string",
        {"writeOnly": True, "maxLength": 20},
        "kept-out-of-the-logs",
        longer="-" * 21,
    ),
    _keyword(
        "annotations.content", "string", {"contentEncoding": "base64", "contentMediaType": "text/plain"}, "aGVsbG8="
    ),
    _keyword("number", "number", {}, 1.5, word="abc"),
    _keyword("number.bounds", "number", {"minimum": 0.5, "maximum": 2.5}, 2.5, below=0.25, above=2.75),
    _keyword("number.exclusive", "number", {"exclusiveMinimum": 0.5, "exclusiveMaximum": 1.5}, 1, low=0.5, high=1.5),
    _keyword("number.multiple", "number", {"multipleOf": 0.25}, 0.75, between=0.875),
)

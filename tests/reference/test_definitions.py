import json

import pytest

from cnab_reference.bundle import Bundle
from cnab_reference.definitions import Definition
from cnab_reference.errors import Refusal
from tests.support.needs import CORPUS, need

DRAFT_7 = "http://json-schema.org/draft-07/schema#"


def definition(schema):
    others = {"small": {"$id": "urn:small", "maximum": 5, "default": 1, "writeOnly": True}}
    return Definition(Bundle({"definitions": {"d": schema, **others}}, b""), "d")


@pytest.mark.parametrize(
    ("schema", "good", "bad"),
    [
        ({"pattern": "^a$"}, "a", "a\n"),
        ({"$schema": DRAFT_7, "items": {"$schema": DRAFT_7, "pattern": r"^\d$"}}, ["1"], ["١"]),
        ({"pattern": r"^\p{L}.$"}, "é😀", "1x"),
        ({"patternProperties": {r"^\w$": {"const": 1}}, "additionalProperties": False}, {"a": 1}, {"é": 1}),
        ({"patternProperties": {"^a": {"const": 1}}}, {"b": 2}, {"a": 2}),
        ({"multipleOf": 0.1}, 0.3, 0.35),
        ({"type": "integer"}, 1.0, True),
        ({"$ref": "#/definitions/small"}, 5, 6),
        ({"$ref": "urn:small"}, 5, 6),
        ({"$id": "https://example.org/a/", "items": {"$ref": "b"}, "not": {"$id": "b", "const": 1}}, [1], [2]),
        ({"items": {"$ref": "urn:small"}, "not": {"$id": "urn:small", "const": 9}}, [9], [5]),
        ({"$ref": "#/definitions/small", "definitions": {"small": {"maximum": 9}}}, 9, 10),
        ({"$ref": "#/definitions/small", "maximum": 1}, 5, 6),
        ({"type": "array", "items": {"$ref": "#"}}, [[[]]], [[1]]),
        ({"properties": {"$ref": {"const": {"$ref": "x"}}}}, {"$ref": {"$ref": "x"}}, {"$ref": 1}),
        ({"dependencies": {"a": ["b"], "c": {"required": ["d"]}}}, {"a": 1, "b": 1}, {"c": 1}),
        ({"format": "ipv4"}, "192.0.2.1", "192.0.2.256"),
        ({"format": "date-time"}, "2024-02-29T23:59:59.5+01:00", "2023-02-29T00:00:00Z"),
        ({"format": "email"}, "a.b@example.com", "a b@example.com"),
        ({"format": "uri"}, "urn:a%20b", "/relative"),
    ],
)
def test_values_at_the_boundary(schema, good, bad):
    assert definition(schema).violation(good) is None
    assert definition(schema).violation(bad).startswith("$.definitions.d")


@pytest.mark.parametrize(
    ("schema", "cause"),
    [
        ({"$ref": "https://example.invalid/schema"}, "not in the bundle"),
        ({"$ref": "#/definitions/absent"}, "not in the bundle"),
        ({"$ref": "#/minimum/a", "minimum": 1}, "not in the bundle"),
        ({"$ref": "#/title", "title": "a"}, "not in the bundle"),
        ({"$ref": "http://[", "title": "a"}, "not in the bundle"),
        ({"$id": "http://[", "items": {"$ref": "a"}}, "not in the bundle"),
        ({"$ref": "#"}, "without end"),
        ({"pattern": "("}, "ECMA-262"),
        ({"minimum": "1"}, r"\$.definitions.d.minimum"),
    ],
)
def test_a_faulty_definition_is_named(schema, cause):
    with pytest.raises(Refusal, match=cause):
        definition(schema).violation("x")


def test_annotations_follow_references():
    linked = definition({"$ref": "#/definitions/small"})
    assert linked.annotations()["default"] == 1
    assert linked.is_secret() and not definition({}).is_secret()


def test_the_whole_json_schema_test_suite():
    need("corpus")
    groups = [group for path in sorted(CORPUS.glob("draft7/*.json")) for group in json.loads(path.read_bytes())]
    tests = [(group, test) for group in groups for test in group["tests"]]
    wrong = [
        f"{group['description']}: {test['description']}"
        for group, test in tests
        if (definition(group["schema"]).violation(test["data"]) is None) != test["valid"]
    ]
    assert (len(tests) > 900, wrong) == (True, [])

"""The comparisons that decide between a pass and a failure."""

import pytest
from jsonschema import Draft7Validator

from cnab_conformance.cases.checks.documents import assert_same_bundle
from cnab_conformance.cases.checks.times import moment
from cnab_conformance.harness.outcomes import Mismatch, assert_same
from cnab_conformance.model.documents import as_ulid
from cnab_conformance.model.notation import carries
from cnab_conformance.scenarios.keywords import KEYWORDS


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ('{ "b": [1], "a": null }', {"a": None, "b": [1]}),
        ("map[a:1]", {"a": 1}),
        ("a\\nb", ["a", "b"]),
        ("%5B%22a%22%5D", ["a"]),
        ("True", True),
        ("1.234567e+06", 1234567),
        ('"quoted"', "quoted"),
        ("a\r\nb", "a\nb"),
        ("Søren".encode("utf-16").decode(errors="surrogateescape"), "Søren"),
    ],
)
def test_other_notations_carry_the_value(text, value):
    assert carries(text, value)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        (None, ""),
        ("null", ""),
        ("", False),
        ("", 0),
        ("", {}),
        ("true", 1),
        ('{"a": 1}', {"a": True}),
        ("[object Object]", {"name": "value"}),
        ("corrupted", ["c"]),
        ("map[a:10]", {"a": 1}),
        ("word\n", "word"),
        ("word", " word "),
        ("S?ren", "Søren"),
    ],
)
def test_a_lost_or_changed_value_is_not_carried(text, value):
    assert not carries(text, value)


def test_documents_are_compared_as_json_and_their_difference_is_given():
    with pytest.raises(Mismatch) as mismatch:
        assert_same({"on": 1, "same": 2.0}, {"on": True, "same": 2}, "it")
    assert mismatch.value.difference == ["on: expected true; observed 1"]


@pytest.mark.parametrize(
    ("expected", "observed", "shape"),
    [
        ("demo", "/demo", "has a leading slash"),
        ("demo", "demo\n", "has a trailing line feed"),
        ("demo", '"demo"', "is quoted"),
        (" demo ", "demo", "has lost white space at an end"),
        ("demo", "de", "is cut short"),
        ("Demo", "demo", "has letters in another case"),
        ("demo", None, "is missing"),
        ("", "null", 'is "null", not empty'),
        (True, "true", "is text, not a boolean"),
        ("install-78e331cc", "upgrade-78e331cc", "is wrong"),
        ({"a": [{"b": 1, "__c": 2}]}, {"a": [{}]}, "lacks `__c`, `b`"),
        ({}, {"a": 1}, "has an extra `a`"),
        ([1, 2], [2, 1], "has another order"),
    ],
)
def test_the_shape_of_a_difference_is_named(expected, observed, shape):
    with pytest.raises(Mismatch) as mismatch:
        assert_same(observed, expected, "it")
    assert mismatch.value.shape == shape


@pytest.mark.parametrize("place", [0, 1500, 5000, 9999, 10_000])
def test_long_values_that_differ_are_never_shown_alike(place):
    text = "a" * 10_000
    with pytest.raises(Mismatch) as mismatch:
        assert_same({"key": f"{text[:place]}Z{text[place + 1 :]}"}, {"key": text}, "it")
    assert ("Z" in mismatch.value.expected, "Z" in mismatch.value.observed) == (False, True)
    assert len(mismatch.value.observed) < 2100
    assert mismatch.value.difference[0].startswith("key: ")
    assert "Z" in mismatch.value.difference[0]


def test_a_bundle_may_gain_empty_fields_but_not_lose_a_falsy_default():
    sent = {"name": "a", "definitions": {"d": {"default": False, "minimum": 0, "additionalProperties": False}}}
    assert_same_bundle({**sent, "description": "", "images": {}, "keywords": None}, sent, "it")
    for lost in sent["definitions"]["d"]:
        rest = {key: value for key, value in sent["definitions"]["d"].items() if key != lost}
        with pytest.raises(Mismatch):
            assert_same_bundle({**sent, "definitions": {"d": rest}}, sent, "it")


def test_ulids():
    assert as_ulid("01ARZ3NDEKTSV4RRFFQ69G5FAV") == as_ulid("01arz3ndektsv4rrffq69g5fav") is not None
    for wrong in ("81ARZ3NDEKTSV4RRFFQ69G5FAV", "01ARZ3NDEKTSV4RRFFQ69G5FAU", "01ARZ3NDEKTSV4RRFFQ69G5FA", 1, None):
        assert as_ulid(wrong) is None


def test_timestamps():
    assert moment("2020-01-31T06:00:00.123456789-06:00", "it").coincides(moment("2020-01-31T12:00:00Z", "it"))
    assert not moment("2020-01-31T12:00:00.120Z", "it").coincides(moment("2020-01-31T12:00:00.341Z", "it"))
    for wrong in ("2020-01-31 12:00:00Z", "2020-02-31T12:00:00Z", "20200131T120000Z", 1580472000, None):
        with pytest.raises(Mismatch):
            moment(wrong, "it")


@pytest.mark.parametrize(
    "keyword", [k for k in KEYWORDS if k.topic not in ("pattern-dialect", "format")], ids=lambda keyword: keyword.name
)
def test_a_validator_agrees_with_the_keyword_table(keyword):
    schema = {"type": keyword.type or "string", **keyword.constraints}
    validator = Draft7Validator(schema)
    assert validator.is_valid(keyword.valid)
    assert not any(map(validator.is_valid, keyword.invalid.values()))
    assert not any(map(validator.is_valid, keyword.invalid.values()))


@pytest.mark.parametrize("name", ["value", "default", "const", "custom", "properties"])
def test_a_field_that_says_nothing_may_be_added_whatever_its_entry_is_named(name):
    def bundle(default, **fields):
        return {"parameters": {name: {"definition": name, **fields}}, "definitions": {name: {"default": default}}}

    assert_same_bundle(bundle("", required=False), bundle(""), "the bundle")
    with pytest.raises(AssertionError):
        assert_same_bundle(bundle(False), bundle(""), "the bundle")

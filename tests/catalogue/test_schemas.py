"""The schemas of CNAB documents take the specification's examples, and refuse what its prose forbids."""

import json
import re
from datetime import datetime

import pytest
import semver
from jsonschema import Draft7Validator, FormatChecker
from referencing import Registry
from referencing.jsonschema import DRAFT7
from ulid import ULID

from cnab_conformance import profiles
from cnab_conformance.catalogue import documents
from cnab_conformance.resources import SCHEMAS
from cnab_conformance.schemas import problems
from tests.catalogue import examples, spec

FILES = {
    path.relative_to(SCHEMAS).as_posix(): json.loads(path.read_bytes())
    for folder in ("cnab", *profiles.PROFILES)
    for path in (SCHEMAS / folder).glob("*.schema.json")
}
REGISTRY = Registry().with_resources((f"file:///{name}", DRAFT7.create_resource(body)) for name, body in FILES.items())

NAME = r"[a-zA-Z0-9]([\w.-]{0,61}[a-zA-Z0-9])?"
# The examples cut their digests short, so `digest` is left out.
FORMATS = FormatChecker(())
FORMATS.checks("ulid", ValueError)(ULID.from_str)
FORMATS.checks("timestamp", ValueError)(datetime.fromisoformat)
FORMATS.checks("semver")(semver.Version.is_valid)
FORMATS.checks("label-key")(re.compile(rf"([a-z0-9.-]+/)?{NAME}").fullmatch)
FORMATS.checks("label-value")(re.compile(NAME).fullmatch)
FORMATS.checks("namespace")(re.compile(NAME).fullmatch)


def strict_problems(schema, document):
    validator = Draft7Validator({"$ref": f"file:///{schema}.schema.json"}, registry=REGISTRY, format_checker=FORMATS)
    return [f"{error.json_path}: {error.message}" for error in validator.iter_errors(document)]


def test_the_schemas_are_draft_7():
    assert len(FILES) > len(profiles.PROFILES)
    for body in FILES.values():
        Draft7Validator.check_schema(body)


@pytest.mark.parametrize(("profile", "name"), [each for each in spec.CHECKOUTS if each[0] in profiles.OF_RUNTIMES])
def test_the_examples_in_the_text_validate_or_the_manual_says_why_not(profile, name):
    valid = 0
    for document in documents.DOCUMENTS[profile]:
        for section, text in examples.blocks(spec.source(name, document)):
            try:
                checks = examples.checks(profile, document, section, text)
                found = [problem for schema, part in checks for problem in strict_problems(f"{profile}/{schema}", part)]
            except json.JSONDecodeError:
                found = [examples.NOT_JSON]
            place = f"{document}#{section}"
            excused = place in examples.INVALID and (profile, place) != (profiles.CLAIMS_WD, "400#outputs")
            assert found == ([examples.INVALID[place][0]] if excused else []), place
            valid += not found
    assert valid >= 2


@pytest.mark.parametrize(
    ("name", "schema"),
    [
        ("101.01-bundle", "core-1.2/bundle"),
        ("101.02-bundle", "core-1.2/bundle"),
        ("101.03-bundle", "core-1.2/bundle"),
        ("103.01-relocation-mapping", "core-1.2/relocation-mapping"),
        ("400.01-claim", "claims-1.0/claim"),
        ("400.01-claim-result", "claims-1.0/result"),
        ("500.01-dependencies", "core-1.2/dependencies"),
        ("810.01-parameter-sources", "core-1.2/parameter-sources"),
    ],
)
def test_the_example_files_validate(name, schema):
    assert strict_problems(schema, json.loads((spec.folder("main") / "examples" / f"{name}.json").read_bytes())) == []


BUNDLE = examples.PLAIN_BUNDLE
# No value here has its format: the cases judge that apart.
DRAFT_CLAIM = {"bundle": BUNDLE, "installation": "a", "revision": "1", "action": "install", "result": {}}
CLAIM = {"bundle": BUNDLE, "installation": "a", "revision": "1", "action": "install", "id": "2", "created": "now"}
RESULT = {"claimId": "2", "id": "3", "created": "now", "status": "failed"}
INSTALLATION = {"bundleRepository": "r", "bundleVersion": "1", "created": "now", "name": "a"}
VERSIONED = {"schemaVersion": "one"}
SMALLEST = {
    **{f"{profile}/bundle": BUNDLE for profile in (*profiles.CORE, profiles.INSTALLATION_STATE)},
    "claims-1.0-wd/claim": DRAFT_CLAIM,
    "claims-1.0-wd/result": {"status": "failed"},
    "claims-1.0/claim": CLAIM,
    "claims-1.0/result": RESULT,
    "installation-state-draft/claim": CLAIM | VERSIONED,
    "installation-state-draft/result": RESULT | VERSIONED,
    "installation-state-draft/installation": INSTALLATION | VERSIONED,
}


@pytest.mark.parametrize("schema", SMALLEST)
def test_a_missing_or_mistyped_required_field_gives_one_finding(schema):
    document = SMALLEST[schema]
    assert problems(schema, document | {"further": 1}) == []
    for field in document:
        assert len(problems(schema, {name: value for name, value in document.items() if name != field})) == 1, field
        assert len(problems(schema, document | {field: 5})) == 1, field


def test_the_draft_takes_the_action_inside_the_result():
    claim = {name: value for name, value in DRAFT_CLAIM.items() if name != "action"}
    assert problems("claims-1.0-wd/claim", claim | {"result": {"action": "install"}}) == []


def defined(definition):
    return {"definitions": {"d": definition}}


@pytest.mark.parametrize(
    ("schema", "fields", "valid"),
    [
        ("claims-1.0/result", {"status": "canceled"}, True),
        ("claims-1.0/result", {"status": "cancelled"}, True),
        ("claims-1.0/result", {"status": "starting"}, False),
        ("claims-1.0-wd/result", {"status": "cancelled"}, True),
        ("claims-1.0-wd/result", {"status": "canceled"}, False),
        ("installation-state-draft/result", {"status": "cancelled"}, True),
        ("installation-state-draft/result", {"status": "canceled"}, False),
        ("claims-1.0-wd/result", {"outputs": ["o"]}, True),
        ("claims-1.0/result", {"outputs": ["o"]}, False),
        ("installation-state-draft/result", {"outputs": {"o": {"generatedByBundle": "true"}}}, False),
        ("installation-state-draft/claim", {"labels": {"-": ""}, "namespace": "-"}, True),
        ("installation-state-draft/claim", {"labels": {"a": 1}}, False),
        ("installation-state-draft/bundle", {"labels": {"a": 1}}, False),
        ("claims-1.0/claim", {"bundle": BUNDLE | {"parameters": None}}, True),
        ("claims-1.0/claim", {"bundle": {"name": "a"}}, False),
        ("core-1.2/bundle", defined({"type": "number", "minimum": 0.5}), True),
        ("core-1.2/bundle", defined({"minLength": "1"}), False),
        ("core-1.1/bundle", defined({"items": [{"type": "integer", "default": [1]}]}), True),
        ("core-1.1/bundle", defined({"items": [{"type": ["null", "number"]}]}), False),
        ("core-1.0/bundle", defined({"properties": {"p": {"default": [0.5]}}}), False),
        ("core-1.0/bundle", {"actions": {"a.b": {"title": 1}}}, True),
        ("core-1.1/bundle", {"actions": {"a.b": {"title": 1}}}, False),
        ("core-1.1/bundle", {"credentials": {"c": {"env": "C", "applyTo": 1}}}, True),
        ("core-1.2/bundle", {"credentials": {"c": {"env": "C", "applyTo": 1}}}, False),
        ("core-1.2/bundle", {"credentials": {"c": {}}}, False),
        ("core-1.2/bundle", {"credentials": {"c": {"path": "/cnab/app/outputs/c"}}}, False),
        ("core-1.2/bundle", {"outputs": {"o": {"definition": "d", "path": "/cnab/app/outputs"}}}, False),
        ("core-1.2/bundle", {"actions": {"install": {}}}, False),
        ("core-1.2/bundle", {"invocationImages": []}, False),
        ("core-1.0/relocation-mapping", {"a": "b"}, True),
        ("core-1.1/relocation-mapping", {"a": None}, False),
        ("core-1.2/dependencies", {"requires": {"d": {"version": {"ranges": "1.x"}}}}, False),
        ("core-1.2/parameter-sources", {"p": {"sources": {"output": "o"}}}, False),
    ],
)
def test_each_profile_has_its_own_rules(schema, fields, valid):
    assert (problems(schema, SMALLEST.get(schema, {}) | fields) == []) == valid


def test_formats_are_there_for_a_validator_that_asserts_them():
    claim = CLAIM | VERSIONED | {"labels": {"a": ""}, "namespace": "-"}
    paths = {problem.partition(":")[0] for problem in strict_problems("installation-state-draft/claim", claim)}
    assert paths == {"$.created", "$.id", "$.revision", "$.schemaVersion", "$.labels.a", "$.namespace"}

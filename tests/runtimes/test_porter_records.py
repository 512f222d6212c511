"""Translation of what Porter 1.6.1 stored for an install and a failed custom action, less the stored logs."""

import base64
import json
from pathlib import Path

import pytest

from cnab_conformance.adapters.porter.records import Records


@pytest.fixture
def recorded():
    return json.loads((Path(__file__).parent / "recorded" / "porter.json").read_text())


def translate(recorded, namespace="", name="example", versioned=False):
    secrets = {key: text.encode() for key, text in recorded["secrets"].items()}
    return Records(recorded["collections"], secrets, versioned).state(namespace, name)


def test_a_run_becomes_a_claim_without_unset_or_private_fields(recorded):
    run = recorded["collections"]["runs"][0]
    assert translate(recorded)["claims"][0] == {
        "id": run["_id"],
        "installation": "example",
        "revision": run["revision"],
        "created": run["created"],
        "action": "install",
        "bundle": json.loads(run["bundle"]),
        "parameters": {"text": " padded ", "digits": "5", "count": 7, "settings": {"a": 1}, "hidden": "hidden value"},
    }


def test_results_are_oldest_first_and_point_to_their_claims(recorded):
    for records in recorded["collections"].values():
        records.reverse()
    state = translate(recorded)
    actions = {claim["id"]: claim["action"] for claim in state["claims"]}
    assert list(actions.values()) == ["install", "fail"]
    assert [(actions[result["claimId"]], result["status"]) for result in state["results"]] == [
        ("install", "running"),
        ("install", "succeeded"),
        ("fail", "running"),
        ("fail", "failed"),
    ]
    assert set(state["results"][0]) == {"id", "claimId", "created", "status"}
    assert state["results"][1]["outputs"]["plain"]["contentDigest"].startswith("sha256:")
    assert "exit code: 3" in state["results"][3]["message"]


@pytest.mark.parametrize(("stored", "given"), [("true", True), ("false", False), ("yes", "yes")])
def test_a_flag_that_porter_stores_as_text_is_read_as_porter_reads_it(recorded, stored, given):
    recorded["collections"]["results"][1]["outputs"]["plain"]["generatedByBundle"] = stored
    assert translate(recorded)["results"][1]["outputs"]["plain"]["generatedByBundle"] == given


def test_outputs_come_from_the_database_and_the_secret_store(recorded):
    outputs = {name: base64.b64decode(value) for name, value in translate(recorded)["outputs"].items()}
    assert outputs == {"plain": b"no final newline", "private": b"hidden output\n"}


def test_the_latest_output_wins_even_if_empty(recorded):
    outputs = recorded["collections"]["outputs"]
    plain = next(output for output in outputs if output["name"] == "plain")
    outputs.insert(0, {**plain, "resultId": recorded["collections"]["results"][-1]["_id"], "value": ""})
    assert translate(recorded)["outputs"]["plain"] == ""


def test_a_lost_secret_is_not_made_up(recorded):
    recorded["secrets"] = {}
    state = translate(recorded)
    assert "hidden" not in state["claims"][0]["parameters"]
    assert "private" not in state["outputs"]


@pytest.mark.parametrize("text", ["", "many", "true", "1.5", "null"])
def test_text_that_is_not_of_the_declared_type_is_not_repaired(recorded, text):
    entries = recorded["collections"]["runs"][0]["parameters"]["parameters"]
    next(entry for entry in entries if entry["name"] == "count")["source"]["value"] = text
    assert translate(recorded)["claims"][0]["parameters"]["count"] == text


def test_installation_state_has_the_document_and_schema_versions(recorded):
    state = translate(recorded, versioned=True)
    assert state["installation"] == {
        "name": "example",
        "created": recorded["collections"]["installations"][0]["status"]["created"],
        "bundleVersion": "0.1.0",
        "labels": {"team": "a"},
        "schemaVersion": "1.0.2",
    }
    assert {document["schemaVersion"] for document in state["claims"] + state["results"]} == {"1.0.2"}


@pytest.mark.parametrize("other", [{"name": "another"}, {"namespace": "elsewhere"}])
def test_another_installation_has_no_records(recorded, other):
    assert translate(recorded, **other) == {"claims": [], "results": [], "outputs": {}}

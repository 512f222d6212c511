import json

import pytest

from cnab_reference.store import Store
from tests.reference.bench import output, parameter

ACTIONS = {"status": {}, "migrate": {"modifies": True}, "help": {"stateless": True}}


def test_claims_and_revisions_through_a_life(bench):
    bundle = bench.document(actions=ACTIONS)
    steps = [bench.run(action, bundle) for action in ("install", "status", "migrate", "upgrade", "uninstall")]
    state = bench.state()
    revisions = [claim["revision"] for claim in state["claims"]]
    assert [json.loads(step.file("/cnab/claim.json")) for step in steps] == state["claims"]
    assert [step.env["CNAB_REVISION"] for step in steps] == revisions == sorted(revisions)
    assert [step.env["CNAB_LAST_REVISION"] for step in steps] == ["", *revisions[:-1]]
    assert revisions[0] == revisions[1] and len(set(revisions)) == 4
    assert [r["claimId"] for r in state["results"] if r["status"] == "succeeded"] == [c["id"] for c in state["claims"]]
    assert "not installed" in bench.refusal("upgrade", bundle)
    assert bench.run("install", bundle).ok
    assert "already installed" in bench.refusal("install", bundle)


def test_the_working_draft_has_one_claim_and_mounts_the_earlier(bench):
    bench.profiles = ["core-1.2", "claims-1.0-wd"]
    bundle = bench.document(actions=ACTIONS)
    assert "CNAB_LAST_REVISION" not in bench.run("install", bundle).env
    (first,) = bench.state()["claims"]
    assert (first["result"]["status"], first["result"]["modified"]) == ("succeeded", first["created"])
    assert bench.run("status", bundle).ok and bench.state()["claims"] == [first]
    assert json.loads(bench.run("upgrade", bundle).file("/cnab/claim.json")) == first
    (second,) = bench.state()["claims"]
    assert second["created"] == first["created"] and second["revision"] != first["revision"]
    assert bench.state()["results"] == []
    bench.profiles = ["claims-1.0"]
    assert "claims-1.0-wd" in bench.refusal("upgrade", bundle)


def test_credentials_are_demanded_each_time_and_never_stored(bench):
    bundle = bench.document(actions=ACTIONS, credentials={"key": {"env": "KEY", "required": True}})
    assert bench.run("help", bundle).ok and not bench.home.exists()
    assert bench.run("install", bundle, credentials={"key": str(bench.write(b"canary", "key"))}).env["KEY"] == "canary"
    assert not any(b"canary" in path.read_bytes() for path in bench.home.rglob("*.*"))
    assert "'key' is required" in bench.refusal("upgrade", bundle)


@pytest.mark.parametrize(
    ("schema", "supplied", "text"),
    [
        ({"type": "integer"}, {}, ""),
        ({"default": {"a": [1]}}, {}, '{"a":[1]}'),
        ({"default": True}, {"p": False}, "false"),
        ({"default": 1}, {"p": None}, "null"),
        ({"default": "x"}, {"p": ""}, ""),
    ],
)
def test_a_value_arrives_in_both_destinations(bench, schema, supplied, text):
    bundle = bench.document(**parameter(schema, destination={"env": "P", "path": "relative/p"}))
    seen = bench.run("install", bundle, parameters=supplied)
    assert seen.env["P"] == seen.file("/relative/p").decode() == text


@pytest.mark.parametrize("read_only", [False, True])
def test_earlier_values_are_kept(bench, read_only):
    bundle = bench.document(**parameter({"default": "d", "readOnly": read_only}))
    bench.run("install", bundle, parameters={"p": "a"})
    assert bench.run("upgrade", bundle).env["P"] == "a"
    seen = bench.run("upgrade", bundle, parameters={"p": "b"})
    assert (seen.env["P"], "readOnly" in seen.output) == ("a" if read_only else "b", read_only)
    assert bench.run("upgrade", bench.document()).ok


def test_a_refused_value_is_not_quoted(bench):
    bundle = bench.document(**parameter({"additionalProperties": False, "writeOnly": True}))
    told = bench.refusal("install", bundle, parameters={"p": {"canary": "canary"}})
    assert "additionalProperties" in told and "canary" not in told


@pytest.mark.parametrize(
    ("fields", "asked", "cause"),
    [
        (parameter({}, required=True), {}, "'p' is required"),
        (parameter({}), {"parameters": {"q": 1}}, "'q'"),
        (parameter({}), {"parameters": {"p": "\0"}}, "NUL"),
        (parameter({}, destination={"env": "CNAB_X"}), {}, "CNAB_"),
        (parameter({}, destination={"path": "cnab/./claim.json"}), {}, "/cnab/claim.json"),
        ({**parameter({}), "credentials": {"c": {"env": "P"}}}, {}, "also the destination"),
        ({"requiredExtensions": ["com.example.magic"]}, {}, "com.example.magic"),
        ({"actions": {"install": {}}}, {}, "built-in"),
        ({"schemaVersion": "v2.0.0"}, {}, "schemaVersion"),
        ({"version": "1.0"}, {}, "SemVer"),
        ({"invocationImages": [{"image": "x"}]}, {}, "no contentDigest"),
        ({"invocationImages": [{"image": "x", "imageType": "qcow2"}]}, {}, "imageType"),
        ({}, {"installation": "a\nb"}, "graphic"),
        ({}, {"namespace": "-a"}, "namespace"),
        ({}, {"labels": {"a": ""}}, "label"),
    ],
)
def test_refusals_name_the_cause_and_leave_no_record(bench, fields, asked, cause):
    assert cause in bench.refusal("install", bench.document(**fields), **asked)


def test_the_first_usable_image_runs_and_unknown_fields_are_ignored(bench):
    images = [bench.document(name)["invocationImages"][0] for name in ("odd", "plain", "failing")]
    images[0]["imageType"] = "qcow2"
    seen = bench.run("install", bench.document(invocationImages=images, surplus=1))
    assert [report["image"] for report in seen.reports] == ["plain"]


def test_a_missing_output_takes_its_default_or_fails(bench):
    assert bench.run("install", bench.document(**output({"default": 7}))).ok
    state = bench.state()
    assert state["outputs"] == {"out": "Nw=="}
    assert state["results"][-1]["outputs"]["out"]["generatedByBundle"] is False
    seen = bench.run("upgrade", bench.document(**output({})))
    assert not seen.ok and "did not write the outputs out" in seen.output


def test_an_output_feeds_a_parameter_unless_one_is_supplied(bench):
    sources = {"io.cnab.parameter-sources": {"p": {"priority": ["output"], "sources": {"output": {"name": "out"}}}}}
    bundle = bench.document("odd", **{**output({}), **parameter({"type": "integer"})}, custom=sources)
    assert bench.run("install", bundle, parameters={"p": 1}).env["P"] == "1"
    assert bench.run("upgrade", bundle).env["P"] == "42"
    assert bench.state()["claims"][-1]["parameters"] == {"p": 42}
    assert bench.run("upgrade", bundle, parameters={"p": 2}).env["P"] == "2"


def test_a_relocation_mapping_is_mounted_if_complete(bench):
    bundle = bench.document()
    mapping = {bundle["invocationImages"][0]["image"]: "example.invalid/moved:1"}
    assert "lacks" in bench.refusal("install", bundle, relocationMapping=str(bench.write({}, "map")))
    seen = bench.run("install", bundle, relocationMapping=str(bench.write(mapping, "map")))
    assert json.loads(seen.file("/cnab/app/relocation-mapping.json")) == mapping


def test_namespaces_labels_and_queries(bench):
    bench.run("install", bench.document(labels={"tier": "web"}), namespace="a", labels={"owner": "me"})
    bench.run("upgrade", bench.document(labels={"tier": "db"}), namespace="a")
    bench.run("install", bench.document(name="other"))
    assert bench.state(namespace="a")["installation"]["labels"] == {"tier": "db", "owner": "me"}
    assert {result["namespace"] for result in bench.state(namespace="a")["results"]} == {"a"}
    assert bench.names(namespace="a", labels={"owner": "me"}) == bench.names(bundleName="other") == ["one"]
    assert bench.names(labels={"owner": "me"}) == bench.names(bundleName="demo") == bench.names(namespace="b") == []


@pytest.mark.parametrize("name", ["../../x", "Søren " * 200], ids=["dots", "long"])
def test_any_graphic_name_is_a_safe_key(bench, name):
    assert bench.run("install", bench.document(), installation=name).env["CNAB_INSTALLATION_NAME"] == name
    assert bench.names() == [name]


def test_one_action_at_a_time(bench):
    with Store(bench.home).lock("one", ""):
        assert "in progress" in bench.refusal("install", bench.document())

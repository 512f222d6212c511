import copy
import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest
import rfc8785

from cnab_reference import loading
from tests.reference.bench import Seen, document, output, parameter, thick_members, write_archive


@pytest.fixture
def validate(command, tmp_path):
    def call(content):
        (tmp_path / "bundle.json").write_bytes(content if isinstance(content, bytes) else rfc8785.dumps(content))
        return command("validate", tmp_path / "bundle.json")

    return call


def test_a_life_on_the_command_line(command, bench):
    fields = {**output({}), **parameter({"type": "integer", "writeOnly": True}), "actions": {"status": {}}}
    rest = ["one", bench.write(bench.document("odd", **fields)), "--image-layout", bench.layout]
    assert (
        Seen(True, command("install", *rest, "--param", "p=73573579", "--label", "a=b").output).env["P"] == "73573579"
    )
    assert command("upgrade", *rest, "--param", "p=text").exit_code == 1
    assert command("install", *rest, "--param", "p").exit_code == 2
    assert command("invoke", "status", *rest).exit_code == 0
    assert command("uninstall", *rest).exit_code == 0
    shown = command("show", "one").output
    assert [claim["action"] for claim in json.loads(shown)["claims"]] == ["install", "status", "uninstall"]
    assert "73573579" not in shown and json.loads(shown)["outputs"] == {"out": "(writeOnly)"}
    assert command("list", "--label", "a=b").output == "one\tdemo\tabsent\n"
    assert command("show", "two").output == "error: there is no installation 'two'\n"


def test_validate_names_each_breach_by_its_path(validate):
    assert validate(document()).exit_code == 0
    fields = parameter({"type": "number", "minimum": 0.5, "pattern": "("}, destination={"path": "p"}, surplus=1)
    result = validate(document(**fields, schemaVersion="v1.1.0", images={"a.b": {"image": "x"}}, labels={"a": ""}))
    assert result.exit_code == 1
    assert {line.split(": ")[0] for line in result.output.splitlines()} == {
        "$.parameters.p.surplus",
        "$.parameters.p.destination.path",
        "$.images['a.b'].contentDigest",
        "$.labels.a",
        "$.definitions.d",
        "$.definitions.d.minimum",
        "$.definitions.d.type",
    }


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (json.dumps(document()).encode(), "keys are not sorted in $ and 1 more"),
        (rfc8785.dumps(document()) + b"\n", "is not canonical JSON"),
        (b"\xef\xbb\xbf{}", "byte-order mark"),
        ('"é"'.encode("cp1252"), "not UTF-8"),
        ("{}".encode("utf-16")[:-1], "not in the encoding that its byte-order mark states"),
        (b'{"a":1,"a":2}', "same key twice"),
        (b"[1e999]", "not finite"),
        (b'"\\ud800"', "surrogate"),
        (b"[" * 200 + b"]" * 200, "nested"),
        (b"[" * 100_000, "nested"),
        (b"[]", "$: must be an object"),
        (b"\x1f\x8b broken", "cannot unpack"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_text_gets_a_clear_error(validate, text, cause):
    result = validate(text)
    assert result.exit_code == 1 and cause in result.output


def _variants(value):
    """The value with each of its parts, in turn, replaced by one of another type."""
    yield from (other for other in (None, [[]], "x") if type(other) is not type(value))
    for key in value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ():
        for variant in _variants(value[key]):
            changed = copy.copy(value)
            changed[key] = variant
            yield changed


def test_a_wrong_type_anywhere_is_a_breach(validate):
    custom = {"io.cnab.dependencies": {"sequence": ["a"], "requires": {"a": {"bundle": "b"}}}}
    fields = {**output({}), **parameter({"not": {"pattern": "a"}}, applyTo=["a"]), "actions": {"a": {"modifies": True}}}
    bundle = document(**fields, custom=custom, credentials={"c": {"env": "C"}})
    assert validate(bundle).exit_code == 0
    assert {validate(variant).exit_code for variant in _variants(bundle)} == {1}


@pytest.mark.parametrize(
    ("members", "cause"),
    [
        ({"../escaped": b"x"}, "outside its folder"),
        ({"link": "..", "link/escaped": b"x"}, "neither a file nor a folder"),
        ({"big": bytes(20_000)}, "more than 10,000 bytes"),
        ({"other.json": b"{}"}, "no bundle.json"),
    ],
)
def test_an_unsafe_archive_is_refused(command, tmp_path, monkeypatch, members, cause):
    monkeypatch.setattr(loading, "MAX_UNPACKED_BYTES", 10_000)
    result = command("validate", write_archive(tmp_path / "bundle.tgz", members))
    assert result.exit_code == 1 and cause in result.output


def test_a_thick_bundle_must_hold_all_its_images(command, tmp_path):
    bundle = document(images={"web": document("odd")["invocationImages"][0]})
    result = command("validate", write_archive(tmp_path / "bundle.tgz", thick_members(bundle)))
    assert [line.split(": ")[0] for line in result.output.splitlines()] == ["$.images.web"]


def test_a_hangup_cancels_the_action_and_leaves_no_credential(bench, scratch, tmp_path):
    bundle = bench.write(bench.document("waiting", credentials={"key": {"path": "/key"}}))
    program = [Path(sys.executable).with_name("cnab-reference"), "--home", tmp_path / "own"]
    inputs = ["--image-layout", bench.layout, "--cred", f"key={bench.write(b'secret', 'key')}"]
    environment = {**os.environ, "TMPDIR": str(scratch), "PYTHONUNBUFFERED": ""}
    # The tests may run under nohup, and a child would inherit that.
    with subprocess.Popen(
        [*program, "install", "one", bundle, *inputs],
        stdout=subprocess.PIPE,
        env=environment,
        preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL),
    ) as process:
        assert any(b"CNABPROBE" in line for line in process.stdout)
        process.send_signal(signal.SIGHUP)
        process.stdout.close()
    shown = subprocess.run([*program, "show", "one"], capture_output=True, check=True).stdout
    assert (process.returncode, json.loads(shown)["results"][-1]["status"]) == (1, "cancelled")
    assert list(scratch.iterdir()) == []

"""Bundles as real tools write them."""

import json

import pytest
import rfc8785

from cnab_conformance.probe import oci
from tests.reference.bench import IMAGES, Seen, document, write_archive

DEPARTS = "warning: the bundle departs from the specification: "


@pytest.mark.parametrize(
    ("fields", "encoding", "breach"),
    [
        ({"schemaVersion": "1.2.0"}, "utf-8", "$.schemaVersion: must begin with v"),
        ({"images": None}, "utf-8", "$.images: must be left out, not null"),
        *(({}, each, "$: must be UTF-8 without a byte-order mark") for each in ("utf-8-sig", "utf-16", "utf-32")),
    ],
)
def test_a_departure_runs_with_a_warning_and_is_not_valid(bench, command, fields, encoding, breach):
    text = rfc8785.dumps(bench.document(description="Søren", **fields))
    path = bench.write(text.decode().encode(encoding))
    seen = bench.run("install", path)
    assert seen.ok and seen.output.count(DEPARTS + breach) == seen.output.count("warning") == 1
    assert seen.file("/cnab/bundle.json") == text
    result = command("validate", path)
    assert (result.exit_code, result.output) == (1, breach + "\n")


def test_a_later_major_version_is_refused_without_its_v_too(bench):
    assert "must be v1" in bench.refusal("install", bench.document(schemaVersion="2.0.0"))


def test_validate_says_once_that_a_file_is_not_canonical(command, tmp_path):
    custom = {f"example.{number}": {"b": 1, "a": 2} for number in range(20)}
    (tmp_path / "bundle.json").write_text(json.dumps(document(custom=custom), indent=2))
    (line,) = command("validate", tmp_path / "bundle.json").output.splitlines()
    assert line.endswith("departs from that form at byte 1, and keys are not sorted in $ and 22 more")


def test_a_flag_goes_on_past_an_unsupported_extension(bench, command):
    required = {"requiredExtensions": ["sh.porter.file-parameters"]}
    child = bench.write(bench.document(**required), "child.json")
    parent = bench.document(**required, custom={"io.cnab.dependencies": {"requires": {"a": {"bundle": "child"}}}})
    call = ["install", "one", bench.write(parent), "--image-layout", bench.layout, "--dependency", f"child={child}"]
    refused = command(*call)
    assert refused.exit_code == 1 and "--allow-unsupported-extensions" in refused.output
    result = command(*call, "--allow-unsupported-extensions")
    assert result.exit_code == 0 and len(Seen(True, result.output).reports) == 2
    assert result.output.count("warning: the bundle requires extensions") == 2


def relocated_archive(folder, bundle, image, mapped):
    """As `porter archive` writes it."""
    moved = f"elsewhere.invalid/demo@{IMAGES[image].top.digest}"
    members = {f"./artifacts/layout/{name}": data for name, data in oci.layout_files({moved: IMAGES[image]}).items()}
    if mapped:
        members["./relocation-mapping.json"] = json.dumps({bundle["invocationImages"][0]["image"]: moved}).encode()
    return write_archive(folder / "bundle.tgz", {"./bundle.json": rfc8785.dumps(bundle), **members})


@pytest.mark.parametrize("mapped", [True, False])
def test_an_archive_may_hold_its_image_under_another_name(engine_bench, command, mapped):
    path = relocated_archive(engine_bench.folder, document(), "plain", mapped)
    seen = engine_bench.run("install", path)
    assert seen.ok and seen.reports[0]["image"] == "plain"
    assert "warning: the archive holds the image example.invalid/probe:plain under another name" in seen.output
    assert command("validate", path).exit_code == 0


def test_the_digest_decides_whatever_the_archive_maps(bench):
    assert "not its contentDigest" in bench.refusal("install", relocated_archive(bench.folder, document(), "odd", True))


def test_the_mapping_finds_an_image_without_a_digest(bench, command):
    path = relocated_archive(bench.folder, document(invocationImages=[{"image": "demo:1"}]), "plain", True)
    result = command("install", "one", path, "--allow-missing-digest")
    assert result.exit_code == 0 and Seen(True, result.output).reports[0]["image"] == "plain"

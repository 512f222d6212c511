"""`coverage` and `requirements`, called as a user calls them."""

import codecs
import json
import re
import shutil
import sys
import textwrap

import pytest

from cnab_conformance import profiles
from cnab_conformance.cases import all_cases
from cnab_conformance.catalogue import documents
from cnab_conformance.catalogue.entries import entries
from cnab_conformance.catalogue.requirements import requirements
from cnab_conformance.cli.main import main
from tests.catalogue import spec


@pytest.fixture
def call(monkeypatch, capsys):
    def call(*arguments):
        monkeypatch.setattr(sys, "argv", ["cnab-conformance", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            main()
        return stop.value.code, "".join(capsys.readouterr())

    return call


@pytest.fixture
def claims(tmp_path):
    return tmp_path / shutil.copy(spec.folder("main") / "400-claims.md", tmp_path)


def sentence_of(requirement):
    """A MUST sentence of Claims 1.0 that the requirement tests, and that stands in the source as it reads."""
    wanted = {entry.fingerprints[0] for entry in entries("claims-1.0") if requirement in entry.tested}
    return next(
        sentence
        for sentence in spec.text("claims-1.0", "main")["400"]
        if sentence.fingerprint in wanted and "MUST" in sentence.text and sentence.text in spec.source("main", "400")
    )


def edit(path, old, new):
    path.write_text(path.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")


def test_a_matching_text_gives_the_counts_of_each_profile(call):
    status, output = call("coverage", spec.folder("main"), "--profile", "core-1.2", "--profile", "claims-1.0")
    assert status == 0
    assert [line.partition(" sentences")[0] for line in output.splitlines()] == [
        f"{profile}: the text matches the catalogue. Of {len(entries(profile))}"
        for profile in ("core-1.2", "claims-1.0", "dependencies-1.0-draft")
    ]


def test_another_version_of_the_text_differs(call):
    status, output = call("coverage", spec.folder("core-1.0"), "--profile", "core-1.1")
    assert status == 1
    assert "schema-version.core-1.1" in output
    # Three neighbouring sentences differ here, and only one is about the runtime.
    reworded = [finding for finding in output.split("\n\n") if "requirements: image.digest" in finding]
    assert ["MUST validate" in finding for finding in reworded] == [True]


def test_wrapping_line_ends_and_a_byte_order_mark_change_nothing(call, tmp_path):
    for document in (*documents.DOCUMENTS["core-1.2"], "500"):
        lines, fenced = [], False
        for line in spec.source("main", document).splitlines():
            fenced ^= line.startswith("```")
            kept = fenced or line.startswith(("#", "[")) or not line.strip()
            # A line that begins with a dash or a number would open a list.
            words = re.sub(r"(?<=\S) (?=- |\d\.)", "\0", line)
            lines += [line] if kept else textwrap.wrap(words, 43, break_long_words=False, break_on_hyphens=False)
        text = "\r\n".join(lines).replace("\0", " ")
        (tmp_path / documents.FILES[document]).write_bytes(codecs.BOM_UTF8 + text.encode())
    status, output = call("coverage", tmp_path, "--profile", "core-1.2")
    assert status == 0, output


def test_a_changed_sentence_comes_with_its_place_text_requirements_and_cases(call, claims):
    sentence = sentence_of("credential.not-in-claim")
    weaker = sentence.text.replace("MUST", "SHOULD")
    edit(claims, sentence.text, weaker)
    status, output = call("coverage", claims.parent, "--profile", "claims-1.0")
    assert status == 1
    assert output.startswith(f"{claims}:{sentence.line}: changed, in #{sentence.section}\n  text: {weaker}\n")
    assert "requirements: credential.not-in-claim\n" in output
    cases = [case.id for case in all_cases() if "credential.not-in-claim" in case.requirements]
    assert cases
    assert f"  cases: {len(cases)}\n" in output
    assert output.endswith("differ: 1 changed\n")


def test_a_sentence_that_is_gone_names_what_rested_on_it(call, claims):
    sentence = sentence_of("credential.not-in-claim")
    edit(claims, sentence.text, "")
    status, output = call("coverage", claims.parent, "--profile", "claims-1.0")
    assert status == 1
    assert output.startswith(f"{claims}: gone, in #{sentence.section}\n")
    assert "requirements: credential.not-in-claim\n" in output


def test_a_new_sentence_is_shown_without_its_control_characters(call, claims):
    edit(claims, "\n## Managing State", "\nA runtime MUST \x1b[2J hum.\n\n## Managing State")
    status, output = call("coverage", claims.parent, "--profile", "claims-1.0")
    assert status == 1
    assert "new, in #top\n  text: A runtime MUST \\x1b[2J hum.\n" in output
    assert output.endswith("differ: 1 new\n")


def test_list_shows_every_sentence(call, claims):
    status, output = call("coverage", claims.parent, "--profile", "claims-1.0", "--list")
    assert (status, output.count("\n  class: ")) == (0, len(entries("claims-1.0")))


def test_a_wrong_call_names_its_cause(call, tmp_path):
    (tmp_path / "101-bundle-json.md").touch()
    (tmp_path / "400-claims.md").write_bytes(b"\xff\xff")
    for arguments, cause in [
        ((tmp_path, "--profile", "installation-state-draft"), "401-installation-state.md, 105-labels.md, 106-"),
        ((tmp_path / "absent", "--profile", "core-1.0"), "absent is not a folder"),
        ((tmp_path, "--profile", "claims-1.0"), "not UTF-8"),
        ((tmp_path, "--profile", "core-9"), "unknown profile 'core-9'"),
        ((tmp_path,), "--profile"),
    ]:
        status, output = call("coverage", *arguments)
        assert status == 2
        assert cause in output


def test_requirements_as_json(call):
    status, output = call("requirements", "--json")
    rows = {row["id"]: row for row in json.loads(output)}
    assert status == 0
    assert rows.keys() == requirements().keys()
    assert [name for name, row in rows.items() if not row["cases"]] == []
    assert rows["image.digest"] == {
        "id": "image.digest",
        "level": "MUST",
        "profiles": list(profiles.CORE),
        "statement": requirements()["image.digest"].statement,
        "link": "https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md#invocation-images",
        "document": "101-bundle-json.md",
        "section": "invocation-images",
        "basis": "keyword",
        "sentences": [
            "https://github.com/cnabio/cnab-spec/blob/5771c87/101-bundle-json.md?plain=1#L321",
            "https://github.com/cnabio/cnab-spec/blob/ea8c1db/101-bundle-json.md?plain=1#L317",
        ],
        "interpretations": list(requirements()["image.digest"].interpretations),
        "cases": [case.id for case in all_cases() if "image.digest" in case.requirements],
    }


def test_a_profile_narrows_the_requirements_and_links_to_its_own_text(call):
    status, output = call("requirements", "--profile", "claims-1.0-wd")
    assert status == 0
    assert "claim.mounted-earlier  MUST  claims-1.0-wd\n" in output
    assert "claim.immutable" not in output
    assert output.count("/blob/") == output.count("/blob/d198f00/400-claims.md#")
    assert "#claim-results" not in output


def test_unseen_gives_reasons(call):
    rows = {row["id"]: row for row in json.loads(call("requirements", "--unseen", "--json", "--profile=core-1.0")[1])}
    assert "claim.no-blocking-option" not in rows
    assert f"cannot be seen: {rows['file.not-built-in']['reason']}\n" in call("requirements", "--unseen")[1]

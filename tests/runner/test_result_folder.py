"""A result folder is whole at every moment, and keeps what the suite did not write."""

import base64
import itertools
import json
import os
import shutil
from contextlib import suppress

import pytest

from cnab_conformance.certification.statement import PREDICATE_TYPE
from cnab_conformance.errors import UnavailableError
from cnab_conformance.results.reading import read_evidence, read_report
from cnab_conformance.results.writing import ResultWriter
from tests.support.workspace import contents

USERS_FILES = ("notes.txt", "attestation.json", "evidence/mine.json.gz", "allure-results/a-result.json", "previous/x")


def publish(folder, name, stopped=False):
    runtime = {"protocol": 1, "name": name, "version": "1", "profiles": [], "features": [], "images": "layout"}
    run = {"started": "2030-01-01T00:00:00+00:00", "seconds": 1, "arguments": [], "launches": 0, "retries": 0}
    with ResultWriter(folder) as writer:
        report = {
            "schemaVersion": 1,
            "suite": {"version": "1", "probeDigests": {}},
            "runtime": runtime,
            "run": {**run, "notRun": [], **({"stopped": "asked to"} if stopped else {})},
            "profiles": {"core-1.2": {"verdict": "incomplete", "counts": {}}},
            **{"requirements": [], "cases": [], "interpretations": {}},
            "evidence": {"plain": writer.add_evidence("plain", name.encode())},
        }
        pages = ("summary.md", f"allure-results/cnab-{name}-result.json")
        writer.publish(report, {page: [(page, name.encode())] for page in pages})


def whole_result(folder):
    report = read_report(folder)
    name = report["runtime"]["name"]
    assert read_evidence(folder, report["evidence"]["plain"]) == name.encode()
    with suppress(FileNotFoundError):
        assert (folder / "summary.md").read_text() == name
    return name


def test_a_users_files_outlast_any_number_of_results(tmp_path):
    for name in USERS_FILES:
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text('{"payload": "bWluZQ=="}')
    mine = contents(tmp_path)
    for name, stopped in (("one", False), ("two", True), ("three", True)):
        publish(tmp_path, name, stopped)
    assert (whole_result(tmp_path), whole_result(tmp_path / "previous")) == ("three", "one")
    publish(tmp_path, "four")
    assert {name: data for name, data in contents(tmp_path).items() if b"four" not in data} == mine


def test_the_signature_of_an_earlier_result_goes_with_it(tmp_path):
    publish(tmp_path, "one")
    payload = base64.b64encode(json.dumps({"predicateType": PREDICATE_TYPE}).encode()).decode()
    (tmp_path / "attestation.json").write_text(json.dumps({"payload": payload}))
    publish(tmp_path, "two", stopped=True)
    assert list(tmp_path.rglob("attestation.json")) == [tmp_path / "previous" / "attestation.json"]


@pytest.mark.parametrize(("earlier", "stopped"), [(["one"], False), (["one"], True), (["one", "half"], False)])
def test_a_fault_at_any_move_leaves_a_whole_result_and_a_finished_one(tmp_path, monkeypatch, earlier, stopped):
    for name in earlier:
        publish(tmp_path / "start", name, stopped=name == "half")

    def failing(function):
        def call(*arguments, **details):
            if next(moves) >= allowed:
                raise OSError(5, "the process is as good as dead")
            return function(*arguments, **details)

        return call

    for allowed in itertools.count():
        folder, moves, is_done = shutil.copytree(tmp_path / "start", tmp_path / str(allowed)), itertools.count(), False
        with monkeypatch.context() as patch, suppress(UnavailableError):
            patch.setattr(os, "replace", failing(os.replace))
            patch.setattr(os, "unlink", failing(os.unlink))
            publish(folder, "new", stopped)
            is_done = True
        finished = {"one"} if stopped else {"one", "new"}
        assert whole_result(folder) in finished or whole_result(folder / "previous") == "one"
        if is_done:
            break
    assert allowed > 4

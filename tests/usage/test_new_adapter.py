"""A vendor's way to a first verdict: the examples, `smoke` and `export`."""

import json
import sys

import pytest

from tests.support.needs import ROOT, long_test, longest_test, need
from tests.usage.calls import call, statuses_in

EXAMPLES = {
    "python": ("--runtime", f"{ROOT}/examples/python_adapter.py:MyAdapter"),
    "command": ("--command", f"{sys.executable} {ROOT}/examples/command_adapter.py"),
}


@pytest.fixture(autouse=True)
def _sandbox():
    need("sandbox")


@pytest.mark.parametrize("example", EXAMPLES)
@longest_test
def test_an_example_is_short_and_passes_its_cases(example, tmp_path):
    assert len((ROOT / f"examples/{example}_adapter.py").read_text().splitlines()) < 100
    selection = "interrupts.is_an_error[interrupted] or text_in_file[ or credentials.in_file[text]"
    done = call("cnab-conformance", "run", *EXAMPLES[example], "-k", selection, "--out", tmp_path)
    assert done.returncode == 0, done.stdout
    assert set(statuses_in(tmp_path).values()) == {"passed"}


@long_test
def test_smoke_finds_an_example_ready():
    done = call("cnab-conformance", "smoke", *EXAMPLES["command"])
    assert done.returncode == 0, done.stdout
    assert {line.split()[1] for line in done.stdout.splitlines()[:-1]} == {"describe", "run", "state", "list"}


@pytest.mark.parametrize(
    ("method", "advice"),
    [
        ("def describe(self, request): return {}", "'protocol' is a required property"),
        ("def run(self, request): return {**super().run(request), 'output': ''}", "include the image's streams"),
        ("def run(self, request): return super().run({**request, 'credentials': {}})", "credential did not arrive"),
        (
            "def run(self, r): return super().run({**r, 'parameters': dict.fromkeys(r['parameters'], 'two')})",
            "hand over values whole",
        ),
        ("def run(self, request): return {**super().run(request), 'ok': True}", "it must be false"),
        ("def state(self, request): return {'claims': [], 'results': [], 'outputs': {}}", "`claims` is empty"),
        ("def run(self, request): return {'ok': False, 'output': 'no\\nway'}", "rejected a plain bundle, and said:\n"),
        ("def run(self, request): return {'ok': False, 'output': ''}", "What is broken is the adapter's fault"),
        ("def list(self, request): raise KeyError('home')", "`list` raised KeyError"),
        (
            "def describe(self, request): return {**super().describe(request), 'cleanup': True}\n"
            "    def cleanup(self, request): raise KeyError('home')",
            "`cleanup` raised KeyError",
        ),
    ],
)
@long_test
def test_smoke_says_what_to_mend(method, advice, tmp_path):
    header = "from cnab_conformance.adapters.reference import ReferenceAdapter\nclass Faulty(ReferenceAdapter):\n"
    (tmp_path / "faulty.py").write_text(f"{header}    {method}\n")
    done = call("cnab-conformance", "smoke", "--runtime", "faulty.py:Faulty", cwd=tmp_path)
    assert done.returncode == 1, done.stdout
    assert advice in done.stdout


@long_test
def test_an_exported_bundle_is_valid_and_runs_by_hand(tmp_path):
    assert call("cnab-conformance", "export", "lifecycle", "--out", "tried", cwd=tmp_path).returncode == 0
    assert json.loads((tmp_path / "tried/upgrade/request.json").read_text())["action"] == "upgrade"
    assert call("cnab-reference", "validate", "tried/install/bundle.json", cwd=tmp_path).returncode == 0
    install = ("--home", "home", "install", "demo", "tried/install/bundle.json", "--image-layout", "tried/layout")
    done = call("cnab-reference", *install, cwd=tmp_path)
    assert done.returncode == 0, done.stdout
    (tmp_path / "log").write_text(done.stdout)
    assert "CNAB_INSTALLATION_NAME=demo" in call("cnab-conformance", "decode", "log", cwd=tmp_path).stdout


@long_test
def test_export_refuses_an_unknown_name_and_a_folder_in_use(tmp_path):
    (tmp_path / "mine.txt").write_text("mine")
    unknown = call("cnab-conformance", "export", "lifecyle", "--out", tmp_path / "new")
    assert (unknown.returncode, "lifecycle" in unknown.stdout) == (2, True)
    assert call("cnab-conformance", "export", "lifecycle", "--out", tmp_path).returncode == 2
    assert [path.name for path in tmp_path.iterdir()] == ["mine.txt"]

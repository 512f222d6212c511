import io
import shlex
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cnab_conformance.reporting.terminal import print_report
from cnab_conformance.text.escaping import clipped, printable
from tests.reporting import samples
from tests.reporting.readers import assert_inert
from tests.reporting.samples import BOOLEAN, DEFAULT, FAULTY, MOUNTED, STRING


class Terminal(io.StringIO):
    def isatty(self):
        return True


def printed(report, stream=io.StringIO, arguments=None):
    print_report(report, Path("out"), arguments, file := stream())
    return file.getvalue()


def test_a_fault_has_all_that_a_vendor_needs(tmp_path):
    samples.write(tmp_path, report := samples.report(FAULTY), derived=False)
    text = printed(report)
    parts = (
        "1 fault to fix, and 1 warning",
        " 1. COLOUR is null [parameter.empty; fails 2 cases]",
        "the step upgrade of the scenario lifecycle",
        "colour: became null",
        f"-k '{STRING}'",
        "arrives as the empty string",
        "https://example.invalid/spec#parameter.empty",
        f"out/{report['evidence']['lifecycle']['path']} (step upgrade)",
        " 2. Warning: ",
    )
    assert sorted(parts, key=text.index) == list(parts)
    assert BOOLEAN not in text
    assert [line.split()[:2] for line in text.splitlines()[-2:]] == [
        ["core-1.2", "nonconformant"],
        ["claims-1.0", "conformant"],
    ]


def test_the_command_for_one_case_can_be_copied():
    arguments = ["--command", "./adapter 'with' " + "many words " * 30]
    (line,) = (
        line
        for line in printed(samples.report({STRING: "failed"}), Terminal, arguments).splitlines()
        if "reproduce" in line
    )
    assert shlex.split(line)[1:] == ["cnab-conformance", "run", *arguments, "-k", STRING, "--out", "cnab-one-case"]


def test_errors_and_blocked_cases_are_told_once_for_each_cause():
    report = samples.report({STRING: "error", BOOLEAN: "error", DEFAULT: "blocked", MOUNTED: "notRun"}, text="down")
    report["cases"][2]["blockedBy"] = "action.runs"
    text = printed(report)
    assert text.count("COLOUR is down") == 1
    assert "error in 2 cases" in text
    assert "a breach of action.runs" in text
    assert "1 case did not run." in text


@pytest.mark.parametrize(
    ("stream", "no_color", "coloured"), [(Terminal, "", True), (Terminal, "1", False), (io.StringIO, "", False)]
)
def test_colour_needs_a_terminal_and_consent(monkeypatch, stream, no_color, coloured):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setenv("NO_COLOR", no_color)
    assert ("\x1b[" in printed(samples.report(FAULTY), stream)) == coloured


def test_what_a_runtime_says_stays_text():
    text = printed(samples.hostile_report())
    assert_inert(text)
    assert r"\x00\x1b[31m" in text


def test_a_flood_of_text_is_cut():
    assert len(printed(samples.report(FAULTY, text="line\n" * 100_000))) < 5000


@settings(derandomize=True, database=None, deadline=None)
@given(
    st.lists(st.sampled_from(["::", ":", "error", " ", "\n", "\r", "#", "##", "[", "vso", "\x1b", "a=" + "b" * 3000]))
)
def test_no_mix_of_pieces_is_a_workflow_command(pieces):
    text = printable("".join(pieces))
    assert_inert(text)
    assert printable(text) == text


def test_a_text_is_clipped_only_if_that_makes_it_shorter():
    assert [len(clipped("x" * size, 600)) for size in (0, 601, 630, 700)] == [0, 601, 630, 631]

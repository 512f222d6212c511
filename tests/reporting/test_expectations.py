import os
from pathlib import Path

import pytest

from cnab_conformance.errors import ConfigurationError
from cnab_conformance.expectations import format_expectations, read_expectations
from cnab_conformance.text import files
from tests.reporting import samples
from tests.reporting.samples import BOOLEAN, CASES, CORE, DEFAULT, FAULTY, MOUNTED, ORDER, STRING


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8", known=CASES):
        (tmp_path / "known.txt").write_bytes(text.encode(encoding))
        return read_expectations(tmp_path / "known.txt", known)

    return read


@pytest.mark.parametrize(
    ("entry", "unexpected"),
    [
        (STRING, [BOOLEAN]),
        ("parameter.empty", []),
        ("parameters.unset[*]", []),
        ("parameters.unset[*-file]", [STRING]),
        ("parameter.e?pty  # since 1.0", []),
        ("# parameter.empty", [STRING, BOOLEAN]),
    ],
)
def test_an_entry_excuses_the_cases_that_it_covers(read, entry, unexpected):
    comparison = read(entry).compare(samples.report(FAULTY))
    assert (comparison.unexpected, comparison.stale) == (unexpected, [])


@pytest.mark.parametrize(
    ("entry", "statuses", "outcome"),
    [
        (STRING, {}, "stale"),
        (STRING, {STRING: "warned"}, "stale"),
        (STRING, {BOOLEAN: "notRun"}, "stale"),
        (STRING, {STRING: "notRun"}, "undecided"),
        (STRING, {STRING: "skipped"}, "undecided"),
        (STRING, {STRING: "blocked"}, "undecided"),
        ("parameter.empty", {}, "stale"),
        ("parameter.empty", {STRING: "skipped"}, "stale"),
        ("parameter.empty", {STRING: "blocked"}, "stale"),
        ("parameter.empty", {STRING: "blocked", DEFAULT: "failed"}, "undecided"),
        ("parameter.empty", {STRING: "error"}, "undecided"),
        ("parameter.empty", {STRING: "notRun"}, "undecided"),
        ("parameters.*", {DEFAULT: "notRun"}, "undecided"),
    ],
)
def test_an_entry_is_stale_only_if_the_run_shows_the_fix(read, entry, statuses, outcome):
    comparison = read(entry).compare(samples.report(statuses))
    assert [each.text for each in getattr(comparison, outcome)] == [entry]
    assert len(comparison.stale + comparison.undecided) == 1


def test_entries_for_a_profile_that_was_left_out_are_not_stale(read):
    comparison = read(f"{MOUNTED}\n*\n{STRING}\n").compare(samples.report(profiles=[CORE]))
    assert [entry.text for entry in comparison.stale] == [STRING]
    assert [entry.line for entry in comparison.undecided] == [1, 2]


def test_a_warning_is_no_fix_if_a_profile_that_was_left_out_demands_more(read):
    expectations = read(ORDER, known=CASES | {ORDER: ["revision.order", "claim.mounted"]})
    assert not expectations.compare(samples.report({ORDER: "warned"}, profiles=[CORE])).stale


def test_a_profile_that_the_runtime_never_claims_hides_no_fix(read):
    report = samples.report(profiles=[CORE])
    report["runtime"]["profiles"] = [CORE]
    assert read("*").compare(report).stale


def test_the_user_is_told_what_to_do(read):
    lines = read(f"\n{DEFAULT}\n{STRING}").compare(samples.report(FAULTY)).lines()
    assert lines[1:] == [f"  unexpected failure: {BOOLEAN}", f"  line 2 no longer fails; remove it: {DEFAULT}"]


@pytest.mark.parametrize(
    ("entry", "nearest"),
    [("parameter.emtpy", "parameter.empty"), ("revisions.orde[r]", ORDER), ("claim.muont*", "claim.mounted")],
)
def test_an_unknown_entry_is_an_error_with_the_nearest_id(read, entry, nearest):
    with pytest.raises(ConfigurationError) as error:
        read(f"# known\n{entry}")
    assert str(error.value).endswith(f"line 2: {entry!r} matches no case or requirement; the nearest id is {nearest}")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r", " \t\xa0\r\n\r\n"])
def test_any_editor_gives_the_same_entries(read, encoding, ending):
    entries = read(ending.join(["# Größe", STRING, f"  {BOOLEAN}", ""]), encoding).entries
    assert [entry.text for entry in entries] == [STRING, BOOLEAN]


def test_the_written_file_fits_its_run_whatever_the_runtime_is_called(read):
    report = samples.hostile_report()
    comparison = read(format_expectations(report)).compare(report)
    assert (comparison.expected, comparison.unexpected, comparison.stale) == ([STRING, BOOLEAN], [], [])


@pytest.mark.parametrize(("further", "unexpected"), [("", ["other"]), ("\nparameters.a[in-named]", ["same", "other"])])
def test_a_file_of_an_earlier_release_covers_the_same_requirement_on_further_steps(read, further, unexpected):
    report = samples.report(FAULTY)
    model = next(case for case in report["cases"] if case["id"] == STRING)
    added = {"named": "parameter.empty", "same": "parameter.empty", "other": "env.action"}
    report["cases"] += [model | {"id": f"parameters.a[in-{n}]", "requirements": [r]} for n, r in added.items()]
    known = {case["id"]: case["requirements"] for case in report["cases"]}
    comparison = read(f"{STRING}\n{BOOLEAN}{further}", known=known).compare(report)
    assert comparison.unexpected == [f"parameters.a[in-{name}]" for name in unexpected]


@pytest.mark.parametrize(
    ("failed", "passed", "entries"),
    [
        (2, 0, ["parameters.a[in-0]", "parameters.a[in-1]"]),
        (500, 0, ["parameter.empty"]),
        (50, 500, ["parameters.a[*]"]),
    ],
)
def test_the_written_file_stays_short_and_excuses_as_little_as_it_can(read, failed, passed, entries):
    report = samples.report({STRING: "failed"})
    broken, sound = report["cases"][:2]
    report["cases"] = [broken | {"id": f"parameters.a[in-{number}]"} for number in range(failed)]
    report["cases"] += [sound | {"id": f"parameters.b[in-{number}]"} for number in range(passed)]
    text = format_expectations(report)
    assert text.splitlines()[2:] == ["# COLOUR is null (parameter.empty)", *entries]
    comparison = read(text, known={case["id"]: case["requirements"] for case in report["cases"]}).compare(report)
    assert (len(comparison.expected), comparison.unexpected, comparison.stale) == (failed, [], [])


@pytest.mark.parametrize(
    ("line", "cause"), [("unknown.case{}", "was not read"), ("parameters.*  # {}", "at most 1,000 globs")]
)
def test_a_huge_file_is_refused_before_it_is_all_read(read, line, cause):
    with pytest.raises(ConfigurationError, match=cause):
        read("\n".join(map(line.format, range(100_000))))


def test_a_pipe_is_read_but_not_awaited_without_end(tmp_path, monkeypatch):
    monkeypatch.setattr(files, "_PIPE_SECONDS", 0.1)
    os.mkfifo(tmp_path / "silent")
    with pytest.raises(ConfigurationError, match="did not come to an end"):
        read_expectations(tmp_path / "silent", CASES)
    source, sink = os.pipe()
    os.write(sink, STRING.encode())
    os.close(sink)
    assert [entry.text for entry in read_expectations(Path(f"/dev/fd/{source}"), CASES).entries] == [STRING]
    os.close(source)

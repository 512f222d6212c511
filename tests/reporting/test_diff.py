import pytest

from tests.reporting import samples
from tests.reporting.readers import assert_inert
from tests.reporting.samples import BOOLEAN, FAULTY, MOUNTED, ORDER, STRING, call


@pytest.mark.parametrize(
    ("before", "after", "heading", "status"),
    [
        ("passed", "failed", "Regressions", 1),
        ("passed", "warned", "Regressions", 1),
        ("passed", "skipped", "Regressions", 1),
        ("passed", "blocked", "Regressions", 1),
        ("warned", "failed", "Regressions", 1),
        ("failed", "passed", "Fixes", 0),
        ("failed", "skipped", "Other changes", 0),
        ("blocked", "failed", "Other changes", 0),
        ("passed", "error", "Now in error, so not compared", 3),
        ("notRun", "failed", "New cases", 0),
        ("failed", "notRun", "Not in the new result", 0),
    ],
)
def test_each_change_has_its_heading_and_exit_status(tmp_path, capsys, before, after, heading, status):
    old = samples.write(tmp_path / "old", samples.report({STRING: before}), derived=False)
    new = samples.write(tmp_path / "new", samples.report({STRING: after}), derived=False)
    assert call("diff", old, new) == status
    assert f"\n{heading} (1)\n  {STRING}: " in capsys.readouterr().out


def test_known_failures_are_no_regression(tmp_path, capsys):
    folder = samples.write(tmp_path, samples.report(FAULTY), derived=False)
    assert call("diff", folder, folder) == 0
    assert capsys.readouterr().out.endswith("Regressions: 0. Fixes: 0. New cases: 0.\n")


def test_what_a_runtime_says_stays_text(tmp_path, capsys):
    old = samples.write(tmp_path / "old", samples.report(), derived=False)
    assert call("diff", old, samples.write(tmp_path / "new", samples.hostile_report(), derived=False)) == 1
    assert_inert(capsys.readouterr().out)


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda text: text[:200], "is cut short"),
        (lambda text: text.replace('"schemaVersion": 1', '"schemaVersion": 2'), "has schemaVersion 2"),
        (lambda text: "[]", "is no valid report"),
    ],
)
@pytest.mark.parametrize("command", ["diff", "matrix"])
def test_a_report_that_cannot_be_read_is_refused_by_name(tmp_path, capsys, command, damage, cause):
    path = samples.write(tmp_path, samples.report(), derived=False) / "report.json"
    path.write_text(damage(path.read_text()))
    assert call(command, tmp_path, *([tmp_path] if command == "diff" else ["--out", tmp_path / "out"])) == 2
    assert f"{path} {cause}" in capsys.readouterr().err


def test_faults_come_first_as_new_fixed_or_still_there(tmp_path, capsys):
    old = samples.write(tmp_path / "old", samples.report({STRING: "failed", MOUNTED: "failed"}), derived=False)
    new = samples.write(tmp_path / "new", samples.report({BOOLEAN: "failed", ORDER: "warned"}), derived=False)
    assert call("diff", old, new) == 1
    text = capsys.readouterr().out
    parts = ("New: 1 warning", "[revision.order;", "Fixed: 1 fault", "[claim.mounted;", "Still there: 1 fault")
    parts += ("[parameter.empty;", "Regressions (2)")
    assert sorted(parts, key=text.index) == list(parts)


@pytest.mark.parametrize("order", [1, -1])
def test_an_interrupted_result_is_not_taken_for_one_without_regressions(tmp_path, capsys, order):
    stopped = samples.report(dict.fromkeys(samples.CASES, "notRun"))
    stopped["run"]["stopped"] = "interrupted by SIGTERM"
    folders = [
        samples.write(tmp_path / str(n), each, derived=False) for n, each in enumerate((samples.report(), stopped))
    ]
    assert call("diff", *folders[::order]) == 3
    assert "run ended early, so 5 cases of it could not be compared: interrupted" in capsys.readouterr().out

"""Runtimes against requirements: what matrix.html and matrix.md show."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from cnab_conformance.releases.manifest import scenario_versions
from cnab_conformance.reporting import wording
from cnab_conformance.results.report import Interpretation, ProfileResult, Report, RequirementResult, Status
from cnab_conformance.text.escaping import clipped

# It was written with the suite, so it shows that a requirement can be met, not that anyone meets it.
_REFERENCE = "reference"
_VERSION = re.compile(r"(\d+(?:\.\d+)*)(-[^+\s]*)?", re.ASCII)
_DIGITS = re.compile(r"(\d{1,18})", re.ASCII)


@dataclass(eq=False)
class Column:
    """One result. It keeps little of its report, so that many fit in memory."""

    name: str
    version: str
    started: str
    suite: str
    verdicts: list[tuple[str, ProfileResult]]
    notes: list[str]
    statuses: dict[str, Status]
    # For each requirement that is not met, the first case's message.
    reasons: dict[str, str]
    # For each requirement, a digest of its cases and their scenarios.
    tested_by: dict[str, int]
    # The requirements of which some case passed.
    with_a_pass: frozenset[str]
    # Tells the result from others of the same release.
    remark: str = ""

    @property
    def real(self) -> bool:
        return self.name != _REFERENCE

    @property
    def profiles(self) -> str:
        return ", ".join(name for name, _ in self.verdicts)

    @property
    def title(self) -> str:
        return f"{self.name} {self.version}" + (f" ({self.remark})" if self.remark else "")


@dataclass(frozen=True)
class MatrixRow:
    requirement: RequirementResult
    # None where the requirement is outside the result's profiles.
    cells: list[Status | None]
    # What the real runtimes got.
    real: frozenset[Status]
    # For each cell, whether the newest release in the matrix tests the requirement otherwise than that result's did.
    outdated: list[bool]
    # Whether some case of it passed on a real runtime.
    has_a_pass: bool

    @property
    def broken(self) -> bool:
        return not self.real.isdisjoint(("failed", "warned"))

    @property
    def unmet(self) -> bool:
        return self.broken and "passed" not in self.real

    @property
    def disputed(self) -> bool:
        return self.broken and "passed" in self.real

    @property
    def unproven(self) -> bool:
        """No real runtime was judged on all of it."""
        return not self.broken and "passed" not in self.real


@dataclass
class Point:
    """An unclear point of the specification, and the results that take each reading of it."""

    interpretation: Interpretation
    readings: dict[str, list[Column]] = field(default_factory=dict)


@dataclass(frozen=True)
class Matrix:
    columns: list[Column]
    rows: list[MatrixRow]
    points: list[Point]

    @property
    def headline(self) -> str:
        real = [column for column in self.columns if column.real]
        if not real:
            return "There is no result of a real runtime here."
        runtimes = wording.plural(len({column.name for column in real}), "real runtime")
        releases = wording.plural(len({(column.name, column.version) for column in real}), "release")
        unmet = sum(row.unmet for row in self.rows)
        disputed = sum(row.disputed for row in self.rows)
        unproven = sum(row.unproven for row in self.rows)
        partly = sum(row.unproven and row.has_a_pass for row in self.rows)
        in_part = f"{partly} judged only in part, " if partly else ""
        return (
            f"{releases} of {runtimes} against {wording.plural(len(self.rows), 'requirement')}: "
            f"{len(self.rows) - unmet - disputed - unproven} met by all that were judged, {disputed} by some, "
            f"{unmet} by none, {in_part}and {unproven - partly} not judged on any."
        )

    @property
    def has_outdated(self) -> bool:
        return any(any(row.outdated) for row in self.rows)

    def families(self) -> dict[str, list[MatrixRow]]:
        families = defaultdict(list)
        for row in self.rows:
            families[row.requirement["id"].partition(".")[0]].append(row)
        return families


def build_matrix(reports: Iterable[Report]) -> Matrix:
    columns = []
    requirements: dict[str, RequirementResult] = {}
    points: dict[str, Point] = {}
    taken: dict[Column, set[tuple[str, str]]] = {}
    for report in reports:
        columns.append(column := _column(report))
        for requirement in report["requirements"]:
            requirements.setdefault(requirement["id"], requirement)
        taken[column] = {reading for case in report["cases"] for reading in case.get("readings", {}).items()}
        for name, _ in taken[column]:
            points.setdefault(name, Point(report["interpretations"].get(name, {"title": name, "ruling": ""})))
    columns.sort(key=lambda c: (not c.real, c.name.casefold(), c.name, release_order(c.version), c.profiles, c.started))
    _tell_apart(columns)
    for column in columns:
        for name, reading in sorted(taken[column]):
            points[name].readings.setdefault(reading, []).append(column)
    rows = [
        MatrixRow(
            requirement,
            [column.statuses.get(name) for column in columns],
            frozenset(column.statuses[name] for column in columns if column.real and name in column.statuses),
            _outdated(requirement, columns),
            any(column.real and name in column.with_a_pass for column in columns),
        )
        for name, requirement in sorted(requirements.items())
    ]
    return Matrix(columns, rows, [points[name] for name in sorted(points)])


def release_order(version: str) -> tuple[bool, list[str | int], bool, list[str | int]]:
    """Runtimes state versions freely (`v1.2`, `0.4.0-beta.1+abc`, `main`): numbers first, by value, and names last."""
    match = _VERSION.match(version.removeprefix("v"))
    if not match:
        return True, _natural(version), True, []
    return False, _natural(match[1]), not match[2], _natural(version.removeprefix("v"))


def _natural(text: str) -> list[str | int]:
    return [int(part) if index % 2 else part for index, part in enumerate(_DIGITS.split(text))]


def _outdated(requirement: RequirementResult, columns: list[Column]) -> list[bool]:
    name = requirement["id"]
    newest = max((c for c in columns if name in c.statuses), key=lambda column: release_order(column.suite))
    return [
        column.suite != newest.suite
        and column.tested_by.get(name) != newest.tested_by.get(name)
        and any(profile in requirement["profiles"] for profile, _ in column.verdicts)
        for column in columns
    ]


def _column(report: Report) -> Column:
    versions = scenario_versions(report)
    tests = defaultdict(set)
    statuses = {requirement["id"]: requirement["status"] for requirement in report["requirements"]}
    reasons: dict[str, str] = {}
    for case in report["cases"]:
        for name in case["requirements"]:
            if case["id"] in versions:
                tests[name].add((case["id"], versions[case["id"]]))
            # A failed case is a warning for a SHOULD that it also serves.
            if case["status"] in ("failed", statuses.get(name)) and case["message"]:
                reasons.setdefault(name, clipped(case["message"], 300))
    return Column(
        name=report["runtime"]["name"],
        version=report["runtime"]["version"],
        started=report["run"]["started"],
        suite=report["suite"]["version"],
        verdicts=wording.verdicts(report),
        notes=wording.scopes(report) + wording.caveats(report) + wording.notes(report),
        statuses=statuses,
        reasons=reasons,
        tested_by={name: hash(frozenset(cases)) for name, cases in tests.items()},
        with_a_pass=frozenset(
            n for case in report["cases"] if case["status"] == "passed" for n in case["requirements"]
        ),
    )


def _tell_apart(columns: list[Column]) -> None:
    releases = Counter((column.name, column.version) for column in columns)
    runs = Counter((column.name, column.version, column.profiles) for column in columns)
    suites = Counter((column.name, column.version, column.profiles, column.suite) for column in columns)
    for column in columns:
        if suites[column.name, column.version, column.profiles, column.suite] > 1:
            column.remark = f"{column.profiles}; {column.started}"
        elif runs[column.name, column.version, column.profiles] > 1:
            column.remark = f"{column.profiles}; suite {column.suite}"
        elif releases[column.name, column.version] > 1:
            column.remark = column.profiles

"""Runtimes against requirements: what matrix.html and matrix.md show."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from urllib.parse import quote

from cnab_conformance.releases.manifest import scenario_versions
from cnab_conformance.reporting import wording
from cnab_conformance.reporting.listed_faults import ListedFault, count_of, listed_faults
from cnab_conformance.reporting.standing import MET_WHERE_TESTED, shown_statuses
from cnab_conformance.results.report import Interpretation, ProfileResult, Report, RequirementResult
from cnab_conformance.text.escaping import clipped, visible

# It was written with the suite, so it shows that a requirement can be met, not that anyone meets it.
_REFERENCE = "reference"
_BROKEN = ("failed", "warned")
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
    # As the pages show them.
    statuses: dict[str, str]
    # The address of its report, and the count of its faults in words.
    page: str
    count: str
    # For each requirement, the faults that break it, or else those that block it.
    faults: dict[str, list["FaultLink"]]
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
    def key(self) -> str:
        """Names it in the address of the matrix."""
        return self.page.removeprefix("report-").removesuffix(".html")

    @property
    def title(self) -> str:
        return f"{self.name} {self.version}" + (f" ({self.remark})" if self.remark else "")


@dataclass(frozen=True)
class FaultLink:
    number: int
    title: str
    address: str


@dataclass(frozen=True)
class Cell:
    column: Column
    # None where the requirement is outside the result's profiles.
    status: str | None
    faults: list[FaultLink]
    address: str
    # Whether the newest release of the suite in the matrix tests the requirement otherwise than this result's did.
    is_outdated: bool
    # "new" or "fixed", since the runtime's release before.
    change: str

    @property
    def outcome(self) -> str | None:
        return _outcome(self.status)

    @property
    def is_judged(self) -> bool:
        return self.outcome in ("passed", *_BROKEN)


@dataclass(frozen=True)
class MatrixRow:
    requirement: RequirementResult
    cells: list[Cell]
    # Whether some case of it passed on a real runtime.
    has_a_pass: bool

    @cached_property
    def real(self) -> set[str | None]:
        """What the real runtimes got."""
        return {cell.outcome for cell in self.cells if cell.column.real}

    @property
    def reasons(self) -> list[FaultLink]:
        """Each title of a fault that breaks it, once, with the address in the last result that has it."""
        return list(
            {each.title: each for cell in self.cells if cell.status in _BROKEN for each in cell.faults}.values()
        )

    @property
    def broken(self) -> bool:
        return not self.real.isdisjoint(_BROKEN)

    @property
    def unmet(self) -> bool:
        return self.broken and "passed" not in self.real

    @property
    def disputed(self) -> bool:
        return self.broken and "passed" in self.real

    @property
    def unproven(self) -> bool:
        """No real runtime was judged on most of it."""
        return not self.broken and "passed" not in self.real


@dataclass
class Point:
    """An unclear point of the specification, and the results that take each reading of it."""

    interpretation: Interpretation
    readings: dict[str, list[Column]] = field(default_factory=dict)

    @property
    def is_disputed(self) -> bool:
        """Whether two real runtimes read it differently. One may take several readings, for different actions."""
        real = {column for columns in self.readings.values() for column in columns if column.real}
        return len({frozenset(text for text, columns in self.readings.items() if each in columns) for each in real}) > 1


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
            f"{len(self.rows) - unmet - disputed - unproven} are met by every runtime that was tested on them, "
            f"{disputed} by some, {unmet} by none, {in_part}and {unproven - partly} could not be tested on any."
        )

    @property
    def profiles(self) -> list[str]:
        return wording.in_profile_order({name for column in self.columns for name, _ in column.verdicts})

    @property
    def has_outdated(self) -> bool:
        return any(cell.is_outdated for row in self.rows for cell in row.cells)

    def families(self) -> dict[str, list[MatrixRow]]:
        families = defaultdict(list)
        for row in self.rows:
            families[row.requirement["id"].partition(".")[0]].append(row)
        return families


def build_matrix(reports: Iterable[tuple[Report, str]]) -> Matrix:
    """Each report comes with the address of its page."""
    columns = []
    requirements: dict[str, RequirementResult] = {}
    # For each requirement, the release of the suite whose statement and level are shown: the newest.
    stated_by: dict[str, str] = {}
    points: dict[str, Point] = {}
    taken: dict[Column, set[tuple[str, str]]] = {}
    for report, page in reports:
        columns.append(column := _column(report, page))
        for requirement in report["requirements"]:
            name, known = requirement["id"], requirements.get(requirement["id"], requirement)
            is_newer = name not in stated_by or release_order(column.suite) > release_order(stated_by[name])
            stated_by[name] = column.suite if is_newer else stated_by[name]
            # A report lists only those of its own profiles.
            profiles = wording.in_profile_order({*known["profiles"], *requirement["profiles"]})
            requirements[name] = {**(requirement if is_newer else known), "profiles": profiles}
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
            list(_cells(requirement, columns)),
            any(column.real and name in column.with_a_pass for column in columns),
        )
        for name, requirement in sorted(requirements.items())
    ]
    return Matrix(
        columns, rows, sorted((points[name] for name in sorted(points)), key=lambda point: not point.is_disputed)
    )


def release_order(version: str) -> tuple[bool, list[str | int], bool, list[str | int]]:
    """Runtimes state versions freely (`v1.2`, `0.4.0-beta.1+abc`, `main`): numbers first, by value, and names last."""
    match = _VERSION.match(version.removeprefix("v"))
    if not match:
        return True, _natural(version), True, []
    return False, _natural(match[1]), not match[2], _natural(version.removeprefix("v"))


def _natural(text: str) -> list[str | int]:
    return [int(part) if index % 2 else part for index, part in enumerate(_DIGITS.split(text))]


def _outcome(status: str | None) -> str | None:
    return "passed" if status == MET_WHERE_TESTED else status


def _cells(requirement: RequirementResult, columns: list[Column]) -> Iterator[Cell]:
    name = requirement["id"]
    # For each runtime, its latest release that was judged on the requirement.
    latest: dict[str, Column] = {}
    for column, is_outdated in zip(columns, _outdated(requirement, columns), strict=True):
        status, change = column.statuses.get(name), ""
        if _outcome(status) in ("passed", *_BROKEN):
            before, latest[column.name] = latest.get(column.name, column), column
            is_comparable = before.version != column.version and before.tested_by.get(name) == column.tested_by.get(
                name
            )
            if is_comparable and (before.statuses[name] in _BROKEN) != (status in _BROKEN):
                change = "new" if status in _BROKEN else "fixed"
        faults = column.faults.get(name, []) if status in (*_BROKEN, "blocked") else []
        address = faults[0].address if faults else f"{column.page}#{quote(visible(name))}"
        yield Cell(column, status, faults, address, is_outdated, change)


def _outdated(requirement: RequirementResult, columns: list[Column]) -> list[bool]:
    name = requirement["id"]
    newest = max((c for c in columns if name in c.statuses), key=lambda column: release_order(column.suite))
    return [
        column.suite != newest.suite
        and column.tested_by.get(name) != newest.tested_by.get(name)
        and any(profile in requirement["profiles"] for profile, _ in column.verdicts)
        for column in columns
    ]


def _column(report: Report, page: str) -> Column:
    versions = scenario_versions(report)
    tests = defaultdict(set)
    for case in report["cases"]:
        for name in case["requirements"]:
            if case["id"] in versions:
                tests[name].add((case["id"], versions[case["id"]]))
    faults = listed_faults(report)
    return Column(
        name=report["runtime"]["name"],
        version=report["runtime"]["version"],
        started=report["run"]["started"],
        suite=report["suite"]["version"],
        verdicts=wording.verdicts(report),
        notes=wording.scopes(report) + wording.caveats(report) + wording.notes(report),
        statuses=shown_statuses(report),
        page=page,
        count=count_of(faults),
        faults=_links(faults, page),
        tested_by={name: hash(frozenset(cases)) for name, cases in tests.items()},
        with_a_pass=frozenset(
            n for case in report["cases"] if case["status"] == "passed" for n in case["requirements"]
        ),
    )


def _links(faults: list[ListedFault], page: str) -> dict[str, list[FaultLink]]:
    breaking, blocking = defaultdict(list), defaultdict(list)
    for fault in faults:
        link = FaultLink(fault.number, clipped(fault.title, 300), f"{page}#fault:{quote(visible(fault.id))}")
        # A failed case is a warning for a SHOULD that it also serves.
        served = (
            name
            for case in fault.cases
            if case["status"] != "blocked" and "refused" not in case
            for name in case["requirements"]
        )
        for name in {*(each["id"] for each in fault.requirements), *served}:
            breaking[name].append(link)
        for name in {name for case in fault.cases if case["status"] == "blocked" for name in case["requirements"]}:
            blocking[name].append(link)
    return {**blocking, **breaking}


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

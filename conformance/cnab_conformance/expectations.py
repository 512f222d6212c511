"""The expected-failures file: known faults that do not fail a run. It changes the exit status, never a verdict."""

import difflib
import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

from cnab_conformance.errors import ConfigurationError
from cnab_conformance.releases.manifest import last_with_named_steps
from cnab_conformance.reporting.listed_faults import listed_faults
from cnab_conformance.results.report import CaseResult, Report
from cnab_conformance.text.escaping import clipped, one_line, printable
from cnab_conformance.text.files import read_text
from cnab_conformance.text.globs import matches

_COMMENT = re.compile(r"(?:^|\s)#.*")
_LISTED = 20
_MOST_IDS = 8
_HINTS = 3
# Each is held against every id.
_MOST_GLOBS = 1000


@dataclass(frozen=True)
class ExpectedFailure:
    line: int
    text: str
    # The ids that it matches.
    cases: frozenset[str]
    requirements: frozenset[str]

    def covers(self, case: str, requirements: Collection[str]) -> bool:
        return case in self.cases or not self.requirements.isdisjoint(requirements)


@dataclass(frozen=True)
class Comparison:
    path: Path
    # Ids of failed cases.
    expected: list[str]
    unexpected: list[str]
    # Entries whose cases no longer fail.
    stale: list[ExpectedFailure]
    # Entries that this run can neither confirm nor refute.
    undecided: list[ExpectedFailure]

    def lines(self) -> list[str]:
        lines = [f"{self.path}: {len(self.expected)} failed as expected, {len(self.unexpected)} unexpectedly."]
        lines += [f"  unexpected failure: {case}" for case in self.unexpected[:_LISTED]]
        if len(self.unexpected) > _LISTED:
            lines.append(f"  and {len(self.unexpected) - _LISTED} more")
        lines += [f"  line {entry.line} no longer fails; remove it: {entry.text}" for entry in self.stale]
        if self.undecided:
            numbers = clipped(", ".join(str(entry.line) for entry in self.undecided), 200)
            lines.append(f"  lines that were not checked, because some of their cases were not judged: {numbers}")
        return [printable(one_line(line)) for line in lines]


@dataclass(frozen=True)
class Expectations:
    path: Path
    entries: list[ExpectedFailure]
    known: Mapping[str, Sequence[str]]

    def compare(self, report: Report) -> Comparison:
        failed = [case for case in report["cases"] if case["status"] == "failed"]
        if "exploration" in report:
            return self._compare_findings(failed)
        by_name = defaultdict(list)
        for case in report["cases"]:
            for name in (case["id"], *case["requirements"]):
                by_name[name].append(case)
        # A line that stands twice is judged once.
        distinct = {entry.text: entry for entry in reversed(self.entries)}
        covered = {
            entry: [case for name in entry.cases | entry.requirements for case in by_name.get(name, ())]
            for entry in sorted(distinct.values(), key=lambda entry: entry.line)
        }
        excused = {case["id"] for cases in covered.values() for case in cases}
        excused |= self._seen_on_more_steps(failed, excused)
        unexpected = [case["id"] for case in failed if case["id"] not in excused]
        not_run = set(report["run"]["notRun"])
        stale: list[ExpectedFailure] = []
        undecided: list[ExpectedFailure] = []
        for entry, cases in covered.items():
            statuses = {case["status"] for case in cases}
            if "failed" in statuses:
                continue
            # A new fault may block the very case that the entry is for. A known one would hide a fix for ever.
            hidden = "error" in statuses or ("blocked" in statuses and bool(unexpected))
            mended = not statuses.isdisjoint(("passed", "warned"))
            is_stale = mended and not hidden and not self._may_fail_elsewhere(entry, cases, report, not_run)
            (stale if is_stale else undecided).append(entry)
        expected = [case["id"] for case in failed if case["id"] in excused]
        return Comparison(self.path, expected, unexpected, stale, undecided)

    def _seen_on_more_steps(self, failed: list[CaseResult], excused: set[str]) -> set[str]:
        """A file from before release 0.3.0 cannot name the cases of a rule in a whole scenario.

        There, a case that is expected to fail also stands for those of its requirement.
        """
        if any(entry.text in self.known and _is_of_whole_scenario(entry.text) for entry in self.entries):
            return set()
        broken = {name for case in failed if case["id"] in excused for name in case["requirements"]}
        return {c["id"] for c in failed if _is_of_whole_scenario(c["id"]) and broken.issuperset(c["requirements"])}

    def _compare_findings(self, failed: list[CaseResult]) -> Comparison:
        """By requirement: a case stands for its own. A search cannot show that a fault is mended."""
        excused = {name for entry in self.entries for name in entry.requirements}
        excused.update(
            name
            for entry in self.entries
            for case in entry.cases
            if not case.startswith("parts.")
            for name in self.known[case]
        )
        new = [case["id"] for case in failed if not excused.issuperset(case["requirements"][:1])]
        return Comparison(self.path, [case["id"] for case in failed if case["id"] not in new], new, [], [])

    def _may_fail_elsewhere(
        self, entry: ExpectedFailure, judged: list[CaseResult], report: Report, not_run: set[str]
    ) -> bool:
        """Whether the entry may be for a case, or a stricter profile, that this run left out."""
        in_run = {requirement["id"] for requirement in report["requirements"]}
        if any(
            entry.covers(case, in_run.intersection(self.known.get(case, ())))
            for case in self._within(entry)
            if case in not_run
        ):
            return True
        if set(report["runtime"]["profiles"]) <= set(report["profiles"]):
            return False
        settled = {
            case["id"]
            for case in judged
            if case["status"] != "warned" or in_run.issuperset(self.known.get(case["id"], ()))
        }
        return any(entry.covers(case, self.known[case]) and case not in settled for case in self._within(entry))

    def _within(self, entry: ExpectedFailure) -> Collection[str]:
        return self.known.keys() if entry.requirements else entry.cases


def read_expectations(path: Path, known: Mapping[str, Sequence[str]]) -> Expectations:
    """`known` maps every case of the suite, in any profile, to its requirements."""
    cases = frozenset(known)
    requirements = frozenset(name for names in known.values() for name in names)
    entries = []
    problems: list[str] = []
    globs = 0
    for number, line in enumerate(read_text(path).split("\n"), start=1):
        # Files that were joined with `cat` have a byte-order mark in the middle.
        if text := _COMMENT.sub("", line.replace("\ufeff", "")).strip():
            if (globs := globs + _is_glob(text)) > _MOST_GLOBS:
                raise ConfigurationError(f"{path}, line {number}: a file may have at most {_MOST_GLOBS:,} globs")
            entry = ExpectedFailure(number, text, _matching(text, cases), _matching(text, requirements))
            if entry.cases or entry.requirements:
                entries.append(entry)
                continue
            # The search takes about a second.
            candidates = cases | requirements if len(problems) < _HINTS else ()
            hint = "".join(
                f"; the nearest id is {n}" for n in difflib.get_close_matches(text[:200], candidates, n=1, cutoff=0)
            )
            problems.append(f"{path}, line {number}: {clipped(text, 200)!r} matches no case or requirement{hint}")
            if len(problems) == _LISTED:
                problems.append("The rest of the file was not read.")
                break
    if problems:
        raise ConfigurationError("\n".join(problems))
    return Expectations(path, entries, known)


def format_expectations(report: Report) -> str:
    runtime = report["runtime"]
    lines = [f"# Known failures of {runtime['name']} {runtime['version']}. Each line has an id or a pattern."]
    # By id, so that the file changes little from one release to the next.
    for fault in sorted(listed_faults(report), key=lambda fault: fault.id):
        if entries := _entries_for([case for case in fault.cases if case["status"] == "failed"], report):
            lines += ["", f"# {fault.title} ({fault.requirement_ids})", *entries]
    return "".join(printable(one_line(line)) + "\n" for line in lines)


def _entries_for(failed: list[CaseResult], report: Report) -> list[str]:
    """The ids of a few cases, since those excuse nothing else. For many, the narrowest entry that covers them."""
    musts = {each["id"] for each in report["requirements"] if each["level"] == "MUST"}

    def requirement(case: CaseResult) -> str:
        return next((name for name in case["requirements"] if name in musts), case["id"])

    # The findings of a search, and the cases of a scenario that is gone, have ids that no run has.
    if "exploration" in report or any("[as-played-in-" in case["id"] for case in failed):
        return sorted(set(map(requirement, failed)))
    entries: list[str] = []
    for name in sorted(set(map(requirement, failed))):
        own = sorted(case["id"] for case in failed if requirement(case) == name)
        passed = [case["id"] for case in report["cases"] if name in case["requirements"] and case["status"] == "passed"]
        entries += [name] if len(own) > max(_MOST_IDS, len(passed)) else _by_rule(own, name, report)
    return list(dict.fromkeys(entries))


def _by_rule(ids: list[str], requirement: str, report: Report) -> Iterator[str]:
    for rule, group in groupby(ids, lambda name: name.partition("[")[0]):
        own = list(group)
        if len(own) <= _MOST_IDS:
            yield from own
        else:
            # A rule may also serve other requirements, whose failures are not to be excused.
            others = (case for case in report["cases"] if case["id"].startswith(f"{rule}["))
            yield f"{rule}[*]" if all(requirement in case["requirements"] for case in others) else requirement


def _matching(text: str, ids: frozenset[str]) -> frozenset[str]:
    return frozenset(name for name in ids if matches(text, name)) if _is_glob(text) else ids & {text}


def _is_glob(text: str) -> bool:
    return "*" in text or "?" in text


def _is_of_whole_scenario(case: str) -> bool:
    return ("[in-" in case or "[as-played-in-" in case) and case not in last_with_named_steps().cases

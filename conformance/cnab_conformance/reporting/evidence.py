"""Walks a result's cases scenario by scenario, so that one transcript at a time is in memory."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

from cnab_conformance.results.reading import read_transcript
from cnab_conformance.results.report import CaseResult, Report
from cnab_conformance.results.transcript import Transcript


def by_scenario(
    report: Report, folder: Path, cases: Iterable[CaseResult]
) -> Iterator[tuple[Transcript | None, list[CaseResult]]]:
    """The transcript is None for a scenario that was not played. The caller has checked the evidence's schema."""
    groups = defaultdict(list)
    for case in cases:
        groups[case["scenario"]].append(case)
    for scenario, group in groups.items():
        entry = report["evidence"].get(scenario)
        yield (read_transcript(folder, entry, check_schema=False) if entry else None), group

"""Applies the cases to stored evidence, with no runtime."""

import os
from collections import defaultdict
from pathlib import Path

from cnab_conformance import __version__, profiles
from cnab_conformance.errors import ConfigurationError
from cnab_conformance.harness.case import Case
from cnab_conformance.judging.case_status import judge
from cnab_conformance.judging.tally import build_report, cases_of
from cnab_conformance.results.reading import EVIDENCE_PATH, read_evidence, read_report, read_transcript
from cnab_conformance.results.report import EvidenceFile, Report, Run
from cnab_conformance.results.transcript import Subject
from cnab_conformance.results.writing import ResultWriter

# Where each scenario's evidence is.
Sources = dict[str, tuple[Path, EvidenceFile]]


def judge_again(folder: Path, writer: ResultWriter | None = None) -> Report:
    """With a writer, the evidence is copied into it."""
    stored = read_report(folder)
    sources = {scenario: (folder, entry) for scenario, entry in stored["evidence"].items()}
    return judge_sources(stored, stored["run"], sources, writer)


def judge_sources(stored: Report, run: Run, sources: Sources, writer: ResultWriter | None) -> Report:
    """Cases that the run left out stay out. A case that is new since then is blocked unless its evidence is there."""
    # Evidence that is gone leaves its cases blocked. Evidence that was changed is refused.
    sources = {name: source for name, source in sources.items() if not _is_gone(*source)}
    subject = _subject(stored, sources)
    left_out = set(run["notRun"])
    by_scenario: dict[str, list[Case]] = defaultdict(list, {scenario: [] for scenario in sources})
    for case in cases_of(subject["profiles"]):
        if case.id not in left_out:
            by_scenario[case.scenario.name].append(case)
    results, evidence = [], {}
    for scenario, cases in by_scenario.items():
        transcript = None
        if scenario in sources:
            folder, entry = sources[scenario]
            transcript = read_transcript(folder, entry)
            if transcript["subject"] != subject or transcript["scenario"] != scenario:
                raise ConfigurationError(f"the evidence {folder / entry['path']} belongs to another run or scenario")
            evidence[scenario] = writer.add_evidence(scenario, read_evidence(folder, entry)) if writer else entry
        results += [judge(case, subject, transcript) for case in cases]
    runtime = stored["runtime"].copy()
    runtime["name"], runtime["version"], runtime["features"] = subject["name"], subject["version"], subject["features"]
    suite = stored["suite"].copy()
    suite["version"] = __version__
    return build_report(suite, runtime, profiles.compatible(subject["profiles"]), run, results, evidence)


def _is_gone(folder: Path, entry: EvidenceFile) -> bool:
    return bool(EVIDENCE_PATH.fullmatch(entry["path"])) and not os.path.lexists(folder / entry["path"])


def _subject(stored: Report, sources: Sources) -> Subject:
    """As the evidence states it. The report speaks only where there is none."""
    for folder, entry in sources.values():
        return read_transcript(folder, entry)["subject"]
    runtime = stored["runtime"]
    chosen = list(stored["profiles"])
    return {"name": runtime["name"], "version": runtime["version"], "features": runtime["features"], "profiles": chosen}

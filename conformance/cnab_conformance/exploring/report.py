"""The report of a search: a case for each finding, and one for each other requirement that was seen to be met."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from cnab_conformance import __version__
from cnab_conformance.catalogue.requirements import requirements
from cnab_conformance.exploring.findings import judge_finding, stored_scenario
from cnab_conformance.judging.manifest import manifest_of_cases
from cnab_conformance.judging.report_builder import ReportBuilder, header_of, unpack
from cnab_conformance.judging.tally import build_report
from cnab_conformance.releases.manifest import CaseEntry, Manifest
from cnab_conformance.reporting.wording import plural
from cnab_conformance.results.reading import read_evidence
from cnab_conformance.results.report import CaseResult, Exploration, Report
from cnab_conformance.results.transcript import Transcript
from cnab_conformance.results.writing import ResultWriter, pack_transcript
from cnab_conformance.runner.session import Session


class FindingsReport:
    def __init__(self, writer: ResultWriter) -> None:
        self._builder = ReportBuilder(writer, None)
        self._results: list[CaseResult] = []

    def add(self, result: CaseResult, transcript: Transcript) -> None:
        self._results.append(result)
        self._builder.add_evidence(unpack(pack_transcript(transcript))[1])

    def finish(self, session: Session, exploration: Exploration, stopped: str) -> Report:
        frame = self._builder.report(header_of(session), session.publishable(stopped))
        frame["run"]["launches"] = exploration["counts"].get("launches", frame["run"]["launches"])
        return _report(frame, exploration, self._results)


def judge_findings_again(folder: Path, stored: Report, writer: ResultWriter | None) -> Report:
    results = []
    for case in (case for case in stored["cases"] if case["scenario"] in stored["evidence"]):
        scenario, transcript = stored_scenario(folder, stored, case)
        carried: CaseResult = {**case, "carriedOver": stored["suite"]["version"]}
        results.append(judge_finding(case["id"], scenario, transcript) or carried)
        if writer:
            writer.add_evidence(case["scenario"], read_evidence(folder, stored["evidence"][case["scenario"]]))
    frame, exploration = stored.copy(), stored["exploration"].copy()
    frame["suite"] = {**stored["suite"], "version": __version__}
    if writer:
        exploration["folder"] = os.path.relpath(writer.folder)
    return _report(frame, exploration, results)


def _report(frame: Report, exploration: Exploration, findings: Sequence[CaseResult]) -> Report:
    broken = {name for result in findings for name in result["requirements"]}
    met = {name: count for name, count in sorted(exploration["met"].items()) if name in requirements().keys() - broken}
    results = [*findings, *(_met(name, count) for name, count in met.items())]
    profiles = list(frame["profiles"])
    report = build_report(
        frame["suite"], frame["runtime"], profiles, frame["run"], results, frame["evidence"], _manifest(results)
    )
    for profile in report["profiles"].values():
        # A search that finds nothing certifies nothing.
        profile["verdict"] = "incomplete" if profile["verdict"] == "conformant" else profile["verdict"]
    report["exploration"] = exploration
    return report


def _met(requirement: str, count: int) -> CaseResult:
    return {
        "id": f"explore.met[{requirement}]",
        "requirements": [requirement],
        "status": "passed",
        "message": "",
        "summary": f"No breach was seen in {plural(count, 'check')}.",
        "scenario": "",
    }


def _manifest(results: Sequence[CaseResult]) -> Manifest:
    whole = manifest_of_cases()
    named = {name for result in results for name in result["requirements"]}
    cases: Mapping[str, CaseEntry] = {r["id"]: CaseEntry(r["scenario"], tuple(r["requirements"])) for r in results}
    return replace(whole, cases=cases, requirements={n: e for n, e in whole.requirements.items() if n in named})

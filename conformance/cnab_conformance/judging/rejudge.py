"""Applies the cases to stored evidence, with no runtime."""

import os
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import cast

from cnab_conformance import __version__, profiles
from cnab_conformance.cases import all_rules, former_cases
from cnab_conformance.cases.pairing import cases_in
from cnab_conformance.cases.test_parts import test_accepted
from cnab_conformance.errors import ConfigurationError
from cnab_conformance.harness.case import Case
from cnab_conformance.harness.definitions import scenario_in
from cnab_conformance.harness.step import NO_MISTAKES, NO_STATE
from cnab_conformance.judging.case_status import is_claimed, judge, judge_all
from cnab_conformance.judging.manifest import entry_of, manifest_of_cases
from cnab_conformance.judging.tally import build_report, cases_of
from cnab_conformance.model.entries import omit
from cnab_conformance.releases.manifest import CaseEntry, played_by
from cnab_conformance.results.flakes import counted, flakes_in
from cnab_conformance.results.reading import EVIDENCE_PATH, read_evidence, read_report, read_transcript
from cnab_conformance.results.report import CaseResult, EvidenceFile, Report, RunFacts
from cnab_conformance.results.transcript import Subject, Transcript
from cnab_conformance.results.writing import ResultWriter
from cnab_conformance.runner.description import check_features
from cnab_conformance.runner.pool import Progress

# Where each scenario's evidence is.
Sources = dict[str, tuple[Path, EvidenceFile]]


def judge_again(folder: Path, writer: ResultWriter | None = None, progress: Progress | None = None) -> Report:
    """With a writer, the evidence is copied into it."""
    stored = read_report(folder)
    sources = {scenario: (folder, entry) for scenario, entry in stored["evidence"].items()}
    return judge_sources(stored, stored["run"], stored["cases"], sources, writer, progress)


def unloaded_profiles(report: Report) -> list[str]:
    """Those that came from outside the suite, and that this command was not given."""
    return [
        name for name, profile in report["profiles"].items() if "outside" in profile and name not in profiles.OUTSIDE
    ]


def require_loaded(report: Report, folder: Path) -> None:
    for name in unloaded_profiles(report):
        raise ConfigurationError(f"{folder} has the profile {name} from outside the suite; name its cases with --cases")


def judge_sources(
    stored: Report,
    run: RunFacts,
    earlier: Iterable[CaseResult],
    sources: Sources,
    writer: ResultWriter | None,
    progress: Progress | None = None,
) -> Report:
    """Cases that the run left out stay out, and so does a case that is new since then, unless its evidence is there."""
    # Evidence that is gone leaves its cases blocked. Evidence that was changed is refused.
    sources = {name: source for name, source in sources.items() if not _is_gone(*source)}
    subject = _subject(stored, sources)
    check_features(subject["name"], set(subject["features"]), subject["profiles"])
    left_out = set(run["notRun"])
    cases = [case for case in cases_of(subject["profiles"]) if case.id not in left_out]
    further: dict[str, CaseEntry] = {}
    results, evidence, flakes = _judge_on_evidence(cases, subject, sources, writer, further, progress)
    run = cast(RunFacts, omit(run, "flakes") | ({"flakes": counted(flakes)} if flakes else {}))

    said = {result["id"]: result for result in earlier}
    # Earlier releases recorded less. A new case that needs more has not been run.
    unrun = (name for name, each in results.items() if NO_STATE in each["message"] or NO_MISTAKES in each["message"])
    for name in set(unrun).difference(said):
        del results[name]
    for case in (case for case in cases if case.id not in results):
        if case.id in said and said[case.id]["scenario"] in evidence and is_claimed(case, subject):
            release = said[case.id].get("carriedOver", stored["suite"]["version"])
            results[case.id] = {**said[case.id], "carriedOver": release}
        elif case.id in said or not is_claimed(case, subject):
            results[case.id] = judge(case, subject, None)

    runtime = stored["runtime"].copy()
    runtime["name"], runtime["version"], runtime["features"] = subject["name"], subject["version"], subject["features"]
    suite = stored["suite"].copy()
    if suite["version"] != __version__:
        suite["playedBy"], suite["version"] = played_by(stored), __version__
    manifest = manifest_of_cases()
    further = {name: entry for name, entry in further.items() if name in results}
    manifest = replace(manifest, cases={**manifest.cases, **further})
    return build_report(
        suite, runtime, profiles.compatible(subject["profiles"]), run, results.values(), evidence, manifest
    )


def _judge_on_evidence(
    cases: Iterable[Case],
    subject: Subject,
    sources: Sources,
    writer: ResultWriter | None,
    further: dict[str, CaseEntry],
    progress: Progress | None,
) -> tuple[dict[str, CaseResult], Mapping[str, EvidenceFile], list[str]]:
    """The results of the cases that know their scenario as it was played; all evidence; and its flakes.

    `further` gets the cases of scenarios that have changed or gone.
    """
    by_scenario = defaultdict(list)
    for case in cases:
        by_scenario[case.scenario.name, case.scenario.fingerprint].append(case)
    wanted = {case.id for group in by_scenario.values() for case in group}
    results: dict[str, CaseResult] = {}
    # A case may have moved to a scenario that its release played too. The evidence of its own scenario counts.
    as_released: dict[str, CaseResult] = {}
    evidence, flakes = {}, []
    for scenario, (folder, entry) in sources.items():
        transcript = read_transcript(folder, entry)
        if transcript["subject"] != subject or transcript["scenario"] != scenario:
            raise ConfigurationError(f"the evidence {folder / entry['path']} belongs to another run or scenario")
        kept = writer.add_evidence(scenario, read_evidence(folder, entry)) if writer else entry
        evidence[scenario] = EvidenceFile(
            path=kept["path"], sha256=kept["sha256"], fingerprint=transcript["fingerprint"]
        )
        flakes += flakes_in(transcript)
        known = by_scenario[scenario, transcript["fingerprint"]]
        if is_retired := not (known or "definition" in transcript):
            former = (case for case in former_cases(scenario) if case.id in wanted)
            known = [case for case in former if case.scenario.fingerprint == transcript["fingerprint"]]
        # Release 0.1.0 looked for no refused parts, so its evidence cannot show that all were accepted.
        fitting = [case for case in known if "refusals" in transcript or case.function is not test_accepted]
        if not known and "definition" in transcript:
            fitting = [case for case in _cases_of_former(transcript) if case.requirements_in(subject["profiles"])]
            further |= {case.id: entry_of(case) for case in fitting}
        judged = {result["id"]: result for result in judge_all(fitting, subject, transcript)}
        (as_released if is_retired else results).update(judged)
        if progress:
            progress(len(evidence), len(sources))
    return results | as_released, evidence, flakes


def _cases_of_former(transcript: Transcript) -> Iterator[Case]:
    """Every rule on a scenario that has changed or is gone, under ids that no case of today's has."""
    scenario = scenario_in(transcript)
    # A definition does not hold the features of the scenario as a whole.
    needed = {"dependencies" for run in scenario.runs if run.dependencies}
    # Our rules are not for a scenario from outside, and nor are its own once it has changed.
    is_fit = scenario.fingerprint == transcript["fingerprint"] and not scenario.is_outside
    for case in cases_in(scenario, all_rules()) if is_fit else ():
        yield replace(case, id=case.id.replace("[in-", "[as-played-in-"), features=case.features | needed)


def _is_gone(folder: Path, entry: EvidenceFile) -> bool:
    return bool(EVIDENCE_PATH.fullmatch(entry["path"])) and not os.path.lexists(folder / entry["path"])


def _subject(stored: Report, sources: Sources) -> Subject:
    """As the evidence states it. The report speaks only where there is none."""
    for folder, entry in sources.values():
        return read_transcript(folder, entry)["subject"]
    runtime = stored["runtime"]
    chosen = list(profiles.played(stored["profiles"]))
    return {"name": runtime["name"], "version": runtime["version"], "features": runtime["features"], "profiles": chosen}

"""Joins the shards of one run."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from cnab_conformance.errors import ConfigurationError
from cnab_conformance.judging.rejudge import Sources, judge_sources, require_loaded
from cnab_conformance.judging.shards import Shard
from cnab_conformance.results.reading import read_report
from cnab_conformance.results.report import Report, RunFacts
from cnab_conformance.results.writing import ResultWriter


def merge(folders: Sequence[Path], writer: ResultWriter) -> Report:
    parts = [(folder, read_report(folder)) for folder in folders]
    for folder, report in parts:
        if "exploration" in report:
            raise ConfigurationError(f"{folder} is a result of `explore`, which has no shards")
        require_loaded(report, folder)
    first_folder, first = parts[0]
    shards: dict[int, Path] = {}
    sources: Sources = {}
    for folder, report in parts:
        ours, theirs = _identity(first), _identity(report)
        for what in ours:
            if ours[what] != theirs[what]:
                raise ConfigurationError(
                    f"{first_folder} and {folder} are not shards of one run: "
                    f"their {what} differs ({ours[what]} and {theirs[what]})"
                )
        shard = _shard(report)
        if shard.index in shards:
            raise ConfigurationError(f"{shards[shard.index]} and {folder} are both shard {shard}")
        shards[shard.index] = folder
        sources |= {scenario: (folder, entry) for scenario, entry in report["evidence"].items()}
    count = _shard(first).count
    missing = [f"shard {index}/{count} is missing" for index in range(1, count + 1) if index not in shards]
    run = _joined([report["run"] for _, report in parts], missing)
    return judge_sources(first, run, (case for _, report in parts for case in report["cases"]), sources, writer)


def _shard(report: Report) -> Shard:
    return Shard.parse(report["run"].get("shard", "1/1"))


def _identity(report: Report) -> Mapping[str, Any]:
    runtime = report["runtime"]
    return {
        "runtime": f"{runtime['name']} {runtime['version']}",
        "list of features": runtime["features"],
        "list of profiles": list(report["profiles"]),
        "suite version": report["suite"]["version"],
        "probe": report["suite"]["probeDigests"],
        "number of shards": _shard(report).count,
        "use of --quick": "quick" in report["run"],
    }


def _joined(runs: Sequence[RunFacts], missing: Sequence[str]) -> RunFacts:
    joined: RunFacts = {
        "started": min(run["started"] for run in runs),
        "seconds": max(run["seconds"] for run in runs),
        "arguments": runs[0]["arguments"],
        "launches": sum(run["launches"] for run in runs),
        "retries": sum(run["retries"] for run in runs),
        "notRun": sorted(set.intersection(*(set(run["notRun"]) for run in runs))),
    }
    if "quick" in runs[0]:
        joined["quick"] = True
    if reasons := [*missing, *(run["stopped"] for run in runs if "stopped" in run)]:
        joined["stopped"] = "; ".join(reasons)
    return joined

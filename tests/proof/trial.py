"""Tries a runtime with the real player and cases, without pytest and without report files."""

from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

from cnab_conformance.adapters.choice import AdapterChoice
from cnab_conformance.harness.player import play
from cnab_conformance.harness.stage import Settings, Stage
from cnab_conformance.judging.tally import build_report, cases_of
from cnab_conformance.judging.verdict import is_claimed, judge


def try_runtime(target, options=None, profiles=(), requirement=None, *, scenarios=None, workers=1):
    """The report on the adapter `target` (`module:Class` or `file.py:Class`).

    With a `requirement`, only the scenarios of its cases are played; with `scenarios`, only those so named. Every case
    of a played scenario is judged, and the others are listed under `run.notRun`.
    """
    with Stage(Settings(AdapterChoice(runtime=target, options=options or {}), profiles)) as stage:
        chosen = [
            case.scenario
            for case in cases_of(stage.profiles)
            if requirement in (None, *case.requirements) and (scenarios is None or case.scenario.name in scenarios)
        ]
        with closing(results_of(stage, chosen, workers)) as results:
            return report_of(stage, list(results))


def results_of(stage, scenarios: Iterable, workers=1) -> Iterator:
    """Plays the scenarios and yields the result of each of their cases."""
    cases = {scenario: [] for scenario in scenarios}
    for case in cases_of(stage.profiles):
        cases.get(case.scenario, []).append(case)
    claimed = [scenario for scenario in cases if any(is_claimed(case, stage.subject) for case in cases[scenario])]
    stage.prepare(claimed)

    def played(scenario):
        return play(scenario, stage) if scenario in claimed else None

    with ThreadPoolExecutor(workers) as pool:
        for scenario, transcript in zip(cases, (pool.map if workers > 1 else map)(played, cases), strict=True):
            yield from (judge(case, stage.subject, transcript) for case in cases[scenario])


def report_of(stage, results):
    run = {"started": "", "seconds": 0, "arguments": [], "launches": 0, "retries": 0, "notRun": []}
    return build_report({"version": "", "probeDigests": {}}, stage.description, stage.profiles, run, results, {})

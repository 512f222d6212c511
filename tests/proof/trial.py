"""Tries a runtime with the real player and cases, without pytest and without report files."""

from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

from cnab_conformance.adapters.choice import AdapterChoice
from cnab_conformance.judging.case_status import is_claimed, judge_all
from cnab_conformance.judging.tally import build_report, cases_of
from cnab_conformance.runner.playing import play
from cnab_conformance.runner.session import Session, Settings


def try_runtime(target, options=None, profiles=(), requirement=None, *, scenarios=None, workers=1):
    """The report on the adapter `target` (`module:Class` or `file.py:Class`).

    With a `requirement`, only the scenarios of its cases are played; with `scenarios`, only those so named. Every case
    of a played scenario is judged, and the others are listed under `run.notRun`.
    """
    with Session(Settings(AdapterChoice(runtime=target, options=options or {}), profiles)) as session:
        chosen = [
            case.scenario
            for case in cases_of(session.profiles)
            if requirement in (None, *case.requirements) and (scenarios is None or case.scenario.name in scenarios)
        ]
        with closing(results_of(session, chosen, workers)) as results:
            return report_of(session, list(results))


def results_of(session, scenarios: Iterable, workers=1) -> Iterator:
    """Plays the scenarios and yields the result of each of their cases."""
    cases = {scenario: [] for scenario in scenarios}
    for case in cases_of(session.profiles):
        cases.get(case.scenario, []).append(case)
    claimed = [scenario for scenario in cases if any(is_claimed(case, session.subject) for case in cases[scenario])]
    session.prepare(claimed)

    def played(scenario):
        return play(scenario, session) if scenario in claimed else None

    with ThreadPoolExecutor(workers) as pool:
        for scenario, transcript in zip(cases, (pool.map if workers > 1 else map)(played, cases), strict=True):
            yield from judge_all(cases[scenario], session.subject, transcript)


def report_of(session, results):
    run = {"started": "", "seconds": 0, "arguments": [], "launches": 0, "retries": 0, "notRun": []}
    return build_report({"version": "", "probeDigests": {}}, session.description, session.profiles, run, results, {})

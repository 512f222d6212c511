"""Prints how well the suite catches mutants: `python -m tests.proof.mutant_figures`.

Every mutant plays the scenarios of its requirement until it is caught. A case that none has failed by then must show
that it can fail: when the answer to its step is reversed, or on some mutant of its requirement. Of the cases that apply
one rule to whole scenarios, one will do. A seeded sample of the mutants of MUST requirements plays the whole suite,
which shows how many requirements one fault breaks.
"""

import json
import os
import random
import statistics
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from itertools import groupby
from operator import itemgetter

import click

from cnab_conformance.catalogue.requirements import requirements
from cnab_conformance.judging.tally import cases_of
from cnab_conformance.profiles import PROFILES
from cnab_reference.modes import DEFAULT_PROFILES
from tests.proof.mutants import all_mutants
from tests.proof.mutants.bench import Bench, play
from tests.proof.mutants.refusals import results_if_refused, results_if_reversed
from tests.proof.mutants.scoring import broken_musts, catches, errors

_SEED = 1


@click.command(help=__doc__)
@click.option("--sample", default=60, type=click.IntRange(1), show_default=True, help="Mutants on the whole suite.")
@click.option("--workers", default=os.cpu_count(), type=click.IntRange(1), help="Default: one for each core.")
@click.option("--out", type=click.File("w", lazy=False), help="Also write what each mutant did, as JSON.")
@click.option("--profile", "chosen", multiple=True, type=click.Choice(PROFILES), help="Only its mutants and cases.")
def main(sample, workers, out, chosen):
    chosen = chosen or PROFILES
    mutants = [mutant for mutant in all_mutants().values() if requirements()[mutant.requirement].applies_to(chosen)]
    musts = [mutant.id for mutant in mutants if mutant.level == "MUST"]
    sampled = set(random.Random(_SEED).sample(musts, min(sample, len(musts))))
    jobs = [(mutant.id, mutant.id in sampled) for mutant in mutants]
    with ProcessPoolExecutor(workers) as pool:
        records = [record for share in pool.map(_try, (jobs[i::workers] for i in range(workers))) for record in share]
        failed = {name for record in records for name in (*record["cases"], *record["rules"])}
        kinds = {case.id: _kind_of(case) for case in cases_of(chosen)}
        left = sorted((case.scenario.name, case.id) for case in cases_of(chosen) if kinds[case.id] not in failed)
        groups = [(name, {case for _, case in group}) for name, group in groupby(left, itemgetter(0))]
        idle = [
            case for share in pool.map(_never_failed, (groups[i::workers] for i in range(workers))) for case in share
        ]
    failed = {kinds[case] for case in {case for _, case in left}.difference(idle)}
    idle = [case for case in idle if kinds[case] not in failed]
    if out:
        json.dump(records, out, indent=1)
    sys.exit(0 if _summarize(records, idle, chosen) else 1)


def _kind_of(case):
    """A case on a whole scenario stands for its rule, which a result names by its summary."""
    return case.summary if "[in-" in case.id or case.id.startswith("parts.accepted[") else case.id


def _try(jobs):
    with Bench() as bench:
        return [_record(bench, all_mutants()[mutant_id], whole_suite) for mutant_id, whole_suite in jobs]


def _record(bench, mutant, whole_suite):
    results = []
    for played in bench.results(mutant, whole_suite=True) if whole_suite else bench.own_first(mutant):
        results += played
        if not whole_suite and any(catches(result, mutant) for result in played):
            break
    return {
        "id": mutant.id,
        "level": mutant.level,
        "wholeSuite": whole_suite,
        "caught": any(catches(result, mutant) for result in results) and not errors(results),
        "errors": errors(results),
        "broken": broken_musts(results),
        "cases": sorted(_breached(results)),
        "rules": sorted(_breached(results, "summary")),
    }


def _never_failed(groups):
    with Bench() as bench:
        return [case for name, idle in groups for case in _still_idle(bench, name, idle)]


def _still_idle(bench, name, idle):
    cases = [case for case in cases_of(PROFILES) if case.scenario.name == name]
    scenario, waiting = cases[0].scenario, [c for c in cases if c.id in idle and c.requirements_in(DEFAULT_PROFILES)]
    if waiting:
        altered = results_if_reversed if scenario.exchanges else results_if_refused
        for _, results in altered(scenario, waiting, play(scenario, bench.session(DEFAULT_PROFILES))):
            idle -= _breached(results)
    for mutant in all_mutants().values():
        judged = [case for case in cases if case.id in idle and case.requirements_in(mutant.profiles)]
        if any(mutant.requirement in case.requirements for case in judged):
            (results,) = bench.together([mutant], {scenario: judged})
            idle -= _breached(results)
    return idle


def _breached(results, field="id"):
    return {result[field] for result in results if result["status"] in ("failed", "warned")}


def _summarize(records, idle, chosen):
    """Whether the suite stands the test."""
    for level in ("MUST", "SHOULD"):
        caught = [record["caught"] for record in records if record["level"] == level]
        print(f"Mutants of a {level}, caught on their own requirement: {sum(caught)} of {len(caught)}")
    survivors = _list("Not caught", [record["id"] for record in records if not record["caught"]])
    accused = _list(
        "Failed on a MUST, though only a SHOULD is broken",
        [record["id"] for record in records if record["level"] == "SHOULD" and record["broken"]],
    )
    breadths = sorted(len(record["broken"]) for record in records if record["wholeSuite"])
    spread = ", ".join(f"{count} break {breadth}" for breadth, count in Counter(breadths).items())
    median = statistics.median(breadths)
    print(f"MUST requirements broken in the whole suite, by {len(breadths)} sampled mutants:", end=" ")
    print(f"median {median:g}, maximum {breadths[-1]} ({spread})")
    widest = max(records, key=lambda record: len(record["broken"]))
    print(f"The most seen for any mutant: {len(widest['broken'])} ({widest['id']})")
    _list(f"Of {len(cases_of(chosen))} cases, that nothing makes fail or warn", idle)
    return not (survivors or accused or idle) and median <= 2


def _list(title, names):
    print(f"{title}: {len(names)}", *sorted(names), sep="\n  ")
    return names


if __name__ == "__main__":
    main()

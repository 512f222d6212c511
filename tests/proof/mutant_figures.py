"""Prints how well the suite catches mutants: `python -m tests.proof.mutant_figures`.

Every mutant plays the scenarios of its requirement, and all their cases are judged. That shows whether it is caught,
and which cases can fail. A seeded sample of the mutants of MUST requirements plays the whole suite, which shows how
many requirements one fault breaks.
"""

import json
import os
import random
import statistics
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor

import click

from cnab_conformance.catalogue.requirements import requirements
from cnab_conformance.judging.tally import cases_of
from cnab_conformance.profiles import PROFILES
from tests.proof.mutants import all_mutants
from tests.proof.mutants.bench import Bench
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
    if out:
        json.dump(records, out, indent=1)
    sys.exit(0 if _summarize(records, chosen) else 1)


def _try(jobs):
    with Bench() as bench:
        return [_record(bench, all_mutants()[mutant_id], whole_suite) for mutant_id, whole_suite in jobs]


def _record(bench, mutant, whole_suite):
    results = [result for played in bench.results(mutant, whole_suite=whole_suite) for result in played]
    if not whole_suite and not any(catches(result, mutant) for result in results):
        # A refused part fails its requirement also in a scenario that has no case of it.
        results = [result for played in bench.results(mutant, whole_suite=True) for result in played]
    return {
        "id": mutant.id,
        "level": mutant.level,
        "wholeSuite": whole_suite,
        "caught": any(catches(result, mutant) for result in results) and not errors(results),
        "errors": errors(results),
        "broken": broken_musts(results),
        "cases": [result["id"] for result in results if result["status"] in ("failed", "warned")],
    }


def _summarize(records, chosen):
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
    failed = {case for record in records for case in record["cases"]}
    cases = [case.id for case in cases_of(chosen)]
    idle = _list(f"Of {len(cases)} cases, failed or warned by no mutant", [c for c in cases if c not in failed])
    return not (survivors or accused or idle) and median <= 2


def _list(title, names):
    print(f"{title}: {len(names)}", *sorted(names), sep="\n  ")
    return names


if __name__ == "__main__":
    main()

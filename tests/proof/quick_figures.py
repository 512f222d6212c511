"""Prints how many of a seeded sample of mutants `run --quick` notices: `python -m tests.proof.quick_figures`.

The mutants are those of core-1.2 and claims-1.0. One is noticed if a case fails or warns.
"""

import os
import random
import sys
from concurrent.futures import ProcessPoolExecutor

import click

from cnab_conformance.catalogue.requirements import requirements
from cnab_conformance.judging.case_status import judge_all
from cnab_conformance.runner.health import Stopped
from cnab_conformance.scenarios.quick import QUICK
from tests.proof.mutants import all_mutants
from tests.proof.mutants.bench import Bench, play, scenarios_of

_PROFILES = ("core-1.2", "claims-1.0")
_AIM = 0.75


@click.command(help=__doc__)
@click.option("--sample", default=200, type=click.IntRange(1), show_default=True)
@click.option("--seed", default=1, show_default=True)
@click.option("--workers", default=os.cpu_count(), type=click.IntRange(1), help="Default: one for each core.")
def main(sample, seed, workers):
    pool = [
        mutant.id
        for mutant in all_mutants().values()
        if "core-1.2" in mutant.profiles and requirements()[mutant.requirement].applies_to(_PROFILES)
    ]
    drawn = random.Random(seed).sample(pool, min(sample, len(pool)))
    with ProcessPoolExecutor(workers) as processes:
        shares = processes.map(_missed, (drawn[i::workers] for i in range(workers)))
        missed = sorted(name for share in shares for name in share)
    print(f"Noticed by --quick: {len(drawn) - len(missed)} of {len(drawn)}. Missed:", *missed, sep="\n  ")
    sys.exit(len(missed) > (1 - _AIM) * len(drawn))


def _missed(names):
    with Bench() as bench:
        return [name for name in names if not _is_noticed(bench, all_mutants()[name])]


def _is_noticed(bench, mutant):
    session = bench.session(mutant.profiles, options={"mutant": mutant.id})
    session.is_quick = True
    scenarios = scenarios_of(tuple(each for each in _PROFILES if each in mutant.profiles))
    try:
        return any(
            result["status"] in ("failed", "warned")
            for scenario in sorted((each for each in scenarios if each.name in QUICK), key=_place)
            for result in judge_all(scenarios[scenario], session.subject, play(scenario, session))
        )
    except Stopped:
        return False


def _place(scenario):
    return QUICK.index(scenario.name)


if __name__ == "__main__":
    main()

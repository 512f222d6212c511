"""Prints how well `explore` does with the fixed cases off: `python -m tests.proof.explore_figures`."""

import random
import sys
import time

import click

from cnab_conformance.catalogue.requirements import requirements
from cnab_conformance.profiles import OF_RUNTIMES
from cnab_reference.modes import DEFAULT_PROFILES
from tests.proof.exploring import Searches, findings_on
from tests.proof.mutants import all_mutants
from tests.proof.mutants.bench import Bench
from tests.proof.variants.combinations import RUNNING_MODES, Combination, seeded

_LEAST_SHARE = 0.8


@click.command(help=__doc__)
@click.option("--seeds", default=20, type=click.IntRange(0), show_default=True, help="On sound runtimes.")
@click.option("--first-seed", default=0, show_default=True, help="To go on, or to repeat one.")
@click.option("--examples", default=6, type=click.IntRange(1), show_default=True, help="For each of those seeds.")
@click.option("--sample", default=100, type=click.IntRange(0), show_default=True, help="Mutants.")
@click.option("--budget", default=60.0, show_default=True, help="Seconds for each mutant.")
def main(seeds, first_seed, examples, sample, budget):
    is_sound = [_sound(range(first_seed, first_seed + seeds), examples), _mutants(sample, budget)]
    sys.exit(0 if all(is_sound) else 1)


def _sound(seeds, examples):
    """Each seed searches the reference runtime and its own combination of legal variants."""
    accused = 0
    for seed in seeds:
        for combination in (Combination(DEFAULT_PROFILES, ()), seeded(seed, RUNNING_MODES)):
            found = [each for each in findings_on(combination, seed, examples) if each["status"] != "warned"]
            accused += bool(found)
            print(f"seed {seed}, {len(combination.variants)} variants: {len(found)} failures", flush=True)
            for each in found:
                print(f"  {each['id']}: {each['message']}", flush=True)
    print(f"Searches of a sound runtime with a failure: {accused} of {2 * len(seeds)}")
    return not accused


def _mutants(sample, budget):
    found = 0
    searchable = [m for m in all_mutants().values() if requirements()[m.requirement].applies_to(OF_RUNTIMES)]
    with Bench() as bench:
        searches = Searches(bench, seed=1)
        for mutant in random.Random(1).sample(searchable, sample):
            started = time.monotonic()
            finding = searches.first_finding(mutant, budget)
            found += finding is not None
            print(f"{mutant.id}: {finding and finding['id']} ({time.monotonic() - started:.0f} s)", flush=True)
    print(f"Mutants found within {budget:g} seconds: {found} of {sample}")
    return found >= _LEAST_SHARE * sample


if __name__ == "__main__":
    main()

"""Prints whether flakes change any verdict: `python -m tests.proof.flake_figures`."""

import random
import sys

import click

from cnab_reference.modes import DEFAULT_PROFILES
from tests.proof.flaky import EACH_WAY, broken_in, flaky_run
from tests.proof.mutants import all_mutants
from tests.proof.mutants.bench import scenarios_of

# Of those that say most about the mutant's requirement, of all that test it, and of any: each that many.
_SCENARIOS = 10


@click.command(help=__doc__)
@click.option("--seeds", default=20, type=click.IntRange(0), show_default=True, help="Whole runs of the sound runtime.")
@click.option("--mutants", default=13, type=click.IntRange(0), show_default=True, help="Each has a seed of its own.")
@click.option("--first", default=1, show_default=True, help="The first seed of those whole runs.")
def main(seeds, mutants, first):
    sys.exit(0 if all([_mutants(mutants), _sound(seeds, first)]) else 1)


def _sound(seeds, first):
    conformant = 0
    for seed in range(first, first + seeds):
        report = flaky_run(seed=seed, **EACH_WAY, workers=2)
        verdicts = {profile["verdict"] for profile in report["profiles"].values()}
        conformant += verdicts == {"conformant"} and not report["faults"]
        flakes = sum(each["count"] for each in report["run"].get("flakes", ()))
        print(f"seed {seed}: {verdicts}, {flakes} flakes, {report['run']['launches']} launches", flush=True)
        for case in [case for case in report["cases"] if case["status"] not in ("passed", "skipped")][:5]:
            print(f"  {case['id']} {case['status']}: {case['message']}")
    print(f"Runs of the reference runtime that were conformant, with no warning: {conformant} of {seeds}")
    return conformant == seeds


def _mutants(count):
    chance, same = random.Random(1), 0
    quick = [each.name for each in scenarios_of(DEFAULT_PROFILES) if each.cost < 10]
    for seed, mutant in enumerate(
        chance.sample([m for m in all_mutants().values() if m.profiles == DEFAULT_PROFILES], count)
    ):
        own = [each.name for each in scenarios_of(DEFAULT_PROFILES, mutant.requirement)]
        names = own[:_SCENARIOS] + chance.sample(own, min(len(own), _SCENARIOS)) + chance.sample(quick, _SCENARIOS)
        steady, flaky = (flaky_run(*names, mutant=mutant.id, seed=seed, **ways, workers=2) for ways in ({}, EACH_WAY))
        differing = broken_in(steady).items() ^ broken_in(flaky).items()
        same += not differing
        flakes = sum(each["count"] for each in flaky["run"].get("flakes", ()))
        print(
            f"{mutant.id}: {len(broken_in(steady))} cases broken, {flakes} flakes", *sorted(differing)[:5], flush=True
        )
    print(f"Mutants that fail exactly what they fail without flakes: {same} of {count}")
    return same == count


if __name__ == "__main__":
    main()

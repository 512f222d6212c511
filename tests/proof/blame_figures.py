"""Prints whether the suite blames the right rules: `python -m tests.proof.blame_figures`."""

import sys

import click

from tests.proof.blame import Pairs, distinct_scenarios, misjudged, seeded_pairs
from tests.proof.mutants import all_mutants
from tests.proof.mutants.bench import Bench
from tests.proof.mutants.declaring import LACKS
from tests.proof.mutants.scoring import catches


@click.command(help=__doc__)
@click.option("--pairs", default=200, type=click.IntRange(0), show_default=True, help="Seeded pairs of mutants.")
@click.option("--lacks/--no-lacks", default=True, help="Play each mutant that lacks a part.")
def main(pairs, lacks):
    with Bench() as bench:
        is_sound = [_lacks(bench) if lacks else True, _pairs(bench, pairs)]
    sys.exit(0 if all(is_sound) else 1)


def _lacks(bench):
    exact = 0
    for mutant in [mutant for mutant in all_mutants().values() if mutant.id in LACKS]:
        results = [result for played in bench.together([mutant], distinct_scenarios()) for result in played]
        wrong = misjudged(mutant, results)
        if not any(catches(each, mutant) for each in results):
            wrong.append("not caught")
        exact += not wrong
        print(f"{mutant.id}: {len(wrong)} misjudged", *wrong, sep="\n  ", flush=True)
    print(f"Mutants that lack a part, and fail and block only what they should: {exact} of {len(LACKS)}")
    return exact == len(LACKS)


def _pairs(bench, count):
    pairs, outcomes = Pairs(bench), []
    for pair in seeded_pairs(count):
        outcomes.append(outcome := pairs.outcome(pair))
        print(*(mutant.id for mutant in pair), outcome, flush=True)
    for kind in ("accused", "hidden", "lost"):
        print(f"Of {count} pairs, with a requirement {kind}: {sum(bool(getattr(each, kind)) for each in outcomes)}")
    return not any(outcome.accused or outcome.lost for outcome in outcomes)


if __name__ == "__main__":
    main()

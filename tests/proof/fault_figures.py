"""Prints how well cases are grouped into faults, on mixes of mutants: `python -m tests.proof.fault_figures`."""

import sys
from concurrent.futures import ProcessPoolExecutor

import click

from tests.proof.mixes import outcome_of, played, seeded_mixes
from tests.proof.mutants.bench import Bench


@click.command(help=__doc__)
@click.option("--seed", default=1, show_default=True)
@click.option("--pool", default=50, type=click.IntRange(5), show_default=True, help="Mutants to draw from.")
@click.option("--mixes", default=100, type=click.IntRange(2), show_default=True)
@click.option("-n", "workers", default=2, type=click.IntRange(1), show_default=True)
def main(seed, pool, mixes, workers):
    chosen = seeded_mixes(seed, pool, mixes)
    names = sorted({name for mix in chosen for name in mix})
    alone = dict(zip(names, play_all([([name], None) for name in names], workers), strict=True))
    several = [(mix, {result["scenario"] for name in mix for result in alone[name]}) for mix in chosen if mix[1:]]
    together = iter(play_all(several, workers))
    outcomes = [outcome_of({n: alone[n] for n in mix}, next(together) if mix[1:] else alone[mix[0]]) for mix in chosen]
    for outcome in outcomes:
        if outcome.merged or outcome.accused or not outcome.is_within_one:
            print(*outcome.mutants, f"\n  merged: {outcome.merged}; accused: {outcome.accused}")
            print(*(f"  {title}" for title in outcome.titles), sep="\n")
    near, exact = sum(each.is_within_one for each in outcomes), sum(len(e.titles) == len(e.mutants) for e in outcomes)
    merged, unrelated = sum(len(each.merged) for each in outcomes), sum(each.unrelated for each in outcomes)
    print(f"Mixes whose number of faults is within one of their number of mutants: {near} of {mixes}; exact: {exact}")
    print(f"Pairs of unrelated mutants that share a fault: {merged} of {unrelated}")
    accusing = sum(bool(each.accused) for each in outcomes)
    print(f"Mixes of several mutants that fail a MUST which none of them fails alone: {accusing} of {len(several)}")
    sys.exit(0 if near >= 0.9 * mixes and merged < 0.02 * unrelated else 1)


def play_all(jobs, workers):
    with ProcessPoolExecutor(workers) as processes:
        shares = list(processes.map(_play, (jobs[index::workers] for index in range(workers))))
    return [shares[index % workers][index // workers] for index in range(len(jobs))]


def _play(jobs):
    with Bench() as bench:
        return [played(bench, names, scenarios) for names, scenarios in jobs]


if __name__ == "__main__":
    main()

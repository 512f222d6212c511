"""Plays seeded combinations of legal variants and prints the figures: python -m tests.proof.variant_figures"""

import argparse
import sys
from collections import Counter

from tests.proof.variants import all_variants
from tests.proof.variants.combinations import accusations, covering, seeded, sparse, unearned_warnings, unnoticed_advice


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--combinations", type=int, default=200, metavar="N", help="how many to play")
    parser.add_argument("--first-seed", type=int, default=0, metavar="SEED", help="to go on, or to repeat one")
    parser.add_argument("--cover", action="store_true", help="also play those that hold every variant between them")
    options = parser.parse_args()
    if options.combinations < 1:
        parser.error("--combinations must be at least 1")

    accused, uses, statuses = [], Counter(), Counter()
    cover = {f"cover {number}": each for number, each in enumerate(covering()) if options.cover}
    small = {f"sparse {number}": each for number, each in enumerate(sparse()) if options.cover}
    seeds = range(options.first_seed, options.first_seed + options.combinations)
    combinations = cover | small | {f"seed {seed}": seeded(seed) for seed in seeds}
    for name, combination in combinations.items():
        report = combination.report()
        found = accusations(report) + unearned_warnings(combination, report)
        if name in cover:
            found += [f"no warning on {each}" for each in unnoticed_advice(combination, report)]
        uses.update(combination.variants)
        statuses.update(case["status"] for case in report["cases"])
        played = f"{'+'.join(combination.profiles)}, {len(combination.variants)} variants, {len(report['cases'])} cases"
        print(f"{name}: {'ACCUSED' if found else 'conformant'} ({played})", flush=True)
        if found:
            accused.append(name)
            print(*found, f"variants={','.join(combination.variants)}", sep="\n", flush=True)

    print(f"legal variants: {len(all_variants())}, each played at least {min(uses[v] for v in all_variants())} times")
    print(f"cases judged: {', '.join(f'{count} {status}' for status, count in statuses.most_common())}")
    print(f"conformant: {len(combinations) - len(accused)} of {len(combinations)} combinations")
    if accused:
        print(f"accused: {', '.join(accused)}")
    return 1 if accused else 0


if __name__ == "__main__":
    sys.exit(main())

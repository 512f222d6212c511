"""Adds entries and walks to plan.toml until the fixed scenarios cover every legal pair."""

import random
import sys

from cnab_conformance.scenarios import action_scenarios
from cnab_conformance.scenarios.pairs.coverage import covered_by, legal_pairs
from cnab_conformance.scenarios.pairs.plan import PLAN_FILE, read_plan
from cnab_conformance.scenarios.pairs.planning import add_entries, add_walks


def main() -> int:
    plan, chance = read_plan(), random.Random(1)
    add_entries(plan, chance)
    by_hand = (each for name, each in action_scenarios().items() if not name.startswith("pairs-"))
    left = add_walks(plan, set(legal_pairs()) - covered_by((*by_hand, *plan.scenarios())), chance)
    PLAN_FILE.write_text(plan.text(), encoding="utf-8")
    print(f"{len(legal_pairs()) - len(left):,} of {len(legal_pairs()):,} legal pairs are covered.")
    for one, other in sorted(left):
        print(f"No walk was found for {one} with {other}. If they cannot meet, say so in `never` or `only`.")
    return bool(left)


if __name__ == "__main__":
    sys.exit(main())

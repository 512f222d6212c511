"""Whether a runtime with a few faults is told of just that many."""

import random
from dataclasses import dataclass
from itertools import combinations

from cnab_conformance.catalogue.requirements import requirements
from cnab_conformance.faults.grouping import group_into_faults
from cnab_conformance.judging.tally import requirement_result
from cnab_reference.modes import DEFAULT_PROFILES
from tests.proof.mutants import all_mutants
from tests.proof.mutants.bench import scenarios_of
from tests.proof.mutants.scoring import broken_musts

_MOST_MUTANTS = 5


def seeded_mixes(seed, pool, count):
    """Ids of mutants. They come from a pool, so that what each does alone is played only once."""
    chance = random.Random(seed)
    names = chance.sample([name for name, each in all_mutants().items() if each.profiles == DEFAULT_PROFILES], pool)
    return [chance.sample(names, 1 + index % _MOST_MUTANTS) for index in range(count)]


def played(bench, names, scenarios=None):
    """The results of those scenarios, or of all, in which some case does not pass."""
    mutants = [all_mutants()[name] for name in names]
    # An interrupt takes seconds.
    is_slow_needed = any(word in name for name in names for word in ("interrupt", "cancel"))
    chosen = {
        scenario: cases
        for scenario, cases in scenarios_of(DEFAULT_PROFILES).items()
        if (scenario.name in scenarios if scenarios is not None else is_slow_needed or not _is_interrupted(scenario))
    }
    groups = bench.together(mutants, chosen)
    return [
        result for group in groups if any(r["status"] not in ("passed", "skipped") for r in group) for result in group
    ]


def faults_in(results):
    listed = (each for each in requirements().values() if each.applies_to(DEFAULT_PROFILES))
    return group_into_faults(results, [requirement_result(each, "failed", DEFAULT_PROFILES) for each in listed])


@dataclass(frozen=True)
class MixOutcome:
    mutants: list[str]
    titles: list[str]
    # Pairs of mutants that, each alone, break no requirement in common.
    unrelated: int
    # Those of them that share a fault.
    merged: list[tuple[str, str]]
    # The MUSTs that fail, though no mutant alone fails them.
    accused: list[str]

    @property
    def is_within_one(self):
        return abs(len(self.titles) - len(self.mutants)) <= 1


def outcome_of(alone, together):
    """`alone` has the results of each mutant by its id."""
    broken = {name: _broken(results) for name, results in alone.items()}
    faults, failing = faults_in(together), _broken(together)

    def own_cases(name):
        others = set().union(*(cases for other, cases in broken.items() if other != name))
        return (broken[name].keys() & failing.keys()) - others

    unrelated = [
        pair
        for pair in combinations(alone, 2)
        if not set.intersection(*(set().union(*broken[n].values()) for n in pair))
    ]
    merged = [
        pair for pair in unrelated if any(all(own_cases(n).intersection(f["cases"]) for n in pair) for f in faults)
    ]
    accused = sorted(set(broken_musts(together)).difference(*map(broken_musts, alone.values())))
    return MixOutcome(list(alone), [fault["title"] for fault in faults], len(unrelated), merged, accused)


def _broken(results):
    return {each["id"]: each["requirements"] for each in results if each["status"] in ("failed", "warned")}


def _is_interrupted(scenario):
    return any(run.interrupt for run in scenario.runs)

"""Whether the suite blames the right rules: on a runtime that lacks a part, and on one with two faults."""

import random
from dataclasses import dataclass
from functools import cache

from cnab_conformance.cases import all_cases
from cnab_conformance.catalogue.requirements import requirements
from cnab_conformance.reduction.shrinking import parts_of
from cnab_conformance.text.globs import matches
from cnab_reference.modes import DEFAULT_PROFILES
from tests.proof.mutants import all_mutants
from tests.proof.mutants.bench import scenarios_of
from tests.proof.mutants.declaring import LACKS

# The scenarios of the other keywords have the same parts but for that keyword.
_SOME_KEYWORDS = ("keywords-other", "keywords-number")
_POOL = 40


def distinct_scenarios(*mutants):
    own = {name for mutant in mutants if mutant.id not in LACKS for name in [mutant.requirement]}
    return {
        scenario: cases
        for scenario, cases in scenarios_of(DEFAULT_PROFILES).items()
        if not scenario.name.startswith("keyword")
        or scenario.name in _SOME_KEYWORDS
        or any(own.intersection(case.requirements) for case in cases)
    }


def scenarios_with(part, most):
    """A seeded few of those in which some step has a part with one of these requirements, or else of all."""
    listed = distinct_scenarios()
    having = [s for s in listed if part & _requirements_of_parts(s)] or list(listed)
    own = [
        s for s in having if any(part.intersection(case.requirements) for case in listed[s] if _is_on_one_step(case))
    ][:2]
    chosen = [*own, *random.Random(min(part)).sample(having, min(most, len(having)))]
    return {scenario: listed[scenario] for scenario in chosen}


@cache
def _requirements_of_parts(scenario):
    return {part.requirement for run in scenario.runs for part in parts_of(run)}


def _is_on_one_step(case):
    return "[in-" not in case.id and not case.id.startswith("parts.")


def misjudged(mutant, results):
    """The results that blame another rule than the lacking part's, or that are blocked without needing it."""
    lack, scenarios = LACKS[mutant.id], {case.scenario.name: case.scenario for case in all_cases()}

    def needs_it(result):
        action = getattr(scenarios[result["scenario"]].actions.get(result["step"]), "action", "install")
        names = (result["id"], *result["requirements"])
        named = any(matches(glob, name) for glob in lack.blocks for name in names)
        # The case of a whole scenario needs every step of it.
        is_whole = "[in-" in result["id"] or result["id"].startswith("situations.")
        return is_whole or named or lack.on(action) or lack.broken.intersection(names)

    def is_rightly_blocked(result):
        # An exchange is not reduced, so it cannot name the part.
        return "unsigned either" in result["message"] or (needs_it(result) and result.get("blockedBy") in lack.broken)

    return [
        f"{result['id']} {result['status']}: {result['message']}"
        for result in results
        if result["status"] == "error"
        or (result["status"] in ("failed", "warned") and not lack.broken.issuperset(result["requirements"]))
        or (result["status"] == "blocked" and not is_rightly_blocked(result))
    ]


def seeded_pairs(count):
    """From a pool of which a quarter lacks a part, so that what each mutant does alone is played only once."""
    chance = random.Random(1)
    musts = [m for m in all_mutants().values() if m.level == "MUST" and m.profiles == DEFAULT_PROFILES]
    pool = chance.sample([m for m in musts if m.id in LACKS], _POOL // 4)
    pool += chance.sample([m for m in musts if m.id not in LACKS], _POOL - len(pool))
    pairs = [(one, other) for index, one in enumerate(pool) for other in pool[:index]]
    return chance.sample(pairs, len(pairs))[:count]


@dataclass(frozen=True)
class PairOutcome:
    # Requirements that fail, though neither fault alone fails them.
    accused: list[str]
    # Those that one fault fails alone, and that the other keeps from being judged.
    hidden: list[str]
    # Those that one fault fails alone, and whose failing cases now pass.
    lost: list[str]


class Pairs:
    def __init__(self, bench, only=None):
        """With `only`, each fault is tried on just those scenarios."""
        self._bench = bench
        self._only = only
        self._alone = {}

    def outcome(self, pair):
        """The two play the scenarios in which either fault alone leaves a case that does not pass."""
        alone = [result for mutant in pair for result in self._not_passed(mutant)]
        shown = {result["scenario"] for result in alone}
        scenarios = {s: cases for s, cases in distinct_scenarios(*pair).items() if s.name in shown}
        together = {r["id"]: r for played in self._bench.together(pair, scenarios) for r in played}
        before, after = _failing(alone), _failing(together.values())
        missing = {name: [together[case]["status"] for case in before[name]] for name in before.keys() - after.keys()}
        return PairOutcome(
            sorted(after.keys() - before.keys()),
            sorted(name for name, statuses in missing.items() if set(statuses) != {"passed"}),
            sorted(name for name, statuses in missing.items() if set(statuses) == {"passed"}),
        )

    def _not_passed(self, mutant):
        if mutant.id not in self._alone:
            scenarios = {s: cases for s, cases in distinct_scenarios(mutant).items() if s in (self._only or [s])}
            played = self._bench.together([mutant], scenarios)
            self._alone[mutant.id] = [result for each in played for result in each if result["status"] != "passed"]
        return self._alone[mutant.id]


def _failing(results):
    """The failed cases of each MUST."""
    found = {}
    for result in results:
        for name in result["requirements"] if result["status"] in ("failed", "error") else ():
            if requirements()[name].level == "MUST":
                found.setdefault(name, []).append(result["id"])
    return found

"""The fixed scenarios cover every legal pair of values, in few launches."""

import random

import pytest

from cnab_conformance.judging.tally import cases_of
from cnab_conformance.model.asked import Asked, asked_in
from cnab_conformance.scenarios import action_scenarios
from cnab_conformance.scenarios.pairs.coverage import VALUES, covered_by, legal_pairs, pairs_in, rows_of
from cnab_conformance.scenarios.pairs.plan import PLAN_FILE, read_plan
from cnab_conformance.scenarios.pairs.planning import add_walks
from cnab_conformance.scenarios.pairs.walking import in_agreement, is_legal, words_in
from cnab_conformance.scenarios.quick import QUICK

PLAN = read_plan()


@pytest.fixture(scope="module")
def covered():
    return {name: covered_by([scenario]) for name, scenario in action_scenarios().items()}


def test_every_legal_pair_is_covered(covered):
    left = sorted(legal_pairs().difference(*covered.values()))
    assert left == [], "run `python -m cnab_conformance.scenarios.pairs`"


def test_every_value_is_in_a_pair():
    assert sorted(VALUES.keys() - {word for pair in legal_pairs() for word in pair}) == []


def test_the_planner_covers_what_a_missing_scenario_leaves(covered):
    others = (pairs for name, pairs in covered.items() if name != "pairs-02")
    left = set(sorted(legal_pairs().difference(*others))[:5])
    assert left
    plan = read_plan()
    assert add_walks(plan, left, random.Random(1)) == set()
    assert plan.walks[: len(PLAN.walks)] == PLAN.walks
    assert left <= covered_by(plan.scenarios()[len(PLAN.walks) :])


def test_the_plan_is_as_the_planner_writes_it():
    assert PLAN.text() == PLAN_FILE.read_text(encoding="utf-8")
    assert all(map(is_legal, PLAN.walks))
    assert [in_agreement(walk) for walk in PLAN.walks] == [list(walk) for walk in PLAN.walks]


def test_each_step_has_the_values_that_the_plan_gives_it():
    """One side makes a step from its values, and the other reads them from the model."""
    lacking = []
    for scenario, walk in zip(PLAN.scenarios(), PLAN.walks, strict=True):
        for number, step in enumerate(walk, start=1):
            asked = asked_in(scenario)[f"{number}-{step['action']}"]
            assert asked.is_meant_to_run
            lacking += [(scenario.name, number, word) for word in set(words_in(step)) - next(rows_of(asked))]
    assert lacking == []


@pytest.mark.parametrize(
    ("third", "needs"),
    [("ending=exit-code", ()), ("before=failed-install", ()), ("delivery=archive", ["thick-bundles"])],
)
def test_a_pair_does_not_count_where_a_fault_could_not_show_or_a_runtime_need_not_go(third, needs):
    pair = "action=upgrade", "outputs.type=object"
    assert pair in pairs_in(pair, ())
    assert pair not in pairs_in((*pair, third), needs)


def most_launches(scenario, features):
    """For a runtime that runs all that it may, but for requests with something wrong in them."""
    names = set()
    for name, asked in asked_in(scenario).items():
        if isinstance(asked, Asked) and name not in scenario.on_demand and asked.run.features <= features:
            control = asked.run.control
            if asked.is_meant_to_run or asked.has("packed"):
                names.add(name)
            elif control and not control.packed_in:
                names.add(control.name)
    return len(names)


def test_a_sound_runtime_with_custom_actions_and_outputs_is_launched_few_times():
    features = {"custom-actions", "outputs"}
    played = {case.scenario for case in cases_of(("core-1.2", "claims-1.0")) if case.features <= features}
    launches = {scenario.name: most_launches(scenario, features) for scenario in played}
    assert sum(launches.values()) <= 400
    assert sum(count for name, count in launches.items() if name in QUICK) <= 80

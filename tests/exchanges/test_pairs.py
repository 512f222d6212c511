"""Pushes and pulls cover every pair of their values, and a fault names the value that is to blame."""

import pytest

from cnab_conformance.scenarios.covering import legal_pairs, pairs_in, rows_for
from cnab_conformance.scenarios.registry_pairs import PULLS, PUSHES
from cnab_reference.modes import DEFAULT_PROFILES
from tests.proof.mutants import all_mutants
from tests.proof.mutants.bench import Bench, scenarios_of
from tests.support.needs import long_test, need

BOTH = pytest.mark.parametrize("pairs", [PULLS, PUSHES], ids=["pull", "push"])


@BOTH
def test_each_pair_meets_in_a_row_with_no_value_of_a_higher_tier(pairs):
    def tier(choices):
        return max(pairs.tiers[name][value] for name, value in choices)

    covered = {pair for row in pairs.rows.values() for pair in pairs_in(row) if tier(pair) == tier(row.items())}
    assert covered == set(legal_pairs(pairs.tiers, pairs.is_legal))
    assert all(map(pairs.is_legal, pairs.rows.values()))


@BOTH
def test_each_value_changes_its_step(pairs):
    plain = pairs.scenario.by_name["plain"]
    for name in pairs.alone:
        assert pairs.scenario.by_name[name].but("plain", twin="", explains=()) != plain, name


def test_an_illegal_pair_is_in_no_row():
    tiers = {name: {"a": 0, "b": 0} for name in "xyz"}
    rows = [row for _, row in rows_for(tiers, lambda row: not row.get("x") == row.get("y") == "b")]
    assert {(row["x"], row["y"]) for row in rows} == {("a", "a"), ("a", "b"), ("b", "a")}


@long_test
def test_a_refused_row_is_blamed_on_its_value_alone():
    need("sandbox")
    with Bench() as bench:
        played = {PULLS.scenario: scenarios_of(DEFAULT_PROFILES)[PULLS.scenario]}
        (results,) = bench.together([all_mutants()["pull.any-registry:follows-no-redirect"]], played)
    found = {each["id"]: each["status"] for each in results if each["status"] != "passed"}
    assert found == {f"pull.taken_with[redirects-{each}]": "warned" for each in ("reads", "twice", "blobs")}

"""What is generated is valid, and depends on its seed alone."""

import importlib

import pytest
from hypothesis import strategies as st

from cnab_conformance import profiles
from cnab_conformance.exploring.generators.bundles import Scope
from cnab_conformance.exploring.generators.drawing import drawn
from cnab_conformance.exploring.generators.images import images
from cnab_conformance.exploring.generators.sequences import scenarios
from cnab_conformance.model.asked import asked_in
from cnab_conformance.model.obstacles import GRAVE
from cnab_conformance.model.validity import verdict_on

SCOPE = Scope((profiles.CORE_1_2,), ("outputs", "custom-actions"))


def example(seed):
    return drawn(scenarios("example", SCOPE, [drawn(images("image", True), seed)]), seed)


def test_a_seed_decides_its_example():
    assert example("1").text == example("1").text != example("2").text


@pytest.mark.parametrize("seed", "123")
def test_a_step_that_should_run_gives_no_cause_for_refusal(seed):
    for asked in asked_in(example(seed)).values():
        grounds = [each.kind for each in asked.obstacles if each.demands or each.kind in GRAVE]
        assert asked.run.may_be_refused or grounds == [], asked.run.name


@pytest.mark.parametrize(
    ("definition", "value", "verdict"),
    [
        ({"type": "string"}, "5", True),
        ({"type": "integer", "maximum": 4}, 5, False),
        ({"type": "integer"}, "5", None),
        ({"type": "string"}, 5, None),
        ({"type": "string", "maxLength": 1}, "a ", None),
    ],
)
def test_a_value_whose_text_means_something_else_has_no_verdict(definition, value, verdict):
    assert verdict_on(definition, value) is verdict


def test_a_module_of_the_users_changes_no_example(tmp_path, monkeypatch):
    def numbers():
        return [drawn(st.lists(st.integers(), min_size=50), str(seed)) for seed in range(10)]

    before = numbers()
    (tmp_path / "full_of_constants.py").write_text(f"NUMBERS = {list(range(70_000, 70_300))}")
    monkeypatch.syspath_prepend(tmp_path)
    importlib.import_module("full_of_constants")
    assert numbers() == before

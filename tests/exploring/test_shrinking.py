"""Shrinking and reducing in a search: their work is bounded, and their steps stay valid."""

from types import SimpleNamespace
from unittest import mock

import pytest

from cnab_conformance.exploring.explorer import Explorer, _TooLate
from cnab_conformance.exploring.shrinking import Shrinker
from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.scenario import Run
from cnab_conformance.probe.plan import Image
from cnab_conformance.reduction.shrinking import parts_of
from cnab_conformance.runner.playing import play_and_reduce
from cnab_reference.modes import DEFAULT_PROFILES
from tests.proof.mutants.bench import Bench, scenarios_of
from tests.support.needs import need


def test_nothing_is_tried_when_the_time_is_up():
    bundle = PLAIN_BUNDLE.with_parameter("value", {"type": "string"}, {"env": "PROBE_VALUE"})
    steps = (Run("install", "install", bundle, {"value": "x" * 5000}),)
    shrinker = Shrinker(SimpleNamespace(profiles=["core-1.2"]), "any", "failed", deadline=0)
    with mock.patch.object(shrinker, "_shows", wraps=shrinker._shows) as asked:
        assert shrinker.shrink(steps) == steps
    assert asked.call_count == 0


def test_a_reduction_is_given_up_after_the_budget_once_there_is_something_to_show():
    need("sandbox")
    with Bench() as bench:
        session = bench.session(DEFAULT_PROFILES, options={"mutant": "parameter.variable:lacks-parameters"})
        scenario = next(each for each in scenarios_of(DEFAULT_PROFILES) if each.name == "keyword-pattern-dialect-ascii")
        explorer = Explorer(session, lambda *_: None)
        explorer.stop_at(float("-inf"))
        assert play_and_reduce(scenario, session, explorer._give_up_if_late).transcript["refusals"]
        explorer.counts["examples"] = 1
        with pytest.raises(_TooLate):
            play_and_reduce(scenario, session, explorer._give_up_if_late)


def test_a_step_with_the_plain_image_keeps_a_whole_mapping():
    bundle = PLAIN_BUNDLE.running(Image("second"))
    run = Run("install", "install", bundle, relocation={"${image:second}": "${moved:second}"})
    simpler = next(part for part in parts_of(run) if part.kind == "image").simpler()
    assert simpler.bundle.document["invocationImages"][0]["image"] in simpler.relocation

"""Shrinking does a bounded amount of work."""

from types import SimpleNamespace
from unittest import mock

from cnab_conformance.exploring.shrinking import Shrinker
from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.scenario import Run


def test_a_long_text_costs_few_questions_when_the_time_is_up():
    bundle = PLAIN_BUNDLE.with_parameter("value", {"type": "string"}, {"env": "PROBE_VALUE"})
    steps = (Run("install", "install", bundle, {"value": "x" * 5000}),)
    shrinker = Shrinker(SimpleNamespace(profiles=["core-1.2"]), "any", "failed", deadline=0)
    with mock.patch.object(shrinker, "_shows", wraps=shrinker._shows) as asked:
        assert shrinker.shrink(steps) == steps
    assert asked.call_count < 500

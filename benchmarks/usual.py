"""The usual design: each case plays its own scenario, one case after another."""

import time
from collections import Counter

from cnab_conformance.adapters.choice import AdapterChoice
from cnab_conformance.harness.placeholders import image_names
from cnab_conformance.harness.player import play
from cnab_conformance.harness.stage import Settings, Stage
from cnab_conformance.judging.tally import cases_of
from cnab_conformance.judging.verdict import is_claimed


def usual_seconds(choice: AdapterChoice) -> float:
    """Each scenario is played alone, once, and its time is counted once for each of its cases."""
    with Stage(Settings(choice)) as stage:
        plays = Counter(case.scenario for case in cases_of(stage.profiles) if is_claimed(case, stage.subject))
        stage.prepare(plays)
        total = 0.0
        for scenario, count in plays.items():
            stage.stock.deliver(image_names(scenario.text))
            started = time.perf_counter()
            play(scenario, stage)
            total += count * (time.perf_counter() - started)
        return total

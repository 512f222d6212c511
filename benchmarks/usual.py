"""The usual design: each case plays its own scenario, one case after another."""

import time
from collections import Counter

from cnab_conformance.adapters.choice import AdapterChoice
from cnab_conformance.judging.case_status import is_claimed
from cnab_conformance.judging.tally import cases_of
from cnab_conformance.runner.placeholders import image_names
from cnab_conformance.runner.playing import play
from cnab_conformance.runner.session import Session, Settings


def usual_seconds(choice: AdapterChoice) -> float:
    """Each scenario is played alone, once, and its time is counted once for each of its cases."""
    with Session(Settings(choice)) as session:
        plays = Counter(case.scenario for case in cases_of(session.profiles) if is_claimed(case, session.subject))
        session.prepare(plays)
        total = 0.0
        for scenario, count in plays.items():
            session.image_store.deliver(image_names(scenario.text))
            started = time.perf_counter()
            play(scenario, session)
            total += count * (time.perf_counter() - started)
        return total

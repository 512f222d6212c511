"""When the signal goes out, and what counts as evidence that the image stopped."""

import os
from types import SimpleNamespace

import pytest

from cnab_conformance.runner import interrupter
from cnab_conformance.runner.interrupter import Interrupter, Lookout, Patience


@pytest.fixture
def clock(monkeypatch):
    clock = SimpleNamespace(now=0.0, events=[])

    def sleep(seconds):
        clock.now += seconds

    monkeypatch.setattr(interrupter, "time", SimpleNamespace(monotonic=lambda: clock.now, sleep=sleep))
    monkeypatch.setattr(os, "killpg", lambda *_: clock.events.append(("signal", clock.now)))
    return clock


def outcome_of(clock, running, returns_at, control=1, patience=0, says_stopped=False):
    """The probe can be seen in the whole seconds of `running`."""
    waiting = Interrupter(Lookout(lambda: int(clock.now) in running), control, patience)
    for clock.now in range(returns_at + 1):
        waiting.watch(0)
    return waiting.outcome(says_stopped=says_stopped)


def test_a_delay_is_told_once_and_only_after_the_signal(clock):
    waiting = Interrupter(
        Lookout(lambda: clock.now >= 5), 1, on_delay=lambda: clock.events.append(("delay", clock.now))
    )
    for clock.now in (0, 4, 5, 5.5, 6, 7, 12):
        waiting.watch(0)
    assert clock.events == [("signal", 5.5), ("delay", 7)]


@pytest.mark.parametrize(
    ("running", "returns_at", "details", "facts"),
    [
        (range(2, 4), 4, {}, "sent stopped"),
        (range(2, 14), 3, {}, "sent ranOn"),
        # It ended by itself while the runtime was busy.
        (range(2, 14), 13, {}, "sent"),
        ((), 8, {}, "sent"),
        ((), 8, {"says_stopped": True}, "sent stopped"),
        ((), 14, {"control": 10}, "sent late"),
        ((), 5, {}, ""),
    ],
)
def test_an_image_has_stopped_only_on_evidence(clock, running, returns_at, details, facts):
    outcome = outcome_of(clock, running, returns_at, **details)
    assert {name for name, holds in outcome.items() if holds} == set(facts.split())


def test_patience_gives_a_late_log_more_time(clock):
    outcome_of(clock, range(2, 14), 10, patience=1)
    assert clock.events == [("signal", 5)]


@pytest.mark.parametrize(("has_worked", "last"), [(False, None), (True, 2)])
def test_interrupts_are_given_up_only_if_none_has_left_a_frame(has_worked, last):
    patience, levels = Patience(), []
    if has_worked:
        patience.note(0, has_frame=True)
    for _ in range(3):
        levels.append(patience.level)
        patience.note(patience.level, has_frame=False)
    assert [*levels, patience.level] == [0, 1, 2, last]

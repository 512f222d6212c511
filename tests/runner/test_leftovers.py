"""The search of the containers that an action leaves, and what is told of an interrupt that has no effect."""

import os
from types import SimpleNamespace

import pytest

from cnab_conformance.runner import interrupter, leaks
from cnab_conformance.runner.canaries import new_canary

CANARIES = {"token": new_canary()}


class Store:
    """Has one container, for the first `looks` listings."""

    def __init__(self, looks, content):
        self.looks, self.content, self.listings = looks, content, 0

    def containers_of(self, *_):
        self.listings += 1
        return ["one"] if self.listings <= self.looks else []

    def contents_of(self, _, paths):
        return dict.fromkeys(paths, self.content.encode())


@pytest.fixture(autouse=True)
def little_patience(monkeypatch):
    monkeypatch.setattr(leaks, "_BETWEEN_LOOKS", 0.01)


def test_a_container_that_stays_is_reported_once(monkeypatch):
    monkeypatch.setattr(leaks, "_TIME_TO_REMOVE", 0.05)
    search = leaks.ContainerSearch(Store(1000, CANARIES["token"]))
    (leak,) = search.leaks(CANARIES, "any", ["plain"], ["/token"])
    assert (leak["secret"], leak["place"], leak["where"]) == ("token", "container", "a container, in /token")
    assert search.leaks(CANARIES, "any", ["plain"], ["/token"]) == []


def test_a_container_that_is_removed_a_moment_later_is_no_leak():
    assert leaks.ContainerSearch(Store(2, CANARIES["token"])).leaks(CANARIES, "any", ["plain"], ["/token"]) == []


@pytest.mark.parametrize("looks", [0, 1000])
def test_without_a_canary_the_engine_is_asked_for_one_list(looks):
    store = Store(looks, "nothing secret")
    assert leaks.ContainerSearch(store).leaks(CANARIES, "any", ["plain"], ["/token"]) == []
    assert store.listings == 1


def test_a_delay_is_told_once_and_only_after_the_signal(monkeypatch):
    events, clock = [], SimpleNamespace(now=0.0)
    monkeypatch.setattr(interrupter, "time", SimpleNamespace(monotonic=lambda: clock.now))
    monkeypatch.setattr(interrupter.processes, "is_running", lambda _: clock.now >= 5)
    monkeypatch.setattr(os, "killpg", lambda *_: events.append(("signal", clock.now)))
    waiting = interrupter.Interrupter("any", 1, on_delay=lambda: events.append(("delay", clock.now)))
    for clock.now in (0, 4, 5, 5.5, 6, 7, 12):
        waiting.watch(0)
    assert events == [("signal", 5.5), ("delay", 7)]

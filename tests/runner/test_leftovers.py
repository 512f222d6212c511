"""The search of the containers that an action leaves."""

import pytest

from cnab_conformance.runner import leaks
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

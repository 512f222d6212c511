"""The dependencies extension: bundles that run before the one that needs them."""

from dataclasses import replace
from typing import Any

from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.harness.case import at, case
from cnab_conformance.harness.outcomes import Blocked, Undeliverable, assert_same
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.harness.step import Step
from cnab_conformance.probe.plan import Behaviour, Image

_EXTENSION = "io.cnab.dependencies"


def _offered(name: str, version: str = "1.0.0") -> Bundle:
    """Its image is named after it, which is how a launch is told from the others."""
    image = Image(name if version == "1.0.0" else f"{name}-{version}")
    return PLAIN_BUNDLE.set("/name", name).set("/version", version).running(image)


def _needing(name: str, offers: dict[str, tuple[Bundle, ...]], **criteria: Any) -> Run:
    requires = {key: {"bundle": f"example.org/{key}", **criteria} for key in offers}
    bundle = PLAIN_BUNDLE.set("/custom", {_EXTENSION: {"sequence": list(offers), "requires": requires}})
    return Run(
        name,
        "install",
        bundle.set("/requiredExtensions", [_EXTENSION]),
        dependencies={f"example.org/{key}": bundles for key, bundles in offers.items()},
        feature="dependencies",
        tests="dependency.version" if criteria else "dependency.executed",
    )


def _launched(step: Step) -> list[str]:
    return [launch["image"] for launch in step.launches if launch["image"] != "plain"]


# Neither alphabetical nor its reverse.
_SEQUENCE = ["queue", "storage", "database"]
SEQUENCED = Scenario("dependencies", _needing("install", {name: (_offered(name),) for name in _SEQUENCE}))


@case("dependency.executed", on=at(SEQUENCED, "install"))
def test_each_runs(step: Step) -> None:
    """Each dependency runs."""
    step.assert_ran()
    assert_same(sorted(set(_launched(step))), sorted(_SEQUENCE), "the list of dependencies that ran")
    assert any(launch["image"] == "plain" for launch in step.launches), "the bundle that needs them did not run"


@case("dependency.sequence", on=at(SEQUENCED, "install"))
def test_in_sequence(step: Step) -> None:
    """The dependencies run in the order of the sequence."""
    step.require_ran()
    if set(_launched(step)) != set(_SEQUENCE):
        raise Blocked("not every dependency ran", "dependency.executed")
    if "dependency-graph" in step.features:
        step.excuse("dependency-order", "works out its own order")
    assert_same(list(dict.fromkeys(_launched(step))), _SEQUENCE, "the order")


def _versions(*versions: str) -> dict[str, tuple[Bundle, ...]]:
    return {"cache": tuple(_offered("cache", version) for version in versions)}


# In each, the one version that fits is neither the highest on offer nor the first.
RANGED = Scenario(
    "dependency-versions",
    _needing("wildcard", _versions("1.1.0", "1.2.5", "1.2.6-rc.1", "3.9.0"), version={"ranges": ["1.2.x"]}),
    _needing("span", _versions("1.2.5", "3.9.0", "4.0.0"), version={"ranges": ["1.5.x - 3"]}),
    _needing(
        "prerelease", _versions("1.1.0", "1.2.6-rc.1", "3.9.0"), version={"ranges": ["1.2.x"], "prereleases": True}
    ),
)


MORE_RANGES = Scenario(
    "dependency-ranges",
    _needing("inside", _versions("1.2.5", "2.10.0", "4.0.0"), version={"ranges": ["1.5.x - 3"]}),
    _needing("two-digits", _versions("1.2.5", "1.10.0", "1.100.0"), version={"ranges": ["1.9.x - 1.11.x"]}),
    _needing("exact", _versions("1.1.0", "1.2.5", "1.2.50"), version={"ranges": ["v1.2.5"]}),
    _needing("second-range", _versions("1.1.0", "3.9.0", "4.0.0"), version={"ranges": ["2.x", "3.x"]}),
)


@case(
    "dependency.version",
    on=[
        *at(MORE_RANGES, "inside", version="2.10.0"),
        *at(MORE_RANGES, "two-digits", version="1.10.0"),
        *at(MORE_RANGES, "exact", version="1.2.5"),
        *at(MORE_RANGES, "second-range", version="3.9.0"),
        *at(RANGED, "wildcard", version="1.2.5"),
        *at(RANGED, "span", version="3.9.0"),
        *at(RANGED, "prerelease", version="1.2.6-rc.1"),
    ],
)
def test_version_in_range(step: Step, version: str) -> None:
    """Of the versions on offer, the one that meets the criteria runs."""
    step.assert_ran()
    assert_same(sorted(set(_launched(step))), [f"cache-{version}"], "the list of dependencies that ran")


_dependent = SEQUENCED.runs[0]
_needy = _dependent.bundle.with_parameter("value", {"type": "string"}, {"env": "PROBE_VALUE"}, required=True)
_given = replace(_dependent, bundle=_needy, parameters={"value": "given"})
LATER = Scenario(
    "dependencies-later",
    _given.but("lacking", parameters={}),
    _given,
    *(replace(_given, name=action, action=action) for action in ("upgrade", "uninstall")),
)


@case("dependency.sequence", on=at(LATER, "upgrade", "uninstall"))
def test_in_sequence_later(step: Step) -> None:
    """Those that run on a later action run in the order of the sequence, or on uninstall in its reverse."""
    step.require_ran()
    order = list(dict.fromkeys(_launched(step)))
    step.note("dependency-actions", f"{'runs' if order else 'does not run'} them on {step.action}")
    expected = [name for name in _SEQUENCE if name in order]
    if "dependency-graph" not in step.features and not (step.action == "uninstall" and order == expected[::-1]):
        assert_same(order, expected, "the order")


@case("dependency.after-checks", on=at(LATER, "lacking"))
def test_not_before_the_checks(step: Step) -> None:
    """No dependency is installed for a bundle that lacks a required value."""
    step.require_control()
    assert_same(_launched(step), [], "the list of dependencies that ran")
    if not _launched(step.control):
        raise Blocked("no dependency runs with that value either", "dependency.executed")


_working = _needing("working", {"queue": (_offered("queue"),)})
_broken = _offered("queue").running(Image("broken-queue", {"*": Behaviour(exit=1)}))
_first_try = _working.but("first-try", dependencies={"example.org/queue": (_broken,)})
RETRIED = Scenario("dependency-retried", _first_try, replace(_first_try, name="second-try"))


@case("dependency.executed", on=at(RETRIED, "second-try"))
def test_failed_one_is_not_skipped(step: Step) -> None:
    """A dependency whose failure has stopped an install does not count as present in the next."""
    first = step.other("first-try")
    first.require_control()
    if [launch["image"] for launch in first.launches] != ["broken-queue"]:
        raise Undeliverable("the first install did not stop at the dependency that failed")
    assert _launched(step) or not step.ran, "the bundle ran, and the dependency that had failed was not tried again"


# Numbers come first in some languages' maps.
_ALIASES = {"first": "cache", "389": "queue", "third": "cache"}
_twice = _needing("install", {name: (_offered(name),) for name in ("cache", "queue")})
_aliased = {alias: {"bundle": f"example.org/{name}"} for alias, name in _ALIASES.items()}
ALIASED = Scenario(
    "dependency-twice",
    replace(_twice, bundle=_twice.bundle.set(f"/custom/{_EXTENSION}", {"sequence": [*_ALIASES], "requires": _aliased})),
)


@case("dependency.executed", on=at(ALIASED, "install"))
def test_each_alias_runs(step: Step) -> None:
    """Two dependencies on the same bundle both run."""
    step.assert_ran()
    # A runtime that resolves a graph may find that one installation serves both.
    distinct = set if "dependency-graph" in step.features else list
    assert_same(sorted(distinct(_launched(step))), sorted(distinct(_ALIASES.values())), "the list of those that ran")


@case("dependency.sequence", on=at(ALIASED, "install"))
def test_aliases_in_sequence(step: Step) -> None:
    """Two dependencies on the same bundle each keep their place in the sequence."""
    step.require_ran()
    if "dependency-graph" in step.features:
        raise Undeliverable("the runtime resolves a graph, and need not keep the sequence")
    if sorted(_launched(step)) != sorted(_ALIASES.values()):
        raise Blocked("not every dependency ran", "dependency.executed")
    assert_same(_launched(step), list(_ALIASES.values()), "the order")

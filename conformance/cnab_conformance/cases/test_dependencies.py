"""The dependencies extension: bundles that run before the one that needs them."""

from typing import Any

from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.harness.case import at, case
from cnab_conformance.harness.outcomes import Blocked, assert_same
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.harness.step import Step
from cnab_conformance.probe.plan import Image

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


@case(
    "dependency.version",
    on=[
        *at(RANGED, "wildcard", version="1.2.5"),
        *at(RANGED, "span", version="3.9.0"),
        *at(RANGED, "prerelease", version="1.2.6-rc.1"),
    ],
)
def test_version_in_range(step: Step, version: str) -> None:
    """Of the versions on offer, the one that meets the criteria runs."""
    step.assert_ran()
    assert_same(sorted(set(_launched(step))), [f"cache-{version}"], "the list of dependencies that ran")

"""Bundles that need other bundles."""

from dataclasses import replace
from typing import Any

from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.harness.scenario import Run, Scenario
from cnab_conformance.probe.plan import Behaviour, Image
from cnab_conformance.profiles import CORE_1_2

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


# Neither alphabetical nor its reverse.
_SEQUENCE = ["queue", "storage", "database"]
SEQUENCED = Scenario(
    "dependencies", _needing("install", {name: (_offered(name),) for name in _SEQUENCE}), profiles=(CORE_1_2,)
)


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
    profiles=(CORE_1_2,),
)


MORE_RANGES = Scenario(
    "dependency-ranges",
    _needing("inside", _versions("1.2.5", "2.10.0", "4.0.0"), version={"ranges": ["1.5.x - 3"]}),
    _needing("two-digits", _versions("1.2.5", "1.10.0", "1.100.0"), version={"ranges": ["1.9.x - 1.11.x"]}),
    _needing("exact", _versions("1.1.0", "1.2.5", "1.2.50"), version={"ranges": ["v1.2.5"]}),
    _needing("second-range", _versions("1.1.0", "3.9.0", "4.0.0"), version={"ranges": ["2.x", "3.x"]}),
    profiles=(CORE_1_2,),
)


_dependent = SEQUENCED.runs[0]
_needy = _dependent.bundle.with_parameter("value", {"type": "string"}, {"env": "PROBE_VALUE"}, required=True)
_given = replace(_dependent, bundle=_needy, parameters={"value": "given"})
LATER = Scenario(
    "dependencies-later",
    _given.but("lacking", parameters={}),
    _given,
    *(replace(_given, name=action, action=action) for action in ("upgrade", "uninstall")),
    profiles=(CORE_1_2,),
)


_working = _needing("working", {"queue": (_offered("queue"),)})
_broken = _offered("queue").running(Image("broken-queue", {"*": Behaviour(exit=1)}))
_first_try = _working.but("first-try", dependencies={"example.org/queue": (_broken,)})
RETRIED = Scenario("dependency-retried", _first_try, replace(_first_try, name="second-try"), profiles=(CORE_1_2,))


# Numbers come first in some languages' maps.
_ALIASES = {"first": "cache", "389": "queue", "third": "cache"}
_twice = _needing("install", {name: (_offered(name),) for name in ("cache", "queue")})
_aliased = {alias: {"bundle": f"example.org/{name}"} for alias, name in _ALIASES.items()}
ALIASED = Scenario(
    "dependency-twice",
    replace(_twice, bundle=_twice.bundle.set(f"/custom/{_EXTENSION}", {"sequence": [*_ALIASES], "requires": _aliased})),
    profiles=(CORE_1_2,),
)

"""Bundle documents: schema versions, unknown fields, extensions and reserved names."""

from typing import Any

from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.harness.scenario import BUILT_IN_ACTIONS, PLAIN_CONTROL, Run, Scenario
from cnab_conformance.profiles import CORE, SCHEMA_VERSIONS
from cnab_conformance.scenarios.kinds import ACTIONS_BUNDLE, action_of, destination
from cnab_conformance.scenarios.packing import requiring
from cnab_conformance.scenarios.unusual import TEXTS, VALUES

_SPELLINGS = {**SCHEMA_VERSIONS, "short": "v1"}


def _spelled(name: str) -> Scenario:
    """A scenario each, so that a run plays only the spellings of its profiles."""

    # The plain bundle has the newest Core version of the run, which may be the very one under test.
    control = None if name in SCHEMA_VERSIONS else PLAIN_CONTROL
    bundle = PLAIN_BUNDLE.set("/schemaVersion", _SPELLINGS[name])
    return Scenario(
        f"schema-version-{name}",
        Run("install", "install", bundle, control=control, tests=f"schema-version.{name}"),
        profiles=(name,) if name in SCHEMA_VERSIONS else CORE,
    )


SPELLED = {name: _spelled(name) for name in _SPELLINGS}


MARKED = Scenario(
    "schema-version-markers",
    *(
        PLAIN_CONTROL.also(
            name, bundle=PLAIN_BUNDLE.set("/schemaVersion", f"v1.0.0-{name}"), tests="schema-version.prerelease"
        )
        for name in ("WD", "CR")
    ),
    profiles=CORE,
)

_with_parameter = PLAIN_BUNDLE.with_parameter("value", {"type": "string", "default": "a"}, destination("value"))
_known = PLAIN_CONTROL.also("install", bundle=_with_parameter, tests="parameter.default")
_known_upgrade = Run("known-upgrade", "upgrade", _with_parameter)
UNKNOWN = Scenario(
    "unknown-fields",
    _known,
    _known.but("text", bundle=PLAIN_BUNDLE.set("/unheardOf", "text")),
    _known.but("object", bundle=_with_parameter.set("/x-other", {"a": [1]})),
    _known_upgrade.but("upgrade", bundle=_with_parameter.set("/unheardOf", "text")),
    _known.but("in-image", bundle=_with_parameter.set("/invocationImages/0/unheardOf", "text")),
    _known.but("in-parameter", bundle=_with_parameter.set("/parameters/value/unheardOf", "text")),
    profiles=CORE,
)


_EXTENSION = "org.example.unheard-of"
_DATA = {_EXTENSION: {"list": [1, "two", None], "off": False, "empty": {}}, "org.example.text": "Søren <&>"}


_UNUSUAL = {"org.example.texts": TEXTS, "org.example.values": {kind: values for kind, (_, values) in VALUES.items()}}
# The bundles of these controls have no extension at all, since taking optional ones is only advised.
_sound = {kind: Run(kind, action_of(kind), ACTIONS_BUNDLE) for kind in ("install", "upgrade", "stateless", "uninstall")}


def _demanding(kind: str, *others: str, **changes: Any) -> Run:
    bundle = ACTIONS_BUNDLE.set("/custom", {**_DATA, **{name: {} for name in others}})
    bundle = bundle.set("/requiredExtensions", [*others, _EXTENSION])
    version = "2.0.0" if kind == "uninstall" else "1.0.0"
    return _sound[kind].but(
        f"required-{'second' if others else kind}", bundle=bundle.set("/version", version), **changes
    )


def _redeclaring(action: str) -> Run:
    redeclared = ACTIONS_BUNDLE.set(f"/actions/{action}", {"modifies": True}).set("/version", f"1.0.0-{action}")
    return _sound[action].but(f"custom-{action}", bundle=redeclared, feature="custom-actions")


def _plainly(name: str, bundle: Bundle, **changes: Any) -> Run:
    return _sound["install"].but(name, bundle=bundle, **changes)


EXTENSIONS = Scenario(
    "extensions",
    Run("optional", "install", PLAIN_BUNDLE.set("/custom", _DATA | _UNUSUAL), tests="extension.optional"),
    _sound["install"],
    *map(_demanding, ("install", "upgrade", "stateless")),
    _demanding("install", "io.cnab.parameter-sources", feature="parameter-sources"),
    _plainly("required", requiring(PLAIN_BUNDLE, _EXTENSION, {})),
    _demanding("uninstall"),
    profiles=CORE,
)
RESERVED = Scenario(
    "reserved-actions",
    _sound["install"],
    _plainly("redeclared", PLAIN_BUNDLE.set("/actions", {"install": {"modifies": True}}), feature="custom-actions"),
    *map(_redeclaring, BUILT_IN_ACTIONS),
    feature="custom-actions",
    profiles=CORE,
)

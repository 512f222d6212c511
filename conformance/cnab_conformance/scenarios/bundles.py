"""Bundle documents: versions, optional and unknown fields, and extensions."""

from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.harness.scenario import PLAIN_CONTROL, Run, Scenario
from cnab_conformance.profiles import CORE, SCHEMA_VERSIONS
from cnab_conformance.scenarios.kinds import ACTIONS_BUNDLE, action_of, destination
from cnab_conformance.scenarios.unusual import TEXTS, VALUES


def _variants(name: str, tests: str, bundles: dict[str, Bundle]) -> Scenario:
    return Scenario(
        name,
        *(PLAIN_CONTROL.also(label, bundle=bundle, tests=tests) for label, bundle in bundles.items()),
        profiles=CORE,
    )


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


_MARKED = {marker: PLAIN_BUNDLE.set("/schemaVersion", f"v1.0.0-{marker}") for marker in ("WD", "CR")}
MARKED = _variants("schema-version-markers", "schema-version.prerelease", _MARKED)


_empty = PLAIN_BUNDLE
for _section in ("actions", "credentials", "custom", "definitions", "images", "outputs", "parameters"):
    _empty = _empty.set(f"/{_section}", {})
OPTIONAL = _variants(
    "optional-fields",
    "bundle.optional-fields",
    {
        "none": PLAIN_BUNDLE.without("/description"),
        "empty": _empty.set("/keywords", []).set("/maintainers", []).set("/requiredExtensions", []),
    },
)


VERSIONED = _variants("full-version", "bundle.version", {"full": PLAIN_BUNDLE.set("/version", "0.10.0-rc.1+build.5")})
_EDGES = {"hyphens-and-a-date": "1.4.20260101120000-3-g1a2b3c4.0A+001.exp-sha", "lowest": "0.0.0-0"}
AT_THE_EDGES = _variants(
    "unusual-versions", "bundle.version", {name: PLAIN_BUNDLE.set("/version", each) for name, each in _EDGES.items()}
)


_MALFORMED = {
    "no-name": PLAIN_BUNDLE.without("/name"),
    "newline-in-name": PLAIN_BUNDLE.set("/name", "two\nlines"),
    "no-version": PLAIN_BUNDLE.without("/version"),
    "not-semver": PLAIN_BUNDLE.set("/version", "one"),
}
MALFORMED = Scenario(
    "malformed-identity", *(PLAIN_CONTROL.but(name, bundle=each) for name, each in _MALFORMED.items()), profiles=CORE
)


_NOT_DNS = "org.例え.-søren-." + "n" * 70


def _declaring(action: str) -> Bundle:
    return PLAIN_BUNDLE.set("/actions", {action: {"modifies": False}})


_dns = PLAIN_CONTROL.also("dns-name", bundle=_declaring("org.example.name"), tests="action.declaration-tolerated")
DOTTED = Scenario(
    "dotted-names", _dns.also("action", bundle=_declaring(_NOT_DNS), tests="bundle.dotted-names"), profiles=CORE
)


_with_parameter = PLAIN_BUNDLE.with_parameter("value", {"type": "string", "default": "a"}, destination("value"))
_known = PLAIN_CONTROL.also("install", bundle=_with_parameter, tests="parameter.default")
_known_upgrade = Run("known-upgrade", "upgrade", _with_parameter)
UNKNOWN = Scenario(
    "unknown-fields",
    _known,
    _known.but("text", bundle=_with_parameter.set("/unheardOf", "text")),
    _known.but("object", bundle=_with_parameter.set("/x-other", {"a": [1]})),
    _known_upgrade.but("upgrade", bundle=_with_parameter.set("/unheardOf", "text")),
    _known.but("in-image", bundle=_with_parameter.set("/invocationImages/0/unheardOf", "text")),
    _known.but("in-parameter", bundle=_with_parameter.set("/parameters/value/unheardOf", "text")),
    profiles=CORE,
)


ONE_UNKNOWN = Scenario(
    "one-unknown-field",
    PLAIN_CONTROL.but("text", bundle=PLAIN_BUNDLE.set("/unheardOf", "text")),
    PLAIN_CONTROL.but("object", bundle=PLAIN_BUNDLE.set("/x-other", {"a": [1]})),
    PLAIN_CONTROL.but("in-image", bundle=PLAIN_BUNDLE.set("/invocationImages/0/unheardOf", "text")),
    profiles=CORE,
)


_EXTENSION = "org.example.unheard-of"
_DATA = {_EXTENSION: {"list": [1, "two", None], "off": False, "empty": {}}, "org.example.text": "Søren <&>"}
_extended = PLAIN_BUNDLE.set("/custom", _DATA)


def _demanding(kind: str, *others: str, feature: str | None = None) -> Run:
    """Its control has no extension at all, since taking optional ones is only advised."""
    bundle = ACTIONS_BUNDLE.set("/custom", {**_DATA, **{name: {} for name in others}})
    bundle = bundle.set("/requiredExtensions", [*others, _EXTENSION])
    version = "2.0.0" if kind == "uninstall" else "1.0.0"
    name = f"required-{'second' if others else kind}"
    return Run(kind, action_of(kind), ACTIONS_BUNDLE).but(name, bundle=bundle.set("/version", version), feature=feature)


_REQUIRING = [
    *map(_demanding, ("install", "upgrade", "stateless", "uninstall")),
    _demanding("install", "io.cnab.parameter-sources", feature="parameter-sources"),
]
EXTENSIONS = Scenario(
    "extensions",
    Run("optional", "install", _extended, tests="extension.optional"),
    Run("install", "install", ACTIONS_BUNDLE),
    *_REQUIRING,
    profiles=CORE,
)


_install = Run("install", "install", PLAIN_BUNDLE)
ONE_EXTENSION = Scenario(
    "one-required-extension",
    _install,
    _install.but(
        "required", bundle=PLAIN_BUNDLE.set("/custom", {_EXTENSION: {}}).set("/requiredExtensions", [_EXTENSION])
    ),
    profiles=CORE,
)


_UNUSUAL = {"org.example.texts": TEXTS, "org.example.values": {kind: values for kind, (_, values) in VALUES.items()}}
UNUSUAL_DATA = Scenario(
    "unusual-extension-data",
    Run("optional", "install", PLAIN_BUNDLE.set("/custom", _UNUSUAL), tests="extension.optional"),
    profiles=CORE,
)

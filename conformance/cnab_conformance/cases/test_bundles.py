"""Which bundle documents a runtime takes."""

from cnab_conformance.cases.checks.documents import assert_same_bundle, field, mapping
from cnab_conformance.cases.checks.mounted import excuse_installed_bundle, mounted_bundle
from cnab_conformance.cases.scenarios.actions import ACTIONS_BUNDLE, action_of, destination
from cnab_conformance.cases.scenarios.components import COMPLETE
from cnab_conformance.cases.scenarios.names import BUNDLE_NAMES, NAMED_BUNDLES
from cnab_conformance.cases.scenarios.plainest import (
    plainly,
)
from cnab_conformance.cases.scenarios.unusual import TEXTS, VALUES
from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.harness.case import at, case
from cnab_conformance.harness.outcomes import assert_same
from cnab_conformance.harness.scenario import PLAIN_CONTROL, Run, Scenario
from cnab_conformance.harness.step import Step
from cnab_conformance.profiles import SCHEMA_VERSIONS


def _variants(name: str, tests: str, bundles: dict[str, Bundle]) -> Scenario:
    return Scenario(name, *(PLAIN_CONTROL.also(label, bundle=bundle, tests=tests) for label, bundle in bundles.items()))


_SPELLINGS = {**SCHEMA_VERSIONS, "short": "v1"}


def _spelled(name: str) -> Scenario:
    """A scenario each, so that a run plays only the spellings of its profiles."""

    # The plain bundle has the newest Core version of the run, which may be the very one under test.
    control = None if name in SCHEMA_VERSIONS else PLAIN_CONTROL
    bundle = PLAIN_BUNDLE.set("/schemaVersion", _SPELLINGS[name])
    return Scenario(
        f"schema-version-{name}", Run("install", "install", bundle, control=control, tests=f"schema-version.{name}")
    )


SPELLED = {name: _spelled(name) for name in _SPELLINGS}


@case(on=[v for name, s in SPELLED.items() for v in at(s, "install", id=name, of=f"schema-version.{name}")])
def test_schema_version(step: Step) -> None:
    """A bundle runs with each schemaVersion that the profile names."""
    step.assert_ran()


_MARKED = {marker: PLAIN_BUNDLE.set("/schemaVersion", f"v1.0.0-{marker}") for marker in ("WD", "CR")}
MARKED = _variants("schema-version-markers", "schema-version.prerelease", _MARKED)


@case("schema-version.prerelease", on=at(MARKED, *_MARKED))
def test_schema_version_marker(step: Step) -> None:
    """A bundle runs whose schemaVersion is that of a working draft or of a candidate recommendation."""
    step.assert_ran()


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


@case("bundle.optional-fields", on=[*at(OPTIONAL, "none", "empty"), *at(COMPLETE, "install", id="all")])
def test_optional_fields(step: Step) -> None:
    """A bundle runs with no optional field, with all of them, and with empty ones."""
    if step.name == "install" and step.bundle.keys() != COMPLETE.runs[0].bundle.document.keys():
        step.require_parts("*")
    step.assert_ran()


@case("bundle.mounted", on=at(COMPLETE, "install", id="all"))
def test_mounted_bundle_is_whole(step: Step) -> None:
    """/cnab/bundle.json has the image map and the other fields that the runtime has no use for."""
    assert_same_bundle(mounted_bundle(step), step.bundle, "/cnab/bundle.json")


@case("bundle.valid-identity", on=at(NAMED_BUNDLES, *BUNDLE_NAMES))
def test_name_is_taken(step: Step) -> None:
    """A bundle may have any name of graphic characters."""
    step.assert_ran()


VERSIONED = _variants("full-version", "bundle.version", {"full": PLAIN_BUNDLE.set("/version", "0.10.0-rc.1+build.5")})
_EDGES = {"hyphens-and-a-date": "1.4.20260101120000-3-g1a2b3c4.0A+001.exp-sha", "lowest": "0.0.0-0"}
AT_THE_EDGES = _variants(
    "unusual-versions", "bundle.version", {name: PLAIN_BUNDLE.set("/version", each) for name, each in _EDGES.items()}
)


@case("bundle.version", on=[*at(VERSIONED, "full"), *at(AT_THE_EDGES, *_EDGES)])
def test_version_is_taken(step: Step) -> None:
    """A version may have a prerelease and build metadata."""
    step.assert_ran()


_MALFORMED = {
    "no-name": PLAIN_BUNDLE.without("/name"),
    "newline-in-name": PLAIN_BUNDLE.set("/name", "two\nlines"),
    "no-version": PLAIN_BUNDLE.without("/version"),
    "not-semver": PLAIN_BUNDLE.set("/version", "one"),
}
MALFORMED = Scenario("malformed-identity", *(PLAIN_CONTROL.but(name, bundle=each) for name, each in _MALFORMED.items()))


@case("bundle.invalid-identity", on=at(MALFORMED, *_MALFORMED))
def test_malformed_identity(step: Step) -> None:
    """A bundle with a missing or malformed name or version is refused."""
    step.assert_refused()


_NOT_DNS = "org.例え.-søren-." + "n" * 70


def _declaring(action: str) -> Bundle:
    return PLAIN_BUNDLE.set("/actions", {action: {"modifies": False}})


_dns = PLAIN_CONTROL.also("dns-name", bundle=_declaring("org.example.name"), tests="action.declaration-tolerated")
DOTTED = Scenario("dotted-names", _dns.also("action", bundle=_declaring(_NOT_DNS), tests="bundle.dotted-names"))


@case("bundle.dotted-names", on=at(DOTTED, "action"))
def test_dotted_name(step: Step) -> None:
    """A dotted name may have letters, dashes and lengths that DNS forbids."""
    step.assert_ran()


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
)


ONE_UNKNOWN = Scenario(
    "one-unknown-field",
    PLAIN_CONTROL.but("text", bundle=PLAIN_BUNDLE.set("/unheardOf", "text")),
    PLAIN_CONTROL.but("object", bundle=PLAIN_BUNDLE.set("/x-other", {"a": [1]})),
    PLAIN_CONTROL.but("in-image", bundle=PLAIN_BUNDLE.set("/invocationImages/0/unheardOf", "text")),
)


@case(
    on=[
        *at(UNKNOWN, "object", "upgrade", of="bundle.unknown-fields"),
        *at(UNKNOWN, "in-image", "in-parameter", of="bundle.unknown-fields-anywhere"),
        *plainly("object", on=ONE_UNKNOWN, of="bundle.unknown-fields"),
        *plainly("in-image", on=ONE_UNKNOWN, of="bundle.unknown-fields-anywhere"),
    ]
)
def test_unknown_field(step: Step) -> None:
    """One unknown field is treated like another."""
    first = step.other("text")
    for each in (first, step):
        each.require_control()
    step.note("unknown-fields", "ignores" if first.ran else "refuses")
    assert step.ran == first.ran, f"with one field, {first.account()}; with the other, {step.account()}"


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
    reads_state=True,
)


_install = Run("install", "install", PLAIN_BUNDLE)
ONE_EXTENSION = Scenario(
    "one-required-extension",
    _install,
    _install.but(
        "required", bundle=PLAIN_BUNDLE.set("/custom", {_EXTENSION: {}}).set("/requiredExtensions", [_EXTENSION])
    ),
)


@case("extension.optional", on=at(EXTENSIONS, "optional"))
def test_optional_extension(step: Step) -> None:
    """A bundle with an extension that the runtime cannot know runs."""
    step.assert_ran()


@case("extension.preserved", on=at(EXTENSIONS, "optional"))
def test_extension_data_is_kept(step: Step) -> None:
    """The mounted bundle, and the stored one if there are claims, have the data of each extension."""
    step.excuse_refusal()
    mounted = mapping(mounted_bundle(step), "custom")
    assert_same({name: field(mounted, name) for name in _DATA}, _DATA, "`custom` in /cnab/bundle.json")
    for claim in step.state["claims"][-1:] if step.claims_profiles else ():
        stored = mapping(claim, "bundle", "custom")
        assert_same({name: field(stored, name) for name in _DATA}, _DATA, "`custom` in the stored claim's bundle")


@case(
    "extension.required",
    on=[*at(EXTENSIONS, *(run.name for run in _REQUIRING)), *plainly("required", on=ONE_EXTENSION)],
)
def test_required_extension(step: Step) -> None:
    """The user is told that the runtime lacks a required extension, whether or not the action goes on."""
    step.require_control()
    excuse_installed_bundle(step)
    plain = step.other("install")
    plain.require_ran()
    step.note("required-extension", "goes on" if step.ran else "refuses")
    speaks_of_it = step.output.lower().count("extension") > plain.output.lower().count("extension")
    assert _EXTENSION in step.output or speaks_of_it, step.account()


_UNUSUAL = {"org.example.texts": TEXTS, "org.example.values": {kind: values for kind, (_, values) in VALUES.items()}}
UNUSUAL_DATA = Scenario(
    "unusual-extension-data",
    Run("optional", "install", PLAIN_BUNDLE.set("/custom", _UNUSUAL), tests="extension.optional"),
)


@case("extension.preserved", on=at(UNUSUAL_DATA, "optional", id="unusual"))
def test_any_extension_data_is_mounted(step: Step) -> None:
    """The mounted bundle has the data of an extension whatever texts, numbers and keys it holds."""
    step.excuse_refusal()
    mounted = mapping(mounted_bundle(step), "custom")
    assert_same({name: field(mounted, name) for name in _UNUSUAL}, _UNUSUAL, "`custom` in /cnab/bundle.json")

"""Names and versions of bundles and installations, well formed and not, and optional fields that are left out."""

from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.harness.scenario import PLAIN_CONTROL, Run, Scenario, own
from cnab_conformance.profiles import INSTALLATION_STATE
from cnab_conformance.scenarios.packing import merged, packed

_ENDING = own("x")
_INSTALLATION_NAMES = {
    "space": f"a b {_ENDING}",
    "letters": f"Søren名前{_ENDING}",
    "symbols": f"a/b:c=d%41+🚀 é{_ENDING}",
    "capitals": f"Web_App.{_ENDING}",
    # With `capitals`, two names that a careless store would take for one.
    "lower-case": f"web_app.{_ENDING}",
    "long": "n" * 90 + _ENDING,
}
_named = {
    label: PLAIN_CONTROL.also(label, installation=name, tests="installation-name.accepted")
    for label, name in _INSTALLATION_NAMES.items()
}


def _with(name: str, bundle: Bundle, tests: str) -> Run:
    return PLAIN_CONTROL.also(name, bundle=bundle, tests=tests)


def _versioned(name: str, version: str) -> Run:
    return _with(name, PLAIN_BUNDLE.set("/version", version), "bundle.version")


def _declaring(action: str) -> Bundle:
    return PLAIN_BUNDLE.set("/actions", {action: {"modifies": False}})


def _together(installation: str, *others: Run) -> list[Run]:
    """The dense step has a longer name, since it may take its own and yet end in an error."""
    alone = _named[installation]
    dense = merged(f"{installation}-and-more", alone, *others, installation=f"{alone.installation}.1")
    return packed(dense, alone, *others)


_empty = PLAIN_BUNDLE.set("/keywords", []).set("/maintainers", []).set("/requiredExtensions", [])
for _section in ("actions", "credentials", "custom", "definitions", "images", "outputs", "parameters"):
    _empty = _empty.set(f"/{_section}", {})
_dns = _with("dns-name", _declaring("org.example.name"), "action.declaration-tolerated")
_MALFORMED = {
    "no-name": PLAIN_BUNDLE.without("/name"),
    "newline-in-name": PLAIN_BUNDLE.set("/name", "two\nlines"),
    "no-version": PLAIN_BUNDLE.without("/version"),
    "not-semver": PLAIN_BUNDLE.set("/version", "one"),
}
NAMED = Scenario(
    "installation-names",
    *(_named[label] for label in ("space", "letters", "symbols")),
    Run("symbols-upgrade", "upgrade", PLAIN_BUNDLE, installation=_INSTALLATION_NAMES["symbols"]),
    *_together(
        "capitals",
        _with("dotted", PLAIN_BUNDLE.set("/name", "org.example.Probe"), "bundle.valid-identity"),
        _versioned("full", "0.10.0-rc.1+build.5"),
        _with("none", PLAIN_BUNDLE.without("/description"), "bundle.optional-fields"),
    ),
    *_together(
        "lower-case",
        _versioned("hyphens-and-a-date", "1.4.20260101120000-3-g1a2b3c4.0A+001.exp-sha"),
        _with("empty", _empty, "bundle.optional-fields"),
    ),
    *_together(
        "long",
        _with("graphic", PLAIN_BUNDLE.set("/name", "Søren's 名前 bundle/2"), "bundle.valid-identity"),
        _versioned("lowest", "0.0.0-0"),
        _dns.also("action", bundle=_declaring("org.例え.-søren-." + "n" * 70), tests="bundle.dotted-names"),
    ),
    PLAIN_CONTROL.but("newline", installation=f"two\nlines{_ENDING}"),
    *(PLAIN_CONTROL.but(name, bundle=bundle) for name, bundle in _MALFORMED.items()),
)

_installed = Run("install", "install", PLAIN_BUNDLE)
_renamed = PLAIN_BUNDLE.set("/name", "probe-renamed")
RENAMED = Scenario("renamed-bundle", _installed, Run("renamed", "upgrade", _renamed, may_be_refused=True))
RENAMED_LATER = Scenario(
    "renamed-later",
    _installed,
    Run("renamed", "upgrade", _renamed, pause=1.1, may_be_refused=True),
    profiles=(INSTALLATION_STATE,),
)

"""Namespaces of the Installation State draft."""

from dataclasses import replace

from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.scenario import ListInstallations, ReadState, Run, Scenario, own
from cnab_conformance.profiles import INSTALLATION_STATE
from cnab_conformance.scenarios.failures import FAILING_INSTALL

_failing = PLAIN_BUNDLE.running(FAILING_INSTALL)
_SHARED = own("shared")
_global = Run("global", "install", PLAIN_BUNDLE, installation=_SHARED)
_first = _global.also("first", installation=own("only-first"), namespace="first", tests="namespace.accepted")
_alpha = _first.also("alpha", installation=_SHARED, namespace="alpha", tests="namespace.separate")
SEPARATE = Scenario(
    "namespaces",
    _global,
    _first,
    _alpha,
    replace(_alpha, name="beta", namespace="alpha-beta"),
    replace(_alpha, name="upgrade", action="upgrade"),
    _first.also("failed", bundle=_failing, installation="", namespace="failed"),
    ReadState("beta-afterwards", _SHARED, "alpha-beta"),
    ReadState("global-afterwards", _SHARED),
    ListInstallations("list-first", namespace="first"),
    ListInstallations("list-alpha", namespace="alpha"),
    replace(_first, name="uninstall", action="uninstall"),
    profiles=(INSTALLATION_STATE,),
)


_simple = Run("simple", "install", PLAIN_BUNDLE, namespace="simple", tests="namespace.accepted")
_VALID = {"longest": "n" * 63, "punctuated": "A.b_c-9"}
_INVALID = {"too-long": "n" * 64, "dash-first": "-team", "dot-last": "team.", "space": "a team", "non-ascii": "søren"}
FORMATS = Scenario(
    "namespace-formats",
    _simple,
    *(_simple.also(label, namespace=name) for label, name in _VALID.items()),
    *(_global.but(label, namespace=name) for label, name in _INVALID.items()),
    profiles=(INSTALLATION_STATE,),
)


_default = _global.also("default", installation=_SHARED, namespace="default", tests="namespace.separate")
_NEAR = ("a-b", "a.b", "a_b")
ALIKE = Scenario(
    "alike-namespaces",
    _first,
    _global,
    _default,
    _first.also("prefixed", installation=f"first-{_SHARED}"),
    *(_first.also(name, installation=_SHARED, namespace=name, tests="namespace.separate") for name in _NEAR),
    profiles=(INSTALLATION_STATE,),
)

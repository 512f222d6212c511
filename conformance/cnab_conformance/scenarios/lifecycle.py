"""One installation from install to uninstall, and a second one beside it."""

from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.harness.scenario import ListInstallations, ReadState, Run, Scenario, own

_install = Run("install", "install", PLAIN_BUNDLE, control=None)
PLAIN = Scenario(
    "plain",
    _install,
    Run("upgrade", "upgrade", PLAIN_BUNDLE, control=_install),
    Run("uninstall", "uninstall", PLAIN_BUNDLE, control=_install),
)

_first = Bundle.load("lifecycle")
_second = _first.set("/version", "1.1.0")
_installed = Run("install", "install", _first, {"greeting": "first"}, tests="action.declaration-tolerated")
LIFECYCLE = Scenario(
    "lifecycle",
    _installed,
    Run("upgrade", "upgrade", _second, {"greeting": "second"}),
    Run("same-upgrade", "upgrade", _second, {"greeting": "second"}),
    Run("non-modifying", "org.example.non-modifying", _second, {"greeting": "third"}, tests="action.custom"),
    Run("modifying", "org.example.modifying", _second, {"greeting": "fourth"}, tests="action.custom"),
    Run("unmarked", "org.example.Unmarked", _second, {"greeting": "fifth"}, tests="action.custom"),
    Run("stateless", "org.example.stateless", _second, {"greeting": "sixth"}, tests="action.custom"),
    Run("later-upgrade", "upgrade", _second, {"greeting": "seventh"}),
    Run(
        "other-install",
        "install",
        _first.set("/name", "probe-lifecycle-other"),
        {"greeting": "eighth"},
        control=_installed,
    ),
    ReadState("after-other-install", own("install")),
    ListInstallations("by-bundle", bundle_name="probe-lifecycle"),
    Run("uninstall", "uninstall", _second, {"greeting": "ninth"}),
    ReadState("after-uninstall", own("other-install")),
    Run("reinstall", "install", _first, {"greeting": "tenth"}, installation=own("install"), may_be_refused=True),
)

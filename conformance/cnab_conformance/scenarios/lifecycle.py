"""One installation from install to uninstall, and a second one beside it."""

from cnab_conformance.harness.bundle import PLAIN_BUNDLE, Bundle
from cnab_conformance.harness.scenario import ListInstallations, ReadState, Run, Scenario, own
from cnab_conformance.profiles import WITH_CLAIMS
from cnab_conformance.scenarios.kinds import ACTIONS_BUNDLE, STATEFUL, action_of, destination

_install = Run("install", "install", PLAIN_BUNDLE, control=None)
PLAIN = Scenario(
    "plain",
    _install,
    Run("upgrade", "upgrade", PLAIN_BUNDLE, control=_install),
    Run("uninstall", "uninstall", PLAIN_BUNDLE, control=_install),
)
PLAIN_WITH_STATE = Scenario("plain-with-state", *PLAIN.steps)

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


# With pauses, so that timestamps in whole seconds show which action they belong to.
CLOCK = Scenario(
    "clock",
    *(Run(kind, action_of(kind), ACTIONS_BUNDLE, pause=0 if kind == "install" else 1.1) for kind in STATEFUL),
    profiles=WITH_CLAIMS,
)

_needy = PLAIN_BUNDLE.with_parameter("value", {"type": "string"}, destination("value"), required=True)
_given = {
    action: Run(f"sound-{action}", action, _needy, {"value": "given"}, tests="parameter.variable")
    for action in ("install", "upgrade")
}
REFUSALS = Scenario(
    "refusals",
    _given["install"].but("refused-install", parameters={}),
    Run("install", "install", PLAIN_BUNDLE),
    _given["upgrade"].but("refused-upgrade", parameters={}),
)

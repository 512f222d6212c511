"""Actions that fail in each way, and what is tried afterwards."""

from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.scenario import PLAIN_CONTROL, Run, Scenario, own
from cnab_conformance.probe.plan import OUTPUTS, WAIT_SECONDS, Behaviour, Image
from cnab_conformance.profiles import CORE, OF_RUNTIMES
from cnab_conformance.scenarios.kinds import ACTIONS_BUNDLE, action_of, destination
from cnab_conformance.scenarios.outputs import with_output

ENDINGS = {
    **{f"exit-{status}": Behaviour(exit=status) for status in (1, 2, 126, 255)},
    "signal": Behaviour(die=True),
}
FAILING_INSTALL = Image("exit-1", {"install": ENDINGS["exit-1"]})
FAILING_UPGRADE = Image("failing-upgrade", {"upgrade": ENDINGS["exit-1"]})
_ending = {name: PLAIN_BUNDLE.running(Image(name, {"install": behaviour})) for name, behaviour in ENDINGS.items()}
FAILED_INSTALLS = Scenario(
    "failed-installs",
    *(Run(name, "install", bundle) for name, bundle in _ending.items()),
    Run("upgrade-afterwards", "upgrade", _ending["exit-1"], installation=own("exit-1"), tests="recovery.upgrade"),
    Run("uninstall-afterwards", "uninstall", _ending["exit-2"], installation=own("exit-2"), tests="recovery.uninstall"),
)


_greeting = ACTIONS_BUNDLE.with_parameter("greeting", {"type": "string"}, destination("greeting"))
_newer = _greeting.set("/version", "1.1.0")


def _failing(kind: str, *afterwards: Run, prefix: str = "failed") -> Scenario:
    """Only an upgrade brings a new bundle."""
    image = Image(f"failing-{kind}", {action_of(kind): Behaviour(exit=1)})
    install = Run("install", "install", _greeting.running(image), {"greeting": "installed"})
    failure = Run(
        "failure", action_of(kind), (_newer if kind == "upgrade" else _greeting).running(image), {"greeting": "failed"}
    )
    profiles, feature = CORE if kind == "stateless" else OF_RUNTIMES, None if failure.modifies else "custom-actions"
    return Scenario(f"{prefix}-{kind}", install, failure, *afterwards, profiles=profiles, feature=feature)


_again = {"greeting": "afterwards"}
_uninstall = Run("uninstall-afterwards", "uninstall", _greeting, _again, tests="recovery.uninstall")
_upgrade = Run("upgrade-afterwards", "upgrade", _newer, _again, tests="recovery.upgrade")
_inspect = Run(
    "non-modifying-afterwards", action_of("non-modifying"), _newer, {"greeting": "inspected"}, may_be_refused=True
)
# By the kind of action that fails, in the step `failure`.
FAILED = {
    "upgrade": _failing("upgrade", _inspect, _upgrade),
    "modifying": _failing("modifying", _uninstall),
    "non-modifying": _failing("non-modifying"),
    "stateless": _failing("stateless"),
    "uninstall": _failing("uninstall", _uninstall),
}
RETRIED_UPGRADE = _failing("upgrade", _upgrade, prefix="retried")


def _interrupted(action: str) -> Scenario:
    """An install comes first in any case: its duration tells when to interrupt a probe that cannot be seen."""
    waiting = PLAIN_BUNDLE.running(Image(f"waiting-{action}", {action: Behaviour(wait_seconds=WAIT_SECONDS)}))
    step = Run("interrupted", action, waiting, interrupt=True, feature="interrupt")
    return Scenario(
        f"interrupted-{action}", Run("install", "install", PLAIN_BUNDLE, control=None), step, feature="interrupt"
    )


INTERRUPTED = {action: _interrupted(action) for action in ("install", "upgrade")}


_written = Behaviour(exit=1, write={f"{OUTPUTS}/result": b"written"})
_with_output = with_output({"type": "string"}, b"a report", "reporting").running(
    Image("writing-and-failing", {"install": _written})
)
LATE_FAILURE = Scenario(
    "failed-with-output",
    Run("with-output", "install", _with_output, feature="outputs", tests="output.collected"),
)
_complaining = Image("complaining", {"*": Behaviour(stderr="Error: this is only text; the action failed in no way")})
QUIET = Scenario(
    "quiet-success",
    PLAIN_CONTROL.also("error-text", bundle=PLAIN_BUNDLE.running(_complaining)),
    PLAIN_CONTROL.also("no-outputs-folder", bundle=PLAIN_BUNDLE.running(Image("bare", outputs_folder=False))),
)

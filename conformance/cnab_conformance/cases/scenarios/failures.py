"""Actions that fail in each way, and what is tried afterwards."""

from cnab_conformance.cases.scenarios.actions import ACTIONS_BUNDLE, action_of, destination
from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.case import at
from cnab_conformance.harness.outcomes import Blocked
from cnab_conformance.harness.scenario import Run, Scenario, own
from cnab_conformance.harness.step import Step
from cnab_conformance.probe.plan import WAIT_SECONDS, Behaviour, Image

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
    reads_state=True,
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
    return Scenario(f"{prefix}-{kind}", install, failure, *afterwards, reads_state=True)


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
DIRECTLY_AFTER_FAILURE = [
    *at(FAILED["modifying"], "uninstall-afterwards", id="directly-after-failure"),
    *at(FAILED_INSTALLS, "upgrade-afterwards", id="after-failed-install"),
    *at(RETRIED_UPGRADE, "upgrade-afterwards", id="retried-upgrade"),
]


def _interrupted(action: str) -> Scenario:
    """An install comes first in any case: its duration tells when to interrupt a probe that cannot be seen."""
    waiting = PLAIN_BUNDLE.running(Image(f"waiting-{action}", {action: Behaviour(wait_seconds=WAIT_SECONDS)}))
    step = Run("interrupted", action, waiting, interrupt=True, feature="interrupt")
    return Scenario(
        f"interrupted-{action}", Run("install", "install", PLAIN_BUNDLE, control=None), step, reads_state=True
    )


INTERRUPTED = {action: _interrupted(action) for action in ("install", "upgrade")}
CANCELLATION = at(INTERRUPTED["install"], "interrupted")


def require_failure(step: Step) -> None:
    """The plan chooses by CNAB_ACTION, so a wrong one makes the probe succeed."""
    if step.probe["ending"] == 0:
        raise Blocked(f"the probe was not told the action of the step {step.name}", "env.action", step.name)


def require_interrupt(step: Step) -> None:
    require_failure(step)
    if not step.record["interruption"]["sent"] and step.probe["waited"]:
        raise Blocked("the probe had finished before the interrupt was due")


def excuse_refused_recovery(step: Step) -> None:
    """A runtime need not allow an action after a failed one, nor an install under a name that was used before."""
    is_reinstall = step.action == "install" and step.history
    if is_reinstall or any(earlier.ran and earlier.probe["ending"] != 0 for earlier in step.history):
        step.excuse_refusal()

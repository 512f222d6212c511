"""Images that fail, and one that only sounds as if it did."""

from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.scenario import PLAIN_CONTROL, Run, Scenario
from cnab_conformance.probe.plan import Behaviour, Image

FAILING_INSTALL = Image("exit-1", {"install": Behaviour(exit=1)})
FAILING_UPGRADE = Image("failing-upgrade", {"upgrade": Behaviour(exit=1)})

_failing = PLAIN_BUNDLE.running(Image("always-failing", {"*": Behaviour(exit=1)}))
CLEANUP = Scenario(
    "failing-cleanup",
    Run("install", "install", _failing),
    Run("uninstall", "uninstall", _failing, tests="recovery.uninstall"),
)

_NOISE = "a line of 100,000 characters ".ljust(100_000, "x") + "\nError: this is only text; the action failed in no way"
ENDINGS = Scenario(
    "unusual-endings",
    PLAIN_CONTROL.also("long-line", bundle=PLAIN_BUNDLE.running(Image("noisy", {"*": Behaviour(stderr=_NOISE)}))),
)

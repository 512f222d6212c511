"""Images that fail, and exit statuses and messages that mean something elsewhere."""

from cnab_conformance.harness.bundle import PLAIN_BUNDLE
from cnab_conformance.harness.scenario import PLAIN_CONTROL, Scenario
from cnab_conformance.probe.plan import Behaviour, Image

FAILING_INSTALL = Image("exit-1", {"install": Behaviour(exit=1)})
FAILING_UPGRADE = Image("failing-upgrade", {"upgrade": Behaviour(exit=1)})

# Engines give the first two a meaning, and shells the others.
_STATUSES = (125, 127, 130, 137, 141, 143)
_NOISE = "a line of 100,000 characters ".ljust(100_000, "x") + "\nError: this is only text; the action failed in no way"
ENDINGS = Scenario(
    "unusual-endings",
    *(
        PLAIN_CONTROL.also(f"exit-{n}", bundle=PLAIN_BUNDLE.running(Image(f"exit-{n}", {"install": Behaviour(exit=n)})))
        for n in _STATUSES
    ),
    PLAIN_CONTROL.also("long-line", bundle=PLAIN_BUNDLE.running(Image("noisy", {"*": Behaviour(stderr=_NOISE)}))),
)

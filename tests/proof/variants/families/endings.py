"""What follows a failure or an interrupt."""

import signal
from dataclasses import replace

from cnab_conformance import profiles
from cnab_reference import parameters
from cnab_reference.console import Console
from cnab_reference.runtime import Runtime
from tests.proof.mutants.patches import after, instead, refuses
from tests.proof.variants.declaring import claims, variant

_FAILED = set()


def _status(status, when):
    return after(
        Runtime.judge, lambda outcome, _, __, ending: replace(outcome, status=status) if when(ending) else outcome
    )


def _refuses_after_failure(condition):
    def remember(ending, _, plan, __):
        if ending.status != 0:
            _FAILED.add(plan.operation.request.installation)
        return ending

    return after(Runtime.launch, remember), refuses(lambda op: op.request.installation in _FAILED and condition(op))


variant(
    "only uninstalls after a failure",
    *_refuses_after_failure(lambda op: op.action.name != "uninstall"),
    ruling="recovery install-again",
    warns="recovery.upgrade recovery.install",
)
variant(
    "does not uninstall after a failure",
    *_refuses_after_failure(lambda op: op.action.name == "uninstall"),
    ruling="recovery",
    warns="recovery.uninstall",
)
variant(
    "does not install again after a failure",
    *_refuses_after_failure(lambda op: op.action.name == "install"),
    ruling="install-again",
    warns="recovery.install",
)
variant(
    "installs again with the values of the failed install",
    after(
        parameters.earlier_values,
        lambda kept, op: (
            op.history.kept_parameters if (op.action.name, op.history.phase) == ("install", "attempted") else kept
        ),
    ),
    # A refusal that is recorded as a failed install would bring back the values from before an uninstall.
    group="last-claim",
    ruling="install-again",
)
variant(
    "keeps the name of what was uninstalled",
    refuses(lambda op: op.action.name == "install" and op.history.phase == "absent" and op.history.claims),
    group="reinstall",
    ruling="install-after-uninstall",
)
variant(
    "calls death by a signal unknown",
    _status("unknown", lambda ending: ending.status - 128 in set(signal.Signals) and not ending.stopped),
    under=claims,
)
for _name in ("failed", "unknown"):
    variant(
        f"calls an interrupted action {_name}",
        _status(_name, lambda ending: ending.stopped),
        under=claims,
        group="interrupt",
        ruling="interrupt",
        warns="result.cancelled-named",
    )
variant(
    "spells cancelled as first published",
    _status("cancelled", lambda ending: ending.stopped),
    under=lambda chosen: profiles.CLAIMS in chosen and profiles.INSTALLATION_STATE not in chosen,
    group="interrupt",
    ruling="cancelled-spelling",
)
variant(
    "lets the image run on",
    instead(Console.interruptible, lambda original, console, *_: original(console)),
    group="interrupt",
    ruling="interrupt",
    warns="interrupt.stops-image",
)

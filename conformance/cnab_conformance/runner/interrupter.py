"""Sends SIGINT to an action once its probe is waiting."""

import hashlib
import os
import signal
import time
from collections.abc import Callable
from contextlib import suppress

from cnab_conformance.results.transcript import Interruption
from cnab_conformance.runner import processes

# A probe on another kernel cannot be seen. It is taken to be waiting this long after its control had ended.
_UNSEEN_MARGIN = 7
# Less than the time that the probe waits, so that no start falls between two plays.
_FURTHER_MARGIN = 10
# The runtime may see its image start a moment after the probe does.
_SETTLE = 0.3
_TIME_TO_STOP = 2
_SOON = 1


class Interrupter:
    def __init__(
        self, installation: str, control_seconds: float, patience: int = 0, on_delay: Callable[[], object] | None = None
    ) -> None:
        """`patience` counts the earlier plays, in which the image may not have started in time.

        `on_delay` is called once, if the runtime has not returned soon after the signal.
        """
        # The name that a waiting probe gives its process.
        self._name = "cnab-" + hashlib.sha256(installation.encode()).hexdigest()[:10]
        self._due = time.monotonic() + control_seconds + _UNSEEN_MARGIN + _FURTHER_MARGIN * min(patience, 3)
        self._seen = False
        self._sent = False
        self._on_delay = on_delay

    def watch(self, group: int) -> None:
        if not self._seen and not self._sent and processes.is_running(self._name):
            self._seen, self._due = True, time.monotonic() + _SETTLE
        if not self._sent and time.monotonic() >= self._due:
            with suppress(ProcessLookupError):
                os.killpg(group, signal.SIGINT)
                self._sent = True
        if self._on_delay and self._sent and time.monotonic() >= self._due + _SOON:
            on_delay, self._on_delay = self._on_delay, None
            on_delay()

    def outcome(self) -> Interruption:
        """Call it when the runtime has returned."""
        deadline = time.monotonic() + _TIME_TO_STOP
        while (running := processes.is_running(self._name)) and time.monotonic() < deadline:
            time.sleep(0.1)
        return {"sent": self._sent, "ranOn": running}

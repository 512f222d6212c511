"""Sends SIGINT to an action once its probe is waiting, and finds out whether the probe stopped."""

import hashlib
import os
import signal
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

from cnab_conformance.probe.plan import WAIT_SECONDS
from cnab_conformance.results.transcript import Interruption
from cnab_conformance.runner import processes

# From seeing the probe to the signal, by patience. A runtime may see its image, or its log, later than we do.
_SETTLE = (0.3, 3, 6)
# A probe that cannot be seen is taken to be waiting after this time, or a little after an earlier action had ended.
_UNSEEN_LEAST, _UNSEEN_MARGIN = 7, 2
# Less than the time that the probe waits, so that no start falls between two plays.
_FURTHER_MARGIN = 10
# From its start, or from when it was seen. A probe that ends after this time may have ended by itself.
_SURELY_WAITING = WAIT_SECONDS - 2
_SOON = 1


@dataclass(frozen=True)
class Lookout:
    """A way to tell whether the probe is running."""

    is_running: Callable[[], bool]
    seconds_between: float = 0.25
    seconds_to_stop: float = 3

    @classmethod
    def on_this_kernel(cls, installation: str) -> "Lookout":
        # The name that a waiting probe gives its process.
        name = "cnab-" + hashlib.sha256(installation.encode()).hexdigest()[:10]
        return cls(lambda: processes.is_running(name), seconds_between=0, seconds_to_stop=2)


class Patience:
    """What a run has learnt from interrupts that came before the runtime had shown the probe's frame."""

    def __init__(self) -> None:
        self._level = 0
        self._has_worked = False

    @property
    def level(self) -> int | None:
        """None if no interrupt leaves a frame, however late it comes."""
        if self._level >= len(_SETTLE) and not self._has_worked:
            return None
        return min(self._level, len(_SETTLE) - 1)

    def note(self, level: int, *, has_frame: bool) -> None:
        self._has_worked |= has_frame
        self._level = max(self._level, level + (not has_frame))


class Interrupter:
    def __init__(
        self, lookout: Lookout, control_seconds: float, patience: int = 0, on_delay: Callable[[], object] | None = None
    ) -> None:
        """`on_delay` is called once, if the runtime has not returned soon after the signal."""
        self._lookout = lookout
        self._settle = _SETTLE[patience]
        self._since = self._next_look = time.monotonic()
        self._due = self._since + max(_UNSEEN_LEAST, control_seconds + _UNSEEN_MARGIN) + _FURTHER_MARGIN * patience
        self._seen = False
        self.sent = False
        self._on_delay = on_delay

    def watch(self, group: int) -> None:
        if not (self._seen or self.sent) and time.monotonic() >= self._next_look:
            self._seen = self._lookout.is_running()
            self._next_look = time.monotonic() + self._lookout.seconds_between
            if self._seen:
                self._since = time.monotonic()
                self._due = self._since + self._settle
        if not self.sent and time.monotonic() >= self._due:
            with suppress(ProcessLookupError):
                os.killpg(group, signal.SIGINT)
                self.sent = True
        if self._on_delay and self.sent and time.monotonic() >= self._due + _SOON:
            on_delay, self._on_delay = self._on_delay, None
            on_delay()

    def outcome(self, *, says_stopped: bool) -> Interruption:
        """Call it when the runtime has returned. `says_stopped` is the probe's own word."""
        deadline = time.monotonic() + self._lookout.seconds_to_stop
        while (running := self._lookout.is_running()) and time.monotonic() < deadline:
            time.sleep(0.1)
        is_gone_early = self._seen and not running and time.monotonic() < self._since + _SURELY_WAITING
        return {
            "sent": self.sent,
            "late": self._due > self._since + _SURELY_WAITING,
            "ranOn": running,
            "stopped": says_stopped or is_gone_early,
        }

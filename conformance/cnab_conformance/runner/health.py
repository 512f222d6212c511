"""Knows when a run should end early, and when an operation of the adapter is not worth another try."""

import threading
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager

from cnab_conformance.errors import AdapterError, SuiteError

# Failures in a row after which an operation counts as broken.
_IF_IT_NEVER_WORKED = 4
_IF_IT_WORKED_BEFORE = 12
# For the calls that are still worth their answer once the run is ending.
_GRACE_SECONDS = 10
# So that a runtime which runs nothing is found out within 20 calls, however many workers there are.
_BEFORE_THE_FIRST_LAUNCH = 2


class Stopped(SuiteError):
    """The run is ending early."""


class Health:
    def __init__(self) -> None:
        self.stop_reason = ""
        self._stopped_at = 0.0
        self._lock = threading.Lock()
        self._failures: Counter[str] = Counter()
        self._has_worked: set[str] = set()
        self._broken: dict[str, str] = {}
        # By operation, even if it has worked since.
        self.last_failure: dict[str, str] = {}
        self.has_launched = False
        self.first_launch_lock = threading.Lock()
        self._turns = threading.Condition()
        self._playing = 0

    @contextmanager
    def turn(self) -> Iterator[None]:
        """Held while a scenario plays. Until some image has run, most workers wait."""
        with self._turns:
            self._turns.wait_for(lambda: self.has_launched or self._playing < _BEFORE_THE_FIRST_LAUNCH)
            self._playing += 1
        try:
            yield
        finally:
            with self._turns:
                self._playing -= 1
                self._turns.notify_all()

    def note_launch(self) -> None:
        with self._turns:
            self.has_launched = True
            self._turns.notify_all()

    def stop(self, reason: str) -> None:
        """Safe to call from a signal handler."""
        if not self.stop_reason:
            self._stopped_at, self.stop_reason = time.monotonic(), reason

    def check(self, verb: str = "") -> None:
        # Without a description there is no report, and what a scenario left in a database should go.
        grace = _GRACE_SECONDS if verb in ("describe", "cleanup") else 0
        if self.stop_reason and time.monotonic() >= self._stopped_at + grace:
            raise Stopped(self.stop_reason)

    def check_operation(self, verb: str) -> None:
        self.check(verb)
        if verb in self._broken:
            raise AdapterError(self._broken[verb])

    def note_success(self, verb: str) -> None:
        with self._lock:
            self._failures[verb] = 0
            self._has_worked.add(verb)

    def note_failure(self, verb: str, cause: str) -> None:
        with self._lock:
            self._failures[verb] += 1
            self.last_failure[verb] = cause
            if self._failures[verb] < (_IF_IT_WORKED_BEFORE if verb in self._has_worked else _IF_IT_NEVER_WORKED):
                return
            self._broken[verb] = cause
            if verb == "run":
                self.stop(f"the adapter failed {self._failures[verb]} times in a row; the last time, {cause}")

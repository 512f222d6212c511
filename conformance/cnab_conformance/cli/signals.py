"""Lets a command end in order when it is told to."""

import signal
from collections.abc import Callable
from typing import NoReturn

from cnab_conformance.harness.health import Health

_STOPPING = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


class Interrupted(BaseException):
    """Not an `Exception`, which a case's judgement would take for its own."""


def raise_on_signals() -> None:
    def interrupt(reason: str) -> NoReturn:
        ignore_signals()
        raise Interrupted(reason)

    _handle(interrupt)


def hold_signals() -> None:
    """Until `stop_on_signals`, so that a run which is stopped as it starts still writes its report."""
    signal.pthread_sigmask(signal.SIG_BLOCK, _STOPPING)


def stop_on_signals(health: Health) -> None:
    _handle(health.stop)
    signal.pthread_sigmask(signal.SIG_UNBLOCK, _STOPPING)


def ignore_signals() -> None:
    for number in _STOPPING:
        signal.signal(number, signal.SIG_IGN)


def _handle(stop: Callable[[str], None]) -> None:
    for number in _STOPPING:
        # Under nohup, a closed terminal is no reason to stop.
        if number != signal.SIGHUP or signal.getsignal(number) is not signal.SIG_IGN:
            signal.signal(number, lambda received, _: stop(f"interrupted by {signal.Signals(received).name}"))

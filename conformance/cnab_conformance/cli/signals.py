"""Lets a command end in order when it is told to."""

import atexit
import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NoReturn

from cnab_conformance.runner.health import Health

_STOPPING = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


class Interrupted(BaseException):
    """Not an `Exception`, which a case's judgement would take for its own."""


@contextmanager
def raising_on_signals(*, held: bool) -> Iterator[None]:
    """With `held`, signals wait for `stop_on_signals`: a run that is stopped as it starts still writes its report."""
    earlier = {number: signal.getsignal(number) for number in _STOPPING}
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, _STOPPING if held else ())
    _handle_first(_interrupt)
    # Python takes a while to exit, and a signal would then replace the exit status.
    atexit.register(_ignore_for_good)
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        for number, handler in earlier.items():
            if signal.getsignal(number) is not _ignore:
                signal.signal(number, handler)


def stop_on_signals(health: Health) -> None:
    _handle_first(health.stop)
    signal.pthread_sigmask(signal.SIG_UNBLOCK, _STOPPING)


def _handle_first(stop: Callable[[str], None]) -> None:
    def handle(received: int, _frame: object) -> None:
        for number in _STOPPING:
            signal.signal(number, _ignore)
        stop(f"interrupted by {signal.Signals(received).name}")

    for number in _STOPPING:
        # Under nohup, a closed terminal is no reason to stop.
        if number != signal.SIGHUP or signal.getsignal(number) is not signal.SIG_IGN:
            signal.signal(number, handle)


def _interrupt(reason: str) -> NoReturn:
    raise Interrupted(reason)


def _ignore(*_: object) -> None:
    """Unlike SIG_IGN, a handler is not passed on to an adapter that is started to clean up."""


def _ignore_for_good() -> None:
    for number in _STOPPING:
        signal.signal(number, signal.SIG_IGN)

"""Lets a run end in order when it is told to."""

import signal

from cnab_conformance.harness.health import Health


def stop_on_signals(health: Health) -> None:
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        # Under nohup, a closed terminal is no reason to stop.
        if number != signal.SIGHUP or signal.getsignal(number) is not signal.SIG_IGN:
            signal.signal(number, lambda received, _: health.stop(f"interrupted by {signal.Signals(received).name}"))

"""The user's side of an action: what they see, and their wish to cancel."""

import signal
from collections.abc import Callable, Iterator
from contextlib import contextmanager


class Console:
    def __init__(self, write: Callable[[bytes], object]) -> None:
        self._write = write
        self._line_is_open = False
        self.interrupted = False

    def relay(self, chunk: bytes) -> None:
        if chunk:
            self._write(chunk)
            self._line_is_open = not chunk.endswith(b"\n")

    def tell(self, message: str) -> None:
        self.relay((b"\n" if self._line_is_open else b"") + message.encode(errors="backslashreplace") + b"\n")

    @contextmanager
    def interruptible(self, *signals: signal.Signals) -> Iterator[None]:
        """The handler only sets a flag, so no signal can land between a launch and its record."""

        def interrupt(*_: object) -> None:
            self.interrupted = True

        earlier = {number: signal.signal(number, interrupt) for number in signals}
        try:
            yield
        finally:
            for number, handler in earlier.items():
                signal.signal(number, handler)

"""Limits how many scenarios work at a time. One that only waits lends its place to another."""

import threading
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager


class Slots:
    """A semaphore would not keep the order, and could leave the longest scenario for last."""

    def __init__(self, count: int) -> None:
        self._free = count
        # With one slot, the user or the adapter has asked that scenarios do not overlap.
        self._may_lend = count > 1
        self._lock = threading.Lock()
        self._queue: deque[threading.Event] = deque()

    @contextmanager
    def held(self) -> Iterator[None]:
        self._take(is_next=False)
        try:
            yield
        finally:
            self._give()

    @contextmanager
    def lent(self) -> Iterator[None]:
        """For a thread that holds one."""
        if not self._may_lend:
            yield
            return
        self._give()
        try:
            yield
        finally:
            self._take(is_next=True)

    def _take(self, *, is_next: bool) -> None:
        with self._lock:
            if self._free:
                self._free -= 1
                return
            turn = threading.Event()
            if is_next:
                self._queue.appendleft(turn)
            else:
                self._queue.append(turn)
        turn.wait()

    def _give(self) -> None:
        with self._lock:
            if self._queue:
                self._queue.popleft().set()
            else:
                self._free += 1

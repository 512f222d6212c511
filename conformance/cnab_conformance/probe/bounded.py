"""Waits for an engine or a registry for no longer than the run has time."""

import threading
import time
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import TypeVar

from cnab_conformance.errors import UnavailableError

_Result = TypeVar("_Result")
_TICK = 0.1


def bounded(call: Callable[[], _Result], seconds: float, what: str, check: Callable[[], None]) -> _Result:
    """`check` may raise to give up sooner. A call that was given up goes on in a thread that nothing awaits."""
    answer: Future[_Result] = Future()

    def work() -> None:
        try:
            answer.set_result(call())
        except BaseException as error:
            answer.set_exception(error)

    threading.Thread(target=work, daemon=True).start()
    deadline = time.monotonic() + seconds
    while not wait([answer], _TICK).done:
        check()
        if time.monotonic() > deadline:
            raise UnavailableError(f"{what} gave no answer within {seconds:g} seconds")
    return answer.result()

"""Keeps what is worked out for a step with that step, since many rules ask for the same."""

from collections.abc import Callable
from functools import wraps
from typing import TypeVar, cast

_Step = TypeVar("_Step")
_Result = TypeVar("_Result")


def derived(function: Callable[[_Step], _Result]) -> Callable[[_Step], _Result]:
    key = f"{function.__module__}.{function.__name__}"

    @wraps(function)
    def once(step: _Step) -> _Result:
        known = vars(step)
        if key not in known:
            known[key] = function(step)
        return cast(_Result, known[key])

    return once

"""Reads JSON that comes from outside, within the limits."""

import json
import re
from itertools import accumulate
from typing import Any, NoReturn

from cnab_conformance import limits

_STRING = re.compile(r'"[^"\\]*+(?:\\.[^"\\]*+)*+"?', re.DOTALL)
_BRACKET = re.compile(r"[\[\]{}]")


def parse_json(data: bytes | str, depth: int = limits.JSON_DEPTH) -> Any:
    """The value of a JSON text. A ValueError says what is wrong with it."""
    try:
        text = data.decode() if isinstance(data, bytes) else data
    except UnicodeDecodeError as error:
        raise ValueError(f"it is not UTF-8 (byte {error.start})") from None
    _check_shape(text, depth)
    try:
        return json.loads(text, parse_constant=_refuse_constant, parse_float=_finite)
    except json.JSONDecodeError as error:
        raise ValueError(f"it is not JSON ({error.msg}, at character {error.pos})") from None


def _check_shape(text: str, depth: int) -> None:
    if text.count("[") + text.count("{") <= depth and text.count(",") < limits.JSON_VALUES:
        return
    bare, strings = _STRING.subn("", text, count=2 * limits.JSON_VALUES)
    containers = bare.count("[") + bare.count("{")
    if strings == 2 * limits.JSON_VALUES or containers + bare.count(",") > limits.JSON_VALUES:
        raise ValueError(f"it holds more than {limits.JSON_VALUES:,} values, or is nested more than {depth} deep")
    steps = (1 if bracket in "[{" else -1 for bracket in _BRACKET.findall(bare))
    if max(accumulate(steps), default=0) > depth:
        raise ValueError(f"it is nested more than {depth} deep")


def _refuse_constant(name: str) -> NoReturn:
    raise ValueError(f"it is not JSON ({name} is no JSON value)")


def _finite(text: str) -> float:
    # Python would write infinity back as `Infinity`, which is not JSON.
    return max(min(float(text), 1.7976931348623157e308), -1.7976931348623157e308)

"""Reads JSON that comes from outside, within the limits."""

import json
import re
from itertools import accumulate
from typing import Any, NoReturn

from cnab_conformance import limits

_STRING = re.compile(r'"[^"\\]*+(?:\\.[^"\\]*+)*+"?', re.DOTALL)
_BRACKET = re.compile(r"[\[\]{}]")
_LONGEST_INTEGER = 300


def parse_json(data: bytes | str, depth: int = limits.JSON_DEPTH, values: int = limits.JSON_VALUES) -> Any:
    """The value of a JSON text. A ValueError says what is wrong with it."""
    try:
        text = data.decode() if isinstance(data, bytes) else data
    except UnicodeDecodeError as error:
        raise ValueError(f"it is not UTF-8 (byte {error.start})") from None
    _check_shape(text, depth, values)
    try:
        return json.loads(text, parse_constant=_refuse_constant, parse_float=_finite, parse_int=_integer)
    except json.JSONDecodeError as error:
        raise ValueError(f"it is not JSON ({error.msg}, at character {error.pos})") from None


def most_values(text: str) -> int:
    """At least as many as the values of a JSON text, less one."""
    return text.count("[") + text.count("{") + text.count(",")


def _check_shape(text: str, depth: int, values: int) -> None:
    if text.count("[") + text.count("{") <= depth and text.count(",") < values:
        return
    bare, strings = _STRING.subn("", text, count=2 * values)
    if strings == 2 * values or most_values(bare) > values:
        raise ValueError(f"it holds more than {values:,} values, or is nested more than {depth} deep")
    steps = (1 if bracket in "[{" else -1 for bracket in _BRACKET.findall(bare))
    if max(accumulate(steps), default=0) > depth:
        raise ValueError(f"it is nested more than {depth} deep")


def _refuse_constant(name: str) -> NoReturn:
    raise ValueError(f"it is not JSON ({name} is no JSON value)")


def _integer(text: str) -> int | float:
    # Python refuses to read or write an integer of thousands of digits.
    return int(text) if len(text) <= _LONGEST_INTEGER else _finite(text)


def _finite(text: str) -> float:
    # Python would write infinity back as `Infinity`, which is not JSON.
    return max(min(float(text), 1.7976931348623157e308), -1.7976931348623157e308)

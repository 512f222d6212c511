"""Reads JSON that comes from outside, within the limits."""

import json
from array import array
from itertools import accumulate
from typing import Any, NoReturn

from cnab_conformance import limits

_ALL_BUT_MARKS = bytes(set(range(256)) - set(b'[]{},"'))
# As signed bytes: 1 for a bracket that opens, and -1 for one that closes.
_STEPS = bytes.maketrans(b"[{]}", b"\x01\x01\xff\xff")
_LONGEST_INTEGER = 300


def parse_json(data: bytes | str, depth: int = limits.JSON_DEPTH, values: int = limits.JSON_VALUES) -> Any:
    """The value of a JSON text. A ValueError says what is wrong with it."""
    try:
        text = data.decode() if isinstance(data, bytes) else data
    except UnicodeDecodeError as error:
        raise ValueError(f"it is not UTF-8 (byte {error.start})") from None
    _check_shape(data if isinstance(data, bytes) else data.encode(errors="replace"), depth, values)
    try:
        return json.loads(text, parse_constant=_refuse_constant, parse_float=_finite, parse_int=_integer)
    except json.JSONDecodeError as error:
        raise ValueError(f"it is not JSON ({error.msg}, at character {error.pos})") from None


def most_values(text: str) -> int:
    """At least as many as the values of a JSON text, less one."""
    return text.count("[") + text.count("{") + text.count(",")


def _check_shape(data: bytes, depth: int, values: int) -> None:
    """It sees every answer and all evidence, so it uses only methods that run in C."""
    marks = data.replace(b"\\\\", b"").replace(b'\\"', b"").translate(None, _ALL_BUT_MARKS)
    # Most strings have no mark in them. Of the pieces between the other quotes, every second one is a string.
    pieces = marks.replace(b'""', b"").split(b'"', 4 * values)
    bare = b"".join(pieces[::2])
    if len(pieces) > 4 * values or sum(map(bare.count, b"[{,")) > values:
        raise ValueError(f"it holds more than {values:,} values, or is nested more than {depth} deep")
    if max(accumulate(array("b", bare.translate(_STEPS, b","))), default=0) > depth:
        raise ValueError(f"it is nested more than {depth} deep")


def _refuse_constant(name: str) -> NoReturn:
    raise ValueError(f"it is not JSON ({name} is no JSON value)")


def _integer(text: str) -> int | float:
    # Python refuses to read or write an integer of thousands of digits.
    return int(text) if len(text) <= _LONGEST_INTEGER else _finite(text)


def _finite(text: str) -> float:
    # Python would write infinity back as `Infinity`, which is not JSON.
    return max(min(float(text), 1.7976931348623157e308), -1.7976931348623157e308)

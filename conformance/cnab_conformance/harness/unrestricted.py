"""What the specification neither demands nor rules out: any size, any bytes, any characters in a name.

A runtime may refuse these if it says so, and is only warned. If it takes one, it must not change it.
"""

import json
import re
from typing import Any

_LARGE = 32 << 10
_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9_.-]{0,62}")
_VARIABLE = re.compile(r"(?!(?i:cnab_))[A-Za-z_][A-Za-z0-9_]{0,127}")
_LONGEST_PATH = 255
# Control characters but for tabs and line ends, and bytes that are not UTF-8, which are held as lone surrogates.
_NOT_TEXT = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\x7f\udc80-\udcff]")


def is_unrestricted_value(value: Any) -> bool:
    if isinstance(value, bytes):
        value = value.decode(errors="surrogateescape")
    text = value if isinstance(value, str) else json.dumps(value)
    return _is_not_text(value) or len(text.encode()) > _LARGE


def _is_not_text(value: Any) -> bool:
    if isinstance(value, dict | list):
        return any(map(_is_not_text, [*value, *value.values()] if isinstance(value, dict) else value))
    return isinstance(value, str) and bool(_NOT_TEXT.search(value))


def is_unrestricted_name(name: str) -> bool:
    return not _NAME.fullmatch(name)


def is_unrestricted_place(kind: str, place: str) -> bool:
    """`kind` is `env` or `path`."""
    return not _VARIABLE.fullmatch(place) if kind == "env" else len(place.encode()) > _LONGEST_PATH

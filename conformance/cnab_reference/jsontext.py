"""Strict JSON, and paths into it."""

import codecs
import json
import math
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from cnab_reference.errors import Refusal

Document = dict[str, Any]

MAX_FILE_BYTES = 16 << 20
MAX_DEPTH = 100

_USUAL_BYTES = 1 << 16


def read_file(path: Path, what: str) -> bytes:
    try:
        with path.open("rb") as file:
            # In two steps, because asking for the limit at once allocates that much.
            if len(content := file.read(_USUAL_BYTES)) == _USUAL_BYTES:
                content += file.read(MAX_FILE_BYTES)
    except OSError as error:
        raise Refusal(f"cannot read {what} from {path}: {error.strerror}") from None
    if len(content) > MAX_FILE_BYTES:
        raise Refusal(f"{what} is larger than {MAX_FILE_BYTES >> 20} MiB")
    return content


def parse(text: bytes, what: str) -> Any:
    if text.startswith(codecs.BOM_UTF8):
        raise Refusal(f"{what} begins with a byte-order mark; save it as plain UTF-8")
    try:
        value = json.loads(text.decode(), parse_float=_finite, parse_constant=_finite, object_pairs_hook=_unique)
    except UnicodeDecodeError:
        raise Refusal(f"{what} is not UTF-8") from None
    except RecursionError:
        raise Refusal(f"{what} is nested more than {MAX_DEPTH} deep") from None
    except ValueError as error:
        raise Refusal(f"{what} is not valid JSON: {error}") from None
    if _is_too_deep(value):
        raise Refusal(f"{what} is nested more than {MAX_DEPTH} deep")
    encode(value, what)
    return value


def encode(value: Any, what: str = "a document") -> bytes:
    try:
        return json.dumps(value, ensure_ascii=False, separators=(",", ":"), allow_nan=False).encode()
    except ValueError:
        raise Refusal(f"{what} holds a lone surrogate or a number that is not finite") from None


def path_text(steps: Iterable[str | int]) -> str:
    return "$" + "".join(f".{s}" if isinstance(s, str) and s.isidentifier() else f"[{s!r}]" for s in steps)


def _finite(text: str) -> float:
    if not math.isfinite(number := float(text)):
        raise ValueError("a number is not finite")
    return number


def _unique(pairs: list[tuple[str, Any]]) -> Document:
    if len(members := dict(pairs)) != len(pairs):
        raise ValueError("an object has the same key twice")
    return members


def _is_too_deep(value: Any) -> bool:
    level = [value]
    for _ in range(MAX_DEPTH):
        containers = (each.values() if isinstance(each, dict) else each for each in level if type(each) in (dict, list))
        if not (level := [member for container in containers for member in container]):
            return False
    return True

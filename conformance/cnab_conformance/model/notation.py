"""Whether a text carries a value, in any notation that the specification leaves a runtime."""

import json
import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from cnab_conformance.harness.outcomes import same_json
from cnab_conformance.model.entries import Entry
from cnab_conformance.text.json_parsing import parse_json

NOT_JSON = object()

# What other notations write of an object or an array that holds no key and no scalar.
_EMPTY_WORDS = {"map", "dict", "object", "array", "list", "nil", "none", "null"}
_ESCAPE = re.compile(r"\\[a-z]|%[0-9a-f]{2}")
_ENCODINGS = ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "latin-1")
_WORDS: dict[bool | None, tuple[str, ...]] = {
    True: ("true", "1", "yes", "on"),
    False: ("false", "0", "no", "off"),
    None: ("null", "nil", "<nil>", "none", ""),
}


def parsed(text: str | None) -> Any:
    try:
        return NOT_JSON if text is None else parse_json(text.removeprefix("\ufeff"))
    except ValueError:
        return NOT_JSON


def as_value(parameter: Entry, content: bytes) -> Any:
    """The value that a text, such as that of an output, stands for under the parameter's type."""
    text = content.decode(errors="surrogateescape")
    return text if parameter.keywords.get("type", "string") == "string" or parsed(text) is NOT_JSON else parsed(text)


def carries(text: str | None, value: Any, *, may_sanitize: bool = False, in_file: bool = True) -> bool:
    """Whether the text is the value in any notation that no MUST rules out."""
    if text is None or text == value:
        return text is not None
    readings = set(decodings(text))
    if in_file:
        readings |= {reading.replace("\r\n", "\n") for reading in readings}
    if isinstance(value, str):
        forms = _sanitized(value) if may_sanitize else (value,)
        return any(reading in forms or parsed(reading) in forms for reading in readings)
    return any(_renders(reading.strip(), value) for reading in readings)


def is_recorded(stored: Any, value: Any) -> bool:
    """Whether a claim's entry is the value, as JSON or as its text."""
    return same_json(stored, value) or (isinstance(stored, str) and carries(stored, value, may_sanitize=True))


def _sanitized(text: str) -> tuple[str, ...]:
    trimmed = (text, text.strip(), text.lstrip(), text.rstrip(), text.rstrip("\n"))
    return (*trimmed, *(unicodedata.normalize(form, each) for form in ("NFC", "NFD") for each in trimmed))


def decodings(text: str) -> Iterator[str]:
    try:
        data = text.encode(errors="surrogateescape")
    except UnicodeEncodeError:
        # A stored document may hold half of a surrogate pair.
        return
    for encoding in _ENCODINGS if b"\0" in data or not data.isascii() else ("utf-8",):
        with suppress(UnicodeError):
            yield data.decode(encoding)


def _renders(text: str, value: Any) -> bool:
    as_json = parsed(text)
    if same_json(as_json, value):
        return True
    if isinstance(as_json, str):
        return _renders(as_json, value)
    if value is None or isinstance(value, bool):
        return text.lower() in _WORDS[value]
    if isinstance(value, list) and text == _without_quotes(value):
        return True
    if as_json is not NOT_JSON or not isinstance(value, dict | list):
        return False
    if not any(_leaves(value)):
        return bool(text) and _EMPTY_WORDS.issuperset(re.findall(r"\w+", text.lower()))
    # Another notation, such as map[a:1], must at least show every key and scalar.
    return bool(text) and all(_shows(text.lower(), leaf.lower()) for leaf in _leaves(value))


def _shows(text: str, leaf: str) -> bool:
    """A plain word must stand alone, or almost any text would show "a"."""
    if leaf.isalnum() and leaf.isascii():
        return leaf in re.findall(r"[^\W_]+", f"{text} {_ESCAPE.sub(' ', text)}")
    return all(part in text for part in _unescaped(leaf))


def _unescaped(text: str) -> list[str]:
    """Its pieces between the characters that a notation may escape."""
    return re.split(r"""[^ -~]|['"\\]""", text)


def _without_quotes(value: Any) -> str:
    """As Go prints a list. That can look like the JSON of another, as `[1]` does for ["1"]."""
    if isinstance(value, list):
        return f"[{' '.join(map(_without_quotes, value))}]"
    return value if isinstance(value, str) else json.dumps(value)


def _leaves(value: Any) -> Iterator[str]:
    if isinstance(value, dict | list):
        for item in [*value, *value.values()] if isinstance(value, dict) else value:
            yield from _leaves(item)
    elif value is not None:
        yield value if isinstance(value, str) else json.dumps(value)

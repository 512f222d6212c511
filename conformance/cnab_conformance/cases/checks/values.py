"""Whether a parameter's value arrived."""

import json
import posixpath
import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from cnab_conformance.harness.outcomes import Blocked, Mismatch, same_json, show
from cnab_conformance.harness.step import Step
from cnab_conformance.schemas import validator_of
from cnab_conformance.text.json_parsing import parse_json

NOT_JSON = object()

_ENCODINGS = ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "latin-1")
_WORDS: dict[bool | None, tuple[str, ...]] = {
    True: ("true", "1", "yes", "on"),
    False: ("false", "0", "no", "off"),
    None: ("null", "nil", "<nil>", "none", ""),
}


def delivered(step: Step, name: str) -> dict[str, str | None]:
    """The text at each destination of a parameter, by `$VARIABLE` or path. None: nothing readable is there."""
    destination = step.bundle["parameters"][name]["destination"]
    found = {}
    if "env" in destination:
        found[f"${destination['env']}"] = step.env.get(destination["env"])
    if "path" in destination:
        path = posixpath.normpath(posixpath.join("/", destination["path"]))
        found[path] = step.file(path)
    return found


def definition_of(step: Step, name: str) -> dict[str, Any]:
    return dict(step.bundle["definitions"][step.bundle["parameters"][name]["definition"]])


def resolved_values(step: Step) -> dict[str, Any]:
    """What was supplied, and the defaults of the rest."""
    definitions = {name: definition_of(step, name) for name in step.bundle["parameters"]}
    return {name: each["default"] for name, each in definitions.items() if "default" in each} | step.parameters


def parsed(text: str | None) -> Any:
    try:
        return NOT_JSON if text is None else parse_json(text.removeprefix("\ufeff"))
    except ValueError:
        return NOT_JSON


def carries(text: str | None, value: Any, *, may_sanitize: bool = False, in_file: bool = True) -> bool:
    """Whether the text is the value in any notation that no MUST rules out."""
    if text is None:
        return False
    readings = set(_decodings(text))
    if in_file:
        readings |= {reading.replace("\r\n", "\n") for reading in readings}
    if isinstance(value, str):
        forms = _sanitized(value) if may_sanitize else (value,)
        return any(reading in forms or parsed(reading) in forms for reading in readings)
    return any(_renders(reading.strip(), value) for reading in readings)


def is_recorded(stored: Any, value: Any) -> bool:
    """Whether a claim's entry is the value, as JSON or as its text."""
    return same_json(stored, value) or (isinstance(stored, str) and carries(stored, value, may_sanitize=True))


def has_arrived(step: Step, name: str, value: Any, *, may_sanitize: bool = False) -> bool:
    return not _wrong_places(step, name, value, may_sanitize)


def assert_arrived(step: Step, name: str, value: Any, *, only: str = "", may_sanitize: bool = False) -> None:
    """`only` is `$` for the variable alone, or `/` for the file."""
    for place, text in _wrong_places(step, name, value, may_sanitize).items():
        if place.startswith(only):
            raise Mismatch(f"{place} does not hold the value of {name}", show(value), _seen(text))


def require_arrived(step: Step, name: str) -> None:
    """Blocks a case about which value arrives when not even a plainly supplied one does."""
    for place in _wrong_places(step, name, step.parameters[name]):
        by = "parameter.variable" if place.startswith("$") else "parameter.file"
        raise Blocked(f"{place} does not hold its supplied value", by, step.name)


def assert_kept_out(step: Step, name: str, valid: str = "valid") -> None:
    """The step supplied an invalid value. The image may run only without it, or with one sanitized to be valid.

    `valid` names a step that supplied a valid one.
    """
    step.require_control()
    if not step.ran:
        return
    definition, invalid = definition_of(step, name), step.parameters[name]
    validator = validator_of(definition)
    is_required = step.bundle["parameters"][name].get("required")
    # The runtime may fall back on one of these, and write it in a notation that is no JSON.
    kept = (each.request["parameters"][name] for each in step.history if name in each.request["parameters"])
    others = list(
        filter(validator.is_valid, (*kept, *(value for key, value in definition.items() if key == "default")))
    )
    if not any(delivered(step, name).values()):
        # Nothing arrived, which is to the runtime's credit only if a valid value does.
        require_arrived(step.other(valid), name)
    for place, text in delivered(step, name).items():
        texts = [each.removeprefix("\ufeff") for each in _decodings(text or "")]
        readings = [value for each in texts for value in (each, parsed(each)) if value is not NOT_JSON]
        is_mended = any(map(validator.is_valid, readings)) or (carries(text or "", "") and not is_required)
        is_mended = is_mended or (any(carries(text, each) for each in others) and not _spells(text, invalid))
        if any(same_json(reading, invalid) for reading in readings) or not is_mended:
            expected = f"a refusal of {show(invalid)}, which breaks {show(definition)}"
            raise Mismatch("an invalid value was let through", expected, f"the image ran, with {place} = {_seen(text)}")


def _wrong_places(step: Step, name: str, value: Any, may_sanitize: bool = False) -> dict[str, str | None]:
    # A default may not be sanitized.
    may_sanitize = may_sanitize or name in step.parameters
    return {
        place: text
        for place, text in delivered(step, name).items()
        if not carries(text, value, may_sanitize=may_sanitize, in_file=not place.startswith("$"))
    }


def _sanitized(text: str) -> tuple[str, ...]:
    trimmed = (text, text.strip(), text.lstrip(), text.rstrip(), text.rstrip("\n"))
    return (*trimmed, *(unicodedata.normalize(form, each) for form in ("NFC", "NFD") for each in trimmed))


def _seen(text: str | None) -> str:
    return "(not set, or no readable file)" if text is None else show(text)


def _decodings(text: str) -> Iterator[str]:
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
    # Another notation, such as map[a:1], must at least show every key and scalar.
    return bool(text) and all(part.lower() in text.lower() for leaf in _leaves(value) for part in _unescaped(leaf))


def _spells(text: str | None, value: Any) -> bool:
    """Like `carries`, but in a notation that is no JSON each plain word of the value must stand alone."""
    words = (leaf.lower() for leaf in _leaves(value) if isinstance(value, dict | list) and leaf.isalnum())
    standing = re.findall(r"[^\W_]+", " ".join(_decodings(text or "")).lower())
    return carries(text, value) and all(word in standing for word in words if word.isascii())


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

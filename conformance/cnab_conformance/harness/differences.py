"""How an observed value differs from the expected one: line by line, and in a few words."""

import json
import logging
import re
from dataclasses import dataclass
from typing import Any

from cnab_conformance.text.escaping import RANDOM_NAME, around_the_difference

ABSENT: Any = object()
_MOST_CHANGES = 12
_LONGEST_VALUE = 160
# A longer value does not belong in a title.
_SHORT = 28
_CHARACTERS = {"/": "slash", " ": "space", "\n": "line feed", "\r\n": "line break", "\ufeff": "byte-order mark"}
_KINDS = {bool: "a boolean", int: "a number", float: "a number", list: "an array", dict: "an object"}


@dataclass(frozen=True)
class Change:
    keys: list[str | int]
    expected: Any
    observed: Any

    @property
    def path(self) -> str:
        """As jq writes it, without the first dot."""
        steps = (
            f".{key}" if re.fullmatch(r"[A-Za-z_$][\w-]*", str(key)) else f"[{json.dumps(key)}]" for key in self.keys
        )
        return "".join(steps).removeprefix(".")

    def __str__(self) -> str:
        expected, observed = around_the_difference(as_text(self.expected), as_text(self.observed), _LONGEST_VALUE)
        return f"{self.path}: expected {expected}; observed {observed}"


def as_text(value: Any) -> str:
    return "nothing" if value is ABSENT else json.dumps(value, ensure_ascii=False, sort_keys=True)


def changes(expected: Any, observed: Any) -> list[Change]:
    """The first few places in which two documents differ. Other values have none."""
    if not (isinstance(expected, dict | list) and isinstance(observed, type(expected))):
        return []
    from deepdiff import DeepDiff
    from deepdiff.helper import notpresent

    # It warns of reaching `max_diffs`.
    logging.getLogger("deepdiff").setLevel(logging.ERROR)
    tree = DeepDiff(
        expected, observed, view="tree", threshold_to_diff_deeper=0, max_diffs=1000, ignore_private_variables=False
    )
    found = (
        Change(
            level.path(output_format="list"), *(ABSENT if side is notpresent else side for side in (level.t1, level.t2))
        )
        for levels in tree.values()
        for level in levels
        # JSON has one kind of number.
        if not ({type(level.t1), type(level.t2)} == {int, float} and level.t1 == level.t2)
    )
    return sorted(found, key=lambda change: change.path)[:_MOST_CHANGES]


def shape_of(expected: Any, observed: Any, found: list[Change]) -> str:
    """The rest of a sentence about the value, such as "has a leading slash". Empty if nothing stands out."""
    if observed is None:
        return "is missing"
    if found:
        return _of_document(found) if isinstance(expected, dict) else _of_list(expected, observed)
    if isinstance(expected, str) and isinstance(observed, str) and (shape := _of_text(expected, observed)):
        return shape
    if observed == "":
        return "is empty"
    if type(expected) in _KINDS and observed == as_text(expected):
        return f"is text, not {_KINDS[type(expected)]}"
    texts = as_text(observed), as_text(expected)
    if all(len(text) <= _SHORT and not RANDOM_NAME.search(text) for text in texts):
        return f"is {texts[0]}, not {'empty' if expected == '' else texts[1]}"
    return ""


def _of_document(found: list[Change]) -> str:
    keys = (next(key for key in reversed(change.keys) if isinstance(key, str)) for change in found)
    names = [key for key in dict.fromkeys(keys) if len(key) <= _SHORT]
    if not names:
        return ""
    listed = ", ".join(f"`{name}`" for name in names[:3])
    if all(change.observed is ABSENT or change.observed is None for change in found):
        return f"lacks {listed}"
    return f"has {'an extra' if all(change.expected is ABSENT for change in found) else 'a wrong'} {listed}"


def _of_list(expected: list[Any], observed: list[Any]) -> str:
    if len(expected) != len(observed):
        return "is too short" if len(observed) < len(expected) else "is too long" if expected else "is not empty"
    return "has another order" if sorted(map(as_text, expected)) == sorted(map(as_text, observed)) else ""


def _of_text(expected: str, observed: str) -> str:
    if not (expected and observed):
        return ""
    if observed in (json.dumps(expected), json.dumps(expected, ensure_ascii=False), f"'{expected}'"):
        return "is quoted"
    for end, extra in (("leading", observed.removesuffix(expected)), ("trailing", observed.removeprefix(expected))):
        if extra != observed:
            return f"has a {end} {_CHARACTERS[extra]}" if extra in _CHARACTERS else f"has {end} characters too many"
    if observed.strip() == expected.strip():
        return "has lost white space at an end"
    if expected.startswith(observed):
        return "is cut short"
    return "has letters in another case" if observed.lower() == expected.lower() else ""

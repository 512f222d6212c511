"""The forms of a namespace and of a label, in the Installation State draft."""

import re
from typing import Any

_NAME = r"[A-Za-z0-9](?:[A-Za-z0-9_.-]{0,61}[A-Za-z0-9])?"
_DNS_LABEL = r"[A-Za-z0-9](?:[A-Za-z0-9-]{0,61}[A-Za-z0-9])?"
_KEY = rf"(?:(?=[^/]{{1,253}}/){_DNS_LABEL}(?:\.{_DNS_LABEL})*/)?{_NAME}"


def is_well_formed_name(name: Any) -> bool:
    """A namespace, or the value of a label."""
    return isinstance(name, str) and bool(re.fullmatch(_NAME, name))


def is_well_formed_label(key: str, value: Any) -> bool:
    return bool(re.fullmatch(_KEY, key)) and is_well_formed_name(value)

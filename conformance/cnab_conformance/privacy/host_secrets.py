"""Which values of the host must not be published, and how each may be spelled."""

import json
import os
import re
from collections.abc import Mapping, Sequence
from urllib.parse import quote, unquote

from cnab_conformance.privacy.encodings import spellings

SHORTEST_SECRET = 6
SHORTEST_OTHER = 12
# What stands between `://` and the host: a user with a password, or a token alone.
URL_LOGIN = re.compile(r"://((?:[^\s/:\"]{0,256}+:([^\s/\"]{1,2048})|[^\s/:@\"]{16,2048}+))@(?!sha256:)")

_SECRET_WORDS = r"token|secret|passw|passphrase|cred|auth|key|private|session|cookie|signature"
_SECRET_NAME = re.compile(rf"(?i){_SECRET_WORDS}|(?:^|_)(?:pat|pw|pin|pass|jwt)(?:_|$)")
_DATE_OR_VERSION = re.compile(r"\d{4}-\d\d-\d\d[\dTZ:.+ -]*|v?\d+\.\d+\.\d+(?:[-+][\w.+-]*)?")
_SECRET_ARGUMENT = re.compile(
    rf"(?i)(?:--[\w-]*(?:{_SECRET_WORDS})[\w-]*[= ]|(?:{_SECRET_WORDS})[\w-]*=)(?:'([^']*)'|([^\s']+))"
)
_GO_ESCAPES = {ord(character): f"\\u{ord(character):04x}" for character in "<>&"}


def host_secrets(environment: Mapping[str, str], arguments: Sequence[str]) -> set[str]:
    settings = " ".join(arguments)
    passwords = [
        password or login for text in (settings, *environment.values()) for login, password in URL_LOGIN.findall(text)
    ]
    values = {value for name, value in environment.items() if _is_private(name, value)}
    found = {
        *values,
        *(line.strip() for value in values for line in value.splitlines() if len(line.strip()) >= SHORTEST_OTHER),
        *passwords,
        *map(unquote, passwords),
        *(quoted or bare for quoted, bare in _SECRET_ARGUMENT.findall(settings)),
    }
    return {value for value in found if len(value) >= SHORTEST_SECRET}


def quotings(secret: str) -> set[str]:
    """The secret as it is, and as JSON, Python and the shell write it."""
    in_json = {json.dumps(secret, ensure_ascii=ascii_only)[1:-1] for ascii_only in (True, False)}
    escaped = {way for text in in_json for way in (text, text.translate(_GO_ESCAPES), json.dumps(text)[1:-1])}
    return {secret, *escaped, repr(secret)[1:-1], secret.replace("'", "'\\''"), re.sub(r'[$`"\\]', r"\\\g<0>", secret)}


def encodings(secret: str) -> set[str]:
    raw = secret.encode(errors="surrogateescape")
    ways = {spelling.decode() for spelling, way in spellings(raw).items() if way in ("hex", "base64")}
    return {way for way in (*ways, quote(raw, safe="")) if way != secret and len(way) >= SHORTEST_SECRET}


def _is_private(name: str, value: str) -> bool:
    # Such a value may be part of any timestamp or version that a runtime stores.
    if _DATE_OR_VERSION.fullmatch(value):
        return False
    if _SECRET_NAME.search(name):
        return True
    # A secret can have any name. Folders are dealt with as paths.
    is_folder = value.startswith("/") and os.path.lexists(value.partition(":")[0])
    return len(value) >= SHORTEST_OTHER and not is_folder

"""Takes the host's secrets and paths out of what will be published."""

import base64
import json
import re
import sys
from collections.abc import Mapping
from pathlib import Path
from typing import Any
from urllib.parse import quote

from cnab_conformance.harness.canary import spellings
from cnab_conformance.probe.frames import MARKER, collapse_placeholders, without_frames
from cnab_conformance.results.transcript import WITHHELD

# Letters only: inside a label or a name, it must not turn a well-formed value into a malformed one.
_REDACTED = "REDACTED"

_SECRET_WORDS = r"token|secret|passw|passphrase|cred|auth|key|private|session|cookie|signature"
_SECRET_NAME = re.compile(rf"(?i){_SECRET_WORDS}|(?:^|_)(?:pat|pw|pass|jwt)(?:_|$)")
_SHORTEST_SECRET = 6
_SHORTEST_OTHER = 12
_DATE_OR_VERSION = re.compile(r"\d{4}-\d\d-\d\d[\dTZ:.+ -]*|v?\d+\.\d+\.\d+(?:[-+][\w.+-]*)?")
_URL_LOGIN = re.compile(r"(?<=://)[^\s/@:\"]{0,256}:([^\s/@\"]{1,2048})@")
_SECRET_ARGUMENT = re.compile(rf"(?i)(?:--[\w-]*(?:{_SECRET_WORDS})[\w-]*[= ]|\w*(?:{_SECRET_WORDS})\w*=)(\S+)")
_ENCODED_FRAME = [spelling.decode() for spelling, way in spellings(f"{MARKER}.".encode()).items() if way != "plain"]

# What cases read in a runtime's documents. A host value that is part of these words stays, or a verdict could change.
_VOCABULARY = """
    CNAB-Claims-1.0.0 CNAB-Claims-1.0-WD CNAB_INSTALLATION_NAME CNAB_BUNDLE_NAME CNAB_ACTION CNAB_REVISION
    CNAB_LAST_REVISION CNAB_CLAIMS_VERSION /cnab/app/relocation-mapping.json /cnab/app/outputs /cnab/app/probe/decoy
    /cnab/bundle.json /cnab/claim.json succeeded failed canceled cancelled pending running unknown uninstall upgrade
    installations bundleReference bundleRepository bundleVersion schemaVersion contentDigest generatedByBundle claimId
    created modified started stopped message status revision namespace labels parameters outputs results claims custom
    cnab.io/appVersion cnab.io/executorVersion cnab.io/retry extensions signal content arguments problems
"""


class Privacy:
    def __init__(self, environment: Mapping[str, str], arguments: list[str], work: Path) -> None:
        settings = " ".join(arguments)
        values = {
            *(value for name, value in environment.items() if _is_private(name, value)),
            *(match for text in (settings, *environment.values()) for match in _URL_LOGIN.findall(text)),
            *_SECRET_ARGUMENT.findall(settings),
        }
        self._values = {value: _spellings(value) for value in values if len(value) >= _SHORTEST_SECRET}
        paths = {Path.home(): "~", Path(sys.prefix): "$PYTHON", Path.cwd(): ".", work: "$WORK"}
        self._paths = {str(form): name for path, name in paths.items() for form in (path, path.resolve()) if path.name}

    def clean(self, value: Any, own_text: str = "") -> Any:
        """A copy of a JSON value that is fit to publish. What also occurs in `own_text` came from the suite."""
        everything = json.dumps(value)
        known = _VOCABULARY + own_text
        replacements = {
            spelling: _REDACTED
            for secret, ways in self._values.items()
            for spelling, in_json in ways.items()
            if in_json in everything and secret not in known
        }
        paths = {path: name for path, name in self._paths.items() if _in_json(path) in everything and path not in known}
        has_frames = MARKER in everything or any(_in_json(way) in everything for way in _ENCODED_FRAME)
        if not (replacements or paths or has_frames or _URL_LOGIN.search(everything)):
            return value
        return _map_strings(value, lambda text: _clean_text(text, replacements, paths))

    def clean_output(self, encoded: str, own_text: str) -> str:
        """For a stored output that the bundle did not declare, such as the logs, in base64."""
        try:
            text = self.clean(base64.b64decode(encoded).decode(), own_text)
        except UnicodeDecodeError:
            text = WITHHELD
        return base64.b64encode(text.encode()).decode()


def _is_private(name: str, value: str) -> bool:
    if _SECRET_NAME.search(name):
        return True
    # A secret can have any name. Folders are dealt with as paths.
    is_folder = value.startswith("/") and len(value) < 1024 and all(map(_exists, value.split(":")[:1]))
    return len(value) >= _SHORTEST_OTHER and not is_folder and not _DATE_OR_VERSION.fullmatch(value)


def _exists(path: str) -> bool:
    try:
        return Path(path).exists()
    except OSError:
        return False


def _spellings(secret: str) -> dict[str, str]:
    raw = secret.encode(errors="surrogateescape")
    ways = {secret, _in_json(secret), repr(secret)[1:-1], quote(raw, safe="")}
    ways.update(line for line in secret.splitlines() if len(line) >= _SHORTEST_OTHER)
    ways.update(spelling.decode() for spelling, way in spellings(raw).items() if way in ("hex", "base64"))
    return {way: _in_json(way) for way in ways}


def _in_json(text: str) -> str:
    return json.dumps(text)[1:-1]


def _clean_text(text: str, replacements: Mapping[str, str], paths: Mapping[str, str]) -> str:
    if any(way in text for way in _ENCODED_FRAME):
        return WITHHELD
    if MARKER in text:
        text = collapse_placeholders(without_frames(text))
    for secret in sorted(replacements, key=len, reverse=True):
        text = text.replace(secret, replacements[secret])
    for path in sorted(paths, key=len, reverse=True):
        if path in text:
            text = re.sub(rf"(?:(?<![\w.-])|(?<=\\[nt])){re.escape(path)}(?![\w-])", paths[path], text)
    return _URL_LOGIN.sub(f"{_REDACTED}@", text) if "://" in text else text


def _map_strings(value: Any, change: Any) -> Any:
    if isinstance(value, str):
        return change(value)
    if isinstance(value, list):
        return [_map_strings(item, change) for item in value]
    if isinstance(value, dict):
        return {change(key): _map_strings(item, change) for key, item in value.items()}
    return value

"""Takes the host's secrets and paths out of what will be published."""

import base64
import json
import re
import sys
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from cnab_conformance import profiles
from cnab_conformance.privacy.encodings import WRAPPING
from cnab_conformance.privacy.host_secrets import SHORTEST_OTHER, URL_LOGIN, encodings, host_secrets, quotings
from cnab_conformance.probe.frames import MARKER, collapse_placeholders, without_frames
from cnab_conformance.resources import SCHEMAS
from cnab_conformance.results.transcript import WITHHELD
from cnab_conformance.text.json_parsing import parse_json

# Letters only: inside a label or a name, it must not turn a well-formed value into a malformed one.
_REDACTED = "REDACTED"
# Cleaned along with an excerpt and then dropped, so that no cut goes through a secret.
_MARGIN = 16_000

_WRAPPING = re.compile(WRAPPING)
# Frames hold the probe's whole environment, and so may anything that is gzipped and then put in base64.
_OPAQUE = (*encodings(f"{MARKER}."), "H4sIA", "H4sIC")
_ENCODED_RUN = re.compile(rf"[\w+/=%-]{{12,}}+(?:(?:{WRAPPING})++[\w+/=-]++)*+", re.ASCII)

# What cases read in a runtime's answers, besides the words of the schemas.
_VOCABULARY = """
    CNAB-Claims-1.0.0 CNAB-Claims-1.0-WD CNAB_INSTALLATION_NAME CNAB_BUNDLE_NAME CNAB_ACTION CNAB_REVISION
    CNAB_LAST_REVISION CNAB_CLAIMS_VERSION /cnab/app/relocation-mapping.json /cnab/app/outputs /cnab/app/probe/decoy
    /cnab/bundle.json /cnab/claim.json succeeded failed canceled cancelled pending running unknown uninstall upgrade
    installations bundleReference bundleRepository bundleVersion schemaVersion contentDigest generatedByBundle claimId
    created modified started stopped message status revision namespace labels parameters outputs results claims custom
    cnab.io/appVersion cnab.io/executorVersion cnab.io/retry extensions signal content arguments problems
    digest extension read-only readonly read only
"""


class Redactor:
    def __init__(self, environment: Mapping[str, str], arguments: Sequence[str], work: Path) -> None:
        folders = {Path.home(): "~", Path(sys.prefix): "$PYTHON", Path.cwd(): ".", work: "$WORK"}
        self._paths = {str(f): name for path, name in folders.items() for f in (path, path.resolve()) if f.name}
        secrets = host_secrets(environment, arguments)
        # A value that is too short or too plain to search for is still known beside its name.
        self._variables = {name: value for name, value in environment.items() if value and value not in secrets}
        encoded_only = (*self._paths, *(f"{name}={value}" for name, value in self._variables.items()))
        self._spellings = {
            **{way: text for text in encoded_only for way in encodings(text)},
            **{way: secret for secret in secrets for way in quotings(secret) | encodings(secret)},
        }

    def clean(self, value: Any, own_text: str = "") -> Any:
        """A copy of a JSON value that is fit to publish.

        What also occurs in `own_text` came from the suite, and stays: replacing it could change a verdict.
        """
        strings = _strings(value)
        everything = "\0".join(strings.union(map(_unwrapped, strings)))
        own = _OwnText(own_text)
        present = [way for way, secret in self._spellings.items() if way in everything and secret not in own]
        cleaner = _Cleaner(
            spellings=sorted(present, key=len, reverse=True),
            paths={path: name for path, name in self._paths.items() if path in everything and path not in own},
            variables={n: v for n, v in self._variables.items() if n in everything and not own.has_word(n)},
            own=own,
        )
        is_suspect = any(mark in everything for mark in (MARKER, *_OPAQUE)) or URL_LOGIN.search(everything)
        return cleaner.clean(value) if is_suspect or present or cleaner.paths or cleaner.variables else value

    def excerpt(self, text: str, kept: int, own_text: str = "") -> str:
        """A clean text, of which no more than about `kept` characters from each end are left."""
        text = collapse_placeholders(without_frames(text))
        if len(text) > 2 * (kept + _MARGIN):
            head, tail = self.clean([text[: kept + _MARGIN], text[-kept - _MARGIN :]], own_text)
            return f"{head[:-_MARGIN]}\n[...]\n{tail[_MARGIN:]}"
        text = self.clean(text, own_text)
        return text if len(text) <= 2 * kept else f"{text[:kept]}\n[...]\n{text[-kept:]}"

    def clean_output(self, encoded: str, own_text: str, *, declared: bool) -> str:
        """For a stored output, in base64. One that the bundle did not declare, such as the logs, must be text."""
        data = base64.b64decode(encoded.encode(errors="ignore"))
        try:
            text = self.clean(data.decode(errors="surrogateescape" if declared else "strict"), own_text)
        except UnicodeDecodeError:
            text = WITHHELD
        return base64.b64encode(text.encode(errors="surrogateescape")).decode()


@dataclass(frozen=True)
class _OwnText:
    text: str

    def __contains__(self, part: str) -> bool:
        # A scenario's text has strings as JSON does, and the bytes that the probe writes in hex.
        forms = [part, json.dumps(part)[1:-1], part.encode(errors="replace").hex()]
        # A runtime writes an array or an object that it was given in its own way.
        with suppress(ValueError):
            forms.append(json.dumps(parse_json(part), sort_keys=True))
        return any(form in self.text for form in forms) or part.lower() in _vocabulary_in_lower_case()

    def has_word(self, word: str) -> bool:
        # With the word first, the search is as fast as a plain one.
        pattern = rf"{re.escape(word)}(?<!\w{re.escape(word)})(?!\w)"
        return word in _vocabulary_words() or bool(re.search(pattern, self.text))


@cache
def _vocabulary() -> str:
    schemas = (path.read_text(encoding="utf-8") for path in SCHEMAS.rglob("*.json"))
    return " ".join((_VOCABULARY, *profiles.PROFILES, *schemas))


@cache
def _vocabulary_in_lower_case() -> str:
    return _vocabulary().lower()


@cache
def _vocabulary_words() -> set[str]:
    return set(re.findall(r"\w+", _vocabulary()))


@dataclass(frozen=True)
class _Cleaner:
    """Replaces what was found to be present."""

    spellings: Sequence[str]
    paths: Mapping[str, str]
    variables: Mapping[str, str]
    own: _OwnText

    def clean(self, value: Any) -> Any:
        return self._map(value, cache(self._clean_string))

    def _map(self, value: Any, change: Callable[[str], str]) -> Any:
        if isinstance(value, str):
            return change(value)
        if isinstance(value, list):
            return [self._map(item, change) for item in value]
        if isinstance(value, dict):
            return {
                change(key): _REDACTED if item == self.variables.get(key, ()) else self._map(item, change)
                for key, item in value.items()
            }
        return value

    def _clean_string(self, text: str) -> str:
        cleaned = self._clean_text(text)
        # The mounted claim is JSON in a string, and must still equal the stored claim afterwards.
        if cleaned != text and text.lstrip().startswith("{"):
            with suppress(ValueError):
                return json.dumps(self._map(parse_json(text), self._clean_text))
        return cleaned

    def _clean_text(self, text: str) -> str:
        if any(mark in _unwrapped(text) for mark in _OPAQUE):
            text = _ENCODED_RUN.sub(self._unless_opaque, text)
        text = self._without_spellings(collapse_placeholders(without_frames(text)))
        for path in sorted(self.paths, key=len, reverse=True):
            if path in text:
                # A path of one part, such as /app, is often the end of another.
                start = "" if path.count("/") > 1 else r"(?:(?<![\w.-])|(?<=\\[nt])|(?<=\dm))"
                text = re.sub(rf"{start}{re.escape(path)}(?![\w-])", self.paths[path], text)
        for name, value in self.variables.items():
            if name in text and value in text:
                pair = rf"({re.escape(name)}\\?[\"']? ?[=:] ?\\?[\"']?){re.escape(value)}"
                text = re.sub(pair, rf"\g<1>{_REDACTED}", text)
        return URL_LOGIN.sub(lambda login: login[0] if login[0] in self.own else f"://{_REDACTED}@", text)

    def _unless_opaque(self, run: re.Match[str]) -> str:
        flat = _unwrapped(run[0])
        return _REDACTED if any(mark in flat for mark in _OPAQUE) and flat not in self.own else run[0]

    def _without_spellings(self, text: str) -> str:
        flat = _unwrapped(text)
        for way in self.spellings:
            if way.isdigit() and len(way) < SHORTEST_OTHER:
                # Not inside a longer number, or a timestamp's fraction.
                text = re.sub(rf"(?<![\d.]){way}(?!\d)", _REDACTED, text)
            elif way in text or way in flat:
                text = text.replace(way, _REDACTED)
                if way in (flat := _unwrapped(text)):
                    text = re.sub(f"(?:{WRAPPING})*+".join(map(re.escape, way)), _REDACTED, text)
        return text


def _unwrapped(text: str) -> str:
    return _WRAPPING.sub("", text) if "\n" in text or "\\" in text or "\r" in text else text


def _strings(value: Any) -> set[str]:
    found, pending = set(), [value]
    while pending:
        item = pending.pop()
        if isinstance(item, str):
            found.add(item)
        elif isinstance(item, dict):
            found.update(item)
            pending.extend(item.values())
        elif isinstance(item, list):
            pending.extend(item)
    return found

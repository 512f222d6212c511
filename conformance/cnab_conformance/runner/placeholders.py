"""Fills in what a scenario cannot know before it is played.

| placeholder | stands for |
|---|---|
| `${image:NAME}` | the reference of a probe image; likewise the other kinds of `ImageName` |
| `${digest:NAME}` | its digest; `${wrong-digest:NAME}` differs from that in the last character |
| `${secret:NAME}` | a random canary, searched for after each action |
| `${unique:NAME}` | the name with a random ending |
| `${core:version}` | the `schemaVersion` of the newest Core profile in the run |
"""

import json
import re
import secrets
from typing import Any, cast, get_args

from cnab_conformance.probe.image_store import ImageKind, ImageName, ImageStore
from cnab_conformance.runner.canaries import new_canary

_IMAGE_KINDS = "|".join(get_args(ImageKind))
_PLACEHOLDER = re.compile(rf"\$\{{({_IMAGE_KINDS}|digest|wrong-digest|secret|unique|core):([\w.-]+)\}}")
_IMAGE = re.compile(rf"\$\{{({_IMAGE_KINDS}):([\w.-]+)\}}")


def image_names(text: str) -> list[ImageName]:
    return [ImageName(cast(Any, kind), image) for kind, image in dict.fromkeys(_IMAGE.findall(text))]


class Placeholders:
    """The values for one play of a scenario."""

    def __init__(self, image_store: ImageStore, schema_version: str) -> None:
        self._image_store = image_store
        self._schema_version = schema_version
        self.ending = secrets.token_hex(4)
        self.secrets: dict[str, str] = {}

    def fill(self, value: Any) -> Any:
        return json.loads(_PLACEHOLDER.sub(self._value, json.dumps(value)))

    def _value(self, match: re.Match[str]) -> str:
        kind, name = match.groups()
        match kind:
            case "core":
                return self._schema_version
            case "unique":
                return f"{name}-{self.ending}"
            case "secret":
                return self.secrets.setdefault(name, new_canary(like=next(iter(self.secrets.values()), "")))
            case "digest":
                return self._image_store.digest(name)
            case "wrong-digest":
                digest = self._image_store.digest(name)
                return digest[:-1] + ("1" if digest.endswith("0") else "0")
        return self._image_store.reference(ImageName(cast(Any, kind), name))

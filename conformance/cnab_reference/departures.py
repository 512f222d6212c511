"""What real tools write although the specification forbids it, and the runtime takes with a warning."""

import codecs
from pathlib import Path
from typing import Any

from cnab_reference import jsontext
from cnab_reference.bundle import SHAPE, Bundle
from cnab_reference.errors import Refusal
from cnab_reference.shapes import Breach

# UTF-32's mark begins with UTF-16's.
_ENCODINGS = {
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def as_plain_utf8(saved: bytes, what: str) -> bytes:
    """A file that states its encoding by a byte-order mark, as Windows tools save it."""
    for mark, encoding in _ENCODINGS.items():
        if saved.startswith(mark):
            try:
                return saved.decode(encoding).encode()
            except UnicodeDecodeError:
                raise Refusal(f"{what} is not in the encoding that its byte-order mark states") from None
    return saved


def tolerant_bundle(saved: bytes, layout: Path | None) -> Bundle:
    text = as_plain_utf8(saved, "the bundle")
    document: Any = jsontext.parse(text, "the bundle")
    found = [Breach((), "must be UTF-8 without a byte-order mark")] if text != saved else []
    if isinstance(document, dict):
        # Go writes null for a map or list that was never filled.
        for name in [name for name, value in document.items() if value is None and name in SHAPE.optional]:
            del document[name]
            found.append(Breach((name,), "must be left out, not null"))
        if isinstance(version := document.get("schemaVersion"), str) and version[:1].isdigit():
            found.append(Breach(("schemaVersion",), "must begin with v"))
    return Bundle(document, text, layout, tuple(found))

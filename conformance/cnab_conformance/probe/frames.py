"""Finds the probe's frames in a log.

Every line stands alone: `CNABPROBE.<launch id>.<body>.<CRC-32>.END`. The body is an event (`begin`, `waited`)
or `<index>.<total>.<chunk>` of the report, which is JSON, gzipped, in URL-safe base64.
"""

import base64
import binascii
import re
import zlib
from dataclasses import dataclass, field
from typing import Any

from cnab_conformance import limits
from cnab_conformance.errors import AdapterError
from cnab_conformance.jsontext import parse_json

MARKER = "CNABPROBE"

_COLOUR = re.compile(r"\x1b\[[0-9;?]{0,64}[A-Za-z]")
_LINE = re.compile(
    MARKER + r"\.([0-9a-f]{16})\.(begin|waited|(\d{1,6})\.(\d{1,6})\.([\w-]{1,4096}))\.([0-9a-f]{8})\.END"
)
_LAUNCH_ID = re.compile(MARKER + r"\.([0-9a-f]{16})\.")
# Whole lines and damaged ones, and what is left of a line that lost its start.
_DEBRIS = re.compile(MARKER + r"\.[0-9a-f]{0,16}(?:\.[\w.*-]{0,4200}?(?:\.END|(?![\w.*-])))?", re.ASCII)
_TAIL = re.compile(r"(?<![\w.-])[\w.-]{0,400}\.[0-9a-f]{8}\.END", re.ASCII)
_PLACEHOLDER = "[probe frame]"


@dataclass(frozen=True)
class Frame:
    launch_id: str
    report: Any
    # The probe waited to the end of its time: nothing stopped it.
    waited: bool


@dataclass(frozen=True)
class Frames:
    whole: list[Frame]
    # Some launch left a trace, but no whole frame.
    torn: bool


@dataclass
class _Pieces:
    chunks: dict[int, str] = field(default_factory=dict)
    total: int = 0
    waited: bool = False


def read_frames(log: str) -> Frames:
    """One frame for each launch, in order of appearance. Copies of a frame complete each other."""
    text = _COLOUR.sub("", log)
    launches = {launch_id: _Pieces() for launch_id in _LAUNCH_ID.findall(text)}
    trusted = set()
    for match in _LINE.finditer(text):
        launch_id, body, index, total, chunk, checksum = match.groups()
        if zlib.crc32(f"{launch_id}.{body}".encode()) != int(checksum, 16):
            continue
        trusted.add(launch_id)
        pieces = launches[launch_id]
        pieces.waited |= body == "waited"
        if chunk:
            pieces.chunks[int(index)], pieces.total = chunk, int(total)
    if len(trusted) > limits.LAUNCHES_PER_STEP:
        raise AdapterError(f"the output holds frames of more than {limits.LAUNCHES_PER_STEP} launches")
    whole = [frame for launch_id, pieces in launches.items() if (frame := _join(launch_id, pieces))]
    # A damaged line may have a damaged id, so beside a whole frame only a line with a true checksum counts.
    torn = len(whole) < len(trusted) or (not whole and MARKER in text)
    return Frames(whole, torn)


def without_frames(text: str) -> str:
    if MARKER not in text:
        return text
    text = _DEBRIS.sub(_PLACEHOLDER, _COLOUR.sub("", text))
    return _TAIL.sub(_PLACEHOLDER, text) if ".END" in text else text


def collapse_placeholders(text: str) -> str:
    """Keeps one of each run of lines that hold the same words around a frame's placeholder."""
    kept: list[str] = []
    for line in text.splitlines(keepends=True):
        if _PLACEHOLDER not in line or not kept or line != kept[-1]:
            kept.append(line)
    return "".join(kept)


def _join(launch_id: str, pieces: _Pieces) -> Frame | None:
    if not pieces.total or len(pieces.chunks) != pieces.total or max(pieces.chunks) >= pieces.total:
        return None
    text = "".join(pieces.chunks[index] for index in range(pieces.total))
    inflater = zlib.decompressobj(wbits=31)
    try:
        data = inflater.decompress(base64.urlsafe_b64decode(text + "=="), limits.FRAME_BYTES + 1)
    except (binascii.Error, ValueError, zlib.error):
        return None
    if len(data) > limits.FRAME_BYTES:
        raise AdapterError(f"a probe frame unpacks to more than {limits.mebibytes(limits.FRAME_BYTES)}")
    if not inflater.eof:
        return None
    try:
        return Frame(launch_id, parse_json(data), pieces.waited)
    except ValueError as error:
        raise AdapterError(f"a probe frame is unreadable: {error}") from None

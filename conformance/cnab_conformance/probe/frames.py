"""Finds the probe's frames in a log.

Every line stands alone: `CNABPROBE.<launch id>.<body>.<CRC-32>.END`. The body is an event (`begin`, `waited`,
`stopped`) or `<index>.<total>.<chunk>` of the report, which is JSON, gzipped, in URL-safe base64.
"""

import base64
import re
import zlib
from collections import defaultdict
from dataclasses import dataclass, field
from typing import Any

from cnab_conformance import limits
from cnab_conformance.errors import AdapterError
from cnab_conformance.text.json_parsing import parse_json

MARKER = "CNABPROBE"

_COLOUR = re.compile(r"\x1b\[[0-9;?]{0,64}[A-Za-z]")
_LINE = re.compile(
    MARKER + r"\.([0-9a-f]{16})\.(begin|waited|stopped|(\d{1,6})\.(\d{1,6})\.([\w-]{1,4096}))\.([0-9a-f]{8})\.END",
    re.ASCII,
)
# What is left of a line that lost its end, and of one that lost its start. Neither pattern backtracks far.
_HEAD = re.compile(MARKER + r"\.[0-9a-f*]{0,32}+(?:\.(?!END)[\w*-]*+){0,4}+(?:\.END)?", re.ASCII)
_TAIL = re.compile(r"(?<![\w.*-])(?:[\w.*-]{0,400}\.)?[0-9a-f*]{8}\.END", re.ASCII)
_PLACEHOLDER = "[probe frame]"
_REPEATED = re.compile(rf"^((?=.*{re.escape(_PLACEHOLDER)}).*+\n)\1++", re.MULTILINE)


@dataclass(frozen=True)
class Frame:
    launch_id: str
    report: Any
    # The probe waited to the end of its time: nothing stopped it.
    waited: bool
    # A signal ended its wait.
    stopped: bool = False


@dataclass(frozen=True)
class Frames:
    whole: list[Frame]
    # Some launch left a trace, but no whole frame.
    torn: bool


@dataclass
class _Pieces:
    chunks: dict[int, str] = field(default_factory=dict)
    total: int = 0
    events: set[str] = field(default_factory=set)


def read_frames(log: str, most: int = limits.LAUNCHES_PER_STEP) -> Frames:
    """One frame for each launch, in order of appearance. Copies of a frame complete each other."""
    text = _COLOUR.sub("", log)
    launches: dict[str, _Pieces] = defaultdict(_Pieces)
    # A damaged line may have a damaged id, so only a line with a true checksum counts as a launch.
    for match in _LINE.finditer(text):
        launch_id, body, index, total, chunk, checksum = match.groups()
        if zlib.crc32(f"{launch_id}.{body}".encode()) != int(checksum, 16):
            continue
        pieces = launches[launch_id]
        if chunk:
            pieces.chunks[int(index)], pieces.total = chunk, int(total)
        else:
            pieces.events.add(body)
        if len(launches) > most:
            raise AdapterError(f"the output holds frames of more than {most} launches")
    whole, room, values = [], limits.FRAME_BYTES, limits.JSON_VALUES // max(1, len(launches))
    for launch_id, pieces in launches.items():
        if (data := _unpack(pieces, room)) is not None:
            room -= len(data)
            whole.append(Frame(launch_id, _report(data, values), "waited" in pieces.events, "stopped" in pieces.events))
    return Frames(whole, torn=len(whole) < len(launches) or (not whole and MARKER in text))


def without_frames(text: str) -> str:
    if MARKER not in text:
        return text
    text = _LINE.sub(_PLACEHOLDER, _COLOUR.sub("", text))
    text = _HEAD.sub(_PLACEHOLDER, text)
    return _TAIL.sub(_PLACEHOLDER, text) if ".END" in text else text


def collapse_placeholders(text: str) -> str:
    """Keeps one of each run of lines that hold the same words around a frame's placeholder."""
    return _REPEATED.sub(r"\1", text) if _PLACEHOLDER in text else text


def _unpack(pieces: _Pieces, room: int) -> bytes | None:
    if not pieces.total or len(pieces.chunks) != pieces.total or max(pieces.chunks) >= pieces.total:
        return None
    text = "".join(pieces.chunks[index] for index in range(pieces.total))
    inflater = zlib.decompressobj(wbits=31)
    try:
        data = inflater.decompress(base64.urlsafe_b64decode(text + "=="), room + 1)
    except (ValueError, zlib.error):
        return None
    if len(data) > room:
        raise AdapterError(f"the probe's frames unpack to more than {limits.mebibytes(limits.FRAME_BYTES)}")
    return data if inflater.eof else None


def _report(data: bytes, values: int) -> Any:
    try:
        return parse_json(data, values=values)
    except ValueError as error:
        raise AdapterError(f"a probe frame is unreadable: {error}") from None

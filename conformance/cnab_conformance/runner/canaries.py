"""Random secrets, and the search for them in whatever encoding."""

import base64
import re
import secrets
import string
import zlib
from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import islice

from cnab_conformance.privacy.encodings import WRAPPING, spellings
from cnab_conformance.probe.frames import MARKER, without_frames

_LENGTH = 32
_SHARED = 8
_WRAPPING = re.compile(WRAPPING.encode())
_SLICE = re.compile(rb".{1,65536}[\\rn\r\n \t]{0,64}", re.DOTALL)
_PACKED_BASE64 = re.compile(rb"[He](?<![A-Za-z0-9+/].)(?:(?<=H)4sI|(?<=e)[AFJN])[\w+/-]{30,}")
_FROM_URL_SAFE = bytes.maketrans(b"-_", b"+/")
_MOST_STREAMS = 32
_LARGEST_STREAM = 1 << 20


def new_canary(like: str = "") -> str:
    """Letters and digits only, so that no quoting changes it. Canaries that begin alike are found in one search."""
    start = like[:_SHARED]
    return start + "".join(secrets.choice(string.ascii_letters + string.digits) for _ in range(_LENGTH - len(start)))


class CanarySearch:
    def __init__(self, canaries: Mapping[str, str]) -> None:
        self._spellings = {name: spellings(value.encode()) for name, value in canaries.items()}
        starts = {value[:_SHARED] for value in canaries.values()}
        self._starts = [way for start in starts for way in spellings(start.encode())]
        self._longest = max((len(way) for ways in self._spellings.values() for way in ways), default=0)

    def find(self, data: bytes) -> dict[str, str]:
        """The canaries that occur outside the probe's frames, each with its encoding."""
        data = _outside_frames(data)
        haystacks = {data, _unwrapped(data), *map(_outside_frames, _inflated(data))}
        candidates = b"\xff".join({text for each in haystacks for text in self._candidates_in(each)})
        return {
            name: encoding
            for name, ways in self._spellings.items()
            for spelling, encoding in reversed(ways.items())
            if spelling in candidates
        }

    def _candidates_in(self, data: bytes) -> Iterator[bytes]:
        """What follows each place at which a canary may begin."""
        for start in self._starts:
            place = -1
            while (place := data.find(start, place + 1)) >= 0:
                yield data[place : place + self._longest]


def _outside_frames(data: bytes) -> bytes:
    return without_frames(data.decode("latin-1")).encode("latin-1") if MARKER.encode() in data else data


def _inflated(data: bytes) -> Iterator[bytes]:
    """The data itself, and its first runs of base64, where they are whole gzip or zlib streams."""
    runs = (match[0].translate(_FROM_URL_SAFE) for match in islice(_PACKED_BASE64.finditer(data), _MOST_STREAMS))
    for packed in (data, *(base64.b64decode(run + b"A" * (-len(run) % 4)) for run in runs)):
        inflater = zlib.decompressobj(wbits=47)
        with suppress(zlib.error):
            content = inflater.decompress(packed, _LARGEST_STREAM)
            if inflater.eof:
                yield content


def _unwrapped(data: bytes) -> bytes:
    if not any(mark in data for mark in (b"\n", b"\r", b"\\")):
        return data
    # In slices, since each piece between two breaks costs a hundred bytes until they are joined.
    return b"".join(_WRAPPING.sub(b"", piece[0]) for piece in _SLICE.finditer(data))

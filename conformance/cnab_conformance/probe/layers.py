"""Archives whose bytes depend on their content alone."""

import io
import struct
import tarfile
import zlib
from collections.abc import Iterable
from dataclasses import dataclass

_GZIP_HEADER = b"\x1f\x8b\x08\x00\x00\x00\x00\x00\x00\xff"
_BLOCK = 0xFFFF


@dataclass(frozen=True)
class TarEntry:
    """A file, a link if it has a target, or else a folder."""

    path: str
    content: bytes | None = None
    mode: int = 0o755
    link_target: str = ""


def tar(entries: Iterable[TarEntry]) -> bytes:
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w", format=tarfile.USTAR_FORMAT) as archive:
        for entry in entries:
            info = tarfile.TarInfo(entry.path.lstrip("/"))
            info.mode = entry.mode
            if entry.content is not None:
                info.size = len(entry.content)
            elif entry.link_target:
                info.type, info.linkname = tarfile.SYMTYPE, entry.link_target
            else:
                info.type = tarfile.DIRTYPE
            archive.addfile(info, io.BytesIO(entry.content or b""))
    return buffer.getvalue()


def stored_gzip(data: bytes) -> bytes:
    """A gzip stream that does not compress: zlib's builds compress differently, and digests must not differ."""
    parts = [_GZIP_HEADER]
    for start in range(0, len(data) or 1, _BLOCK):
        block = data[start : start + _BLOCK]
        is_last = start + _BLOCK >= len(data)
        parts += [struct.pack("<BHH", is_last, len(block), len(block) ^ 0xFFFF), block]
    parts.append(struct.pack("<II", zlib.crc32(data), len(data) & 0xFFFFFFFF))
    return b"".join(parts)

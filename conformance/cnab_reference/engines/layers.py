"""Reads image layers into memory, where no launch can alter them."""

import io
import re
import sys
import tarfile
import zlib
from dataclasses import dataclass
from pathlib import Path

from cnab_reference import names
from cnab_reference.engines import layout
from cnab_reference.errors import Refusal

if sys.version_info >= (3, 14):
    from compression import zstd
else:
    from backports import zstd

MAX_LAYER_BYTES = 1 << 30
# A frame, or one that is to be skipped.
_ZSTD = re.compile(rb"\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18")
_CACHED_LAYERS = 16


@dataclass(frozen=True)
class Member:
    path: str
    header: tarfile.TarInfo
    content: bytes


Layer = tuple[Member, ...]

# By digest, the members and the stamp of the file that was last verified; the most recently used last.
_cache: dict[str, tuple[Layer, object]] = {}


def read_layer(folder: Path, digest: str) -> Layer:
    stamp = _stamp(layout.blob_path(folder, digest))
    members, verified = _cache.pop(digest, ((), None))
    if stamp is None or stamp != verified:
        blob = layout.verified_blob(folder, digest)
        members = members or _members(blob, digest)
    _cache[digest] = members, stamp
    if len(_cache) > _CACHED_LAYERS:
        del _cache[next(iter(_cache))]
    return members


def _stamp(path: Path) -> object:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_dev, status.st_ino, status.st_size, status.st_mtime_ns


def _members(blob: bytes, digest: str) -> Layer:
    members, total = [], 0
    stream = zstd.ZstdFile(io.BytesIO(blob)) if _ZSTD.match(blob) else io.BytesIO(blob)
    try:
        with stream, tarfile.open(fileobj=stream) as archive:
            for header in archive:
                total += max(header.size, 0) + tarfile.BLOCKSIZE
                if total > MAX_LAYER_BYTES:
                    raise Refusal(f"the layer {digest} is too large for the sandbox; use the docker engine")
                file = archive.extractfile(header) if header.isfile() else None
                members.append(Member(names.rooted(header.name), header, file.read() if file else b""))
    except (tarfile.TarError, zlib.error, zstd.ZstdError, EOFError, OSError):
        raise Refusal(f"the layer {digest} is not a tar archive, plain or compressed with gzip or zstd") from None
    return tuple(members)

"""Looks for a scenario's canaries in all that a runtime showed or stored."""

import base64
import gzip
import json
import os
import stat
import time
import zlib
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import AbstractContextManager, nullcontext, suppress
from io import BufferedIOBase
from itertools import chain, islice
from pathlib import Path
from typing import Any

from cnab_conformance import limits
from cnab_conformance.errors import AdapterError
from cnab_conformance.privacy.encodings import spellings
from cnab_conformance.probe.image_store import ImageStore
from cnab_conformance.results.transcript import Launch, Leak
from cnab_conformance.runner.canaries import CanarySearch

_CHUNK = 4 * limits.MEBIBYTE
# Longer than any spelling of a canary, and than a line of a frame.
_OVERLAP = 1024
_MOST_LEFTOVERS = 2000
_LARGEST_LEFTOVER = 32_000
# Some file systems keep times in steps of so many seconds.
_COARSEST_CLOCK = 2
_LONGEST_LINE = 400
_NOT_IN_EVIDENCE = ("store", "file", "log", "temporary file")
# A runtime may leave the removal of a container to the engine.
_TIME_TO_REMOVE = 3
_BETWEEN_LOOKS = 0.25
_GZIP_MAGIC = b"\x1f\x8b"


def find_leaks(
    canaries: Mapping[str, str],
    output: str,
    launches: list[Launch],
    state: Mapping[str, Any],
    home: Path,
    temporary: Path | None = None,
    since: float = 0,
) -> list[Leak]:
    """Of the files in `temporary`, those that were written `since` that time are searched."""
    search = CanarySearch(canaries)
    found: dict[tuple[str, str, str], Leak] = {}
    leftovers = islice(_leftovers(temporary, since), _MOST_LEFTOVERS) if temporary else ()
    for place, where, data in chain(_places(output, launches, state, home), leftovers):
        for secret, encoding in search.find(data).items():
            found[secret, place, where] = {"secret": secret, "place": place, "where": where, "encoding": encoding}
            if place in _NOT_IN_EVIDENCE and (line := _short_line(canaries[secret], data)):
                found[secret, place, where]["line"] = line
    return list(found.values())


class ContainerSearch:
    """Looks into the containers that the actions of one scenario leave in the engine. Each is searched once."""

    def __init__(
        self, image_store: ImageStore, waiting: Callable[[], AbstractContextManager[object]] = nullcontext
    ) -> None:
        self._image_store = image_store
        self._waiting = waiting
        self._searched: set[str] = set()

    def leaks(
        self, canaries: Mapping[str, str], installation: str, images: Collection[str], paths: Collection[str]
    ) -> list[Leak]:
        """`paths` are the files that may hold a canary. Only a container that holds one is given time to go."""
        left = set(self._image_store.containers_of(installation, images)) - self._searched
        self._searched |= left
        found = {each: leaks for each in sorted(left) if (leaks := self._leaks_in(each, canaries, paths))}
        deadline = time.monotonic() + _TIME_TO_REMOVE
        with self._waiting() if found else nullcontext():
            while found and time.monotonic() < deadline:
                time.sleep(_BETWEEN_LOOKS)
                found = {
                    each: found[each] for each in self._image_store.containers_of(installation, images) if each in found
                }
        return [leak for leaks in found.values() for leak in leaks]

    def _leaks_in(self, container: str, canaries: Mapping[str, str], paths: Collection[str]) -> list[Leak]:
        search = CanarySearch(canaries)
        return [
            {"secret": secret, "place": "container", "where": f"a container, in {where}", "encoding": encoding}
            for where, data in self._image_store.contents_of(container, paths).items()
            for secret, encoding in search.find(data).items()
        ]


def _short_line(secret: str, data: bytes) -> str:
    """It is never cut, since a secret of the host that was cut in two could no longer be hidden."""
    for spelling in spellings(secret.encode()):
        if (start := data.find(spelling)) >= 0:
            line = data[data.rfind(b"\n", 0, start) + 1 :].partition(b"\n")[0].strip()
            text = line.decode(errors="replace") if len(line) <= _LONGEST_LINE else ""
            return text if text.isprintable() else ""
    return ""


def _places(
    output: str, launches: list[Launch], state: Mapping[str, Any], home: Path
) -> Iterator[tuple[Any, str, bytes]]:
    yield "output", "what the user saw", output.encode(errors="replace")
    for launch in launches:
        if claim := launch["files"].get("/cnab/claim.json"):
            yield "mounted claim", "/cnab/claim.json", claim["content"].encode(errors="replace")
    for place, key in (("claim", "claims"), ("result", "results")):
        for index, document in enumerate(state.get(key, ())):
            yield place, f"{key}[{index}]", json.dumps(document).encode()
    for name, text in state.get("outputs", {}).items():
        yield "stored output", name, base64.b64decode(text.encode(errors="ignore"))
    yield "installation", "the installation document", json.dumps(state.get("installation")).encode()
    stored = state.get("stored")
    for name, content in stored.items() if isinstance(stored, dict) else [("stored", stored)]:
        yield "store", name, json.dumps(content).encode()
    yield from _files(home)


def _files(home: Path) -> Iterator[tuple[str, str, bytes]]:
    room = limits.SEARCHED_BYTES
    for folder, _, names in os.walk(home):
        for path in (Path(folder, name) for name in names):
            where = path.relative_to(home).as_posix()
            yield "file", where, os.fsencode(where)
            # A link stores nothing, and a pipe would never end.
            if not _is_regular(path):
                continue
            named_as_log = path.suffix == ".log" or not {"log", "logs"}.isdisjoint(Path(where).parts[:-1])
            for chunk in _contents(path):
                if (room := room - len(chunk)) < 0:
                    most = limits.mebibytes(limits.SEARCHED_BYTES)
                    raise AdapterError(f"the runtime's home holds more than {most}, too much to search for secrets")
                yield "log" if named_as_log and not _may_be_a_store(chunk) else "file", where, chunk


def _leftovers(temporary: Path, since: float) -> Iterator[tuple[Any, str, bytes]]:
    """Small and new files only: the folder is shared with the other scenarios, whose images may be unpacked in it."""
    for folder, _, names in os.walk(temporary):
        for name in names:
            with suppress(OSError):
                status = (path := Path(folder, name)).lstat()
                is_new = status.st_ctime >= since - _COARSEST_CLOCK
                if is_new and stat.S_ISREG(status.st_mode) and status.st_size <= _LARGEST_LEFTOVER:
                    yield "temporary file", name, path.read_bytes()


def _is_regular(path: Path) -> bool:
    try:
        return stat.S_ISREG(path.lstat().st_mode)
    except OSError:
        return False


def _may_be_a_store(content: bytes) -> bool:
    """A journal of claims, or a database's write-ahead log, is named like a log and must hold writeOnly values."""
    return b'"revision"' in content or b"\0" in content


def _contents(path: Path) -> Iterator[bytes]:
    with suppress(OSError, EOFError, zlib.error), path.open("rb") as file:
        is_packed = file.read(2) == _GZIP_MAGIC
        file.seek(0)
        yield from _chunks(file)
        if is_packed:
            file.seek(0)
            yield from _chunks(gzip.GzipFile(fileobj=file))


def _chunks(stream: BufferedIOBase) -> Iterator[bytes]:
    tail = b""
    # A plain read would lose all that comes before the end of a gzip stream that is still being written.
    while data := stream.read1(_CHUNK):
        yield tail + data
        tail = (tail + data)[-_OVERLAP:]

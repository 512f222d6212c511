"""What Linux shows of other processes. Elsewhere these functions find nothing."""

import os
import signal
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path


def is_running(name: str) -> bool:
    return any(content == f"{name}\n".encode() and _is_alive(pid) for pid, content in _read_each("comm"))


def kill_marked(variable: str, value: str) -> None:
    """Ends the processes that inherited a variable, also those that left their process group."""
    mark = f"{variable}={value}".encode()
    ended: set[int] = set()
    # Again, for those that were started in the meantime.
    while found := {pid for pid, content in _read_each("environ") if mark in content.split(b"\0")} - ended:
        for pid in found:
            with suppress(ProcessLookupError, PermissionError):
                os.kill(pid, signal.SIGKILL)
        ended |= found


def _is_alive(pid: int) -> bool:
    try:
        return Path(f"/proc/{pid}/stat").read_bytes().rpartition(b") ")[2][:1] not in (b"Z", b"X")
    except OSError:
        return False


def _read_each(file: str) -> Iterator[tuple[int, bytes]]:
    for folder in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            yield int(folder.name), (folder / file).read_bytes()

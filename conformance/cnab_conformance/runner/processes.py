"""What Linux shows of other processes. Elsewhere these functions find nothing."""

import os
import signal
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path


def is_running(name: str) -> bool:
    return any(content == f"{name}\n".encode() and _is_alive(pid) for pid, content in _read_each("comm"))


def interrupt_marked(variable: str, value: str, seconds: float) -> None:
    """Asks the processes that inherited a variable to cancel, and gives them a while to end."""
    _send(_marked(variable, value), signal.SIGINT)
    deadline = time.monotonic() + seconds
    while _marked(variable, value) and time.monotonic() < deadline:
        time.sleep(0.1)


def kill_marked(variable: str, value: str) -> None:
    """Ends the processes that inherited a variable, also those that left their process group."""
    ended: set[int] = set()
    # Again, for those that were started in the meantime.
    while found := _marked(variable, value) - ended:
        _send(found, signal.SIGKILL)
        ended |= found


def _marked(variable: str, value: str) -> set[int]:
    return {pid for pid, content in _read_each("environ") if f"{variable}={value}".encode() in content.split(b"\0")}


def _send(pids: set[int], number: int) -> None:
    for pid in pids:
        with suppress(ProcessLookupError, PermissionError):
            os.kill(pid, number)


def _is_alive(pid: int) -> bool:
    try:
        return Path(f"/proc/{pid}/stat").read_bytes().rpartition(b") ")[2][:1] not in (b"Z", b"X")
    except OSError:
        return False


def _read_each(file: str) -> Iterator[tuple[int, bytes]]:
    for folder in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            yield int(folder.name), (folder / file).read_bytes()

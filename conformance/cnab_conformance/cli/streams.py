"""Keeps a closed or full standard stream from changing the exit status."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TextIO


def prepare_streams() -> None:
    # Else the next file that is opened would take the place of a closed stream.
    while (handle := os.open(os.devnull, os.O_RDWR)) <= 2:
        os.set_inheritable(handle, True)
    os.close(handle)
    sys.stdout = sys.stdout or os.fdopen(1, "w")
    sys.stderr = sys.stderr or os.fdopen(2, "w")
    for stream in (sys.stdout, sys.stderr):
        stream.reconfigure(errors="backslashreplace")  # type: ignore[union-attr]


@contextmanager
def if_anyone_reads(stream: TextIO) -> Iterator[None]:
    try:
        yield
        stream.flush()
    except OSError:
        # Python flushes again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())

"""Keeps the process from holding memory that it no longer uses."""

import ctypes
import resource
import threading
from contextlib import suppress

from cnab_conformance import limits

_M_MMAP_THRESHOLD = -3
_M_ARENA_MAX = -8


def spare_memory_in_threads() -> None:
    """Each thread would have a heap of its own, and keep there the most that any of its scenarios needed."""
    _tune_malloc(_M_ARENA_MAX, 1)
    # `ulimit -v` counts what is reserved for a stack.
    if resource.getrlimit(resource.RLIMIT_AS)[0] != resource.RLIM_INFINITY:
        threading.stack_size(limits.MEBIBYTE)


def keep_large_blocks_off_the_heap() -> None:
    """Once one is freed, glibc would put the next on the heap, where their holes add up over a long search."""
    _tune_malloc(_M_MMAP_THRESHOLD, limits.MEBIBYTE)


def _tune_malloc(parameter: int, value: int) -> None:
    # Only glibc has it, and only glibc needs it.
    with suppress(AttributeError):
        ctypes.CDLL(None).mallopt(parameter, value)

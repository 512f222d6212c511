"""Keeps on disk which rules meet which steps. That takes seconds to work out, and only the suite's files decide it."""

import hashlib
import json
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from cnab_conformance.resources import BUNDLES, cache_folder

# Gives what is known under a key, or else what the function works out. That must be plain JSON.
Recall = Callable[[str, Callable[[], Any]], Any]
_PACKAGE = Path(__file__).resolve().parents[1]


def afresh(_: str, work_out: Callable[[], Any]) -> Any:
    return work_out()


@contextmanager
def remembered() -> Iterator[Recall]:
    """A cache that is missing, damaged or read-only costs only time."""
    path = cache_folder() / "cases" / hashlib.sha256(bytes(_PACKAGE)).hexdigest()[:16]
    known = _read(path)
    count = len(known)
    yield lambda key, work_out: known[key] if key in known else known.setdefault(key, work_out())
    if len(known) > count:
        text, draft = json.dumps(known).encode(), path.with_suffix(f".{os.getpid()}")
        with suppress(OSError):
            path.parent.mkdir(parents=True, exist_ok=True)
            draft.write_bytes(_seal(text) + b"\n" + text)
            draft.replace(path)


def _read(path: Path) -> dict[str, Any]:
    with suppress(OSError):
        seal, _, text = path.read_bytes().partition(b"\n")
        if seal == _seal(text):
            return dict(json.loads(text))
    return {}


def _seal(text: bytes) -> bytes:
    return hashlib.sha256(_SOURCES + text).hexdigest().encode()


def _digest_of_sources() -> bytes:
    files = [*BUNDLES.glob("*/bundle.json"), *(f for f in _PACKAGE.rglob("*") if f.suffix in (".py", ".toml", ".json"))]
    return hashlib.sha256(b"\0".join(bytes(file) + file.read_bytes() for file in sorted(files))).digest()


# Taken now, since the files may be edited while this process still runs the code that they had.
_SOURCES = _digest_of_sources()

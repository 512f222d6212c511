"""Brings a bundle to a file that may be read: pulled if it is a reference, and verified if the user asks for that."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory

from cnab_reference import loading
from cnab_reference.addresses import Address
from cnab_reference.bundle import Bundle, Origin
from cnab_reference.errors import Refusal
from cnab_reference.request import Trust


@dataclass(frozen=True)
class Obtained:
    path: Path
    origin: Origin | None = None


@contextmanager
def open_bundle(source: Path | Address, trust: Trust | None, home: Path) -> Iterator[Bundle]:
    with obtain(source, trust, home) as obtained, loading.open_bundle(obtained.path) as bundle:
        yield replace(bundle, origin=obtained.origin) if obtained.origin else bundle


@contextmanager
def obtain(source: Path | Address, trust: Trust | None, home: Path) -> Iterator[Obtained]:
    if isinstance(source, Path) and not trust:
        yield Obtained(source)
        return
    # A copy of its own, so that what is read is what was verified. A denied bundle goes with the folder.
    with TemporaryDirectory(prefix="cnab-bundle-") as folder:
        obtained = _fetch(source, Path(folder, "bundle"))
        if trust:
            # Imported here, because the libraries are slow to import.
            from cnab_reference.verification import workflow

            workflow.verify(obtained.path, target_of(source, trust), trust, home)
        yield obtained


def target_of(source: Path | Address, trust: Trust) -> str:
    if trust.target:
        return trust.target
    if isinstance(source, Path) or (source.digest and not source.tag):
        raise Refusal("a file or a digest does not say which name the bundle is signed under; give --trust-target")
    return f"{source.repository}:{source.tag or 'latest'}"


def _fetch(source: Path | Address, copy: Path) -> Obtained:
    try:
        if isinstance(source, Path):
            return Obtained(Path(shutil.copyfile(source, copy)))
        from cnab_reference.distribution import pulling

        pulled = pulling.pull(source)
        copy.write_bytes(pulled.text)
        return Obtained(copy, pulled.origin)
    except OSError as error:
        raise Refusal(f"cannot copy the bundle from {source}: {error.strerror or error}") from None

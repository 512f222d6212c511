"""Opens thin and thick bundles."""

import shutil
import tarfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory

from cnab_reference import bundle_rules, departures, jsontext, shapes
from cnab_reference.bundle import Bundle
from cnab_reference.errors import Refusal

MAX_UNPACKED_BYTES = 4 << 30
# Each member also costs an inode and a block, so an archive of empty files reaches the limit too.
_MEMBER_COST = 4096


@contextmanager
def open_bundle(path: Path) -> Iterator[Bundle]:
    """A bundle that is fit to run."""
    with open_unchecked(path) as bundle:
        check_bundle(bundle)
        yield bundle


def check_bundle(bundle: Bundle) -> None:
    if breaches := bundle_rules.breaches(bundle.document):
        raise Refusal("the bundle is not valid: " + "; ".join(map(str, breaches)))


@contextmanager
def open_unchecked(path: Path) -> Iterator[Bundle]:
    if not is_thick(path):
        yield _read(path, None)
        return
    with TemporaryDirectory(prefix="cnab-thick-") as name:
        folder = Path(name)
        unpack(path, folder)
        if not (folder / "bundle.json").is_file():
            raise Refusal("the thick bundle has no bundle.json at its root")
        bundle = _read(folder / "bundle.json", folder / "artifacts" / "layout")
        # Porter archives images under the names that they were relocated to.
        mapping = folder / "relocation-mapping.json"
        yield replace(bundle, archived_names=read_mapping(mapping)) if mapping.is_file() else bundle


def read_mapping(path: Path) -> dict[str, str]:
    what = "the relocation mapping"
    mapping: dict[str, str] = jsontext.parse(departures.as_plain_utf8(jsontext.read_file(path, what), what), what)
    shapes.require(mapping, shapes.MapOf(str), what)
    return mapping


def is_thick(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            return file.read(2) == b"\x1f\x8b"
    except OSError as error:
        raise Refusal(f"cannot read the bundle from {path}: {error.strerror}") from None


def unpack(path: Path, folder: Path) -> None:
    """Takes only plain files and folders, so no link can lead a later member out of `folder`."""
    total = 0
    try:
        with tarfile.open(path, "r:gz") as archive:
            for member in archive:
                total += max(member.size, 0) + _MEMBER_COST
                if total > MAX_UNPACKED_BYTES:
                    raise Refusal(f"the thick bundle unpacks to more than {MAX_UNPACKED_BYTES:,} bytes")
                target = folder / _member_path(member)
                if member.isfile() and (content := archive.extractfile(member)):
                    target.parent.mkdir(parents=True, exist_ok=True)
                    with target.open("wb") as file:
                        shutil.copyfileobj(content, file)
    except (tarfile.TarError, zlib.error, EOFError, OSError, ValueError, RecursionError) as error:
        raise Refusal(f"cannot unpack the thick bundle: {error}") from None


def _member_path(member: tarfile.TarInfo) -> PurePosixPath:
    path = PurePosixPath(member.name)
    if path.is_absolute() or ".." in path.parts:
        raise Refusal(f"the thick bundle's member {member.name!r} lies outside its folder")
    if not member.isfile() and not member.isdir():
        raise Refusal(f"the thick bundle's member {member.name!r} is neither a file nor a folder")
    return path


def _read(path: Path, layout: Path | None) -> Bundle:
    return departures.tolerant_bundle(jsontext.read_file(path, "the bundle"), layout)

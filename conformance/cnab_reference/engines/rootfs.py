"""A throwaway root folder. Every path is resolved as the image would see it, so no link leads out."""

import errno
import os
import posixpath
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from cnab_reference import jsontext
from cnab_reference.engines.layers import Layer, Member

_MAX_LINKS = 40
_WHITEOUT = ".wh."
_OPAQUE = ".wh..wh..opq"


class RootFolder:
    def __init__(self, path: Path) -> None:
        self.path = path

    def resolve(self, path: str) -> Path:
        done: list[str] = []
        pending = _on_disk(path).split("/")[::-1]
        links = 0
        while pending:
            step = pending.pop()
            if step == "..":
                del done[-1:]
            elif step not in ("", "."):
                try:
                    target = os.readlink("/".join((str(self.path), *done, step)))  # noqa: PTH115
                except OSError:
                    done.append(step)
                    continue
                if (links := links + 1) > _MAX_LINKS:
                    raise OSError(errno.ELOOP, os.strerror(errno.ELOOP))
                if target.startswith("/"):
                    done.clear()
                pending += target.split("/")[::-1]
        return self.path.joinpath(*done)

    def apply(self, layer: Layer) -> None:
        # A folder takes the place of a link or a file, so a whiteout in it must not follow that link.
        for path in sorted(_folders_in(layer)):
            if not _is_folder(target := self._entry(path)) and os.path.lexists(target):
                target.unlink()
        # Whiteouts hide what lower layers brought, wherever they stand in their own.
        for member in sorted(layer, key=lambda member: f"/{_WHITEOUT}" not in member.path):
            folder, name = posixpath.split(member.path)
            if name == _OPAQUE:
                for child in self.make_folder(folder).iterdir():
                    remove(child)
            elif name.startswith(_WHITEOUT):
                hidden = name.removeprefix(_WHITEOUT)
                if hidden not in ("", ".", "..") and self.resolve(folder).is_dir():
                    remove(self.resolve(folder) / _on_disk(hidden))
            elif name:
                self._add(member, self.make_folder(folder) / _on_disk(name))

    def make_folder(self, path: str) -> Path:
        folder = self.resolve(path)
        if not folder.is_dir():
            folder.mkdir(parents=True)
        return folder

    def write(self, path: str, content: bytes, mode: int) -> None:
        folder, name = posixpath.split(path)
        target = self.make_folder(folder) / _on_disk(name)
        target.unlink(missing_ok=True)
        _create(target, content, mode)

    def read(self, path: str) -> bytes | None:
        try:
            target = self.resolve(path)
            if not target.is_file():
                return None
            target.chmod(target.stat().st_mode | 0o400)
        except OSError:
            return None
        return jsontext.read_file(target, f"the image's file {path}")

    def _entry(self, path: str) -> Path:
        """A link at its end is not followed."""
        folder, name = posixpath.split(path)
        return self.resolve(folder) / _on_disk(name)

    def _add(self, member: Member, target: Path) -> None:
        header = member.header
        if not (header.isdir() and _is_folder(target)):
            remove(target)
        if header.isdir():
            target.mkdir(exist_ok=True)
            target.chmod(header.mode & 0o777 | 0o700)
        elif header.issym():
            target.symlink_to(_on_disk(header.linkname))
        elif header.islnk():
            target.hardlink_to(self.resolve(header.linkname))
        elif header.isfile():
            _create(target, member.content, header.mode & 0o777)


@contextmanager
def temporary_root() -> Iterator[RootFolder]:
    # The root lies inside a private folder, which keeps credentials from other users whatever the image does.
    private = Path(tempfile.mkdtemp(prefix="cnab-root-"))
    try:
        (private / "root").mkdir()
        yield RootFolder(private / "root")
    finally:
        remove(private)


def _folders_in(layer: Layer) -> set[str]:
    """Those that it lists, and those that it makes opaque."""
    opaque = {posixpath.dirname(member.path) for member in layer if posixpath.basename(member.path) == _OPAQUE}
    return opaque | {member.path for member in layer if member.header.isdir()}


def _is_folder(path: Path) -> bool:
    return path.is_dir() and not path.is_symlink()


def remove(path: Path) -> None:
    if not _is_folder(path):
        path.unlink(missing_ok=True)
        return
    try:
        shutil.rmtree(path)
    except PermissionError:
        # The image took the owner's permissions from a folder.
        path.chmod(0o700)
        for child in path.iterdir():
            remove(child)
        path.rmdir()


def _on_disk(path: str) -> str:
    """Names in an image are UTF-8, whatever the locale of this machine."""
    return os.fsdecode(path.encode(errors="surrogateescape"))


def _create(path: Path, content: bytes, mode: int) -> None:
    with path.open("xb") as file:
        file.write(content)
        os.fchmod(file.fileno(), mode)

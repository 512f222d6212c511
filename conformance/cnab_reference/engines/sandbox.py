"""The sandbox engine: images from an OCI image layout, run in a user namespace and a chroot."""

import errno
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from cnab_reference import shapes
from cnab_reference.bundle import OUTPUTS_FOLDER, RUN_TOOL
from cnab_reference.console import Console
from cnab_reference.engines import layers, layout, rootfs, users
from cnab_reference.engines.base import Engine, Exit, Launch, ReadyImage, WantedImage
from cnab_reference.engines.confinement import Command, Confinement
from cnab_reference.errors import MachineError, Refusal
from cnab_reference.jsontext import Document
from cnab_reference.shapes import ListOf, Record

APPARMOR_SWITCH = Path("/proc/sys/kernel/apparmor_restrict_unprivileged_userns")

_DEFAULT_PATH = "/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin"
_SETTINGS = Record(optional={"User": str, "Env": ListOf(str), "WorkingDir": str})
# Errors that the image's or the bundle's paths cause, and not the machine.
_PATH_ERRORS = (errno.EEXIST, errno.EISDIR, errno.ELOOP, errno.ENAMETOOLONG, errno.ENOENT, errno.ENOTDIR)


class SandboxEngine(Engine):
    name = "sandbox"

    def __init__(self) -> None:
        if (system := sys.platform) != "linux":
            where = "macOS" if system == "darwin" else system
            raise MachineError(f"it needs Linux; on {where}, start Docker Desktop or another Docker engine")
        try:
            self.confinement = Confinement()
            self.confinement.check()
        except OSError as error:
            raise MachineError(f"cannot start its launcher: {error}") from None
        except MachineError as error:
            raise MachineError(f"{error}; {_remedy()}") from None

    @contextmanager
    def prepare(self, wanted: WantedImage) -> Iterator[ReadyImage]:
        if wanted.layout is None:
            raise Refusal("the sandbox engine pulls nothing: it needs a thick bundle or an image layout")
        image = layout.find_image(wanted.layout, wanted)
        settings = image.config.get("config") or {}
        if isinstance(settings, dict):
            settings = {key: value for key, value in settings.items() if value is not None}
        shapes.require(settings, _SETTINGS, "the image's configuration")
        content = [layers.read_layer(image.folder, digest) for digest in image.layer_digests]
        yield SandboxImage(self.confinement, settings, content)


@dataclass(frozen=True)
class SandboxImage(ReadyImage):
    confinement: Confinement
    settings: Document
    layers: list[layers.Layer]

    def run(self, launch: Launch, console: Console) -> Exit:
        try:
            with rootfs.temporary_root() as root:
                self.fill(root, launch)
                status, stopped = self.confinement.run(self.command(root, launch), console)
                files = {path: content for path in launch.collect if (content := root.read(path)) is not None}
                return Exit(status, files, stopped)
        except OSError as error:
            raise MachineError(f"the sandbox broke: {error}") from None

    def fill(self, root: rootfs.RootFolder, launch: Launch) -> None:
        with _placing("the image's layers"):
            for layer in self.layers:
                root.apply(layer)
            root.make_folder(self.working_folder())
            if launch.collect:
                root.make_folder(OUTPUTS_FOLDER)
        for path, file in launch.files.items():
            with _placing(path):
                root.write(path, file.content, file.mode)

    def working_folder(self) -> str:
        return self.settings.get("WorkingDir") or "/"

    def environment(self, launch: Launch) -> dict[str, str]:
        own = dict(variable.partition("=")[::2] for variable in self.settings.get("Env", []))
        return {"PATH": _DEFAULT_PATH, **own, **launch.environment}

    def command(self, root: rootfs.RootFolder, launch: Launch) -> Command:
        user = users.resolve_user(self.settings.get("User", ""), root.read)
        return Command(root.path, user, RUN_TOOL, self.environment(launch), self.working_folder())


@contextmanager
def _placing(what: str) -> Iterator[None]:
    try:
        yield
    except (OSError, ValueError) as error:
        if isinstance(error, OSError) and error.errno not in _PATH_ERRORS:
            raise
        raise Refusal(f"cannot place {what} in the image: {getattr(error, 'strerror', error)}") from None


def _remedy() -> str:
    with suppress(OSError):
        if APPARMOR_SWITCH.read_text().strip() == "1":
            return (
                "AppArmor restricts user namespaces, as it does on Ubuntu 23.10 and later: "
                "run `sudo sysctl -w kernel.apparmor_restrict_unprivileged_userns=0`, or use Docker"
            )
    return "allow unprivileged user namespaces (sysctl user.max_user_namespaces, or a container's seccomp profile)"

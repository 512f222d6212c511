"""The sandbox engine: images from an OCI image layout, run in a user namespace and a chroot."""

import errno
import os
import select
import signal
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from cnab_reference import shapes
from cnab_reference.bundle import OUTPUTS_FOLDER, RUN_TOOL
from cnab_reference.console import Console
from cnab_reference.engines import confinement, layers, layout, rootfs, users
from cnab_reference.engines.base import GRACE_SECONDS, POLL_SECONDS, Engine, Exit, Launch, ReadyImage, WantedImage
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
            confinement.check_confinement()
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
        yield SandboxImage(settings, [layers.read_layer(image.folder, digest) for digest in image.layer_digests])


@dataclass(frozen=True)
class SandboxImage(ReadyImage):
    settings: Document
    layers: list[layers.Layer]

    def run(self, launch: Launch, console: Console) -> Exit:
        try:
            with rootfs.temporary_root() as root:
                self.fill(root, launch)
                status, stopped = self.execute(root, launch, console)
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

    def program(self) -> str:
        return RUN_TOOL

    def environment(self, launch: Launch) -> dict[str, str]:
        own = dict(variable.partition("=")[::2] for variable in self.settings.get("Env", []))
        return {"PATH": _DEFAULT_PATH, **own, **launch.environment}

    def execute(self, root: rootfs.RootFolder, launch: Launch, console: Console) -> tuple[int, bool]:
        user = users.resolve_user(self.settings.get("User", ""), root.read)
        source, sink = os.pipe()
        try:
            try:
                environment = self.environment(launch)
                pid = confinement.spawn(root.path, user, self.program(), environment, self.working_folder(), sink)
            finally:
                os.close(sink)
            try:
                stopped = _supervise(pid, source, console)
            finally:
                # Before the leader is reaped, while the group's id cannot have been reused.
                _signal_group(pid, signal.SIGKILL)
                code = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
            while _relay(source, console, 0):
                pass
        finally:
            os.close(source)
        return code if code >= 0 else 128 - code, stopped


def _supervise(pid: int, source: int, console: Console) -> bool:
    """Relays output until the process ends. Returns whether it had to be stopped."""
    deadline = None
    while not os.waitid(os.P_PID, pid, os.WEXITED | os.WNOHANG | os.WNOWAIT):
        if deadline is None and console.interrupted:
            deadline = time.monotonic() + GRACE_SECONDS
            _signal_group(pid, signal.SIGTERM)
        elif deadline is not None and time.monotonic() > deadline:
            break
        if not _relay(source, console, POLL_SECONDS):
            # The streams close a moment before the process can be waited for.
            time.sleep(0.001)
    return deadline is not None


def _relay(source: int, console: Console, seconds: float) -> bool:
    chunk = os.read(source, 1 << 16) if select.select([source], [], [], seconds)[0] else b""
    console.relay(chunk)
    return bool(chunk)


def _signal_group(pid: int, number: int) -> None:
    with suppress(ProcessLookupError):
        os.killpg(pid, number)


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

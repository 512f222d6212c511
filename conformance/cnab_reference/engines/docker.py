"""The Docker engine: one container for each launch."""

import io
import posixpath
import tarfile
import threading
import time
import uuid
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from typing import Any

from docker.auth import get_config_header, resolve_repository_name
from docker.errors import APIError, DockerException, InvalidRepository, NotFound, NullResource

from cnab_reference import jsontext, names
from cnab_reference.bundle import OUTPUTS_FOLDER, RUN_TOOL
from cnab_reference.console import Console
from cnab_reference.engines import docker_client, layout, users
from cnab_reference.engines.base import GRACE_SECONDS, POLL_SECONDS, Engine, Exit, File, Launch, ReadyImage, WantedImage
from cnab_reference.errors import MachineError, Refusal
from cnab_reference.jsontext import Document

OWNER_LABEL = "cnab-reference.owner"

_MAX_LINKS = 8
_COPIES = 3


class DockerEngine(Engine):
    name = "docker"

    def __init__(self, *, offline: bool) -> None:
        self.offline = offline
        try:
            self.api: Any = docker_client.connect()
            self.architecture: str = self.api.version()["Arch"]
        except (DockerException, OSError) as error:
            raise MachineError(f"no engine answers ({error}); start Docker, or set DOCKER_HOST") from None

    @contextmanager
    def prepare(self, wanted: WantedImage) -> Iterator[ReadyImage]:
        with _engine_errors():
            image = self.load(layout.find_image(wanted.layout, wanted, self.architecture)) if wanted.layout else None
        try:
            with _engine_errors():
                details = self.api.inspect_image(image) if image else self.find(wanted)
            # By id, so that the tag cannot move between the check and the launch.
            yield DockerImage(self.api, details["Id"], (details["Config"] or {}).get("User", ""), self.offline)
        finally:
            if image:
                with _engine_errors(), suppress(NotFound):
                    self.api.remove_image(image)

    def can_get(self, wanted: WantedImage) -> bool:
        with _engine_errors():
            return not self.offline or any(map(self._inspect, wanted.references))

    def find(self, wanted: WantedImage) -> Document:
        details = next(filter(None, map(self._inspect, wanted.references)), None) or self._pull(wanted.references[0])
        check_digest(wanted, details)
        return details

    def load(self, image: layout.LayoutImage) -> str:
        """Loads a verified image under a name and id of its own, so that removing it affects nobody else."""
        tag = f"cnab-reference-loaded:{uuid.uuid4().hex}"
        layers = {
            f"{index}.tar": File(layout.verified_blob(image.folder, digest))
            for index, digest in enumerate(image.layer_digests)
        }
        files = {
            "config.json": File(jsontext.encode({**image.config, "comment": tag})),
            "manifest.json": File(jsontext.encode([{"Config": "config.json", "RepoTags": [tag], "Layers": [*layers]}])),
        }
        for event in list(self.api.load_image(_archive({**files, **layers}, (0, 0)))):
            # API 1.48 has deprecated `error`.
            if error := (event.get("errorDetail") or {}).get("message") or event.get("error"):
                raise Refusal(f"Docker cannot load the image: {error}")
        return tag

    def remove_leftovers(self, owner: str) -> None:
        with _engine_errors():
            for container in self.api.containers(all=True, filters={"label": f"{OWNER_LABEL}={_mark(owner)}"}):
                with suppress(NotFound):
                    self.api.remove_container(container["Id"], force=True, v=True)

    def _inspect(self, reference: str) -> Document | None:
        try:
            return dict(self.api.inspect_image(reference))
        except NullResource:
            return None
        except APIError as error:
            if error.is_client_error() or "reference" in str(error.explanation):
                return None
            raise

    def _pull(self, reference: str) -> Document:
        problem = "it is not in the Docker engine"
        if not self.offline:
            try:
                self.api.pull(reference, auth_config=None if self._can_log_in(reference) else {})
            except (APIError, InvalidRepository) as error:
                problem = str(getattr(error, "explanation", error))
            if details := self._inspect(reference):
                return details
        raise Refusal(f"cannot get the image {reference}: {problem}")

    def _can_log_in(self, reference: str) -> bool:
        """A credential helper that is missing or broken does not matter for a public image."""
        try:
            with warnings.catch_warnings(action="ignore"):
                get_config_header(self.api, resolve_repository_name(reference)[0])
        except DockerException:
            return False
        return True


def check_digest(wanted: WantedImage, details: Document) -> None:
    known = [name.rpartition("@")[2] for name in details.get("RepoDigests") or []]
    if wanted.digest and wanted.digest not in known:
        raise Refusal(
            f"the image {wanted.references[0]} has the digest {', '.join(known) or 'of no registry'}, "
            f"not its contentDigest {wanted.digest}"
        )


@dataclass(frozen=True)
class DockerImage(ReadyImage):
    api: Any
    id: str
    user: str
    offline: bool

    def run(self, launch: Launch, console: Console) -> Exit:
        with _engine_errors():
            container = self.create(launch)
            try:
                self.fill(container, launch)
                status, stopped = self.execute(container, console)
                files = {
                    path: content for path in launch.collect if (content := self.read(container, path)) is not None
                }
                return Exit(status, files, stopped)
            finally:
                with suppress(NotFound):
                    self.api.remove_container(container, force=True, v=True)

    def create(self, launch: Launch) -> str:
        # No log driver: what the image prints is for the user, not for the engine's disk.
        host = self.api.create_host_config(network_mode="none" if self.offline else None, log_config={"type": "none"})
        created = self.api.create_container(
            self.id,
            entrypoint=[RUN_TOOL],
            environment=[f"{name}={value}" for name, value in launch.environment.items()],
            labels={OWNER_LABEL: _mark(launch.owner)},
            host_config=host,
            use_config_proxy=False,
        )
        return str(created["Id"])

    def fill(self, container: str, launch: Launch) -> None:
        user = users.resolve_user(self.user, lambda path: self.read(container, path))
        archive = _archive(launch.files, user, OUTPUTS_FOLDER if launch.collect else None)
        try:
            self.api.put_archive(container, "/", archive)
        except APIError as error:
            if "directory" not in str(error.explanation):
                raise
            raise Refusal(f"cannot place the files in the image: {error.explanation}") from None

    def execute(self, container: str, console: Console) -> tuple[int, bool]:
        stream = self.api.attach(container, stream=True)
        try:
            self.start(container)
            stopped = self.supervise(container, stream, console)
        finally:
            with suppress(OSError, DockerException):
                stream.close()
        return self.api.wait(container)["StatusCode"], stopped

    def start(self, container: str) -> None:
        try:
            self.api.start(container)
        except APIError as error:
            if RUN_TOOL not in str(error.explanation):
                raise
            raise Refusal(f"cannot start {RUN_TOOL}: {error.explanation}") from None

    def supervise(self, container: str, stream: Iterator[bytes], console: Console) -> bool:
        """Relays output until the container ends. Returns whether it had to be stopped."""
        failures = []

        def relay() -> None:
            try:
                for chunk in stream:
                    console.relay(chunk)
            except (OSError, DockerException) as error:
                failures.append(error)

        reader = threading.Thread(target=relay, daemon=True)
        reader.start()
        while reader.is_alive() and not console.interrupted:
            reader.join(POLL_SECONDS)
        if stopped := reader.is_alive():
            self.api.stop(container, timeout=GRACE_SECONDS)
            reader.join(GRACE_SECONDS)
        if failures:
            raise failures[0]
        return stopped

    def read(self, container: str, path: str) -> bytes | None:
        for _ in range(_MAX_LINKS):
            found = self._copy_out(container, path)
            if not isinstance(found, str):
                return found
            path = posixpath.join(posixpath.dirname(path), found)
        return None

    def _copy_out(self, container: str, path: str) -> bytes | str | None:
        """A file's content, or a link's target."""
        # Podman unmounts a container just after its exit, and a copy that is under way then comes empty or cut short.
        for _ in range(_COPIES):
            try:
                chunks, details = self.api.get_archive(container, path)
            except APIError as error:
                if isinstance(error, NotFound) or "not a directory" in str(error.explanation):
                    # The same answer comes when the container itself is gone.
                    self.api.inspect_container(container)
                    return None
                raise
            if details["size"] > jsontext.MAX_FILE_BYTES:
                raise Refusal(f"the image's file {path} is larger than {jsontext.MAX_FILE_BYTES >> 20} MiB")
            with suppress(tarfile.ReadError), tarfile.open(fileobj=io.BytesIO(b"".join(chunks))) as archive:
                if member := archive.next():
                    file = archive.extractfile(member) if member.isfile() else None
                    return member.linkname if member.issym() else file.read() if file else None
        raise MachineError(f"the Docker engine gave no whole copy of {path}, in {_COPIES} tries")


def _archive(files: Mapping[str, File], user: tuple[int, int], folder: str | None = None) -> bytes:
    def header(path: str, mode: int) -> tarfile.TarInfo:
        info = tarfile.TarInfo(path.lstrip("/"))
        info.mode, info.mtime, (info.uid, info.gid) = mode, int(time.time()), user
        return info

    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w") as archive:
        if folder:
            info = header(folder, 0o777)
            info.type = tarfile.DIRTYPE
            archive.addfile(info)
        for path, file in files.items():
            info = header(path, file.mode)
            info.size = len(file.content)
            archive.addfile(info, io.BytesIO(file.content))
    return buffer.getvalue()


def _mark(owner: str) -> str:
    return names.digest_of(owner.encode(errors="surrogateescape"))


@contextmanager
def _engine_errors() -> Iterator[None]:
    try:
        yield
    except (DockerException, OSError) as error:
        raise MachineError(f"the Docker engine broke: {error}") from None

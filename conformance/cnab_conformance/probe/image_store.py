"""The probe images of one run: their names, their layout, and their way to the runtime."""

import platform
import subprocess
import sys
import threading
from collections.abc import Callable, Iterable
from contextlib import ExitStack, closing, suppress
from dataclasses import dataclass
from functools import partial
from http.client import HTTPConnection, HTTPException
from pathlib import Path
from typing import TYPE_CHECKING, Literal, TypeVar

from cnab_conformance.errors import ConfigurationError, UnavailableError
from cnab_conformance.probe import oci
from cnab_conformance.probe.bounded import bounded
from cnab_conformance.probe.plan import Image

if TYPE_CHECKING:
    from cnab_conformance.probe.engine import Engine
    from cnab_conformance.probe.push import Registry

Delivery = Literal["layout", "docker", "registry"]

_Result = TypeVar("_Result")
# However short --timeout is, an engine gets this long to pull an image.
_FEWEST_SECONDS = 10.0
# Each of its requests has a limit of its own.
_REGISTRY_SECONDS = 900.0
_PING_SECONDS = 5
_CLEANING_SECONDS = 60
_LOCAL_ARCHITECTURES = {"x86_64": "amd64", "aarch64": "arm64"}
ImageKind = Literal["image", "pinned", "moved", "mirrored", "archived", "hub", "hub-in-full", "floating"]


@dataclass(frozen=True)
class ImageName:
    """One way to refer to an image: by its tag, by its digest, by a second tag, or by a tag that is served nowhere.

    `mirrored` is a tag in a second repository, and an engine is given the image under both. A user's registry gets no
    second repository, so there it is one more tag.

    `hub` and `hub-in-full` are two ways to write one name on Docker Hub, which has no such image.

    `floating` is one tag for all images, moved to each as a step names it. So only one scenario may use it.
    """

    kind: ImageKind
    image: str

    @property
    def is_served(self) -> bool:
        return self.kind not in ("archived", "hub", "hub-in-full")


class ImageStore:
    def __init__(self, layout: Path, run_id: str, delivery: Delivery, registry: "Registry | None" = None) -> None:
        self.layout = layout
        self._run_id = run_id
        self._delivery = delivery
        self._registry = registry
        self._repository = registry.repository if registry else "cnab-conformance.invalid/probe"
        self._engine: Engine | None = None
        self._server: subprocess.Popen[str] | None = None
        self._images: dict[str, oci.AssembledImage] = {}
        self._delivered: set[ImageName] = set()
        self._lock = threading.Lock()
        self._resources = ExitStack()
        self._seconds = _REGISTRY_SECONDS
        self._check_stop: Callable[[], None] = lambda: None

    def limit_waiting(self, seconds: float, check_stop: Callable[[], None]) -> None:
        """For each call to the engine. `check_stop` raises once the run is to end."""
        self._seconds, self._check_stop = max(seconds, _FEWEST_SECONDS), check_stop

    def open(self, images: Iterable[Image], names: Iterable[ImageName]) -> None:
        """Assembles each image once, and starts what will serve them."""
        self._images = {name: oci.assemble(image) for name, image in {i.name: i for i in images}.items()}
        served = [name for name in dict.fromkeys(names) if name.is_served]
        served += [ImageName("image", name.image) for name in served if name.kind in ("floating", "mirrored")]
        if self._delivery == "docker":
            from cnab_conformance.probe.engine import Engine

            self._engine = self._ask_engine(partial(Engine, self._run_id))
            self._resources.callback(_close_if_it_answers, self._engine)
        if self._registry:
            self._resources.callback(self._registry.close)
        elif self._delivery != "layout":
            self._repository = f"cnab-conformance-{self._run_id}/probe"
            address = (
                self._ask_engine(partial(self._engine.serve, self.named(served)))
                if self._engine
                else self._serve_here()
            )
            self._repository = f"{address}/{self._repository}"
        oci.write_layout(self.layout, self.named(served))
        if self._registry:
            # A wrong address or login is a wrong call, and is told before anything is played.
            self.deliver(served[:1])

    def close(self) -> None:
        self._resources.close()

    def digest(self, image: str) -> str:
        return self._images[image].top.digest

    def assembled(self, image: str) -> oci.AssembledImage:
        return self._images[image]

    def reference(self, name: ImageName) -> str:
        if name.kind == "pinned":
            return f"{self._repository}@{self.digest(name.image)}"
        if name.kind in ("hub", "hub-in-full"):
            return f"{'' if name.kind == 'hub' else 'docker.io/library/'}cnab-conformance-absent:{name.image}"
        is_apart = name.kind == "mirrored" and not self._registry
        return f"{self._repository}{'-mirror' if is_apart else ''}:{self._tag(name)}"

    def named(self, names: Iterable[ImageName]) -> dict[str, oci.AssembledImage]:
        return {self.reference(name): self._images[name.image] for name in names}

    def deliver(self, names: Iterable[ImageName]) -> None:
        """Pushes and pulls each image the first time that a scenario needs it."""
        for name in names:
            if self.floats(name):
                self._move_tag(name)
                continue
            if not name.is_served or name in self._delivered:
                continue
            with self._lock:
                if name in self._delivered:
                    continue
                if self._registry:
                    self._ask_registry(partial(self._registry.push, self._images[name.image], self._tag(name)))
                self._pull(self.reference(name))
                if name.kind == "mirrored" and not self._registry:
                    self._pull(self.reference(ImageName("image", name.image)))
                if self._registry and name.kind == "pinned":
                    # A digest in the user's repository has no run id. It leaves the engine with this tag.
                    self._pull(f"{self._repository}:{self._tag(name)}")
                self._delivered.add(name)

    def floats(self, name: ImageName) -> bool:
        """No tag is moved in the user's registry, where other runs may use it."""
        return name.kind == "floating" and not self._registry

    def check(self) -> None:
        """Raises if the engine or the registry is gone, which would make a sound runtime seem to refuse."""
        if self._engine:
            self._ask_engine(self._engine.check)
        if self._registry:
            self._ask_registry(self._registry.check)
        if self._server and self._server.poll() is not None:
            raise UnavailableError("the suite's registry has stopped")

    def containers_of(self, installation: str, images: Iterable[str]) -> list[str]:
        """Those in the engine that were made for it from one of the images. A runtime without an engine has none."""
        if not self._engine:
            return []
        # An engine calls an image by the digest of its configuration, or by that of its index or manifest.
        blobs = (blob for name in images for blob in (self._images[name].top, *self._images[name].parts))
        ids = {blob.digest.rpartition(":")[2] for blob in blobs}
        return self._ask_engine(partial(self._engine.containers_of, installation, ids))

    def contents_of(self, container: str, paths: Iterable[str]) -> dict[str, bytes]:
        return self._ask_engine(partial(self._engine.contents_of, container, paths)) if self._engine else {}

    def pull_into_engine(self, reference: str) -> None:
        """From a registry on loopback, if the runtime uses an engine."""
        if self._engine:
            self._ask_engine(partial(self._engine.pull, reference, plain_http=True))

    def _move_tag(self, name: ImageName) -> None:
        """bundles/registry explains the request."""
        move = f"{self._tag(ImageName('image', name.image))}.as.{self._tag(name)}"
        self._pull(f"{self._repository}:{move}")
        self._pull(self.reference(name))
        if self._server:
            address, _, repository = self._repository.partition("/")
            try:
                with closing(HTTPConnection(address, timeout=30)) as connection:
                    connection.request("HEAD", f"/v2/{repository}/manifests/{move}")
                    connection.getresponse()
            except (OSError, HTTPException) as error:
                raise UnavailableError(f"the suite's registry does not answer: {error}") from None

    def _pull(self, reference: str) -> None:
        if self._engine and self._registry:
            login, is_plain = self._registry.login, self._registry.is_plain_http
            self._ask_engine(partial(self._engine.pull, reference, login, plain_http=is_plain))
        elif self._engine:
            self._ask_engine(partial(self._engine.pull, reference))

    def _ask_engine(self, call: Callable[[], _Result]) -> _Result:
        return bounded(call, self._seconds, "the Docker engine", self._check_stop)

    def _ask_registry(self, call: Callable[[], None]) -> None:
        bounded(call, _REGISTRY_SECONDS, "the registry", self._check_stop)

    def _tag(self, name: ImageName) -> str:
        if self.floats(name):
            return f"floating-{self._run_id}".rstrip("-")
        # In an engine, the run's id marks what the run may remove. Elsewhere, equal images share a tag.
        suffix = self._run_id if self._delivery == "docker" else self.digest(name.image)[7:19]
        return "-".join([name.image, *([name.kind] if name.kind != "image" else []), suffix])

    def _serve_here(self) -> str:
        architecture = _LOCAL_ARCHITECTURES.get(platform.machine())
        if sys.platform != "linux" or architecture is None:
            raise ConfigurationError("this runtime takes its images from a registry; name one with --registry")
        program = self.layout.with_name("registry")
        program.write_bytes(oci.program("registry", architecture))
        program.chmod(0o700)
        start = partial(subprocess.Popen, stdin=subprocess.PIPE, stdout=subprocess.PIPE, start_new_session=True)
        # Leaving the context closes its input, and it exits.
        server = self._server = self._resources.enter_context(start([program, self.layout], text=True))
        assert server.stdout
        if not (address := server.stdout.readline().strip()):
            raise UnavailableError("the suite's registry ended at once; name another with --registry")
        return str(address)


def _close_if_it_answers(engine: "Engine") -> None:
    with suppress(UnavailableError):
        bounded(engine.ping, _PING_SECONDS, "the Docker engine", lambda: None)
        bounded(engine.close, _CLEANING_SECONDS, "the Docker engine", lambda: None)

"""Brings probe images into a Docker engine, and removes all that a run left there."""

import json
import socket
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from itertools import islice
from multiprocessing.pool import ThreadPool
from typing import Any

from docker.auth import encode_header
from docker.errors import APIError, DockerException, StreamParseError
from docker.utils.json_stream import json_stream
from urllib3.exceptions import HTTPError

from cnab_conformance.adapters import docker_client
from cnab_conformance.errors import UnavailableError
from cnab_conformance.probe import oci
from cnab_conformance.probe.layers import TarEntry, tar

# The Docker client lets through the errors of requests, which derive from OSError, and in streams those of urllib3.
_ENGINE_ERRORS = (DockerException, StreamParseError, OSError, HTTPError)
_PULLS = 3
_REMOVALS_AT_ONCE = 4
# Of a file in a container. Each has up to 2 MiB.
_MOST_CHUNKS = 8


class Engine:
    """Every name that a run gives in the engine contains its `run_id`, and only such things are removed."""

    def __init__(self, run_id: str) -> None:
        self._run_id = run_id
        self._registry_input: Any = None
        self._own_address = ""
        # By container, its installation. A container's variables never change.
        self._installations: dict[str, str] = {}
        with _explained("no Docker engine answers (start one, or set DOCKER_HOST)"):
            self._api = docker_client.connect()
            self._version = self._api.version()

    def serve(self, images: Mapping[str, oci.AssembledImage]) -> str:
        """Starts a registry on the engine's loopback, which need not be this machine's, and gives its address."""
        name = f"cnab-conformance-{self._run_id}/registry"
        with _explained("the Docker engine cannot start the suite's registry"):
            architecture = self._version["Arch"]
            if architecture not in oci.ARCHITECTURES:
                raise UnavailableError(f"the probe is built for {' and '.join(oci.ARCHITECTURES)}, not {architecture}")
            files = [TarEntry(f"layout/{path}", data, 0o644) for path, data in oci.layout_files(images).items()]
            root = tar([TarEntry("registry", oci.program("registry", architecture)), *files])
            self._api.import_image_from_data(root, repository=name, tag="latest")
            # A daemon with userns-remap gives its network only to a container in its own user namespace.
            limits = self._api.create_host_config(
                network_mode="host", userns_mode="host", auto_remove=True, read_only=True, cap_drop=["ALL"]
            )
            # Its input closes when this process ends, however it ends, and the registry then exits.
            container = self._api.create_container(name, ["/registry", "/layout"], stdin_open=True, host_config=limits)
            self._registry_input = self._api.attach_socket(container, {"stdin": 1, "stream": 1})
            self._api.start(container)
            log = self._api.logs(container, stderr=False, stream=True, follow=True)
            address = next(log, b"").decode().strip()
            with suppress(*_ENGINE_ERRORS):
                log.close()
        if not address:
            raise UnavailableError("the suite's registry ended at once in the Docker engine")
        self._own_address = str(address)
        return self._own_address

    def pull(self, reference: str, login: Mapping[str, str] | None = None, *, plain_http: bool = False) -> None:
        """Only the given login is used, so no credential helper is asked about a registry that needs none."""
        plain_http = plain_http or reference.startswith(f"{self._own_address}/")
        with _explained(f"the Docker engine cannot pull {reference}"):
            # Runs share layers, and a pull fails if another run removes one at that moment.
            for _ in range(_PULLS - 1):
                with suppress(DockerException):
                    return self._pull(reference, dict(login or {}), plain_http)
            return self._pull(reference, dict(login or {}), plain_http)

    def containers_of(self, installation: str, image_ids: Collection[str]) -> list[str]:
        """Those that were made for the installation from one of these images."""
        with _explained("the Docker engine cannot list its containers"):
            listed = self._api.containers(all=True)
            # The engine does not show a container while it starts one, so those of other images are not asked for.
            own = (each["Id"] for each in listed if each["ImageID"].rpartition(":")[2] in image_ids)
            # Porter puts a namespace before the name.
            return [container for container in own if self._installation_of(container).endswith(installation)]

    def contents_of(self, container: str, paths: Iterable[str]) -> dict[str, bytes]:
        """Its configuration, and an archive of each of these files. What is gone, or is being removed, is left out."""
        found = {}
        with _explained("the Docker engine cannot show a container"), suppress(APIError):
            found["its configuration"] = json.dumps(self._api.inspect_container(container)["Config"]).encode()
            for path in paths:
                with suppress(APIError):
                    chunks, _ = self._api.get_archive(container, path)
                    found[path] = b"".join(islice(chunks, _MOST_CHUNKS))
        return found

    def ping(self) -> None:
        """It returns also if the engine is gone, since that takes no time."""
        with suppress(*_ENGINE_ERRORS):
            self._api.ping()

    def check(self) -> None:
        with _explained("the Docker engine no longer answers"):
            if not self._registry_input:
                self._api.ping()
            elif not any("/registry" in c["Image"] for c in self._own_containers(all=False)):
                raise UnavailableError("the suite's registry has stopped; was the Docker engine restarted?")

    def close(self) -> None:
        with suppress(*_ENGINE_ERRORS):
            self._remove_containers()
            # Unlike an executor's, these threads do not keep the command from ending if the engine hangs.
            with ThreadPool(_REMOVALS_AT_ONCE) as pool:
                pool.map(self._remove_own_names, self._api.images())
        if self._registry_input:
            with suppress(OSError):
                getattr(self._registry_input, "_sock", self._registry_input).shutdown(socket.SHUT_RDWR)
            # The response owns the socket. From Python 3.13 on, it complains if the socket is closed first.
            getattr(self._registry_input, "_response", self._registry_input).close()
        self._api.close()

    def _pull(self, reference: str, login: dict[str, str], plain_http: bool) -> None:
        if plain_http and docker_client.is_podman(self._version):
            events = self._pull_with_libpod(reference, login)
        else:
            events = self._api.pull(reference, stream=True, decode=True, auth_config=login)
        for event in events:
            # API 1.48 has deprecated `error`.
            if error := (event.get("errorDetail") or {}).get("message") or event.get("error"):
                raise DockerException(error)

    def _pull_with_libpod(self, reference: str, login: dict[str, str]) -> Iterator[Any]:
        """Podman wants HTTPS even on loopback. Only its own API can waive that for one pull."""
        response = self._api.post(
            f"{self._api.base_url}/v4.0.0/libpod/images/pull",
            params={"reference": reference, "tlsVerify": "false", "quiet": "true"},
            headers={"X-Registry-Auth": encode_header(login)},
            timeout=self._api.timeout,
        )
        if not response.ok:
            raise DockerException(response.text)
        return json_stream(iter([response.text]))

    def _installation_of(self, container: str) -> str:
        if container not in self._installations:
            try:
                variables = self._api.inspect_container(container)["Config"].get("Env") or ()
            except APIError:
                return ""
            named = dict(variable.partition("=")[::2] for variable in variables)
            self._installations[container] = named.get("CNAB_INSTALLATION_NAME", "")
        return self._installations[container]

    def _own_containers(self, *, all: bool) -> list[dict[str, Any]]:
        return [container for container in self._api.containers(all=all) if self._run_id in container["Image"]]

    def _remove_own_names(self, image: Mapping[str, Any]) -> None:
        for name in (*(image.get("RepoTags") or ()), *(image.get("RepoDigests") or ())):
            if self._run_id in name:
                with suppress(DockerException):
                    self._api.remove_image(name, force=True)

    def _remove_containers(self) -> None:
        # Twice, since the engine may still carry out a request from an adapter that was just ended.
        for _ in range(2):
            for container in self._own_containers(all=True):
                with suppress(DockerException):
                    self._api.remove_container(container["Id"], force=True, v=True)


@contextmanager
def _explained(what: str) -> Iterator[None]:
    try:
        yield
    except _ENGINE_ERRORS as error:
        raise UnavailableError(f"{what}: {error}") from None

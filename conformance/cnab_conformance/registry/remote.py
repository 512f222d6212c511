"""Bundles in the registry that the user named."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from cnab_conformance.probe.oci import AssembledImage, Blob
from cnab_conformance.probe.push import Registry
from cnab_conformance.registry.base import BundleRegistry


class RemoteRegistry(BundleRegistry):
    def __init__(self, address: str, folder: str) -> None:
        self._address = address.rstrip("/")
        self.prefix = f"{self._address}/{folder}"
        self._clients: dict[str, Registry] = {}
        self._last: Registry | None = None
        self._lock = threading.Lock()

    def put(self, repository: str, content: AssembledImage, tag: str) -> None:
        with self._client(repository) as client:
            client.push(content, tag)
            self._last = client

    def manifest(self, repository: str, reference: str) -> Blob | None:
        with self._client(repository) as client:
            return client.fetch("manifests", reference)

    def blob(self, repository: str, digest: str) -> bytes | None:
        with self._client(repository) as client:
            found = client.fetch("blobs", digest)
        return found.data if found else None

    def forget(self, repository: str) -> None:
        with self._lock:
            if client := self._clients.pop(repository, None):
                client.close()

    def check(self) -> None:
        with self._lock:
            if self._last:
                self._last.check()

    def close(self) -> None:
        for client in self._clients.values():
            client.close()

    @contextmanager
    def _client(self, repository: str) -> Iterator[Registry]:
        with self._lock:
            if repository not in self._clients:
                self._clients[repository] = Registry(self._address, repository.removeprefix(f"{self._address}/"))
            yield self._clients[repository]

"""What the two dialects of TUF have in common."""

import json
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import Any

from securesystemslib.formats import encode_canonical

from cnab_conformance.trust.plan import Metadata, Role

RELEASES = "targets/releases"
Document = dict[str, Any]

_LIFETIMES = {"root": 365, "timestamp": 2, "snapshot": 2}


@dataclass(frozen=True)
class Target:
    length: int
    # By algorithm.
    digests: Mapping[str, bytes]
    custom: Document | None = None


@dataclass(frozen=True)
class Listed:
    """A metadata file, as the role above it knows it."""

    version: int
    data: bytes


class Dialect(ABC):
    """Makes the keys as they are needed, and keeps them in memory alone. One instance serves one scenario."""

    def __init__(self) -> None:
        self.now = datetime.now(UTC).replace(microsecond=0)
        self._signatures: dict[tuple[str, str, bytes], Document] = {}

    def expiry(self, name: str, role: Role) -> datetime:
        return self.now + (timedelta(minutes=-5) if role.flaw == "expired" else timedelta(_LIFETIMES.get(name, 30)))

    def signed(self, repository: str, name: str, role: Role, payload: Document) -> bytes:
        """The same payload always gives the same file, which a client may have kept."""
        message = canonical(payload)
        for key in (signers := role.signer_names(name)):
            if (repository, key, message) not in self._signatures:
                self._signatures[repository, key, message] = self.signature(repository, key, message)
        if role.flaw == "edited":
            payload = postponed(payload)
        signatures = [self._signatures[repository, key, message] for key in signers]
        return json.dumps({"signed": payload, "signatures": signatures}, sort_keys=True, separators=(",", ":")).encode()

    @abstractmethod
    def signature(self, repository: str, key: str, message: bytes) -> Document: ...

    @abstractmethod
    def root(self, repository: str, roles: Mapping[str, Role], plan: Metadata) -> Document: ...

    @abstractmethod
    def targets(
        self, name: str, role: Role, listed: Mapping[str, Target], delegate: Role | None, paths: Sequence[str]
    ) -> Document: ...

    @abstractmethod
    def listing(self, name: str, role: Role, listed: Mapping[str, Listed], plan: Metadata) -> Document:
        """The snapshot or the timestamp."""

    @abstractmethod
    def target_name(self, repository: str, tag: str) -> str: ...

    @abstractmethod
    def file_name(self, repository: str, path: str) -> str:
        """For a target that is no bundle."""

    @abstractmethod
    def delegated_paths(self, repository: str, tag_start: str, digest: str) -> list[str]:
        """For the bundles whose tags begin so, and for the links of the one with that digest."""

    @abstractmethod
    def metadata_paths(self, repository: str, name: str, listed: Listed, *, is_latest: bool = True) -> list[str]:
        """Where the server has a role's file."""

    @abstractmethod
    def base_path(self, repository: str) -> str:
        """What follows the server's address in the URL that a client is given."""


def canonical(document: Document) -> bytes:
    return str(encode_canonical(document)).encode()


def postponed(payload: Document) -> Document:
    """Other content of the same length."""
    return {**payload, "expires": f"{int(payload['expires'][:4]) + 4}{payload['expires'][4:]}"}

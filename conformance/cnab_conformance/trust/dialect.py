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
SIBLING = "targets/other"
SHORT_LIFE_SECONDS = 8
Document = dict[str, Any]

_LIFETIMES = {"root": 365, "timestamp": 2, "snapshot": 2}


@dataclass(frozen=True)
class Target:
    length: int
    # By algorithm.
    digests: Mapping[str, bytes]
    custom: Document | None = None


@dataclass(frozen=True)
class Delegation:
    name: str
    role: Role
    paths: Sequence[str]
    is_terminating: bool = False


@dataclass(frozen=True)
class Listed:
    """A metadata file, as the role above it knows it."""

    version: int
    data: bytes


class Dialect(ABC):
    """Makes the keys as they are needed, and keeps them in memory alone. One instance serves one scenario."""

    def __init__(self) -> None:
        self.now = datetime.now(UTC).replace(microsecond=0)
        self.short_life_end = self.now + timedelta(seconds=SHORT_LIFE_SECONDS)
        self._signatures: dict[tuple[str, str, bytes], Document] = {}

    def expiry(self, name: str, role: Role) -> datetime:
        left = {"expired": timedelta(minutes=-5), "expiring": self.short_life_end - self.now}
        return self.now + left.get(str(role.flaw), timedelta(_LIFETIMES.get(name, 30)))

    def signed(self, repository: str, name: str, role: Role, payload: Document) -> bytes:
        """The same payload always gives the same file, which a client may have kept."""
        signatures = []
        for key in role.signer_names(name):
            signing = repository, key, canonical({} if key in role.spoiled_names(name) else payload)
            if signing not in self._signatures:
                self._signatures[signing] = self.signature(*signing)
            signatures.append(self._signatures[signing] | ({"sig": ""} if key in role.blank_names(name) else {}))
        if role.flaw == "edited":
            payload = postponed(payload)
        return json.dumps({"signed": payload, "signatures": signatures}, sort_keys=True, separators=(",", ":")).encode()

    @abstractmethod
    def signature(self, repository: str, key: str, message: bytes) -> Document: ...

    @abstractmethod
    def root(self, repository: str, roles: Mapping[str, Role], plan: Metadata) -> Document: ...

    @abstractmethod
    def targets(
        self, name: str, role: Role, listed: Mapping[str, Target], delegations: Sequence[Delegation]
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

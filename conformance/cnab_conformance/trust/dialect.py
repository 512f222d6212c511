"""What the two dialects of TUF have in common."""

import json
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from typing import Any

from securesystemslib.formats import encode_canonical

from cnab_conformance.trust.plan import Edit, Metadata, Role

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
    # In the place of the paths.
    hash_prefixes: Sequence[str] | None = None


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

    def signed(self, repository: str, name: str, role: Role, payload: Document, *, is_indented: bool = False) -> bytes:
        """The same payload always gives the same file, which a client may have kept."""
        payload, signatures = _edited(payload, role.edits), []
        for key in role.signer_names(name):
            signing = repository, key, canonical({} if key in role.spoiled_names(name) else payload)
            if signing not in self._signatures:
                self._signatures[signing] = self.signature(*signing)
            signatures.append(self._signatures[signing] | ({"sig": ""} if key in role.blank_names(name) else {}))
        payload = postponed(payload) if role.flaw == "edited" else _edited(payload, role.later_edits)
        document = {"signed": payload, "signatures": signatures}
        if is_indented:
            return json.dumps(document | {"signed": dict(reversed(payload.items()))}, indent=1).encode() + b"\n"
        return json.dumps(document, sort_keys=True, separators=(",", ":")).encode()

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
    def metadata_paths(self, repository: str, name: str, listed: Listed, plan: Metadata, is_latest: bool) -> list[str]:
        """Where the server has a role's file."""

    @abstractmethod
    def base_path(self, repository: str) -> str:
        """What follows the server's address in the URL that a client is given."""


def canonical(document: Document) -> bytes:
    return str(encode_canonical(document)).encode()


def postponed(payload: Document) -> Document:
    """Other content of the same length."""
    return {**payload, "expires": f"{int(payload['expires'][:4]) + 4}{payload['expires'][4:]}"}


def _edited(payload: Document, edits: Sequence[Edit]) -> Document:
    """In a place, `*` stands for every member."""
    result = deepcopy(payload) if edits else payload
    for place, value in edits:
        *steps, last = place.split("/")[1:]
        nodes: list[Any] = [result]
        for step in steps:
            members = (node.values() if isinstance(node, dict) else node for node in nodes)
            nodes = [each for group in members for each in group] if step == "*" else [node[step] for node in nodes]
        for node in nodes:
            node[last] = value
    return result

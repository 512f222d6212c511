"""Metadata as version 1.0 of the TUF specification has it."""

import hashlib
from collections.abc import Mapping, Sequence
from copy import copy
from functools import cache

from securesystemslib.signer import CryptoSigner, Key
from tuf.api import metadata as tuf

from cnab_conformance.trust.dialect import Delegation, Dialect, Document, Listed, Target, canonical
from cnab_conformance.trust.plan import Metadata, Role


class TufDialect(Dialect):
    def __init__(self) -> None:
        super().__init__()
        self._signer = cache(_new_signer)

    def signature(self, repository: str, key: str, message: bytes) -> Document:
        return dict(self._signer(key.rstrip("'")).sign(message).to_dict(), keyid=self._public(key).keyid)

    def root(self, repository: str, roles: Mapping[str, Role], plan: Metadata) -> Document:
        own = roles["root"]
        root = tuf.Root(own.version, expires=self.expiry("root", own), consistent_snapshot=plan.consistent)
        for name, role in roles.items():
            root.roles[name].threshold = role.threshold
            for key in role.key_names(name):
                root.add_key(self._public(key), name)
            root.roles[name].keyids *= 1 + role.is_named_twice
        return root.to_dict()

    def targets(
        self, name: str, role: Role, listed: Mapping[str, Target], delegations: Sequence[Delegation]
    ) -> Document:
        targets = tuf.Targets(role.version, expires=self.expiry(name, role)).to_dict()
        for path, target in listed.items():
            digests = {algorithm: digest.hex() for algorithm, digest in target.digests.items()}
            custom = {"custom": target.custom} if target.custom else {}
            targets["targets"][path] = {"length": target.length, "hashes": digests, **custom}
        if delegations:
            keys = (self._public(key) for each in delegations for key in each.role.key_names(each.name))
            roles = list(map(self._delegated, delegations))
            targets["delegations"] = {"keys": {key.keyid: key.to_dict() for key in keys}, "roles": roles}
        return targets

    def listing(self, name: str, role: Role, listed: Mapping[str, Listed], plan: Metadata) -> Document:
        meta = {f"{each}.json": _meta(file, plan) for each, file in listed.items() if each != "root"}
        expires = self.expiry(name, role)
        if name == "snapshot":
            return tuf.Snapshot(role.version, expires=expires, meta=meta).to_dict()
        return tuf.Timestamp(role.version, expires=expires, snapshot_meta=meta["snapshot.json"]).to_dict()

    def target_name(self, repository: str, tag: str) -> str:
        return f"{repository}:{tag}"

    def file_name(self, repository: str, path: str) -> str:
        return f"{repository}/{path}"

    def delegated_paths(self, repository: str, tag_start: str, digest: str) -> list[str]:
        return [f"{repository}:{tag_start}*", f"{repository}/in-toto-metadata/*/*.link"]

    def metadata_paths(self, repository: str, name: str, listed: Listed, plan: Metadata, is_latest: bool) -> list[str]:
        """Under the one name that the workflow asks for. The latest root is also there for a user to pin."""
        is_numbered = name == "root" or (plan.consistent and name != "timestamp")
        names = [f"{listed.version}.{name}" if is_numbered else name, *([name] if name == "root" and is_latest else [])]
        return [f"{self.base_path(repository)}{each}.json" for each in names]

    def base_path(self, repository: str) -> str:
        return f"/{repository.rpartition('/')[2]}/metadata/"

    def _delegated(self, delegation: Delegation) -> Document:
        role, prefixes = delegation.role, delegation.hash_prefixes
        return {
            "name": delegation.name,
            "keyids": [self._public(key).keyid for key in role.key_names(delegation.name)] * (1 + role.is_named_twice),
            "threshold": role.threshold,
            "terminating": delegation.is_terminating,
            **({"path_hash_prefixes": list(prefixes)} if prefixes else {"paths": list(delegation.paths)}),
        }

    def _public(self, name: str) -> Key:
        key = self._signer(name.rstrip("'")).public_key
        if name.endswith("'"):
            # A further field gives it another id, and that id is right.
            key = copy(key)
            key.unrecognized_fields = {"keyid_hash_algorithms": ["sha256"]}
            key.keyid = hashlib.sha256(canonical(key.to_dict())).hexdigest()
        return key


def _new_signer(name: str) -> CryptoSigner:
    if name.endswith(":rsa"):
        return CryptoSigner.generate_rsa(size=2048)
    return CryptoSigner.generate_ecdsa() if name.endswith(":ecdsa") else CryptoSigner.generate_ed25519()


def _meta(file: Listed, plan: Metadata) -> tuf.MetaFile:
    if not plan.with_digests:
        return tuf.MetaFile(file.version)
    algorithm: str = plan.algorithm or "sha256"
    digests = {algorithm: hashlib.new(algorithm.replace("unknown", "sha384"), file.data).hexdigest()}
    length = None if plan.without_lengths else len(file.data)
    return tuf.MetaFile(file.version, length, None if plan.lengths_only else digests)

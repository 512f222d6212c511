"""Metadata as version 1.0 of the TUF specification has it."""

import hashlib
from collections import defaultdict
from collections.abc import Mapping, Sequence

from securesystemslib.signer import CryptoSigner
from tuf.api import metadata as tuf

from cnab_conformance.trust.dialect import Delegation, Dialect, Document, Listed, Target
from cnab_conformance.trust.plan import Metadata, Role


class TufDialect(Dialect):
    def __init__(self) -> None:
        super().__init__()
        self._keys: dict[str, CryptoSigner] = defaultdict(CryptoSigner.generate_ed25519)

    def signature(self, repository: str, key: str, message: bytes) -> Document:
        return dict(self._keys[key].sign(message).to_dict())

    def root(self, repository: str, roles: Mapping[str, Role], plan: Metadata) -> Document:
        own = roles["root"]
        root = tuf.Root(own.version, expires=self.expiry("root", own), consistent_snapshot=plan.consistent)
        for name, role in roles.items():
            root.roles[name].threshold = role.threshold
            for key in role.key_names(name):
                root.add_key(self._keys[key].public_key, name)
        return root.to_dict()

    def targets(
        self, name: str, role: Role, listed: Mapping[str, Target], delegations: Sequence[Delegation]
    ) -> Document:
        targets = tuf.Targets(role.version, expires=self.expiry(name, role))
        for path, target in listed.items():
            digests = {algorithm: digest.hex() for algorithm, digest in target.digests.items()}
            custom = {"custom": target.custom} if target.custom else None
            targets.targets[path] = tuf.TargetFile(target.length, digests, path, custom)
        if delegations:
            roles = [
                tuf.DelegatedRole(d.name, [], d.role.threshold, d.is_terminating, list(d.paths)) for d in delegations
            ]
            targets.delegations = tuf.Delegations({}, {each.name: each for each in roles})
        for delegation in delegations:
            for key in delegation.role.key_names(delegation.name):
                targets.add_key(self._keys[key].public_key, delegation.name)
        return targets.to_dict()

    def listing(self, name: str, role: Role, listed: Mapping[str, Listed], plan: Metadata) -> Document:
        meta = {
            f"{each}.json": tuf.MetaFile(
                file.version,
                None if plan.without_lengths else len(file.data),
                {"sha256": hashlib.sha256(file.data).hexdigest()},
            )
            if plan.with_digests
            else tuf.MetaFile(file.version)
            for each, file in listed.items()
            if each != "root"
        }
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

    def metadata_paths(self, repository: str, name: str, listed: Listed, *, is_latest: bool = True) -> list[str]:
        base = self.base_path(repository)
        return [f"{base}{listed.version}.{name}.json", *([f"{base}{name}.json"] if is_latest else [])]

    def base_path(self, repository: str) -> str:
        return f"/{repository.rpartition('/')[2]}/metadata/"

"""Metadata as Notary v1, the server of Docker Content Trust, has it."""

import base64
import hashlib
from collections import defaultdict
from collections.abc import Mapping, Sequence
from datetime import timedelta

from cryptography import x509
from cryptography.hazmat.primitives import hashes
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.asymmetric.utils import decode_dss_signature
from cryptography.hazmat.primitives.serialization import Encoding, PublicFormat

from cnab_conformance.trust.dialect import Delegation, Dialect, Document, Listed, Target, canonical
from cnab_conformance.trust.plan import Metadata, Role


class NotaryDialect(Dialect):
    def __init__(self) -> None:
        super().__init__()
        self._keys: dict[str, ec.EllipticCurvePrivateKey] = defaultdict(lambda: ec.generate_private_key(ec.SECP256R1()))
        self._certificates: dict[tuple[str, str], bytes] = {}

    def signature(self, repository: str, key: str, message: bytes) -> Document:
        numbers = decode_dss_signature(self._keys[key].sign(message, ec.ECDSA(hashes.SHA256())))
        joined = b"".join(number.to_bytes(32) for number in numbers)
        return {"keyid": next(iter(self._public(repository, [key]))), "method": "ecdsa", "sig": _base64(joined)}

    def root(self, repository: str, roles: Mapping[str, Role], plan: Metadata) -> Document:
        keys = {name: self._public(repository, role.key_names(name)) for name, role in roles.items()}
        return {
            **self._common("Root", "root", roles["root"]),
            "consistent_snapshot": False,
            "keys": {key_id: key for own in keys.values() for key_id, key in own.items()},
            "roles": {name: {"keyids": list(keys[name]), "threshold": role.threshold} for name, role in roles.items()},
        }

    def targets(
        self, name: str, role: Role, listed: Mapping[str, Target], delegations: Sequence[Delegation]
    ) -> Document:
        keys: Document = {}
        roles = []
        for each in delegations:
            keys |= (own := self._public("", each.role.key_names(each.name)))
            roles.append(
                {"name": each.name, "keyids": [*own], "paths": [*each.paths], "threshold": each.role.threshold}
            )
        entries = {
            path: {
                "length": target.length,
                "hashes": {algorithm: _base64(digest) for algorithm, digest in target.digests.items()},
                **({"custom": target.custom} if target.custom else {}),
            }
            for path, target in listed.items()
        }
        return {
            **self._common("Targets", name, role),
            "delegations": {"keys": keys, "roles": roles},
            "targets": entries,
        }

    def listing(self, name: str, role: Role, listed: Mapping[str, Listed], plan: Metadata) -> Document:
        meta = {
            each: {"length": len(file.data), "hashes": {"sha256": _base64(hashlib.sha256(file.data).digest())}}
            for each, file in listed.items()
        }
        return {**self._common(name.capitalize(), name, role), "meta": meta}

    def target_name(self, repository: str, tag: str) -> str:
        return tag

    def file_name(self, repository: str, path: str) -> str:
        return path

    def delegated_paths(self, repository: str, tag_start: str, digest: str) -> list[str]:
        return [tag_start, f"in-toto-metadata/{digest}/"]

    def metadata_paths(self, repository: str, name: str, listed: Listed, plan: Metadata, is_latest: bool) -> list[str]:
        names = [f"{listed.version}.{name}", f"{name}.{hashlib.sha256(listed.data).hexdigest()}"]
        if is_latest:
            names.append(name)
        return [f"/v2/{repository}/_trust/tuf/{each}.json" for each in names]

    def base_path(self, repository: str) -> str:
        return ""

    def _common(self, kind: str, name: str, role: Role) -> Document:
        return {"_type": kind, "version": role.version, "expires": f"{self.expiry(name, role):%Y-%m-%dT%H:%M:%SZ}"}

    def _public(self, repository: str, names: Sequence[str]) -> dict[str, Document]:
        """By id. A root key is a certificate for the repository."""
        found = {}
        for name in names:
            plain = self._keys[name].public_key().public_bytes(Encoding.DER, PublicFormat.SubjectPublicKeyInfo)
            kind, data = ("ecdsa-x509", self._certificate(repository, name)) if "root:" in name else ("ecdsa", plain)
            key = {"keytype": kind, "keyval": {"private": None, "public": _base64(data)}}
            found[hashlib.sha256(canonical(key)).hexdigest()] = key
        return found

    def _certificate(self, repository: str, name: str) -> bytes:
        if (repository, name) not in self._certificates:
            key, subject = self._keys[name], x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, repository)])
            start, end = self.now - timedelta(1), self.now + timedelta(3650)
            builder = x509.CertificateBuilder(
                subject, subject, key.public_key(), x509.random_serial_number(), start, end
            )
            builder = builder.add_extension(x509.BasicConstraints(ca=False, path_length=None), critical=True)
            self._certificates[repository, name] = builder.sign(key, hashes.SHA256()).public_bytes(Encoding.PEM)
        return self._certificates[repository, name]


def _base64(data: bytes) -> str:
    return base64.b64encode(data).decode()

"""Reads PEM keys: Ed25519 and ECDSA P-256."""

import os
from pathlib import Path

from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives.asymmetric import ec, ed25519
from cryptography.hazmat.primitives.asymmetric.types import PublicKeyTypes
from cryptography.hazmat.primitives.serialization import load_pem_private_key, load_pem_public_key
from securesystemslib.signer import CryptoSigner, Key, Signer, SSlibKey

from cnab_conformance.errors import ConfigurationError
from cnab_conformance.text.files import read_text

_PASSWORD = "CNAB_CONFORMANCE_KEY_PASSWORD"
_MAKE_ONE = "make one with `openssl genpkey -algorithm ed25519 -out private.pem`"


def read_signer(path: Path) -> Signer:
    pem = _read_pem(path)
    if b"PUBLIC KEY-----" in pem and b"PRIVATE KEY-----" not in pem:
        raise ConfigurationError(f"{path} is a public key; signing takes the private one")
    encrypted = b"BEGIN ENCRYPTED" in pem or b"4,ENCRYPTED" in pem
    password = os.fsencode(os.environ.get(_PASSWORD, "")) if encrypted else None
    if encrypted and not password:
        raise ConfigurationError(f"{path} is encrypted: put its password in {_PASSWORD}")
    try:
        key = load_pem_private_key(pem, password)
    except (ValueError, TypeError, UnsupportedAlgorithm):
        cause = f"cannot be opened with {_PASSWORD}" if encrypted else f"is no PEM private key; {_MAKE_ONE}"
        raise ConfigurationError(f"{path} {cause}") from None
    return CryptoSigner(key, _supported(path, key.public_key()))


def read_public_key(path: Path) -> Key:
    pem = _read_pem(path)
    if b"PRIVATE KEY-----" in pem:
        raise ConfigurationError(f"{path} is a private key; get its public half with `openssl pkey -pubout`")
    try:
        return _supported(path, load_pem_public_key(pem))
    except (ValueError, UnsupportedAlgorithm):
        raise ConfigurationError(f"{path} is no PEM public key") from None


def _read_pem(path: Path) -> bytes:
    # A key that was pasted into a CI setting is often indented.
    lines = filter(None, map(str.strip, read_text(path).split("\n")))
    # The older form of an encrypted key needs its one blank line.
    return "".join(line + ("\n\n" if line.startswith("DEK-Info:") else "\n") for line in lines).encode()


def _supported(path: Path, key: PublicKeyTypes) -> SSlibKey:
    p256 = isinstance(key, ec.EllipticCurvePublicKey) and isinstance(key.curve, ec.SECP256R1)
    if not p256 and not isinstance(key, ed25519.Ed25519PublicKey):
        raise ConfigurationError(f"{path} is neither an Ed25519 nor an ECDSA P-256 key; {_MAKE_ONE}")
    return SSlibKey.from_crypto(key)

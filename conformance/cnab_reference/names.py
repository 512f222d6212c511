"""The syntax of names, versions, digests, labels and namespaces."""

import hashlib
import posixpath
import re
import unicodedata

from semver import Version

_SEGMENT = re.compile(r"[A-Za-z0-9]([A-Za-z0-9._-]{0,61}[A-Za-z0-9])?")
_DNS_LABEL = re.compile(r"[A-Za-z0-9]([A-Za-z0-9-]{0,61}[A-Za-z0-9])?")
_DIGEST = re.compile(r"sha256:[0-9a-f]{64}|sha512:[0-9a-f]{128}")


def is_graphic(name: str) -> bool:
    categories = map(unicodedata.category, name)
    return bool(name) and all(category[0] in "LMNPS" or category == "Zs" for category in categories)


def is_semver(text: str) -> bool:
    return text.isascii() and text == text.strip() and Version.is_valid(text)


def is_digest(text: str) -> bool:
    return bool(_DIGEST.fullmatch(text))


def digest_of(content: bytes, algorithm: str = "sha256") -> str:
    return f"{algorithm}:{hashlib.new(algorithm, content).hexdigest()}"


def has_digest(content: bytes, digest: str) -> bool:
    return is_digest(digest) and digest_of(content, digest.partition(":")[0]) == digest


def is_hostname(text: str) -> bool:
    return len(text) <= 253 and all(_DNS_LABEL.fullmatch(label) for label in text.split("."))


def is_namespace(text: str) -> bool:
    return bool(_SEGMENT.fullmatch(text))


def is_label(key: str, value: object) -> bool:
    prefix, slash, name = key.rpartition("/")
    is_key = bool(_SEGMENT.fullmatch(name)) and (not slash or (is_hostname(prefix) and prefix == prefix.lower()))
    return is_key and isinstance(value, str) and bool(_SEGMENT.fullmatch(value))


def rooted(path: str) -> str:
    """The normal, absolute form of a path in the image."""
    return posixpath.normpath("/" + path.lstrip("/"))

"""References to bundles and images in registries."""

import re
from dataclasses import dataclass, replace
from typing import Self
from urllib.parse import urlsplit

from cnab_reference import names
from cnab_reference.errors import Refusal

DOCKER_HUB = "docker.io"

_PART = r"[a-z0-9]+(?:(?:[._]|__|-+)[a-z0-9]+)*"
_HOST = r"(?:localhost|[A-Za-z0-9-]+(?:\.[A-Za-z0-9-]+)+|[A-Za-z0-9-]+(?=:)|\[[0-9a-fA-F:]+\])(?::[0-9]{1,5})?"
_REFERENCE = re.compile(rf"(?:({_HOST})/)?({_PART}(?:/{_PART})*)(?::(\w[\w.-]{{0,127}}))?(?:@(.+))?", re.ASCII)


@dataclass(frozen=True)
class Address:
    host: str
    path: str
    tag: str | None = None
    digest: str | None = None

    @classmethod
    def parse(cls, text: str) -> Self:
        match = _REFERENCE.fullmatch(text) if len(text) < 600 else None
        if not match or not _fits_a_url(match[1] or DOCKER_HUB) or (match[4] and not names.is_digest(match[4])):
            raise Refusal(f"{text!r} is no reference such as registry.example.com/team/bundle:v1.0.0")
        host, path = match[1] or DOCKER_HUB, match[2]
        return cls(host, f"library/{path}" if host == DOCKER_HUB and "/" not in path else path, match[3], match[4])

    def __str__(self) -> str:
        return self.repository + (f":{self.tag}" if self.tag else "") + (f"@{self.digest}" if self.digest else "")

    @property
    def repository(self) -> str:
        return f"{self.host}/{self.path}"

    @property
    def version(self) -> str:
        """What to ask the registry for. A digest outranks a tag."""
        return self.digest or self.tag or "latest"

    def at(self, digest: str) -> Self:
        return replace(self, tag=None, digest=digest)


def _fits_a_url(host: str) -> bool:
    """The pattern takes more between brackets than IPv6 addresses."""
    try:
        urlsplit(f"//{host}")
    except ValueError:
        return False
    return True

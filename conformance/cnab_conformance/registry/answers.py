"""The ways in which the answers of sound registries differ."""

from dataclasses import dataclass
from typing import Literal

# With `has_least_chunk`, it is more than most blobs have, and less than the probe's layer.
LEAST_CHUNK = 1 << 20


@dataclass(frozen=True)
class Answers:
    """By default, those of the distribution project's registry, but for `Accept` and the referrers."""

    # Of an upload. By default it is an absolute URL on the same host, with a query that the registry needs.
    location: Literal["relative", "bare", "elsewhere"] | None = None
    # `blobs`: to a storage service under another host name. `all`: manifests too, and within the host.
    redirects: Literal["blobs", "all"] | None = None
    # `anonymous`: it wants a token, and gives one to anybody.
    login: Literal["anonymous", "basic", "token"] | None = None
    has_least_chunk: bool = False
    declines_mounts: bool = False
    declines_single_posts: bool = False
    # It takes a manifest that refers to what it lacks.
    is_lenient: bool = False
    # No Docker-Content-Digest on the content that it serves, and no referrers.
    is_old: bool = False
    # It takes `*/*`, or no Accept header, for a client that knows only Docker's first manifests.
    wants_exact_accept: bool = False
    states_charset: bool = False

    @property
    def needs_credentials(self) -> bool:
        return self.login in ("basic", "token")

"""The ways in which the answers of sound registries differ."""

from dataclasses import dataclass
from typing import Literal

# With `has_least_chunk`, it is more than most blobs have, and less than the probe's layer.
LEAST_CHUNK = 1 << 20


@dataclass(frozen=True)
class Answers:
    """By default, those of the distribution project's registry, but for `Accept` and the referrers."""

    # Of an upload. By default it is an absolute URL on the same host, with a query that the registry needs.
    # In a relative one, and one elsewhere, that query has escaped characters as a signed URL does.
    location: Literal["relative", "bare", "elsewhere"] | None = None
    # `blobs`: to a storage service under another host name, which with `twice` redirects again.
    # Within the host, `reads` is about manifests too, and `writes` about all that has a body.
    redirects: Literal["blobs", "twice", "reads", "writes"] | None = None
    # `anonymous`: it wants a token, and gives one to anybody.
    login: Literal["anonymous", "basic", "token"] | None = None
    has_least_chunk: bool = False
    declines_mounts: bool = False
    declines_single_posts: bool = False
    # It takes a manifest that refers to what it lacks.
    is_lenient: bool = False
    # No Docker-Content-Digest on the content that it serves, and no referrers.
    is_old: bool = False
    # Its Docker-Content-Digest on content is of SHA-512, whichever digest was asked for.
    states_sha512: bool = False
    # It takes `*/*`, or no Accept header, for a client that knows only Docker's first manifests.
    wants_exact_accept: bool = False
    states_charset: bool = False

    @property
    def needs_credentials(self) -> bool:
        return self.login in ("basic", "token")

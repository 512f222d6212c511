"""A TUF repository, as far as the pinned root vouches for it."""

import hashlib
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

import requests
from filelock import FileLock
from tuf.api.exceptions import DownloadError, DownloadHTTPError, RepositoryError
from tuf.api.metadata import TargetFile
from tuf.ngclient import FetcherInterface, Updater

from cnab_reference import departures, jsontext, web
from cnab_reference.errors import MachineError, Refusal
from cnab_reference.request import Trust
from cnab_reference.verification.distinct_keys import require_distinct_keys


class TrustedMetadata:
    def __init__(self, updater: Updater, targets_url: str | None) -> None:
        self._updater = updater
        self._targets_url = targets_url

    def target(self, name: str) -> TargetFile:
        if (target := self._updater.get_targetinfo(name)) is None:
            raise Refusal(f"no trusted role lists {name}")
        return target

    def download(self, target: TargetFile, path: Path) -> None:
        if not self._targets_url:
            raise Refusal("it has in-toto metadata; say where those files are, with --trust-targets-url")
        if target.length > jsontext.MAX_FILE_BYTES:
            raise Refusal(f"{target.path} is larger than {jsontext.MAX_FILE_BYTES >> 20} MiB")
        self._updater.download_target(target, str(path), self._targets_url)


@contextmanager
def open_metadata(trust: Trust, home: Path) -> Iterator[TrustedMetadata]:
    root = pinned_root(trust)
    folder = state_folder(trust, root, home)
    try:
        folder.mkdir(0o700, parents=True, exist_ok=True)
        with FileLock(folder.with_suffix(".lock")), closing(web.open_session(trust.url)) as session:
            require_distinct_keys(root)
            try:
                updater = Updater(str(folder), trust.url, fetcher=_Fetcher(session), bootstrap=root)
            except RepositoryError as error:
                raise Refusal(
                    f"the pinned root {trust.root} is no TUF root that its own keys have signed: {error}"
                ) from None
            updater.refresh()
            yield TrustedMetadata(updater, trust.targets_url)
    except RepositoryError as error:
        raise Refusal(f"its metadata cannot be trusted: {error} ({type(error).__name__})") from None
    except DownloadError as error:
        raise Refusal(f"its metadata cannot be fetched: {error.__cause__ or error}") from None
    except OSError as error:
        raise MachineError(f"cannot keep trusted metadata in {folder}: {error}") from None


def pinned_root(trust: Trust) -> bytes:
    """Trust begins here alone: no root is taken from the server unless this one leads to it."""
    return departures.as_plain_utf8(jsontext.read_file(trust.root, "the pinned root"), "the pinned root")


def state_folder(trust: Trust, root: bytes, home: Path) -> Path:
    """What was seen before is kept, so that an older version is refused. Pinning another root begins anew."""
    return home / "trust" / hashlib.sha256(trust.url.rstrip("/").encode(errors="replace") + b"\0" + root).hexdigest()


class _Fetcher(FetcherInterface):
    def __init__(self, session: requests.Session) -> None:
        self._session = session

    def download_bytes(self, url: str, max_length: int) -> bytes:
        """The library gets all metadata this way."""
        require_distinct_keys(data := super().download_bytes(url, max_length))
        return data

    def _fetch(self, url: str) -> Iterator[bytes]:
        try:
            with self._session.get(url, stream=True, timeout=web.TIMEOUT) as response:
                if not response.ok:
                    raise DownloadHTTPError(f"{url} answers {response.status_code}", response.status_code)
                yield from response.iter_content(web.CHUNK_BYTES)
        except requests.RequestException as error:
            raise DownloadError(str(error)) from None

"""The MongoDB server behind Porter, with a database for each scenario."""

import hashlib
import json
import socket
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import Any
from urllib.parse import parse_qsl, unquote, urlsplit

from bson import json_util
from pymongo import MongoClient, errors

from cnab_conformance.errors import ConfigurationError, UnavailableError

# MongoDB 8 does not start on Linux 6.19 to 7.0.13. In the foreground, a server that fails says why.
HOW_TO_START = (
    "start one in another terminal with `docker run --rm --publish 127.0.0.1:27017:27017 mongo:7` "
    "and pass --option mongodb-url=mongodb://127.0.0.1:27017"
)
_WAIT_MILLISECONDS = 10_000
_BAD_URL = "mongodb-url is no MongoDB URL; it looks like mongodb://USER:PASSWORD@HOST:PORT, percent-encoded"


class Server:
    def __init__(self, url: str) -> None:
        try:
            self._url = urlsplit(url)
        except ValueError:
            raise ConfigurationError(_BAD_URL) from None
        # An @ further on means that a password with a reserved character was cut in two.
        if self._url.scheme not in ("mongodb", "mongodb+srv") or not self._url.netloc or "@" in self._url.path:
            raise ConfigurationError(_BAD_URL)

    def url_for(self, home: str) -> str:
        return self._url_of(_database_name(home))

    def identity(self) -> str:
        with self._reaching() as client:
            build = client.admin.command("buildInfo")
        # MongoDB's own builds state their commit.
        kind = "MongoDB" if build.get("gitVersion") else "a MongoDB-compatible server that reports version"
        return f"{kind} {build.get('version', 'unknown')}"

    def require(self) -> None:
        with self._reaching() as client:
            client.admin.command("ping")

    def contents(self, home: str) -> dict[str, list[Any]]:
        """Every document of the scenario's database as JSON, by collection."""
        with self._reaching() as client:
            database = client[_database_name(home)]
            collections = {name: list(database[name].find()) for name in sorted(database.list_collection_names())}
        plain: dict[str, list[Any]] = json.loads(json_util.dumps(collections))
        return plain

    def drop(self, home: str) -> None:
        with self._reaching() as client:
            client.drop_database(_database_name(home))

    def without_login(self, text: str) -> str:
        # The password alone stays: it may be a common word that is also part of the probe's report.
        login, at, _ = self._url.netloc.rpartition("@")
        return text.replace(f"{login}@", "***@").replace(f"{unquote(login)}@", "***@") if at else text

    def _url_of(self, database: str) -> str:
        url, query = self._url, [self._url.query]
        # A login belongs to the database in the URL's path, which is about to be replaced.
        named = {name.lower() for name, _ in parse_qsl(url.query)}
        if url.password and "authsource" not in named and (url.scheme == "mongodb" or url.path.strip("/")):
            query.append(f"authSource={url.path.strip('/') or 'admin'}")
        return url._replace(path=f"/{database}", query="&".join(filter(None, query))).geturl()

    @cached_property
    def _client(self) -> MongoClient[dict[str, Any]]:
        try:
            return MongoClient(self._url_of("admin"), serverSelectionTimeoutMS=_WAIT_MILLISECONDS)
        except (errors.InvalidURI, ValueError):
            # PyMongo's message may quote the password.
            raise ConfigurationError(_BAD_URL) from None

    @contextmanager
    def _reaching(self) -> Iterator[MongoClient[dict[str, Any]]]:
        try:
            yield self._client
        except errors.PyMongoError as error:
            cause = self.without_login(str(error).split(", Timeout:")[0])
            raise UnavailableError(f"cannot use the MongoDB server ({cause}); if none runs, {HOW_TO_START}") from None


def _database_name(home: str) -> str:
    # Shards on several machines may share a server.
    return "cnab_conformance_" + hashlib.sha256(f"{socket.gethostname()}:{home}".encode()).hexdigest()[:20]

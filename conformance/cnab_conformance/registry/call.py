"""One request to a repository of the embedded registry."""

from dataclasses import dataclass, field

from cnab_conformance.loopback import Answer, Request
from cnab_conformance.registry.answers import Answers
from cnab_conformance.registry.repository import Repository

# Before the path of a request that the registry has sent on: to itself, or to its storage service.
MOVED, STORAGE = "/moved", "/storage"
PLACES = (STORAGE + MOVED, STORAGE, MOVED)


@dataclass(frozen=True)
class Call:
    request: Request
    answers: Answers
    # The registry's.
    address: str
    # One of PLACES, or empty.
    place: str
    name: str
    held: Repository
    # The tag, the digest or the id at the end of the path.
    last: str
    mistakes: list[str] = field(default_factory=list)

    @property
    def origin(self) -> str:
        return f"http://{self.address}"

    @property
    def storage(self) -> str:
        """The same server under another host name, so that a client takes it for another."""
        return f"http://localhost:{self.address.rpartition(':')[2]}{STORAGE}"

    def moved(self, to: str) -> Answer:
        """The same request is to be sent there."""
        path, query = self.request.path.removeprefix(self.place), self.request.raw_query
        return Answer(307, headers={"Location": to + path + (f"?{query}" if query else "")})

    def path(self, kind: str, last: str) -> str:
        return f"/v2/{self.name}/{kind}/{last}"

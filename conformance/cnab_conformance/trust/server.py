"""Serves the files of a metadata repository on loopback."""

from collections.abc import Mapping

from cnab_conformance.loopback import Answer, LoopbackServer, Request

_MOST_LOGGED = 200


class MetadataServer:
    def __init__(self) -> None:
        self._files: Mapping[str, bytes] = {}
        self.requests: list[str] = []
        self._server = LoopbackServer(self._answer)
        self.url = f"http://{self._server.address}"

    def serve(self, files: Mapping[str, bytes]) -> None:
        """In the place of all that it had, and with a new log."""
        self._files, self.requests = files, []

    def close(self) -> None:
        self._server.close()

    def _answer(self, request: Request) -> Answer:
        data = self._files.get(request.path) if request.method in ("GET", "HEAD") else None
        answer = Answer(404) if data is None else Answer(200, data, {"Content-Type": "application/json"})
        if len(self.requests) < _MOST_LOGGED:
            self.requests.append(f"{request.method} {request.path[:300]} {answer.status}")
        return answer

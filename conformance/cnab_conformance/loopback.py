"""An HTTP server on loopback, in threads of this process."""

import socket
import threading
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from email.message import Message
from functools import cached_property
from http.server import BaseHTTPRequestHandler
from socketserver import ThreadingTCPServer
from typing import Any
from urllib.parse import parse_qsl, unquote, urlsplit

from cnab_conformance import limits

_TLS_HANDSHAKE = b"\x16"
_IDLE_SECONDS = 60


@dataclass(frozen=True)
class Request:
    method: str
    path: str
    raw_query: str
    headers: Message
    body: bytes

    @cached_property
    def query(self) -> Mapping[str, str]:
        return dict(parse_qsl(self.raw_query))


@dataclass(frozen=True)
class Answer:
    status: int
    body: bytes = b""
    headers: Mapping[str, str] = field(default_factory=dict)


class LoopbackServer(ThreadingTCPServer):
    daemon_threads = True
    block_on_close = False
    request_queue_size = 256

    def __init__(self, answer: Callable[[Request], Answer]) -> None:
        super().__init__(("127.0.0.1", 0), _Handler)
        self.answer = answer
        self.address = f"127.0.0.1:{self.server_address[1]}"
        self.connections: set[socket.socket] = set()
        threading.Thread(target=self.serve_forever, args=(0.05,), daemon=True).start()

    def close(self) -> None:
        # Where the system allows it, this wakes the server, which would else sleep to the end of its interval.
        with suppress(OSError):
            self.socket.shutdown(socket.SHUT_RDWR)
        self.shutdown()
        self.server_close()
        for connection in list(self.connections):
            with suppress(OSError):
                connection.shutdown(socket.SHUT_RDWR)


class _Handler(BaseHTTPRequestHandler):
    server: LoopbackServer
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True
    # So that the head and a short body leave in one packet.
    wbufsize = 1 << 16
    timeout = _IDLE_SECONDS

    def handle(self) -> None:
        self.server.connections.add(self.connection)
        # A client may go away at any time.
        with suppress(OSError):
            # Clients try TLS first, and fall back to plain HTTP on this answer.
            if self.connection.recv(1, socket.MSG_PEEK) == _TLS_HANDSHAKE:
                self.connection.recv(1 << 16)
                self.wfile.write(b"HTTP/1.1 400 Bad Request\r\nConnection: close\r\n\r\n")
            else:
                super().handle()
        self.server.connections.discard(self.connection)

    def handle_expect_100(self) -> bool:
        """The client waits for this answer before it sends the body."""
        super().handle_expect_100()
        self.wfile.flush()
        return True

    def log_message(self, *_: Any) -> None:
        pass

    def _serve(self) -> None:
        try:
            url, body = urlsplit(self.path), self._body()
        except ValueError as error:
            self.send_error(400, explain=str(error))
            return
        answer = self.server.answer(Request(self.command, unquote(url.path), url.query, self.headers, body))
        self.send_response(answer.status)
        for name, value in {"Content-Length": str(len(answer.body)), **answer.headers}.items():
            self.send_header(name, value)
        self.end_headers()
        if self.command != "HEAD":
            self.wfile.write(answer.body)

    do_GET = do_HEAD = do_POST = do_PUT = do_PATCH = do_DELETE = _serve

    def _body(self) -> bytes:
        if self.headers.get("Transfer-Encoding", "").lower() != "chunked":
            return self._read(int(self.headers.get("Content-Length") or 0), 0)
        body = bytearray()
        while size := int(self.rfile.readline(100).partition(b";")[0], 16):
            body += self._read(size, len(body))
            self.rfile.readline(100)
        while self.rfile.readline(1000).strip():
            pass
        return bytes(body)

    def _read(self, size: int, so_far: int) -> bytes:
        if not 0 <= size <= limits.UPLOAD_BYTES - so_far:
            raise ValueError(f"a request may have up to {limits.mebibytes(limits.UPLOAD_BYTES)}")
        if len(data := self.rfile.read(size)) < size:
            raise ConnectionError("the client has given up its request")
        return data

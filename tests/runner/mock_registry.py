"""A registry on loopback that hands out tokens, and can be busy or speak TLS."""

import base64
import json
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs, urlsplit

from cnab_conformance.probe import oci

USER, PASSWORD = "tester", "pass:word-é"
BASIC = base64.b64encode(f"{USER}:{PASSWORD}".encode()).decode()


class TokenRegistry(BaseHTTPRequestHandler):
    """Each token is good for five requests. `server.busy` holds the headers of the 429 answers that are still due."""

    def handle(self):
        # A TLS greeting may hold no line break, which this server would wait for.
        if self.server.scheme == "http" and self.rfile.peek(1)[:1] == b"\x16":
            self.wfile.write(b"HTTP/1.0 400 Bad Request\r\n\r\n")
        else:
            super().handle()

    def serve(self):
        server, url = self.server, urlsplit(self.path)
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        server.hosts.add(self.headers["Host"])
        if server.busy and server.busy_at in url.path:
            return self.reply(429, headers=server.busy.pop(0))
        if url.path == "/token":
            asked = parse_qs(url.query or body.decode())
            is_known = self.headers["Authorization"] == f"Basic {BASIC}" or asked.get("refresh_token") == ["lasting"]
            if not (is_known or server.is_public) or asked["scope"] != ["repository:cnab-probe:pull,push"]:
                return self.reply(401)
            server.tokens += 1
            server.uses = 5
            return self.reply(200, json.dumps({"access_token" if body else "token": str(server.tokens)}).encode())
        if self.headers["Authorization"] != f"Bearer {server.tokens}" or not server.uses:
            challenge = f'Bearer realm="{server.scheme}://{self.headers["Host"]}/token",service="mock"'
            return self.reply(401, headers={"WWW-Authenticate": challenge})
        server.uses -= 1
        if self.command == "PUT":
            server.received.add(oci.sha256(body))
        if self.command == "HEAD" and "/manifests/" in url.path:
            return self.reply(200)
        return self.reply(
            {"GET": 200, "HEAD": 404, "POST": 202, "PUT": 201}[self.command], headers={"Location": "/upload?id=1"}
        )

    do_GET = do_HEAD = do_POST = do_PUT = serve

    def reply(self, status, body=b"", headers=None):
        self.send_response(status)
        for name, value in {**(headers or {}), "Content-Length": len(body)}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


@contextmanager
def mock_registry(name="127.0.0.1", tls=None, is_public=True):
    with ThreadingHTTPServer(("127.0.0.1", 0), TokenRegistry) as server:
        server.tokens, server.uses, server.received, server.hosts = 0, 0, set(), set()
        server.busy, server.busy_at, server.is_public = [], "/", is_public
        server.scheme, server.address = "https" if tls else "http", f"{name}:{server.server_port}"
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, args=[0.02]).start()
        try:
            yield server
        finally:
            server.shutdown()

"""Serves the registry of registry.sh on 127.0.0.1:5001, to show a finding without the suite.

It first redirects each request that has a body, as a registry may.
"""

from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


class Proxy(BaseHTTPRequestHandler):
    def forward(self) -> None:
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        if body and not self.path.startswith("/moved"):
            self.answer(307, {"Location": f"/moved{self.path}", "Content-Length": "0"}, b"")
            return
        registry = HTTPConnection("127.0.0.1", 5000)
        registry.request(self.command, self.path.removeprefix("/moved"), body, dict(self.headers))
        response = registry.getresponse()
        self.answer(response.status, dict(response.headers), response.read())

    def answer(self, status: int, headers: dict[str, str], content: bytes) -> None:
        self.send_response(status)
        for name, value in headers.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(content)

    do_GET = do_HEAD = do_POST = do_PUT = do_PATCH = forward


ThreadingHTTPServer(("127.0.0.1", 5001), Proxy).serve_forever()

"""Serves the page to one user of this machine, and passes its requests on to the workers.

Every path starts with the secret. GET gives a file of the page, from memory. POST starts one of
the jobs in `jobs.py`, and gives its results as they come, one JSON object a line. The page cancels
a job by closing the connection.
"""

import hmac
import json
import os
import secrets
import select
import socket
import sys
import threading
from contextlib import closing, suppress
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from importlib.resources import files
from socketserver import ThreadingTCPServer
from typing import Any

from cubaug.sketch.limits import MOST_BYTES, SECONDS_TO_SEND
from cubaug.sketch.pool import Pool
from subcubic.errors import InputError

ADDRESS = "127.0.0.1"

_TYPES = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".json": "application/json",
    ".svg": "image/svg+xml",
}
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "Cache-Control": "no-store",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
}


class Server(ThreadingTCPServer):
    """`opening` is what the page opens on, as `files.contents` gives it; or None."""

    daemon_threads = True
    allow_reuse_address = os.name == "posix"  # On Windows it would let others share the port.
    request_queue_size = 64  # A browser asks for all modules at once.

    def __init__(self, port: int, opening: dict[str, Any] | None, pool: Pool) -> None:
        super().__init__((ADDRESS, port), _Handler)
        self.pool = pool
        self.secret = secrets.token_urlsafe(18)
        port = self.server_address[1]
        self.host = ADDRESS if port == 80 else f"{ADDRESS}:{port}"
        self.link = f"http://{self.host}/{self.secret}/"
        page = files(__package__).joinpath("page").iterdir()
        self.files = {file.name: file.read_bytes() for file in page if _type_of(file.name)}
        about = {"run": secrets.token_hex(8), "file": opening, "files": list(self.files)}
        self.files["opening.json"] = json.dumps(about).encode()

    def handle_error(self, request: Any, client_address: Any) -> None:
        if not isinstance(sys.exception(), OSError):  # A browser may hang up at any time.
            super().handle_error(request, client_address)


def listening(ports: list[int], opening: dict[str, Any] | None, pool: Pool) -> Server:
    """On the first of the ports that is free. 0 stands for any."""
    for port in ports:
        try:
            return Server(port, opening, pool)
        except OSError as error:
            why = error.strerror
    raise InputError(f"cannot listen on port {port}: {why}; leave out --port for a free one")


def _type_of(name: str) -> str | None:
    return _TYPES.get(os.path.splitext(name)[1])


class _RefusedError(Exception):
    def __init__(self, status: HTTPStatus, why: str) -> None:
        super().__init__(why)
        self.status = status


class _Handler(BaseHTTPRequestHandler):
    server: Server
    timeout = SECONDS_TO_SEND
    disable_nagle_algorithm = True

    def handle(self) -> None:
        # `timeout` holds for each read, so it would not end a request that comes byte by byte.
        self._time_to_send = threading.Timer(SECONDS_TO_SEND, self._hang_up)
        self._time_to_send.daemon = True
        self._time_to_send.start()
        try:
            super().handle()
        except _RefusedError as refusal:
            self._start(refusal.status, "text/plain")
            self.wfile.write(f"{refusal}\n".encode())
            # To close with a body unread would reset the connection, and lose these words.
            self.connection.shutdown(socket.SHUT_WR)
            while self.connection.recv(1 << 16):
                pass
        finally:
            self._time_to_send.cancel()

    def do_GET(self) -> None:
        name = self._admitted_name() or "index.html"
        if name not in self.server.files:
            raise _RefusedError(HTTPStatus.NOT_FOUND, "there is no such file")
        self._start(HTTPStatus.OK, _type_of(name))
        self.wfile.write(self.server.files[name])

    def do_POST(self) -> None:
        job = self._admitted_name()
        body = self._body()
        self._time_to_send.cancel()
        self._start(HTTPStatus.OK, "application/x-ndjson")
        with closing(self.server.pool.run(job, body, self._is_waiting)) as lines:
            for line in lines:
                self.wfile.write(line)

    def _admitted_name(self) -> str:
        """What follows the secret. The host name keeps out sites whose own name leads here."""
        host = self.server.host
        is_ours = self.headers.get_all("Host") == [host]
        if not is_ours or self.headers.get("Origin") not in (None, f"http://{host}"):
            raise _RefusedError(HTTPStatus.FORBIDDEN, f"this server answers only as {host}")
        secret, slash, name = self.path.partition("?")[0].removeprefix("/").partition("/")
        if not slash or not hmac.compare_digest(secret.encode(), self.server.secret.encode()):
            raise _RefusedError(
                HTTPStatus.FORBIDDEN, "open the whole link that `cubaug sketch` printed last"
            )
        return name

    def _body(self) -> bytes:
        length = self.headers.get("Content-Length", "")
        if not (length.isascii() and length.isdigit() and len(length) < 20):
            raise _RefusedError(HTTPStatus.LENGTH_REQUIRED, "a request must state its length")
        if int(length) > MOST_BYTES:
            raise _RefusedError(
                HTTPStatus.REQUEST_ENTITY_TOO_LARGE, f"the limit is {MOST_BYTES >> 20} MiB"
            )
        return self.rfile.read(int(length))

    def _start(self, status: HTTPStatus, content_type: str | None) -> None:
        self.send_response(status)
        self.send_header("Content-Type", f"{content_type}; charset=utf-8")
        for name, value in _HEADERS.items():
            self.send_header(name, value)
        self.end_headers()

    def _is_waiting(self) -> bool:
        """The page sends nothing after its request, so all there can be to read is the end."""
        readable, _, _ = select.select([self.connection], [], [], 0)
        return not readable

    def _hang_up(self) -> None:
        with suppress(OSError):
            self.connection.shutdown(socket.SHUT_RDWR)

    def log_message(self, format: str, *args: Any) -> None:
        """Nothing is logged, as each path holds the secret."""

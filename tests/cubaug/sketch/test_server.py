"""The command and its server: who gets an answer, the limits, and the ending."""

import json
import socket
import threading
import time
from contextlib import closing
from http.client import HTTPConnection

import pytest
from helpers import ROOT, cli
from serving import K23, QUESTIONS, running

from cubaug.sketch import server as server_module
from cubaug.sketch.limits import MOST_BYTES, MOST_VERTICES
from cubaug.sketch.pool import Pool

PAGE = ROOT / "cubaug" / "sketch" / "page"


@pytest.fixture(scope="module")
def server():
    """In this process and without workers, as no request below may reach one."""
    with server_module.Server(0, None, Pool()) as served:
        threading.Thread(target=served.serve_forever, args=[0.01]).start()
        yield served
        served.shutdown()


def exchange(server, line, *headers, host=None):
    """The status and the whole reply. The text is sent as it is, unlike by an HTTP client."""
    hosts = [server.host] if host is None else host
    lines = [f"{line} HTTP/1.1", *(f"Host: {name}" for name in hosts), *headers, "", ""]
    with socket.create_connection(server.server_address, timeout=30) as connection:
        connection.sendall("\r\n".join(lines).encode())
        reply = connection.makefile("rb").read().decode()
    return int(reply.split()[1]), reply


def test_it_listens_on_the_loopback_address_alone(server):
    assert server.socket.getsockname()[0] == "127.0.0.1"


def test_the_page_is_served_and_may_load_nothing_from_elsewhere(server):
    for file in PAGE.iterdir():
        status, reply = exchange(server, f"GET /{server.secret}/{file.name}")
        assert status == 200 and reply.endswith(file.read_bytes().decode())
        assert "Content-Security-Policy: default-src 'self';" in reply
        assert "://" not in reply.replace("http://www.w3.org/2000/svg", "")
    assert "<title>cubaug sketch" in exchange(server, f"GET /{server.secret}/")[1]


@pytest.mark.parametrize("method", ["GET", "POST"])
def test_nothing_is_answered_without_the_secret(server, method):
    secret = server.secret
    wrong = ["", secret[:-1], secret + "x", secret.swapcase(), "é", f"x/{secret}"]
    paths = [f"/{start}/{name}" for start in wrong for name in ("", "opening.json", "verdicts")]
    for path in ["/", "/index.html", "/verdicts", f"/?{secret}/", *paths]:
        status, reply = exchange(server, f"{method} {path}", "Content-Length: 0")
        assert status == 403 and secret not in reply, path


@pytest.mark.parametrize("method", ["GET", "POST"])
def test_nothing_is_answered_under_another_name(server, method):
    line, port = f"{method} /{server.secret}/", server.server_address[1]
    others = [f"example.org:{port}", "127.0.0.1", f"{server.host}.example.org"]
    for host in [[], [server.host, others[0]], *([name] for name in others)]:
        assert exchange(server, line, host=host)[0] == 403, host
    for origin in ("http://example.org", "null"):
        assert exchange(server, line, f"Origin: {origin}")[0] == 403


@pytest.mark.parametrize("name", ["../server.py", "%2e%2e/server.py", "server.py", str(__file__)])
def test_no_other_file_is_served(server, name):
    assert exchange(server, f"GET /{server.secret}/{name}")[0] == 404


@pytest.mark.parametrize(
    ("length", "status"), [(MOST_BYTES + 1, 413), (-1, 411), ("", 411), ("9" * 5000, 411)]
)
def test_the_size_of_a_request_is_limited(server, length, status):
    line = f"POST /{server.secret}/verdicts"
    assert exchange(server, line, f"Content-Length: {length}")[0] == status


def test_a_client_that_sends_too_much_hears_why(server):
    with closing(HTTPConnection(*server.server_address, timeout=30)) as connection:
        connection.request("POST", f"/{server.secret}/read", bytes(MOST_BYTES + 1))
        assert connection.getresponse().read() == b"the limit is 8 MiB\n"


def test_a_request_that_never_ends_is_cut_off(server, monkeypatch):
    monkeypatch.setattr(server_module, "SECONDS_TO_SEND", 0.2)
    with socket.create_connection(server.server_address) as connection, pytest.raises(OSError):
        for _ in range(400):
            connection.sendall(b"G")
            time.sleep(0.05)


def test_each_run_has_its_own_secret(server):
    with server_module.Server(0, None, Pool()) as other:
        assert other.secret != server.secret and len(other.secret) >= 22


def test_from_the_link_to_ctrl_c(tmp_path):
    (tmp_path / "graph.edges").write_text("x y\ny z\n")
    opened = tmp_path / "opened"
    browser = tmp_path / "browser"
    browser.write_text(f'#!/bin/sh\necho "$1" > "{opened}.part" && mv "{opened}.part" "{opened}"')
    browser.chmod(0o755)
    with running("graph.edges", browser=str(browser), cwd=tmp_path) as sketch:
        opening = json.loads(sketch.request("GET", sketch.path + "opening.json")[1])
        assert opening["file"]["first"]["drawing"]["labels"] == ["x", "y", "z"]
        cells = sketch.ask("verdicts", graph=K23, questions=QUESTIONS)
        assert [cell["verdict"] for cell in cells] == ["yes"] * 2 + ["no"] * 6
        assert opened.read_text() == sketch.link + "\n"
        out, err = sketch.interrupt()
    assert sketch.process.returncode == 130
    assert (out, err.splitlines()[1:]) == ("", ["cubaug: interrupted"])


def test_a_killed_server_leaves_no_worker():
    with running() as sketch:
        assert "error" in sketch.ask("no-such-job")[0]
        sketch.process.kill()
        # The workers share its standard error, which closes with the last of them.
        assert "Traceback" not in sketch.process.communicate(timeout=60)[1]


def test_without_a_port_two_runs_get_along():
    with running(port=None) as first, running(port=None) as second:
        assert first.port != second.port


def test_a_port_that_is_taken(server):
    result = cli("sketch", "--port", server.server_address[1], "--no-browser")
    assert (result.status, result.out) == (2, "") and "cannot listen on port" in result.err


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (None, "graph.json"),
        ("", "graph.json"),
        ('{"n": 2, "edges": [[0, 0]]}', "has a loop"),
        (f'{{"n": {MOST_VERTICES + 1}, "edges": []}}', "a sketch holds 2,000"),
    ],
)
def test_a_bad_file_starts_no_server(here, text, cause):
    if text is not None:
        (here / "graph.json").write_text(text)
    result = cli("sketch", "graph.json", "--no-browser")
    assert (result.status, result.out) == (2, "") and cause in result.err

"""A plain static host for the book, on this machine, that can be slowed, cut off and republished."""

import gzip
from functools import cache
from http.server import SimpleHTTPRequestHandler
from pathlib import Path
from threading import Lock, Thread
from time import monotonic, sleep, time

from tools import serve

FOLDER = "/some/where%20else/"
TEXT = ".html", ".js", ".css"
YEAR = 365 * 86_400
PACKET = 16_000  # bytes


class Host:
    """Serves `folder` from a subfolder, and sends no cache headers.

    With a `rate`, in bits a second, replies share one link and text is gzipped. Each waits `delay` seconds.
    """

    def __init__(self, folder, rate=None, delay=0.0):
        self.folder, self.rate, self.delay = folder, rate, delay
        self.published = time() - YEAR  # so a browser will take its copies to be fresh for weeks
        self.is_down = False
        self.faults = {}  # part of a path: a status to answer with, or other bytes
        self.asked = []
        self.sent = {}  # path: its size, and when it had first been sent whole
        self._link, self._free_at = Lock(), 0.0
        self._server = serve.Server(("127.0.0.1", 0), _Handler)
        self._server.host = self
        self._server.handle_error = lambda *_: None  # a page was closed in the middle of a download
        self.url = f"http://127.0.0.1:{self._server.server_port}{FOLDER}"
        Thread(target=self._server.serve_forever, daemon=True).start()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._server.shutdown()
        self._server.server_close()

    def republish(self, folder):
        self.folder, self.published = folder, self.published + 86_400

    def fetched(self, name):
        """How often a file such as "numpy" has been asked for."""
        return sum(path.rpartition("/")[2].startswith(f"{name}.") for path in self.asked)

    def carry(self, size):
        """Wait until the link has carried this many more bytes."""
        with self._link:
            if self.rate:  # the link makes up for a late thread, but not for an idle spell
                self._free_at = max(self._free_at, monotonic() - 0.02) + 8 * size / self.rate
            wait = self._free_at - monotonic()
        sleep(max(wait, 0))


class _Handler(SimpleHTTPRequestHandler):
    extensions_map = {".js": "text/javascript"}

    def do_GET(self):
        host = self.server.host
        self.directory = str(host.folder)
        if host.is_down:
            return
        host.asked.append(self.path)
        sleep(host.delay)
        for part, fault in list(host.faults.items()):
            if part in self.path:
                if isinstance(fault, int):
                    self.send_error(fault)
                else:
                    self._send(fault, "text/html", {"Cache-Control": "no-store"})
                return
        path = Path(self.translate_path(self.path))
        path = path / "index.html" if path.is_dir() else path
        if not path.is_file():
            self.send_error(404)
        elif self.headers["If-Modified-Since"] == self.date_time_string(host.published):
            self.send_response(304)
            self.end_headers()
        elif host.rate and path.suffix in TEXT:
            self._send(gzipped(path), self.guess_type(path), {"Content-Encoding": "gzip"})
        else:
            self._send(path.read_bytes(), self.guess_type(path), {})

    def _send(self, body, kind, headers):
        host = self.server.host
        self.send_response(200)
        self.send_header("Last-Modified", self.date_time_string(host.published))
        for name, value in (headers | {"Content-Type": kind, "Content-Length": len(body)}).items():
            self.send_header(name, value)
        self.end_headers()
        size = PACKET if host.rate else len(body) + 1
        for start in range(0, len(body), size):
            host.carry(len(packet := body[start : start + size]))
            self.wfile.write(packet)
        host.sent.setdefault(self.path, (len(body), time()))

    def translate_path(self, path):
        return super().translate_path(path.removeprefix(FOLDER[:-1]))

    def log_message(self, *_):
        pass


@cache
def gzipped(path):
    return gzip.compress(path.read_bytes(), 6)

"""Serve the built book to this computer alone, since a browser runs no Python for a page opened from disk."""

import sys
import webbrowser
from argparse import ArgumentParser
from contextlib import suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

BUILD = Path(__file__).resolve().parent.parent / "build"
PORT = 8000


class Handler(SimpleHTTPRequestHandler):
    """Static files. The types are stated here, as the system's own table may have them wrong."""

    extensions_map = {
        ".css": "text/css",
        ".html": "text/html; charset=utf-8",
        ".js": "text/javascript",
        ".json": "application/json",
        ".svg": "image/svg+xml",
        ".txt": "text/plain; charset=utf-8",
        ".wasm": "application/wasm",
    }

    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-cache")  # so that a rebuilt book shows at once
        super().end_headers()

    def handle(self) -> None:
        with suppress(ConnectionError):  # the reader left the page
            super().handle()

    def log_message(self, format: str, *args: object) -> None:
        pass


class Server(ThreadingHTTPServer):
    request_queue_size = 64  # a page asks for many files at once


def server(folder: Path, port: int) -> Server:
    return Server(("127.0.0.1", port), partial(Handler, directory=str(folder)))


def main(arguments: list[str], page: str = "") -> None:
    parser = ArgumentParser("python run.py serve", description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=BUILD, help="the book (default: build)")
    parser.add_argument("--port", type=int, default=PORT, help=f"default: {PORT}; 0 takes any free port")
    parser.add_argument("--no-browser", action="store_true", help="only print the address")
    options = parser.parse_args(arguments)
    if not (options.folder / "index.html").is_file():
        sys.exit(f"There is no book in {options.folder}. Build it with: python run.py book")
    try:
        running = server(options.folder, options.port)
    except (OSError, OverflowError) as error:
        # A browser keeps answers by address, so moving to another port unasked would seem to lose them.
        sys.exit(f"Cannot use port {options.port} ({error}). Choose another: python run.py serve --port 8001")
    with running, suppress(KeyboardInterrupt):
        address = f"http://127.0.0.1:{running.server_port}/{page}"
        print(f"The book is at {address} until you press Ctrl+C.", flush=True)
        if not options.no_browser:
            webbrowser.open(address)
        running.serve_forever()


if __name__ == "__main__":
    main(sys.argv[1:])

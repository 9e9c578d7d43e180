"""A proxy on loopback that notes what passes, and can answer in the server's place."""
import http.client
import threading
from collections import namedtuple
from contextlib import closing
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import urlsplit

Seen = namedtuple("Seen", "method path headers body")


class Relay(ThreadingHTTPServer):
    def __init__(self, wps):
        super().__init__(("127.0.0.1", 0), Handler)
        self.behind = urlsplit(wps)
        self.origin = f"http://127.0.0.1:{self.server_port}"
        self.url = self.origin + self.behind.path
        self.seen = []
        #: Given a request, returns (status, headers, body), or None to pass it on.
        self.intercept = lambda seen: None
        #: Given the body of the server's answer, returns the one that the client gets.
        self.amend = lambda body: body

    def __enter__(self):
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()

    def handle_error(self, *_):
        """Clients that cancel hang up."""

    @property
    def execute(self):
        return [seen.body for seen in self.seen if seen.method == "POST"][-1].decode()

    def asked(self, word):
        return [seen for seen in self.seen if word.lower() in seen.path.lower()]

    def forward(self, seen):
        connect = http.client.HTTPSConnection if self.behind.scheme == "https" else http.client.HTTPConnection
        connection = connect(self.behind.netloc)
        headers = {name: seen.headers[name] for name in ("Host", "Content-Type", "Range") if name in seen.headers}
        connection.request(seen.method, seen.path, seen.body, headers)
        with closing(connection), connection.getresponse() as answer:
            kept = {name: value for name, value in answer.getheaders() if name in ("Content-Type", "Content-Range")}
            return answer.status, kept, self.amend(answer.read())


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        seen = Seen(self.command, self.path, self.headers, self.rfile.read(int(self.headers.get("Content-Length", 0))))
        self.server.seen.append(seen)
        status, headers, body = self.server.intercept(seen) or self.server.forward(seen)
        self.send_response(status)
        for name, value in {**headers, "Content-Length": len(body)}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    do_POST = do_GET

    def log_message(self, *_):
        pass

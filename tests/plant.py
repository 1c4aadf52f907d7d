"""A plant's HTTP endpoint, on loopback."""

import json
import ssl
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


class Endpoint:
    """Answers with `answers` in turn, then with 200. A function among them answers by itself."""

    def __init__(self):
        self.answers = []
        self.requests = []  # (path, headers, message)
        self.closing = threading.Event()
        endpoint = self

        class Handler(BaseHTTPRequestHandler):
            def do_POST(self):
                body = self.rfile.read(int(self.headers["Content-Length"]))
                endpoint.requests.append((self.path, self.headers, json.loads(body)))
                answer = endpoint.answers.pop(0) if endpoint.answers else 200
                if callable(answer):
                    answer = answer(self)
                if answer:
                    self.send_response(answer)
                    self.send_header("Location", f"{endpoint.url}/elsewhere")
                    self.end_headers()

            def log_message(self, *_):
                pass

        self._server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        self._thread = threading.Thread(target=self._server.serve_forever, args=(0.02,))
        self.url = f"http://127.0.0.1:{self._server.server_port}/millmark"

    @property
    def messages(self):
        return [message for _, _, message in self.requests]

    def secured(self, certificate, key):
        """Its URL, once it speaks TLS."""
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        context.load_cert_chain(certificate, key)
        accept = self._server.get_request

        def get_request():
            connection, client = accept()
            return context.wrap_socket(connection, server_side=True), client

        self._server.get_request = get_request
        return self.url.replace("http:", "https:")

    def __enter__(self):
        self._thread.start()
        return self

    def __exit__(self, *_):
        self.closing.set()
        self._server.shutdown()
        self._server.server_close()
        self._thread.join()

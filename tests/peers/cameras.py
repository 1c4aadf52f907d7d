"""Mocks of cameras with faults and features that no packaged server has, each on loopback."""

import hashlib
import ipaddress
import re
import select
import socket
import ssl
import threading
import time
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from http.server import BaseHTTPRequestHandler
from socketserver import BaseRequestHandler, ThreadingTCPServer

import numpy as np
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec

from app.services.support.pictures import encode


class PlantCa:
    """An authority, and its certificate for 127.0.0.1."""

    def __init__(self, folder):
        folder.mkdir()
        self.pem, self.der, own = folder / "plant ca.pem", folder / "ca.cer", folder / "camera.pem"
        ca_key, key = (ec.generate_private_key(ec.SECP256R1()) for _ in range(2))

        def issue(name, subject_key, extension):
            issuer, subject = map(x509.Name.from_rfc4514_string, (f"CN={folder.name}", name))
            now, day = datetime.now(UTC), timedelta(days=1)
            details = subject_key.public_key(), x509.random_serial_number(), now - day, now + day
            builder = x509.CertificateBuilder(issuer, subject, *details)
            return builder.add_extension(extension, critical=True).sign(ca_key, hashes.SHA256())

        ca = issue(f"CN={folder.name}", ca_key, x509.BasicConstraints(True, None))
        host = x509.SubjectAlternativeName([x509.IPAddress(ipaddress.ip_address("127.0.0.1"))])
        pem, plain = serialization.Encoding.PEM, serialization.NoEncryption()
        self.pem.write_bytes(ca.public_bytes(pem))
        self.der.write_bytes(ca.public_bytes(serialization.Encoding.DER))
        own.write_bytes(
            issue("CN=camera", key, host).public_bytes(pem)
            + key.private_bytes(pem, serialization.PrivateFormat.PKCS8, plain)
        )
        self.context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        self.context.load_cert_chain(own)


class _Mock(ThreadingTCPServer):
    daemon_threads = True

    def __init__(self, handler, ca):
        super().__init__(("127.0.0.1", 0), handler)
        self.port, self.secure, self.closed = self.server_address[1], bool(ca), threading.Event()
        if ca:
            self.socket = ca.context.wrap_socket(self.socket, server_side=True)

    def __enter__(self):
        threading.Thread(target=self.serve_forever, args=(0.02,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self.closed.set()
        self.shutdown()
        self.server_close()


class HttpCamera(_Mock):
    """It gives snapshots, or with a `period` a stream. Replace `picture` to give it a fault."""

    def __init__(self, scene, *, period=None, ca=None):
        super().__init__(_HttpAnswer, ca)
        self.scene, self.period, self.label = scene, period, "multipart/x-mixed-replace"
        self.headers, self.picture = dict, self.capture
        self.paths, self.sent = [], []
        self._rng = np.random.default_rng(0)

    @property
    def url(self):
        return f"http{'s' * self.secure}://127.0.0.1:{self.port}/picture"

    def pixels(self):
        """The scene, with a sensor's noise."""
        scene = self.scene
        return scene ^ self._rng.integers(4, size=(*scene.shape[:2], 1), dtype=np.uint8)

    def capture(self):
        return encode(self.pixels(), ".jpg")


class _HttpAnswer(BaseHTTPRequestHandler):
    def do_GET(self):
        camera = self.server
        camera.paths.append(self.path)
        self.send_response_only(200)
        with suppress(OSError):
            if camera.period:
                self._stream(camera)
            else:
                headers, picture = camera.headers(), camera.picture()
                for header in (headers | {"Content-Length": len(picture)}).items():
                    self.send_header(*header)
                self.end_headers()
                self.wfile.write(picture)

    def _stream(self, camera):
        self.send_header("Content-Type", f"{camera.label}; boundary=part")
        self.end_headers()
        due = time.monotonic()
        while not camera.closed.wait(due - time.monotonic()):
            due = max(due + camera.period, time.monotonic())
            camera.sent.append(picture := camera.picture())
            self.wfile.write(b"--part\r\nContent-Type: image/jpeg\r\n\r\n" + picture + b"\r\n")


def with_thumbnail(jpeg):
    exif = b"Exif\0\0" + encode(np.zeros((12, 16, 3), np.uint8), ".jpg")
    return jpeg[:2] + b"\xff\xe1" + (len(exif) + 2).to_bytes(2) + exif + jpeg[2:]


class Sha256Front(_Mock):
    """Puts SHA-256 digest authentication, which GStreamer lacks, before an `RtspCamera`."""

    def __init__(self, camera, ca=None):
        super().__init__(_Sha256Check, ca)
        self.camera = camera

    @property
    def url(self):
        return f"rtsp{'s' * self.secure}://viewer:se%40cret@127.0.0.1:{self.port}/h264"


class _Sha256Check(BaseRequestHandler):
    CHALLENGE = 'WWW-Authenticate: Digest realm="camera", nonce="n1", algorithm="SHA-256"'
    BASIC = b"Authorization: Basic dmlld2VyOnNlQGNyZXQ="

    def handle(self):
        client, place = self.request, ("127.0.0.1", self.server.camera.port)
        with suppress(OSError), socket.create_connection(place) as camera:
            while chunk := (ready := select.select([client, camera], [], [])[0][0]).recv(1 << 16):
                if ready is camera:
                    client.sendall(chunk)
                elif chunk.startswith(b"$") or self._is_signed(chunk.decode()):
                    camera.sendall(re.sub(rb"Authorization:[^\r]*", self.BASIC, chunk))
                else:
                    number = re.search(r"CSeq: \d+", chunk.decode())[0]
                    lines = "RTSP/1.0 401 Unauthorized", number, self.CHALLENGE, "", ""
                    client.sendall("\r\n".join(lines).encode())

    def _is_signed(self, request):
        def sha256(text):
            return hashlib.sha256(text.encode()).hexdigest()

        method, uri = request.split()[:2]
        right = sha256(f"{sha256('viewer:camera:se@cret')}:n1:{sha256(f'{method}:{uri}')}")
        return f'response="{right}"' in request and f":{self.server.server_address[1]}/" in uri

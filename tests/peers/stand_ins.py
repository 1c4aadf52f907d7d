"""Stand-ins for SQL Server and Oracle's listener: just enough protocol for the real drivers."""

import re
import struct
import threading
from contextlib import suppress
from socketserver import StreamRequestHandler, ThreadingTCPServer

_BATCH, _ATTENTION, _LOGIN, _PRELOGIN = 1, 6, 16, 18
_COLLATION = bytes.fromhex("0904d00034")
# What SQLAlchemy asks on connecting.
_ABOUT_ITSELF = {
    "@@version": "Microsoft SQL Server 2019 - 15.0.2000.5",
    "schema_name()": "dbo",
    "sys.system_views": "dm_exec_sessions",
    "transaction_isolation_level": "READ COMMITTED",
    "select": "1",
}


class _StandIn(ThreadingTCPServer):
    daemon_threads = True

    def __init__(self, handler):
        super().__init__(("127.0.0.1", 0), handler)
        self.port, self.asked = self.server_address[1], []

    def __enter__(self):
        threading.Thread(target=self.serve_forever, args=(0.02,)).start()
        return self

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()


class SqlServer(_StandIn):
    """It runs no SQL. A query on `coils` is noted in `asked`, and gets `answer`.

    That is one cell, or an error's number and text, or None for silence. An error comes after
    the cell `before_error`, if there is one.
    """

    def __init__(self):
        super().__init__(_Tds)
        self.answer = self.before_error = None


class OracleListener(_StandIn):
    """Notes how it is asked for a database. It refuses a known one as it would a wrong password."""

    def __init__(self, *known):
        super().__init__(_Tns)
        self.known = known


class _Tds(StreamRequestHandler):
    def handle(self):
        with suppress(OSError):
            while header := self.rfile.read(8):
                body = self.rfile.read(int.from_bytes(header[2:4]) - 8)
                if reply := self._reply(header[0], body):
                    self.wfile.write(struct.pack(">BBHHBB", 4, 1, len(reply) + 8, 0, 1, 0) + reply)

    def _reply(self, kind, body):
        if kind == _PRELOGIN:  # version 15, without encryption
            return bytes.fromhex("00000b0006 0100110001 ff 0f0007d00000 02")
        if kind == _LOGIN:
            return _token(0xAD, bytes.fromhex("01 74000004 00 0f0007d0")) + _done()
        if kind == _ATTENTION:
            return _done(0x20)
        assert kind == _BATCH
        sql = body[int.from_bytes(body[:4], "little") :].decode("utf-16-le")
        if "coils" not in sql:
            cell = next((cell for word, cell in _ABOUT_ITSELF.items() if word in sql.lower()), None)
            return _row(cell) + _done(0x10, 1) if cell else _done()
        self.server.asked.append(sql)
        answer, before = self.server.answer, self.server.before_error
        if isinstance(answer, str):
            return _row(answer) + _done(0x10, 1)
        return answer and (_row(before) if before else b"") + _error(*answer)


def _token(kind, body):
    return struct.pack("<BH", kind, len(body)) + body


def _done(status=0, rows=0):
    return struct.pack("<BHHQ", 0xFD, status, 0, rows)


def _row(cell):
    column = struct.pack("<BHIHBH", 0x81, 1, 0, 1, 0xE7, 400) + _COLLATION + b"\2i\0d\0"
    return column + _token(0xD1, cell.encode("utf-16-le"))


def _error(number, text):
    body = struct.pack("<IBBH", number, 1, 16, len(text)) + text.encode("utf-16-le") + bytes(6)
    return _token(0xAA, body) + _done(2)


class _Tns(StreamRequestHandler):
    def handle(self):
        heard = b""
        while not (named := re.search(rb"\((SID|SERVICE_NAME)=([^)]*)\)", heard)):
            header = self.rfile.read(2)
            heard += self.rfile.read(int.from_bytes(header) - 2)
        asked = named[0].decode()[1:-1]
        self.server.asked.append(asked)
        number = 1017 if asked in self.server.known else 12505 if named[1] == b"SID" else 12514
        why = f"(DESCRIPTION=(ERR={number}))".encode()
        self.wfile.write(struct.pack(">HHBBHBBH", 12 + len(why), 0, 4, 0, 0, 0, 0, len(why)) + why)

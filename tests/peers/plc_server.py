"""Snap7's C server or cpppo as a PLC with two lines: s7|enip PORT VARIABLES.

VARIABLES is JSON that changes the declarations of some, by name. Each line of JSON on standard
input sets variables of its "line", and is answered with the values of all of them.
"""

import ctypes
import json
import os
import re
import sys
import threading
import time
from pathlib import Path

sys.path.insert(0, str(Path(sys.prefix, "peers")))

LINES = {"Millmark": 100, "Second": 101}
MANUAL = (Path(__file__).parents[2] / "docs" / "plc.md").read_text("utf-8")


class Siemens:
    """Its blocks are laid out from the source that the manual gives."""

    def __init__(self, port, changes):
        from snap7.server import Server
        from snap7.type import SrvArea

        declared = dict(re.findall(r"(?m)^ +(\w+) : ([\w\[\]]+)", MANUAL)) | changes
        self.places, size = {}, 0
        for name, kind in filter(lambda one: one[1], declared.items()):
            length = {"Int": 2, "DInt": 4}.get(kind) or int(kind[7:-1]) + 2
            self.places[name] = size, length, kind.startswith("String")
            size += length + length % 2
        self.server, self.area, self.blocks = Server(log=False), SrvArea.DB, {}
        for line, number in LINES.items():
            self.blocks[line] = (ctypes.c_char * size)()
            self.server.register_area(SrvArea.DB, number, self.blocks[line])
            texts = {name: "" for name, place in self.places.items() if place[2]}
            self.exchange(line, texts | {"Mark": re.search(r"Mark : .*'(\w+)'", MANUAL)[1]})
        self.server.start_to("127.0.0.1", port)

    def exchange(self, line, values):
        block, now = self.blocks[line], {}
        self.server.lock_area(self.area, LINES[line])
        for name, (at, length, is_text) in self.places.items():
            if name in values and is_text:  # as in a PLC, what was longer stays behind it
                text = values[name].encode("latin-1")
                block[at : at + 2 + len(text)] = bytes([length - 2, len(text)]) + text
            elif name in values:
                block[at : at + length] = int(values[name]).to_bytes(length, "big", signed=True)
            data = block[at : at + length]
            text = data[2 : 2 + data[1]].decode("latin-1")
            now[name] = text if is_text else int.from_bytes(data, "big", signed=True)
        self.server.unlock_area(self.area, LINES[line])
        return now


class Logix:
    """Its tags are those of the manual's list."""

    def __init__(self, port, changes):
        from cpppo.server.enip.main import main, tags

        declared = dict(re.findall(r'(?m)^TAG,,Millmark_(\w+),"[^"]*","([^"]+)"', MANUAL)) | changes
        self.tags, self.names = tags, [name for name, kind in declared.items() if kind]
        options = ["--no-config", "--no-udp", "--no-print", "--address", f"127.0.0.1:{port}"]
        options += [f"{line}_{name}={declared[name]}" for line in LINES for name in self.names]
        threading.Thread(target=main, args=(options,), daemon=True).start()
        while f"Second_{self.names[-1]}" not in tags:
            time.sleep(0.01)

    def exchange(self, line, values):
        tags = {name: self.tags[f"{line}_{name}"].attribute for name in self.names}
        for name, value in values.items():
            tag = tags[name]
            if isinstance(value, str):
                codes = memoryview(value.encode("latin-1").ljust(len(tag), b"\0")).cast("b")
                tag[0 : len(tag)] = codes.tolist()
            else:
                tag[0] = int(value)
        # `Answered` first, so that it is not newer than the result that it labels.
        names = sorted(self.names, key=lambda name: name != "Answered")
        now = {name: tags[name][0 : len(tags[name])] for name in names}
        return {name: codes[0] if len(codes) == 1 else _text(codes) for name, codes in now.items()}


def _text(codes):
    return bytes(code % 256 for code in codes).rstrip(b"\0").decode("latin-1")


if __name__ == "__main__":
    plc = {"s7": Siemens, "enip": Logix}[sys.argv[1]](int(sys.argv[2]), json.loads(sys.argv[3]))
    for asked in map(json.loads, sys.stdin):
        print("values", json.dumps(plc.exchange(asked.pop("line"), asked)), flush=True)
    os._exit(0)

"""What the Modbus server needs of pymodbus, and its earlier releases get wrong."""

import socket
import struct

import pytest

from app.core.id_format import IdFormat
from app.services.plc import modbus
from app.services.plc.addresses import PlcAddress
from app.services.plc.handshake import Handshake
from app.services.plc.links import linked
from tests.peers.servers import free_port, is_listening, until

READ_INPUTS, WRITE_ONE, WRITE_SEVERAL = 4, 6, 16
REFUSED = 0x80


@pytest.fixture
def handshake():
    return Handshake()


@pytest.fixture
def ask(handshake):
    """Sends its requests in one packet, and gives the function code of each answer."""
    address = PlcAddress.parse(f"modbus://127.0.0.1:{free_port()}")

    def codes(*requests):
        with socket.create_connection((address.host, address.port), 10) as link:
            link.sendall(b"".join(map(framed, range(len(requests)), requests)))
            with link.makefile("rb") as answers:
                return [answers.read(int.from_bytes(answers.read(6)[4:]))[1] for _ in requests]

    with linked(address, handshake, IdFormat.parse("G[0-9]{6}")):
        until(lambda: is_listening(address.port))
        yield codes


def framed(number, request):
    return struct.pack(">HHHB", number, 0, len(request) + 1, 1) + request


def writing_an_id(registers):
    head = struct.pack(">BHHB", WRITE_SEVERAL, modbus.TEXT_AT, registers, 2 * registers)
    return head + b"G512345".ljust(2 * registers, b"\0")


def test_requests_that_arrive_together_are_all_answered(ask):
    beat, read = struct.pack(">BHH", WRITE_ONE, 0, 7), struct.pack(">BHH", READ_INPUTS, 0, 5)
    assert ask(beat, read) == [WRITE_ONE, READ_INPUTS]


def test_an_id_whose_writing_was_refused_is_not_expected(ask, handshake):
    assert ask(writing_an_id(116)) == [WRITE_SEVERAL | REFUSED]  # one register too many
    assert handshake.inputs.expected == ""
    assert ask(writing_an_id(32)) == [WRITE_SEVERAL]
    assert handshake.inputs.expected == "G512345"

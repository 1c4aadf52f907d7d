import re
from contextlib import suppress
from itertools import pairwise

import cv2
import numpy as np
import pytest
import requests
from hypothesis import given
from hypothesis import strategies as st

from app.common.messages import UserError
from app.services.cameras import mjpeg
from app.services.cameras.rtsp.gate import gate_for
from app.services.cameras.rtsp.signing import Signer
from app.services.cameras.rtsp.wire import Packet, RtspMessage, Splitter
from tests.peers.cameras import with_thumbnail
from tests.peers.servers import WebCamera

CUTS = st.lists(st.integers(0, 6000), max_size=40)
# A sequence parameter set, whose frame numbers have four bits.
H264 = "a=rtpmap:96 H264/90000\r\na=fmtp:96 sprop-parameter-sets=Z0LAHtoBgCvm,aM48gA==\r\n"


def chunks(content, cuts):
    return [content[start:end] for start, end in pairwise([0, *sorted(cuts), None])]


@st.composite
def jpegs(draw):
    pixels = np.random.default_rng(draw(st.integers(0, 99))).integers(256, size=(24, 24, 3))
    kinds = (), (cv2.IMWRITE_JPEG_PROGRESSIVE, 1), (cv2.IMWRITE_JPEG_RST_INTERVAL, 1)
    jpeg = cv2.imencode(".jpg", pixels.astype(np.uint8), draw(st.sampled_from(kinds)))[1].tobytes()
    return with_thumbnail(jpeg) if draw(st.booleans()) else jpeg


@given(st.lists(st.tuples(jpegs(), st.booleans(), st.none() | st.integers(0, 9999))), CUTS)
def test_whole_mjpeg_frames_come_out_whatever_their_stated_length(parts, cuts):
    stream = b"".join(
        b"\r\n--part\r\n"
        + (b"" if length is None else b"Content-Length: %d\r\n" % length)
        + b"\r\n"
        + (jpeg if whole else jpeg[:-2])
        for jpeg, whole, length in parts
    )
    found = list(mjpeg.frames(chunks(stream, cuts)))
    assert found == [jpeg for jpeg, whole, _ in parts if whole]


@given(st.lists(st.sampled_from([b"\xff", b"\xd8", b"\xd9", b"\xe1", b"\0", b"\4"])), CUTS)
def test_how_any_stream_is_cut_does_not_change_its_frames(pieces, cuts):
    stream = b"".join(pieces)
    cuts = [cut % (len(stream) + 1) for cut in cuts]
    assert list(mjpeg.frames(chunks(stream, cuts))) == list(mjpeg.frames([stream]))


@given(
    st.lists(
        st.builds(Packet, st.integers(0, 255), st.binary(max_size=900))
        | st.binary().map(
            lambda body: RtspMessage("RTSP/1.0 200 OK", (f"Content-Length: {len(body)}",), body)
        )
    ),
    CUTS,
)
def test_rtsp_messages_and_packets_come_out_as_they_went_in(items, cuts):
    splitter, stream = Splitter(), b"".join(map(bytes, items))
    assert [item for chunk in chunks(stream, cuts) for item in splitter.feed(chunk)] == items


def fragments(frame, key_every):
    """Of one H.264 frame: each with its marker, timestamp and payload."""
    kind, number = (1 if frame % key_every else 5), frame % key_every % 16
    start = bytes([0x7C, 128 | kind, 0b1110_0001 | number << 1])
    for last, payload in (0, start), (128, bytes([0x7C, 64 | kind, 1])):
        yield last, (3600 * frame - 9000) % 2**32, payload


@given(
    st.integers(2, 51),
    st.integers(5, 60),
    st.sampled_from([1, 2, 16, 32]),
    st.sampled_from(["frames", 0, 1]),
)
def test_no_frame_passes_between_a_loss_and_the_next_key_frame(key_every, first, count, lost):
    for first_lost in first, key_every * 3:  # the second is a key frame
        gate, sequence, passed = gate_for(H264, 96), 65_500, set()
        missing = range(first_lost, first_lost + count)
        for frame in range(250):
            for place, (last, timestamp, payload) in enumerate(fragments(frame, key_every)):
                if frame in missing and lost == "frames":
                    continue
                sequence = (sequence + 1) % 2**16
                head = bytes([128, last | 96]) + sequence.to_bytes(2) + timestamp.to_bytes(4)
                if not (frame in missing and lost == place):
                    packet = head + frame.to_bytes(4) + payload
                    passed |= {int.from_bytes(sent[8:12]) for sent in gate.admit(packet)}
        next_key = -(-missing.stop // key_every) * key_every
        assert passed == set(range(250)) - set(range(first_lost, next_key))


@given(st.sampled_from(["H264", "H265", "VP8"]), st.lists(st.binary(max_size=40)))
def test_the_gate_lets_out_only_what_came_in(codec, payloads):
    gate = gate_for(f"a=rtpmap:96 {codec}/90000", 96)
    packets = [b"\x80\xe0" + at.to_bytes(2) + bytes(8) + data for at, data in enumerate(payloads)]
    with suppress(UserError):
        admitted = [sent for packet in packets for sent in gate.admit(packet)]
        assert admitted == [packet for packet in packets if packet in admitted]


def test_lighttpd_accepts_a_counted_sha_256_digest(tmp_path):
    def get(headers):
        return session.get(f"http://127.0.0.1:{web.port}/digest.jpg", headers=headers)

    with WebCamera(tmp_path) as web, requests.Session() as session:
        session.trust_env = False
        web.serve(b"picture")
        challenges = ["Negotiate", get({}).headers["WWW-Authenticate"], 'Basic realm="camera"']
        assert re.search("qop=.*auth", challenges[1])
        for password, status in ("se@cret", 200), ("guess", 401):
            signature = Signer("viewer", password, challenges).authorization("GET", "/digest.jpg")
            assert get({"Authorization": signature}).status_code == status


def test_a_password_is_not_sent_in_the_clear_unasked():
    with pytest.raises(UserError, match="authentication"):
        Signer("viewer", "se@cret", ['Digest realm="camera", nonce="1", algorithm=SHA-3'])

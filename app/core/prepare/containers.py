"""What a video file's container says of itself: its kind, its length and its trimming."""

from __future__ import annotations

import re

# Only these reach FFmpeg, which would follow a playlist to other files and hosts.
_SIGNATURE = re.compile(
    rb"....(ftyp(?!hei|hev|mif|msf|avif)|styp|moov|moof|mdat|wide|free|skip|pnot)"
    rb"|RIFF....AVI |\x1a\x45\xdf\xa3|(?P<program>\0\0\x01\xba)"
    rb"|(?P<transport>(G[^I].{186}){4}|(?!BM|II|MM|P[1-7])(....G.{187}){4})",
    re.DOTALL,
)
_MATROSKA_PARENTS = b"\x18\x53\x80\x67", b"\x1f\x43\xb6\x75"  # a segment, and a cluster
# An MP4's time scale, and its edit lists, with fields of 32 bits.
_SCALE = re.compile(rb"mvhd\0.{11}(.{4})", re.DOTALL)
_EDITS = re.compile(rb"edts.{4}elst\0{7}([\x01-\x08])(.{12,96})", re.DOTALL)


def is_clip(content: bytes) -> bool:
    return _SIGNATURE.match(content) is not None


def trimmed_seconds(content: bytes) -> float | None:
    """How much of an MP4 is shown, if its edit lists say so."""
    scale = _SCALE.search(content)
    lengths = (
        sum(int.from_bytes(edits[at : at + 4]) for at in range(0, 12 * count[0], 12))
        for count, edits in _EDITS.findall(content)
    )
    shortest = min(filter(None, lengths), default=0)
    return shortest / max(1, int.from_bytes(scale[1])) if scale and shortest else None


def is_cut_off(content: bytes) -> bool:
    """By the lengths that its container states."""
    kind = _SIGNATURE.match(content)
    if kind and kind["transport"]:
        return len(content) % (len(kind["transport"]) // 4) > 0
    if content.startswith(b"RIFF"):
        return int.from_bytes(content[4:8], "little") + 8 > len(content)
    length_at = _box_length
    if content.startswith(b"\x1a\x45"):
        length_at = _element_length
    elif kind and kind["program"]:
        length_at = _packet_length
    at = 0
    while at < len(content) and (length := length_at(content[at : at + 16])):
        at += length
    return at > len(content)


# Each takes the start of a part, and gives the step to the next. 0 means that it cannot tell.


def _box_length(start: bytes) -> int:
    length = int.from_bytes(start[:4])
    length = int.from_bytes(start[8:16]) if length == 1 else length
    return length if length >= 8 and len(start) >= 8 else 0


def _element_length(start: bytes) -> int:
    """A recorder leaves the length of a segment or a cluster open, so those are entered."""
    name = 9 - start[0].bit_length()
    if name > 4 or name >= len(start) or not start[name]:
        return 0
    width = 9 - start[name].bit_length()
    open_ended = (1 << 7 * width) - 1
    length = int.from_bytes(start[name : name + width]) & open_ended
    if length == open_ended:
        return (name + width) * start.startswith(_MATROSKA_PARENTS)
    return name + width + length


def _packet_length(start: bytes) -> int:
    if len(start) < 14 or not start.startswith(b"\0\0\x01") or start[3] < 0xBA:
        return 0
    if start[3] == 0xBA:  # a pack's header, of MPEG-2 or MPEG-1
        return 14 + (start[13] & 7) if start[4] & 0x40 else 12
    return 6 + int.from_bytes(start[4:6])

"""Reads as much of a video frame as tells whether it can be decoded without the frames before.

The packets' layouts are in RFC 6184 for H.264, and in RFC 7798 for H.265.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass

_PROFILES_WITH_CHROMA = 44, 83, 86, 100, 110, 118, 122, 128, 134, 135, 138, 139, 244
_ONE_LOST = 1.75  # periods


@dataclass(frozen=True)
class Coded:
    key: bool
    follows: bool = True  # as far as its number shows, no frame is missing before it
    longest_step: float = _ONE_LOST  # periods since the frame before; more means a loss


class Codec:
    """One whose frames cannot be read."""

    names_key_frames = False

    def read(self, payloads: Sequence[bytes]) -> Coded | None:
        """None if these hold no picture, but only settings."""
        return Coded(key=False)


class H265(Codec):
    """Its decoder notices a missing frame by its number, which wraps after 16 at the soonest."""

    names_key_frames = True

    def read(self, payloads: Sequence[bytes]) -> Coded | None:
        units = [unit for payload in payloads for unit in self._units(payload)]
        slices = [(kind, content) for kind, content in units if kind < 32]
        if not slices:
            return None
        kind, content = slices[0]
        is_first_slice = content[:1] >= b"\x80"
        return Coded(key=16 <= kind <= 21 and is_first_slice, longest_step=4)

    def _units(self, payload: bytes) -> Iterator[tuple[int, bytes]]:
        if len(payload) < 3:
            return
        kind = payload[0] >> 1 & 63
        if kind == 48:
            yield from ((unit[0] >> 1 & 63, unit[2:]) for unit in _aggregated(payload[2:]))
        elif kind == 49:
            yield payload[2] & 63, payload[3:] if payload[2] & 128 else b""
        else:
            yield kind, payload[2:]


class H264(Codec):
    """Its frames are numbered, so it shows a loss from before the camera made packets of them."""

    names_key_frames = True

    def __init__(self) -> None:
        self._number_bits, self._number_before, self._after_key = 0, 0, False

    def read(self, payloads: Sequence[bytes]) -> Coded | None:
        slices = []
        for header, content in (unit for payload in payloads for unit in self._units(payload)):
            if header & 31 == 7:
                with suppress(ValueError):
                    self._read_sequence_parameters(_Bits(content))
            elif header & 31 in (1, 5):
                slices.append((header, content))
        if not slices:
            return None
        header, bits = slices[0][0], _Bits(slices[0][1])
        try:
            first_block, _slice_type, _parameters = bits.golomb(), bits.golomb(), bits.golomb()
            number = bits.take(self._number_bits)
        except ValueError:
            return Coded(key=False, follows=False)
        wrap = 1 << self._number_bits
        advance, key = (number - self._number_before) % wrap, header & 31 == 5
        # The numbers wrap, and start again at a key frame. So they can hide a long loss, or that.
        may_hide_key = advance == 0 or (number == 1 and not self._after_key)
        longest_step = _ONE_LOST if may_hide_key else wrap / 4
        if header & 96:  # only a frame that others refer to advances the number
            self._number_before, self._after_key = number, key
        return Coded(key and first_block == 0, advance <= 1, longest_step)

    def _units(self, payload: bytes) -> Iterator[tuple[int, bytes]]:
        if len(payload) < 2:
            return
        if payload[0] & 31 == 24:
            yield from ((unit[0], unit[1:]) for unit in _aggregated(payload[1:]))
        elif payload[0] & 31 == 28:
            yield payload[0] & 224 | payload[1] & 31, payload[2:] if payload[1] & 128 else b""
        else:
            yield payload[0], payload[1:]

    def _read_sequence_parameters(self, bits: _Bits) -> None:
        """Up to `log2_max_frame_num_minus4`, in section 7.3.2.1.1 of H.264."""
        profile, _level, _id = bits.take(8), bits.take(16), bits.golomb()
        if profile in _PROFILES_WITH_CHROMA:
            full_chroma = bits.golomb() == 3
            _planes, _depths = bits.take(full_chroma), (bits.golomb(), bits.golomb())
            _bypass, has_scaling_lists = bits.take(1), bits.take(1)
            for index in range((12 if full_chroma else 8) * has_scaling_lists):
                if bits.take(1):
                    _skip_scaling_list(bits, 16 if index < 6 else 64)
        self._number_bits = min(bits.golomb(), 12) + 4


class _Bits:
    """Raises ValueError at the end."""

    def __init__(self, content: bytes) -> None:
        head = content[:1024].replace(b"\0\0\3", b"\0\0")
        self._bits, self._at = f"{int.from_bytes(bytes([1]) + head):b}", 1

    def take(self, count: int) -> int:
        start, self._at = self._at, self._at + count
        if self._at > len(self._bits):
            raise ValueError
        return int(self._bits[start : self._at] or "0", 2)

    def golomb(self) -> int:
        zeros = self._bits.index("1", self._at) - self._at
        return self.take(2 * zeros + 1) - 1


def _skip_scaling_list(bits: _Bits, size: int) -> None:
    scale = 8
    for _ in range(size):
        code = bits.golomb()
        scale = (scale + ((code + 1) // 2 if code % 2 else -code // 2)) % 256
        if not scale:
            return


def _aggregated(content: bytes) -> Iterator[bytes]:
    while unit := content[2 : 2 + int.from_bytes(content[:2])]:
        yield unit
        content = content[2 + len(unit) :]
